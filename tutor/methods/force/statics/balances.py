"""Writing out the equations of equilibrium of a free body, and solving them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from tutor.algebra.number import ZERO, Number
from tutor.mechanics.actions import Action
from tutor.mechanics.statics.bodies import Balance, Bodies
from tutor.mechanics.statics.forces import REACTIONS, Force, Pull
from tutor.mechanics.statics.plan import Stage
from tutor.methods.common.answers import nature
from tutor.methods.common.directions import way_of
from tutor.methods.common.equations import Numbered, solve_equations
from tutor.methods.force.statics.case import Case, dimension_of
from tutor.model.geometry import RIGHT, UP, Vector
from tutor.notation.collecting import Writer, collect
from tutor.notation.terms import (
    Boxed,
    Minus,
    Name,
    Term,
    Value,
    add_up,
    bracketed,
    evaluate,
    signed,
    substituted,
    times,
)
from tutor.solution.blocks import Equation, Text


class Addend(NamedTuple):
    """A force times a cosine or a lever arm, with its sign in front."""

    sign: int
    size: Term
    factor: Term | None
    force: Force | None = None


def action_of(case: Case, pull: Pull, size: Term) -> Action:
    """`size` is in the convention shown."""
    if pull.turn:
        return Action(signed(pull.turn * case.sheet.sense, size))
    return Action(size, pull.direction, case.structure.joints[pull.joint])


class Equilibrium:
    """The equations of one case. Each is first stated and then solved, or in `short` both at once."""

    def __init__(self, case: Case, bodies: Bodies, short: bool = False) -> None:
        self.case, self.sheet, self.bodies, self.short = case, case.sheet, bodies, short
        self.sign = case.sheet.scope.sample.sign

    def solve(self, stages: Iterable[Stage]) -> None:
        lines: list[Equation] = []
        for stage in stages:
            self.case.used.update(balance.body for balance in stage.balances)
            if len(stage.forces) == 1:
                lines += self._one(stage.balances[0], stage.forces[0])
            elif self.case.unit and not any(self._others(balance, stage) for balance in stage.balances):
                for force in stage.forces:
                    self.case.record(force, ZERO)
            else:
                self.sheet.show(lines)
                lines = self._several(stage)
        self.sheet.show(lines)

    def addends(self, balance: Balance, unknown: Iterable[Force] = ()) -> list[Addend]:
        """The forces in an equation, and then the loads. Forces that are known to be zero are left out."""
        case, sought = self.case, set(unknown)
        listed: list[tuple[Action, Force | None]] = []
        for pull in self.bodies.pulls(balance.body):
            if pull.force in sought:
                listed.append((action_of(case, pull, self._unknown(pull.force)), pull.force))
            elif pull.force in balance.shares and case.values[pull.force]:
                listed.append((action_of(case, pull, case.known(pull.force)), None))
        listed += [(load, None) for load in case.loads_on(balance.body)]
        addends = []
        for action, force in listed:
            sign, factor = self._factor(balance, action)
            size = action.size.parts[0] if isinstance(action.size, Minus) else action.size
            if sign:
                addends.append(Addend(sign if size is action.size else -sign, size, factor, force))
        return addends

    def _unknown(self, force: Force) -> Name:
        return replace(self.case.name(force), role="unknown")

    def _others(self, balance: Balance, stage: Stage) -> list[Addend]:
        return [addend for addend in self.addends(balance, stage.forces) if not addend.force]

    def _factor(self, balance: Balance, action: Action) -> tuple[int, Term | None]:
        if balance.direction:
            share = action.direction.dot(balance.direction)
            sign = self.sign(share)
            return sign, None if share * sign == 1 else Value(share * sign)
        if not action.direction:
            return self.sheet.sense, None
        reach, way = action.point - balance.pole(self.case.structure), action.direction
        moment = reach.moment_of(way)
        sign = self.sign(moment)
        if not (way.is_sloping and reach.dot(way)):
            return sign * self.sheet.sense, Value(moment * sign)
        # A sloping force is taken as its two components, each with its own lever arm.
        parts = [(way.x, reach.y), (way.y, -reach.x)]
        arms = (signed(sign * self.sign(c * arm), self._size(c) * self._size(arm)) for c, arm in parts if arm)
        return sign * self.sheet.sense, add_up(sorted(arms, key=lambda arm: isinstance(arm, Minus)))

    def _size(self, number: Number) -> Term:
        return Value(number * self.sign(number))

    def total(self, balance: Balance, addends: Iterable[Addend], sign: int = 1) -> Term:
        def product(size: Term, factor: Term | None) -> Term:
            if factor is None:
                return size
            return factor * size if balance.direction and isinstance(size, Name) else size * factor

        return add_up(signed(a.sign * sign, product(a.size, a.factor)) for a in addends)

    def sum_name(self, balance: Balance) -> Name:
        if not balance.direction:
            return Name("ΣM", self.case.pole_name(balance))
        return Name("ΣF", _axis(balance.direction) or "⊥")

    def _note(self, balance: Balance, stated: bool = False) -> Text | None:
        """Which equation a line comes from. One that is `stated` names its own sum."""
        body, structure = balance.body, self.case.structure
        joints = [joint for joint in structure.joints if joint in body]
        members = [member.name for member in structure.members if frozenset(member.start) in body]
        about = None if balance.direction else self.case.pole_name(balance)
        way = Vector(*(part * self.sign(part) for part in (balance.direction.x, balance.direction.y)))
        across = balance.across and structure.element[balance.across.end].name
        return Text(
            "equilibrium.source",
            stated=stated,
            about=about,
            axis=_axis(way),
            across=across,
            whole=body == self.bodies.whole,
            joints=joints,
            members=members,
        )

    def _outcome(self, force: Force, value: Number, *working: Term, note: Text | None = None) -> Equation:
        case = self.case
        case.record(force, value)
        result = case.measure(force)
        if note is None and not case.unit and force.kind in REACTIONS:
            note = way_of(self.sheet, value, REACTIONS[force.kind], dimension_of(force))
        elif note is None and not case.unit and force.kind == "N":
            note = nature(self.sheet, value, letter=True)
        boxed = not case.primary and (case.is_bar(force) or not force.far)
        return Equation((case.name(force), *working, Boxed((result,)) if boxed else result), note=note)

    def _one(self, balance: Balance, force: Force) -> Iterator[Equation]:
        addends = self.addends(balance, [force])
        own = next(addend for addend in addends if addend.force)
        others = [addend for addend in addends if not addend.force]
        if not others and self.short:
            line = self._outcome(force, ZERO, note=self._note(balance))
            yield from [] if self.case.unit else [line]
            return
        if not others:
            stated, outcome = self._stated(balance, addends), self._outcome(force, ZERO)
            is_plain = own.sign > 0 and not own.factor
            yield from [replace(stated, sides=(stated.sides[0], *outcome.sides))] if is_plain else [stated, outcome]
            return
        formula = self.total(balance, others, -own.sign)
        formula = formula / own.factor if own.factor else formula
        if self.short:
            yield self._outcome(force, evaluate(formula), formula, substituted(formula), note=self._note(balance))
            return
        yield self._stated(balance, addends)
        yield self._outcome(force, evaluate(formula), substituted(formula))

    def _stated(self, balance: Balance, addends: Iterable[Addend], noted: bool = False) -> Equation:
        note = self._note(balance, stated=True) if noted or balance.across else None
        return Equation((self.sum_name(balance), self.total(balance, addends), Value(ZERO)), note=note)

    def _several(self, stage: Stage) -> list[Equation]:
        """Shows simultaneous equations, and returns the lines that give their unknowns."""
        sheet, unknowns = self.sheet, [self._unknown(force) for force in stage.forces]
        writer, stated, gathered, rows = Writer(unknowns), [], [], []
        noted = self.short or len({balance.body for balance in stage.balances}) > 1
        for balance in stage.balances:
            addends = self.addends(balance, stage.forces)
            rows.append(Numbered(sheet.tag(), collect(self.total(balance, addends))))
            left, right = writer.sides(rows[-1].expression)
            rest = substituted(self.total(balance, (addend for addend in addends if not addend.force), -1))
            stated.append(self._stated(balance, addends, noted))
            gathered.append(Equation((left, rest, right), rows[-1].tag))
        sheet.show(stated)
        if not any(row.expression.constant for row in rows):
            sheet.say("equilibrium.unloaded", unknowns=unknowns)
            return [self._outcome(force, ZERO) for force in stage.forces]
        sheet.say("equilibrium.together", count=len(rows), unknowns=unknowns)
        sheet.show(gathered)
        if len(rows) > 2:
            values = solve_equations(sheet, rows, writer)
            sheet.say("solving.outcome")
            return [self._outcome(force, values[name]) for force, name in zip(stage.forces, unknowns)]
        return self._substitute(stage.forces, rows)

    def _substitute(self, forces: Sequence[Force], rows: Sequence[Numbered]) -> list[Equation]:
        """Two equations. The simpler gives the second unknown in terms of the first."""
        x, y = map(self._unknown, forces)
        first, second = sorted(rows, key=lambda row: (not row.expression[y], bool(row.expression.constant)))
        (a, b, e), (c, d, f) = ((row[x], row[y], -row.constant) for _, row in (first, second))
        offset, slope = e / b, -a / b

        def line(constant: Number, factor: Number, term: Term) -> Term:
            return add_up([Value(constant)] * bool(constant) + [times(factor, term)] * bool(factor))

        isolated = line(offset, slope, x)
        put_in = add_up([times(c, x)] * bool(c) + [times(d, bracketed(isolated))] * bool(d))
        self.sheet.say("equilibrium.eliminate", name=y, tags=[first.tag, second.tag])
        found = Value(f - d * offset) / (c + d * slope)
        back = line(offset, slope, Value(evaluate(found)))
        lines = [
            Equation((y, line(e, -a, x) / b, isolated) if b != 1 and (e or slope**2 != 1) else (y, isolated)),
            Equation((put_in, Value(f))),
            Equation((times(c + d * slope, x), Value(f - d * offset))),
        ]
        return lines + [self._outcome(force, evaluate(term), term) for force, term in zip(forces, (found, back))]


def _axis(direction: Vector) -> str | None:
    return "x" if direction == RIGHT else "y" if direction == UP else None
