"""The standard loads on a fixed beam, each with the lengths that its formulas use."""

from __future__ import annotations

from collections.abc import Sequence
from string import ascii_lowercase

from tutor.figures.canvas import Canvas
from tutor.figures.drawing import GUIDE, LOAD, MEMBER, SPREAD, THIN, Drawing, in_rows
from tutor.notation.inline import Run
from tutor.notation.numerals import Style

_LENGTH, _HEIGHT = 108.0, 15.0
_SPREAD = {
    "uniform": (0, 1, 1),
    "from_first": (0, 0.4, 1),
    "first_half": (0, 0.5, 1),
    "rising": (0, 1, 0),
    "part_uniform": (0.2, 0.6, 1),
    "part_rising": (0.1, 0.55, 0),
}
"""Where each starts and stops along the span, and its first intensity over its last."""
_LENGTHS: dict[str, dict[float, str]] = {
    "central": {0.5: "L/2", 1: "L/2"},
    "uniform": {1: "L"},
    "from_first": {0.4: "c", 1: "L − c"},
    "first_half": {0.5: "L/2", 1: "L/2"},
    "rising": {1: "L"},
}
"""Each by the place at which it stops."""
_OFF_CENTRE = {0.4: "a", 1: "b"}


def draw_standard_loads(cases: Sequence[str], style: Style) -> list[Drawing]:
    return in_rows((_panel(case, letter) for case, letter in zip(cases, ascii_lowercase)), 12)


def _letters(text: str) -> list[Run]:
    return [Run(character, character.isalpha()) for character in text]


def _panel(case: str, letter: str) -> Drawing:
    canvas, lengths = Canvas(), _LENGTHS.get(case, _OFF_CENTRE)
    canvas.line((0j, _LENGTH + 0j), MEMBER)
    for x, out, joint in ((0.0, -1, "A"), (_LENGTH, 1, "B")):
        canvas.line((x - 8j, x + 8j), THIN)
        for y in range(-8, 8, 4):
            canvas.line((complex(x, y + 4), complex(x + 4 * out, y)), THIN)
        canvas.label(_letters(joint), x + 4 * out + 0j, out)
    place = next(iter(lengths)) * _LENGTH
    if case in _SPREAD:
        _spread(canvas, *_SPREAD[case], is_inner=case.startswith("part"))
    elif case == "couple":
        canvas.turn(place + 0j, 1j, True, LOAD, 9, 200)
        canvas.label([Run("M", True), Run("0", False, -1)], place + 9j, 1j, LOAD)
    else:
        canvas.arrow(place + 22j, place + 1.5j, LOAD)
        canvas.label(_letters("P"), place + 18j, 1, LOAD)
    if case.startswith("part"):
        canvas.line((place + 0j, place - 15j), GUIDE)
    canvas.dimension([x * _LENGTH - 15j for x in (0, *lengths)], [_letters(text) for text in lengths.values()], -1j)
    canvas.label([Run(f"({letter})")], -12 + 26j, 1j)
    canvas.line((_LENGTH / 2 + 38j,) * 2, THIN, obstacle=False)  # Gives every panel one height, so that they line up.
    return canvas.finish()


def _spread(canvas: Canvas, start: float, stop: float, first: float, is_inner: bool) -> None:
    a, b = start * _LENGTH, stop * _LENGTH
    canvas.line((a + 0j, complex(a, first * _HEIGHT), complex(b, _HEIGHT), b + 0j), SPREAD)
    count = round((b - a) / 11)
    for share in (step / count for step in range(count + 1)):
        if (height := (first + (1 - first) * share) * _HEIGHT) > 6:
            canvas.arrow(complex(a + (b - a) * share, height), complex(a + (b - a) * share, 1), SPREAD, 4)
    canvas.label(_letters("w"), complex(b, _HEIGHT), 1 if stop < 1 else 1j, LOAD)
    if is_inner:
        canvas.dimension((a + 22j, b + 22j), [_letters("c")], 1j)
