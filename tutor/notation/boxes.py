"""Mathematics laid out as boxes: what every output format prints, and what line breaking measures."""

from __future__ import annotations

from functools import lru_cache
from typing import Literal, NamedTuple

Kind = Literal["number", "letter", "text", "operator", "relation", "sign", "mark", "space", "function", "tall"]
"""A `tall` atom is a bracket round fractions, whose partner may be on another line."""


class Atom(NamedTuple):
    kind: Kind
    text: str


class Scripts(NamedTuple):
    base: Row
    sub: Row = ()
    sup: Row = ()


class Fraction(NamedTuple):
    above: Row
    below: Row


class Enclosed(NamedTuple):
    by: Literal["brackets", "root", "frame", "bar"]
    inner: Row


class Grid(NamedTuple):
    """A matrix, or without brackets a stack of lines set flush left."""

    rows: tuple[tuple[Row, ...], ...]
    brackets: bool = True


Box = Atom | Scripts | Fraction | Enclosed | Grid
Row = tuple[Box, ...]

THIN = Atom("space", "thin")
WORD = Atom("space", "word")
QUAD = Atom("space", "quad")
EQUALS = Atom("relation", "=")
TIMES = Atom("operator", "×")

SPACES = {"thin": 0.17, "word": 0.33, "quad": 1.0}
_NARROW = {".": 0.28, ",": 0.45, "(": 0.39, ")": 0.39, "[": 0.28, "]": 0.28, "-": 0.33, "'": 0.28, "/": 0.5, " ": 0.33}
_WIDE = {"M": 1.08, "W": 1.08, "m": 0.88, "w": 0.74, "N": 0.91, "I": 0.52, "→": 1.0, "←": 1.0}


def width(row: Row) -> float:
    """In ems of Computer Modern, erring on the wide side."""
    return sum(map(_width, row))


def _width(box: Box) -> float:
    if isinstance(box, Atom):
        return _atom_width(box)
    if isinstance(box, Scripts):
        return _scripts_width(box)
    if isinstance(box, Fraction):
        return max(width(box.above), width(box.below)) + 0.3
    if isinstance(box, Enclosed):
        brackets = 1.8 if is_tall(box.inner) else 1.0
        return width(box.inner) + {"brackets": brackets, "root": 1.0, "frame": 0.8, "bar": 0}[box.by]
    columns = [max(width(cell) for cell in column) for column in zip(*box.rows)]
    return sum(columns) + len(columns) + (0.5 if box.brackets else 0)


@lru_cache(maxsize=4096)
def _atom_width(atom: Atom) -> float:
    if atom.kind == "space":
        return SPACES[atom.text]
    own = sum(
        _NARROW.get(c) or _WIDE.get(c) or (0.5 if c.isdigit() else 0.55 if c.islower() else 0.8) for c in atom.text
    )
    return own + {"operator": 0.45, "relation": 0.56, "function": 0.34, "tall": 0.4}.get(atom.kind, 0)


@lru_cache(maxsize=4096)
def _scripts_width(box: Scripts) -> float:
    return width(box.base) + 0.76 * max(width(box.sub), width(box.sup)) + 0.05


def is_tall(row: Row) -> bool:
    return any(_is_tall(box) for box in row if not isinstance(box, Atom))


def _is_tall(box: Box) -> bool:
    return is_tall(box.inner) if isinstance(box, Enclosed) else not isinstance(box, Scripts) or is_tall(box.base)
