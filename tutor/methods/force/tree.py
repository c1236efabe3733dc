"""The members of a determinate frame as a tree, so that every section has a free body behind it."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property

from tutor.mechanics.connection import reached
from tutor.mechanics.statics.bodies import Bodies
from tutor.mechanics.statics.forces import Body, Force, Node, Pull, at_end
from tutor.mechanics.statics.plan import Stage
from tutor.model.loads import DistributedLoad, MemberLoad
from tutor.model.structure import End, Member


class Tree:
    def __init__(self, bodies: Bodies) -> None:
        self.bodies, self.structure = bodies, bodies.structure
        self.opened: list[End] = []
        """The released ends at which it is taken apart: one in each closed loop, and each between two simple spans."""
        self._links: dict[Node, set[Node]] = {node: set() for node in bodies.nodes}
        for end in sorted(self.structure.member, key=bodies.unknown_at, reverse=True):
            parted = self.structure.is_beam and Force("M", *end) in bodies.redundants
            if parted or not bodies.unknown_at(end) or end.near in reached(self._links, frozenset(end)):
                self.opened.append(end)
            else:
                self._links[end.near].add(frozenset(end))
                self._links[frozenset(end)].add(end.near)

    def behind(self, end: End) -> Body:
        """All that lies on the side of `end`, for a section in its member."""
        if end in self.opened:
            return frozenset()
        return frozenset(reached(self._links | {end.near: self._links[end.near] - {frozenset(end)}}, end.near))

    def pulls_behind(self, end: End) -> list[Pull]:
        if body := self.behind(end):
            return [pull for pull in self.bodies.pulls(body) if pull.force.end != end]
        return [pull for pull in self.bodies.pulls(frozenset([frozenset(end)])) if pull.joint == end.near]

    @cached_property
    def origins(self) -> list[End]:
        """For each member, the end from which its moment is simplest to write."""

        def labour(end: End) -> tuple[bool, int]:
            unknown = any(pull.force not in self.bodies.released for pull in self.pulls_behind(end))
            return unknown, sum(not isinstance(node, str) for node in self.behind(end))

        return [min(member.ends, key=labour) for member in self.structure.members]

    def side(self, end: End) -> int:
        """1 if a positive moment stretches the right-hand side, walking from `end`: the underside, or the inside."""
        places = self.bodies.places
        run = (places[end.far] - places[end.near]) / self.bodies.size
        inwards = sum(places.values()) / len(places) - places[end.near]
        if self.structure.member[end].run.x:
            return 1 if run.real > 0 else -1
        return 1 if (run.imag > 0) == (inwards.real >= 0) else -1

    def walk(self, known: Collection[Force]) -> Iterator[tuple[End, list[Stage]]]:
        """Each member in turn, by the end that is reached first, with the equations that give its end forces."""
        known, waiting, last = set(known), list(self.structure.member), ""

        def is_found(end: End) -> bool:
            return all(force in known for force in at_end(end))

        def is_ready(end: End) -> bool:
            return is_found(end) or all(is_found(other) for other in self.structure.ends_at[end.near] if other != end)

        while waiting:
            end = min(filter(is_ready, waiting), key=lambda end: end.near != last)
            # The last member at a joint has its end forces from the joint, which is the shorter sum.
            is_last = len(self.structure.ends_at[end.far]) == 1
            far = frozenset([end.far]) if is_last else frozenset([frozenset(end)])
            stages = self._at(frozenset([end.near]), end) + self._at(far, end.other)
            yield end, [stage for stage in stages if stage.forces[0] not in known]
            known |= {*at_end(end), *at_end(end.other)}
            waiting, last = [other for other in waiting if set(other) != set(end)], end.far

    def _at(self, body: Body, end: End) -> list[Stage]:
        axis, bodies = self.structure.member[end].axis(end), self.bodies
        moment, shear, axial = at_end(end)
        return [
            Stage((bodies.resolving(body, axis),), (axial,)),
            Stage((bodies.resolving(body, axis.right, shear),), (shear,)),
            Stage((bodies.moments(body, end.near),), (moment,)),
        ]


def named_from(member: Member, end: End) -> Member:
    """The same member under the same loads, with `end` as its first."""

    def mirrored(load: MemberLoad) -> MemberLoad:
        if not isinstance(load, DistributedLoad):
            return replace(load, at=member.length - load.at)
        return load.from_other_end(member.length)

    if end == member.start:
        return member
    return replace(member, start=end, run=-member.run, loads=tuple(map(mirrored, member.loads)))
