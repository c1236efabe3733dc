"""Two problems side by side: what differs in them, and what that does to displacements and forces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import NamedTuple

from tutor.algebra.assumptions import Assumptions
from tutor.algebra.number import Number
from tutor.algebra.sample import find_sample
from tutor.comparisons.collapse import at_collapse, is_plastic
from tutor.comparisons.differences import differences
from tutor.comparisons.outcome import Outcome, relative_change
from tutor.comparisons.side_by_side import draw_compared_moments, draw_compared_shapes, draw_structures
from tutor.errors import ProblemError
from tutor.figures.plot import is_measured
from tutor.mechanics.stability import counted_redundants
from tutor.methods.common.cells import with_digits
from tutor.methods.common.statement import stated_values
from tutor.model import units
from tutor.model.numbers import symbols_in
from tutor.model.problem import Problem
from tutor.notation import names
from tutor.notation.terms import Name, Value, measured
from tutor.solution.blocks import Cell, Text
from tutor.solution.working import Result, Working
from tutor.solution.worksheet import Sheet

_PLACES = ("first", "second")
_TABLES = {
    "rotations": ("theta",),
    "translations": ("dx", "dy"),
    "moments": ("M",),
    "axial": ("N",),
    "reactions": ("Rx", "Ry", "Rm"),
}
"""The kinds of result in each table."""


class _Row(NamedTuple):
    """One quantity in both problems. It is None in one that does not have it."""

    symbol: Name
    unit: str
    values: tuple[Number | None, ...]


def paired(first: Problem, second: Problem) -> list[Problem]:
    """With their given values put in, in the first's convention, and with one set of values to draw them by."""
    problems = [problem.evaluated or problem for problem in (first, second)]
    if first.units != second.units:
        remedy = "Give both the same units. A value that is written with its own unit is converted."
        raise ProblemError("the two problems are in different units", remedy)
    if (
        first.structure.joints
        and second.structure.joints
        and first.structure.joints.keys().isdisjoint(second.structure.joints)
    ):
        remedy = "Results are matched by name, so give the joints that correspond the same names."
        raise ProblemError("the two problems have no joint in common", remedy)
    facts = Assumptions(problems[0].assumptions.facts + problems[1].assumptions.facts)
    sample = find_sample(problems[1].sample.values | problems[0].sample.values, facts)
    if sample is None:
        raise ProblemError("the two problems order their symbols differently", "Put values under given in each.")
    return [
        replace(
            problem,
            sample=sample,
            convention=first.convention,
            options=replace(problem.options, diagrams=first.options.diagrams),
        )
        for problem in problems
    ]


def compare_problems(pair: Sequence[Outcome]) -> Working:
    """The outcomes are those of `paired` problems."""
    problems = [outcome.problem for outcome in pair]
    sheet = Sheet(max(problems, key=lambda problem: problem.is_symbolic), "compare")
    sheet.working.title = Text("differences.title")
    titles = [problem.title.replace("$", "").replace("*", "").rstrip(".") for problem in problems]
    sheet.figure(Text("differences.structures", titles=titles), partial(draw_structures, dict(zip(_PLACES, problems))))
    sheet.step("differences.differences_title", is_answer=True)
    changes = differences(sheet, *problems)
    for change in changes or [Text("differences.same")]:
        sheet.say(change.key, **change.fields)
    if any(map(is_plastic, problems)):
        sheet.say("differences.elastic")
    sheet.explain("differences.degree", degrees=[counted_redundants(problem.structure) for problem in problems])
    sheet.say("differences.methods", names=list(dict.fromkeys(outcome.working.method for outcome in pair)))
    sheet.explain("differences.changes")

    tables = {subject: list(_rows(pair, kinds)) for subject, kinds in _TABLES.items()} | {"spans": list(_spans(pair))}
    if any("drift" in problem.find for problem in problems):
        tables["drift"] = list(_rows(pair, ["drift"]))
    tables["rotations"].sort(key=lambda row: row.symbol.sub)
    if not any(problem.structure.bars for problem in problems):
        tables["axial"] = []
    for title, subjects in (
        ("displacements", ("rotations", "translations", "drift")),
        ("forces", ("moments", "spans", "axial", "reactions")),
    ):
        if any(tables.get(subject) for subject in subjects):
            sheet.step(f"differences.{title}_title")
        for subject in (subject for subject in subjects if tables.get(subject)):
            _table(sheet, subject, tables[subject])
    _figures_step(sheet, pair)
    if changes:
        _effects_step(sheet, tables)
    _note_results(sheet, pair)
    if any(map(is_plastic, problems)):
        _collapse_step(sheet, problems)
    return sheet.working


def _collapse_step(sheet: Sheet, problems: Sequence[Problem]) -> None:
    found = [at_collapse(problem) for problem in problems]
    pair = [outcome for outcome in found if outcome]
    sheet.step("differences.collapse_title", is_answer=True)
    sheet.say("differences.collapse", missing=[place for place, own in zip(_PLACES, found) if not own])
    if len(pair) == len(problems):
        results = pair[0].working.results | pair[1].working.results
        rows = [_Row(r.symbol, r.unit, tuple(own.value(name) for own in pair)) for name, r in results.items()]
        _table(sheet, "collapse", rows)
        _note_results(sheet, pair)


def _note_results(sheet: Sheet, pair: Sequence[Outcome]) -> None:
    first, second = (outcome.working.results for outcome in pair)
    for place, outcome in zip(_PLACES, pair):
        sheet.working.results |= {f"{place}.{name}": result for name, result in outcome.working.results.items()}
        sheet.working.checks.append(outcome.check(Text("differences.label", place=place)))
    for name in (name for name in first if name in second):
        growth = second[name].value - first[name].value
        sheet.working.results[f"change.{name}"] = Result(first[name].symbol, growth, first[name].unit)


def _rows(pair: Sequence[Outcome], kinds: Sequence[str]) -> Iterator[_Row]:
    bars = {frozenset(bar.start): bar.start for outcome in reversed(pair) for bar in outcome.problem.structure.bars}
    repeated = {f"N_{end.other.label}" for end in bars.values()}  # A bar has one force, under two names.
    for name, result in (pair[0].working.results | pair[1].working.results).items():
        values = tuple(outcome.value(name) for outcome in pair)
        if name.partition("_")[0] in kinds and any(values) and name not in repeated:
            yield _Row(result.symbol, result.unit, values)


def _spans(pair: Sequence[Outcome]) -> Iterator[_Row]:
    members = {frozenset(m.start): m.start for outcome in reversed(pair) for m in outcome.problem.structure.members}
    for end in members.values():
        if any(values := tuple(outcome.span_moments.get(end) for outcome in pair)):
            yield _Row(names.greatest_moment(end.label), pair[0].problem.units.name(units.MOMENT), values)


def _table(sheet: Sheet, subject: str, rows: Sequence[_Row]) -> None:
    sheet.say("differences.quantities", subject=subject, convention=sheet.problem.convention)
    body: list[list[Cell]] = []
    # The joints of a floor sway together, and share a row.
    for _, run in groupby(rows, lambda row: (row.values, row.symbol.sub[0]) if subject == "translations" else id(row)):
        (symbol, unit, (old, new)), *others = run
        name = Text("differences.alike", names=[symbol, *(row.symbol for row in others)]) if others else symbol
        cells: list[Cell] = ["" if value is None else Value(value) for value in (old, new)]
        cells += ["", ""]
        if old is not None and new is not None:
            both = with_digits((Value(old), Value(new)), Value(new) - old, sheet.scope.style)
            cells = [*both, Value(new - old), relative_change(old, new)]
        body.append([Text("answers.column", name=name, unit=None if symbols_in((old, new)) else unit), *cells])
    head = [Text("differences.heading", column=column) for column in ("name", *_PLACES, "change", "percent")]
    width = len(head) - (not any(row[-1] for row in body))
    sheet.table(head[:width], [row[:width] for row in body])


def _figures_step(sheet: Sheet, pair: Sequence[Outcome]) -> None:
    if not all(outcome.profiles for outcome in pair):
        return
    panels = dict(zip(_PLACES, pair))
    symbols = sorted({name for o in pair for name in o.problem.symbols - o.problem.common_rigidity.symbols})
    values = sheet.problem.sample.values
    drawn = stated_values({name: Number.of(values[name]) for name in symbols})
    sheet.step("compare.diagrams_title")
    caption = Text(
        "differences.diagrams",
        side=sheet.problem.options.diagrams,
        distances=any(is_measured(outcome.problem.structure) for outcome in pair),
        drawn=drawn,
        unit=None if drawn else sheet.unit(units.MOMENT),
    )
    sheet.figure(caption, partial(draw_compared_moments, panels))
    if all(outcome.deflected for outcome in pair):
        sheet.figure(Text("differences.shapes_figure", drawn=drawn), partial(draw_compared_shapes, panels))


def _effects_step(sheet: Sheet, tables: dict[str, list[_Row]]) -> None:
    sample, sign = sheet.problem.sample, sheet.problem.assumptions.sign
    sheet.step("differences.effects_title", is_answer=True)
    if all(old == new for rows in tables.values() for _, _, (old, new) in rows):
        sheet.say("differences.no_effect")
        return
    bending = tables["moments"] + tables["spans"]
    for subject, rows in (
        ("moment", bending),
        ("force", tables["axial"]),
        *((s, tables[s]) for s in ("translations", "rotations")),
    ):
        columns = [[(row, value) for row in rows if (value := row.values[index])] for index in range(len(_PLACES))]
        # Which value is the largest can be said only if their ratios are plain numbers.
        if not all(columns) or symbols_in([value / column[0][1] for column in columns for _, value in column]):
            continue
        peaks = [max(column, key=lambda entry: abs(entry[1].at(sample.values))) for column in columns]
        old, new = (sample.magnitude(value) for _, value in peaks)
        growth = sign(new - old)
        percent = relative_change(old, old + (new - old) * (growth or 0))
        where = [(row.symbol, measured(size, row.unit)) for (row, _), size in zip(peaks, (old, new))]
        sheet.say(
            "differences.largest",
            subject=subject,
            peaks=where,
            moves=where[0][0] != where[1][0],
            growth=growth,
            percent=percent,
        )
    both = [(name, old, new) for rows in tables.values() for name, _, (old, new) in rows if None not in (old, new)]
    sheet.say(
        "differences.senses",
        vanish=[symbol for symbol, old, new in both if old and not new],
        arise=[symbol for symbol, old, new in both if new and not old],
        reverse=[symbol for symbol, old, new in both if old and new and sign(old * new) == -1],
    )
