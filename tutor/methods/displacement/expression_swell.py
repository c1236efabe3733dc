"""Noticing early that equations in symbols will swell beyond reading, where given values could spare that."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from tutor.algebra import forms
from tutor.algebra.number import Number
from tutor.errors import ProblemError
from tutor.model.problem import Problem
from tutor.notation.collecting import Expression
from tutor.notation.terms import Name

_MOST_TERMS = 45
"""In one value. The general portal with unequal legs stays just within this."""


def require_short_solution(problem: Problem, rows: Sequence[Expression], unknowns: Sequence[Name]) -> None:
    """Tries the elimination, and gives up at the first long value. `symbols_first` then starts again in numbers."""
    stiffness = {symbol for row in rows for c in row.coefficients.values() for symbol in c.symbols}
    if (stiffness - problem.common_rigidity.symbols).isdisjoint(problem.given):
        return
    roots = [m.length for m in problem.structure.members if m.run.is_sloping and m.length.symbols]
    swells = len(unknowns) > 2 and any(map(forms.has_root, roots))
    if swells or any((root**2 / roots[0] ** 2).symbols for root in roots):
        raise _too_long()
    found: list[tuple[Name, Expression]] = []
    for unknown in unknowns:
        pivot = next(row for row in rows if row[unknown])
        value = pivot.without(unknown) * -pivot[unknown].inverse()
        rows = [_checked(row.replace(unknown, value)) for row in rows if row is not pivot]
        found.append((unknown, value))
    values: dict[Name, Number] = {}
    for unknown, value in reversed(found):
        values[unknown] = value.at(values)
        _require_short([values[unknown]])


def _checked(row: Expression) -> Expression:
    _require_short([row.constant, *row.coefficients.values()])
    return row


def _require_short(values: Iterable[Number]) -> None:
    if any(value.size > _MOST_TERMS for value in values):
        raise _too_long()


def _too_long() -> ProblemError:
    return ProblemError("the solution in symbols is too long to follow", "Write the given values in their place.")
