"""Guided ends: the moments that letting them slide adds."""

from __future__ import annotations

from dataclasses import replace

from tutor.algebra.number import Number
from tutor.mechanics import actions
from tutor.methods.common.overhangs import hanging_loads
from tutor.methods.displacement.iterative.joints import Joints
from tutor.methods.displacement.iterative.locked import Locked
from tutor.model import units
from tutor.model.structure import End
from tutor.notation.terms import Name, add_up
from tutor.solution.blocks import Equation
from tutor.solution.worksheet import Sheet


def slides_step(sheet: Sheet, joints: Joints, locked: Locked) -> dict[End, Number]:
    structure = sheet.structure
    slides: dict[End, Number] = {}
    if joints.guided:
        sheet.step("moment-distribution.guided_title", count=len(joints.guided))
    for end in joints.guided:
        member = structure.member[end]
        loads = actions.on_member(structure, member)
        if not structure.released(end, "shear"):
            carried = actions.on_joint(structure, end.near) + hanging_loads(joints.skeleton, end.near)
            loads += [replace(load, point=structure.joints[end.near]) for load in carried if load.direction]
        needed = Name("ΣM", member.name)
        turning = add_up(actions.moments(loads, structure.joints[end.far], -sheet.sense))
        value, first = sheet.calculate(needed, turning, units.MOMENT)
        formula = add_up([needed.valued(value), *(-part for own in member.ends for part in locked.parts(own))]) / 2
        slide, second = sheet.calculate(Name("M", end.label, "G"), formula, units.MOMENT)
        slides |= dict.fromkeys(member.ends, slide)
        sheet.say("moment-distribution.guided", member=member.name, joint=end.near, far=end.far, needed=needed)
        both = [Name("M", own.label, "G", value=slide) for own in member.ends]
        sheet.show([first, Equation((*both, *second.sides[1:]))])
    return slides
