"""The moments at collapse."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from tutor.algebra.forms import decimalised
from tutor.algebra.number import ONE, Number
from tutor.mechanics.profile import Profile
from tutor.methods.plastic.case import Case
from tutor.methods.plastic.mechanics.sites import Site
from tutor.methods.plastic.mechanics.statics import factored, response_to
from tutor.methods.plastic.writing import one_fraction
from tutor.model import units
from tutor.model.problem import Problem
from tutor.model.structure import End, Member
from tutor.notation.terms import Name, Term, Value
from tutor.solution.blocks import Text
from tutor.solution.worksheet import Sheet


@dataclass(frozen=True)
class Moments:
    """In design, they are for the plastic moment that was found to be needed."""

    case: Case

    @cached_property
    def scale(self) -> Number:
        return self.case.field.factor.inverse() if self.case.question.is_design else ONE

    @cached_property
    def factor(self) -> Number:
        """On the loads of the working."""
        return self.case.field.factor * self.scale

    @cached_property
    def problem(self) -> Problem:
        posed = self.case.problem
        return replace(posed, structure=factored(posed.structure, self.factor), sample=self.case.frame.sample)

    @cached_property
    def strengths(self) -> dict[End, Number]:
        return {end: strength * self.scale for end, strength in self.case.frame.strengths.items()}

    @cached_property
    def profiles(self) -> list[Profile]:
        members, problem = self.problem.structure.members, self.problem
        response = response_to(members, {end: m * self.scale for end, m in self.case.field.moments.items()})
        return [Profile(member, response, problem.sample, problem.assumptions) for member in members]

    @cached_property
    def places(self) -> dict[Site, Number]:
        """Every site at which the moment peaks and can be written down."""
        field, found = self.case.field, {}
        for site in field.frame.sites:
            if site in field.hinges or not site.peak:
                found[site] = field.hinges[site][0] if site.peak else site.start
            elif (zero := field.peak(site)) and zero.place is not None and zero.place.size <= 6:
                found[site] = zero.place
        return found

    def side(self, member: Member) -> int:
        """What the member's own moments are multiplied by, so that sagging and tension inside a frame are positive."""
        frame = self.case.frame
        if sign := frame.sample.sign(member.run.x):
            return sign
        across = [frame.sample(place.x) for place in frame.structure.joints.values()]
        is_last = frame.sample(frame.structure.joints[member.start.near].x) == max(across) > min(across)
        return frame.sample.sign(member.run.y) * (-1 if is_last else 1)

    def at(self, site: Site) -> Number:
        return self.case.field.at(site, self.places[site]) * self.scale * self.side(site.member)

    def at_end(self, end: End) -> Number:
        return self.case.field.moments[end] * self.scale * self.side(self.case.frame.structure.member[end])


def moment_name(site: Site) -> Name:
    return Name("M", site.name)


def stated_moments(sheet: Sheet, moments: Moments, sites: Iterable[Site]) -> list[Text]:
    """Those that are equal are stated together."""
    alike: dict[str, list[Site]] = {}
    for site in sites:  # At a hinge that was placed numerically, the last digits differ.
        alike.setdefault(f"{moments.case.frame.sample(moments.at(site)):.12g}", []).append(site)
    return [
        Text("plastic.equal", names=list(map(moment_name, own)), value=moment_value(sheet, moments.at(own[0])))
        for own in alike.values()
    ]


def moment_value(sheet: Sheet, moment: Number) -> Term:
    return one_fraction(moment) if moment.symbols else sheet.measure(decimalised(moment), units.MOMENT)


def _as_share(sheet: Sheet, moments: Moments, site: Site) -> Text:
    """It is the share of the plastic moment needed that is round."""
    moment = moments.at(site)
    shares = [Value(moment / moments.scale)] if moment else []
    return Text("plastic.equal", names=[moment_name(site), *shares], value=moment_value(sheet, moment))


def choose_open(sheet: Sheet, moments: Moments) -> tuple[list[Site], Text | None]:
    """The moments that a partial collapse leaves open, and what is taken for them."""
    case = moments.case
    chosen = [site for site in case.frame.sites if any(end in case.field.chosen for end in site.ends)]
    values = [] if case.collapse.is_large else stated_moments(sheet, moments, chosen)
    if values and case.question.is_design:
        values = [_as_share(sheet, moments, site) for site in chosen]
    return chosen, Text("plastic.left_open", count=len(chosen), values=values) if chosen else None
