"""Choosing a letter that the problem does not use for something else."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from tutor.notation.spelling import symbol_name


def free_letter(symbols: Iterable[str], letters: Sequence[str], subs: Sequence[str] | None = None) -> str:
    """The first that no symbol prints as, with one of these subscripts or, if none are named, with any."""
    used = {name.letter for name in map(symbol_name, symbols) if subs is None or name.sub in subs}
    last_resort = letters[0] if subs else f"{letters[-1]}_0"
    return next((letter for letter in letters if symbol_name(letter).letter not in used), last_resort)
