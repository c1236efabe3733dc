"""The steps of plain statics, which the methods take in different orders."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

from tutor.algebra.number import ZERO
from tutor.mechanics import actions
from tutor.methods.approximate.building import Storey
from tutor.methods.approximate.member_forces import MemberForces, noted
from tutor.methods.common.axial import joint_forces
from tutor.methods.common.shears import end_shear
from tutor.model import units
from tutor.model.geometry import RIGHT, UP
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, signed, substituted
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Check


def balancing_moment(forces: MemberForces, joint: str) -> Term:
    """The reverse of the end moments found so far at a joint."""
    known = [forces.moment(end) for end in forces.sheet.structure.ends_at[joint] if end in forces.response.moments]
    return -add_up(known)


def check_line(terms: Iterable[Term], joint: str) -> Equation:
    """At the last joint of a floor nothing is left to find, so its equation tests the rest."""
    formula = add_up(terms)
    return noted(Equation((formula, substituted(formula), Value(ZERO))), "approximate.check_at", joint=joint)


def _shears_from_moments(forces: MemberForces, members: Iterable[End]) -> Iterator[Equation]:
    for end in members:
        moments = forces.moment(end) + forces.moment(end.other)
        yield forces.find_shear([end], end_shear(forces.sheet.structure.member[end], end, moments, forces.sheet.sense))


def beam_shears_step(forces: MemberForces) -> None:
    forces.sheet.step("approximate.beam_shears_title")
    forces.sheet.explain("approximate.shears_from_moments", kind="beam", checked=False)
    for storey in forces.downwards("floor"):
        forces.sheet.show(_shears_from_moments(forces, storey.beams))


def column_shears_step(forces: MemberForces, shears: Mapping[Storey, Name]) -> None:
    """Where the storey shears are known, each storey is checked against its own."""
    sheet = forces.sheet
    sheet.step("approximate.column_shears_title")
    sheet.explain("approximate.shears_from_moments", kind="column", checked=bool(shears))
    for storey in forces.downwards("storey"):
        lines = list(_shears_from_moments(forces, storey.columns))
        if shear := shears.get(storey):
            formula = add_up(map(forces.shear, storey.columns))
            line = Equation((shear, formula, substituted(formula), sheet.measure(evaluate(shear), units.FORCE)))
            holds = evaluate(formula) == evaluate(shear)
            sheet.working.checks.append(Check(Text("approximate.storey_check", number=storey.number), holds))
            lines.append(noted(line, "approximate.check"))
        sheet.show(lines)


def column_forces_step(forces: MemberForces) -> None:
    forces.sheet.step("approximate.column_forces_title")
    forces.sheet.explain("approximate.column_forces", several=len(forces.building.storeys) > 1)
    for storey in forces.downwards("storey"):
        forces.sheet.show(line for column in storey.columns for line in _column_force(forces, column))


def _column_force(forces: MemberForces, column: End) -> Iterator[Equation]:
    head, response = column.other, forces.response
    weights = actions.along_member(forces.sheet.structure.member[column], head)
    line = forces.find_axial(
        head if weights else column, add_up(joint_forces(forces.sheet.structure, response, head.near, UP))
    )
    yield noted(line, "approximate.at", joint=head.near)
    if weights:
        formula = add_up([forces.axial(head), *(signed(-1, w) for w in weights)])
        response.axial[column], line = forces.sheet.calculate(names.axial(column.label), formula, units.FORCE)
        yield noted(line, "axial.along", member=column.label)


def beam_forces_step(forces: MemberForces) -> None:
    sheet = forces.sheet
    structure, response = sheet.structure, forces.response
    sheet.step("approximate.beam_forces_title")
    sheet.explain("approximate.beam_forces")
    for storey in forces.downwards("floor"):
        lines = []
        for beam in storey.beams:
            line = forces.find_axial(beam, add_up(joint_forces(structure, response, beam.near, -RIGHT)))
            lines.append(noted(line, "approximate.at", joint=beam.near))
        last = storey.joints[-1]
        sheet.show([*lines, check_line(joint_forces(structure, response, last, -RIGHT), last)])
