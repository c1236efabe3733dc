"""The working precision, for values that have no exact form worth keeping."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from typing import Any

from mpmath import MPContext, libmp

BITS = 240
"""About 72 digits."""
NOISE = 2**150
"""What is left when two rounded values cancel is this much smaller than they are. It must not pass for a moment."""

precise = MPContext()
precise.prec = BITS


def to_real(value: Fraction) -> Any:
    return precise.mpf(value.numerator) / value.denominator


def from_real(value: Any) -> Fraction:
    return Fraction(*map(int, libmp.to_rational(value._mpf_)))


def rounded(value: Fraction) -> Fraction:
    """A short fraction is left as it is, so that a half is still seen to be one."""
    return value if value.denominator.bit_length() <= BITS else from_real(to_real(value))


def square_root(value: Fraction) -> Fraction:
    if value < 0:
        raise ValueError("the square root of a negative number")
    return from_real(precise.sqrt(to_real(value)))


PI = from_real(+precise.pi)


@lru_cache(maxsize=1024)
def sine(radians: Fraction) -> Fraction:
    value = from_real(precise.sin(to_real(radians)))
    return value if abs(value) * NOISE > abs(radians) else Fraction(0)
