"""The greatest sagging moment between two neighbouring supports, over every section and position of the loads.

The moment there follows from the two support moments and the loads in between. It peaks under a point load or where
the shear vanishes, and in either case it is a polynomial in the position of the moving loads.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from tutor.algebra.calculus import Curve, derivative, value_at
from tutor.algebra.number import ZERO, Number, total
from tutor.methods.influence.mechanics.curves import X, curve_of, roots
from tutor.methods.influence.mechanics.dead_load import DeadLoad
from tutor.methods.influence.mechanics.line import Line
from tutor.methods.influence.mechanics.order import Order
from tutor.methods.influence.mechanics.placing import Train, area_covered, effect_of_wheels
from tutor.model.influence import Moving


class Segment(NamedTuple):
    """Part of a span, with the point load at its left end and the intensity of load along it."""

    start: Number
    stop: Number
    load: Number
    intensity: Number


@dataclass(frozen=True)
class Peak:
    value: Number
    section: Number
    position: Number
    """Of the left end of the moving load."""
    wheel: int | None
    """The one that stands on the section."""
    curve: Curve = ()
    """The peak moment in terms of the position, if that is stationary here."""
    segments: tuple[Segment, ...] = ()
    """The loads on the span, whose places are polynomials in `X`."""
    index: int = 0
    """The segment that holds the section."""
    under_load: bool = False
    """Whether the section is at that segment's point load, and not where its shear is zero."""
    near: Number = ZERO
    """A position for which the segments are in this order."""
    train: Train = ()
    dead: DeadLoad = field(default_factory=DeadLoad)


class _Mark(NamedTuple):
    """A place along the span, with the point load there and the change in the intensity of load."""

    x: Number
    load: Number = ZERO
    rise: Number = ZERO
    wheel: int | None = None


@dataclass(frozen=True)
class Span:
    start: Number
    stop: Number
    lines: tuple[Line, Line]
    """For the moment at each end."""
    order: Order

    def greatest(self, moving: Moving, dead: DeadLoad) -> Peak:
        """Of the moving loads, it takes either the wheels or a uniform load of fixed length."""
        order = self.order
        ends = [dead.on(line, 0, order).value for line in self.lines]
        marks = [_Mark(x, load) for load, x in dead.points]
        marks += [_Mark(x, rise=w * way) for w, a, b in dead.strips for x, way in ((a, 1), (b, -1))]
        knots = [self.start, self.stop, *self.lines[0].knots, *self.lines[1].knots]
        knots += [m.x for m in marks if order.compare(m.x, self.start) > 0 and order.compare(m.x, self.stop) < 0]
        peaks: list[Peak] = []
        for train in moving.trains:
            own = [_Mark(X + offset, load, wheel=number) for number, load, offset in train]
            if moving.udl and moving.length:
                own += [_Mark(X, rise=moving.udl), _Mark(X + moving.length, rise=-moving.udl)]
            stops = order.ascending(knot + X - mark.x for knot in knots for mark in own) if own else knots[:2]
            for first, last in pairwise(stops):
                near = (first + last) / 2
                moments = [end + self._end_moment(line, moving, train, near) for end, line in zip(ends, self.lines)]
                found = self._peaks(marks + own, moments, first, last)
                peaks += [replace(peak, near=near, train=train, dead=dead) for peak in found]
        peaks.sort(key=lambda peak: order.sample(peak.section))
        best = order.greatest(peaks, lambda peak: peak.value)
        return replace(best, curve=()) if value_at(derivative(best.curve), best.position) else best

    def _end_moment(self, line: Line, moving: Moving, train: Train, near: Number) -> Number:
        if moving.udl and moving.length:
            return moving.udl * area_covered(line, moving.length, self.order, near)
        return effect_of_wheels(line, train, self.order, near)

    def _peaks(self, marks: list[_Mark], ends: list[Number], first: Number, last: Number) -> Iterator[Peak]:
        """While the loads move from `first` to `last`, in which no mark passes another."""

        def place(mark: _Mark) -> float:
            return self.order.sample(value_at(curve_of(mark.x), (first + last) / 2))

        low, high = self.order.sample(self.start), self.order.sample(self.stop)
        inside = sorted((mark for mark in marks if low < place(mark) < high), key=place)
        opening = _Mark(self.start, rise=total(mark.rise for mark in marks if place(mark) <= low))
        cells, shear, moment, intensity = [], ZERO, ZERO, ZERO
        for mark, following in pairwise([opening, *inside, _Mark(self.stop)]):
            shear, intensity, width = shear - mark.load, intensity + mark.rise, following.x - mark.x
            cells.append((mark, width, intensity, shear, moment))
            shear, moment = shear - intensity * width, moment + shear * width - intensity * width**2 / 2
        end_shear = (ends[1] - ends[0] - moment) / (self.stop - self.start)
        segments = tuple(Segment(mark.x, mark.x + width, mark.load, w) for mark, width, w, *_ in cells)
        for index, (mark, width, intensity, shear, moment) in enumerate(cells):
            shear, moment = shear + end_shear, moment + ends[0] + end_shear * (mark.x - self.start)
            if mark.load:
                for x, curve in self._turning_points(moment, first, last):
                    section = value_at(curve_of(mark.x), x)
                    yield Peak(value_at(curve, x), section, x, mark.wheel, curve, segments, index, under_load=True)
            if intensity:
                for x, curve in self._turning_points(moment + shear**2 / (intensity * 2), first, last):
                    left, reach, room = (value_at(curve_of(n), x) for n in (mark.x, shear / intensity, width))
                    if self.order.sign(reach) >= 0 and self.order.compare(reach, room) <= 0:
                        yield Peak(value_at(curve, x), left + reach, x, None, curve, segments, index)
        yield Peak(value_at(curve_of(ends[0]), first), self.start, first, None)

    def _turning_points(self, moment: Number, first: Number, last: Number) -> list[tuple[Number, Curve]]:
        curve = curve_of(moment)
        return [(x, curve) for x in (first, *roots(derivative(curve), first, last, self.order), last)]
