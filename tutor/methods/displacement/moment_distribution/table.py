"""The distribution itself: exactly if one balance ends it, and otherwise rounded as a student's columns are."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Generic, TypeVar

from tutor.algebra.number import ZERO, Number
from tutor.methods.displacement.iterative.joints import Joints, Node
from tutor.model.structure import End
from tutor.notation.terms import Name

K = TypeVar("K")
N = TypeVar("N", int, Number)
"""An entry: a whole number of the table's last place, or an exact value."""

_WHOLE = 10**30
CARRY_OVER = {"fixed": Fraction(1, 2), "pinned": Fraction(0), "guided": Fraction(-1)}


@dataclass(frozen=True, eq=False)
class Scheme:
    joints: Joints
    stiffnesses: Mapping[End, Name]
    factors: Mapping[End, Number]
    """The distribution factors."""
    in_turn: bool
    symmetry: str = ""
    """`symmetric` or `antisymmetric`, if the factors allow for the two ends of a member turning alike."""

    @cached_property
    def shares(self) -> dict[End, int]:
        return {end: round(factor.at({}) * _WHOLE) for end, factor in self.factors.items()}

    def carry_over(self, end: End) -> Fraction:
        if self.symmetry and {end, end.other} <= self.joints.turning:
            return Fraction(0)
        return CARRY_OVER[self.joints.condition(end.other)]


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
class Row(Generic[N]):
    kind: str
    entries: dict[End, N]
    cycle: int
    """0 before the first balance."""
    place: str = ""
    """The joint, if the row balances one alone."""


@dataclass
class Table(Generic[N]):
    scheme: Scheme
    zero: N
    couples: Mapping[str, N]
    totals: dict[End, N] = field(default_factory=dict)
    rows: list[Row[N]] = field(default_factory=list)
    cycles: int = 0
    dropped: int = 0
    """The largest carry-over that the last cycle left out."""

    def enter(self, kind: str, entries: Mapping[End, N], place: str = "") -> None:
        if kept := {end: n for end, n in entries.items() if n}:
            self.rows.append(Row(kind, kept, self.cycles, place))
        for end, n in kept.items():
            self.totals[end] += n

    def couple(self, node: Node) -> N:
        return self.zero if node.freedom.far else self.couples.get(node.joint, self.zero)

    def unbalanced(self, node: Node) -> N:
        return sum((self.totals[end] for end in node.ends + node.overhangs), -self.couple(node))

    @property
    def is_balanced(self) -> bool:
        return not any(map(self.unbalanced, self.scheme.joints.free))

    def start(self, moments: Mapping[str, Mapping[End, N]]) -> None:
        """With the rows of fixed-end moments, and the release of the pinned ends."""
        self.totals = dict.fromkeys(self.scheme.joints.columns, self.zero)
        for kind, entries in moments.items():
            self.enter(kind, entries)
        released = {node.ends[0]: -self.unbalanced(node) for node in self.scheme.joints.pins}
        self.enter("release", released)
        self.enter("carry", self._carried(released))

    def cycle(self) -> list[tuple[Row[N], End]]:
        """Returns the carry-overs that upset joints which the cycle has balanced."""
        self.cycles += 1
        joints, first = self.scheme.joints, len(self.rows)
        if not self.scheme.in_turn:
            balance = {end: n for node in joints.free for end, n in self._shared(node).items()}
            self.enter("balance", balance)
            self.enter("carry", self._carried(balance))
            return [(row, end) for row in self.rows[first + 1 :] for end in row.entries if end in joints.turning]
        passed: set[End] = set()
        upsetting: list[tuple[Row[N], End]] = []
        for node in joints.free:
            if self.unbalanced(node):
                balance = self._shared(node)
                self.enter("balance", balance | self._carried(balance), node.place)
                upsetting += [(self.rows[-1], end) for end in self.rows[-1].entries if end in passed]
            passed |= set(node.ends)
        return upsetting

    def _shared(self, node: Node) -> dict[End, N]:
        moment = -self.unbalanced(node)
        if isinstance(moment, int):
            # Of equal shares, the end that takes up the odd digit is the same in a mirror image.
            shares = [self.scheme.shares[end] for end in node.ends]
            ends = sorted(node.ends, key=lambda end: (shares.index(self.scheme.shares[end]), -abs(self.totals[end])))
            return _apportioned({end: self.scheme.shares[end] * moment for end in ends}, moment)
        return {end: self.scheme.factors[end] * moment for end in node.ends}

    def _carried(self, entries: Mapping[End, N]) -> dict[End, N]:
        return {end.other: _part(n, self.scheme.carry_over(end)) for end, n in entries.items() if n}


def _part(entry: N, fraction: Fraction) -> N:
    """Halves are rounded to the even digit, or a last digit of 1 would go back and forth for ever."""
    if isinstance(entry, int):
        return round(fraction * entry)
    return entry * fraction


def distribute(
    scheme: Scheme,
    start: Mapping[str, Mapping[End, int]],
    couples: Mapping[str, int],
    negligible: Fraction,
    cycles: int | None,
) -> Table[int]:
    """Stops after `cycles`, or else once no carry-over is above the `negligible` fraction of the largest total."""
    table = Table(scheme, 0, couples)
    table.start(start)
    while not table.is_balanced:
        upsetting = table.cycle()
        largest = max((abs(row.entries[end]) for row, end in upsetting), default=0)
        if table.cycles == cycles or (cycles is None and largest <= negligible * max(map(abs, table.totals.values()))):
            table.dropped = largest
            for row, end in upsetting:
                table.totals[end] -= row.entries.pop(end)
            table.rows = [row for row in table.rows if row.entries]
    return table


def distribute_once(
    scheme: Scheme, start: Mapping[str, Mapping[End, Number]], couples: Mapping[str, Number]
) -> Table[Number]:
    table = Table(scheme, ZERO, couples)
    table.start(start)
    if not table.is_balanced:
        table.cycle()
    return table
