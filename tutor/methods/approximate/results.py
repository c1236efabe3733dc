"""Everything that follows once the moments, the shears and the columns' axial forces are known."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from tutor.algebra.functions import substitute
from tutor.methods.approximate.checks import check_equilibrium, checks_step
from tutor.methods.approximate.drift import drift_step
from tutor.methods.approximate.figures.exploded import draw_exploded
from tutor.methods.approximate.member_forces import MemberForces
from tutor.methods.approximate.statics import beam_forces_step
from tutor.methods.common.answers import answers_step
from tutor.methods.common.diagrams import diagram_figures, greatest_moments, profiles_of
from tutor.methods.common.given import given_step
from tutor.methods.common.reactions import reactions_step
from tutor.methods.common.results import asked_for, check_asked, results_of
from tutor.model.problem import Problem
from tutor.notation.terms import Value, measured
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Result, Working


def complete(
    forces: MemberForces, stated: Problem, holding: Mapping[str, Result] | None = None, with_drift: bool = False
) -> Working:
    """The sheet's problem is `stated` with any `holding` forces added to its loads."""
    sheet = forces.sheet
    beam_forces_step(forces)
    reactions_step(sheet, forces.response)
    own = {"drift": drift_step(forces)} if with_drift else dict(holding or {})
    if sheet.problem.evaluated:
        own = _put_in_values(forces, own)
    problem, response = sheet.problem, forces.response
    profiles = profiles_of(sheet, response)
    sheet.step("diagrams.title")
    caption = Text("approximate.exploded_figure", units=None if problem.is_symbolic else problem.units)
    sheet.figure(caption, partial(draw_exploded, problem, forces.building, response), essential=False)
    diagram_figures(sheet, profiles, response)
    results = results_of(sheet, response) | greatest_moments(sheet, profiles) | own
    check_asked(problem, results)
    sheet.note_results(results)
    checks_step(forces, (stated.evaluated or stated).structure)
    answers_step(sheet, results)
    for name, result in own.items():
        if name not in asked_for(problem):
            value = measured(result.value, result.unit)
            sheet.say("approximate.answer", floor=name.partition("_")[2], name=result.symbol, value=value)
    sheet.working.results = results
    return sheet.working


def _put_in_values(forces: MemberForces, own: Mapping[str, Result]) -> dict[str, Result]:
    sheet = forces.sheet
    given = sheet.problem.given
    sheet.note_results(results_of(sheet, forces.response))
    check_equilibrium(forces)
    forces.response = given_step(sheet, forces.response)
    values = {name: replace(result, value=substitute(result.value, given)) for name, result in own.items()}
    sheet.show(
        Equation((result.symbol, Value(result.value, given), measured(values[name].value, result.unit)))
        for name, result in own.items()
        if result.value.symbols & given.keys()
    )
    return values
