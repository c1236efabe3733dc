"""Derivatives and integrals, and polynomials in one variable such as the distance along a member."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Symbol
from sympy.polys.densearith import dup_quo
from sympy.polys.densebasic import dup_strip
from sympy.polys.densetools import dup_diff, dup_eval, dup_integrate
from sympy.polys.domains.field import Field
from sympy.polys.domains.simpledomain import SimpleDomain

from tutor.algebra import forms
from tutor.algebra.expressions import from_sympy, to_sympy
from tutor.algebra.number import ONE, ZERO, Number
from tutor.algebra.sample import Sample

Curve = tuple[Number, ...]
"""Coefficients, from the constant upwards."""


class _Numbers(Field, SimpleDomain):  # type: ignore[misc]
    """`Number` as one of SymPy's domains, so that its polynomials can have them as coefficients."""

    dtype, zero, one, rep = Number, ZERO, ONE, "Number"

    def __init__(self) -> None:
        pass

    def new(self, value: Number | int) -> Number:
        return Number.of(value)

    def convert(self, value: Number | int, base: object = None) -> Number:
        return Number.of(value)


NUMBERS = _Numbers()


def differentiate(number: Number, name: str) -> Number:
    return from_sympy(to_sympy(number, in_fractions=True).diff(Symbol(name)), number.approximate)


def curve_in(number: Number, name: str) -> Curve:
    """The coefficients of a polynomial in one of its symbols."""
    below = forms.divisors(number)
    found = {
        sum(power for _, power in forms.letters(key)): forms.over(coefficient, below)
        for key, coefficient in forms.collected(number, {name}).items()
    }
    return tuple(found.get(power, ZERO) for power in range(max(found, default=-1) + 1))


def _dense(curve: Sequence[Number]) -> list[Number]:
    return list(reversed(curve))


def _curve(dense: Sequence[Number], length: int) -> Curve:
    """SymPy drops leading zeros, but a curve's length says what kind of load it is under."""
    return (*reversed(dense), *[ZERO] * (length - len(dense)))


def value_at(curve: Sequence[Number], x: Number) -> Number:
    value: Number = dup_eval(_dense(curve), x, NUMBERS)
    return value


def derivative(curve: Curve) -> Curve:
    return _curve(dup_diff(_dense(curve), 1, NUMBERS), len(curve) - 1)


def integral(curve: Curve) -> Curve:
    return _curve(dup_integrate(_dense(curve), 1, NUMBERS), len(curve) + 1)


def deflated(curve: Curve, root: Number) -> Curve:
    """The curve divided by (x - root)."""
    return _curve(dup_quo(dup_strip(_dense(curve)), [ONE, -root], NUMBERS), len(curve) - 1)


def plotted(curve: Curve, start: Number, stop: Number, sample: Sample, steps: int) -> list[tuple[float, float]]:
    """Points for drawing it. A straight one needs only its ends."""
    a, b, coefficients = sample(start), sample(stop), list(map(sample, curve))
    steps = steps if len(curve) > 2 else 1
    xs = (a + (b - a) * i / steps for i in range(steps + 1))
    return [(x, sum(c * x**power for power, c in enumerate(coefficients))) for x in xs]
