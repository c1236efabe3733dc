"""From the end moments of a floor's beams: the moments in its columns and its spans."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from tutor.mechanics.profile import Profile
from tutor.mechanics.response import Response
from tutor.methods.approximate.substitute_frame.floors import (
    WorkedFloor,
    beam_moments,
    column_share,
    working_on,
)
from tutor.methods.approximate.substitute_frame.frames import Pattern
from tutor.methods.common.brevity import unprinted
from tutor.methods.common.cells import with_digits
from tutor.methods.common.diagrams import diagram_figures
from tutor.methods.common.fixed_end import bending_loads
from tutor.methods.common.shears import shear_lines, show_shears
from tutor.methods.common.span_moments import work_members
from tutor.methods.common.worked_table import WorkedTable
from tutor.methods.displacement.iterative.tables import heading
from tutor.model import units
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.terms import Name, Value, bracketed, evaluate
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.worksheet import Sheet

_WORDS = "substitute-frame"


def full_load_step(sheet: Sheet, worked: WorkedFloor) -> None:
    floor, questions, case = worked.floor, worked.questions, worked.cases[worked.floor.full]
    with working_on(sheet, case.frame), unprinted(sheet, not questions.full_load):
        sheet.step(f"{_WORDS}.full_load_title", floor=floor.storey.number, live=bool(floor.full))
        if not any(case.response.moments.values()):
            return
        columns_table(sheet, worked, {end: floor.full for end in floor.columns if questions.wants("M", end)})
        beams = [
            own
            for own in case.profiles[: len(floor.beams)]
            if questions.wants_along(own.member.start, "V", "Mmax", "xmax")
        ]
        span_moments(sheet, beams, both_ends=True)
        if not questions.only:
            diagram_figures(sheet, case.profiles, case.response)


def columns_table(sheet: Sheet, worked: WorkedFloor, loadings: Mapping[End, Pattern]) -> None:
    """A row for each joint, with the column below it and the column above."""
    floor, places, sample = worked.floor, sheet.structure.joints, sheet.problem.sample
    sides = {end: sample(places[end.far].y - places[end.near].y) > 0 for end in loadings}
    shown = sorted(set(sides.values()))
    if not shown:
        return
    numbered = bool(floor.full)
    head: list[Cell] = [heading("joint"), *[heading("pattern")] * numbered, Text(f"{_WORDS}.beam_sum")]
    groups: list[Cell] = [""] * len(head)
    for above in shown:
        head += [heading("share"), Name("M")]
        groups += [heading("column above" if above else "column below")] * 2
    table = WorkedTable(sheet, head, groups)
    for joint in floor.storey.joints:
        ends = {sides[end]: end for end in loadings if end.near == joint}
        if not ends:
            continue
        pattern = loadings[next(iter(ends.values()))]
        addends = beam_moments(sheet, floor, worked.cases[pattern].response, joint)
        summed = Name("ΣM", joint, value=evaluate(addends))
        lines: list[Equation] = []
        cells: dict[bool, tuple[Cell, Cell]] = {}
        for above, end in ends.items():
            share = Value(column_share(worked.scheme, floor, end))
            moment, line = sheet.calculate(names.moment(end.label), -(share * bracketed(summed)), units.MOMENT)
            lines.append(line)
            cells[above] = share, Value(moment)
        several = len(floor.building.beams_at(joint)) > 1 and not evaluate(summed).symbols
        total = Text(
            "iterative.worked",
            terms=with_digits([addends], addends, sheet.style)[0] if several else None,
            value=Value(evaluate(summed)),
        )
        number = [str(worked.questions.number(pattern))] * numbered
        table.row(
            joint, *number, total, *(cell for above in shown for cell in cells.get(above, ("", ""))), unseen=lines
        )
    sheet.explain(f"{_WORDS}.columns")
    table.close()


def span_moments(sheet: Sheet, profiles: Sequence[Profile], both_ends: bool = False) -> None:
    """Each profile may be that of another loading."""
    if not profiles:
        return
    members = [profile.member for profile in profiles]
    response = Response({end: own.response.moments[end] for own in profiles for end in own.member.ends})
    lines = shear_lines(sheet, members, response)
    for end, moment in response.moments.items():
        sheet.scope.values[names.moment(end.label)] = moment * sheet.sense
        sheet.scope.values[names.shear(end.label)] = response.shears[end]
    sheet.explain("shears.rule")
    if both_ends:
        show_shears(sheet, members, response, lines)
    else:
        sheet.show(lines[member.start] for member in members)
    work_members(sheet, [profile for profile in profiles if bending_loads(profile.member)])
