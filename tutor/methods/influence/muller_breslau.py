"""The line for a redundant reaction by Müller-Breslau's principle, and from it the other lines by statics."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from tutor.algebra.calculus import integral, value_at
from tutor.algebra.number import ONE, ZERO, Number
from tutor.methods.influence.deck import Deck, Derived
from tutor.methods.influence.figures.lines import draw_primary
from tutor.methods.influence.mechanics.beam import Station, redundancy
from tutor.methods.influence.mechanics.curves import X, curve_of
from tutor.methods.influence.mechanics.line import Line, Piece
from tutor.methods.influence.statics import BeamStatics
from tutor.model.influence import Effect
from tutor.notation import names
from tutor.notation.terms import Integral, Name, Term, Value, add_up, evaluate
from tutor.solution.blocks import Equation, Text


def prop_of(beam: Sequence[Station], effect: Effect) -> Station | None:
    """The support to remove, if that leaves a cantilever, or for a reaction a uniform simple span."""
    supports, ends = [station for station in beam if station.is_support], (beam[0], beam[-1])
    if redundancy(beam) != 1 or any(s.releases for s in beam) or not all(s.propped for s in supports):
        return None
    if len(supports) == 2:
        prop, wall = sorted(supports, key=lambda station: station.clamped)
        return prop if wall in ends else None
    is_uniform = len({station.EI for station in beam[:-1]}) == 1
    return supports[1] if effect.of == "reaction" and is_uniform and (supports[0], supports[2]) == ends else None


class ProppedBeam:
    """A unit force in place of the prop bends the primary structure to the shape of the prop's influence line."""

    def __init__(self, deck: Deck, beam: Sequence[Station], prop: Station) -> None:
        self.deck, self.beam, self.prop = deck, beam, prop
        self.wall = next((station for station in beam if station.clamped), None)
        self.curve, self.own = (Name("δ", f"{place}{prop.name}") for place in (deck.x.letter, prop.name))
        self.working: list[Equation] = []
        shape = self._cantilever(self.wall) if self.wall else self._simple_span()
        shape.sort(key=lambda piece: deck.order.sample(piece.start))
        piece = next(p for p in shape if prop.x in (p.start, p.stop) and len(p.curve) > 2)
        own = self.own.valued(piece.at(prop.x))
        formula = deck.put_in(deck.write(piece.at(X), piece.middle), Value(prop.x))
        is_overhung = self.wall and prop not in (beam[0], beam[-1])
        self.working.insert(len(self.working) - bool(is_overhung), Equation((own, formula, Value(evaluate(own)))))
        self.name, self.equations, pieces = names.reaction(prop.name, "y"), [], []
        for start, stop, curve in ((p.start, p.stop, self.curve.valued(p.at(X))) for p in shape):
            valued, line = deck.worked(self.name, curve / own, (start + stop) / 2, deck.segment(start, stop))
            self.equations.append(replace(line, sides=(*line.sides[:2], line.sides[-1])))
            pieces.append(Piece(start, stop, curve_of(evaluate(valued))))
        self.reaction = Line.joined(pieces)
        self.statics = BeamStatics(deck, beam, (self.name, self.reaction))

    def _cantilever(self, wall: Station) -> list[Piece]:
        """Its deflection, by integrating twice along each uniform segment from the fixed end."""
        deck, prop, way = self.deck, self.prop, 1 if wall is self.beam[0] else -1
        stations = list(self.beam[::way])
        rigidities = [station.EI or ONE for station in self.beam[:-1]][::way]
        reach = stations.index(prop)
        steps = [n for n in range(reach) if not n or rigidities[n] != rigidities[n - 1]]
        slope = deflection = ZERO
        shape = []
        for first, last in pairwise(dict.fromkeys([*steps, reach, len(stations) - 1])):
            start, stop = stations[first].x, stations[last].x
            near, ends, x = (start + stop) / 2, (start, stop)[::way], deck.x
            note = deck.segment(*ends) if len(steps) > 1 or reach < len(stations) - 1 else None
            if first == reach:
                bent = deflection + slope * (X - start)
                self._add(
                    self.curve, Value(deflection) + Value(slope * way) * deck.arm(X - start, near)[1], bent, near, note
                )
            else:
                softness, moment = rigidities[0] / rigidities[first], (prop.x - X) * way
                turned = _integrated(moment * softness, start) + slope
                bent = _integrated(turned, start) + deflection
                curvature = deck.write(moment, near) if softness == 1 else deck.write(moment, near) / softness.inverse()
                for name, constant, integrand, value in (
                    (Name("θ"), slope, curvature, turned),
                    (self.curve, deflection, deck.write(turned, near), bent),
                ):
                    area = Integral((integrand, x, Value(start), x))
                    self._add(name, add_up([*[Value(constant)] * bool(constant), area]), value, near, note)
                slope, deflection = (value_at(curve_of(value), stop) for value in (turned, bent))
            shape.append(Piece(ends[0], ends[1], curve_of(bent)))
        return shape

    def _simple_span(self) -> list[Piece]:
        """Its deflection, by the standard formula from each end."""
        deck, first, last, shape = self.deck, self.beam[0].x, self.beam[-1].x, []
        span = Value(last - first)
        for start, stop, end, beyond in ((first, self.prop.x, first, last), (self.prop.x, last, last, first)):
            near = (start + stop) / 2
            u, b = deck.arm(X - end, near)[1], Value(deck.order.sample.magnitude(beyond - self.prop.x))
            formula = b * u * (span**2 - b**2 - u**2) / (6 * span)
            self._add(self.curve, formula, evaluate(formula), near, deck.segment(start, stop))
            shape.append(Piece(start, stop, curve_of(evaluate(formula))))
        return shape

    def _add(self, name: Name, formula: Term, value: Number, near: Number, note: Text | None) -> None:
        self.working.append(Equation((name.valued(value), formula, self.deck.write(value, near)), note=note))

    def line(self, effect: Effect) -> Derived:
        return Derived(self.reaction, self.equations) if self._is_prop(effect) else self.statics.line(effect)

    def _is_prop(self, effect: Effect) -> bool:
        return effect.of == "reaction" and effect.joint == self.prop.name

    def show(self, effects: Sequence[Effect]) -> None:
        deck, sheet, prop, wall = self.deck, self.deck.sheet, self.prop, self.wall
        sheet.step("influence-principle.title")
        sheet.say(
            "influence-principle.release", prop=prop.name, name=self.name, cantilever=bool(wall), load=deck.unit_load
        )
        sheet.explain("influence-principle.reason", prop=prop.name, name=self.name, curve=self.curve, own=self.own)
        caption = Text("influence-principle.figure", prop=prop.name)
        sheet.figure(
            caption, partial(draw_primary, deck.problem, deck.x, prop.name, self.reaction, (self.curve, self.own))
        )
        if wall:
            sheet.say(
                "influence-principle.cantilever",
                wall=wall.name,
                moment=deck.arm(X - prop.x, wall.x)[1],
                stepped=len({station.EI for station in self.beam[:-1]}) > 1,
                overhang=None if prop in (self.beam[0], self.beam[-1]) else prop.name,
            )
        else:
            sheet.say("influence-principle.simple_span", u=deck.spare("usξ"), b=deck.spare("bcv"))
        is_answer = self._is_prop(effects[0])
        sheet.show(self.working if is_answer else [*self.working, *self.equations])
        if not is_answer:
            self.statics.show(effects)


def _integrated(integrand: Number, start: Number) -> Number:
    """From `start` to x."""
    area = integral(curve_of(integrand))
    return value_at(area, X) - value_at(area, start)
