"""A cross-section with its dimensions."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import ceil

from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.figures.canvas import Canvas, lettering
from tutor.figures.drawing import DIMENSION, GUIDE, THIN, Drawing, Label, Pen
from tutor.mechanics.plane import unit
from tutor.mechanics.section.outline import Loop, above, crossing, loops_of, sides_of
from tutor.mechanics.section.parts import parts_of
from tutor.model.geometry import Vector
from tutor.model.problem import Problem
from tutor.model.section import Section
from tutor.notation.inline import Run
from tutor.notation.numerals import Style
from tutor.notation.terms import Term, Value

_STEEL = Pen("none", fill="#e3e6ea")
_HOLE = Pen("none", fill="#ffffff")
_EDGE = Pen(width=1.1)
_SLIMMEST = 0.12
"""A section that is flatter or thinner than this is drawn out of proportion."""
_MOST_LAYERS, _MOST_CORNERS = 8, 12
"""More than these are listed beside the drawing, and not marked on it."""


def _extent(loops: Sequence[Loop]) -> tuple[float, float]:
    """The left edge and the width."""
    xs = [p.real for p in loops[0]]
    return min(xs), max(xs) - min(xs)


def is_distorted(section: Section, sample: Sample) -> bool:
    width, depth = _extent(loops_of(section, sample, 12))[1], sample(section.depth)
    return min(width, depth) < _SLIMMEST * max(width, depth)


class SectionView(Canvas):
    """The section's top left corner is at the origin."""

    def __init__(self, section: Section, sample: Sample, style: Style, room: complex) -> None:
        super().__init__()
        self.section, self.sample, self.style = section, sample, style
        self.loops = loops_of(section, sample, 96)
        (self._left, width), depth = _extent(self.loops), sample(section.depth)
        scale = min(room.real / width, room.imag / depth)
        self.width, self.height = width * scale, depth * scale
        if is_distorted(section, sample):
            self.width, self.height = max(self.width, 30), max(self.height, 70)
        self._scales = self.width / width, self.height / depth

    def at(self, place: complex) -> complex:
        return complex((place.real - self._left) * self._scales[0], -place.imag * self._scales[1])

    def level(self, depth: Number) -> complex:
        return -1j * self.sample(depth) * self._scales[1]

    def text(self, *parts: Term | str) -> list[Run]:
        return lettering(self.style, *parts)

    def material(self, level: float) -> list[tuple[complex, complex]]:
        """The segments of a level that lie within the section, from the left."""
        sides = (side for loop in self.loops for side in sides_of(loop))
        cuts = (self.at(crossing(a, b, level)) for a, b in sides if (a.imag <= level) != (b.imag <= level))
        ordered = sorted(cuts, key=lambda place: place.real)
        return list(zip(ordered[::2], ordered[1::2]))

    def draw(self, tint: tuple[Number, Pen, Pen] | None = None) -> None:
        """`tint` is a level, with the fills above and below it."""
        outside, *holes = self.loops
        fills = [(outside, tint[2]), (above(outside, self.sample(tint[0])), tint[1])] if tint else [(outside, _STEEL)]
        for loop, pen in (*fills, *((hole, _HOLE) for hole in holes)):
            self.line(map(self.at, loop), pen, closed=True, obstacle=False)
        for loop in self.loops:
            self.line(map(self.at, loop), _EDGE, closed=True)

    def thickness(self, a: complex, b: complex, size: Number) -> None:
        """Arrows that close on a wall from both sides."""
        way = unit(b - a)
        self.arrow(a - way * 9, a, DIMENSION, 4)
        self.arrow(b + way * 11, b, DIMENSION, 4)
        self.label(self.text(Value(size)), b + way * 11, way, DIMENSION, size=9)

    def dimensions(self, corners: bool = True) -> None:
        """Depths go on the left, so that the right is free for stress blocks."""
        section, sizes = self.section, self.section.sizes
        if section.points:
            self._polygon(corners)
        elif section.shape == "stack":
            self._layers()
        elif "b" in sizes:
            self._overall_width(sizes["b"])
        if "tw" in sizes:
            web = section.strips[1]
            self.thickness(*self.material(self.sample(web.top + web.depth * 3 / 4))[0], sizes["tw"])
        if "t" in sizes:
            centre, way = complex(self.width, -self.height) / 2, unit(1 + 1j)
            inner = self.sample(section.bore / section.depth)
            self.thickness(centre + way * inner * self.width / 2, centre + way * self.width / 2, sizes["t"])
        chained = section.strips[::2] if "tf" in sizes else section.strips * (section.shape == "stack")
        if len(section.strips) > 1 and len(chained) <= _MOST_LAYERS:
            for strip in chained:
                self.dimension(
                    [self.level(level) - 10 for level in (strip.top, strip.bottom)], [self.text(Value(strip.depth))], -1
                )
        left = self.place_labels()[0].real - 10
        self.dimension((left + 0j, left + self.level(section.depth)), [self.text(Value(section.depth))], -1)

    def _layers(self) -> None:
        strips = self.section.strips
        for index, strip in enumerate(strips if len(strips) <= _MOST_LAYERS else ()):
            ((a, b),) = self.material(self.sample(strip.top + strip.depth / 2))
            if index in (0, len(strips) - 1):
                y = 10j if not index else -1j * (self.height + 10)
                self.dimension((a.real + y, b.real + y), [self.text(Value(strip.upper))], y)
            else:
                self.thickness(*self.material(self.sample(strip.top + strip.depth * 3 / 4))[0], strip.upper)

    def _polygon(self, corners: bool) -> None:
        points, places = self.section.points, list(map(self.at, self.loops[0]))
        if corners and len(points) <= _MOST_CORNERS:
            centre = complex(self.width, -self.height) / 2
            for point, place in dict(zip(points, places)).items():
                self.label(self._coordinates(point), place, place - centre, DIMENSION, size=8.5)
            return
        xs = sorted((point.x for point in points), key=self.sample)
        self._overall_width(xs[-1] - xs[0])

    def _overall_width(self, width: Number) -> None:
        """Along the wider of the top and bottom edges."""
        top, bottom = self.section.strips[0].upper, self.section.strips[-1].lower
        edge = -1j * (self.height + 12) if self.sample(bottom) > self.sample(top) else 12j
        self.dimension((edge, edge + self.width), [self.text(Value(width))], edge)

    def _coordinates(self, point: Vector) -> list[Run]:
        return self.text("(", Value(point.x), ", ", Value(point.y), ")")

    def list_unmarked(self) -> None:
        section = self.section
        if len(section.points) > _MOST_CORNERS:
            entries = [self.text("Corners:"), *map(self._coordinates, section.points)]
        elif section.shape == "stack" and len(section.strips) > _MOST_LAYERS:
            sizes = (self.text(Value(strip.upper), " × ", Value(strip.depth)) for strip in section.strips)
            entries = [self.text("Width × depth,"), self.text("from the top:"), *sizes]
        else:
            return
        labels = [Label(0j, tuple(entry), DIMENSION.colour, 8.5) for entry in entries]
        rows, pitch = max(14, ceil(len(labels) / 4)), 2 * max(label.half.real for label in labels) + 6
        left = self.place_labels()[1].real + 10 + pitch / 2
        for index, label in enumerate(labels):
            self.shapes.append(label._replace(centre=complex(left + pitch * (index // rows), -11 * (index % rows))))

    def number_parts(self) -> None:
        parts = parts_of(self.section)
        if not 1 < len(parts) <= _MOST_LAYERS or any(part.sign < 0 for part in parts):
            return
        hair = self.sample(self.section.depth) * 1e-9
        for upper, _ in pairwise(parts):
            higher, lower = (self.material(self.sample(upper.bottom) + way * hair) for way in (-1, 1))
            for a, b in ((a, b) for a in higher for b in lower):
                left, right = max(a[0].real, b[0].real), min(a[1].real, b[1].real)
                if left < right:
                    self.line((complex(x, a[0].imag) for x in (left, right)), GUIDE)
        for number, part in enumerate(parts, 1):
            edge = self.material(self.sample(part.top + part.depth / 2))[-1][1]
            self.label([Run(f"({number})")], edge, 1, THIN, rank=2, size=9)


def draw_shape(section: Section, sample: Sample, numbered: bool, style: Style) -> list[Drawing]:
    view = SectionView(section, sample, style, 170 + 120j if section.points else 150 + 105j)
    view.draw()
    if numbered:
        view.number_parts()
    view.dimensions()
    view.list_unmarked()
    return [view.finish()]


def draw_section(problem: Problem, style: Style) -> list[Drawing]:
    """The problem's section with its dimensions alone, as a question shows it."""
    assert problem.section
    return draw_shape(problem.section, problem.sample, False, style)
