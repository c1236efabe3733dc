"""A member's loads as the standard cases that the tables list: point, couple, uniform and triangular; or curved."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import Literal

from tutor.algebra.assumptions import Assumptions
from tutor.algebra.calculus import Curve, area_under, mirrored, product
from tutor.algebra.number import ONE, ZERO, Number
from tutor.model.geometry import Vector
from tutor.model.loads import Couple, DistributedLoad, MemberLoad, PointLoad
from tutor.model.structure import End, Member

Kind = Literal["point", "couple", "uniform", "rising", "falling", "curved"]

_CENTROID = {"rising": Fraction(2, 3), "falling": Fraction(1, 3)}
_MOST_PIECES = 30
_MIRRORED: dict[Kind, Kind] = {"rising": "falling", "falling": "rising"}


@dataclass(frozen=True)
class Part:
    kind: Kind
    size: Number
    """The force, the clockwise couple, or the greatest intensity; of a curved load, the mean intensity."""
    start: Number
    stop: Number
    direction: Vector = Vector()
    projection: Number = ONE
    shape: Curve = ()
    """A curved load's intensity at each distance, over its `size`."""

    @property
    def extent(self) -> Number:
        return self.stop - self.start

    @property
    def centroid(self) -> Number:
        if self.shape:
            return _area(product(self.shape, (ZERO, ONE)), self.start, self.stop) / self.extent
        return self.start + self.extent * _CENTROID.get(self.kind, Fraction(1, 2))

    @property
    def is_distributed(self) -> bool:
        return self.kind not in ("point", "couple")

    @property
    def is_triangular(self) -> bool:
        return self.kind in _MIRRORED

    def component(self, direction: Vector) -> Number:
        """The force, or the intensity per length of member, in a direction."""
        return self.size * self.projection * self.direction.dot(direction)

    def resultant(self, direction: Vector) -> Number:
        spread = self.extent / 2 if self.is_triangular else self.extent if self.is_distributed else ONE
        return self.component(direction) * spread


def parts_of(member: Member, end: End | None = None) -> list[Part]:
    """The standard cases on a member, measured from `end`, or from its first joint."""
    parts = [part for load in member.loads for part in split(load)]
    if end in (None, member.start):
        return parts
    length = member.length
    parts = [replace(p, shape=mirrored(p.shape, length)) if p.shape else p for p in parts]
    return [replace(p, kind=_MIRRORED.get(p.kind, p.kind), start=length - p.stop, stop=length - p.start) for p in parts]


def split(load: MemberLoad) -> list[Part]:
    if isinstance(load, Couple):
        parts = [Part("couple", load.size, load.at, load.at)]
    elif isinstance(load, PointLoad):
        parts = [Part("point", load.size, load.at, load.at, load.direction)]
    elif load.curve:
        parts = _curved(load)
    else:
        parts = [Part(k, size, load.start, load.stop, load.direction, load.projection) for k, size in _shapes(load)]
    # A negative force is drawn and written as a positive one in the other direction.
    return [
        replace(p, size=-p.size, direction=-p.direction) if p.kind != "couple" and p.size.looks_negative else p
        for p in parts
        if p.size
    ]


_area = lru_cache(maxsize=256)(area_under)


def _curved(load: DistributedLoad) -> list[Part]:
    """One that adds up to nothing, as a whole wave does, has no centroid. It is taken in pieces that have."""
    for count in range(1, _MOST_PIECES) if any(load.curve) else ():
        step = (load.stop - load.start) / count
        pieces = list(pairwise(load.start + step * index for index in range(count + 1)))
        if all(means := [_area(load.curve, *piece) / step for piece in pieces]):
            return [
                Part("curved", mean, *piece, load.direction, load.projection, product(load.curve, (1 / mean,)))
                for mean, piece in zip(means, pieces)
            ]
    assert not any(load.curve), "only a load of nothing has no resultant in so many pieces"
    return []


def _shapes(load: DistributedLoad) -> list[tuple[Kind, Number]]:
    """A rectangle and a triangle where the smaller end is known, and two triangles otherwise."""
    first, last = load.first, load.last
    sign = Assumptions().sign
    growth, side = sign(last - first), sign(first + last)
    if growth == 0:
        return [("uniform", first)]
    if growth is None or sign(first * last) != 1:
        return [("falling", first), ("rising", last)]
    if growth == side:
        return [("uniform", first), ("rising", last - first)]
    return [("uniform", last), ("falling", first - last)]


def portions(part: Part, start: Number, stop: Number) -> Iterator[Part]:
    """A portion of a load, as a rectangle and a triangle."""
    assert not part.shape, "the methods that cut loads refuse curved ones"
    portion = replace(part, start=start, stop=stop)
    if part.kind == "uniform":
        yield portion
        return
    gradient = part.size / part.extent
    if least := gradient * (start - part.start if part.kind == "rising" else part.stop - stop):
        yield replace(portion, kind="uniform", size=least)
    yield replace(portion, size=gradient * (stop - start))
