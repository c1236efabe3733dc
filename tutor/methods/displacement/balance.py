"""The equilibrium of the part that sways: what its end moments and shears give, and what its loads do."""

from __future__ import annotations

from dataclasses import replace

from tutor.algebra.linear import Linear
from tutor.mechanics import actions
from tutor.mechanics.free_bodies import FreeBody
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.sway import Movement
from tutor.methods.common.overhangs import hanging_loads, loads_on_body
from tutor.methods.displacement.chords import movements
from tutor.methods.displacement.unknowns import Shift
from tutor.methods.displacement.work import joint_load_work, member_load_work
from tutor.model import units
from tutor.model.geometry import Vector
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.collecting import Writer
from tutor.notation.terms import Name, Term, Value, add_up, times
from tutor.solution.blocks import Text
from tutor.solution.worksheet import Sheet

Sides = tuple[list[Term], list[Term]]


def pole_name(sheet: Sheet, body: FreeBody) -> str | None:
    if body.pole is None:
        return None
    joints = sheet.structure.joints
    at_joint = (joint for joint, place in joints.items() if place == body.pole)
    return next(at_joint, next(name for name in ("O", "O'", "O''", "Pole") if name not in joints))


def _across(sheet: Sheet, end: End) -> Vector:
    """The direction in which a positive shear at this end pushes its joint."""
    return sheet.structure.member[end].axis(end).right


def _say(sheet: Sheet, opening: Text | None, key: str, **fields: object) -> None:
    sheet.say("common.sentences", sentences=[*filter(None, [opening]), Text(key, **fields)])


def by_forces(
    sheet: Sheet, skeleton: Skeleton, body: FreeBody, prop: Name | None = None, opening: Text | None = None
) -> Sides:
    assert body.direction
    direction = body.direction
    if direction.is_sloping:
        across = _across(sheet, body.cuts[0])
        direction = across * (sheet.problem.sample.sign(across.dot(direction)) or 1)
    _say(
        sheet,
        opening,
        "shear_equations.forces",
        direction="sloping" if direction.is_sloping else "x" if direction.x else "y",
        prop=prop,
    )
    shears = [times(-_across(sheet, end).dot(direction), names.shear(end.label)) for end in body.cuts]
    return shears, actions.components(loads_on_body(skeleton, body), direction)


def by_moments(
    sheet: Sheet,
    skeleton: Skeleton,
    body: FreeBody,
    pole: Vector,
    name: str | None,
    prop: Name | None = None,
    opening: Text | None = None,
) -> Sides:
    structure = sheet.structure
    left: list[Term] = []
    loads = actions.on_all(structure, (), body.members)
    guided = [joint for joint in body.joints if structure.holds(joint, "rotation")]
    for joint in body.joints:
        own = actions.on_joint(structure, joint) + hanging_loads(skeleton, joint)
        if joint in guided:
            # The support's moment is unknown, so the body stops short of it and takes the members' end moments.
            own = [replace(load, point=structure.joints[joint]) for load in own if load.direction]
            left += [-names.moment(end.label) for end in skeleton.rigid_ends(joint) if end not in body.cuts]
        else:
            left += [names.moment(end.label) for end in skeleton.rigid_ends(joint) if end in body.cuts]
        loads += own
    arms = [(structure.joints[end.near] - pole).moment_of(_across(sheet, end)) for end in body.cuts]
    _say(
        sheet,
        opening,
        "shear_equations.moments",
        pole=name,
        prop=prop,
        place=None if name in structure.joints else [Value(pole.x), Value(pole.y)],
        supported=[joint for joint in body.joints if joint in structure.supports],
        guided=guided,
        arms=[
            (end.near, sheet.measure(arm * (sheet.problem.sample.sign(arm) or 1), units.LENGTH))
            for end, arm in zip(body.cuts, arms)
        ],
    )
    left += [times(-arm * sheet.sense, names.shear(end.label)) for arm, end in zip(arms, body.cuts)]
    return left, actions.moments(loads, pole, sheet.sense)


def by_virtual_work(sheet: Sheet, skeleton: Skeleton, movement: Movement, prop: Name | None = None) -> Sides:
    shifts: dict[str, Shift] = {
        j: (Linear({}, movement.joint(j).x), Linear({}, movement.joint(j).y)) for j in movement.moving
    }
    turns = ((member.name, movement.chord(member) * sheet.sense) for member in skeleton.members)
    sheet.say(
        "shear_equations.virtual_movement",
        moves=movements(sheet, shifts, Writer(())),
        prop=prop,
        slips=[(sheet.structure.member[End(f.joint, f.far)].name, f.kind) for f in movement.amounts if f.far],
        chords=[(member, Value(turn)) for member, turn in turns if turn],
    )
    return virtual_work(sheet, skeleton, movement)


def virtual_work(sheet: Sheet, skeleton: Skeleton, movement: Movement) -> Sides:
    """Of the end moments on the turning chords, reversed, and of the loads."""
    chords = {member: turn * sheet.sense for member in skeleton.members if (turn := movement.chord(member))}
    left = [times(-turn, add_up(names.moment(end.label) for end in member.ends)) for member, turn in chords.items()]
    return left, joint_load_work(skeleton, movement) + member_load_work(skeleton, movement)
