"""The checks on both bounds, and the answers."""

from __future__ import annotations

from tutor.algebra import forms
from tutor.methods.common.results import asked_for, check_asked
from tutor.methods.plastic.case import Case
from tutor.methods.plastic.forces import asked_forces, dimension_of
from tutor.methods.plastic.mechanics.governing import SAMPLES
from tutor.methods.plastic.mechanics.verification import TOLERANCE, greatest_share, is_balanced
from tutor.methods.plastic.moments import Moments
from tutor.methods.plastic.writing import in_digits, is_readable, stated
from tutor.model import units
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Check, Result, Working
from tutor.solution.worksheet import Sheet


def conclude(sheet: Sheet, moments: Moments) -> Working:
    case = moments.case
    _check(sheet, moments)
    sheet.say("plastic.unique", design=case.question.is_design)
    if not case.is_proved:
        sheet.say("plastic.sampled", count=SAMPLES)
    forces = asked_forces(sheet, moments)
    sheet.step("answers.title", is_answer=True)
    results, trial = _principal(sheet, case), case.collapse.governing[0]
    sheet.say(
        "plastic.collapses",
        beam=case.frame.structure.is_beam,
        hinges=[site.name for site in trial.hinges],
        partial=bool(case.field.chosen),
        ties=len(case.collapse.governing) - 1,
    )
    places, lines = {site: place for site, place in trial.places.items() if site.peak}, []
    for site, place in places.items():
        if sum(other.member is site.member for other in places) == 1:
            member = site.member
            for end, share in zip(member.ends, (place, 1 - place)):
                if end == member.start or f"x_{end.label}" in asked_for(case.stated):
                    results[f"x_{end.label}"] = Result(
                        Name("x", end.label), share * member.length, sheet.unit(units.LENGTH)
                    )
                    note = Text("plastic.hinge_place", name=site.name, member=member.name, first=end.near)
                    sides = stated(sheet, share * member.length, units.LENGTH)
                    lines.append(Equation((Name("x", end.label), *sides), note=note))
    sheet.show(lines)
    if forces:
        sheet.say("plastic.asked_forces", convention=case.stated.convention)
        sheet.show(
            Equation((r.symbol, *stated(sheet, r.value, dimension_of(n), boxed=True))) for n, r in forces.items()
        )
    sheet.working.results = results | forces
    check_asked(case.stated, sheet.working.results)
    return sheet.working


def _principal(sheet: Sheet, case: Case) -> dict[str, Result]:
    question, answer = case.question, case.answer
    results = {
        question.result: Result(question.name(), answer, sheet.unit(question.dimension) if question.dimension else "")
    }
    sheet.say("plastic.answer", kind=question.kind)
    sheet.show([Equation((question.name(), *stated(sheet, answer, question.dimension, boxed=True)))])
    if not is_readable(answer) and not forms.divisors(answer):
        sheet.say("plastic.ten_digits", values=[(question.name(), in_digits(answer))], exact=not answer.approximate)
    name, asked = Name("λ", "c"), case.stated.load_factor
    if question.kind == "load":
        factor, formula = case.collapse.factor, question.name().valued(answer) / question.unit
        sheet.say("plastic.as_factor")
    elif question.provided and asked:
        factor, formula = asked * question.provided / answer, Value(asked) * question.provided / answer
        margin = case.stated.assumptions.sign(factor - asked)
        sheet.say("plastic.provided", provided=sheet.measure(question.provided, units.MOMENT), margin=margin)
    else:
        return results
    sheet.show([Equation((name, formula, stated(sheet, factor, None)[-1]))])
    return results | {"load_factor": Result(name, factor, "")}


def _check(sheet: Sheet, moments: Moments) -> None:
    """The load came from the mechanism's geometry. These are the other two conditions of the uniqueness theorem."""
    case, sample = moments.case, moments.case.frame.sample
    trial, structure = case.collapse.governing[0], moments.problem.structure
    shares = (case.field.at(site, place) / site.strength * trial.hinges[site] for site, place in trial.places.items())
    outcomes = {
        "hinges": all(abs(sample(share) - 1) < TOLERANCE for share in shares),
        "balance": is_balanced(structure, moments.profiles[0].response.moments, sample),
        "yield": greatest_share(moments.profiles, moments.strengths, sample) < 1 + TOLERANCE,
    }
    sheet.working.checks += [Check(Text(f"plastic.check_{name}"), holds) for name, holds in outcomes.items()]
