"""The columns: their share of the beams' moments, and the forces that keep the floors from swaying."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from tutor.algebra.functions import substitute
from tutor.algebra.number import ZERO, Number
from tutor.methods.approximate import statics
from tutor.methods.approximate.member_forces import MemberForces
from tutor.methods.common.brevity import by_name
from tutor.methods.common.directions import way_of
from tutor.methods.common.worked_table import working
from tutor.model import units
from tutor.model.geometry import RIGHT
from tutor.model.loads import JointForce
from tutor.model.problem import Problem
from tutor.notation.terms import Name, add_up, evaluate
from tutor.solution.working import Result


def columns_step(forces: MemberForces, holding: dict[str, Result]) -> None:
    """Adds to `holding` the forces that keep the floors from swaying."""
    forces.sheet.step("approximate.columns_title")
    _share_moments(forces)
    _column_shears(forces)
    holding |= _hold_floors(forces)
    forces.found |= holding.keys()


def _share_moments(forces: MemberForces) -> None:
    sheet, building = forces.sheet, forces.building
    table, balanced = forces.table("joint", "balance", "each column"), []
    for storey in forces.downwards(table):
        for joint in storey.joints:
            ends, beams = building.columns_at(joint), add_up(map(forces.moment, building.beams_at(joint)))
            line = forces.find_moment(ends, -(beams if len(ends) == 1 else beams / 2))
            if evaluate(beams):
                table.row(joint, working(line), line)
            else:
                balanced.append(joint)
    sheet.say("inflection-points.joints", several=len(building.storeys) > 1, balanced=balanced)
    table.close()


def _column_shears(forces: MemberForces) -> None:
    building, moments = forces.building, forces.response.moments
    pinned = [building.is_pinned(column) for column in building.storeys[0].columns]
    table, unbent = (
        forces.table("column", Name("M", "t"), Name("M", "b"), Name("h"), "shear from column moments"),
        False,
    )
    for storey in forces.downwards(table):
        for column in storey.columns:
            is_fixed = storey.number == 1 and not building.is_pinned(column)
            moments.setdefault(column, ZERO)
            foot = forces.find_moment([column], forces.moment(column.other) / 2) if is_fixed else None
            shear, top = statics.shear_line(forces, column), evaluate(forces.moment(column.other))
            if top or moments[column]:
                table.row(
                    column.label,
                    top,
                    foot or evaluate(forces.moment(column)),
                    statics.length_cell(building.length(column)),
                    shear,
                )
            else:
                unbent = True
    forces.sheet.say("inflection-points.ends", fixed=not all(pinned), pinned=any(pinned), unbent=unbent)
    table.close()


def _hold_floors(forces: MemberForces) -> dict[str, Result]:
    """Where the column shears at a floor do not cancel, the force that holds it joins the loads on the sheet."""
    sheet = forces.sheet
    building = forces.building
    results, props, lines = {}, {}, []
    for storey in forces.downwards():
        above = [forces.shear(building.above[joint]) for joint in storey.joints if joint in building.above]
        formula = add_up([*map(forces.shear, storey.columns), *([-add_up(above)] if above else [])])
        if evaluate(formula):
            symbol = Name("H", f"f,{storey.number}")
            value, line = by_name(sheet, symbol, formula, units.FORCE)
            lines.append(replace(line, note=way_of(sheet, value, "x", units.FORCE)))
            props[storey.joints[-1]] = value
            results[f"H_{storey.number}"] = Result(symbol, value, sheet.unit(units.FORCE))
    sheet.say("inflection-points.held" if props else "inflection-points.no_sway", joints=list(props))
    sheet.show(lines)
    if props:
        sheet.say("inflection-points.held_remark", several=len(props) > 1)
        sheet.problem = _with_forces(sheet.problem, props)
    return results


def _with_forces(problem: Problem, forces: Mapping[str, Number]) -> Problem:
    added = (JointForce(joint, size, RIGHT) for joint, size in forces.items())
    structure = replace(problem.structure, forces=(*problem.structure.forces, *added))
    evaluated = problem.evaluated and _with_forces(
        problem.evaluated, {joint: substitute(size, problem.given) for joint, size in forces.items()}
    )
    return replace(problem, structure=structure, evaluated=evaluated)
