"""Sines of the distance along a member. A curve keeps them in its coefficients, so sums and products need no care."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import sympy

from tutor.algebra import forms
from tutor.algebra.expressions import from_sympy
from tutor.algebra.functions import cos, sin, substitute
from tutor.algebra.number import ONE, ZERO, Number

ALONG = "x_"
"""No file can name a symbol so."""
DISTANCE = Number.symbol(ALONG)

_X, _RATE, _PHASE = (sympy.Dummy(positive=True) for _ in range(3))


def _angle() -> sympy.Expr:
    """Not made at import, as SymPy loads more of itself for its first sum."""
    return _RATE * _X + _PHASE


class Wave(NamedTuple):
    """The sine or cosine of `rate` x + `phase`."""

    head: str
    rate: Number
    phase: Number

    @property
    def number(self) -> Number:
        return self._worked(getattr(sympy, self.head)(_angle()))

    @property
    def slope(self) -> Number:
        return self._worked(getattr(sympy, self.head)(_angle()).diff(_X))

    def antiderivative(self, power: int) -> Number:
        """Of x to this power times the wave."""
        return self._worked(_by_parts(self.head, power))

    def _worked(self, formula: sympy.Expr) -> Number:
        angle = self.rate * DISTANCE + self.phase
        values = {sympy.sin(_angle()): sin(angle), sympy.cos(_angle()): cos(angle), _X: DISTANCE, _RATE: self.rate}
        return from_sympy(formula, values=values)


@cache
def _by_parts(head: str, power: int) -> sympy.Expr:
    """SymPy integrates once, in letters, as it would take as long again for each load."""
    from sympy.integrals.manualintegrate import manualintegrate

    return manualintegrate(_X**power * getattr(sympy, head)(_angle()), _X)


def is_wavy(curve: Sequence[Number]) -> bool:
    return any(ALONG in coefficient.symbols for coefficient in curve)


def waves_of(coefficient: Number) -> dict[Wave | None, Number]:
    """What multiplies each wave, and under None the rest. It raises ValueError if the coefficient is no such sum."""
    if ALONG not in coefficient.symbols:
        return {None: coefficient} if coefficient else {}
    below = forms.divisors(coefficient)
    found: dict[Wave | None, Number] = {}
    for term in forms.terms(coefficient):
        wave, size = None, forms.over(term, below)
        for letter, power in forms.letters(term):
            if ALONG in letter.symbols and power == 1 and (call := forms.applied(letter)):
                phase, further = (substitute(call[1][0], {ALONG: x}) for x in (ZERO, ONE))
                wave, size = Wave(call[0], further - phase, phase), size / letter
                if wave.rate * DISTANCE + phase != call[1][0]:
                    raise ValueError("the angle is not linear in the distance")
                break
        if ALONG in size.symbols:
            raise ValueError("it is not a sum of sines and cosines")
        found[wave] = found.get(wave, ZERO) + size
    return dict(sorted(found.items(), key=lambda pair: pair[0] is not None))
