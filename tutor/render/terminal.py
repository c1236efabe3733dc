"""Wording and mathematics as plain text, written as a student would type them."""

from __future__ import annotations

import re
from itertools import count, groupby

from tutor.notation.boxes import Atom, Box, Enclosed, Grid, Row
from tutor.notation.inline import runs
from tutor.notation.numerals import Style
from tutor.notation.terms import Term
from tutor.render import document
from tutor.render.compose import parts_of
from tutor.render.templates import Templates
from tutor.render.wording import Spans, spans_of
from tutor.solution import blocks
from tutor.solution.blocks import Text

_MARKS = {-1: "_", 0: "", 1: "^"}


def maths(row: Row) -> str:
    parts = []
    for is_grid, boxes in groupby(row, lambda box: isinstance(box, Grid)):
        own = tuple(boxes)
        parts += [_grid(box) for box in own if isinstance(box, Grid)] if is_grid else [_line(own)]
    return " ".join(" ".join(parts).split())


def _grid(grid: Grid) -> str:
    rows = [", ".join(map(maths, row)) for row in grid.rows]
    return f"[{'; '.join(rows)}]" if grid.brackets else " ".join(rows)


def _line(row: Row) -> str:
    text, before = "", 0
    row = tuple(part for box in row for part in _with_bar_spelt(box))
    for level, group in groupby(runs(row), lambda run: run.level):
        own = "".join(run.text for run in group)
        apart = before and not level and re.match(r"\w", own)
        text, before = text + " " * bool(apart) + (_MARKS[level] if own.strip("′") else "") + own, level
    return text


def _with_bar_spelt(box: Box) -> Row:
    return (*box.inner, Atom("mark", "bar")) if isinstance(box, Enclosed) and box.by == "bar" else (box,)


def plain_text(spans: Spans) -> str:
    return "".join(span.text or maths(span.maths) for span in spans)


def in_words(passage: Text | Term | str, style: Style | None = None) -> str:
    return plain_text(spans_of(passage, style or Style(), Templates()))


def block_text(block: blocks.Block, style: Style) -> str:
    """Any block but a figure."""
    return "\n".join(map(_part, parts_of(block, style, "full", Templates(), count())))


def _part(part: document.Block) -> str:
    if isinstance(part, document.Equations):
        lines: list[str] = []
        for line in part.lines:
            before = lines.pop() + " " if line.continued else "    "
            after = f"   [{plain_text(line.note)}]" if line.note else ""
            lines.append(before + maths(line.left + line.right) + after + (f"   ({line.tag})" if line.tag else ""))
        return "\n".join(lines)
    if isinstance(part, document.Table):
        groups = [cell for heading, span in part.groups for cell in [heading] + [[]] * (span - 1)]
        rows = [list(map(plain_text, row)) for row in (groups, part.head, *part.rows) if row]
        widths = [max(map(len, column)) for column in zip(*rows)]
        return "\n".join("    " + "  ".join([r[0].ljust(widths[0]), *map(str.rjust, r[1:], widths[1:])]) for r in rows)
    return plain_text(part.text if isinstance(part, document.Paragraph) else part.caption)
