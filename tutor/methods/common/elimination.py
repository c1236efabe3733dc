"""Bringing four or more equations in symbols down to the two or three that Cramer's rule takes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from tutor.algebra import forms
from tutor.algebra.number import ONE, Number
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


def eliminations(rows: Sequence[Expression], unknowns: Sequence[Name]) -> list[Elimination]:
    """Each time by the equation that leaves the others shortest. There are none if they would swell."""
    left, names, plan = dict(enumerate(rows)), list(unknowns), list[Elimination]()
    while 2 < len(left) <= _MOST_EQUATIONS:
        pivots = ((index, name) for index, row in left.items() for name in names if row[name])
        step = _eliminate(left, *min(pivots, key=lambda pivot: _cost(left, *pivot)))
        if any(_size(row) > _MOST_TERMS for row in step.changed.values()):
            break
        plan.append(step)
        names.remove(step.unknown)
        left = {index: row for index, row in (left | step.changed).items() if index != step.pivot}
    return plan if len(left) <= 3 else []


def _size(row: Expression) -> int:
    return sum(value.size for value in (row.constant, *row.coefficients.values()) if value)


def _cost(rows: dict[int, Expression], pivot: int, unknown: Name) -> int:
    """About how many terms the other equations gain."""
    others = (row for index, row in rows.items() if index != pivot and row[unknown])
    return sum(_size(row) * (rows[pivot][unknown].size - 1) + _size(rows[pivot]) * row[unknown].size for row in others)


def _eliminate(rows: dict[int, Expression], pivot: int, unknown: Name) -> Elimination:
    """An equation is multiplied by any sum that it would have below the line."""
    divisor = rows[pivot][unknown]
    value = rows[pivot].without(unknown) * -divisor.inverse()
    factor = forms.primitive(divisor) if divisor.size > 1 else ONE
    others = {index: row for index, row in rows.items() if index != pivot and row[unknown]}
    changed = {index: row.replace(unknown, value) * factor for index, row in others.items()}
    return Elimination(pivot, unknown, factor, changed)
