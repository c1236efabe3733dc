"""How a mechanism's movement passes from one rigid part to the next."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from tutor.algebra.number import Number
from tutor.methods.plastic.mechanics.mechanism import Mechanism, Piece
from tutor.model.geometry import AXES, Vector

_LONGEST_NAME = 8


@dataclass(eq=False)
class Body:
    """Pieces that move as one."""

    turn: Number
    drift: Vector
    """The movement that it would give a point at the origin."""
    points: dict[str, Vector] = field(default_factory=dict)
    pieces: list[Piece] = field(default_factory=list)

    @property
    def name(self) -> str:
        """Its points; or if they are many, the first and the last."""
        first, *between, last = self.points
        joiner = "" if all(len(point) == 1 for point in self.points) else "-"
        whole = joiner.join((first, *between, last))
        return whole if len(whole) <= _LONGEST_NAME else f"{first}-{last}"

    @property
    def centre(self) -> Vector | None:
        """Its instantaneous centre. One that only slides has none."""
        return self.drift.right * self.turn.inverse() if self.turn else None

    @property
    def pivot(self) -> str | None:
        """That of its own points about which it turns."""
        return next((name for name, place in self.points.items() if not self.shift(place)), None)

    @property
    def axis(self) -> str | None:
        """`x` or `y`, if it is one straight line that runs that way."""
        runs = [piece.member.run for piece in self.pieces]
        first = next(iter(self.points.values()))
        for axis, way in AXES.items():
            if not any(v.moment_of(way) for v in (*runs, *(place - first for place in self.points.values()))):
                return axis
        return None

    @property
    def fulcrum(self) -> str | None:
        """A point that stays still or, if the body is straight, only moves along it."""
        if self.pivot or not self.axis:
            return self.pivot
        across = AXES[self.axis].right
        return next((name for name, place in self.points.items() if not self.shift(place).dot(across)), None)

    def shift(self, place: Vector) -> Vector:
        return self.drift + place.right * self.turn


Link = tuple[Body | None, str, Body]
"""A body, after the earlier one and the point by which that moves it."""


def bodies(mechanism: Mechanism) -> list[Body]:
    """Those that move."""
    found: dict[tuple[Number, Vector], Body] = {}
    for piece in (piece for piece in mechanism.every_piece if piece.moves and piece.start != piece.stop):
        ends = [mechanism.frame.position(piece.member, place) for place in (piece.start, piece.stop)]
        drift = piece.shift - ends[0].right * piece.turn
        body = found.setdefault((piece.turn, drift), Body(piece.turn, drift))
        named = list(zip(piece.points, ends))
        if piece.points[0] not in body.points and piece.points[1] == next(iter(body.points), None):
            body.points = dict(named) | body.points
        body.points |= named
        body.pieces.append(piece)
    return list(found.values())


def links(parts: list[Body], first: Body) -> Iterator[Link]:
    """Each of the other bodies, with an earlier one and the point by which that moves it, if there is such a one."""
    known, waiting = [first], [body for body in parts if body is not first]
    while waiting:
        joined = (
            (earlier, point, body)
            for earlier in known
            for body in waiting
            for point, place in body.points.items()
            if point in earlier.points and body.shift(place) and body.shift(place) == earlier.shift(place)
        )
        link: Link = min(joined, key=needs_centre, default=None) or (None, "", waiting[0])
        yield link
        known.append(link[2])
        waiting.remove(link[2])


def needs_centre(link: Link) -> bool:
    """Whether it takes an instantaneous centre to follow."""
    _, point, body = link
    return bool(body.turn) and body.fulcrum in (None, point)


def awkward_links(parts: list[Body], first: Body) -> int:
    return sum(map(needs_centre, links(parts, first)))
