"""Influence lines of a beam by statics: the equilibrium of each part between hinges, then the cut at the section."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import groupby
from typing import NamedTuple

from tutor.algebra.number import ZERO, Number
from tutor.methods.influence.deck import SIDES, UNIT_LOAD, Deck, Derived, between
from tutor.methods.influence.equilibrium import Addend, solve_for, sum_of
from tutor.methods.influence.figures.free_bodies import Action, Cut, Part, draw_cuts, draw_parts
from tutor.methods.influence.mechanics.beam import Station
from tutor.methods.influence.mechanics.curves import X, curve_of
from tutor.methods.influence.mechanics.line import Line, Piece
from tutor.model.influence import Effect
from tutor.notation import names
from tutor.notation.terms import Name, evaluate
from tutor.solution.blocks import Equation, Text


@dataclass(frozen=True)
class _Case:
    """The unit load between two places on one part."""

    start: Number
    stop: Number
    part: Part
    known: dict[Name, Name] = field(default_factory=dict)
    """Each force with its value, in the order in which they are found."""
    lines: dict[Name, list[Equation]] = field(default_factory=dict)
    uses: dict[Name, list[Name]] = field(default_factory=dict)

    @property
    def middle(self) -> Number:
        return (self.start + self.stop) / 2

    def needed_for(self, wanted: Sequence[Name]) -> set[Name]:
        return {*wanted}.union(*(self.needed_for(self.uses.get(name, ())) for name in wanted))


class _Segment(NamedTuple):
    case: _Case
    start: Number
    stop: Number
    side: int
    """That of the section on which the free body lies."""
    addends: list[Addend]


class BeamStatics:
    """The beam is determinate, or has one part and one `redundant` reaction whose line is known."""

    def __init__(self, deck: Deck, beam: Sequence[Station], redundant: tuple[Name, Line] | None = None) -> None:
        self.deck, self.beam, self.redundant = deck, beam, redundant[0] if redundant else None
        self.reactions = [action for station in beam for action in self._reactions(station)]
        self.parts = self._split()
        self.cases = [_Case(part.first.x, part.last.x, part) for part in self.parts]
        if redundant:
            name, line = redundant
            self.cases = [_Case(p.start, p.stop, self.parts[0], {name: name.valued(p.at(X))}) for p in line.pieces]
        for case in self.cases:
            self._solve(case)

    def _reactions(self, station: Station) -> list[Action]:
        """At an end of the beam, the fixing moment is taken as sagging, so that M_A has one meaning."""
        force = Action(names.reaction(station.name, "y"), station, False)
        couple = Action(names.component(station.name, "rotation"), station, True, self.deck.sheet.sense)
        if station in (self.beam[0], self.beam[-1]):
            couple = Action(names.moment(station.name), station, True, 1 if station is self.beam[0] else -1)
        return [force] * station.propped + [couple] * station.clamped

    def _split(self) -> list[Part]:
        parts, first = [], self.beam[0]
        actions: list[Action] = []
        for station in self.beam:
            own = [action for action in self.reactions if action.station is station]
            if not station.releases:
                actions += own
                continue
            link = partial(Action, _link(station), station, station.releases == ("shear",))
            parts.append(Part(first, station, (*actions, *own * (station.side > 0), link(-1))))
            first, actions = station, [link(1), *own * (station.side < 0)]
        return [*parts, Part(first, self.beam[-1], tuple(actions))]

    def _solve(self, case: _Case) -> None:
        deck, known, waiting = self.deck, case.known, list(self.parts)
        while waiting:
            part = next(p for p in waiting if sum(action.name not in known for action in p.actions) == 2)
            waiting.remove(part)
            acting = [action for action in part.actions if action.name in known and known[action.name].value]
            unknown = sorted((a for a in part.actions if a.name not in known), key=lambda action: action.is_couple)
            if part is not case.part and not acting:
                known |= {action.name: action.name.valued(ZERO) for action in unknown}
                continue
            for wanted, other in (unknown, unknown[::-1]):
                pivot = None if other.is_couple else other.station
                about = pivot.x if pivot else None
                terms = [a for action in acting if (a := self._addend(action, known[action.name], about))]
                terms += [self._unit_load(about, case.middle)] if part is case.part else []
                own = self._addend(wanted, wanted.name, about)
                assert own
                note = Text("influence-line.moments", about=pivot.name) if pivot else Text("influence-line.vertical")
                if len(self.parts) > 1:
                    note = Text(
                        "influence-statics.on_part", equation=note, part=between(part.first.name, part.last.name)
                    )
                known[wanted.name], case.lines[wanted.name] = solve_for(deck, own, terms, case.middle, note)
                case.uses[wanted.name] = _forces(terms)

    def _addend(self, action: Action, size: Name, about: Number | None) -> Addend | None:
        """Its clockwise moment `about` a place, or with none its upward force."""
        if about is None or action.is_couple:
            return Addend(action.sign, size) if action.is_couple == (about is not None) else None
        sign, arm = self.deck.arm(about - action.station.x, about)
        return Addend(action.sign * sign, size, arm) if about != action.station.x else None

    def _unit_load(self, about: Number | None, near: Number) -> Addend:
        if about is None:
            return Addend(-1, UNIT_LOAD)
        sign, arm = self.deck.arm(X - about, near)
        return Addend(sign, UNIT_LOAD, arm)

    def _segments(self, effect: Effect) -> list[_Segment]:
        assert effect.at is not None
        if effect.of == "reaction":
            name = self.deck.name_of(effect)
            return [_Segment(c, c.start, c.stop, 0, [Addend(1, c.known[name])]) for c in self.cases]
        found = []
        for case in self.cases:
            for start, stop in self.deck.split(case.start, case.stop, effect.at):
                near = (start + stop) / 2
                loaded = self.deck.order.sample.sign(near - effect.at)
                sides = {side: self._free_body(effect, case, near, side) for side in (-loaded, loaded)}
                # The side with the fewest forces still to find, and then with the fewest forces.
                costs = {s: (len({*_forces(own)} - {self.redundant}), len(own)) for s, own in sides.items()}
                side = min(costs, key=costs.__getitem__)
                found.append(_Segment(case, start, stop, side, sides[side]))
        return found

    def _on_side(self, effect: Effect, side: int) -> list[Action]:
        assert effect.at is not None
        sign = self.deck.order.sample.sign
        return [a for a in self.reactions if (sign(a.station.x - effect.at) or -(effect.side or 1)) == side]

    def _free_body(self, effect: Effect, case: _Case, near: Number, side: int) -> list[Addend]:
        """What the forces to one side of the section add to its shear or its sagging moment."""
        assert effect.at is not None
        about, known = effect.at if effect.of == "moment" else None, case.known
        terms = [self._addend(a, known[a.name], about) for a in self._on_side(effect, side) if known[a.name].value]
        terms += [self._unit_load(about, near)] if self.deck.order.sample.sign(near - effect.at) == side else []
        return [term._replace(sign=-side * term.sign) for term in terms if term]

    def line(self, effect: Effect) -> Derived:
        deck, pieces, equations = self.deck, [], []
        for _, start, stop, _, addends in self._segments(effect):
            note = deck.segment(start, stop)
            valued, shown = deck.worked(deck.name_of(effect), sum_of(addends), (start + stop) / 2, note)
            pieces.append(Piece(start, stop, curve_of(evaluate(valued))))
            equations.append(shown)
        line = Line.joined(pieces, effect.at if effect.of == "shear" else None)
        return Derived(line, deck.stated(effect, line) if effect.of == "reaction" else equations)

    def show(self, effects: Sequence[Effect]) -> None:
        """The step with the free bodies, and those reactions that the lines for these effects need."""
        deck, sheet = self.deck, self.deck.sheet
        segments = [segment for effect in effects for segment in self._segments(effect)]
        needs = [
            case.needed_for([name for s in segments if s.case is case for name in _forces(s.addends)])
            for case in self.cases
        ]
        needs = [needed - {self.redundant} for needed in needs]
        is_whole = deck.influence.effect.is_absolute or effects[0].at in (self.beam[0].x, self.beam[-1].x)
        cuts = [] if is_whole else self._cuts(effects[0], segments)
        if deck.influence.effect.is_absolute and not (any(needs) or self.redundant):
            sheet.say("influence-statics.opening", load=deck.unit_load, links=[])
            return
        if any(needs) or not self.redundant:
            sheet.step("influence-statics.title", reactions=any(needs), cut=bool(cuts))
        links = [(s.name, s.releases[0], _link(s)) for s in self.beam if s.releases and any(needs)]
        sheet.say("influence-statics.opening", load=None if self.redundant else deck.unit_load, links=links)
        if links or not (cuts or (self.redundant and not any(needs))):
            caption = Text("influence-statics.whole", parts=bool(links))
            sheet.figure(caption, partial(draw_parts, deck.problem, deck.x, self.parts))
        if cuts:
            label = deck.label(effects[0])
            caption = Text("influence-statics.cut", label=label, sides=[cut.loaded for cut in cuts])
            sheet.figure(caption, partial(draw_cuts, deck.problem, deck.x, effects[0], label, cuts))
        for case, needed in zip(self.cases, needs):
            lines = [line for name in case.known if name in needed for line in case.lines.get(name, ())]
            if lines and len(self.cases) > 1:
                idle = [name for name, force in case.known.items() if not force.value and name not in case.lines]
                part = None if self.redundant else between(case.part.first.name, case.part.last.name)
                sheet.say("influence-statics.case", part=part, segment=deck.segment(case.start, case.stop), idle=idle)
            # A reaction that is itself the line is stated once, in the step that follows.
            is_answer = len(self.cases) == 1 and effects[0].of == "reaction" and len(lines) == 2
            sheet.show(lines[:-1] if is_answer else lines)

    def _cuts(self, effect: Effect, segments: Sequence[_Segment]) -> list[Cut]:
        """A free body for the load on each side of the section, unless no force would act on it."""
        assert effect.at is not None
        sample, at, cuts = self.deck.order.sample, effect.at, []
        acting = [s for s in segments if s.addends and s.side]
        for (loaded, side), run in groupby(acting, lambda s: (1 if sample(s.start - at) >= 0 else -1, s.side)):
            nearest = list(run)[min(0, loaded)]
            actions = tuple(self._on_side(effect, side))
            cuts.append(Cut(side, loaded, (nearest.start + nearest.stop) / 2, actions))
        return cuts


def _forces(addends: Sequence[Addend]) -> list[Name]:
    return [replace(addend.size, value=None) for addend in addends if isinstance(addend.size, Name)]


def _link(station: Station) -> Name:
    """What a release passes on: a hinge the shear, and a shear release the bending moment."""
    if station.releases == ("moment",):
        return names.shear(station.name + SIDES[station.side * station.propped])
    return names.moment(station.name + SIDES[station.side * station.clamped])
