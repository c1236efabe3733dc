"""The greatest sagging moment in each member, and the condition on the symbols for a peak."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from tutor.algebra import forms
from tutor.algebra.calculus import derivative, value_at
from tutor.algebra.functions import greatest, least
from tutor.algebra.number import ZERO, Number
from tutor.algebra.roots import is_of_one_shape
from tutor.mechanics.bending import Segment
from tutor.mechanics.profile import Profile
from tutor.methods.common.along_members import shear_at
from tutor.methods.common.fixed_end import bending_loads
from tutor.methods.common.results import asked_for
from tutor.model import units
from tutor.model.problem import Problem
from tutor.model.structure import End, Member
from tutor.notation import names
from tutor.notation.terms import Term, Value
from tutor.solution.blocks import Text
from tutor.solution.working import Result
from tutor.solution.worksheet import Sheet

_MOST_TERMS = 4


@dataclass(frozen=True)
class Conditional(Result):
    """Its value covers every case. It is printed as the `usual` one, with the `condition` for that."""

    usual: Number
    condition: Sequence[Text]


def is_asked(problem: Problem, member: Member) -> bool:
    return any(f"{kind}max_{end.label}" in asked_for(problem) for kind in "Mx" for end in member.ends)


def greatest_moments(sheet: Sheet, profiles: Sequence[Profile]) -> dict[str, Result]:
    """For each member that sags, and any that is asked for."""
    results: dict[str, Result] = {}
    asked = asked_for(sheet.problem)
    moment_unit, length_unit = sheet.unit(units.MOMENT), sheet.unit(units.LENGTH)
    for profile in profiles:
        member = profile.member
        wanted = [end for end in member.ends if f"Mmax_{end.label}" in asked or f"xmax_{end.label}" in asked]
        if not (wanted or member.run.x or bending_loads(member)):
            continue
        if not profile.greatest:
            for end in wanted:
                results |= _by_cases(sheet, profile, end)
            continue
        place, moment = profile.greatest
        sags = sheet.problem.assumptions.sign(moment) == 1
        for end in dict.fromkeys([member.start] * sags + wanted):
            distance = place if end == member.start else member.length - place
            results[f"Mmax_{end.label}"] = Result(names.greatest_moment(end.label), moment, moment_unit)
            results[f"xmax_{end.label}"] = Result(names.place_of_greatest(end.label), distance, length_unit)
    return results


def _by_cases(sheet: Sheet, profile: Profile, end: End) -> dict[str, Result]:
    """Where the section depends on the symbols: under one uniform load, or under point loads and couples alone."""
    sign, (segment, *others), length = sheet.problem.assumptions.sign, profile.segments, profile.member.length
    moment, unit = names.greatest_moment(end.label), sheet.unit(units.MOMENT)
    if all(len(own.moment) < 3 for own in profile.segments):
        values = [value_at(own.moment, x) for own in profile.segments for x in (own.start, own.stop)]
        rivals = (value for value in values if all(sign(other - value) != 1 for other in values))
        return {f"Mmax_{end.label}": Result(moment, greatest(dict.fromkeys(rivals)), unit)}
    peak = profile.zero_shear(segment)
    if others or peak is None or sign(segment.moment[2]) != -1:
        return {}
    place = peak if sign(peak) == 1 else greatest([peak, ZERO])
    place = place if sign(length - peak) == 1 else least([place, length])
    condition = peak_condition(sheet, profile, segment)
    value, usual = (value_at(segment.moment, x) for x in (place, peak))
    distance, way = (x if end == profile.member.start else length - x for x in (place, peak))
    return {
        f"Mmax_{end.label}": Conditional(moment, value, unit, usual, condition),
        f"xmax_{end.label}": Conditional(
            names.place_of_greatest(end.label), distance, sheet.unit(units.LENGTH), way, condition
        ),
    }


def peak_condition(sheet: Sheet, profile: Profile, segment: Segment) -> list[Text]:
    """What must hold for the shear to change sign in a segment. Nothing, if it surely does or surely does not."""
    shear = tuple(c * profile.side for c in derivative(segment.moment))
    if len(shear) < 2 or not sheet.problem.is_symbolic:
        return []
    if len(shear) > 3 and is_of_one_shape(shear, segment.stop):
        return []
    places, sign = (segment.start, segment.stop), sheet.problem.assumptions.sign
    first, last = (value_at(shear, place) for place in places)
    falls = sheet.problem.sample.sign(first - last) or 1
    wanted = list(zip(places, (first, last), (falls, -falls)))
    if any(sign(value) not in (None, needed) for _, value, needed in wanted):
        return []
    return [_inequality(profile, segment, *own) for own in wanted if sign(own[1]) is None]


def _inequality(profile: Profile, segment: Segment, place: Number, shear: Number, sign: int) -> Text:
    """In the problem's symbols if that is short, and else in the name of the shear."""
    member = profile.member
    if not forms.divisors(shear) and shear.size <= _MOST_TERMS:
        margin = forms.primitive(shear) * (sign if forms.content(shear) > 0 else -sign)
        larger = forms.positive_part(margin)
        return Text("diagrams.less", smaller=Value(larger - margin), larger=Value(larger))
    term: Term = shear_at(profile, segment, place)
    term = names.shear(member.start.other.label) if place == member.length else term
    return Text("diagrams.signed", name=term, positive=sign > 0)
