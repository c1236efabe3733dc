"""Structures, moment diagrams and deflected shapes, drawn side by side to one scale."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import inf

from tutor.comparisons.outcome import Outcome
from tutor.figures.deflected_shape import deflect
from tutor.figures.diagrams import diagram_height, plot_on
from tutor.figures.drawing import PAGE_WIDTH, Drawing, Label, Path, Pen, bounds
from tutor.figures.panels import extent, frame_scale
from tutor.figures.plot import Plot
from tutor.figures.scene import Scene, scenes
from tutor.figures.structure import draw_structure
from tutor.model.problem import Problem
from tutor.notation.inline import Run
from tutor.notation.numerals import Style

_BEAM, _MOST_SEGMENTS_ABREAST = 175.0, 5
_FRAME, _SHORTEST = 176.0, 38.0
"""In points: the width at which two frames fit a row, and the shortest member that has room for its values."""
_LARGEST_MOVEMENT = 15.0


def _titled(panels: Sequence[tuple[str, Drawing]]) -> list[Drawing]:
    """All of one height, so that a joint stands level with the same joint in the next."""
    low, high = bounds(shape for _, drawing in panels for shape in drawing.shapes)
    drawings = []
    for title, drawing in panels:
        middle, words = sum(drawing.box).real / 2, title[0].upper() + title[1:].replace("kani", "Kani")
        top = Path((complex(middle, high.imag),) * 2, Pen("none", 0))
        label = Label(complex(middle, low.imag - 10), (Run(words),), "#000000", 9.5)
        drawings.append(replace(drawing, shapes=(*drawing.shapes, top, label)))
    return drawings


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
        drawings = _titled([(title, d) for title, own in problems.items() for d in draw_structure(own, style, zoom)])
        if all(drawing.size.real < PAGE_WIDTH / 2 - 10 and not drawing.omitted for drawing in drawings):
            break
    return drawings


def draw_compared_moments(outcomes: Mapping[str, Outcome], style: Style) -> list[Drawing]:
    views = _views(list(outcomes.values()), style)
    profiles = [list(outcome.profiles.values()) for outcome in outcomes.values()]
    plots = (Plot(own[0], profile) for own, each in zip(views, profiles) for profile in each)
    largest = max(abs(value) for plot in plots for _, value in plot.values)
    gain = min(diagram_height(own[0]) for own in views) / largest if largest else 0
    drawn = (plot_on(own, each, "M", gain=gain) for own, each in zip(views, profiles))
    return _titled([(title, scene.finish()) for title, own in zip(outcomes, drawn) for scene in own])


def draw_compared_shapes(outcomes: Mapping[str, Outcome], style: Style) -> list[Drawing]:
    """Each outcome must have a deflected shape."""
    shapes = [outcome.deflected for outcome in outcomes.values() if outcome.deflected]
    largest = max(abs(shift) for _, curves in shapes for curve in curves.values() for _, shift in curve)
    drawings = []
    for title, own, (response, curves) in zip(outcomes, _views(list(outcomes.values()), style), shapes):
        deflect(own, curves, response, _LARGEST_MOVEMENT / largest if largest else 0)
        drawings += [(title, scene.finish()) for scene in own]
    return _titled(drawings)
