"""Boxes and text as LaTeX that pdflatex, KaTeX and GitHub all take."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from tutor.notation.alphabet import COMMANDS
from tutor.notation.boxes import Atom, Box, Enclosed, Fraction, Grid, Row, Scripts, is_tall

_SPACES = {"thin": r"\,", "word": "\\ ", "quad": r"\quad "}
_MARKS = {"*": r"\ast ", "-": r"\text{-}", "_": r"\_", "−": "-", "°": r"^{\circ}"}
_ESCAPES = {c: "\\" + c for c in "#$%&{}"} | {
    "\\": r"\textbackslash{}", "_": r"\textunderscore{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': "''", "`": r"\textasciigrave{}",
    "[": "{[}", "]": "{]}", "–": "--", "—": "---", "‘": "`", "’": "'", "“": "``", "”": "''", "…": r"\dots{}",
    "−": "$-$", "\u00a0": "~", "⁴": "$^4$",
}  # fmt: skip
_KNOWN_TO_PDFLATEX = "ßæÆœŒøØłŁıç°²³·§£€µ½¼¾¿¡"
_ACCENTS = {"\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u", "\u0307": ".",
            "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0327": "c", "\u0323": "d"}  # fmt: skip


def maths(row: Row) -> str:
    text = "".join(map(_box, row)).strip()
    return re.sub(" {2,}", " ", text) if "  " in text else text


def _box(box: Box) -> str:
    if isinstance(box, Atom):
        return _atom(box)
    if isinstance(box, Scripts):
        scripts = (f"{mark}{{{maths(row)}}}" for mark, row in (("_", box.sub), ("^", box.sup)) if row)
        return maths(box.base) + "".join(scripts)
    if isinstance(box, Fraction):
        above, below = ((r"\displaystyle " if is_tall(row) else "") + maths(row) for row in box)
        return rf"\frac{{{above}}}{{{below}}}"
    if isinstance(box, Enclosed):
        inner = maths(box.inner)
        if box.by == "brackets":
            return rf"\left({inner}\right)" if is_tall(box.inner) else f"({inner})"
        return {"root": r"\sqrt", "frame": r"\boxed", "bar": r"\bar"}[box.by] + f"{{{inner}}}"
    return _grid(box)


def _grid(grid: Grid) -> str:
    tall = any(is_tall(cell) for row in grid.rows for cell in row)
    style = r"\displaystyle " if tall else ""
    body = (r" \\[9pt] " if tall else r" \\ ").join(
        " & ".join(f"{style}{{}}{maths(c)}" if not grid.brackets else style + maths(c) for c in row)
        for row in grid.rows
    )
    return (
        rf"\begin{{bmatrix}} {body} \end{{bmatrix}}" if grid.brackets else rf"\begin{{array}}{{l}} {body} \end{{array}}"
    )


@lru_cache(maxsize=4096)
def _atom(atom: Atom) -> str:
    if atom.kind == "space":
        return _SPACES[atom.text]
    if atom.kind == "text":
        return rf"\text{{{escape(atom.text)}}}"
    if atom.kind in ("function", "tall"):
        return {"[": r"\biggl[", "]": r"\biggr]"}.get(atom.text, f"\\{atom.text} ")
    text = "".join(_MARKS.get(c) or (f"\\{COMMANDS[c]} " if c in COMMANDS else c) for c in atom.text)
    return f" {text} " if atom.kind in ("operator", "relation") else text


def escape(text: str) -> str:
    """A character that pdflatex has no glyph for is shown by its code, since it would stop the run."""
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def _character(c: str) -> str:
    if c in _ESCAPES:
        return _ESCAPES[c]
    if (c.isascii() and c.isprintable()) or c in _KNOWN_TO_PDFLATEX:
        return c
    if c in COMMANDS:
        return f"$\\{COMMANDS[c]}$"
    base, *accents = list(unicodedata.normalize("NFD", c))
    if base.isascii() and len(accents) == 1 and accents[0] in _ACCENTS:
        return f"\\{_ACCENTS[accents[0]]}{{{base}}}"
    return " " if c.isspace() else f"{{[}}U+{ord(c):04X}{{]}}"
