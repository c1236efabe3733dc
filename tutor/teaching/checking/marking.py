"""Reading a student's value, and deciding whether it is the right one."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from tutor.algebra import forms
from tutor.algebra.number import Number
from tutor.algebra.sample import find_sample
from tutor.model.problem import Problem
from tutor.problem.entry import Entry
from tutor.problem.members import PROPERTIES
from tutor.problem.unit_names import split_unit
from tutor.problem.values import Values
from tutor.teaching.key_values import KeyValue

TOLERANCE = 0.01
_CLOSE = 0.0015
"""How near a redone slip must come, at the least, allowing for the student's own rounding on the way."""
_LAST_DIGIT = 0.6
"""The same, in units of the last digit written: a little more than rounding gives."""
_POINTS = 3
_SENSE = re.compile(
    r"(?i:\b(?:(?:anti|counter)?-?clockwise|acw|ccw|(?:up|down)(?:wards?)?|left|right|tension|compression|sagging|hogging))$"
    r"|(?<= )[(\[](?:[TC]|[a-z-]{4,}|up|a?c?cw)[)\]]$|[↑↓←→↺↻]"
)
_COUNTS = ("Ds", "Dse", "Dsi", "Dk", "Dk_inextensible", "mechanisms", "independent")

Point = dict[str, Fraction]


@dataclass(frozen=True, eq=False)
class Answer:
    key: KeyValue
    text: str
    value: Number

    @property
    def numeral(self) -> str | None:
        """Its decimal, if it is written with one number only."""
        numerals = re.findall(r"(?<![\^\w{.])\d+\.?\d*|(?<=c\{)\d+\.?\d*", self.text)
        return numerals[0] if len(numerals) == 1 else None

    @property
    def window(self) -> float:
        """How near another value must be to count as the same as this, given the digits that were written."""
        if not self.numeral or not float(self.numeral):
            return _CLOSE
        unit = 10.0 ** -len(self.numeral.partition(".")[2])
        return min(TOLERANCE, max(_CLOSE, _LAST_DIGIT * unit / float(self.numeral)))


class Marker:
    """Values in symbols are compared at several unlike values of those symbols, so equivalent forms agree."""

    def __init__(
        self,
        problem: Problem,
        top: Mapping[str, Entry],
        keys: Mapping[str, KeyValue],
        tolerance: float,
        iterated: Collection[str],
    ) -> None:
        self.problem, self.keys, self.tolerance, self.iterated = problem, keys, tolerance, iterated
        self.values = Values(problem.units)
        self.points = [self._completed(point, top) for point in _points(problem)]
        for name in self.points[0]:
            self.values.symbol(name)

    def _completed(self, point: Point, top: Mapping[str, Entry]) -> Point:
        """A student may write EI though the file gives its value, and E and I apart though it has their product."""
        for name, value in self.problem.given.items():
            point[name] = value.at(point)
        for name in (name for name in (*PROPERTIES, "Mp", "fy") if name in top and name not in point):
            value = self.values.read(top[name], None)
            point |= {name: value.at(point)} if value.symbols <= point.keys() else {}
        if self.problem.section:
            point.setdefault("fy", Fraction(263))  # Its moments are in this symbol, if the file gives no value.
        for factor in "IA":
            if "E" + factor in point:
                point.setdefault(factor, point["E" + factor] / point.setdefault("E", Fraction(2)))
            elif {"E", factor} <= point.keys():
                point["E" + factor] = point["E"] * point[factor]
        return point

    def read(self, key: KeyValue, entry: Entry) -> Answer:
        unit = split_unit(f"1 {key.result.unit}")[1]
        text = entry.text().rpartition("=")[2].strip()  # A student may copy the whole line.
        if word := _SENSE.search(text):
            remedy = "Leave it out, and give the value its sign. `tutor solve` says which way is positive."
            raise entry.error(f"'{word[0]}' stands where a sign is wanted", remedy)
        share = Fraction(1, 100) if text.endswith("%") and not unit else 1
        value = self.values.read(entry.holding(text.removesuffix("%") if share != 1 else text), unit and unit.dimension)
        return Answer(key, text, value * share)

    def strangers(self, answer: Answer) -> list[str]:
        return sorted(answer.value.symbols - self.points[0].keys())

    def at_points(self, number: Number) -> list[float] | None:
        try:
            return [float(number.at(point)) for point in self.points]
        except (KeyError, ZeroDivisionError, ValueError):
            return None

    def agree(self, number: Number, right: Number, within: float) -> bool:
        got, wanted = self.at_points(number), self.at_points(right)
        if got is None or wanted is None:
            return False
        sizes = (_size(right, point) for point in self.points)
        return all(abs(a - b) <= within * size * (1 + 1e-9) for a, b, size in zip(got, wanted, sizes))

    def is_right(self, answer: Answer) -> bool:
        right = answer.key.result.value
        if self.at_points(answer.value) is None:
            return False
        if answer.key.name in _COUNTS:
            return answer.value == right
        if not (right and answer.value):  # A zero has no size of its own.
            return self._is_within(answer, self.tolerance if answer.value else self.tolerance / 10)
        if self.agree(answer.value, right, self.tolerance):
            return True
        # A table of cycles is good to a share of its largest value, so a small exact value may be far from its own.
        return answer.key.name in self.iterated and self._is_within(answer, float(self.problem.options.tolerance))

    def _is_within(self, answer: Answer, share: float, of: Number | None = None) -> bool:
        """Judged against the largest value of its kind."""
        right = answer.key.result
        error = answer.value - (right.value if of is None else of)
        fellows = [key.result.value for key in self.keys.values() if key.result.unit == right.unit and right.unit]
        return all(
            abs(error.at(point)) <= share * max((abs(v.at(point)) for v in fellows), default=0.1)
            for point in self.points
        )

    def matches(self, answer: Answer, redone: Number | None) -> bool:
        """Whether the student's value is this one, to the digits that they wrote."""
        if redone is None or self.agree(answer.value, redone, answer.window):
            return redone is not None
        # Two tables of cycles stop at different figures, which matters only to a small value.
        is_tabled = answer.key.name in self.iterated and self.agree(answer.value, redone, 2 * TOLERANCE)
        return is_tabled and self._is_within(answer, _CLOSE, redone)


def _points(problem: Problem) -> list[Point]:
    final, random = problem.evaluated or problem, Random(0)
    points = [dict(final.sample.generic(final.assumptions).values)]
    for _ in range(_POINTS - 1):
        wanted = {name: v * Fraction(random.randint(55, 190), 100) for name, v in final.sample.values.items()}
        points += [dict(sample.values)] if (sample := find_sample(wanted, final.assumptions)) else []
    return points


def _size(number: Number, point: Point) -> float:
    """Its terms in symbols may nearly cancel at a point, which must not make rounded coefficients look wrong."""
    below = forms.divisors(number)
    sizes = [float(forms.over(key * c, below).at(point)) for key, c in forms.collected(number).items()]
    return min(sum(abs(size) for size in sizes), 3 * abs(sum(sizes)))
