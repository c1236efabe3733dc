"""Bringing four or more equations in symbols down to the two or three that Cramer's rule takes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from tutor.algebra.number import Number
from tutor.notation.collecting import Expression
from tutor.notation.terms import Name

_MOST_EQUATIONS, _MOST_TERMS = 6, 16
"""The terms are those of a whole equation."""


class Elimination(NamedTuple):
    pivot: int
    unknown: Name
    factor: Number
    changed: dict[int, Expression]
    """The other equations that held the unknown, by their places in the set."""


def eliminations(
    rows: Sequence[Expression], unknowns: Sequence[Name], bracket: Callable[[Number], Number]
) -> list[Elimination]:
    """Each time by the equation that leaves the others shortest. There are none if they would swell.

    The others are multiplied by the `bracket` of the pivot's coefficient, which they would have below the line.
    """
    left, names, plan = dict(enumerate(rows)), list(unknowns), list[Elimination]()
    while 2 < len(left) <= _MOST_EQUATIONS:
        pivots = ((index, name) for index, row in left.items() for name in names if row[name])
        pivot, name = min(pivots, key=lambda own: _cost(left, *own))
        value, factor = left[pivot].without(name) * -left[pivot][name].inverse(), bracket(left[pivot][name])
        changed = {i: row.replace(name, value) * factor for i, row in left.items() if i != pivot and row[name]}
        if any(_size(row) > _MOST_TERMS for row in changed.values()):
            break
        plan.append(Elimination(pivot, name, factor, changed))
        names.remove(name)
        left = {index: row for index, row in (left | changed).items() if index != pivot}
    return plan if len(left) <= 3 else []


def _size(row: Expression) -> int:
    return sum(value.size for value in (row.constant, *row.coefficients.values()) if value)


def _cost(rows: dict[int, Expression], pivot: int, unknown: Name) -> int:
    """About how many terms the other equations gain."""
    others = (row for index, row in rows.items() if index != pivot and row[unknown])
    return sum(_size(row) * (rows[pivot][unknown].size - 1) + _size(rows[pivot]) * row[unknown].size for row in others)
