"""Influence lines, and the greatest effects of moving loads."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from tutor.algebra import forms
from tutor.algebra.number import ZERO
from tutor.errors import ProblemError
from tutor.mechanics.stability import counted_redundants
from tutor.methods.influence.absolute_maximum import span_of
from tutor.methods.influence.checks import check_line, check_sections, checks_step
from tutor.methods.influence.critical_sections import critical_sections
from tutor.methods.influence.deck import Deck, dimension_of
from tutor.methods.influence.envelopes import Sections, analysed, envelope_step
from tutor.methods.influence.mechanics.beam import is_simple_span, redundancy, stations
from tutor.methods.influence.mechanics.line import Line
from tutor.methods.influence.mechanics.order import Undecided
from tutor.methods.influence.mechanics.placing import Loading
from tutor.methods.influence.moving_loads import Extreme, extreme_name, extreme_step, show_fixed, show_placed
from tutor.methods.influence.ordinates import line_step, ordinate_results, show_line
from tutor.methods.influence.requirements import dead_loads, require_workable
from tutor.methods.influence.span_moment import peak_step
from tutor.methods.influence.statement import answers_step, given_step, state_question
from tutor.methods.influence.truss import truss_line
from tutor.methods.influence.uniform_load import EQUIVALENT, equivalent_step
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
    deck = Deck(problem.evaluated if problem.evaluated and not _suits_symbols(problem) else problem)
    state_question(deck, problem)
    try:
        (_anywhere if deck.influence.effect.is_anywhere else _at_one_place)(deck)
    except Undecided:
        cause = (
            "the worst position of the loads depends on the values of the symbols in a way that has no short formula"
        )
        remedy = "Put values under given, or write every length as a multiple of one symbol."
        raise ProblemError(cause, remedy, problem.lines.get("moving") or problem.lines.get("loads")) from None
    return deck.sheet.working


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


def _derive(deck: Deck, effect: Effect) -> tuple[Line, bool]:
    """The line, and whether the structure is statically determinate."""
    if deck.structure.bars:
        return truss_line(deck, effect), not counted_redundants(deck.structure)
    beam = stations(deck.structure, deck.joints)
    analysis = analysed(deck, beam)
    if redundancy(beam) or effect.of != "reaction":
        _section_step(deck, effect, not redundancy(beam))
    return analysis.line(deck, effect), not redundancy(beam)


def _section_step(deck: Deck, effect: Effect, is_determinate: bool) -> None:
    deck.sheet.step("influence-beam.title", effect=deck.described(effect))
    if deck.influence.effect.is_anywhere and effect.at is not None and not effect.joint:
        deck.sheet.say("influence-beam.section", label=deck.label(effect), x=deck.x, at=deck.length(effect.at))
    if is_determinate:
        deck.sheet.explain("influence-beam.cut", of=effect.of, label=deck.label(effect))


def _at_one_place(deck: Deck) -> None:
    line, is_determinate = _derive(deck, deck.influence.effect)
    if deck.problem.evaluated:
        check_line(deck, deck.influence.effect, line)
        line = given_step(deck, line)
    effect, dead = deck.influence.effect, dead_loads(deck.problem)
    ordinates = line_step(deck, effect, line, is_determinate)
    results = ordinate_results(deck, effect, line, ordinates)
    if dead:
        deck.sheet.step("influence-moving.fixed_title")
    fixed = show_fixed(deck, effect, line, dead)
    if dead:
        results["fixed"] = deck.sheet.working.steps[-1].values.pop("fixed")
    extremes = [extreme_step(deck, effect, line, sign, fixed) for sign in (1, -1) if deck.influence.moving]
    results |= _extreme_results(deck, extremes)
    checks_step(deck, [(effect, line)], extremes)
    answers_step(deck, results, ordinates)


def _anywhere(deck: Deck) -> None:
    beam, dead = stations(deck.structure, deck.joints), dead_loads(deck.problem)
    sections = Sections(deck, beam, dead)
    critical = critical_sections(deck, sections)
    # The classical rule is a whole solution, so a section with a long formula is confirmed out of sight.
    is_long = is_simple_span(beam) and not dead and any(forms.divisors(c.effect.at or ZERO) for c in critical.values())
    scratch = deck.unshown() if is_long else deck
    analysis, extremes = analysed(scratch, beam), []

    @cache
    def derived(effect: Effect) -> tuple[Line, Loading]:
        """The line, and the effect of the fixed loads. A support's may serve for both signs."""
        _section_step(scratch, effect, not redundancy(beam))
        line = analysis.line(scratch, effect)
        show_line(scratch, effect, line)
        return line, show_fixed(scratch, effect, line, dead)

    sought = {}
    for sign, (effect, value, sagging) in critical.items():
        sought[sign] = peak_step(deck, sections, sagging, derived) if sagging else value
        line, fixed = derived(effect)
        extremes.append(extreme_step(scratch, effect, line, sign, fixed))
        if is_long:
            show_placed(deck, extremes[-1])
    envelope = envelope_step(deck, sections, [extreme.effect for extreme in extremes])
    results = _extreme_results(deck, extremes, is_simple_span(beam))
    for sign, kind in ((1, "max"), (-1, "min")):
        effect = deck.influence.effect
        results.setdefault(kind, Result(extreme_name(deck, effect, sign), ZERO, deck.sheet.unit(dimension_of(effect))))
        if sign in critical:
            place = critical[sign].effect.at or ZERO
            results[f"x_{kind}"] = Result(Name(deck.x.letter, kind), place, deck.sheet.unit(units.LENGTH))
    checks_step(deck, [(extreme.effect, extreme.line) for extreme in extremes], extremes)
    check_sections(deck, extremes, sought, envelope)
    answers_step(deck, results, ())


def _extreme_results(deck: Deck, extremes: Sequence[Extreme], whole_span: bool = False) -> dict[str, Result]:
    """The extremes, and the equivalent uniform load, which gets a step unless the load is uniform already."""
    moving, results = deck.influence.moving, {}
    for extreme in extremes:
        name, unit = extreme_name(deck, extreme.effect, extreme.sign), deck.sheet.unit(dimension_of(extreme.effect))
        results[name.sub] = Result(name, extreme.value, unit)
    first = next((extreme for extreme in extremes if extreme.moving.value), None)
    if not (moving and first):
        return results
    name, intensity = extreme_name(deck, first.effect, first.sign), moving.udl
    name = Name(name.letter, "moving") if first.fixed.value else name
    if whole_span and first.effect.of == "moment" and not first.fixed.value and (moving.wheels or moving.length):
        deck.sheet.step("influence-moving.equivalent_title")
        deck.sheet.say("influence-moving.equivalent_span")
        formula = 8 * name.valued(first.value) / span_of(deck) ** 2
        intensity, shown = deck.sheet.calculate(
            EQUIVALENT.valued(evaluate(formula)), formula, units.INTENSITY, boxed=True
        )
        deck.sheet.show([shown])
    elif moving.wheels or moving.length:
        intensity = equivalent_step(deck, first.effect, first.line, name, first.sign, first.moving.value)
    return results | ({"eudl": Result(EQUIVALENT, intensity, deck.sheet.unit(units.INTENSITY))} if intensity else {})
