"""A table in place of a line of working that would repeat for each member."""

from __future__ import annotations

from collections.abc import Iterable

from tutor.algebra.number import Number
from tutor.notation.calculator import digits_needed
from tutor.notation.spelling import spell
from tutor.notation.terms import Term, Value, evaluate, leaves
from tutor.solution.blocks import Cell, Equation, Table
from tutor.solution.worksheet import Sheet


def working(line: Equation) -> Term:
    """The substitution, which stands just before the result."""
    return line.sides[-2]


class WorkedTable:
    """It keeps the lines that it stands for, so that they are audited and `tutor practice` has its hints."""

    def __init__(self, sheet: Sheet, head: Iterable[Cell], groups: Iterable[Cell] = ()) -> None:
        self.sheet, self.head, self.groups = sheet, tuple(head), tuple(groups)
        self.rows: list[tuple[Cell, ...]] = []
        self._rules: set[int] = set()
        self._lines: list[Equation] = []

    def rule(self) -> None:
        """Above the next row."""
        self._rules.add(len(self.rows))

    def row(self, *cells: Cell | Number | Equation, unseen: Iterable[Equation] = ()) -> None:
        """A line shows as its result. Whatever the row's lines use gets the digits that they need."""
        lines = [cell for cell in cells if isinstance(cell, Equation)]
        self._lines += [*lines, *unseen]
        style = self.sheet.scope.style
        needs = [(working(line), digits_needed(working(line), line.sides[-1], style)) for line in lines]

        def written(cell: Cell | Number | Equation) -> Cell:
            value = evaluate(cell.sides[-1]) if isinstance(cell, Equation) else cell
            if isinstance(value, Number):
                extra = max((extra for side, extra in needs if extra and _uses(side, value)), default=0)
                return spell(Value(value), style, extra) if extra else Value(value)
            extra = next((extra for side, extra in needs if side is value), 0)
            return spell(value, style, extra) if extra and isinstance(value, Term) else value

        self.rows.append(tuple(map(written, cells)))

    def close(self, essential: bool = True) -> None:
        if self.rows:
            rules = frozenset(self._rules - {0, len(self.rows)})
            self.sheet.add(Table(self.head, tuple(self.rows), self.groups, rules, essential, tuple(self._lines)))


def _uses(side: Term, value: Number) -> bool:
    return any(isinstance(leaf, Value) and leaf.number in (value, -value) for leaf in leaves(side))
