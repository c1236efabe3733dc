"""One influence line, and the loads on it."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.methods.common.brevity import unprinted
from tutor.methods.common.named_lengths import new_names
from tutor.methods.influence.beams import analysed
from tutor.methods.influence.cases import extreme_by_cases
from tutor.methods.influence.checks import check_line, check_results
from tutor.methods.influence.deck import Deck, Derived, dimension_of
from tutor.methods.influence.equivalent_load import equivalent_step
from tutor.methods.influence.mechanics.dead_load import DeadLoad
from tutor.methods.influence.mechanics.line import Line
from tutor.methods.influence.moving_loads import (
    KINDS,
    Extreme,
    explain_placing,
    extreme_name,
    extreme_of,
    show_dead,
    show_extreme,
    show_positions,
)
from tutor.methods.influence.ordinates import equations_step, ordinate_results, show_ordinates
from tutor.methods.influence.requirements import dead_loads
from tutor.methods.influence.statement import answers_step, given_step, is_wanted
from tutor.methods.influence.truss import truss_line
from tutor.model.influence import Effect, Moving
from tutor.notation.terms import evaluate
from tutor.solution.working import Result


def _name_far_distance(deck: Deck, effect: Effect) -> None:
    """As b = L - a, from a section to the next support."""
    assert effect.at is not None
    sample = deck.order.sample
    distances = (deck.x_of(joint) - effect.at for joint in deck.joints if joint in deck.structure.supports)
    far = next((distance for distance in distances if sample.sign(distance) > 0), None)
    if far and not effect.joint and len(far.symbols) > 1 and far.size > 1:
        for value, name in new_names(deck.sheet, "bce", [far]).items():
            deck.sheet.say_let("common.let", [deck.sheet.let(name, value)])


def _derived(deck: Deck, effect: Effect) -> Derived:
    if deck.structure.bars:
        return truss_line(deck, effect)
    _name_far_distance(deck, effect)
    analysis = analysed(deck)
    analysis.show([effect])
    return analysis.line(effect)


def work_section(deck: Deck) -> None:
    sheet, derived = deck.sheet, _derived(deck, deck.influence.effect)
    equations_step(deck, deck.influence.effect, derived)
    line = derived.line
    if deck.problem.evaluated:
        check_line(deck, deck.influence.effect, line)
        line = given_step(deck, line)
    effect, moving, dead = deck.influence.effect, deck.influence.moving, dead_loads(deck.problem)
    show_ordinates(deck, effect, line)
    results = ordinate_results(deck, effect, line)
    extremes = [extreme_of(deck, effect, line, sign, dead, deck.order) for sign in KINDS if moving]
    wanted = [extreme for extreme in extremes if is_wanted(deck, extreme.sign)]
    is_needless = deck.problem.options.only and not wanted and "fixed" not in deck.problem.find
    if moving or dead:
        with unprinted(sheet, is_needless):
            sheet.step("influence-loads.title", effect=deck.described(effect), moving=bool(moving))
            results |= _place_loads(deck, line, dead, extremes)
    cases = {KINDS[extreme.sign]: lines for extreme in wanted if (lines := extreme_by_cases(deck, extreme, dead))}
    check_results(deck, [(effect, line)], extremes)
    results |= equivalent_step(deck, extremes) if moving else {}
    # The answers are listed only if there are several, and working lies between them.
    count = sum(bool(extreme.value) for extreme in wanted)
    answers_step(deck, results, cases, is_repeat=count < 2 or not (dead or _needs_figure(deck.moving)))


def _needs_figure(moving: Moving) -> bool:
    """One load, on the line that has just been drawn, does not."""
    return bool(moving.udl) or len(moving.wheels) > 1


def _place_loads(deck: Deck, line: Line, dead: DeadLoad, extremes: Sequence[Extreme]) -> dict[str, Result]:
    sheet, effect, results = deck.sheet, deck.influence.effect, {}
    unit = sheet.unit(dimension_of(effect))
    explain_placing(deck, [line], dead)
    if extremes and _needs_figure(deck.moving):
        show_positions(deck, [extreme for extreme in extremes if is_wanted(deck, extreme.sign)])
    if dead:
        name = show_dead(deck, effect, dead.on(line, effect.side, deck.order))
        results["fixed"] = Result(name, evaluate(name), unit)
    for extreme in extremes:
        with unprinted(sheet, not is_wanted(deck, extreme.sign)):
            show_extreme(deck, extreme)
        results[KINDS[extreme.sign]] = Result(extreme_name(deck, extreme.sign), extreme.value, unit)
    return results
