"""The moment and the shear along each member, with their peaks and zeros."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from tutor.algebra.calculus import Curve, derivative, value_at
from tutor.algebra.number import Number
from tutor.algebra.roots import Zero
from tutor.mechanics.actions import written
from tutor.mechanics.bending import Ramp, Segment
from tutor.mechanics.profile import Profile
from tutor.methods.common.polynomials import polynomial, power_of, quadratic_formula
from tutor.model import units
from tutor.notation import names
from tutor.notation.terms import Name, Term, Value, add_up, signed, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

_LONGEST_CURVE = 9


def distance_letter(sheet: Sheet) -> Name:
    x = Name(sheet.free_letter("xszξ"), role="unknown")
    sheet.scope.values[x] = sheet.structure.members[0].length * Fraction(37, 101)  # Any place will do to test a line.
    return x


def _section_names(sheet: Sheet, x: Name) -> tuple[Name, Name]:
    """Of the bending moment and the shear. An applied couple is often called M."""
    moment, shear = (Name(letter, x.letter if sheet.is_taken(Name(letter)) else "") for letter in "MV")
    return moment, shear


def work_members(sheet: Sheet, profiles: Sequence[Profile], shears: bool = False) -> Name:
    """The moment along each of these members, with its peaks and zeros. Returns the letter for the distance."""
    x = distance_letter(sheet)
    if profiles:
        sheet.explain("diagrams.method", x=x, names=_section_names(sheet, x))
    for profile in profiles:
        _work_member(sheet, profile, x, shears)
    return x


def work_straight_members(sheet: Sheet, profiles: Sequence[Profile], x: Name) -> None:
    """An unloaded member needs only its point of contraflexure."""
    lines = [
        replace(
            _root(sheet, segment.moment, zero, x),
            note=Text("diagrams.in_member", member=p.member.name, first=p.member.start.near),
        )
        for p in profiles
        for segment, zero in p.contraflexures
        if p.is_certain(segment, zero)
    ]
    if lines:
        sheet.explain("diagrams.straight")
        sheet.show(lines, essential=False)


def _work_member(sheet: Sheet, profile: Profile, x: Name, shears: bool) -> None:
    member = profile.member
    side = None if member.run.x else "right" if profile.side * sheet.problem.sample.sign(member.run.y) > 0 else "left"
    sheet.say(
        "diagrams.member", member=member.name, first=member.start.near, x=x, side=side, names=_section_names(sheet, x)
    )
    sheet.show(line for segment in profile.segments for line in _work_segment(sheet, profile, segment, x, shears))
    zeros = profile.peaks + profile.contraflexures
    if any(zero.place is None for _, zero in profile.peaks):
        sheet.say("diagrams.no_formula")
    elif any(zero.place is not None and not profile.is_certain(segment, zero) for segment, zero in zeros):
        sheet.say("diagrams.depends")


def _work_segment(sheet: Sheet, profile: Profile, segment: Segment, x: Name, shears: bool) -> Iterator[Equation]:
    member, curve = profile.member, segment.moment
    moment, force = _section_names(sheet, x)
    span = Text("diagrams.range", start=Value(segment.start), stop=Value(segment.stop), x=x)
    if sum(c.size for c in curve if c.symbols) > _LONGEST_CURVE:
        ends = [
            signed(profile.side * sheet.sense, names.moment(member.name)),
            signed(profile.side, names.shear(member.name) * x),
        ]
        sides: tuple[Term, ...] = (add_up(ends + [ramp_term(ramp, x) for ramp in segment.ramps if ramp.is_load]),)
    else:
        sides = add_up(ramp_term(ramp, x) for ramp in segment.ramps), polynomial(curve, x)
    shear = tuple(c * profile.side for c in derivative(curve))
    if shears:
        steps = add_up(ramp_term(_slope(ramp, profile.side), x) for ramp in segment.ramps if ramp.power)
        yield Equation((force, steps, *([polynomial(shear, x)] if len(sides) > 1 else [])), note=span)
    yield Equation((moment, *sides), note=span if len(profile.segments) > 1 and not shears else None)

    def at(place: Number, key: str) -> Equation:
        working = [polynomial(curve, Value(place))] if len(sides) > 1 else []
        value = sheet.measure(value_at(curve, place), units.MOMENT)
        return Equation((moment, *working, value), note=Text(key, x=x, place=Value(place)))

    if (
        any(ramp.power == 0 and ramp.is_load and ramp.start == segment.start for ramp in segment.ramps)
        and segment.start
    ):
        yield at(segment.start, "diagrams.at")
    for owner, zero in profile.peaks:
        if owner is segment and zero.place is not None:
            if len(sides) > 1 and not shears:
                yield Equation((force, polynomial(shear, x)))
            line = _root(sheet, derivative(curve), zero, x)
            yield replace(
                line,
                sides=line.sides if len(sides) > 1 else line.sides[::2],
                note=Text("diagrams.zero_shear", name=force),
            )
            yield at(zero.place, "diagrams.peak")
    if segment.stop != member.length:
        yield at(segment.stop, "diagrams.at")
    for owner, zero in profile.contraflexures:
        if owner is segment and zero.place is not None and len(sides) > 1:
            yield replace(
                _root(sheet, curve, zero, x), note=Text("diagrams.contraflexure", name=moment, trial=len(curve) > 3)
            )


def _slope(ramp: Ramp, side: int) -> Ramp:
    return replace(ramp, size=ramp.size * side, power=ramp.power - 1, divisor=ramp.divisor / ramp.power)


def ramp_term(ramp: Ramp, x: Name) -> Term:
    if not ramp.power:
        return written(ramp.size)
    distance = x - ramp.start if ramp.start else x
    sign = -1 if ramp.size.looks_negative else 1
    term = times(ramp.size * sign, power_of(distance, ramp.power))
    divisor = Value(Number.of(6)) * (ramp.divisor / 6) if ramp.power == 3 else Value(ramp.divisor)
    return signed(sign, term / divisor if ramp.power > 1 else term)


def _root(sheet: Sheet, curve: Curve, zero: Zero, x: Name) -> Equation:
    """By division or by the quadratic formula. A cubic's root is simply stated."""
    assert zero.place is not None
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
    return Equation((Name(x.letter), *working, sheet.measure(zero.place, units.LENGTH)))
