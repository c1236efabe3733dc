"""Shear and bending moment along a member, as functions of the distance from its first joint."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import zip_longest
from math import comb

from tutor.algebra.calculus import Curve, integral, product
from tutor.algebra.number import ZERO, Number, total
from tutor.algebra.sample import Sample
from tutor.algebra.waves import is_wavy
from tutor.mechanics.parts import Part, parts_of
from tutor.mechanics.response import Response
from tutor.model.structure import Member

_CURVED = 5
"""A curve's length says what load it is under, and one with sines must not pass for a straight line or a parabola."""


@dataclass(frozen=True)
class Ramp:
    """`size` (x - `start`)^`power` / `divisor`, which acts beyond `start`: one of Macaulay's terms."""

    size: Number
    start: Number
    power: int
    divisor: Number
    is_load: bool = True
    shape: Curve = ()
    """For a curved load. The term is then `size` times the integral of that, `power` times over, from `start`."""
    within: tuple[Number, Number] | None = None
    """Where it acts, if not all the way from `start`."""

    @property
    def curve(self) -> Curve:
        """Multiplied out."""
        if not self.shape:
            size, n = self.size / self.divisor, self.power
            return tuple(size * comb(n, k) * (-self.start) ** (n - k) for k in range(n + 1))
        curve = product(self.shape, (self.size,))
        for _ in range(self.power):
            curve = integral(curve, self.start)
        return curve


@dataclass(frozen=True)
class Segment:
    """A stretch over which one expression gives the sagging moment."""

    start: Number
    stop: Number
    ramps: tuple[Ramp, ...]
    moment: Curve


def sagging_side(member: Member, sample: Sample) -> int:
    """1 if sagging stretches the member's right-hand side, walking it as named; else -1.

    That side is the underside. A column has none, so it sags towards where its loads push it.
    """
    push = total(part.resultant(member.along.right) for part in parts_of(member))
    return sample.sign(member.run.x) or sample.sign(push) or 1


def segments(member: Member, response: Response, sample: Sample) -> list[Segment]:
    side, one = sagging_side(member, sample), Number.of(1)
    at_start = response.moments[member.start], response.shears[member.start]
    ramps = [Ramp(size, ZERO, power, one, is_load=False) for power, size in enumerate(at_start)]
    ramps += [ramp for part in parts_of(member) for ramp in _ramps(part, member)]
    ramps = [replace(ramp, size=ramp.size * side) for ramp in ramps if ramp.size]
    reaches = [ramp.within or (ramp.start, member.length) for ramp in ramps]
    places = sorted({ZERO, member.length, *(place for reach in reaches for place in reach)}, key=sample)
    found = []
    for start, stop in zip(places, places[1:]):
        acting = tuple(r for r, (a, b) in zip(ramps, reaches) if sample.sign(a - start) <= 0 <= sample.sign(b - stop))
        curve = [total(column) for column in zip_longest(*(ramp.curve for ramp in acting), fillvalue=ZERO)]
        while curve and not curve[-1]:
            curve.pop()
        if is_wavy(curve):
            curve += [ZERO] * (_CURVED - len(curve))
        found.append(Segment(start, stop, acting, tuple(curve)))
    return found


def _ramps(part: Part, member: Member) -> list[Ramp]:
    one, two, six = Number.of(1), Number.of(2), part.extent * 6
    load = part.component(member.along.right)
    if not part.is_distributed:
        return [Ramp(part.size, part.start, 0, one) if part.kind == "couple" else Ramp(-load, part.start, 1, one)]
    if part.shape:
        under = Ramp(-load, part.start, 2, two, shape=part.shape, within=(part.start, part.stop))
        return [under, Ramp(-load * part.extent, part.centroid, 1, one, within=(part.stop, member.length))]
    ramps = [Ramp(-load, part.start, 2, two)] if part.kind != "rising" else []
    ramps += [Ramp(load, part.stop, 2, two)] if part.kind != "falling" else []
    if part.kind != "uniform":
        slope = load if part.kind == "rising" else -load
        ramps += [Ramp(-slope, part.start, 3, six), Ramp(slope, part.stop, 3, six)]
    return ramps
