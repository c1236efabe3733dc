"""The primary structure, under the loads and under a unit value of each redundant."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from tutor.algebra.number import ONE
from tutor.mechanics import actions
from tutor.mechanics.statics.forces import REACTIONS, Force, reactions_of, tensions_of
from tutor.methods.force.figures.primary import Mark, draw_primary
from tutor.methods.force.releases import primary_structure
from tutor.methods.force.statics.case import Case, dimension_of, name_of, unloaded
from tutor.methods.force.statics.cases import Primary
from tutor.methods.force.statics.moments import origins_table
from tutor.model.structure import Structure
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Text

MOST_WORKED = 6
"""With more redundants the working runs to many pages, so what is routine is shown for the first of them only."""


class Redundant(NamedTuple):
    force: Force
    unknown: Name
    case: Case


class Cases(NamedTuple):
    loads: Case
    redundants: list[Redundant]


def primary_step(primary: Primary, redundants: Sequence[Force]) -> dict[Force, Name]:
    sheet, structure = primary.sheet, primary.sheet.structure
    letter = sheet.free_letter("XYZ", ["1"])
    unknowns = {force: Name(letter, str(i), role="unknown") for i, force in enumerate(redundants, 1)}
    listed = [
        Text(
            "force.redundant",
            described=len(unknowns) <= MOST_WORKED,
            unknown=unknown,
            name=name_of(sheet.problem, force),
            **_place(structure, force),
        )
        for force, unknown in unknowns.items()
    ]
    sheet.say(
        "force.primary",
        redundants=listed,
        named=len(sheet.problem.options.redundants),
        least=sheet.problem.options.least_work,
    )
    problem = replace(sheet.problem, structure=primary_structure(structure, primary.redundants))
    cut = any(force.kind in ("V", "N") and force.end in structure.member for force in redundants)
    marks = [Mark(force, unknown) for force, unknown in unknowns.items()]
    sheet.figure(
        Text("force.primary_figure", count=len(marks), cut=cut),
        partial(draw_primary, problem, primary.redundants, marks),
    )
    if structure.members:
        origins_table(sheet, primary.tree)
    return unknowns


def _place(structure: Structure, force: Force) -> dict[str, object]:
    """What the wording needs to describe a redundant."""
    return {
        "kind": "bar" if force.is_bar(structure) else force.kind,
        "joint": force.joint,
        "member": structure.element[force.end].name if force.far else None,
    }


def case_steps(primary: Primary, unknowns: Mapping[Force, Name]) -> Cases:
    sheet, structure = primary.sheet, primary.sheet.structure
    least, framed = sheet.problem.options.least_work, bool(structure.members)
    sheet.step("force.loads_title")
    loads = primary.load_case()
    if actions.on_all(structure, structure.joints, structure.members):
        sheet.say("force.loads", bars=bool(structure.bars), P=loads.bar_name, convention=sheet.problem.convention)
        primary.solve(loads)
        sheet.add(primary.figure(loads, Text("force.case_figure", unknown=None, members=framed)))
    else:
        sheet.say("force.no_loads")
        primary.leave_unstressed(loads)
    _keep(loads, "0", primary.redundants)
    redundants: list[Redundant] = []
    for force, unknown in unknowns.items():
        sheet.step("force.unit_title", unknown=unknown)
        case = primary.unit_case(unloaded(structure), {force: ONE * (sheet.sense if force.is_couple else 1)})
        fields = {"members": framed, "bars": bool(structure.bars), "m": case.moment_name, "k": case.bar_name}
        fields |= _place(structure, force) | {"way": None if force.far else sheet.direction(ONE, REACTIONS[force.kind])}
        sheet.say("force.unit", unknown=unknown, name=case.name(force), least=least, first=not redundants, **fields)
        if redundants and len(unknowns) > MOST_WORKED:
            primary.solve(case)
        else:
            caption = Text("force.case_figure", unknown=unknown, members=framed)
            primary.solve_unit(case, caption, Mark(force, Value(ONE)))
        _keep(case, unknown.sub, primary.redundants)
        redundants.append(Redundant(force, unknown, case))
    return Cases(loads, redundants)


def _keep(case: Case, number: str, released: Sequence[Force]) -> None:
    """Such as P_AB and k1_AB for a bar, and Ry0_A and Ry1_A for a reaction."""
    bars = tensions_of(case.structure)
    for force in (*reactions_of(case.structure), *bars):
        if force not in released and case.values.get(force):
            kind = f"{force.kind}{number}" if force not in bars else f"k{number}" if case.unit else "P"
            unit = "" if case.unit else case.sheet.unit(dimension_of(force))
            case.sheet.keep(f"{kind}_{force.name.partition('_')[2]}", case.name(force), case.shown(force), unit)
