"""Everything that follows once the end moments are known."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from tutor.mechanics.overhangs import Skeleton, skeleton_of
from tutor.mechanics.profile import Profile
from tutor.mechanics.response import Response
from tutor.methods.common.answers import answers_step
from tutor.methods.common.axial import axial_step
from tutor.methods.common.brevity import is_finished, unprinted
from tutor.methods.common.checks import checks_step, compare_with_stiffness
from tutor.methods.common.diagrams import diagrams_step
from tutor.methods.common.given import given_step
from tutor.methods.common.greatest_moments import greatest_moments
from tutor.methods.common.reactions import reactions_step
from tutor.methods.common.results import check_asked, results_of
from tutor.methods.common.shears import shears_step
from tutor.solution.working import Working
from tutor.solution.worksheet import Sheet

_MOST_SPANS, _MOST_MEMBERS = 6, 4
"""Of a beam and of a frame whose reactions are drawn. The loads would bury a small figure of more."""

Checker = Callable[[Sheet, Response, Sequence[Profile]], None]


def complete(
    sheet: Sheet, skeleton: Skeleton, response: Response, check: Checker = checks_step, exact: bool = True
) -> Working:
    """An `exact` response in symbols is checked before the given values go in, as well as after."""
    problem = sheet.problem
    waits = bool(problem.symbols & problem.given.keys())

    def is_done() -> bool:
        return is_finished(problem, results_of(sheet, response))

    with unprinted(sheet, is_done()):
        shears_step(sheet, skeleton, response)
    with unprinted(sheet, is_done()):
        axial_step(sheet, response)
    with unprinted(sheet, is_done()):
        reactions_step(sheet, response, drawn=False)
    if waits:
        sheet.note_results(results_of(sheet, response))
        if exact:
            compare_with_stiffness(sheet, response)
        response = given_step(sheet, response)
        skeleton = skeleton_of(sheet.structure)
    drawn = len(sheet.structure.members) <= (_MOST_SPANS if sheet.structure.is_beam else _MOST_MEMBERS)
    with unprinted(sheet, is_done()):
        profiles = diagrams_step(sheet, skeleton, response, reactions=drawn)
    results = results_of(sheet, response) | greatest_moments(sheet, profiles)
    check_asked(sheet.problem, results)
    sheet.note_results(results)
    with unprinted(sheet, problem.options.only):
        check(sheet, response, profiles)
    answers_step(sheet, results)
    sheet.working.results = results
    return sheet.working
