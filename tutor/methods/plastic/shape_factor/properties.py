"""The properties of one section, each with the formula and the line by which it was found."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from tutor.algebra import forms
from tutor.algebra.assumptions import Inequality
from tutor.algebra.forms import has_root, has_surds
from tutor.algebra.functions import substitute
from tutor.algebra.number import ZERO, Number
from tutor.mechanics.section.parts import Part
from tutor.methods.plastic.shape_factor.brackets import Form, form_of, is_stacked, printed_width
from tutor.model.section import Section, Strip
from tutor.model.units import PLAIN, Dimension, Units
from tutor.notation.calculator import digits_needed
from tutor.notation.layout import lay_out
from tutor.notation.numerals import Style
from tutor.notation.spelling import spell, symbol_name
from tutor.notation.terms import Boxed, Name, Quotient, Sum, Term, Value, evaluate, leaves, map_leaves, measured, signed
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

WORDS = "shape-factor"
MODULUS = Dimension(0, 3)

_WIDEST_SUBSTITUTION = 26
_WIDEST_RESULT = 30
_WIDEST_ROOT = 9
_WIDEST_SURD = 6
"""All in ems."""


@dataclass(frozen=True, eq=False)
class Quantity:
    name: Name
    dimension: Dimension
    formula: Term
    shown: Term
    """Its value as it is best written. If that is too long to be of use, its formula."""

    @property
    def value(self) -> Number:
        return evaluate(self.name)

    @property
    def is_long(self) -> bool:
        return self.shown is self.formula and any(isinstance(leaf, Name) for leaf in leaves(self.formula))


class SectionProperties:
    def __init__(self, sheet: Sheet, section: Section, units: Units, style: Style | None = None) -> None:
        self.sheet, self.section, self.units, self._style = sheet, section, units, style
        self.found: dict[Name, Quantity] = {}
        self.relied_on: list[Inequality] = []
        """The orders that the given values have settled."""
        self._forms: dict[Name, Form] = {}

    @property
    def style(self) -> Style:
        return self._style or self.sheet.scope.style

    def unit(self, dimension: Dimension) -> str:
        return self.units.name(dimension)

    def measure(self, value: Number, dimension: Dimension) -> Term:
        return Value(value) if dimension == PLAIN else measured(value, self.unit(dimension))

    def letter(self, letter: str, value: Number, sub: str = "") -> Name:
        """A dimension that is one of the problem's symbols goes by that symbol."""
        own = min(value.symbols, default="")
        if own and value == Number.symbol(own):
            return symbol_name(own).valued(value)
        return self.sheet.letter(letter, value, sub, "0")

    def sign(self, number: Number) -> int | None:
        """From what is assumed, or else from the given values."""
        problem = self.sheet.problem
        sign = problem.assumptions.sign(number)
        if sign is None and problem.evaluated:
            sign = problem.evaluated.assumptions.sign(substitute(number, problem.given))
            if sign is not None:
                self.relied_on.append(Inequality(ZERO, number * (sign or 1), bool(sign)))
        return sign

    def by_given(self, *numbers: Number) -> bool:
        """Whether it takes the given values to settle the sign of any of these."""
        return any(self.sheet.problem.assumptions.sign(number) is None for number in numbers)

    def find(
        self, name: Name, formula: Term, dimension: Dimension, boxed: bool = False, value: Number | None = None
    ) -> tuple[Name, Equation]:
        """The name with its value, and its line: formula, substitution, result."""
        exact = evaluate(formula) if value is None else value
        name, form = name.valued(exact), Form(exact)
        if exact.symbols and not has_root(exact) and not is_stacked(own := form_of(formula, self._forms)):
            form = min(form, own, key=lambda each: printed_width(each.term, self.style))
        has_names = any(isinstance(leaf, Name) for leaf in leaves(formula))
        widest = _WIDEST_ROOT if has_root(exact) else _WIDEST_RESULT
        is_long = has_names and bool(exact.symbols) and printed_width(form.term, self.style) > widest
        shown = formula if is_long else form.term
        sides = [formula]
        if has_names and self._fits(filled := self._substituted(formula)):
            sides.append(filled)
        self._forms[name], self.found[name] = form, Quantity(name, dimension, formula, shown)
        result, *decimal = [formula] if is_long else self._results(exact, shown, dimension)
        working = [] if is_long else self._distinct(sides)
        return name, Equation((name, *working, Boxed((result,)) if boxed and not is_long else result, *decimal))

    def work(
        self, name: Name, formula: Term, dimension: Dimension, boxed: bool = False, value: Number | None = None
    ) -> Name:
        name, line = self.find(name, formula, dimension, boxed, value)
        self.sheet.show([line])
        return name

    def _substituted(self, formula: Term) -> Term:
        """Dividing by a fraction is written as multiplying by it upside down."""
        filled = map_leaves(formula, self._filled)
        if isinstance(formula, Quotient) and isinstance(divisor := formula.parts[1], Name) and divisor in self._forms:
            assert isinstance(filled, Quotient)
            if self.style.fractions and isinstance(spell(filled.parts[1], self.style), Quotient):
                return filled.parts[0] * self._forms[divisor].inverse().term
        return filled

    def _filled(self, leaf: Term) -> Term:
        if not isinstance(leaf, Name) or leaf.value is None:
            return leaf
        known = self.found.get(leaf)
        if not known or known.value != leaf.value:
            return Value(leaf.value)
        return leaf if known.is_long else known.shown

    def written(self, value: Number) -> Term:
        """A length that holds a root in symbols goes by the name of the one that was found with that root."""
        for known in (known for known in self.found.values() if has_root(value) and has_root(known.value)):
            for sign in (1, -1):
                if not has_root(rest := value - sign * known.value):
                    return Value(rest) + signed(sign, known.name) if rest else signed(sign, known.name)
        return Value(value)

    def _fits(self, term: Term) -> bool:
        symbolic = any(isinstance(leaf, Value) and leaf.number.symbols for leaf in leaves(term))
        return not symbolic or printed_width(term, self.style) <= _WIDEST_SUBSTITUTION * (1 + isinstance(term, Sum))

    def _results(self, value: Number, shown: Term, dimension: Dimension) -> list[Term]:
        """A short exact form with roots or pi is followed by its decimal."""
        decimal = Value(value.in_decimals())
        if value.symbols:
            is_one_term = forms.is_one_term(value)
            return [shown, decimal] if is_one_term and has_surds(value) else [shown]
        if dimension != PLAIN or value.approximate or self.style.always_exact or value == round(value.at({})):
            return [self.measure(value, dimension)]
        exact = Value(value, exact=True)
        is_short = value.rational.denominator < 1000 if value.rational else value.size < 3
        return [exact, decimal] if is_short and printed_width(exact, self.style) <= _WIDEST_SURD else [decimal]

    def _distinct(self, sides: Iterable[Term]) -> list[Term]:
        rows = {lay_out(spell(side, self.style)): side for side in sides}
        return list(rows.values())

    def keep(self, key: str, name: Name) -> None:
        quantity = self.found[name]
        self.sheet.keep(key, name, quantity.value, self.unit(quantity.dimension))

    def heading(self, block: str, dimension: Dimension | None = None) -> Text:
        power = dimension.length if dimension and not self.section.is_symbolic else 0
        return Text(f"{WORDS}.column", name=Text(f"{WORDS}.{block}"), unit=self.units.length, power=power)

    def digits(self, *formulae: Term) -> int:
        """How many extra digits the cells that go into these formulae need."""
        if self.section.is_symbolic:
            return 0
        return max(digits_needed(formula, Value(evaluate(formula)), self.style) for formula in formulae)

    def part_name(self, part: Strip, number: int) -> Text:
        """As a sentence would call it."""
        return Text(f"{WORDS}.part", role=part.role, number=number, shape=self.section.shape)

    def size_of(self, part: Part) -> Text:
        sizes = dict(zip("abh", map(self.written, (part.upper, part.lower, part.depth))))
        return Text(f"{WORDS}.size", kind=part.kind, inverted=not part.lower, **sizes)

    def copy(self, style: Style) -> SectionProperties:
        """For a case, whose findings must not pass into the next."""
        properties = SectionProperties(self.sheet, self.section, self.units, style)
        properties.found, properties._forms = dict(self.found), dict(self._forms)
        return properties
