"""Comparing values that may hold symbols, and remembering what each comparison took for granted."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import TypeVar

from tutor.algebra import forms
from tutor.algebra.assumptions import Assumptions, Inequality
from tutor.algebra.calculus import curve_in
from tutor.algebra.functions import substitute
from tutor.algebra.number import ONE, ZERO, Number
from tutor.algebra.roots import crossings
from tutor.algebra.sample import Sample

T = TypeVar("T")
_MOST_CONDITIONS = 14
_LONGEST_CONDITION = 3
_NOISE = Fraction(1, 10**40)


class Undecided(Exception):
    """The symbols leave too much open for there to be one formula."""


class Order:
    """A comparison that cannot be proved goes as it does for the sample values, and becomes a condition."""

    def __init__(self, assumptions: Assumptions, sample: Sample) -> None:
        self.sample = sample
        self._stated = self._known = assumptions
        self._taken: list[Inequality] = []
        self._compared: dict[Inequality, Inequality] = {}

    @staticmethod
    def at_sample(sample: Sample) -> Order:
        """For drawing and checking, which concern the sample values alone."""
        return _AtSample(Assumptions(), sample)

    def sign(self, number: Number) -> int:
        if (value := number.rational) is not None:
            return (value > 0) - (value < 0)
        if (proved := self._known.sign(number)) is not None:
            return proved
        odd = [factor for factor, power in (*forms.divisors(number), *forms.factors(number)) if power % 2]
        for factor in [forms.numerator(number) / forms.monomial(number)] if number.approximate else odd:
            for fact in self._facts(factor) if self._known.sign(factor) is None else ():
                if self._known.sign(fact.margin) != 1:
                    self._taken.append(fact)
                    self._known = self._known.with_fact(fact)
        if len(self._taken) > _MOST_CONDITIONS:
            raise Undecided
        return self.sample.sign(number) or 1

    def _facts(self, factor: Number) -> list[Inequality]:
        """That it keeps its sign. Where that turns on one ratio, they are the limits of that ratio."""
        degrees = {sum(power for _, power in forms.letters(term)) for term in forms.terms(factor)}
        if len(factor.symbols) == 2 and len(degrees) == 1 and min(degrees) > 1 and not forms.has_root(factor):
            small, large = sorted(factor.symbols, key=self.sample.values.__getitem__)
            curve = curve_in(substitute(factor, {large: ONE}), small)
            bound = Number.of(1 + max(abs((c / curve[-1]).at({})) for c in curve))
            ratios = [
                forms.decimalised(zero.place) for zero in crossings(curve, ZERO, bound, self.sample) if zero.place
            ]
            part, limits = Number.symbol(small), [Number.symbol(large) * ratio for ratio in ratios]
            below = [Inequality(limit, part) for limit in limits if self.sample.sign(part - limit) > 0]
            return below[-1:] + [Inequality(part, limit) for limit in limits[len(below) :]][:1]
        margin = factor * (self.sample.sign(factor) or 1)
        larger = forms.positive_part(margin)
        return [Inequality(larger - margin, larger)]

    def compare(self, a: Number, b: Number) -> int:
        count = len(self._taken)
        sign = self.sign(a - b)
        long = [fact for fact in self._taken[count:] if fact.margin.size > _LONGEST_CONDITION]
        if len(long) == 1:
            self._compared[long[0]] = Inequality(b, a) if sign > 0 else Inequality(a, b)
        return sign

    def is_proved(self, margin: Number) -> bool:
        """Whether it is known by now that this is not negative."""
        return self._known.sign(margin) in (0, 1)

    def note(self, smaller: Number, larger: Number) -> None:
        """Something that follows from what is known, but that could not be proved from it."""
        fact = Inequality(smaller, larger)
        self._stated, self._known = self._stated.with_fact(fact), self._known.with_fact(fact)

    def as_compared(self, fact: Inequality) -> Inequality:
        """A long condition reads better as the two values that were compared."""
        return self._compared.get(fact, fact)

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
        return independent(self._taken, self._stated)


def independent(facts: Sequence[Inequality], stated: Assumptions) -> list[Inequality]:
    kept = list(facts)
    for fact in facts:
        others = [other for other in kept if other is not fact]
        if Assumptions((*stated.facts, *others)).sign(fact.margin) == 1:
            kept = others
    return kept


class _AtSample(Order):
    def sign(self, number: Number) -> int:
        return self.sample.sign(number)
