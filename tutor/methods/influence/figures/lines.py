"""Influence lines and envelopes, drawn beneath their structure with positive values upwards."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from tutor.algebra.calculus import plotted
from tutor.algebra.number import Number
from tutor.figures.drawing import GHOST, LOAD, SHAPE, THIN, Drawing, Pen
from tutor.figures.scene import Scene
from tutor.figures.supports import draw_supports
from tutor.methods.influence.figures.structure import (
    NARROW,
    WIDTH,
    deck_scene,
    dimension_position,
    draw_deck,
    draw_subject,
    level,
)
from tutor.methods.influence.mechanics.line import Line, Ordinate, Piece
from tutor.model.influence import Effect
from tutor.model.problem import Problem
from tutor.notation.inline import Run
from tutor.notation.numerals import Style
from tutor.notation.terms import Name

PALE = Pen("none", fill="#e0e9f8")
_LEAST = Pen("#1b6b3a", 1.5)
_STEPS = 24
_MOST_IF_NARROW = 7

_Point = tuple[float, float]


def points_of(scene: Scene, piece: Piece) -> list[_Point]:
    return plotted(piece.curve, piece.start, piece.stop, scene.sample, _STEPS)


class Axes:
    """Room for a graph below everything drawn so far, or on the line `base`."""

    def __init__(self, scene: Scene, points: Sequence[_Point], height: float, base: float | None = None) -> None:
        self.scene = scene
        high, low = max(0, *(y for _, y in points)), min(0, *(y for _, y in points))
        self.gain = height / max(high, -low, (high - low) / 1.4) if high > low else 0.0
        self.base = scene.place_labels()[0].imag - 14 - high * self.gain if base is None else base

    def at(self, x: float, y: float = 0) -> complex:
        return complex(x * self.scene.scale, self.base + y * self.gain)

    def fill(self, points: Sequence[_Point], pen: Pen) -> None:
        outline = [self.at(points[0][0]), *(self.at(*p) for p in points), self.at(points[-1][0])]
        self.scene.line(outline, pen, closed=True, obstacle=False)

    def trace(self, points: Sequence[_Point], pen: Pen) -> None:
        self.scene.line([self.at(points[0][0]), *(self.at(*p) for p in points), self.at(points[-1][0])], pen)
        self.scene.line((self.at(points[0][0]), self.at(points[-1][0])), THIN)

    def mark(self, ordinates: Iterable[Ordinate], pen: Pen, optional: bool = False) -> None:
        scene = self.scene
        for x, side, value in ordinates:
            if sign := scene.sample.sign(value):
                foot, top = self.at(scene.sample(x)), self.at(scene.sample(x), scene.sample(value))
                scene.line((foot, top), replace(pen, width=0.5, dash="2 2"))
                if text := scene.short(value):
                    scene.label(text, top, sign * 1j + 0.5 * side, pen, 1 + optional, optional, size=8.5)


def whole(scene: Scene, line: Line) -> list[_Point]:
    return [p for piece in line.pieces for p in points_of(scene, piece)]


def draw_line(
    problem: Problem, effect: Effect, label: str, line: Line, ordinates: Sequence[Ordinate], style: Style
) -> list[Drawing]:
    scene = deck_scene(problem, style, NARROW if len(ordinates) <= _MOST_IF_NARROW else WIDTH, flat=True)
    draw_deck(scene, effect, label)
    axes = Axes(scene, points := whole(scene, line), 36)
    axes.fill(points, PALE)
    axes.trace(points, SHAPE)
    axes.mark((o for o in ordinates if o.x in line.knots), SHAPE, len(line.knots) > 12)
    axes.mark((o for o in ordinates if o.x not in line.knots), SHAPE, True)
    return [scene.finish()]


def draw_primary(
    problem: Problem, x: Name, prop: str, line: Line, deflections: tuple[Name, Name], style: Style
) -> list[Drawing]:
    """The primary structure under a unit force in place of the prop, with its deflections at x and at the prop."""
    scene = deck_scene(problem, style, NARROW)
    draw_supports(scene, [joint for joint in scene.joints if joint != prop])
    scene.draw_members(GHOST)
    axes, place = Axes(scene, points := whole(scene, line), 30, level(scene)), scene.at(prop)
    scene.line([axes.at(*point) for point in points], SHAPE)
    piece = max((piece for piece in line.pieces if len(piece.curve) > 2), key=lambda p: scene.sample(p.stop - p.start))
    at = scene.sample(piece.middle)
    tops = axes.at(at, scene.sample(piece.at(piece.middle))), axes.at(place.real / scene.scale, 1)
    for name, top in zip(deflections, tops):
        scene.line((complex(top.real, place.imag), top), replace(SHAPE, width=0.5, dash="2 2"))
        scene.label(scene.text(name), top, 1j, SHAPE)
    scene.arrow(place - 22j, place - 1.5j, LOAD)
    scene.label([Run("1")], place - 17j, 1, LOAD)
    scene.taken[prop] += [1j, -1j]
    scene.name_joints(rank=2)
    dimension_position(scene, x, tops[0].real, place.imag - 24)
    return [scene.finish()]


def draw_envelopes(
    problem: Problem,
    rows: Sequence[tuple[Effect, Number, Number]],
    critical: Sequence[Effect],
    marked: Sequence[Effect],
    style: Style,
) -> list[Drawing]:
    """Each row is a section with its greatest and least value. Those of `marked` are given where there is room."""
    scene = deck_scene(problem, style)
    draw_subject(scene, Effect("reaction"), "")
    sections = [(effect, effect.at, values) for effect, *values in rows if effect.at is not None]
    curves = [[(scene.sample(x), scene.sample(values[i])) for _, x, values in sections] for i in (0, 1)]
    axes = Axes(scene, [*curves[0], *curves[1]], 52)
    scene.line([axes.at(*p) for p in (*curves[0], *curves[1][::-1])], PALE, closed=True, obstacle=False)
    for index, (points, pen) in enumerate(zip(curves, (SHAPE, _LEAST))):
        if any(y for _, y in points):
            axes.trace(points, pen)
        peak = (max, min)[index](y for _, y in points)
        main, others = dict[object, Ordinate](), []
        for (effect, x, values), (_, y) in zip(sections, points):
            ordinate = Ordinate(x, effect.side, values[index])
            if (effect in critical and y == peak) or effect.joint in problem.structure.supports:
                main[x, values[index]] = ordinate
            elif effect in marked:
                others.append(ordinate)
        axes.mark(main.values(), pen)
        axes.mark((o for o in dict.fromkeys(others) if (o.x, o.value) not in main), pen, True)
    return [scene.finish()]
