"""End shears, from the free body of each member."""

from __future__ import annotations

from functools import partial

from tutor.figures.free_bodies import draw_members
from tutor.mechanics.actions import span_moments
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.response import Response
from tutor.model import units
from tutor.model.structure import End, Member
from tutor.notation import names
from tutor.notation.terms import Term, add_up, signed
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

MOST_DRAWN = 12


def end_shear(member: Member, end: End, moments: Term, sense: int) -> Term:
    """The shear at an end, by moments about the other. `moments` is the sum of the two end moments."""
    loads = span_moments(member, end)
    if not loads:
        return signed(-sense, moments / member.length)
    return add_up([*loads, signed(-sense, moments)]) / member.length


def shears_step(sheet: Sheet, skeleton: Skeleton, response: Response) -> None:
    if not skeleton.members:
        return
    sheet.step("shears.title")
    sheet.explain("shears.method", overhangs=bool(skeleton.overhangs))
    lines = []
    for member in skeleton.members:
        moments = add_up(sheet.end_moment(end, response.moments[end]) for end in member.ends)
        ends = member.ends if any(span_moments(member, end) for end in member.ends) else member.ends[:1]
        for end in ends:
            formula = end_shear(member, end, moments, sheet.sense)
            response.shears[end], line = sheet.calculate(names.shear(end.label), formula, units.FORCE)
            lines.append(line)
        if len(ends) == 1:
            other = member.start.other
            response.shears[other] = response.shears[member.start]
            lines[-1] = Equation((line.sides[0], names.shear(other.label), *line.sides[1:]))
    caption = Text("shears.figure", symbolic=sheet.problem.is_symbolic, count=len(skeleton.members), most=MOST_DRAWN)
    sheet.figure(
        caption, partial(draw_members, sheet.problem, skeleton.members[:MOST_DRAWN], response), essential=False
    )
    sheet.show(lines)
