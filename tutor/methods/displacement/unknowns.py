"""The unknown displacements, and every rotation and translation in terms of them."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from tutor.algebra.linear import Linear
from tutor.algebra.number import Number, total
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.response import Response
from tutor.mechanics.sway import Freedom, Movement
from tutor.model.geometry import Vector
from tutor.model.problem import Problem
from tutor.model.structure import End, Member
from tutor.notation.collecting import Expression, Writer
from tutor.notation.terms import Name

Shift = tuple[Expression, Expression]


def rotation_of(skeleton: Skeleton, end: End) -> Freedom:
    """The freedom that turns this end: its own if it is released, and otherwise its joint's."""
    return Freedom("theta", *end) if skeleton.structure.released(end) else Freedom("theta", end.near)


def rotations(skeleton: Skeleton, pinned: Collection[End] = ()) -> list[Freedom]:
    """The unknown rotations, leaving out those of the ends that take the 3EI/L form."""
    ends = (end for joint in skeleton.joints for end in skeleton.ends_at(joint) if end not in pinned)
    free = (end for end in ends if skeleton.structure.released(end) or skeleton.turns(end.near))
    return list(dict.fromkeys(rotation_of(skeleton, end) for end in free))


def mirrored_end(problem: Problem, images: Mapping[str, str], end: End) -> End | None:
    if not images:
        return None
    image = End(images[end.near], images[end.far])
    own, other = ([problem.sample(problem.structure.joints[joint].x) for joint in each] for each in (end, image))
    return image if other < own else None


def joints_by_height(problem: Problem, skeleton: Skeleton) -> list[str]:
    """The heads of columns first, floor by floor, since their movements are the usual measures of sway."""
    structure, sample = skeleton.structure, problem.sample

    def key(joint: str) -> tuple[bool, float, float]:
        column = any(not structure.member[end].run.x for end in skeleton.ends_at(joint))
        return not column, sample(structure.joints[joint].y), sample(structure.joints[joint].x)

    return sorted(skeleton.joints, key=key)


@dataclass(frozen=True)
class Unknowns:
    """Rotations are in the convention shown."""

    problem: Problem
    skeleton: Skeleton
    names: Mapping[Freedom, Name]
    modes: Mapping[Freedom, Movement]
    """The movement for a unit value of each unknown translation."""
    settlement: Movement
    pinned: Collection[End]
    """The ends whose rotation is no unknown, as their members take the 3EI/L form."""
    images: Mapping[str, str] = field(default_factory=dict)
    """Each joint's mirror image, where symmetry gives one half of the structure from the other."""
    scale: Number | None = None
    """The stiffness that the unknowns are multiplied by in the equations, where that is in symbols."""
    named_stiffnesses: bool = False
    ratio: Name | None = None
    """That of two stiffnesses."""

    @cached_property
    def writer(self) -> Writer:
        return Writer(list(self.names.values()), self.scale or self.problem.common_rigidity)

    def rotation(self, end: End) -> Expression:
        freedom = rotation_of(self.skeleton, end)
        if freedom in self.names:
            return Linear.of(self.names[freedom])
        if self.images and (freedom.far or self.skeleton.turns(end.near)):
            source = self.mirrors(end)
            return -self.rotation(source) if source and rotation_of(self.skeleton, source) != freedom else Linear()
        return Linear({}, self.skeleton.structure.supports[end.near].turns * self.problem.sense)

    def mirrors(self, end: End) -> End | None:
        """The end in the left half of which this one is the mirror image."""
        return mirrored_end(self.problem, self.images, end)

    def chord(self, member: Member) -> Expression:
        turns = {self.names[f]: turn for f, mode in self.modes.items() if (turn := mode.chord(member))}
        return Linear(turns, self.settlement.chord(member)) * self.problem.sense

    def shift(self, end: End) -> Shift:
        return self._combined({f: mode.end(end) for f, mode in self.modes.items()}, self.settlement.end(end))

    def joint_shift(self, joint: str) -> Shift:
        return self._combined({f: mode.joint(joint) for f, mode in self.modes.items()}, self.settlement.joint(joint))

    def _combined(self, each: Mapping[Freedom, Vector], imposed: Vector) -> Shift:
        x = Linear({self.names[f]: v.x for f, v in each.items() if v.x}, imposed.x)
        return x, Linear({self.names[f]: v.y for f, v in each.items() if v.y}, imposed.y)

    def pinned_moment(self, end: End, response: Response) -> Number:
        """What statics gives at a pinned end: its joint's couple, less what the overhangs there take."""
        structure = self.skeleton.structure
        if structure.released(end):
            return Number.of(0)
        hanging = total(response.moments[overhang] for overhang in self.skeleton.overhangs_at(end.near))
        return (structure.couple_at(end.near) - hanging) * self.problem.sense
