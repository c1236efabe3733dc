"""The three-moment equations of a continuous beam, solved once in terms of their load terms."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from tutor.algebra.linear import Linear, eliminate, general_solution
from tutor.algebra.number import Number
from tutor.methods.influence.deck import Deck
from tutor.methods.influence.factoring import exactly
from tutor.methods.influence.spans import Span, SpanEnd
from tutor.notation.collecting import Expression, collect
from tutor.notation.terms import Name, Operand, Term, Value, add_up, bracketed, signed
from tutor.solution.blocks import Equation, Text

_MOST_ELIMINATED = 4


def load_term(unknown: Name) -> Name:
    return replace(unknown, letter="T" if unknown.letter == "M" else "r")


def multiple(factor: Number, term: Term) -> Term:
    sign = -1 if factor.looks_negative else 1
    return signed(sign, term if factor == sign else exactly(factor * sign) * term)


def change(near: Name | None, far: Name | None, length: Operand, times: int = 1) -> list[Term]:
    """(far - near) / length, without the ones that are zero."""
    if near and far:
        return [(times * (far - near) if times > 1 else far - near) / length]
    return [signed(sign, (times * n if times > 1 else n) / length) for sign, n in ((1, far), (-1, near)) if n]


def _slope(span: Span, near: SpanEnd, far: SpanEnd) -> list[Term]:
    """6 EI times the angle by which the span dips from its near end, leaving out the load."""
    assert near.moment
    moments = 2 * near.moment + far.moment if far.moment else 2 * near.moment
    return [moments * (span.length * span.softness), *change(near.deflection, far.deflection, span.length, 6)]


def _written(expression: Expression, order: Sequence[Name]) -> Term:
    return add_up(multiple(expression[name], name) for name in order if expression[name])


def compatibility_step(deck: Deck, spans: Sequence[Span]) -> dict[Name, Expression]:
    """Each unknown in terms of the load terms and the moments of overhangs."""
    ends = [(span, near, far) for span in spans for near, far in span.both_ways]
    rows: dict[Name, list[Term]] = {}
    for span, near, far in ends:
        if near.moment and not near.overhung:
            rows.setdefault(near.moment, []).extend(_slope(span, near, far))
    redundants = list(rows)
    for span, near, far in ends:
        if near.deflection:
            rows.setdefault(near.deflection, []).extend(change(near.moment, far.moment, span.length))
    overhangs = [near.moment for _, near, _ in ends if near.overhung and near.moment]
    loads = [*map(load_term, rows), *overhangs]
    order = [*rows, *loads]
    equations = [collect(add_up(terms)) + Linear.of(load_term(name)) for name, terms in rows.items()]
    solution = general_solution(equations, order).values
    # The equations hold whatever the load terms are, so they are tested with arbitrary ones.
    arbitrary = {name: Number.of(Fraction(17 + 6 * n, 7)) for n, name in enumerate(loads)}
    deck.sheet.scope.values.update({name: value.at(arbitrary) for name, value in solution.items()})

    stepped = [
        (
            Text("influence-beam.part", first=s.left.station.name, last=s.right.station.name),
            Value(s.length * s.softness),
        )
        for s in spans
        if s.softness != 1
    ]
    deflections = [name for name in rows if name not in redundants]
    deck.sheet.say("influence-continuous.unknowns", moments=redundants, overhangs=overhangs, deflections=deflections)
    _show_rule(deck, bool(stepped), bool(deflections))
    deck.sheet.explain("influence-continuous.no_kink", clamped=any(near.station.clamped for _, near, _ in ends))
    if stepped:
        deck.sheet.say("influence-continuous.stepped", spans=stepped, first=spans[0].left.station.name)
    tags = []
    for (name, terms), equation in zip(rows.items(), equations):
        tags.append(deck.sheet.tag())
        if deflections and name == deflections[0]:
            deck.sheet.explain("influence-continuous.shears")
        deck.sheet.say("influence-continuous.at", place=name.sub.rstrip("+−"), slope=name in redundants)
        right = -load_term(name)
        gathered = Equation((_written(equation.without(load_term(name)), order), right), tags[-1], collected=True)
        deck.sheet.show([Equation((add_up(terms), right)), gathered])
    if 1 < len(rows) <= _MOST_ELIMINATED:
        _show_elimination(deck, equations, tags, order)
    deck.sheet.say("influence-continuous.solved", count=len(rows), shown=len(rows) <= _MOST_ELIMINATED)
    deck.sheet.show(Equation((name, _written(solution[name], order))) for name in redundants)
    return solution


def _show_rule(deck: Deck, is_stepped: bool, has_deflections: bool) -> None:
    length, b, load = Name("l"), Name("b"), Name("T")
    reduced = Name("l", "r") if is_stepped else length
    terms = [(2 * Name("M", "near") + Name("M", "far")) * reduced]
    terms += change(Name("Δ", "near"), Name("Δ", "far"), length, 6) if has_deflections else []
    share = b * (length**2 - b**2) / length
    rules = [
        (6 * Name("EI") * Name("θ"), add_up([*terms, load])),
        (load, reduced / length * share if is_stepped else share),
    ]
    deck.sheet.explain("influence-continuous.rule")
    deck.sheet.show((Equation(rule, general=True) for rule in rules), essential=False)


def _show_elimination(deck: Deck, equations: list[Expression], tags: list[int], order: Sequence[Name]) -> None:
    for pivot in eliminate(equations, order)[0]:
        value, tag = _written(pivot.value, order), deck.sheet.tag()
        deck.sheet.explain("solving.from", tag=tags[pivot.row])
        deck.sheet.show([Equation((pivot.unknown, value), tag)], essential=False)
        for row, before, after in pivot.changes:
            deck.sheet.explain("solving.into", value=tag, equation=tags[row])
            tags[row] = deck.sheet.tag()
            filled = (multiple(before[n], bracketed(value) if n == pivot.unknown else n) for n in order if before[n])
            zero = Value(Number.of(0))
            lines = [
                Equation((add_up(filled), zero)),
                Equation((_written(after, order), zero), tags[row], collected=True),
            ]
            deck.sheet.show(lines, essential=False)
