"""The portal method: each bay of a storey acts as a portal with hinges at the middle of its members."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from tutor.algebra.number import ZERO, total
from tutor.methods.approximate import statics
from tutor.methods.approximate.building import Building, Storey
from tutor.methods.approximate.figures.buildings import draw_storeys
from tutor.methods.approximate.member_forces import MemberForces, noted
from tutor.methods.approximate.requirements import refusal, require_feet_alike, require_lateral
from tutor.methods.approximate.results import complete
from tutor.methods.approximate.statement import begin
from tutor.methods.approximate.storeys import StoreyShears, assumptions_step, cuts, storey_shears_step
from tutor.model.problem import Problem
from tutor.notation.terms import Name, Value, add_up, signed, term
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Working

NAME = "portal"


def solve(problem: Problem) -> Working:
    forces = begin(problem, NAME, _require_portals)
    assumptions_step(forces)
    _column_shears_step(forces, storey_shears_step(forces))
    _column_moments_step(forces)
    _beam_moments_step(forces)
    statics.beam_shears_step(forces)
    statics.column_forces_step(forces)
    return complete(forces, problem, with_drift=True)


def _require_portals(problem: Problem, method: str) -> Building:
    building = require_lateral(problem, method)
    require_feet_alike(problem, building, method)
    for storey in building.storeys[1:]:
        for left, right in pairwise(storey.columns):
            if (between := building.right[left.near].far) != right.near:
                cause = (
                    f"the column under {between} stops there while those on both sides go on, "
                    "so the portal method's shares cannot balance the joints of that floor"
                )
                raise refusal(problem, cause, "members", "The cantilever and factor methods take this frame.")
    return building


def _column_shears_step(forces: MemberForces, shears: StoreyShears) -> None:
    sheet = forces.sheet
    by_width = sheet.problem.options.shares == "bay-width"
    sheet.step("approximate.column_shears_title")
    sheet.explain("portal.column_shears", by_width=by_width, single=len(forces.building.storeys[0].beams) == 1)
    for storey in forces.downwards("storey"):
        share = _by_width if by_width and len(storey.beams) > 1 else _interior_double
        sheet.show(share(forces, storey, shears[storey]))
    drawn = cuts(forces)
    caption = Text("portal.storeys_figure", numbers=[storey.number for storey in drawn])
    sheet.figure(caption, partial(draw_storeys, sheet.problem, forces.building, drawn, forces.response, {}), False)


def _interior_double(forces: MemberForces, storey: Storey, shear: Name) -> Iterator[Equation]:
    left, *interior, right = storey.columns
    parts = add_up(map(term, (1, *[2] * len(interior), 1))) if 0 < len(interior) < 6 else term(2 * len(storey.beams))
    line = forces.find_shear([left, right], shear / parts)
    if not interior:
        yield line
        return
    yield noted(line, "portal.place", interior=False)
    yield noted(forces.find_shear(interior, 2 * forces.shear(left)), "portal.place", interior=True)


def _by_width(forces: MemberForces, storey: Storey, shear: Name) -> Iterator[Equation]:
    building = forces.building
    width = Value(total(map(building.length, storey.beams)))
    for column in storey.columns:
        halves = add_up(Value(building.length(beam)) / 2 for beam in building.beams_at(column.far))
        yield forces.find_shear([column], shear * (halves / width))


def _column_moments_step(forces: MemberForces) -> None:
    sheet = forces.sheet
    building = forces.building
    sheet.step("approximate.column_moments_title")
    pinned = building.is_pinned(building.storeys[0].columns[0])
    sheet.explain("portal.column_moments", pinned=pinned, several=len(building.storeys) > 1, sense=sheet.sense)
    for storey in forces.downwards("storey"):
        lines = []
        for column in storey.columns:
            couple = forces.shear(column) * forces.length(column)
            if building.is_pinned(column):
                forces.response.moments[column] = ZERO
                lines.append(forces.find_moment([column.other], signed(-sheet.sense, couple)))
            else:
                lines.append(forces.find_moment([column, column.other], signed(-sheet.sense, couple / 2)))
        sheet.show(lines)


def _beam_moments_step(forces: MemberForces) -> None:
    sheet = forces.sheet
    sheet.step("approximate.beam_moments_title")
    sheet.explain("portal.beam_moments")
    for storey in forces.downwards("floor"):
        lines = []
        for beam in storey.beams:
            line = forces.find_moment([beam, beam.other], statics.balancing_moment(forces, beam.near))
            lines.append(noted(line, "approximate.at", joint=beam.near))
        last = storey.joints[-1]
        sheet.show([*lines, statics.check_line(map(forces.moment, sheet.structure.ends_at[last]), last)])
