"""The three-moment equations of a continuous beam, solved once in terms of their load terms."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from fractions import Fraction

from tutor.algebra import forms
from tutor.algebra.linear import Linear, general_solution
from tutor.algebra.number import Number
from tutor.methods.influence.deck import Deck, between
from tutor.methods.influence.spans import Span, SpanEnd
from tutor.notation.collecting import Expression, collect
from tutor.notation.terms import Name, Operand, Term, Value, add_up, bracketed, evaluate, signed, times
from tutor.solution.blocks import Equation, Text

_LONGEST = 10**4
"""Of the product of a fraction's two numbers."""
_Side = tuple[Span, SpanEnd, SpanEnd]
"""A span, with its near end and its far end."""


def load_term(unknown: Name) -> Name:
    return replace(unknown, letter="T" if unknown.letter == "M" else "r")


def share(factor: Number, term: Term) -> Term:
    """T/28, and not 0.03571 T, since the line will be given over a whole divisor."""
    ratio = factor.rational
    if ratio is None or 10**4 % ratio.denominator == 0 or abs(ratio.numerator) * ratio.denominator > _LONGEST:
        return times(factor, term)
    return signed(1 if ratio > 0 else -1, times(Number.of(abs(ratio.numerator)), term) / ratio.denominator)


def _change(near: Name | None, far: Name | None, length: Operand, factor: int = 1) -> list[Term]:
    """(far - near) / length, without the ones that are zero."""
    if near and far:
        return [(factor * (far - near) if factor > 1 else far - near) / length]
    return [signed(sign, (factor * n if factor > 1 else n) / length) for sign, n in ((1, far), (-1, near)) if n]


def _three_moments(moment: Name, sides: Sequence[_Side]) -> Term:
    """In the order in which the equation is always written: left, middle, right, and then any deflections."""
    lengths = [Value(span.length * span.softness) for span, *_ in sides]
    terms: list[Term] = [2 * add_up(lengths) * moment]
    for (span, _, far), length in zip(sides, lengths):
        if far.moment:
            terms.insert(0 if far is span.left else len(terms), times(length.number, far.moment))
    return add_up([*terms, *(t for span, a, b in sides for t in _change(a.deflection, b.deflection, span.length, 6))])


class ThreeMoments:
    """`solution` has each unknown in terms of the load terms and the moments of overhangs."""

    def __init__(self, deck: Deck, spans: Sequence[Span]) -> None:
        self.deck, self.spans = deck, spans
        self.sides = sides = [(span, near, far) for span in spans for near, far in span.both_ways]
        moments = dict.fromkeys(near.moment for _, near, _ in sides if near.moment and not near.overhung)
        self.rows = {m: _three_moments(m, [side for side in sides if side[1].moment == m]) for m in moments}
        for name in dict.fromkeys(near.deflection for _, near, _ in sides if near.deflection):
            own = (_change(a.moment, b.moment, span.length) for span, a, b in sides if a.deflection == name)
            self.rows[name] = add_up(term for terms in own for term in terms)
        self.overhangs = [near.moment for _, near, _ in sides if near.overhung and near.moment]
        loads = [*map(load_term, self.rows), *self.overhangs]
        self.order = [*self.rows, *loads]
        self.equations = [collect(term) + Linear.of(load_term(name)) for name, term in self.rows.items()]
        self.solution = general_solution(self.equations, self.order).values
        # The equations hold whatever the load terms are, so they are tested with arbitrary ones.
        self.arbitrary = {name: Number.of(Fraction(17 + 6 * n, 7)) for n, name in enumerate(loads)}
        deck.sheet.scope.values.update({name: value.at(self.arbitrary) for name, value in self.solution.items()})

    def terms(self, expression: Expression) -> list[Term]:
        return [share(expression[name], name) for name in self.order if expression[name]]

    def written(self, expression: Expression) -> Term:
        return add_up(self.terms(expression))

    def show(self, needed: Collection[Name]) -> None:
        """The equations, and their solution for the moments that are needed."""
        deck, sheet = self.deck, self.deck.sheet
        stepped = [
            (between(span.left.station.name, span.right.station.name), Value(span.length * span.softness))
            for span in self.spans
            if span.softness != 1
        ]
        moments = [name for name in self.rows if name.letter == "M"]
        deflections = [name for name in self.rows if name not in moments]
        sheet.say(
            "influence-three-moment.unknowns",
            load=deck.unit_load,
            moments=moments,
            overhangs=self.overhangs,
            deflections=deflections,
        )
        sheet.say(
            "influence-three-moment.rule",
            clamped=any(near.station.clamped for _, near, _ in self.sides),
            stepped=stepped,
            b=deck.spare("bcv"),
            first=self.spans[0].left.station.name,
            moves=bool(deflections),
        )
        lines, tags = [], []
        for (name, term), equation in zip(self.rows.items(), self.equations):
            tags.append(sheet.tag() if len(self.rows) > 1 else None)
            note = Text("influence-three-moment.at", place=name.sub.rstrip("+−"), forces=name in deflections)
            is_gathered = not deflections and equation[name].size > 1
            sides = [term] if is_gathered else [term, self.written(equation.without(load_term(name)))]
            lines.append(Equation((*sides, -load_term(name)), tags[-1], note))
        shown = [name for name in moments if name in needed]
        if len(self.rows) == 1:
            sheet.show([*lines, *self._divisor(), *map(self._stated, shown)])
            return
        sheet.show(lines)
        if shown:
            sheet.say("influence-three-moment.solved", first=tags[0], last=tags[-1], cramer=len(self.rows) == 2)
            sheet.show(self._by_cramer(shown) if len(self.rows) == 2 else map(self._stated, shown))

    def _divisor(self) -> list[Equation]:
        """With rigidities in symbols, it would be written out in every ordinate."""
        (name,), sheet = self.rows, self.deck.sheet
        divisor = forms.primitive(self.equations[0][name])
        if divisor.size < 2 or sheet.named(divisor) or not any(span.softness.symbols for span in self.spans):
            return []
        return [sheet.let(self.deck.spare("DΛ"), divisor)]

    def _stated(self, name: Name, *working: Term) -> Equation:
        return Equation((name, *working, self.written(self.solution[name])))

    def _by_cramer(self, shown: Sequence[Name]) -> list[Equation]:
        first, second = self.rows
        (a, b), (c, d) = ([equation[name] for name in self.rows] for equation in self.equations)
        formula = Value(a) * d - Value(b) * c if b and c else Value(a) * d
        determinant = replace(self.deck.spare("DΛ"), role="symbol", value=evaluate(formula))
        p, q = (bracketed(self.written(-equation.without(first).without(second))) for equation in self.equations)
        above = {first: ((d, p), (-b, q)), second: ((a, q), (-c, p))}
        lines = [self.deck.abbreviated(determinant, formula, Value(evaluate(formula)))]
        for name in shown:
            lines.append(self._stated(name, add_up(times(k, side) for k, side in above[name] if k) / determinant))
        return lines
