"""The properties of one section, each with the formula and the line by which it was found."""

from __future__ import annotations

from dataclasses import dataclass

from tutor.algebra import forms
from tutor.algebra.assumptions import Inequality
from tutor.algebra.forms import has_root, has_surds
from tutor.algebra.functions import substitute
from tutor.algebra.number import ZERO, Number
from tutor.mechanics.actions import written
from tutor.mechanics.section.parts import Part
from tutor.methods.common.brevity import printed_width
from tutor.model.section import Section, Strip
from tutor.model.units import MOMENT, PLAIN, Dimension, Units
from tutor.notation.calculator import digits_needed
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Boxed, Name, Term, Value, evaluate, leaves, measured, signed, substituted
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

WORDS = "shape-factor"
MODULUS = Dimension(0, 3)

_WIDEST_COPIED = 9
_WIDEST_RESULT = 31
_WIDEST_ROOT = 9
_WIDEST_SURD = 6
"""All in ems."""
_PLACES = (Name("y", "p"), Name("x"), Name("c"))
"""What places the equal-area axis. The pieces beside it are measured by these."""


@dataclass(frozen=True, eq=False)
class Quantity:
    name: Name
    dimension: Dimension
    formula: Term
    is_long: bool
    """Whether its value is too long to be of use, so that it is left as its formula."""

    @property
    def value(self) -> Number:
        return evaluate(self.name)

    @property
    def shown(self) -> Term:
        return self.formula if self.is_long else Value(self.value)


class SectionProperties:
    def __init__(self, sheet: Sheet, section: Section, units: Units) -> None:
        self.sheet, self.section, self.units = sheet, section, units
        self.found: dict[Name, Quantity] = {}
        self.relied_on: list[Inequality] = []
        """The orders that the given values have settled."""

    @property
    def has_moments(self) -> bool:
        """They need a yield stress, or asking for."""
        return self.section.fy is not None or not {"M_y", "M_p"}.isdisjoint(self.sheet.problem.find)

    def unit(self, dimension: Dimension) -> str:
        """A member's section may have units of its own."""
        return self.units.name(dimension)

    def measure(self, value: Number, dimension: Dimension) -> Term:
        return Value(value) if dimension == PLAIN else measured(value, self.unit(dimension))

    def letter(self, letter: str, value: Number, sub: str = "") -> Name:
        """A dimension that is one of the problem's symbols goes by that symbol."""
        own = min(value.symbols, default="")
        if own and value == Number.symbol(own):
            return symbol_name(own).valued(value)
        return self.sheet.named(value) or self.sheet.letter(letter, value, sub, "0")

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

    def width(self, value: Number) -> float:
        return printed_width(self.sheet, Value(value)) if value.symbols else 0

    def find(
        self, name: Name, formula: Term, dimension: Dimension, boxed: bool = False, value: Number | None = None
    ) -> tuple[Name, Equation]:
        """The name with its value, and its line: formula, substitution, result."""
        exact = evaluate(formula) if value is None else value
        name, used = name.valued(exact), [leaf for leaf in leaves(formula) if isinstance(leaf, Name)]
        widest = _WIDEST_ROOT if has_root(exact) else _WIDEST_RESULT
        is_long = any(own in self.found for own in used) and self.width(exact) > widest
        self.found[name] = Quantity(name, dimension, formula, is_long)
        if is_long:
            return name, Equation((name, Boxed((formula,)) if boxed else formula))
        if not (used or boxed) and exact.size > 1 and printed_width(self.sheet, formula) < self.width(exact) + 0.6:
            return name, Equation((name, formula))
        is_copied = bool(used) and all(self._is_copied(own) for own in used)
        result, *decimal = self.results(exact, dimension)
        sides = [formula, *[substituted(formula)] * is_copied, Boxed((result,)) if boxed else result, *decimal]
        return name, Equation((name, *sides), note=self.in_large_units(exact, dimension))

    def _is_copied(self, name: Name) -> bool:
        value = evaluate(name)
        is_awkward = has_root(value) or (name in _PLACES and value.symbols and value.size > 1)
        return not is_awkward and self.width(value) <= _WIDEST_COPIED

    def work(
        self, name: Name, formula: Term, dimension: Dimension, boxed: bool = False, value: Number | None = None
    ) -> Name:
        name, line = self.find(name, formula, dimension, boxed, value)
        self.sheet.show([line])
        return name

    def written(self, value: Number) -> Term:
        """A length in symbols that depends on the equal-area axis goes by the name of what placed that."""

        def clumsiness(own: Number) -> tuple[bool, bool, float]:
            return has_root(own) or has_surds(own), bool(own) and forms.denominator(own) != 1, self.width(own)

        best: tuple[Number, Term] = value, Value(value)
        for known in (self.found[name] for name in _PLACES if name in self.found):
            if value.symbols and (known.value.size > 1 or any(clumsiness(known.value)[:1])):
                for sign in (1, -1):
                    if clumsiness(rest := value - sign * known.value) < clumsiness(best[0]):
                        own = signed(sign, known.name)
                        best = rest, own if not rest else Value(rest) + own if sign < 0 else own + written(rest)
        return best[1]

    def results(self, value: Number, dimension: Dimension) -> list[Term]:
        """A short exact form with roots or pi is followed by its decimal, where the section is in symbols."""
        decimal, style = Value(value.in_decimals()), self.sheet.style
        if not (self.section.is_symbolic or style.always_exact):
            return [self.measure(value.in_decimals() if value.symbols else value, dimension)]
        if value.symbols:
            return [Value(value), decimal] if forms.is_one_term(value) and has_surds(value) else [Value(value)]
        if dimension != PLAIN or value.approximate or style.always_exact or value == round(value.at({})):
            return [self.measure(value, dimension)]
        exact = Value(value, exact=True)
        is_short = value.rational.denominator < 20 if value.rational else value.size < 3
        return [exact, decimal] if is_short and printed_width(self.sheet, exact) <= _WIDEST_SURD else [decimal]

    def in_large_units(self, value: Number, dimension: Dimension) -> Text | None:
        """A moment in those of a structure."""
        large = Units("kip", "ft") if self.units.length in ("in", "ft") else Units()
        large = large if self.units == self.sheet.problem.units else self.sheet.problem.units
        if dimension != MOMENT or value.symbols or large == self.units:
            return None
        converted = value * (self.units.size(MOMENT) / large.size(MOMENT))
        return Text(f"{WORDS}.that_is", value=measured(converted, large.name(MOMENT)))

    def keep(self, key: str, name: Name) -> None:
        quantity = self.found[name]
        self.sheet.keep(key, name, quantity.value, self.unit(quantity.dimension))

    def heading(self, block: str, dimension: Dimension | None = None, exponent: int = 0) -> Text:
        power = dimension.length if dimension and not self.section.is_symbolic else 0
        return Text(
            f"{WORDS}.column", name=Text(f"{WORDS}.{block}"), unit=self.units.length, power=power, exponent=exponent
        )

    def digits(self, *formulae: Term) -> int:
        """How many extra digits the cells that go into these formulae need."""
        if self.section.is_symbolic:
            return 0
        return max(digits_needed(formula, Value(evaluate(formula)), self.sheet.style) for formula in formulae)

    def part_name(self, part: Strip, number: int) -> Text:
        """As a sentence would call it."""
        return Text(f"{WORDS}.part", role=part.role, number=number, shape=self.section.shape)

    def size_of(self, part: Part) -> Text:
        sizes = dict(zip("abh", map(self.written, (part.upper, part.lower, part.depth))))
        return Text(f"{WORDS}.size", kind=part.kind, inverted=not part.lower, **sizes)

    def copy(self) -> SectionProperties:
        """For a case, whose findings must not pass into the next."""
        properties = SectionProperties(self.sheet, self.section, self.units)
        properties.found = dict(self.found)
        return properties
