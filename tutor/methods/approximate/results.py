"""Everything that follows once the end forces of the members are known."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from itertools import groupby

from tutor.algebra.functions import substitute
from tutor.algebra.number import Number
from tutor.methods.approximate.answers import answers_step, reactions_step
from tutor.methods.approximate.checks import check_equilibrium, checks_step
from tutor.methods.approximate.drift import drift_step
from tutor.methods.approximate.figures.exploded import can_explode, draw_exploded
from tutor.methods.approximate.member_forces import MemberForces
from tutor.methods.common.brevity import is_short, unprinted
from tutor.methods.common.diagrams import diagram_figures, profiles_of
from tutor.methods.common.given import given_step
from tutor.methods.common.greatest_moments import greatest_moments
from tutor.methods.common.results import asked_for, check_asked, results_of
from tutor.methods.common.statement import stated_values
from tutor.model.problem import Problem
from tutor.notation.terms import Value, measured
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Result, Working

_MOST_LINES = 8


def complete(
    forces: MemberForces, stated: Problem, holding: Mapping[str, Result] | None = None, with_drift: bool = False
) -> Working:
    """The sheet's problem is `stated` with any `holding` forces added to its loads."""
    sheet, own = forces.sheet, dict(holding or {})
    forces.work(reactions_step)
    if with_drift:
        with unprinted(sheet, "drift" not in asked_for(stated)):
            own["drift"] = drift_step(forces)
    if has_values := sheet.problem.evaluated is not None:
        own = _put_in_values(forces, own)
    problem, response = sheet.problem, forces.response
    profiles = profiles_of(sheet, response)
    results = results_of(sheet, response) | greatest_moments(sheet, profiles) | own
    check_asked(problem, results)
    sheet.note_results(results)
    with unprinted(sheet, problem.options.only):
        sheet.step("approximate.diagrams_title")
        # With names for labels, it would show nothing but the sign convention.
        values = (*response.moments.values(), *response.shears.values())
        if can_explode(forces.building) and all(is_short(sheet, value) for value in values):
            caption = Text("approximate.exploded_figure", units=None if problem.is_symbolic else problem.units)
            # Under gravity the arithmetic refers to the beams' own free bodies.
            sheet.figure(caption, partial(draw_exploded, problem, forces.building, response), essential=holding is None)
        diagram_figures(sheet, profiles, response)
        checks_step(forces, (stated.evaluated or stated).structure)
    answers_step(forces, results, has_values)
    sheet.working.results = results
    return sheet.working


def _put_in_values(forces: MemberForces, own: Mapping[str, Result]) -> dict[str, Result]:
    """Many ends share a formula, so only the first with each has a line."""
    sheet = forces.sheet
    given, general = sheet.problem.given, results_of(sheet, forces.response)
    sheet.note_results(general)
    check_equilibrium(forces)
    with unprinted(sheet):
        forces.response = given_step(sheet, forces.response)
    asked, shown = asked_for(sheet.problem), dict[tuple[str, Number], Result]()
    for name, result in {**general, **own}.items():
        wanted = name in asked or (not asked and name != "drift" and not name.startswith("R"))
        kind = name if asked else name.partition("_")[0]
        if wanted and result.value.symbols & given.keys() and (kind, -result.value) not in shown:
            shown.setdefault((kind, result.value), result)
    # A page of substitutions teaches no more than one of each kind, and the answers list the rest.
    likewise = not asked and len(shown) > _MOST_LINES and not any(substitute(v, given).symbols for _, v in shown)
    lines = [next(own)[1] for _, own in groupby(shown.items(), lambda item: item[0][0])] if likewise else shown.values()
    sheet.say(
        "approximate.values",
        likewise=likewise,
        values=stated_values(given),
        units=sheet.problem.units,
        asked=bool(asked),
        some=bool(shown),
    )
    sheet.show(
        Equation((result.symbol, Value(result.value, given), measured(substitute(result.value, given), result.unit)))
        for result in lines
    )
    return {name: replace(result, value=substitute(result.value, given)) for name, result in own.items()}
