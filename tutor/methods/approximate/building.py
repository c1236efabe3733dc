"""Recognising a rectangular building frame: its storeys, their columns and the beams that they carry."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from tutor.algebra.number import Number
from tutor.model.geometry import RIGHT, UP, Vector
from tutor.model.structure import End, Structure


@dataclass(frozen=True)
class Storey:
    """A row of columns, and the floor on top of them. Both run from left to right."""

    number: int
    """Counted from 1 at the ground. The floor has the same number."""
    columns: tuple[End, ...]
    """Each from its foot to its head."""

    @cached_property
    def joints(self) -> tuple[str, ...]:
        """Those of the floor."""
        return tuple(column.far for column in self.columns)

    @cached_property
    def beams(self) -> tuple[End, ...]:
        """Each from its left end to its right."""
        return tuple(End(left, right) for left, right in pairwise(self.joints))


@dataclass(frozen=True, eq=False)
class Building:
    """Only the lowest storey can have columns of unequal length, as on sloping ground."""

    structure: Structure
    storeys: tuple[Storey, ...]
    """From the ground up."""
    propped: tuple[End, ...] = ()
    """Columns that rise from a floor to a support, as in a substitute frame. They belong to no storey."""

    @cached_property
    def above(self) -> Mapping[str, End]:
        """The end at each joint of the column that stands on it, if one does."""
        columns = (column for storey in self.storeys for column in storey.columns)
        return {column.near: column for column in (*columns, *self.propped)}

    @cached_property
    def below(self) -> Mapping[str, End]:
        """The end at each floor joint of the column under it."""
        return {column.far: column.other for storey in self.storeys for column in storey.columns}

    @cached_property
    def left(self) -> Mapping[str, End]:
        """The end at each joint of the beam to its left, if there is one."""
        return {beam.far: beam.other for storey in self.storeys for beam in storey.beams}

    @cached_property
    def right(self) -> Mapping[str, End]:
        return {beam.near: beam for storey in self.storeys for beam in storey.beams}

    def beams_at(self, joint: str) -> list[End]:
        return [side[joint] for side in (self.left, self.right) if joint in side]

    def columns_at(self, joint: str) -> list[End]:
        return [side[joint] for side in (self.above, self.below) if joint in side]

    def length(self, end: End) -> Number:
        return self.structure.member[end].length

    def is_pinned(self, column: End) -> bool:
        """Whether a column, named from its foot, stands on a pin."""
        return column.near in self.structure.supports and not self.structure.holds(column.near, "rotation")


def recognise(structure: Structure, allows_propped: bool = False) -> Building | str:
    """The building, or the reason why the structure is not one. Loads and movements of supports are not looked at."""
    if reason := _unfit_member(structure):
        return reason
    below, right = _neighbours(structure, -UP), _neighbours(structure, RIGHT)
    on_floors = {*right, *right.values()}
    if not below:
        return "it has no columns"
    heads = [
        j for j in structure.supports if allows_propped and below.get(j) in on_floors and len(structure.ends_at[j]) == 1
    ]
    for joint in structure.joints:
        if reason := _unfit_joint(structure, joint, joint in below and joint not in heads, joint in on_floors):
            return reason
    floors = [[joint] for joint in right if joint not in right.values()]
    for floor in floors:
        while floor[-1] in right:
            floor.append(right[floor[-1]])
    storeys: list[Storey] = []
    while floors:
        base = set(storeys[-1].joints if storeys else structure.supports)
        standing = [floor for floor in floors if all(below[joint] in base for joint in floor)]
        if len(standing) > 1:
            return f"no beams join {standing[0][0]} to {standing[1][0]}, so the storey under them is in separate parts"
        if not standing:
            floor = next(floor for floor in floors if any(below[joint] not in on_floors - base for joint in floor))
            return f"the columns under the floor from {floor[0]} to {floor[-1]} do not all start at one floor"
        floors.remove(standing[0])
        storeys.append(Storey(len(storeys) + 1, tuple(End(below[joint], joint) for joint in standing[0])))
    return Building(structure, tuple(storeys), tuple(End(below[head], head) for head in heads))


def _neighbours(structure: Structure, direction: Vector) -> dict[str, str]:
    return {end.near: end.far for end, member in structure.member.items() if member.axis(end) == direction}


def _unfit_member(structure: Structure) -> str | None:
    if structure.bars:
        return f"{structure.bars[0].name} is a pin-ended bar"
    if structure.releases:
        end, release = min(structure.releases)
        return f"{end.label} has {'a hinge' if release == 'moment' else 'a release'} at {end.near}"
    for member in structure.members:
        if member.run.is_sloping:
            return f"{member.name} slopes"
    for joint, ends in structure.ends_at.items():
        if len({structure.member[end].axis(end) for end in ends}) < len(ends):
            return f"two members overlap at {joint}"
    return None


def _unfit_joint(structure: Structure, joint: str, has_column: bool, has_beam: bool) -> str | None:
    if joint not in structure.supports:
        if not has_column:
            return f"no column stands under {joint}"
        return None if has_beam else f"no beam meets the column at {joint}"
    if has_column or has_beam:
        return f"the support at {joint} holds more than the foot of a column"
    if not (structure.holds(joint, "x") and structure.holds(joint, "y")):
        return f"the support at {joint} is neither fixed nor pinned"
    return None
