"""Between `Number` and SymPy's expressions. No text is ever parsed."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from math import prod
from typing import cast

import sympy
from sympy import Expr
from sympy.polys.rings import PolyElement

from tutor.algebra import rings
from tutor.algebra.functions import apply, sqrt
from tutor.algebra.number import ONE, Number, total

_DIGITS = 30


def to_sympy(number: Number, in_fractions: bool = False) -> Expr:
    """In plain symbols. An approximate number has floats, unless its coefficients are wanted `in_fractions`."""
    function, scale = number._function, sympy.QQ.to_sympy(number._scale)
    letters = sympy.Mul(*(_expression(p) ** -power for p, power in function.below.items() if len(p) == 1))
    terms = [term * letters * scale for term in sympy.Add.make_args(_expression(function.above))]
    if number.approximate and not in_fractions:
        terms = [sympy.Float(c, _DIGITS) * rest for c, rest in (term.as_coeff_Mul() for term in terms)]
    return sympy.Mul(
        sympy.Add(*terms), *(_expression(p) ** -power for p, power in function.below.items() if len(p) > 1)
    )


def _expression(p: PolyElement) -> Expr:
    return p.as_expr(*map(_meaning, p.ring.symbols))


def _meaning(generator: sympy.Symbol) -> Expr:
    if isinstance(generator, rings.Applied):
        arguments = (to_sympy(cast(Number, argument)) for argument in generator.arguments)
        return getattr(sympy, generator.head)(*arguments, evaluate=False)
    if isinstance(generator, rings.Root):
        return sympy.sqrt(_expression(generator.square) / generator.divisor)
    return sympy.pi if generator == rings.PI else generator


def as_text(number: Number) -> str:
    return str(sympy.sstr(to_sympy(number), full_prec=False))


def from_sympy(expression: Expr, approximate: bool = False, values: Mapping[Expr, Number] | None = None) -> Number:
    """`values` stand in for parts of the expression."""

    def read(part: Expr) -> Number:
        if values and part in values:
            return values[part]
        if part.is_Rational:
            number = Number.of(Fraction(int(part.p), int(part.q)))
            return number.in_decimals() if approximate else number
        if part.is_Symbol or part is sympy.pi:
            return Number.symbol(str(part))
        if part.is_Add:
            return total(map(read, part.args))
        if part.is_Mul:
            return prod(map(read, part.args), start=ONE)
        if part.is_Pow and part.exp.is_Rational and part.exp.q <= 2:
            base = read(part.base)
            return (base if part.exp.q == 1 else sqrt(base)) ** int(part.exp.p)
        if part.func in (sympy.sin, sympy.cos, sympy.tan, sympy.Min, sympy.Max):
            return apply(part.func.__name__, list(map(read, part.args)))
        raise ValueError(f"{part} is not made of sums, products, square roots, sines and cosines")

    return read(expression).in_decimals() if approximate else read(expression)
