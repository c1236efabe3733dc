"""A continuous beam as spans for the three-moment equation, with the unknowns at their ends."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from tutor.algebra.number import Number
from tutor.methods.influence.deck import SIDES
from tutor.methods.influence.mechanics.beam import Station
from tutor.notation.terms import Name


@dataclass(frozen=True)
class SpanEnd:
    station: Station
    moment: Name | None
    """Sagging. None where it is zero."""
    deflection: Name | None
    """Downwards, times the reference rigidity. None on a support."""
    overhung: bool
    """Whether the moment is that of an overhang, and so known by statics."""


@dataclass(frozen=True)
class Span:
    left: SpanEnd
    right: SpanEnd
    softness: Number
    """The reference rigidity over its own."""

    @property
    def length(self) -> Number:
        return self.right.station.x - self.left.station.x

    @property
    def both_ways(self) -> tuple[tuple[SpanEnd, SpanEnd], ...]:
        """The near end and the far end."""
        return (self.left, self.right), (self.right, self.left)


def spans_of(beam: Sequence[Station]) -> list[Span]:
    """A span ends at each support, release and change of section."""
    held = [index for index, station in enumerate(beam) if station.is_support]
    nodes = [
        station
        for index, station in enumerate(beam)
        if index in held or (held[0] < index < held[-1] and (station.releases or station.EI != beam[index - 1].EI))
    ]

    def end(station: Station, side: int) -> SpanEnd:
        outer = station is nodes[0] or station is nodes[-1]
        hinged = station.released("moment", side) if station.clamped else "moment" in station.releases
        overhung = outer and not station.clamped and station is not beam[0] and station is not beam[-1]
        two_moments = station.clamped and station is not beam[0] and station is not beam[-1]
        moment = Name("M", station.name + SIDES[side * two_moments], role="unknown")
        deflection = Name("Δ", station.name + SIDES[side * ("shear" in station.releases)], role="unknown")
        return SpanEnd(
            station,
            None if hinged or (outer and not station.clamped and not overhung) else moment,
            None if station.propped and not station.released("shear", side) else deflection,
            overhung,
        )

    return [Span(end(a, 1), end(b, -1), (nodes[0].EI or Number.of(1)) / (a.EI or 1)) for a, b in pairwise(nodes)]
