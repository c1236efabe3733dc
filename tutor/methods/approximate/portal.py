"""The portal method: each bay of a storey acts as a portal with hinges at the middle of its members."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from tutor.algebra.number import ONE, ZERO, total
from tutor.methods.approximate import statics
from tutor.methods.approximate.building import Building, Storey
from tutor.methods.approximate.member_forces import MemberForces, listed
from tutor.methods.approximate.requirements import refusal, require_feet_alike, require_lateral
from tutor.methods.approximate.results import complete
from tutor.methods.approximate.statement import begin
from tutor.methods.approximate.storeys import assumptions_step, hinge_depth, storey_shears, storeys_figure
from tutor.methods.common.worked_table import working
from tutor.model.problem import Problem
from tutor.model.structure import End
from tutor.notation.terms import Name, Term, Value, evaluate, map_leaves, signed
from tutor.solution.blocks import Text
from tutor.solution.working import Working

NAME = "portal"

_Shares = Iterator[tuple[list[End], Term]]
"""Columns that take the same shear, with its formula."""


def solve(problem: Problem) -> Working:
    forces = begin(problem, NAME, _require_portals)
    assumptions_step(forces)
    forces.work(_columns_step, _beams_step, statics.axial_step)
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


def _columns_step(forces: MemberForces) -> None:
    sheet, building = forces.sheet, forces.building
    lowest = building.storeys[0]
    by_width = sheet.problem.options.shares == "bay-width"
    sheet.step("portal.columns_title")
    shears = storey_shears(forces)
    sheet.say("portal.columns", by_width=by_width, bays=len(lowest.beams), pinned=building.is_pinned(lowest.columns[0]))
    if by_width:
        _name_width(forces)
    storeys_figure(forces)
    # In symbols the arithmetic would only repeat its result.
    is_plain = sheet.problem.is_symbolic
    heads = ("arm", "moment from arm") if is_plain else ("shear times arm", Name("M"))
    table = forces.table("column", "share", Name("V"), *heads)
    for storey in forces.downwards(table):
        share = _by_width if by_width and len(storey.beams) > 1 else _interior_double
        for columns, formula in share(forces, storey, shears[storey]):
            shear, couple = forces.find_shear(columns, formula), forces.shear(columns[0]) * forces.length(columns[0])
            ends = [column.other for column in columns]
            if building.is_pinned(columns[0]):
                forces.response.moments |= dict.fromkeys(columns, ZERO)
                moment = forces.find_moment(ends, signed(-sheet.sense, couple))
            else:
                moment = forces.find_moment([*columns, *ends], signed(-sheet.sense, couple / 2))
            if is_plain:
                part = evaluate(map_leaves(formula, partial(_as_one, shears[storey])))
                table.row(listed(columns), part, shear, hinge_depth(building, storey), moment)
            else:
                table.row(listed(columns), working(shear), shear, working(moment), moment)
    table.close()
    forces.found.add("drift")


def _as_one(name: Name, leaf: Term) -> Term:
    return Value(ONE) if leaf == name else leaf


def _name_width(forces: MemberForces) -> None:
    sheet, building = forces.sheet, forces.building
    width = total(map(building.length, building.storeys[0].beams))
    if width.symbols and width.size > 1 and not sheet.named(width):
        sheet.say_let("portal.width", [sheet.let(Name(sheet.free_letter("BWS")), width)])


def _interior_double(forces: MemberForces, storey: Storey, shear: Name) -> _Shares:
    left, *interior, right = storey.columns
    yield [left, right], shear / (2 * len(storey.beams))
    if interior:
        yield interior, 2 * shear / (2 * len(storey.beams))


def _by_width(forces: MemberForces, storey: Storey, shear: Name) -> _Shares:
    building = forces.building
    width = total(map(building.length, storey.beams))
    for column in storey.columns:
        supported = total(building.length(beam) for beam in building.beams_at(column.far)) / 2
        yield [column], shear * (Value(supported) / width)


def _beams_step(forces: MemberForces) -> None:
    sheet = forces.sheet
    sheet.step("approximate.beams_title")
    sheet.say("portal.beams")
    statics.joints_figure(forces)
    table = forces.table("beam", "balance at left end", Name("M"), Name("L"), "shear from equal moments")
    for storey in forces.downwards(table):
        for beam in storey.beams:
            moment = forces.find_moment([beam, beam.other], statics.balancing_moment(forces, beam.near))
            shear = statics.shear_line(forces, beam)
            table.row(beam.label, working(moment), moment, statics.length_cell(forces.building.length(beam)), shear)
        if len(storey.beams) > 1 and not sheet.problem.is_symbolic:
            last = storey.joints[-1]
            check = statics.check_line(map(forces.moment, sheet.structure.ends_at[last]))
            table.row(Text("approximate.check_at", joint=last), working(check), check, "", "")
    table.close()
