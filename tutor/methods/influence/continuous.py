"""Influence lines of a continuous beam: those of a row of simple spans, plus what the support moments add."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tutor.algebra.linear import Linear
from tutor.algebra.number import ONE, Number
from tutor.methods.influence.deck import UNIT_LOAD, Deck, Derived
from tutor.methods.influence.mechanics.beam import Station
from tutor.methods.influence.mechanics.curves import X, curve_of
from tutor.methods.influence.mechanics.line import Line, Piece
from tutor.methods.influence.spans import Span, SpanEnd, spans_of
from tutor.methods.influence.three_moment import ThreeMoments, load_term, share
from tutor.model.influence import Effect
from tutor.notation.collecting import Expression, collect
from tutor.notation.terms import Name, Term, Value, add_up, bracketed, evaluate, map_leaves, signed, times
from tutor.solution.blocks import Equation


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
    def __init__(self, deck: Deck, beam: Sequence[Station]) -> None:
        self.deck, self.spans = deck, spans_of(beam)
        left, right = self.spans[0].left, self.spans[-1].right
        self.cases = [_Case(beam[0], left.station, root=left)] * (left.station is not beam[0])
        self.cases += [_Case(span.left.station, span.right.station, span) for span in self.spans]
        self.cases += [_Case(right.station, beam[-1], root=right)] * (right.station is not beam[-1])
        self.moments = ThreeMoments(deck, self.spans)

    def line(self, effect: Effect) -> Derived:
        assert effect.at is not None
        deck, home, pieces, equations = self.deck, self._home(effect), [], []
        shares = self._in_load_terms(collect(add_up(self._continuity(effect))))
        for case in self.cases:
            loads = [share(shares[name], term) for name, term in self._load_terms(case).items() if shares[name]]
            for start, stop in deck.split(case.first.x, case.last.x, effect.at):
                near = (start + stop) / 2
                formula = add_up(self._simple(effect, case, home, near) + loads)
                valued, shown = deck.worked(deck.name_of(effect), formula, near, deck.segment(start, stop))
                pieces.append(Piece(start, stop, curve_of(evaluate(valued))))
                equations.append(shown)
        return Derived(Line.joined(pieces, effect.at if effect.of == "shear" else None), equations)

    def show(self, effects: Sequence[Effect]) -> None:
        """The step that gives these effects in terms of the load terms."""
        sheet, moments = self.deck.sheet, self.moments
        needed = {name for effect in effects for name in collect(add_up(self._continuity(effect))).coefficients}
        if needed.isdisjoint(moments.rows):
            sheet.step("influence-three-moment.statics_title")
            sheet.say("influence-three-moment.determinate", load=self.deck.unit_load)
            return
        sheet.step("influence-three-moment.title")
        moments.show(needed)
        for effect in effects:
            terms, name = self._continuity(effect), self.deck.name_of(effect)
            if not terms or terms == [replace(name, role="unknown")]:
                continue
            simple = Name(name.letter, "0", role="unknown", value=ONE)
            shares = self._in_load_terms(collect(add_up(terms)))

            def solved(leaf: Term) -> Term:
                known = isinstance(leaf, Name) and leaf in moments.rows
                return bracketed(moments.written(moments.solution[leaf])) if known and isinstance(leaf, Name) else leaf

            formula = add_up([simple, *terms])
            sides = formula, map_leaves(formula, solved), add_up([simple, *moments.terms(shares)])
            sheet.say("influence-three-moment.statics", of=effect.of, simple=simple, label=self.deck.label(effect))
            sheet.show([Equation((name.valued(1 + shares.at(moments.arbitrary)), *sides))])

    def _in_load_terms(self, expression: Expression) -> Expression:
        return sum((self.moments.solution[name] * c for name, c in expression.coefficients.items()), Linear[Name]())

    def _home(self, effect: Effect) -> _Case:
        """The span or overhang that holds the section."""
        assert effect.at is not None
        sign, side = self.deck.order.sample.sign, effect.side or 1
        return next((case for case in self.cases if (sign(case.last.x - effect.at) or -side) > 0), self.cases[-1])

    def _continuity(self, effect: Effect) -> list[Term]:
        """What the moments at the ends of spans add."""
        assert effect.at is not None
        span = self._home(effect).span
        if effect.of == "moment":
            ends = span.both_ways if span else ()
            distances = ((a.moment, self.deck.order.sample.magnitude(b.station.x - effect.at)) for a, b in ends)
            return [
                moment if arm == span.length else Value(arm) / span.length * moment
                for moment, arm in distances
                if span and moment and arm
            ]
        sides = [(span, span.left, span.right)] if span else []
        if effect.of == "reaction":
            sides = [s for s in self.moments.sides if s[1].station.name == effect.joint and not s[1].deflection]
        terms: list[Term] = []
        for own, near, far in sides:
            if near.moment and far.moment:
                terms.append((far.moment - near.moment) / own.length)
            else:
                terms += [signed(way, end.moment / own.length) for way, end in ((1, far), (-1, near)) if end.moment]
        return terms

    def _load_terms(self, case: _Case) -> dict[Name, Term]:
        """Those that the unit load gives where it stands."""
        arm, formulas = self.deck.arm, dict[Name, Term]()
        if case.root:
            if case.root.overhung and case.root.moment:
                formulas[case.root.moment] = -arm(X - case.root.station.x, case.middle)[1]
            if case.root.deflection and not case.root.station.propped:
                formulas[load_term(case.root.deflection)] = UNIT_LOAD
        for near, far in case.span.both_ways if case.span else ():
            assert case.span
            b, length = arm(X - far.station.x, case.middle)[1], Value(case.span.length)
            if near.moment and not near.overhung:
                formulas[load_term(near.moment)] = times(case.span.softness, b * (length**2 - b**2) / length)
            if near.deflection:
                formulas[load_term(near.deflection)] = b / length
        return formulas

    def _simple(self, effect: Effect, case: _Case, home: _Case, near: Number) -> list[Term]:
        """What the effect would be if the beam were a row of simply supported spans."""
        assert effect.at is not None
        arm, side = self.deck.arm, self.deck.order.sample.sign(near - effect.at)
        if effect.of == "reaction" and case.root:
            return [UNIT_LOAD] if case.root.station.name == effect.joint else []
        if effect.of == "reaction" and case.span:
            fars = [far for own, far in case.span.both_ways if own.station.name == effect.joint and not own.deflection]
            return [arm(X - far.station.x, near)[1] / case.span.length for far in fars]
        if case is not home:
            return []
        if case.root:
            if side != (-1 if case.root.station is case.last else 1):
                return []
            return [signed(side, UNIT_LOAD) if effect.of == "shear" else -(UNIT_LOAD * arm(X - effect.at, near)[1])]
        behind, ahead = (case.first, case.last)[::-side]
        distance, length = arm(X - behind.x, near)[1], case.last.x - case.first.x
        if effect.of == "shear":
            return [signed(side, distance / length)]
        return [Value((effect.at - ahead.x) * side) * distance / length] if effect.at != ahead.x else []
