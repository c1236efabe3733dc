"""Writing polynomials as terms."""

from __future__ import annotations

from tutor.algebra import forms
from tutor.algebra.calculus import Curve, area_under
from tutor.algebra.number import ONE, ZERO, Number
from tutor.algebra.waves import Wave, waves_of
from tutor.mechanics.actions import written
from tutor.notation.terms import Function, Name, SquareRoot, Term, Value, add_up, signed, times
from tutor.solution.decimals import is_awkward


def power_of(x: Term, power: int) -> Term:
    return x**power if power > 1 else x


def monomial(coefficient: Number, x: Term, power: int) -> Term:
    return times(coefficient, power_of(x, power)) if power else written(coefficient)


def polynomial(curve: Curve, x: Term) -> Term:
    """From the constant upwards, and then any sines."""
    terms = [(wave, power, size) for power, c in enumerate(curve) for wave, size in waves_of(c).items()]
    plain = [_power_term(size, x, power) for wave, power, size in terms if not wave]
    return add_up(plain + [times(size, _wave(wave, x, power)) for wave, power, size in terms if wave])


def _power_term(coefficient: Number, x: Term, power: int) -> Term:
    """As wx^2/2, and not as (w/2)x^2."""
    is_letters = power and coefficient.symbols and coefficient.size == 1 and not coefficient.approximate
    below = forms.denominator(coefficient) if is_letters and not is_awkward(coefficient) else ONE
    if below == 1 or not isinstance(x, Name) or forms.divisors(coefficient):
        return monomial(coefficient, x, power)
    sign = -1 if coefficient.looks_negative else 1
    return signed(sign, times(coefficient * below * sign, power_of(x, power)) / below)


def _wave(wave: Wave, x: Term, power: int) -> Term:
    below = forms.denominator(wave.rate)
    angle = Value(wave.rate * below, exact=True) * x if wave.rate * below != 1 else x
    angle = angle if below == 1 else angle / below
    sine = Function((angle + Value(wave.phase, exact=True) if wave.phase else angle,), wave.head)
    return power_of(x, power) * sine if power else sine


def integrated(curve: Curve, start: Number, stop: Number) -> Term:
    """Its integral between the limits, term by term. That of a power times a sine is found by parts."""
    terms = []
    for power, (wave, size) in ((n, pair) for n, c in enumerate(curve, 1) for pair in waves_of(c).items()):
        if wave:
            area = area_under((*[ZERO] * (power - 1), wave.number), start, stop)
            terms += [times(size, Value(area))] if area else []
        else:
            rise = (
                power_of(Value(stop), power) - power_of(Value(start), power) if start else power_of(Value(stop), power)
            )
            terms.append(times(size, rise / power if power > 1 else rise))
    return add_up(terms)


def quadratic_formula(curve: Curve, sign: int) -> Term:
    """The root at which the slope of a parabola has this sign. With no middle term it is a plain square root."""
    c, b, a = curve
    if a.looks_negative:
        c, b, a, sign = -c, -b, -a, -sign
    if not b:
        return signed(sign, SquareRoot((Value(-c) if a == 1 else Value(-c) / a,)))
    product = (Value(Number.of(4)) if a == 1 else Value(Number.of(4)) * a) * (-c if c.looks_negative else c)
    radical = SquareRoot((Value(-b if b.looks_negative else b) ** 2 + signed(1 if c.looks_negative else -1, product),))
    return (Value(-b) + signed(sign, radical)) / (Value(2 * a) if a == 1 else Value(Number.of(2)) * a)
