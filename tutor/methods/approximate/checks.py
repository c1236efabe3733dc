"""Checks on an approximate solution. It need not match an exact one, but it must be in equilibrium."""

from __future__ import annotations

from fractions import Fraction

from tutor.algebra.number import Number
from tutor.mechanics.equilibrium import unbalanced
from tutor.mechanics.stiffness import analyse
from tutor.methods.approximate.member_forces import MemberForces
from tutor.methods.common.checks import overall_checks
from tutor.model import units
from tutor.model.structure import Structure
from tutor.notation import names
from tutor.solution.blocks import Text
from tutor.solution.working import Check


def check_equilibrium(forces: MemberForces) -> None:
    sheet = forces.sheet
    joints, members = unbalanced(sheet.structure, forces.response, sheet.scope.sample)
    general = sheet.problem.evaluated is not None
    for kind, failing in (("joint", joints), ("member", members)):
        sheet.working.checks.append(Check(Text("approximate.balanced", kind=kind, general=general), not failing))


def checks_step(forces: MemberForces, loaded: Structure) -> None:
    """`loaded` is the structure under the problem's own loads."""
    forces.sheet.step("checks.title")
    overall_checks(forces.sheet, forces.response)
    check_equilibrium(forces)
    forces.sheet.explain("approximate.equilibrium")
    against_exact(forces, loaded)


def against_exact(forces: MemberForces, loaded: Structure) -> None:
    """Names the end moment that is furthest from the exact one, unless that depends on the symbols."""
    sheet = forces.sheet
    sample, ours = sheet.problem.sample, forces.response.moments
    if sheet.problem.is_symbolic or any(moment.symbols for moment in ours.values()):
        return
    exact = {end: moment for end, moment in analyse(loaded, sample).moments.items() if end in ours}
    largest = max(abs(moment) for moment in (*exact.values(), *map(sample, ours.values())))
    if largest < 1e-12:
        return
    worst = max(exact, key=lambda end: round(abs(sample(ours[end]) - exact[end]) / largest, 9))
    if abs(sample(ours[worst]) - exact[worst]) < 1e-9 * largest:
        sheet.explain("approximate.as_exact")
        return
    right = Number.of(Fraction(f"{exact[worst]:.12g}") if abs(exact[worst]) > 1e-9 * largest else 0)
    sheet.explain(
        "approximate.against_exact",
        name=names.moment(worst.label),
        ours=sheet.measure(ours[worst].in_decimals() * sheet.sense, units.MOMENT),
        exact=sheet.measure(right.in_decimals() * sheet.sense, units.MOMENT),
    )
