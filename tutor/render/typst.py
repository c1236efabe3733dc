"""Boxes and text as Typst, and Typst as PDF."""

from __future__ import annotations

import json
from typing import Any

from tutor.notation.boxes import Atom, Box, Enclosed, Fraction, Row, Scripts, is_tall

_SPACES = {"thin": "thin", "word": "#h(0.25em);", "quad": "quad"}
_NEARLY_EMPTY = 0.35
"""Of the height of a page."""


def string(text: str) -> str:
    """A string literal, which Typst prints as it is."""
    return '"' + "".join(c if c.isprintable() and c not in '"\\' else f"\\u{{{ord(c):x}}}" for c in text) + '"'


def maths(row: Row) -> str:
    return " ".join(map(_box, row))


def _box(box: Box) -> str:
    if isinstance(box, Atom):
        return _atom(box)
    if isinstance(box, Scripts):
        scripts = (f", {place}: {maths(row)}" for place, row in (("br", box.sub), ("tr", box.sup)) if row)
        return f"attach({maths(box.base)}{''.join(scripts)})"
    if isinstance(box, Fraction):
        above, below = (f"display({maths(row)})" if is_tall(row) else maths(row) for row in box)
        return f"frac({above}, {below})"
    if isinstance(box, Enclosed):
        inner = maths(box.inner)
        if box.by == "brackets":
            return f"lr(( {inner} ))" if is_tall(box.inner) else rf"\( {inner} \)"
        return {"root": "sqrt", "frame": "framed", "bar": "macron"}[box.by] + f"({inner})"
    cells = "; ".join(", ".join(f"display({maths(cell)})" for cell in row) for row in box.rows)
    shape = 'delim: "[", column-gap: #1em' if box.brackets else "delim: #none, align: #left"
    return f"mat({shape}, row-gap: #0.45em, {cells})"


def _atom(atom: Atom) -> str:
    if atom.kind == "space":
        return _SPACES[atom.text]
    if atom.kind == "text":
        return f"#text({string(atom.text)});"
    if atom.kind == "tall":
        return f"lr(\\{atom.text}, size: #2.3em)"
    if atom.kind in ("number", "function"):
        return atom.text
    if atom.text == "-":
        return 'class("normal", hyph)'
    text = " ".join("prime" if c == "'" else "\\" + c if c.isascii() and not c.isalnum() else c for c in atom.text)
    classes = {"operator": "binary", "sign": "normal", "relation": "relation"}
    if atom.text in "⊥∥↑↓←→/" and atom.kind == "mark":
        return f'class("normal", {text})'
    return f'class("{classes[atom.kind]}", {text})' if atom.kind in classes else text


def to_pdf(source: str, system_fonts: bool = False) -> bytes:
    """With no date and, unless a letter needs the machine's, its own fonts: one solution is always the same bytes.

    A layout that closes by saying where it ends is set closer, if that spares a last page of a few lines.
    """
    import typst

    def settings(closeness: int) -> dict[str, Any]:
        return {"ignore_system_fonts": not system_fonts, "sys_inputs": {"closeness": str(closeness)}}

    def end(closeness: int) -> list[float]:
        place: list[float] = json.loads(typst.query(source.encode(), "<end>", "value", True, **settings(closeness)))
        return place

    pages, share = end(0) if source.rstrip().endswith("<end>]") else (1, 1.0)
    closer = (closeness for closeness in (1, 2) if pages > 1 and share < _NEARLY_EMPTY and end(closeness)[0] < pages)
    pdf = typst.compile(source.encode(), timestamp=0, pdf_tags=False, **settings(next(closer, 0)))
    assert isinstance(pdf, bytes)
    return pdf
