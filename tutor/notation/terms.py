"""Terms: expressions kept in the form in which they are written, such as 20 x 4^2 / 12.

Python's operators build them and nothing is simplified, so one term gives the formula, the substitution and the result.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Literal

from tutor.algebra import forms
from tutor.algebra.functions import apply, radians, sine_and_cosine, sqrt, substitute
from tutor.algebra.number import ONE, ZERO, Number, total


class Term:
    __slots__ = ()

    def __add__(self, other: Operand) -> Term:
        return Sum((*_addends(self), term(other)))

    def __radd__(self, other: int) -> Term:
        return term(other) + self

    def __sub__(self, other: Operand) -> Term:
        return self + -term(other)

    def __neg__(self) -> Term:
        return Minus((self,))

    def __mul__(self, other: Operand) -> Term:
        return Product((*_factors(self), *_factors(term(other))))

    def __rmul__(self, other: int) -> Term:
        return term(other) * self

    def __truediv__(self, other: Operand) -> Term:
        return Quotient((self, term(other)))

    def __pow__(self, exponent: int) -> Term:
        return Power((self,), exponent)


Operand = Term | Number | int


@dataclass(frozen=True, eq=False)
class Value(Term):
    """A number, shown as the document's style says."""

    number: Number
    given: Mapping[str, Number] | None = None
    """Values to show in place of its symbols."""
    exact: bool = False
    has_unit: bool = False
    """Nobody measures 40(3 sqrt 3 - 4)/11 kN, whatever symbols stand beside it."""


@dataclass(frozen=True)
class Numeral(Term):
    """Digits as they are printed, times a power of ten."""

    digits: str
    exponent: int = 0
    rounded: bool = False

    @property
    def value(self) -> Fraction:
        return Fraction(self.digits) * Fraction(10) ** self.exponent


@dataclass(frozen=True)
class Name(Term):
    """A letter with its scripts. A `quantity` is put in before calculating; `symbol`s and `unknown`s stay."""

    letter: str
    sub: str = ""
    sup: str = ""
    role: Literal["quantity", "symbol", "unknown"] = "quantity"
    bar: bool = False
    value: Number | None = field(default=None, compare=False)

    def valued(self, value: Number) -> Name:
        return Name(self.letter, self.sub, self.sup, self.role, self.bar, value)


@dataclass(frozen=True, eq=False)
class Compound(Term):
    parts: tuple[Term, ...]


class Sum(Compound): ...


class Product(Compound): ...


class Quotient(Compound): ...


class Minus(Compound): ...


class SquareRoot(Compound): ...


class Brackets(Compound): ...


class Boxed(Compound): ...


class Integral(Compound):
    """The parts are the integrand, the variable, and the lower and upper limits."""


@dataclass(frozen=True, eq=False)
class Power(Compound):
    exponent: int


@dataclass(frozen=True, eq=False)
class Function(Compound):
    """Of its parts: sin, cos or tan of an angle in radians, or Min or Max."""

    head: str


@dataclass(frozen=True, eq=False)
class Degrees(Compound):
    """An angle that is written in degrees."""


@dataclass(frozen=True, eq=False)
class Measure(Compound):
    """A value with its unit."""

    unit: str


@dataclass(frozen=True, eq=False)
class Matrix(Compound):
    columns: int


_WITH_FIELDS = (Power, Function, Measure, Matrix)


def term(operand: Operand) -> Term:
    return operand if isinstance(operand, Term) else Value(Number.of(operand))


def measured(value: Number, unit: str) -> Term:
    """A value with its unit. One in symbols takes its unit from them."""
    return Value(value) if not value or value.symbols else Measure((Value(value, has_unit=True),), unit)


def angle_term(angle: Number) -> Term:
    """An angle in radians, with its plain part in degrees."""
    plain = substitute(angle, dict.fromkeys(angle.symbols, ZERO))
    size = Degrees((Value(plain / radians(-1 if plain.looks_negative else 1)),))
    parts = [signed(-1 if plain.looks_negative else 1, size)] * bool(plain or not angle)
    parts += [Value(angle - plain)] * bool(angle.symbols)
    return add_up(parts[::-1] if plain.looks_negative else parts)


def bracketed(operand: Term) -> Term:
    return Brackets((operand,))


def signed(sign: int, operand: Operand) -> Term:
    """The term, or its negative with two minus signs cancelled."""
    operand = term(operand)
    if sign > 0:
        return operand
    return operand.parts[0] if isinstance(operand, Minus) else -operand


def add_up(terms: Iterable[Term]) -> Term:
    parts = tuple(terms)
    return Sum(parts) if len(parts) > 1 else parts[0] if parts else Value(ZERO)


def times(factor: Number, operand: Term) -> Term:
    """factor x term, with the sign in front and a factor of 1 left out."""
    sign = -1 if factor.looks_negative else 1
    if isinstance(operand, Minus):
        return times(-factor, operand.parts[0])
    if isinstance(operand, Name) and _is_sine(factor):
        return scaled(operand, factor)
    return signed(sign, operand if factor * sign == 1 else Value(factor * sign) * operand)


def _is_sine(factor: Number) -> bool:
    """Or a cosine. Either follows what it multiplies, as in N cos a."""
    return any(factor in (own, -own) for angle in forms.angles(factor) for own in sine_and_cosine(angle))


def scaled(operand: Term, factor: Number) -> Term:
    """term x factor, with the sign in front and a factor of 1 left out."""
    sign = -1 if factor.looks_negative else 1
    if isinstance(operand, Minus):
        return scaled(operand.parts[0], -factor)
    return signed(sign, operand if factor * sign == 1 else operand * (factor * sign))


def _addends(operand: Term) -> tuple[Term, ...]:
    return operand.parts if isinstance(operand, Sum) else (operand,)


def _factors(operand: Term) -> tuple[Term, ...]:
    return operand.parts if isinstance(operand, Product) else (operand,)


def leaves(operand: Term) -> Iterator[Term]:
    if isinstance(operand, Compound):
        for part in operand.parts:
            yield from leaves(part)
    else:
        yield operand


def map_leaves(operand: Term, change: Callable[[Term], Term]) -> Term:
    if isinstance(operand, Compound):
        parts = tuple([map_leaves(part, change) for part in operand.parts])
        return replace(operand, parts=parts) if isinstance(operand, _WITH_FIELDS) else type(operand)(parts)
    return change(operand)


def substituted(formula: Term) -> Term:
    """The formula with each name that carries a value replaced by that value."""
    return map_leaves(formula, lambda t: Value(t.value) if isinstance(t, Name) and t.value is not None else t)


def evaluate(operand: Term) -> Number:
    """The exact value of a term whose names all carry values."""
    if isinstance(operand, Value):
        return substitute(operand.number, operand.given) if operand.given else operand.number
    if isinstance(operand, Name) and operand.value is not None:
        return operand.value
    if not isinstance(operand, Compound) or isinstance(operand, Integral | Matrix):
        raise TypeError(f"{operand} has no value")
    values = [evaluate(part) for part in operand.parts]
    match operand:
        case Sum():
            return total(values)
        case Product():
            product = ONE
            for value in values:
                product *= value
            return product
        case Quotient():
            return values[0] / values[1]
        case Minus():
            return -values[0]
        case Power():
            return values[0] ** operand.exponent
        case SquareRoot():
            return sqrt(values[0])
        case Function():
            return apply(operand.head, values)
        case Degrees():
            return radians(values[0])
    return values[0]
