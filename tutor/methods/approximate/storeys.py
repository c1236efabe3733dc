"""Storeys under lateral load: where their hinges are assumed, and the shears that they carry."""

from __future__ import annotations

from functools import partial

from tutor.algebra.number import Number
from tutor.mechanics import actions
from tutor.methods.approximate.building import Building, Storey
from tutor.methods.approximate.figures.buildings import Hinge, draw_hinges
from tutor.methods.approximate.member_forces import MemberForces
from tutor.model import units
from tutor.model.geometry import RIGHT
from tutor.notation.terms import Name, add_up
from tutor.solution.blocks import Text

StoreyShears = dict[Storey, Name]


def hinge_depth(building: Building, storey: Storey) -> Number:
    """How far the storey's hinges lie below its floor."""
    return building.length(storey.columns[0]) / (1 if building.is_pinned(storey.columns[0]) else 2)


def redundants(building: Building) -> tuple[int, int]:
    """The closed panels, each of which has three, and the pinned feet, each of which takes one away."""
    return len(building.right), sum(map(building.is_pinned, building.storeys[0].columns))


def assumptions_step(forces: MemberForces) -> None:
    sheet = forces.sheet
    building, method = forces.building, sheet.working.method
    panels, pins = redundants(building)
    columns = [c for storey in building.storeys for c in storey.columns if not building.is_pinned(c)]
    hinges = [Hinge(end, building.length(end) / 2) for end in (*building.right.values(), *columns)]
    left = 3 * panels - pins - len(hinges)
    sheet.step("approximate.assumptions_title")
    sheet.explain("approximate.degree", panels=panels, pins=pins, degree=3 * panels - pins)
    sheet.say("approximate.hinges", beams=panels, columns=len(columns), pinned=bool(pins), left=left)
    sheet.figure(Text("approximate.hinges_figure"), partial(draw_hinges, sheet.problem, hinges))
    sheet.say(f"{method}.assumption", left=left, shares=sheet.problem.options.shares)


def storey_shears_step(forces: MemberForces) -> StoreyShears:
    sheet = forces.sheet
    sheet.step("approximate.storey_shears_title")
    sheet.say("approximate.storey_shears", several=len(forces.building.storeys) > 1)
    shears: StoreyShears = {}
    lines = []
    for storey in forces.downwards():
        loads = actions.components(actions.on_all(sheet.structure, storey.joints, ()), RIGHT)
        formula = add_up([*list(shears.values())[-1:], *loads])
        shears[storey], line = forces.find(f"Q_{storey.number}", Name("Q", str(storey.number)), formula, units.FORCE)
        lines.append(line)
    sheet.show(lines)
    return shears


def cuts(forces: MemberForces) -> dict[Storey, Number]:
    """The storeys whose free bodies are drawn, with the depth of each cut. A tall frame shows three."""
    storeys = list(forces.downwards())
    return {storey: hinge_depth(forces.building, storey) for storey in (*storeys[:2], storeys[-1])}
