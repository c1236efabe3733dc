"""One equation for each sway, from the equilibrium of a free body."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

from tutor.figures.free_bodies import draw_cut
from tutor.mechanics.free_bodies import free_body
from tutor.mechanics.sway import Movement
from tutor.methods.common.equations import Numbered, equate, put_in
from tutor.methods.common.shears import end_shear
from tutor.methods.displacement.balance import by_forces, by_moments, by_virtual_work, pole_name
from tutor.methods.displacement.members import by_name
from tutor.methods.displacement.unknowns import Unknowns
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.collecting import Expression, collect
from tutor.notation.terms import Name, add_up
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

_MOST_BODIES_DRAWN = 4


def shear_equations_step(
    sheet: Sheet, unknowns: Unknowns, sways: Sequence[Movement], moments: Mapping[End, Numbered]
) -> list[Numbered]:
    if not sways:
        return []
    skeleton = unknowns.skeleton
    sheet.step("shear_equations.title", count=len(sways))
    sheet.explain("shear_equations.method", count=len(sways))
    known = by_name(moments)
    equations = []
    for index, movement in enumerate(sways):
        body = free_body(skeleton, movement)
        if body is None:
            left, right = by_virtual_work(sheet, skeleton, movement)
        else:
            pole = pole_name(sheet, body)
            cuts = [(sheet.structure.member[end].name, end.near) for end in body.cuts]
            sheet.say("shear_equations.body", joints=body.joints, cuts=cuts)
            if index < _MOST_BODIES_DRAWN:
                caption = Text("shear_equations.figure", joints=body.joints, pole=pole)
                sheet.figure(caption, partial(draw_cut, sheet.problem, skeleton, body, pole), essential=False)
            _cut_shears(sheet, unknowns, body.cuts, known)
            left, right = (
                by_moments(sheet, skeleton, body, body.pole, pole)
                if body.pole is not None
                else by_forces(sheet, skeleton, body)
            )
        equations.append(equate(sheet, add_up(left), add_up(right), known, unknowns.writer))
    return equations


def _cut_shears(sheet: Sheet, unknowns: Unknowns, cuts: Sequence[End], known: dict[Name, Expression]) -> None:
    """Adds the shear at each cut to what is known in terms of the unknowns."""
    lines = []
    for end in cuts:
        member, name = sheet.structure.member[end], names.shear(end.label)
        if name not in known:
            formula = end_shear(member, end, add_up(names.moment(e.label) for e in member.ends), sheet.sense)
            filled = put_in(formula, known, unknowns.writer)
            known[name] = collect(filled)
            lines.append(Equation((name, formula, filled, unknowns.writer.write(known[name]))))
    if lines:
        sheet.explain("shear_equations.shears", count=len(lines))
        sheet.show(lines)
