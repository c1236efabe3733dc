"""Which member ends turn together, and which are pinned or guided."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from tutor.algebra.number import ONE
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.sway import Freedom, Movement
from tutor.methods.displacement.unknowns import rotation_of, rotations
from tutor.model.problem import Problem
from tutor.model.structure import End


@dataclass(frozen=True, eq=False)
class Node:
    """Ends that turn as one: those that are rigidly joined at a joint, or one end at a hinge."""

    freedom: Freedom
    ends: tuple[End, ...]
    overhangs: tuple[End, ...]

    @property
    def joint(self) -> str:
        return self.freedom.joint

    @property
    def place(self) -> str:
        return self.freedom.place


@dataclass(frozen=True, eq=False)
class Joints:
    skeleton: Skeleton
    free: list[Node]
    """Those that the iteration turns."""
    pins: list[Node]
    """Those of one end, which are let go once and for all."""
    guided: Mapping[End, Movement]
    """The ends that slide across their members without turning, each with a unit slide."""
    columns: list[End]
    """The ends in the order of a table: joint by joint, with the inner ends of overhangs."""

    @cached_property
    def pinned(self) -> set[End]:
        return {node.ends[0] for node in self.pins}

    @cached_property
    def turning(self) -> set[End]:
        return {end for node in self.free for end in node.ends}

    def condition(self, end: End) -> str:
        """How an end is held while the one at the other end of its member is turned."""
        return "pinned" if end in self.pinned else "guided" if end in self.guided else "fixed"

    def name(self, end: End) -> str:
        return self.skeleton.structure.member[end].name


def joints_of(problem: Problem, skeleton: Skeleton, with_guides: bool = True) -> Joints:
    structure, sample = skeleton.structure, problem.sample
    modified = problem.options.modified is not False
    xs = [sample(place.x) for place in structure.joints.values()]

    def from_centre(end: End) -> tuple[float, float]:
        """Mirror images rank alike, so that rounding keeps a symmetric frame symmetric."""
        place = structure.joints[end.far]
        return sample(place.y), round(abs(2 * sample(place.x) - min(xs) - max(xs)), 9)

    free: list[Node] = []
    pins: list[Node] = []
    for freedom in rotations(skeleton):
        ends = sorted(
            (e for e in skeleton.ends_at(freedom.joint) if rotation_of(skeleton, e) == freedom), key=from_centre
        )
        node = Node(freedom, tuple(ends), () if freedom.far else tuple(skeleton.overhangs_at(freedom.joint)))
        (pins if modified and len(ends) == 1 else free).append(node)
    guided: dict[End, Movement] = {}
    for end in skeleton.ends if modified and with_guides else ():
        if end.other not in guided and (slide := _slide(skeleton, end)):
            guided[end] = slide
    order = {joint: index for index, joint in enumerate(structure.joints)}
    columns = [
        end
        for joint in skeleton.joints
        if skeleton.ends_at(joint)
        for end in sorted(structure.ends_at[joint], key=lambda end: order[end.far])
    ]
    return Joints(skeleton, free, pins, guided, columns)


def _slide(skeleton: Skeleton, end: End) -> Movement | None:
    structure, joint = skeleton.structure, end.near
    if structure.released(end) or not structure.holds(joint, "rotation") or skeleton.is_pinned(end.other):
        return None
    if structure.released(end, "shear"):
        return Movement(structure, {Freedom("shear", *end): ONE})
    across = structure.member[end].axis(end).right
    parts = {axis: part for axis, part in (("x", across.x), ("y", across.y)) if part}
    if len(skeleton.ends_at(joint)) > 1 or any(structure.holds(joint, axis) for axis in parts):
        return None
    return Movement(structure, {Freedom(f"d{axis}", joint): part for axis, part in parts.items()})
