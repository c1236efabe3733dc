"""Shear and bending moment along a member, as polynomials in the distance from its first joint."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import zip_longest
from math import comb

from tutor.algebra.calculus import Curve
from tutor.algebra.number import ZERO, Number, total
from tutor.algebra.sample import Sample
from tutor.mechanics.parts import Part, parts_of
from tutor.mechanics.response import Response
from tutor.model.structure import Member


@dataclass(frozen=True)
class Ramp:
    """`size` (x - `start`)^`power` / `divisor`, which acts beyond `start`: one of Macaulay's terms."""

    size: Number
    start: Number
    power: int
    divisor: Number
    is_load: bool = True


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
    places = sorted({ZERO, member.length, *(ramp.start for ramp in ramps)}, key=sample)
    found = []
    for start, stop in zip(places, places[1:]):
        acting = tuple(ramp for ramp in ramps if sample.sign(ramp.start - start) <= 0)
        curve = [total(column) for column in zip_longest(*map(_expanded, acting), fillvalue=ZERO)]
        while curve and not curve[-1]:
            curve.pop()
        found.append(Segment(start, stop, acting, tuple(curve)))
    return found


def _ramps(part: Part, member: Member) -> list[Ramp]:
    one, two, six = Number.of(1), Number.of(2), part.extent * 6
    load = part.component(member.along.right)
    if not part.is_distributed:
        return [Ramp(part.size, part.start, 0, one) if part.kind == "couple" else Ramp(-load, part.start, 1, one)]
    ramps = [Ramp(-load, part.start, 2, two)] if part.kind != "rising" else []
    ramps += [Ramp(load, part.stop, 2, two)] if part.kind != "falling" else []
    if part.kind != "uniform":
        slope = load if part.kind == "rising" else -load
        ramps += [Ramp(-slope, part.start, 3, six), Ramp(slope, part.stop, 3, six)]
    return ramps


def _expanded(ramp: Ramp) -> list[Number]:
    size = ramp.size / ramp.divisor
    return [size * comb(ramp.power, k) * (-ramp.start) ** (ramp.power - k) for k in range(ramp.power + 1)]
