"""Keeping a result in symbols in the brackets that it came in, where that is shorter than multiplying it out."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from math import inf
from operator import mul

from tutor.algebra import forms
from tutor.algebra.number import ONE, Number, total
from tutor.notation.boxes import width
from tutor.notation.layout import lay_out
from tutor.notation.numerals import Style
from tutor.notation.spelling import spell
from tutor.notation.terms import Name, Product, Quotient, Sum, Term, Value, add_up, evaluate, leaves, times

_MOST_TERMS = 40


@dataclass(frozen=True, eq=False)
class Form:
    """`scale` times the brackets `above`, over those `below`."""

    scale: Number
    above: tuple[Term, ...] = ()
    below: tuple[Term, ...] = ()

    def __mul__(self, other: Form) -> Form:
        return Form(self.scale * other.scale, self.above + other.above, self.below + other.below)

    def inverse(self) -> Form:
        return Form(self.scale.inverse(), self.below, self.above)

    @property
    def term(self) -> Term:
        if not self.above and not self.below:
            return Value(self.scale)
        divisor = forms.denominator(self.scale)
        top = _product(self.scale * divisor, self.above)
        return top / _product(divisor, self.below) if self.below or divisor != 1 else top


def form_of(formula: Term, known: Mapping[Name, Form]) -> Form:
    if isinstance(formula, Name) and formula in known:
        return known[formula]
    if isinstance(formula, Product):
        return reduce(mul, (form_of(part, known) for part in formula.parts))
    if isinstance(formula, Quotient):
        return form_of(formula.parts[0], known) * form_of(formula.parts[1], known).inverse()
    value = evaluate(formula)
    return _bracket(list(map(evaluate, formula.parts))) if isinstance(formula, Sum) and value.symbols else Form(value)


def _bracket(addends: Sequence[Number]) -> Form:
    """A sum, with its common number and letters taken outside."""
    addends = [addend for addend in addends if addend]
    if len(addends) < 2 or any(addend.approximate for addend in addends):
        return Form(total(addends))
    if any(map(forms.divisors, addends)):
        return Form(ONE, (add_up(map(Value, addends)),))
    common = forms.common_factor(addends)
    return Form(common, (add_up(Value(addend / common) for addend in addends),))


def _product(factor: Number, brackets: tuple[Term, ...]) -> Term:
    return times(factor, reduce(mul, brackets)) if brackets else Value(factor)


def is_stacked(form: Form) -> bool:
    """Whether it would print a fraction within a fraction."""
    brackets = (*form.above, *form.below)
    inner = any(isinstance(leaf, Value) and forms.divisors(leaf.number) for each in brackets for leaf in leaves(each))
    return inner and (form.scale != 1 or len(brackets) > 1)


def printed_width(term: Term, style: Style) -> float:
    """In ems."""
    if any(isinstance(leaf, Value) and leaf.number.size > _MOST_TERMS for leaf in leaves(term)):
        return inf
    return width(lay_out(spell(term, style)))
