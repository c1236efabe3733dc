"""End shears, from the free body of each member."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

from tutor.figures.free_bodies import draw_members
from tutor.mechanics.actions import span_moments, written
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.response import Response
from tutor.methods.common.brevity import by_name, is_simple
from tutor.methods.common.worked_table import WorkedTable
from tutor.model import units
from tutor.model.structure import End, Member
from tutor.notation import names
from tutor.notation.terms import Name, Term, add_up, bracketed, evaluate, signed
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.worksheet import Sheet

_MOST_DRAWN = 6
_MOST_LINES = 4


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
    lines = shear_lines(sheet, skeleton.members, response)
    sheet.explain("shears.rule")
    if len(sheet.structure.members) > 1:  # A lone member's free body is the figure of its reactions.
        free_bodies_figure(sheet, skeleton.members, response)
    show_shears(sheet, skeleton.members, response, lines)


def shear_lines(sheet: Sheet, members: Sequence[Member], response: Response) -> dict[End, Equation]:
    """Finds the response's shears from its moments."""
    lines: dict[End, Equation] = {}
    for member in members:
        ends = [end for end in member.ends if response.moments[end]]
        moments = add_up(sheet.end_moment(end, response.moments[end]) for end in ends) if ends else None
        is_loaded = any(span_moments(member, end) for end in member.ends)
        for end in member.ends if is_loaded else member.ends[:1]:
            formula = end_shear(member, end, moments, sheet.sense)
            if is_loaded and moments and sheet.problem.is_symbolic:  # As wL/2, not as wL x L/2 over L.
                simple = (written(evaluate(load) / member.length) for load in span_moments(member, end))
                formula = add_up([*simple, signed(-sheet.sense, moments / member.length)])
            response.shears[end], lines[end] = by_name(sheet, names.shear(end.label), formula, units.FORCE)
        if not is_loaded:
            other, (name, *sides) = member.start.other, lines[member.start].sides
            response.shears[other] = response.shears[member.start]
            lines[member.start] = Equation((name, names.shear(other.label), *sides))
    return lines


def show_shears(sheet: Sheet, members: Sequence[Member], response: Response, lines: Mapping[End, Equation]) -> None:
    values = (*response.moments.values(), *response.shears.values())
    if len(lines) > _MOST_LINES and all(is_simple(sheet, value) for value in values):
        _table(sheet, members, response, lines)
    else:
        sheet.show(lines.values())


def free_bodies_figure(sheet: Sheet, members: Sequence[Member], response: Response) -> None:
    """It is drawn last, so it shows forces that later steps find. Of many members, it would only fill a page."""
    if len(members) <= _MOST_DRAWN:
        caption = Text("shears.free_bodies", units=None if sheet.problem.is_symbolic else sheet.problem.units)
        sheet.figure(caption, partial(draw_members, sheet.problem, members, response), essential=False)


def _table(sheet: Sheet, members: Sequence[Member], response: Response, lines: Mapping[End, Equation]) -> None:
    """An unloaded member has one shear, and so one row."""
    near, far, length = names.moment("ij"), names.moment("ji"), Name("L", "ij" * sheet.is_taken(Name("L")))
    loads = [Name("m", "j")] if any(member.start.other in lines for member in members) else []
    above = add_up([*loads, *(signed(-sheet.sense, moment) for moment in (near, far))])
    sheet.say("shears.table", name=names.shear("ij"), above=bracketed(above), length=length, loads=loads)
    table = WorkedTable(sheet, [Text("shears.end"), length, near, far, *loads, names.shear("ij")])
    for end, line in lines.items():
        member = sheet.structure.member[end]
        turning: list[Cell] = [add_up(own) if (own := span_moments(member, end)) else ""]
        label = end.label if end.other in lines else f"{end.label}, {end.other.label}"
        ends = (response.moments[own] * sheet.sense for own in (end, end.other))
        table.row(label, member.length, *ends, *turning[: len(loads)], line)
    table.close()
