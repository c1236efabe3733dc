"""The maximum sagging moment between two supports, worked by statics from the support moments."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from tutor.algebra import forms
from tutor.algebra.calculus import derivative, value_at
from tutor.algebra.number import Number
from tutor.methods.influence.deck import Deck, between, boxed
from tutor.methods.influence.envelopes import Sections
from tutor.methods.influence.mechanics.beam import Station, beside_supports
from tutor.methods.influence.mechanics.curves import X, curve_of
from tutor.methods.influence.mechanics.line import Line
from tutor.methods.influence.mechanics.order import Order
from tutor.methods.influence.mechanics.placing import Cover, area_covered
from tutor.methods.influence.mechanics.sagging import Peak, Segment
from tutor.methods.influence.moving_loads import products
from tutor.methods.influence.uniform_load import load_times_areas
from tutor.model import units
from tutor.model.influence import Effect
from tutor.notation.terms import Name, Term, Value, add_up, bracketed, evaluate, leaves
from tutor.solution.blocks import Equation, Text

_HIGHEST_DEGREE = 4
"""Of a moment that is written out in terms of x. Beyond it, a person finds the worst position by trial."""


class Sagging(NamedTuple):
    left: Station
    right: Station
    peak: Peak


def end_moments(deck: Deck, sections: Sections, sagging: Sagging) -> list[Effect]:
    """The moments at the ends of the span, but for any that the loads leave at zero."""
    supports, writer = beside_supports(sections.beam, "moment"), _Writer(deck, sagging.peak, sagging.left.x)
    ends = [
        [e for e in supports if e.joint == end.name][place] for end, place in ((sagging.left, -1), (sagging.right, 0))
    ]
    return [effect for effect in ends if evaluate(writer.end_moment(sections.line(effect), None))]


def show_sagging(deck: Deck, sections: Sections, sagging: Sagging, dead: Mapping[Effect, Name]) -> Number:
    """Returns the moment. `dead` has what the dead load gives at the supports, where that has been shown."""
    (left, right, peak), sheet, moving = sagging, deck.sheet, deck.moving
    writer = _Writer(deck, peak, left.x)
    name = deck.name_of(Effect("shear", left.x, left.name, 1))
    pattern = peak.dead.strips[len(sections.dead.strips) :]
    sheet.say(
        "influence-absolute.peak",
        span=between(left.name, right.name),
        first=left.name,
        z=writer.z,
        shear=name,
        pattern=[deck.segment(a, b) for _, a, b in pattern],
        wheels=len(moving.wheels),
        wheel=peak.wheel,
        under_load=peak.under_load,
    )
    sheet.say(
        "influence-absolute.position",
        x=deck.x,
        at=deck.length(peak.position),
        wheels=len(moving.wheels),
        rolls=bool(moving.wheels or moving.length),
        stationary=writer.is_stationary,
        by_trial=bool(peak.curve[2:]) and not writer.is_stationary,
        reversed=peak.train != moving.trains[0],
    )
    moments = {}
    for effect in end_moments(deck, sections, sagging):
        formula = writer.end_moment(sections.line(effect), None if pattern else dead.get(effect))
        moments[effect.joint] = writer.add(deck.name_of(effect), formula, units.MOMENT)
    near, far = moments.get(left.name), moments.get(right.name)
    turning = writer.moments(_loads(peak.segments), right.x) + ([far] if far else []) + ([-near] if near else [])
    note = Text("influence-line.moments", about=right.name)
    shear = writer.add(name, add_up(turning) / (right.x - left.x), units.FORCE, note)
    moment = writer.section(shear, near)
    greatest = value_at(curve_of(moment), peak.position)
    if not writer.is_stationary:
        sheet.show([*writer.lines[:-1], boxed(writer.lines[-1])])
        return greatest
    sheet.show(writer.lines)
    slope = deck.write(value_at(derivative(curve_of(moment)), X), peak.position)
    at = deck.in_decimals_too(peak.position, units.LENGTH)
    sheet.say("influence-loads.slope", name=Name("M"), slope=slope, x=deck.x, at=at)
    formula = deck.put_in(deck.write(moment, peak.position), Value(forms.decimalised(peak.position)))
    note = Text("influence-absolute.at", first=left.name, at=deck.length(forms.decimalised(peak.section - left.x)))
    line = Equation(
        (Name("M", "max", value=greatest), formula, sheet.measure(forms.decimalised(greatest), units.MOMENT)), note=note
    )
    sheet.show([boxed(line)])
    return greatest


class _Load(NamedTuple):
    size: Number
    start: Number
    stop: Number
    is_point: bool = False


def _loads(segments: Iterable[Segment]) -> list[_Load]:
    """The point loads, and then the uniform loads, each in one piece."""
    points, strips = [], list[_Load]()
    for start, stop, load, intensity in segments:
        points += [_Load(load, start, start, is_point=True)] if load else []
        if strips and strips[-1].size == intensity and strips[-1].stop == start:
            strips[-1] = strips[-1]._replace(stop=stop)
        elif intensity:
            strips.append(_Load(intensity, start, stop))
    return points + strips


class _Writer:
    """In terms of x where the peak is stationary in the position of the loads, and else in numbers."""

    def __init__(self, deck: Deck, peak: Peak, origin: Number) -> None:
        self.deck, self.peak, self.origin = deck, peak, origin
        self.is_stationary = 2 < len(peak.curve) <= _HIGHEST_DEGREE + 1
        self.z = Name(deck.sheet.free_letter("zs"))
        self.lines: list[Equation] = []

    def value(self, number: Number) -> Number:
        return number if self.is_stationary else value_at(curve_of(number), self.peak.position)

    def term(self, number: Number) -> Term:
        return self.deck.write(self.value(number), self.peak.position)

    def add(self, name: Name, formula: Term, dimension: units.Dimension, note: Text | None = None) -> Name:
        """A polynomial is called by its name, and not copied out."""
        name, line = self.deck.worked(name, formula, self.peak.position, note)
        if len(curve_of(evaluate(name))) < 2:
            line = replace(line, sides=(*line.sides[:-1], self.deck.sheet.measure(evaluate(name), dimension)))
        elif any(isinstance(leaf, Name) and len(curve_of(evaluate(leaf))) > 2 for leaf in leaves(formula)):
            line = replace(line, sides=(name, formula, line.sides[-1]))
        self.lines.append(line)
        return name

    def end_moment(self, line: Line, dead: Name | None) -> Term:
        deck, peak, moving = self.deck, self.peak, self.deck.moving
        terms: list[Term] = []
        order = Order.at_sample(deck.order.sample)
        for _, load, offset in peak.train:
            if (piece := line.piece_at(peak.near + offset, 1, order)) and piece.curve:
                ordinate = deck.shifted(piece, offset) if self.is_stationary else self.term(piece.at(X + offset))
                terms.append(Value(load) * bracketed(ordinate))
        if moving.udl and moving.length and self.is_stationary:
            terms.append(Value(moving.udl) * bracketed(self.term(area_covered(line, moving.length, order, peak.near))))
        elif moving.udl and moving.length:
            parts = line.between(peak.position, peak.position + moving.length, order)
            terms.append(load_times_areas(deck, Cover(moving.udl, tuple(parts))))
        loading = peak.dead.on(line, 0, deck.order)
        return add_up([*terms, Value(loading.value) if dead else products(deck, loading)] if loading.value else terms)

    def force(self, load: _Load) -> Term:
        return Value(load.size) if load.is_point else Value(load.size) * self.term(load.stop - load.start)

    def moments(self, loads: Sequence[_Load], about: Number) -> list[Term]:
        arms = ((load, about - (load.start + load.stop) / 2) for load in loads)
        return [self.force(load) * self.term(arm) for load, arm in arms if self.value(arm * evaluate(self.force(load)))]

    def section(self, shear: Name, near: Name | None) -> Number:
        """Adds the lines for where it is, and returns the moment there."""
        peak = self.peak
        before, own = peak.segments[: peak.index], peak.segments[peak.index]
        z, loads, last = self.term(own.start - self.origin), _loads([*before, own._replace(stop=own.start)]), []
        if peak.under_load:
            z = self.add(self.z, z, units.LENGTH)
        else:
            *loads, strip = _loads([*before, own])
            rest, lead = (
                add_up([shear, *(-self.force(load) for load in loads)]) / strip.size,
                strip.start - self.origin,
            )
            formula = self.term(lead) + rest if self.value(lead) else rest
            z = self.add(self.z, formula, units.LENGTH, Text("influence-absolute.zero_shear"))
            last = [Value(strip.size) * (z - self.term(lead) if self.value(lead) else z) ** 2 / 2]
        passed = [*self.moments(loads, self.origin + evaluate(z)), *last]
        terms = [*([near] if near else []), shear * z, *(-term for term in passed)]
        return evaluate(self.add(Name("M", "" if self.is_stationary else "max"), add_up(terms), units.MOMENT))
