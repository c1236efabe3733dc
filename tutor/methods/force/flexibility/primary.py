"""The primary structure, under the loads and under a unit value of each redundant."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from tutor.algebra.number import ONE
from tutor.mechanics import actions
from tutor.mechanics.statics.forces import Force, reactions_of, tensions_of
from tutor.methods.common.brevity import unprinted
from tutor.methods.force.figures.primary import Mark, draw_cases, draw_primary
from tutor.methods.force.flexibility.standard_results import Standard, standard_results
from tutor.methods.force.flexibility.symmetry import by_symmetry
from tutor.methods.force.releases import primary_structure
from tutor.methods.force.statics import state_degree
from tutor.methods.force.statics.case import Case, dimension_of, name_of, unloaded
from tutor.methods.force.statics.cases import Primary
from tutor.methods.force.statics.tables import moment_table
from tutor.model.structure import Structure
from tutor.notation.terms import Name, Term
from tutor.solution.blocks import Cell, Figure, Paragraph, Text

MOST_WORKED = 6
"""With more redundants the working runs to many pages, so what is routine is shown for the first of them only."""
_MOST_DRAWN = 3


class Redundant(NamedTuple):
    force: Force
    number: int
    unknown: Name
    case: Case


class Cases(NamedTuple):
    loads: Case
    redundants: list[Redundant]
    standard: Standard | None
    settled: dict[Name, Term]
    """What symmetry makes some of the redundants."""


def primary_steps(primary: Primary, active: Sequence[Force]) -> Cases:
    """The figure of the cases comes first, since their equations refer to it."""
    sheet = primary.sheet
    sheet.step("force.primary_title")
    blocks = sheet.working.steps[-1].blocks
    unknowns = _name_redundants(primary, active)
    standard = standard_results(sheet, primary.redundants, active)
    with unprinted(sheet, bool(standard)):
        sheet.step("force.cases_title")
        cases = Cases(
            _load_case(primary), _unit_cases(primary, unknowns), standard, by_symmetry(sheet.problem, unknowns)
        )
        if sheet.structure.members:
            least = sheet.problem.options.least_work
            columns: list[tuple[Cell, Case]] = [
                (Text("force.derivative", m=r.case.moment_name, unknown=r.unknown, least=least), r.case)
                for r in cases.redundants
            ]
            moment_table(primary.tree, cases.loads, columns, primary.tree.origins)
    blocks.append(_figure(primary, cases))
    return cases


def _figure(primary: Primary, cases: Cases) -> Figure:
    sheet, structure, diagrams = primary.sheet, primary.sheet.structure, not cases.standard
    cut = any(r.force.kind in ("V", "N") and r.force.end in structure.member for r in cases.redundants)
    if len(cases.redundants) > _MOST_DRAWN:
        problem = replace(sheet.problem, structure=primary_structure(structure, primary.redundants))
        marks = [Mark(r.force, r.unknown) for r in cases.redundants]
        caption = Text("force.released_figure", cut=cut)
        return Figure(caption, partial(draw_primary, problem, primary.redundants, marks))
    views = [primary.view(cases.loads, diagram=diagrams)] * _is_loaded(structure)
    views += [primary.view(r.case, [Mark(r.force, r.unknown, is_unit=True)], diagrams) for r in cases.redundants]
    caption = Text(
        "force.cases_figure",
        loaded=_is_loaded(structure),
        unknowns=[r.unknown for r in cases.redundants],
        moments=any(view.profiles for view in views),
        bars=_keeps_bars(primary),
        side=sheet.problem.options.diagrams,
        cut=cut,
    )
    return Figure(caption, partial(draw_cases, views))


def _keeps_bars(primary: Primary) -> bool:
    return any(force not in primary.redundants for force in tensions_of(primary.sheet.structure))


def _is_loaded(structure: Structure) -> bool:
    return bool(actions.on_all(structure, structure.joints, structure.members))


def _name_redundants(primary: Primary, redundants: Sequence[Force]) -> dict[Force, Name]:
    """The one redundant of a truss is R, as in the lecture notes."""
    sheet, structure = primary.sheet, primary.sheet.structure
    letter = sheet.free_letter("XYZ", ["1"])
    unknowns = {force: Name(letter, str(i), role="unknown") for i, force in enumerate(redundants, 1)}
    if is_lone := len(redundants) == 1 and not structure.members and not sheet.is_taken(Name("R")):
        unknowns = {redundants[0]: Name("R", role="unknown")}
    state_degree(sheet, primary.redundants, "r" if is_lone else "R")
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
    sheet.say("force.choice", redundants=listed, named=len(sheet.problem.options.redundants))
    return unknowns


def _place(structure: Structure, force: Force) -> dict[str, object]:
    """What the wording needs to describe a redundant."""
    return {
        "kind": "bar" if force.is_bar(structure) else force.kind,
        "joint": force.joint,
        "member": structure.element[force.end].name if force.far else None,
    }


def _load_case(primary: Primary) -> Case:
    sheet, loads = primary.sheet, primary.load_case()
    if _is_loaded(sheet.structure):
        _solve(primary, loads, Text("force.under_loads", P=loads.bar_name if _keeps_bars(primary) else None))
    else:
        sheet.say("force.no_loads")
        primary.leave_unstressed(loads)
    _keep(loads, "0", primary.redundants)
    return loads


def _unit_cases(primary: Primary, unknowns: Mapping[Force, Name]) -> list[Redundant]:
    sheet, structure, redundants = primary.sheet, primary.sheet.structure, []
    for number, (force, unknown) in enumerate(unknowns.items(), 1):
        case = primary.unit_case(unloaded(structure), {force: ONE * (sheet.sense if force.is_couple else 1)})
        fields = {"k": case.bar_name if _keeps_bars(primary) else None, "name": case.name(force), "mark": case.mark}
        key = "force.truss_under_unit" if fields["k"] and not structure.members else "force.under_unit"
        _solve(primary, case, Text(key, unknown=unknown, **fields))
        _keep(case, str(number), primary.redundants)
        redundants.append(Redundant(force, number, unknown, case))
    return redundants


def _solve(primary: Primary, case: Case, heading: Text) -> None:
    """A case that the table shows in full needs no heading."""
    blocks = primary.sheet.working.steps[-1].blocks
    start = len(blocks)
    heading.fields["marked"] = primary.solve(case)
    if len(blocks) > start:
        blocks.insert(start, Paragraph(heading))


def _keep(case: Case, number: str, released: Sequence[Force]) -> None:
    """Such as P_AB and k1_AB for a bar, and Ry0_A and Ry1_A for a reaction."""
    bars = tensions_of(case.structure)
    for force in (*reactions_of(case.structure), *bars):
        if force not in released and case.values.get(force):
            kind = f"{force.kind}{number}" if force not in bars else f"k{number}" if case.unit else "P"
            unit = "" if case.unit else case.sheet.unit(dimension_of(force))
            case.sheet.keep(f"{kind}_{force.name.partition('_')[2]}", case.name(force), case.shown(force), unit)
