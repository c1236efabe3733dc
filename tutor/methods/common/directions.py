"""Saying which way a force, a moment or a movement acts."""

from __future__ import annotations

from tutor.algebra.number import Number
from tutor.methods.common.brevity import is_short
from tutor.model.units import Dimension
from tutor.solution.blocks import Text
from tutor.solution.worksheet import Sheet


def way_of(sheet: Sheet, value: Number, kind: str, dimension: Dimension | None) -> Text | None:
    """The note for a line that ends in this value. A negative one is said again, as a size with its direction.

    `kind` is x, y or rotation. There is no note where the sign depends on the symbols.
    """
    way = sheet.direction(value, kind)
    if way is None or sheet.problem.assumptions.sign(value) == 1:
        return way
    return Text("common.reversed", way=way, size=sheet.measure(-value, dimension) if is_short(sheet, value) else None)


def with_direction(sheet: Sheet, value: Number, kind: str, dimension: Dimension | None) -> Text:
    """For a sentence or a table: its size and an arrow, or its signed value if that is all that is known."""
    sign = sheet.problem.assumptions.sign(value)
    size = sheet.measure(-value if sign == -1 else value, dimension)
    positive = (sign or 0) * (sheet.sense if kind == "rotation" else 1) > 0
    return Text("common.directed", size=size, kind=kind if sign else None, positive=positive)
