"""The least value of a ratio of polynomials in one unknown."""

from __future__ import annotations

from dataclasses import dataclass
from math import prod

from tutor.algebra import forms
from tutor.algebra.calculus import Curve, curve_in, derivative, value_at
from tutor.algebra.forms import has_surds
from tutor.algebra.number import ONE, ZERO, Number, total
from tutor.algebra.roots import quadratic_root
from tutor.algebra.sample import Sample


@dataclass(frozen=True)
class Ratio:
    """`scale` x `above` / `below`, where the two polynomials in the symbol `name` have no needless factor."""

    name: str
    scale: Number
    above: Curve
    below: Curve

    @staticmethod
    def of(above: Number, below: Number, name: str, sample: Sample) -> Ratio:
        for side in range(2):
            number = (above, below)[side]
            powers = [(Number.symbol(name), max(0, -_lowest_power(number, name))), *forms.divisors(number)]
            clearing = prod((base**power for base, power in powers if name in base.symbols), start=ONE)
            above, below = above * clearing, below * clearing
        shared = min(_lowest_power(number, name) for number in (above, below))
        (top, first), (bottom, second) = (
            _plain(n / Number.symbol(name) ** shared, name, sample) for n in (above, below)
        )
        return Ratio(name, first / second, top, bottom)

    @property
    def inverse(self) -> Ratio:
        return Ratio(self.name, self.scale.inverse(), self.below, self.above)

    def at(self, x: Number) -> Number:
        return self.scale * value_at(self.above, x) / value_at(self.below, x)

    def slope_numerator(self, x: Number) -> Number:
        """By the quotient rule, without the scale."""
        rise, fall = (value_at(derivative(curve), x) for curve in (self.above, self.below))
        return rise * value_at(self.below, x) - value_at(self.above, x) * fall

    def condition(self, sample: Sample) -> Curve:
        """The polynomial that is zero where the ratio is stationary: that factor of it which is zero at the sample."""
        x = Number.symbol(self.name)
        whole = self.slope_numerator(x)
        if not whole:
            return ()
        parts = [forms.numerator(whole)] if whole.approximate else [factor for factor, _ in forms.factors(whole)]

        def miss(curve: Curve) -> float:
            terms = [(c * x**power).at(sample.values) for power, c in enumerate(curve)]
            return abs(float(sum(terms) / sum(abs(term) for term in terms)))

        curve = min((curve_in(part, self.name) for part in parts if self.name in part.symbols), key=miss, default=())
        while curve and not curve[0]:
            curve = curve[1:]
        return _plain(value_at(curve, x), self.name, sample, leading=True)[0] if curve else ()

    def at_root(self, condition: Curve, root: Number) -> Number:
        """A root's conjugate clears it from the denominator, which plain division does only for numbers."""
        above, below = value_at(self.above, root), value_at(self.below, root)
        conjugate = value_at(self.below, -condition[1] / condition[2] - root) if len(condition) == 3 else ZERO
        if conjugate and not root.approximate:
            above, below = above * conjugate, below * conjugate
        return self.scale * above / below


def _lowest_power(number: Number, name: str) -> int:
    return dict(forms.letters(number)).get(Number.symbol(name), 0)


def _plain(number: Number, name: str, sample: Sample, leading: bool = False) -> tuple[Curve, Number]:
    """A polynomial with its common factor taken out, and that factor. It is positive, or its leading term is."""
    if number.approximate or has_surds(number):
        letters, coefficient = next(iter(forms.collected(curve_in(number, name)[-1]).items()))
        common = letters * coefficient
    else:
        common = forms.monomial(number) / Number.symbol(name) ** _lowest_power(number, name) * forms.content(number)
    common = forms.over(common, forms.divisors(number))
    rest = number / common
    common *= sample.sign(curve_in(rest, name)[-1] if leading else rest) or 1
    return curve_in(number / common, name), common


def root_of(curve: Curve, near: float, sample: Sample) -> Number | None:
    """The root that is `near` at the sample values, for a curve of up to the second degree."""
    if len(curve) == 2:
        return -curve[0] / curve[1]
    if len(curve) != 3:
        return None
    return min((quadratic_root(curve, sign, sample) for sign in (1, -1)), key=lambda root: abs(sample(root) - near))


def gathered(terms: list[Number], names: set[str]) -> list[Number]:
    """A sum, as one term for each set of unknowns. Over a common denominator it would grow exponentially."""
    groups: dict[frozenset[str], list[Number]] = {}
    for term in terms:
        groups.setdefault(frozenset(term.symbols & names if len(names) > 1 else ()), []).append(term)
    return [value for key in sorted(groups, key=len) if (value := total(groups[key]))]
