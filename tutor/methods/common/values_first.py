"""Putting the given values in at the start, for working that cannot be done in symbols."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from tutor.errors import ProblemError
from tutor.methods.common.data import prepare_data
from tutor.methods.common.statement import state_problem, stated_values
from tutor.model.problem import Problem
from tutor.solution.working import Working
from tutor.solution.worksheet import Sheet


def state_with_values(sheet: Sheet, stated: Problem, key: str = "approximate.given") -> None:
    """The sheet's problem is either `stated` or its evaluated form."""
    state_problem(sheet)
    if sheet.problem is not stated:
        sheet.say(key, values=stated_values(stated.given, stated.angle_symbols), units=stated.units)
    prepare_data(sheet)


def symbols_first(problem: Problem, method: str, work: Callable[[Sheet], Working]) -> Working:
    """Works in symbols, and if that is refused, starts again with the given values in."""

    def attempt(worked: Problem) -> Working:
        sheet = Sheet(worked, method)
        state_with_values(sheet, problem, "given.first")
        return work(sheet)

    if not problem.evaluated or problem.symbols.isdisjoint(problem.given):
        return attempt(problem)
    with suppress(ProblemError):  # A refusal that the values do not cure is raised again below.
        return attempt(problem)
    return attempt(problem.evaluated)
