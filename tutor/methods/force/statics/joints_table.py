"""The method of joints as a table: each equation of equilibrium beside the force that it gives."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from tutor.methods.common.brevity import printed_width
from tutor.methods.force.statics.balances import Solved
from tutor.notation.calculator import digits_needed
from tutor.notation.layout import lay_out
from tutor.notation.spelling import spell
from tutor.notation.terms import Boxed, Measure, Name, Term
from tutor.solution.blocks import Cell, Equation, Table, Text
from tutor.solution.worksheet import Sheet

_WIDEST = 33.0
"""In ems, for a row's mathematics."""
_EQUALS = 1.4


def show_joints(sheet: Sheet, joints: Sequence[tuple[str, Sequence[Solved]]], essential: bool) -> None:
    """A lone joint, or the few pins of a frame, need no table."""
    if sheet.structure.members or len(joints) == 1:
        for joint, own in joints:
            sheet.say("equilibrium.pin", joint=joint)
            sheet.show(line for solved in own for line in solved.all_lines)
        return
    rows: list[tuple[Cell, ...]] = []
    starts = []
    for joint, own in joints:
        starts.append(len(rows))
        cells = (cell for solved in own for cell in _cells(sheet, solved))
        rows += [("" if index else joint, cell) for index, cell in enumerate(cells)]
    head = tuple(Text("equilibrium.joints_heading", column=column) for column in range(2))
    lines = tuple(line for _, own in joints for solved in own for line in solved.all_lines)
    sheet.add(Table(head, tuple(rows), rules=frozenset(starts[1:]), essential=essential, lines=lines))


def _cells(sheet: Sheet, solved: Solved) -> list[Cell]:
    """An equation shares its row with the force that it gives, if need be without the working."""
    stated, lines = solved
    for beside in (lines[0], _bare(lines[0])) if stated and lines else ():
        if stated and _width(sheet, stated) + _width(sheet, beside) <= _WIDEST:
            return [_cell(sheet, stated, beside), *(_cell(sheet, line) for line in lines[1:])]
    return [_cell(sheet, line) for line in solved.all_lines]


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
    note = 0 if not line.note else 2 if line.note.key == "answers.nature" else 9
    return note + sum(printed_width(sheet, side) + _EQUALS for side in _sides(sheet, line))


def _cell(sheet: Sheet, *lines: Equation) -> Cell:
    chains = [_sides(sheet, line) for line in lines]
    return Text("equilibrium.row", chains=chains, note=lines[-1].note, follows=lines[0].follows)
