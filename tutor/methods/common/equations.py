"""Writing an equilibrium equation in the unknowns, and solving a set of them by substitution."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tutor.algebra.linear import Linear, Pivot, eliminate
from tutor.algebra.number import Number
from tutor.notation.collecting import Expression, Writer, collect
from tutor.notation.terms import Name, Term, Value, add_up, bracketed, map_leaves, times
from tutor.solution.blocks import Equation, System
from tutor.solution.worksheet import Sheet

LONGEST_ELIMINATION = 160
"""In terms written. Beyond this the pages of elimination would hide the method, so only its outcome is given."""
_LARGEST_MATRIX = 10


class Numbered(NamedTuple):
    tag: int
    expression: Expression


def put_in(term: Term, known: Mapping[Name, Expression], writer: Writer) -> Term:
    """The term with each name replaced by its expression in the unknowns, or by its value."""

    def replacement(leaf: Term) -> Term:
        if not isinstance(leaf, Name) or leaf.role == "unknown":
            return leaf
        if leaf not in known:
            return leaf if leaf.value is None else Value(leaf.value)
        terms = writer.terms(known[leaf])
        return bracketed(add_up(terms)) if len(terms) > 1 and leaf is not term else add_up(terms)

    return map_leaves(term, replacement)


def equate(sheet: Sheet, left: Term, right: Term, known: Mapping[Name, Expression], writer: Writer) -> Numbered:
    """Shows an equation, then with its names replaced, then with like terms gathered."""
    filled = put_in(left, known, writer), put_in(right, known, writer)
    numbered = Numbered(sheet.tag(), collect(filled[0]) - collect(filled[1]))
    gathered = Equation(writer.sides(numbered.expression), numbered.tag, collected=True)
    sheet.show([Equation((left, right)), Equation(filled), gathered])
    return numbered


def in_matrix_form(equations: Sequence[Numbered], writer: Writer, factor_outside: bool = False) -> System:
    scale = writer.rigidity
    return System(
        tuple(tuple(Value(row[unknown] / scale) for unknown in writer.unknowns) for _, row in equations),
        tuple(writer.unknowns if factor_outside else map(writer.with_rigidity, writer.unknowns)),
        tuple(Value(-row.constant) for _, row in equations),
        Value(scale) if factor_outside and scale != 1 else None,
    )


def begin_solving(sheet: Sheet, equations: Sequence[Numbered], writer: Writer) -> None:
    """Starts the step, with the equations as a matrix if there are a few."""
    sheet.step("solving.title", tags=[tag for tag, _ in equations])
    if 1 < len(equations) <= _LARGEST_MATRIX:
        sheet.say("solving.matrix")
        sheet.add(in_matrix_form(equations, writer))


def solve_equations(sheet: Sheet, equations: Sequence[Numbered], writer: Writer) -> dict[Name, Number]:
    pivots, _ = eliminate((row for _, row in equations), writer.unknowns)
    values: dict[Name, Number] = {}
    for pivot in reversed(pivots):
        values[pivot.unknown] = pivot.value.at(values)
    sheet.scope.values.update(values)
    written = [row for pivot in pivots for row in (pivot.value, *(after for *_, after in pivot.changes))]
    if sum(_size(row) for row in written) > LONGEST_ELIMINATION:
        sheet.explain("solving.outcome_only", count=len(equations))
    else:
        _show_elimination(sheet, [tag for tag, _ in equations], pivots, values, writer)
    return values


def _size(row: Expression) -> int:
    return sum(c.size if c.symbols - {"EI"} else 1 for c in (row.constant, *row.coefficients.values()) if c)


def _show_elimination(
    sheet: Sheet, tags: list[int], pivots: list[Pivot[Name]], values: dict[Name, Number], writer: Writer
) -> None:
    scale = writer.rigidity
    waiting: list[tuple[int, Pivot[Name]]] = []
    for pivot in pivots:
        unknown, value = writer.with_rigidity(pivot.unknown), writer.write(pivot.value * scale)
        divisor = pivot.equation[pivot.unknown] / scale
        rest = writer.write(-pivot.equation.without(pivot.unknown))
        tag = sheet.tag() if pivot.changes or pivot.value.coefficients else None
        sheet.explain("solving.from", tag=tags[pivot.row])
        sheet.show([Equation((unknown, rest / divisor if divisor != 1 else rest, value), tag)], essential=False)
        for row, before, after in pivot.changes:
            others = writer.terms(Linear(before.without(pivot.unknown).coefficients))
            filled = add_up([times(before[pivot.unknown] / scale, bracketed(value)), *others]), Value(-before.constant)
            sheet.explain("solving.into", value=tag, equation=tags[row])
            tags[row] = sheet.tag()
            sheet.show([Equation(filled), Equation(writer.sides(after), tags[row], collected=True)], essential=False)
        if tag and pivot.value.coefficients:
            waiting.insert(0, (tag, pivot))
    if waiting:
        sheet.explain("solving.back", tags=[tag for tag, _ in waiting])
        lines = (
            Equation(
                (
                    writer.with_rigidity(p.unknown),
                    writer.with_values(p.value * scale, values),
                    Value(values[p.unknown] * scale),
                )
            )
            for _, p in waiting
        )
        sheet.show(lines, essential=False)
