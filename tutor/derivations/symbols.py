"""The symbols of a derivation: SymPy does their mathematics, and its expressions are written as terms."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import sympy

from tutor.algebra.expressions import from_sympy
from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.model.problem import Problem
from tutor.notation.numerals import Style
from tutor.notation.terms import Integral, Minus, Name, Product, Term, Value, add_up, evaluate, map_leaves, signed
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Check, Scope, Step, Working
from tutor.solution.worksheet import Sheet

Expr = Any


class Symbols:
    """Every letter has a value behind it, so that each line is tested like a line of a solution."""

    def __init__(self, topic: str, convention: str) -> None:
        self.names: dict[Expr, Name] = {}
        self._samples: dict[Expr, Expr] = {}
        self._known: dict[Expr, Expr] = {}
        subtitle = Text(f"derive-{topic}.subtitle", convention=convention)
        self.sheet = sheet = Sheet(Problem(sample=Sample({}), convention=convention), "derive")
        sheet.scope = _scope()
        sheet.working = Working(
            Text(f"derive-{topic}.title"), subtitle, "derive", convention, [Step(None, sheet.scope)]
        )

    def new(self, letter: str, sub: str = "", sup: str = "") -> Expr:
        """A new symbol. Those that are made first are written first in a product."""
        count = len(self.names)
        symbol = sympy.Symbol(f"s{count:02}", positive=True)
        self.names[symbol] = Name(letter, sub, sup)
        self._samples[symbol] = sympy.Rational(sympy.prime(count + 20), 53)
        self._revalue()
        return symbol

    def found(self, symbol: Expr, value: Expr) -> None:
        """Notes what a symbol has turned out to be."""
        self._known[symbol] = sympy.Integer(0) + value
        self._revalue()

    def case(self, key: str, known: Mapping[Expr, Expr], /, **fields: object) -> None:
        """Starts a step in which some symbols stand for something new. None makes a symbol free again."""
        self.sheet.scope = _scope()
        merged = {**self._known, **known}
        self._known = {symbol: sympy.Integer(0) + value for symbol, value in merged.items() if value is not None}
        self._revalue()
        self.sheet.step(key, is_answer=False, **fields)

    def resolved(self, expression: Expr) -> Expr:
        while expression.free_symbols & self._known.keys():
            expression = expression.xreplace(self._known)
        return expression

    def _revalue(self) -> None:
        for symbol, name in self.names.items():
            self.sheet.scope.values[name] = from_sympy(self.resolved(symbol).xreplace(self._samples))

    def term(self, expression: Expr) -> Term:
        """As SymPy holds it: expand or factor it first. Pi and surds are numbers, written before the letters."""
        if isinstance(expression, Term):
            return expression
        expression = sympy.Integer(0) + expression
        number, rest = expression.as_independent(*self.names, as_Add=False)
        if number.is_Rational or not number.is_number:
            return self._rational(expression)
        sides = []
        for constant, letters in zip(sympy.fraction(sympy.together(number)), sympy.fraction(rest)):
            factors = [Value(from_sympy(constant))] * (constant != 1) + [self._rational(letters)] * (letters != 1)
            sides.append(factors[0] * factors[1] if len(factors) > 1 else factors[0] if factors else None)
        top = sides[0] or self.term(1)
        return top / sides[1] if sides[1] else top

    def _rational(self, expression: Expr) -> Term:
        if expression.is_Symbol:
            return self.names[expression]
        if expression.is_Add:
            terms = [self.term(part) for part in sorted(expression.args, key=self._rank)]
            first = (
                next((i for i, part in enumerate(terms) if not isinstance(part, Minus)), 0) if len(terms) == 2 else 0
            )
            return add_up([terms.pop(first), *terms])
        if expression.is_Pow and expression.exp > 0:
            return self.term(expression.base) ** int(expression.exp)
        number, factors = expression.as_coeff_mul()
        ordered = sorted(factors, key=lambda factor: (factor.as_base_exp()[0].is_Add, str(factor)))
        above = [self.term(factor) for factor in ordered if factor.as_base_exp()[1] > 0]
        below = [self.term(1 / factor) for factor in ordered if factor.as_base_exp()[1] < 0]
        top = _product(abs(number.p), above)
        return signed(-1 if number < 0 else 1, top / _product(number.q, below) if below or number.q > 1 else top)

    def _rank(self, part: Expr) -> tuple[int, str]:
        """Rising powers of the last letter made, which is the variable where there is one."""
        last = next(reversed(self.names))
        return int(sympy.degree(sympy.numer(part), last)), str(part.as_coeff_Mul()[1])

    def integral(self, integrand: Expr, variable: Expr, lower: Expr, upper: Expr) -> Term:
        return Integral(tuple(map(self.term, (integrand, variable, lower, upper))))

    def line(self, *sides: Expr, tag: int | None = None, follows: bool = False) -> Equation:
        """Each side is a term or a SymPy expression."""
        return Equation(tuple(map(self.term, sides)), tag, follows=follows)

    def confirm(self, name: Text, formula: Term, derived: Expr) -> None:
        """Checks, for all values of the letters, that a formula which the methods use is what has been derived."""
        values = {own: Value(from_sympy(self.resolved(symbol))) for symbol, own in self.names.items()}
        used = evaluate(map_leaves(formula, lambda leaf: values[leaf] if isinstance(leaf, Name) else leaf))
        self.sheet.working.checks.append(Check(name, used == from_sympy(self.resolved(derived))))


def _scope() -> Scope:
    return Scope(Style(fractions=True, always_exact=True), Sample({}))


def _product(count: int, factors: list[Term]) -> Term:
    parts = [Value(Number.of(Fraction(count)))] * (count != 1 or not factors) + factors
    return Product(tuple(parts)) if len(parts) > 1 else parts[0]
