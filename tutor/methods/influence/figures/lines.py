"""Influence lines and envelopes, drawn beneath their structure with positive values upwards."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from tutor.algebra.calculus import plotted
from tutor.algebra.number import Number
from tutor.figures.drawing import AXIS, GHOST, HOLLOW, LOAD, PIN, SHAPE, THIN, Drawing, Pen
from tutor.figures.scene import Scene
from tutor.figures.supports import draw_supports
from tutor.methods.influence.figures.structure import across, deck_scene, draw_strip, draw_subject, level
from tutor.methods.influence.mechanics.line import Line, Ordinate, Piece
from tutor.methods.influence.mechanics.placing import Loading
from tutor.model import units
from tutor.model.influence import Effect
from tutor.model.problem import Problem
from tutor.notation.inline import Run
from tutor.notation.numerals import Style

_PALE = Pen("none", fill="#e0e9f8")
_COVERED = Pen("none", fill="#f3c9c4")
_LEAST = Pen("#1b6b3a", 1.5)
_STEPS = 24
_OFF_DECK = 45
"""How far beyond the deck, in points, a load is still drawn."""

_Point = tuple[float, float]


def _points(scene: Scene, piece: Piece) -> list[_Point]:
    return plotted(piece.curve, piece.start, piece.stop, scene.sample, _STEPS)


class _Axes:
    """Room for a graph below everything drawn so far, or on the line `base`."""

    def __init__(self, scene: Scene, points: Sequence[_Point], height: float, base: float | None = None) -> None:
        self.scene = scene
        high, low = max(0, *(y for _, y in points)), min(0, *(y for _, y in points))
        self.gain = height / max(high, -low, (high - low) / 1.4) if high > low else 0.0
        self.base = scene.place_labels()[0].imag - 20 - high * self.gain if base is None else base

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
                    scene.label(text, top, sign * 1j + 0.5 * side, pen, optional=optional, size=8.5)


def _whole(scene: Scene, line: Line) -> list[_Point]:
    return [p for piece in line.pieces for p in _points(scene, piece)]


def draw_line(
    problem: Problem, effect: Effect, label: str, line: Line, ordinates: Sequence[Ordinate], style: Style
) -> list[Drawing]:
    scene = deck_scene(problem, style)
    draw_subject(scene, effect, label)
    axes = _Axes(scene, points := _whole(scene, line), 52)
    axes.fill(points, _PALE)
    axes.trace(points, SHAPE)
    axes.mark((o for o in ordinates if o.x in line.knots), SHAPE, len(line.knots) > 12)
    axes.mark((o for o in ordinates if o.x not in line.knots), SHAPE, True)
    return [scene.finish()]


def draw_released(problem: Problem, effect: Effect, label: str, line: Line, style: Style) -> list[Drawing]:
    """Müller-Breslau's displaced shape, on the supports that are left."""
    assert problem.influence and effect.at is not None
    scene = deck_scene(problem, style)
    released = effect.joint if effect.of == "reaction" else None
    draw_supports(scene, [joint for joint in scene.joints if joint != released])
    scene.draw_members(GHOST)
    axes = _Axes(scene, _whole(scene, line), 24, level(scene))
    hinges = [problem.structure.joints[end.near].x for end, kind in problem.structure.releases if kind == "moment"]
    for piece in line.pieces:
        scene.line([axes.at(*p) for p in _points(scene, piece)], SHAPE)
    section = scene.sample(effect.at)
    heights = [
        scene.sample(p.at(effect.at)) for p in line.pieces if scene.sample(p.start) <= section <= scene.sample(p.stop)
    ]
    for piece in line.pieces:
        for x in (x for x in (piece.start, piece.stop) if x in hinges or (effect.of == "moment" and x == effect.at)):
            scene.circle(axes.at(scene.sample(x), scene.sample(piece.at(x))), 2.5, PIN)
    if effect.of != "moment":
        low, high = (
            (0, 1)
            if released
            else (heights[0], heights[-1])
            if len(heights) > 1
            else sorted((heights[0], heights[0] - effect.side))
        )
        scene.arrow(axes.at(section, low), axes.at(section, high), replace(LOAD, width=0.8), 4.5)
        scene.label([Run("1")], axes.at(section, low + 0.65), -1, LOAD)
    if not effect.joint:
        scene.name_point(label, axes.at(section), 0.4 - 1j, SHAPE)
    scene.name_joints(rank=2)
    return [scene.finish()]


def draw_placed(
    problem: Problem, effect: Effect, label: str, line: Line, loading: Loading, style: Style
) -> list[Drawing]:
    """The loads stand on the beam, or for a truss on a line that stands for its deck."""
    assert problem.influence and problem.influence.moving
    scene, moving = deck_scene(problem, style), problem.influence.moving
    left, right = (across(scene, line.knots[i]) for i in (0, -1))
    if scene.bars:
        deck = 0j
        scene.line((left + deck, right + deck), AXIS)
        for joint in problem.influence.deck:
            scene.circle(scene.at(joint).real + deck, 2, HOLLOW)
            scene.name_point(joint, scene.at(joint).real - 2j, -1j)
    else:
        deck = level(scene) * 1j
        for joint in scene.joints:
            scene.taken[joint].append(1j)
        draw_subject(scene, effect, label)
    for cover in loading.covers:
        spans = [(across(scene, start), across(scene, stop)) for start, stop in cover.strips]
        if cover.start is not None and moving.length:
            ends = across(scene, cover.start), across(scene, cover.start + moving.length)
            spans = [(max(ends[0], left - _OFF_DECK), min(ends[1], right + _OFF_DECK))]
        tops = [draw_strip(scene, a + deck + 1.5j, b + deck + 1.5j) for a, b in spans]
        anchors = [top + shift for shift in (0, -25, 25, -55, 55) for top in tops]
        scene.label(scene.amount(cover.intensity, units.INTENSITY), anchors, 1j, LOAD, rank=2, size=9)
    for wheel in loading.wheels:
        place = across(scene, wheel.x) + deck + (2 * wheel.ordinate.side if wheel.ordinate else 0)
        if left - _OFF_DECK <= place.real <= right + _OFF_DECK:
            pen, tail = LOAD if wheel.ordinate else GHOST, place + (34j if loading.covers else 26j)
            scene.arrow(tail, place + 1.5j, pen)
            scene.label(scene.amount(wheel.load), tail, 1j, pen, optional=len(loading.wheels) > 8, size=8.5)
    axes = _Axes(scene, points := _whole(scene, line), 44)
    axes.fill(points, _PALE)
    parts = [part for cover in loading.covers for part in cover.parts]
    for part in parts:
        axes.fill(_points(scene, part), _COVERED)
    axes.trace(points, SHAPE)
    marked = [wheel.ordinate for wheel in loading.wheels if wheel.ordinate]
    marked += [Ordinate(x, 0, part.at(x)) for part in parts for x in (part.start, part.stop)]
    axes.mark({(o.x, o.value): o for o in reversed(marked)}.values(), LOAD, len(marked) > 8)
    return [scene.finish()]


def draw_envelopes(
    problem: Problem, rows: Sequence[tuple[Effect, Number, Number]], critical: Sequence[Effect], style: Style
) -> list[Drawing]:
    """Each row is a section with its greatest and least value."""
    scene = deck_scene(problem, style)
    draw_subject(scene, Effect("reaction"), "")
    sections = [(effect, effect.at, values) for effect, *values in rows if effect.at is not None]
    curves = [[(scene.sample(x), scene.sample(values[i])) for _, x, values in sections] for i in (0, 1)]
    axes = _Axes(scene, [*curves[0], *curves[1]], 60)
    scene.line([axes.at(*p) for p in (*curves[0], *curves[1][::-1])], _PALE, closed=True, obstacle=False)
    for index, (points, pen) in enumerate(zip(curves, (SHAPE, _LEAST))):
        if any(y for _, y in points):
            axes.trace(points, pen)
        peak = (max, min)[index](y for _, y in points)
        marked = {
            (x, values[index]): Ordinate(x, effect.side, values[index])
            for (effect, x, values), (_, y) in zip(sections, points)
            if (effect in critical and y == peak) or effect.joint in problem.structure.supports
        }
        axes.mark(marked.values(), pen)
    return [scene.finish()]
