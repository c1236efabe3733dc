"""A surface to draw on, which places its labels last so that they touch nothing."""

from __future__ import annotations

from cmath import rect
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from math import radians
from typing import NamedTuple

from tutor.figures.drawing import DIMENSION, THIN, Circle, Drawing, Label, Path, Pen, Shape, bounds
from tutor.figures.obstacles import Obstacles
from tutor.mechanics.plane import unit
from tutor.notation.inline import Run, runs
from tutor.notation.layout import lay_out
from tutor.notation.numerals import Style
from tutor.notation.spelling import spell
from tutor.notation.terms import Term

TEXT_SIZE = 9.5
_CLEARANCE = 1.4 + 1.2j
_WORD_GAP = 3
"""More between two labels on a level, which would otherwise read as one."""
_NEEDS_LEADER = 15
_TRIALS = sorted(
    ((gap, turn) for gap in (2.5, 5, 8, 12, 17, 24, 32, 42) for turn in (0, 25, -25, 50, -50, 90, -90, 130, -130, 180)),
    key=lambda trial: trial[0] + abs(trial[1]) / 9 + 10 * (trial[0] > _NEEDS_LEADER),
)


_LAST_RESORTS = [(gap, turn) for gap in range(20, 160, 10) for step in range(0, 181, 15) for turn in (step, -step)]


class _Request(NamedTuple):
    label: Label
    anchors: Sequence[complex]
    direction: complex
    rank: int
    optional: bool
    suits: Callable[[complex], bool] | None


def lettering(style: Style, *parts: Term | str) -> list[Run]:
    return [run for p in parts for run in ([Run(p)] if isinstance(p, str) else runs(lay_out(spell(p, style))))]


class Canvas:
    def __init__(self) -> None:
        self.shapes: list[Shape] = []
        self._obstacles = Obstacles()
        self._waiting: list[_Request] = []
        self._omitted = 0

    def line(self, points: Iterable[complex], pen: Pen, closed: bool = False, obstacle: bool = True) -> None:
        path = Path(tuple(points), pen, closed)
        self.shapes.append(path)
        for a, b in zip(path.points, path.points[1:] + path.points[: int(closed)]) if obstacle else ():
            self._obstacles.add_segment(a, b)

    def keep_clear(self, a: complex, b: complex) -> None:
        self._obstacles.add_segment(a, b)

    def circle(self, centre: complex, radius: float, pen: Pen) -> None:
        self.shapes.append(Circle(centre, radius, pen))
        self._obstacles.add_box(centre - radius * (1 + 1j), centre + radius * (1 + 1j))

    def arrow(self, tail: complex, tip: complex, pen: Pen, head: float = 6.0) -> None:
        way = unit(tip - tail)
        self.line((tail, tip - way * head * 0.8), pen)
        self._head(tip, way, pen, head)

    def turn(
        self, centre: complex, facing: complex, clockwise: bool, pen: Pen, radius: float = 12, sweep: float = 160
    ) -> None:
        """A curved arrow about a centre, with its middle on the side that it is `facing`."""
        sign = -1 if clockwise else 1
        points = [centre + facing * rect(radius, sign * radians(sweep) * (i / 14 - 0.5)) for i in range(15)]
        neck = next(i for i in range(13, 0, -1) if abs(points[-1] - points[i]) > 4 or i == 1)
        self.line(points[: neck + 1], pen)
        self._head(points[-1], unit(points[-1] - points[neck]), pen, 5.5)

    def _head(self, tip: complex, way: complex, pen: Pen, size: float) -> None:
        wings = (tip - way * size * complex(1, side * 0.33) for side in (1, -1))
        self.line((tip, *wings), replace(pen, width=0.3, dash="", fill=pen.colour), closed=True)

    def label(
        self,
        runs: Sequence[Run],
        anchor: complex | Sequence[complex],
        direction: complex,
        pen: Pen = THIN,
        rank: int = 1,
        optional: bool = False,
        size: float = TEXT_SIZE,
        turned: bool = False,
        suits: Callable[[complex], bool] | None = None,
    ) -> None:
        """Asks for a label beside an anchor, or beside any of several. Those of lower rank get first choice.

        If its centre can have no place that `suits`, a leader ties it to the first anchor.
        """
        anchors = anchor if isinstance(anchor, Sequence) else [anchor]
        self._waiting.append(
            _Request(
                Label(0j, tuple(runs), pen.colour, size, turned), anchors, unit(direction) or 1j, rank, optional, suits
            )
        )

    def name_point(
        self, name: str, place: complex, direction: complex, pen: Pen = THIN, rank: int = 1, optional: bool = False
    ) -> None:
        self.label([Run(name, italic=True)], place, direction, pen, rank, optional, size=10.5)

    def dimension(self, points: Sequence[complex], lengths: Sequence[Sequence[Run]], side: complex) -> None:
        """A line ticked at each point, with the lengths between them written on one side."""
        if len(points) < 2:
            return
        way = unit(points[-1] - points[0])
        self.line((points[0], points[-1]), DIMENSION)
        for p in points:
            self.line((p - way * 4j, p + way * 4j), DIMENSION)
            self.line((p - way * (2 + 2j), p + way * (2 + 2j)), DIMENSION)
        for (a, b), length in zip(pairwise(points), lengths):
            self.label(length, (a + b) / 2, side, DIMENSION, size=9)

    def number_panel(self, number: int) -> None:
        """Under everything else."""
        low, high = self.place_labels()
        self.label([Run(f"({number})")], complex((low.real + high.real) / 2, low.imag), -1j)

    def place_labels(self) -> tuple[complex, complex]:
        """Returns the bounds of everything so far."""
        for request in sorted(self._waiting, key=lambda request: request.rank):
            if not self._place(request) and not request.optional:
                self._omitted += not self._place(request, hemmed_in=True)
        self._waiting.clear()
        return bounds(self.shapes)

    def _place(self, request: _Request, hemmed_in: bool = False) -> bool:
        """The leader of a label that is `hemmed_in` may cross another label, which is better than losing a value."""
        half = request.label.half
        for index, (gap, turn) in enumerate(_TRIALS + _LAST_RESORTS):
            if request.optional and gap > _NEEDS_LEADER:
                continue
            way = request.direction * rect(1, radians(turn))
            reach = max(abs(way.real), abs(way.imag))
            for anchor in request.anchors[:1] if request.suits and gap > _NEEDS_LEADER else request.anchors:
                edge = anchor + way * gap
                centre = edge + complex(way.real * half.real, way.imag * half.imag) / reach
                if not self._obstacles.is_clear(centre - half - _CLEARANCE, centre + half + _CLEARANCE):
                    continue
                if gap <= _NEEDS_LEADER and request.suits and not request.suits(centre):
                    continue
                if gap > _NEEDS_LEADER:
                    start = anchor + way * (4 if index < len(_TRIALS) else 10)
                    if not hemmed_in and self._obstacles.crosses_box(start, edge):
                        continue
                    self.line((anchor + way * 1.5, edge - way * 1.5), DIMENSION)
                self.shapes.append(request.label._replace(centre=centre))
                self._obstacles.add_box(centre - half - _WORD_GAP, centre + half + _WORD_GAP)
                return True
        return False

    def finish(self) -> Drawing:
        self.place_labels()
        return Drawing(tuple(self.shapes), self._omitted)
