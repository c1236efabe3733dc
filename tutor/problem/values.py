"""Reading one value: its expression, its unit, and what is known of its sign."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction

from tutor.algebra import forms
from tutor.algebra.assumptions import Assumptions, Inequality
from tutor.algebra.functions import radians, substitute
from tutor.algebra.number import Number
from tutor.model.numbers import with_values
from tutor.model.problem import Conversion
from tutor.model.units import FORCE, PLAIN, Dimension, Units
from tutor.problem.arithmetic import BadValue
from tutor.problem.entry import Entry
from tutor.problem.expressions import parse_plain
from tutor.problem.latex import is_latex, latex_tokens, parse_latex
from tutor.problem.tokens import FUNCTION, check_size, tokenise, typed
from tutor.problem.trigonometry import angle_symbol, in_radians, parse_with_functions
from tutor.problem.unit_names import split_unit

MOST_SYMBOLS = 100
_DEGREES = r"\s*(°|\^\s*\{?\\circ(?![A-Za-z])(?:(?<=\{\\circ)\})?|(?<![A-Za-z_])deg(rees)?(?![A-Za-z]))"
_VARIETY = (Fraction(1), Fraction(3, 2), Fraction(1, 2), Fraction(5, 4))


class Values:
    """Reads the values of one problem, and gathers what they assume."""

    def __init__(self, units: Units, meanings: Mapping[str, Number] | None = None, angles: Iterable[str] = ()) -> None:
        self.units = units
        self.meanings = dict(meanings or {})
        """What some symbols are to be read as."""
        self.abbreviations: dict[str, Number] = {}
        self.angle_symbols = set(angles)
        self.angles: list[Number] = []
        """All that have been met, in radians."""
        self.in_degrees = False
        """Whether angles will take their values as they are written, as those that are drawn for handouts do."""
        self.distance: str | None = None
        """The symbol that is a distance along the member, while a load in it is read."""
        self.given: Mapping[str, Number] = {}
        self.assumptions = Assumptions()
        self.implied: list[Inequality] = []
        self.conversions: list[Conversion] = []
        self.typical: dict[str, Fraction] = {}
        """For each symbol met, a value that would make a fair drawing."""
        self._kinds: dict[str, Dimension | None] = {}
        """What each was first met in. Two lengths should look different, but a length need not differ from a load."""
        self._spellings = {name.replace("_", ""): name for name in angles}

    def spelling(self, name: str) -> str:
        """L1 and L_1 print alike, so they are one."""
        return self._spellings.setdefault(name.replace("_", ""), name)

    def symbol(self, name: str) -> Number:
        return substitute(self._written(name), self.meanings)

    def _written(self, name: str) -> Number:
        name = self.spelling(name)
        return self.abbreviations.get(name, Number.symbol(name))

    def name(self, entry: Entry, remedy: str) -> str:
        """The one symbol that the entry must be."""
        symbol = self.read(entry, None)
        if (name := self._spellings.get(typed(entry.text()).replace("_", ""))) in self.abbreviations:
            remedy = f"Give values to the symbols that it is made of: {', '.join(sorted(symbol.symbols))}."
            raise entry.error(f"{name} is an abbreviation, so it has no value of its own", remedy)
        if symbol.symbols != {str(symbol)}:
            raise entry.error(f"'{entry.text()}' is not one symbol", remedy)
        return str(symbol)

    def read(self, entry: Entry, dimension: Dimension | None, typical: Fraction | int = 1) -> Number:
        """The value in the problem's units. With no dimension stated, any unit will do."""
        value = (
            substitute(entry.value, self.meanings) if isinstance(entry.value, Number) else self._parse(entry, dimension)
        )
        for name in sorted(value.symbols - set(self.typical)):
            kind = self._kinds[name] = PLAIN if name in self.angle_symbols else dimension
            taken = {size for other, size in self.typical.items() if self._kinds.get(other) == kind}
            unused = (v for v in (Fraction(typical) * n for n in _VARIETY) if v not in taken)
            self.typical[name] = next(unused, Fraction(typical))
        if len(self.typical) > MOST_SYMBOLS:
            raise entry.error(f"the problem has over {MOST_SYMBOLS} symbols", "Put numbers in place of some.")
        return value

    def angle(self, entry: Entry) -> Number:
        """In radians. It is written in degrees, unless it holds pi or is in `rad`."""
        text = re.sub(_DEGREES, "", typed(entry.text()))
        if text.endswith("rad"):
            return self.read(entry, PLAIN)
        value = self._parse(entry.holding(text), PLAIN, is_angle=True)
        self.typical |= dict.fromkeys(value.symbols - self.typical.keys(), Fraction(1))
        return value

    def _in_radians(self, written: Number) -> Number:
        angle = in_radians(written, self.distance)
        if self.in_degrees:
            return substitute(angle, {name: radians(Number.symbol(name)) for name in angle.symbols})
        if self.distance not in angle.symbols:
            self.angle_symbols |= {name for term in forms.terms(angle) if (name := angle_symbol(term))}
            self.angles += [angle] * (angle not in self.angles)
        return angle

    def _expression(self, text: str, is_angle: bool) -> Number:
        tokens, parse = (latex_tokens(text), parse_latex) if is_latex(text) else (tokenise(text), parse_plain)
        if not (is_angle or FUNCTION.search(text)):
            return parse(tokens, self.symbol)
        # Values go in last, or an angle in radians would be taken for degrees.
        value = parse_with_functions(tokens, parse, self._written, self._in_radians)
        try:
            return substitute(self._in_radians(value) if is_angle else value, self.meanings)
        except (ZeroDivisionError, ValueError):
            raise BadValue("with the given values, it divides by zero", "Change the angle.") from None

    def positive(self, entry: Entry, dimension: Dimension, typical: Fraction | int = 1) -> Number:
        value = self.read(entry, dimension, typical)
        if not self.can_order(Number.of(0), value, strict=True):
            raise entry.error(f"{entry.key} is {entry.text()}, but it must be positive", "Give a value above zero.")
        return value

    def _parse(self, entry: Entry, dimension: Dimension | None, is_angle: bool = False) -> Number:
        text = typed(entry.text())
        text = re.sub(_DEGREES, " ", text).strip() if FUNCTION.search(text) else text
        if self.units.force == "kip" and dimension == FORCE:
            text = re.sub(r"(?<=\d) k$", " kip", text)  # As American books write it.
        try:
            check_size(text)
            expression, unit = split_unit(text)
            value = self._expression(expression, is_angle)
        except BadValue as error:
            caret = "" if error.position is None else f"\n    {text}\n    {' ' * error.position}^"
            shown = text if len(text) < 60 else text[:57] + "..."
            raise entry.error(f"cannot read {entry.key} '{shown}': {error.cause}{caret}", error.remedy) from None
        if unit is None:
            return value
        if dimension is not None and unit.dimension != dimension:
            wanted = f"is measured in {self.units.name(dimension)}" if dimension != PLAIN else "has no such unit"
            remedy = "Correct the unit or the key (force, moment, udl). If the letters are symbols, put * before each."
            raise entry.error(f"{entry.key} '{text}' is in {unit.name}, but '{entry.key}' {wanted}", remedy)
        factor = unit.size / self.units.size(unit.dimension)
        converted = value * factor
        if unit.dimension == PLAIN and factor != 1:
            converted = value * Number.symbol("pi") / 180
        conversion = Conversion(value, unit.name, converted, unit.dimension)
        if factor != 1 and conversion not in self.conversions:
            self.conversions.append(conversion)
        return converted

    def can_order(self, smaller: Number, larger: Number, strict: bool = False) -> bool:
        """Whether the order can hold. If it is open, it is assumed from here on, as the problem needs it."""
        sign = self.assumptions.sign(larger - smaller)
        if sign is None:
            self._imply(Inequality(smaller, larger, strict))
        return sign is None or sign > 0 or (sign == 0 and not strict)

    def compare(self, a: Number, b: Number, entry: Entry, subject: str) -> int:
        """The sign of a - b. An open order is settled by `given`, or else refused."""
        sign = self.assumptions.sign(a - b)
        if sign is not None:
            return sign
        known = with_values(self.assumptions, self.given)
        sign = known.sign(substitute(a - b, self.given))
        if sign is None:
            larger, smaller = forms.positive_part(a - b), forms.positive_part(b - a)
            raise entry.error(
                f"{subject} depends on whether {smaller} is less than {larger}",
                f"Say which is smaller, as in assume: [{smaller} < {larger}], or give their values under given.",
            )
        self._imply(Inequality(b, a, bool(sign)) if sign >= 0 else Inequality(a, b))
        return sign or 1

    def _imply(self, fact: Inequality) -> None:
        if not (
            forms.divisors(fact.margin) or (fact.smaller and fact.margin.size == fact.smaller.size + fact.larger.size)
        ):
            margin = fact.margin / abs(forms.content(fact.margin))  # So that 0 < (D - d)/2 reads d < D.
            fact = Inequality(forms.positive_part(-margin), forms.positive_part(margin), fact.strict)
        self.assumptions = self.assumptions.with_fact(fact)
        self.implied.append(fact)
