"""The deck, along which values are functions of the position of a unit load."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from tutor.algebra.calculus import value_at
from tutor.algebra.number import ONE, ZERO, Number
from tutor.algebra.sample import Sample
from tutor.methods.influence.factoring import factored
from tutor.methods.influence.mechanics.curves import POSITION, X, curve_of
from tutor.methods.influence.mechanics.line import Piece
from tutor.methods.influence.mechanics.order import Order
from tutor.model import units
from tutor.model.influence import Effect, Influence, section_names
from tutor.model.numbers import symbols_in
from tutor.model.problem import Problem
from tutor.model.structure import Structure
from tutor.notation import names
from tutor.notation.terms import (
    Compound,
    Name,
    Quotient,
    Term,
    Value,
    add_up,
    bracketed,
    evaluate,
    leaves,
    map_leaves,
    signed,
)
from tutor.solution.blocks import Equation, Paragraph, Text
from tutor.solution.worksheet import Sheet, scope_of

NAME = "influence-line"
SIDES = {-1: "−", 0: "", 1: "+"}


class Addend(NamedTuple):
    """A term of an equation of equilibrium: a force, times its lever arm or a cosine if it has one."""

    sign: int
    size: Term
    arm: Term | None = None

    @property
    def term(self) -> Term:
        if self.arm is None:
            return signed(self.sign, self.size)
        return signed(self.sign, self.size * self.arm if isinstance(self.size, Name) else self.arm * self.size)


UNIT_LOAD = Value(ONE)


class Deck:
    """The joints that the loads travel over, the sections named on it, and the position x of a load."""

    def __init__(self, problem: Problem, is_shown: bool = True) -> None:
        self.sheet, self.is_shown = Sheet(problem, NAME), is_shown
        self.turn_to(problem)
        self.sheet.working.steps[0] = replace(self.sheet.working.steps[0], scope=self.sheet.scope)

    @property
    def problem(self) -> Problem:
        return self.sheet.problem

    @property
    def structure(self) -> Structure:
        return self.sheet.structure

    @property
    def joints(self) -> tuple[str, ...]:
        return self.influence.deck

    def turn_to(self, problem: Problem) -> None:
        """Starts on a problem, or on the same one with its given values put in."""
        assert problem.influence
        # Given values may have moved the section onto a joint.
        effect = problem.influence.effect.placed(problem.structure, problem.influence.deck)
        self.influence: Influence = replace(problem.influence, effect=effect)
        moving = self.influence.moving
        loads = symbols_in(moving and (moving.wheels, moving.udl)) - symbols_in(problem.structure.joints)
        if len(loads) > 1 and effect.is_anywhere:
            loads.clear()  # The section then depends on their ratio, so one term for each would not read well.
        self.sheet.problem = replace(problem, influence=self.influence, load_symbols=problem.load_symbols | loads)
        scope = scope_of(self.problem)
        self.sheet.scope = replace(scope, sample=Sample({**scope.sample.values, POSITION: Fraction(1371, 1000)}))
        self.order = Order(problem.assumptions, scope.sample)
        self.x = Name(self.sheet.free_letter("xuξ"), role="symbol", value=X)
        self.sheet.scope.values[self.x] = X
        self.places = list(dict.fromkeys([ZERO, *map(self.x_of, self.influence.deck)]))
        self.sections: dict[Number, str] = {}

    def unshown(self) -> Deck:
        """The same, for working that is not shown. What it assumes about the symbols still counts."""
        twin = Deck(self.problem, is_shown=False)
        twin.order = self.order
        return twin

    def has_said(self, key: str) -> bool:
        blocks = (block for step in self.sheet.working.steps for block in step.blocks if isinstance(block, Paragraph))
        return any(isinstance(block.text, Text) and block.text.key == key for block in blocks)

    def introduce_unit_load(self) -> None:
        first = self.influence.deck[0]
        origin = self.x_of(first)
        self.sheet.say("influence-line.unit_load", x=self.x, first=first, origin=self.length(origin), zero=not origin)

    def x_of(self, joint: str) -> Number:
        return self.structure.joints[joint].x

    def label(self, effect: Effect) -> str:
        """What the support, the bar or the section is called."""
        if effect.bar or effect.at is None or effect.joint or not self.is_shown:
            return effect.bar.label if effect.bar else effect.joint or ""
        if effect.at not in self.sections:
            used = {*self.structure.joints, *self.sections.values()}
            self.sections[effect.at] = next(section_names(used))
            self.places.append(effect.at)
        return self.sections[effect.at]

    def is_sided(self, effect: Effect) -> bool:
        """At an end of the beam the side goes without saying."""
        return bool(effect.side) and effect.joint not in (self.influence.deck[0], self.influence.deck[-1])

    def name_of(self, effect: Effect) -> Name:
        label = self.label(effect) + (SIDES[effect.side] if self.is_sided(effect) else "")
        if effect.of == "reaction":
            return names.reaction(label, "y")
        return {"shear": names.shear, "moment": names.moment, "axial": names.axial}[effect.of](label)

    def described(self, effect: Effect) -> Text:
        side = effect.side if self.is_sided(effect) or effect.of == "shear" else 0
        return Text("influence-line.effect", of=effect.of, label=self.label(effect), side=side)

    def length(self, value: Number) -> Term:
        return self.sheet.measure(value, units.LENGTH)

    def write(self, number: Number, near: Number) -> Term:
        return factored(number, self.x, self.places, near, self.order.sample) if self.is_shown else Value(number)

    def shifted(self, piece: Piece, by: Number, x: Name | None = None) -> Term:
        """The equation of a piece, for the point that lies `by` to the right of x."""
        place = bracketed((x or self.x) + by) if by else x or self.x
        return map_leaves(self.write(piece.at(X), piece.middle), lambda leaf: place if leaf == self.x else leaf)

    def arm(self, distance: Number, near: Number) -> tuple[int, Term]:
        """The sign of a distance when the unit load is `near`, and its size."""
        sign = self.order.sample.sign(value_at(curve_of(distance), near)) or 1
        return sign, self.write(distance * sign, near)

    def worked(self, name: Name, formula: Term, near: Number, note: Text | None = None) -> tuple[Name, Equation]:
        """The name with its value, and the line that shows it: formula, substitution, result."""

        def put_in(leaf: Term) -> Term:
            known = isinstance(leaf, Name) and leaf.role == "quantity"
            return self.write(evaluate(leaf), near) if known else leaf

        name = name.valued(value := evaluate(formula))
        return name, Equation((name, formula, map_leaves(formula, put_in), self.write(value, near)), note=note)

    def balance(
        self, unknown: Addend, others: Sequence[Addend], near: Number, note: Text
    ) -> tuple[Name, list[Equation]]:
        """An equation of equilibrium, and its solution for the one force in it that is not known."""
        assert isinstance(unknown.size, Name)
        rest = sum_of(a._replace(sign=-a.sign * unknown.sign) for a in others)
        formula = rest
        if unknown.arm and len(others) == 1 and isinstance((only := others[0]).size, Name):
            formula = Addend(-only.sign * unknown.sign, only.size, _ratio(only.arm, unknown.arm)).term
        elif unknown.arm and others:
            stacks = any(isinstance(a.size, Name) for a in others) or _has_fraction(rest * unknown.arm)
            formula = _ratio(None, unknown.arm) * rest if stacks else rest / unknown.arm
        name, solved = self.worked(unknown.size, formula, near)
        if not any(isinstance(leaf, Name) and leaf.role == "quantity" for leaf in leaves(rest)):
            solved = Equation((name, solved.sides[-1]))
        whole = sum_of([unknown._replace(size=name), *others])
        return name, [Equation((whole, Value(ZERO)), note=note), solved] if others else [replace(solved, note=note)]

    def segment(self, start: Number, stop: Number) -> Text:
        return Text("influence-line.stretch", x=self.x, start=Value(start), stop=Value(stop))


def _has_fraction(term: Term) -> bool:
    return isinstance(term, Quotient) or isinstance(term, Compound) and any(map(_has_fraction, term.parts))


def _ratio(above: Term | None, below: Term) -> Term:
    """With no fraction inside a fraction, which is too small to read."""
    if above is None and isinstance(below, Quotient):
        return below.parts[1] / below.parts[0]
    top, bottom = (Value(evaluate(term)) if _has_fraction(term) else term for term in (above or UNIT_LOAD, below))
    return top / bottom


def sum_of(addends: Iterable[Addend]) -> Term:
    return add_up(addend.term for addend in addends)


def dimension_of(effect: Effect) -> units.Dimension:
    return units.MOMENT if effect.of == "moment" else units.FORCE


def ordinate_dimension(effect: Effect) -> units.Dimension | None:
    return units.LENGTH if effect.of == "moment" else None
