"""The slope-deflection method."""

from __future__ import annotations

from tutor.mechanics.overhangs import skeleton_of
from tutor.mechanics.response import Response
from tutor.methods.common.equations import begin_solving
from tutor.methods.common.fixed_end import FixedEndMoments, fixed_end_step
from tutor.methods.common.from_end_moments import complete
from tutor.methods.common.overhangs import solve_overhangs
from tutor.methods.common.requirements import require_stable_frame
from tutor.methods.common.values_first import symbols_first
from tutor.methods.displacement.chords import write_movement
from tutor.methods.displacement.end_moments import Values, end_moments_step, find_unknowns
from tutor.methods.displacement.other_displacements import remaining_step
from tutor.methods.displacement.slope_deflection.chord_unknowns import state_sways, with_chord_unknowns
from tutor.methods.displacement.slope_deflection.equilibrium import equilibrium_step
from tutor.methods.displacement.slope_deflection.members import member_equations, state_rules
from tutor.methods.displacement.slope_deflection.unknowns import note_mirrored, unknowns_step
from tutor.methods.displacement.stiffnesses import name_stiffnesses
from tutor.methods.displacement.sways import chord_rotations
from tutor.model.problem import Problem
from tutor.solution.working import Working
from tutor.solution.worksheet import Sheet

NAME = "slope-deflection"


def solve(problem: Problem) -> Working:
    require_stable_frame(problem, NAME)
    return symbols_first(problem, NAME, _work)


def _work(sheet: Sheet) -> Working:
    skeleton, response = skeleton_of(sheet.structure), Response()
    original, movements = unknowns_step(sheet, skeleton)
    chords = chord_rotations(sheet, original)
    unknowns, sways = with_chord_unknowns(sheet, original, chords)
    if sways:
        chords = {member: write_movement(sheet, unknowns.chord(member), unknowns.writer) for member in chords}
    solve_overhangs(sheet, skeleton, response)
    fixed: FixedEndMoments = {}
    values: Values = {}
    if skeleton.members:
        fixed = fixed_end_step(sheet, skeleton.members)
        sheet.step("slope-deflection.members_title")
        state_rules(sheet, unknowns, bool(chords), response)
        unknowns = name_stiffnesses(sheet, unknowns)
        moments = member_equations(sheet, unknowns, fixed, chords, response)
        if equations := equilibrium_step(sheet, unknowns, movements, moments, response):
            if len(equations) > 1:
                begin_solving(sheet, equations, unknowns.writer)
            values = find_unknowns(sheet, unknowns, equations)
            note_mirrored(sheet, unknowns, values)
            state_sways(sheet, original, sways, values)
        end_moments_step(sheet, unknowns, moments, values, response)
    remaining_step(sheet, unknowns, values, fixed, response)
    return complete(sheet, skeleton, response)
