"""Writing out the determinants of Cramer's rule, and naming those that are long."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from tutor.algebra import forms
from tutor.algebra.abbreviations import longest_bracket
from tutor.algebra.number import Number
from tutor.methods.common.brevity import is_fraction, printed_width
from tutor.notation.spelling import spell
from tutor.notation.terms import Minus, Name, Term, Value, evaluate, signed, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

_MOST_DIGITS = 6
_WIDEST_UNNAMED = 10.0
"""In ems. A wider denominator is written once, and then called by its name."""


def minor(matrix: Sequence[list[Number]], i: int, j: int) -> Number:
    """Of a matrix of two or three rows."""
    rest = [row[:j] + row[j + 1 :] for index, row in enumerate(matrix) if index != i]
    return rest[0][0] if len(rest) == 1 else rest[0][0] * rest[1][1] - rest[0][1] * rest[1][0]


def product(sheet: Sheet, sign: int, first: Term, second: Term) -> Term:
    """Numbers stand as they would be keyed in. In symbols the signs go in front."""
    if not evaluate(first).symbols and not (isinstance(second, Value) and second.number.symbols):
        return signed(sign, first * second)
    factors = []
    for part in (first, second):
        if isinstance(part, Minus):
            sign, part = -sign, part.parts[0]
        elif isinstance(part, Value) and isinstance(spell(part, sheet.style), Minus):
            sign, part = -sign, Value(-part.number)
        factors.append(part)
    return signed(sign, factors[1] if evaluate(factors[0]) == 1 else factors[0] * factors[1])


def _free_name(sheet: Sheet, first: str = "") -> Name:
    names = (Name("D", sub) for sub in (first, *map(str, range(2, 100))))
    return next(name for name in names if not sheet.is_taken(name) and name not in sheet.scope.values)


def _is_long(sheet: Sheet, value: Number) -> bool:
    return bool(value.symbols) and printed_width(sheet, Value(value)) > _WIDEST_UNNAMED


def _bracket(sheet: Sheet, value: Number) -> Number:
    """Its longest factor. Whole coefficients that run to millions are printed as decimals, so they are scaled down."""
    bracket = longest_bracket(value, sheet.style.names)
    digits = len(str(int(max(map(abs, forms.coefficients(bracket.in_decimals()))))))
    return bracket / 10 ** (digits - 1) if digits > _MOST_DIGITS else bracket


def define_determinant(sheet: Sheet, value: Number, expansion: Term) -> tuple[Name, list[Equation]]:
    """A long one is called by its name from here on. If it is a fraction, only its bracket is."""
    name = _free_name(sheet).valued(value)
    sheet.scope.values[name] = value
    if not is_fraction(sheet, value) and _is_long(sheet, value):
        return name, [sheet.let(name, value, expansion)]
    if not _is_long(sheet, bracket := _bracket(sheet, value)):
        return name, [Equation((name, expansion, Value(value)))]
    short = _free_name(sheet, "0").valued(bracket)
    line = Equation((name, expansion, times(value / bracket, short)))
    return name, [line, replace(sheet.let(short, bracket), note=Text("solving.for_short"))]


def define_denominator(sheet: Sheet, denominator: Number) -> list[Equation]:
    """The line that names it, if it is long."""
    bracket = _bracket(sheet, denominator)
    return [sheet.let(_free_name(sheet), bracket)] if _is_long(sheet, bracket) else []
