"""Drawing the degrees of freedom, and the displaced shape for a unit value of each."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from tutor.algebra.number import ONE, ZERO, Number
from tutor.figures.drawing import CHORD, GHOST, PAGE_WIDTH, SHAPE, THIN, Drawing, in_rows
from tutor.figures.loads import joint_turn
from tutor.figures.scene import Scene, scenes
from tutor.figures.supports import draw_outline
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.plane import dot, unit
from tutor.mechanics.sway import Freedom, Movement
from tutor.methods.displacement.displaced_shapes import (
    MARK,
    displaced,
    draw_triangles,
    gain_for,
    mark_angle,
    mark_freedom,
    mark_joints,
    mark_movement,
)
from tutor.model.problem import Problem
from tutor.model.structure import End, Member
from tutor.notation.numerals import Style
from tutor.notation.terms import Name, Value

_WHOLE_UP_TO = 6
_MOST_LABELS = 8
_LARGER = 1.3
"""A sway bends more members than a rotation does, and so has more to mark."""
_MARGIN = 62


@dataclass(frozen=True, eq=False)
class State:
    """A unit value of one freedom, or with none the supports' own movement."""

    name: Name | None
    freedom: Freedom | None
    movement: Movement
    turns: Mapping[End, Number]
    """The ends' rotations, in the convention."""


def draw_freedoms(problem: Problem, freedoms: Mapping[Freedom, Name], style: Style) -> list[Drawing]:
    drawings = []
    for scene in scenes(problem, style, 0.9 if problem.structure.is_beam or len(freedoms) > 6 else 0.55):
        draw_outline(scene)
        for freedom, name in freedoms.items():
            if freedom.joint not in scene.joints:
                continue
            place, text = scene.at(freedom.joint), scene.text(name)
            axis = scene.axis(End(freedom.joint, freedom.far)) if freedom.far else 0j
            if freedom.kind == "theta" and freedom.far:
                scene.turn(place + axis * 10, axis, problem.sense > 0, SHAPE, 10, 150)
                scene.label(text, place + axis * 18 + axis * 8j, axis * 1j, SHAPE)
            elif freedom.kind == "theta":
                joint_turn(scene, freedom.joint, place, problem.sense > 0, text, SHAPE)
            else:
                way = {"dx": 1, "dy": 1j, "shear": axis * -1j, "axial": axis}[freedom.kind]
                mark_movement(scene, freedom.joint, way * 22, text, SHAPE, 20)
        scene.name_joints(rank=2)
        drawings.append(scene.finish())
    return drawings


def draw_states(
    problem: Problem, skeleton: Skeleton, states: Sequence[State], labels: Mapping[End, Name], style: Style
) -> list[Drawing]:
    """Side by side. The ends that have no label are pinned."""
    triangles = [draw_triangles(problem, skeleton, state.movement, None, style) for state in states]
    weights = [_LARGER if state.movement.amounts and not problem.structure.is_beam else 1 for state in states]
    scene = Scene(problem, style, problem.structure.members)
    xs = [scene.at(joint).real for joint in scene.joints]
    room = PAGE_WIDTH - sum(own.size.real for row in triangles[:3] for own in row) - _MARGIN * len(states[:3])
    zoom = min(max(room / (max(max(xs) - min(xs), 1) * sum(weights[:3])), 0.5), 0.78)
    panels = []
    for state, weight, own in zip(states, weights, triangles):
        panels += [_draw_state(problem, skeleton, state, labels, zoom * weight, style), *own]
    return in_rows(panels, 10)


def _draw_state(
    problem: Problem, skeleton: Skeleton, state: State, labels: Mapping[End, Name], zoom: float, style: Style
) -> Drawing:
    """In a large structure only the members that move are drawn."""
    structure, movement, turns = problem.structure, state.movement, state.turns
    moved = [m for m in skeleton.members if any(movement.end(end) or end in turns for end in m.ends)]
    whole = len(structure.members) <= (3 if structure.is_beam else _WHOLE_UP_TO)
    scene = Scene(problem, style, structure.members if whole or not moved else moved, zoom)
    draw_outline(scene, GHOST)
    longest = max(scene.sample(member.length) for member in scene.members) * scene.scale
    largest_turn = max((abs(scene.sample(turn)) for turn in turns.values()), default=0)
    gains = [gain_for(scene, movement), min(0.6, 80 / longest) / largest_turn * scene.scale if largest_turn else 0]
    gain = min(filter(None, gains), default=0)
    bent = sum(end in turns or bool(movement.chord(member)) for member in moved for end in member.ends)
    for member in moved:
        chord = displaced(scene, movement, member, gain)
        exact = {end: turns.get(end, ZERO) - movement.chord(member) * problem.sense for end in member.ends}
        angles = {
            end: scene.sample(a) * problem.sense * gain / scene.scale for end, a in exact.items() if end in labels
        }
        if movement.chord(member):
            scene.line(chord, CHORD)
        scene.line(_bent(scene, member, chord, angles), SHAPE)
        for end, start, stop in zip(member.ends, chord, reversed(chord)):
            if angles.get(end) and bent <= _MOST_LABELS:
                across = (scene.at(end.far) - scene.at(end.near)) * -1j
                _mark_tangent(scene, start, stop - start, stop - start + across * angles[end], labels[end])
    if state.freedom and state.name:
        text = scene.text(state.name, " = ", Value(ONE))
        if state.freedom.kind == "theta":
            joint_turn(scene, state.freedom.joint, scene.at(state.freedom.joint), problem.sense > 0, text, MARK)
        else:
            mark_freedom(scene, state.freedom, movement, gain, text)
    mark_joints(scene, movement, gain, state.freedom, None)
    scene.name_joints(rank=2)
    return scene.finish()


def _mark_tangent(scene: Scene, place: complex, chord: complex, tangent: complex, name: Name) -> None:
    reach = min(0.42 * abs(chord), 40)
    scene.line((place, place + unit(tangent) * reach), THIN)
    normal = unit(chord) * 1j
    side = normal if dot(normal, tangent) > 0 else -normal
    mark_angle(scene, place, chord, tangent, reach * 0.88, THIN)
    scene.label(scene.text(name), place + unit(tangent) * reach * 0.8, side, THIN, size=9)


def _bent(scene: Scene, member: Member, chord: tuple[complex, complex], angles: Mapping[End, float]) -> list[complex]:
    """The cubic on a displaced chord. An end with no angle is pinned, and turns back by half of what the other does."""
    a, b = chord
    first, second = (angles.get(end, -angles.get(end.other, 0) / 2) for end in member.ends)
    right = (scene.ends(member)[1] - scene.ends(member)[0]) * -1j
    return [a + (b - a) * t + right * t * (1 - t) * (first * (1 - t) - second * t) for t in (i / 24 for i in range(25))]
