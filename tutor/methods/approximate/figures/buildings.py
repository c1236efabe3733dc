"""Figures of a building frame: its assumed hinges, its storeys as free bodies, and Wilbur's factors."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from tutor.algebra.number import ONE, Number
from tutor.figures.diagrams import MOMENT_PEN
from tutor.figures.drawing import AXIS, FORCE, GHOST, GUIDE, HOLLOW, LOAD, MEMBER, SHAPE, Drawing, in_rows
from tutor.figures.loads import draw_joint_loads, draw_loads, joint_arrow
from tutor.figures.scene import Scene
from tutor.figures.supports import draw_supports
from tutor.mechanics.response import Response
from tutor.methods.approximate.building import Building, Storey
from tutor.model.problem import Problem
from tutor.model.structure import End
from tutor.model.units import LENGTH
from tutor.notation import names
from tutor.notation.numerals import Style
from tutor.notation.terms import Name

_HINGE = replace(HOLLOW, colour=SHAPE.colour, width=1.0)


class Hinge(NamedTuple):
    end: End
    distance: Number


def _frame(problem: Problem, style: Style, zoom: float) -> Scene:
    return Scene(problem, style, problem.structure.members, zoom)


def draw_hinges(problem: Problem, hinges: Sequence[Hinge], style: Style) -> list[Drawing]:
    scene = _frame(problem, style, 0.7 if len(problem.structure.members) > 12 else 0.8)
    draw_supports(scene)
    scene.draw_members()
    draw_loads(scene)
    for end, distance in hinges:
        scene.circle(scene.at(end.near) + scene.axis(end) * max(4, scene.sample(distance) * scene.scale), 3, _HINGE)
    scene.name_joints()
    return [scene.finish()]


def draw_storeys(
    problem: Problem,
    building: Building,
    depths: Mapping[Storey, Number],
    response: Response,
    centroids: Mapping[Storey, Number],
    style: Style,
) -> list[Drawing]:
    """All that stands above each cut. With `centroids` it shows the columns' axial forces, and else their shears."""
    structure, scale = problem.structure, _frame(problem, style, 0.62).scale
    panels = []
    for storey, depth in depths.items():
        whole = [*storey.beams, *(end for s in building.storeys[storey.number :] for end in (*s.columns, *s.beams))]
        scene = Scene(problem, style, [structure.member[end] for end in whole])
        scene.scale = scale
        scene.draw_members()
        drop = -1j * scene.sample(depth) * scale
        for column in storey.columns:
            cut = scene.at(column.far) + drop
            scene.taken[column.far].append(-1j)
            scene.line((scene.at(column.far), cut), MEMBER)
            scene.circle(cut, 3, _HINGE)
            _cut_force(scene, column, cut, response, is_axial=bool(centroids))
        if centroids:
            foot = scene.at(storey.joints[0]) + drop + scene.sample(centroids[storey]) * scale
            top = complex(foot.real, scene.at(building.storeys[-1].joints[0]).imag + 9)
            scene.line((foot - 2j, top), replace(GUIDE, dash="7 2 1.5 2"))
        for joint in scene.joints:
            draw_joint_loads(scene, joint, scene.at(joint))
        scene.name_joints(storey.joints, rank=2)
        panels.append(scene.finish())
    return in_rows(panels, 22)


def _cut_force(scene: Scene, column: End, cut: complex, response: Response, is_axial: bool) -> None:
    value = (response.axial if is_axial else response.shears)[column]
    sign, text = scene.directed(value, (names.axial if is_axial else names.shear)(column.label))
    tail, tip = (cut - 5j, cut - 24j) if is_axial else (cut + 10 - 7j, cut - 10 - 7j)
    if value:
        scene.arrow(*((tail, tip) if sign > 0 else (tip, tail)), FORCE, 5)
    scene.label(text, cut - (24j if is_axial and value else 9j), -1j, FORCE, size=9)


def draw_factors(
    problem: Problem,
    stiffnesses: Mapping[End, Number],
    columns: Mapping[str, Number],
    girders: Mapping[str, Number],
    style: Style,
) -> list[Drawing]:
    """The values that are too long for a label, or find no room, are left to the text."""
    scene = _frame(problem, style, 1.0)
    narrowest = min(scene.sample(member.length) for member in scene.members if member.run.x) * scene.scale
    scene.scale *= min(1.5, max(1, 80 / narrowest))
    draw_supports(scene)
    scene.draw_members(AXIS)
    for member in scene.members:
        if text := scene.short(stiffnesses[member.start]):
            scene.label(text, sum(scene.ends(member)) / 2, -1j if member.run.x else 1, rank=0, size=8.5)
    for letter, factors, way in (("g", girders, 1 + 1j), ("c", columns, 1 - 1j)):
        for joint, factor in factors.items():
            if text := scene.short(factor):
                side = way if joint in girders else 1 + 1j
                scene.label(
                    [*scene.text(Name(letter), " = "), *text],
                    scene.at(joint) + side,
                    side,
                    SHAPE,
                    optional=True,
                    size=8.5,
                )
    for joint in scene.joints:
        scene.name_point(joint, scene.at(joint), -1 + 1j, rank=0)
    return [scene.finish()]


def draw_unit_moments(
    problem: Problem, moments: Mapping[End, Number], props: Sequence[End], style: Style
) -> list[Drawing]:
    """One line of columns under a unit load. `moments` run from the roof down, positive for tension on the left."""
    structure = problem.structure
    scene = _frame(problem, style, 0.55 if len(structure.members) > 6 else 0.7)
    draw_supports(scene)
    scene.draw_members(replace(GHOST, width=0.6, dash="3 2"))
    for prop in props:
        scene.line(map(scene.at, prop), AXIS)
    ends = list(moments)
    gain = 42 / max(abs(scene.sample(moment)) for moment in moments.values())
    tips = {end: scene.at(end.near) - scene.sample(moment) * gain for end, moment in moments.items()}
    for head, foot in zip(ends[::2], ends[1::2]):
        scene.line((scene.at(head.near), tips[head], tips[foot], scene.at(foot.near)), MOMENT_PEN, closed=True)
        scene.line((scene.at(head.near), scene.at(foot.near)), MEMBER)
    for (joint, moment), end in {(end.near, moment): end for end, moment in moments.items()}.items():
        if (sign := scene.sample.sign(moment)) and (text := scene.short(moment * sign, LENGTH)):
            scene.label(text, tips[end], -sign + 0.4j, MOMENT_PEN, size=9)
            scene.taken[joint].append(-sign)
    joint_arrow(scene, ends[0].near, scene.at(ends[0].near), 1, scene.amount(ONE), LOAD)
    scene.name_joints(list(dict.fromkeys(end.near for end in ends)), rank=2)
    return [scene.finish()]
