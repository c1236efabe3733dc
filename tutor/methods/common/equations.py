"""Writing an equilibrium equation in the unknowns, and solving a set of them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tutor.algebra import forms
from tutor.algebra.number import ONE, Number
from tutor.methods.common.solving import Outcome, Solver, values_of
from tutor.notation.collecting import Expression, Writer, collect
from tutor.notation.terms import Name, Term, Value, add_up, bracketed, map_leaves
from tutor.solution.blocks import Equation, System, Text
from tutor.solution.worksheet import Sheet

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


def gather(
    sheet: Sheet,
    left: Term,
    right: Term,
    known: Mapping[Name, Expression],
    writer: Writer,
    note: Text | None = None,
    factor: Number = ONE,
) -> tuple[Numbered, Equation]:
    """An equation in the unknowns, times `factor` and with like terms gathered, as a line to follow its statement."""
    numbered = Numbered(sheet.tag(), collect(put_in(left - right, known, writer)) * factor)
    return numbered, Equation(writer.sides(numbered.expression), numbered.tag, note, follows=True)


def in_matrix_form(equations: Sequence[Numbered], writer: Writer, factor_outside: bool = False) -> System:
    scale = writer.rigidity
    return System(
        tuple(tuple(Value(row[unknown] / scale) for unknown in writer.unknowns) for _, row in equations),
        tuple(writer.unknowns if factor_outside else map(writer.with_rigidity, writer.unknowns)),
        tuple(Value(-row.constant) for _, row in equations),
        Value(scale) if factor_outside and scale != 1 else None,
    )


def begin_solving(sheet: Sheet, equations: Sequence[Numbered], writer: Writer) -> None:
    """Starts the step, with the equations as a matrix if there are a few and a calculator is to solve them."""
    sheet.step("solving.title", tags=[tag for tag, _ in equations])
    entries = (c / writer.rigidity for _, row in equations for c in row.coefficients.values())
    if 2 < len(equations) <= _LARGEST_MATRIX and all(map(forms.is_one_term, entries)):
        sheet.add(in_matrix_form(equations, writer))


def solve_equations(
    sheet: Sheet, equations: Sequence[Numbered], writer: Writer, outcome: Outcome | None = None
) -> dict[Name, Number]:
    """With an `outcome`, each unknown is stated as a result. Without one, the caller must state them next."""
    values = values_of([row for _, row in equations], writer.unknowns)
    sheet.scope.values.update(values)
    Solver(sheet, writer, values, outcome).run(equations)
    return values
