"""Boxes as MathML, which browsers show without scripts."""

from __future__ import annotations

from html import escape

from tutor.notation.boxes import SPACES, Atom, Box, Enclosed, Fraction, Row, Scripts, is_tall


def maths(row: Row, display: bool = False) -> str:
    style = ' displaystyle="true"' if display else ""
    return f"<math{style}>{_row(row)}</math>"


def _row(row: Row) -> str:
    return f"<mrow>{''.join(map(_box, row))}</mrow>"


def _box(box: Box) -> str:
    if isinstance(box, Atom):
        return _atom(box)
    if isinstance(box, Scripts):
        tag = "msubsup" if box.sub and box.sup else "msub" if box.sub else "msup"
        return f"<{tag}>{''.join(_row(row) for row in box if row)}</{tag}>"
    if isinstance(box, Fraction):
        parts = (f'<mstyle displaystyle="true">{_row(row)}</mstyle>' if is_tall(row) else _row(row) for row in box)
        return f"<mfrac>{''.join(parts)}</mfrac>"
    if isinstance(box, Enclosed):
        inner = _row(box.inner)
        stretchy = f' stretchy="{str(is_tall(box.inner)).lower()}"'
        return {
            "brackets": f"<mrow><mo{stretchy}>(</mo>{inner}<mo{stretchy}>)</mo></mrow>",
            "root": f"<msqrt>{inner}</msqrt>",
            "frame": f'<mrow class="framed">{inner}</mrow>',
            "bar": f'<mover accent="true">{inner}<mo>¯</mo></mover>',
        }[box.by]
    # A matrix's brackets are drawn by the style sheet, as they stretch only where a mathematics font is installed.
    rows = "".join(f"<mtr>{''.join(f'<mtd>{_row(cell)}</mtd>' for cell in row)}</mtr>" for row in box.rows)
    return f'<mtable displaystyle="true" class="{"matrix" if box.brackets else "stack"}">{rows}</mtable>'


def _atom(atom: Atom) -> str:
    text = escape(atom.text)
    if atom.kind == "space":
        return f'<mspace width="{SPACES[atom.text]}em"></mspace>'
    if atom.kind == "function":
        return f'<mo form="prefix" movablelimits="false" lspace="0.17em" rspace="0.17em">{text}</mo>'
    if atom.kind == "tall":
        return f'<mo stretchy="true" symmetric="true" minsize="2.3em" maxsize="2.3em">{text}</mo>'
    if atom.kind == "letter":
        return "".join(
            f'<mi mathvariant="normal">{c}</mi>' if "Α" <= c <= "Ω" else f"<mi>{escape(c)}</mi>" for c in atom.text
        )
    if atom.kind in ("number", "text"):
        return f"<mn>{text}</mn>" if atom.kind == "number" else f"<mtext>{text}</mtext>"
    if atom.kind in ("operator", "relation"):
        return f'<mo form="infix">{text}</mo>'
    return f'<mo stretchy="false" lspace="0" rspace="0">{text}</mo>'
