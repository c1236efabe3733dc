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
from tutor.methods.approximate.substitute_frame.frames import Floor, Pattern
from tutor.methods.common.brevity import unprinted
from tutor.methods.common.cells import with_digits
from tutor.methods.common.diagrams import diagram_figures
from tutor.methods.common.fixed_end import bending_loads
from tutor.methods.common.shears import shear_lines, show_shears
from tutor.methods.common.span_moments import work_members
from tutor.methods.displacement.iterative.tables import heading
from tutor.methods.displacement.moment_distribution.table import Scheme
from tutor.model import units
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.terms import Name, Value, evaluate
from tutor.solution.blocks import Cell, Equation, Table, Text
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


def side_of(sheet: Sheet, end: End) -> str:
    """Where a member lies from the joint at this end."""
    run, sample = sheet.structure.joints[end.far] - sheet.structure.joints[end.near], sheet.problem.sample
    return ("right" if sample(run.x) > 0 else "left") if run.x else "above" if sample(run.y) > 0 else "below"


def table_of_joints(
    sheet: Sheet, floor: Floor, rows: Mapping[str, Mapping[str, Cell]], lines: Sequence[Equation] = ()
) -> None:
    """With a column for each joint that has an entry. `lines` are the calculations that it stands for."""
    joints = [joint for joint in floor.storey.joints if any(joint in own for own in rows.values())]
    body = [(Text(f"{_WORDS}.row", kind=kind), *(own.get(j, "") for j in joints)) for kind, own in rows.items() if own]
    sheet.add(Table((heading("joint"), *joints), tuple(body), lines=tuple(lines)))


def columns_table(sheet: Sheet, worked: WorkedFloor, loadings: Mapping[End, Pattern]) -> None:
    if not loadings:
        return
    floor, lines = worked.floor, []
    kinds = ("pattern", "left", "right", "sum", "share above", "above", "share below", "below")
    rows: dict[str, dict[str, Cell]] = {kind: {} for kind in kinds}
    for end, pattern in loadings.items():
        joint, response, share = end.near, worked.cases[pattern].response, column_share(worked.scheme, floor, end)
        addends = beam_moments(sheet, floor, response, joint)
        summed = Name("ΣM", joint, value=evaluate(addends))
        moment, line = sheet.calculate(names.moment(end.label), -(Value(share) * summed), units.MOMENT)
        lines.append(line)
        if floor.full:
            rows["pattern"][joint] = str(worked.questions.number(pattern))
        for beam in () if moment.symbols else floor.building.beams_at(joint):
            own = Value(response.moments[beam] * sheet.sense)
            rows[side_of(sheet, beam)][joint] = with_digits([own], addends, sheet.style)[0]
        rows["sum"][joint], rows[side_of(sheet, end)][joint] = Value(evaluate(summed)), Value(moment)
        if share != 1:
            rows[f"share {side_of(sheet, end)}"][joint] = Value(share)
    if _are_alike(floor, worked.scheme, loadings):
        rows["share each"], rows["each"] = rows.pop("share above"), rows.pop("above")
        del rows["share below"], rows["below"]
    sheet.explain(f"{_WORDS}.columns")
    table_of_joints(sheet, floor, rows, lines)


def _are_alike(floor: Floor, scheme: Scheme, loadings: Mapping[End, Pattern]) -> bool:
    """Whether each joint has two columns in the table, and they take the same moment."""
    pairs = (floor.building.columns_at(end.near) for end in loadings)
    return all(
        len(pair) == 2 and len({(loadings.get(end), evaluate(scheme.stiffnesses[end])) for end in pair}) == 1
        for pair in pairs
    )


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
