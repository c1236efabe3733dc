"""The static method of plastic analysis, for beams: a free and a reactant diagram that reach Mp in enough places."""

from __future__ import annotations

from tutor.errors import ProblemError
from tutor.methods.plastic.analysis import analysed
from tutor.methods.plastic.bounds import conclude
from tutor.methods.plastic.comparison import comparison_step
from tutor.methods.plastic.static.reactant import diagrams_step, superposed_lines, trial_steps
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
    analysis = analysed(problem, NAME)
    diagrams_step(analysis)
    trial_steps(analysis)
    comparison_step(analysis)
    return conclude(analysis, superposed_lines)
