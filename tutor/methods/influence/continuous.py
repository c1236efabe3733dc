"""Influence lines of a statically indeterminate beam: the support moments by compatibility, and the rest by statics."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from tutor.algebra.number import ONE, Number
from tutor.methods.influence.deck import UNIT_LOAD, Deck
from tutor.methods.influence.determinate import split_at
from tutor.methods.influence.figures.structure import draw_unit_load
from tutor.methods.influence.mechanics.beam import Station, redundancy
from tutor.methods.influence.mechanics.curves import X, curve_of
from tutor.methods.influence.mechanics.line import Line, Piece
from tutor.methods.influence.spans import Span, SpanEnd, spans_of
from tutor.methods.influence.three_moment import compatibility_step, load_term, multiple
from tutor.model.influence import Effect
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, signed
from tutor.solution.blocks import Equation, Text


@dataclass(frozen=True)
class _Case:
    """The unit load on a span, or on the overhang beyond `root`."""

    first: Station
    last: Station
    span: Span | None = None
    root: SpanEnd | None = None

    @property
    def middle(self) -> Number:
        return (self.first.x + self.last.x) / 2


class ContinuousBeam:
    """Making one writes the step that sets up and solves the three-moment equations."""

    def __init__(self, deck: Deck, beam: Sequence[Station]) -> None:
        self.spans = spans = spans_of(beam)
        left, right = spans[0].left, spans[-1].right
        self.cases = [_Case(beam[0], left.station, root=left)] * (left.station is not beam[0])
        self.cases += [_Case(span.left.station, span.right.station, span) for span in spans]
        self.cases += [_Case(right.station, beam[-1], root=right)] * (right.station is not beam[-1])
        deck.sheet.step("influence-continuous.title")
        deck.introduce_unit_load()
        deck.sheet.figure(Text("influence-continuous.figure"), partial(draw_unit_load, deck.problem, deck.x, []))
        deck.sheet.say("influence-continuous.degree", degree=redundancy(beam))
        self.solution = compatibility_step(deck, spans)

    def line(self, deck: Deck, effect: Effect) -> Line:
        """Adds to the step under way."""
        assert effect.at is not None
        name, pieces = deck.name_of(effect), []
        ends, home = self._ends_needed(deck, effect)
        deck.sheet.explain(
            "influence-continuous.statics",
            of=effect.of,
            overhang=not ends,
            label=deck.label(effect),
            at_end=effect.at in (home.first.x, home.last.x),
        )
        for case in self.cases:
            segment = deck.segment(case.first.x, case.last.x)
            place = Text("influence-beam.part", first=case.first.name, last=case.last.name)
            deck.sheet.say("influence-line.case", place=place, stretch=segment)
            needed = list(dict.fromkeys(end.moment for _, *pair in ends for end in pair if end.moment))
            moments, lines = self._moments(
                deck, case, needed if effect.of != "moment" else self._weighted(effect, ends)
            )
            segments = split_at(deck, case.first.x, case.last.x, effect.at)
            for start, stop in segments:
                near = (start + stop) / 2
                terms = self._simple(deck, effect, case, home, near) + self._continuity(effect, ends, moments)
                note = deck.segment(start, stop) if len(segments) > 1 else None
                valued, shown = deck.worked(name, add_up(terms), near, note)
                lines += [shown] if terms != [name] else []
                pieces.append(Piece(start, stop, curve_of(evaluate(valued))))
            deck.sheet.show(lines)
        return Line.joined(pieces, effect.at if effect.of == "shear" else None)

    def _ends_needed(self, deck: Deck, effect: Effect) -> tuple[list[tuple[Span, SpanEnd, SpanEnd]], _Case]:
        """The spans whose end moments matter, with their near and far ends, and the segment that holds the section."""
        assert effect.at is not None
        side = effect.side or 1
        home = next(
            (c for c in self.cases if (deck.order.sample.sign(c.last.x - effect.at) or -side) > 0), self.cases[-1]
        )
        if effect.of == "reaction":
            pairs = [(span, near, far) for span in self.spans for near, far in span.both_ways]
            return [
                (s, near, far) for s, near, far in pairs if near.station.name == effect.joint and not near.deflection
            ], home
        return [(home.span, home.span.left, home.span.right)] if home.span else [], home

    @staticmethod
    def _weighted(effect: Effect, ends: Sequence[tuple[Span, SpanEnd, SpanEnd]]) -> list[Name]:
        """The end moments that have a share in the moment at the section."""
        return [a.moment for span, *_ in ends for a, b in span.both_ways if a.moment and b.station.x != effect.at]

    def _moments(self, deck: Deck, case: _Case, needed: Sequence[Name]) -> tuple[dict[Name, Name], list[Equation]]:
        """Those that are not zero, with the lines that find them."""
        formulas: dict[Name, Term] = {}
        if case.root:
            arm = deck.arm(X - case.root.station.x, case.middle)[1]
            if case.root.overhung and case.root.moment:
                formulas[case.root.moment] = -(arm * UNIT_LOAD)
            if case.root.deflection and not case.root.station.propped:
                formulas[load_term(case.root.deflection)] = UNIT_LOAD
        for near, far in case.span.both_ways if case.span else ():
            assert case.span
            b, length = deck.arm(X - far.station.x, case.middle)[1], Value(case.span.length)
            if near.moment and not near.overhung:
                formulas[load_term(near.moment)] = multiple(case.span.softness, b * (length**2 - b**2) / length)
            if near.deflection:
                formulas[load_term(near.deflection)] = b / length
        known, lines = {}, []
        for unknown, formula in formulas.items():
            if any(self.solution[moment][unknown] for moment in needed):
                known[unknown], shown = deck.worked(replace(unknown, role="quantity"), formula, case.middle)
                lines.append(shown)
        loads = dict(known)
        for moment in (moment for moment in needed if moment not in loads):
            terms = [multiple(c, value) for name, value in loads.items() if (c := self.solution[moment][name])]
            if terms:
                known[moment], shown = deck.worked(replace(moment, role="quantity"), add_up(terms), case.middle)
                lines.append(shown)
        return {moment: known[moment] for moment in needed if moment in known}, lines

    @staticmethod
    def _simple(deck: Deck, effect: Effect, case: _Case, home: _Case, near: Number) -> list[Term]:
        """What the effect would be if the beam were a row of simply supported spans."""
        assert effect.at is not None
        side = deck.order.sample.sign(near - effect.at)
        if effect.of == "reaction" and case.root:
            return [UNIT_LOAD] if case.root.station.name == effect.joint else []
        if effect.of == "reaction" and case.span:
            fars = [far for own, far in case.span.both_ways if own.station.name == effect.joint and not own.deflection]
            return [deck.arm(X - far.station.x, near)[1] / case.span.length for far in fars]
        if case is not home:
            return []
        if case.root:
            if side != (-1 if case.root.station is case.last else 1):
                return []
            return [
                signed(side, UNIT_LOAD) if effect.of == "shear" else -(deck.arm(X - effect.at, near)[1] * UNIT_LOAD)
            ]
        behind, ahead = (case.first, case.last)[::-side]
        share = deck.arm(X - behind.x, near)[1] / (case.last.x - case.first.x)
        if effect.of == "shear":
            return [signed(side, share)]
        return [share * ((effect.at - ahead.x) * side)] if effect.at != ahead.x else []

    @staticmethod
    def _continuity(
        effect: Effect, ends: Sequence[tuple[Span, SpanEnd, SpanEnd]], moments: dict[Name, Name]
    ) -> list[Term]:
        """What the end moments add."""
        assert effect.at is not None
        terms: list[Term] = []
        for span, *pair in ends:
            near, far = (moments.get(end.moment) if end.moment else None for end in pair)
            if effect.of != "moment":
                # Not as one quotient, which would stack fractions once the moments are put in.
                share = Value(ONE) / span.length
                parts = [signed(sign, share * moment) for sign, moment in ((1, far), (-1, near)) if moment]
                terms += [share * (far - near)] if near and far else parts
                continue
            for moment, distance in ((near, span.right.station.x - effect.at), (far, effect.at - span.left.station.x)):
                if moment:
                    terms.append(moment if distance == span.length else moment * (Value(distance) / span.length))
        return terms
