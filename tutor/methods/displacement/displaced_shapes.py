"""The chords of a structure that sways or settles, and the displacement triangles of its sloping members."""

from __future__ import annotations

from cmath import phase, rect
from collections.abc import Sequence

from tutor.algebra.number import Number
from tutor.figures.drawing import CHORD, GHOST, GUIDE, SHAPE, THIN, Drawing, Pen, in_rows
from tutor.figures.scene import Scene, scenes
from tutor.figures.supports import draw_outline
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.plane import dot, point, unit
from tutor.mechanics.sway import Freedom, Movement
from tutor.model.problem import Problem
from tutor.model.structure import End, Member
from tutor.model.units import LENGTH
from tutor.notation import names
from tutor.notation.boxes import is_tall
from tutor.notation.inline import Run
from tutor.notation.layout import lay_out
from tutor.notation.numerals import Style
from tutor.notation.spelling import spell
from tutor.notation.terms import Name, Value, times

MARK = Pen(SHAPE.colour, 0.8)
_REACH = 26.0
_HYPOTENUSE = 52.0
_MOST_TRIANGLES = 2
_MOST_MARKED = 4


def gain_for(scene: Scene, movement: Movement) -> float:
    """Points on the page for each unit of movement."""
    largest = max((abs(point(movement.end(end), scene.sample)) for m in scene.members for end in m.ends), default=0)
    shortest = min(scene.sample(m.length) for m in scene.members) * scene.scale
    return min(_REACH, max(14, shortest / 2.8)) / largest if largest else 0


def displaced(scene: Scene, movement: Movement, member: Member, gain: float) -> tuple[complex, complex]:
    a, b = (scene.at(end.near) + point(movement.end(end), scene.sample) * gain for end in member.ends)
    return a, b


def mark_movement(
    scene: Scene, joint: str, shift: complex, text: Sequence[Run], pen: Pen = MARK, gap: float = 9
) -> None:
    """An arrow as long as the movement, beside the joint and clear of its support."""
    side = unit(shift) * 1j
    side = side if dot(side, scene.most_open(joint)) >= 0 else -side
    start = scene.at(joint) + side * max(gap, 20 * (joint in scene.structure.supports))
    scene.line((start - side * 3, start + side * 3), MARK)
    scene.arrow(start, start + shift, pen, 4.5)
    scene.label(text, start + shift / 2 + side * 2, side, pen, rank=0)


def mark_freedom(scene: Scene, freedom: Freedom, movement: Movement, gain: float, text: Sequence[Run]) -> None:
    if freedom.far:
        end = End(freedom.joint, freedom.far)
        shift = point(movement.end(end) - movement.joint(end.near), scene.sample)
    else:
        shift = scene.sample(movement.amounts[freedom]) * (1 if freedom.kind == "dx" else 1j)
    mark_movement(scene, freedom.joint, shift * gain, text)


def mark_joints(scene: Scene, movement: Movement, gain: float, freedom: Freedom | None, name: Name | None) -> None:
    """The movements that differ from the freedom's own. With no freedom, they are those of the supports."""
    amounts = {own: amount for own, amount in movement.amounts.items() if own.joint in scene.joints and not own.far}
    if freedom is None:
        amounts = {own: a for own, a in amounts.items() if scene.structure.holds(own.joint, own.kind[1])}
    elif len(movement.moving) <= _MOST_MARKED:
        amounts = {f: a for f, a in amounts.items() if (f.kind, a) != (freedom.kind, movement.amounts[freedom])}
    else:
        return
    for own, amount in amounts.items():
        size = amount * scene.sample.sign(amount)
        if text := scene.short(size, LENGTH) if freedom is None else _amount(scene, size, name):
            mark_freedom(scene, own, movement, gain, text)


def _amount(scene: Scene, size: Number, name: Name | None) -> list[Run] | None:
    """So many times a sway, unless that is too long for a label."""
    text = scene.short(size)
    if not (text and name):
        return text
    below = Value(size.inverse())
    is_divisor = size.symbols and not is_tall(lay_out(spell(below, scene.style)))
    return scene.text(name / below if is_divisor else times(size, name))


def mark_angle(scene: Scene, centre: complex, start: complex, stop: complex, radius: float, pen: Pen) -> None:
    """An arc from one direction to the other, with an arrowhead if it is long enough to carry one."""
    sweep = phase(stop / start)
    arc = [centre + unit(start) * rect(radius, sweep * i / 8) for i in range(9)]
    scene.line(arc, pen)
    if abs(sweep) * radius > 6:
        scene.arrow(arc[-1] - unit(arc[-1] - arc[-3]) * 3.5, arc[-1], pen, 3.8)


def draw_sway(
    problem: Problem, skeleton: Skeleton, shapes: Sequence[tuple[Name | None, Freedom | None, Movement]], style: Style
) -> list[Drawing]:
    """The chords for each sway in turn. One with no name is the settlement."""
    panels = []
    for name, freedom, movement in shapes:
        for scene in scenes(problem, style, 0.9 if problem.structure.is_beam else 0.7 if len(shapes) == 1 else 0.6):
            moved = [m for m in scene.members if m in skeleton.members and any(movement.end(end) for end in m.ends)]
            if not moved:
                continue
            draw_outline(scene, GHOST)
            gain = gain_for(scene, movement)
            for member in moved:
                scene.line(displaced(scene, movement, member, gain), CHORD)
                if movement.chord(member):
                    _mark_chord(scene, movement, member, gain)
            if name and freedom and freedom.joint in scene.joints:
                mark_freedom(scene, freedom, movement, gain, scene.text(name))
            mark_joints(scene, movement, gain, freedom, name)
            scene.name_joints(rank=2)
            panels.append(scene.finish())
        panels += draw_triangles(problem, skeleton, movement, name, style)
    return in_rows(panels)


def _stiller(scene: Scene, movement: Movement, member: Member) -> End:
    return min(member.ends, key=lambda end: abs(point(movement.end(end), scene.sample)))


def _mark_chord(scene: Scene, movement: Movement, member: Member, gain: float) -> None:
    """The angle from the member's old direction to its chord, at the end that moves less."""
    end = _stiller(scene, movement, member)
    places = dict(zip(member.ends, displaced(scene, movement, member, gain)))
    pivot, old, chord = places[end], scene.axis(end), places[end.other] - places[end]
    radius = 0.62 * abs(chord)
    if movement.end(end):
        scene.line((pivot, pivot + old * (radius + 5)), GUIDE)
    mark_angle(scene, pivot, old, chord, radius, MARK)
    side = old * (1j if phase(chord / old) > 0 else -1j)
    scene.label(scene.text(names.chord(member.name)), pivot + unit(chord) * radius, side, CHORD)


def draw_triangles(
    problem: Problem, skeleton: Skeleton, movement: Movement, name: Name | None, style: Style
) -> list[Drawing]:
    """For each sloping member that turns: how one end moves relative to the other, and that movement's two parts."""
    sloping = [member for member in skeleton.members if member.run.is_sloping and movement.chord(member)]
    panels = []
    for member in sloping[:_MOST_TRIANGLES]:
        scene = Scene(problem, style, ())
        end = _stiller(scene, movement, member).other
        shift = movement.end(end) - movement.end(end.other)
        tip, axis = unit(point(shift, scene.sample)) * _HYPOTENUSE, scene.axis(end)
        corner, across = complex(tip.real, 0), unit(tip)
        if dot(axis, corner) > 0:  # The other two sides keep clear of the member.
            corner = complex(0, tip.imag)
        scene.line((0j, axis * 30), GHOST)
        scene.line((axis * 6, (axis + across) * 6, across * 6), THIN)
        scene.arrow(0j, tip, SHAPE)
        scene.line((0j, corner, tip), MARK)
        legs = (shift.x, shift.y) if corner.real else (shift.y, shift.x)
        sides = [(legs[0], corner / 2, corner - tip), (legs[1], (corner + tip) / 2, corner)]
        for amount, anchor, side in [*sides, (movement.chord(member) * member.length, tip * 0.65, axis)]:
            if text := _amount(scene, amount * scene.sample.sign(amount), name):
                scene.label(text, anchor, side, MARK, size=9)
        scene.name_point(end.near, 0j, -across - axis)
        scene.label([Run("to "), Run(end.far, italic=True)], axis * 30, axis, GHOST, size=9)
        panels.append(scene.finish())
    return panels
