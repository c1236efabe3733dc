"""What can be proved about signs, when symbols are positive and some are ordered."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from tutor.algebra import forms
from tutor.algebra.factoring import Rank
from tutor.algebra.functions import cos, radians, sin, substitute
from tutor.algebra.number import ONE, ZERO, Number

_Row = dict[Rank, Fraction]
_MOST_ROWS = 2000


@dataclass(frozen=True)
class Inequality:
    smaller: Number
    larger: Number
    strict: bool = True

    @property
    def margin(self) -> Number:
        return self.larger - self.smaller


@dataclass(frozen=True)
class Assumptions:
    facts: tuple[Inequality, ...] = ()

    def with_fact(self, fact: Inequality) -> Assumptions:
        return Assumptions((*self.facts, fact))

    def sign(self, number: Number) -> int | None:
        """1, 0 or -1 if that holds for every allowed value of the symbols, and None if it cannot be shown."""
        if not number:
            return 0
        if not number.symbols:
            return 1 if number.at({}) > 0 else -1
        parts = [forms.numerator(number), *(divisor for divisor, power in forms.divisors(number) if power % 2)]
        return _product(self._sign(p, number.approximate) for p in parts)

    def _sign(self, p: Number, approximate: bool) -> int | None:
        sign = self._direct_sign(p)
        if sign is not None or approximate or p.size > 40:
            return sign
        signs = (self._direct_sign(factor) for factor, power in forms.factors(p) if power % 2)
        return _product([self._direct_sign(forms.monomial(p) * forms.content(p)), *signs])

    def _direct_sign(self, p: Number) -> int | None:
        if angles := forms.angles(p):
            return self._sign_with_angles(p, angles)
        row = _row(p)
        if (sign := _common_sign(row)) or not self._rows:
            return sign
        for sign in (1, -1):
            if _contradictory([*self._rows, {m: -sign * c for m, c in row.items()}]):
                return sign
        for name, value in self._slacks:
            p = substitute(p, {name: value})
        return _common_sign(_row(p))

    def _sign_with_angles(self, p: Number, angles: list[Number]) -> int | None:
        """Each sine and cosine is read as its sign times a positive symbol that is less than 1."""
        letters: dict[Number, Number] = {}
        facts = [fact for fact in self.facts if not forms.angles(fact.margin)]
        for index, angle in enumerate(angles):
            if (quadrant := self._quadrant(angle)) is None:
                return None
            for own, is_positive in ((sin(angle), quadrant < 2), (cos(angle), quadrant in (0, 3))):
                size = Number.symbol(f"_{forms.name_of(own)[:3]}{index}")
                letters[own] = size if is_positive else -size
                facts.append(Inequality(size, ONE))

        def plain(number: Number) -> Number:
            return forms.with_letters(number, lambda own, power: letters.get(own, own) ** power)

        own_facts = (fact for fact in self.facts if forms.angles(fact.margin) and not forms.divisors(fact.margin))
        facts += [Inequality(ZERO, margin) for fact in own_facts if not forms.angles(margin := plain(fact.margin))]
        # What is left is under a root, which is positive whatever the angle.
        p = plain(p)
        return _common_sign(_row(p)) if forms.angles(p) else Assumptions(tuple(facts))._direct_sign(p)

    def _quadrant(self, angle: Number) -> int | None:
        """From 0. A symbol that is an angle is acute unless it is assumed to be greater."""
        signs = [self.sign(angle - radians(90 * n)) for n in range(5)]
        known = next((n for n in range(4) if signs[n] == 1 and signs[n + 1] in (-1, 0)), None)
        is_symbol = len(angle.symbols) == 1 and not (angle / Number.symbol(min(angle.symbols))).symbols
        return known if known is not None or not is_symbol else min(signs.count(1) - 1, 3)

    @cached_property
    def _rows(self) -> list[_Row]:
        margins = (fact.margin for fact in self.facts)
        return [
            _row(margin) for margin in margins if margin and not forms.divisors(margin) and not forms.angles(margin)
        ]

    @cached_property
    def _slacks(self) -> list[tuple[str, Number]]:
        """With a < L, writing a + L for L leaves plain positive symbols, in which signs can be read off."""
        slacks: list[tuple[str, Number]] = []
        for fact in (fact for fact in self.facts if not forms.angles(fact.margin)):
            margin = fact.margin
            for name, value in slacks:
                margin = substitute(margin, {name: value})
            larger = forms.terms(forms.positive_part(margin))
            if len(larger) == 1 and len(larger[0].symbols) == 1 and not forms.divisors(margin):
                (name,) = larger[0].symbols
                coefficient, smaller = larger[0] / Number.symbol(name), larger[0] - margin
                if not coefficient.symbols and name not in smaller.symbols:
                    slacks.append((name, Number.symbol(name) + smaller / coefficient))
        return slacks


def _product(signs: Iterable[int | None]) -> int | None:
    product = 1
    for sign in signs:
        if sign is None:
            return None
        product *= sign
    return product


def _row(p: Number) -> _Row:
    """p as a linear form, in which each monomial is a positive variable of its own."""
    collected = forms.collected(forms.primitive(p) * forms.content(p))
    return {forms.rank(monomial): coefficient.at({}) for monomial, coefficient in collected.items()}


def _common_sign(row: _Row) -> int | None:
    signs = {1 if c > 0 else -1 for c in row.values() if c}
    return signs.pop() if len(signs) == 1 else None


def _contradictory(rows: list[_Row]) -> bool:
    """Whether no positive values make every row positive, by Fourier-Motzkin elimination."""
    variables = sorted({m for row in rows for m in row})
    rows = rows + [{m: Fraction(1)} for m in variables]
    for m in variables:
        above = [row for row in rows if row.get(m, 0) > 0]
        below = [row for row in rows if row.get(m, 0) < 0]
        if len(above) * len(below) > _MOST_ROWS:
            return False
        rows = [row for row in rows if not row.get(m)]
        rows += [
            {k: a.get(k, 0) * -b[m] + b.get(k, 0) * a[m] for k in a.keys() | b.keys()} for a in above for b in below
        ]
    return bool(rows)
