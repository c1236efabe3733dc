"""The moments at collapse, and that none passes its plastic moment."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, partial

from tutor.algebra.calculus import value_at
from tutor.algebra.forms import decimalised
from tutor.algebra.number import ONE, Number
from tutor.mechanics.profile import Profile
from tutor.methods.plastic.case import Case
from tutor.methods.plastic.figures.collapse_moments import draw_collapse_moments
from tutor.methods.plastic.mechanics.sites import Site
from tutor.methods.plastic.mechanics.statics import factored, response_to
from tutor.methods.plastic.writing import descending, plain
from tutor.model import units
from tutor.model.problem import Problem
from tutor.model.structure import End, Member
from tutor.notation.letters import free_letter
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Name, Term, Value, add_up, bracketed
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.worksheet import Sheet

_MOST_PEAKS_WORKED = 4
_MOST_ROWS = 30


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
    values = ((site, sheet.measure(decimalised(moments.at(site)), units.MOMENT)) for site in sites)
    return [Text("common.stated", name=moment_name(site), value=value) for site, value in values]


def choose_open(sheet: Sheet, moments: Moments) -> list[Site]:
    """Says what values are taken for the moments that a partial collapse leaves open."""
    case = moments.case
    chosen = [site for site in case.frame.sites if any(end in case.field.chosen for end in site.ends)]
    if chosen:
        sheet.say("plastic.partial", values=stated_moments(sheet, moments, chosen), listed=not case.collapse.is_large)
    return chosen


def peak_lines(sheet: Sheet, moments: Moments) -> None:
    """Where the moment peaks under a distributed load that has no hinge."""
    field, frame = moments.case.field, moments.case.frame
    sites = [site for site in frame.sites if site.peak and site not in field.hinges]
    peaked = [site for site in sites if site in moments.places]
    if without := [site.name for site in sites if not field.peak(site)]:
        sheet.say("plastic.no_peak", names=without)
    if unwritten := [site.name for site in sites if field.peak(site) and site not in peaked]:
        sheet.say("plastic.unwritten_peak", names=unwritten)
    own = symbol_name(free_letter(frame.sample.values, ("x", "z", "s", "u", "xi")))
    x = Name(own.letter, role="unknown")
    sheet.scope.values[x] = frame.structure.members[0].length * Fraction(37, 101)  # Any place will do to test a line.
    for site in peaked if len(peaked) <= _MOST_PEAKS_WORKED else ():
        member, length, side = site.member, site.member.length, moments.side(site.member)
        first, second = (moments.at_end(end) for end in member.ends)
        free = tuple(c * moments.factor * side / length**power for power, c in enumerate(site.free))
        whole = tuple(c * moments.scale * side / length**power for power, c in enumerate(field.curve(site)))
        line: list[Term] = [Value(first) * (Value(ONE) - x / length)] if first else []
        line += [Value(second) * (x / length)] if second else []
        place = moments.places[site] * length
        sheet.say("plastic.peak", member=member.name, x=x, first=member.start.near, name=site.name)
        sheet.show(
            [
                Equation((Name("M"), add_up([*line, bracketed(descending(free, x))]), descending(whole, x))),
                Equation(
                    (Name(x.letter), *_zero_shear(whole), sheet.measure(place, units.LENGTH)),
                    note=Text("diagrams.zero_shear"),
                ),
                Equation(
                    (
                        moment_name(site),
                        descending(whole, plain(place)),
                        sheet.measure(value_at(whole, place), units.MOMENT),
                    )
                ),
            ]
        )


def _zero_shear(curve: tuple[Number, ...]) -> list[Term]:
    sign = -1 if curve[-1].looks_negative else 1
    return [Value(-curve[1] * sign) / (Value(Number.of(2)) * (curve[2] * sign))] if len(curve) == 3 else []


def safety_table(sheet: Sheet, moments: Moments) -> None:
    field, sample = moments.case.field, moments.case.frame.sample
    sites = list(moments.places)
    for site in (site for site in sites if site not in field.hinges and len(sites) <= _MOST_ROWS):
        ends = site.ends[:1] or site.member.ends
        if field.open.isdisjoint(ends):
            sheet.keep(f"BM_{site.name}", moment_name(site), moments.at(site), sheet.unit(units.MOMENT))
    shares = {site: moments.at(site) / (site.strength * moments.scale) for site in sites}
    if len(sites) > _MOST_ROWS:
        others = sorted((s for s in sites if s not in field.hinges), key=lambda site: -abs(sample(shares[site])))
        sites = others[: _MOST_ROWS // 3]
        sheet.say("plastic.highest", count=len(sites), hinges=len(field.hinges))
    unit = None if any(moments.at(site).symbols for site in sites) else sheet.unit(units.MOMENT)
    head = [Text("plastic.safety_heading", column=column, unit=unit) for column in range(5)]
    rows: list[list[Cell]] = []
    for site in sites:
        share = shares[site] * sample.sign(shares[site])
        values = (
            plain(moments.at(site)),
            plain(site.strength * moments.scale),
            Value(share if share.symbols else share.in_decimals()),
        )
        rows.append([site.name, *values, Text("plastic.hinge") if site in field.hinges else ""])
    if rows:
        sheet.table(head, rows)


def diagram(sheet: Sheet, moments: Moments) -> None:
    field, problem = moments.case.field, moments.problem
    hinges = {site: place for site, (place, _) in field.hinges.items()}
    is_numeric = not any(strength.symbols for strength in moments.strengths.values())
    caption = Text(
        "plastic.diagram", side=sheet.problem.options.diagrams, unit=sheet.unit(units.MOMENT) if is_numeric else None
    )
    sheet.figure(caption, partial(draw_collapse_moments, problem, moments.profiles, hinges))
