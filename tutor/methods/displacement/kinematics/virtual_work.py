"""One virtual-work equation for each freedom, and the stiffness matrix that they make."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations

from tutor.algebra.number import ONE, Number
from tutor.mechanics.actions import with_arm, written
from tutor.mechanics.response import Response
from tutor.mechanics.sway import Freedom
from tutor.methods.common.equations import Numbered, equate, in_matrix_form
from tutor.methods.displacement.kinematics.members import Deformations
from tutor.methods.displacement.members import by_name
from tutor.methods.displacement.unknowns import Unknowns
from tutor.methods.displacement.work import joint_load_work, member_load_work
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.terms import Name, Term, Value, add_up, times
from tutor.solution.blocks import Text
from tutor.solution.working import Check
from tutor.solution.worksheet import Sheet

_LARGEST_MATRIX = 16


def virtual_work_step(
    sheet: Sheet, unknowns: Unknowns, deformations: Deformations, moments: Mapping[End, Numbered], response: Response
) -> list[Numbered]:
    skeleton = unknowns.skeleton
    sheet.step("kinematics.work_title", count=len(unknowns.names))
    loaded_pins = [end.label for end in unknowns.pinned if moments[end].expression]
    sheet.explain("kinematics.work_method", overhangs=bool(skeleton.overhangs), loaded_pins=loaded_pins)
    known = by_name(moments)
    equations = []
    for freedom, name in unknowns.names.items():
        movement = unknowns.modes.get(freedom)
        external = {
            "J": joint_load_work(skeleton, movement) if movement else _couple_work(sheet, unknowns, freedom, response),
            "M": member_load_work(skeleton, movement) if movement else [],
        }
        ends = [end for end in skeleton.ends if deformations[end][name] and moments[end].expression]
        sheet.say(
            "kinematics.virtual",
            name=name,
            freedom=freedom,
            joint_loads=bool(external["J"]),
            member_loads=bool(external["M"]),
        )
        works: list[Term] = []
        lines = []
        for kind, terms in external.items():
            if terms:
                work = Name("W", "joints" if kind == "J" else "members")
                value, line = sheet.calculate(work, add_up(terms), None)
                works.append(work.valued(value))
                lines.append(line)
        sheet.show(lines)
        if lines:
            sheet.explain("kinematics.equating")
        internal = add_up(times(deformations[end][name], names.moment(end.label)) for end in ends)
        equations.append(equate(sheet, internal, add_up(works), known, unknowns.writer))
    return equations


def _couple_work(sheet: Sheet, unknowns: Unknowns, freedom: Freedom, response: Response) -> list[Term]:
    """An overhang turns its joint with the reverse of its own end moment."""
    if freedom.far:
        return []
    couples: list[Number] = [sheet.structure.couple_at(freedom.joint)]
    couples += [-response.moments[end] for end in unknowns.skeleton.overhangs_at(freedom.joint)]
    return [with_arm(written(couple * sheet.sense), ONE) for couple in couples if couple]


def stiffness_step(sheet: Sheet, unknowns: Unknowns, equations: Sequence[Numbered]) -> None:
    freedoms = unknowns.writer.unknowns
    rows = [row for _, row in equations]
    pairs = list(combinations(range(len(freedoms)), 2))
    if not pairs:
        return
    symmetric = all(rows[i][freedoms[j]] == rows[j][freedoms[i]] for i, j in pairs)
    sheet.working.checks.append(Check(Text("kinematics.symmetric_check"), symmetric))
    sheet.step("kinematics.matrix_title")
    sheet.say("kinematics.matrix", tags=[tag for tag, _ in equations], shown=len(freedoms) <= _LARGEST_MATRIX)
    if len(freedoms) <= _LARGEST_MATRIX:
        sheet.add(in_matrix_form(equations, unknowns.writer, factor_outside=True))
    i, j = next(((i, j) for i, j in pairs if rows[i][freedoms[j]]), pairs[0])
    entries = (Name("K", f"{a + 1},{b + 1}" if len(freedoms) > 9 else f"{a + 1}{b + 1}") for a, b in ((i, j), (j, i)))
    sheet.say("kinematics.symmetry", entries=list(entries), value=Value(rows[i][freedoms[j]]))
