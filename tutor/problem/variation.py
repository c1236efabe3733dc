"""How a problem varies from student to student: `vary` and `require`."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Context
from fractions import Fraction
from math import prod
from typing import NamedTuple

from tutor.algebra.functions import substitute
from tutor.algebra.number import Number
from tutor.errors import choices
from tutor.problem import keys
from tutor.problem.abbreviations import read_abbreviations
from tutor.problem.entry import Entry
from tutor.problem.symbols import read_given
from tutor.problem.tokens import typed
from tutor.problem.unit_names import split_unit
from tutor.problem.values import Values

MOST_VALUES = 10_000

_SIGNS = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1), "!=": (-1, 1)}


class Choice(NamedTuple):
    text: str
    """As it is written under `given`."""
    value: Fraction


@dataclass(frozen=True)
class Varied:
    symbol: str
    choices: Sequence[Choice]
    entry: Entry


@dataclass(frozen=True)
class Condition:
    differences: tuple[tuple[Number, tuple[int, ...]], ...]
    """For each link of a chain such as 2 < a < L: left less right, and the signs that it may have."""
    entry: Entry

    def holds(self, point: Mapping[str, Fraction]) -> bool:
        try:
            values = [(difference.at(point), signs) for difference, signs in self.differences]
        except (ZeroDivisionError, ValueError):
            return False
        return all((value > 0) - (value < 0) in signs for value, signs in values)


@dataclass(frozen=True)
class Variation:
    varied: tuple[Varied, ...] = ()
    conditions: tuple[Condition, ...] = ()

    @property
    def size(self) -> int:
        """How many combinations of values there are, allowed or not."""
        return prod(len(varied.choices) for varied in self.varied)

    def combination(self, number: int) -> dict[str, Choice]:
        """They are numbered from 0, with the first symbol changing fastest."""
        chosen = {}
        for varied in self.varied:
            number, place = divmod(number, len(varied.choices))
            chosen[varied.symbol] = varied.choices[place]
        return chosen


def read_variation(top: Mapping[str, Entry], values: Values) -> Variation:
    """`values` has read the rest of the problem, so it knows the symbols. It is left as it was."""
    used = set(values.typical) | ({"E", "I"} if "EI" in values.typical else set())
    scratch = Values(values.units)
    for name in used:
        scratch.symbol(name)
    variation = variation_of(top, scratch)
    for varied in variation.varied:
        if varied.symbol not in used:
            remedy = choices(varied.symbol, sorted(values.typical))
            remedy = (
                remedy if remedy.startswith("Did") else f"Write {varied.symbol} in place of the number that varies."
            )
            raise varied.entry.error(f"{varied.symbol} varies, but the problem has no such symbol", remedy)
    return variation


def variation_of(top: Mapping[str, Entry], values: Values) -> Variation:
    """Without reading the rest of the problem, which may make sense only once its values are drawn."""
    read_abbreviations(top, values)
    values.in_degrees = True
    varied: dict[str, Varied] = {}
    for key, entry in top["vary"].mapping(keys.RANGE.example).items() if "vary" in top else ():
        symbol = values.name(entry.holding(key, "a varying symbol"), f"Vary single symbols, like {keys.RANGE.example}.")
        if symbol in varied:
            raise entry.error(f"{symbol} is given twice in 'vary'", "Keep one of them.")
        listed = _range(entry, values) if isinstance(entry.value, dict) else _list(entry, values)
        varied[symbol] = Varied(symbol, listed, entry)
    if "require" not in top:
        return Variation(tuple(varied.values()))
    if not varied:
        raise top["require"].error(
            "'require' limits the values that are drawn, but nothing varies", f"Add {keys.RANGE.example}."
        )
    fixed = {name: value for name, (value, _) in read_given(fixed_given(top, values), values).items()}
    conditions = (_condition(item, values, fixed, list(varied)) for item in top["require"].items())
    return Variation(tuple(varied.values()), tuple(conditions))


def fixed_given(top: Mapping[str, Entry], values: Values) -> dict[str, Entry]:
    """The entries under `given` that no drawn value replaces."""
    given, vary = (top[key].mapping("given: {L: 6}") if key in top else {} for key in ("given", "vary"))
    drawn = [values.read(entry.holding(key), None) for key, entry in vary.items()]
    return {key: entry for key, entry in given.items() if values.read(entry.holding(key), None) not in drawn}


def orderings(require: Entry) -> Entry:
    """The conditions that `assume` could state, for working the problem in symbols."""
    return require.holding([item for item in require.items() if not re.search("!=|≠", item.text())])


def _number(entry: Entry, values: Values) -> Fraction:
    value = values.read(entry, None)
    if value.symbols:
        remedy = "Give numbers here, and put the other symbol where this one is used, as in EI: k*EI."
        raise entry.error(f"'{entry.text()}' is not a number", remedy)
    if value.at({}) < 0:
        remedy = "Give its size, and put the sign or the direction where the symbol is used."
        raise entry.error(f"{entry.text()} is negative, but symbols are positive", remedy)
    return value.at({})


def _list(entry: Entry, values: Values) -> list[Choice]:
    listed: dict[Fraction, Choice] = {}
    for item in entry.items():
        if re.fullmatch(r"[\d.]+\s*(-|–|\.\.|to)\s*[\d.]+", item.text()):
            raise item.error(f"'{item.text()}' looks like a range", f"Write it like {keys.RANGE.example}.")
        value = _number(item, values)
        listed.setdefault(value, Choice(item.text(), value))
    if not listed:
        raise entry.error(f"{entry.key} has no values to take", f"Write it like {keys.RANGE.example}.")
    return list(listed.values())


def _range(entry: Entry, values: Values) -> list[Choice]:
    fields = entry.fields(keys.RANGE)
    for key in ("from", "to"):
        if key not in fields:
            raise entry.error(f"the range of {entry.key} has no '{key}'", f"Write it like {keys.RANGE.example}.")
    numbers = {key: _number(field, values) for key, field in fields.items()}
    units = {split_unit(typed(field.text()))[1] for field in fields.values()}
    if len(units) > 1:
        raise entry.error(f"the range of {entry.key} mixes units", "Give from, to and step the same unit, or none.")
    unit = units.pop()
    scale = _number(entry.holding(f"1 {unit.name}"), values) if unit else Fraction(1)
    first, last, step = numbers["from"], numbers["to"], numbers.get("step", scale)
    if not step or last < first:
        remedy = "Put the smaller value under 'from', and give a step above zero."
        raise entry.error(f"the range of {entry.key} does not go upwards", remedy)
    count = (last - first) // step + 1
    if count > MOST_VALUES:
        raise entry.error(f"the range of {entry.key} has over {MOST_VALUES} values", "Take a larger step.")
    steps = (first + index * step for index in range(count))
    return [Choice(decimal_text(value / scale) + (f" {unit.name}" if unit else ""), value) for value in steps]


def decimal_text(value: Fraction) -> str:
    """Exactly: as a decimal if that ends, and else as a fraction."""
    digits = Context(prec=40)
    decimal = digits.divide(value.numerator, value.denominator).normalize(digits)
    return f"{decimal:f}" if Fraction(decimal) == value else str(value)


def _condition(entry: Entry, values: Values, fixed: Mapping[str, Number], varied: Sequence[str]) -> Condition:
    parts = re.split("([<>]=?|!=)", typed(entry.text()).replace("≠", "!="))
    if len(parts) < 3:
        raise entry.error(f"'{entry.text()}' is not a condition", "Write it with <, <=, >, >= or !=, like a < L.")
    sides = [substitute(values.read(entry.holding(part.strip()), None), fixed) for part in parts[::2]]
    for name in sorted({name for side in sides for name in side.symbols} - set(varied)):
        raise entry.error(f"{name} in '{entry.text()}' neither varies nor is given", choices(name, varied))
    links = zip(sides, parts[1::2], sides[1:])
    return Condition(tuple((left - right, _SIGNS[sign]) for left, sign, right in links), entry)
