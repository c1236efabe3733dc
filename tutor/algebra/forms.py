"""Taking a number apart as it would be written: into its terms, its common factor and its brackets.

A number is its `numerator` over its `divisors`, which are sums. Letters below the line belong to the numerator's terms,
as in 3PL/EI + wL^2/EI. A numerator is its `content` times its `monomial` times its `primitive` part.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import starmap
from math import gcd, lcm, prod
from typing import Any, NamedTuple, cast

from sympy import QQ, Symbol
from sympy.polys.rings import PolyElement

from tutor.algebra import factoring, rational, rings
from tutor.algebra.number import ONE, ZERO, Number, as_fraction, total
from tutor.algebra.rational import Multiple, RationalFunction

Powers = list[tuple[Number, int]]


class Key:
    """Stands for a number in a cache. It tells 1/3 from the decimal that equals it, and is quick to compare."""

    __slots__ = ("_parts", "number")

    def __init__(self, number: Number) -> None:
        self.number = number
        self._parts = number._scale.numerator, number._scale.denominator, number._function, number.approximate

    def __hash__(self) -> int:
        return hash(self._parts)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Key) and self._parts == other._parts


def _whole(p: PolyElement, scale: Any = QQ.one) -> Number:
    return Number(*rational.multiple(scale, p, {}))


def letter_of(generator: Symbol) -> Number:
    return _whole(rings.generator(generator))


def _in_order(polynomials: Iterable[tuple[PolyElement, int]]) -> Powers:
    """The shortest first."""
    found = [(_whole(p), power) for p, power in polynomials]
    return found if len(found) < 2 else sorted(found, key=lambda pair: (pair[0].size, _order(pair[0])))


def _order(number: Number) -> list[tuple[factoring.Rank, Fraction]]:
    return [(rank(term), content(term)) for term in terms(number)]


class _Parts(NamedTuple):
    numerator: RationalFunction
    sign: int
    letters: Powers
    monomial: Number
    primitive: Number


@lru_cache(maxsize=8192)
def _parts(function: RationalFunction) -> _Parts:
    p, below = function.above, {factor: power for factor, power in function.below.items() if len(factor) == 1}
    common = tuple(power * (not rings.is_surd(g)) for g, power in zip(p.ring.symbols, p.tail_degrees()))
    rest = p.quo_term((common, 1))
    sign = 1 if rest[factoring.leading(rest)] > 0 else -1
    powers = {g: power for g, power in zip(p.ring.symbols, common) if power}
    powers |= {factor.ring.symbols[0]: -power for factor, power in below.items()}
    return _Parts(
        rational.multiple(QQ.one, p, below)[1],
        sign,
        [(letter_of(g), powers[g]) for g in sorted(powers, key=lambda g: g.name)],
        Number(*rational.multiple(QQ.one, p.new({common: 1}), below)),
        _whole(rest, QQ(sign)),
    )


def numerator(number: Number) -> Number:
    return Number(number._scale, _parts(number._function).numerator, number.approximate)


def divisors(number: Number) -> Powers:
    return _in_order(pair for pair in number._function.below.items() if len(pair[0]) > 1)


def over(number: Number, below: Powers) -> Number:
    """Over some of the `divisors` of a number, which then need no factoring."""
    sums = {factoring.normal(divisor._function.above): power for divisor, power in below}
    return number * Number(*rational.multiple(QQ.one, rings.ONE, sums)) if sums else number


def content(number: Number) -> Fraction:
    """The fraction that leaves whole coefficients with no common factor, the first of them positive."""
    return as_fraction(number._scale) * _parts(number._function).sign


def letters(number: Number) -> Powers:
    """The symbols, pi, roots and sines that every term has, each with its power."""
    return _parts(number._function).letters


def monomial(number: Number) -> Number:
    """The product of its `letters`."""
    return _parts(number._function).monomial


def primitive(number: Number) -> Number:
    return _parts(number._function).primitive


def factors(number: Number) -> Powers:
    """Those of its primitive part, less any surd that every term has."""
    p = factoring.without_common_powers(primitive(number)._function.above)[1]
    return _in_order(factoring.factors(factoring.normal(p)))


def terms(number: Number) -> list[Number]:
    """Those of its numerator, in dictionary order."""
    if len(number._function.above) == 1:
        return [numerator(number)] if number else []
    return [Number(number._scale * c, own, number.approximate) for c, own in _terms(_parts(number._function).numerator)]


@lru_cache(maxsize=4096)
def _terms(function: RationalFunction) -> list[Multiple]:
    ring = rings.common_ring([function.above, *function.below])
    each = (ring.dtype([term]) for term in rings.in_ring(function.above, ring).items())
    found = [rational.in_lowest_terms(QQ.one, term, function.below, False) for term in each]
    return sorted(found, key=lambda term: _rank(term[1]))


def rank(term: Number) -> factoring.Rank:
    return _rank(term._function)


@lru_cache(maxsize=8192)
def _rank(function: RationalFunction) -> factoring.Rank:
    (*above, last), surd = factoring.rank(function.above, function.above.LM)
    below = [(p.ring.symbols[0].name, power) for p, power in function.below.items() if len(p) == 1]
    return (*sorted(above + below), last), surd


def coefficients(number: Number) -> list[Fraction]:
    """The fraction in each of its terms."""
    return [content(term) for term in terms(number)]


def surd(number: Number) -> int:
    """The whole number whose root every term has."""
    p = number._function.above
    return factoring.rank(p, p.tail_degrees())[1] if has_surds(number) else 1


def has_surds(number: Number) -> bool:
    """In its numerator."""
    return number._function.has_surds


def decimalised(number: Number) -> Number:
    """In decimals if it has surds, which are of no help in arithmetic or in a table."""
    return number.in_decimals() if has_surds(number) and not divisors(number) else number


def with_pi_in_decimals(number: Number) -> Number:
    """Beside other decimals, pi would keep like terms apart."""
    if not any(rings.PI in p.ring.symbols for p in (number._function.above, *number._function.below)):
        return number
    pi = letter_of(rings.PI)
    return with_letters(number, lambda x, power: (Number.of(pi.at({})).in_decimals() if x == pi else x) ** power)


def name_of(letter: Number) -> str:
    return str(_generator(letter).name)


def _generator(letter: Number) -> Symbol:
    return letter._function.above.ring.symbols[0]  # A root comes before what is under it.


def radicand(letter: Number) -> Number | None:
    """Its square, if it is a root or a sine."""
    root = _generator(letter)
    if not isinstance(root, rings.Root):
        return None
    square = _whole(root.square, QQ(1, root.divisor))
    return square.in_decimals() if root.divisor > 1 else square


def radicands(number: Number) -> list[Number]:
    """Of each root of something in symbols."""
    used = dict.fromkeys(g for p in (number._function.above, *number._function.below) for g in rings.generators(p))
    roots = (g for g in used if not rings.is_surd(g) and not isinstance(g, rings.Applied))
    return [square for g in roots if (square := radicand(letter_of(g)))]


def applied(letter: Number) -> tuple[str, tuple[Number, ...]] | None:
    """The function and its arguments, if it is sin, cos, Min or Max of something."""
    own = _generator(letter)
    return (own.head, cast(tuple[Number, ...], own.arguments)) if isinstance(own, rings.Applied) else None


def angles(number: Number) -> list[Number]:
    """Those in symbols whose sines or cosines it holds."""
    held = (g for p in (number._function.above, *number._function.below) for g in p.ring.symbols)
    cosines = dict.fromkeys(g for g in held if isinstance(g, rings.Applied) and g.head == "cos")
    return [cast(Number, cosine.arguments[0]) for cosine in cosines]


def has_root(number: Number) -> bool:
    return bool(radicands(number))


def collected(number: Number, symbols: Container[str] | None = None) -> dict[Number, Number]:
    """The coefficient in its numerator of each product of symbols and roots, or of these symbols alone."""
    found: dict[Number, Number] = {}
    for term in terms(number):
        own = [(x, n) for x, n in letters(term) if (x.symbols if symbols is None else name_of(x) in symbols)]
        key, others = prod((x**n for x, n in own), start=ONE), [pair for pair in letters(term) if pair not in own]
        found[key] = found.get(key, ZERO) + prod((x**n for x, n in others), start=without_letters(term))
    return found


def with_letters(number: Number, power_of: Callable[[Number, int], Number]) -> Number:
    """With something else in the place of each power of a letter."""

    def polynomial(p: Number) -> Number:
        return total(prod(starmap(power_of, letters(term)), start=without_letters(term)) for term in terms(p))

    result = polynomial(number)
    for divisor, power in divisors(number):
        result /= polynomial(divisor) ** power
    return result


def without_letters(term: Number) -> Number:
    """Of a single term."""
    p = term._function.above
    powers = tuple(power * rings.is_surd(g) for g, power in zip(p.ring.symbols, p.LM))
    function = rational.multiple(QQ.one, p.new({powers: 1}), {})[1] if has_surds(term) else rational.UNITY
    return Number(term._scale, function, term.approximate)


def is_one_term(number: Number) -> bool:
    """Whether it is a number, surds and all, times one product of letters."""
    return not divisors(number) and len({monomial(term) for term in terms(number)}) == 1


def positive_part(number: Number) -> Number:
    """The terms of its numerator that have no minus."""
    return total(term for term in terms(number) if content(term) > 0)


def common_factor(numbers: Iterable[Number]) -> Number:
    """The greatest fraction and product of letters that their numerators share."""
    listed = [number for number in numbers if number]
    contents, powers = list(map(content, listed)), [dict(letters(number)) for number in listed]
    fraction = Fraction(gcd(*(c.numerator for c in contents)), lcm(*(c.denominator for c in contents)))
    each = dict.fromkeys(letter for own in powers for letter in own)
    return prod((x ** min(own.get(x, 0) for own in powers) for x in each), start=Number.of(fraction))


def denominator(number: Number) -> Number:
    """All that is below the line: a whole number, letters and sums."""
    powers = [*((letter, -power) for letter, power in letters(number) if power < 0), *divisors(number)]
    return prod((base**power for base, power in powers), start=Number.of(content(number).denominator))
