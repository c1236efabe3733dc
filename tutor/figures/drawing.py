"""A drawing as data. Points are complex numbers, in printer's points, with y up."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from tutor.notation.inline import Run

PAGE_WIDTH = 470.0
PAGE_HEIGHT = 600.0
SCRIPT_SIZE = 0.72


@dataclass(frozen=True)
class Pen:
    colour: str = "#000000"
    width: float = 0.7
    dash: str = ""
    fill: str = "none"


MEMBER = Pen(width=2.0)
AXIS = Pen(width=1.3)
THIN = Pen()
HOLLOW = Pen(fill="#ffffff")
SOLID = Pen(fill="#000000")
GHOST = Pen("#909090", 1.2)
DIMENSION = Pen("#555555", 0.45)
GUIDE = Pen("#777777", 0.5, "3 2")
LOAD = Pen("#b3261e", 1.2)
SPREAD = Pen("#b3261e", 0.6)
FORCE = Pen("#1b6b3a", 1.1)
SHAPE = Pen("#174a9c", 1.5)
PIN = replace(HOLLOW, colour=SHAPE.colour)
"""A hinge in a displaced shape."""
CHORD = Pen("#174a9c", 1.0, "4 2.5")


class Path(NamedTuple):
    points: tuple[complex, ...]
    pen: Pen
    closed: bool = False


class Circle(NamedTuple):
    centre: complex
    radius: float
    pen: Pen


class Label(NamedTuple):
    centre: complex
    runs: tuple[Run, ...]
    colour: str
    size: float
    turned: bool = False
    """Whether it reads upwards."""

    @property
    def half(self) -> complex:
        """From its centre to a corner."""
        ems = sum(_advance(c) * (SCRIPT_SIZE if run.level else 1) for run in self.runs for c in run.text)
        height = 1.2 if any(run.level for run in self.runs) else 0.95
        return (complex(height, ems) if self.turned else complex(ems, height)) * self.size / 2


Shape = Path | Circle | Label


def _advance(character: str) -> float:
    if character in " .,'()Iijl":
        return 0.36
    return 1.0 if character in "MW" else 0.8 if character.isupper() or character in "mw+−=×√" else 0.52


def corners(shape: Shape) -> Sequence[complex]:
    if isinstance(shape, Path):
        return shape.points
    half = shape.half if isinstance(shape, Label) else complex(shape.radius, shape.radius)
    return shape.centre - half, shape.centre + half


def bounds(shapes: Iterable[Shape]) -> tuple[complex, complex]:
    points = [point for shape in shapes for point in corners(shape)]
    xs, ys = [p.real for p in points], [p.imag for p in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


@dataclass(frozen=True)
class Drawing:
    shapes: tuple[Shape, ...]
    omitted: int = 0
    """How many labels found no room."""

    @cached_property
    def box(self) -> tuple[complex, complex]:
        low, high = bounds(self.shapes)
        return low - (3 + 3j), high + (3 + 3j)

    @property
    def size(self) -> complex:
        low, high = self.box
        return high - low

    @property
    def printed_size(self) -> complex:
        """Reduced, if need be, to fit a page."""
        size = self.size
        return size * min(1, PAGE_WIDTH / size.real, PAGE_HEIGHT / size.imag)

    def moved(self, by: complex) -> Drawing:
        shapes = (
            s._replace(points=tuple(p + by for p in s.points))
            if isinstance(s, Path)
            else s._replace(centre=s.centre + by)
            for s in self.shapes
        )
        return replace(self, shapes=tuple(shapes))


def rows_of(panels: Iterable[Drawing], gap: float = 16) -> list[list[Drawing]]:
    """As many to a row as the page takes."""
    rows: list[list[Drawing]] = []
    for panel in panels:
        if not rows or sum(own.size.real + gap for own in rows[-1]) + panel.size.real > PAGE_WIDTH * 1.04:
            rows.append([])
        rows[-1].append(panel)
    return rows


def in_rows(panels: Iterable[Drawing], gap: float = 16) -> list[Drawing]:
    """Small drawings side by side, each row as one drawing."""
    joined = []
    for row in rows_of(panels, gap):
        shapes: list[Shape] = []
        left = 0.0
        for panel in row:
            low, high = panel.box
            shapes += panel.moved(left - complex(low.real, (low.imag + high.imag) / 2)).shapes
            left += panel.size.real + gap
        joined.append(Drawing(tuple(shapes), sum(panel.omitted for panel in row)))
    return joined
