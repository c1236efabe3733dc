"""A member with its near end turned, and its far end held in each of the usual ways."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.figures.canvas import Canvas
from tutor.figures.drawing import FORCE, GHOST, HOLLOW, MEMBER, SHAPE, THIN, Drawing, in_rows
from tutor.notation.inline import Run
from tutor.notation.numerals import Style

_LENGTH, _SLOPE = 96.0, 0.6
_SHAPES = {"fixed": (0, 0), "pinned": (-0.5, 0), "guided": (0, 0.5), "symmetric": (-1, 0), "antisymmetric": (1, 0)}
"""The rotations of the far end and of the chord, as multiples of the near end's."""


def draw_far_ends(far_ends: Sequence[str], sense: int, style: Style) -> list[Drawing]:
    return in_rows((_panel(far_end, sense) for far_end in far_ends), 22)


def _panel(far_end: str, sense: int) -> Drawing:
    canvas, (far, chord) = Canvas(), _SHAPES[far_end]
    down = -1j * sense * _SLOPE * _LENGTH
    curve = [
        _LENGTH * t + down * (chord * t + t * (1 - t) * ((1 - chord) * (1 - t) - (far - chord) * t))
        for t in (i / 30 for i in range(31))
    ]
    canvas.line((0j, _LENGTH + 0j), GHOST)
    canvas.line(curve, SHAPE)
    _pin(canvas, 0j)
    canvas.turn(0j, -1 + 0.4j, sense > 0, FORCE, 12, 130)
    end = curve[-1]
    if far:
        _pin(canvas, end)
        if far_end != "pinned":
            canvas.turn(end, 1 + 0.4j, sense * far > 0, FORCE, 12, 130)
    else:
        wall = end + 5 * bool(chord)
        canvas.line((end - 8j, end + 8j), MEMBER)
        canvas.line((wall - 11j, wall + 11j), THIN)
        for step in range(-11, 9, 4):
            canvas.line((wall + step * 1j, wall + 4 + (step + 4) * 1j), THIN)
        for roller in (4j, -4j) if chord else ():
            canvas.circle(end + 3 + roller, 1.8, HOLLOW)
    canvas.label([Run("A", italic=True)], 4 + 0j, 0.4 + 1j * sense)
    canvas.label([Run("B", italic=True)], end - 6, -0.5 + 1j)
    canvas.label([Run(far_end)], _LENGTH / 2 - (32j if sense > 0 else 12j), -1j)
    top = _LENGTH / 2 + (20j if sense > 0 else 46j)
    canvas.line((top, top), THIN, obstacle=False)  # Gives every panel one height, so that they line up.
    return canvas.finish()


def _pin(canvas: Canvas, place: complex) -> None:
    canvas.line((place, place - 4.5 - 8j, place + 4.5 - 8j), HOLLOW, closed=True)
