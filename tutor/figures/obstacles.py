"""Keeping track of what is drawn, so that labels can be put where nothing is."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import product
from math import floor

_CELL = 32


def crosses(a: complex, b: complex, low: complex, high: complex) -> bool:
    """Whether the segment from a to b enters a box, by Liang and Barsky's clipping."""
    if (a.real < low.real > b.real) or (a.real > high.real < b.real):  # Most are wholly to one side.
        return False
    if (a.imag < low.imag > b.imag) or (a.imag > high.imag < b.imag):
        return False
    enter, leave = 0.0, 1.0
    for start, step, least, most in (
        (a.real, b.real - a.real, low.real, high.real),
        (a.imag, b.imag - a.imag, low.imag, high.imag),
    ):
        if abs(step) < 1e-9:
            if not least <= start <= most:
                return False
        else:
            first, second = (least - start) / step, (most - start) / step
            if step < 0:
                first, second = second, first
            enter, leave = first if first > enter else enter, second if second < leave else leave
            if enter > leave:
                return False
    return True


def overlap(low: complex, high: complex, other_low: complex, other_high: complex) -> bool:
    across = low.real < other_high.real and other_low.real < high.real
    return across and low.imag < other_high.imag and other_low.imag < high.imag


class Obstacles:
    def __init__(self) -> None:
        self._segments: dict[tuple[int, int], list[tuple[complex, complex]]] = defaultdict(list)
        self._boxes: dict[tuple[int, int], list[tuple[complex, complex]]] = defaultdict(list)
        self._last: tuple[Callable[[complex, complex, complex, complex], bool], complex, complex] | None = None
        """What was last in the way. The next place tried is close by, and most often meets the same."""

    def add_segment(self, a: complex, b: complex) -> None:
        for cell in _cells(a, b):
            self._segments[cell].append((a, b))

    def add_box(self, low: complex, high: complex) -> None:
        for cell in _cells(low, high):
            self._boxes[cell].append((low, high))

    def is_clear(self, low: complex, high: complex) -> bool:
        if self._last and self._last[0](self._last[1], self._last[2], low, high):
            return False
        for cell in _cells(low, high):
            for other_low, other_high in self._boxes.get(cell, ()):
                if overlap(low, high, other_low, other_high):
                    self._last = overlap, other_low, other_high
                    return False
            for a, b in self._segments.get(cell, ()):
                if crosses(a, b, low, high):
                    self._last = crosses, a, b
                    return False
        return True

    def crosses_box(self, a: complex, b: complex) -> bool:
        return any(crosses(a, b, *box) for cell in _cells(a, b) for box in self._boxes.get(cell, ()))


def _cells(a: complex, b: complex) -> Iterable[tuple[int, int]]:
    x, y, u, v = floor(a.real / _CELL), floor(a.imag / _CELL), floor(b.real / _CELL), floor(b.imag / _CELL)
    if x == u and y == v:
        return ((x, y),)
    return product(range(min(x, u), max(x, u) + 1), range(min(y, v), max(y, v) + 1))
