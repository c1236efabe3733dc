"""Which symbols are angles, and what is known of their size."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from fractions import Fraction

from tutor.algebra.assumptions import Assumptions, Inequality
from tutor.algebra.functions import radians
from tutor.algebra.number import Number
from tutor.errors import ProblemError
from tutor.problem import keys
from tutor.problem.abbreviations import read_abbreviations
from tutor.problem.entry import Entry
from tutor.problem.tokens import FUNCTION, spelt
from tutor.problem.values import Values

_DRAWN = (50, 35, 65, 25)
"""In degrees."""
_NEARLY = Fraction(26, 25)
"""The checks move each value by a few per cent, which must not carry an angle into the next quadrant."""


def is_angle(direction: Entry) -> bool:
    return bool(re.search(keys.ANGLE, spelt(direction.text())))


def angle_symbols(top: Mapping[str, Entry], values: Values) -> set[str]:
    """They are sought first, since `given` and `assume` speak of them in degrees. Faults wait for the reading."""
    with suppress(ProblemError):
        read_abbreviations(top, values)
    for key, entry in top.items():
        for leaf in _leaves(entry) if key not in ("title", "statement", "vary") else ():
            with suppress(ProblemError):
                if leaf.key.lower() == "direction" and is_angle(leaf):
                    values.angle(leaf)
                elif FUNCTION.search(leaf.text()):
                    values.read(leaf, None)
    for _ in range(2):  # One that is given in terms of another, as in beta: 90 - alpha, makes that an angle too.
        for key, entry in top["given"].mapping("given: {L: 6}").items() if "given" in top else ():
            with suppress(ProblemError):
                if values.name(entry.holding(key), "") in values.angle_symbols:
                    values.angle(entry)
    return values.angle_symbols


def _leaves(entry: Entry) -> Iterator[Entry]:
    if isinstance(entry.value, list | dict):
        for part in entry.value.values() if isinstance(entry.value, dict) else entry.value:
            yield from _leaves(part)
    else:
        yield entry


def assume_quadrants(given: Mapping[str, tuple[Number, Entry]], values: Values) -> None:
    """The working in symbols takes an angle as acute, so it must know of one that is given as more."""
    for name, (value, entry) in given.items():
        if name not in values.angle_symbols or value.symbols:
            continue
        symbol, quadrant = Number.symbol(name), _quadrant(value, Assumptions())
        if quadrant > 3:
            raise entry.error(f"the angle {name} is over 360 degrees", "Give it in degrees, from 0 to 360.")
        if quadrant:
            values.can_order(radians(90 * quadrant), symbol, strict=True)
            values.can_order(symbol, radians(90 * quadrant + 90))


def _quadrant(angle: Number, assumptions: Assumptions) -> int:
    return sum(assumptions.sign(angle - radians(90 * n)) == 1 for n in range(1, 5))


def drawn_angles(
    names: list[str], known: Mapping[str, Fraction], assumptions: Assumptions
) -> tuple[dict[str, Fraction], Assumptions]:
    """A value for each, and the assumptions that keep it in its quadrant if others move it."""
    values, facts = {}, list(assumptions.facts)
    for index, name in enumerate(names):
        least = 90 * _quadrant(Number.symbol(name), assumptions)
        own, most = (radians(least + degrees) for degrees in (_DRAWN[index % len(_DRAWN)], 90))
        is_clear = name in known and known[name] * _NEARLY < most.at({})
        values[name] = known[name] if is_clear else own.at({}).limit_denominator(10**4)
        if any(name in fact.margin.symbols for fact in assumptions.facts):
            facts.append(Inequality(Number.symbol(name) * _NEARLY, most))
    return values, Assumptions(tuple(facts))
