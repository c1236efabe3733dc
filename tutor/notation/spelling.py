"""Writing a number out in numerals and letters, the way a person would."""

from __future__ import annotations

import re
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from tutor.algebra import forms
from tutor.algebra.number import Number, total
from tutor.notation.alphabet import GREEK
from tutor.notation.numerals import Style
from tutor.notation.terms import Minus, Name, Numeral, Product, SquareRoot, Term, Value, add_up, map_leaves, signed

_LONGEST_FRACTION = 10**5
_LONGEST_WITH_SURDS = 10**3
_MOST_TERMS_FACTORED = 60


def spell(term: Term, style: Style, extra: int = 0) -> Term:
    """The term with each value written out, to `extra` more digits than usual."""
    return term if isinstance(term, Name | Numeral) else _written_out(term, style, extra)


@lru_cache(maxsize=64)  # Choosing a line's digits spells each of its sides several times running.
def _written_out(term: Term, style: Style, extra: int) -> Term:
    def leaf(part: Term) -> Term:
        if not isinstance(part, Value):
            return part
        own = Style(True, True, None, style.loads, style.sample) if part.exact or part.given else style
        written = _spelled(part.number, own, extra)
        if not part.given:
            return written
        values = {symbol_name(name): value for name, value in part.given.items()}
        return map_leaves(written, lambda t: _spelled(values[t], style, extra) if t in values else t)

    return map_leaves(term, leaf)


def _spelled(number: Number, style: Style, extra: int) -> Term:
    return _remembered(forms.Key(number), style, extra)


@lru_cache(maxsize=8192)
def _remembered(key: forms.Key, style: Style, extra: int) -> Term:
    """Working repeats its values many times over."""
    return _Speller(style, extra).number(key.number)


@lru_cache(maxsize=1024)
def symbol_name(symbol: str) -> Name:
    """How a symbol of the problem is printed: `w_1` and `w1` with a subscript, `delta` as its letter."""
    match = re.fullmatch(r"([^\W\d_]+)_?(\w*)", {"Mp": "M_p", "fy": "f_y"}.get(symbol, symbol))
    letter, sub = match.groups() if match else ("x", "".join(filter(str.isalnum, symbol)))
    return Name(GREEK.get(letter, letter), sub, role="symbol")


class _Speller:
    def __init__(self, style: Style, extra: int) -> None:
        self.style, self.extra = style, extra

    def number(self, number: Number) -> Term:
        if not number:
            return Numeral("0")
        if not number.symbols and not self._in_fractions(number):
            return self._decimal_term(number.at({}), [])
        parts = [
            self._exact(part) if self._in_fractions(part) else self._decimal(part) for part in self._by_load(number)
        ]
        return _positive_first(parts)

    def _in_fractions(self, number: Number) -> bool:
        if number.approximate or self.style.always_exact:
            return not number.approximate
        divisors = [divisor for divisor, _ in forms.divisors(number)]
        if not self.style.fractions and not divisors:
            return False
        content = forms.content(number)
        if number.rational and content.denominator % 5 == 0 and 10**6 % content.denominator == 0:
            return False  # 0.005 and 1.2 were surely typed as decimals.
        sums = [p for p in (forms.primitive(number), *divisors) if p.size > 1]
        sizes = [abs(content.numerator), content.denominator]
        sizes += [abs(int(c)) for p in sums for c in forms.coefficients(p)]
        limit = _LONGEST_WITH_SURDS if any(map(forms.has_surds, sums)) else _LONGEST_FRACTION
        return max(sizes) < (limit**2 if divisors else limit)

    def _by_load(self, number: Number) -> list[Number]:
        if number.size == 1 or len(groups := forms.collected(number, self.style.loads)) == 1:
            return [number]
        below = forms.divisors(number)
        return [forms.over(load * groups[load], below) for load in sorted(groups, key=_alphabetical)]

    def _exact(self, number: Number) -> Term:
        content, exponents, below = forms.content(number), dict(forms.letters(number)), dict(forms.divisors(number))
        for root in list(exponents):
            # Arithmetic keeps roots out of denominators, but 1/sqrt(r) reads better than sqrt(r)/r.
            parts = dict(forms.divisors(square.inverse())) if (square := forms.radicand(root)) else {}
            if square and parts and all(below.get(part, 0) >= power for part, power in parts.items()):
                below = {part: left for part, power in below.items() if (left := power - parts.get(part, 0))}
                content, exponents[root] = content * forms.content(square), -1
                exponents |= {letter: exponents.get(letter, 0) + power for letter, power in forms.letters(square)}
        rest, surd = forms.primitive(number), forms.surd(number)
        above, surd = (dict(forms.factors(number)), surd) if rest.size <= _MOST_TERMS_FACTORED else ({rest: 1}, 1)
        sign = 1 if content > 0 else -1
        sides = []
        for side, count, brackets in ((1, abs(content.numerator), above), (-1, content.denominator, below)):
            letters = ((letter, power * side) for letter, power in exponents.items() if power * side > 0)
            written = self._monomial(count, surd if side == 1 else 1, letters)
            for factor, power in brackets.items():
                flip = self._sign(factor)
                sign *= flip**power
                inner = self._polynomial(factor * flip)
                written.append(inner**power if power > 1 else inner)
            sides.append(sorted(written, key=_is_root_of_letters))
        return signed(sign, _ratio(*sides))

    def _sign(self, number: Number) -> int:
        known = self.style.sample.values if self.style.sample else {}
        return -1 if number.symbols <= known.keys() and number.at(known) < 0 else 1

    def _polynomial(self, number: Number) -> Term:
        """The terms that hold one root are gathered, so that it is written once."""
        if number.approximate:
            return self._decimal_sum(number)
        groups: dict[object, list[Number]] = {}
        for index, term in enumerate(forms.terms(number)):
            groups.setdefault(tuple(forms.radicands(term)) or index, []).append(term)
        return _positive_first([self._exact(total(group)) for group in groups.values()])

    def _decimal(self, number: Number) -> Term:
        above, below = forms.numerator(number).in_decimals(), []
        for divisor, power in forms.divisors(number):
            lead = forms.coefficients(divisor.in_decimals())[0]
            above /= lead**power
            inner = self._decimal_sum(divisor.in_decimals() / lead)
            below.append(inner**power if power > 1 else inner)
        return _ratio([self._decimal_sum(above)], below)

    def _decimal_sum(self, number: Number) -> Term:
        terms = forms.terms(number)
        terms = sorted(terms, key=_alphabetical) if len(terms) > 1 else terms
        return _positive_first([self._decimal_term(forms.content(term), forms.letters(term)) for term in terms])

    def _decimal_term(self, c: Fraction, letters: forms.Powers) -> Term:
        numeral = self.style.numeral(abs(c), self.extra)
        above, below = (self._monomial(1, 1, [(x, p * side) for x, p in letters if p * side > 0]) for side in (1, -1))
        return signed(1 if c > 0 else -1, _ratio(above if numeral == Numeral("1") else [numeral, *above], below))

    def _monomial(self, count: int, surd: int, letters: Iterable[tuple[Number, int]]) -> list[Term]:
        written: list[Term] = [Numeral(str(count))] if count != 1 else []
        written += [SquareRoot((Numeral(str(surd)),))] if surd != 1 else []
        for letter, power in sorted(letters, key=lambda pair: self._order(pair[0])):
            square = forms.radicand(letter)
            base = SquareRoot((self._polynomial(square),)) if square else symbol_name(forms.name_of(letter))
            written.append(base**power if power > 1 else base)
        return written

    def _order(self, letter: Number) -> tuple[int, str]:
        """As in PaL, kEI and EI delta."""
        name = forms.name_of(letter)
        if forms.radicand(letter):
            return 6, name
        if name in GREEK:
            return (-1 if name == "pi" else 5), name
        return (0 if name in self.style.loads else 1 if name[0].islower() else 2 if name[0] in "EI" else 3), name


def _alphabetical(term: Number) -> list[tuple[str, int]]:
    return [(forms.name_of(letter), power) for letter, power in forms.letters(term)]


def _is_root_of_letters(factor: Term) -> bool:
    return isinstance(factor, SquareRoot) and not isinstance(factor.parts[0], Numeral)


def _ratio(above: list[Term], below: list[Term]) -> Term:
    top, bottom = (
        Product(tuple(side)) if len(side) > 1 else side[0] if side else Numeral("1") for side in (above, below)
    )
    return top / bottom if below else top


def _positive_first(terms: list[Term]) -> Term:
    first = next((i for i, part in enumerate(terms) if not isinstance(part, Minus)), 0)
    return add_up([terms[first], *terms[:first], *terms[first + 1 :]])
