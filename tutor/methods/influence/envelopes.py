"""The envelopes: the greatest and least value that the loads can cause at each section of a beam."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from tutor.algebra.number import Number
from tutor.figures.drawing import Drawing
from tutor.methods.influence.beams import analysed
from tutor.methods.influence.cases import inequalities
from tutor.methods.influence.deck import Deck, dimension_of
from tutor.methods.influence.envelope_formulas import show_formulas
from tutor.methods.influence.figures.lines import draw_envelopes
from tutor.methods.influence.mechanics.beam import Station, beside_supports, is_simple_span, section_at
from tutor.methods.influence.mechanics.dead_load import DeadLoad
from tutor.methods.influence.mechanics.line import Line
from tutor.methods.influence.mechanics.order import Order, Undecided
from tutor.methods.influence.mechanics.placing import worst
from tutor.methods.influence.moving_loads import extreme_name
from tutor.model import units
from tutor.model.influence import Effect, Quantity
from tutor.notation.numerals import Style
from tutor.notation.terms import Value
from tutor.solution.blocks import Cell, Text

_MOST_MARKED = 3
"""Spans."""
_Row = tuple[Effect, Number, Number]


class Sections:
    """The influence line and the extremes of any section, worked out of sight."""

    def __init__(self, deck: Deck, beam: Sequence[Station], dead: DeadLoad) -> None:
        self.beam, self.dead, self.moving = beam, dead, deck.moving
        self._analysis = analysed(deck.unshown())
        self._lines: dict[Effect, Line] = {}

    def line(self, effect: Effect) -> Line:
        if effect not in self._lines:
            self._lines[effect] = self._analysis.line(effect).line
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
    """Returns the rows whose values are given, for the checks."""
    of, beam, problem, sheet = deck.influence.effect.of, sections.beam, deck.problem, deck.sheet
    count, sampled = len(sections.along(of, 2)) // 2, Order.at_sample(deck.order.sample)
    supports, asked = beside_supports(beam, of), sampled.ascending(x for _, x in deck.influence.tabulate)
    tabled = [e for x in asked for e in [e for e in supports if e.at == x] or [section_at(beam, of, x)]]
    order = Order(problem.assumptions, deck.order.sample)
    try:
        rows = sections.envelope(tabled or sections.along(of, 10 if count == 1 else 4), order)
    except Undecided:
        if asked:
            raise
        rows = []
    # Under a train on a simple span, the absolute maximum is a whole answer.
    if problem.options.only or (is_simple_span(beam) and len(deck.moving.wheels) > 1 and not asked):
        return rows
    is_essential = bool(asked) or not is_simple_span(beam)
    sheet.step("influence-absolute.envelope_title", is_answer=True)
    sheet.explain("influence-absolute.envelope", of=of)
    if is_simple_span(beam):
        show_formulas(deck, sections.moving, sections.dead, is_essential)
    if asked:
        _table(deck, rows)
        if order.conditions:
            sheet.say("influence-line.proviso", facts=inequalities(order.conditions), complete=False)
    marked = [] if problem.is_symbolic or count > _MOST_MARKED else [effect for effect, *_ in rows]

    def draw(style: Style) -> list[Drawing]:
        drawn = [*sections.along(of, 40 if count == 1 else 20 if count < 4 else 12), *critical, *tabled]
        drawn += [
            replace(section_at(beam, of, x), side=side)
            for _, x in sections.dead.points
            for side in (-1, 1)
            if x not in (beam[0].x, beam[-1].x)
        ]
        drawn.sort(key=lambda e: (deck.order.sample(e.at) if e.at else 0, e.side))
        return draw_envelopes(problem, sections.envelope(drawn, sampled), critical, marked, style)

    unit = None if problem.is_symbolic else sheet.unit(dimension_of(deck.influence.effect))
    parts = (10 if count == 1 else 4) if marked and not asked else None
    sheet.figure(Text("influence-absolute.envelope_figure", of=of, unit=unit, parts=parts), draw, is_essential)
    return rows


def _table(deck: Deck, rows: Sequence[_Row]) -> None:
    sections, *values = zip(*rows)
    head = (Text("influence-line.position", x=Value(e.at), side=e.side * deck.is_sided(e)) for e in sections)
    body: Iterable[list[Cell]] = (
        [deck.heading(extreme_name(deck, sign), dimension_of(deck.influence.effect)), *map(Value, own)]
        for sign, own in zip((1, -1), values)
        if any(own)
    )
    deck.sheet.table([deck.heading(deck.x, units.LENGTH), *head], body)
