"""Displaced shapes: sways, freedoms, and unit displacements."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

from tutor.algebra.number import Number
from tutor.figures.drawing import CHORD, GHOST, SHAPE, Drawing, Pen, in_rows
from tutor.figures.loads import joint_arrow, joint_turn
from tutor.figures.scene import Scene, scenes
from tutor.figures.supports import draw_outline
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.plane import dot, point, unit
from tutor.mechanics.sway import Freedom, Movement
from tutor.model.problem import Problem
from tutor.model.structure import End, Member
from tutor.notation import names
from tutor.notation.inline import Run
from tutor.notation.numerals import Style
from tutor.notation.terms import Name, Value

_REACH = 22.0
_WHOLE_UP_TO = 10
_MARK = Pen(SHAPE.colour, 0.8)


def _gain(scene: Scene, movement: Movement) -> float:
    """Points on the page for each unit of movement."""
    largest = max((abs(point(movement.end(end), scene.sample)) for m in scene.members for end in m.ends), default=0)
    shortest = min(scene.sample(m.length) for m in scene.members) * scene.scale
    return min(_REACH, max(10, shortest / 3)) / largest if largest else 0


def _displaced(scene: Scene, movement: Movement, member: Member, gain: float) -> tuple[complex, complex]:
    a, b = (scene.at(end.near) + point(movement.end(end), scene.sample) * gain for end in member.ends)
    return a, b


def _mark_movement(scene: Scene, joint: str, shift: complex, text: Sequence[Run]) -> None:
    """An arrow as long as the movement, beside the joint."""
    side = unit(shift) * 1j
    side = side if dot(side, scene.most_open(joint)) >= 0 else -side
    start = scene.at(joint) + side * 8
    scene.line((start - side * 3, start + side * 3), _MARK)
    scene.arrow(start, start + shift, _MARK, 4.5)
    scene.label(text, start + shift / 2 + side * 2, side, _MARK, rank=0)


def _mark_freedom(scene: Scene, freedom: Freedom, movement: Movement, gain: float, text: Sequence[Run]) -> None:
    if freedom.far:
        end = End(freedom.joint, freedom.far)
        shift = point(movement.end(end) - movement.joint(end.near), scene.sample)
    else:
        shift = scene.sample(movement.amounts[freedom]) * (1 if freedom.kind == "dx" else 1j)
    _mark_movement(scene, freedom.joint, shift * gain, text)


def draw_sway(
    problem: Problem, skeleton: Skeleton, shapes: Sequence[tuple[Name | None, Freedom | None, Movement]], style: Style
) -> list[Drawing]:
    """The chords for each sway in turn. One with no name is the settlement."""
    panels = []
    for name, freedom, movement in shapes:
        for scene in scenes(problem, style, 0.9 if len(shapes) == 1 or problem.structure.is_beam else 0.66):
            moved = [m for m in scene.members if m in skeleton.members and any(movement.end(end) for end in m.ends)]
            if not moved:
                continue
            draw_outline(scene, GHOST)
            gain = _gain(scene, movement)
            for member in moved:
                a, b = _displaced(scene, movement, member, gain)
                scene.line((a, b), CHORD)
                if movement.chord(member):
                    normal = unit(b - a) * 1j
                    side = normal if dot(normal, a + b - sum(scene.ends(member))) >= 0 else -normal
                    anchors = [a + (b - a) * t for t in (0.5, 0.35, 0.65)]
                    scene.label(scene.text(names.chord(member.name)), anchors, side, CHORD)
            if name and freedom and freedom.joint in scene.joints:
                _mark_freedom(scene, freedom, movement, gain, scene.text(name))
            scene.name_joints(rank=2)
            panels.append(scene.finish())
    return in_rows(panels)


def draw_freedoms(problem: Problem, freedoms: Mapping[Freedom, Name], style: Style) -> list[Drawing]:
    drawings = []
    for scene in scenes(problem, style, 0.9):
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
                joint_arrow(scene, freedom.joint, place + axis * 14, way, text, SHAPE)
        scene.name_joints(rank=2)
        drawings.append(scene.finish())
    return drawings


def _bent(
    scene: Scene,
    member: Member,
    chord: tuple[complex, complex],
    from_chord: Mapping[End, Number],
    pinned: Collection[End],
    gain: float,
) -> list[complex]:
    """The cubic on a displaced chord. A pinned end turns back by half of what the other does."""
    a, b = chord
    angles = {end: scene.sample(angle) * scene.problem.sense * gain / scene.scale for end, angle in from_chord.items()}
    first, second = (
        0 if end.other in pinned and end in pinned else -angles[end.other] / 2 if end in pinned else angles[end]
        for end in member.ends
    )
    right = (scene.ends(member)[1] - scene.ends(member)[0]) * -1j
    return [a + (b - a) * t + right * t * (1 - t) * (first * (1 - t) - second * t) for t in (i / 24 for i in range(25))]


def draw_unit_shape(
    problem: Problem,
    skeleton: Skeleton,
    movement: Movement,
    turns: Mapping[End, Number],
    pinned: Collection[End],
    labelled: Mapping[End, Name],
    mark: tuple[Freedom, Name] | None,
    style: Style,
) -> list[Drawing]:
    """`turns` are the ends' rotations, in the convention. In a large structure only the members that move are drawn."""
    structure = problem.structure
    moved = [m for m in skeleton.members if any(movement.end(end) or end in turns for end in m.ends)]
    whole = len(structure.members) <= (5 if structure.is_beam else _WHOLE_UP_TO)
    scene = Scene(problem, style, structure.members if whole else moved, 0.9 if whole else 0.8)
    draw_outline(scene, GHOST)
    longest = max(scene.sample(member.length) for member in moved) * scene.scale
    largest_turn = max((abs(scene.sample(turn)) for turn in turns.values()), default=0)
    gains = [_gain(scene, movement), min(0.55, 110 / longest) / largest_turn * scene.scale if largest_turn else 0]
    gain = min(g for g in gains if g)
    for member in moved:
        a, b = _displaced(scene, movement, member, gain)
        exact = {end: turns.get(end, Number.of(0)) - movement.chord(member) * problem.sense for end in member.ends}
        curve = _bent(scene, member, (a, b), exact, pinned, gain)
        if movement.chord(member):
            scene.line((a, b), CHORD)
        scene.line(curve, SHAPE)
        for end, index in zip(member.ends, (4, 20)):
            if end in labelled:
                anchor = curve[index]
                start, stop = scene.ends(member)
                right = (stop - start) * -1j
                side = right if dot(right, anchor - (start + (stop - start) * index / 24)) > 0 else -right
                value = scene.short(exact[end])
                scene.label(
                    scene.text(labelled[end]) + ([Run(" = "), *value] if value else []), anchor, side, SHAPE, size=9
                )
    if mark:
        freedom, text = mark[0], scene.text(mark[1], " = ", Value(Number.of(1)))
        if freedom.kind == "theta":
            joint_turn(scene, freedom.joint, scene.at(freedom.joint), problem.sense > 0, text, _MARK)
        else:
            _mark_freedom(scene, freedom, movement, gain, text)
    scene.name_joints(rank=2)
    return [scene.finish()]
