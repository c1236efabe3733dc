"""Rational functions in lowest terms: one of SymPy's polynomials over a product of others.

The denominator stays factored, so no sum needs a gcd. The numerical factor is kept apart, in `QQ`, so that the many
values of a problem share a few functions, such as wL^2 and 1/EI, whose products are worked out once.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property, lru_cache
from math import lcm, prod
from typing import Any
from weakref import WeakValueDictionary

from sympy import QQ
from sympy.polys.rings import PolyElement

from tutor.algebra import decimals, factoring, rings

Denominator = Mapping[PolyElement, int]


class RationalFunction:
    """`above` is primitive, with no root squared. The factors `below` are symbols, or irreducible sums."""

    def __init__(self, above: PolyElement, below: Denominator) -> None:
        self.above, self.below = above, below

    @cached_property
    def symbols(self) -> frozenset[str]:
        return frozenset().union(*(rings.symbols_of(g) for p in (self.above, *self.below) for g in p.ring.symbols))

    @cached_property
    def has_surds(self) -> bool:
        return any(map(rings.is_surd, rings.generators(self.above)))

    def at(self, point: Mapping[str, Fraction]) -> Fraction:
        value = rings.value_at(self.above, point)
        for factor, power in self.below.items():
            value /= rings.value_at(factor, point) ** power
        return value


Multiple = tuple[Any, RationalFunction]
"""A fraction, in `QQ`, times a function."""

_known: WeakValueDictionary[object, RationalFunction] = WeakValueDictionary()


def multiple(scale: Any, above: PolyElement, below: Denominator) -> Multiple:
    """For polynomials that share no factor. Equal functions are one object, which is how like terms are seen."""
    if not above:
        return QQ.zero, UNITY
    content, above = above.primitive()
    if above.LC < 0:
        content, above = -content, -above
    above = rings.smallest(above)
    key = above.ring, frozenset(above.items()), frozenset(below.items())
    if (function := _known.get(key)) is None:
        function = _known[key] = RationalFunction(above, below)
    return scale * content, function


UNITY = multiple(QQ.one, rings.ONE, {})[1]


def in_lowest_terms(scale: Any, above: PolyElement, below: Denominator, approximate: bool) -> Multiple:
    """The ring of `above` holds every factor."""
    kept = {}
    for factor, power in below.items() if above else ():
        if len(factor) == 1:
            (letter,) = rings.in_ring(factor, above.ring).itermonoms()
            common = min(power, above.tail_degree(letter.index(1)))
            above = above.quo_term((tuple(common * n for n in letter), 1)) if common else above
            power -= common
        while power and len(factor) > 1 and (found := _quotient(above, factor, approximate)):
            scale, above, power = scale * found[0], found[1], power - 1
        if power:
            kept[factor] = power
    return multiple(scale, above, kept)


def _quotient(p: PolyElement, factor: PolyElement, approximate: bool) -> factoring.Quotient | None:
    return factoring.near_quotient(p, factor) if approximate else factoring.quotient(p, factor)


def _times(p: PolyElement, q: PolyElement, approximate: bool) -> tuple[PolyElement, int]:
    product, over = rings.reduced(p * q)
    if approximate and len(p) > 1 and len(q) > 1:
        sizes, own = rings.reduced(_sizes(p) * _sizes(q))
        product = _without_noise(product, sizes * over, own)
    return product, over


def _sizes(p: PolyElement) -> PolyElement:
    return p.new({m: abs(c) for m, c in p.items()})


def _without_noise(p: PolyElement, sizes: PolyElement, over: int = 1) -> PolyElement:
    """Less the terms that are next to nothing beside those that made them."""
    return p.new({m: c for m, c in p.items() if abs(c) * over * decimals.NOISE > abs(sizes.get(m, 0))})


@lru_cache(maxsize=16384)
def product(f: RationalFunction, g: RationalFunction, approximate: bool) -> Multiple:
    for own, other in ((f, g), (g, f)):
        # Two results over one determinant are often divided, and it need not be multiplied in to be divided out.
        if found := next((p for p in other.below if len(p) > 1 and _is_same(p, own.above)), None):
            sign, rest = multiple(QQ(found.LC, own.above.LC), rings.ONE, own.below)
            more, function = product(
                rest, multiple(QQ.one, other.above, Counter(other.below) - Counter([found]))[1], approximate
            )
            return sign * more, function
    ring = rings.common_ring([f.above, g.above, *f.below, *g.below])
    above, over = _times(rings.in_ring(f.above, ring), rings.in_ring(g.above, ring), approximate)
    return in_lowest_terms(QQ(1, over), above, Counter(f.below) + Counter(g.below), approximate)


def _is_same(p: PolyElement, q: PolyElement) -> bool:
    """But for its sign."""
    return p.ring is q.ring and q in (p, -p)


def total(a: Any, f: RationalFunction, b: Any, g: RationalFunction, approximate: bool) -> Multiple:
    """a f + b g."""
    (p, first), (q, second), below = _over_common_denominator(f, g, approximate)
    a, b = a / first, b / second
    over = lcm(a.denominator, b.denominator)
    p, q = p.mul_ground(a.numerator * (over // a.denominator)), q.mul_ground(b.numerator * (over // b.denominator))
    return in_lowest_terms(QQ(1, over), _without_noise(p + q, p) if approximate else p + q, below, approximate)


@lru_cache(maxsize=1024)
def _over_common_denominator(
    f: RationalFunction, g: RationalFunction, approximate: bool
) -> tuple[tuple[PolyElement, int], tuple[PolyElement, int], Denominator]:
    below = Counter(f.below) | Counter(g.below)
    ring = rings.common_ring([f.above, g.above, *below])

    def numerator(own: RationalFunction) -> tuple[PolyElement, int]:
        above, over = rings.in_ring(own.above, ring), 1
        for factor in (below - Counter(own.below)).elements():
            above, more = _times(above, rings.in_ring(factor, ring), approximate)
            over *= more
        return above, over

    return numerator(f), numerator(g), below


@lru_cache(maxsize=4096)
def inverse(f: RationalFunction, approximate: bool) -> Multiple:
    """A sum that has been rounded is not factored. No surd or root is left as a factor of the denominator."""
    ring = rings.common_ring([f.above, *f.below])
    whole = rings.in_ring(f.above, ring)
    # Making the leading coefficient rational clears every surd from a number that has no symbols.
    conjugates = rings.conjugates(_leading_coefficient(whole))
    content, whole = rings.reduced(whole * conjugates)[0].primitive()
    powers, rest = factoring.without_common_powers(whole)
    sign, rest = 1 if rest[factoring.leading(rest)] > 0 else -1, factoring.normal(rest)
    below = {rest: 1} if approximate and len(rest) > 1 else dict(factoring.factors(rest))
    roots = []
    for symbol, power in zip(ring.symbols, powers):
        if power and isinstance(symbol, rings.Root):
            roots.append(symbol)
        elif power:
            below[rings.generator(symbol)] = power
    above, over = rings.reduced(prod((rings.in_ring(p, ring) ** n for p, n in f.below.items()), start=conjugates))
    scale, function = multiple(QQ(sign, content * over), above, below)
    for root in roots:
        size, square = multiple(QQ(1, root.divisor), root.square, {})
        for factor, other in (multiple(1 / size, rings.generator(root), {}), inverse(square, root.divisor > 1)):
            more, function = product(function, other, approximate)
            scale *= factor * more
    return scale, function


def _leading_coefficient(p: PolyElement) -> PolyElement:
    """The number, surds and all, that multiplies the leading letters."""
    surds = [rings.is_surd(g) for g in p.ring.symbols]
    if not any(surds):
        return p.ring.one
    first = factoring.rank(p, factoring.leading(p))[0]
    own = {m: c for m, c in p.items() if factoring.rank(p, m)[0] == first}
    return p.new({tuple(n * is_surd for n, is_surd in zip(m, surds)): c for m, c in own.items()})


@lru_cache(maxsize=4096)
def in_decimals(f: RationalFunction) -> Multiple:
    """With the surds of its numerator multiplied out, and its coefficients held to the working precision."""
    p = f.above
    if not f.has_surds and p.LC.bit_length() <= decimals.BITS:
        return QQ.one, f
    surds = [rings.is_surd(g) for g in p.ring.symbols]
    sums: dict[tuple[int, ...], list[Fraction]] = {}
    for m, c in p.items():
        size = c * decimals.square_root(Fraction(factoring.rank(p, m)[1])) if f.has_surds else Fraction(int(c))
        sums.setdefault(tuple(n * (not is_surd) for n, is_surd in zip(m, surds)), []).append(size)
    values = {m: sum(own, Fraction()) for m, own in sums.items()}
    values = {m: value for m, value in values.items() if abs(value) * decimals.NOISE > abs(sums[m][0])}
    if not values:
        return QQ.zero, UNITY
    first = values[max(values)]
    ratios = {m: decimals.rounded(value / first) for m, value in values.items()}
    over = lcm(*(ratio.denominator for ratio in ratios.values()))
    above = p.ring.from_dict({m: int(ratio * over) for m, ratio in ratios.items()})
    return multiple(QQ(first.numerator, first.denominator * over), above, f.below)
