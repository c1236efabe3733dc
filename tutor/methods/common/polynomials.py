"""Writing polynomials as terms."""

from __future__ import annotations

from tutor.algebra.calculus import Curve
from tutor.algebra.number import Number
from tutor.mechanics.actions import written
from tutor.notation.terms import Term, add_up, times


def power_of(x: Term, power: int) -> Term:
    return x**power if power > 1 else x


def monomial(coefficient: Number, x: Term, power: int) -> Term:
    return times(coefficient, power_of(x, power)) if power else written(coefficient)


def polynomial(curve: Curve, x: Term) -> Term:
    """From the constant upwards."""
    return add_up(monomial(c, x, power) for power, c in enumerate(curve) if c)
