"""The interaction diagram of two loads: the pairs that just cause collapse, and the mechanism for each."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby, pairwise
from math import cos, pi, sin

from tutor.algebra.forms import decimalised
from tutor.algebra.functions import substitute
from tutor.algebra.number import ONE, ZERO, Number
from tutor.algebra.sample import Sample
from tutor.figures.canvas import Canvas, lettering
from tutor.figures.diagrams import MOMENT_PEN
from tutor.figures.drawing import DIMENSION, GUIDE, SHAPE, THIN, Drawing, Pen
from tutor.methods.plastic.case import Case
from tutor.notation.inline import Run
from tutor.notation.numerals import Style
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Term, Value

_WIDTH, _HEIGHT = 200.0, 115.0
_RAYS = 240
_LONGEST_LABEL = 3


@dataclass(frozen=True)
class Interaction:
    loads: Sequence[str]
    """The symbols along the two axes."""
    titles: tuple[Term, Term]
    sample: Sample
    factor: Number
    factors: Mapping[int, Number]
    """Of each mechanism that can govern, by its number."""
    intercepts: Sequence[Number]
    """What each load can be alone."""

    @property
    def depends_on_proportions(self) -> bool:
        scaled = dict(zip(self.loads, self.intercepts))
        with suppress(ZeroDivisionError, ValueError):
            return any(substitute(factor, scaled).symbols for factor in self.factors.values())
        return True

    def _boundary(self) -> list[tuple[int, complex]]:
        """Along each ray from the origin: the mechanism, and the loads at collapse over their intercepts."""
        found, sizes = [], [intercept.at(self.sample.values) for intercept in self.intercepts]
        for step in range(_RAYS + 1):
            angle = min(max(step / _RAYS, 1e-6), 1 - 1e-6) * pi / 2
            shares = (Fraction(f"{share:.9g}") for share in (cos(angle), sin(angle)))
            sample = Sample(self.sample.values | {n: size * s for n, size, s in zip(self.loads, sizes, shares)})
            factor = sample(self.factor)
            number = min(self.factors, key=lambda number: _miss(self.factors[number], sample, factor))
            found.append((number, factor * complex(cos(angle), sin(angle))))
        return self._with_corners(found)

    def _with_corners(self, boundary: list[tuple[int, complex]]) -> list[tuple[int, complex]]:
        """A corner falls between two rays. Each straight side begins at its own."""
        found = boundary[:1]
        for (first, _), (second, point) in pairwise(boundary):
            if first != second and (corner := self._corner(first, second)):
                found.append((second, complex(*(self.sample(c / size) for c, size in zip(corner, self.intercepts)))))
            found.append((second, point))
        return found

    def _corner(self, first: int, second: int) -> tuple[Number, Number] | None:
        """Where the lines of two mechanisms cross, if they are straight."""
        rows = []
        for number in (first, second):
            work, (p, q) = self.factors[number].inverse(), self.loads
            with suppress(ZeroDivisionError, ValueError):
                a, b = substitute(work, {p: ONE, q: ZERO}), substitute(work, {p: ZERO, q: ONE})
                rows += [(a, b)] * (work == a * Number.symbol(p) + b * Number.symbol(q))
        if len(rows) < 2:
            return None
        (a, b), (c, d) = rows
        return ((d - b) / (a * d - b * c), (a - c) / (a * d - b * c)) if a * d != b * c else None

    def draw(self, style: Style) -> list[Drawing]:
        canvas, boundary = Canvas(), self._boundary()
        widest, tallest = max(p.real for _, p in boundary), max(p.imag for _, p in boundary)

        def at(point: complex) -> complex:
            return complex(point.real / widest * _WIDTH, point.imag / tallest * _HEIGHT)

        outline = [at(point) for _, point in boundary]
        canvas.line([0j, *outline], Pen("none", fill=MOMENT_PEN.fill), closed=True, obstacle=False)
        canvas.line(outline, SHAPE)
        for tip, title in zip((_WIDTH + 28 + 0j, (_HEIGHT + 20) * 1j), self.titles):
            canvas.arrow(0j, tip, THIN)
            canvas.label(lettering(style, title), tip, tip)
        runs = [(number, [at(p) for _, p in run]) for number, run in groupby(boundary, key=lambda pair: pair[0])]
        for number, points in runs:
            middle = min(points, key=lambda point: abs(2 * point - points[0] - points[-1]))
            canvas.label([Run(f"({number})")], middle, (points[-1] - points[0]) * -1j or middle, SHAPE, rank=0)
        ticks = {(0, self.intercepts[0]), (1, self.intercepts[1])}
        for (first, _), (second, points) in pairwise(runs):
            canvas.circle(points[0], 1.6, Pen(SHAPE.colour, fill=SHAPE.colour))
            if corner := self._corner(first, second):
                canvas.line((points[0].real + 0j, points[0], points[0].imag * 1j), GUIDE)
                ticks |= set(enumerate(corner))
        for axis, value in sorted(ticks, key=lambda tick: (tick[0], self.sample(tick[1]))):
            share = self.sample(value / self.intercepts[axis])
            place, out = (at(share * 1j), -1) if axis else (at(share + 0j), -1j)
            canvas.line((place, place + out * 3), DIMENSION)
            if (shown := decimalised(value)).size <= _LONGEST_LABEL:
                canvas.label(lettering(style, Value(shown)), place + out * 3, out, size=9)
        canvas.label([Run("safe")], complex(_WIDTH, _HEIGHT) / 5, 1j, DIMENSION)
        return [canvas.finish()]


def _miss(formula: Number, sample: Sample, factor: float) -> float:
    with suppress(ZeroDivisionError, ValueError):
        return abs(sample(formula) - factor)
    return float("inf")


def interaction_of(case: Case, answer: Number, answers: Mapping[int, Number]) -> Interaction | None:
    """If every load is a multiple of one of two symbols, either of which can cause collapse by itself."""
    question, loads = case.question, sorted(case.problem.load_symbols & case.symbols)
    if len(loads) != 2 or question.kind == "load" or _is_restricted(case, loads):
        return None
    factor, sample = question.factor(answer), case.frame.sample
    factors = {number: question.factor(own) for number, own in answers.items()}
    intercepts = []
    for own, other in (loads, loads[::-1]):
        nearly_alone = Sample(sample.values | {other: sample.values[other] / 10**9})
        try:
            alone = min(factors.values(), key=lambda formula: _miss(formula, nearly_alone, nearly_alone(factor)))
            intercept = substitute(alone, {other: ZERO}) * Number.symbol(own)
        except (ZeroDivisionError, ValueError):
            return None
        if own in intercept.symbols or sample.sign(intercept) <= 0:
            return None
        intercepts.append(intercept)
    first, second = (
        symbol_name(load) if question.is_design else symbol_name(question.symbol) * symbol_name(load) for load in loads
    )
    return Interaction(loads, (first, second), sample, factor, factors, intercepts)


def _is_restricted(case: Case, loads: list[str]) -> bool:
    """Mechanisms that the assumptions rule out have not been sought, and would be missing from the diagram."""
    return any(not fact.margin.symbols.isdisjoint(loads) for fact in case.stated.assumptions.facts)
