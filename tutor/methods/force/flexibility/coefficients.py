"""The gaps that the loads and the redundants open at the releases, by virtual work."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations_with_replacement
from typing import NamedTuple

from tutor.mechanics.statics.forces import Force
from tutor.methods.common.brevity import note_lines
from tutor.methods.force.flexibility.primary import MOST_WORKED, Cases, Redundant
from tutor.methods.force.statics.cases import Primary
from tutor.methods.force.statics.displacements import formula_fields
from tutor.methods.force.statics.tables import bar_table
from tutor.methods.force.statics.virtual_work import Work, rigidity_of, show_extensions, work_of
from tutor.model import units
from tutor.notation.terms import Name, Term, Value
from tutor.solution.blocks import Equation
from tutor.solution.worksheet import Sheet

_MOST_SET_UP = 3


class Gap(NamedTuple):
    """At one release: under the loads, and for a unit value of each redundant. The names carry their values."""

    loads: Name
    flexibilities: list[Name]


def flexibility_step(primary: Primary, cases: Cases) -> dict[Force, Gap]:
    sheet, (loads, redundants, standard, settled) = primary.sheet, cases
    count, least = len(redundants), sheet.problem.options.least_work
    sheet.step("force.flexibility_title", least=least)
    fields = formula_fields(primary, loads, redundants[0].case) | {"marked": not redundants[0].case.is_lone}
    unknown = redundants[0].unknown if count == 1 else Name(redundants[0].unknown.letter)
    sheet.say("force.displacements", least=least, X=unknown, single=count == 1, tabled=bool(standard), **fields)
    if standard:
        standard.state(sheet)
    show_extensions(sheet)
    if settled:
        sheet.say("force.by_symmetry", settled=list(settled.items()))
    pairs = list(combinations_with_replacement(redundants, 2))
    products = [(loads, r.case) for r in redundants] + [(a.case, b.case) for a, b in pairs]
    columns = len(products) if count <= MOST_WORKED else 2 * count
    sums = bar_table(sheet, [loads, *(r.case for r in redundants)], products, columns)
    gaps = [_gap(primary, cases, r, bars) for r, bars in zip(redundants, sums)]
    coefficients = [_coefficient(cases, a, b, bars) for (a, b), bars in zip(pairs, sums[count:])]
    needed = [(work, a) for work, (a, b) in zip(coefficients, pairs) if {a.unknown, b.unknown} - settled.keys()]
    shown = [work for work, a in needed if work.value and (count <= MOST_WORKED or standard or a.number == 1)]
    printed = [*shown, *(work for work, r in zip(gaps, redundants) if r.unknown not in settled)]
    left_out = (work for work in (*gaps, *coefficients) if work not in printed)
    note_lines(sheet, (Equation((work.name, Value(work.value))) for work in left_out))
    sheet.show(line for work, r in zip(gaps, redundants) if r.unknown not in settled for line in work.lines)
    sheet.show(line for work in shown for line in work.lines)
    if others := [bool(work.value) for work, _ in needed if work not in shown]:
        sheet.say("force.unlisted", zeros=not any(others))
    found = {}
    for (a, b), work in zip(pairs, coefficients):
        found[a.force, b.force], found[b.force, a.force] = work.name, _name(b, a, count).valued(work.value)
    return {a.force: Gap(gap.name, [found[a.force, b.force] for b in redundants]) for a, gap in zip(redundants, gaps)}


def _gap(primary: Primary, cases: Cases, own: Redundant, bars: Term) -> Work:
    sheet, name = primary.sheet, Name("Δ", str(own.number))
    terms = cases.standard and cases.standard.terms(own.force, None, rigidity_of(sheet))
    is_worked = own.number == 1 or len(cases.redundants) <= MOST_WORKED
    work = work_of(
        name, cases.loads, own.case, bars, "integrated" if is_worked else "values", terms, primary.redundants
    )
    _keep(sheet, f"Delta_{own.number}", work, sheet.unit(units.PLAIN if own.force.is_couple else units.LENGTH))
    return work


def _coefficient(cases: Cases, a: Redundant, b: Redundant, bars: Term) -> Work:
    sheet, count = cases.loads.sheet, len(cases.redundants)
    terms = cases.standard and cases.standard.terms(a.force, b.force, rigidity_of(sheet))
    is_set_up = count <= _MOST_SET_UP or a.number == 1
    work = work_of(
        _name(a, b, count),
        a.case,
        b.case,
        bars,
        "integrated" if count == 1 else "set up" if is_set_up else "values",
        terms,
    )
    _keep(sheet, f"delta_{work.name.sub.replace(',', '-')}", work, "")
    return work


def _keep(sheet: Sheet, key: str, work: Work, unit: str) -> None:
    sheet.keep(key, replace(work.name, value=None), work.value, unit)


def _name(a: Redundant, b: Redundant, count: int) -> Name:
    return Name("δ", ("," if count > 9 else "").join((str(a.number), str(b.number))))
