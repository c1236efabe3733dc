"""The checks on both bounds, and the answers."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from tutor.algebra.assumptions import Assumptions
from tutor.algebra.number import Number
from tutor.errors import ProblemError
from tutor.methods.common.brevity import is_finished, unprinted
from tutor.methods.common.directions import way_of
from tutor.methods.common.results import asked_for, check_asked
from tutor.methods.plastic.analysis import Analysis
from tutor.methods.plastic.case import Case
from tutor.methods.plastic.comparison import assumed
from tutor.methods.plastic.forces import asked_forces, dimension_of
from tutor.methods.plastic.mechanics.governing import SAMPLES
from tutor.methods.plastic.mechanics.verification import TOLERANCE, greatest_share, is_balanced
from tutor.methods.plastic.minimum_load import written_answer
from tutor.methods.plastic.moments import Moments
from tutor.methods.plastic.ranges import Range, Ranges
from tutor.methods.plastic.writing import paragraph, plain, stated
from tutor.model import units
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Check, Result, Working
from tutor.solution.worksheet import Sheet

_FACTOR = Name("λ", "c")
_REACTIONS = {"Rx": "x", "Ry": "y", "Rm": "rotation"}


def conclude(analysis: Analysis, moment_lines: Callable[[Analysis, Moments], Text]) -> Working:
    """`moment_lines` finds the moments at collapse, and returns the sentence that says they are safe."""
    sheet, case = analysis.sheet, analysis.final
    if analysis.ranges:
        _conclude_ranges(sheet, case, analysis.ranges)
        return sheet.working
    moments, results = Moments(case), _principal(sheet, case, case.answer) | _hinge_places(sheet, case)
    _check(sheet, [moments])
    with unprinted(sheet, is_finished(case.stated, results)):
        sheet.step("plastic.check_title")
        safe = moment_lines(analysis, moments)
        sampled = None if case.is_proved else Text("plastic.sampled", count=SAMPLES)
        unique = Text("plastic.uniqueness", kind=case.question.kind, name=case.question.name())
        paragraph(sheet, safe, unique, sampled)
    forces = asked_forces(sheet, moments)
    sheet.working.results = results | forces
    check_asked(case.stated, sheet.working.results)
    _answers_step(analysis, forces)
    return sheet.working


def _conclude_ranges(sheet: Sheet, case: Case, ranges: Ranges) -> None:
    sheet.working.results = _principal(sheet, case, ranges.answer)
    for name in (name for name in asked_for(case.stated) if name not in sheet.working.results):
        raise ProblemError(
            f"which mechanism governs depends on the ratios of the symbols, and so does '{name}'",
            f"Take it out of find to see each range and its {case.question.result}; then put one range under assume.",
            case.stated.lines.get("find"),
        )
    _check(sheet, [Moments(own.case) for own in ranges.each])
    is_proved = all(map(_is_proved, ranges.each))
    sheet.explain("plastic.ranges_checked", count=None if is_proved else SAMPLES)


def _is_proved(own: Range) -> bool:
    stated = own.case.stated
    assumptions = Assumptions((*stated.assumptions.facts, *own.conditions))
    return bool(own.conditions) and replace(own.case, stated=replace(stated, assumptions=assumptions)).is_proved


def _principal(sheet: Sheet, case: Case, answer: Number) -> dict[str, Result]:
    question, asked = case.question, case.stated.load_factor
    unit = sheet.unit(question.dimension) if question.dimension else ""
    results = {question.result: Result(question.name(), answer, unit)}
    if question.kind == "load":
        results["load_factor"] = Result(_FACTOR, answer / question.unit, "")
    elif question.provided and asked:
        results["load_factor"] = Result(_FACTOR, asked * question.provided / answer, "")
    return results


def _hinge_places(sheet: Sheet, case: Case) -> dict[str, Result]:
    places = {site: place for site, place in case.collapse.governing[0].places.items() if site.peak}
    return {
        f"x_{end.label}": Result(Name("x", end.label), share * site.member.length, sheet.unit(units.LENGTH))
        for site, place in places.items()
        if sum(other.member is site.member for other in places) == 1
        for end, share in zip(site.member.ends, (place, 1 - place))
        if end == site.member.start or f"x_{end.label}" in asked_for(case.stated)
    }


def _answers_step(analysis: Analysis, forces: dict[str, Result]) -> None:
    """The working has boxed the answer, so it is printed again only beside others, or in place of the working."""
    sheet, case = analysis.sheet, analysis.final
    question, results, asked = case.question, sheet.working.results, asked_for(case.stated)
    winner = next(tried for tried in analysis.compared if tried.governs)
    is_given = question.kind == "load" and not question.unit.symbols
    has_factor = "load_factor" in results and question.kind != "factor"
    has_factor = has_factor and (question.is_design or is_given or "load_factor" in asked)
    places = [name for name in results if name.startswith("x_")]
    is_printed = bool(forces or has_factor or set(places) & set(asked))
    sheet.step("answers.title", is_answer=True)
    with unprinted(sheet, not is_printed) as left_out:
        is_formula = analysis.general is case and is_printed
        sides = written_answer(winner, True) if is_formula else stated(sheet, case.answer, question.dimension, True)
        beam, orders = case.frame.structure.is_beam, assumed(case)
        sheet.say("plastic.answered", kind=question.kind, beam=beam, hinges=winner.hinges, orders=orders)
        lines = [Equation((question.name(), *sides))]
        for name in (name for name in places if name in asked or not is_printed):
            end = next(end for end in case.frame.structure.member if name == f"x_{end.label}")
            note = Text("plastic.to_hinge", first=end.near, member=case.frame.structure.member[end].name)
            sides = stated(sheet, results[name].value, units.LENGTH, boxed=name in asked)
            lines.append(Equation((results[name].symbol, *sides), note=note))
        sheet.show(lines)
        if has_factor:
            _factor_lines(sheet, case, results["load_factor"].value)
        if forces:
            has_ends = any(name.startswith("M_") for name in forces)
            sheet.say("plastic.values_asked", convention=has_ends and case.stated.convention)
            sheet.show(_force_line(sheet, name, result) for name, result in forces.items())
    sheet.working.steps[-1].summary.extend(left_out)


def _force_line(sheet: Sheet, name: str, result: Result) -> Equation:
    held, dimension = _REACTIONS.get(name.partition("_")[0]), dimension_of(name)
    note = way_of(sheet, result.value, held, dimension) if held else None
    return Equation((result.symbol, *stated(sheet, result.value, dimension, boxed=True)), note=note)


def _factor_lines(sheet: Sheet, case: Case, factor: Number) -> None:
    question, asked = case.question, case.stated.load_factor
    if question.provided and asked:
        formula = Value(asked) * question.provided / plain(case.answer)
        margin = case.stated.assumptions.sign(factor - asked)
        sheet.say("plastic.provided", provided=sheet.measure(question.provided, units.MOMENT), margin=margin)
    else:
        formula = question.name().valued(case.answer) / question.unit
        sheet.say("plastic.as_factor")
    sheet.show([Equation((_FACTOR, formula, stated(sheet, factor, None)[-1]))])


def _check(sheet: Sheet, each: Sequence[Moments]) -> None:
    """The load came from the mechanism's geometry. These are the other two conditions of the uniqueness theorem."""
    outcomes = list(map(_outcomes, each))
    sheet.working.checks += [
        Check(Text(f"plastic.check_{name}"), all(own[name] for own in outcomes)) for name in outcomes[0]
    ]


def _outcomes(moments: Moments) -> dict[str, bool]:
    case, sample = moments.case, moments.case.frame.sample
    trial, structure = case.collapse.governing[0], moments.problem.structure
    shares = (case.field.at(site, place) / site.strength * trial.hinges[site] for site, place in trial.places.items())
    return {
        "hinges": all(abs(sample(share) - 1) < TOLERANCE for share in shares),
        "balance": is_balanced(structure, moments.profiles[0].response.moments, sample),
        "yield": greatest_share(moments.profiles, moments.strengths, sample) < 1 + TOLERANCE,
    }
