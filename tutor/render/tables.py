"""Fitting tables and matrices to the page."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from tutor.notation.boxes import EQUALS, THIN, Row, width
from tutor.notation.breaking import stacked
from tutor.notation.layout import lay_out
from tutor.notation.numerals import Style
from tutor.notation.spelling import spell
from tutor.notation.terms import Matrix, Term
from tutor.render.document import DENSE_GAP, ROOM, Equations, Line, Table, column_gap
from tutor.render.equations import spans_width
from tutor.render.wording import Span, Spans
from tutor.solution.blocks import System

_DENSE_ROOM = 52.0
"""In the ems of a dense table's smaller type."""


def split_table(
    head: list[Spans], rows: list[list[Spans]], groups: Sequence[Spans] = (), rules: Collection[int] = ()
) -> list[Table]:
    """As many tables as it takes, each repeating the first column. A cell too wide for any is broken into lines."""
    first, gap = max(spans_width(row[0]) for row in (head, *rows)), column_gap(rows)
    widest = ROOM - first - 2 * gap
    rows = [[[s._replace(maths=stacked(s.maths, widest)) for s in cell] for cell in row] for row in rows]
    widths = [max(map(spans_width, column)) for column in zip(head, *rows)]
    runs = [list(run) for _, run in groupby(range(1, len(head)), lambda i: groups[i] if groups else i)]
    plain = _packed(runs, [w + gap for w in widths], ROOM - first - gap)
    dense = _packed(runs, [w + DENSE_GAP for w in widths], _DENSE_ROOM - first - DENSE_GAP)
    parts = min(plain, dense, key=len) if gap == column_gap([]) else plain
    return [replace(_part(head, rows, groups, rules, own, len(parts) > 1), is_dense=parts is dense) for own in parts]


def _packed(runs: list[list[int]], widths: list[float], room: float) -> list[list[int]]:
    """The columns of each part: as few parts as will do, and as even as they can be. A run that fits stays whole."""
    units = [unit for run in runs for unit in ([run] if sum(widths[i] for i in run) <= room else [[i] for i in run])]

    def within(limit: float) -> list[list[int]]:
        parts: list[list[int]] = [[]]
        for columns in units:
            if parts[-1] and sum(widths[i] for i in parts[-1] + columns) > limit:
                parts.append([])
            parts[-1] += columns
        return parts

    fewest = within(room)
    trials = (within(room * share / 20) for share in range(10, 20) if len(fewest) > 1)
    return next((parts for parts in trials if len(parts) == len(fewest)), fewest)


def _part(
    head: list[Spans],
    rows: list[list[Spans]],
    groups: Sequence[Spans],
    rules: Collection[int],
    columns: list[int],
    drop_empty: bool,
) -> Table:
    kept = [n for n, row in enumerate(rows) if not drop_empty or any(any(s) for i in columns for s in row[i])]
    above = [(heading, len(list(run))) for heading, run in groupby(groups[i] for i in columns)] if groups else []
    return Table(
        [head[i] for i in (0, *columns)],
        [[rows[n][i] for i in (0, *columns)] for n in kept],
        [(groups[0], 1), *above] if groups else (),
        frozenset(place for place, (a, b) in enumerate(pairwise(kept), 1) if any(a < rule <= b for rule in rules)),
    )


def set_system(system: System, style: Style, headings: tuple[Spans, Spans]) -> list[Equations | Table]:
    """A matrix equation if it fits on one line or two, and otherwise a table of its coefficients."""

    def row(term: Term) -> Row:
        return lay_out(spell(term, style))

    count = len(system.unknowns)
    matrix = row(Matrix(tuple(entry for entries in system.matrix for entry in entries), count))
    left = (*((*row(system.factor), THIN) if system.factor else ()), *matrix, *row(Matrix(system.unknowns, 1)))
    right = (EQUALS, *row(Matrix(system.right, 1)))
    if width(left + right) <= ROOM:
        return [Equations([Line((), left + right)])]
    if max(width(left), width(right)) <= ROOM:
        return [Equations([Line((), left), Line((), right, continued=True)])]
    unknowns = (system.factor * unknown if system.factor else unknown for unknown in system.unknowns)
    head = [headings[0], *([Span(maths=row(unknown))] for unknown in unknowns), headings[1]]
    body = [
        [[Span(str(number))], *([Span(maths=row(entry))] for entry in (*entries, constant))]
        for number, (entries, constant) in enumerate(zip(system.matrix, system.right), 1)
    ]
    return list(split_table(head, body))
