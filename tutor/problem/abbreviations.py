"""`let`: the user's own names for what recurs."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from tutor.algebra.number import Number
from tutor.errors import choices
from tutor.problem.entry import Entry
from tutor.problem.values import Values

_EXAMPLE = "let: {b: L - a}"
_TAKEN = {
    "x": "the distance along a member",
    "Mp": "the plastic moment",
    "fy": "the yield stress",
    "E": "Young's modulus",
    "I": "the second moment of area",
    "EI": "the flexural rigidity",
    "EA": "the axial rigidity",
}


def read_abbreviations(top: Mapping[str, Entry], values: Values) -> dict[str, Entry]:
    """From here on, `values` reads each name as what it stands for. Returns the entry of each."""
    entries: dict[str, Entry] = {}
    written = top["let"].mapping(_EXAMPLE) if "let" in top else {}
    for key, entry in written.items():
        name = Values(values.units).name(
            entry.holding(key, "the name of an abbreviation"), f"Write it like {_EXAMPLE}."
        )
        if name in _TAKEN:
            raise entry.error(f"{name} cannot be an abbreviation: it is {_TAKEN[name]}", "Choose another letter.")
        name = values.spelling(name)
        if name in entries:
            raise entry.error(f"{name} is defined twice under 'let'", "Keep one of them.")
        value = values.read(entry, None)
        if any(name in other.symbols for other in (value, *values.abbreviations.values())):
            remedy = f"Choose another letter. An abbreviation may use the symbols, and the names above it: {_EXAMPLE}."
            raise entry.error(f"{name} is both an abbreviation and a symbol of the problem", remedy)
        values.abbreviations[name], entries[name] = value, entry
    return entries


def check_abbreviations(entries: Mapping[str, Entry], meanings: Mapping[str, Number], used: Collection[str]) -> None:
    for name, entry in entries.items():
        if name in used:
            raise entry.error(f"{name} is both an abbreviation and a symbol of the problem", "Choose another letter.")
        if not meanings[name].symbols:
            remedy = f"Put it under given, as in given: {{{name}: {entry.text()}}}."
            raise entry.error(f"{name} stands for a number, and 'let' names expressions in symbols", remedy)
        for symbol in sorted(meanings[name].symbols.difference(used)):
            remedy = choices(symbol, sorted(used)) if used else "Remove it: the problem is in numbers."
            raise entry.error(f"{name} is defined by {symbol}, but the problem has no such symbol", remedy)
