"""An influence line: one polynomial for each segment of the deck."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from tutor.algebra.calculus import Curve, derivative, integral, value_at
from tutor.algebra.number import ZERO, Number, total
from tutor.methods.influence.mechanics.curves import X, curve_of, roots
from tutor.methods.influence.mechanics.order import Order


@dataclass(frozen=True)
class Piece:
    start: Number
    stop: Number
    curve: Curve

    @property
    def middle(self) -> Number:
        return (self.start + self.stop) / 2

    @property
    def trimmed(self) -> Piece:
        """Without the leading coefficients that particular values have made zero."""
        return Piece(self.start, self.stop, curve_of(self.at(X)))

    def at(self, x: Number) -> Number:
        return value_at(self.curve, x)

    def slope(self, x: Number) -> Number:
        return value_at(derivative(self.curve), x)

    def area_to(self, x: Number) -> Number:
        return value_at(integral(self.curve), x) - value_at(integral(self.curve), self.start)

    @cached_property
    def area(self) -> Number:
        return self.area_to(self.stop)


class Ordinate(NamedTuple):
    x: Number
    side: int
    """-1 or 1 just left or just right of a jump, and 0 elsewhere."""
    value: Number


@dataclass(frozen=True)
class Line:
    pieces: tuple[Piece, ...]
    cut: Number | None = None
    """For a shear, its section. The line rises by 1 there, even at the very end of the beam."""

    @staticmethod
    def joined(pieces: Iterable[Piece], cut: Number | None = None) -> Line:
        """Neighbours with the same equation become one piece."""
        kept: list[Piece] = []
        for piece in pieces:
            same = kept and kept[-1].curve == piece.curve
            kept.append(Piece(kept.pop().start, piece.stop, piece.curve) if same else piece)
        return Line(tuple(kept), cut)

    @cached_property
    def knots(self) -> list[Number]:
        return [self.pieces[0].start, *(piece.stop for piece in self.pieces)]

    @property
    def is_straight(self) -> bool:
        return all(len(piece.curve) <= 2 for piece in self.pieces)

    @property
    def is_triangle(self) -> bool:
        if len(self.pieces) != 2 or not self.is_straight:
            return False
        left, right = self.pieces
        return not (left.at(left.start) or right.at(right.stop)) and left.at(left.stop) == right.at(right.start)

    def piece_at(self, x: Number, side: int, order: Order) -> Piece | None:
        """The piece just to one side of x, or None off the deck."""
        passed = sum((order.sample.sign(x - knot) or side) > 0 for knot in self.knots)
        for knot in self.knots[max(passed - 1, 0) : passed + 1]:
            order.compare(x, knot)
        return self.pieces[passed - 1] if 0 < passed < len(self.knots) else None

    def ordinates(self, x: Number, order: Order) -> list[Ordinate]:
        """Of a load that stands at x: two at a jump, and none off the deck."""
        sides = (-1, 1) if x in self.knots else (1,)
        values = {side: piece.at(x) for side in sides if (piece := self.piece_at(x, side, order))}
        if x == self.cut and len(values) == 1:
            ((side, value),) = values.items()
            values[-side] = value - side
        if len(values) == 2 and values[-1] != values[1]:
            return [Ordinate(x, side, values[side]) for side in sides]
        return [Ordinate(x, 0, value) for value in values.values()][:1]

    def area_to(self, x: Number, near: Number, order: Order) -> Number:
        """From the left end to x, on the piece that holds `near`."""
        behind = total(piece.area for piece in self.pieces if order.sample.sign(near - piece.stop) >= 0)
        piece = self.piece_at(near, 1, Order.at_sample(order.sample))
        return behind + (piece.area_to(x) if piece else ZERO)

    def between(self, start: Number, stop: Number, order: Order) -> list[Piece]:
        """The parts of the line under a load, split where the sign changes."""
        parts = []
        for piece in self.pieces:
            if order.compare(piece.stop, start) > 0 and order.compare(stop, piece.start) > 0:
                a = start if order.compare(start, piece.start) > 0 else piece.start
                b = stop if order.compare(stop, piece.stop) < 0 else piece.stop
                parts += [Piece(p, q, piece.curve) for p, q in pairwise([a, *roots(piece.curve, a, b, order), b])]
        return parts

    def of_sign(self, sign: int, order: Order) -> list[Piece]:
        return [part for part in self.between(self.knots[0], self.knots[-1], order) if order.sign(part.area) == sign]
