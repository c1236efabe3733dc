"""Moments in symbols as plain multiples of a few units, such as wL^2 and PL, and the digits of a table of them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import floor, log10, prod
from typing import Generic, TypeVar

from tutor.algebra import forms
from tutor.algebra.linear import Linear, general_solution
from tutor.algebra.number import ONE, Number
from tutor.errors import ProblemError
from tutor.model.problem import Problem
from tutor.notation.terms import Numeral, Term, signed

K = TypeVar("K", bound=Hashable)

_FEWEST_STEPS = 2000
"""The largest moment is at least this many units of a table's last place."""
_WRITTEN_OUT = range(-3, 5)
"""The powers of ten that a table does not take out."""


@dataclass(frozen=True, eq=False)
class Multiples(Generic[K]):
    unit: Number
    of: Mapping[K, Fraction]
    """Those that are not zero."""


def as_multiples(values: Mapping[K, Number]) -> list[Multiples[K]]:
    """With as few units as will serve. By superposition, each can be worked apart from the others."""
    values = {key: value for key, value in values.items() if value}
    below: dict[Number, int] = {}
    for value in values.values():
        below |= {factor: max(power, below.get(factor, 0)) for factor, power in forms.divisors(value)}
    divisor = prod((factor**power for factor, power in below.items()), start=ONE)
    products: dict[Number, dict[K, Number]] = {}
    for key, value in values.items():
        for product, coefficient in forms.collected(value * divisor).items():
            products.setdefault(product, {})[key] = coefficient
    found = [(product / divisor, own) for product, own in products.items()]
    if len(found) > 1:
        # Pab^2/L^2 is one unit, though it multiplies out into three products of symbols.
        tied = general_solution((Linear(own) for own in products.values()), list(values))
        if below or len(values) - len(tied.free) < len(found):
            found = [
                _tidied(values[key], {key: ONE} | {other: -c for other, c in tied.values[key].coefficients.items()})
                for key in values
                if key not in tied.free
            ]
    return [Multiples(unit, {key: c.at({}) for key, c in own.items()}) for unit, own in found]


def _tidied(unit: Number, own: dict[K, Number]) -> tuple[Number, dict[K, Number]]:
    """With the unit's numerical factor moved into the multiples."""
    content = forms.coefficients(unit)[0] if unit.approximate else forms.content(unit)
    return unit / content, {key: c * content for key, c in own.items()}


def require_numbers(problem: Problem, ratios: Iterable[Number], what: str) -> None:
    """An iteration needs its factors as numbers."""
    if symbols := {symbol for ratio in ratios for symbol in ratio.symbols}:
        cause = f"{what} depend on {', '.join(sorted(symbols))}, and an iteration needs them as numbers"
        remedy = "Put values under given, or use the slope-deflection method, which works in symbols."
        raise ProblemError(
            cause, remedy, next(filter(None, map(problem.lines.get, ("members", "frame", "joints"))), None)
        )


def nearest(value: Fraction) -> int:
    """Halves go away from zero."""
    return floor(abs(value) + Fraction(1, 2)) * (1 if value > 0 else -1)


def fixed(value: Fraction, decimals: int, padded: bool = True) -> Term:
    count = nearest(value * 10**decimals)
    text = str(abs(count)).rjust(decimals + 1, "0")
    text = f"{text[:-decimals]}.{text[-decimals:]}" if decimals else text
    if not count or (decimals and not padded and count == value * 10**decimals):
        text = text.rstrip("0").rstrip(".") or "0"
    return signed(-1 if count < 0 else 1, Numeral(text))


@dataclass(frozen=True)
class Scale:
    """A table's entries are whole numbers of its last place."""

    unit: Number
    power: int
    """The power of ten that is taken out of every entry."""
    decimals: int

    @staticmethod
    def suiting(unit: Number, largest: Fraction, decimals: int | None = None) -> Scale:
        leading = floor(log10(largest))
        power = 0 if leading in _WRITTEN_OUT else leading // 3 * 3
        return Scale(
            unit, power, max(0, power - floor(log10(largest / _FEWEST_STEPS))) if decimals is None else decimals
        )

    def finer(self, more: int) -> Scale:
        return Scale(self.unit, self.power, self.decimals + more)

    @property
    def step(self) -> Fraction:
        return Fraction(10) ** (self.power - self.decimals)

    def count(self, multiple: Fraction) -> int:
        return nearest(multiple / self.step)

    def numeral(self, count: int) -> Term:
        return fixed(Fraction(count, 10**self.decimals), self.decimals)

    def rounded(self, multiple: Fraction) -> Term:
        return self.numeral(self.count(multiple))


def in_units(multiple: Fraction, unit: Number) -> Number:
    """What an iteration finds is a decimal, and is written as one even beside symbols."""
    return Number.of(multiple).in_decimals() * unit
