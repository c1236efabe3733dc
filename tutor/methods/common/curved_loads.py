"""Loads that are given as a function of the distance along a member: their integrals, written out."""

from __future__ import annotations

from collections.abc import Iterator

from tutor.algebra.calculus import area_under, product, written_in
from tutor.algebra.number import ONE, ZERO, Number
from tutor.algebra.waves import waves_of
from tutor.mechanics.bending import Ramp
from tutor.mechanics.parts import Part
from tutor.methods.common.along_members import distance_letter
from tutor.methods.common.polynomials import integrated, polynomial
from tutor.model import units
from tutor.model.geometry import UP
from tutor.model.structure import Member
from tutor.notation.terms import Integral, Name, Term, Value, bracketed, signed
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet


def intensity_of(sheet: Sheet, part: Part, size: Number) -> Text:
    """w(x) = ..., where `size` is the mean intensity."""
    x = distance_letter(sheet)
    formula = Value(written_in(part.shape, x.letter) * size)
    return Text("data.intensity", x=x, formula=formula, unit=None if size.symbols else sheet.unit(units.INTENSITY))


def work_resultant(sheet: Sheet, member: Member, part: Part, is_reversed: bool, sub: str) -> None:
    """A load that is negative on the whole `is_reversed`: it is worked as a positive one the other way."""
    x, limits = distance_letter(sheet), (Value(part.start), Value(part.stop))
    curve = product(part.shape, (part.size,))
    first_moment = product(curve, (ZERO, ONE))
    force = sheet.letter("W", part.size * part.extent, sub, member.name)
    centroid = Name(x.letter, sub, bar=True, value=part.centroid)
    whole = part.extent == member.length
    sheet.say(
        "data.curved",
        member=member.name,
        first=member.start.near,
        x=x,
        load=intensity_of(sheet, part, part.size),
        span=None if whole else [sheet.measure(place, units.LENGTH) for place in (part.start, part.stop)],
        way={UP: "upwards", -UP: "downwards"}.get(part.direction, "the other way") if is_reversed else None,
        force=force,
        centroid=centroid,
    )
    size, place = sheet.measure(part.size * part.extent, units.FORCE), sheet.measure(part.centroid, units.LENGTH)
    area, moment = (Integral((polynomial(own, x), x, *limits)) for own in (curve, first_moment))
    sheet.show(
        [
            Equation((force, area, integrated(curve, part.start, part.stop), size)),
            Equation(
                (
                    centroid,
                    Value(ONE) / force * moment,
                    integrated(first_moment, part.start, part.stop) / (part.size * part.extent),
                    place,
                )
            ),
        ]
    )
    _up_to_a_section(sheet, part, x)


def _up_to_a_section(sheet: Sheet, part: Part, x: Name) -> None:
    """What the shear and the bending moment need."""
    ramps = (Ramp(part.size, part.start, power, ONE, shape=part.shape) for power in (1, 2))
    sheet.say("data.up_to", x=x)
    sheet.show(Equation((moment_of_strips(sheet, ramp), polynomial(ramp.curve, x))) for ramp in ramps)


def moment_of_strips(sheet: Sheet, ramp: Ramp) -> Term:
    """About the section at x, of the load before it; or for a ramp of the first power, their sum."""
    x, strip = distance_letter(sheet), Name(sheet.free_letter("ξηζ"), role="unknown")
    sign = sheet.problem.sample.sign(ramp.size)
    load = polynomial(product(ramp.shape, (ramp.size * sign,)), strip)
    return signed(
        sign, Integral((bracketed(x - strip) * load if ramp.power > 1 else load, strip, Value(ramp.start), x))
    )


def fixed_end_integrals(sheet: Sheet, member: Member, part: Part, size: Number) -> list[tuple[list[Term], Number]]:
    """For each end: the integral as it is set up, multiplied out and integrated, and its value.

    Each strip w dx is a point load, whose moments are Pab^2/L^2 and Pa^2b/L^2.
    """
    x, length, sign = distance_letter(sheet), member.length, sheet.problem.sample.sign(size)
    curve, limits = product(part.shape, (size * sign,)), (Value(part.start), Value(part.stop))
    rest = bracketed(Value(length) - x)
    found = []
    for way, written, arms in (
        (-sign * sheet.sense, x * rest**2, (ZERO, length**2, -2 * length, ONE)),
        (sign * sheet.sense, x**2 * rest, (ZERO, ZERO, length, -ONE)),
    ):
        whole = product(curve, arms)
        stages: list[Term] = [Integral((f, x, *limits)) for f in (written * polynomial(curve, x), polynomial(whole, x))]
        stages.append(integrated(whole, part.start, part.stop))
        value = area_under(whole, part.start, part.stop) / length**2 * way
        found.append(([signed(way, Value(ONE) / Value(length) ** 2 * stage) for stage in stages], value))
    return found


def by_parts(sheet: Sheet, part: Part) -> Iterator[Equation]:
    """The integrals of powers times sines that its fixed-end moments need."""
    x, limits = distance_letter(sheet), (Value(part.start), Value(part.stop))
    needed = {(wave, n + k): None for n, c in enumerate(part.shape) for wave in waves_of(c) if wave for k in (1, 2, 3)}
    for wave, power in needed:
        curve = (*[ZERO] * power, wave.number)
        yield Equation((Integral((polynomial(curve, x), x, *limits)), Value(area_under(curve, part.start, part.stop))))
