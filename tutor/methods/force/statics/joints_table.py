"""The method of joints as a table: each equation of equilibrium beside the force that it gives."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from tutor.methods.common.brevity import printed_width
from tutor.methods.force.statics.balances import Solved
from tutor.notation.calculator import digits_needed
from tutor.notation.layout import lay_out
from tutor.notation.spelling import spell
from tutor.notation.terms import Boxed, Measure, Name, Term
from tutor.solution.blocks import Cell, Equation, Table, Text
from tutor.solution.worksheet import Sheet

_WIDEST, _WIDEST_BARE = 34.0, 41.0
"""In ems, for the two columns of mathematics together: with the working, and in smaller type without it."""
_EQUALS = 1.4


def show_joints(sheet: Sheet, joints: Sequence[tuple[str, Sequence[Solved]]]) -> None:
    """Formulas that are too long to stand side by side are set out line by line, and so are the few pins of a frame."""
    every = [solved for _, own in joints for solved in own]
    stated = max((_width(sheet, solved.stated) for solved in every if solved.stated), default=0)
    if (
        sheet.structure.members
        or stated + max(_width(sheet, _bare(line)) for solved in every for line in solved.lines) > _WIDEST_BARE
    ):
        for joint, own in joints:
            sheet.say("equilibrium.pin", joint=joint)
            sheet.show(line for solved in own for line in solved.all_lines)
        return
    rows: list[tuple[Cell, ...]] = []
    starts = []
    for joint, own in joints:
        starts.append(len(rows))
        pairs = (
            pair
            for solved in own
            for pair in zip_longest(
                [solved.stated] if solved.stated else solved.lines, solved.lines if solved.stated else ()
            )
        )
        for index, (equation, line) in enumerate(pairs):
            line = _bare(line) if line and stated + _width(sheet, line) > _WIDEST else line
            rows.append(("" if index else joint, _cell(sheet, equation), _cell(sheet, line)))
    head = tuple(Text("equilibrium.joints_heading", column=column) for column in range(3))
    lines = tuple(line for solved in every for line in solved.all_lines)
    sheet.add(Table(head, tuple(rows), rules=frozenset(starts[1:]), lines=lines))


def _bare(line: Equation) -> Equation:
    """Without its working, which the equation beside it holds."""
    names = [side for side in line.sides[1:-1] if isinstance(side, Name)]
    return replace(line, sides=(line.sides[0], *names, line.sides[-1]))


def _sides(sheet: Sheet, line: Equation) -> list[Term]:
    """With the digits that its result needs, and no side that repeats the next."""
    style, result = sheet.style, line.sides[-1]
    result = result.parts[0] if isinstance(result, Boxed) else result
    bare = spell(result.parts[0] if isinstance(result, Measure) else result, style)
    working = [spell(side, style, digits_needed(side, result, style)) for side in line.sides[1:-1]]
    return [line.sides[0], *(side for side in working if lay_out(side) != lay_out(bare)), result]


def _width(sheet: Sheet, line: Equation) -> float:
    return sum(printed_width(sheet, side) + _EQUALS for side in _sides(sheet, line))


def _cell(sheet: Sheet, line: Equation | None) -> Cell:
    return Text("equilibrium.chain", sides=_sides(sheet, line), note=line.note) if line else ""
