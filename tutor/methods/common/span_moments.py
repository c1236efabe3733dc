"""The moments within loaded members: under each load, and at each peak."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from tutor.algebra.calculus import derivative, value_at
from tutor.algebra.number import ZERO, Number
from tutor.mechanics.actions import written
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
from tutor.methods.common.brevity import by_name, is_short, is_simple, note_lines
from tutor.methods.common.greatest_moments import is_asked, peak_condition
from tutor.methods.common.polynomials import polynomial
from tutor.methods.common.worked_table import WorkedTable
from tutor.model import units
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, leaves, signed, substituted
from tutor.solution.blocks import Cell, Equation, Table, Text
from tutor.solution.worksheet import Sheet

_FEWEST_TABLED = 3
_MOST_NAMED = 4


def work_members(sheet: Sheet, profiles: Sequence[Profile], told: bool = False) -> dict[tuple[End, Number], Name]:
    """Returns the names that it gives to moments. The reader may have been `told` the origins and signs already."""
    uniform = [profile for profile in profiles if _is_plain(sheet, profile)]
    return _Spans(sheet, told).write(profiles, uniform if len(uniform) >= _FEWEST_TABLED else [])


def _is_plain(sheet: Sheet, profile: Profile) -> bool:
    """Whether its one peak is under a uniform load on its whole length, and is its greatest sagging moment."""
    (segment, *others), peaks = profile.segments, profile.peaks
    if others or len(segment.moment) != 3 or not peaks or not profile.is_certain(*peaks[0]):
        return False
    return not peaks[0][1].rising and profile.side > 0 and all(is_simple(sheet, c) for c in segment.moment)


class _Spans:
    def __init__(self, sheet: Sheet, told: bool) -> None:
        self.sheet, self.told, self.x = sheet, told, distance_letter(sheet)
        self.moment, self.shear = section_names(sheet, self.x)
        self.named: dict[tuple[End, Number], Name] = {}
        self.conditions: list[Text] = []
        self._numbered = (Name("M", str(number)) for number in count(1))

    def write(self, profiles: Sequence[Profile], tabled: Sequence[Profile]) -> dict[tuple[End, Number], Name]:
        sheet, in_table = self.sheet, {profile.member for profile in tabled}
        formulas = [p for p in profiles if p.member not in in_table and self._is_in_names(p)]
        formulas = formulas if len(formulas) > 1 else []
        in_table |= {profile.member for profile in formulas}
        worked = [(p, lines) for p in profiles if p.member not in in_table and (lines := list(self._lines(p)))]
        shown = [*tabled, *formulas, *(profile for profile, _ in worked)]
        if shown:
            peaks = any(len(segment.moment) > 2 for profile in shown for segment in profile.segments)
            sheet.say("diagrams.within", x=self.x, sides=column_sides(sheet, shown), peaks=peaks, told=self.told)
        if tabled:
            self._table(tabled)
        if formulas:
            self._formulas(formulas)
        sheet.show(line for _, lines in worked for line in lines)
        if self.conditions:
            sheet.say("diagrams.conditions", conditions=self.conditions)
        return self.named

    def _table(self, profiles: Sequence[Profile]) -> None:
        sheet, x = self.sheet, Name(self.x.letter)
        w = Name("w", "i" * sheet.is_taken(Name("w")))
        start, shear = Name("M", "i"), Name("V", "i")
        sheet.say("diagrams.uniform", start=start, shear=shear, w=w)
        rules = (x, shear / w), (Name("M", "max"), start + shear * x / 2)
        head = [Text("diagrams.rule", name=name, formula=formula) for name, formula in rules]
        table = WorkedTable(sheet, [Text("answers.heading", subject="spans"), start, shear, w, *head])
        for profile in profiles:
            first, slope, curvature = profile.segments[0].moment
            table.row(profile.member.name, first, slope, -2 * curvature, *self._lines(profile))
        table.close()

    def _is_in_names(self, profile: Profile) -> bool:
        """Whether it has a uniform load alone, and a peak that is best left in the names of its end forces."""
        segment, *others = profile.segments
        if others or len(segment.moment) != 3 or is_simple(self.sheet, segment.moment[1]):
            return False
        return bool(profile.peaks or peak_condition(self.sheet, profile, segment))

    def _formulas(self, profiles: Sequence[Profile]) -> None:
        rows: list[tuple[Cell, ...]] = []
        lines: list[Equation] = []
        for profile in profiles:
            (segment,), place = profile.segments, profile.zero_shear(profile.segments[0])
            assert place is not None
            condition = peak_condition(self.sheet, profile, segment)
            where, peak = self._under_uniform(profile, segment, place, condition)
            cells = (Text("diagrams.rule", name=line.sides[0], formula=line.sides[1]) for line in (where, peak))
            rows.append((profile.member.name, *cells, Text("diagrams.all_of", parts=condition) if condition else ""))
            lines += [where, peak]
        head = [Text("diagrams.peak_heading", column=column) for column in range(3 + any(row[3] for row in rows))]
        self.sheet.add(Table(tuple(head), tuple(row[: len(head)] for row in rows), lines=tuple(lines)))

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
        formula = moment_at(self.sheet, profile, segment, place)
        if side == "after":
            before = value_at(profile.segments[profile.segments.index(segment) - 1].moment, place)
            formula = add_up([Value(before), written(value - before)]) if is_simple(self.sheet, before) else formula
        line = self._moment_line(name, formula, in_values=place == 1)  # V x 1 would be printed as a force.
        return replace(line, note=Text("diagrams.section", member=member.name, x=self.x, place=Value(place), side=side))

    def _moment_line(self, name: Name, formula: Term, in_values: bool = False) -> Equation:
        """A long formula is written once: in values if they are simple, and else in names."""
        line = by_name(self.sheet, name, formula, units.MOMENT)[1]
        is_long = in_values or len(list(leaves(formula))) > _MOST_NAMED
        return replace(line, sides=(name, *line.sides[2:])) if is_long and len(line.sides) == 4 else line

    def _peaks(self, profile: Profile, segment: Segment) -> Iterator[Equation]:
        """A peak that the symbols may or may not allow is worked all the same, and its condition is stated."""
        condition = peak_condition(self.sheet, profile, segment)
        zeros = [zero for owner, zero in profile.peaks if owner is segment]
        if not (zeros or condition):
            return
        place = profile.zero_shear(segment)
        if place is not None:
            where, peak = self._under_uniform(profile, segment, place, condition)
            yield from (where, peak)
            self._provided(profile, segment, peak.sides[0], condition)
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
                yield self._moment_line(name, moment_at(self.sheet, profile, segment, x.valued(zero.place)))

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
        size, value = -load if load.looks_negative else load, value_at(segment.moment, place)
        run = shear_at(profile, segment, segment.start) / size
        run = signed(-1 if load.looks_negative else 1, run)
        x, name = self._peak_names(profile, place, value, segment)
        line = by_name(sheet, x, Value(segment.start) + run if segment.start else run, units.LENGTH)[1]
        yield replace(line, note=self._where(profile))
        start, slope = end_terms(sheet, profile)
        formula = moment_at(sheet, profile, segment, x.valued(place))
        if slope and not segment.start and not any(ramp.is_load and ramp.power < 2 for ramp in segment.ramps):
            shear = signed(profile.side, slope)
            area = signed(profile.side, shear * x.valued(place) / 2)  # Of the shear diagram.
            if not is_simple(sheet, evaluate(shear)):
                area = signed(profile.side * (-1 if load.looks_negative else 1), shear**2 / Value(size * 2))
            formula = add_up([start, area] if start else [area])
        line = self._moment_line(name, formula)
        if len(line.sides) == 3 and not is_simple(sheet, value):  # Multiplied out, a square is of no use.
            note_lines(sheet, [line] * (not condition))
            known = (leaf.value for leaf in leaves(formula) if isinstance(leaf, Name) and leaf.value is not None)
            shown = [substituted(formula)] if all(is_short(sheet, own) for own in known) else []
            line = replace(line, sides=(name, formula, *shown))
        # Where the result is given by cases, this line is only one of them.
        yield replace(line, general=bool(condition) and is_asked(sheet.problem, profile.member))

    def _in_general(self, profile: Profile, segment: Segment, condition: list[Text]) -> Iterator[Equation]:
        """Where the place has no short formula, the equation that gives it."""
        name = self._name(profile, None, False)
        yield Equation((shear_at(profile, segment, self.x), Value(ZERO)), note=self._where(profile), general=True)
        formula = moment_at(self.sheet, profile, segment, self.x)
        yield Equation((name, formula), note=Text("diagrams.peak"), general=True)
        self._provided(profile, segment, name, condition)

    def _provided(self, profile: Profile, segment: Segment, name: Term, condition: list[Text]) -> None:
        if not condition:
            return
        load = derivative(derivative(segment.moment))
        signs = {self.sheet.problem.assumptions.sign(value_at(load, x)) for x in (segment.start, segment.stop)}
        fields = {"part": len(profile.segments) > 1, "only": len(load) <= 2 and signs - {0} in ({1}, {-1})}
        self.conditions.append(
            Text("diagrams.condition", name=name, member=profile.member.name, parts=condition, **fields)
        )
