"""The kinematic method of plastic analysis: the least load among the mechanisms."""

from __future__ import annotations

from tutor.methods.plastic.analysis import analysed
from tutor.methods.plastic.bounds import conclude
from tutor.methods.plastic.comparison import comparison_step
from tutor.methods.plastic.kinematic.equilibrium import equilibrium_lines
from tutor.methods.plastic.kinematic.mechanisms import count_step, mechanism_steps
from tutor.model.problem import Problem
from tutor.solution.working import Working

NAME = "plastic-kinematic"


def solve(problem: Problem) -> Working:
    analysis = analysed(problem, NAME)
    count_step(analysis)
    mechanism_steps(analysis)
    comparison_step(analysis)
    return conclude(analysis, equilibrium_lines)
