"""The absolute maximum shear or moment of each sign, wherever in the beam it arises."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from tutor.algebra.number import ZERO
from tutor.methods.common.brevity import note_lines, unprinted
from tutor.methods.influence.absolute_maximum import absolute_maximum_step, maximum_by_cases, span_of
from tutor.methods.influence.beams import analysed
from tutor.methods.influence.cases import extreme_by_cases
from tutor.methods.influence.checks import check_results, check_sections
from tutor.methods.influence.critical_sections import Critical, critical_sections, rivals_step
from tutor.methods.influence.deck import Deck, dimension_of
from tutor.methods.influence.envelopes import Sections, envelope_step
from tutor.methods.influence.equivalent_load import equivalent_step
from tutor.methods.influence.figures.positions import Position, draw_positions
from tutor.methods.influence.mechanics.beam import is_simple_span, section_at, stations
from tutor.methods.influence.mechanics.order import Order
from tutor.methods.influence.mechanics.placing import Loading
from tutor.methods.influence.moving_loads import (
    KINDS,
    Extreme,
    explain_placing,
    extreme_name,
    extreme_of,
    keep_shares,
    products,
    show_dead,
    show_extreme,
    show_positions,
)
from tutor.methods.influence.requirements import dead_loads, is_classical
from tutor.methods.influence.span_moment import end_moments, show_sagging
from tutor.methods.influence.statement import answers_step, is_wanted
from tutor.model import units
from tutor.model.influence import Effect
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Result


def work_whole_beam(deck: Deck) -> None:
    sheet, effect = deck.sheet, deck.influence.effect
    beam, dead = stations(deck.structure, deck.joints), dead_loads(deck.problem)
    sections, cases = Sections(deck, beam, dead), dict[str, list[Equation]]()
    if effect.of == "moment" and is_classical(beam, dead):
        intensity = dead.intensity(beam[0].x, beam[-1].x) or ZERO
        best = absolute_maximum_step(deck, intensity)
        critical = {1: Critical(section_at(beam, "moment", beam[0].x + best.place), best.value)}
        extremes = [_confirmed(deck, sections, critical[1].effect)]
        cases["max"] = maximum_by_cases(deck, intensity)
    else:
        critical, rivals = critical_sections(deck, sections)
        extremes, critical = _work_sections(deck, sections, critical)
        rivals_step(deck, sections, rivals)
        if is_simple_span(beam) and effect.of == "shear":
            cases = {KINDS[extreme.sign]: extreme_by_cases(deck, extreme, dead) for extreme in extremes}
    results = {}
    for sign, kind in KINDS.items():
        value = critical[sign].value if sign in critical else ZERO
        results[kind] = Result(extreme_name(deck, sign), value, sheet.unit(dimension_of(effect)))
        if sign in critical:
            place = critical[sign].effect.at or ZERO
            results[f"x_{kind}"] = Result(Name(deck.x.letter, kind), place, sheet.unit(units.LENGTH))
    check_results(deck, [(extreme.effect, extreme.line) for extreme in extremes], extremes)
    envelope = envelope_step(deck, sections, [extreme.effect for extreme in extremes])
    results |= equivalent_step(deck, extremes, span_of(deck) if is_simple_span(beam) else None)
    check_sections(deck, extremes, {sign: own.value for sign, own in critical.items()}, envelope)
    answers_step(deck, results, {name: lines for name, lines in cases.items() if lines})


def _confirmed(deck: Deck, sections: Sections, effect: Effect) -> Extreme:
    """The loads placed, out of sight, on the line for a section that statics has found. It is a check on that."""
    extreme = extreme_of(deck, effect, sections.line(effect), 1, sections.dead, Order.at_sample(deck.order.sample))
    sheet, parts = deck.sheet, keep_shares(deck, extreme)
    if "dead" in parts:
        sheet.keep("fixed", parts["dead"], extreme.dead.value, sheet.unit(units.MOMENT))
    loadings = {
        "wheels": Loading(extreme.moving.trial),
        "udl": Loading(None, extreme.moving.covers),
        "dead": extreme.dead,
    }
    lines = (Equation((name, products(deck, loadings[key]), Value(loadings[key].value))) for key, name in parts.items())
    note_lines(sheet, lines if len(parts) > 1 else ())
    return extreme


def _work_sections(
    deck: Deck, sections: Sections, critical: Mapping[int, Critical]
) -> tuple[list[Extreme], dict[int, Critical]]:
    """Those at supports by their influence lines, and one within a span by statics."""
    sheet, dead, of, analysis = deck.sheet, sections.dead, deck.influence.effect.of, analysed(deck)
    at_supports = {sign: own.effect for sign, own in critical.items() if not own.sagging}
    sagging = critical[1].sagging if 1 in critical else None
    ends = end_moments(deck, sections, sagging) if sagging and is_wanted(deck, 1) else []
    if needed := list(dict.fromkeys([*(e for sign, e in at_supports.items() if is_wanted(deck, sign)), *ends])):
        analysis.show(needed)
    shown: set[Effect] = set()
    from_dead: dict[Effect, Name] = {}
    found = {sign: extreme_of(deck, e, sections.line(e), sign, dead, deck.order) for sign, e in at_supports.items()}
    if found:
        sheet.step("influence-absolute.title", of=of, sign=min(found) if len(found) == 1 else 0)
    if wanted := [extreme for extreme in found.values() if is_wanted(deck, extreme.sign)]:
        explain_placing(deck, [extreme.line for extreme in wanted], dead)
        show_positions(deck, wanted)
    for sign, extreme in found.items():
        effect = extreme.effect
        with unprinted(sheet, not is_wanted(deck, sign)):
            sheet.say("influence-absolute.at_support", effect=deck.described(effect), of=of, sign=sign)
            sheet.show(analysis.line(effect).equations)
            if dead:
                name = show_dead(deck, effect, extreme.dead)
                sheet.keep("fixed", name, extreme.dead.value, sheet.unit(dimension_of(effect)))
                from_dead |= {effect: name} if is_wanted(deck, sign) else {}
            show_extreme(deck, extreme, headed=False)
        shown |= {effect} if is_wanted(deck, sign) else set()
    if not sagging:
        return list(found.values()), dict(critical)
    with unprinted(sheet, not is_wanted(deck, 1)):
        sheet.step("influence-absolute.title", of=of, sign=1)
        for effect in (effect for effect in ends if effect not in shown):
            sheet.say("influence-absolute.end_line", name=deck.name_of(effect))
            sheet.show(analysis.line(effect).equations)
        extreme = _confirmed(deck, sections, critical[1].effect)
        line = extreme.line if deck.moving.udl else None  # It shows why the load stands where it does.
        position = Position(extreme.effect, deck.label(extreme.effect), line, extreme.moving)
        caption = Text("influence-absolute.sagging_figure", label=position.label, line=bool(line))
        sheet.figure(caption, partial(draw_positions, deck.problem, [position]))
        own = critical[1]._replace(value=show_sagging(deck, sections, sagging, from_dead))
    return [extreme, *found.values()], {**critical, 1: own}
