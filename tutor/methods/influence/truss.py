"""Influence lines of a truss: the reactions, the method of sections, and straight lines between the deck joints."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import NamedTuple

from tutor.algebra.calculus import value_at
from tutor.algebra.number import ONE, Number
from tutor.figures.cuts import Arrow, draw_body
from tutor.mechanics.statics.bodies import Balance, Bodies
from tutor.mechanics.statics.forces import Force, Pull, reactions_of
from tutor.mechanics.statics.plan import by_sections
from tutor.methods.influence.figures.structure import draw_unit_load
from tutor.methods.influence.mechanics.curves import X, curve_of
from tutor.methods.influence.mechanics.line import Line, Piece
from tutor.methods.influence.redundant_truss import force_name, ordinates_by_compatibility
from tutor.methods.influence.unit_load import UNIT_LOAD, Addend, Page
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


def truss_line(page: Page, effect: Effect) -> Line:
    structure, deck = page.structure, page.influence.deck
    wanted = Force("N", *structure.element[effect.bar].start) if effect.bar else Force("Ry", str(effect.joint))
    bodies = Bodies(structure, page.order.sample)
    couples = [force for force in reactions_of(structure) if force.is_couple]  # Bars put no moment on a support.
    route = [
        _Cut(force, balance, [pull for pull in bodies.pulls(balance.body) if not pull.turn])
        for force, balance in by_sections(bodies, couples, [wanted]).items()
    ]
    page.step("influence-truss.title")
    page.introduce_unit_load()
    page.explain("influence-truss.stringers")
    held = [
        (joint, force_name(page, Force("Ry", joint)), False)
        for joint in structure.supports
        if structure.holds(joint, "y")
    ]
    page.figure(Text("influence-truss.figure"), partial(draw_unit_load, page.problem, page.x, held))
    if not route:
        ordinates = ordinates_by_compatibility(page, wanted)
        return Line.joined(_between(page, effect, [([joint], ordinates[joint]) for joint in deck]))
    whole = _on_whole_truss(route, bodies)
    if whole:
        page.say("influence-truss.whole", convention=page.problem.convention)
    known = _solve(page, whole, {}, deck)
    cuts = [cut for cut in route if cut.force not in known]
    if cuts:
        page.step("influence-beam.title", effect=page.described(effect))
        _describe(page, cuts)
    stretches = []
    for inside, run in groupby(deck, lambda joint: [joint in cut.balance.body for cut in cuts]):
        joints = list(run)
        if cuts:
            page.say(
                "influence-truss.case",
                joints=joints,
                stretch=page.stretch(page.x_of(joints[0]), page.x_of(joints[-1])),
                inside=inside,
            )
        stretches.append((joints, evaluate(_solve(page, cuts, known, joints)[wanted])))
    return Line.joined(_between(page, effect, stretches))


def _on_whole_truss(route: Sequence[_Cut], bodies: Bodies) -> list[_Cut]:
    """The reactions that need no bar's force, and so have one equation for every position of the load."""
    whole: list[_Cut] = []
    for cut in route:
        solved = {earlier.force for earlier in (*whole, cut)}
        if cut.balance.body == bodies.whole and all(pull.force in solved for pull in cut.acting):
            whole.append(cut)
    return whole


def _pole_name(page: Page, balance: Balance) -> str:
    return balance.about or next(name for name in ("O", "P", "Q", "O'", "O''") if name not in page.structure.joints)


def _describe(page: Page, cuts: Sequence[_Cut]) -> None:
    structure = page.structure
    unloaded = replace(page.problem, structure=replace(structure, forces=()))
    for number, (force, balance, pulls) in enumerate(cuts, 1):
        joints = [joint for joint in structure.joints if joint in balance.body]
        bars = [pull for pull in pulls if pull.source]
        pole = None if balance.direction else balance.pole(structure)
        label = None if balance.direction else _pole_name(page, balance)
        page.say(
            "influence-truss.cut",
            number=number if len(cuts) > 1 else None,
            bars=[force_name(page, pull.force).sub for pull in bars],
            joints=joints,
            name=force_name(page, force),
            equation=_note(page, balance),
            dropped=[force_name(page, pull.force) for pull in bars if pull.force not in balance.shares],
            pole=(label, page.length(pole.x), page.length(pole.y))
            if pole is not None and label not in structure.joints
            else None,
        )
        arrows = [Arrow(pull, force_name(page, pull.force)) for pull in pulls]
        marked = (pole, label) if pole is not None and label else None
        if bars:
            caption = Text("influence-truss.free_body", name=force_name(page, force))
            page.figure(caption, partial(draw_body, unloaded, balance.body, (), arrows, marked))
    sloping = {pull.force: pull for cut in cuts for pull in cut.acting if pull.direction.is_sloping}
    if sloping:
        page.say("influence-truss.lengths", count=len(sloping))
    lines = []
    for force, pull in sloping.items():
        across, up = (Value(page.order.sample.magnitude(part)) for part in (_run(page, pull).x, _run(page, pull).y))
        lines.append(
            Equation(
                (
                    Name("L", force_name(page, force).sub),
                    SquareRoot((across**2 + up**2,)),
                    page.length(_length(page, pull)),
                )
            )
        )
    page.show(lines)


def _length(page: Page, pull: Pull) -> Number:
    return page.structure.element[pull.force.end].length if pull.source else ONE


def _run(page: Page, pull: Pull) -> Vector:
    return page.structure.element[pull.force.end].run if pull.source else pull.direction


def _note(page: Page, balance: Balance) -> Text:
    if not balance.direction:
        return Text("influence-line.moments", about=_pole_name(page, balance))
    if balance.across:
        return Text("influence-truss.across", bar=force_name(page, balance.across).sub)
    return Text("influence-line.vertical" if balance.direction == UP else "influence-line.horizontal")


def _addend(page: Page, pull: Pull, size: Name, balance: Balance) -> Addend:
    """A sloping bar's force is resolved where its line passes above or below the pole."""
    sign, length, run = page.order.sample.sign, _length(page, pull), _run(page, pull)
    arm: Term | None
    if balance.direction:
        share = pull.direction.dot(balance.direction)
        simple = balance.direction.is_sloping or not run.is_sloping
        arm = (
            Value(page.order.sample.magnitude(share))
            if simple
            else Value(page.order.sample.magnitude(run.dot(balance.direction))) / length
        )
        return Addend(sign(share), size, None if page.order.sample.magnitude(share) == 1 else arm)
    reach = page.structure.joints[pull.joint] - balance.pole(page.structure)
    moment = reach.moment_of(pull.direction)
    arm = Value(page.order.sample.magnitude(moment))
    if run.is_sloping:
        arm = (
            Value(page.order.sample.magnitude(run.x))
            / length
            * page.order.sample.magnitude(reach.moment_of(run) / run.x)
        )
    return Addend(sign(moment) * page.sense, size, arm)


def _unit_load(page: Page, balance: Balance, x: Number, near: Number) -> list[Addend]:
    if balance.direction:
        share = -balance.direction.y
        return [
            Addend(
                page.order.sample.sign(share),
                UNIT_LOAD,
                Value(page.order.sample.magnitude(share)) if share**2 != 1 else None,
            )
        ] * bool(share)
    distance = x - balance.pole(page.structure).x
    sign, arm = page.arm(distance, near)
    return [Addend(sign * page.sense, UNIT_LOAD, arm)] * bool(distance)


def _solve(page: Page, route: Sequence[_Cut], found: Mapping[Force, Name], joints: Sequence[str]) -> dict[Force, Name]:
    """With the unit load anywhere along a run of deck joints, or at the one joint."""
    first, last = page.x_of(joints[0]), page.x_of(joints[-1])
    x, near, known, lines = X if len(joints) > 1 else first, (first + last) / 2, dict(found), []
    needed = {pull.force for cut in route for pull in cut.acting}
    for force, name in found.items() if len(joints) == 1 else ():
        known[force] = name.valued(value_at(curve_of(evaluate(name)), x))
        lines += [Equation((known[force], Value(evaluate(known[force]))))] * (force in needed)
    for cut in route:
        force, balance = cut.force, cut.balance
        own = next(_addend(page, p, force_name(page, force), balance) for p in cut.acting if p.force == force)
        others = [_addend(page, p, known[p.force], balance) for p in cut.acting if p.force != force]
        others += _unit_load(page, balance, x, near) if joints[0] in balance.body else []
        known[force], shown = page.balance(own, others, near, _note(page, balance))
        lines += shown
    page.show(lines)
    return known


def _between(page: Page, effect: Effect, stretches: Sequence[tuple[list[str], Number]]) -> list[Piece]:
    """The stretches, with a straight line across each panel that parts them."""
    name, pieces = page.name_of(effect), []
    for (joints, value), following in zip(stretches, [*stretches[1:], None]):
        start, stop = page.x_of(joints[0]), page.x_of(joints[-1])
        pieces += [Piece(start, stop, curve_of(value))] * (len(joints) > 1)
        if following:
            end = page.x_of(following[0][0])
            near, ys = (stop + end) / 2, (value_at(curve_of(value), stop), value_at(curve_of(following[1]), end))
            page.say("influence-truss.panel", first=joints[-1], last=following[0][0], values=[Value(y) for y in ys])
            shares = (page.write(end - X, near) / (end - stop), page.write(X - stop, near) / (end - stop))
            valued, shown = page.worked(name, add_up(Value(y) * share for y, share in zip(ys, shares) if y), near)
            page.show([shown])
            pieces.append(Piece(stop, end, curve_of(evaluate(valued))))
    return pieces
