"""The columns: their share of the beams' moments, and the forces that keep the floors from swaying."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from tutor.algebra.functions import substitute
from tutor.algebra.number import ZERO, Number
from tutor.methods.approximate.member_forces import MemberForces, noted
from tutor.methods.common.directions import way_of
from tutor.model import units
from tutor.model.geometry import RIGHT
from tutor.model.loads import JointForce
from tutor.model.problem import Problem
from tutor.notation.terms import Name, add_up, evaluate
from tutor.solution.working import Result


def column_moments_step(forces: MemberForces) -> None:
    sheet = forces.sheet
    building = forces.building
    sheet.step("approximate.column_moments_title")
    sheet.explain("inflection-points.column_moments", several=len(building.storeys) > 1)
    for storey in forces.downwards("floor"):
        lines = []
        for joint in storey.joints:
            ends, beams = building.columns_at(joint), add_up(map(forces.moment, building.beams_at(joint)))
            line = forces.find_moment(ends, -(beams if len(ends) == 1 else beams / 2))
            lines.append(noted(line, "approximate.at", joint=joint))
        sheet.show(lines)
    columns = building.storeys[0].columns
    fixed = [column for column in columns if not building.is_pinned(column)]
    sheet.say("inflection-points.feet", fixed=bool(fixed), pinned=len(fixed) < len(columns))
    forces.response.moments |= dict.fromkeys(columns, ZERO)
    sheet.show(forces.find_moment([column], forces.moment(column.other) / 2) for column in fixed)


def hold_floors(forces: MemberForces) -> dict[str, Result]:
    """Where the column shears at a floor do not cancel, the force that holds it joins the loads on the sheet."""
    sheet = forces.sheet
    building = forces.building
    results, props, lines = {}, {}, []
    for storey in forces.downwards():
        above = [forces.shear(building.above[joint]) for joint in storey.joints if joint in building.above]
        formula = add_up([*map(forces.shear, storey.columns), *([-add_up(above)] if above else [])])
        if evaluate(formula):
            symbol = Name("H", f"f,{storey.number}")
            value, line = sheet.calculate(symbol, formula, units.FORCE)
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
