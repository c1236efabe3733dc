"""Structures, moment diagrams and deflected shapes, drawn side by side to one scale."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import inf

from tutor.comparisons.outcome import Outcome
from tutor.figures.deflected_shape import deflect
from tutor.figures.diagrams import Plot, diagram_height, plot_on
from tutor.figures.drawing import PAGE_WIDTH, Drawing, Label
from tutor.figures.panels import extent, frame_scale
from tutor.figures.scene import Scene, scenes
from tutor.figures.structure import draw_structure
from tutor.model.problem import Problem
from tutor.notation.inline import Run
from tutor.notation.numerals import Style

_BEAM, _MOST_SEGMENTS_ABREAST = 175.0, 5
_FRAME, _SHORTEST = 185.0, 40.0
"""In points: the width at which two frames fit a row, and the shortest member that has room for its values."""
_LARGEST_MOVEMENT = 15.0


def _titled(drawing: Drawing, title: str) -> Drawing:
    low, high = drawing.box
    label = Label(
        complex((low + high).real / 2, low.imag - 7),
        (Run(title[0].upper() + title[1:].replace("kani", "Kani")),),
        "#000000",
        9.5,
    )
    return replace(drawing, shapes=(*drawing.shapes, label))


def _views(outcomes: Sequence[Outcome], style: Style) -> list[list[Scene]]:
    """The scenes of each. A long beam keeps the width of the page."""
    views = [scenes(outcome.problem, style) for outcome in outcomes]

    def scale(outcome: Outcome, scene: Scene) -> float:
        if not scene.structure.is_beam:
            abreast = _FRAME / extent(scene).real
            shortest = min(scene.sample(member.length) for member in scene.members)
            return min(frame_scale(scene, 2), abreast if abreast * shortest >= _SHORTEST else inf)
        segments = sum(len(profile.segments) for profile in outcome.profiles.values())
        return _BEAM / extent(scene).real if segments <= _MOST_SEGMENTS_ABREAST else scene.scale

    least = min(scale(outcome, own[0]) for outcome, own in zip(outcomes, views))
    for scene in (scene for own in views for scene in own):
        scene.scale = least
    return views


def draw_structures(problems: Mapping[str, Problem], style: Style) -> list[Drawing]:
    """Smaller than usual, if that lets them stand side by side."""
    for zoom in (0.75, 0.55, 0.85):
        drawings = [_titled(d, title) for title, own in problems.items() for d in draw_structure(own, style, zoom)]
        if all(drawing.size.real < PAGE_WIDTH / 2 - 10 and not drawing.omitted for drawing in drawings):
            break
    return drawings


def draw_compared_moments(outcomes: Mapping[str, Outcome], style: Style) -> list[Drawing]:
    views = _views(list(outcomes.values()), style)
    profiles = [list(outcome.profiles.values()) for outcome in outcomes.values()]
    plots = (Plot(own[0], profile) for own, each in zip(views, profiles) for profile in each)
    largest = max(abs(value) for plot in plots for _, value in plot.values)
    gain = min(diagram_height(own[0]) for own in views) / largest if largest else 0
    return [
        _titled(scene.finish(), title)
        for title, own, each in zip(outcomes, views, profiles)
        for scene in plot_on(own, each, "M", gain=gain)
    ]


def draw_compared_shapes(outcomes: Mapping[str, Outcome], style: Style) -> list[Drawing]:
    """Each outcome must have a deflected shape."""
    shapes = [outcome.deflected for outcome in outcomes.values() if outcome.deflected]
    largest = max(abs(shift) for _, curves in shapes for curve in curves.values() for _, shift in curve)
    drawings = []
    for title, own, (response, curves) in zip(outcomes, _views(list(outcomes.values()), style), shapes):
        deflect(own, curves, response, _LARGEST_MOVEMENT / largest if largest else 0)
        drawings += [_titled(scene.finish(), title) for scene in own]
    return drawings
