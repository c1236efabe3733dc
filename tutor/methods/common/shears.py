"""End shears, from the free body of each member."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

from tutor.figures.free_bodies import draw_members
from tutor.mechanics.actions import span_moments
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.response import Response
from tutor.methods.common.brevity import by_name, is_short
from tutor.methods.common.worked_table import WorkedTable
from tutor.model import units
from tutor.model.structure import End, Member
from tutor.notation import names
from tutor.notation.terms import Name, Term, add_up, bracketed, signed
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

_MOST_DRAWN = 6
_MOST_LINES = 8


def end_shear(member: Member, end: End, moments: Term | None, sense: int) -> Term:
    """The shear at an end, by moments about the other. `moments` is the sum of the end moments, if there are any."""
    loads = span_moments(member, end)
    if moments is None:
        return add_up(loads) / member.length if loads else add_up(())
    if not loads:
        return signed(-sense, moments / member.length)
    return add_up([*loads, signed(-sense, moments)]) / member.length


def shears_step(sheet: Sheet, skeleton: Skeleton, response: Response) -> None:
    if not skeleton.members:
        return
    sheet.step("shears.title")
    lines: dict[End, Equation] = {}
    for member in skeleton.members:
        ends = [end for end in member.ends if response.moments[end]]
        moments = add_up(sheet.end_moment(end, response.moments[end]) for end in ends) if ends else None
        is_loaded = any(span_moments(member, end) for end in member.ends)
        for end in member.ends if is_loaded else member.ends[:1]:
            formula = end_shear(member, end, moments, sheet.sense)
            response.shears[end], lines[end] = by_name(sheet, names.shear(end.label), formula, units.FORCE)
        if not is_loaded:
            other, (name, *sides) = member.start.other, lines[member.start].sides
            response.shears[other] = response.shears[member.start]
            lines[member.start] = Equation((name, names.shear(other.label), *sides))
    is_tabled = len(lines) > _MOST_LINES and all(is_short(sheet, v) for v in response.moments.values())
    sheet.explain("shears.rule")
    if len(sheet.structure.members) > 1:  # A lone member's free body is the figure of its reactions.
        free_bodies_figure(sheet, sheet.structure.members, response)
    if is_tabled and all(is_short(sheet, shear) for shear in response.shears.values()):
        _table(sheet, skeleton.members, response, lines)
    else:
        sheet.show(lines.values())


def free_bodies_figure(sheet: Sheet, members: Sequence[Member], response: Response) -> None:
    """It is drawn last, so it shows forces that later steps find. Of many members, it would only fill a page."""
    if len(members) <= _MOST_DRAWN:
        caption = Text("shears.free_bodies", units=None if sheet.problem.is_symbolic else sheet.problem.units)
        sheet.figure(caption, partial(draw_members, sheet.problem, members, response), essential=False)


def _table(sheet: Sheet, members: Sequence[Member], response: Response, lines: Mapping[End, Equation]) -> None:
    moments, length = names.moment("NF") + names.moment("FN"), Name("L", "NF" * sheet.is_taken(Name("L")))
    loads = [Name("m", joint) for joint in "FN"]
    rule = (loads[0] + signed(-sheet.sense, bracketed(moments))) / length
    is_loaded = any(member.start.other in lines for member in members)
    sheet.say("shears.table", name=names.shear("NF"), loads=loads if is_loaded else None,
              rule=rule if is_loaded else signed(-sheet.sense, moments / length))  # fmt: skip
    head = [length, names.moment("NF"), names.moment("FN"), *loads * is_loaded, names.shear("NF")]
    table = WorkedTable(sheet, [Text("shears.member"), *head, *[names.shear("FN")] * is_loaded])
    for member in members:
        turning = [add_up(own) if (own := span_moments(member, end)) else "" for end in member.ends]
        shears = [lines.get(end, response.shears[end]) for end in member.ends]
        ends = (response.moments[end] * sheet.sense for end in member.ends)
        table.row(member.name, member.length, *ends, *turning * is_loaded, *shears[: 1 + is_loaded])
    table.close()
