"""Derivatives and integrals, and polynomials in one variable such as the distance along a member."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cache

import sympy
from mpmath import mp
from sympy import Symbol
from sympy.polys.densearith import dup_mul, dup_quo
from sympy.polys.densebasic import dup_strip
from sympy.polys.densetools import dup_diff, dup_eval, dup_integrate
from sympy.polys.domains.field import Field
from sympy.polys.domains.simpledomain import SimpleDomain

from tutor.algebra import forms
from tutor.algebra.expressions import from_sympy, to_sympy
from tutor.algebra.functions import substitute
from tutor.algebra.number import ONE, ZERO, Number, total
from tutor.algebra.sample import Sample
from tutor.algebra.waves import ALONG, DISTANCE, Wave, is_wavy, waves_of

Curve = tuple[Number, ...]
"""Coefficients, from the constant upwards. Under a sine load they hold sines of the distance: see `waves`."""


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


def limit(number: Number, name: str, infinite: bool) -> Number | None:
    """As one of its symbols grows without bound, or else vanishes. None if there is no finite limit."""
    found = sympy.limit(to_sympy(number, in_fractions=True), Symbol(name), sympy.oo if infinite else 0)
    return None if found.has(sympy.oo, -sympy.oo, sympy.zoo, sympy.Limit) else from_sympy(found, number.approximate)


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
    value: Number = dup_eval(_dense([substitute(c, {ALONG: x}) for c in curve]), x, NUMBERS)
    return value


def written_in(curve: Curve, letter: str) -> Number:
    """As one expression, to be printed."""
    return value_at(curve, Number.symbol(letter))


def mirrored(curve: Curve, length: Number) -> Curve:
    """With the distance taken from the other end."""
    return curve_in(value_at(curve, length - DISTANCE), ALONG)


def product(first: Curve, second: Curve) -> Curve:
    factors = (dup_strip(_dense(curve)) for curve in (first, second))
    return _curve(dup_mul(*factors, NUMBERS), len(first) + len(second) - 1)


def derivative(curve: Curve) -> Curve:
    slopes = _curve(dup_diff(_dense(curve), 1, NUMBERS), len(curve) - 1)
    if not is_wavy(curve):
        return slopes
    of_waves = (total(size * wave.slope for wave, size in waves_of(c).items() if wave) for c in curve)
    return tuple(a + b for a, b in zip((*slopes, ZERO), of_waves))


def integral(curve: Curve, start: Number = ZERO) -> Curve:
    """From `start` to the distance."""
    plain = [waves_of(c).get(None, ZERO) for c in curve]
    found = _curve(dup_integrate(_dense(plain), 1, NUMBERS), len(curve) + 1)
    if is_wavy(curve):
        each = (
            size * wave.antiderivative(n) for n, c in enumerate(curve) for wave, size in waves_of(c).items() if wave
        )
        found = curve_in(value_at(found, DISTANCE) + total(each), ALONG)
    return (found[0] - value_at(found, start), *found[1:])


def area_under(curve: Curve, start: Number, stop: Number) -> Number:
    return value_at(integral(curve, start), stop)


def deflated(curve: Curve, root: Number) -> Curve:
    """The curve divided by (x - root)."""
    return _curve(dup_quo(dup_strip(_dense(curve)), [ONE, -root], NUMBERS), len(curve) - 1)


def plotted(curve: Curve, start: Number, stop: Number, sample: Sample, steps: int) -> list[tuple[float, float]]:
    """Points for drawing it. A straight one needs only its ends."""
    a, b, height = sample(start), sample(stop), sampled(curve, sample)
    steps = steps if len(curve) > 2 or is_wavy(curve) else 1
    return [(x, height(x)) for x in (a + (b - a) * i / steps for i in range(steps + 1))]


def sampled(curve: Curve, sample: Sample) -> Callable[[float], float]:
    """The curve in floating point."""
    terms = [
        (sample(size), power, getattr(math, wave.head), sample(wave.rate), sample(wave.phase))
        for power, c in enumerate(curve)
        for own, size in waves_of(c).items()
        for wave in [own or Wave("cos", ZERO, ZERO)]
    ]
    return lambda x: float(sum(size * x**n * wave(rate * x + phase) for size, n, wave, rate, phase in terms))


@cache
def gauss_points() -> list[tuple[float, float]]:
    """Places and weights. They are exact up to degree 31, and as good as exact for a few waves of a sine."""
    return [(float(place), float(weight)) for place, weight in zip(*mp.gauss_quadrature(16, "legendre"))]
