"""How the values of plastic analysis are written: as fractions, with surds, or in decimals."""

from __future__ import annotations

from tutor.algebra import forms
from tutor.algebra.calculus import Curve
from tutor.algebra.forms import decimalised, has_surds
from tutor.algebra.number import Number
from tutor.methods.common.polynomials import monomial
from tutor.model.units import Dimension
from tutor.notation.numerals import SIGNIFICANT, Style
from tutor.notation.spelling import spell
from tutor.notation.terms import Boxed, Term, Value, add_up, times
from tutor.solution.worksheet import Sheet

DIGITS = 10
_LONGEST_EXACT = 10**4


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
    return not has_surds(number) or (max(map(abs, sizes)) < _LONGEST_EXACT and len(surds) <= 2)


def stated(sheet: Sheet, number: Number, dimension: Dimension | None, boxed: bool = False) -> list[Term]:
    """The sides that end a line: the exact value where it has a readable surd, and then the decimal."""
    sides: list[Term] = []
    if has_surds(number) and forms.is_one_term(number):
        # A surd that only comes of a sloping length is of no interest in a numerical answer.
        is_sloping = any(has_surds(member.length) for member in sheet.structure.members)
        if is_readable(number) and (sheet.scope.style.fractions or not is_sloping):
            sides.append(_with_surds(number))
        number = number if sheet.scope.style.always_exact and sides else number.in_decimals()
    last = sheet.measure(number, dimension)
    return [*sides, Boxed((last,)) if boxed else last]


def _with_surds(number: Number) -> Term:
    """Such as (6 + 4 sqrt 2) M/L^2."""
    letters = forms.monomial(number)
    parts = forms.terms(number / letters)
    if letters == 1 or len(parts) == 1 or forms.content(number).denominator > 1:
        return Value(number, exact=True)
    return add_up(
        Value(part, exact=True) for part in sorted(parts, key=lambda n: (n.looks_negative, has_surds(n)))
    ) * Value(letters, exact=True)


def in_digits(number: Number) -> Term:
    return spell(Value(number.in_decimals()), Style(), DIGITS - SIGNIFICANT)
