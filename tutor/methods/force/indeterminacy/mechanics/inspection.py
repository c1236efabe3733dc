"""What a look at a structure shows: its rigid parts, an order in which they are held, and where to cut its loops."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from tutor.mechanics.connection import connected_sets
from tutor.methods.force.indeterminacy.mechanics.forces import rank_of
from tutor.methods.force.indeterminacy.mechanics.framework import Framework
from tutor.model.structure import End

_MOST_PARTS = 10


class Part(NamedTuple):
    """Members that are rigidly joined, bars that make triangles, or with no elements a joint where bars meet."""

    joints: tuple[str, ...]
    elements: tuple[End, ...] = ()


def holding_order(framework: Framework) -> list[tuple[Part, ...]] | None:
    """Parts, singly or in pairs, each held by its supports and those before it. None if a look finds no such order."""
    waiting = [*_rigidly_joined(framework), *_triangulated(framework)]
    covered = {joint for part in waiting for joint in part.joints}
    pins = [joint for joint in framework.joints if joint not in covered]
    held = [Part((joint,)) for joint in pins if framework.supports.get(joint, set()) >= set(framework.shifts)]
    waiting += [Part((joint,)) for joint in pins if Part((joint,)) not in held]
    if len(waiting) > _MOST_PARTS:
        return None
    order: list[tuple[Part, ...]] = []
    while waiting:
        pairs = (pair for pair in combinations(waiting, 2) if set(pair[0].joints) & set(pair[1].joints))
        trials: list[tuple[Part, ...]] = [*((part,) for part in waiting), *pairs]
        parts = next((parts for parts in trials if _stands(framework, [*held, *parts])), None)
        if parts is None:
            return None
        order.append(parts)
        held, waiting = [*held, *parts], [part for part in waiting if part not in parts]
    return order


def _rigidly_joined(framework: Framework) -> Iterator[Part]:
    released = {end for end, _ in framework.releases}
    links: list[tuple[End | str, End | str]] = [
        (member, end.near) for member in framework.members for end in (member, member.other) if end not in released
    ]
    nodes: list[End | str] = [*framework.members, *framework.joints]
    for body in connected_sets(nodes, links):
        if members := tuple(member for member in framework.members if member in body):
            yield Part(tuple(j for j in framework.joints if any(j in member for member in members)), members)


def _triangulated(framework: Framework) -> Iterator[Part]:
    """Each grows from one bar, by joints that two bars, or in space three, tie to it."""
    left = list(framework.bars)
    while left:
        joints = set(left[0])
        while tied := next((j for j in framework.joints if j not in joints and _is_tied(framework, j, joints)), None):
            joints.add(tied)
        bars = tuple(bar for bar in framework.bars if joints.issuperset(bar))
        left = [bar for bar in left if bar not in bars]
        if len(joints) > len(framework.shifts):
            yield Part(tuple(joint for joint in framework.joints if joint in joints), bars)


def _is_tied(framework: Framework, joint: str, body: set[str]) -> bool:
    runs = [framework.run(bar) for bar in framework.bars if joint in bar and not body.isdisjoint(bar)]
    if framework.is_plane or len(body) == 2:
        return any(a.cross(b) for a, b in combinations(runs, 2))
    return any(a.cross(b).dot(c) for a, b, c in combinations(runs, 3))


def _stands(framework: Framework, parts: Sequence[Part]) -> bool:
    """Whether these parts are stable by themselves, with their supports and the bars between them."""
    joints = {joint for part in parts for joint in part.joints}
    members = tuple(member for member in framework.members if any(member in part.elements for part in parts))
    ends = {end for member in members for end in (member, member.other)}
    releases = frozenset((end, kind) for end, kind in framework.releases if end in ends)
    bare = replace(framework, members=members, releases=releases)
    # A joint that only a released end reaches belongs to a part that is still to come.
    loose = {j for j in joints if j not in framework.supports and len(bare.ends_at[j]) == 1 < len(framework.ends_at[j])}
    return not rank_of(
        replace(
            bare,
            joints={joint: place for joint, place in framework.joints.items() if joint in joints},
            bars=tuple(bar for bar in framework.bars if joints.issuperset(bar)),
            supports={joint: holds for joint, holds in framework.supports.items() if joint in joints},
            releases=frozenset((end, kind) for end, kind in releases if end.near not in loose),
        )
    ).mechanisms


def cuts_of(framework: Framework) -> tuple[list[End], list[End]]:
    """Members to cut so that no loop is left, and then so that each support carries a tree of its own.

    Columns are spared, and the beams nearest the supports are the ones that part the trees.
    """
    columns = [framework.run(end) for joint in framework.supports for end in framework.ends_at[joint]]

    def is_beam(member: End) -> bool:
        return all(framework.run(member).cross(column) for column in columns)

    def closing(members: Sequence[End], owner: dict[str, str]) -> Iterator[End]:
        for member in members:
            first, second = owner[member.near], owner[member.far]
            if first == second:
                yield member
            owner = {joint: first if tree == second else tree for joint, tree in owner.items()}

    order, alone = sorted(framework.members, key=is_beam), {joint: joint for joint in framework.joints}
    loops = list(closing(order, alone))
    grounded = alone | dict.fromkeys(framework.supports, "")
    return loops, list(closing([member for member in order if member not in loops], grounded))
