"""Several methods on one problem, each against the exact analysis."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial

from tutor.algebra.assumptions import Assumptions
from tutor.algebra.functions import substitute
from tutor.algebra.number import Number
from tutor.comparisons.collapse import is_plastic
from tutor.comparisons.outcome import Outcome, analyse, percentage, relative_change
from tutor.comparisons.side_by_side import draw_compared_moments
from tutor.errors import ProblemError
from tutor.figures.plot import is_measured
from tutor.methods.approximate.building import Building, recognise
from tutor.methods.common.statement import state_problem, stated_values
from tutor.methods.common.worked_table import WorkedTable
from tutor.model import units
from tutor.model.numbers import map_numbers, symbols_in
from tutor.model.problem import Problem
from tutor.model.structure import End
from tutor.notation.layout import lay_out
from tutor.notation.spelling import spell
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Cell, Text
from tutor.solution.working import Result, Working
from tutor.solution.worksheet import Sheet

_TRIED = (
    ("portal", "cantilever", "factor", "inflection-points", "substitute-frame"),
    ("moment-distribution", "kani", "force"),
)
"""With no methods named, those of the first group that take the problem; failing any, those of the second."""
_SUMMARY = ("method", "place", "moment", "exact", "difference", "mean")


def compare_methods(problem: Problem, names: Sequence[str]) -> Working:
    stated, (exact, others) = problem, _work(problem.evaluated or problem, names)
    problem = exact.problem
    sheet = Sheet(problem, "compare")
    state_problem(sheet)
    general = stated.evaluated or stated
    gone = symbols_in((general.structure, general.areas)) - symbols_in((problem.structure, problem.areas))
    sampled = {name: Number.of(general.sample.values[name]) for name in sorted(gone)}
    for key, values in (("given", stated.given), ("sampled", sampled)):
        if values:
            sheet.say(f"compare.{key}", values=stated_values(values, problem.angle_symbols), units=problem.units)
    sheet.step("compare.methods_title")
    for outcome in others:
        sheet.explain("compare.method", name=outcome.name, method=outcome.working.method)
    sheet.say("compare.exact", method=exact.working.method)
    _diagrams_step(sheet, exact, others)

    sheet.step("compare.moments_title")
    sheet.say("compare.end_errors", unit=None if problem.is_symbolic else sheet.unit(units.MOMENT))
    _table(sheet, "end", list(exact.moments), exact, others, lambda outcome: outcome.moments)
    if spans := [member.start for member in problem.structure.members if member.start in exact.span_moments]:
        sheet.say("compare.spans")
        _table(sheet, "member", spans, exact, others, lambda outcome: outcome.span_moments)
    _summary_step(sheet, exact, others)
    for key, outcome in (("exact", exact), *((other.working.method, other) for other in others)):
        sheet.working.results |= {f"{key}.{name}": result for name, result in outcome.working.results.items()}
        sheet.working.checks.append(outcome.check(Text("compare.label", method=key)))
    return sheet.working


def _work(problem: Problem, names: Sequence[str]) -> tuple[Outcome, list[Outcome]]:
    """In symbols if every error is then a plain percentage, and else at sample values of them."""
    if problem.structure.bars and not problem.structure.members:
        remedy = "Work it with `tutor solve`, or compare it with a second file."
        raise ProblemError("a truss has no end moments on which to compare methods", remedy, problem.lines.get("bars"))
    *in_symbols, in_numbers = _versions(problem)
    for version in in_symbols:
        exact, others = analyse(version), _outcomes(version, names)
        moments = [moment for outcome in (exact, *others) for moment in outcome.moments.values() if moment]
        if not symbols_in([moment / moments[0] for moment in moments]):
            return exact, others
    return analyse(in_numbers), _outcomes(in_numbers, names)


def _versions(problem: Problem) -> Iterator[Problem]:
    members, every = problem.structure.members, set(problem.sample.values)
    shape = symbols_in([(m.length / members[0].length, m.EI / members[0].EI) for m in members])
    for kept in dict.fromkeys(map(frozenset, [*[every] * (not shape), problem.common_rigidity.symbols, ()])):
        values = {name: Number.of(problem.sample.values[name]) for name in every - kept}
        structure, areas = map_numbers((problem.structure, problem.areas), partial(_put_in, values))
        in_numbers = replace(problem, structure=structure, areas=areas, assumptions=Assumptions(), implied=())
        yield in_numbers if values else problem


def _put_in(values: Mapping[str, Number], number: Number) -> Number:
    return substitute(number, values)


def _outcomes(problem: Problem, names: Sequence[str]) -> list[Outcome]:
    if names:
        return list({(outcome := analyse(problem, name)).working.method: outcome for name in names}.values())
    for group in _TRIED:
        found = []
        for name in group:
            with suppress(ProblemError):
                found.append(analyse(problem, name))
        if found:
            return found
    return [analyse(problem, "kinematics")]


def _table(
    sheet: Sheet,
    subject: str,
    ends: Sequence[End],
    exact: Outcome,
    others: Sequence[Outcome],
    values: Callable[[Outcome], Mapping[End, Number]],
) -> None:
    symbol = Name("M") if subject == "end" else Name("M", "max")
    head: list[Cell] = [Text("compare.column", subject=subject), symbol]
    groups: list[Cell] = ["", Text("compare.label", method="exact")]
    rows: list[list[Cell]] = [[end.label, Value(values(exact)[end])] for end in ends]
    for outcome in others:
        head += [symbol, Text("compare.column", subject="end_error")]
        groups += [Text("compare.label", method=outcome.working.method)] * 2
        for row, end in zip(rows, ends):
            own = values(outcome).get(end)
            row += ["", ""] if own is None else [Value(own), relative_change(values(exact)[end], own)]
    sheet.table(head, rows, groups)


def _diagrams_step(sheet: Sheet, exact: Outcome, others: Sequence[Outcome]) -> None:
    alike: dict[object, list[tuple[str, Outcome]]] = {}
    for name, outcome in (("exact", exact), *((other.working.method, other) for other in others)):
        printed = tuple((end, lay_out(spell(Value(m), sheet.style))) for end, m in outcome.moments.items())
        alike.setdefault(printed, []).append((name.replace("-", " "), outcome))
    panels = {" and ".join(name for name, _ in group): group[0][1] for group in alike.values()}
    unit = None if sheet.problem.is_symbolic else sheet.unit(units.MOMENT)
    sheet.step("compare.diagrams_title")
    caption = Text(
        "compare.figure", unit=unit, side=sheet.problem.options.diagrams, distances=is_measured(sheet.structure)
    )
    sheet.figure(caption, partial(draw_compared_moments, panels))


def _summary_step(sheet: Sheet, exact: Outcome, others: Sequence[Outcome]) -> None:
    point = sheet.problem.sample.values
    sheet.step("compare.summary_title", is_answer=True)
    if is_plastic(sheet.problem):
        sheet.say("compare.elastic", factor=sheet.problem.load_factor and Value(sheet.problem.load_factor))
    peak = max(exact.moments.values(), key=lambda moment: abs(moment.at(point)))
    if not peak:
        sheet.say("compare.no_moments")
        return
    peak *= sheet.problem.sample.sign(peak)
    fewer = [Text("compare.label", method=o.working.method) for o in others if len(o.moments) < len(exact.moments)]
    sheet.say("compare.differences", peak=sheet.measure(peak, units.MOMENT), fewer=fewer)
    rows: list[list[Cell]] = []
    means = {}
    for outcome in others:
        method = outcome.working.method
        gaps = {end: abs(((own - exact.moments[end]) / peak).at(point)) for end, own in outcome.moments.items()}
        worst, means[method] = max(gaps, key=gaps.__getitem__), sum(gaps.values(), Fraction(0)) / len(gaps)
        both = Value(outcome.moments[worst]), Value(exact.moments[worst])
        # A difference too small for the table to show has no place worth naming.
        place: list[Cell] = [worst.label, *both] if gaps[worst] >= Fraction(1, 2000) else ["", "", ""]
        rows.append([Text("compare.label", method=method), *place, percentage(gaps[worst]), percentage(means[method])])
        for key, gap in (("largest_error", gaps[worst]), ("mean_error", means[method])):
            sheet.working.results[f"{method}.{key}"] = Result(Name("e"), Number.of(gap * 100).in_decimals(), "%")
    table = WorkedTable(sheet, (Text("compare.column", subject=s) for s in _SUMMARY))
    for row in rows:
        table.row(*row)
    table.close()
    closest = [method for method, mean in means.items() if mean - min(means.values()) < Fraction(1, 2000)]
    if len(closest) < len(others):
        sheet.say("compare.closest", labels=[Text("compare.label", method=method) for method in closest])
    opposed: dict[tuple[str, ...], list[Text]] = {}
    for outcome in others:
        wrong = [end.label for end, own in outcome.moments.items() if _opposed(own, exact.moments[end], peak, point)]
        opposed.setdefault(tuple(wrong), []).append(Text("compare.label", method=outcome.working.method))
    for ends, labels in opposed.items():
        if ends:
            sheet.say("compare.wrong_sense", labels=labels, ends=ends)
    _drift(sheet, exact, others)


def _opposed(own: Number, right: Number, peak: Number, point: Mapping[str, Fraction]) -> bool:
    """Moments too small to matter are passed over."""
    a, b = (own / peak).at(point), (right / peak).at(point)
    return a * b < 0 and abs(a - b) > 0.01


def _drift(sheet: Sheet, exact: Outcome, others: Sequence[Outcome]) -> None:
    drifts = {outcome.working.method: drift for outcome in others if (drift := outcome.value("drift")) is not None}
    building = recognise(sheet.structure)
    if not drifts or not isinstance(building, Building):
        return
    moved = exact.working.results[f"dx_{building.storeys[-1].joints[0]}"]
    sheet.working.results["exact.drift"] = moved
    if "drift" not in sheet.problem.find:
        return
    sheet.say("compare.drift_estimates", exact=sheet.measure(moved.value, units.LENGTH))
    sheet.table(
        [Text("compare.column", subject=subject) for subject in ("method", "drift", "error")],
        [
            [
                Text("compare.label", method=name),
                sheet.measure(drift, units.LENGTH),
                relative_change(moved.value, drift),
            ]
            for name, drift in drifts.items()
        ],
    )
