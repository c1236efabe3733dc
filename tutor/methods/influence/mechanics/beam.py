"""A straight beam as a row of stations, with only what matters under vertical loads."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from tutor.algebra.number import Number
from tutor.model.influence import Effect, Quantity
from tutor.model.structure import End, Release, Structure

_KINDS: tuple[Release, ...] = ("moment", "shear")


@dataclass(frozen=True)
class Station:
    name: str
    x: Number
    propped: bool
    clamped: bool
    releases: tuple[Release, ...]
    side: int
    """Whether the release lies just left (-1) or just right (1) of any support here."""
    EI: Number | None
    """Of the member that follows."""

    @property
    def is_support(self) -> bool:
        return self.propped or self.clamped

    def released(self, kind: Release, side: int) -> bool:
        """Whether the beam to one side is cut off from the support."""
        return kind in self.releases and side == self.side


def stations(structure: Structure, deck: Sequence[str]) -> list[Station]:
    found = []
    for before, name, after in zip([None, *deck], deck, [*deck[1:], None]):
        ends = {side: End(name, other) for side, other in ((-1, before), (1, after)) if other}
        sides = {kind: [side for side, end in ends.items() if structure.released(end, kind)] for kind in _KINDS}
        # A support that every member is released from holds nothing.
        propped = structure.holds(name, "y") and len(sides["shear"]) < len(ends)
        clamped = structure.holds(name, "rotation") and len(sides["moment"]) < len(ends)
        releases = tuple(kind for kind in _KINDS if sides[kind] and len(ends) == 2)
        side = sides[releases[0]][-1] if releases else 0
        rigidity = structure.member[ends[1]].EI if after else None
        found.append(Station(name, structure.joints[name].x, propped, clamped, releases, side, rigidity))
    return found


def redundancy(beam: Sequence[Station]) -> int:
    return sum(s.propped + s.clamped - len(s.releases) for s in beam) - 2


def is_simple_span(beam: Sequence[Station]) -> bool:
    return not redundancy(beam) and beam[0].propped and beam[-1].propped and not any(s.releases for s in beam)


def beside_supports(beam: Sequence[Station], of: Quantity) -> list[Effect]:
    """The sections next to each support: two where the shear or the moment can jump there."""
    sections = []
    for station in (station for station in beam if station.is_support):
        jumps = station.propped if of == "shear" else station.clamped
        sides = (1,) if station is beam[0] else (-1,) if station is beam[-1] else (-1, 1) if jumps else (0,)
        sections += [Effect(of, station.x, station.name, side) for side in sides]
    return sections


def section_at(beam: Sequence[Station], of: Quantity, x: Number) -> Effect:
    joint = next((station.name for station in beam if station.x == x), None)
    return Effect(of, x, joint, 1 if x == beam[0].x else -1 if x == beam[-1].x else 0)
