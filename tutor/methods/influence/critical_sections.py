"""The greatest shear or moment anywhere in a beam: finding the section, and then working it like any other."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from tutor.algebra.number import ZERO, Number
from tutor.methods.influence.absolute_maximum import greatest_moment_step
from tutor.methods.influence.deck import Deck, dimension_of
from tutor.methods.influence.envelopes import Sections
from tutor.methods.influence.mechanics.beam import Station, beside_supports, is_simple_span, section_at
from tutor.methods.influence.mechanics.placing import covers
from tutor.methods.influence.mechanics.sagging import Peak, Span
from tutor.methods.influence.ordinates import heading
from tutor.methods.influence.span_moment import Sagging
from tutor.model import units
from tutor.model.influence import Effect, Moving
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Cell, Text

_MOST_PATTERNS = 12


class Critical(NamedTuple):
    effect: Effect
    value: Number
    sagging: Sagging | None = None
    """For a section within a span, whose place is still to be worked out."""


def critical_sections(deck: Deck, sections: Sections) -> dict[int, Critical]:
    """For each sign that can arise, the section at which it is greatest."""
    beam, of = sections.beam, deck.influence.effect.of
    if of == "moment" and is_simple_span(beam) and not sections.dead:
        x, moment = greatest_moment_step(deck)
        return {1: Critical(section_at(beam, of, x), moment)}
    deck.sheet.step("influence-anywhere.title", of=of)
    supports = beside_supports(beam, of)
    values = {sign: [Critical(e, sections.extreme(e, sign, deck.order)) for e in supports] for sign in (1, -1)}
    signs = [sign for sign, found in values.items() if any(section.value for section in found)]
    deck.sheet.explain("influence-anywhere.supports", of=of, simple=is_simple_span(beam))
    if signs and not is_simple_span(beam):
        deck.sheet.say("influence-anywhere.support_table")
        dimension, letter = dimension_of(deck.influence.effect), deck.name_of(supports[0]).letter
        head = [heading(deck, Name(letter, "max" if sign > 0 else "min"), dimension) for sign in signs]
        rows = [[deck.name_of(e), *(Value(values[sign][i].value) for sign in signs)] for i, e in enumerate(supports)]
        deck.sheet.table([Text("influence-anywhere.section"), *head], rows)
    if of == "moment":
        values[1] += _in_spans(deck, sections)
    found = {}
    for sign, candidates in values.items():
        candidates.sort(key=lambda section: deck.order.sample(section.effect.at or ZERO))
        best, _ = deck.order.greatest(((each, each.value * sign) for each in candidates), lambda ranked: ranked[1])
        if deck.order.sign(best.value) == sign:
            found[sign] = best
    return found


def _in_spans(deck: Deck, sections: Sections) -> list[Critical]:
    beam, moving = sections.beam, deck.influence.moving
    assert moving
    bays = list(pairwise(station for station in beam if station.is_support))
    peaks = [_greatest(deck, sections, moving, a, b) for a, b in bays]
    if not peaks:
        return []
    rolls = bool(moving.wheels or moving.length)
    deck.sheet.explain("influence-anywhere.spans", wheels=bool(moving.wheels), rolls=rolls, several=len(bays) > 1)
    head = [Text("influence-anywhere.span"), heading(deck, Name(deck.x.letter, "max"), units.LENGTH)]
    head += [heading(deck, Name("M", "max"), units.MOMENT), *[Text("influence-anywhere.wheel")] * bool(moving.wheels)]
    rows: list[list[Cell]] = [
        [Text("influence-beam.part", first=a.name, last=b.name), Value(p.section), Value(p.value), str(p.wheel or "")]
        for (a, b), p in zip(bays, peaks)
    ]
    if len(bays) > 1:
        deck.sheet.table(head, [row[: len(head)] for row in rows])
    return [
        Critical(section_at(beam, "moment", peak.section), peak.value, Sagging(*bay, peak) if peak.segments else None)
        for bay, peak in zip(bays, peaks)
    ]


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
