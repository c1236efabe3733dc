"""Comparing values that may hold symbols, and remembering what each comparison took for granted."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from math import prod
from typing import TypeVar

from tutor.algebra import forms
from tutor.algebra.assumptions import Assumptions, Inequality
from tutor.algebra.number import ONE, Number
from tutor.algebra.sample import Sample

T = TypeVar("T")
_MOST_CONDITIONS = 14
_NOISE = Fraction(1, 10**40)


class Undecided(Exception):
    """The symbols leave too much open for there to be one formula."""


class Order:
    """A comparison that cannot be proved goes as it does for the sample values, and becomes a condition."""

    def __init__(self, assumptions: Assumptions, sample: Sample) -> None:
        self.sample = sample
        self._stated = self._known = assumptions
        self._taken: list[Inequality] = []

    @staticmethod
    def at_sample(sample: Sample) -> Order:
        """For drawing and checking, which concern the sample values alone."""
        return _AtSample(Assumptions(), sample)

    def sign(self, number: Number) -> int:
        if (value := number.rational) is not None:
            return (value > 0) - (value < 0)
        if (proved := self._known.sign(number)) is not None:
            return proved
        margin = self._open_part(number)
        margin *= self.sample.sign(margin) or 1
        larger = forms.positive_part(margin)
        self._taken.append(Inequality(larger - margin, larger))
        self._known = self._known.with_fact(self._taken[-1])
        if len(self._taken) > _MOST_CONDITIONS:
            raise Undecided
        return self.sample.sign(number) or 1

    def _open_part(self, number: Number) -> Number:
        """The product of the factors whose signs are not known."""
        if number.approximate:
            return forms.numerator(number) / forms.monomial(number)
        odd = (factor for factor, power in (*forms.divisors(number), *forms.factors(number)) if power % 2)
        return prod((factor for factor in odd if self._known.sign(factor) is None), start=ONE)

    def compare(self, a: Number, b: Number) -> int:
        return self.sign(a - b)

    def _at_sample(self, number: Number) -> Fraction:
        return number.at(self.sample.values)

    def ascending(self, numbers: Iterable[Number]) -> list[Number]:
        """Without repeats. Only neighbours are compared, so that no needless condition arises."""
        found: list[Number] = []
        for number in sorted(numbers, key=self._at_sample):
            if not found or self.compare(number, found[-1]):
                found.append(number)
        return found

    def greatest(self, items: Iterable[T], key: Callable[[T], Number]) -> T:
        """The first of them, if there is a tie."""
        listed = list(items)
        ranks = [self._at_sample(key(item)) for item in listed]
        top = max(ranks)
        # Equal values that were reached through different surds agree only to the working precision.
        best = next(item for item, rank in zip(listed, ranks) if top - rank <= abs(top) * _NOISE)
        for item in listed:
            self.compare(key(best), key(item))
        return best

    @property
    def conditions(self) -> list[Inequality]:
        """What was taken for granted, less whatever follows from the rest."""
        kept = list(self._taken)
        for fact in self._taken:
            others = [other for other in kept if other is not fact]
            if Assumptions((*self._stated.facts, *others)).sign(fact.margin) == 1:
                kept = others
        return kept


class _AtSample(Order):
    def sign(self, number: Number) -> int:
        return self.sample.sign(number)
