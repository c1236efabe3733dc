"""One kind of numeral for a whole solution: where its answers are awkward fractions, all its figures are decimals."""

from __future__ import annotations

import re
from dataclasses import replace

from tutor.algebra import forms
from tutor.algebra.number import Number
from tutor.solution.working import Working

_LONGEST = 200
"""Of the shorter of a fraction's two numbers. 115/384 and 7/5760 are in textbooks."""
_LONGEST_BESIDE_THOUSANDS = 13
_LARGEST_SURD = 29


def is_awkward(number: Number) -> bool:
    """A bracket below the line needs whole numbers whatever their size."""
    if number.approximate or forms.divisors(number):
        return _has_awkward_surd(number)
    sizes = (sorted((abs(c.numerator), c.denominator)) for c in forms.coefficients(number) if 10**6 % c.denominator)
    is_long = (small >= _LONGEST or (small >= _LONGEST_BESIDE_THOUSANDS and large >= 5000) for small, large in sizes)
    return any(is_long) or _has_awkward_surd(number)


def _has_awkward_surd(number: Number) -> bool:
    """Such as 48 sqrt 157/785, which comes of a sloping length and tells the reader nothing."""
    terms = (term for part in (number, *dict(forms.divisors(number))) for term in forms.terms(part))
    sizes = ((forms.surd(term), forms.content(term)) for term in terms if forms.has_surds(term))
    return any(surd > _LARGEST_SURD or min(abs(c.numerator), c.denominator) >= _LONGEST for surd, c in sizes)


def settle_numerals(working: Working) -> None:
    """A peak is the square of something, and may be awkward when all else is tidy, so it does not count.

    Nor do the ordinates of an influence line, most of which are not printed, or the load that is equivalent to a peak.
    """
    answers = (result.value for name, result in working.results.items() if not re.search(r"max|^y\(|eudl", name))
    # Answers that come of given values are decimals already, and say nothing of the working in symbols before them.
    if not working.steps[-1].scope.style.fractions:
        return
    on_the_way = (kept.value for step in working.steps for key, kept in step.values.items() if key[0] != "x")
    if not any(map(is_awkward, answers)) and not any(map(_has_awkward_surd, on_the_way)):
        return
    scopes = {id(step.scope): step.scope for step in working.steps if not step.scope.style.always_exact}
    changed = {key: replace(own, style=replace(own.style, fractions=False)) for key, own in scopes.items()}
    working.steps = [replace(step, scope=changed.get(id(step.scope), step.scope)) for step in working.steps]
