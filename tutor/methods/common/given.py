"""Putting the given values into the results that were found in symbols."""

from __future__ import annotations

from tutor.errors import ProblemError
from tutor.mechanics.response import Response
from tutor.methods.common.results import results_of
from tutor.methods.common.statement import stated_values
from tutor.model.numbers import with_values
from tutor.notation.terms import Value, measured
from tutor.solution.blocks import Equation
from tutor.solution.worksheet import Sheet, scope_of


def given_step(sheet: Sheet, response: Response) -> Response:
    """Moves the sheet on to the problem in numbers, and returns the response in numbers."""
    problem = sheet.problem
    assert problem.evaluated
    general, given = results_of(sheet, response), problem.given
    try:
        response = with_values(response, given)
    except (ZeroDivisionError, ValueError):
        cause = "the given values are a special case that the solution in symbols does not cover"
        raise ProblemError(cause, "Write them in place of the symbols.", problem.lines.get("given")) from None
    sheet.problem, sheet.scope = problem.evaluated, scope_of(problem.evaluated)
    sheet.step("given.title")
    sheet.say("given.values", values=stated_values(given), units=problem.units)
    lines = []
    for name, result in results_of(sheet, response).items():
        formula = general[name].value
        if formula.symbols.isdisjoint(given):
            continue
        lines.append(Equation((result.symbol, Value(formula, given), measured(result.value, result.unit))))
    sheet.show(lines)
    return response
