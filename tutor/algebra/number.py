"""The one kind of number that models and methods use. Only this package looks inside it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from sympy import QQ, Symbol

from tutor.algebra import decimals, rational, rings
from tutor.algebra.rational import UNITY, RationalFunction

_FRACTION = QQ.dtype


class Number:
    """A fraction times a rational function of positive symbols and surds, always in lowest terms.

    An `approximate` number has coefficients of about 70 digits in place of exact ones.
    """

    __slots__ = ("_function", "_scale", "approximate")

    def __init__(self, scale: Any, function: RationalFunction = UNITY, approximate: bool = False) -> None:
        if approximate:
            if function is not UNITY:
                factor, function = rational.in_decimals(function)
                scale *= factor
            if scale.denominator.bit_length() > decimals.BITS:
                scale = _in_field(decimals.rounded(as_fraction(scale)))
        self._scale = scale
        self._function, self.approximate = (function, approximate) if scale else (UNITY, False)

    @staticmethod
    def of(value: Number | Fraction | int) -> Number:
        return value if isinstance(value, Number) else Number(_in_field(value))

    @staticmethod
    @lru_cache(maxsize=1024)
    def symbol(name: str) -> Number:
        return Number(*rational.multiple(QQ.one, rings.generator(Symbol(name)), {}))

    def in_decimals(self) -> Number:
        return self if self.approximate else Number(self._scale, self._function, True)

    @property
    def rational(self) -> Fraction | None:
        """The value, if it is a plain fraction or decimal."""
        return as_fraction(self._scale) if self._function is UNITY else None

    @property
    def symbols(self) -> frozenset[str]:
        return self._function.symbols

    @property
    def size(self) -> int:
        """How many terms it takes to write."""
        return len(self._function.above) + sum(len(p) for p in self._function.below if len(p) > 1) if self else 0

    @property
    def looks_negative(self) -> bool:
        """Whether it is best written with a minus in front. For the true sign, see `Assumptions.sign`."""
        above = self._function.above
        if len(above) > 1 and not self.symbols:
            return self.at({}) < 0
        # 1/sin is kept as -sin/((cos - 1)(cos + 1)).
        flips = sum(power for factor, power in self._function.below.items() if rings.is_cosine_less_one(factor))
        return self._scale.numerator * (-1) ** flips < 0 and all(c > 0 for c in above.values())

    def at(self, point: Mapping[str, Fraction]) -> Fraction:
        """The value for the given values of the symbols, with surds taken to the working precision."""
        scale = as_fraction(self._scale)
        return scale if self._function is UNITY else scale * self._function.at(point)

    def __bool__(self) -> bool:
        return bool(self._scale.numerator)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int) and not self.approximate:
            return self._function is UNITY and self._scale.denominator == 1 and bool(self._scale.numerator == other)
        return isinstance(other, Number | Fraction | int) and not self - other

    def __hash__(self) -> int:
        return hash(self.symbols or self.rational)

    def __neg__(self) -> Number:
        return Number(-self._scale, self._function, self.approximate)

    def __add__(self, other: Number | Fraction | int) -> Number:
        other = Number.of(other)
        if not other:
            return self
        if not self:
            return other
        approximate = self.approximate or other.approximate
        a, b = (self.in_decimals(), other.in_decimals()) if approximate else (self, other)
        if a._function is not b._function:
            return Number(*rational.total(a._scale, a._function, b._scale, b._function, approximate), approximate)
        scale = a._scale + b._scale
        if approximate and abs(scale) * decimals.NOISE < abs(a._scale):
            return ZERO
        return Number(scale, a._function, approximate)

    __radd__ = __add__

    def __sub__(self, other: Number | Fraction | int) -> Number:
        return self + -other if other else self

    def __rsub__(self, other: Fraction | int) -> Number:
        return -self + other

    def __mul__(self, other: Number | Fraction | int) -> Number:
        other = Number.of(other)
        if not (self._scale.numerator and other._scale.numerator):
            return ZERO
        approximate = self.approximate or other.approximate
        a, b = (self.in_decimals(), other.in_decimals()) if approximate else (self, other)
        scale = a._scale * b._scale
        if b._function is UNITY:
            return Number(scale, a._function, approximate)
        if a._function is UNITY:
            return Number(scale, b._function, approximate)
        factor, function = rational.product(a._function, b._function, approximate)
        return Number(scale * factor, function, approximate)

    __rmul__ = __mul__

    def __truediv__(self, other: Number | Fraction | int) -> Number:
        return self * Number.of(other).inverse()

    def __rtruediv__(self, other: Fraction | int) -> Number:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Number:
        base = self if exponent >= 0 else self.inverse()
        result = base if exponent else ONE
        for _ in range(abs(exponent) - 1):
            result *= base
        return result

    def inverse(self) -> Number:
        if not self:
            raise ZeroDivisionError("division by zero")
        factor, function = rational.inverse(self._function, self.approximate)
        return Number(factor / self._scale, function, self.approximate)

    def __str__(self) -> str:
        """Text that SymPy reads."""
        from tutor.algebra.expressions import as_text

        return as_text(self)

    def __repr__(self) -> str:
        return f"Number({self})"

    def __reduce__(self) -> tuple[object, ...]:
        """Through `Expr`, since a copy of a function would not be known for the same one."""
        from tutor.algebra.expressions import from_sympy, to_sympy

        return from_sympy, (to_sympy(self, in_fractions=True), self.approximate)


def as_fraction(scale: Any) -> Fraction:
    return Fraction(int(scale.numerator), int(scale.denominator))


def _in_field(value: Fraction | int) -> Any:
    return _FRACTION(value) if type(value) is int else _FRACTION(value.numerator, value.denominator)


ZERO = Number(QQ.zero)
ONE = Number(QQ.one)


def total(numbers: Iterable[Number]) -> Number:
    return sum(numbers, ZERO)
