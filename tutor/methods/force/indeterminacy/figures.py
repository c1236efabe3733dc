"""Figures for counting, in the plane or in space: the bare structure, its freedoms, and its mechanisms."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import sqrt
from statistics import median

from tutor.figures.dimensions import dimension_joints
from tutor.figures.drawing import GHOST, GUIDE, HOLLOW, LOAD, MEMBER, SHAPE, SOLID, Drawing, Pen, bounds, in_rows
from tutor.figures.scene import Scene, scenes
from tutor.figures.supports import draw_supports
from tutor.mechanics.plane import unit
from tutor.mechanics.sway import Freedom
from tutor.methods.force.indeterminacy.mechanics.framework import Framework
from tutor.methods.force.indeterminacy.mechanics.motions import Motion
from tutor.methods.force.indeterminacy.projection import SpaceScene, draw_space
from tutor.model.problem import Problem
from tutor.model.space import SHIFTS, TURNS, Point
from tutor.model.structure import End
from tutor.notation.inline import Run
from tutor.notation.numerals import Style
from tutor.notation.terms import Name

_TALLEST = 190
_ARROW = Pen(SHAPE.colour, 1.0)
_PIN = Pen(SHAPE.colour, 0.8, fill="#ffffff")


def _scenes(problem: Problem, style: Style, zoom: float) -> list[Scene]:
    """With no loads or values to find room for, a tall frame can be drawn smaller than usual."""
    strips: list[Scene] = [SpaceScene(problem, style, zoom)] if problem.space else scenes(problem, style, zoom)
    for scene in strips:
        heights = [scene.at(joint).imag for joint in scene.joints]
        usual = median(abs(b - a) for a, b in map(scene.ends, scene.elements))
        if (height := max(heights) - min(heights)) > _TALLEST * zoom:
            scene.scale *= min(1, max(_TALLEST * zoom / height, 55 * zoom / usual))
    return strips


def _on_page(scene: Scene, vector: Point) -> complex:
    axes = scene.axes if isinstance(scene, SpaceScene) else (1, 1j, 0)
    return sum((axis * scene.sample(part) for axis, part in zip(axes, vector.parts)), 0j)


def _outline(scene: Scene, pen: Pen, supported: bool = True) -> None:
    if supported and isinstance(scene, SpaceScene):
        scene.draw_ground()
    elif supported:
        draw_supports(scene)
    scene.draw_members(pen)
    scene.draw_releases()
    for end in (end for bar in scene.bars for end in bar.ends if scene.structure.rigid_ends(end.near)):
        scene.circle(scene.at(end.near) + scene.axis(end) * 4, 2.4, HOLLOW)


def draw_layout(problem: Problem, style: Style) -> list[Drawing]:
    """Without loads or rigidities, which play no part in a count."""
    if problem.space:
        return draw_space(problem, style)
    drawings = []
    for scene in _scenes(problem, style, 0.9):
        _outline(scene, MEMBER)
        scene.name_joints()
        scene.members = [replace(member, loads=()) for member in scene.members]
        dimension_joints(scene)
        drawings.append(scene.finish())
    return drawings


def draw_cuts(problem: Problem, loops: Sequence[End], between: Sequence[End], style: Style) -> list[Drawing]:
    """A numbered gap in each member that is cut."""
    (scene,) = _scenes(problem, style, 0.7)
    _outline(scene, replace(MEMBER, width=1.4))
    for number, member in enumerate([*loops, *between], 1):
        pen = Pen((LOAD if member in loops else SHAPE).colour, 0.9)
        axis, middle = scene.axis(member), (scene.at(member.near) + scene.at(member.far)) / 2
        scene.line((middle - axis * 2.5, middle + axis * 2.5), Pen("#ffffff", 2.6), obstacle=False)
        for face in (middle - axis * 2.5, middle + axis * 2.5):
            scene.line((face - axis * (1.5 + 4.5j), face + axis * (1.5 + 4.5j)), pen)
        side = axis * (1j if axis.real >= 0 else -1j)
        scene.label([Run(str(number))], middle + side * 4, side, pen, size=8.5)
    return [scene.finish()]


def draw_freedom_sets(
    problem: Problem, framework: Framework, sets: Sequence[Mapping[Freedom, Name | None]], style: Style
) -> list[Drawing]:
    zoom = 1.0 if problem.space or problem.structure.is_beam else 0.9 if len(sets) == 1 else 0.68
    return in_rows((panel for own in sets for panel in _draw_freedoms(problem, framework, own, style, zoom)), 24)


def _draw_freedoms(
    problem: Problem, framework: Framework, freedoms: Mapping[Freedom, Name | None], style: Style, zoom: float
) -> list[Drawing]:
    """An arrow for each freedom, labelled if it has a name."""
    drawings = []
    for scene in _scenes(problem, style, zoom):
        _outline(scene, GHOST)
        shortest = min(abs(b - a) for a, b in map(scene.ends, scene.elements))
        reach = min(24, max(14, shortest / 2.6))
        for freedom, name in sorted(freedoms.items(), key=lambda pair: pair[0].kind in TURNS):
            if freedom.joint in scene.joints and (not freedom.far or freedom.far in scene.joints):
                anchor, side = _arrow(scene, framework, freedom, reach)
                if name:
                    scene.label(scene.text(name), anchor, side, _ARROW)
        scene.name_joints(rank=2)
        if isinstance(scene, SpaceScene):
            scene.draw_axes()
        drawings.append(scene.finish())
    return drawings


def _arrow(scene: Scene, framework: Framework, freedom: Freedom, reach: float) -> tuple[complex, complex]:
    """Returns where its label belongs, and on which side. A released end's arrows stand a little along its member."""
    end = End(freedom.joint, freedom.far)
    axis = scene.axis(end) if freedom.far else 0j
    place, clockwise = scene.at(freedom.joint), scene.problem.sense > 0
    if freedom.kind in TURNS and framework.is_plane:
        if freedom.far:
            side = axis * (1j if axis.real < -1e-9 or (axis.imag > 0 and axis.real < 1e-9) else -1j)
            scene.turn(place + axis * (reach - 1), axis, clockwise, _ARROW, 9, 140)
            return place + axis * (reach + 5) + side * 8, side
        facing = scene.most_open(freedom.joint)
        scene.turn(place, facing, clockwise, _ARROW, reach * 0.5, 150)
        scene.taken[freedom.joint].append(facing)
        return place + facing * reach * 0.5, facing
    if freedom.kind not in SHIFTS + TURNS:
        way = unit(_on_page(scene, framework.slips(end)[freedom]))
        tail = place + (axis * (12 + 8j) if freedom.kind == "axial" else axis * 17)
        scene.arrow(tail, tail + way * reach * 0.8, _ARROW, 5)
        return tail + way * reach * 0.8, axis * 1j if freedom.kind == "axial" else way
    way = unit(_on_page(scene, Point.along(freedom.kind)))
    if freedom.kind in SHIFTS:
        reach *= 1 if framework.is_plane else 0.75
        scene.arrow(place + way * 2.5, place + way * reach, _ARROW, 5)
        scene.taken[freedom.joint].append(way)
        return place + way * reach, way
    # In space a rotation is a double-headed arrow along its axis, beyond that of the translation.
    tail, length = (
        (place + axis * reach * 1.4, reach * 0.7) if freedom.far else (place + way * reach * 0.9, reach * 0.7)
    )
    scene.arrow(tail, tail + way * length, _ARROW, 4.5)
    scene.arrow(tail, tail + way * (length - 3.6), _ARROW, 4.5)
    scene.taken[freedom.joint].append(way)
    return tail + way * length, way


def draw_mechanisms(problem: Problem, motions: Sequence[Motion], centre: str, style: Style) -> list[Drawing]:
    """Each over the structure at rest. `centre` names a point that the whole turns about."""
    panels = []
    for number, motion in enumerate(motions, 1):
        strips = _scenes(problem, style, 1.0 if len(motions) == 1 else _panel_zoom(problem))
        gain = _gain(strips, motion)
        for scene in strips:
            _outline(scene, GHOST, bool(motion.framework.supports))
            _displaced(scene, motion, gain)
            if len(strips) == 1:
                _mark_centre(scene, motion, centre)
            scene.name_joints(rank=2)
            if len(motions) > 1:
                scene.number_panel(number)
            panels.append(scene.finish())
    return in_rows(panels)


def _panel_zoom(problem: Problem) -> float:
    return 0.5 if problem.space else 1.0 if problem.structure.is_beam else 0.62


def _gain(strips: Sequence[Scene], motion: Motion) -> float:
    """Points on the page for each unit of movement: enough to see, but not so much that members seem to stretch."""
    scene = strips[0]
    ends = [end for element in motion.framework.elements for end in (element, element.other)]
    largest = max(sqrt(scene.sample(shift.dot(shift))) for shift in map(motion.end, ends))
    shortest = min(abs(b - a) for strip in strips for a, b in map(strip.ends, strip.elements))
    return min(22, max(10, shortest / 4)) / largest if largest else 0


def _displaced(scene: Scene, motion: Motion, gain: float) -> None:
    def moved(end: End) -> complex:
        return scene.at(end.near) + _on_page(scene, motion.end(end)) * gain

    # A beam that slides along itself would hide its own outline.
    is_hidden = scene.structure.is_beam and not any(motion.end(end).y for end in scene.structure.member)
    lift = 7j * is_hidden
    for element in scene.elements:
        first, second = element.ends
        if motion.end(first) or motion.end(second):
            scene.line((moved(first) + lift, moved(second) + lift), SHAPE)
        elif first in scene.structure.member and motion.turn(first):
            scene.turn(sum(scene.ends(element)) / 2, scene.axis(first), True, _ARROW, 8, 260)
    shifts = {joint: _on_page(scene, motion.joint(joint)) * gain for joint in scene.joints}
    for joint, shift in shifts.items():
        if shift and motion.framework.is_pin(joint):
            scene.circle(scene.at(joint) + shift + lift, 2.2, _PIN)
    joint = max(shifts, key=lambda joint: round(abs(shifts[joint]), 6))
    if abs(shifts[joint]) > 8:
        scene.arrow(scene.at(joint) + 2 * lift, scene.at(joint) + shifts[joint] + 2 * lift, _ARROW, 5)
        scene.taken[joint].append(unit(shifts[joint]))


def _mark_centre(scene: Scene, motion: Motion, name: str) -> None:
    """With the lines of the reactions that meet there, unless it is too far off to draw."""
    if not motion.framework.is_plane or motion.centre is None:
        return
    place, (low, high) = _on_page(scene, motion.centre) * scene.scale, bounds(scene.shapes)
    if abs(place - (low + high) / 2) > abs(high - low):
        return
    for joint in motion.framework.supports:
        if abs(place - scene.at(joint)) > 1:
            scene.line((scene.at(joint), place), GUIDE)
    if motion.centre not in motion.framework.joints.values():
        scene.circle(place, 2, SOLID)
        scene.label([Run(name, italic=True)], place, 1 + 1j, rank=0)
