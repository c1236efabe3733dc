"""The step that draws the diagrams, and the greatest moments that they show."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from tutor.figures.diagrams import draw_deflection, draw_moments, draw_shears
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.profile import Profile
from tutor.mechanics.response import Response
from tutor.methods.common.along_members import work_members, work_straight_members
from tutor.methods.common.fixed_end import bending_loads
from tutor.methods.common.results import asked_for
from tutor.model import units
from tutor.notation import names
from tutor.notation.numerals import Style
from tutor.notation.spelling import symbol_name
from tutor.solution.blocks import Text
from tutor.solution.working import Result
from tutor.solution.worksheet import Sheet


def profiles_of(sheet: Sheet, response: Response) -> list[Profile]:
    problem = sheet.problem
    return [Profile(member, response, problem.sample, problem.assumptions) for member in sheet.structure.members]


def diagrams_step(sheet: Sheet, skeleton: Skeleton, response: Response, in_full: bool = False) -> list[Profile]:
    """`in_full` writes out the shear as well as the moment, in every member, loaded or not."""
    problem, profiles = sheet.problem, profiles_of(sheet, response)
    sheet.step("diagrams.full_title" if in_full else "diagrams.title")
    x = work_members(sheet, [profile for profile in profiles if in_full or bending_loads(profile.member)], in_full)
    work_straight_members(sheet, [p for p in profiles if not (in_full or bending_loads(p.member))], x)
    diagram_figures(sheet, profiles, response)
    if response.joint_shifts.keys() >= set(skeleton.joints) and response.shifts.keys() >= set(skeleton.ends):
        shape = partial(draw_deflection, problem, skeleton, response, profiles)
        sheet.figure(Text("diagrams.deflection", drawn=_values_drawn(sheet, response)), shape)
    return profiles


def diagram_figures(sheet: Sheet, profiles: Sequence[Profile], response: Response) -> None:
    problem, drawn = sheet.problem, _values_drawn(sheet, response)
    force, moment = (None if problem.is_symbolic else sheet.unit(kind) for kind in (units.FORCE, units.MOMENT))
    sheet.figure(Text("diagrams.shear", unit=force, drawn=drawn), partial(draw_shears, problem, profiles))
    zeros = any(profile.contraflexures for profile in profiles)
    distances = ((zeros and len(profiles) <= 8) or any(profile.peaks for profile in profiles)) and not drawn
    caption = Text("diagrams.moment", unit=moment, drawn=drawn, zeros=zeros, distances=distances)
    sheet.figure(caption, partial(draw_moments, problem, profiles))


def greatest_moments(sheet: Sheet, profiles: Sequence[Profile]) -> dict[str, Result]:
    """For each member that sags, and any that is asked for."""
    results, asked = {}, asked_for(sheet.problem)
    for profile in profiles:
        member = profile.member
        wanted = [end for end in member.ends if f"Mmax_{end.label}" in asked or f"xmax_{end.label}" in asked]
        if not (wanted or member.run.x or bending_loads(member)) or not profile.greatest:
            continue
        place, moment = profile.greatest
        sags = sheet.problem.assumptions.sign(moment) == 1
        for end in dict.fromkeys([member.start] * sags + wanted):
            distance = place if end == member.start else member.length - place
            results[f"Mmax_{end.label}"] = Result(names.greatest_moment(end.label), moment, sheet.unit(units.MOMENT))
            results[f"xmax_{end.label}"] = Result(
                names.place_of_greatest(end.label), distance, sheet.unit(units.LENGTH)
            )
    return results


def _values_drawn(sheet: Sheet, response: Response) -> list[Text]:
    """The sample values, unless the diagrams have the same shape for all values."""
    problem = sheet.problem
    moments = [moment for moment in response.moments.values() if moment]
    shaping = problem.symbols - problem.common_rigidity.symbols
    alike = not any((moment / moments[0]).symbols for moment in moments)
    if alike and len(shaping - problem.load_symbols) <= 1 and len(problem.load_symbols) <= 1:
        return []
    shown = problem.symbols if any(m.symbols & problem.common_rigidity.symbols for m in moments) else shaping
    values = problem.sample.values
    return [
        Text("common.stated", name=symbol_name(name), value=Style().numeral(values[name])) for name in sorted(shown)
    ]
