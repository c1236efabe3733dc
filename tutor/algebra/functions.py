"""Square roots, sines, and putting values in for symbols."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import lru_cache
from math import gcd, prod

import sympy
from sympy import QQ, factorint, integer_nthroot

from tutor.algebra import decimals, forms, rational, rings
from tutor.algebra.number import ONE, ZERO, Number, total

_LARGEST_SURD = 10**12
_LARGEST_TRIED = 10**4
"""Trial division to the cube root of the largest surd leaves at most two primes."""


def sqrt(number: Number, absolute: Callable[[Number], Number] | None = None) -> Number:
    """The square root. `absolute` settles the sign of a squared factor such as (L - a), else it stays inside."""
    if not number:
        return ZERO
    if not number.symbols:
        return _constant_root(number)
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
        outside *= letter ** (power // 2)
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
    return Number(*rational.multiple(QQ.one, rings.generator(root), {}))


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


def sine(degrees: Fraction) -> Number:
    """Exact at multiples of 30 and 45 degrees, and a decimal elsewhere."""
    from tutor.algebra.expressions import from_sympy

    if degrees % 30 == 0 or degrees % 45 == 0:
        return from_sympy(sympy.sin(sympy.pi * int(degrees) / 180))
    return Number.of(decimals.from_real(decimals.precise.sinpi(decimals.to_real(degrees / 180)))).in_decimals()


def substitute(number: Number, values: Mapping[str, Number]) -> Number:
    if number.symbols.isdisjoint(values):
        return number

    def letter(own: Number) -> Number:
        square = forms.radicand(own)
        return sqrt(polynomial(square)) if square else values.get(forms.name_of(own), own)

    def term(own: Number) -> Number:
        return prod((letter(x) ** power for x, power in forms.letters(own)), start=own / forms.monomial(own))

    def polynomial(p: Number) -> Number:
        return total(map(term, forms.terms(p)))

    result = polynomial(number)
    for divisor, power in forms.divisors(number):
        result /= polynomial(divisor) ** power
    return result
