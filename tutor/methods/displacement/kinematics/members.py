"""The members' force-deformation relations, and the end moments in terms of the freedoms."""

from __future__ import annotations

from collections.abc import Mapping

from tutor.mechanics.response import Response
from tutor.methods.common.equations import Numbered
from tutor.methods.common.fixed_end import FixedEndMoments
from tutor.methods.displacement.members import end_moment_lines, held_moment, multiple, stiff
from tutor.methods.displacement.unknowns import Unknowns
from tutor.model.structure import End, Structure
from tutor.notation import names
from tutor.notation.collecting import Expression
from tutor.notation.terms import Name, Term, add_up
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

Deformations = Mapping[End, Expression]
"""The angle from chord to tangent at each end."""


def deformation(structure: Structure, label: str) -> Name:
    """Where there are hinges, theta with two subscripts is already the rotation of a hinged end."""
    return Name("φ" if structure.releases else "θ", label)


def _bending(EI: Term, L: Term | None, near: Term | None, far: Term | None, far_pinned: bool) -> list[Term]:
    stiffnesses = ((3, near),) if far_pinned else ((4, near), (2, far))
    return [multiple(n, EI, L) * angle for n, angle in stiffnesses if angle]


def relations_step(sheet: Sheet, unknowns: Unknowns, response: Response) -> None:
    structure = sheet.structure
    near, far = deformation(structure, "NF"), deformation(structure, "FN")
    own = names.fixed_end_moment("NF")
    sheet.step("kinematics.relations_title")
    sheet.say("kinematics.relation", near=near, far=far)
    rules: list[tuple[list[Term], Text | None]] = [(_bending(Name("EI"), Name("L"), near, far, False) + [own], None)]
    if pins := [unknowns.pinned_moment(end, response) for end in unknowns.pinned]:
        held = held_moment(own, names.fixed_end_moment("FN"), names.moment("FN") if any(pins) else None)
        rules.append((_bending(Name("EI"), Name("L"), near, far, True) + held, Text("members.far_pin")))
    sheet.show(Equation((names.moment("NF"), add_up(rule)), note=note, general=True) for rule, note in rules)


def end_moments_in_freedoms(
    sheet: Sheet, unknowns: Unknowns, fixed: FixedEndMoments, deformations: Deformations, response: Response
) -> dict[End, Numbered]:
    def angle(end: End) -> Term | None:
        return deformation(sheet.structure, end.label) if deformations[end] else None

    def terms(end: End) -> list[Term]:
        member = sheet.structure.member[end]
        return _bending(*stiff(unknowns, member), angle(end), angle(end.other), end.other in unknowns.pinned)

    known = {deformation(sheet.structure, end.label): angle for end, angle in deformations.items()}
    return end_moment_lines(sheet, unknowns, fixed, response, terms, known)
