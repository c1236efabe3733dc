"""The sections of a beam at which the shear or the moment has its absolute maximum of each sign."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from tutor.algebra.number import ZERO, Number
from tutor.methods.influence.deck import Deck, between, dimension_of
from tutor.methods.influence.envelopes import Sections
from tutor.methods.influence.mechanics.beam import Station, beside_supports, section_at
from tutor.methods.influence.mechanics.placing import covers
from tutor.methods.influence.mechanics.sagging import Peak, Span
from tutor.methods.influence.span_moment import Sagging
from tutor.methods.influence.statement import is_wanted
from tutor.model import units
from tutor.model.influence import Effect, Moving
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Text

_MOST_PATTERNS = 12


class Critical(NamedTuple):
    effect: Effect
    value: Number
    sagging: Sagging | None = None
    """For a section within a span, whose place is still to be worked out."""


def critical_sections(deck: Deck, sections: Sections) -> dict[int, Critical]:
    """For each sign that can arise. The step is written only if there are several sections to choose from."""
    beam, of, sheet = sections.beam, deck.influence.effect.of, deck.sheet
    supports = beside_supports(beam, of)
    values = {sign: [Critical(e, sections.extreme(e, sign, deck.order)) for e in supports] for sign in (1, -1)}
    rows = [(sign, own) for sign in values for own in values[sign] if deck.order.sample.sign(own.value) == sign]
    for left, right in pairwise(s for s in beam if s.is_support) if of == "moment" else ():
        peak = _greatest(deck, sections, deck.moving, left, right)
        own = Critical(
            section_at(beam, of, peak.section), peak.value, Sagging(left, right, peak) if peak.segments else None
        )
        values[1].append(own)
        rows += [(1, own)] * bool(own.sagging)
    found = {}
    for sign, candidates in values.items():
        candidates.sort(key=lambda section: deck.order.sample(section.effect.at or ZERO))
        best, _ = deck.order.greatest(((each, each.value * sign) for each in candidates), lambda ranked: ranked[1])
        if deck.order.sign(best.value) == sign:
            found[sign] = best
    # Sagging at a support, or a shear against the sense of the reaction beside it, is listed only if it governs.
    rows = [
        (sign, own)
        for sign, own in rows
        if is_wanted(deck, sign)
        and (own.sagging or own is found.get(sign) or sign == (own.effect.side if of == "shear" else -1))
    ]
    if len(rows) > len({sign for sign, *_ in rows}):
        sheet.step("influence-absolute.sections_title")
        sheet.say("influence-absolute.sections", of=of)
        rows.sort(key=lambda row: (deck.order.sample(row[1].effect.at or ZERO), row[1].effect.side))
        head = [Text("influence-absolute.section"), *(_place(deck, row[1]) for row in rows)]
        name = Name(deck.name_of(supports[0]).letter)
        sheet.table(
            head,
            [
                [deck.heading(deck.x, units.LENGTH), *(Value(own.effect.at or ZERO) for *_, own in rows)],
                [deck.heading(name, dimension_of(supports[0])), *(Value(own.value) for *_, own in rows)],
            ],
        )
    return found


def _place(deck: Deck, section: Critical) -> Text:
    if section.sagging:
        return Text("influence-absolute.span", span=between(section.sagging.left.name, section.sagging.right.name))
    return Text(
        "influence-line.position", x=section.effect.joint, side=section.effect.side * deck.is_sided(section.effect)
    )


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
