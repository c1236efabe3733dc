"""Rounding for display. Nothing rounded here goes back into a calculation."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from math import floor, log10

from tutor.algebra.abbreviations import Abbreviation
from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.notation.terms import Name, Numeral

SIGNIFICANT = 4
_PLAIN_RANGE = range(-4, 7)
"""The powers of ten that are written out."""


@dataclass(frozen=True, eq=False)
class Definition(Abbreviation):
    name: Name

    @staticmethod
    def of(name: Name, value: Number, factors: frozenset[str] = frozenset()) -> Definition:
        return Definition(
            f"_{name.letter}_{name.sub}_{name.sup}{'_' * name.bar}", value, name.valued(value), factors=factors
        )


@dataclass(frozen=True)
class Style:
    fractions: bool = False
    """Fractions and surds, while they stay short enough to read."""
    always_exact: bool = False
    decimals: int | None = None
    loads: frozenset[str] = frozenset()
    """A value in several of these symbols is written as one term for each."""
    sample: Sample | None = None
    """Decides between L - a and -(a - L)."""
    names: tuple[Definition, ...] = ()
    """The abbreviations that have been defined so far."""
    partial_fractions: bool = True
    """Whether a value over two brackets in a named ratio may be split."""

    def defining(self, definitions: Iterable[Definition]) -> Style:
        """A name that is defined again loses its earlier meaning."""
        names = {definition.name: definition for definition in self.names}
        for definition in definitions:
            names.pop(definition.name, None)
            names[definition.name] = definition
        return self if tuple(names.values()) == self.names else replace(self, names=tuple(names.values()))

    def last_place(self, size: Fraction | float, extra: int = 0) -> int:
        """The power of ten to which a value of this size is rounded."""
        leading = floor(log10(size) + 1e-14)
        if self.decimals is not None and leading in _PLAIN_RANGE:
            return min(-self.decimals, leading - 1) - extra
        place = leading + 1 - SIGNIFICANT - extra
        return min(place, 0) if leading in _PLAIN_RANGE else place

    def numeral(self, size: Fraction, extra: int = 0, is_exact: bool = True) -> Numeral:
        """A value above zero, rounded. One that ends soon, such as 0.5 or 14.625, is shown whole and unpadded."""
        place = self.last_place(size, extra)
        spare = 1 if self.decimals is None and is_exact else 0
        units, exact = _nearest(size, place - spare)
        if exact:
            place -= spare
            while units % 10 == 0:
                units, place = units // 10, place + 1
        else:
            units = _nearest(size, place)[0]
            if self.last_place(units * 10.0**place, extra) > place:
                units, place = units // 10, place + 1  # 9.99996 is 10.00.
        text = str(units)
        leading = len(text) - 1 + place
        if leading not in _PLAIN_RANGE:
            return Numeral(f"{text[0]}.{text[1:]}".rstrip("."), leading, not exact)
        if place >= 0:
            return Numeral(text + "0" * place, 0, not exact)
        text = text.rjust(1 - place, "0")
        return Numeral(f"{text[:place]}.{text[place:]}", 0, not exact)


def _nearest(size: Fraction, place: int) -> tuple[int, bool]:
    """How many of a power of ten are nearest, with a half rounded up, and whether that many are all of it."""
    above, below = size.numerator * 10 ** max(-place, 0), size.denominator * 10 ** max(place, 0)
    units = (2 * above + below) // (2 * below)
    return units, abs(above - units * below) * 10**30 < below
