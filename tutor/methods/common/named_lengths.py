"""The names that a lecturer gives to lengths and loads in symbols: b = L - a, a sloping length s, a resultant W."""

from __future__ import annotations

from collections.abc import Iterable

from tutor.algebra import forms
from tutor.algebra.number import Number
from tutor.mechanics.parts import parts_of
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Name
from tutor.solution.blocks import Equation
from tutor.solution.worksheet import Sheet

_MOST_NAMES = 4
"""Of one kind. More would be harder to remember than what they stand for."""


def new_names(sheet: Sheet, letters: str, values: Iterable[Number]) -> dict[Number, Name]:
    """One letter for all that have no name yet, numbered if they are several. A multiple of another needs none."""
    known, new = [own.value for own in sheet.style.names], list[Number]()
    for value in values:
        if all((value / other).symbols for other in (*known, *new)):
            new.append(value)
    taken = {symbol_name(symbol).letter for symbol in sheet.problem.symbols}
    taken |= {own.name.letter for own in sheet.style.names}
    letter = next((letter for letter in letters if letter not in taken), None)
    if letter is None or len(new) > _MOST_NAMES:
        return {}
    return {value: Name(letter, str(i) * (len(new) > 1)) for i, value in enumerate(new, 1)}


def _is_difference(length: Number) -> bool:
    return bool(length.symbols and forms.positive_part(-length)) and not forms.is_one_term(length)


def name_distances(sheet: Sheet) -> None:
    """From loads to the ends of their members; and the length, resultant and centroid of a load between them."""
    loads = [(member.length, part) for member in sheet.structure.members for part in parts_of(member)]
    inner = [p for length, p in loads if p.kind == "uniform" and p.start and p.stop != length]
    inner = [part for part in inner if part.centroid.symbols and not forms.is_one_term(part.centroid)]
    others = [(length, part) for length, part in loads if part not in inner and not forms.has_root(length)]
    lines: list[Equation] = []

    def define(letters: str, values: Iterable[Number]) -> list[Equation]:
        return [sheet.let(name, value) for value, name in new_names(sheet, letters, values).items()]

    lines += define("acde", filter(_is_difference, (part.start for _, part in others)))
    rests = (length - (part.start if part.stop == length else part.stop) for length, part in others)
    lines += define("bcde", filter(_is_difference, rests))
    lines += define("cde", filter(_is_difference, (part.extent for part in inner)))
    resultants = define("WQ", (part.resultant(part.direction) for part in inner))
    centroids = define("deg", (part.centroid for part in inner))
    remainders = define("egu", (length - part.centroid for length, part in loads if part in inner))
    if lines or resultants or centroids:
        groups = (lines, resultants, centroids, remainders)
        sheet.say_let("data.names", [line for group in groups for line in group], counts=list(map(len, groups)))
