"""Writing a value in two angles as a textbook does: P cos b / sin(a + b)."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations
from math import prod

from tutor.algebra import forms
from tutor.algebra.functions import cos, sin, sine_and_cosine, substitute
from tutor.algebra.number import ONE, Number, total

_MOST_TERMS = 24


def with_compound_angles(number: Number, sign_of: Callable[[Number], int]) -> Number:
    """For printing only, since arithmetic would not know sin(a + b) from its expansion."""
    angles = forms.angles(number)
    if len(angles) < 2 or number.approximate or not 1 < number.size <= _MOST_TERMS:
        return number
    pairs = [(Number.symbol(f"_sin{i}"), Number.symbol(f"_cos{i}")) for i in range(len(angles))]
    plain = {own: letter for angle, pair in zip(angles, pairs) for own, letter in zip((sin(angle), cos(angle)), pair)}
    known = {sine**2 + cosine**2: ONE for sine, cosine in pairs}
    for (a, (sa, ca)), (b, (sb, cb)) in combinations(zip(angles, pairs), 2):
        for sign, order in ((1, 1), (-1, sign_of(a - b))):
            expansions = (sa * cb + ca * sb * sign) * order, ca * cb - sa * sb * sign
            known |= zip(expansions, sine_and_cosine((a + b * sign) * order))
    known |= {-expansion: -value for expansion, value in known.items()}

    def in_plain(p: Number) -> Number:
        return _of_one_degree(forms.with_letters(p, lambda letter, power: plain.get(letter, letter) ** power), pairs)

    ratio = in_plain(forms.numerator(number))
    for divisor, power in forms.divisors(number):
        ratio /= in_plain(divisor) ** power
    brackets = [*forms.factors(ratio), *((divisor, -power) for divisor, power in forms.divisors(ratio))]
    found = [(bracket, power) for bracket, power in brackets if bracket in known]
    rest = ratio / prod((bracket**power for bracket, power in found), start=ONE)
    rest = substitute(rest, {str(letter): own for own, letter in plain.items()})
    written = prod((known[bracket] ** power for bracket, power in found), start=rest)
    return written if any(known[bracket].symbols for bracket, _ in found) else number


def _of_one_degree(p: Number, pairs: list[tuple[Number, Number]]) -> Number:
    """With sin^2 + cos^2 put for 1 wherever that evens the terms, a sum shows all its factors."""
    for sine, cosine in pairs:
        terms = forms.terms(p)
        degrees = [sum(power for letter, power in forms.letters(term) if letter in (sine, cosine)) for term in terms]
        p = total(term * (sine**2 + cosine**2) ** ((max(degrees) - own) // 2) for term, own in zip(terms, degrees))
    return p
