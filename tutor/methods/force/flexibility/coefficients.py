"""The gaps that the loads and the redundants open at the releases, by virtual work."""

from __future__ import annotations

from itertools import combinations_with_replacement
from typing import NamedTuple

from tutor.mechanics.statics.forces import Force
from tutor.methods.common.along_members import distance_letter
from tutor.methods.common.polynomials import polynomial
from tutor.methods.force.flexibility.primary import MOST_WORKED, Cases, Redundant
from tutor.methods.force.statics.cases import Primary
from tutor.methods.force.statics.displacements import formula_fields
from tutor.methods.force.statics.virtual_work import bar_table, is_in_pieces, show_extensions, strain_work, work_of
from tutor.model import units
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Cell, Text

_MOST_IN_FULL = 3


class Gap(NamedTuple):
    """At one release: under the loads, and for a unit value of each redundant. The names carry their values."""

    loads: Name
    flexibilities: list[Name]


def flexibility_step(primary: Primary, cases: Cases) -> dict[Force, Gap]:
    sheet, (loads, redundants) = primary.sheet, cases
    count, least = len(redundants), sheet.problem.options.least_work
    sheet.step("force.flexibility_title", least=least)
    fields = formula_fields(primary, loads, redundants[0].case) | {"marked": bool(redundants[0].case.mark)}
    sheet.say("force.flexibility", least=least, X=redundants[0].unknown.letter, single=count == 1, **fields)
    show_extensions(sheet)
    if sheet.structure.members:
        _moment_table(primary, cases)
    pairs = list(combinations_with_replacement(redundants, 2))
    products = [(loads, r.case) for r in redundants] + [(a.case, b.case) for a, b in pairs]
    columns = len(products) if count <= MOST_WORKED else 2 * count
    sums = bar_table(sheet, [loads, *(r.case for r in redundants)], products, columns)
    gaps: dict[Force, Name] = {}
    for (force, unknown, case), bars in zip(redundants, sums):
        name, dimension = Name("Δ", unknown.sub), units.PLAIN if force.is_couple else units.LENGTH
        value, lines = work_of(name, loads, case, bars, dimension, skip=primary.redundants)
        if cut_short := bool(gaps) and count > MOST_WORKED and is_in_pieces(lines):
            lines = [line for line in lines if not is_in_pieces([line])]
        sheet.say("force.gap", unknown=unknown, least=least, pieces=is_in_pieces(lines), cut_short=cut_short)
        sheet.show(lines)
        sheet.keep(f"Delta_{unknown.sub}", name, value, sheet.unit(dimension))
        gaps[force] = name.valued(value)
    sheet.say("force.coefficients", count=count, all_worked=count <= MOST_WORKED, least=least)
    found, shown = {}, []
    for (a, b), bars in zip(pairs, sums[count:]):
        name = _coefficient(a, b, count)
        value, lines = strain_work(name, a.case, b.case, bars, count <= _MOST_IN_FULL)
        shown += lines if count <= MOST_WORKED or a is redundants[0] else []
        sheet.keep(f"delta_{name.sub.replace(',', '-')}", name, value)
        found[a.force, b.force] = name.valued(value)
        found[b.force, a.force] = _coefficient(b, a, count).valued(value)
    sheet.show(shown)
    return {a.force: Gap(gaps[a.force], [found[a.force, b.force] for b in redundants]) for a in redundants}


def _coefficient(a: Redundant, b: Redundant, count: int) -> Name:
    return Name("δ", ("," if count > 9 else "").join((a.unknown.sub, b.unknown.sub)))


def _moment_table(primary: Primary, cases: Cases) -> None:
    sheet, x = primary.sheet, distance_letter(primary.sheet)
    least = sheet.problem.options.least_work
    varied = len({member.EI for member in sheet.structure.members}) > 1
    head: list[Cell] = [Text("moments.heading", column=0, x=x), x, *[Name("EI")] * varied, cases.loads.moment_name]
    head += [Text("force.derivative", m=r.case.moment_name, unknown=r.unknown, least=least) for r in cases.redundants]
    rows: list[list[Cell]] = []
    for member, end in zip(sheet.structure.members, primary.tree.origins):
        for segment in cases.loads.moments[end]:
            limits = Text("force.limits", start=Value(segment.start), stop=Value(segment.stop), origin=end.near)
            curves = [segment.moment, *(r.case.moments[end][0].moment for r in cases.redundants)]
            rows.append(
                [member.name, limits, *[Value(member.EI)] * varied, *(polynomial(curve, x) for curve in curves)]
            )
    sheet.table(head, rows)
