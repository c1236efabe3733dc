"""Where the sagging moment between two supports is greatest, worked by statics from the support moments."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from tutor.algebra.calculus import derivative, value_at
from tutor.algebra.number import ONE, Number
from tutor.methods.influence.deck import Deck
from tutor.methods.influence.envelopes import Sections
from tutor.methods.influence.mechanics.beam import Station, beside_supports
from tutor.methods.influence.mechanics.curves import X, curve_of
from tutor.methods.influence.mechanics.line import Line
from tutor.methods.influence.mechanics.order import Order
from tutor.methods.influence.mechanics.placing import Loading, area_covered
from tutor.methods.influence.mechanics.sagging import Peak, Segment
from tutor.methods.influence.moving_loads import products
from tutor.model import units
from tutor.model.influence import Effect
from tutor.notation.terms import Name, Term, Value, add_up, bracketed, evaluate
from tutor.solution.blocks import Equation


class Sagging(NamedTuple):
    left: Station
    right: Station
    peak: Peak


def peak_step(
    deck: Deck, sections: Sections, sagging: Sagging, derived: Callable[[Effect], tuple[Line, Loading]]
) -> Number:
    """The moment that it comes to. `derived` writes the step for a support's line, so those steps come first."""
    left, right, peak = sagging
    supports = beside_supports(sections.beam, "moment")
    effects = [[e for e in supports if e.joint == end.name][place] for end, place in ((left, -1), (right, 0))]
    writer, moving = _Writer(deck, peak, left.x), deck.influence.moving
    assert moving
    lines = {e: derived(e)[0] for e in effects if evaluate(writer.end_moment(sections.line(e)))}
    deck.sheet.step("influence-anywhere.peak_title")
    deck.sheet.say(
        "influence-anywhere.peak",
        first=left.name,
        last=right.name,
        x=deck.x,
        z=writer.z,
        at=deck.length(peak.position),
        pattern=[deck.segment(a, b) for _, a, b in peak.dead.strips[len(sections.dead.strips) :]],
        wheels=len(moving.wheels),
        rolls=bool(moving.wheels or moving.length),
        stationary=writer.is_stationary,
        reversed=peak.train != moving.trains[0],
    )
    formulas = {deck.name_of(effect): writer.end_moment(line) for effect, line in lines.items()}
    if formulas:
        deck.sheet.say("influence-anywhere.end_moments", several=len(formulas) > 1)
    moments = {name: writer.show(name, formula, units.MOMENT) for name, formula in formulas.items()}
    near, far = (moments.get(deck.name_of(effect)) for effect in effects)
    deck.sheet.say("influence-anywhere.end_shear", first=left.name, last=right.name)
    turning = writer.moments(_loads(peak.segments), right.x) + ([far] if far else []) + ([-near] if near else [])
    formula = Value(ONE) / (right.x - left.x) * bracketed(add_up(turning))
    shear = writer.show(Name("V", f"{left.name}+"), formula, units.FORCE)
    deck.sheet.say("influence-anywhere.peak_place", wheel=peak.wheel, under_load=peak.under_load)
    z, moment = writer.section(shear, near)
    greatest = value_at(curve_of(moment), peak.position)
    if writer.is_stationary:
        slope = deck.write(value_at(derivative(curve_of(moment)), X), peak.position)
        deck.sheet.say("influence-moving.slope", slope=slope, x=deck.x, at=deck.length(peak.position), others=False)
        value = deck.sheet.measure(greatest, units.MOMENT)
        deck.sheet.say("influence-anywhere.peak_found", z=z, at=deck.length(peak.section - left.x), value=value)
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
        self.is_stationary = len(peak.curve) > 2
        self.z = Name(deck.sheet.free_letter("zs"))

    def value(self, number: Number) -> Number:
        return number if self.is_stationary else value_at(curve_of(number), self.peak.position)

    def term(self, number: Number) -> Term:
        return self.deck.write(self.value(number), self.peak.position)

    def show(self, name: Name, formula: Term, dimension: units.Dimension) -> Name:
        name, line = self.deck.worked(name, formula, self.peak.position)
        if len(curve_of(evaluate(name))) < 2:
            line = Equation((*line.sides[:-1], self.deck.sheet.measure(evaluate(name), dimension)))
        self.deck.sheet.show([line])
        return name

    def end_moment(self, line: Line) -> Term:
        deck, peak, moving = self.deck, self.peak, self.deck.influence.moving
        assert moving
        terms: list[Term] = []
        order = Order.at_sample(deck.order.sample)
        for _, load, offset in peak.train:
            if (piece := line.piece_at(peak.near + offset, 1, order)) and piece.curve:
                ordinate = deck.shifted(piece, offset) if self.is_stationary else self.term(piece.at(X + offset))
                terms.append(Value(load) * bracketed(ordinate))
        if moving.udl and moving.length:
            terms.append(Value(moving.udl) * bracketed(self.term(area_covered(line, moving.length, order, peak.near))))
        dead = peak.dead.on(line, 0, deck.order)
        return add_up([*terms, products(dead)] if dead.value else terms)

    def force(self, load: _Load) -> Term:
        return Value(load.size) if load.is_point else Value(load.size) * self.term(load.stop - load.start)

    def moments(self, loads: Sequence[_Load], about: Number) -> list[Term]:
        arms = ((load, about - (load.start + load.stop) / 2) for load in loads)
        return [self.force(load) * self.term(arm) for load, arm in arms if self.value(arm * evaluate(self.force(load)))]

    def section(self, shear: Name, near: Name | None) -> tuple[Name, Number]:
        """Shows where it is, and the moment there."""
        peak = self.peak
        before, own = peak.segments[: peak.index], peak.segments[peak.index]
        if peak.under_load:
            z = self.show(self.z, self.term(own.start - self.origin), units.LENGTH)
        else:
            *passed, strip = _loads([*before, own])
            left = add_up([shear, *(-self.force(load) for load in passed)])
            rest = Value(ONE) / strip.size * left if self.is_stationary else left / strip.size
            lead = strip.start - self.origin
            z = self.show(self.z, self.term(lead) + rest if self.value(lead) else rest, units.LENGTH)
        place = self.origin + evaluate(z)
        loads = _loads([*before, own._replace(stop=own.start if peak.under_load else place)])
        terms = [*([near] if near else []), shear * z, *(-term for term in self.moments(loads, place))]
        moment = self.show(Name("M"), add_up(terms), units.MOMENT)
        return z, evaluate(moment)
