"""Mathematics on one line, as runs of text, for the labels of figures."""

from __future__ import annotations

from typing import NamedTuple

from tutor.notation.boxes import Atom, Box, Enclosed, Fraction, Row, Scripts


class Run(NamedTuple):
    text: str
    italic: bool = False
    level: int = 0
    """1 for a superscript, -1 for a subscript."""


def runs(row: Row, level: int = 0) -> list[Run]:
    found: list[Run] = []
    for index, box in enumerate(row):
        own = _runs(box, level)
        following = row[index + 1] if index + 1 < len(row) else None
        spaced = isinstance(following, Atom) and following.kind in ("operator", "relation", "space")
        before = row[index - 1] if index else None
        two_signs = isinstance(before, Atom) and before.kind in ("operator", "sign") and own[0].text == "−"
        is_angle = isinstance(before, Atom) and before.kind == "function"
        if not index and own:
            own = [own[0]._replace(text=own[0].text.lstrip("\u2009")), *own[1:]]
        if isinstance(box, Fraction) and (two_signs or is_angle or (following and not spaced)):
            own = [Run("("), *own, Run(")")]
        found += own
    return found


def _runs(box: Box, level: int) -> list[Run]:
    if isinstance(box, Atom):
        text = " " if box.kind == "space" else f" {box.text} " if box.kind in ("operator", "relation") else box.text
        text = f"\u2009{text}\u2009" if box.kind == "function" else text
        return [Run(text, box.kind == "letter" and not "Α" <= text <= "Ω", level)]
    if isinstance(box, Scripts):
        return runs(box.base, level) + runs(box.sub, -1) + runs(box.sup, 1)
    if isinstance(box, Fraction):
        above = _grouped(box.above, any(isinstance(b, Atom) and b.kind == "operator" for b in box.above), level)
        is_call = isinstance(box.below[0], Atom) and box.below[0].kind == "function"
        return [*above, Run("/", level=level), *_grouped(box.below, len(box.below) > 1 + is_call, level)]
    if isinstance(box, Enclosed):
        if box.by == "root":
            return [Run("√", level=level), *_grouped(box.inner, len(box.inner) > 1, level)]
        return _grouped(box.inner, box.by == "brackets", level)
    if box.brackets:
        raise TypeError("a matrix cannot be a label")
    return [run for (line,) in box.rows for run in runs(line, level)]


def _grouped(row: Row, brackets: bool, level: int) -> list[Run]:
    return [Run("(", level=level), *runs(row, level), Run(")", level=level)] if brackets else runs(row, level)
