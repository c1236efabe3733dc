"""Where a polynomial, such as the shear or the moment in a segment, passes through zero."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, partial
from itertools import pairwise
from typing import Any

import sympy
from mpmath import fp

from tutor.algebra import decimals, forms
from tutor.algebra.calculus import Curve, derivative, plotted, sampled, value_at
from tutor.algebra.expressions import from_sympy
from tutor.algebra.functions import sqrt
from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.algebra.waves import ALONG, DISTANCE, is_wavy

_LARGEST_FORMULA = 12
_SEARCHED = 96
"""Places along a curve with sines in it."""


@dataclass(frozen=True)
class Zero:
    near: float
    """Its place for the sample values."""
    find: Callable[[], Number | None]
    rising: bool

    @cached_property
    def place(self) -> Number | None:
        """None where the symbols leave no formula worth printing. Most zeros are only drawn, and need none."""
        return self.find()


def root_between(function: Callable[[float], float], low: float, high: float) -> float:
    """In floating point, of a function that has opposite signs at the two ends."""
    share = fp.findroot(lambda t: function(low + (high - low) * t), (0, 1), solver="bisect", tol=1e-16, verify=False)
    return low + (high - low) * float(share)


def quadratic_root(curve: Curve, sign: int, sample: Sample) -> Number:
    """The root at which the slope of a parabola has this sign."""
    letters, radical, roots = _quadratic_formula()
    values = dict(zip(letters, curve))
    values[radical] = sqrt(from_sympy(radical.base, values=values), sample.magnitude)
    return from_sympy(roots[sign], values=values)


@cache
def _quadratic_formula() -> tuple[tuple[sympy.Symbol, ...], sympy.Expr, dict[int, sympy.Expr]]:
    """SymPy solves it once, in letters, as it would take as long again for each parabola."""
    letters = sympy.symbols("c b a")
    roots = list(sympy.roots(list(reversed(letters))))
    (radical,) = (power for power in roots[0].atoms(sympy.Pow) if power.exp == sympy.S.Half)
    return letters, radical, {int(root.coeff(radical) * 2 * letters[2]): root for root in roots}


def crossings(curve: Curve, start: Number, stop: Number, sample: Sample) -> list[Zero]:
    """The places strictly between `start` and `stop` where a curve changes sign."""
    if is_wavy(curve):
        return _wavy_crossings(curve, start, stop, sample)
    values = tuple(Number.of(c.at(sample.values)) for c in curve)
    found = _crossings(values, start.at(sample.values), stop.at(sample.values))
    return [Zero(float(near), partial(_exact, curve, near, rising, stop, sample), rising) for near, rising in found]


def _wavy_crossings(curve: Curve, start: Number, stop: Number, sample: Sample) -> list[Zero]:
    points = plotted(curve, start, stop, sample, _SEARCHED)
    noise = max(abs(y) for _, y in points) / 10**11
    signs = [(x, y > 0) for x, y in points if abs(y) > noise]
    found = [(root_between(sampled(curve, sample), a, b), up) for (a, was), (b, up) in pairwise(signs) if was != up]
    return [Zero(near, partial(_by_trial, curve, near, stop, sample), rising) for near, rising in found]


def _by_trial(curve: Curve, near: float, length: Number, sample: Sample) -> Number | None:
    """It has a place only if that is the same fraction of the length whatever the symbols are."""
    unit, precise = length if length.symbols else Number.of(1), decimals.precise
    share, whole = near / sample(unit), value_at(curve, DISTANCE * unit)
    if not value_at(curve, guess := unit * Fraction(share).limit_denominator(100)):
        return guess
    if not is_of_one_shape(curve, unit):
        return None

    def height(t: Any) -> Any:
        return decimals.to_real(whole.at({**sample.values, ALONG: decimals.from_real(t)}))

    root = precise.findroot(height, (precise.mpf(share), precise.mpf(share) * (1 + 1e-13)), verify=False)
    return Number.of(decimals.from_real(root)).in_decimals() * unit


def is_of_one_shape(curve: Curve, length: Number) -> bool:
    """Whether the symbols change only its size, so that its zeros keep their places as fractions of the length."""
    terms = forms.terms(value_at(curve, DISTANCE * length))
    return all((term / terms[0]).symbols <= {ALONG} for term in terms)


def _crossings(curve: Curve, low: Fraction, high: Fraction) -> list[tuple[Fraction, bool]]:
    """A curve in numbers is monotonic between the zeros of its slope. A touch within rounding is no crossing."""
    if len(curve) < 2:
        return []
    places = [low, *(x for x, _ in _crossings(derivative(curve), low, high)), high]
    floats = [float(c.at({})) for c in reversed(curve)]
    noise = fp.polyval([abs(c) for c in floats], float(high)) / 10**13
    signs = [(x, y > 0) for x in places if abs(y := value_at(curve, Number.of(x)).at({})) > noise]
    return [
        (Fraction(root_between(lambda x: fp.polyval(floats, x), float(a), float(b))), after)
        for (a, before), (b, after) in zip(signs, signs[1:])
        if before != after
    ]


def _exact(curve: Curve, near: Fraction, rising: bool, length: Number, sample: Sample) -> Number | None:
    if len(curve) == 2:
        return -curve[0] / curve[1]
    if sum(c.size for c in curve) > _LARGEST_FORMULA and any(c.symbols for c in curve):
        return None
    # As a fraction of a length, the root is a plain number whenever the problem has one length and one load.
    unit = length if length.symbols else Number.of(1)
    ratios = tuple(c / curve[-1] * unit ** (power + 1 - len(curve)) for power, c in enumerate(curve))
    if any(ratio.symbols for ratio in ratios):
        return None
    if len(curve) == 3:
        return quadratic_root(ratios, 1 if rising == (sample.sign(curve[-1]) > 0) else -1, sample) * unit
    x = near / unit.at(sample.values)
    if not value_at(ratios, guess := Number.of(x.limit_denominator(1000))):
        return guess * unit
    precise, values = decimals.precise, [decimals.to_real(c.at({})) for c in reversed(ratios)]
    start = decimals.to_real(x)
    root = precise.findroot(lambda t: precise.polyval(values, t), (start, start * (1 + 1e-13)), verify=False)
    return Number.of(decimals.from_real(root)).in_decimals() * unit
