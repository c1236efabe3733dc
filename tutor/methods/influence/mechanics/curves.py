"""Polynomials in the position of a load."""

from __future__ import annotations

from itertools import pairwise
from math import comb

from tutor.algebra.calculus import Curve, curve_in, deflated, derivative, value_at
from tutor.algebra.number import ONE, ZERO, Number, total
from tutor.algebra.roots import crossings, quadratic_root
from tutor.methods.influence.mechanics.order import Order, Undecided

POSITION = "_position"
"""The symbol for the position of a load. No problem file can use this name."""
X = Number.symbol(POSITION)


def curve_of(number: Number) -> Curve:
    """The coefficients of a polynomial in `X`."""
    return curve_in(number, POSITION)


def _quadratic_roots(curve: Curve, start: Number, stop: Number, order: Order) -> list[Number]:
    """By the formula. The signs at the ends and at the vertex say which roots lie between, with no root compared."""
    first, last = (order.sign(value_at(curve, end)) for end in (start, stop))
    slopes = [last] if first != last else []
    if first == last and all(
        order.sign(value_at(derivative(curve), x)) == way for x, way in ((start, -first), (stop, last))
    ):
        slopes = [-first, last] * (order.sign(value_at(curve, -curve[1] / (curve[2] * 2))) == -first)
    found = [quadratic_root(curve, slope, order.sample) for slope in slopes]
    for smaller, larger in pairwise([start, *found, stop]) if found else ():
        order.note(smaller, larger)
    return found


def roots(curve: Curve, start: Number, stop: Number, order: Order) -> list[Number]:
    """The places strictly between `start` and `stop` where the curve changes sign."""
    for end in (start, stop):
        while len(curve) > 1 and not value_at(curve, end):
            curve = deflated(curve, end)
    if len(curve) < 2:
        return []
    local = curve_of(value_at(curve, start + (stop - start) * X))
    monic = tuple(c / local[-1] for c in local)
    if len(curve) == 3 and any(c.symbols for c in monic):
        return _quadratic_roots(curve, start, stop, order)
    # Bernstein's coefficients change sign at least as often as the curve does.
    degree = len(local) - 1
    hull = (total(local[j] * comb(k, j) / comb(degree, j) for j in range(k + 1)) for k in range(degree + 1))
    if {order.sign(c) for c in hull} - {0} != {1, -1}:
        return []
    if degree == 1:
        return [-curve[0] / curve[1]]
    if any(c.symbols for c in monic):
        raise Undecided
    places = (zero.place for zero in crossings(monic, ZERO, ONE, order.sample))
    return [start + (stop - start) * place for place in places if place is not None]
