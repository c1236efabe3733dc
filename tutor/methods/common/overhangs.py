"""Moments and shears in overhangs, by statics."""

from __future__ import annotations

from tutor.mechanics import actions
from tutor.mechanics.actions import Action
from tutor.mechanics.free_bodies import FreeBody
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.response import Response
from tutor.methods.common.brevity import note_lines
from tutor.model import units
from tutor.notation import names
from tutor.notation.terms import add_up
from tutor.solution.worksheet import Sheet


def hanging_loads(skeleton: Skeleton, joint: str) -> list[Action]:
    """The loads on the overhangs that a joint carries."""
    beyond, structure = skeleton.beyond(joint), skeleton.structure
    return actions.on_all(structure, (end.far for end in beyond), (structure.member[end] for end in beyond))


def loads_on_body(skeleton: Skeleton, body: FreeBody) -> list[Action]:
    """With those on its overhangs."""
    loads = actions.on_all(skeleton.structure, body.joints, body.members)
    return loads + [load for joint in body.joints for load in hanging_loads(skeleton, joint)]


def solve_overhangs(sheet: Sheet, skeleton: Skeleton, response: Response) -> None:
    if not skeleton.overhangs:
        return
    structure = sheet.structure
    sheet.step("overhangs.title", count=len(skeleton.overhangs))
    sheet.explain("overhangs.rule")
    lines = []
    for inner in skeleton.overhangs:
        member = structure.member[inner]
        outside = actions.on_joint(structure, inner.far) + hanging_loads(skeleton, inner.far)
        for end, loads, sign in (
            (inner.other, outside, 1),
            (inner, outside + actions.on_member(structure, member), -1),
        ):
            turning = add_up(actions.moments(loads, structure.joints[end.near], sign * sheet.sense))
            moment, line = sheet.calculate(names.moment(end.label), turning, units.MOMENT)
            across = add_up(actions.components(loads, member.axis(inner).right))
            response.shears[end], shear_line = sheet.calculate(names.shear(end.label), across, units.FORCE)
            response.moments[end] = moment * sheet.sense
            if skeleton.is_tip(end.near):  # Its forces are just the loads there.
                note_lines(sheet, [line, shear_line])
            else:
                lines += [line, shear_line]
    sheet.show(lines)
