"""A substitute frame, its patterns of load, and the envelope of the moments in its beams."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from tutor.algebra.number import Number
from tutor.figures.canvas import Canvas
from tutor.figures.diagrams import MOMENT_PEN
from tutor.figures.drawing import AXIS, GHOST, LOAD, SPREAD, THIN, Drawing, Pen, in_rows
from tutor.figures.plot import Plot
from tutor.figures.scene import Scene
from tutor.figures.structure import draw_structure
from tutor.mechanics.profile import Profile
from tutor.methods.approximate.substitute_frame.frames import Floor, Pattern
from tutor.model.problem import Problem
from tutor.model.structure import End
from tutor.notation.inline import Run
from tutor.notation.numerals import Style

_DEAD = Pen("#777777", 0.5, fill="#dddddd")
_LIVE = replace(SPREAD, fill="#f6dedb")
_PATTERN_WIDTH, _NARROWEST_BAY, _STUB = 180.0, 34.0, 16.0
_ENVELOPE_WIDTH, _ENVELOPE_HEIGHT = 400.0, 52.0


def draw_frame(problem: Problem, style: Style) -> list[Drawing]:
    """Without its loads, which the figure of the problem has."""
    members = tuple(replace(member, loads=()) for member in problem.structure.members)
    return draw_structure(replace(problem, structure=replace(problem.structure, members=members)), style, zoom=0.6)


def draw_patterns(problem: Problem, floor: Floor, patterns: Sequence[Pattern], style: Style) -> list[Drawing]:
    """A block stands for all the loads of its kind on a span."""
    xs = [problem.sample(problem.structure.joints[joint].x) for joint in floor.storey.joints]
    scale = max(_PATTERN_WIDTH, _NARROWEST_BAY * len(floor.beams)) / (xs[-1] - xs[0])
    places = [complex(x * scale) for x in xs]
    panels = []
    for number, pattern in enumerate(patterns, 1):
        canvas = Canvas()
        for span, (a, b) in enumerate(pairwise(places)):
            low = 1 + 4 * floor.has_dead_load(span)
            if floor.has_dead_load(span):
                canvas.line((a + 1j, b + 1j, b + low * 1j, a + low * 1j), _DEAD, closed=True)
            if span in pattern:
                canvas.line((a + low * 1j, b + low * 1j, b + 13j, a + 13j), _LIVE, closed=True)
        canvas.line((places[0], places[-1]), AXIS)
        for joint, place in zip(floor.storey.joints, places):
            for end in floor.building.columns_at(joint):
                rises = problem.sample(problem.structure.joints[end.far].y - problem.structure.joints[joint].y) > 0
                canvas.line((place, place + _STUB * (1.2j if rises else -1j)), AXIS)
            canvas.label([Run(joint, italic=True)], place - 2j, 1 - 1j, THIN, size=8.5)
        canvas.label([Run(f"({number})")], places[0], -1, LOAD)
        panels.append(canvas.finish())
    return in_rows(panels)


def draw_envelope(
    problem: Problem,
    floor: Floor,
    loadings: Sequence[Sequence[Profile]],
    hogging: Mapping[End, Number],
    sagging: Mapping[End, Number],
    style: Style,
) -> list[Drawing]:
    """Each loading has a profile for each beam. `sagging` is by each beam's left end."""
    scene = Scene(problem, style, [profile.member for profile in loadings[0]])
    scene.scale = min(_ENVELOPE_WIDTH, 200 * len(floor.beams)) / sum(scene.sample(b.length) for b in floor.beams)
    spans = [[Plot(scene, profile) for profile in own] for own in zip(*loadings)]
    gain = _ENVELOPE_HEIGHT / max(abs(value) for plots in spans for plot in plots for _, value in plot.values)
    for left, plots in zip(floor.storey.beams, spans):
        for plot in plots:
            plot.gain = gain
        plot, xs = plots[0], sorted({x for own in plots for x, _ in own.values})
        heights = [[_height(own, x) for own in plots] for x in xs]
        bounds = {
            way: [plot.at(x, way * max(0, *(way * h for h in own))) for x, own in zip(xs, heights)] for way in (1, -1)
        }
        outline = [*bounds[1], *reversed(bounds[-1])]
        scene.line(outline, replace(MOMENT_PEN, colour="none"), closed=True, obstacle=False)
        for own in plots:
            scene.line((own.at(*pair) for pair in own.values), replace(GHOST, width=0.4), obstacle=False)
        scene.line(outline, replace(MOMENT_PEN, fill="none"), closed=True)
        if left in sagging and (text := scene.short(sagging[left])):
            peak = max(range(len(xs)), key=lambda n: max(heights[n]))
            scene.label(text, bounds[1][peak], plot.normal, MOMENT_PEN, size=9)
        for end, place, inward in zip(plot.profile.member.ends, (bounds[-1][0], bounds[-1][-1]), (1, -1)):
            if end in hogging and (text := scene.short(hogging[end] * scene.sample.sign(hogging[end]))):
                scene.label(text, place, plot.axis * inward - plot.normal, MOMENT_PEN, size=9)
    scene.draw_members(AXIS)
    for joint in floor.storey.joints:
        scene.name_point(joint, scene.at(joint), spans[0][0].normal, rank=2)
    return [scene.finish()]


def _height(plot: Plot, x: float) -> float:
    (a, first), (b, last) = next(pair for pair in pairwise(plot.values) if pair[1][0] >= x - 1e-9 * abs(x))
    return first + (last - first) * (x - a) / (b - a) if b > a else first
