"""Displacements from the final moments, which an iteration gives only when they are asked for."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from tutor.algebra.number import Number
from tutor.mechanics.response import Response
from tutor.mechanics.sway import Freedom
from tutor.methods.common.brevity import unprinted
from tutor.methods.common.directions import way_of
from tutor.methods.common.fixed_end import FixedEndMoments
from tutor.methods.common.results import asked_for
from tutor.methods.displacement.iterative.joints import Joints
from tutor.methods.displacement.other_displacements import bend, remaining_step
from tutor.methods.displacement.unknowns import Unknowns
from tutor.model import units
from tutor.model.geometry import Vector
from tutor.model.problem import Problem
from tutor.notation.terms import Name, Term, Value, add_up, times
from tutor.solution.blocks import Paragraph, Text
from tutor.solution.worksheet import Sheet


def show_sways(sheet: Sheet, unknowns: Unknowns, lead: Text, formulas: Mapping[Name, Term]) -> dict[Name, Number]:
    values, lines = {}, []
    for freedom, name in unknowns.names.items():
        values[name], line = sheet.calculate(name, formulas[name], units.LENGTH)
        note = way_of(sheet, values[name], "x", units.LENGTH) if freedom.kind == "dx" else None
        if freedom.kind == "dy" and sheet.problem.assumptions.sign(values[name]) == 1:
            note = sheet.direction(-values[name], "y")  # A vertical sway is measured downwards.
        lines.append(replace(line, note=note))
    with unprinted(sheet, sheet.problem.options.only and not _asks_for_displacements(sheet.problem)):
        sheet.add(Paragraph(lead, essential=False))
        sheet.show(lines)
    return values


def _asks_for_displacements(problem: Problem) -> bool:
    return any(name.startswith(("theta_", "dx_", "dy_")) for name in asked_for(problem))


def displacement_steps(
    sheet: Sheet,
    joints: Joints,
    unknowns: Unknowns,
    fixed: FixedEndMoments,
    response: Response,
    sways: Mapping[Name, Number],
) -> None:
    """`unknowns` are the sways, whose values have been found."""
    if not _asks_for_displacements(sheet.problem):
        # The deflected shape is labelled with the sways.
        for joint in joints.skeleton.joints if sways and not joints.guided else ():
            response.joint_shifts[joint] = Vector(*(part.at(sways) for part in unknowns.joint_shift(joint)))
        return
    values = dict(sways)
    names, modes = dict(unknowns.names), dict(unknowns.modes)
    if joints.guided:
        sheet.step("iterative.translations_title")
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
