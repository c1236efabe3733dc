"""Writing out the equations of equilibrium of a free body, and solving them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from tutor.algebra import forms
from tutor.algebra.number import ZERO, Number
from tutor.mechanics.actions import Action, written
from tutor.mechanics.statics.bodies import Balance, Bodies
from tutor.mechanics.statics.forces import NEGLIGIBLE, REACTIONS, Force, Pull
from tutor.mechanics.statics.plan import Stage
from tutor.methods.common.answers import nature
from tutor.methods.common.brevity import is_short, note_lines
from tutor.methods.common.directions import way_of
from tutor.methods.common.equations import Numbered, solve_equations
from tutor.methods.force.statics.case import Case, dimension_of, is_swollen
from tutor.model.geometry import RIGHT, UP, Vector
from tutor.notation.collecting import Expression, Writer, collect
from tutor.notation.terms import (
    Boxed,
    Minus,
    Name,
    Term,
    Value,
    add_up,
    bracketed,
    evaluate,
    leaves,
    signed,
    substituted,
    term,
    times,
)
from tutor.solution.blocks import Equation, Text

_MOST_LOADS_COPIED = 2
"""From an equation into the line that solves it. More go in as their sum."""


class Addend(NamedTuple):
    """A force times a cosine or a lever arm, with its sign in front."""

    sign: int
    size: Term
    factor: Term | None
    force: Force | None = None


class Solved(NamedTuple):
    """An equation of equilibrium, unless it goes without saying, and the lines that follow from it."""

    stated: Equation | None
    lines: list[Equation]

    @property
    def all_lines(self) -> list[Equation]:
        first = [replace(line, follows=True) for line in self.lines[:1]]
        return [self.stated, *first, *self.lines[1:]] if self.stated else self.lines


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
        """Each stage is a block of its own, so that one long note does not crowd the others."""
        lines: list[Equation] = []
        for stage in stages:
            if len(stage.forces) > 2 or not self.short:
                self.sheet.show(lines)
                lines = []
            lines += (
                self._many(stage)
                if len(stage.forces) > 2
                else [line for own in self.work(stage) for line in own.all_lines]
            )
        self.sheet.show(lines)

    def work(self, stage: Stage) -> list[Solved]:
        """A stage of one equation or two. What a unit case leaves at zero is not written down."""
        case, (first, *others) = self.case, stage.forces
        case.used.update(balance.body for balance in stage.balances)
        if case.unit and not any(self._others(balance, stage) for balance in stage.balances):
            for force in stage.forces:
                self._outcome(force, ZERO)
            return []
        if not others:
            return [self._one(stage.balances[0], stage.forces)]
        alike = (b for b in stage.balances if abs(b.shares.get(first, 0) - b.shares.get(others[0], 0)) < NEGLIGIBLE)
        balance = next(alike, None) if case.twins.get(first) in others else None
        return [self._one(balance, stage.forces)] if balance else self._two(stage)

    def halve(self, pair: Sequence[Force]) -> Equation:
        """For two vertical reactions that symmetry makes equal."""
        balance = self.bodies.resolving(self.bodies.whole, UP)
        self.case.twins |= {pair[0]: pair[1], pair[1]: pair[0]}
        formula = self.total(balance, (addend for addend in self.addends(balance, pair) if not addend.force), -1) / 2
        return self._outcome(pair[0], evaluate(formula), self._filled(formula))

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
            is_sine = isinstance(factor, Value) and forms.angles(factor.number)
            return factor * size if balance.direction and isinstance(size, Name) and not is_sine else size * factor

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
        equal = [force, *([case.twins[force]] if force in case.twins else [])]
        for own in equal:
            case.record(own, value)
        result = case.measure(force)
        if note is None and not case.primary and force.kind in REACTIONS:
            note = way_of(self.sheet, value, REACTIONS[force.kind], dimension_of(force))
        elif note is None and not case.unit and force.kind == "N":
            note = nature(self.sheet, value, letter=True)
        boxed = not case.primary and (case.is_bar(force) or not force.far)
        if working and is_swollen(self.sheet, value):
            note_lines(self.sheet, [Equation((case.name(force), result))])
            result = working[0]
            working = ()
        return Equation((*map(case.name, equal), *working, Boxed((result,)) if boxed else result), note=note)

    def _filled(self, formula: Term) -> Term:
        """With its values put in, unless they are formulas too long to copy out."""
        known = (leaf.value for leaf in leaves(formula) if isinstance(leaf, Name) and leaf.value is not None)
        return substituted(formula) if all(is_short(self.sheet, value) for value in known) else formula

    def _one(self, balance: Balance, forces: Sequence[Force]) -> Solved:
        """For one force, or for two that are equal."""
        force, addends = forces[0], self.addends(balance, forces)
        own = next(addend for addend in addends if addend.force)
        others = [addend for addend in addends if not addend.force]
        factor = own.factor if len(forces) == 1 else 2 * own.factor if own.factor else term(2)
        total = self.total(balance, others, -own.sign)
        formula = total / factor if factor and others else total
        value = evaluate(formula)
        if self.short:
            return Solved(None, [self._outcome(force, value, formula, self._filled(formula), note=self._note(balance))])
        if not (others or factor) and own.sign > 0:
            line = self._outcome(force, ZERO)
            return Solved(None, [replace(line, sides=(self.sum_name(balance), *line.sides))])
        working = [self._filled(formula)]
        named = [addend for addend in others if any(isinstance(leaf, Name) for leaf in leaves(addend.size))]
        if named and len(others) > len(named) + _MOST_LOADS_COPIED and not value.symbols:
            known = self.total(balance, named, -own.sign)
            total = substituted(known) + written(evaluate(total - known))
            working = [total / factor if factor else total]
        elif not named and (value.symbols or len(others) > 1):
            # The equation has the loads written out already.
            working = [Value(evaluate(total)) / factor] if factor and not value.symbols else []
        return Solved(self._stated(balance, addends), [self._outcome(force, value, *working)])

    def _stated(self, balance: Balance, addends: Iterable[Addend], noted: bool = False) -> Equation:
        note = self._note(balance, stated=True) if noted or balance.across else None
        return Equation((self.sum_name(balance), self.total(balance, addends), Value(ZERO)), note=note)

    def _equations(self, stage: Stage) -> list[tuple[Equation, Expression]]:
        """Each as it is stated, and gathered."""
        noted = self.short or len({balance.body for balance in stage.balances}) > 1
        listed = [(balance, self.addends(balance, stage.forces)) for balance in stage.balances]
        return [(self._stated(balance, own, noted), collect(self.total(balance, own))) for balance, own in listed]

    def _many(self, stage: Stage) -> list[Equation]:
        """Shows simultaneous equations, and returns the lines that give their unknowns."""
        sheet, unknowns, equations = self.sheet, list(map(self._unknown, stage.forces)), self._equations(stage)
        self.case.used.update(balance.body for balance in stage.balances)
        sheet.show(stated for stated, _ in equations)
        if not any(row.constant for _, row in equations):
            sheet.say("equilibrium.unloaded", unknowns=unknowns)
            return [self._outcome(force, ZERO) for force in stage.forces]
        writer, rows = Writer(unknowns), [Numbered(sheet.tag(), row) for _, row in equations]
        sheet.say("equilibrium.together", count=len(rows), unknowns=unknowns)
        sheet.show(Equation(writer.sides(row), tag) for tag, row in rows)
        values = solve_equations(sheet, rows, writer)
        return [self._outcome(force, values[name]) for force, name in zip(stage.forces, unknowns)]

    def _two(self, stage: Stage) -> list[Solved]:
        """The simpler equation gives the second unknown in terms of the first."""
        x, y = map(self._unknown, stage.forces)
        first, second = sorted(self._equations(stage), key=lambda pair: (not pair[1][y], bool(pair[1].constant)))
        (a, b, e), (c, d, f) = ((row[x], row[y], -row.constant) for _, row in (first, second))
        offset, slope = e / b, -a / b

        def line(constant: Number, factor: Number, unknown: Term) -> Term:
            return add_up([Value(constant)] * bool(constant) + [times(factor, unknown)] * bool(factor))

        isolated = line(offset, slope, x)
        put_in = add_up([times(c, x)] * bool(c) + [times(d, bracketed(isolated))] * bool(d))
        found = Value(f - d * offset) / (c + d * slope)
        back = line(offset, slope, self.case.name(stage.forces[0]).valued(evaluate(found)))
        outcomes = [
            self._outcome(
                force, evaluate(own), *([] if own is found and evaluate(own).symbols else [self._filled(own)])
            )
            for force, own in zip(stage.forces, (found, back))
        ]
        return [
            Solved(first[0], [Equation((y, isolated))]),
            Solved(second[0], []),
            Solved(Equation((put_in, Value(f))), outcomes),
        ]


def _axis(direction: Vector) -> str | None:
    return "x" if direction == RIGHT else "y" if direction == UP else None
