"""The cantilever method: the columns of a storey resist its moment as the fibres of a beam's section do."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from tutor.algebra.number import ONE, ZERO, Number
from tutor.mechanics import actions
from tutor.methods.approximate import statics
from tutor.methods.approximate.building import Building, Storey
from tutor.methods.approximate.figures.buildings import draw_storeys
from tutor.methods.approximate.member_forces import MemberForces, noted
from tutor.methods.approximate.requirements import require_feet_alike, require_lateral
from tutor.methods.approximate.results import complete
from tutor.methods.approximate.statement import begin
from tutor.methods.approximate.storeys import (
    assumptions_step,
    cuts,
    hinge_depth,
    storey_shears_step,
)
from tutor.methods.common.cells import with_digits
from tutor.model import units
from tutor.model.geometry import Vector
from tutor.model.problem import Problem
from tutor.notation.terms import Name, Term, Value, add_up, signed
from tutor.solution.blocks import Text
from tutor.solution.working import Working

NAME = "cantilever"


class _Section(NamedTuple):
    """The columns of a storey, seen as one cross-section."""

    areas: list[Number]
    distances: list[Number]
    """Of each column from the centroid, positive on its left."""
    inertia: Name


def solve(problem: Problem) -> Working:
    forces = begin(problem, NAME, _require)
    assumptions_step(forces)
    sections = _centroid_step(forces)
    shears = storey_shears_step(forces)
    _column_forces_step(forces, sections, _storey_moments_step(forces))
    _beam_shears_step(forces)
    _beam_moments_step(forces)
    _column_moments_step(forces)
    statics.column_shears_step(forces, shears)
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
    sheet.say("cantilever.centroid", every=all(has_area), some=any(has_area), inertia=_inertia(forces, ""))
    sections: dict[Storey, _Section] = {}
    for layout, storeys in alike.items():
        if len(forces.building.storeys) > 1:
            sheet.say("cantilever.storeys", numbers=sorted(storey.number for storey in storeys), every=len(alike) == 1)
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
    first_moments = add_up(Value(area) * x for area, x in zip(areas, places))
    symbol = Name("x", mark, bar=True)
    centroid, centroid_line = forces.chain([symbol], first_moments / add_up(map(Value, areas)), units.LENGTH)
    distances = [centroid - x for x in places]
    second_moments = add_up(Value(area) * Value(d) ** 2 for area, d in zip(areas, distances))
    inertia = _inertia(forces, mark)
    value, inertia_line = forces.chain([inertia], second_moments, None)
    sheet.show([centroid_line])
    differences = [Value(centroid) - x for x in places]
    sheet.table(
        [Text("approximate.heading", subject="column"), Name("A"), Name("x"), symbol - Name("x"), Name("d")],
        [
            [column.label, Value(area), Value(x), *with_digits([difference], difference, sheet.scope.style), Value(d)]
            for column, area, x, difference, d in zip(storeys[0].columns, areas, places, differences, distances)
        ],
    )
    sheet.show([inertia_line])
    for storey in storeys:
        sheet.keep(f"xc_{storey.number}", symbol, centroid, sheet.unit(units.LENGTH))
        sheet.keep(f"Ic_{storey.number}", inertia, value)
    return _Section(areas, distances, inertia.valued(value))


def _storey_moments_step(forces: MemberForces) -> dict[Storey, Name]:
    sheet = forces.sheet
    structure, building = sheet.structure, forces.building
    sheet.step("cantilever.storey_moments_title")
    sheet.say("cantilever.storey_moments", pinned=building.is_pinned(building.storeys[0].columns[0]))
    moments, lines, loads = {}, [], []
    for storey in forces.downwards():
        loads += actions.on_all(structure, storey.joints, ())
        hinge = structure.joints[storey.joints[0]] - Vector(ZERO, hinge_depth(building, storey))
        symbol, formula = Name("M", f"o,{storey.number}"), add_up(actions.moments(loads, hinge, sheet.sense))
        moments[storey], line = forces.find(f"Mo_{storey.number}", symbol, formula, units.MOMENT)
        lines.append(line)
    sheet.show(lines)
    return moments


def _column_forces_step(forces: MemberForces, sections: dict[Storey, _Section], moments: dict[Storey, Name]) -> None:
    sheet = forces.sheet
    sheet.step("approximate.column_forces_title")
    sheet.explain("cantilever.column_forces", sense=sheet.sense, inertia=_inertia(forces, ""))
    for storey in forces.downwards("storey"):
        section, lines = sections[storey], []
        for column, area, distance in zip(storey.columns, section.areas, section.distances):
            own = sheet.letter("A", area, "", column.label) * sheet.letter("d", distance, "", column.label)
            lines.append(forces.find_axial(column, signed(sheet.sense, moments[storey] * own / section.inertia)))
        sheet.show(lines)
    drawn = cuts(forces)
    centroids = {storey: sections[storey].distances[0] for storey in drawn}
    caption = Text("cantilever.storeys_figure", numbers=[storey.number for storey in drawn])
    sheet.figure(
        caption, partial(draw_storeys, sheet.problem, forces.building, drawn, forces.response, centroids), False
    )


def _lifting(forces: MemberForces, joint: str) -> list[Term]:
    """The upward forces on a joint, but for that of the beam on its right."""
    building = forces.building
    left = [forces.shear(building.left[joint])] if joint in building.left else []
    above = [forces.axial(building.above[joint])] if joint in building.above else []
    return [*left, *above, -forces.axial(building.below[joint].other)]


def _beam_shears_step(forces: MemberForces) -> None:
    forces.sheet.step("approximate.beam_shears_title")
    forces.sheet.explain("cantilever.beam_shears")
    for storey in forces.downwards("floor"):
        lines = []
        for beam in storey.beams:
            line = forces.find_shear([beam], add_up(_lifting(forces, beam.near)))
            lines.append(noted(line, "approximate.at", joint=beam.near))
        last = storey.joints[-1]
        forces.sheet.show([*lines, statics.check_line(_lifting(forces, last), last)])


def _beam_moments_step(forces: MemberForces) -> None:
    sheet = forces.sheet
    sheet.step("approximate.beam_moments_title")
    sheet.explain("cantilever.beam_moments", sense=sheet.sense)
    for storey in forces.downwards("floor"):
        sheet.show(
            forces.find_moment([beam, beam.other], signed(-sheet.sense, forces.shear(beam) * forces.length(beam) / 2))
            for beam in storey.beams
        )


def _column_moments_step(forces: MemberForces) -> None:
    building = forces.building
    forces.sheet.step("approximate.column_moments_title")
    pinned = building.is_pinned(building.storeys[0].columns[0])
    forces.sheet.explain("cantilever.column_moments", pinned=pinned, several=len(building.storeys) > 1)
    for storey in forces.downwards("storey"):
        lines = []
        for column in storey.columns:
            forces.response.moments[column] = ZERO
            ends = [column.other] if building.is_pinned(column) else [column.other, column]
            line = forces.find_moment(ends, statics.balancing_moment(forces, column.far))
            lines.append(noted(line, "approximate.at", joint=column.far))
        forces.sheet.show(lines)
