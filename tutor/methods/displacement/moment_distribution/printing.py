"""Setting out a distribution, with the words that lead a reader into the first."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from tutor.algebra.number import Number, total
from tutor.methods.common.brevity import is_short
from tutor.methods.displacement.iterative.joints import Node
from tutor.methods.displacement.iterative.multiples import fixed
from tutor.methods.displacement.iterative.shares import factor_cell
from tutor.methods.displacement.iterative.tables import (
    EndRow,
    fits_across,
    table_of_ends,
    units_of,
)
from tutor.methods.displacement.moment_distribution.plan import ROWS, Exact, Worked
from tutor.methods.displacement.moment_distribution.sideways import Cells, on_its_side, row_label
from tutor.methods.displacement.moment_distribution.symmetry import left_half, show_symmetry
from tutor.methods.displacement.moment_distribution.table import Row, Table
from tutor.model.structure import End
from tutor.notation.terms import Boxed, Name, Term, Value, add_up, evaluate, signed, times
from tutor.solution.blocks import Equation, Paragraph, Text
from tutor.solution.worksheet import Sheet

_WORDS = "moment-distribution"


class Printer:
    """Explains each kind of row once, where it first appears."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._told: set[str] = set()

    def _is_new(self, subject: str) -> bool:
        new = subject not in self._told
        self._told.add(subject)
        return new

    def table(
        self,
        worked: Worked,
        ends: Sequence[End] = (),
        mark: str = "",
        in_moments: bool = True,
        lead: Text | None = None,
    ) -> None:
        """It has a column for each of `ends`, or else for every end. `mark` tells its moments from the final ones."""
        sheet = self.sheet
        table: Table[Any] = worked.table
        joints = table.scheme.joints
        ends = ends or joints.columns
        self._explain(worked, ends)
        if lead:
            sheet.add(Paragraph(lead))
        if table.scheme.symmetry:
            show_symmetry(sheet, table.scheme)
            if len(half := left_half(sheet, table, ends)) < len(ends):
                sheet.say(f"{_WORDS}.half", symmetric=table.scheme.symmetry == "symmetric")
                ends = half
        if couples := {node.joint: _cell(worked, n) for node in joints.free + joints.pins if (n := table.couple(node))}:
            sheet.say(f"{_WORDS}.couples", couples=couples)
        self._set_out(worked, ends, mark, units_of(sheet, worked.scale) if in_moments and worked.scale else None)

    def _set_out(self, worked: Worked, ends: Sequence[End], mark: str, unit: Text | None) -> None:
        """One that is too wide loses the columns of its fixed supports or, if that is not enough, goes on its side."""
        sheet = self.sheet
        table: Table[Any] = worked.table
        joints, in_symbols = table.scheme.joints, isinstance(worked, Exact) and not worked.scale
        named = _name_unbalanced(sheet, worked, mark) if isinstance(worked, Exact) and in_symbols else {}
        cells = [
            (row, {end: named.get((row.kind, row.cycle, end)) or _cell(worked, n) for end, n in row.entries.items()})
            for row in table.rows
        ]
        factors = self._factor_rows(worked, ends) if joints.free else []
        first = [*factors, *_starting_rows(worked, cells, unit)]
        has_unit = sum(row.kind in ROWS for row in table.rows) == 1
        label = row_label("total", unit=None if has_unit else unit, name=Name("M", "", mark) if mark else None)
        totals = EndRow(label, {end: _cell(worked, table.totals[end]) for end in ends}, True)
        held = [
            e for e in ends if e in joints.skeleton.ends and e not in joints.turning and joints.condition(e) == "fixed"
        ]
        cycles, others = _cycle_rows(cells), [end for end in ends if end not in held]
        layouts = [(own, last) for own in (ends, others) for last in ([totals], [])[: 1 + in_symbols] if own]
        layout = next((pair for pair in layouts if fits_across(sheet, pair[0], [*first, *cycles, *pair[1]])), None)
        shown, last = layout or (ends, [] if in_symbols else [totals])
        if not layout:
            starting = [row._replace(group=unit or "") for row in _starting_rows(worked, cells, None)]
            first, cycles = on_its_side(sheet, worked, ends, [*factors[-1:], *starting], cells)
        rows = [row for row in (*first, *cycles, *last) if not row.cells.keys().isdisjoint(shown)]
        table_of_ends(sheet, shown, rows, across=bool(layout))
        summed = [end for end in ends if table.totals[end] and not (last and end in shown)]
        sums = [_column_sum(worked, cells, end, mark) for end in summed]
        if in_symbols and sums:
            sheet.say(f"{_WORDS}.column_sums", supports=len(shown) < len(ends))
            sheet.show(sums)
        elif sums:
            if self._is_new("supports"):
                sheet.say(f"{_WORDS}.at_supports")
            sheet.show(replace(line, general=True) for line in sums)  # The audit takes no rounded figures.

    def _factor_rows(self, worked: Worked, ends: Sequence[End]) -> list[EndRow]:
        scheme, rigidity = worked.table.scheme, self.sheet.problem.common_rigidity
        rows = []
        relative = {end: evaluate(K) / rigidity for end, K in scheme.stiffnesses.items()}
        if (
            self._is_new("stiffnesses")
            and not self.sheet.problem.is_symbolic
            and len(ends) == len(scheme.joints.columns)
        ):
            label = Name("K") if rigidity == 1 else Text(f"{_WORDS}.relative", rigidity=Value(rigidity))
            rows.append(EndRow(label, {end: Value(K) for end, K in relative.items()}))
        factors = {end: scheme.factors.get(end, Number.of(int(end in scheme.joints.pinned))) for end in ends}
        cells = {end: _factor(worked, f) if worked.scale else factor_cell(self.sheet, f) for end, f in factors.items()}
        return [*rows, EndRow(row_label("factors"), cells)]

    def _explain(self, worked: Worked, ends: Sequence[End]) -> None:
        sheet = self.sheet
        table: Table[Any] = worked.table
        joints, rows = table.scheme.joints, {row.kind: row for row in reversed(table.rows)}
        if "release" in rows and self._is_new("release"):
            pins = [node for node in joints.pins if node.ends[0] in rows["release"].entries]
            loaded = any(table.totals[node.ends[0]] for node in pins)
            sheet.explain(f"{_WORDS}.releasing", joints=list(dict.fromkeys(node.joint for node in pins)), loaded=loaded)
        if "balance" in rows and self._is_new("balance"):
            sheet.explain(
                f"{_WORDS}.balancing",
                in_turn=table.scheme.in_turn,
                guided=bool(joints.guided),
                pins=bool(joints.pins),
                once=isinstance(worked, Exact),
                example=_first_balance(worked, rows["balance"], ends) if worked.scale else None,
                cycles=sheet.problem.options.cycles,
            )


def _cell(worked: Worked, entry: Any) -> Term:
    return worked.cell(entry)


def _starting_rows(worked: Worked, cells: Cells, unit: Text | None) -> list[EndRow]:
    """The fixed-end moments, and their sum if they have several causes."""
    own = [(row, written) for row, written in cells if row.kind in ROWS]
    several = len(own) > 1
    rows = [
        EndRow(row_label(row.kind, several=several, unit=None if several else unit), written, not n)
        for n, (row, written) in enumerate(own)
    ]
    if several and worked.scale:
        ends = dict.fromkeys(end for row, _ in own for end in row.entries)
        sums = {end: sum(row.entries[end] for row, _ in own if end in row.entries) for end in ends}
        rows.append(EndRow(row_label("sum"), {end: _cell(worked, n) for end, n in sums.items()}, True))
    return rows


def _cycle_rows(cells: Cells) -> list[EndRow]:
    own = [(row, written) for row, written in cells if row.kind not in ROWS]
    return [
        EndRow(row_label(row.kind, place=row.place), written, not n or row.cycle != own[n - 1][0].cycle)
        for n, (row, written) in enumerate(own)
    ]


def _addends(table: Table[Any], node: Node) -> list[Any]:
    """Those of a joint's first unbalanced moment."""
    ends = [end for end in table.scheme.joints.columns if end in node.ends + node.overhangs]
    entries: list[Any] = []
    for end in ends:
        rows = [row for row in table.rows if not row.cycle and end in row.entries]
        fixed_end = sum((row.entries[end] for row in rows if row.kind in ROWS), table.zero)
        entries += filter(None, [fixed_end, *(row.entries[end] for row in rows if row.kind not in ROWS)])
    couple = table.couple(node)
    return [*entries, -couple] if couple else entries


def _first_balance(worked: Worked, row: Row[Any], ends: Sequence[End]) -> Text:
    table: Table[Any] = worked.table
    node = next(n for n in table.scheme.joints.free if row.place in ("", n.place) and row.entries.keys() & n.ends)
    terms = _addends(table, node)
    shared = [end for end in ends if end in node.ends and end in row.entries]
    return Text(
        f"{_WORDS}.example",
        joint=node.joint,
        couple=bool(table.couple(node)),
        addends=add_up(_cell(worked, n) for n in terms) if len(terms) > 1 else None,
        unbalanced=_cell(worked, sum(terms)),
        shares=[
            (
                end.label,
                _factor(worked, table.scheme.factors[end]) * _cell(worked, -sum(terms)),
                _cell(worked, row.entries[end]),
            )
            for end in shared[:1]
        ],
    )


def _name_unbalanced(sheet: Sheet, worked: Exact, mark: str) -> dict[tuple[str, int, End], Term]:
    """Shows each long unbalanced moment, and returns the entries that are written as parts of one."""
    table, scheme = worked.table, worked.table.scheme
    named: dict[tuple[str, int, End], Term] = {}
    lines = []
    letter = sheet.free_letter("UXZ", [node.place for node in scheme.joints.free])
    balances = {end: n for row in table.rows if row.cycle for end, n in row.entries.items() if not scheme.in_turn}
    for node in scheme.joints.free:
        terms = _addends(table, node)
        shares = [balances[end] for end in node.ends if end in balances]
        if total(terms).size < 2 or all(is_short(sheet, share) for share in shares):
            continue
        name = Name(letter, node.place, mark, value=total(terms))
        lines.append(Equation((name, add_up(map(Value, terms)), Value(total(terms)))))
        for end in node.ends:
            named["balance", 1, end] = _part_of(sheet, scheme.factors[end], name)
            named["carry", 1, end.other] = _part_of(sheet, scheme.factors[end] * scheme.carry_over(end), name)
    if lines:
        sheet.say(f"{_WORDS}.unbalanced", count=len(lines))
        sheet.show(lines)
    return named


def _part_of(sheet: Sheet, factor: Number, unbalanced: Name) -> Term:
    """Reversed, with the factor written as it is at the head of the table."""
    if factor.symbols or factor in (0, 1, -1):
        return times(-factor, unbalanced)
    sign = -1 if factor.looks_negative else 1
    return signed(-sign, factor_cell(sheet, factor * sign) * unbalanced)


def _column_sum(worked: Worked, cells: Cells, end: End, mark: str) -> Equation:
    moment = _cell(worked, worked.table.totals[end])
    added = add_up(written[end] for _, written in cells if end in written)
    return Equation((Name("M", end.label, mark), added, moment if mark or worked.scale else Boxed((moment,))))


def _factor(worked: Worked, factor: Number) -> Term:
    """With enough decimals to give every entry to within one in its last place."""
    assert worked.scale
    table: Table[Any] = worked.table
    balances = [n for row in table.rows if row.kind == "balance" for n in row.entries.values()]
    counts = [abs(n if isinstance(n, int) else worked.scale.count(n.at({}))) for n in balances]
    return fixed(factor.at({}), max(4, len(str(max(counts, default=0)))), padded=False)
