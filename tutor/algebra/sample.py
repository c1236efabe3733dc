"""Sample values for symbols: a figure needs something to draw, and a check something to compute."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from random import Random

from tutor.algebra.assumptions import Assumptions
from tutor.algebra.number import Number
from tutor.algebra.rational import UNITY, RationalFunction

_ROOMY = 0.15


class Sample:
    """A value for each symbol."""

    def __init__(self, values: Mapping[str, Fraction]) -> None:
        self.values = dict(values)
        self._functions: dict[RationalFunction, Fraction] = {}

    def __call__(self, number: Number) -> float:
        scale = number._scale
        if number._function is UNITY:
            return int(scale.numerator) / int(scale.denominator)
        value = self._at(number._function)
        return int(scale.numerator) * value.numerator / (int(scale.denominator) * value.denominator)

    def sign(self, number: Number) -> int:
        value = number._scale.numerator * self._at(number._function).numerator
        return int(value > 0) - int(value < 0)

    def magnitude(self, number: Number) -> Number:
        """The number or its negative, whichever is positive at these values."""
        return number * self.sign(number)

    def _at(self, function: RationalFunction) -> Fraction:
        """Given values may be a special case for one step, as parallel legs are for the point where legs meet."""
        if function not in self._functions:
            try:
                self._functions[function] = function.at(self.values)
            except ZeroDivisionError:
                self._functions[function] = function.at(self.generic(Assumptions()).values)
        return self._functions[function]

    def generic(self, assumptions: Assumptions) -> Sample:
        """Nearby values with no coincidences among them, so that a wrong formula cannot pass by luck."""
        random = Random(1)
        for spread in (10**5, 10**7, 10**9):
            values = {name: v * (1 + Fraction(random.randint(100, 3000), spread)) for name, v in self.values.items()}
            if _room(values, assumptions)[0] == 0:
                return Sample(values)
        return self


def find_sample(preferred: Mapping[str, Fraction], assumptions: Assumptions) -> Sample | None:
    """Round values near the preferred ones that satisfy the assumptions with room to spare."""
    best = dict(sorted(preferred.items()))
    score = _room(best, assumptions)
    names = sorted({name for fact in assumptions.facts for name in fact.margin.symbols})
    random = Random(0)
    for attempt in range(3000 if names else 0):
        if score[0] == 0 and (score[1] >= _ROOMY * len(assumptions.facts) - 1e-9 or attempt > 300):
            break
        trial = dict(best)
        for name in random.sample(names, random.randint(1, min(2, len(names)))):
            value = float(trial[name]) * random.lognormvariate(0, 0.5)
            trial[name] = Fraction(f"{value:.{1 + (attempt > 100) + attempt // 1000}g}")
        new = _room(trial, assumptions)
        if (new[0] == 0, new[1]) > (score[0] == 0, score[1]):
            best, score = trial, new
    return Sample(best) if score[0] == 0 else None


def _room(values: Mapping[str, Fraction], assumptions: Assumptions) -> tuple[int, float]:
    """How many assumptions fail, and by how much they hold all told."""
    failing, room = 0, 0.0
    for fact in assumptions.facts:
        try:
            small, large = float(fact.smaller.at(values)), float(fact.larger.at(values))
        except (ZeroDivisionError, ValueError, OverflowError):
            small, large = 1.0, -1.0
        margin = (large - small) / (abs(large) + abs(small) or 1)
        failing += margin <= 0
        room += min(margin, _ROOMY) if margin > 0 else 3 * margin - _ROOMY
    return failing, room
