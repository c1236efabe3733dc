"""A distribution with a row for each end, for a frame that has too many ends to go across the page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import chain
from math import ceil
from typing import Any

from tutor.methods.displacement.iterative.tables import EndRow, fits_on_its_side, heading, table_of_ends
from tutor.methods.displacement.moment_distribution.plan import ROWS, Worked
from tutor.methods.displacement.moment_distribution.table import Row, Table
from tutor.model.structure import End
from tutor.notation.terms import Term
from tutor.solution.blocks import Text
from tutor.solution.worksheet import Sheet

Cells = Sequence[tuple[Row[Any], Mapping[End, Term]]]


def row_label(kind: str, **fields: object) -> Text:
    blank = {"kind": kind, "place": "", "unit": None, "several": False, "name": None}
    return Text("moment-distribution.label", **blank | fields)


def on_its_side(
    sheet: Sheet, worked: Worked, ends: Sequence[End], first: list[EndRow], cells: Cells
) -> tuple[list[EndRow], list[EndRow]]:
    """The columns before the cycles, and the cycles, of the table that has the totals.

    Earlier cycles that it has no room for are shown here. Their table ends in a subtotal, which the next starts from.
    """
    table: Table[Any] = worked.table
    columns = _cycle_columns(table, cells)

    def summed(last: int) -> EndRow:
        done = [row.entries for row in table.rows if row.cycle <= last]
        sums: dict[End, Any] = {end: sum((own[end] for own in done if end in own), table.zero) for end in ends}
        return EndRow(row_label("subtotal"), {end: worked.cell(n) for end, n in sums.items()})

    def with_sums(cycles: Sequence[int]) -> list[EndRow]:
        return [*first, *chain(*(columns[cycle] for cycle in cycles)), summed(cycles[-1])]

    left = list(columns)
    while worked.scale and left[1:] and not fits_on_its_side(sheet, with_sums(left)):
        most = next((n for n in range(len(left) - 1, 1, -1) if fits_on_its_side(sheet, with_sums(left[:n]))), 1)
        count = min(most, ceil(len(left) / 2))
        shown, left = with_sums(left[:count]), left[count:]
        table_of_ends(sheet, ends, shown, across=False)
        first = [first[0], shown[-1]]
    return first, list(chain(*(columns[cycle] for cycle in left)))


def _cycle_columns(table: Table[Any], cells: Cells) -> dict[int, list[EndRow]]:
    """Each cycle's balances, and beside them its carry-overs."""
    place_of = {end: node.place for node in table.scheme.joints.free for end in node.ends}
    merged: dict[tuple[int, str], dict[End, Term]] = {}
    for row, written in cells:
        for end, cell in written.items() if row.kind not in ROWS else ():
            kind = "carry" if row.place and place_of.get(end) != row.place else row.kind
            merged.setdefault((row.cycle, kind), {})[end] = cell
    columns: dict[int, list[EndRow]] = {}
    for cycle, kind in sorted(merged, key=lambda key: (key[0], key[1] == "carry")):
        group = heading("cycle", cycle) if cycle else heading("pinned ends")
        columns.setdefault(cycle, []).append(EndRow(row_label(f"short {kind}"), merged[cycle, kind], group=group))
    return columns
