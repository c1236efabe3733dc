"""A section's outline in floating point, and integration round it. This shares nothing with the method of parts."""

from __future__ import annotations

from cmath import rect
from collections.abc import Callable, Iterator, Sequence
from math import sin, sqrt, tau
from typing import NamedTuple

from tutor.algebra.number import Number
from tutor.algebra.roots import root_between
from tutor.algebra.sample import Sample
from tutor.model.section import Section

Loop = list[complex]
"""Corners as x + iy, where y is the depth below the top."""


class Moments(NamedTuple):
    area: float
    first: float
    second: float
    """Both about the top."""

    def less(self, other: Moments) -> Moments:
        return Moments(*(a - b for a, b in zip(self, other)))

    def first_about(self, level: float) -> float:
        return self.first - self.area * level

    def second_about(self, level: float) -> float:
        return self.second - 2 * self.first * level + self.area * level**2


def loops_of(section: Section, sample: Sample, sides: int = 720) -> list[Loop]:
    """The outside, and then any hole."""
    if section.is_round:
        # Polygons of the same areas as the circles have their other properties to nine figures.
        swell, centre = sqrt(tau / sides / sin(tau / sides)), 0.5j * sample(section.depth)
        radii = (sample(diameter) / 2 * swell for diameter in (section.depth, section.bore) if diameter)
        return [[centre + rect(r, tau * (i + 0.5) / sides) for i in range(sides)] for r in radii]
    if section.points:
        left = min((p.x for p in section.points), key=lambda x: x.at(sample.values))
        top = max((p.y for p in section.points), key=lambda y: y.at(sample.values))
        return [[complex(sample(p.x - left), sample(top - p.y)) for p in section.points]]
    if "tf" in section.sizes:
        return _flanged(section.shape, **{name: sample(size) for name, size in section.sizes.items()})

    def corner(width: Number, level: Number) -> complex:
        return complex(sample(width) / 2, sample(level))

    return [_mirrored([c for s in section.strips for c in (corner(s.upper, s.top), corner(s.lower, s.bottom))])]


def _flanged(shape: str, b: float, d: float, tf: float, tw: float) -> list[Loop]:
    top, foot, bottom = 1j * tf, 1j * (d - tf), 1j * d
    if shape == "box":
        return [_mirrored([b / 2, b / 2 + bottom]), _mirrored([b / 2 - tw + top, b / 2 - tw + foot])]
    if shape == "channel":
        return [[0, b, b + top, tw + top, tw + foot, b + foot, b + bottom, bottom]]
    lower = [tw / 2 + bottom] if shape == "T" else [tw / 2 + foot, b / 2 + foot, b / 2 + bottom]
    return [_mirrored([b / 2, b / 2 + top, tw / 2 + top, *lower])]


def _mirrored(right: Sequence[complex]) -> Loop:
    return [*map(complex, right), *(-complex(p).conjugate() for p in reversed(right))]


def sides_of(loop: Loop) -> Iterator[tuple[complex, complex]]:
    return zip(loop, [*loop[1:], *loop[:1]])


def crossing(a: complex, b: complex, level: float) -> complex:
    return a + (b - a) * (level - a.imag) / (b.imag - a.imag)


def above(loop: Loop, level: float) -> Loop:
    kept = []
    for a, b in sides_of(loop):
        if a.imag <= level:
            kept.append(a)
        if (a.imag <= level) != (b.imag <= level):
            kept.append(crossing(a, b, level))
    return kept


class Outline:
    def __init__(self, section: Section, sample: Sample) -> None:
        self.loops, self.depth = loops_of(section, sample), sample(section.depth)
        self.whole = self.above(2 * self.depth)
        self.centroid = self.whole.first / self.whole.area

    def above(self, level: float) -> Moments:
        outside, *holes = (_moments(above(loop, level)) for loop in self.loops)
        return outside.less(holes[0]) if holes else outside

    def level_where(self, rising: Callable[[float], float]) -> float:
        """The level at which a rising function passes zero."""
        return root_between(rising, 0.0, self.depth)

    def properties(self) -> dict[str, float]:
        """Under the names of the results."""
        whole, inertia = self.whole, self.whole.second_about(self.centroid)
        elastic = inertia / max(self.centroid, self.depth - self.centroid)
        axis = self.level_where(lambda level: 2 * self.above(level).area - whole.area)
        plastic = whole.first_about(axis) - 2 * self.above(axis).first_about(axis)
        found = {"A": whole.area, "y_c": self.centroid, "I": inertia, "Z": elastic}
        return found | {"y_p": axis, "Z_p": plastic, "S": plastic / elastic}


def _moments(loop: Loop) -> Moments:
    """By Green's theorem, whichever way the loop runs."""
    area = first = second = 0.0
    for a, b in sides_of(loop):
        p, q = a.imag, b.imag
        cross = a.real * q - b.real * p
        area, first, second = area + cross, first + cross * (p + q), second + cross * (p * p + p * q + q * q)
    sign = -1 if area < 0 else 1
    return Moments(sign * area / 2, sign * first / 6, sign * second / 12)
