"""Choosing equations of equilibrium in an order in which each brings in as few new forces as possible."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from tutor.mechanics.plane import cross
from tutor.mechanics.statics.bodies import Balance, Bodies
from tutor.mechanics.statics.forces import NEGLIGIBLE, Body, Force, independent, reactions_of, tensions_of


class Stage(NamedTuple):
    """As many equations as it has new forces."""

    balances: tuple[Balance, ...]
    forces: tuple[Force, ...]


def plan(
    bodies: Bodies, known: Collection[Force], wanted: Collection[Force], twins: Mapping[Force, Force] | None = None
) -> list[Stage]:
    """The structure must be stable, and determinate once the known forces are given. `twins` are equal."""
    planner, stages = _Planner(bodies, known, wanted), []
    while not planner.known.issuperset(wanted):
        stage = planner.next_stage()
        found = {*stage.forces, *(twins[force] for force in stage.forces if twins and force in twins)}
        stages.append((stage, found))
        planner.known |= found
    needed, kept = set(wanted), []
    for stage, found in reversed(stages):
        if not needed.isdisjoint(found):
            kept.append(stage)
            needed.update(force for balance in stage.balances for force in balance.shares)
    return kept[::-1]


def is_bracket(bodies: Bodies) -> bool:
    """Whether it is a truss with too many reactions to find first, and a free joint of two bars to start from."""
    structure = bodies.structure
    if structure.members or bodies.redundants or len(reactions_of(structure)) <= 3:
        return False
    return any(len(bodies.pulls(frozenset([joint]))) == 2 for joint in structure.joints)


class _Planner:
    def __init__(self, bodies: Bodies, known: Collection[Force], wanted: Collection[Force]) -> None:
        self.bodies, self.known, structure = bodies, set(known), bodies.structure
        pins = [joint for joint in structure.joints if not structure.ends_at[joint]]
        pins.sort(key=lambda joint: (round(bodies.places[joint].real / bodies.size, 6), bodies.places[joint].imag))
        self.pins: list[Body] = [frozenset([joint]) for joint in pins]
        self.first = set(wanted if structure.members else reactions_of(structure))
        self.truss_bars = set() if structure.members else set(tensions_of(structure)) - bodies.released
        """Once one of them is known, the joints are simpler than the whole."""
        anchors = {j for j in pins if structure.members and structure.holds(j, "x") and structure.holds(j, "y")}
        self.main = bodies.whole - anchors if len(reactions_of(structure)) > 3 else bodies.whole
        """A frame is cut free of the pins that anchor its ties, since their reactions follow from the ties."""
        self.is_bracket = is_bracket(bodies)
        self.last: list[Body] = []
        self.lengths: list[Body] = []
        """Of a hinged beam: each length between hinges, with or without the pins at its ends."""
        if structure.is_beam and not structure.bars:
            beams = [part for part in bodies.parts if not all(isinstance(node, str) for node in part)]
            self.lengths = [body for body in bodies.sections if sum(part <= body for part in beams) == 1]

    def next_stage(self) -> Stage:
        stage = next(self._stages())
        body = stage.balances[0].body
        self.last = [body] if body in self.pins or body in self.lengths else []
        return stage

    def _stages(self) -> Iterator[Stage]:
        """The possible next stages, the most natural first. Sections are sought only if they are needed."""
        yield from self._singly(self.pins, lambda force: force.is_couple)
        if self.lengths:  # A suspended span comes first, and its end shears then load the lengths that carry it.
            yield from self._singly(self.last, self.first.__contains__)
            yield from self._singly(self.last, lambda _: True)
            yield from self._singly(self.lengths, self.first.__contains__)
            yield from self._singly(self.lengths, lambda _: True)
        if self.known.isdisjoint(self.truss_bars) and not self.is_bracket:
            yield from self._singly([self.main], lambda _: True)
        for pin in [body for body in self.last if body in self.pins] + self.pins:
            if len({pull.force for pull in self.bodies.pulls(pin)} - self.known) <= 2:
                resolved = self.bodies.balances(pin)[:2]
                yield from (stage for stage in map(self._alone, resolved) if stage)
                yield from self._in_pairs(resolved, lambda _: True)
        everything = list(dict.fromkeys([self.main, self.bodies.whole, *self.bodies.sections]))
        tests: list[Callable[[Force], bool]] = [self.first.__contains__, lambda _: True]
        for sought in tests:
            yield from self._singly(everything, sought)
            yield from self._in_pairs((b for body in everything for b in self.bodies.balances(body)), sought)
        yield self._together([balance for part in self.bodies.parts for balance in self.bodies.basic(part)])

    def _new(self, balance: Balance) -> dict[Force, float]:
        return {force: share for force, share in balance.shares.items() if force not in self.known}

    def _alone(self, balance: Balance) -> Stage | None:
        new = self._new(balance)
        return Stage((balance,), tuple(new)) if len(new) == 1 else None

    def _singly(self, bodies: Iterable[Body], sought: Callable[[Force], bool]) -> Iterator[Stage]:
        stages = (self._alone(balance) for body in bodies for balance in self.bodies.balances(body))
        return (stage for stage in stages if stage and sought(stage.forces[0]))

    def _in_pairs(self, balances: Iterable[Balance], sought: Callable[[Force], bool]) -> Iterator[Stage]:
        firsts: dict[frozenset[Force], Balance] = {}
        for balance in balances:
            new = self._new(balance)
            if len(new) == 2 and all(map(sought, new)):
                first = firsts.setdefault(frozenset(new), balance)
                if all(independent((self._new(first), new))):
                    yield Stage((first, balance), tuple(self._new(first)))

    def _together(self, balances: Sequence[Balance]) -> Stage:
        chosen = [b for b, useful in zip(balances, independent(map(self._new, balances))) if useful]
        return Stage(tuple(chosen), tuple(dict.fromkeys(force for b in chosen for force in self._new(b))))


def by_sections(bodies: Bodies, known: Collection[Force], wanted: Collection[Force]) -> dict[Force, Balance]:
    """For each force of a truss, the shortest run of free bodies that gives it, one equation each. It may have none."""

    def clumsiness(balance: Balance) -> tuple[bool, bool, int, int, bool, bool]:
        cut = [pull.force for pull in bodies.pulls(balance.body) if pull.source is not None]
        xs = [[p.real for j, p in bodies.places.items() if (j in balance.body) == side] for side in (True, False)]
        upright = not cut or max(xs[0]) < min(xs[1]) or max(xs[1]) < min(xs[0])
        missed = sum(force not in cut for force in wanted)
        return bool(cut), len(balance.body) == 1, max(len(cut), 3), missed, not upright, balance.direction.is_sloping

    balances = sorted((b for body in (bodies.whole, *bodies.sections) for b in bodies.balances(body)), key=clumsiness)
    routes: dict[Force, dict[Force, Balance]] = {force: {} for force in known}
    while not routes.keys() >= set(wanted):
        found: dict[Force, dict[Force, Balance]] = {}
        for balance in balances:
            new = [force for force in balance.shares if force not in routes]
            if len(new) == 1:
                route = {k: v for force in balance.shares for k, v in routes.get(force, {}).items()}
                if new[0] not in found or len(route) + 1 < len(found[new[0]]):
                    found[new[0]] = route | {new[0]: balance}
        if not found:
            break
        shortest = min(map(len, found.values()))
        routes |= {force: route for force, route in found.items() if len(route) == shortest}
    chosen: dict[Force, Balance] = {}
    for force, balance in (step for goal in wanted for step in routes.get(goal, {}).items()):
        chosen.setdefault(force, balance)
    return chosen


class Idle(NamedTuple):
    """Bars that carry nothing, because the `others` at their joint all lie along one line."""

    joint: str
    bars: tuple[Force, ...]
    others: int


def zero_force_bars(bodies: Bodies, zero: Collection[Force], loads: Mapping[str, complex]) -> Iterator[Idle]:
    """By inspection of the joints of a truss. Each bar that is found may reveal another."""
    idle, searching = set(zero), True
    while searching:
        searching = False
        for joint, load in loads.items():
            pulls = [p for p in bodies.pulls(frozenset([joint])) if p.force not in idle and not p.turn]
            ways = [pull.way for pull in pulls] + ([load / abs(load)] if load else [])
            bars = tuple(
                pull.force
                for index, pull in enumerate(pulls)
                if pull.source and _stands_alone(pull.way, ways[:index] + ways[index + 1 :])
            )
            if bars:
                yield Idle(joint, bars, len(ways) - len(bars))
                idle.update(bars)
                searching = True


def _stands_alone(way: complex, others: Sequence[complex]) -> bool:
    return all(abs(cross(other, others[0])) < NEGLIGIBLE < abs(cross(other, way)) for other in others)
