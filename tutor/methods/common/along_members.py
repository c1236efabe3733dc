"""The moment and the shear along each member as formulas, and the points of contraflexure."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from tutor.algebra.calculus import Curve, derivative
from tutor.algebra.number import ZERO, Number
from tutor.algebra.roots import Zero
from tutor.algebra.waves import is_wavy
from tutor.mechanics.actions import written
from tutor.mechanics.bending import Ramp, Segment
from tutor.mechanics.profile import Profile
from tutor.methods.common.brevity import is_short, note_lines
from tutor.methods.common.polynomials import polynomial, power_of, quadratic_formula
from tutor.model import units
from tutor.notation import names
from tutor.notation.terms import Name, Term, Value, add_up, signed, times
from tutor.solution.blocks import Cell, Equation, Table, Text
from tutor.solution.worksheet import Sheet


def distance_letter(sheet: Sheet) -> Name:
    x = Name(sheet.free_letter("xszξ"), role="unknown")
    sheet.scope.values[x] = sheet.structure.members[0].length * Fraction(37, 101)  # Any place will do to test a line.
    return x


def section_names(sheet: Sheet, x: Name) -> tuple[Name, Name]:
    """Of the bending moment and the shear. An applied couple is often called M."""
    moment, shear = (Name(letter, x.letter if sheet.is_taken(Name(letter)) else "") for letter in "MV")
    return moment, shear


def column_sides(sheet: Sheet, profiles: Sequence[Profile]) -> list[tuple[str, list[str]]]:
    """A column has no underside, so the side on which tension counts as positive must be named."""
    sides: dict[str, list[str]] = {}
    for profile in (profile for profile in profiles if not profile.member.run.x):
        is_right = profile.side * sheet.problem.sample.sign(profile.member.run.y) > 0
        sides.setdefault("right" if is_right else "left", []).append(profile.member.name)
    return list(sides.items())


def end_terms(sheet: Sheet, profile: Profile) -> tuple[Term | None, Term | None]:
    """The sagging moment and its slope at a member's first end, by name, unless they are zero."""
    end, response = profile.member.start, profile.response
    moment = signed(profile.side * sheet.sense, sheet.end_moment(end, response.moments[end]))
    shear = signed(profile.side, names.shear(end.label).valued(response.shears[end]))
    return moment if response.moments[end] else None, shear if response.shears[end] else None


def moment_at(sheet: Sheet, profile: Profile, segment: Segment, x: Term | Number) -> Term:
    """From the forces at the first end, by name, and the loads up to the section."""
    moment, shear = end_terms(sheet, profile)
    place = Value(x) if isinstance(x, Number) else x
    terms = ([moment] if moment else []) + ([_multiplied(shear, place)] if shear and x else [])
    for ramp in (ramp for ramp in segment.ramps if ramp.is_load):
        terms += _at(ramp, x)
    return add_up(terms)


def shear_at(profile: Profile, segment: Segment, x: Term | Number) -> Term:
    """Positive when it turns the member clockwise."""
    end = profile.member.start
    terms: list[Term] = [names.shear(end.label).valued(v)] if (v := profile.response.shears[end]) else []
    for ramp in (_slope(ramp, profile.side) for ramp in segment.ramps if ramp.is_load and ramp.power):
        terms += _at(ramp, x)
    return add_up(terms)


def _at(ramp: Ramp, x: Term | Number) -> list[Term]:
    if not isinstance(x, Number):
        return [ramp_term(ramp, x)]
    if x == ramp.start and ramp.power:
        return []
    return [ramp_term(ramp, Value(x)) if ramp.shape else ramp_term(replace(ramp, start=ZERO), Value(x - ramp.start))]


def _multiplied(factor: Term, other: Term) -> Term:
    return factor * other if isinstance(factor, Name) else -(signed(-1, factor) * other)


def _slope(ramp: Ramp, side: int) -> Ramp:
    return replace(ramp, size=ramp.size * side, power=ramp.power - 1, divisor=ramp.divisor / ramp.power)


def ramp_term(ramp: Ramp, x: Term) -> Term:
    if ramp.shape:
        return polynomial(ramp.curve, x)
    if not ramp.power:
        return written(ramp.size)
    distance = x - ramp.start if ramp.start else x
    sign = -1 if ramp.size.looks_negative else 1
    term = times(ramp.size * sign, power_of(distance, ramp.power))
    divisor = Value(Number.of(6)) * (ramp.divisor / 6) if ramp.power == 3 else Value(ramp.divisor)
    return signed(sign, term / divisor if ramp.power > 1 else term)


def equations_table(sheet: Sheet, profiles: Sequence[Profile], x: Name) -> None:
    """The shear and the moment in each segment."""
    moment, shear = section_names(sheet, x)
    origin = profiles[0].member.start.near if len(profiles) == 1 else None
    sheet.say("diagrams.equations", x=x, origin=origin, sides=column_sides(sheet, profiles))
    rows: list[tuple[Cell, ...]] = []
    lines = []
    for profile in profiles:
        for segment in profile.segments:
            steps = shear_at(profile, segment, x)
            forms = steps, moment_at(sheet, profile, segment, x)
            curves = tuple(c * profile.side for c in derivative(segment.moment)), segment.moment
            if all(is_short(sheet, ramp.size) for ramp in segment.ramps if not ramp.is_load):
                forms = polynomial(curves[0], x), add_up(ramp_term(ramp, x) for ramp in segment.ramps)
            if any(ramp.shape for ramp in segment.ramps):
                forms = polynomial(curves[0], x), polynomial(curves[1], x)
            span = Text("diagrams.range", start=Value(segment.start), stop=Value(segment.stop), x=x)
            rows.append(("" if segment.start else profile.member.name, span, *forms))
            lines += [
                Equation((shear, steps, polynomial(curves[0], x))),
                Equation((moment, moment_at(sheet, profile, segment, x), forms[1], polynomial(curves[1], x))),
            ]
    if len(rows) == 1:
        sheet.show(Equation((name, form)) for name, form in zip((shear, moment), forms))
        note_lines(sheet, lines)
        return
    head = Text("answers.heading", subject="spans"), Text("diagrams.segment"), shear, moment
    sheet.add(Table(head, tuple(rows), lines=tuple(lines)))


def contraflexure_lines(sheet: Sheet, profiles: Sequence[Profile], x: Name) -> Iterator[Equation]:
    """Those that exist for all values of the symbols."""
    for profile in profiles:
        for segment, zero in profile.contraflexures:
            if not profile.is_certain(segment, zero):
                continue
            if any(ramp.start for ramp in segment.ramps):
                span = Text("diagrams.range", start=Value(segment.start), stop=Value(segment.stop), x=x)
                place = Text("diagrams.in_segment", member=profile.member.name, span=span)
                yield Equation((section_names(sheet, x)[0], polynomial(segment.moment, x)), note=place)
            note = Text("diagrams.contraflexure_in", member=profile.member.name, trial=len(segment.moment) > 3)
            yield replace(root_line(sheet, Name(x.letter), segment.moment, zero), note=note)


def root_line(sheet: Sheet, name: Name, curve: Curve, zero: Zero) -> Equation:
    """By division or by the quadratic formula. Any other root is simply stated."""
    assert zero.place is not None
    if is_wavy(curve):
        return Equation((name, sheet.measure(zero.place, units.LENGTH)))
    rising = zero.rising
    if sheet.problem.sample.sign(curve[-1]) < 0:
        curve, rising = tuple(-c for c in curve), not rising
    while not curve[0]:
        curve = curve[1:]  # A root at x = 0 is not the one sought.
    working: list[Term] = []
    if len(curve) == 2:
        working = [Value(-curve[0]) / curve[1]]
    elif len(curve) == 3:
        working = [quadratic_formula(curve, 1 if rising else -1)]
    return Equation((name, *working, sheet.measure(zero.place, units.LENGTH)))
