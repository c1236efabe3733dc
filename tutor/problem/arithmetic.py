"""The operations that values in a file may use, each with a bound, so that no value can stall the tutor."""

from __future__ import annotations

import re
from fractions import Fraction

from tutor.algebra import forms
from tutor.algebra.functions import sqrt
from tutor.algebra.number import ONE, Number

LONGEST = 200
DEEPEST = 15
LARGEST_EXPONENT = 30
LARGEST_DEGREE = 12
MOST_TERMS = 30
_LARGEST_BITS = 100


class BadValue(Exception):
    """A value cannot be read. The caller knows its line."""

    def __init__(self, cause: str, remedy: str, position: int | None = None) -> None:
        super().__init__(cause)
        self.cause, self.remedy, self.position = cause, remedy, position


def numeral(text: str) -> Number:
    exponent = re.search("[eE](.*)", text)
    if exponent and abs(int(exponent[1])) > LARGEST_EXPONENT:
        raise _too_large()
    return bounded(Number.of(Fraction(text)))


def bounded(number: Number) -> Number:
    divisors = dict(forms.divisors(number))
    for term in (term for part in (number, *divisors) for term in forms.terms(part)):
        above, below = (n.bit_length() for n in forms.content(term).as_integer_ratio())
        degree = sum(abs(power) for _, power in forms.letters(term))
        if abs(above - below) > _LARGEST_BITS or below > 1000 or degree > LARGEST_DEGREE:
            raise _too_large()
    if number.size + sum(divisors.values()) > MOST_TERMS:
        raise BadValue("it has too many terms", f"Keep a value to {MOST_TERMS} terms when multiplied out.")
    return number


def divide(above: Number, below: Number) -> Number:
    if not below:
        raise BadValue("it divides by zero", "Correct the divisor.")
    return bounded(above / below)


def power(base: Number, exponent: Number) -> Number:
    n = exponent.rational
    if n is not None and abs(n) > LARGEST_EXPONENT:
        raise _too_large()
    if n is None or n.denominator > 2:
        raise BadValue("an exponent is not a whole number or a half", "Use whole powers and square roots only.")
    if n.denominator == 2:
        if base.looks_negative:
            raise BadValue("it takes the square root of a negative number", "Correct the sign.")
        base = sqrt(base)
    result = ONE
    for _ in range(abs(n.numerator)):
        result = bounded(result * base)
    return result if n >= 0 else divide(ONE, result)


def _too_large() -> BadValue:
    remedy = f"Keep numbers between 1e-30 and 1e30, and powers of symbols to {LARGEST_DEGREE}."
    return BadValue("a number or a power in it is too large or too small", remedy)
