"""One equation of moment equilibrium for each unknown rotation."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from tutor.algebra.number import ZERO
from tutor.figures.free_bodies import draw_joints
from tutor.mechanics.response import Response
from tutor.methods.common.equations import Numbered, equate
from tutor.methods.displacement.members import by_name
from tutor.methods.displacement.unknowns import Unknowns
from tutor.model import units
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.terms import Value, add_up
from tutor.solution.blocks import Text
from tutor.solution.worksheet import Sheet

_MOST_JOINTS_DRAWN = 12


def joint_equations_step(
    sheet: Sheet, unknowns: Unknowns, moments: Mapping[End, Numbered], response: Response
) -> list[Numbered]:
    structure = sheet.structure
    freedoms = [freedom for freedom in unknowns.names if freedom.kind == "theta"]
    if not freedoms:
        return []
    sheet.step("slope-deflection.joints_title")
    sheet.explain("slope-deflection.joints")
    drawn = [
        f.joint
        for f in freedoms
        if not f.far and (len(structure.rigid_ends(f.joint)) > 1 or structure.couple_at(f.joint))
    ]
    if drawn:
        caption = Text("slope-deflection.joints_figure", count=len(drawn), most=_MOST_JOINTS_DRAWN)
        sheet.figure(caption, partial(draw_joints, sheet.problem, drawn[:_MOST_JOINTS_DRAWN]), essential=False)
    known = by_name(moments)
    equations = []
    for freedom in freedoms:
        ends = [End(freedom.joint, freedom.far)] if freedom.far else structure.rigid_ends(freedom.joint)
        couple = ZERO if freedom.far else structure.couple_at(freedom.joint) * sheet.sense
        sheet.say(
            "slope-deflection.joint",
            freedom=freedom,
            member=structure.member[ends[0]].name,
            alone=len(ends) == 1,
            couple=sheet.measure(couple, units.MOMENT) if couple else None,
            tags=[moments[end].tag for end in ends if end in moments],
            overhang=any(end not in moments for end in ends),
        )
        left = add_up(names.moment(e.label) if e in moments else sheet.end_moment(e, response.moments[e]) for e in ends)
        equations.append(equate(sheet, left, Value(couple), known, unknowns.writer))
    return equations
