"""The kinematics approach: the displacement method by unit displacements and virtual work."""

from __future__ import annotations

from tutor.mechanics.overhangs import skeleton_of
from tutor.mechanics.response import Response
from tutor.methods.common.fixed_end import FixedEndMoments, fixed_end_step
from tutor.methods.common.from_end_moments import complete
from tutor.methods.common.overhangs import solve_overhangs
from tutor.methods.common.requirements import require_stable_frame
from tutor.methods.common.values_first import symbols_first
from tutor.methods.displacement.end_moments import Values, end_moments_step, find_unknowns
from tutor.methods.displacement.kinematics.freedoms import freedoms_step
from tutor.methods.displacement.kinematics.members import end_moments_in_freedoms, relations_step
from tutor.methods.displacement.kinematics.unit_displacements import unit_displacements_step
from tutor.methods.displacement.kinematics.virtual_work import stiffness_step, virtual_work_step
from tutor.methods.displacement.other_displacements import remaining_step
from tutor.methods.displacement.stiffnesses import name_stiffnesses
from tutor.model.problem import Problem
from tutor.solution.working import Working
from tutor.solution.worksheet import Sheet

NAME = "kinematics"


def solve(problem: Problem) -> Working:
    require_stable_frame(problem, NAME)
    return symbols_first(problem, NAME, _work)


def _work(sheet: Sheet) -> Working:
    skeleton, response = skeleton_of(sheet.structure), Response()
    unknowns = freedoms_step(sheet, skeleton)
    solve_overhangs(sheet, skeleton, response)
    fixed: FixedEndMoments = {}
    values: Values = {}
    if skeleton.members:
        relations_step(sheet, unknowns, response)
        fixed = fixed_end_step(sheet, skeleton.members)
        deformations = unit_displacements_step(sheet, unknowns)
        sheet.step("kinematics.moments_title", freedoms=bool(unknowns.names))
        unknowns = name_stiffnesses(sheet, unknowns, "SC")  # K is the stiffness matrix.
        moments = end_moments_in_freedoms(sheet, unknowns, fixed, deformations, response)
        if unknowns.names:
            equations = virtual_work_step(sheet, unknowns, deformations, moments, response)
            if len(equations) > 1:
                stiffness_step(sheet, unknowns, equations)
            values = find_unknowns(sheet, unknowns, equations)
        end_moments_step(sheet, unknowns, moments, values, response)
    remaining_step(sheet, unknowns, values, fixed, response)
    return complete(sheet, skeleton, response)
