"""Square roots, sines, the least of several values, and putting values in for symbols."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from math import gcd, prod

import sympy
from sympy import factorint, integer_nthroot

from tutor.algebra import decimals, forms, rings
from tutor.algebra.number import ONE, ZERO, Number

_LARGEST_SURD = 10**12
_LARGEST_MULTIPLE = 6
"""Of an angle, that is expanded."""
_LARGEST_TRIED = 10**4
"""Trial division to the cube root of the largest surd leaves at most two primes."""


def sqrt(number: Number, absolute: Callable[[Number], Number] | None = None) -> Number:
    """The square root. `absolute` settles the sign of a squared factor such as (L - a), else it stays inside."""
    if not number:
        return ZERO
    if not number.symbols:
        return _constant_root(number)
    for angle in forms.angles(number):
        if squares := sines_squared(number, angle):
            sine = sin(angle)
            return (absolute(sine) if absolute else sine) ** squares * sqrt(number / sine ** (2 * squares), absolute)
    content = forms.content(number)
    if number.approximate:
        first = forms.content(forms.terms(forms.primitive(number))[0])
        content, parts = content * first, [(forms.primitive(number) / first, 1)]
    else:
        parts = forms.factors(number)
    parts += [(divisor, -power) for divisor, power in forms.divisors(number)]
    surd, size = _surd(forms.surd(number)), Number.of(abs(content))
    is_sum = forms.primitive(number).size > 1
    outside = _constant_root(size.in_decimals() if number.approximate else size if is_sum else size * surd)
    inside = (surd if is_sum else ONE) * (1 if content > 0 else -1)
    for letter, power in forms.letters(number):
        outside *= (absolute(letter) if absolute and forms.applied(letter) else letter) ** (power // 2)
        inside *= letter ** (power % 2)
    for part, power in parts:
        if all(c > 0 for c in forms.coefficients(part)) or absolute:
            outside *= (absolute(part) if absolute and power // 2 else part) ** (power // 2)
            inside *= part ** (power % 2)
        elif power > 0:
            inside *= part**power
        else:
            outside *= part ** (2 * power)
            inside *= part ** (-3 * power)
    root = outside * (_root(inside) if inside.symbols else _constant_root(inside))
    return root.in_decimals() if number.approximate else root


def _root(square: Number) -> Number:
    """A new generator, for a polynomial that has no squared factor to give up."""
    root = rings.Root.of(square._function.above * square._scale.numerator, int(square._scale.denominator))
    return forms.letter_of(root)


def _constant_root(number: Number) -> Number:
    value = number.at({})
    if value > 0 and number.rational is not None and not number.approximate:
        (above, a), (below, b) = _square_free(value.numerator), _square_free(value.denominator)
        if a * b <= _LARGEST_SURD:
            return _surd(a * b) * Fraction(above, below * b)
    return Number.of(decimals.square_root(value)).in_decimals()


@lru_cache(maxsize=1024)
def _surd(square_free: int) -> Number:
    return prod((_root(Number.of(int(prime))) for prime in factorint(square_free)), start=ONE)


def _square_free(n: int) -> tuple[int, int]:
    """(k, m) with n = k^2 m. If m is over the largest surd, it may still hold a square."""
    powers = factorint(n, limit=_LARGEST_TRIED, use_rho=False, use_pm1=False, use_ecm=False)
    inside = prod(int(factor) for factor, power in powers.items() if power % 2)
    return int(integer_nthroot(n // inside, 2)[0]), inside


def independent_surds(numbers: Iterable[Number]) -> int:
    """How many different surds there are, not counting products of the others. Each one doubles the work."""
    field, count = {1}, 0
    for surd in sorted({forms.surd(term) for number in numbers for term in forms.terms(number)}):
        if surd not in field:
            count += 1
            if count < 8:
                field |= {surd * other // gcd(surd, other) ** 2 for other in field}
    return count


def sin(angle: Number) -> Number:
    """Of an angle in radians. It is exact in symbols and at multiples of 30 and 45 degrees, and a decimal elsewhere."""
    return _circular(sympy.sin, forms.Key(angle))


def cos(angle: Number) -> Number:
    return _circular(sympy.cos, forms.Key(angle))


def tan(angle: Number) -> Number:
    return sin(angle) / cos(angle)


def radians(degrees: Number | Fraction | int) -> Number:
    return Number.symbol("pi") * degrees / 180


@lru_cache(maxsize=1024)
def _circular(function: Callable[[sympy.Expr], sympy.Expr], key: forms.Key) -> Number:
    """SymPy expands it into the sines and cosines of single terms, which are the generators."""
    from tutor.algebra.expressions import from_sympy

    whole, values = sympy.S.Zero, {}
    for term in [key.number] if forms.divisors(key.number) else forms.terms(key.number):
        degrees, content = (term / radians(1)).rational, forms.content(term)
        if degrees is not None and not (degrees % 30 and degrees % 45):
            whole += sympy.pi * int(degrees) / 180
            continue
        is_multiple = len(term.symbols) == 1 and term == Number.symbol(min(term.symbols)) * content.numerator
        count = content.numerator if is_multiple and abs(content) <= _LARGEST_MULTIPLE else 1 if content > 0 else -1
        part = sympy.Dummy()
        whole += count * part
        values[sympy.sin(part)], values[sympy.cos(part)] = sine_and_cosine(term / count)
    return from_sympy(sympy.expand_trig(function(whole)), values=values)


def sine_and_cosine(angle: Number) -> tuple[Number, Number]:
    """Of the angle as a whole, with nothing expanded."""
    if not angle.symbols:
        sine, cosine = (Number.of(decimals.sine(angle.at({}) + turn)).in_decimals() for turn in (0, decimals.PI / 2))
        return sine, cosine
    generator = rings.Applied.to("cos", angle)
    return forms.letter_of(rings.Sine.beside(generator)), forms.letter_of(generator)


def sines_squared(number: Number, angle: Number) -> int:
    """How many times sin^2 is a factor of it, as (1 - cos)(1 + cos). Negative where it is a divisor."""
    cosine = sine_and_cosine(angle)[1]
    pair = cosine - 1, cosine + 1
    above, below = (min(dict(side(number)).get(own, 0) for own in pair) for side in (forms.factors, forms.divisors))
    return above - below


def least(numbers: Iterable[Number]) -> Number:
    """SymPy's `Min`, where which is the least depends on the symbols."""
    return _extreme("Min", numbers)


def greatest(numbers: Iterable[Number]) -> Number:
    return _extreme("Max", numbers)


def _extreme(head: str, numbers: Iterable[Number]) -> Number:
    """Only values that are plain multiples of the same letters can be compared whatever the symbols are."""
    alike: dict[tuple[Number, bool], list[Number]] = {}
    for number in numbers:
        is_plain = forms.is_one_term(number) and not forms.angles(number)
        alike.setdefault((next(iter(forms.collected(number))) if is_plain else number, is_plain), []).append(number)
    choose = min if head == "Min" else max
    kept = [
        choose(group, key=lambda number: (number / letters).at({})) if is_plain else letters
        for (letters, is_plain), group in alike.items()
    ]
    if not any(number.symbols for number in kept):
        return choose(kept, key=lambda number: number.at({}))
    return kept[0] if len(kept) == 1 else forms.letter_of(rings.Applied.to(head, *kept))


def apply(head: str, arguments: Sequence[Number]) -> Number:
    """A function by SymPy's name for it."""
    if head in ("Min", "Max"):
        return _extreme(head, arguments)
    return {"sin": sin, "cos": cos, "tan": tan}[head](*arguments)


def substitute(number: Number, values: Mapping[str, Number]) -> Number:
    if number.symbols.isdisjoint(values):
        return number

    def letter(own: Number) -> Number:
        if own.symbols.isdisjoint(values):
            return own
        if call := forms.applied(own):
            return apply(call[0], [substitute(argument, values) for argument in call[1]])
        square = forms.radicand(own)
        return sqrt(substitute(square, values)) if square else values[forms.name_of(own)]

    return forms.with_letters(number, lambda own, power: letter(own) ** power)
