"""Comparing the mechanisms: the one that governs, or the range in which each does."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import chain, combinations

from tutor.algebra.assumptions import Inequality
from tutor.algebra.forms import decimalised, terms
from tutor.algebra.functions import substitute
from tutor.algebra.number import Number, total
from tutor.methods.common.brevity import printed_width
from tutor.methods.common.statement import stated_values
from tutor.methods.plastic.analysis import Analysis
from tutor.methods.plastic.case import Case
from tutor.methods.plastic.figures.interaction import interaction_of
from tutor.methods.plastic.minimum_load import written_answer
from tutor.methods.plastic.ranges import Ranges, reason
from tutor.methods.plastic.trial_mechanism import TrialMechanism, scope_for
from tutor.methods.plastic.writing import paragraph, plain, sentences, stated
from tutor.model import units
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Boxed, Name, Value
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.worksheet import Sheet

_NAMES_IN_A_CELL = 5
_MOST_UNTABLED = 4


def hinge_cell(tried: TrialMechanism) -> Text:
    return Text("plastic.hinge_cell", names=tried.hinges, short=len("".join(tried.hinges)) <= 5 * _NAMES_IN_A_CELL)


def comparison_step(analysis: Analysis) -> None:
    sheet, general, final = analysis.sheet, analysis.general, analysis.final
    question, answers = general.question, {tried: tried.answer for tried in analysis.compared}
    sheet.scope, sheet.problem = scope_for(final), final.problem
    if analysis.compared[0].is_alone:
        if general is not final:
            _given_step(analysis, answers)
        return
    if analysis.ranges:
        sheet.step("plastic.ranges_title", is_answer=True, kind=question.kind)
    elif general is not final:
        answers = _given_step(analysis, answers)
    else:
        sheet.step("plastic.governing_title")
    if general is final and (len(answers) > _MOST_UNTABLED or not all(tried.is_worked for tried in answers)):
        _table(analysis, answers)
    if analysis.ranges:
        _by_ranges(analysis, analysis.ranges)
        return
    winners = [tried for tried in answers if tried.governs]
    if len(answers) > 1:
        verdict = Text(
            f"{sheet.working.method}.least",
            numbers=[tried.number for tried in winners],
            design=question.is_design,
            unknown=winners[0].unknown,
        )
        paragraph(sheet, _reasons(winners[0], analysis) if general is final else None, verdict)
    sides = written_answer(winners[0], boxed=True) if general is final else None
    sides = sides or stated(sheet, final.answer, question.dimension, boxed=True)
    note = Text("plastic.range", conditions=orders, last=False, design=False) if (orders := assumed(final)) else None
    sheet.show([Equation((question.name(), *sides), note=note)])


def assumed(case: Case) -> list[Text]:
    """What the problem itself says of its symbols, for which the answer holds."""
    facts = case.stated.assumptions.facts
    return [_order(fact, fact.strict) for fact in facts[: len(facts) - len(case.stated.implied)]]


def _table(analysis: Analysis, answers: Mapping[TrialMechanism, Number]) -> None:
    sheet, question = analysis.sheet, analysis.general.question
    if others := [tried for tried in answers if not tried.is_worked]:
        sheet.say("plastic.tabled", method=sheet.working.method, numbers=[tried.number for tried in others])
    for tried in others:
        tried.keep()
    unit = sheet.unit(question.dimension) if question.dimension and not analysis.final.answer.symbols else None
    head: list[Cell] = [Text("plastic.comparison_heading", column=n, method=sheet.working.method) for n in range(3)]
    head += [Text("answers.column", name=Value(Number.symbol(question.symbol)), unit=unit)]
    alike: dict[tuple[str, Number], list[TrialMechanism]] = {}
    for tried, answer in answers.items():
        alike.setdefault((tried.kind, answer), []).append(tried)
    rows: list[list[Cell]] = [
        [
            Text("plastic.numbers", numbers=[tried.number for tried in group]),
            Text("plastic.kind", kind=kind),
            Text("plastic.and_the_like", hinges=hinge_cell(group[0]), others=len(group) > 1),
            plain(answer),
        ]
        for (kind, answer), group in alike.items()
    ]
    sheet.table(head, rows)


def _order(order: Inequality, strict: bool = True) -> Text:
    return Text("plastic.order", smaller=Value(order.smaller), larger=Value(order.larger), strict=strict)


def _shortened(sheet: Sheet, order: Inequality) -> Inequality:
    """With b = L - a, cL + 2a^2 < 2aL reads cL < 2ab."""
    groups = (combinations(terms(side), count) for side in (order.smaller, order.larger) for count in (1, 2))
    shifts = map(total, chain.from_iterable(groups)) if sheet.style.names else ()
    moved = (Inequality(order.smaller - shift, order.larger - shift) for shift in shifts)
    positive = (own for own in moved if {sheet.problem.assumptions.sign(s) for s in (own.smaller, own.larger)} == {1})
    return min((order, *positive), key=lambda own: printed_width(sheet, Value(own.smaller) + Value(own.larger)))


def _reasons(winner: TrialMechanism, analysis: Analysis) -> Text | None:
    """What in the assumptions decides between the mechanisms."""
    rivals = ((tried, reason(winner.found, tried.found)) for tried in analysis.compared if not tried.governs)
    pairs = [(tried.name, _order(order)) for tried, order in rivals if order]
    return Text("plastic.reasons", own=winner.name, pairs=pairs, design=winner.question.is_design) if pairs else None


def _by_ranges(analysis: Analysis, ranges: Ranges) -> None:
    sheet, question = analysis.sheet, analysis.general.question
    winners = {
        next(tried for tried in analysis.compared if tried.found.factor == own.trial.factor): own.conditions
        for own in ranges.each
    }
    ordered = sorted(winners, key=lambda tried: (not winners[tried], tried.number))
    unmarked = sum(not conditions for conditions in winners.values())
    never = [tried.number for tried in analysis.compared if all(tried.answer != own.answer for own in winners)]
    moving = bool(unmarked) and any(tried.trial.distances for tried in winners)
    sheet.say(
        "plastic.ranges",
        names=[tried.name for tried in sorted(winners, key=lambda tried: tried.number)],
        design=question.is_design,
        never=never,
        moving=moving,
        method=sheet.working.method,
    )
    lines = []
    for tried in ordered:
        note = Text(
            "plastic.range",
            conditions=[_order(_shortened(sheet, order), strict=False) for order in winners[tried]],
            last=unmarked == 1,
            design=question.is_design,
        )
        last = written_answer(tried, boxed=False)[-1]
        lines.append(Equation((question.name(), tried.name, Boxed((last,))), note=note, general=True))
    sheet.show(lines)
    if diagram := interaction_of(analysis.final, ranges.answer, {tried.number: tried.answer for tried in winners}):
        caption = Text("plastic.interaction", proportions=diagram.depends_on_proportions, method=sheet.working.method)
        sheet.figure(caption, diagram.draw)


def _given_step(analysis: Analysis, formulae: Mapping[TrialMechanism, Number]) -> dict[TrialMechanism, Number]:
    sheet, problem = analysis.sheet, analysis.general.stated
    answers = {tried: substitute(formula, problem.given) for tried, formula in formulae.items()}
    sheet.step("given.title")
    sheet.say("given.values", values=stated_values(problem.given, problem.angle_symbols), units=problem.units)
    lines = []
    for tried, formula in formulae.items():
        working = [] if formula.symbols.isdisjoint(problem.given) else [Value(formula, problem.given)]
        result = sheet.measure(decimalised(answers[tried]), tried.question.dimension)
        lines.append(Equation((tried.name, *working, Boxed((result,)) if tried.is_alone else result)))
        for name, distance in tried.trial.values.items() if tried.governs else ():
            place = sheet.measure(decimalised(substitute(distance, problem.given)), units.LENGTH)
            note = (
                None
                if tried.is_alone
                else Text("plastic.for_mechanism", number=tried.number, method=sheet.working.method)
            )
            if not distance.symbols.isdisjoint(problem.given):
                x = symbol_name(name)
                lines.append(Equation((Name(x.letter, x.sub), Value(distance, problem.given), place), note=note))
        tried.keep(answers[tried])
    sheet.show(lines)
    return answers


def unplaced(analysis: Analysis) -> Text:
    """The mechanisms in which a hinge under distributed load finds no worst place that can be written down."""
    rest = [tried for tried in analysis.mechanisms if tried.found.external and not tried.found.factor]
    method = analysis.sheet.working.method
    groups = {
        key: [(t.number, [s.name for s in t.found.hinges if s.peak]) for t in rest if t.found.is_stationary == inside]
        for key, inside in (("at_ends", False), ("unsolved", True))
    }
    return sentences(*(Text(f"plastic.{key}", found=found, method=method) for key, found in groups.items() if found))
