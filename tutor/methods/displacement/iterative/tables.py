"""Tables with an entry for each member end, which are turned on their side rather than cut."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from tutor.methods.common.brevity import printed_width
from tutor.methods.displacement.iterative.multiples import Scale
from tutor.model import units
from tutor.model.structure import End
from tutor.notation.terms import Term, Value, leaves
from tutor.solution.blocks import Cell, Equation, Table, Text
from tutor.solution.worksheet import Sheet

_ALWAYS_ACROSS = 8
_LETTER = 0.5
_NARROWEST = 2.0
"""In ems: a column is as wide as a heading such as C.O."""
_FOR_FIGURES, _FOR_FORMULAS = (46.0, 0.8), (34.0, 2.4)
"""In ems: the room that the labels of the rows leave, and the gap between columns. Figures may be set smaller."""


class EndRow(NamedTuple):
    label: Cell
    cells: Mapping[End, Term]
    ruled: bool = False
    """Whether it has a line above it."""
    group: Cell = ""
    """What it stands under, with its neighbours, if the table is on its side."""


def heading(subject: str, number: int | None = None) -> Text:
    return Text("iterative.column", subject=subject, number=number)


def units_of(sheet: Sheet, scale: Scale) -> Text:
    """What a table's entries are in."""
    return Text(
        "iterative.units",
        multiple=Value(scale.unit) if scale.unit != 1 else None,
        power=scale.power,
        unit=None if sheet.problem.is_symbolic and scale.unit.symbols else sheet.unit(units.MOMENT),
    )


def fits_across(sheet: Sheet, ends: Sequence[End], rows: Sequence[EndRow]) -> bool:
    cells = [[row.cells[end] for row in rows if end in row.cells] for end in ends]
    parts = (leaf for own in cells for cell in own for leaf in leaves(cell))
    in_symbols = any(isinstance(leaf, Value) and leaf.number.symbols for leaf in parts)
    if len(ends) <= _ALWAYS_ACROSS and not in_symbols:
        return True
    room, gap = _FOR_FORMULAS if in_symbols else _FOR_FIGURES
    widths = (
        max([_LETTER * len(end.label), *(printed_width(sheet, c, with_sign=True) for c in own)])
        for end, own in zip(ends, cells)
    )
    return sum(width + gap for width in widths) <= room


def fits_on_its_side(sheet: Sheet, rows: Sequence[EndRow]) -> bool:
    room, gap = _FOR_FIGURES
    widths = (
        max(printed_width(sheet, cell, with_sign=True) for cell in row.cells.values()) for row in rows if row.cells
    )
    return sum(max(width, _NARROWEST) + gap for width in widths) <= room


def table_of_ends(
    sheet: Sheet, ends: Sequence[End], rows: Sequence[EndRow], lines: Iterable[Equation] = (), across: bool = True
) -> None:
    """With a column for each end, under its joint, or else a row. `lines` are the sums that it stands for."""
    head: tuple[Cell, ...]
    groups: tuple[Cell, ...]
    if across and fits_across(sheet, ends, rows):
        head, groups = (heading("end"), *(end.label for end in ends)), (heading("joint"), *(end.near for end in ends))
        body = [(row.label, *(row.cells.get(end, "") for end in ends)) for row in rows]
        rules = [n for n, row in enumerate(rows) if n and row.ruled]
    else:
        head = (heading("end"), *(row.label for row in rows))
        groups = ("", *(row.group for row in rows)) if any(row.group for row in rows) else ()
        body = [(end.label, *(row.cells.get(end, "") for row in rows)) for end in ends]
        rules = [n for n, end in enumerate(ends) if n and end.near != ends[n - 1].near]
    sheet.add(Table(head, tuple(body), groups, frozenset(rules), lines=tuple(lines)))
