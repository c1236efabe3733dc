"""Free bodies of joints, of members, and of the piece of a frame that sways."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.figures.drawing import FORCE, GUIDE, HOLLOW, LOAD, MEMBER, SOLID, Drawing, in_rows
from tutor.figures.loads import draw_loads, draw_member_loads, joint_arrow, joint_turn, loaded_side
from tutor.figures.scene import Scene
from tutor.figures.supports import draw_supports
from tutor.mechanics.free_bodies import FreeBody
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.plane import cross, unit
from tutor.mechanics.reactions import reaction_name
from tutor.mechanics.response import Response
from tutor.model.problem import Problem
from tutor.model.structure import End, Member
from tutor.model.units import LENGTH, MOMENT
from tutor.notation import names
from tutor.notation.inline import Run
from tutor.notation.numerals import Style
from tutor.notation.terms import add_up

_STUB = 17.0
_GAP = 66.0
_FARTHEST_POLE = 135.0


def draw_joints(problem: Problem, joints: Sequence[str], style: Style) -> list[Drawing]:
    panels = []
    for joint in joints:
        scene = Scene(problem, style, ())
        for end in scene.structure.ends_at[joint]:
            axis = scene.axis(end)
            scene.taken[joint].append(axis)
            scene.line((0j, axis * 24), MEMBER)
            if scene.structure.released(end):
                scene.circle(axis * 4, 2.8, HOLLOW)
                continue
            scene.turn(axis * 21, axis, problem.sense < 0, FORCE, 10, 170)
            scene.label(scene.text(names.moment(end.label)), axis * 31, axis, FORCE)
        if sign := scene.sample.sign(couple := scene.structure.couple_at(joint)):
            joint_turn(scene, joint, 0j, sign > 0, scene.amount(couple * sign, MOMENT), LOAD, 10)
        scene.name_point(joint, 0j, scene.most_open(joint), rank=2)
        panels.append(scene.finish())
    return in_rows(panels, 26)


def draw_members(problem: Problem, members: Sequence[Member], response: Response, style: Style) -> list[Drawing]:
    """Each in its true direction."""

    def rows(zoom: float) -> list[Drawing]:
        panels = []
        for member in members:
            scene = Scene(problem, style, ())
            axis = scene.axis(member.start)
            length = (46 + 16 * bool(member.loads)) * (1 + 0.5 * abs(axis.real) * zoom)
            _member(scene, member, 0j, axis * length, response)
            panels.append(scene.finish())
        return in_rows(panels, 12)

    roomy = rows(1)
    is_simple = all(len(member.loads) < 2 for member in members)
    return min(roomy, rows(0.2), key=len) if len(roomy) > 1 and is_simple else roomy


def _member(scene: Scene, member: Member, a: complex, b: complex, response: Response | None) -> None:
    """With the values of its end forces, or with no response their names and positive directions."""
    scene.line((a, b), MEMBER)
    draw_member_loads(scene, member, a, b)
    side, sense = -loaded_side(scene, member, a, b), scene.problem.sense
    for end, place in zip(member.ends, (a, b)):
        axis = scene.axis(end)
        moment, shear = names.moment(end.label), names.shear(end.label)
        axial, force = names.axial(end.label), response.axial.get(end) if response else None
        pulled = bool(force) or not response
        sign, text = scene.directed(response.moments[end] * sense, moment) if response else (1, scene.text(moment))
        if turned := response.moments[end] if response else not _is_pin(scene, end):
            scene.turn(place, -axis, sign * sense > 0, FORCE, 11, 140)
            aside = pulled or abs(axis.real) > 0.7
            facing = -axis * 0.55 - side * 0.85 if aside else -axis
            scene.label(text, place + facing * 11, facing - side * aside, FORCE)
        if pulled:
            sign, text = scene.directed(force, axial) if force else (1, scene.text(axial))
            near = place - axis * (14 if turned else 3)
            far = near - axis * 15
            scene.arrow(*((near, far) if sign > 0 else (far, near)), FORCE, 5)
            scene.label(text, far + axis * 5, side if abs(axis.imag) > 0.7 else -axis + side, FORCE)
        sign, text = scene.directed(response.shears[end], shear) if response else (1, scene.text(shear))
        if not response or response.shears[end]:
            near, far = place + axis + side * 3, place + axis + side * 21
            pushes = (axis * 1j * sign / side).real < 0
            scene.arrow(*((far, near) if pushes else (near, far)), FORCE)
            scene.label(text, far, side, FORCE)
        scene.name_point(end.near, place + axis * 5, side + axis * 0.8, rank=2)


def _is_pin(scene: Scene, end: End) -> bool:
    """Whether it is plain that no moment acts at an end."""
    structure, joint = scene.structure, end.near
    alone = structure.rigid_ends(joint) == [end] and not structure.holds(joint, "rotation")
    return structure.released(end) or (alone and not structure.couple_at(joint))


def draw_cut(problem: Problem, skeleton: Skeleton, body: FreeBody, pole: str | None, style: Style) -> list[Drawing]:
    """The piece that sways, with the cut members drawn back from it."""
    structure = problem.structure
    hanging = [end for joint in body.joints for end in skeleton.beyond(joint)]
    members = [*body.members, *(structure.member[end] for end in hanging)]
    scene = Scene(problem, style, [*members, *(structure.member[end] for end in body.cuts)])
    scene.members, scene.joints = members, [*body.joints, *(end.far for end in hanging)]
    if body.pole is not None:  # A smaller figure is worth having, if it brings the pole on to the page.
        reach = max(abs(scene.at(body.pole) - scene.at(joint)) for joint in body.joints)
        scene.scale *= _FARTHEST_POLE / reach if 0.55 < _FARTHEST_POLE / reach < 1 else 1
    scene.draw_members()
    guided = [joint for joint in body.joints if body.pole is not None and structure.holds(joint, "rotation")]
    draw_supports(scene, [joint for joint in scene.joints if joint not in guided])
    for joint in guided:
        _short_of_support(scene, joint, [end for end in skeleton.rigid_ends(joint) if end not in body.cuts])
    for end in body.cuts:
        _cut_face(scene, end)
        member, axis = structure.member[end], scene.axis(end)
        near = scene.at(end.near) + axis * (_STUB + _GAP)
        far = near + axis * min(scene.sample(member.length) * scene.scale, 70 if member.loads else 44)
        _member(scene, member, *((near, far) if end == member.start else (far, near)), None)
    scene.draw_releases()
    draw_loads(scene)
    scene.name_joints(rank=2)
    if body.pole is not None and pole:
        _pole(scene, body, scene.at(body.pole), pole)
    return [scene.finish()]


def _short_of_support(scene: Scene, joint: str, ends: Sequence[End]) -> None:
    """In place of a support that holds rotation: its force, and the end moments of the members there."""
    place = scene.at(joint)
    for held, way in (("x", 1), ("y", 1j)):
        if scene.structure.holds(joint, held):
            joint_arrow(scene, joint, place, way, scene.text(reaction_name(scene.problem, joint, held)), FORCE)
    if ends:
        moments = add_up(names.moment(end.label) for end in ends)
        joint_turn(scene, joint, place, scene.problem.sense > 0, scene.text(moments), FORCE)


def _cut_face(scene: Scene, end: End) -> None:
    axis = scene.axis(end)
    face, across = scene.at(end.near) + axis * _STUB, axis * -1j
    scene.line((scene.at(end.near), face), MEMBER)
    scene.arrow(face + axis * 3.5 - across * 12, face + axis * 3.5 + across * 14, FORCE)
    scene.label(scene.text(names.shear(end.label)), face + axis * 3.5 + across * 14, across, FORCE)
    if not _is_pin(scene, end):
        scene.turn(face + axis * 7, axis, scene.problem.sense < 0, FORCE, 10, 140)
        scene.label(scene.text(names.moment(end.label)), face + axis * 9 - across * 10, -across, FORCE, rank=0)
    scene.arrow(face + axis * 7, face + axis * 31, FORCE, 5)
    scene.label(scene.text(names.axial(end.label)), face + axis * 29, across, FORCE, rank=0)


def _pole(scene: Scene, body: FreeBody, place: complex, name: str) -> None:
    """A distant pole is left off the page, and the lines that point to it are cut short."""
    structure, pole = scene.structure, body.pole
    assert pole is not None
    arms = {end.near: (structure.joints[end.near] - pole).dot(structure.member[end].axis(end)) for end in body.cuts}
    starts = {j: scene.at(j) for j in body.joints if j in structure.supports or j in arms}
    near = all(abs(place - start) < _FARTHEST_POLE + 1 for start in starts.values())
    for joint, start in starts.items():
        way = unit(place - start)
        stop = place if near else start + way * 55
        scene.line((start, stop), GUIDE)
        arm = scene.short(scene.sample.magnitude(arms[joint]), LENGTH) if arms.get(joint) else None
        if near and arm:
            outward = way * (1j if cross(way, sum(starts.values()) / len(starts) - start) < 0 else -1j)
            scene.label(arm, [start + (stop - start) * t for t in (0.55, 0.7)], outward, GUIDE, size=9)
        elif not near:
            scene.label([*(arm or ()), Run(" → "), Run(name, italic=True)], stop, way, GUIDE, size=9)
    if near and name not in scene.joints:
        scene.circle(place, 1.8, SOLID)
        scene.name_point(name, place, sum(unit(place - start) for start in starts.values()))
