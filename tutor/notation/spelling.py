"""Writing a number out in numerals and letters, the way a person would."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from tutor.algebra import forms
from tutor.algebra.abbreviations import abbreviated, is_difference_of_powers, partial_fractions
from tutor.algebra.compound_angles import with_compound_angles
from tutor.algebra.functions import cos, radians, sin, sine_and_cosine, sines_squared, substitute
from tutor.algebra.number import Number, total
from tutor.notation.alphabet import COMMANDS, GREEK
from tutor.notation.numerals import Definition, Style
from tutor.notation.terms import (
    Compound,
    Degrees,
    Function,
    Minus,
    Name,
    Numeral,
    Power,
    Product,
    SquareRoot,
    Term,
    Value,
    add_up,
    map_leaves,
    signed,
)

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
        is_exact = part.exact or part.given
        own = replace(style, fractions=True, always_exact=True, decimals=None) if is_exact else style
        own = replace(own, fractions=False) if part.has_unit and own.fractions and not own.always_exact else own
        written = _spelled(part.number, own, extra)
        if not part.given:
            return written
        values = {symbol_name(name): value for name, value in part.given.items()}
        for definition in style.names:
            if not definition.value.symbols.isdisjoint(part.given):
                values[_printed(definition)] = substitute(definition.value, part.given)
        return _put_in(written, values, replace(style, names=()), extra)

    return map_leaves(term, leaf)


def _put_in(term: Term, values: Mapping[Name, Number], style: Style, extra: int) -> Term:
    if isinstance(term, Function) and isinstance(angle := term.parts[0], Name) and angle in values:
        degrees = values[angle] / radians(1)
        if degrees.rational is not None:
            return replace(term, parts=(Degrees((_spelled(degrees, style, extra),)),))
    if isinstance(term, Compound):
        return replace(term, parts=tuple(_put_in(part, values, style, extra) for part in term.parts))
    return _spelled(values[term], style, extra) if isinstance(term, Name) and term in values else term


def _printed(definition: Definition) -> Name:
    return replace(definition.name, role="symbol", value=None)


def _spelled(number: Number, style: Style, extra: int) -> Term:
    return _remembered(forms.Key(number), style, extra)


@lru_cache(maxsize=8192)
def _remembered(key: forms.Key, style: Style, extra: int) -> Term:
    """Working repeats its values many times over."""
    return _Speller(style, extra, not key.number.approximate).number(key.number)


@lru_cache(maxsize=1024)
def symbol_name(symbol: str) -> Name:
    """How a symbol of the problem is printed: `w_1` and `w1` with a subscript, `delta` as its letter."""
    match = re.fullmatch(r"([^\W\d_]+)_?(\w*)", {"Mp": "M_p", "fy": "f_y"}.get(symbol, symbol))
    letter, sub = match.groups() if match else ("x", "".join(filter(str.isalnum, symbol)))
    return Name(GREEK.get(letter, letter), sub, role="symbol")


class _Speller:
    def __init__(self, style: Style, extra: int, is_exact: bool) -> None:
        self.style, self.extra, self.is_exact = style, extra, is_exact
        self.names = {definition.symbol: definition for definition in style.names}

    def number(self, number: Number) -> Term:
        if not number:
            return Numeral("0")
        if not number.symbols and not self._in_fractions(number):
            return self._decimal_term(number.at({}), [])
        if number.approximate:
            number = forms.with_pi_in_decimals(number)
        parts = [
            abbreviated(part, self.style.names, self.style.loads) for part in self._by_load(self._with_totals(number))
        ]
        parts = [with_compound_angles(part, self._sign) for part in parts]
        return _positive_first([self._factored(p) if self._in_fractions(p) else self._decimal(p) for p in parts])

    def _with_totals(self, number: Number) -> Number:
        """A name for several loads together, such as a storey shear, must go in before the loads are parted."""
        loads = self.style.loads
        totals = [name for name in self.style.names if len(name.value.symbols & loads) > 1]
        return abbreviated(number, totals, loads) if totals and len(number.symbols & loads) > 1 else number

    def _factored(self, number: Number) -> Term:
        if number.size > 1 and (terms := _in_tangents(number)):
            return _positive_first(list(map(self._exact, terms)))
        may_split = self.style.partial_fractions and not number.symbols.isdisjoint(self.names)
        if may_split and (split := partial_fractions(number)):
            common, parts = split[0], [abbreviated(part, self.style.names, self.style.loads) for part in split[1]]
            if all(isinstance(self._exact(part), Minus) for part in parts):
                common, parts = -common, [-part for part in parts]
            outside, inside = self._exact(common), _positive_first(list(map(self._exact, parts)))
            return -(outside.parts[0] * inside) if isinstance(outside, Minus) else outside * inside
        return self._exact(number)

    def _in_fractions(self, number: Number) -> bool:
        if number.approximate or self.style.always_exact:
            return not number.approximate
        divisors = [divisor for divisor, _ in forms.divisors(number)]
        if not self.style.fractions and not (divisors and number.symbols):
            return False
        content = forms.content(number)
        if number.rational and content.denominator % 5 == 0 and 10**6 % content.denominator == 0:
            return False  # 0.005 and 1.2 were surely typed as decimals.
        sums = [p for p in (forms.primitive(number), *divisors) if p.size > 1]
        sizes = [abs(content.numerator), content.denominator]
        sizes += [abs(int(c)) for p in sums for c in forms.coefficients(p)]
        if any(map(forms.has_surds, sums)):
            return max(sizes) < _LONGEST_WITH_SURDS
        return max(sizes) < _LONGEST_FRACTION ** (2 if divisors else 1)

    def _by_load(self, number: Number) -> list[Number]:
        if number.size == 1 or len(groups := forms.collected(number, self.style.loads)) == 1:
            return [number]
        below = forms.divisors(number)
        return [forms.over(load * groups[load], below) for load in sorted(groups, key=_alphabetical)]

    def _exact(self, number: Number) -> Term:
        content, exponents, below = forms.content(number), dict(forms.letters(number)), dict(forms.divisors(number))
        for root in [letter for letter in exponents if not forms.applied(letter)]:
            # Arithmetic keeps roots out of denominators, but 1/sqrt(r) reads better than sqrt(r)/r.
            parts = dict(forms.divisors(square.inverse())) if (square := forms.radicand(root)) else {}
            if square and parts and all(below.get(part, 0) >= power for part, power in parts.items()):
                below = {part: left for part, power in below.items() if (left := power - parts.get(part, 0))}
                content, exponents[root] = content * forms.content(square), -1
                exponents |= {letter: exponents.get(letter, 0) + power for letter, power in forms.letters(square)}
        rest, surd = forms.primitive(number), forms.surd(number)
        is_factored = rest.size <= _MOST_TERMS_FACTORED and not is_difference_of_powers(number)
        above, surd = (dict(forms.factors(number)), surd) if is_factored else ({rest: 1}, 1)
        sign = 1 if content > 0 else -1
        for angle in forms.angles(number):
            sine, cosine = sine_and_cosine(angle)
            squares = sines_squared(number, angle) if rest.size <= _MOST_TERMS_FACTORED else 0
            for factor in (cosine - 1, cosine + 1) if squares else ():
                (above if squares > 0 else below)[factor] -= abs(squares)
            exponents[sine], sign = exponents.get(sine, 0) + 2 * squares, sign * (-1) ** (squares % 2)
            for factor in [own for own, power in above.items() if power and own.size > 1]:
                if not forms.divisors(rest_of := factor / sine):  # The algebra hides a common sine in 1 - cos^2.
                    exponents[sine] += above[factor]
                    above[rest_of] = above.get(rest_of, 0) + above.pop(factor)
            sines, cosines = exponents[sine], exponents.get(cosine, 0)
            if sines * cosines < 0:
                tangents = min(abs(sines), abs(cosines)) * (1 if sines > 0 else -1)
                exponents |= {sine: sines - tangents, cosine: cosines + tangents, sine / cosine: tangents}
        sides = []
        for side, count, brackets in ((1, abs(content.numerator), above), (-1, content.denominator, below)):
            letters = ((letter, power * side) for letter, power in exponents.items() if power * side > 0)
            written = self._monomial(count, surd if side == 1 else 1, letters)
            for factor, power in ((factor, power) for factor, power in brackets.items() if power):
                flip = self._sign(factor)
                sign *= flip**power
                inner = self._polynomial(factor * flip)
                written.append(inner**power if power > 1 else inner)
            sides.append(sorted(written, key=_comes_last))
        return signed(sign, _ratio(*sides))

    def _sign(self, number: Number) -> int:
        known = dict(self.style.sample.values) if self.style.sample else {}
        for symbol in number.symbols & self.names.keys():
            if (value := self.names[symbol].value).symbols <= known.keys():
                known[symbol] = value.at(known)
        return -1 if number.symbols <= known.keys() and number.at(known) < 0 else 1

    def _polynomial(self, number: Number) -> Term:
        """The terms that hold one root are gathered, so that it is written once."""
        if number.approximate:
            return self._decimal_sum(number)
        if angles := forms.angles(number):
            return _positive_first([self._exact(term) for term in _in_fewest_terms(number, angles)])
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
        common, terms = forms.letters(above), forms.terms(above)
        if not below and (len(terms) == 1 or all(power > 0 for _, power in common)):
            return self._decimal_sum(above)
        # One fraction, with its sign and the letters that every term has outside the sum.
        sign = -1 if all(forms.content(term) < 0 for term in terms) else 1
        top, bottom = (self._monomial(1, 1, [(x, p * side) for x, p in common if p * side > 0]) for side in (1, -1))
        rest = self._decimal_sum(above * sign / forms.monomial(above))
        top = [*top, rest] if len(terms) > 1 else top if rest == Numeral("1") else [rest, *top]
        return signed(sign, _ratio(top, bottom + below))

    def _decimal_sum(self, number: Number) -> Term:
        terms = forms.terms(number)
        terms = sorted(terms, key=_alphabetical) if len(terms) > 1 else terms
        return _positive_first([self._decimal_term(forms.content(term), forms.letters(term)) for term in terms])

    def _decimal_term(self, c: Fraction, letters: forms.Powers) -> Term:
        numeral = self.style.numeral(abs(c), self.extra, self.is_exact)
        above, below = (self._monomial(1, 1, [(x, p * side) for x, p in letters if p * side > 0]) for side in (1, -1))
        return signed(1 if c > 0 else -1, _ratio(above if numeral == Numeral("1") else [numeral, *above], below))

    def _monomial(self, count: int, surd: int, letters: Iterable[tuple[Number, int]]) -> list[Term]:
        written: list[Term] = [Numeral(str(count))] if count != 1 else []
        written += [SquareRoot((Numeral(str(surd)),))] if surd != 1 else []
        for letter, power in sorted(letters, key=lambda pair: self._order(pair[0])):
            written.append(self._letter(letter) ** power if power > 1 else self._letter(letter))
        return written

    def _letter(self, letter: Number) -> Term:
        if call := _applied(letter):
            exact = _Speller(replace(self.style, fractions=True), self.extra, self.is_exact)  # As in sin(pi x/5).
            return Function(tuple(map((self if call[0] in ("Min", "Max") else exact).number, call[1])), call[0])
        if square := forms.radicand(letter):
            return SquareRoot((self._polynomial(square),))
        name = forms.name_of(letter)
        return _printed(self.names[name]) if name in self.names else symbol_name(name)

    def _order(self, letter: Number) -> tuple[int, str]:
        """As in PaL, kEI and EI delta."""
        if call := _applied(letter):
            return 7 + (call[0] != "sin"), call[0] + str(call[1])
        name = forms.name_of(letter)
        if forms.radicand(letter):
            return 6, name
        if definition := self.names.get(name):
            if not definition.value.symbols.isdisjoint(self.style.loads):
                return 0, name
            name = COMMANDS.get(definition.name.letter) or definition.name.letter + definition.name.sub
        if name in GREEK:
            return (-1 if name == "pi" else 5), name
        return (0 if name in self.style.loads else 1 if name[0].islower() else 2 if name[0] in "EI" else 3), name


def _alphabetical(term: Number) -> list[tuple[str, int]]:
    return [(forms.name_of(letter), power) for letter, power in forms.letters(term)]


def _applied(letter: Number) -> tuple[str, tuple[Number, ...]] | None:
    """A tangent is no letter to the algebra, which has it as a sine over a cosine."""
    return ("tan", tuple(forms.angles(letter))) if len(forms.letters(letter)) > 1 else forms.applied(letter)


def _in_tangents(number: Number) -> list[Number]:
    """The terms of h + L tan a, which the algebra has over cos a, or of L + h/tan a. Of anything else, none."""
    angles = forms.angles(number)
    for below in (Number.of(1), *map(sin, angles)) if angles else ():
        terms = [] if forms.divisors(number * below) else forms.terms(number * below)
        powers = [dict(forms.letters(term)) for term in terms]
        if terms and all(p.get(sin(a), 0) + p.get(cos(a), 0) == (below == sin(a)) for p in powers for a in angles):
            return [term / below for term in terms]
    return []


def _in_fewest_terms(number: Number, angles: list[Number]) -> list[Number]:
    """As 1 + 2cos^3, with the constant first; and as a sin^2 + b cos^2, which the algebra has in cosines alone."""
    groups: dict[Number, list[Number]] = {}
    for term in forms.terms(number):
        lengths = forms.with_letters(forms.monomial(term), lambda own, n: own ** (0 if forms.angles(own) else n))
        groups.setdefault(lengths, []).append(term)
    terms = [term for group in groups.values() for term in _in_sines_or_cosines(total(group), angles)]
    return sorted(terms, key=lambda term: bool(forms.angles(term)))


def _in_sines_or_cosines(number: Number, angles: list[Number]) -> list[Number]:
    terms = forms.terms(number)
    for angle in angles:
        square = Number.symbol("_sine") ** 2
        sine, cosine = sine_and_cosine(angle)

        def in_sines(letter: Number, power: int, cosine: Number = cosine, square: Number = square) -> Number:
            return (1 - square) ** (power // 2) * letter ** (power % 2) if letter == cosine else letter**power

        other = forms.terms(forms.with_letters(number, in_sines))
        if (len(other), sum(t.looks_negative for t in other)) < (len(terms), sum(t.looks_negative for t in terms)):
            terms = [substitute(term, {"_sine": sine}) for term in other]
    return terms


def _comes_last(factor: Term) -> int:
    """A root, and after it a sine, so that it is plain where each ends."""
    base = factor.parts[0] if isinstance(factor, Power) else factor
    is_root = isinstance(base, SquareRoot) and not isinstance(base.parts[0], Numeral)
    return 2 if isinstance(base, Function) else int(is_root)


def _ratio(above: list[Term], below: list[Term]) -> Term:
    top, bottom = (
        Product(tuple(side)) if len(side) > 1 else side[0] if side else Numeral("1") for side in (above, below)
    )
    return top / bottom if below else top


def _positive_first(terms: list[Term]) -> Term:
    first = next((i for i, part in enumerate(terms) if not isinstance(part, Minus)), 0)
    return add_up([terms[first], *terms[:first], *terms[first + 1 :]])
