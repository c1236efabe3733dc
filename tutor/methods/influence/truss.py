"""Influence lines of a truss: the reactions, the method of sections, and straight lines between the deck joints."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import NamedTuple

from tutor.algebra import forms
from tutor.algebra.calculus import value_at
from tutor.algebra.number import ONE, Number
from tutor.figures.cuts import Arrow, draw_body
from tutor.mechanics.statics.bodies import Balance, Bodies
from tutor.mechanics.statics.forces import Force, Pull, reactions_of
from tutor.mechanics.statics.plan import by_sections
from tutor.methods.common.named_lengths import new_names
from tutor.methods.influence.deck import UNIT_LOAD, Deck, Derived
from tutor.methods.influence.equilibrium import Addend, solve_for
from tutor.methods.influence.mechanics.curves import X, curve_of
from tutor.methods.influence.mechanics.line import Line, Piece
from tutor.methods.influence.redundant_truss import force_name, ordinates_by_compatibility
from tutor.model.geometry import UP, Vector
from tutor.model.influence import Effect
from tutor.notation.terms import Name, SquareRoot, Term, Value, add_up, evaluate
from tutor.solution.blocks import Equation, Text


class _Cut(NamedTuple):
    """A force, the equation that gives it, and all the forces on that equation's free body."""

    force: Force
    balance: Balance
    pulls: list[Pull]

    @property
    def acting(self) -> list[Pull]:
        return [pull for pull in self.pulls if pull.force in self.balance.shares]


class _Run(NamedTuple):
    """Deck joints along which the line has one equation."""

    joints: list[str]
    value: Number
    equation: Equation | None = None


def truss_line(deck: Deck, effect: Effect) -> Derived:
    """Writes the steps that lead to it."""
    structure, sheet = deck.structure, deck.sheet
    wanted = Force("N", *structure.element[effect.bar].start) if effect.bar else Force("Ry", str(effect.joint))
    bodies = Bodies(structure, deck.order.sample)
    couples = [force for force in reactions_of(structure) if force.is_couple]  # Bars put no moment on a support.
    route = [
        _Cut(force, balance, [pull for pull in bodies.pulls(balance.body) if not pull.turn])
        for force, balance in by_sections(bodies, couples, [wanted]).items()
    ]
    if not route:
        ordinates = ordinates_by_compatibility(deck, wanted)
        return Derived(_joined(deck, effect, [_Run([joint], ordinates[joint]) for joint in deck.joints]).line, [])
    whole = _on_whole_truss(route, bodies)
    cuts = [cut for cut in route if cut not in whole]
    sheet.step("influence-truss.statics_title", cut=bool(cuts))
    sheet.say("influence-truss.opening", load=deck.unit_load, whole=bool(whole))
    known, lines = _solve(deck, whole, {}, deck.joints)
    sheet.show(lines if cuts else lines[:-1])
    if cuts:
        _describe(deck, cuts)
    runs = []
    for inside, run in groupby(deck.joints, lambda joint: [joint in cut.balance.body for cut in cuts]):
        joints = list(run)
        if cuts:
            found, lines = _solve(deck, cuts, known, joints)
            if lines[:-1]:
                sheet.say("influence-truss.run", joints=joints, inside=inside)
                sheet.show(lines[:-1])
        runs.append(_Run(joints, evaluate((found if cuts else known)[wanted]), lines[-1]))
    return _joined(deck, effect, runs)


def _on_whole_truss(route: Sequence[_Cut], bodies: Bodies) -> list[_Cut]:
    """The reactions that need no bar's force, and so have one equation for every position of the load."""
    whole: list[_Cut] = []
    for cut in route:
        solved = {earlier.force for earlier in (*whole, cut)}
        if cut.balance.body == bodies.whole and all(pull.force in solved for pull in cut.acting):
            whole.append(cut)
    return whole


def _pole_name(deck: Deck, balance: Balance) -> str:
    return balance.about or next(name for name in ("O", "P", "Q", "O'", "O''") if name not in deck.structure.joints)


def _describe(deck: Deck, cuts: Sequence[_Cut]) -> None:
    structure = deck.structure
    unloaded = replace(deck.problem, structure=replace(structure, forces=()))
    for number, (force, balance, pulls) in enumerate(cuts, 1):
        joints = [joint for joint in structure.joints if joint in balance.body]
        bars = [pull for pull in pulls if pull.source]
        pole = None if balance.direction else balance.pole(structure)
        label = None if balance.direction else _pole_name(deck, balance)
        deck.sheet.say(
            "influence-truss.cut",
            number=number if len(cuts) > 1 else None,
            bars=[force_name(deck, pull.force).sub for pull in bars],
            joints=joints,
            name=force_name(deck, force),
            equation=_note(deck, balance),
            dropped=[force_name(deck, pull.force) for pull in bars if pull.force not in balance.shares],
            pole=(label, deck.length(pole.x), deck.length(pole.y))
            if pole is not None and label not in structure.joints
            else None,
        )
        # Under vertical loads, a lone horizontal reaction is zero.
        sideways = [own for own in reactions_of(structure) if own.kind == "Rx"]
        idle = [own for own in sideways if len(sideways) == 1 and own not in balance.shares]
        arrows = [Arrow(pull, force_name(deck, pull.force)) for pull in pulls if pull.force not in idle]
        marked = (pole, label) if pole is not None and label else None
        if bars:
            caption = Text("influence-truss.free_body", name=force_name(deck, force))
            deck.sheet.figure(caption, partial(draw_body, unloaded, balance.body, (), arrows, marked))
    sloping = {pull.force: pull for cut in cuts for pull in cut.acting if pull.direction.is_sloping}
    lengths = (_length(deck, pull) for pull in sloping.values())
    short, lines = new_names(deck.sheet, "slc", filter(forms.has_root, lengths)), []
    for force, pull in sloping.items():
        run, length = _run(deck, pull), _length(deck, pull)
        across, up = (Value(deck.order.sample.magnitude(part)) for part in (run.x, run.y))
        name, root = Name("L", force_name(deck, force).sub, value=length), SquareRoot((across**2 + up**2,))
        if length in short:
            lines.append(deck.sheet.let(short.pop(length), length, name, root))
        else:
            lines.append(Equation((name, root, deck.length(length))))
    deck.sheet.show(lines)


def _length(deck: Deck, pull: Pull) -> Number:
    return deck.structure.element[pull.force.end].length if pull.source else ONE


def _run(deck: Deck, pull: Pull) -> Vector:
    return deck.structure.element[pull.force.end].run if pull.source else pull.direction


def _note(deck: Deck, balance: Balance) -> Text:
    if not balance.direction:
        return Text("influence-line.moments", about=_pole_name(deck, balance))
    if balance.across:
        return Text("influence-truss.across", bar=force_name(deck, balance.across).sub)
    return Text("influence-line.vertical" if balance.direction == UP else "influence-line.horizontal")


def _addend(deck: Deck, pull: Pull, size: Name, balance: Balance) -> Addend:
    """A sloping bar's force is resolved where its line passes above or below the pole."""
    sign, length, run = deck.order.sample.sign, _length(deck, pull), _run(deck, pull)
    arm: Term | None
    if balance.direction:
        share = pull.direction.dot(balance.direction)
        simple = balance.direction.is_sloping or not run.is_sloping
        arm = (
            Value(deck.order.sample.magnitude(share))
            if simple
            else Value(deck.order.sample.magnitude(run.dot(balance.direction))) / length
        )
        return Addend(sign(share), size, None if deck.order.sample.magnitude(share) == 1 else arm)
    reach = deck.structure.joints[pull.joint] - balance.pole(deck.structure)
    moment = reach.moment_of(pull.direction)
    arm = Value(deck.order.sample.magnitude(moment))
    if run.is_sloping:
        arm = (
            Value(deck.order.sample.magnitude(run.x))
            / length
            * deck.order.sample.magnitude(reach.moment_of(run) / run.x)
        )
    return Addend(sign(moment), size, arm)


def _unit_load(deck: Deck, balance: Balance, x: Number, near: Number) -> list[Addend]:
    if balance.direction:
        share = -balance.direction.y
        return [
            Addend(
                deck.order.sample.sign(share),
                UNIT_LOAD,
                Value(deck.order.sample.magnitude(share)) if share**2 != 1 else None,
            )
        ] * bool(share)
    distance = x - balance.pole(deck.structure).x
    sign, arm = deck.arm(distance, near)
    return [Addend(sign, UNIT_LOAD, arm)] * bool(distance)


def _solve(
    deck: Deck, route: Sequence[_Cut], found: Mapping[Force, Name], joints: Sequence[str]
) -> tuple[dict[Force, Name], list[Equation]]:
    """With the unit load anywhere along a run of deck joints, or at the one joint."""
    first, last = deck.x_of(joints[0]), deck.x_of(joints[-1])
    x, near, known, lines = X if len(joints) > 1 else first, (first + last) / 2, dict(found), []
    needed = {pull.force for cut in route for pull in cut.acting}
    for force, name in found.items() if len(joints) == 1 else ():
        known[force] = name.valued(value_at(curve_of(evaluate(name)), x))
        lines += [Equation((known[force], Value(evaluate(known[force]))))] * (force in needed)
    for cut in route:
        force, balance = cut.force, cut.balance
        own = next(_addend(deck, p, force_name(deck, force), balance) for p in cut.acting if p.force == force)
        others = [_addend(deck, p, known[p.force], balance) for p in cut.acting if p.force != force]
        others += _unit_load(deck, balance, x, near) if joints[0] in balance.body else []
        known[force], shown = solve_for(deck, own, others, near, _note(deck, balance))
        lines += shown
    return known, lines


def _joined(deck: Deck, effect: Effect, runs: Sequence[_Run]) -> Derived:
    """The runs, with a straight line across each panel that parts them."""
    name, pieces, equations = deck.name_of(effect), [], []
    for (joints, value, equation), following in zip(runs, [*runs[1:], None]):
        start, stop = deck.x_of(joints[0]), deck.x_of(joints[-1])
        pieces += [Piece(start, stop, curve_of(value))] * (len(joints) > 1)
        note = deck.segment(start, stop) if len(joints) > 1 else Text("influence-truss.at", joint=joints[0])
        equations += [replace(equation, note=note)] if equation else []
        if following:
            end = deck.x_of(following.joints[0])
            near, ys = (stop + end) / 2, (value_at(curve_of(value), stop), value_at(curve_of(following.value), end))
            shares = (deck.write(end - X, near) / (end - stop), deck.write(X - stop, near) / (end - stop))
            formula = add_up(Value(y) * share for y, share in zip(ys, shares) if y)
            valued, shown = deck.worked(name, formula, near, deck.segment(stop, end))
            equations.append(shown)
            pieces.append(Piece(stop, end, curve_of(evaluate(valued))))
    return Derived(Line.joined(pieces), equations)
