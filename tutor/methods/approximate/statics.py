"""The steps of plain statics, which the methods take in different orders."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import partial

from tutor.algebra.number import ZERO, Number
from tutor.mechanics import actions
from tutor.methods.approximate.building import Storey
from tutor.methods.approximate.figures.joints import draw_joints
from tutor.methods.approximate.member_forces import MemberForces
from tutor.methods.common.axial import joint_forces
from tutor.methods.common.brevity import by_name, is_short
from tutor.methods.common.shears import end_shear
from tutor.methods.common.worked_table import Entry, working
from tutor.model import units
from tutor.model.geometry import RIGHT, UP, Vector
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, signed, substituted
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Check


def balancing_moment(forces: MemberForces, joint: str) -> Term:
    """The reverse of the end moments found so far at a joint."""
    known = [forces.moment(end) for end in forces.sheet.structure.ends_at[joint] if forces.response.moments.get(end)]
    return -add_up(known)


def check_line(terms: Iterable[Term]) -> Equation:
    """At the last joint of a floor nothing is left to find, so its equation tests the rest."""
    formula = add_up(terms)
    return Equation((formula, formula, substituted(formula), Value(ZERO)))


def length_cell(length: Number) -> Entry:
    """One in symbols is plain from the figure, and a table in symbols needs the room."""
    return "" if length.symbols else length


def shear_line(forces: MemberForces, end: End) -> Equation:
    """Of a member with no load across it."""
    moments = forces.moment(end) + forces.moment(end.other)
    return forces.find_shear([end], end_shear(forces.sheet.structure.member[end], end, moments, forces.sheet.sense))


def check_storeys(forces: MemberForces, shears: Mapping[Storey, Name]) -> None:
    sheet, lines = forces.sheet, []
    for storey, shear in shears.items():
        formula = add_up(map(forces.shear, storey.columns))
        holds = evaluate(formula) == evaluate(shear)
        sheet.working.checks.append(Check(Text("approximate.storey_check", number=storey.number), holds))
        short = all(is_short(sheet, forces.response.shears[column]) for column in storey.columns)
        lines.append(
            Equation(
                (
                    Name("ΣV", str(storey.number)),
                    substituted(formula) if short else formula,
                    sheet.measure(evaluate(shear), units.FORCE),
                )
            )
        )
    sheet.say("approximate.storey_checks")
    sheet.show(lines)


def joints_figure(forces: MemberForces) -> None:
    """Those of the lowest floor, where the most members meet."""
    sheet, floor = forces.sheet, forces.building.storeys[0]
    unit = None if sheet.problem.is_symbolic else sheet.unit(units.MOMENT)
    caption = Text("approximate.joints_figure", first=floor.joints[0], last=floor.joints[-1], unit=unit)
    sheet.figure(caption, partial(draw_joints, sheet.problem, floor.joints, forces.response), essential=False)


def axial_step(forces: MemberForces, remark: str | None = None) -> None:
    """In the beams, and in the columns unless theirs are known."""
    sheet, building = forces.sheet, forces.building
    columns = not forces.response.axial
    sheet.step("approximate.axial_title" if columns else "approximate.beam_forces_title")
    sheet.say("approximate.tension", columns=columns)
    sheet.explain("approximate.pushes", columns=columns)
    groups = ("", "column below", "column below", "beam to the right", "beam to the right") if columns else ()
    table = forces.table("joint", "vertical", Name("N"), "horizontal", Name("N"), groups=groups)
    at_feet: list[Equation] = []
    for storey in forces.downwards(table):
        for column in storey.columns:
            cells: list[Entry] = ["", ""]
            if columns:
                line, *others = _column_force(forces, column)
                cells, at_feet = [working(line), line], at_feet + others
            pushes = _acting(forces, column.far, -RIGHT)
            if beam := building.right.get(column.far):
                line = forces.find_axial(beam, add_up(pushes))
                table.row(column.far, *cells, working(line), line)
            else:
                check = check_line(pushes)
                table.row(column.far, *cells, working(check), check)
    table.close()
    if at_feet:
        sheet.say("approximate.column_loads")
        sheet.show(at_feet)
    if remark and any(forces.response.axial[beam] for beam in building.right.values()):
        sheet.say(remark)


def _acting(forces: MemberForces, joint: str, direction: Vector) -> list[Term]:
    return [part for part in joint_forces(forces.sheet.structure, forces.response, joint, direction) if evaluate(part)]


def _column_force(forces: MemberForces, column: End) -> Iterator[Equation]:
    """At its head, and at its foot too if it has a load along it."""
    head, sheet = column.other, forces.sheet
    weights = actions.along_member(sheet.structure.member[column], head)
    yield forces.find_axial(head if weights else column, add_up(_acting(forces, head.near, UP)))
    if weights:
        formula = add_up([forces.axial(head), *(signed(-1, w) for w in weights)])
        forces.response.axial[column], line = by_name(sheet, names.axial(column.label), formula, units.FORCE)
        yield line
