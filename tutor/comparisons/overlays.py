"""Several moment diagrams or deflected shapes, drawn over one another to one scale."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import cycle
from typing import NamedTuple

from tutor.figures.canvas import Canvas
from tutor.figures.diagrams import MOMENT_PEN, Plot, diagram_height, diagram_zoom, panels
from tutor.figures.drawing import AXIS, GHOST, Drawing, Pen, in_rows
from tutor.figures.scene import Scene, scenes
from tutor.figures.supports import draw_supports
from tutor.mechanics.deflection import ElasticCurve
from tutor.mechanics.profile import Profile
from tutor.model.problem import Problem
from tutor.model.structure import Member
from tutor.notation.inline import Run
from tutor.notation.numerals import Style

_PENS = (
    MOMENT_PEN,
    Pen("#b3261e", 1.1, "5 2.5"),
    Pen("#1b6b3a", 1.3, "0.5 2.5"),
    Pen("#a35a00", 1.0, "7 2 1 2"),
    Pen("#6a1b9a", 1.0, "2.5 2.5"),
    Pen("#444444", 0.8, "10 3"),
)
"""They differ in their dashes too, for printing in grey."""
_MOST_LABELLED = 10


class Layer(NamedTuple):
    name: str
    problem: Problem
    profiles: Sequence[Profile]


def _views(layers: Sequence[Layer], style: Style, zoom: float) -> Iterator[tuple[Scene, list[int]]]:
    """Each scene with the layers that go on it. Structures of unlike shape cannot share one."""
    shapes: dict[object, list[int]] = {}
    for index, structure in enumerate(layer.problem.structure for layer in layers):
        shapes.setdefault((frozenset(structure.joints.items()), frozenset(structure.element)), []).append(index)
    views = [(scene, own) for own in shapes.values() for scene in scenes(layers[own[0]].problem, style, zoom)]
    scale = min(scene.scale for scene, _ in views)
    for scene, own in views:
        scene.scale = scale
        yield scene, own


def _is_among(members: Sequence[Member], scene: Scene, member: Member) -> bool:
    """Each problem has its own copy of a member."""
    return scene.structure.member[member.start] in members


def _with_legend(drawings: list[Drawing], layers: Sequence[Layer], pens: Sequence[Pen]) -> list[Drawing]:
    """It joins the last drawing, so that no page break can part them."""
    keys = []
    for layer, pen in zip(layers, pens):
        canvas = Canvas()
        canvas.line((0j, 26 + 0j), pen)
        canvas.label([Run(layer.name.capitalize())], 28 + 0j, 1, pen, size=9)
        keys.append(canvas.finish())
    last = drawings[-1]
    for row in in_rows(keys, 10):
        (low, high), (left, right) = last.box, row.box
        shift = complex((low + high - left - right).real / 2, low.imag - right.imag - 3)
        last = replace(last, shapes=last.shapes + row.moved(shift).shapes)
    return [*drawings[:-1], last]


def _pens(layers: Sequence[Layer]) -> list[Pen]:
    return [replace(pen, fill="none") for _, pen in zip(layers, cycle(_PENS))]


def draw_overlaid_moments(layers: Sequence[Layer], style: Style) -> list[Drawing]:
    """The first is shaded. Values are written on it, and on the second if there are no more, while there is room."""
    structure, pens = layers[0].problem.structure, _pens(layers)
    views = [
        (
            scene,
            {i: [Plot(scene, p) for p in layers[i].profiles if _is_among(members, scene, p.member)] for i in own},
        )
        for whole, own in _views(layers, style, diagram_zoom(structure) * (1 if structure.is_beam else 1.15))
        for scene, members in panels(whole)
    ]
    every = [plot for _, layered in views for plots in layered.values() for plot in plots]
    largest = max(abs(value) for plot in every for _, value in plot.values)
    height = 1.4 * min(diagram_height(scene) for scene, _ in views)
    for plot in every:
        plot.gain = height / largest if largest else 0
    drawings = []
    for scene, layered in views:
        for plot in layered.get(0, ()):
            scene.line(plot.outline, replace(MOMENT_PEN, colour="none"), closed=True, obstacle=False)
        for index, plots in layered.items():
            for plot in plots:
                scene.line(plot.outline, pens[index])
        scene.draw_members(AXIS)
        done: set[tuple[complex, str]] = set()
        for index, plots in layered.items():
            for plot in plots if (not index or len(layers) == 2) and len(scene.members) <= _MOST_LABELLED else ():
                plot.label_ordinates(pens[index], done)
                plot.mark_peaks(pens[index])
        scene.name_joints(rank=2)
        drawings.append(scene.finish())
    return _with_legend(drawings, layers, pens)


def draw_overlaid_shapes(
    layers: Sequence[Layer], shapes: Sequence[Mapping[Member, ElasticCurve]], style: Style
) -> list[Drawing]:
    largest = max(abs(shift) for shape in shapes for curve in shape.values() for _, shift in curve)
    gain, pens = 26 / largest if largest else 0, _pens(layers)
    drawings = []
    for scene, own in _views(layers, style, 1.0):
        supports = [layers[index].problem.structure.supports for index in own]
        draw_supports(scene, [joint for joint in scene.joints if len({s.get(joint) for s in supports}) == 1])
        scene.draw_members(GHOST)
        for index in own:
            for member, curve in shapes[index].items():
                if _is_among(scene.members, scene, member):
                    a, b = scene.ends(member)
                    scene.line((a + (b - a) * t + shift * gain for t, shift in curve), replace(pens[index], width=1.4))
        scene.name_joints()
        drawings.append(scene.finish())
    return _with_legend(drawings, layers, pens)
