"""A table in place of a line of working that would repeat for each member."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import groupby, pairwise

from tutor.algebra import forms
from tutor.algebra.number import Number
from tutor.mechanics.actions import written
from tutor.methods.common.brevity import printed_width
from tutor.notation.calculator import digits_needed
from tutor.notation.spelling import spell
from tutor.notation.terms import Minus, Name, Quotient, Sum, Term, Value, add_up, evaluate, leaves, map_leaves, signed
from tutor.solution.blocks import Cell, Equation, Table, Text
from tutor.solution.worksheet import Sheet

Entry = Cell | Number | Equation

_COPIED, _FOUND = 5.5, 12.5
"""In ems: the widest value in symbols that is copied into later working, and the widest that is given as a result."""
_ROW, _GAP, _NARROW_GAP = 41.0, 2.4, 1.4
"""The width of the page, and the gaps between two columns of expressions and of figures."""


def working(line: Equation) -> Term:
    """The substitution, which stands just before the result."""
    return line.sides[-2]


def fits_cell(sheet: Sheet, value: Number, room: float = _FOUND) -> bool:
    return not value.symbols or printed_width(sheet, Value(value)) <= room


class WorkedTable:
    """It keeps the lines that it stands for, so that they are audited and `tutor practice` has its hints.

    In symbols, a long value goes by its name, and a column that would only copy long values is left out.
    One that is too wide becomes a table for each group of columns, or else the working gives up its own column.
    """

    def __init__(self, sheet: Sheet, head: Iterable[Cell], groups: Iterable[Cell] = ()) -> None:
        self.sheet, self.head, self.groups = sheet, tuple(head), tuple(groups)
        self.rows: list[tuple[Cell, ...]] = []
        self._rules: set[int] = set()
        self._lines: list[Equation] = []
        self._copies: set[int] = set()
        self._results: set[int] = set()
        self._workings: set[int] = set()

    def rule(self) -> None:
        """Above the next row."""
        self._rules.add(len(self.rows))

    def row(self, *cells: Entry, unseen: Iterable[Equation] = ()) -> None:
        """A line shows as its result. Whatever the row's lines use gets the digits that they need."""
        lines = [cell for cell in cells if isinstance(cell, Equation)]
        self._lines += [*lines, *unseen]
        style = self.sheet.style
        needs = [(line, digits_needed(working(line), line.sides[-1], style)) for line in lines]
        self._results |= {index for index, cell in enumerate(cells) if isinstance(cell, Equation)}
        self._workings |= {i for i, (a, b) in enumerate(pairwise(cells)) if isinstance(b, Equation) and a is working(b)}
        self._copies |= {
            index
            for index, cell in enumerate(cells)
            if isinstance(cell, Number) and not fits_cell(self.sheet, cell, _COPIED) and _is_named(cell, lines)
        }
        self.rows.append(tuple(self._written(cell, cells, needs) for cell in cells))

    def _written(self, cell: Entry, row: Sequence[Entry], needs: Sequence[tuple[Equation, int]]) -> Cell:
        style = self.sheet.style
        if isinstance(cell, Equation):
            value = evaluate(cell.sides[-1])
            room = max(_FOUND, _ROW / sum(isinstance(other, Equation) for other in row) / 1.3)
            if len(cell.sides) > 3 and not fits_cell(self.sheet, value, min(room, 1.5 * _FOUND)):
                return cell.sides[0] if any(other is working(cell) for other in row) else self._by_name(cell)
            cell = value
        if isinstance(cell, Number):
            extra = max((extra for line, extra in needs if extra and _uses(working(line), cell)), default=0)
            return spell(Value(cell), style, extra) if extra and not cell.symbols else Value(cell)
        for line, extra in needs:
            if working(line) is cell:
                used = [leaf.number for leaf in leaves(working(line)) if isinstance(leaf, Value)]
                if len(line.sides) > 3 and not all(fits_cell(self.sheet, value, _COPIED) for value in used):
                    return _signs_gathered(self._by_name(line))
                gathered = _signs_gathered(working(line))
                return spell(gathered, style, extra) if extra and not any(v.symbols for v in used) else gathered
        return cell

    def _width(self, columns: Iterable[int]) -> float:
        def of(cell: Cell) -> float:
            return printed_width(self.sheet, cell, with_sign=True) if isinstance(cell, Term) else 4

        return sum(max(of(row[i]) for row in self.rows) + _GAP for i in columns)

    def _without_working(self, row: tuple[Cell, ...]) -> tuple[Cell, ...]:
        """Arithmetic joins its result in one cell. In symbols it stays only where the result is just a name."""

        def joined(before: Cell, result: Cell) -> Cell:
            if self.sheet.problem.is_symbolic:
                return before if isinstance(result, Name) else result
            return (
                Text("common.stated", name=before, value=result)
                if isinstance(before, Term) and len(list(leaves(before))) > 1
                else result
            )

        return tuple(joined(row[i - 1], cell) if i - 1 in self._workings else cell for i, cell in enumerate(row))

    def _fits_across(self, rows: Iterable[Sequence[Cell]]) -> bool:
        """Beside a short heading, and in type of the usual size."""
        width_of = partial(printed_width, self.sheet, with_sign=True)
        widths = (max(width_of(cell) if isinstance(cell, Term) else 2 for cell in row) for row in rows)
        return sum(width + _NARROW_GAP for width in widths) <= _ROW - 4

    def _by_name(self, line: Equation) -> Term:
        """Its formula. A bare letter such as L says nothing of whose it is, so its value goes in."""

        def put_in(leaf: Term) -> Term:
            return Value(leaf.value) if isinstance(leaf, Name) and not leaf.sub and leaf.value is not None else leaf

        return map_leaves(line.sides[-3], put_in)

    def close(self, essential: bool = True, across: bool = False) -> None:
        """A column with nothing in it is left out. `across` turns a long, narrow table on its side."""
        kept = [
            i
            for i in range(len(self.head))
            if i not in self._copies - self._results and any(row[i] != "" for row in self.rows)
        ]
        if not kept:
            return
        parts = [kept]
        if self._workings and self._width(kept) > _ROW:
            parts = [[kept[0], *own] for _, own in groupby(kept[1:], self.groups.__getitem__)] if self.groups else []
            if not (parts and self.sheet.problem.is_symbolic) or max(map(self._width, parts)) > _ROW:
                self.rows = list(map(self._without_working, self.rows))
                parts = [[i for i in kept if i not in self._workings]]
        for part in parts:
            self._add(part, essential, across, self._lines if part is parts[-1] else ())

    def _add(self, kept: Sequence[int], essential: bool, across: bool, lines: Iterable[Equation]) -> None:
        head, groups, *rows = (tuple(row[i] for i in kept if row) for row in (self.head, self.groups, *self.rows))
        rules = frozenset(self._rules - {0, len(rows)})
        if across and len(head) <= len(rows) + 1 and self._fits_across(rows):
            (head, *rows), groups, rules = zip(head, *rows), (), frozenset()
        self.sheet.add(Table(head, tuple(rows), groups, rules, essential, tuple(lines)))


def _signs_gathered(term: Term) -> Term:
    """A sum of values as a person would key it in: 35 + 70 for -(-35 - 70)."""

    def addends(part: Term, sign: int) -> list[Term]:
        if isinstance(part, Minus | Sum):
            own = -sign if isinstance(part, Minus) else sign
            return [addend for inner in part.parts for addend in addends(inner, own)]
        if isinstance(part, Value) and (part.number.size == 1 or not part.number.symbols):
            return [written(part.number * sign)]
        if isinstance(part, Value) and all(own.looks_negative for own in forms.terms(part.number)):
            return [signed(-sign, Value(-part.number))]
        if isinstance(part, Quotient) and isinstance(top := part.parts[0], Value) and top.number.looks_negative:
            return [signed(-sign, Value(-top.number) / part.parts[1])]
        return [signed(sign, part)]

    return add_up(addends(term, 1))


def _uses(side: Term, value: Number) -> bool:
    return any(isinstance(leaf, Value) and leaf.number in (value, -value) for leaf in leaves(side))


def _is_named(value: Number, lines: Iterable[Equation]) -> bool:
    """Whether one of the formulas has a name for it."""
    used = (leaf for line in lines if len(line.sides) > 3 for leaf in leaves(line.sides[-3]))
    return any(isinstance(leaf, Name) and leaf.value == value for leaf in used)
