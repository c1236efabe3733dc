"""The features of a member's moment diagram: peaks, points of contraflexure, and the greatest sagging moment."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property, partial

from tutor.algebra.assumptions import Assumptions
from tutor.algebra.calculus import derivative, value_at
from tutor.algebra.number import ZERO, Number
from tutor.algebra.roots import Zero, crossings, is_of_one_shape
from tutor.algebra.sample import Sample
from tutor.mechanics.bending import Segment, sagging_side, segments
from tutor.mechanics.response import Response
from tutor.model.loads import Couple
from tutor.model.structure import Member

_LARGEST_PLACE = 6


@dataclass(frozen=True)
class Profile:
    member: Member
    response: Response
    sample: Sample
    assumptions: Assumptions

    @cached_property
    def side(self) -> int:
        return sagging_side(self.member, self.sample)

    @cached_property
    def segments(self) -> list[Segment]:
        return segments(self.member, self.response, self.sample)

    @cached_property
    def axial(self) -> Profile:
        """With its loads turned through a right angle, so that what was its axial force is its shear."""
        member = self.member
        loads = (replace(load, direction=load.direction.right) for load in member.loads if not isinstance(load, Couple))
        ends = Response({member.start: ZERO}, {member.start: self.response.axial[member.start]})
        return replace(self, member=replace(member, loads=tuple(loads)), response=ends)

    def zero_shear(self, segment: Segment) -> Number | None:
        """Under a uniform load, the place of zero shear, whether or not it falls within the segment."""
        shear = derivative(segment.moment)
        return -shear[0] / shear[1] if len(shear) == 2 else None

    @cached_property
    def peaks(self) -> list[tuple[Segment, Zero]]:
        """Where the shear passes through zero under a distributed load."""
        return [
            (s, _short(z)) for s in self.segments for z in crossings(derivative(s.moment), s.start, s.stop, self.sample)
        ]

    @cached_property
    def contraflexures(self) -> list[tuple[Segment, Zero]]:
        found = [(s, _short(z)) for s in self.segments for z in crossings(s.moment, s.start, s.stop, self.sample)]
        for before, after in zip(self.segments, self.segments[1:]):
            if value_at(before.moment, after.start) or value_at(after.moment, after.start):
                continue
            slopes = [self.sample.sign(value_at(derivative(s.moment), after.start)) for s in (before, after)]
            if slopes[0] * slopes[1] > 0:
                found.append((before, Zero(self.sample(after.start), partial(Number.of, after.start), slopes[0] > 0)))
        return sorted(found, key=lambda pair: pair[1].near)

    def is_certain(self, segment: Segment, zero: Zero) -> bool:
        """Whether the zero lies in its segment for all values of the symbols, and not only for those drawn."""
        sign = self.assumptions.sign
        return zero.place is not None and {sign(zero.place - segment.start), sign(segment.stop - zero.place)} <= {0, 1}

    @cached_property
    def greatest(self) -> tuple[Number, Number] | None:
        """The place and value of the greatest sagging moment, or None where that depends on the symbols."""
        candidates = [(x, value_at(s.moment, x)) for s in self.segments for x in (s.start, s.stop)]
        if not all(map(self._has_settled_shape, self.segments)):
            return None
        for segment, zero in self.peaks:
            if zero.place is None:
                return None
            candidates.append((zero.place, value_at(segment.moment, zero.place)))
        candidates.sort(key=lambda pair: self.sample(pair[0]))
        place, moment = max(candidates, key=lambda pair: self.sample(pair[1]))
        return (place, moment) if all(self.assumptions.sign(moment - m) in (0, 1) for _, m in candidates) else None

    def _has_settled_shape(self, segment: Segment) -> bool:
        """Whether the segment has the same peaks for all values of the symbols."""
        shear = derivative(segment.moment)
        if len(shear) < 2:
            return True
        if len(shear) > 3:  # Under a curved load, its signs at the two ends do not tell.
            return is_of_one_shape(shear, segment.stop)
        curves = [shear] if len(shear) == 2 else [shear, derivative(shear)]
        signs = [[self.assumptions.sign(value_at(c, x)) for x in (segment.start, segment.stop)] for c in curves]
        if any(None in pair for pair in signs):
            return False
        # Where the load changes direction, the shear may dip through zero and back.
        return (
            len(signs) == 1
            or set(signs[1]) != {1, -1}
            or not any((c / shear[-1]).symbols - segment.stop.symbols for c in shear)
        )


def _short(zero: Zero) -> Zero:
    def place() -> Number | None:
        return None if zero.place and zero.place.symbols and zero.place.size > _LARGEST_PLACE else zero.place

    return Zero(zero.near, place, zero.rising)
