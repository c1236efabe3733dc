"""The start of an approximate solution."""

from __future__ import annotations

from collections.abc import Callable

from tutor.methods.approximate.building import Building
from tutor.methods.approximate.member_forces import MemberForces
from tutor.methods.common.values_first import state_with_values
from tutor.model.numbers import symbols_in
from tutor.model.problem import Problem
from tutor.solution.blocks import Text
from tutor.solution.worksheet import Sheet


def begin(
    problem: Problem, method: str, require: Callable[[Problem, str], Building], in_symbols: bool = True
) -> MemberForces:
    """Given values go in at once if the method asks for that, or if no force depends on them."""
    structure = problem.structure
    sizes = symbols_in((structure.joints, structure.forces, [member.loads for member in structure.members]))
    worked = problem if in_symbols and sizes & problem.given.keys() else problem.evaluated or problem
    building, sheet = require(worked, method), Sheet(worked, method)
    sheet.working.subtitle = Text("approximate.subtitle", **sheet.working.subtitle.fields)
    state_with_values(sheet, problem)
    return MemberForces(sheet, building)
