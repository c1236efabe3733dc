"""Influence lines, and the greatest effects of moving loads."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from tutor.algebra import forms
from tutor.algebra.number import ZERO
from tutor.errors import ProblemError
from tutor.mechanics.stability import counted_redundants
from tutor.methods.influence.anywhere import critical_sections
from tutor.methods.influence.checks import check_line, check_sections, checks_step
from tutor.methods.influence.envelopes import Sections, analysed, envelope_step
from tutor.methods.influence.mechanics.beam import is_simple_span, redundancy, stations
from tutor.methods.influence.mechanics.line import Line
from tutor.methods.influence.mechanics.order import Undecided
from tutor.methods.influence.mechanics.placing import Loading
from tutor.methods.influence.ordinates import line_step, ordinate_results, show_line
from tutor.methods.influence.requirements import require_workable, standing_loads
from tutor.methods.influence.rolling import Extreme, extreme_name, extreme_step, show_fixed, show_placed
from tutor.methods.influence.simple_span import span_of
from tutor.methods.influence.span_peak import peak_step
from tutor.methods.influence.statement import answers_step, given_step, state_question
from tutor.methods.influence.truss import truss_line
from tutor.methods.influence.uniform import EQUIVALENT, equivalent_step
from tutor.methods.influence.unit_load import Page, dimension_of
from tutor.model import units
from tutor.model.influence import Effect
from tutor.model.numbers import symbols_in
from tutor.model.problem import Problem
from tutor.notation.terms import Name, evaluate
from tutor.solution.working import Result, Working

_MOST_SYMBOLS_IF_REDUNDANT = 3


def solve(problem: Problem) -> Working:
    for case in filter(None, (problem, problem.evaluated)):
        require_workable(case)
    page = Page(problem.evaluated if problem.evaluated and not _suits_symbols(problem) else problem)
    state_question(page, problem)
    try:
        (_anywhere if page.influence.effect.is_anywhere else _at_one_place)(page)
    except Undecided:
        cause = (
            "the worst position of the loads depends on the values of the symbols in a way that has no short formula"
        )
        remedy = "Put values under given, or write every length as a multiple of one symbol."
        raise ProblemError(cause, remedy, problem.lines.get("moving") or problem.lines.get("loads")) from None
    return page.working


def _suits_symbols(problem: Problem) -> bool:
    """Whether the line is worth deriving in symbols before the given values go in."""
    assert problem.influence and problem.evaluated and problem.evaluated.influence
    effect, given = problem.influence.effect, problem.evaluated.influence.effect
    symbols = symbols_in((problem.structure.joints, effect))
    if effect.is_anywhere or symbols.isdisjoint(problem.given):
        return False
    if not effect.joint and any(place.x == given.at for place in problem.evaluated.structure.joints.values()):
        return False  # The section has landed on a joint, and a piece of the line has shrunk to nothing.
    return not counted_redundants(problem.structure) or len(symbols) <= _MOST_SYMBOLS_IF_REDUNDANT


def _derive(page: Page, effect: Effect) -> tuple[Line, bool]:
    """The line, and whether the structure is statically determinate."""
    if page.structure.bars:
        return truss_line(page, effect), not counted_redundants(page.structure)
    beam = stations(page.structure, page.influence.deck)
    analysis = analysed(page, beam)
    if redundancy(beam) or effect.of != "reaction":
        _section_step(page, effect, not redundancy(beam))
    return analysis.line(page, effect), not redundancy(beam)


def _section_step(page: Page, effect: Effect, is_determinate: bool) -> None:
    page.step("influence-beam.title", effect=page.described(effect))
    if page.influence.effect.is_anywhere and effect.at is not None and not effect.joint:
        page.say("influence-beam.section", label=page.label(effect), x=page.x, at=page.length(effect.at))
    if is_determinate:
        page.explain("influence-beam.cut", of=effect.of, label=page.label(effect))


def _at_one_place(page: Page) -> None:
    line, is_determinate = _derive(page, page.influence.effect)
    if page.problem.evaluated:
        check_line(page, page.influence.effect, line)
        line = given_step(page, line)
    effect, standing = page.influence.effect, standing_loads(page.problem)
    ordinates = line_step(page, effect, line, is_determinate)
    results = ordinate_results(page, effect, line, ordinates)
    if standing:
        page.step("influence-moving.fixed_title")
    fixed = show_fixed(page, effect, line, standing)
    if standing:
        results["fixed"] = page.working.steps[-1].values.pop("fixed")
    extremes = [extreme_step(page, effect, line, sign, fixed) for sign in (1, -1) if page.influence.moving]
    results |= _extreme_results(page, extremes)
    checks_step(page, [(effect, line)], extremes)
    answers_step(page, results, ordinates)


def _anywhere(page: Page) -> None:
    beam, standing = stations(page.structure, page.influence.deck), standing_loads(page.problem)
    sections = Sections(page, beam, standing)
    critical = critical_sections(page, sections)
    # The classical rule is a whole solution, so a section with a long formula is confirmed out of sight.
    is_long = (
        is_simple_span(beam) and not standing and any(forms.divisors(c.effect.at or ZERO) for c in critical.values())
    )
    sheet = page.rough() if is_long else page
    analysis, extremes = analysed(sheet, beam), []

    @cache
    def derived(effect: Effect) -> tuple[Line, Loading]:
        """The line, and the effect of the fixed loads. A support's may serve for both signs."""
        _section_step(sheet, effect, not redundancy(beam))
        line = analysis.line(sheet, effect)
        show_line(sheet, effect, line)
        return line, show_fixed(sheet, effect, line, standing)

    sought = {}
    for sign, (effect, value, sagging) in critical.items():
        sought[sign] = peak_step(page, sections, sagging, derived) if sagging else value
        line, fixed = derived(effect)
        extremes.append(extreme_step(sheet, effect, line, sign, fixed))
        if is_long:
            show_placed(page, extremes[-1])
    envelope = envelope_step(page, sections, [extreme.effect for extreme in extremes])
    results = _extreme_results(page, extremes, is_simple_span(beam))
    for sign, kind in ((1, "max"), (-1, "min")):
        effect = page.influence.effect
        results.setdefault(kind, Result(extreme_name(page, effect, sign), ZERO, page.unit(dimension_of(effect))))
        if sign in critical:
            place = critical[sign].effect.at or ZERO
            results[f"x_{kind}"] = Result(Name(page.x.letter, kind), place, page.unit(units.LENGTH))
    checks_step(page, [(extreme.effect, extreme.line) for extreme in extremes], extremes)
    check_sections(page, extremes, sought, envelope)
    answers_step(page, results, ())


def _extreme_results(page: Page, extremes: Sequence[Extreme], whole_span: bool = False) -> dict[str, Result]:
    """The extremes, and the equivalent uniform load, which gets a step unless the load is uniform already."""
    moving, results = page.influence.moving, {}
    for extreme in extremes:
        name, unit = extreme_name(page, extreme.effect, extreme.sign), page.unit(dimension_of(extreme.effect))
        results[name.sub] = Result(name, extreme.value, unit)
    first = next((extreme for extreme in extremes if extreme.moving.value), None)
    if not (moving and first):
        return results
    name, intensity = extreme_name(page, first.effect, first.sign), moving.udl
    name = Name(name.letter, "moving") if first.fixed.value else name
    if whole_span and first.effect.of == "moment" and not first.fixed.value and (moving.wheels or moving.length):
        page.step("influence-moving.equivalent_title")
        page.say("influence-moving.equivalent_span")
        formula = 8 * name.valued(first.value) / span_of(page) ** 2
        intensity, shown = page.calculate(EQUIVALENT.valued(evaluate(formula)), formula, units.INTENSITY, boxed=True)
        page.show([shown])
    elif moving.wheels or moving.length:
        intensity = equivalent_step(page, first.effect, first.line, name, first.sign, first.moving.value)
    return results | ({"eudl": Result(EQUIVALENT, intensity, page.unit(units.INTENSITY))} if intensity else {})
