"""A plot of moment against curvature, both as multiples of their values at first yield."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from tutor.figures.canvas import Canvas
from tutor.figures.drawing import DIMENSION, GUIDE, SHAPE, THIN, Drawing, Pen
from tutor.notation.inline import Run
from tutor.notation.numerals import Style

_WIDTH, _HEIGHT = 320.0, 140.0
_DOT = Pen(SHAPE.colour, fill=SHAPE.colour)


def _over_yield(letter: str) -> list[Run]:
    return [Run(letter, True), Run("/"), Run(letter, True), Run("y", True, -1)]


def draw_moment_curvature(
    moment: Callable[[float], float], factor: float, marked: Sequence[float], style: Style
) -> list[Drawing]:
    canvas, last = Canvas(), max(marked)

    def at(curvature: float, height: float) -> complex:
        return complex(curvature / last * _WIDTH, height / factor * _HEIGHT)

    for tip, letter in ((_WIDTH + 16 + 0j, "κ"), ((_HEIGHT + 20) * 1j, "M")):
        canvas.arrow(0j, tip, THIN)
        canvas.label(_over_yield(letter), tip, tip)
    for tick in range(int(last) + 1):
        canvas.line((at(tick, 0), at(tick, 0) - 3j), DIMENSION)
        canvas.label([Run(str(tick))], at(tick, 0) - 3j, -1j, size=9)
    canvas.line((at(0, factor), at(last, factor)), GUIDE)
    canvas.line((at(0, 1), at(1, 1), at(1, 0)), GUIDE)
    canvas.label([Run("S", True), Run(f" = {factor:.4g}")], at(0, factor), -1, rank=0, size=9)
    canvas.label([Run("1")], at(0, 1), -1, size=9)
    curvatures = [last ** (step / 30) for step in range(31)]
    canvas.line([0j, *(at(curvature, moment(curvature)) for curvature in curvatures)], SHAPE)
    for curvature in marked:
        canvas.circle(at(curvature, moment(curvature)), 1.8, _DOT)
    canvas.label([Run("first yield")], at(1, 1), 1 - 0.6j, size=9)
    canvas.label([Run("fully plastic")], at(last * 0.85, factor), 1j, size=9)
    return [canvas.finish()]
