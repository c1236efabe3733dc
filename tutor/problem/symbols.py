"""What a file says about its symbols: `assume` and `given`."""

from __future__ import annotations

import re
from collections.abc import Mapping

from tutor.algebra import forms
from tutor.algebra.assumptions import Inequality
from tutor.algebra.functions import substitute
from tutor.algebra.number import Number
from tutor.errors import choices
from tutor.problem.entry import Entry
from tutor.problem.tokens import typed
from tutor.problem.trigonometry import angle_symbol
from tutor.problem.values import Values


def read_assumptions(entry: Entry, values: Values) -> list[tuple[Inequality, Entry]]:
    """Adds each stated order to what `values` assumes, and returns them with their lines."""
    stated = []
    for item in entry.items():
        parts = re.split("([<>]=?)", typed(item.text()))
        if len(parts) < 3:
            raise item.error(f"'{item.text()}' is not an inequality", "Write it like assume: [a < L].")
        written = [item.holding(part.strip()) for part in parts[::2]]
        sides = [values.read(side, None, 4) for side in written]
        if any(angle_symbol(term) in values.angle_symbols for side in sides for term in forms.terms(side)):
            sides = list(map(values.angle, written))
        for left, sign, right in zip(sides, parts[1::2], sides[1:]):
            fact = Inequality(*((left, right) if sign[0] == "<" else (right, left)), strict=len(sign) == 1)
            if values.assumptions.sign(fact.margin) in ((-1, 0) if fact.strict else (-1,)):
                remedy = "Correct it. Symbols are positive, and the other assumptions hold too."
                raise item.error(f"the assumption '{item.text()}' can never hold", remedy)
            if fact.margin.symbols:
                values.assumptions = values.assumptions.with_fact(fact)
                stated.append((fact, item))
    return stated


def read_given(entries: Mapping[str, Entry], values: Values) -> dict[str, tuple[Number, Entry]]:
    """The value of each symbol, with those given in terms of others worked out."""
    given: dict[str, Number] = {}
    source = {}
    for key, entry in entries.items():
        remedy = "Give values to single symbols, such as given: {L: 6, w_1: 10}."
        name = values.name(entry.holding(key, "a given symbol"), remedy)
        given[name], source[name] = (
            values.angle(entry) if name in values.angle_symbols else values.read(entry, None),
            entry,
        )
    for name, entry in source.items():
        if name in given[name].symbols:
            raise entry.error(f"the value of {name} refers to itself", "Give it a number.")
        try:
            given = {other: substitute(value, {name: given[name]}) for other, value in given.items()}
        except (ZeroDivisionError, ValueError):
            raise entry.error(f"with this {name}, another given value cannot be worked out", "Correct it.") from None
    for name, value in given.items():
        if values.assumptions.sign(value) == -1:
            remedy = "Give its size, and put the sign or the direction where the symbol is used."
            raise source[name].error(f"{name} is given as {source[name].text()}, but symbols are positive", remedy)
    return {name: (value, source[name]) for name, value in given.items()}


def check_given(given: Mapping[str, tuple[Number, Entry]], used: set[str], loads: frozenset[str]) -> None:
    mentioned = {name for _, entry in given.values() for name in re.findall(r"\w+", entry.text())}
    for name, (value, entry) in given.items():
        if name not in used and not any(name in word for word in mentioned if not word.isdigit()):
            remedy = choices(name, sorted(used)) if used else "Remove it: the problem is in numbers already."
            raise entry.error(f"{name} is given a value, but the problem has no such symbol", remedy)
        if not value and name not in loads:
            remedy = "Only a load may be given as 0. Write the 0 in place of the symbol instead."
            raise entry.error(f"{name} is given as 0, but symbols are positive", remedy)
