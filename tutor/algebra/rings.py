"""SymPy's polynomial rings over the integers, with generators that stand in for pi, surds, roots and sines.

Each polynomial lives in the smallest ring that holds it, so no problem pays for the symbols of another.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import lru_cache
from math import prod
from operator import itemgetter
from typing import Protocol, Self

from sympy import ZZ, Symbol
from sympy.polys.rings import PolyElement, PolyRing

from tutor.algebra import decimals

PI = Symbol("pi")


class Argument(Protocol):
    @property
    def symbols(self) -> frozenset[str]: ...

    def at(self, point: Mapping[str, Fraction]) -> Fraction: ...


class Applied(Symbol):  # type: ignore[misc]
    """A generator that is a function of other values: sin, cos, Min or Max."""

    head: str
    arguments: tuple[Argument, ...]

    @classmethod
    def to(cls, head: str, *arguments: Argument) -> Self:
        applied: Self = cls(f"{head}({', '.join(map(str, arguments))})")
        applied.head, applied.arguments = head, arguments
        return applied


class Root(Symbol):  # type: ignore[misc]
    """A generator whose square is `square / divisor`. A surd has one for each of its primes."""

    square: PolyElement
    divisor: int
    depth: int
    """0 for a surd. A root is deeper than any that is under it."""

    @classmethod
    def of(cls, square: PolyElement, divisor: int = 1) -> Root:
        root: Root = cls(f"sqrt({square})" if divisor == 1 else f"sqrt(({square})/{divisor})")
        root.square, root.divisor = square, divisor
        root.depth = 0 if square.is_ground else 1 + max(getattr(g, "depth", 0) for g in square.ring.symbols)
        return root


class Sine(Applied, Root):
    """Its square is 1 - cos^2, so that every identity between the two is seen."""

    @classmethod
    def beside(cls, cosine: Applied) -> Sine:
        sine = cls.to("sin", *cosine.arguments)
        sine.square, sine.divisor, sine.depth = 1 - generator(cosine) ** 2, 1, 1
        return sine


def is_cosine_less_one(p: PolyElement) -> bool:
    first = p.ring.symbols[0]
    return isinstance(first, Applied) and first.head == "cos" and p == p.ring.gens[0] - 1


def is_surd(generator: Symbol) -> bool:
    return isinstance(generator, Root) and not generator.depth


def symbols_of(generator: Symbol) -> set[str]:
    if isinstance(generator, Applied):
        return {name for argument in generator.arguments for name in argument.symbols}
    if isinstance(generator, Root):
        return {name for inner in generator.square.ring.symbols for name in symbols_of(inner)}
    return set() if generator == PI else {generator.name}


@lru_cache(maxsize=4096)
def ring_of(generators: frozenset[Symbol]) -> PolyRing:
    """Roots come first, from the outside in, which is the order in which their squares are replaced."""
    under = (g.square.ring.symbols for g in generators if isinstance(g, Root))
    if (closed := generators.union(*under)) != generators:
        return ring_of(closed)
    return PolyRing(sorted(generators, key=lambda g: (-getattr(g, "depth", -1), g.name)), ZZ)


ONE = ring_of(frozenset()).one


def generator(symbol: Symbol) -> PolyElement:
    ring = ring_of(frozenset([symbol]))
    return ring.gens[ring.symbols.index(symbol)]


def generators(p: PolyElement) -> list[Symbol]:
    """Those that it uses."""
    return [g for g, powers in zip(p.ring.symbols, zip(*p.itermonoms())) if any(powers)]


def in_ring(p: PolyElement, ring: PolyRing) -> PolyElement:
    """As `set_ring`, which is too slow to come before every sum."""
    if p.ring is ring:
        return p
    pick = _places(p.ring, ring)
    return ring.dtype({pick((*monomial, 0))[:-2]: c for monomial, c in p.items()})


@lru_cache(maxsize=8192)
def _places(old: PolyRing, new: PolyRing) -> itemgetter[tuple[int, ...]]:
    # The two last make it return a tuple whatever the number of generators.
    return itemgetter(*(old.symbols.index(g) if g in old.symbols else -1 for g in new.symbols), -1, -1)


def common_ring(polynomials: Iterable[PolyElement]) -> PolyRing:
    return ring_of(frozenset().union(*(p.ring.symbols for p in polynomials)))


def smallest(p: PolyElement) -> PolyElement:
    used = generators(p)
    return p if len(used) == p.ring.ngens else in_ring(p, ring_of(frozenset(used)))


@lru_cache(maxsize=4096)
def _squares(ring: PolyRing) -> list[tuple[int, int, PolyElement]]:
    roots = [(index, g) for index, g in enumerate(ring.symbols) if isinstance(g, Root)]
    return [(i, root.divisor, in_ring(root.square, ring)) for i, root in roots]


def reduced(p: PolyElement) -> tuple[PolyElement, int]:
    """With no root squared, as a polynomial over a whole number. Equal values then have equal polynomials."""
    over = 1
    for index, divisor, square in _squares(p.ring):
        if not p or not (most := max(monomial[index] for monomial in p.itermonoms()) // 2):
            continue
        # Grouped by the power of the square, as `rem` would search the whole polynomial again for each term.
        parts = [p.ring.zero for _ in range(most + 1)]
        for monomial, c in p.items():
            squares, odd = divmod(monomial[index], 2)
            parts[squares][*monomial[:index], odd, *monomial[index + 1 :]] = c * divisor ** (most - squares)
        p, over = sum((part * square**k for k, part in enumerate(parts) if k), parts[0]), over * divisor**most
    return p, over


def conjugates(p: PolyElement) -> PolyElement:
    """What to multiply by, to be free of surds and roots."""
    ring, product = p.ring, p.ring.one
    for index, _, _ in _squares(ring):
        if p.degree(index) > 0:
            conjugate = p.compose(ring.gens[index], -ring.gens[index])
            product, p = reduced(product * conjugate)[0], reduced(p * conjugate)[0]
    return product


def value_at(p: PolyElement, point: Mapping[str, Fraction]) -> Fraction:
    """Roots are taken to the working precision."""
    values = [_value(g, point) for g in p.ring.symbols]
    if len(p) == 1:
        ((monomial, c),) = p.items()
        return prod((v**power for v, power in zip(values, monomial) if power), start=Fraction(int(c)))
    # Over one denominator the sum is of whole numbers, which are far quicker than fractions.
    degrees = p.degrees()
    powers = [[v.numerator**k * v.denominator ** (n - k) for k in range(n + 1)] for v, n in zip(values, degrees)]
    above = sum(c * prod(map(list.__getitem__, powers, monomial)) for monomial, c in p.items())
    return Fraction(int(above), prod(own[0] for own in powers))


def _value(generator: Symbol, point: Mapping[str, Fraction]) -> Fraction:
    if isinstance(generator, Applied):
        values = [argument.at(point) for argument in generator.arguments]
        if generator.head in ("Min", "Max"):
            return min(values) if generator.head == "Min" else max(values)
        return decimals.sine(values[0] + decimals.PI / 2 * (generator.head == "cos"))
    if isinstance(generator, Root):
        return decimals.square_root(value_at(generator.square, point) / generator.divisor)
    return decimals.PI if generator.name == "pi" else point[generator.name]
