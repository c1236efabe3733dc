"""Choosing how many digits a line needs, by doing what the student will do: keying in the printed figures."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from math import cos, inf, pi, sin, tan

from tutor.notation.layout import lay_out
from tutor.notation.numerals import Style
from tutor.notation.spelling import spell
from tutor.notation.terms import (
    Compound,
    Degrees,
    Function,
    Integral,
    Matrix,
    Minus,
    Name,
    Numeral,
    Power,
    Product,
    Quotient,
    SquareRoot,
    Sum,
    Term,
    leaves,
)

MOST_EXTRA_DIGITS = 9
FUNCTIONS: dict[str, Callable[..., float]] = {"sin": sin, "cos": cos, "tan": tan, "Min": min, "Max": max}

_Letters = frozenset[tuple[object, float]]
_Keyed = dict[_Letters, tuple[float, float]]
"""For each product of letters, its coefficient and the largest of the terms that made it."""


class _Uncalculable(Exception):
    pass


def digits_needed(line: Term, result: Term, style: Style) -> int:
    """The fewest extra digits with which `line` gives the printed `result` to within one in its last place."""
    printed = spell(line, style)
    if not any(isinstance(leaf, Numeral) and leaf.rounded for leaf in leaves(printed)):
        return 0
    unknowns = {leaf for leaf in leaves(result) if isinstance(leaf, Name) and leaf.role == "unknown"}
    unknowns |= set(_variables(line))
    for leaf in leaves(printed):
        if isinstance(leaf, Name) and (leaf.role == "quantity" or (leaf.role == "unknown" and not unknowns)):
            return 0  # It is a formula: the side after it holds the figures to key in.
    try:
        wanted = _key_in(spell(result, style))
    except _Uncalculable:
        return 2
    for extra in range(MOST_EXTRA_DIGITS + 1):
        try:
            if _agrees(_key_in(spell(line, style, extra) if extra else printed), wanted, style):
                return extra
        except _Uncalculable:
            return 2
        except (ZeroDivisionError, ValueError):
            continue  # Rounding made a divisor vanish or a radicand negative.
    return 2


def _variables(term: Term) -> Iterator[Name]:
    """Those of its integrals."""
    if isinstance(term, Integral) and isinstance(term.parts[1], Name):
        yield term.parts[1]
    for part in term.parts if isinstance(term, Compound) else ():
        yield from _variables(part)


def _agrees(got: _Keyed, wanted: _Keyed, style: Style) -> bool:
    smallest = min((abs(value) for value, _ in wanted.values() if value), default=inf)
    for letters in got.keys() | wanted.keys():
        (value, largest), (right, _) = got.get(letters, (0.0, 0.0)), wanted.get(letters, (0.0, 0.0))
        if not (right or largest):
            continue
        place = style.last_place(abs(right) or min(largest, smallest))
        units = right / 10.0**place
        place -= abs(units - round(units)) > 1e-6  # A value that ends soon shows one digit more.
        if abs(value - right) > 10.0**place * 1.0001:
            return False
    return True


def _key_in(term: Term) -> _Keyed:
    if isinstance(term, Numeral):
        value = float(f"{term.digits}e{term.exponent}")
        return {frozenset(): (value, value)}
    if not isinstance(term, Compound):
        return {frozenset({(term, 1)}): (1.0, 1.0)}
    if isinstance(term, Integral):
        return _integral(*term.parts)
    if isinstance(term, Matrix):
        raise _Uncalculable
    first, *rest = (_key_in(part) for part in term.parts)
    match term:
        case Function():
            if any(letters for part in (first, *rest) for letters in part):
                return {frozenset({(lay_out(term), 1)}): (1.0, 1.0)}
            value = FUNCTIONS[term.head](*(part[frozenset()][0] for part in (first, *rest)))
            return {frozenset(): (value, abs(value))}
        case Degrees():
            return _product(first, {frozenset(): (pi / 180, pi / 180)})
        case Sum():
            for part in rest:
                for letters, (value, largest) in part.items():
                    _gather(first, letters, value, largest)
        case Product():
            for part in rest:
                first = _product(first, part)
        case Quotient():
            return _product(first, _power(rest[0], -1))
        case Minus():
            return {letters: (-value, largest) for letters, (value, largest) in first.items()}
        case Power():
            return _power(first, term.exponent)
        case SquareRoot():
            return _power(first, 0.5)
    return first


def _integral(integrand: Term, variable: Term, lower: Term, upper: Term) -> _Keyed:
    """Of a polynomial, term by term."""
    area: _Keyed = {}
    for letters, (value, largest) in _key_in(integrand).items():
        rest = dict(letters)
        power = rest.pop(variable, 0) + 1
        if power < 1 or power % 1 or not all(isinstance(letter, Name) for letter in rest):
            raise _Uncalculable
        for limit, sign in ((upper, 1), (lower, -1)):
            factor = {frozenset(rest.items()): (sign * value / power, largest / power)}
            for own, pair in _product(factor, _power(_key_in(limit), power)).items():
                _gather(area, own, *pair)
    return area


def _gather(keyed: _Keyed, letters: _Letters, value: float, largest: float) -> None:
    old = keyed.get(letters, (0.0, 0.0))
    keyed[letters] = (old[0] + value, max(old[1], largest))


def _product(a: _Keyed, b: _Keyed) -> _Keyed:
    product: _Keyed = {}
    for p, (x, x_largest) in a.items():
        for q, (y, y_largest) in b.items():
            powers = dict(p)
            for letter, power in q:
                powers[letter] = powers.get(letter, 0) + power
            _gather(product, frozenset(pair for pair in powers.items() if pair[1]), x * y, x_largest * y_largest)
    return product


def _power(base: _Keyed, exponent: float) -> _Keyed:
    if len(base) == 1:
        ((letters, (value, _)),) = base.items()
        if value < 0 and exponent % 1:
            raise ValueError("negative radicand")
        return {
            frozenset((letter, power * exponent) for letter, power in letters): (
                value**exponent,
                abs(value) ** exponent,
            )
        }
    if exponent < 1:
        raise _Uncalculable
    return base if exponent == 1 else _product(base, _power(base, exponent - 1))
