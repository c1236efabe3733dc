"""Figures of a building frame: its assumed hinges, and the unit load for its drift."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from tutor.algebra.number import ONE, Number
from tutor.figures.diagrams import MOMENT_PEN
from tutor.figures.drawing import AXIS, GHOST, HOLLOW, LOAD, MEMBER, SHAPE, Drawing
from tutor.figures.loads import draw_loads, joint_arrow
from tutor.figures.scene import Scene
from tutor.figures.supports import draw_supports
from tutor.model.problem import Problem
from tutor.model.structure import End
from tutor.model.units import LENGTH
from tutor.notation.numerals import Style

HINGE = replace(HOLLOW, colour=SHAPE.colour, width=1.0)


class Hinge(NamedTuple):
    end: End
    distance: Number


def _frame(problem: Problem, style: Style, zoom: float) -> Scene:
    return Scene(problem, style, problem.structure.members, zoom)


def draw_hinges(problem: Problem, hinges: Sequence[Hinge], style: Style) -> list[Drawing]:
    scene = _frame(problem, style, 0.6)
    draw_supports(scene)
    scene.draw_members()
    draw_loads(scene)
    for end, distance in hinges:
        scene.circle(scene.at(end.near) + scene.axis(end) * max(4, scene.sample(distance) * scene.scale), 3, HINGE)
    scene.name_joints()
    return [scene.finish()]


def draw_unit_moments(
    problem: Problem, moments: Mapping[End, Number], props: Sequence[End], style: Style
) -> list[Drawing]:
    """One line of columns under a unit load. `moments` run from the roof down, positive for tension on the left."""
    structure = problem.structure
    scene = _frame(problem, style, 0.42 if len(structure.members) > 14 else 0.55 if len(structure.members) > 6 else 0.7)
    draw_supports(scene)
    scene.draw_members(replace(GHOST, width=0.6, dash="3 2"))
    for prop in props:
        scene.line(map(scene.at, prop), AXIS)
    ends = list(moments)
    side = -1 if problem.options.diagrams == "compression" else 1
    gain = side * 42 / max(abs(scene.sample(moment)) for moment in moments.values())
    tips = {end: scene.at(end.near) - scene.sample(moment) * gain for end, moment in moments.items()}
    for head, foot in zip(ends[::2], ends[1::2]):
        scene.line((scene.at(head.near), tips[head], tips[foot], scene.at(foot.near)), MOMENT_PEN, closed=True)
        scene.line((scene.at(head.near), scene.at(foot.near)), MEMBER)
    for (joint, moment), end in {(end.near, moment): end for end, moment in moments.items()}.items():
        if (sign := scene.sample.sign(moment)) and (text := scene.short(moment * sign, LENGTH)):
            scene.label(text, tips[end], -sign * side + 0.4j, MOMENT_PEN, size=9)
            scene.taken[joint].append(-sign * side)
    joint_arrow(scene, ends[0].near, scene.at(ends[0].near), 1, scene.amount(ONE), LOAD)
    scene.name_joints(list(dict.fromkeys(end.near for end in ends)), rank=2)
    return [scene.finish()]
