"""Setting out a distribution, with the words that lead a reader into the first."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from tutor.methods.displacement.iterative.accuracy import entries_in, table_of_ends
from tutor.methods.displacement.iterative.joints import Node
from tutor.methods.displacement.iterative.multiples import fixed
from tutor.methods.displacement.moment_distribution.plan import Worked
from tutor.methods.displacement.moment_distribution.table import Entries, Scheme, Table
from tutor.model.structure import End
from tutor.notation.terms import Term, add_up
from tutor.solution.blocks import Cell, Text
from tutor.solution.worksheet import Sheet

_WORDS = "moment-distribution"
_MOST_JOINTS_TOLD = 3


class Printer:
    """Explains each kind of row once, where it first appears."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._told: set[str] = set()

    def table(
        self,
        scheme: Scheme,
        worked: Worked,
        ends: Sequence[End] = (),
        in_moments: bool = True,
        lead: Text | None = None,
    ) -> None:
        """It has a column for each of `ends`, or else for every end."""
        sheet, joints, table, scale = self.sheet, scheme.joints, worked.table, worked.scale
        ends = ends or joints.columns
        kinds = {row.kind for row in table.rows}
        self._explain_rows(scheme, worked, kinds - self._told)
        self._told |= kinds
        couples = {node.joint: scale.numeral(n) for node in joints.free + joints.pins if (n := table.couple(node))}
        sheet.say(
            f"{_WORDS}.table", lead=lead, entries=entries_in(sheet, scale) if in_moments else None, couples=couples
        )

        factors = {end: scheme.factors.get(end, Fraction(end in joints.pinned)) for end in ends}
        rows: list[tuple[Cell, dict[End, Term]]] = [
            (Text(f"{_WORDS}.row", kind="factors"), {end: _factor(f, table) for end, f in factors.items()})
        ]
        rules = [1]
        for row in table.rows:
            if cells := {end: scale.numeral(n) for end, n in row.entries.items() if end in ends}:
                rules += [len(rows)] * row.opens
                rows.append((Text(f"{_WORDS}.row", kind=row.kind, place=row.place, both="movements" in kinds), cells))
        rows.append((Text(f"{_WORDS}.row", kind="total"), {end: scale.numeral(table.totals[end]) for end in ends}))
        table_of_ends(sheet, ends, rows, [*rules, len(rows) - 1])
        if table.dropped:
            short = table.cycles == sheet.problem.options.cycles
            first = "stop" not in self._told
            self._told.add("stop")
            sheet.explain(
                f"{_WORDS}.stop", cycles=table.cycles, dropped=scale.numeral(table.dropped), short=short, first=first
            )

    def _explain_rows(self, scheme: Scheme, worked: Worked, kinds: set[str]) -> None:
        sheet, joints, table = self.sheet, scheme.joints, worked.table
        if "release" in kinds:
            pins = [
                node
                for node in joints.pins
                if any(r.kind == "release" and node.ends[0] in r.entries for r in table.rows)
            ]
            loaded = [node.joint for node in pins if table.totals[node.ends[0]]]
            sheet.explain(f"{_WORDS}.release", joints=list(dict.fromkeys(node.joint for node in pins)), loaded=loaded)
        if "balance" in kinds:
            sheet.explain(
                f"{_WORDS}.balance", in_turn=scheme.in_turn, guided=bool(joints.guided), pins=bool(joints.pins)
            )
            self._first_balance(scheme, worked)
            sheet.explain(f"{_WORDS}.rounding")

    def _first_balance(self, scheme: Scheme, worked: Worked) -> None:
        table, scale = worked.table, worked.scale
        index = next(index for index, row in enumerate(table.rows) if row.kind == "balance")
        row, before = table.rows[index], table.rows[:index]

        def addends(node: Node) -> list[int]:
            own = [end for end in scheme.joints.columns if end in node.ends + node.overhangs]
            return [r.entries[end] for end in own for r in before if end in r.entries]

        nodes = [n for n in scheme.joints.free if row.place in ("", n.place) and any(e in row.entries for e in n.ends)]
        for node in nodes if len(nodes) <= _MOST_JOINTS_TOLD else nodes[:1]:
            couple = table.couple(node)
            terms = addends(node) + [-couple] * bool(couple)
            shares: Entries = {
                end: row.entries[end] for end in scheme.joints.columns if end in node.ends and end in row.entries
            }
            self.sheet.explain(
                f"{_WORDS}.first_balance",
                joint=node.joint,
                couple=bool(couple),
                addends=add_up(map(scale.numeral, terms)) if len(terms) > 1 else None,
                unbalanced=scale.numeral(sum(terms)),
                shares=[
                    (end.label, _factor(scheme.factors[end], table) * scale.numeral(-sum(terms)), scale.numeral(n))
                    for end, n in shares.items()
                ],
            )


def _factor(factor: Fraction, table: Table) -> Term:
    """With enough decimals to give every entry to within one in its last place."""
    balances = [abs(n) for row in table.rows if row.kind == "balance" for n in row.entries.values()]
    return fixed(factor, max(4, len(str(max(balances, default=0)))), padded=False)
