"""Exploded views: a building taken apart into members, and a beam taken apart at its hinges."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from tutor.algebra.number import Number
from tutor.figures.drawing import FORCE, MEMBER, SHAPE, SOLID, THIN, Drawing
from tutor.figures.loads import draw_joint_loads, draw_member_loads
from tutor.figures.scene import Scene
from tutor.mechanics.plane import unit
from tutor.mechanics.response import Response
from tutor.methods.approximate.building import Building
from tutor.model.problem import Problem
from tutor.model.structure import End, Member
from tutor.model.units import LENGTH
from tutor.notation import names
from tutor.notation.inline import Run
from tutor.notation.numerals import Style
from tutor.notation.terms import Name

_BAY, _STOREY = 132.0, 116.0
_BEAM_GAP, _COLUMN_GAP = 29.0, 33.0
_MOST_BAYS, _MOST_STOREYS = 4, 3
_SIZE = 8.5


def can_explode(building: Building) -> bool:
    """A larger frame would fill a page with what its tables have said."""
    return len(building.storeys) <= _MOST_STOREYS and len(building.storeys[0].beams) <= _MOST_BAYS


def draw_exploded(problem: Problem, building: Building, response: Response, style: Style) -> list[Drawing]:
    """On an even grid, so that every member has room for its labels."""
    style = replace(style, always_exact=False, fractions=style.fractions and problem.is_symbolic)
    line = {column.near: index for index, column in enumerate(building.storeys[0].columns)}
    level = dict.fromkeys(line, 0)
    for storey in building.storeys:
        for column in storey.columns:
            line[column.far], level[column.far] = line[column.near], storey.number
    place = {joint: complex(line[joint] * _BAY, level[joint] * _STOREY) for joint in line}
    scene = Scene(problem, style, ())
    for members, gap in ((building.right, _BEAM_GAP), (building.above, _COLUMN_GAP)):
        for end in members.values():
            a, b = place[end.near], place[end.far]
            _member(scene, end, a + unit(b - a) * gap, b - unit(b - a) * gap, response)
    for joint, point in place.items():
        scene.circle(point, 1.6, SOLID)
        scene.taken[joint] += [scene.axis(end) for end in problem.structure.ends_at[joint]]
        draw_joint_loads(scene, joint, point)
        scene.label([Run(joint, italic=True)], point, -1 + 1j, rank=0)
    return [scene.finish()]


def _member(scene: Scene, first: End, a: complex, b: complex, response: Response) -> None:
    """From its left end or its foot. Forces are labelled on one side and moments on the other."""
    member, is_beam = scene.structure.member[first], a.imag == b.imag
    scene.line((a, b), MEMBER)
    draw_member_loads(scene, member, *((a, b) if first == member.start else (b, a)))
    side = -1j if is_beam else 1
    for end, place in ((first, a), (first.other, b)):
        loaded = is_beam and bool(member.loads)
        _end_actions(scene, end, place, side, response, side * (1 if loaded else -1), loaded)
    ends = (first, first.other) if response.axial[first] != response.axial[first.other] else (first,)
    for end, share in zip(ends, (0.5,) if len(ends) == 1 else (0.3, 0.7)):
        if sign := scene.sample.sign(force := response.axial[end]):
            text = scene.short(force * sign)
            text = [*text, Run(" T" if sign > 0 else " C")] if text else scene.text(names.axial(end.label))
            scene.label(text, a + (b - a) * share, side, THIN, size=_SIZE)


def _end_actions(
    scene: Scene, end: End, place: complex, side: complex, response: Response, moment_side: complex, outside: bool
) -> None:
    axis, sense = scene.axis(end), scene.problem.sense
    if moment := response.moments[end]:
        sign, text = scene.directed(moment * sense, names.moment(end.label))
        scene.turn(place + axis * 2, -axis, sign * sense > 0, SHAPE, 9, 160)
        anchor = place + moment_side * 9 - axis * (5 if outside else -3)
        scene.label(text, anchor, moment_side + axis * (-0.7 if outside else 0.5), SHAPE, size=_SIZE)
    if shear := response.shears[end]:
        sign, text = scene.directed(shear, names.shear(end.label))
        _force(scene, place + axis * 6, side, axis * 1j * sign, text)


def _force(scene: Scene, place: complex, side: complex, way: complex, text: Sequence[Run]) -> None:
    near, far = place + side * 2.5, place + side * 19
    scene.arrow(*((near, far) if (way / side).real > 0 else (far, near)), FORCE, 5)
    scene.label(text, far, side, FORCE, size=_SIZE)


def draw_pieces(
    problem: Problem, pieces: Sequence[Member], forces: Sequence[Number], response: Response, style: Style
) -> list[Drawing]:
    """`forces` are those with which the middle piece presses down on the other two. It is not to scale."""
    scene, beam = Scene(problem, style, ()), pieces[0].start
    stations = [(0j, 62 + 0j), (100 + 0j, 270 + 0j), (308 + 0j, 370 + 0j)]
    for piece, (a, b) in zip(pieces, stations):
        scene.line((a, b), MEMBER)
        draw_member_loads(scene, piece, a, b)
        scene.label(scene.amount(piece.length, LENGTH), (a + b) / 2, -1j, rank=3, optional=True, size=_SIZE)
    for end, force, root, tip, rest in zip((beam, beam.other), forces, (0j, 370 + 0j), (62, 308), (100, 270)):
        _end_actions(scene, end, root, -1j, response, -1j, True)
        scene.name_point(end.near, root, 1j - scene.axis(end), rank=2)
        if force:
            sign, text = scene.directed(force, Name("F", end.label))
            _force(scene, tip, -1j, -1j * sign, text)
            _force(scene, rest, -1j, 1j * sign, text)
    return [scene.finish()]
