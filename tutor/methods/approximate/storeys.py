"""Storeys under lateral load: where their hinges are assumed, and the shears that they carry."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from tutor.algebra.number import Number
from tutor.mechanics import actions
from tutor.methods.approximate.building import Building, Storey
from tutor.methods.approximate.figures.storeys import draw_storeys
from tutor.methods.approximate.member_forces import MemberForces
from tutor.methods.common.brevity import is_short, unprinted
from tutor.model import units
from tutor.model.geometry import RIGHT
from tutor.notation.terms import Name, add_up, evaluate, substituted
from tutor.solution.blocks import Text

StoreyShears = dict[Storey, Name]


def hinge_depth(building: Building, storey: Storey) -> Number:
    """How far the storey's hinges lie below its floor."""
    return building.length(storey.columns[0]) / (1 if building.is_pinned(storey.columns[0]) else 2)


def redundants(building: Building) -> tuple[int, int]:
    """The closed panels, each of which has three, and the pinned feet, each of which takes one away."""
    return len(building.right), sum(map(building.is_pinned, building.storeys[0].columns))


def assumptions_step(forces: MemberForces) -> None:
    sheet, building = forces.sheet, forces.building
    panels, pins = redundants(building)
    columns = sum(not building.is_pinned(column) for column in building.above.values())
    degree = 3 * panels - pins
    left = degree - panels - columns
    sheet.step("approximate.assumptions_title")
    sheet.say("approximate.contraflexure", pinned=bool(pins), columns=bool(columns))
    sheet.say(f"{sheet.working.method}.assumed", left=left, shares=sheet.problem.options.shares)
    sheet.explain("approximate.count", panels=panels, pins=pins, degree=degree, hinges=panels + columns, left=left)


def storey_shears(forces: MemberForces, printed: bool = True) -> StoreyShears:
    sheet = forces.sheet
    shears: StoreyShears = {}
    lines = []
    for storey in forces.downwards():
        loads = actions.components(actions.on_all(sheet.structure, storey.joints, ()), RIGHT)
        above = [substituted(shear) if is_short(sheet, evaluate(shear)) else shear for shear in shears.values()]
        formula = add_up([*above[-1:], *loads])
        shears[storey], line = forces.find(f"Q_{storey.number}", Name("Q", str(storey.number)), formula, units.FORCE)
        lines.append(forces.named(shears[storey], line) if printed else line)
    with unprinted(sheet, not printed):
        sheet.say("approximate.storey_shear", several=len(forces.building.storeys) > 1)
        sheet.show(lines)
    return shears


def storeys_figure(forces: MemberForces, centroids: Mapping[Storey, Number] | None = None) -> None:
    """Of the top storey and the lowest, or one only where lever arms would repeat. It is drawn once all is known."""
    building, sheet = forces.building, forces.sheet
    top, lowest = building.storeys[-1], building.storeys[0]
    drawn = [lowest] if centroids and len(top.columns) == len(lowest.columns) else [top, lowest]
    depths = {storey: hinge_depth(building, storey) for storey in drawn}
    caption = Text(
        "approximate.cuts_figure",
        numbers=[storey.number for storey in depths],
        unit=None if sheet.problem.is_symbolic else sheet.unit(units.FORCE),
        several=len(building.storeys) > 1,
        arms=bool(centroids),
    )
    sheet.figure(caption, partial(draw_storeys, sheet.problem, building, depths, forces.response, centroids or {}))
