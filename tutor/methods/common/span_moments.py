"""The moments within loaded members: under each load, and at each peak."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from tutor.algebra import forms
from tutor.algebra.calculus import derivative, value_at
from tutor.algebra.number import ZERO, Number
from tutor.algebra.roots import is_of_one_shape
from tutor.mechanics.bending import Segment
from tutor.mechanics.profile import Profile
from tutor.methods.common.along_members import (
    column_sides,
    distance_letter,
    end_terms,
    moment_at,
    root_line,
    section_names,
    shear_at,
)
from tutor.methods.common.brevity import by_name, fits_line, is_short
from tutor.methods.common.polynomials import polynomial
from tutor.methods.common.worked_table import WorkedTable
from tutor.model import units
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.terms import Name, Term, Value, add_up, signed
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

_FEWEST_TABLED = 3


def work_members(sheet: Sheet, profiles: Sequence[Profile], told: bool = False) -> dict[tuple[End, Number], Name]:
    """Returns the names that it gives to moments. The reader may have been `told` the origins and signs already."""
    uniform = [profile for profile in profiles if _is_plain(sheet, profile)]
    return _Spans(sheet, told).write(profiles, uniform if len(uniform) >= _FEWEST_TABLED else [])


def _is_plain(sheet: Sheet, profile: Profile) -> bool:
    """Whether its one peak is under a uniform load on its whole length, and is its greatest sagging moment."""
    (segment, *others), peaks = profile.segments, profile.peaks
    if others or len(segment.moment) != 3 or not peaks or not profile.is_certain(*peaks[0]):
        return False
    return not peaks[0][1].rising and profile.side > 0 and all(is_short(sheet, c) for c in segment.moment)


class _Spans:
    def __init__(self, sheet: Sheet, told: bool) -> None:
        self.sheet, self.told, self.x = sheet, told, distance_letter(sheet)
        self.moment, self.shear = section_names(sheet, self.x)
        self.named: dict[tuple[End, Number], Name] = {}
        self.conditions: list[Text] = []
        self._numbered = (Name("M", str(number)) for number in count(1))

    def write(self, profiles: Sequence[Profile], tabled: Sequence[Profile]) -> dict[tuple[End, Number], Name]:
        sheet, in_table = self.sheet, {profile.member for profile in tabled}
        worked = [(p, lines) for p in profiles if p.member not in in_table and (lines := list(self._lines(p)))]
        shown = [*tabled, *(profile for profile, _ in worked)]
        if shown:
            peaks = any(len(segment.moment) > 2 for profile in shown for segment in profile.segments)
            sheet.say("diagrams.within", x=self.x, sides=column_sides(sheet, shown), peaks=peaks, told=self.told)
        if tabled:
            self._table(tabled)
        sheet.show(line for _, lines in worked for line in lines)
        if self.conditions:
            sheet.say("diagrams.conditions", conditions=self.conditions)
        return self.named

    def _table(self, profiles: Sequence[Profile]) -> None:
        sheet, w, x = self.sheet, Name("w", "0" * self.sheet.is_taken(Name("w"))), Name(self.x.letter)
        w = Name("w") if all(-2 * p.segments[0].moment[2] == Number.symbol("w") for p in profiles) else w
        start, shear = Name("M", "0"), Name("V", "0")
        sheet.say("diagrams.uniform", start=start, shear=shear, w=w)
        rules = (x, shear / w), (Name("M", "max"), start + shear * x / 2)
        head = [Text("diagrams.rule", name=name, formula=formula) for name, formula in rules]
        table = WorkedTable(sheet, [Text("answers.heading", subject="spans"), start, shear, w, *head])
        for profile in profiles:
            first, slope, curvature = profile.segments[0].moment
            table.row(profile.member.name, first, slope, -2 * curvature, *self._lines(profile))
        table.close()

    def _lines(self, profile: Profile) -> Iterator[Equation]:
        for segment in profile.segments:
            if segment.start and any(r.is_load and not r.power and r.start == segment.start for r in segment.ramps):
                yield self._at(profile, segment, segment.start, "after")
            yield from self._peaks(profile, segment)
            if segment.stop != profile.member.length:
                following = profile.segments[profile.segments.index(segment) + 1]
                jumps = value_at(following.moment, segment.stop) != value_at(segment.moment, segment.stop)
                yield self._at(profile, segment, segment.stop, "before" if jumps else None)

    def _name(self, profile: Profile, value: Number | None, is_greatest: bool) -> Name:
        """One that is too long to write on the diagram needs a name of its own."""
        name = self.moment
        if is_greatest:
            name = names.greatest_moment(profile.member.name)
        elif value is None or not is_short(self.sheet, value):
            name = next(name for name in self._numbered if self._is_free(name))
        if value is not None and name != self.moment:
            self.named[profile.member.start, value] = name
        return name

    def _is_free(self, name: Name) -> bool:
        return not (
            self.sheet.is_taken(name) or name in self.sheet.scope.values or name.sub in self.sheet.structure.joints
        )

    def _at(self, profile: Profile, segment: Segment, place: Number, side: str | None) -> Equation:
        value, member = value_at(segment.moment, place), profile.member
        name = self._name(profile, value, profile.greatest == (place, value) and self.sheet.problem.sample(value) > 0)
        line = by_name(self.sheet, name, moment_at(self.sheet, profile, segment, place), units.MOMENT)[1]
        if place == 1 and len(line.sides) == 4:  # A formula leaves out a factor of 1, and would read as a force.
            line = replace(line, sides=(name, *line.sides[2:]))
        return replace(line, note=Text("diagrams.section", member=member.name, x=self.x, place=Value(place), side=side))

    def _peaks(self, profile: Profile, segment: Segment) -> Iterator[Equation]:
        """A peak that the symbols may or may not allow is worked all the same, and its condition is stated."""
        condition = self._condition(profile, segment)
        zeros = [zero for owner, zero in profile.peaks if owner is segment]
        if not (zeros or condition):
            return
        place = profile.zero_shear(segment)
        if place is not None:
            yield from self._under_uniform(profile, segment, place, condition)
        elif condition or any(zero.place is None for zero in zeros):
            yield from self._in_general(profile, segment, condition)
        else:
            for zero in zeros:
                assert zero.place is not None
                x, name = self._peak_names(profile, zero.place, value_at(segment.moment, zero.place), segment)
                curve = tuple(c * profile.side for c in derivative(segment.moment))
                if not self.told:
                    yield Equation((self.shear, shear_at(profile, segment, self.x), polynomial(curve, self.x)))
                yield replace(root_line(self.sheet, x, derivative(segment.moment), zero), note=self._where(profile))
                yield by_name(
                    self.sheet, name, moment_at(self.sheet, profile, segment, x.valued(zero.place)), units.MOMENT
                )[1]

    def _where(self, profile: Profile) -> Text:
        return Text("diagrams.zero_shear_in", member=profile.member.name, name=self.shear)

    def _peak_names(
        self, profile: Profile, place: Number | None, value: Number | None, segment: Segment
    ) -> tuple[Name, Name]:
        if profile.greatest:
            is_greatest = profile.greatest == (place, value)
        else:
            is_greatest = len(profile.segments) == 1 and self.sheet.problem.assumptions.sign(segment.moment[-1]) == -1
            is_greatest = is_greatest and len(segment.moment) == 3
        return Name(self.x.letter), self._name(profile, value, is_greatest)

    def _under_uniform(
        self, profile: Profile, segment: Segment, place: Number, condition: list[Text]
    ) -> Iterator[Equation]:
        sheet, load = self.sheet, -2 * segment.moment[2] * profile.side
        run = shear_at(profile, segment, segment.start) / (-load if load.looks_negative else load)
        run = signed(-1 if load.looks_negative else 1, run)
        x, name = self._peak_names(profile, place, value_at(segment.moment, place), segment)
        line = by_name(sheet, x, Value(segment.start) + run if segment.start else run, units.LENGTH)[1]
        yield replace(line, note=self._where(profile))
        start, slope = end_terms(sheet, profile)
        formula = moment_at(sheet, profile, segment, x.valued(place))
        if slope and not segment.start and not any(ramp.is_load and ramp.power < 2 for ramp in segment.ramps):
            area = signed(profile.side, signed(profile.side, slope) * x.valued(place) / 2)  # Of the shear diagram.
            formula = add_up([start, area] if start else [area])
        yield by_name(sheet, name, formula, units.MOMENT)[1]
        self._provided(profile, name, condition)

    def _in_general(self, profile: Profile, segment: Segment, condition: list[Text]) -> Iterator[Equation]:
        """Where the place has no short formula, the equation that gives it."""
        name = self._name(profile, None, False)
        yield Equation((shear_at(profile, segment, self.x), Value(ZERO)), note=self._where(profile), general=True)
        formula = moment_at(self.sheet, profile, segment, self.x)
        yield Equation((name, formula), note=Text("diagrams.peak"), general=True)
        self._provided(profile, name, condition)

    def _provided(self, profile: Profile, name: Name, condition: list[Text]) -> None:
        if condition:
            self.conditions.append(
                Text(
                    "diagrams.condition",
                    name=name,
                    member=profile.member.name,
                    parts=condition,
                    part=len(profile.segments) > 1,
                )
            )

    def _condition(self, profile: Profile, segment: Segment) -> list[Text]:
        """What must hold for the shear to change sign in a segment. Nothing, if it surely does or surely does not."""
        sheet, shear = self.sheet, tuple(c * profile.side for c in derivative(segment.moment))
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
        return [self._inequality(profile, segment, *own) for own in wanted if sign(own[1]) is None]

    def _inequality(self, profile: Profile, segment: Segment, place: Number, shear: Number, sign: int) -> Text:
        """In the problem's symbols if that is short, and else in the name of the shear."""
        sheet, member = self.sheet, profile.member
        below = [divisor for divisor, _ in forms.divisors(shear)]
        if all(sheet.problem.assumptions.sign(divisor) == 1 for divisor in below):
            margin = forms.primitive(shear) * (sign if forms.content(shear) > 0 else -sign)
            larger = forms.positive_part(margin)
            if margin.size <= 4 and fits_line(sheet, margin):
                return Text("diagrams.less", smaller=Value(larger - margin), larger=Value(larger))
        term: Term = shear_at(profile, segment, place)
        term = names.shear(member.start.other.label) if place == member.length else term
        return Text("diagrams.signed", name=term, positive=sign > 0)
