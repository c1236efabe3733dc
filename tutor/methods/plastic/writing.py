"""How the values of plastic analysis are written: as fractions, with surds, or in decimals."""

from __future__ import annotations

from tutor.algebra import forms
from tutor.algebra.calculus import Curve
from tutor.algebra.forms import decimalised, has_surds
from tutor.algebra.number import Number
from tutor.methods.common.polynomials import monomial
from tutor.model.units import Dimension
from tutor.notation.terms import Boxed, Term, Value, add_up, scaled, signed, times
from tutor.solution.blocks import Paragraph, Text
from tutor.solution.worksheet import Sheet

_LONGEST_EXACT = 10**4
_LONGEST_WITH_SURDS = 100


def neat(number: Number) -> Term:
    """As a fraction, or in factors, where a decimal would hide a simple form: 2x/3, or 5x(8 - x)."""
    if not number or number.approximate or has_surds(number):
        return Value(number)
    content, rest = forms.content(number), forms.coefficients(forms.primitive(number))
    is_short = all(abs(c) < _LONGEST_EXACT for c in (content * content.denominator, *rest))
    is_short = is_short and content.denominator < 100
    is_hidden = bool(1000 % content.denominator) or (len(rest) > 1 and content.denominator <= 2)
    if forms.divisors(number) and not is_short and content.denominator > 1:
        return times(Number.of(abs(content)), Value(number / abs(content)))
    return Value(number, exact=is_short and is_hidden)


def descending(curve: Curve, x: Term) -> Term:
    """Highest power first, unless that would begin with a minus."""
    terms = []
    for power, c in reversed(list(enumerate(curve))):
        parts = [forms.over(term, forms.divisors(c)) for term in forms.terms(c)] if c.symbols else [c]
        terms += [monomial(part, x, power) for part in parts if part]
    return add_up(terms[::-1] if curve and curve[-1].looks_negative else terms)


def plain(number: Number) -> Term:
    return Value(decimalised(number))


def is_readable(number: Number) -> bool:
    """Whether it has an exact form worth printing."""
    if number.approximate:
        return False
    content, surds = forms.content(number), set(map(forms.surd, forms.terms(number)))
    sizes = [content.numerator, content.denominator, *map(int, forms.coefficients(forms.primitive(number))), *surds]
    return not has_surds(number) or (max(map(abs, sizes)) < _LONGEST_WITH_SURDS and len(surds) <= 2)


def stated(sheet: Sheet, number: Number, dimension: Dimension | None, boxed: bool = False) -> list[Term]:
    """The sides that end a line: the exact value where it has a readable surd, and then the decimal."""
    sides: list[Term] = []
    if has_surds(number) and forms.is_one_term(number):
        style = sheet.scope.style
        if style.always_exact or (style.fractions and number.symbols and is_readable(number)):
            sides.append(_with_surds(number))
        number = number if style.always_exact else number.in_decimals()
    last = sheet.measure(number, dimension)
    return [*sides, Boxed((last,)) if boxed else last]


def _with_surds(number: Number) -> Term:
    """Such as (6 + 4 sqrt 2) M/L^2."""
    letters = forms.monomial(number)
    parts = forms.terms(number / letters)
    if letters == 1 or len(parts) == 1 or forms.content(number).denominator > 1:
        return Value(number, exact=True)
    ordered, below = sorted(parts, key=lambda n: (n.looks_negative, has_surds(n))), forms.denominator(letters)
    above = scaled(add_up(Value(part, exact=True) for part in ordered), letters * below)
    return above if below == 1 else above / below


def one_fraction(number: Number) -> Term:
    """Over one line, where a term for each load would hide its size."""
    rest = forms.primitive(number)
    if rest.size == 1 or not forms.divisors(number) or number.approximate or has_surds(number):
        return plain(number)
    below = forms.denominator(number)
    outside = number * below / rest
    if outside.looks_negative and forms.positive_part(-rest):
        outside, rest = -outside, -rest
    return signed(
        -1 if outside.looks_negative else 1, times(-outside if outside.looks_negative else outside, Value(rest)) / below
    )


def sentences(*parts: Text | None) -> Text:
    return Text("plastic.sentences", parts=[part for part in parts if part])


def paragraph(sheet: Sheet, *parts: Text | None, essential: bool = True) -> None:
    if any(parts):
        sheet.add(Paragraph(sentences(*parts), essential))
