"""The simple figures into which a section is split, and the standard formulae for each."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from tutor.algebra.number import ZERO, Number
from tutor.model.section import Section, Strip
from tutor.notation.terms import Term, Value, evaluate, signed

PI = Value(Number.symbol("pi"), exact=True)

Letter = Callable[[str, Number], Term]
"""What to write for a dimension, given its letter and its value."""


class Formulae(NamedTuple):
    area: Term
    centroid: Term
    """From the part's top edge."""
    inertia: Term
    """About its own centroid."""


@dataclass(frozen=True, eq=False)
class Part(Strip):
    """A strip, or a circle or half of one, whose `upper` is its diameter."""

    curve: str = ""
    sign: int = 1
    """-1 for a void."""

    @property
    def kind(self) -> str:
        if self.curve:
            return self.curve
        return "rectangle" if self.upper == self.lower else "trapezium" if self.upper and self.lower else "triangle"

    def formulae(self, letter: Letter = lambda _, value: Value(value)) -> Formulae:
        area, centroid, inertia = self._solid(letter)
        return Formulae(signed(self.sign, area), centroid, signed(self.sign, inertia))

    def _solid(self, letter: Letter) -> Formulae:
        if self.curve:
            d = letter("d", self.upper)
            if self.curve == "circle":
                return Formulae(PI * d**2 / 4, d / 2, PI * d**4 / 64)
            return Formulae(PI * d**2 / 8, 2 * d / (3 * PI), PI * d**4 / 128 - d**4 / (18 * PI))
        b, h = letter("b", self.lower or self.upper), letter("h", self.depth)
        if self.kind == "rectangle":
            return Formulae(b * h, h / 2, b * h**3 / 12)
        if self.kind == "triangle":
            return Formulae(b * h / 2, h / 3 if self.upper else 2 * h / 3, b * h**3 / 36)
        a = letter("a", self.upper)
        inertia = h**3 * (a**2 + 4 * a * b + b**2) / (36 * (a + b))
        return Formulae((a + b) * h / 2, h * (a + 2 * b) / (3 * (a + b)), inertia)

    @property
    def area(self) -> Number:
        return evaluate(self.formulae().area)

    @property
    def centroid(self) -> Number:
        return self.top + evaluate(self.formulae().centroid)

    def turned_over(self, level: Number) -> Part:
        """Its mirror image in a level below it, with `top` measured from that level."""
        return replace(self, top=level - self.bottom, upper=self.lower, lower=self.upper)


def parts_of(section: Section) -> list[Part]:
    sizes, d = section.sizes, section.depth
    if section.is_round:
        solid, bore = Part(ZERO, d, d, d, curve="circle"), section.bore
        if not bore:
            return [solid]
        return [replace(solid, role="outside"), Part(sizes["t"], bore, bore, bore, "bore", "circle", -1)]
    if section.shape in ("I", "channel", "box") and section.strips[1].upper != sizes["b"]:
        web, b = section.strips[1], sizes["b"]
        void = b - web.upper
        return [Part(ZERO, d, b, b, "outline"), Part(web.top, web.depth, void, void, "void", sign=-1)]
    return [Part(**vars(strip)) for strip in section.strips]
