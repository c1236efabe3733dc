"""The deck, along which values are functions of the position of a unit load."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from tutor.algebra import forms
from tutor.algebra.calculus import value_at
from tutor.algebra.number import ONE, ZERO, Number
from tutor.algebra.sample import Sample
from tutor.methods.influence.factoring import factored
from tutor.methods.influence.mechanics.curves import POSITION, X, curve_of
from tutor.methods.influence.mechanics.line import Line, Piece
from tutor.methods.influence.mechanics.order import Order
from tutor.model import units
from tutor.model.influence import Effect, Influence, Moving, section_names
from tutor.model.numbers import symbols_in
from tutor.model.problem import Problem
from tutor.model.structure import Structure
from tutor.notation import names
from tutor.notation.terms import Boxed, Name, Sum, Term, Value, evaluate, leaves, map_leaves
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.worksheet import Sheet, scope_of

NAME = "influence-line"
SIDES = {-1: "−", 0: "", 1: "+"}
UNIT_LOAD = Value(ONE)


class Derived(NamedTuple):
    """An influence line, and the last line of working for each of its segments."""

    line: Line
    equations: list[Equation]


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

    @property
    def moving(self) -> Moving:
        assert self.influence.moving
        return self.influence.moving

    def turn_to(self, problem: Problem) -> None:
        """Starts on a problem, or on the same one with its given values put in."""
        assert problem.influence
        # Given values may have moved the section onto a joint.
        effect = problem.influence.effect.placed(problem.structure, problem.influence.deck)
        self.influence: Influence = replace(problem.influence, effect=effect)
        sheet, moving = self.sheet, self.influence.moving
        loads = symbols_in(moving and (moving.wheels, moving.udl)) - symbols_in(problem.structure.joints)
        if len(loads) > 1 and effect.is_absolute and moving and len(moving.wheels) > 1:
            loads.clear()  # The section then depends on their ratio, so one term for each would not read well.
        sheet.problem = replace(problem, influence=self.influence, load_symbols=problem.load_symbols | loads)
        scope = scope_of(sheet.problem)
        sheet.scope = replace(scope, sample=Sample({**scope.sample.values, POSITION: Fraction(1371, 1000)}))
        self.order = Order(problem.assumptions, sheet.scope.sample)
        self.x = Name(sheet.free_letter("xuξ"), role="symbol", value=X)
        sheet.scope.values[self.x] = X
        self.places = list(dict.fromkeys([ZERO, *map(self.x_of, self.joints)]))
        self.sections: dict[Number, str] = {}

    def unshown(self) -> Deck:
        """The same, for working that is not shown."""
        return Deck(self.problem, is_shown=False)

    @property
    def unit_load(self) -> Text:
        first = self.joints[0]
        origin = self.x_of(first)
        return Text("influence-line.unit_load", x=self.x, first=first, origin=self.length(origin), zero=not origin)

    def spare(self, letters: str) -> Name:
        """The first of them that is neither a symbol, an abbreviation nor the position of the load."""
        taken = {self.x.letter, *(definition.name.letter for definition in self.sheet.style.names)}
        return Name(self.sheet.free_letter("".join(letter for letter in letters if letter not in taken)))

    def abbreviated(self, name: Name, formula: Term, result: Term) -> Equation:
        """The line that finds a value. One that is more than a product of symbols goes by its name from then on."""
        value = evaluate(formula)
        if value.symbols and (value.size > 1 or forms.divisors(value)) and not self.sheet.named(value):
            return self.sheet.let(replace(name, role="symbol"), value, formula)
        return Equation((name.valued(value), formula, result))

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
        return bool(effect.side) and effect.joint not in (self.joints[0], self.joints[-1])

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

    def in_decimals_too(self, value: Number, dimension: units.Dimension) -> Text:
        """A surd times symbols, with its decimal."""
        decimal = Value(value.in_decimals()) if has_decimal(value) else None
        return Text("influence-line.with_decimal", value=self.sheet.measure(value, dimension), decimal=decimal)

    def heading(self, name: Cell, dimension: units.Dimension | None) -> Text:
        unit = self.sheet.unit(dimension) if dimension and not self.problem.is_symbolic else None
        return Text("influence-line.column", name=name, unit=unit)

    def write(self, number: Number, near: Number) -> Term:
        return factored(number, self.x, self.places, near, self.order.sample) if self.is_shown else Value(number)

    def shifted(self, piece: Piece, by: Number) -> Term:
        """The equation of a segment, for the point that lies `by` to the right of x."""
        places = [place - by for place in self.places]
        return factored(piece.at(X + by), self.x, places, piece.middle - by, self.order.sample)

    def put_in(self, formula: Term, x: Term) -> Term:
        return map_leaves(formula, lambda leaf: x if leaf == self.x else leaf)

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
        # One force, or a multiple of one, needs no substitution.
        is_copy = len(list(leaves(formula))) <= 1 + (X.symbols <= value.symbols and not isinstance(formula, Sum))
        working = () if formula == name else (formula,) if is_copy else (formula, map_leaves(formula, put_in))
        return name, Equation((name, *working, self.write(value, near)), note=note)

    def split(self, start: Number, stop: Number, section: Number) -> list[tuple[Number, Number]]:
        inside = self.order.sample.sign(section - start) > 0 and self.order.sample.sign(stop - section) > 0
        return list(pairwise([start, *[section] * inside, stop]))

    def segment(self, start: Number, stop: Number) -> Text:
        return Text("influence-line.segment", x=self.x, start=Value(start), stop=Value(stop))

    def stated(self, effect: Effect, line: Line) -> list[Equation]:
        """The equation of each segment, with no working."""
        name = self.name_of(effect)
        return [
            Equation((name.valued(p.at(X)), self.write(p.at(X), p.middle)), note=self.segment(p.start, p.stop))
            for p in line.pieces
        ]


def has_decimal(value: Number) -> bool:
    """Whether it is printed with a surd, and would be one short term in decimals."""
    return bool(value.symbols) and forms.has_surds(value) and forms.is_one_term(value) and not forms.has_root(value)


def boxed(line: Equation) -> Equation:
    return replace(line, sides=(*line.sides[:-1], Boxed((line.sides[-1],))))


def between(first: str, last: str) -> Text:
    """The name of the length of beam between two joints."""
    return Text("influence-line.between", first=first, last=last)


def dimension_of(effect: Effect) -> units.Dimension:
    return units.MOMENT if effect.of == "moment" else units.FORCE


def ordinate_dimension(effect: Effect) -> units.Dimension | None:
    return units.LENGTH if effect.of == "moment" else None
