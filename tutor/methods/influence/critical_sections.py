"""The sections of a beam at which the shear or the moment has its absolute maximum of each sign."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from tutor.algebra import forms
from tutor.algebra.number import ZERO, Number
from tutor.methods.common.brevity import printed_width
from tutor.methods.influence.deck import Deck, dimension_of
from tutor.methods.influence.envelopes import Sections
from tutor.methods.influence.mechanics.beam import Station, beside_supports, section_at
from tutor.methods.influence.mechanics.order import Order
from tutor.methods.influence.mechanics.placing import covers
from tutor.methods.influence.mechanics.sagging import Peak, Span
from tutor.methods.influence.moving_loads import extreme_of, products, show_positions
from tutor.methods.influence.span_moment import Sagging
from tutor.methods.influence.statement import is_wanted
from tutor.model.influence import Effect, Moving
from tutor.notation.terms import add_up
from tutor.solution.blocks import Equation, Text

_MOST_PATTERNS = 12
_LONG = 40.0
"""In ems, of working in symbols."""


class Critical(NamedTuple):
    effect: Effect
    value: Number
    sagging: Sagging | None = None
    """For a section within a span, whose place is still to be worked out."""


def critical_sections(deck: Deck, sections: Sections) -> tuple[dict[int, Critical], dict[int, Critical]]:
    """For each sign that can arise, the worst section and any that comes next."""
    beam, of = sections.beam, deck.influence.effect.of
    supports = beside_supports(beam, of)
    values = {sign: [Critical(e, sections.extreme(e, sign, deck.order)) for e in supports] for sign in (1, -1)}
    for left, right in pairwise(s for s in beam if s.is_support) if of == "moment" else ():
        peak = _greatest(deck, sections, deck.moving, left, right)
        own = Critical(
            section_at(beam, of, peak.section), peak.value, Sagging(left, right, peak) if peak.segments else None
        )
        values[1].append(own)
    found, rivals = {}, {}
    for sign, candidates in values.items():
        candidates.sort(key=lambda section: deck.order.sample(section.effect.at or ZERO))
        best, _ = deck.order.greatest(((each, each.value * sign) for each in candidates), lambda ranked: ranked[1])
        if deck.order.sign(best.value) == sign:
            found[sign] = best
        # Sagging at a support, or a shear against the sense of the reaction beside it, is no rival.
        others = [
            own
            for own in candidates
            if deck.order.sample.sign(own.value) == sign == deck.order.sample.sign(best.value - own.value)
            if own.sagging or sign == (own.effect.side if of == "shear" else -1)
        ]
        if others and is_wanted(deck, sign):
            rivals[sign] = max(others, key=lambda own: deck.order.sample(own.value) * sign)
    return found, rivals


def rivals_step(deck: Deck, sections: Sections, rivals: Mapping[int, Critical]) -> None:
    """The loads on the line for each, so that the choice of the worst section can be checked."""
    sheet, order, of = deck.sheet, Order.at_sample(deck.order.sample), deck.influence.effect.of
    extremes = [extreme_of(deck, c.effect, sections.line(c.effect), s, sections.dead, order) for s, c in rivals.items()]
    if not extremes:
        return
    sheet.step("influence-absolute.others_title")
    sheet.say("influence-absolute.others", of=of, several=len(extremes) > 1, areas=bool(deck.moving.udl))
    show_positions(deck, extremes, are_worst=False)
    lines = []
    for extreme, (effect, value, sagging) in zip(extremes, rivals.values()):
        parts = [products(deck, own, extreme.line.is_straight) for own in (extreme.moving, extreme.dead) if own.value]
        working = [formula for formula in [add_up(parts)] if not value.symbols or printed_width(sheet, formula) < _LONG]
        at = deck.length(forms.decimalised(effect.at or ZERO))
        note = Text("influence-absolute.where", x=deck.x, at=at, number=None) if sagging else None
        result = sheet.measure(forms.decimalised(value), dimension_of(effect))
        lines.append(Equation((deck.name_of(effect).valued(value), *working, result), note=note))
    sheet.show(lines)


def _greatest(deck: Deck, sections: Sections, moving: Moving, left: Station, right: Station) -> Peak:
    ends = (sections.line(Effect("moment", s.x, s.name, side)) for s, side in ((left, 1), (right, -1)))
    span = Span(left.x, right.x, (next(ends), next(ends)), deck.order)
    if moving.udl is None or moving.length is not None:
        return span.greatest(moving, sections.dead)
    breaks = [s.x for s in _between(sections.beam, left, right) if s.releases]
    peaks = []
    for a, b in pairwise([left.x, *breaks, right.x]):
        # The parts to load depend on the section, so each is found from the other until neither changes.
        section = (a + b) / 2
        tried: list[list[tuple[Number, Number]]] = []
        while len(tried) < _MOST_PATTERNS:
            line = sections.line(section_at(sections.beam, "moment", section))
            strips = [strip for cover in covers(line, moving, 1, deck.order) for strip in cover.strips]
            if strips in tried:
                break
            tried.append(strips)
            loaded = (*sections.dead.strips, *((moving.udl, *strip) for strip in strips))
            peaks.append(span.greatest(moving, replace(sections.dead, strips=loaded)))
            section = peaks[-1].section
    return deck.order.greatest(peaks, lambda peak: peak.value)


def _between(beam: Sequence[Station], left: Station, right: Station) -> Sequence[Station]:
    return beam[beam.index(left) + 1 : beam.index(right)]
