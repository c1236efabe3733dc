"""The cantilever method: the columns of a storey resist its moment as the fibres of a beam's section do."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from tutor.algebra.number import ONE, ZERO, Number
from tutor.mechanics import actions
from tutor.methods.approximate import statics
from tutor.methods.approximate.building import Building, Storey
from tutor.methods.approximate.member_forces import MemberForces
from tutor.methods.approximate.requirements import require_feet_alike, require_lateral
from tutor.methods.approximate.results import complete
from tutor.methods.approximate.statement import begin
from tutor.methods.approximate.storeys import (
    StoreyShears,
    assumptions_step,
    hinge_depth,
    storey_shears,
    storeys_figure,
)
from tutor.methods.common.worked_table import working
from tutor.model import units
from tutor.model.geometry import Vector
from tutor.model.problem import Problem
from tutor.model.structure import End
from tutor.notation.terms import Name, Term, Value, add_up, bracketed, evaluate, signed, times
from tutor.solution.blocks import Text
from tutor.solution.working import Working

NAME = "cantilever"


@dataclass(frozen=True, eq=False)
class _Section:
    """The columns of a storey, seen as one cross-section."""

    areas: list[Number]
    distances: list[Number]
    """Of each column from the centroid, positive on its left."""
    inertia: Name


def solve(problem: Problem) -> Working:
    forces = begin(problem, NAME, _require)
    assumptions_step(forces)
    sections = _centroid_step(forces)
    shears = _column_forces_step(forces, sections)
    forces.work(_beams_step, partial(_columns_step, shears=shears), statics.axial_step)
    return complete(forces, problem, with_drift=True)


def _require(problem: Problem, method: str) -> Building:
    building = require_lateral(problem, method)
    require_feet_alike(problem, building, method)
    return building


def _centroid_step(forces: MemberForces) -> dict[Storey, _Section]:
    sheet = forces.sheet
    structure, stated = sheet.structure, sheet.problem.areas
    alike: dict[tuple[tuple[Number, Number], ...], list[Storey]] = {}
    for storey in forces.downwards():
        columns = ((structure.joints[c.near].x, stated.get(structure.member[c].start, ONE)) for c in storey.columns)
        alike.setdefault(tuple(columns), []).append(storey)
    has_area = [structure.member[column].start in stated for column in forces.building.above.values()]
    sheet.step("cantilever.centroid_title")
    sheet.say(
        "cantilever.section",
        every=all(has_area),
        some=any(has_area),
        inertia=_inertia(forces, ""),
        alike=len(alike) == 1 < len(forces.building.storeys),
    )
    sections: dict[Storey, _Section] = {}
    for layout, storeys in alike.items():
        if len(alike) > 1:
            sheet.say("cantilever.these_storeys", numbers=sorted(storey.number for storey in storeys))
        areas, places = [area for _, area in layout], [x - layout[0][0] for x, _ in layout]
        mark = str(storeys[-1].number) if len(alike) > 1 else ""
        sections |= dict.fromkeys(storeys, _section(forces, storeys, areas, places, mark))
    return sections


def _inertia(forces: MemberForces, mark: str) -> Name:
    return Name("J" if any(symbol.startswith("I") for symbol in forces.sheet.problem.symbols) else "I", mark)


def _section(
    forces: MemberForces, storeys: list[Storey], areas: list[Number], places: list[Number], mark: str
) -> _Section:
    sheet = forces.sheet
    first_moments = add_up(
        times(area, bracketed(Value(x)) if x.size > 1 else Value(x)) for area, x in zip(areas, places)
    )
    symbol = Name("x", mark, bar=True)
    centroid, centroid_line = forces.chain([symbol], first_moments / add_up(map(Value, areas)), units.LENGTH)
    distances = [centroid - x for x in places]
    sheet.show([centroid_line])
    table = forces.table("columns", Name("A"), Name("x"), Text("cantilever.distance", centroid=symbol))
    for column, area, x, d in zip(storeys[-1].columns, areas, places, distances):
        table.row(_line(column), area, x, d)
    table.close(across=True)
    second_moments = add_up(times(area, Value(d) ** 2) for area, d in zip(areas, distances) if d)
    inertia = _inertia(forces, mark)
    value, inertia_line = forces.chain([inertia], second_moments, None)
    sheet.show([forces.named(inertia, inertia_line)])
    for storey in storeys:
        sheet.keep(f"xc_{storey.number}", symbol, centroid, sheet.unit(units.LENGTH))
        sheet.keep(f"Ic_{storey.number}", inertia, value)
    return _Section(areas, distances, inertia.valued(value))


def _line(column: End) -> Text:
    return Text("cantilever.line", foot=column.near)


def _storey_moments(forces: MemberForces) -> dict[Storey, Name]:
    sheet = forces.sheet
    moments, lines, loads = {}, [], []
    for storey in forces.downwards():
        loads += actions.on_all(sheet.structure, storey.joints, ())
        hinge = sheet.structure.joints[storey.joints[0]] - Vector(ZERO, hinge_depth(forces.building, storey))
        symbol, formula = Name("M", f"o,{storey.number}"), add_up(actions.moments(loads, hinge, sheet.sense))
        moments[storey], line = forces.find(f"Mo_{storey.number}", symbol, formula, units.MOMENT)
        lines.append(forces.named(moments[storey], line))
    sheet.show(lines)
    return moments


def _column_forces_step(forces: MemberForces, sections: dict[Storey, _Section]) -> StoreyShears:
    sheet, building = forces.sheet, forces.building
    sheet.step("approximate.column_forces_title")
    # The storey shears serve only as a check, unless their names shorten the forces in symbols.
    shears = storey_shears(forces, printed=len(sheet.problem.load_symbols) > 1)
    sheet.say(
        "cantilever.overturning",
        convention=sheet.problem.convention,
        several=len(building.storeys) > 1,
        numbered=len(sheet.problem.load_symbols) > 1,
    )
    moments = _storey_moments(forces)
    storeys_figure(forces, {storey: section.distances[0] for storey, section in sections.items()})
    inertia = _inertia(forces, "")
    sheet.say("cantilever.stress", sense=sheet.sense, inertia=inertia)
    for section in dict.fromkeys(sections.values()):
        storeys = [storey for storey in forces.downwards() if sections[storey] is section]
        table = forces.table("storey", Name("M", "o"), *map(_line, storeys[-1].columns))
        for storey in storeys:
            lines = []
            for column, area, distance in zip(storey.columns, section.areas, section.distances):
                own = sheet.letter("A", area, "", column.label) * sheet.letter("d", distance, "", column.label)
                lines.append(forces.find_axial(column, signed(sheet.sense, moments[storey] * own / section.inertia)))
            table.row(str(storey.number), evaluate(moments[storey]), *lines)
        table.close()
    return shears


def _lifting(forces: MemberForces, joint: str) -> list[Term]:
    """The upward forces on a joint, but for that of the beam on its right."""
    building = forces.building
    left = [forces.shear(building.left[joint])] if joint in building.left else []
    above = [forces.axial(building.above[joint])] if joint in building.above else []
    return [force for force in (*left, *above, -forces.axial(building.below[joint].other)) if evaluate(force)]


def _beams_step(forces: MemberForces) -> None:
    sheet = forces.sheet
    sheet.step("cantilever.beams_title")
    sheet.say("cantilever.beams", several=len(forces.building.storeys) > 1)
    table = forces.table("beam", "vertical at left end", Name("V"), Name("L"), "moment from shear")
    for storey in forces.downwards(table):
        for beam in storey.beams:
            shear = forces.find_shear([beam], add_up(_lifting(forces, beam.near)))
            couple = forces.shear(beam) * forces.length(beam)
            moment = forces.find_moment([beam, beam.other], signed(-sheet.sense, couple / 2))
            table.row(beam.label, working(shear), shear, statics.length_cell(forces.building.length(beam)), moment)
        if len(storey.beams) > 1 and not sheet.problem.is_symbolic:
            check = statics.check_line(_lifting(forces, storey.joints[-1]))
            table.row(Text("approximate.check_at", joint=storey.joints[-1]), working(check), check, "", "")
    table.close()


def _columns_step(forces: MemberForces, shears: StoreyShears) -> None:
    sheet, building = forces.sheet, forces.building
    pinned = building.is_pinned(building.storeys[0].columns[0])
    sheet.step("approximate.columns_title")
    sheet.say("cantilever.columns", pinned=pinned, several=len(building.storeys) > 1)
    statics.joints_figure(forces)
    table = forces.table("column", "balance at top", Name("M"), "arm", "shear over arm")
    for storey in forces.downwards(table):
        for column in storey.columns:
            forces.response.moments[column] = ZERO
            ends = [column.other] if building.is_pinned(column) else [column.other, column]
            moment = forces.find_moment(ends, statics.balancing_moment(forces, column.far))
            arm = hinge_depth(building, storey)
            shear = forces.find_shear([column], signed(-sheet.sense, forces.moment(column.other) / arm))
            table.row(column.label, working(moment), moment, statics.length_cell(arm), shear)
    table.close()
    statics.check_storeys(forces, shears)
    forces.found.add("drift")
