"""Units and options."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from tutor.model.problem import Options
from tutor.model.units import METRES, NEWTONS, PLAIN, Units
from tutor.problem import keys
from tutor.problem.entry import Entry
from tutor.problem.tokens import spelt
from tutor.problem.unit_names import FORCE_SPELLINGS
from tutor.problem.values import Values


def read_units(entry: Entry, default: Units) -> Units:
    fields = entry.fields(keys.UNITS)
    force = fields["force"].keyword(NEWTONS, FORCE_SPELLINGS) if "force" in fields else default.force
    return Units(force, fields["length"].keyword(METRES) if "length" in fields else default.length)


def read_names(entry: Entry) -> tuple[str, ...]:
    return tuple(spelt(item.text()) for item in entry.items())


def read_fraction(entry: Entry, least: str, most: str) -> Fraction:
    """A plain number, or a percentage."""
    text = entry.text()
    value = Values(Units()).read(entry.holding(text.removesuffix("%")), PLAIN).rational
    if value is not None and text.endswith("%"):
        value /= 100
    if value is None or not Fraction(least) <= value <= Fraction(most):
        percentage = f", or a percentage up to {float(most):.0%}" * (Fraction(most) < 1)
        raise entry.error(f"'{entry.key}' is {text}", f"Give a number from {least} to {most}{percentage}.")
    return value


READERS: dict[str, Callable[[Entry], Any]] = {
    "freedoms": read_names,
    "decimals": lambda entry: entry.whole(0, 12),
    "time_limit": lambda entry: float(read_fraction(entry, "0.01", "1000000")),
    "cycles": lambda entry: entry.whole(1, 200),
    "tolerance": lambda entry: read_fraction(entry, "1e-9", "0.2"),
    "inflection": lambda entry: read_fraction(entry, "0", "0.45"),
    "floors": lambda entry: tuple(item.whole(1, 999) for item in entry.items()),
    "redundants": read_names,
}
"""For the options that are neither a flag nor one of a few words."""


def _option(entry: Entry) -> Any:
    if entry.key in READERS:
        return READERS[entry.key](entry)
    return entry.keyword(keys.OPTIONS.words(entry.key)) if "enum" in keys.OPTIONS.known[entry.key] else entry.flag()


def read_options(entry: Entry) -> Options:
    options = Options(**{name: _option(field) for name, field in entry.fields(keys.OPTIONS).items()})
    if options.exact and options.decimals is not None:
        raise entry.error("'exact' asks for fractions, and 'decimals' for decimals", "Keep one of them.")
    return options
