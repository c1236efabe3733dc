"""Which symbols are angles, and what is known of their size."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import partial
from math import acos, degrees

from tutor.algebra.assumptions import Assumptions, Inequality
from tutor.algebra.functions import radians
from tutor.algebra.number import Number
from tutor.errors import ProblemError
from tutor.model.structure import Structure
from tutor.problem import keys
from tutor.problem.abbreviations import read_abbreviations
from tutor.problem.entry import Entry
from tutor.problem.tokens import FUNCTION, spelt
from tutor.problem.values import Values

_DRAWN = (55, 35, 65, 25, 50, 40)
"""In degrees. No angle is drawn at 45, where it could be taken for its complement."""
_LEG, _RAFTER = 55, 25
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


def _oddness(structure: Structure, name: str, size: int) -> float:
    """How far from the usual slope this many degrees would put the first member that the angle turns."""
    element = next((own for own in structure.element.values() if own.along.x.symbols == {name}), None)
    if element is None:
        return 0
    slope = degrees(acos(min(1.0, abs(float(element.along.x.at({name: radians(size).at({})}))))))
    is_rafter = element in structure.members and structure.supports.keys().isdisjoint(element.start)
    return abs(slope - (_RAFTER if is_rafter else _LEG))


def drawn_angles(
    structure: Structure, names: list[str], known: Mapping[str, Fraction], assumptions: Assumptions
) -> tuple[dict[str, Fraction], Assumptions]:
    """A value for each, and the assumptions that keep it in its quadrant if others move it."""
    values, facts, unused = {}, list(assumptions.facts), list(_DRAWN)
    for name in names:
        size = min(unused or _DRAWN, key=partial(_oddness, structure, name))
        unused = [other for other in unused if other != size]
        least = 90 * _quadrant(Number.symbol(name), assumptions)
        own, most = (radians(least + more) for more in (size, 90))
        is_clear = name in known and known[name] * _NEARLY < most.at({})
        values[name] = known[name] if is_clear else own.at({}).limit_denominator(10**4)
        if any(name in fact.margin.symbols for fact in assumptions.facts):
            facts.append(Inequality(Number.symbol(name) * _NEARLY, most))
    return values, Assumptions(tuple(facts))
