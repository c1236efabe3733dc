"""Rewriting a value with the names that have been given to what recurs, such as b = L - a and K = EI/L."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from tutor.algebra import forms
from tutor.algebra.calculus import curve_in
from tutor.algebra.functions import substitute
from tutor.algebra.number import ONE, Number, total

_MOST_TERMS = 150
"""A longer value is left as it is, as every way of writing it would have to be factored."""
_LONGEST_RELATION = 3
"""A name for a longer sum is used only where that sum is a whole factor."""
_RIGIDITY = {"I": 0, "E": 1}
"""Of E and I it is I that differs between members, so that is the one to replace."""


@dataclass(frozen=True, eq=False)
class Abbreviation:
    symbol: str
    """It begins with an underscore, as no problem's symbol can."""
    value: Number
    factors: frozenset[str] = field(default=frozenset(), kw_only=True)
    """The symbols of the rigidities, such as n in nEI. A ratio stands in for one of these rather than for a length."""

    @property
    def letter(self) -> Number:
        return Number.symbol(self.symbol)


def abbreviated(number: Number, names: Sequence[Abbreviation], loads: frozenset[str] = frozenset()) -> Number:
    """The same value, using each name that does not make it longer."""
    # One name may bring in the symbols of another, as k does those of K in EI_2/L = kK.
    reached = number.symbols.union(*(n.value.symbols for n in names if not n.value.symbols.isdisjoint(number.symbols)))
    names = tuple(name for name in names if not name.value.symbols.isdisjoint(reached))
    if not names or number.size > _MOST_TERMS:
        return number
    content = forms.content(number)
    return _shortest(forms.Key(number / content), names, loads) * content


@lru_cache(maxsize=4096)
def _shortest(key: forms.Key, names: tuple[Abbreviation, ...], loads: frozenset[str]) -> Number:
    """Ratios go in together, since K1 + K2 is short where neither name alone would help."""
    ratios = [name for name in names if _replaced(name.value, loads, name.factors)]
    others = [name for name in names if name not in ratios]
    best = _rewritten(key.number, ratios, others, loads)
    for name in reversed(ratios) if len(ratios) > 1 else ():
        if name.symbol in best.symbols:
            rest = [other for other in ratios if other is not name]
            trial = _rewritten(key.number, rest, others, loads)
            if length(trial) + _mixes(trial, ratios) < length(best):
                best, ratios = trial, rest
    plain = _rewritten(key.number, [], others, loads)
    for name in ratios:
        best = _with_length_restored(best, name)
    return plain if length(plain) < length(best) else best


def _with_length_restored(number: Number, ratio: Abbreviation) -> Number:
    """With k = h/L, a factor kL is h."""
    letters, own = dict(forms.letters(ratio.value)), dict(forms.letters(number))
    if not forms.is_one_term(ratio.value) or sorted(letters.values()) != [-1, 1]:
        return number
    times = own.get(min(letters, key=letters.__getitem__), 0)
    is_whole = 0 < times**2 <= times * own.get(ratio.letter, 0) and ratio.value.symbols.isdisjoint(ratio.factors)
    return number * (ratio.value / ratio.letter) ** times if is_whole else number


def longest_bracket(number: Number, names: Sequence[Abbreviation]) -> Number:
    """Of the factors of its numerator, when it is written with the names."""
    brackets = (factor for factor, _ in forms.factors(abbreviated(number, names)))
    bracket = max(brackets, key=lambda own: own.size, default=ONE)
    return substitute(bracket, {name.symbol: name.value for name in names})


def _mixes(number: Number, ratios: Sequence[Abbreviation]) -> bool:
    """Whether it has a rigidity beside a stiffness, which reads worse than one letter more."""
    stiffnesses = {name.symbol for name in ratios if any(symbol[0] in _RIGIDITY for symbol in name.value.symbols)}
    return bool(stiffnesses & number.symbols) and any(symbol[0] in _RIGIDITY for symbol in number.symbols)


def partial_fractions(number: Number) -> tuple[Number, list[Number]] | None:
    """A common factor and the fractions that it multiplies, where two brackets in one ratio k are shorter apart."""
    divisors = forms.divisors(number)
    if len(divisors) != 2 or len(symbols := divisors[0][0].symbols | divisors[1][0].symbols) != 1:
        return None
    (k,) = symbols
    lines = [curve_in(divisor, k) for divisor, power in divisors if power == 1]
    if [len(line) for line in lines] != [2, 2] or forms.angles(number):
        return None
    parts = [substitute(number * own, {k: -a / b}) / own for (own, _), (a, b) in zip(divisors, lines)]
    parts += filter(None, [number - total(parts)])
    common = forms.common_factor(parts)
    parts = [part / common for part in parts]
    return (common, parts) if length(common) + sum(map(length, parts)) < length(number) else None


def length(number: Number) -> float:
    """Roughly how many letters and signs it takes to write, in factors."""
    sums = [] if number.approximate else forms.factors(number)
    sums = sums or [(forms.primitive(number), 1)] * (forms.primitive(number).size > 1)
    terms = (term for factor, _ in (*sums, *forms.divisors(number)) for term in forms.terms(factor))
    return _letters(number) + sum(0.6 + 0.05 * (abs(forms.content(term)) != 1) + _letters(term) for term in terms)


def _letters(term: Number) -> float:
    squares = ((None if forms.applied(x) else forms.radicand(x), power) for x, power in forms.letters(term))
    return sum(1 + 0.1 * (abs(power) > 1) + (length(square) if square else 0) for square, power in squares)


def _replaced(value: Number, loads: frozenset[str], factors: frozenset[str]) -> tuple[str, int] | None:
    """The symbol that a ratio or a product stands in for, and its power there: EI in EI/L, and w in wL."""
    powers = {forms.name_of(letter): power for letter, power in forms.letters(value) if abs(power) == 1}
    alone = [
        (name, power)
        for name, power in powers.items()
        if name in value.symbols and name[0] != "_" and name not in (value / Number.symbol(name) ** power).symbols
    ]
    if forms.primitive(value).size > 1:  # D = L(a + b) names its bracket, and not L.
        alone = [(name, power) for name, power in alone if name in loads or name[0] in "EI"]
    rank = {name: _RIGIDITY.get(name[0], 0 if name in factors else 2) for name, _ in alone}
    return min(alone, key=lambda pair: (pair[0] not in loads, rank[pair[0]], -pair[1]), default=None)


def _rewritten(
    number: Number, ratios: Sequence[Abbreviation], others: Sequence[Abbreviation], loads: frozenset[str]
) -> Number:
    changes, values = _relations(tuple(ratios), tuple(others), loads)
    for symbol, value in changes:
        number = substitute(number, {symbol: value})
    for letter, value in values:
        number = _with_name(number, letter, value)
    # A later name may change which symbol an earlier one had best replace, as in BD^3 - bd^3.
    for letter, value in values[:-1]:
        if value.size == 2 and letter.symbols <= number.symbols and not value.symbols.isdisjoint(number.symbols):
            number = _with_name(number, letter, value)
    return number


@lru_cache(maxsize=1024)
def _relations(
    ratios: tuple[Abbreviation, ...], others: tuple[Abbreviation, ...], loads: frozenset[str]
) -> tuple[list[tuple[str, Number]], list[tuple[Number, Number]]]:
    """What to put for each symbol that a ratio replaces, and the other names' values in those terms."""
    changes: list[tuple[str, Number]] = []

    def changed(value: Number) -> Number:
        for symbol, new in changes:
            value = substitute(value, {symbol: new})
        return value

    for name in ratios:
        if found := _replaced(value := changed(name.value), loads, name.factors):
            changes.append((found[0], (name.letter * Number.symbol(found[0]) ** found[1] / value) ** found[1]))
    values: list[tuple[Number, Number]] = []
    for name in others:
        value = changed(name.value)
        for earlier in values:
            value = _with_name(value, *earlier)
        values.append((name.letter, value))
    return changes, values


def _with_name(number: Number, name: Number, value: Number) -> Number:
    """For a name that stands for a sum, or for the root of one."""
    power = 1
    if roots := [letter for letter, _ in forms.letters(value) if forms.radicand(letter) and not forms.applied(letter)]:
        number = _replace(number, roots[0], 1, name * roots[0] / value)
        power, value = 2, value**2
    if value.symbols.isdisjoint(number.symbols) or value.size < 2:
        return number
    whole = [number * (name**power / value) ** times for times in _times_held(number, value)]
    best = min([*whole, number], key=length)
    if value.size > _LONGEST_RELATION or forms.divisors(value):
        return best
    ways = list(_eliminations(name**power, value))
    trials = [_replace(number, *way) for way in ways]
    if binomial := next((own for own in trials if name.symbols <= own.symbols and is_difference_of_powers(own)), None):
        return binomial
    best = min([best, *trials], key=length)
    for factor, times in [] if best.approximate else _sums(best):
        # In s(a^2 + h^2) + h^3, only the bracket is better for the change.
        groups = forms.collected(factor, name.symbols).items()
        apart = total(key * min([own, *(_replace(own, *way) for way in ways)], key=length) for key, own in groups)
        shorter = min([factor, *(_replace(factor, *way) for way in ways), apart], key=length)
        best = best if shorter is factor else best / factor**times * shorter**times
    return best


def is_difference_of_powers(number: Number) -> bool:
    """Such as the D^4 - d^4 of a tube, which is better known, and shorter, than its factors."""
    rest = forms.primitive(number)
    if rest.size != 2 or len(rest.symbols) != 2 or forms.divisors(number):
        return False
    first, second = map(Number.symbol, sorted(rest.symbols))
    return any(rest in (first**n - second**n, second**n - first**n) for n in (3, 4))


def _sums(number: Number) -> forms.Powers:
    return [*forms.factors(number), *((divisor, -power) for divisor, power in forms.divisors(number))]


def _times_held(number: Number, value: Number) -> list[int]:
    """The power to which the longest bracket of the value is a factor, if it is one."""
    if value.approximate or number.approximate:
        return [1, -1]
    bracket, power = max(_sums(value), key=lambda pair: pair[0].size, default=(ONE, 1))
    return [times] if (times := int(dict(_sums(number)).get(bracket, 0) / power)) else []


def _eliminations(name: Number, value: Number) -> Iterator[tuple[Number, int, Number]]:
    """From b = L - a: a + b may be put for L, or L - b for a."""
    for term in forms.terms(value):
        letters = forms.letters(term)
        if len(letters) == 1 and letters[0][1] > 0 and term.symbols and term.symbols.isdisjoint((value - term).symbols):
            yield *letters[0], (name - value + term) / (term / forms.monomial(term))


def _replace(number: Number, letter: Number, power: int, replacement: Number) -> Number:
    """Wherever that power of the letter goes into a term."""

    def replaced(own: Number, times: int) -> Number:
        whole = int(times / power) if own == letter else 0
        return own ** (times - whole * power) * replacement**whole

    if letter.symbols.isdisjoint(number.symbols):
        return number
    return forms.with_letters(number, replaced)
