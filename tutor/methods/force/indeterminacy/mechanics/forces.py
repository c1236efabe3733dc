"""The equilibrium matrix, whose rank says how many of the unknown forces statics can find."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tutor.algebra.linear import Linear, eliminate, general_solution
from tutor.algebra.number import ONE, Number
from tutor.mechanics.sway import Freedom
from tutor.methods.force.indeterminacy.mechanics.framework import Framework
from tutor.model.space import Point
from tutor.model.structure import End


class Force(NamedTuple):
    """A reaction; or, with `far`, what a member puts on its first joint; or a bar's `tension` over its length."""

    kind: str
    joint: str
    far: str = ""


Columns = Mapping[Force, Mapping[Freedom, Number]]
"""What a unit value of each unknown adds to each equation. An equation goes by the displacement that it is along."""


def equilibrium_matrix(framework: Framework, hand: int = 1) -> Columns:
    """Members come first and the firmest supports next, so that elimination leaves the redundants that one would pick.

    With `hand` at -1, couples and equations of moments are clockwise.
    """
    columns = {}
    for member in framework.members:
        for kind in framework.kinds:
            force, couple = (Point.along(kind), Point()) if kind in framework.shifts else (Point(), Point.along(kind))
            near = _on_joint(framework, member, force, couple)
            far = _on_joint(framework, member.other, force * -1, framework.run(member).cross(force) * hand - couple)
            columns[Force(kind, *member)] = near | far
    columns |= {Force("tension", *bar): _pull(framework, bar) for bar in framework.bars}
    for joint in sorted(framework.supports, key=lambda joint: -len(framework.supports[joint])):
        held = (kind for kind in framework.kinds if kind in framework.supports[joint])
        columns |= {Force(kind, joint): {Freedom(kind, joint): ONE} for kind in held}
    return columns


def _on_joint(framework: Framework, end: End, force: Point, couple: Point) -> dict[Freedom, Number]:
    entries = {Freedom(kind, end.near): force.on(kind) for kind in framework.shifts}
    entries |= {framework.rotation(end, kind): couple.on(kind) for kind in framework.turns}
    entries |= {slip: force.dot(way) for slip, way in framework.slips(end).items()}
    return {equation: entry for equation, entry in entries.items() if entry}


def _pull(framework: Framework, element: End) -> dict[Freedom, Number]:
    near, far = (_on_joint(framework, end, framework.run(end), Point()) for end in (element, element.other))
    return near | far


def _rows(columns: Columns, equations: Iterable[Freedom]) -> list[Linear[Force]]:
    rows: dict[Freedom, dict[Force, Number]] = {equation: {} for equation in equations}
    for force, column in columns.items():
        for equation in column.keys() & rows.keys():
            rows[equation][force] = column[equation]
    return [Linear(row) for row in rows.values()]


@dataclass(frozen=True)
class Rank:
    equations: int
    unknowns: int
    redundants: list[Force]
    """The columns that have no pivot."""

    @property
    def rank(self) -> int:
        return self.unknowns - len(self.redundants)

    @property
    def internal(self) -> int:
        """The redundants that remain with no supports, since the members' columns are eliminated first."""
        return sum(bool(force.far) for force in self.redundants)

    @property
    def mechanisms(self) -> int:
        return self.equations - self.rank


def rank_of(framework: Framework) -> Rank:
    columns = equilibrium_matrix(framework)
    equations = [displacement for joint in framework.joints for displacement in framework.displacements(joint)]
    pivots, _ = eliminate(_rows(columns, equations), list(columns))
    found = {pivot.unknown for pivot in pivots}
    return Rank(len(equations), len(columns), [force for force in columns if force not in found])


def tied_lengths(framework: Framework, elements: Sequence[End]) -> dict[End, list[End]]:
    """Each element whose length is fixed once those before it keep theirs, with those that fix it.

    Together they can carry axial forces under no load, and so by virtual work their stretches are not independent.
    """
    columns = {Force("tension", *element): _pull(framework, element) for element in elements}
    solution = general_solution(_rows(columns, framework.freedoms), list(columns))
    tied: dict[End, list[End]] = {End(force.joint, force.far): [] for force in solution.free}
    for force in columns:
        for free in solution.values[force].coefficients.keys() - {force}:
            tied[End(free.joint, free.far)].append(End(force.joint, force.far))
    return tied
