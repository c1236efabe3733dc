"""What results tend to as a ratio of stiffnesses grows without bound, or vanishes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from tutor.algebra import forms
from tutor.algebra.calculus import limit
from tutor.algebra.number import Number
from tutor.mechanics.overhangs import skeleton_of
from tutor.methods.common.brevity import fits_line
from tutor.model.numbers import symbols_in
from tutor.notation.terms import Name, Value, evaluate
from tutor.solution.worksheet import Sheet

_MOST_RESULTS = 2


def say_limits(sheet: Sheet, ratio: Name, results: Iterable[Name], rigid_only: bool = False) -> None:
    """For the first few results that depend on the ratio, which is one of rigidities. Each name carries its value."""
    symbol = _rigidity_in(sheet, evaluate(ratio))
    if symbol is None:
        return
    chosen: dict[Number, Name] = {}
    for name in results:
        value = evaluate(name)
        if symbol in value.symbols and value not in chosen and -value not in chosen and len(chosen) < _MOST_RESULTS:
            chosen[value] = name
    rigid, limp = (_limits(sheet, list(chosen.values()), symbol, infinite) for infinite in (True, False))
    limp = [] if rigid_only else limp
    if rigid or limp:
        members = [member.name for member in skeleton_of(sheet.structure).members if symbol in member.EI.symbols]
        sheet.say("solving.limits", ratio=ratio, members=members, rigid=rigid, limp=limp)


def _rigidity_in(sheet: Sheet, ratio: Number) -> str | None:
    """A symbol to which the ratio is proportional, and which changes nothing but some members' rigidities."""
    structure = sheet.structure
    elsewhere = symbols_in(structure.joints) | sheet.problem.load_symbols
    own = (forms.name_of(letter) for letter, power in forms.letters(ratio) if power == 1)
    rigidities = symbols_in([member.EI for member in structure.members])
    return next((name for name in own if name in rigidities - elsewhere), None)


def _limits(sheet: Sheet, names: Sequence[Name], symbol: str, infinite: bool) -> list[tuple[Name, Value]]:
    found = ((name, limit(evaluate(name), symbol, infinite)) for name in names)
    return [(name, Value(value)) for name, value in found if value is not None and fits_line(sheet, value)]
