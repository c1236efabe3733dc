"""The factors of SymPy's polynomials, and whether one divides another."""

from __future__ import annotations

from functools import lru_cache
from math import prod
from typing import Any

from sympy import QQ
from sympy.polys.rings import PolyElement

from tutor.algebra import rings
from tutor.algebra.decimals import NOISE

Rank = tuple[tuple[tuple[str, int], ...], int]
Quotient = tuple[Any, PolyElement]
"""A fraction, in `QQ`, times a polynomial."""


def rank(p: PolyElement, powers: tuple[int, ...]) -> Rank:
    """Puts the terms of a polynomial in dictionary order of their letters, and then in order of their surds."""
    used = [(g, power) for g, power in zip(p.ring.symbols, powers) if power]
    letters = sorted((g.name, -power) for g, power in used if not rings.is_surd(g))
    return (*letters, ("\U0010ffff", 0)), prod(int(g.square.LC) for g, _ in used if rings.is_surd(g))


def leading(p: PolyElement) -> tuple[int, ...]:
    first: tuple[int, ...] = min(p.itermonoms(), key=lambda powers: rank(p, powers))
    return first


def without_common_powers(p: PolyElement) -> tuple[tuple[int, ...], PolyElement]:
    """The power of each generator that every term has, and what is left."""
    powers = p.tail_degrees()
    return powers, p.quo_term((powers, p.ring.domain.one)) if any(powers) else p


def normal(p: PolyElement) -> PolyElement:
    """As a factor is kept: with a positive leading term, in its smallest ring."""
    return rings.smallest(p if p[leading(p)] > 0 else -p)


@lru_cache(maxsize=4096)
def factors(p: PolyElement) -> tuple[tuple[PolyElement, int], ...]:
    """Of a normal, primitive polynomial whose terms share no generator. Surds and roots count as variables."""
    if len(p) == 1:
        return ()
    # SymPy is slow to find that a polynomial in many symbols has no factors, and most have none.
    is_linear = any(sum(powers) == 1 for powers in zip(*p.itermonoms()))
    if is_linear or not any(map(rings.symbols_of, p.ring.symbols)):
        return ((p, 1),)
    return tuple((normal(factor), power) for factor, power in p.factor_list()[1])


def quotient(p: PolyElement, factor: PolyElement) -> Quotient | None:
    """p over a factor, if that leaves no remainder. The ring of p holds the factor."""
    conjugates, scale, norm = _rationalised(factor)
    if not conjugates.is_ground:
        p, over = rings.reduced(p * rings.in_ring(conjugates, p.ring))
        scale /= over
    norm = rings.in_ring(norm, p.ring)
    if (divisor := _trial_value(norm)) and _trial_value(p) % divisor:
        return None
    result, remainder = p.div(norm)
    return None if remainder else (scale, result)


@lru_cache(maxsize=4096)
def _rationalised(factor: PolyElement) -> tuple[PolyElement, Any, PolyElement]:
    """1/factor as `conjugates` x `scale` / `norm`, where the norm is free of roots."""
    conjugates = rings.conjugates(factor)
    product, over = rings.reduced(factor * conjugates)
    content, norm = product.primitive()
    return conjugates, QQ(over, content), norm


def _trial_value(p: PolyElement) -> int:
    """A factor's value at whole numbers divides the polynomial's, which spares most long divisions that would fail."""
    point = [101 + 42 * index * (index + 1) for index in range(p.ring.ngens)]
    return int(sum(c * prod(map(pow, point, powers)) for powers, c in p.items()))


def near_quotient(p: PolyElement, factor: PolyElement) -> Quotient | None:
    """As `quotient`, where p has been rounded, so that a remainder may be only noise."""
    factor = rings.in_ring(factor, p.ring)
    has_root = any(isinstance(g, rings.Root) for g in rings.generators(factor))
    if has_root or any(own > other for own, other in zip(factor.degrees(), p.degrees())):
        return None
    field = p.ring.clone(domain=QQ)
    result, remainder = p.set_ring(field).div(factor.set_ring(field))
    if remainder.max_norm() * NOISE > p.max_norm():
        return None
    noise = result.max_norm() / NOISE
    over, whole = field.dtype({powers: c for powers, c in result.items() if abs(c) > noise}).clear_denoms()
    return QQ(1, over), whole.set_ring(p.ring)
