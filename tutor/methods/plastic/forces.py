"""The end moments, shears, axial forces and reactions at collapse, where `find` asks for them."""

from __future__ import annotations

from tutor.algebra.forms import decimalised
from tutor.errors import ProblemError
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.response import Response
from tutor.methods.common.axial import axial_step
from tutor.methods.common.greatest_moments import greatest_moments
from tutor.methods.common.reactions import reactions_step
from tutor.methods.common.results import asked_for, results_of
from tutor.methods.common.shears import shears_step
from tutor.methods.plastic.mechanics.statics import sense
from tutor.methods.plastic.moments import Moments
from tutor.methods.plastic.statement import factored_loads
from tutor.methods.plastic.trial_mechanism import scope_for
from tutor.model import units
from tutor.notation import names
from tutor.solution.blocks import Equation
from tutor.solution.working import Result
from tutor.solution.worksheet import Sheet

_FORCES = ("V", "N", "Rx", "Ry", "Rm")
_PEAKS = ("Mmax", "xmax")
_MOST_LOADS = 6


def asked_forces(sheet: Sheet, moments: Moments) -> dict[str, Result]:
    """Under their usual names and signs."""
    case, structure = moments.case, moments.problem.structure
    asked = asked_for(case.stated)
    for name in asked:
        _require_fixed(moments, name)
    clockwise = {end: case.field.moments[end] * moments.scale * sense(structure, end) for end in structure.member}
    results = {
        f"M_{end.label}": Result(names.moment(end.label), moment * sheet.sense, sheet.unit(units.MOMENT))
        for end, moment in clockwise.items()
    }
    if not structure.bars and any(name.partition("_")[0] in _FORCES for name in asked):
        # These moments go by the names of the bending moments, but not by their signs.
        sheet.problem, sheet.scope = moments.problem, scope_for(case)
        sheet.step("plastic.forces_title")
        loads = (
            []
            if case.question.is_design
            else factored_loads(sheet, case.problem.structure, decimalised(moments.factor))
        )
        fixed = [joint for joint in structure.supports if structure.holds(joint, "rotation")]
        sheet.say(
            "plastic.by_statics",
            convention=case.stated.convention,
            partial=bool(case.field.chosen),
            loads=loads if len(loads) <= _MOST_LOADS else [],
            fixing=[names.reaction(joint, "rotation") for joint in fixed[:1]],
        )
        sheet.show(Equation((r.symbol, sheet.measure(r.value, units.MOMENT))) for r in results.values())
        response = Response(clockwise)
        shears_step(sheet, Skeleton(structure, ()), response)
        axial_step(sheet, response)
        reactions_step(sheet, response)
        results = results_of(sheet, response)
        sheet.note_results(results)
    if any(name.partition("_")[0] in _PEAKS for name in asked):
        sheet.problem = moments.problem
        results |= greatest_moments(sheet, moments.profiles)
    return {name: results[name] for name in asked if name in results}


def dimension_of(name: str) -> units.Dimension:
    return units.MOMENT if name.startswith(("M", "Rm")) else units.LENGTH if name.startswith("x") else units.FORCE


def _require_fixed(moments: Moments, name: str) -> None:
    """In a beam a force depends on the moments beside it; in a frame it may depend on any."""
    structure, (kind, _, place) = moments.problem.structure, name.partition("_")
    if kind not in ("M", *_FORCES, *_PEAKS):
        return
    ends = [end for end in structure.member if place in (end.label, end.near)]
    if kind in ("V", "Ry", *_PEAKS):
        ends += [end.other for end in ends]
    if ends and kind in ("N", "Rx", "Ry") and not structure.is_beam:
        ends = list(structure.member)
    if not moments.case.field.open.isdisjoint(ends):
        raise ProblemError(
            f"the collapse is partial, and {name} depends on moments that it leaves open",
            f"Take {name} out of find. The solution shows one safe choice of those moments.",
            moments.case.stated.lines.get("find"),
        )
