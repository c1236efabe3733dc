"""The static method of plastic analysis, for beams: a free and a reactant diagram that reach Mp in enough places."""

from __future__ import annotations

from tutor.errors import ProblemError
from tutor.methods.plastic.bounds import conclude
from tutor.methods.plastic.case import cases
from tutor.methods.plastic.comparison import comparison_step
from tutor.methods.plastic.moments import Moments, diagram, peak_lines, safety_table
from tutor.methods.plastic.statement import opened, sites_step
from tutor.methods.plastic.static.free import free_step
from tutor.methods.plastic.static.reactant import reactant_step, superposed_step, trial_steps
from tutor.model.problem import Problem
from tutor.solution.working import Working

NAME = "plastic-static"


def solve(problem: Problem) -> Working:
    if not problem.structure.is_beam:
        line = problem.lines.get("method") if problem.method == NAME else None
        cause = f"{NAME} superposes the moment diagrams of a straight beam, and this structure is not one"
        raise ProblemError(
            cause, "Use plastic-kinematic.", line or problem.lines.get("joints") or problem.lines.get("frame")
        )
    general, final = cases(problem, NAME)
    sheet, moments = opened(problem, general, NAME), Moments(final)
    sites_step(sheet, general)
    free_step(sheet, general)
    reactant_step(sheet, general)
    trial_steps(sheet, general)
    comparison_step(sheet, general, final)
    superposed_step(sheet, moments)
    peak_lines(sheet, moments)
    safety_table(sheet, moments)
    diagram(sheet, moments)
    return conclude(sheet, moments)
