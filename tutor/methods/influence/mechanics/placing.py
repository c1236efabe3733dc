"""The positions in which moving loads have their greatest effect. A `sign` of -1 seeks the greatest negative."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise
from typing import NamedTuple

from tutor.algebra.calculus import Curve, derivative, value_at
from tutor.algebra.number import ZERO, Number, total
from tutor.methods.influence.mechanics.curves import X, curve_of, roots
from tutor.methods.influence.mechanics.line import Line, Ordinate, Piece
from tutor.methods.influence.mechanics.order import Order
from tutor.model.influence import Moving

Train = Sequence[tuple[int, Number, Number]]


class Wheel(NamedTuple):
    number: int
    load: Number
    x: Number
    ordinate: Ordinate | None
    """None off the deck."""


@dataclass(frozen=True)
class Trial:
    """One position of the wheels, which are listed from left to right."""

    wheels: tuple[Wheel, ...]
    leading: Wheel | None = None
    """The wheel that was put on a corner of the line."""
    curve: Curve = ()
    """Otherwise the effect is stationary here, and this gives it in terms of the place of the leftmost wheel."""

    @cached_property
    def value(self) -> Number:
        return total(wheel.load * wheel.ordinate.value for wheel in self.wheels if wheel.ordinate)

    @property
    def is_reversed(self) -> bool:
        return self.wheels[0].number != 1


@dataclass(frozen=True)
class Cover:
    """A uniform load on some parts of the line."""

    intensity: Number
    parts: tuple[Piece, ...]
    start: Number | None = None
    """The left end of a load of fixed length, which may be off the deck."""

    @cached_property
    def value(self) -> Number:
        return self.intensity * total(part.area for part in self.parts)

    @property
    def strips(self) -> list[tuple[Number, Number]]:
        """The two ends of each unbroken length of it."""
        joined: list[tuple[Number, Number]] = []
        for part in self.parts:
            joined.append((joined.pop()[0] if joined and joined[-1][1] == part.start else part.start, part.stop))
        return joined


@dataclass(frozen=True)
class Loading:
    trial: Trial | None = None
    covers: tuple[Cover, ...] = ()

    @property
    def wheels(self) -> tuple[Wheel, ...]:
        return self.trial.wheels if self.trial else ()

    @property
    def value(self) -> Number:
        return total(part.value for part in (self.trial, *self.covers) if part)


def wheel_trials(line: Line, moving: Moving, sign: int, order: Order) -> list[Trial]:
    """Every position at which the effect can peak, of those that give the sign sought."""
    if not moving.wheels or not (line.of_sign(sign, order) or line.cut is not None):
        return []
    trials = []
    for train in moving.trains:
        for knot in _corners(line, sign, order):
            trials += [_on_corner(line, train, index, knot, sign, order) for index in range(len(train))]
        if not line.is_straight:
            trials += _stationary(line, train, sign, order)
    return [trial for trial in trials if order.sign(trial.value) == sign]


def _corners(line: Line, sign: int, order: Order) -> Iterator[Number]:
    """The jumps, and the kinks that point the way sought. At any other, moving the wheels one way gains."""
    off = Piece(ZERO, ZERO, ())
    # With one slope throughout, the wheels gain by rolling one way until one of them meets a jump.
    one_slope = line.is_straight and len({piece.slope(ZERO) for piece in line.pieces}) == 1
    for knot, (left, right) in zip(line.knots, pairwise((off, *line.pieces, off))):
        jumps = left.at(knot) != right.at(knot) or knot == line.cut
        if jumps or (not one_slope and order.sign(left.slope(knot) - right.slope(knot)) == sign):
            yield knot


def _on_corner(line: Line, train: Train, index: int, knot: Number, sign: int, order: Order) -> Trial:
    """The best of dead exactly there, a hair to the left, and a hair to the right."""
    places = [knot + offset - train[index][2] for *_, offset in train]
    choices = [line.ordinates(x, order) for x in places]

    def chosen(x: Number, ordinates: list[Ordinate], shift: int) -> Ordinate | None:
        if not ordinates or (shift and x == line.knots[0 if shift < 0 else -1]):
            return None
        return ordinates[-1 if (shift or order.sample.sign(ordinates[-1].value - ordinates[0].value) * sign) > 0 else 0]

    def shifted(shift: int) -> Trial:
        wheels = [Wheel(n, load, x, chosen(x, own, shift)) for (n, load, _), x, own in zip(train, places, choices)]
        return Trial(tuple(wheels), wheels[index])

    return order.greatest(map(shifted, (0, -1, 1)), lambda trial: trial.value * sign)


def _stationary(line: Line, train: Train, sign: int, order: Order) -> Iterator[Trial]:
    offsets = [offset for *_, offset in train]
    for x, curve in _peaks(line, offsets, partial(effect_of_wheels, line, train, order), sign, order):
        wheels = (Wheel(n, load, x + d, next(iter(line.ordinates(x + d, order)), None)) for n, load, d in train)
        yield Trial(tuple(wheels), curve=curve)


def effect_of_wheels(line: Line, train: Train, order: Order, near: Number) -> Number:
    """In terms of `X`, the place of the leftmost wheel, while each stays on the piece that it has at `near`."""
    pieces = (line.piece_at(near + offset, 1, Order.at_sample(order.sample)) for *_, offset in train)
    return total(load * piece.at(X + offset) for (_, load, offset), piece in zip(train, pieces) if piece)


def area_covered(line: Line, length: Number, order: Order, near: Number) -> Number:
    """Likewise, for a load that runs from `X` to `X + length`."""
    return line.area_to(X + length, near + length, order) - line.area_to(X, near, order)


def _stops(line: Line, offsets: Sequence[Number], order: Order) -> list[Number]:
    return order.ascending(knot - offset for knot in line.knots for offset in offsets)


def _peaks(
    line: Line, offsets: Sequence[Number], effect: Callable[[Number], Number], sign: int, order: Order
) -> Iterator[tuple[Number, Curve]]:
    """The smooth peaks of an effect that is a polynomial in the position between one stop and the next."""
    for start, stop in pairwise(_stops(line, offsets, order)):
        curve = curve_of(effect((start + stop) / 2))
        slope = derivative(curve)
        level = [start] if len(slope) > 1 and not value_at(slope, start) else []
        for x in level + roots(slope, start, stop, order):
            if order.sample.sign(value_at(derivative(slope), x)) != sign:
                yield x, curve


def covers(line: Line, moving: Moving, sign: int, order: Order) -> list[Cover]:
    """The positions at which the effect of the uniform load peaks with the sign sought."""
    if moving.udl is None or not (parts := line.of_sign(sign, order)):
        return []
    if moving.length is None:
        return [Cover(moving.udl, tuple(parts))]
    length, areas = moving.length, []
    if line.is_triangle and order.compare(length, span := line.knots[2] - line.knots[0]) < 0:
        # The crest divides the load as it divides the base. In symbols, this needs fewer conditions than the search.
        start = line.knots[1] - (line.knots[1] - line.knots[0]) * length / span
        return [Cover(moving.udl, tuple(line.between(start, start + length, order)), start)]
    for start, stop in pairwise(_stops(line, (ZERO, length), order)):
        curve = curve_of(area_covered(line, length, order, (start + stop) / 2))
        areas += [(x, value_at(curve, x) * sign) for x in (start, *roots(derivative(curve), start, stop, order))]
    heights = [ZERO, *(area for _, area in areas), ZERO]
    return [
        Cover(moving.udl, tuple(line.between(x, x + length, order)), x)
        for (x, area), before, after in zip(areas, heights, heights[2:])
        if order.sample.sign(area - before) > 0 and order.sample.sign(area - after) >= 0 and order.sign(area) > 0
    ]


def worst(line: Line, moving: Moving, sign: int, order: Order) -> Loading:
    return worst_of(wheel_trials(line, moving, sign, order), covers(line, moving, sign, order), sign, order)


def worst_of(trials: Sequence[Trial], spreads: Sequence[Cover], sign: int, order: Order) -> Loading:
    return Loading(
        order.greatest(trials, lambda trial: trial.value * sign) if trials else None,
        (order.greatest(spreads, lambda cover: cover.value * sign),) if spreads else (),
    )
