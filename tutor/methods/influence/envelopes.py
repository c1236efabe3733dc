"""The envelopes: the greatest and least value that the loads can cause at each section of a beam."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from tutor.algebra.number import Number
from tutor.figures.drawing import Drawing
from tutor.methods.influence.continuous import ContinuousBeam
from tutor.methods.influence.deck import Deck, dimension_of
from tutor.methods.influence.determinate import DeterminateBeam
from tutor.methods.influence.envelope_formulas import show_formulas
from tutor.methods.influence.figures.lines import draw_envelopes
from tutor.methods.influence.mechanics.beam import Station, beside_supports, is_simple_span, redundancy, section_at
from tutor.methods.influence.mechanics.dead_load import DeadLoad
from tutor.methods.influence.mechanics.line import Line
from tutor.methods.influence.mechanics.order import Order, Undecided
from tutor.methods.influence.mechanics.placing import worst
from tutor.methods.influence.ordinates import heading
from tutor.model import units
from tutor.model.influence import Effect, Quantity
from tutor.notation.numerals import Style
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Text

_Row = tuple[Effect, Number, Number]


def analysed(deck: Deck, beam: Sequence[Station]) -> DeterminateBeam | ContinuousBeam:
    return ContinuousBeam(deck, beam) if redundancy(beam) else DeterminateBeam(deck, beam)


class Sections:
    """The influence line and the extremes of any section, worked out of sight."""

    def __init__(self, deck: Deck, beam: Sequence[Station], dead: DeadLoad) -> None:
        assert deck.influence.moving
        self.beam, self.dead, self.moving = beam, dead, deck.influence.moving
        self._deck = deck.unshown()
        self._analysis = analysed(self._deck, beam)
        self._lines: dict[Effect, Line] = {}

    def line(self, effect: Effect) -> Line:
        if effect not in self._lines:
            self._lines[effect] = self._analysis.line(self._deck, effect)
        return self._lines[effect]

    def extreme(self, effect: Effect, sign: int, order: Order) -> Number:
        line = self.line(effect)
        return worst(line, self.moving, sign, order).value + self.dead.on(line, effect.side, order).value

    def along(self, of: Quantity, divisions: int) -> list[Effect]:
        """Sections from left to right: equally spaced in each span and overhang, and either side of a jump."""
        beam, supports = self.beam, beside_supports(self.beam, of)
        corners = [s for s in beam if s.is_support or s.releases or s is beam[0] or s is beam[-1]]
        found: list[Effect] = []
        for a, b in pairwise([*corners, corners[-1]]):
            found += [e for e in supports if e.joint == a.name] or [section_at(beam, of, a.x)]
            found += [
                section_at(beam, of, a.x + (b.x - a.x) * n / divisions) for n in range(1, divisions) if a is not b
            ]
        return found

    def envelope(self, sections: Sequence[Effect], order: Order) -> list[_Row]:
        return [(e, self.extreme(e, 1, order), self.extreme(e, -1, order)) for e in sections]


def envelope_step(deck: Deck, sections: Sections, critical: Sequence[Effect]) -> list[_Row]:
    """Returns the rows that are drawn, for the checks."""
    of, beam, problem = deck.influence.effect.of, sections.beam, deck.problem
    segments = len(sections.along(of, 2)) // 2
    tabled = sections.along(of, 10 if segments == 1 else 4)
    deck.sheet.step("influence-anywhere.envelope_title", is_answer=True)
    deck.sheet.say("influence-anywhere.envelope", of=of)
    if is_simple_span(beam):
        show_formulas(deck, sections.moving, sections.dead)
    order, sampled = Order(problem.assumptions, deck.order.sample), Order.at_sample(deck.order.sample)
    try:
        rows = sections.envelope(tabled, order)
    except Undecided:
        rows = []
    if rows and not order.conditions:
        letter, dimension = deck.name_of(deck.influence.effect).letter, dimension_of(deck.influence.effect)
        places = [
            Text("influence-line.position", x=Value(e.at), side=e.side * deck.is_sided(e))
            for e, *_ in rows
            if e.at is not None
        ]
        deck.sheet.table(
            [
                heading(deck, Text("influence-anywhere.section_at", x=deck.x), units.LENGTH),
                *(heading(deck, Name(letter, sub), dimension) for sub in ("max", "min")),
            ],
            [[place, Value(high), Value(low)] for place, (_, high, low) in zip(places, rows)],
        )

    def draw(style: Style) -> list[Drawing]:
        drawn = [*sections.along(of, 40 if segments == 1 else 20 if segments < 4 else 12), *critical]
        drawn += [
            replace(section_at(beam, of, x), side=side)
            for _, x in sections.dead.points
            for side in (-1, 1)
            if x not in (beam[0].x, beam[-1].x)
        ]
        drawn.sort(key=lambda e: (deck.order.sample(e.at) if e.at else 0, e.side))
        return draw_envelopes(problem, sections.envelope(drawn, sampled), critical, style)

    unit = None if problem.is_symbolic else deck.sheet.unit(dimension_of(deck.influence.effect))
    deck.sheet.figure(Text("influence-anywhere.envelope_figure", of=of, unit=unit), draw)
    return rows
