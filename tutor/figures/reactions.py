"""The whole structure as a free body, with its loads and reactions."""

from __future__ import annotations

from collections.abc import Sequence
from math import copysign

from tutor.figures.drawing import FORCE, Drawing
from tutor.figures.loads import draw_loads, joint_turn, support_arrow
from tutor.figures.scene import Scene, scenes
from tutor.mechanics.plane import dot, unit
from tutor.mechanics.reactions import reaction_name
from tutor.mechanics.response import Response
from tutor.model import units
from tutor.model.problem import Problem
from tutor.notation.inline import Run
from tutor.notation.numerals import Style


def draw_reactions(problem: Problem, response: Response, style: Style) -> list[Drawing]:
    views = scenes(problem, style, 0.85)
    for scene in views:
        show_reactions(scene, response)
    return [scene.finish() for scene in views]


def show_reactions(scene: Scene, response: Response) -> None:
    problem = scene.problem
    scene.draw_members()
    scene.draw_releases()
    draw_loads(scene)
    for (joint, held), value in response.reactions.items():
        if joint not in scene.joints or not value:
            continue
        name, place = reaction_name(problem, joint, held), scene.at(joint)
        if held == "rotation":
            sign, text = scene.directed(value * problem.sense, name, units.MOMENT)
            _fixing_moment(scene, joint, sign * problem.sense > 0, text)
            continue
        sign, text = scene.directed(value, name, units.FORCE)
        support_arrow(scene, joint, place, sign * (1 if held == "x" else 1j), text, FORCE, 24)
    scene.name_joints(rank=3)


def _fixing_moment(scene: Scene, joint: str, clockwise: bool, text: Sequence[Run]) -> None:
    """At the foot of a frame it goes on the outside, where it cannot be taken for that of the other foot."""
    place = scene.at(joint)
    outwards = place.real - sum(scene.at(other).real for other in scene.joints) / len(scene.joints)
    facing = unit(complex(copysign(1, outwards), -1))
    if scene.structure.is_beam or abs(outwards) < 1 or any(dot(facing, way) > 0.8 for way in scene.taken[joint]):
        joint_turn(scene, joint, place, clockwise, text, FORCE)
        return
    scene.turn(place, facing, clockwise, FORCE, 13, 170)
    scene.label(text, place + facing * 13, facing, FORCE)
