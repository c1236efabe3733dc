"""Testing every equality in a piece of working."""

from __future__ import annotations

from collections.abc import Iterator
from math import prod, radians, sqrt

from tutor.algebra.calculus import gauss_points
from tutor.notation import terms as t
from tutor.notation.calculator import FUNCTIONS
from tutor.solution.blocks import Block, Equation, Equations, System, Table
from tutor.solution.working import Scope, Working

TOLERANCE = 1e-9

_Reading = tuple[float, float]
"""A value, and the size of the terms that made it, against which rounding is judged."""


def equations_in(block: Block) -> Iterator[Equation]:
    if isinstance(block, Equations | Table):
        yield from (line for line in block.lines if not line.general)
    elif isinstance(block, System):
        for row, right in zip(block.matrix, block.right):
            left = t.add_up(entry * unknown for entry, unknown in zip(row, block.unknowns))
            yield Equation((block.factor * left if block.factor else left, right))


def false_equations(working: Working) -> list[Equation]:
    """The lines whose sides differ, when each name has the value that it ends up with."""
    false, readers = [], {}
    for step in working.steps:
        if id(step.scope) not in readers:
            readers[id(step.scope)] = Reader(step.scope)
        reader = readers[id(step.scope)]
        false += [line for block in step.blocks for line in equations_in(block) if not reader.holds(line)]
        false += [line for line in step.unprinted if not reader.holds(line)]
    return false


class Reader:
    """Evaluates terms in floating point, at a scope's sample values."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.final = {name: scope.sample(value) for name, value in scope.values.items()}
        self.defined: dict[t.Name, _Reading] = {}

    def holds(self, equation: Equation) -> bool:
        first, *rest = equation.sides
        if isinstance(first, t.Name) and first not in self.final and first.value is None:
            self.defined[first] = self.read(rest[0])  # The line defines it.
        readings = [self.read(side) for side in equation.sides]
        scale = max(size for _, size in readings)
        return all(abs(value - readings[0][0]) <= TOLERANCE * scale for value, _ in readings)

    def read(self, term: t.Term) -> _Reading:
        if isinstance(term, t.Compound):
            return self._integral(term) if isinstance(term, t.Integral) else self._compound(term)
        if isinstance(term, t.Value):
            value = self.scope.sample(t.evaluate(term))
        elif not isinstance(term, t.Name):
            raise TypeError(f"{term} has been rounded already")
        elif term in self.final:
            value = self.final[term]
        elif term.value is not None:
            value = self.scope.sample(term.value)
        else:
            return self.defined[term]
        return value, abs(value)

    def _compound(self, term: t.Compound) -> _Reading:
        values, sizes = zip(*map(self.read, term.parts))
        match term:
            case t.Sum():
                return sum(values), sum(sizes)
            case t.Product():
                return prod(values), prod(sizes)
            case t.Quotient():
                return values[0] / values[1], sizes[0] * sizes[1] / values[1] ** 2
            case t.Minus():
                return -values[0], sizes[0]
            case t.Power():
                return values[0] ** term.exponent, sizes[0] ** term.exponent
            case t.Function():
                return FUNCTIONS[term.head](*values), max(1.0, *sizes)
            case t.Degrees():
                return radians(values[0]), radians(sizes[0])
            case t.SquareRoot():
                root = sqrt(abs(values[0]))
                return root, sizes[0] / root if root else sqrt(sizes[0])
        return values[0], sizes[0]

    def _integral(self, term: t.Integral) -> _Reading:
        integrand, variable, lower, upper = term.parts
        assert isinstance(variable, t.Name)
        a, b = self.read(lower)[0], self.read(upper)[0]
        outside = self.final.get(variable, 0.0)
        value = size = 0.0
        for place, weight in gauss_points():
            self.final[variable] = (a + b) / 2 + (b - a) / 2 * place
            own, own_size = self.read(integrand)
            value, size = value + own * weight * (b - a) / 2, size + own_size * weight * abs(b - a) / 2
        self.final[variable] = outside
        return value, size
