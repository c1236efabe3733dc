"""Writing a polynomial in the position of the load as a lecturer would: x(6 - x)(6 + x)/168."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.algebra import forms
from tutor.algebra.calculus import Curve, deflated, value_at
from tutor.algebra.number import ONE, Number
from tutor.algebra.sample import Sample
from tutor.methods.common.polynomials import monomial, power_of
from tutor.methods.influence.mechanics.curves import X, curve_of
from tutor.notation.terms import Minus, Name, Product, Term, Value, add_up, signed, times

_LONGEST_WHOLE = 10**4
_LONGEST_IF_ROUNDED = 30


def is_short(number: Number) -> bool:
    """Whether it is printed in full: a decimal of up to five figures, or a polynomial in the symbols."""
    if number.approximate or forms.divisors(number):
        return False
    if (value := number.rational) is not None:
        return any((value * 10**n).denominator == 1 and abs(value) * 10**n < 10**5 for n in range(5))
    return bool(number.symbols) and forms.denominator(number) == 1 and not forms.has_surds(number)


def factored(number: Number, x: Name, places: Sequence[Number], near: Number, sample: Sample) -> Term:
    """Each of `places` that is a root gives a factor, and each factor is positive where x is `near`."""
    curve = curve_of(number)
    if len(curve) < 2:
        return Value(number)
    found: list[Term] = []
    for root in places:
        power, ahead = 0, sample.sign(root - near) >= 0 and bool(root)
        while len(curve) > 1 and not value_at(curve, root):
            curve, power = tuple(-c if ahead else c for c in deflated(curve, root)), power + 1
        factor = _polynomial((root, -ONE) if ahead else (-root, ONE), x)
        found += [power_of(factor, power)] if power else []
    constant = curve[0]
    if len(curve) > (3 if found else 2) and not any(c.symbols for c in curve):
        return _scaled([*found, _polynomial(curve, x)], ONE, places)  # Nothing is gained by taking a fraction out.
    if len(curve) > 1:
        constant = _content(curve)
        constant *= sample.sign(value_at(curve, near) / constant) or 1
        changes_sign = not found and len(curve) == 2 and (curve[0] * curve[1]).looks_negative
        if (
            all((c / constant).looks_negative for c in (curve[0], curve[-1]))
            or changes_sign
            and constant.looks_negative
        ):
            constant = -constant
        found.append(_polynomial(tuple(c / constant for c in curve), x))
        if not any(c.symbols for c in curve) and not all(is_short(c / constant) for c in curve):
            return times(constant, _scaled(found, ONE, places))  # Beside rounded figures, a fraction would look exact.
    sign = sample.sign(constant) if constant.size > 1 else -1 if constant.looks_negative else 1
    return signed(sign, _scaled(found, constant * sign, places))


def _content(curve: Curve) -> Number:
    """What to take out, so that the rest can be printed without rounding if that is possible."""
    if len(curve) == 2 and is_short(curve[0] / curve[1]):
        return curve[-1]
    whole = value_at(curve, X)
    rest = forms.primitive(whole)
    if whole.approximate or forms.has_surds(rest) or max(map(abs, forms.coefficients(rest))) >= _LONGEST_WHOLE:
        return curve[-1]
    content = curve[-1] / curve_of(rest)[-1]
    return curve[-1] if _is_awkward(content) else content


def _is_awkward(constant: Number) -> bool:
    """Whether a decimal reads better than the fraction."""
    content = forms.content(constant)
    return abs(content.numerator) * content.denominator >= _LONGEST_WHOLE


def _polynomial(curve: Curve, x: Name) -> Term:
    terms = [monomial(c, x, power) for power, c in enumerate(curve) if c][::-1]
    return add_up(terms[::-1] if isinstance(terms[0], Minus) and not isinstance(terms[-1], Minus) else terms)


def _scaled(found: list[Term], constant: Number, places: Sequence[Number]) -> Term:
    def written(above: Number) -> Term:
        parts = found if above == 1 else [Value(above), *found]
        return Product(tuple(parts)) if len(parts) > 1 else parts[0]

    if constant == 1:
        return written(ONE)
    inverse = constant.inverse()
    if any(inverse == b - a for a in places for b in places) and is_short(inverse):
        return written(ONE) / inverse
    content = forms.content(constant)
    surds = not constant.symbols and constant.rational is None
    # Beside a section whose place is printed rounded, 607/1180 could not be checked, but 0.5144 can.
    rounded = not constant.symbols and content.numerator != 1 and not all(p.symbols or is_short(p) for p in places)
    longest = _LONGEST_IF_ROUNDED if rounded else _LONGEST_WHOLE
    is_long = max(abs(content.numerator), content.denominator) >= longest or (
        _is_awkward(constant) and not constant.symbols
    )
    if constant.approximate or surds or is_long:
        return written(constant)
    below = forms.denominator(constant)
    return written(constant) if below == 1 else written(constant * below) / below
