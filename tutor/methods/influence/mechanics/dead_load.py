"""Loads that stay where they are, as weights on the deck."""

from __future__ import annotations

from dataclasses import dataclass

from tutor.algebra.number import ZERO, Number
from tutor.methods.influence.mechanics.line import Line, Piece
from tutor.methods.influence.mechanics.order import Order
from tutor.methods.influence.mechanics.placing import Cover, Loading, Trial, Wheel


@dataclass(frozen=True)
class DeadLoad:
    points: tuple[tuple[Number, Number], ...] = ()
    """Each downward load, and its x."""
    strips: tuple[tuple[Number, Number, Number], ...] = ()
    """Each downward intensity, and the x at either end of it."""

    def __bool__(self) -> bool:
        return bool(self.points or self.strips)

    def intensity(self, first: Number, last: Number) -> Number | None:
        """If it is the same all the way between these ends."""
        steps = {first: ZERO}
        for size, start, stop in self.strips:
            steps[start] = steps.get(start, ZERO) + size
            steps[stop] = steps.get(stop, ZERO) - size
        steps.pop(last, None)
        intensity = steps.pop(first)
        return None if self.points or any(steps.values()) else intensity

    def on(self, line: Line, side: int, order: Order) -> Loading:
        """A load at the joint counts as being to the left of a section on its right `side`, and the other way round."""
        wheels = (Wheel(0, load, x, line.ordinates(x, order)[0 if side >= 0 else -1]) for load, x in self.points)
        parts: dict[Number, list[Piece]] = {}
        for load, start, stop in self.strips:
            parts.setdefault(load, []).extend(line.between(start, stop, order))
        spread = (Cover(load, tuple(own)) for load, own in parts.items())
        return Loading(Trial(tuple(wheels)) if self.points else None, tuple(spread))
