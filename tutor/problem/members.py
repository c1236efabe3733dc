"""Members and bars: their lengths, rigidities and releases."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from itertools import pairwise
from typing import cast

from tutor.algebra.functions import sqrt, substitute
from tutor.algebra.number import ZERO, Number
from tutor.model import units
from tutor.model.geometry import Vector
from tutor.model.structure import Bar, End, Member, Release
from tutor.problem import keys
from tutor.problem.entry import Entry
from tutor.problem.joints import end_named, joint_named
from tutor.problem.values import Values

MOST_MEMBERS = 3000
PROPERTIES = {
    "E": units.STRESS,
    "I": units.SECOND_MOMENT,
    "A": units.AREA,
    "EI": units.RIGIDITY,
    "EA": units.FORCE,
}


class Connections:
    """Which joints the members and bars join, and their releases: what plane and space structures share."""

    def __init__(self, top: Mapping[str, Entry], names: Collection[str]) -> None:
        self.top, self.names = top, names
        self.releases: set[tuple[End, Release]] = set()
        self._seen: set[frozenset[str]] = set()

    def listed_members(self) -> Iterator[tuple[End, Entry, dict[str, Entry]]]:
        joints = self.top["joints"]
        consecutive = joints.holding({f"{a}-{b}": joints.holding(None) for a, b in pairwise(self.names)})
        listed = self.top.get("members", consecutive.holding(None) if "bars" in self.top else consecutive)
        for end, entry in self._listed(listed):
            fields = entry.fields(keys.MEMBER)
            if "release" in fields:
                self._read_releases(end, fields["release"])
            yield end, entry, fields

    def listed_bars(self) -> Iterator[tuple[End, Entry, dict[str, Entry]]]:
        for end, entry in self._listed(self.top["bars"]) if "bars" in self.top else ():
            yield end, entry, entry.fields(keys.BAR)

    def _listed(self, listed: Entry) -> Iterator[tuple[End, Entry]]:
        for item in listed.items():
            named = item.value if isinstance(item.value, dict) else {item.text(): item.holding(None)}
            for name, entry in named.items():
                end = end_named(name, entry, self.names)
                if frozenset(end) in self._seen:
                    raise entry.error(
                        f"member {end.label} is given twice", "List each member once, in either direction."
                    )
                if len(self._seen) >= MOST_MEMBERS:
                    raise entry.error(f"there are over {MOST_MEMBERS} members and bars", "Analyse a part of it.")
                self._seen.add(frozenset(end))
                yield end, entry.holding(entry.value, f"member {end.label}")

    def _read_releases(self, end: End, entry: Entry) -> None:
        for name, kinds in entry.mapping(f"release: {{{end.far}: moment}}").items():
            if joint_named(name, kinds, self.names) not in end:
                raise kinds.error(f"{name} is not an end of {end.label}", f"Release it at {end.near} or {end.far}.")
            for kind in kinds.items() or [kinds]:
                release = kind.holding(kind.value, "release").keyword(keys.RELEASES)
                self.releases.add((end if name == end.near else end.other, cast(Release, release)))


class MemberReader(Connections):
    def __init__(self, top: Mapping[str, Entry], joints: Mapping[str, Vector], values: Values) -> None:
        super().__init__(top, joints)
        self.joints, self.values = joints, values
        self.shared = self._properties(top)
        self.fields: dict[End, dict[str, Entry]] = {}
        """What each member's entry holds, for the readers of its strength and its area."""

    def members(self) -> list[Member]:
        members = []
        for end, entry, fields in self.listed_members():
            self.fields[end] = fields
            run = self.joints[end.far] - self.joints[end.near]
            rigidity, apart = self._rigidity("I", self._properties(fields), entry)
            members.append(Member(end, run, self._length(end, entry), rigidity, E_and_I=apart))
        return members

    def bars(self) -> list[Bar]:
        bars = []
        for end, entry, fields in self.listed_bars():
            own = self._properties(fields)
            run = self.joints[end.far] - self.joints[end.near]
            rigidity, apart = self._rigidity("A", own, entry)
            bars.append(Bar(end, run, self._length(end, entry), rigidity, E_and_A=apart))
        return bars

    def _length(self, end: End, entry: Entry) -> Number:
        def absolute(number: Number) -> Number:
            return number * self.values.compare(number, ZERO, entry, f"the length of {end.label}")

        run = self.joints[end.far] - self.joints[end.near]
        if not run:
            raise entry.error(f"member {end.label} has no length", "Put its two joints at different places.")
        return sqrt(run.dot(run), absolute) if run.is_sloping else absolute(run.x + run.y)

    def _properties(self, fields: Mapping[str, Entry]) -> dict[str, Number]:
        for product, factor in (("EI", "I"), ("EA", "A")):
            if product in fields and factor in fields:
                raise fields[factor].error(
                    f"both {product} and {factor} are given", f"Give {product}, or E and {factor}."
                )
        return {key: self.values.positive(fields[key], PROPERTIES[key], 2) for key in PROPERTIES if key in fields}

    def _rigidity(
        self, factor: str, own: dict[str, Number], entry: Entry
    ) -> tuple[Number, tuple[Number, Number] | None]:
        """EI or EA. On a member, `2EI` or `2I` is twice the value given at the top."""
        product, shared = "E" + factor, self.shared
        pair = {key: shared.get(key, self.values.symbol(key)) for key in ("E", factor)}
        # E alone may be there for the other rigidity, but then the factor is still a symbol worth keeping.
        apart = product not in shared and not shared.keys().isdisjoint(pair)
        default = pair["E"] * pair[factor] if apart else shared.get(product, self.values.symbol(product))
        meanings = {key: value for key, value in {**pair, product: default}.items() if key not in value.symbols}
        own = {key: substitute(value, meanings) for key, value in own.items()}
        if product in own:
            return own[product], None
        if own.keys().isdisjoint(pair):
            return default, (pair["E"], pair[factor]) if apart else None
        e, other = own.get("E", pair["E"]), own.get(factor, pair[factor])
        if product in shared and (e * other).symbols & {"E", factor}:
            raise entry.error(
                f"{entry.key} has its own E or {factor}, but the top of the file gives only their product",
                f"Give the member's {product}, such as {product}: 2{product}.",
            )
        return e * other, (e, other)
