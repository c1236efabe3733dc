"""Writing polynomials as terms."""

from __future__ import annotations

from tutor.algebra.calculus import Curve
from tutor.algebra.number import Number
from tutor.mechanics.actions import written
from tutor.notation.terms import SquareRoot, Term, Value, add_up, signed, times


def power_of(x: Term, power: int) -> Term:
    return x**power if power > 1 else x


def monomial(coefficient: Number, x: Term, power: int) -> Term:
    return times(coefficient, power_of(x, power)) if power else written(coefficient)


def polynomial(curve: Curve, x: Term) -> Term:
    """From the constant upwards."""
    return add_up(monomial(c, x, power) for power, c in enumerate(curve) if c)


def quadratic_formula(curve: Curve, sign: int) -> Term:
    """The root at which the slope of a parabola has this sign. With no middle term it is a plain square root."""
    c, b, a = curve
    if a.looks_negative:
        c, b, a, sign = -c, -b, -a, -sign
    if not b:
        return signed(sign, SquareRoot((Value(-c) if a == 1 else Value(-c) / a,)))
    product = (Value(Number.of(4)) if a == 1 else Value(Number.of(4)) * a) * (-c if c.looks_negative else c)
    radical = SquareRoot((Value(-b if b.looks_negative else b) ** 2 + signed(1 if c.looks_negative else -1, product),))
    return (Value(-b) + signed(sign, radical)) / (Value(2 * a) if a == 1 else Value(Number.of(2)) * a)
