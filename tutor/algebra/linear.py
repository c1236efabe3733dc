"""Linear expressions in unknowns, and their solution by elimination."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from sympy.polys.matrices.sdm import sdm_irref

from tutor.algebra.number import ONE, ZERO, Number, total

K = TypeVar("K", bound=Hashable)


@dataclass(frozen=True)
class Linear(Generic[K]):
    """A constant plus multiples of unknowns. As an equation, it equals zero."""

    coefficients: Mapping[K, Number] = field(default_factory=dict)
    constant: Number = ZERO

    @staticmethod
    def of(unknown: K) -> Linear[K]:
        return Linear({unknown: ONE})

    def __bool__(self) -> bool:
        return bool(self.coefficients or self.constant)

    def __getitem__(self, unknown: K) -> Number:
        return self.coefficients.get(unknown, ZERO)

    def __add__(self, other: Linear[K] | Number) -> Linear[K]:
        if isinstance(other, Number):
            return Linear(self.coefficients, self.constant + other)
        coefficients = dict(self.coefficients)
        for unknown, c in other.coefficients.items():
            coefficients[unknown] = self[unknown] + c
        return Linear({k: c for k, c in coefficients.items() if c}, self.constant + other.constant)

    def __neg__(self) -> Linear[K]:
        return Linear({k: -c for k, c in self.coefficients.items()}, -self.constant)

    def __sub__(self, other: Linear[K] | Number) -> Linear[K]:
        return self + -other

    def __mul__(self, factor: Number | int) -> Linear[K]:
        if not factor:
            return Linear()
        return Linear({k: c * factor for k, c in self.coefficients.items()}, self.constant * factor)

    def without(self, unknown: K) -> Linear[K]:
        return Linear({k: c for k, c in self.coefficients.items() if k != unknown}, self.constant)

    def replace(self, unknown: K, value: Linear[K]) -> Linear[K]:
        return self.without(unknown) + value * self[unknown]

    def at(self, values: Mapping[K, Number]) -> Number:
        return self.constant + total(c * values[k] for k, c in self.coefficients.items())


@dataclass(frozen=True)
class Pivot(Generic[K]):
    """One stage of elimination: equation `row` gives `unknown`, whose `value` then goes into the other rows."""

    row: int
    equation: Linear[K]
    unknown: K
    value: Linear[K]
    changes: tuple[tuple[int, Linear[K], Linear[K]], ...]
    """Each row that held the unknown, before and after."""


def eliminate(equations: Iterable[Linear[K]], order: Sequence[K]) -> tuple[list[Pivot[K]], dict[int, Linear[K]]]:
    """Gaussian elimination, stage by stage as it is written down. Also returns the rows that were not used."""
    rows = dict(enumerate(equations))
    holders: dict[K, set[int]] = {unknown: set() for unknown in order}
    for index, row in rows.items():
        for unknown in row.coefficients:
            holders[unknown].add(index)
    pivots = []
    for unknown in order:
        holding = sorted(i for i in holders[unknown] if i in rows and rows[i][unknown])
        if not holding:
            continue
        equation = rows.pop(holding[0])
        value = equation.without(unknown) * -equation[unknown].inverse()
        changes = tuple((i, rows[i], rows[i].replace(unknown, value)) for i in holding[1:])
        for index, _, row in changes:
            rows[index] = row
            for other in value.coefficients:
                holders[other].add(index)
        pivots.append(Pivot(holding[0], equation, unknown, value, changes))
    return pivots, rows


@dataclass(frozen=True)
class GeneralSolution(Generic[K]):
    values: dict[K, Linear[K]]
    """Every unknown in terms of the free ones."""
    free: list[K]
    consistent: bool


def general_solution(equations: Iterable[Linear[K]], order: Sequence[K]) -> GeneralSolution[K]:
    """All solutions. Where there is a choice, the unknowns late in `order` are the ones left free.

    Of equations that contradict one another, the first are satisfied.
    """
    columns, last = {unknown: column for column, unknown in enumerate(order)}, len(order)
    rows = [{columns[k]: c for k, c in e.coefficients.items()} | {last: e.constant} for e in equations]
    reduced = _row_reduced(rows)
    consistent = last not in reduced
    if not consistent:
        transposed = ({i: row[column] for i, row in enumerate(rows) if column in row} for column in range(last))
        reduced = _row_reduced(rows[i] for i in _row_reduced(transposed))
    free = [unknown for unknown in order if columns[unknown] not in reduced]
    values = {unknown: Linear.of(unknown) for unknown in free}
    for pivot, row in reversed(reduced.items()):
        others = {order[column]: -c for column, c in sorted(row.items()) if pivot < column < last}
        values[order[pivot]] = Linear(others, -row.get(last, ZERO))
    return GeneralSolution(values, free, consistent)


def _row_reduced(rows: Iterable[Mapping[int, Number]]) -> dict[int, dict[int, Number]]:
    """SymPy's reduced echelon form of a sparse matrix, with each row under the column of its pivot."""
    entries = filter(None, ({column: c for column, c in row.items() if c} for row in rows))
    reduced, pivots, _ = sdm_irref(dict(enumerate(entries)))
    return {pivot: reduced[row] for row, pivot in enumerate(pivots)}
