"""Displacements from the final moments, which an iteration gives only when they are asked for."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace

from tutor.algebra.number import Number
from tutor.mechanics.response import Response
from tutor.mechanics.sway import Freedom
from tutor.methods.common.fixed_end import FixedEndMoments
from tutor.methods.common.results import asked_for
from tutor.methods.displacement.iterative.joints import Joints
from tutor.methods.displacement.other_displacements import bend, remaining_step
from tutor.methods.displacement.unknowns import Unknowns
from tutor.model import units
from tutor.notation.terms import Name, Value, add_up, times
from tutor.solution.worksheet import Sheet


def displacement_steps(
    sheet: Sheet,
    joints: Joints,
    unknowns: Unknowns,
    fixed: FixedEndMoments,
    response: Response,
    find_sways: Callable[[], Mapping[Name, Number]],
) -> None:
    """`unknowns` are the sways, and `find_sways` writes the lines that give them."""
    if not any(name.startswith(("theta_", "dx_", "dy_")) for name in asked_for(sheet.problem)):
        return
    values: dict[Name, Number] = {}
    names, modes = dict(unknowns.names), dict(unknowns.modes)
    if names or joints.guided:
        sheet.step("iterative.translations_title")
        values |= find_sways() if names else {}
    for end, slide in joints.guided.items():
        member, name = sheet.structure.member[end], Name("δ", end.label, role="unknown")
        turn = sheet.structure.supports[end.near].turns * sheet.sense
        chord = add_up([*([Value(turn)] if turn else []), -bend(sheet, end, fixed, response)])
        arm = (slide.chord(member) * sheet.sense).inverse()
        values[name], line = sheet.calculate(name, times(arm, chord), units.LENGTH)
        sheet.say("iterative.guided_slide", joint=end.near, member=member.name, far=end.far, name=name)
        sheet.show([line])
        names[Freedom("slide", *end)], modes[Freedom("slide", *end)] = name, slide
    sheet.scope.values.update(values)
    turning = [end for end in joints.skeleton.ends if end in joints.turning | joints.pinned]
    remaining_step(sheet, replace(unknowns, names=names, modes=modes, pinned=turning), values, fixed, response)
