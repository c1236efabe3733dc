"""Stating the equations of equilibrium of a free body, and solving them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from tutor.algebra.number import ZERO, Number
from tutor.mechanics.actions import written
from tutor.mechanics.statics.bodies import Balance, Bodies
from tutor.mechanics.statics.forces import NEGLIGIBLE, REACTIONS, Force
from tutor.mechanics.statics.plan import Stage
from tutor.methods.common.answers import nature
from tutor.methods.common.brevity import is_short, note_lines
from tutor.methods.common.directions import way_of
from tutor.methods.common.equations import Numbered, solve_equations
from tutor.methods.force.statics.case import Case, dimension_of, is_swollen
from tutor.methods.force.statics.sums import Addend, Sums
from tutor.model.geometry import UP
from tutor.notation.collecting import Expression, Writer, collect
from tutor.notation.terms import (
    Boxed,
    Name,
    Term,
    Value,
    add_up,
    bracketed,
    evaluate,
    leaves,
    substituted,
    term,
    times,
)
from tutor.solution.blocks import Equation, Text

_MOST_LOADS_COPIED = 2
"""From an equation into the line that solves it. More go in as their sum."""


class Solved(NamedTuple):
    """An equation of equilibrium, unless it goes without saying, and the lines that follow from it."""

    stated: Equation | None
    lines: list[Equation]

    @property
    def all_lines(self) -> list[Equation]:
        first = [replace(line, follows=True) for line in self.lines[:1]]
        return [self.stated, *first, *self.lines[1:]] if self.stated else self.lines


class Equilibrium:
    """The equations of one case. Each is first stated and then solved, or in `short` both at once."""

    def __init__(self, case: Case, bodies: Bodies, short: bool = False) -> None:
        self.case, self.sheet, self.bodies, self.short = case, case.sheet, bodies, short
        self.sums = Sums(case, bodies)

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
        formula = (
            self.sums.total(balance, (addend for addend in self.sums.addends(balance, pair) if not addend.force), -1)
            / 2
        )
        return self._outcome(pair[0], evaluate(formula), self._filled(formula))

    def _others(self, balance: Balance, stage: Stage) -> list[Addend]:
        return [addend for addend in self.sums.addends(balance, stage.forces) if not addend.force]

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
        force, addends = forces[0], self.sums.addends(balance, forces)
        own = next(addend for addend in addends if addend.force)
        others = [addend for addend in addends if not addend.force]
        factor = own.factor if len(forces) == 1 else 2 * own.factor if own.factor else term(2)
        total = self.sums.total(balance, others, -own.sign)
        formula = total / factor if factor and others else total
        value = evaluate(formula)
        if self.short:
            return Solved(
                None, [self._outcome(force, value, formula, self._filled(formula), note=self.sums.note(balance))]
            )
        if not (others or factor) and own.sign > 0:
            line = self._outcome(force, ZERO)
            return Solved(None, [replace(line, sides=(self.sums.sum_name(balance), *line.sides))])
        working = [self._filled(formula)]
        named = [addend for addend in others if any(isinstance(leaf, Name) for leaf in leaves(addend.size))]
        if named and len(others) > len(named) + _MOST_LOADS_COPIED and not value.symbols:
            known = self.sums.total(balance, named, -own.sign)
            total = substituted(known) + written(evaluate(total - known))
            working = [total / factor if factor else total]
        elif not named and (value.symbols or len(others) > 1):
            # The equation has the loads written out already.
            working = [Value(evaluate(total)) / factor] if factor and not value.symbols else []
        return Solved(self._stated(balance, addends), [self._outcome(force, value, *working)])

    def _stated(self, balance: Balance, addends: Iterable[Addend], noted: bool = False) -> Equation:
        note = self.sums.note(balance, stated=True) if noted or balance.across else None
        return Equation((self.sums.sum_name(balance), self.sums.total(balance, addends), Value(ZERO)), note=note)

    def _equations(self, stage: Stage) -> list[tuple[Equation, Expression]]:
        """Each as it is stated, and gathered."""
        noted = self.short or len({balance.body for balance in stage.balances}) > 1
        listed = [(balance, self.sums.addends(balance, stage.forces)) for balance in stage.balances]
        return [(self._stated(balance, own, noted), collect(self.sums.total(balance, own))) for balance, own in listed]

    def _many(self, stage: Stage) -> list[Equation]:
        """Shows simultaneous equations, and returns the lines that give their unknowns."""
        sheet, unknowns, equations = self.sheet, list(map(self.sums.unknown, stage.forces)), self._equations(stage)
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
        x, y = map(self.sums.unknown, stage.forces)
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
