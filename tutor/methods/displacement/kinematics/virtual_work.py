"""One virtual-work equation for each freedom, and the stiffness matrix that they make."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations

from tutor.algebra.number import ONE, Number
from tutor.mechanics.actions import with_arm, written
from tutor.mechanics.response import Response
from tutor.mechanics.sway import Freedom
from tutor.methods.common.equations import Numbered, gather, in_matrix_form
from tutor.methods.displacement.kinematics.members import Deformations
from tutor.methods.displacement.members import in_unknowns
from tutor.methods.displacement.unknowns import Unknowns
from tutor.methods.displacement.work import joint_load_work, member_load_work
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.terms import Term, add_up, bracketed, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Check
from tutor.solution.worksheet import Sheet

_LARGEST_MATRIX = 16


def virtual_work_step(
    sheet: Sheet, unknowns: Unknowns, deformations: Deformations, moments: Mapping[End, Numbered], response: Response
) -> list[Numbered]:
    skeleton = unknowns.skeleton
    sheet.step("kinematics.work_title", count=len(unknowns.names))
    loaded_pins = [end.label for end in unknowns.pinned if moments[end].expression]
    spans = any(member_load_work(skeleton, movement) for movement in unknowns.modes.values())
    sheet.explain("kinematics.work", spans=spans, overhangs=bool(skeleton.overhangs), loaded_pins=loaded_pins)
    known = in_unknowns(moments)
    equations, lines = [], []
    for freedom, name in unknowns.names.items():
        if movement := unknowns.modes.get(freedom):
            external = joint_load_work(skeleton, movement) + member_load_work(skeleton, movement)
        else:
            external = _couple_work(sheet, unknowns, freedom, response)
        ends = [end for end in skeleton.ends if deformations[end][name] and moments[end].expression]
        sides = _internal_work({end: deformations[end][name] for end in ends}), add_up(external)
        equation, line = gather(sheet, *sides, known, unknowns.writer, Text("kinematics.unit", name=name))
        equations.append(equation)
        lines += [Equation(sides), line]
    sheet.show(lines)
    return equations


def _internal_work(angles: Mapping[End, Number]) -> Term:
    """A member whose ends turn alike from its chord has its angle written once."""
    terms = []
    for end, angle in angles.items():
        if angles.get(end.other) != angle:
            terms.append(times(angle, names.moment(end.label)))
        elif list(angles).index(end) < list(angles).index(end.other):
            terms.append(times(angle, bracketed(names.moment(end.label) + names.moment(end.other.label))))
    return add_up(terms)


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
    pairs = combinations(range(len(freedoms)), 2)
    sheet.step("solving.title", tags=[tag for tag, _ in equations])
    symmetric = all(rows[i][freedoms[j]] == rows[j][freedoms[i]] for i, j in pairs)
    sheet.working.checks.append(Check(Text("kinematics.symmetric_check"), symmetric))
    if len(freedoms) <= _LARGEST_MATRIX:
        sheet.say("kinematics.symmetric_matrix")
        sheet.add(in_matrix_form(equations, unknowns.writer, factor_outside=True))
