"""The step that draws the diagrams, and the greatest moments that they show."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from math import degrees

from tutor.figures.panels import draw_panels
from tutor.figures.plot import Named, is_measured
from tutor.mechanics.actions import along_member
from tutor.mechanics.deflection import ElasticCurve, elastic_curves, fitted_curves
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.profile import Profile
from tutor.mechanics.response import Response
from tutor.methods.common.along_members import contraflexure_lines, distance_letter, equations_table
from tutor.methods.common.fixed_end import bending_loads
from tutor.methods.common.span_moments import work_members
from tutor.model.problem import Problem
from tutor.model.structure import Member
from tutor.notation.numerals import Style
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Degrees, Term
from tutor.solution.blocks import Text
from tutor.solution.worksheet import Sheet


def profiles_of(sheet: Sheet, response: Response) -> list[Profile]:
    problem = sheet.problem
    return [Profile(member, response, problem.sample, problem.assumptions) for member in sheet.structure.members]


def diagrams_step(
    sheet: Sheet, skeleton: Skeleton, response: Response, in_full: bool = False, reactions: bool = False
) -> list[Profile]:
    """`in_full` writes out the shear and the moment in every member. `reactions` adds their figure to the diagrams."""
    profiles = profiles_of(sheet, response)
    sheet.step("diagrams.full_title" if in_full else "diagrams.title")
    named = equations_step(sheet, profiles) if in_full else work_members(sheet, _loaded(profiles))
    diagram_figures(sheet, profiles, response, named, reactions, partial(_curves, sheet.problem, skeleton, profiles))
    return profiles


def equations_step(sheet: Sheet, profiles: Sequence[Profile]) -> Named:
    """The shear and the moment along every member, with their peaks, and a beam's points of contraflexure."""
    x = distance_letter(sheet)
    equations_table(sheet, profiles, x)
    named = work_members(sheet, _loaded(profiles), told=True)
    if sheet.structure.is_beam:
        sheet.show(contraflexure_lines(sheet, profiles, x), essential=False)
    return named


def _loaded(profiles: Sequence[Profile]) -> list[Profile]:
    return [profile for profile in profiles if bending_loads(profile.member)]


def _curves(problem: Problem, skeleton: Skeleton, profiles: Sequence[Profile]) -> dict[Member, ElasticCurve]:
    response, own = profiles[0].response, {profile.member: profile for profile in profiles}
    if response.joint_shifts.keys() >= set(skeleton.joints) and response.rotations.keys() >= set(skeleton.ends):
        return elastic_curves(skeleton, response, own, problem.sample)
    return fitted_curves(problem.structure, own, problem.sample)


def diagram_figures(
    sheet: Sheet,
    profiles: Sequence[Profile],
    response: Response,
    named: Named | None = None,
    reactions: bool = False,
    curves: Callable[[], Mapping[Member, ElasticCurve]] | None = None,
) -> None:
    """One figure of them all. It has an axial force diagram if there are axial forces, and a shape if `curves`."""
    problem, structure, drawn = sheet.problem, sheet.structure, _values_drawn(sheet, response)
    pulled = response.axial.keys() >= structure.element.keys() and (
        any(response.axial.values()) or any(along_member(member, member.start) for member in structure.members)
    )
    shown = {"reactions": reactions, "axial": pulled, "shear": True, "moment": True, "deflection": bool(curves)}
    kinds = [kind for kind, is_shown in shown.items() if is_shown]
    if reactions and curves:  # Two to a row, the loads then stand above the shape that they cause.
        kinds.insert(1, kinds.pop())
    zeros = (profile.is_certain(*zero) for profile in profiles for zero in profile.contraflexures + profile.peaks)
    caption = Text(
        "diagrams.panels",
        kinds=kinds,
        side=problem.options.diagrams,
        zeros=any(profile.contraflexures for profile in profiles),
        distances=is_measured(structure) and not drawn and any(zeros),
        drawn=drawn,
    )
    sheet.figure(caption, partial(draw_panels, problem, profiles, kinds, named or {}, curves or dict))


def _values_drawn(sheet: Sheet, response: Response) -> list[Text]:
    """The sample values, unless the diagrams have the same shape for all values."""
    problem = sheet.problem
    moments = [moment for moment in response.moments.values() if moment]
    shaping = problem.symbols - problem.common_rigidity.symbols
    alike = not any((moment / moments[0]).symbols for moment in moments)
    if alike and len(shaping - problem.load_symbols) <= 1 and len(problem.load_symbols) <= 1:
        return []
    shown = problem.symbols if any(m.symbols & problem.common_rigidity.symbols for m in moments) else shaping
    values: dict[str, Term] = {name: Style().numeral(problem.sample.values[name]) for name in sorted(shown)}
    for name in shown & problem.angle_symbols:
        values[name] = Degrees((Style().numeral(Fraction(f"{degrees(problem.sample.values[name]):.3g}")),))
    return [Text("common.stated", name=symbol_name(name), value=value) for name, value in values.items()]
