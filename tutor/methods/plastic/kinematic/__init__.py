"""The kinematic method of plastic analysis: the least load among the mechanisms."""

from __future__ import annotations

from tutor.methods.plastic.bounds import conclude
from tutor.methods.plastic.case import cases
from tutor.methods.plastic.comparison import comparison_step
from tutor.methods.plastic.kinematic.equilibrium import equilibrium_step
from tutor.methods.plastic.kinematic.mechanisms import count_mechanisms, mechanism_steps
from tutor.methods.plastic.moments import Moments, diagram, peak_lines, safety_table
from tutor.methods.plastic.statement import opened, sites_step
from tutor.model.problem import Problem
from tutor.solution.working import Working

NAME = "plastic-kinematic"


def solve(problem: Problem) -> Working:
    general, final = cases(problem, NAME)
    sheet, moments = opened(problem, general, NAME), Moments(final)
    sites_step(sheet, general)
    count_mechanisms(sheet, general)
    mechanism_steps(sheet, general)
    comparison_step(sheet, general, final)
    equilibrium_step(sheet, moments)
    peak_lines(sheet, moments)
    safety_table(sheet, moments)
    diagram(sheet, moments)
    return conclude(sheet, moments)
