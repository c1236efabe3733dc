"""Free bodies for statics: a pin, or any part of a structure, with its unknown forces in their positive directions."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from statistics import median
from typing import NamedTuple

from tutor.figures.drawing import FORCE, GHOST, GUIDE, HOLLOW, SOLID, Drawing, in_rows
from tutor.figures.loads import draw_joint_loads, draw_loads, joint_arrow, joint_turn, support_arrow
from tutor.figures.scene import Scene
from tutor.mechanics.plane import point, unit
from tutor.mechanics.statics.forces import Body, Pull
from tutor.model.geometry import Vector
from tutor.model.problem import Problem
from tutor.model.structure import End
from tutor.notation.numerals import Style
from tutor.notation.terms import Name

_LEFT_OUT = replace(GHOST, width=0.5, dash="3 2")
_FARTHEST_POLE = 170
_WIDEST, _TALLEST, _SHORTEST = 170, 68, 50
"""In points. A free body is drawn as small as its labels allow."""


class Arrow(NamedTuple):
    pull: Pull
    name: Name


def draw_pins(problem: Problem, joints: Mapping[str, Sequence[Arrow]], style: Style) -> list[Drawing]:
    panels = []
    for joint, arrows in joints.items():
        scene = Scene(problem, style, ())
        _draw_bars(scene, arrows, {joint: 0j}, 24)
        draw_joint_loads(scene, joint, 0j)
        _draw_others(scene, arrows, {joint: 0j})
        scene.circle(0j, 2.6, HOLLOW)
        scene.name_point(joint, 0j, scene.most_open(joint), rank=2)
        panels.append(scene.finish())
    return in_rows(panels, 18)


def draw_body(
    problem: Problem,
    body: Body,
    cut: Collection[End],
    arrows: Sequence[Arrow],
    pole: tuple[Vector, str] | None,
    style: Style,
) -> list[Drawing]:
    """The rest of a truss is shown faintly, and so are the bars that are `cut`."""
    structure = problem.structure
    whole = Scene(problem, style, structure.members, 0.8, structure.bars)
    corners = [whole.at(joint) for joint in whole.joints]
    width, height = (max(own) - min(own) or 1 for own in ([p.real for p in corners], [p.imag for p in corners]))
    usual = median(abs(b - a) for a, b in map(whole.ends, whole.elements))
    whole.scale *= min(1, max(min(_WIDEST / width, _TALLEST / height), _SHORTEST / usual))
    members = [member for member in structure.members if frozenset(member.start) in body]
    bars = [bar for bar in structure.bars if body.issuperset(bar.start) and bar.start not in cut]
    scene = Scene(problem, style, members, bars=bars)
    scene.scale = whole.scale
    loaded = [joint for joint in structure.joints if joint in body]
    scene.joints = list(dict.fromkeys(scene.joints + loaded))
    for element in whole.elements:
        if element not in scene.elements and not structure.members:
            scene.line(scene.ends(element), _LEFT_OUT)
    scene.draw_members()
    places = {joint: scene.at(joint) for joint in structure.joints}
    shortest = min(abs(b - a) for a, b in map(scene.ends, whole.elements))
    _draw_bars(scene, arrows, places, max(18, min(32, 0.55 * shortest)))
    scene.draw_releases()
    draw_loads(scene, loaded)
    _draw_others(scene, arrows, places)
    scene.name_joints(rank=2)
    if not structure.members:
        scene.name_joints([joint for joint in structure.joints if joint not in body], GUIDE, rank=3)
    if pole and min(abs(scene.at(pole[0]) - place) for place in places.values()) < _FARTHEST_POLE:
        scene.circle(scene.at(pole[0]), 2, SOLID)
        if pole[1] in structure.joints:
            return [scene.finish()]
        scene.name_point(pole[1], scene.at(pole[0]), 1j)
        for pull, _ in arrows:
            if not pull.turn and not (structure.joints[pull.joint] - pole[0]).moment_of(pull.direction):
                scene.line((scene.at(pole[0]), places[pull.joint]), GUIDE, obstacle=False)
    return [scene.finish()]


def _draw_bars(scene: Scene, arrows: Sequence[Arrow], places: Mapping[str, complex], reach: float) -> None:
    for pull, name in arrows:
        if pull.force.is_bar(scene.structure):
            way = unit(point(pull.direction, scene.sample))
            tip = places[pull.joint] + way * reach
            scene.arrow(places[pull.joint] + way * 2.5, tip, FORCE)
            scene.label(scene.text(name), tip, way * (1 + 0.8j) if scene.joints else way, FORCE)
            scene.taken[pull.joint].append(way)


def _draw_others(scene: Scene, arrows: Sequence[Arrow], places: Mapping[str, complex]) -> None:
    for pull, name in sorted(arrows, key=lambda arrow: bool(arrow.pull.turn)):
        place, text, way = places[pull.joint], scene.text(name), unit(point(pull.direction, scene.sample))
        if pull.turn:
            joint_turn(scene, pull.joint, place, pull.turn * scene.problem.sense > 0, text, FORCE)
        elif not pull.force.is_bar(scene.structure):
            (joint_arrow if pull.force.far else support_arrow)(scene, pull.joint, place, way, text, FORCE)
