"""Gravity loads on a building frame, by assuming where the beams' points of inflection lie."""

from __future__ import annotations

from functools import partial

from tutor.algebra.number import Number
from tutor.methods.approximate import statics
from tutor.methods.approximate.building import Building
from tutor.methods.approximate.figures.buildings import Hinge, draw_hinges
from tutor.methods.approximate.inflection_points.beams import beams_step
from tutor.methods.approximate.inflection_points.columns import columns_step
from tutor.methods.approximate.inflection_points.pieces import has_unplaced_load
from tutor.methods.approximate.member_forces import MemberForces
from tutor.methods.approximate.requirements import refusal, require_gravity
from tutor.methods.approximate.results import complete
from tutor.methods.approximate.statement import begin
from tutor.model.problem import Problem
from tutor.notation.terms import Value
from tutor.solution.blocks import Text
from tutor.solution.working import Result, Working

NAME = "inflection-points"


def solve(problem: Problem) -> Working:
    placed = not any(has_unplaced_load(problem, member) for member in problem.structure.members)
    forces = begin(problem, NAME, _require_placed_loads, in_symbols=placed)
    _assumptions_step(forces)
    beams_step(forces)
    holding: dict[str, Result] = {}
    forces.work(partial(columns_step, holding=holding), partial(statics.axial_step, remark=f"{NAME}.beam_forces"))
    return complete(forces, problem, holding)


def _require_placed_loads(problem: Problem, method: str) -> Building:
    building = require_gravity(problem, method)
    for member in problem.structure.members:
        if has_unplaced_load(problem, member):
            cause = f"which side of the assumed hinges a load on {member.name} lies depends on the symbols"
            remedy = "Put values under given, or place it with assume, like assume: [0.1L < a, a < 0.9L]."
            raise refusal(problem, cause, "loads", remedy)
    return building


def _assumptions_step(forces: MemberForces) -> None:
    sheet = forces.sheet
    building, fraction = forces.building, Number.of(sheet.problem.options.inflection)
    ends = [*building.right.values(), *building.left.values()]
    sheet.step("approximate.assumptions_title")
    sheet.explain("inflection-points.reason")
    sheet.say("inflection-points.assumed", fraction=Value(fraction.in_decimals()), at_ends=not fraction)
    hinges = [Hinge(end, building.length(end) * fraction) for end in ends]
    sheet.figure(Text("approximate.hinges_figure"), partial(draw_hinges, sheet.problem, hinges), essential=False)
