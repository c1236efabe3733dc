"""The distribution itself. It works in whole numbers of the table's last place, as a student's columns do."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import TypeVar

from tutor.methods.displacement.iterative.joints import Joints, Node
from tutor.model.structure import End

Entries = dict[End, int]
K = TypeVar("K")

_WHOLE = 10**30
CARRY_OVER = {"fixed": Fraction(1, 2), "pinned": Fraction(0), "guided": Fraction(-1)}


@dataclass(frozen=True, eq=False)
class Scheme:
    joints: Joints
    factors: Mapping[End, Fraction]
    """The distribution factors."""
    in_turn: bool

    @cached_property
    def _shares(self) -> dict[End, int]:
        return {end: round(factor * _WHOLE) for end, factor in self.factors.items()}

    def shared(self, node: Node, moment: int) -> Entries:
        return _apportioned({end: self._shares[end] * moment for end in node.ends}, moment)

    def carried(self, entries: Entries) -> Entries:
        """Halves are rounded to the even digit, or a last digit of 1 would go back and forth for ever."""
        return {end.other: round(CARRY_OVER[self.joints.condition(end.other)] * n) for end, n in entries.items() if n}


def _apportioned(exact: Mapping[K, int], whole: int) -> dict[K, int]:
    """Rounds shares, given in parts of `_WHOLE`, to add up to `whole`. Equal ones stay equal where they can."""
    counts = {key: (abs(n) + _WHOLE // 2) // _WHOLE * (1 if n > 0 else -1) for key, n in exact.items()}
    while short := whole - sum(counts.values()):
        way = 1 if short > 0 else -1
        owed = {key: (exact[key] - counts[key] * _WHOLE) * way for key in counts}
        single = [key for key in owed if owed[key] >= 0 and exact[key] and list(exact.values()).count(exact[key]) == 1]
        counts[max(single or owed, key=owed.__getitem__)] += way
    return counts


def rounded_to_sum(addends: Sequence[Fraction], whole: int) -> list[int]:
    return list(_apportioned({index: round(n * _WHOLE) for index, n in enumerate(addends)}, whole).values())


@dataclass(frozen=True)
class Row:
    kind: str
    entries: Entries
    place: str = ""
    """The joint, if the row balances one alone."""
    opens: bool = False
    """Whether it starts a cycle."""


@dataclass
class Table:
    couples: Mapping[str, int]
    totals: Entries
    rows: list[Row] = field(default_factory=list)
    cycles: int = 0
    dropped: int = 0
    """The largest carry-over that the last cycle left out."""

    def enter(self, row: Row) -> None:
        if entries := {end: n for end, n in row.entries.items() if n}:
            self.rows.append(Row(row.kind, entries, row.place, row.opens))
        for end, n in entries.items():
            self.totals[end] += n

    def couple(self, node: Node) -> int:
        return 0 if node.freedom.far else self.couples.get(node.joint, 0)

    def unbalanced(self, node: Node) -> int:
        return sum(self.totals[end] for end in node.ends + node.overhangs) - self.couple(node)


def distribute(
    scheme: Scheme, start: Mapping[str, Entries], couples: Mapping[str, int], negligible: Fraction, cycles: int | None
) -> Table:
    """Stops after `cycles`, or else once no carry-over is above the `negligible` fraction of the largest total."""
    joints = scheme.joints
    table = Table(couples, dict.fromkeys(joints.columns, 0))
    for kind, entries in start.items():
        table.enter(Row(kind, entries))
    released = {node.ends[0]: -table.unbalanced(node) for node in joints.pins}
    table.enter(Row("release", released, opens=True))
    table.enter(Row("carry", scheme.carried(released)))
    while any(map(table.unbalanced, joints.free)):
        table.cycles += 1
        upsetting = _cycle_in_turn(scheme, table) if scheme.in_turn else _cycle_together(scheme, table)
        largest = max((abs(row.entries[end]) for row, end in upsetting), default=0)
        if table.cycles == cycles or (cycles is None and largest <= negligible * max(map(abs, table.totals.values()))):
            table.dropped = largest
            for row, end in upsetting:
                table.totals[end] -= row.entries.pop(end)
            table.rows = [row for row in table.rows if row.entries]
    return table


def _cycle_together(scheme: Scheme, table: Table) -> list[tuple[Row, End]]:
    """Returns the carry-overs that upset joints which the cycle has balanced."""
    joints = scheme.joints
    balance = {end: n for node in joints.free for end, n in scheme.shared(node, -table.unbalanced(node)).items()}
    table.enter(Row("balance", balance, opens=True))
    table.enter(Row("carry", scheme.carried(balance)))
    last = table.rows[-1]
    return [(last, end) for end in last.entries if end in joints.turning and last.kind == "carry"]


def _cycle_in_turn(scheme: Scheme, table: Table) -> list[tuple[Row, End]]:
    passed: set[End] = set()
    upsetting, first = [], len(table.rows)
    for node in scheme.joints.free:
        if moment := table.unbalanced(node):
            balance = scheme.shared(node, -moment)
            table.enter(Row("balance", balance | scheme.carried(balance), node.place, len(table.rows) == first))
            upsetting += [(table.rows[-1], end) for end in table.rows[-1].entries if end in passed]
        passed |= set(node.ends)
    return upsetting
