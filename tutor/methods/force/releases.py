"""Choosing redundants whose release leaves a stable, determinate structure."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

from tutor.mechanics.plane import cross
from tutor.mechanics.statics.bodies import Bodies
from tutor.mechanics.statics.forces import REACTIONS, Force, at_end, independent, reactions_of, tensions_of
from tutor.model.structure import Bar, End, Structure

_MOST_REACTIONS_OF_A_BEAM = 2
"""With more, the moments over the supports serve better: each unit case then bends two spans only."""


def choose_redundants(bodies: Bodies, named: Sequence[Force] = ()) -> list[Force]:
    """As many as the structure has. They include each of `named`, unless it and those before it leave a mechanism."""
    structure = bodies.structure
    reactions, bars, ends = _reactions(bodies), _bars(bodies), _member_ends(bodies)
    if structure.members:
        chosen = _first_to_go(bodies, [*named, *bars, *reactions, *ends])
    else:  # A support that holds a single bar is better released by cutting that bar.
        braced = [force for force in reactions if not _is_anchorage(structure, force.joint)]
        chosen = _first_to_go(bodies, [*named, *braced, *bars, *reactions])
    if structure.is_beam and sum(not is_axial(force) for force in chosen) > _MOST_REACTIONS_OF_A_BEAM:
        chosen = _first_to_go(bodies, [*named, *_support_moments(bodies), *reactions, *ends])
    joints = list(structure.joints)

    def place(force: Force) -> tuple[bool, int, str, int]:
        inner = bool(force.far) and not structure.is_beam
        return inner, joints.index(force.joint), force.far, ("Rx", "Ry", "Rm", "N", "V", "M").index(force.kind)

    return [force for force in named if force in chosen] + sorted(set(chosen) - set(named), key=place)


def is_axial(force: Force) -> bool:
    """Whether it acts along a beam."""
    return force.kind in ("Rx", "N")


def _first_to_go(bodies: Bodies, preferred: Sequence[Force]) -> list[Force]:
    """A force is redundant if those that are kept can balance it. They are offered for keeping in reverse order."""
    columns: dict[Force, dict[int, float]] = defaultdict(dict)
    for row, balance in enumerate(b for node in bodies.nodes for b in bodies.basic(frozenset([node]))):
        for force, share in balance.shares.items():
            columns[force][row] = share
    order = [force for force in dict.fromkeys(preferred) if force not in bodies.released][::-1]
    return [force for force, needed in zip(order, independent(columns[force] for force in order)) if not needed]


def _reactions(bodies: Bodies) -> list[Force]:
    """Towards a cantilever if a support is fixed, and otherwise towards a pin and a roller far apart."""
    structure = bodies.structure
    supports = sorted(structure.supports, key=lambda joint: (bodies.places[joint].real, bodies.places[joint].imag))
    anchor = max(supports, key=lambda joint: len(structure.supports[joint].holds))

    def rank(force: Force) -> tuple[bool, float, int]:
        distance = abs(bodies.places[force.joint] - bodies.places[anchor])
        outermost = force.joint in (supports[0], supports[-1])
        return force.joint == anchor, outermost + distance / bodies.size / 1e6, ("Rm", "Rx", "Ry").index(force.kind)

    return sorted(reactions_of(structure), key=rank)


def _support_moments(bodies: Bodies) -> list[Force]:
    structure = bodies.structure
    onwards = [end for end, member in structure.member.items() if bodies.sample.sign(member.axis(end).x) > 0]
    inner = [end for end in onwards if structure.holds(end.near, "y") and len(structure.ends_at[end.near]) > 1]
    return [force for force in reactions_of(structure) if force.is_couple] + [Force("M", *end) for end in inner]


def _is_anchorage(structure: Structure, joint: str) -> bool:
    return joint in structure.supports and sum(end.near == joint for end in structure.element) == 1


def _bars(bodies: Bodies) -> list[Force]:
    """In a truss, the second diagonal of a panel. In a frame, a level tie or an upright post."""
    structure = bodies.structure

    def straddles(bar: Bar, other: Bar) -> bool:
        a, b, c, d = (bodies.places[joint] for joint in (*bar.start, *other.start))
        return cross(b - a, c - a) * cross(b - a, d - a) < 0

    def rank(bar: Bar) -> tuple[bool, bool, bool]:
        others = (other for other in structure.bars if set(other.start).isdisjoint(bar.start))
        crossed = any(straddles(bar, other) and straddles(other, bar) for other in others)
        plain = bool(structure.members) or any(_is_anchorage(structure, joint) for joint in bar.start)
        return not crossed, not plain, bar.run.is_sloping == plain

    ranks = dict(zip(tensions_of(structure), map(rank, structure.bars)))
    return sorted(ranks, key=ranks.__getitem__, reverse=True)[::-1]


def _member_ends(bodies: Bodies) -> list[Force]:
    """A loop is cut where it has a release already, or else at the end of a beam."""
    structure = bodies.structure

    def rank(end: End) -> tuple[int, bool, bool]:
        return bodies.unknown_at(end), not structure.member[end].run.x, end.near in structure.supports

    return [force for end in sorted(structure.member, key=rank, reverse=True)[::-1] for force in at_end(end)]


def primary_structure(structure: Structure, redundants: Collection[Force]) -> Structure:
    """With the released supports gone, and a hinge wherever a moment alone is released. Cut bars stay in it."""
    supports = {}
    for joint, support in structure.supports.items():
        if holds := support.holds - {held for kind, held in REACTIONS.items() if Force(kind, joint) in redundants}:
            supports[joint] = replace(support, holds=holds)
    cut = {force.end for force in redundants if force.kind in ("V", "N")}
    hinges = [force.end for force in redundants if force.kind == "M" and force.end not in cut]
    return replace(structure, supports=supports, releases=structure.releases.union((end, "moment") for end in hinges))
