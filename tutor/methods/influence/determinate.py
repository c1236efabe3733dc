"""Influence lines of a statically determinate beam, by the equilibrium of each part between its hinges."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from tutor.algebra.number import ZERO, Number
from tutor.methods.influence.deck import UNIT_LOAD, Addend, Deck, sum_of
from tutor.methods.influence.figures.structure import draw_unit_load
from tutor.methods.influence.mechanics.beam import Station
from tutor.methods.influence.mechanics.curves import X, curve_of
from tutor.methods.influence.mechanics.line import Line, Piece
from tutor.model.influence import Effect
from tutor.notation import names
from tutor.notation.terms import Name, Term, evaluate
from tutor.solution.blocks import Equation, Text


@dataclass(frozen=True)
class _Action:
    """An upward force, or a clockwise couple, of `sign` times the named size."""

    name: Name
    station: Station
    is_couple: bool
    sign: int = 1


@dataclass(frozen=True)
class _Part:
    first: Station
    last: Station
    actions: tuple[_Action, ...]

    @property
    def middle(self) -> Number:
        return (self.first.x + self.last.x) / 2

    @property
    def words(self) -> Text:
        return Text("influence-beam.part", first=self.first.name, last=self.last.name)


class DeterminateBeam:
    """Making one writes the step that finds the reactions."""

    def __init__(self, deck: Deck, beam: Sequence[Station]) -> None:
        self.beam = beam
        self.reactions = [action for station in beam for action in _reactions(station, deck.sheet.sense)]
        self.parts = self._split()
        links = [(s.name, s.releases[0], _link(s)) for s in beam if s.releases]
        deck.sheet.step("influence-beam.reactions")
        deck.introduce_unit_load()
        clamped = any(station.clamped for station in beam)
        deck.sheet.explain("influence-beam.signs", convention=deck.problem.convention, clamped=clamped, links=links)
        held = [(a.station.name, a.name, a.is_couple) for a in self.reactions]
        deck.sheet.figure(Text("influence-beam.free_body"), partial(draw_unit_load, deck.problem, deck.x, held))
        self.cases = [self._solve(deck, part) for part in self.parts]

    def _split(self) -> list[_Part]:
        parts, first = [], self.beam[0]
        actions: list[_Action] = []
        for station in self.beam:
            own = [action for action in self.reactions if action.station is station]
            if not station.releases:
                actions += own
                continue
            link = partial(_Action, _link(station), station, station.releases == ("shear",))
            parts.append(_Part(first, station, (*actions, *own * (station.side > 0), link(-1))))
            first, actions = station, [link(1), *own * (station.side < 0)]
        return [*parts, _Part(first, self.beam[-1], tuple(actions))]

    def _solve(self, deck: Deck, loaded: _Part) -> dict[Name, Name]:
        """Each force with its value, when the unit load is on one part."""
        known: dict[Name, Name] = {}
        several, waiting, idle = len(self.parts) > 1, list(self.parts), []
        if several:
            deck.sheet.say(
                "influence-line.case", place=loaded.words, stretch=deck.segment(loaded.first.x, loaded.last.x)
            )
        while waiting:
            part = next(p for p in waiting if sum(action.name not in known for action in p.actions) == 2)
            waiting.remove(part)
            acting = [action for action in part.actions if action.name in known and known[action.name].value]
            unknown = sorted((a for a in part.actions if a.name not in known), key=lambda action: action.is_couple)
            if part is not loaded and not acting:
                known |= {action.name: action.name.valued(ZERO) for action in unknown}
                idle.append((part.words, [action.name for action in unknown]))
                continue
            for words, zeros in idle:
                deck.sheet.say("influence-beam.idle", part=words, zeros=zeros)
            idle.clear()
            if several:
                deck.sheet.say("influence-beam.equilibrium", part=part.words)
            lines: list[Equation] = []
            for wanted, other in (unknown, unknown[::-1]):
                pivot = None if other.is_couple else other.station
                about = pivot.x if pivot else None
                terms = [_addend(deck, a, known[a.name], about, loaded.middle) for a in acting]
                terms += [_unit_load(deck, about, loaded.middle)] if part is loaded else []
                own = _addend(deck, wanted, wanted.name, about, loaded.middle)
                assert own
                own, *rest = (a._replace(sign=a.sign * (deck.sheet.sense if pivot else 1)) for a in (own, *terms) if a)
                note = Text("influence-line.moments", about=pivot.name) if pivot else Text("influence-line.vertical")
                known[wanted.name], shown = deck.balance(own, rest, loaded.middle, note)
                lines += shown
            deck.sheet.show(lines)
        for words, zeros in idle:
            deck.sheet.say("influence-beam.idle", part=words, zeros=zeros)
        return known

    def line(self, deck: Deck, effect: Effect) -> Line:
        """For a shear or a moment, this adds to the step under way."""
        name, pieces = deck.name_of(effect), []
        assert effect.at is not None
        for part, known in zip(self.parts, self.cases):
            if effect.of == "reaction":
                pieces.append(Piece(part.first.x, part.last.x, curve_of(evaluate(known[name]))))
                continue
            for start, stop in split_at(deck, part.first.x, part.last.x, effect.at):
                near = (start + stop) / 2
                sides = {side: self._free_body(deck, effect, known, near, side) for side in (-1, 1)}
                loaded = deck.order.sample.sign(near - effect.at)
                # On an overhang the unit load stands alone, and needs no reaction.
                alone = len(sides[loaded]) == 1 and not isinstance(sides[loaded][0].size, Name)
                side = loaded if alone and sides[-loaded] else min((-loaded, loaded), key=lambda s: len(sides[s]))
                deck.sheet.say(
                    "influence-beam.side",
                    stretch=deck.segment(start, stop),
                    side=side,
                    label=deck.label(effect),
                    empty=not sides[side],
                )
                valued, shown = deck.worked(name, sum_of(sides[side]), near)
                deck.sheet.show([shown])
                pieces.append(Piece(start, stop, curve_of(evaluate(valued))))
        return Line.joined(pieces, effect.at if effect.of == "shear" else None)

    def _free_body(self, deck: Deck, effect: Effect, known: dict[Name, Name], near: Number, side: int) -> list[Addend]:
        """What the forces to one side of the section add to its shear or its sagging moment."""
        assert effect.at is not None
        about, sign = effect.at if effect.of == "moment" else None, deck.order.sample.sign
        terms = [
            _addend(deck, action, known[action.name], about, near)
            for action in self.reactions
            if known[action.name].value and (sign(action.station.x - effect.at) or -(effect.side or 1)) == side
        ]
        terms += [_unit_load(deck, about, near)] if sign(near - effect.at) == side else []
        return [term._replace(sign=-side * term.sign) for term in terms if term]


def split_at(deck: Deck, start: Number, stop: Number, section: Number) -> list[tuple[Number, Number]]:
    inside = deck.order.sample.sign(section - start) > 0 and deck.order.sample.sign(stop - section) > 0
    return list(pairwise([start, *[section] * inside, stop]))


def _reactions(station: Station, sense: int) -> list[_Action]:
    force = _Action(names.reaction(station.name, "y"), station, False)
    couple = _Action(names.reaction(station.name, "rotation"), station, True, sense)
    return [force] * station.propped + [couple] * station.clamped


def _link(station: Station) -> Name:
    """What a release passes on: a hinge a force, and a shear release a moment."""
    return Name("F" if station.releases == ("moment",) else "C", station.name)


def _addend(deck: Deck, action: _Action, size: Term, about: Number | None, near: Number) -> Addend | None:
    """Its clockwise moment `about` a place, or with none its upward force."""
    if about is None or action.is_couple:
        return Addend(action.sign, size) if action.is_couple == (about is not None) else None
    sign, arm = deck.arm(about - action.station.x, near)
    return Addend(action.sign * sign, size, arm) if about != action.station.x else None


def _unit_load(deck: Deck, about: Number | None, near: Number) -> Addend:
    if about is None:
        return Addend(-1, UNIT_LOAD)
    sign, arm = deck.arm(X - about, near)
    return Addend(sign, UNIT_LOAD, arm)
