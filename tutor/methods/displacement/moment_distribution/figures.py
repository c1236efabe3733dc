"""The structure with the props that hold it against sway."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from tutor.figures.drawing import FORCE, HOLLOW, Drawing
from tutor.figures.loads import draw_loads
from tutor.figures.scene import Scene, scenes
from tutor.figures.supports import draw_outline
from tutor.mechanics.plane import point
from tutor.model.geometry import Vector
from tutor.model.problem import Problem
from tutor.notation.numerals import Style
from tutor.notation.terms import Name

_ZOOM = 0.7
_DEPTH = 13.0


def draw_propped(problem: Problem, props: Sequence[tuple[Name, Mapping[str, Vector]]], style: Style) -> list[Drawing]:
    """Each prop has the name of its force, and the positive direction of that at each of its joints."""
    drawings = []
    for scene in scenes(problem, style, _ZOOM):
        draw_outline(scene)
        for name, ways in props:
            for joint in ways.keys() & scene.joints:
                _draw_prop(scene, joint, point(ways[joint], scene.sample), name)
        draw_loads(scene)
        scene.name_joints()
        drawings.append(scene.finish())
    return drawings


def _draw_prop(scene: Scene, joint: str, way: complex, name: Name) -> None:
    """A roller, with its force beyond it."""
    side = next((side for side in (way, -way) if scene.is_free(joint, side)), way)
    scene.taken[joint].append(side)

    link = 10 * (joint in scene.structure.supports)  # It clears the symbol of the support.
    scene.line((scene.at(joint), scene.at(joint) + side * (link + 1)), FORCE)

    def to(*points: complex) -> list[complex]:
        return [scene.at(joint) + side * (link + p) for p in points]

    scene.line(to(1, 8 + 6.5j, 8 - 6.5j), replace(HOLLOW, colour=FORCE.colour), closed=True)
    for centre in to(10.5 + 3.8j, 10.5 - 3.8j):
        scene.circle(centre, 2, replace(HOLLOW, colour=FORCE.colour))
    thin = replace(FORCE, width=0.7)
    scene.line(to(_DEPTH - 10j, _DEPTH + 10j), thin)
    for offset in range(-10, 8, 4):
        scene.line(to(complex(_DEPTH, offset + 3.5), complex(_DEPTH + 4, offset)), thin)
    near, far = to(_DEPTH + 7, _DEPTH + 31)
    scene.arrow(*((near, far) if side == way else (far, near)), FORCE)
    scene.label(scene.text(name), far, side, FORCE)
