"""How the joints can translate when no member stretches."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from tutor.algebra.linear import Linear, general_solution
from tutor.algebra.number import ZERO, Number
from tutor.model.geometry import Vector
from tutor.model.structure import Element, End, Structure

SLIPS: tuple[Literal["shear", "axial"], ...] = ("shear", "axial")


class Freedom(NamedTuple):
    """A joint's movement (`dx`, `dy`, `theta`), or that of a released end (`theta`, or a `shear` or `axial` slip)."""

    kind: str
    joint: str
    far: str = ""

    @property
    def place(self) -> str:
        return End(self.joint, self.far).label if self.far else self.joint

    def member(self, structure: Structure) -> str | None:
        """The name of the member whose released end this is."""
        return structure.member[End(self.joint, self.far)].name if self.far else None


Row = Linear[Freedom]
_STILL = Vector()


@dataclass(frozen=True)
class Movement:
    """A set of translations. What is not listed stays still."""

    structure: Structure
    amounts: Mapping[Freedom, Number]

    def joint(self, joint: str) -> Vector:
        return self._joints.get(joint, _STILL)

    @cached_property
    def _joints(self) -> dict[str, Vector]:
        joints = dict.fromkeys(freedom.joint for freedom in self.amounts)
        return {j: Vector(*(self.amounts.get(Freedom(kind, j), ZERO) for kind in ("dx", "dy"))) for j in joints}

    def end(self, end: End) -> Vector:
        slips = (direction * self.amounts.get(slip, ZERO) for slip, direction in _slips(self.structure, end))
        return sum(slips, self.joint(end.near))

    def chord(self, member: Element) -> Number:
        """The clockwise rotation of the line that joins the member's ends."""
        shift = self.end(member.start.other) - self.end(member.start)
        return member.run.right.dot(shift) / member.run.dot(member.run) if shift else ZERO

    @property
    def moving(self) -> list[str]:
        return [joint for joint in self.structure.joints if self.joint(joint)]

    @property
    def slips(self) -> bool:
        return any(freedom.kind in SLIPS for freedom in self.amounts)

    def __add__(self, other: Movement) -> Movement:
        return Movement(self.structure, (Linear(self.amounts) + Linear(other.amounts)).coefficients)

    def __mul__(self, factor: Number | int) -> Movement:
        return Movement(self.structure, (Linear(self.amounts) * factor).coefficients)


@dataclass(frozen=True)
class Sway:
    settlement: Movement
    """What the supports impose while the independent translations are held at zero."""
    modes: dict[Freedom, Movement]
    """For each independent translation, the movement when it is 1 and the others are 0."""
    possible: bool
    """False where the members would have to stretch to follow the supports."""


def _slips(structure: Structure, end: End) -> list[tuple[Freedom, Vector]]:
    axis = structure.element[end].axis(end) if structure.releases else Vector()
    directions = {"shear": axis.right, "axial": axis}
    return [(Freedom(kind, *end), directions[kind]) for kind in SLIPS if structure.released(end, kind)]


def relative_shift(structure: Structure, member: Element, direction: Vector) -> Row:
    """How far the member's second end moves in a direction, less how far its first end does."""
    amounts: dict[Freedom, Number] = {}
    for end, sign in zip(member.ends, (-1, 1)):
        amounts |= {Freedom("dx", end.near): direction.x * sign, Freedom("dy", end.near): direction.y * sign}
        amounts |= {slip: way.dot(direction) * sign for slip, way in _slips(structure, end)}
    return Linear({freedom: amount for freedom, amount in amounts.items() if amount})


def constraints(structure: Structure, members: Iterable[Element]) -> list[Row]:
    """Supports hold their joints, and members keep their lengths."""
    rows = []
    for joint, support in structure.supports.items():
        rows += [Linear.of(Freedom("dx", joint))] if "x" in support.holds else []
        rows += [Linear.of(Freedom("dy", joint)) + support.settles] if "y" in support.holds else []
    return rows + [relative_shift(structure, member, member.run) for member in members]


def translations(structure: Structure, joints: Sequence[str]) -> list[Freedom]:
    """Every translation, those that make the most natural unknowns first."""
    slips = [slip for end in structure.member for slip, _ in _slips(structure, end)]
    return [Freedom(kind, joint) for kind in ("dx", "dy") for joint in joints] + slips


def find_sway(structure: Structure, rows: Iterable[Row], preferred: Sequence[Freedom]) -> Sway:
    solution = general_solution(rows, preferred[::-1])
    modes = {
        free: Movement(structure, {key: value[free] for key, value in solution.values.items() if value[free]})
        for free in reversed(solution.free)
    }
    imposed = {key: value.constant for key, value in solution.values.items() if value.constant}
    return Sway(Movement(structure, imposed), modes, solution.consistent)
