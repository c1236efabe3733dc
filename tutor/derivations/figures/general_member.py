"""A member with every end displacement and end moment positive, for derivations."""

from __future__ import annotations

from cmath import rect
from math import atan

from tutor.figures.canvas import Canvas
from tutor.figures.drawing import CHORD, DIMENSION, FORCE, GHOST, GUIDE, SHAPE, Drawing
from tutor.notation.inline import Run
from tutor.notation.numerals import Style

_LENGTH, _DROP = 280.0, 34.0
_NEAR, _FAR = 0.62, 0.5


def _name(letter: str, sub: str = "") -> list[Run]:
    return [Run(letter, letter != "Δ"), *([Run(sub, True, -1)] if sub else [])]


def draw_general_member(sense: int, style: Style) -> list[Drawing]:
    canvas, down = Canvas(), -1j * sense
    end, chord = _LENGTH + down * _DROP, _DROP / _LENGTH

    def curve(t: float) -> complex:
        return end * t + down * _LENGTH * t * (1 - t) * ((_NEAR - chord) * (1 - t) - (_FAR - chord) * t)

    def angle(centre: complex, slope: float, radius: float, name: list[Run]) -> None:
        arc = [centre + rect(radius, -sense * atan(slope) * i / 8) for i in range(9)]
        canvas.line(arc, DIMENSION)
        canvas.label(name, arc[4], arc[4] - centre, SHAPE)

    canvas.line((0j, _LENGTH + 0j), GHOST)
    canvas.line((0j, end), CHORD)
    canvas.line((curve(i / 40) for i in range(41)), SHAPE)
    canvas.line((end, end + 62), GUIDE)
    for place, slope, joint, facing in ((0j, _NEAR, "A", -1), (end, _FAR, "B", 1j * -sense)):
        canvas.line((place, place + 62 * (1 + down * slope)), GUIDE)
        angle(place, slope, 40, _name("θ", joint))
        canvas.turn(place, facing, sense > 0, FORCE, 14, 150)
        canvas.label(_name("m", "AB" if joint == "A" else "BA"), place + facing * 14, facing, FORCE)
        canvas.label(_name(joint), place, 0.7 - down, size=10.5)
    angle(0j, chord, 195, _name("ψ"))
    canvas.arrow(_LENGTH + 0j, end, DIMENSION, 4.5)
    canvas.label(_name("Δ"), (_LENGTH + end) / 2 - down * 5, 1)
    above = -down * 26
    canvas.line((above, above + _LENGTH), DIMENSION)
    for place in (above, above + _LENGTH):
        canvas.line((place - 4j, place + 4j), DIMENSION)
    canvas.label(_name("L"), above + _LENGTH / 2, -down, DIMENSION)
    return [canvas.finish()]
