"""A structure as counting sees it: joints, connections and restraints, with no loads or rigidities."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.mechanics.connection import connected_sets
from tutor.mechanics.sway import Freedom
from tutor.model.numbers import with_values
from tutor.model.problem import Problem
from tutor.model.space import SHIFTS, TURNS, Point, SpaceStructure
from tutor.model.structure import End, Structure


class Condition(NamedTuple):
    """A `hinge` of several ends, or the `moment`, `shear` or `axial` release of one, with the equations it gives."""

    kind: str
    ends: tuple[End, ...]
    equations: int


@dataclass(frozen=True, eq=False)
class Framework(SpaceStructure):
    """A freedom's kind is one of `shifts` or `turns`, or a slip: `axial`, `shear` or, in space, `lateral` too."""

    is_plane: bool
    idle: tuple[str, ...] = ()
    """Supports that would hold a rotation, but at a pin, where no member could feel it."""

    @property
    def shifts(self) -> tuple[str, ...]:
        return SHIFTS[:2] if self.is_plane else SHIFTS

    @property
    def turns(self) -> tuple[str, ...]:
        return TURNS[2:] if self.is_plane else TURNS

    @property
    def kinds(self) -> tuple[str, ...]:
        return self.shifts + self.turns

    @property
    def elements(self) -> tuple[End, ...]:
        return self.members + self.bars

    def name(self, end: End) -> str:
        """Of the member that an end belongs to, as the problem writes it."""
        return (end if end in self.members else end.other).label

    def is_pin(self, joint: str) -> bool:
        """Whether no member turns with the joint."""
        return all(self.released(end) for end in self.ends_at[joint])

    def holds(self, freedom: Freedom) -> bool:
        return not freedom.far and freedom.kind in self.supports.get(freedom.joint, ())

    def normals(self, end: End) -> list[Point]:
        """Square to the member and to each other. None is of unit length, which would bring in roots."""
        run = self.run(end)
        first = run.cross(Point.along("z")) or run.cross(Point.along("x"))
        return [first] if self.is_plane else [first, run.cross(first)]

    def slips(self, end: End) -> dict[Freedom, Point]:
        """The ways in which an end slides past its joint."""
        ways = {"axial": self.run(end)} if self.released(end, "axial") else {}
        ways |= dict(zip(("shear", "lateral"), self.normals(end))) if self.released(end, "shear") else {}
        return {Freedom(kind, *end): way for kind, way in ways.items()}

    def rotation(self, end: End, kind: str) -> Freedom:
        return Freedom(kind, *end) if self.released(end) else Freedom(kind, end.near)

    def displacements(self, joint: str) -> Iterator[Freedom]:
        """Held or not. Each has an equation of equilibrium or of condition."""
        yield from (Freedom(kind, joint) for kind in (self.shifts if self.is_pin(joint) else self.kinds))
        for end in self.ends_at[joint]:
            yield from (Freedom(kind, *end) for kind in self.turns if self.released(end))
            yield from self.slips(end)

    @cached_property
    def freedoms(self) -> list[Freedom]:
        return [freedom for joint in self.joints for freedom in self.displacements(joint) if not self.holds(freedom)]

    @cached_property
    def conditions(self) -> list[Condition]:
        found = []
        for joint, ends in self.ends_at.items():
            if ends and self.is_pin(joint):
                found.append(Condition("hinge", tuple(ends), len(self.turns) * (len(ends) - 1)))
            else:
                found += [Condition("moment", (end,), len(self.turns)) for end in ends if self.released(end)]
            found += [Condition("shear", (end,), len(self.shifts) - 1) for end in ends if self.released(end, "shear")]
            found += [Condition("axial", (end,), 1) for end in ends if self.released(end, "axial")]
        return found

    @cached_property
    def pieces(self) -> int:
        """How many parts have no member between them."""
        return len(connected_sets(self.joints, self.elements))

    def lifted(self) -> Framework:
        """Off its supports."""
        return replace(self, supports={})

    def at(self, sample: Sample) -> Framework:
        """With numbers for its symbols. Surds stay exact, since a rank turns on exact zeros."""
        values = {name: Number.of(value) for name, value in sample.values.items()}
        return replace(self, joints=with_values(self.joints, values))


def framework_of(problem: Problem) -> Framework:
    given = problem.space or _in_space(problem.structure)
    whole = Framework(given.joints, given.members, given.bars, given.supports, given.releases, not problem.space)
    idle = tuple(joint for joint, holds in whole.supports.items() if whole.is_pin(joint) and holds & {*TURNS})
    supports = {joint: holds - {*TURNS} if joint in idle else holds for joint, holds in whole.supports.items()}
    # A pin on one member alone releases nothing: that end is simply free to turn.
    alone = {(ends[0], "moment") for ends in whole.ends_at.values() if len(ends) == 1}
    return replace(whole, supports=supports, releases=whole.releases - alone, idle=idle)


def _in_space(structure: Structure) -> SpaceStructure:
    return SpaceStructure(
        {name: Point(place.x, place.y) for name, place in structure.joints.items()},
        tuple(member.start for member in structure.members),
        tuple(bar.start for bar in structure.bars),
        {
            joint: frozenset("rz" if held == "rotation" else held for held in support.holds)
            for joint, support in structure.supports.items()
        },
        structure.releases,
    )
