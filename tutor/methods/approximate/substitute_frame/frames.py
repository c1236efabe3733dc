"""Cutting one floor out of a building, and the patterns in which its live load is tried."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property

from tutor.mechanics.parts import parts_of
from tutor.methods.approximate.building import Building, Storey
from tutor.model.loads import Couple, DistributedLoad, MemberLoad
from tutor.model.structure import End, Member, Structure, Support

Pattern = frozenset[int]
"""The spans that carry their live load, counted from 0 at the left."""

_FIXED = Support(frozenset(("x", "y", "rotation")))


def is_live(load: MemberLoad) -> bool:
    return not isinstance(load, Couple) and load.live


def without_live(member: Member) -> Member:
    return replace(member, loads=tuple(load for load in member.loads if not is_live(load)))


def combined(member: Member) -> Member:
    """With a live load added to the dead load that lies where it does, as they are worked together."""
    loads = list(without_live(member).loads)
    for live in filter(is_live, member.loads):
        index = next((n for n, dead in enumerate(loads) if _extent(live) and _extent(dead) == _extent(live)), None)
        dead = None if index is None else loads[index]
        if index is not None and isinstance(dead, DistributedLoad) and isinstance(live, DistributedLoad):
            loads[index] = replace(dead, first=dead.first + live.first, last=dead.last + live.last)
        else:
            loads.append(live)
    return replace(member, loads=tuple(loads))


def _extent(load: MemberLoad) -> tuple[object, ...]:
    if not isinstance(load, DistributedLoad) or load.curve:
        return ()
    return load.direction, load.start, load.stop, load.projection


@dataclass(frozen=True, eq=False)
class Floor:
    building: Building
    storey: Storey

    @cached_property
    def beams(self) -> list[Member]:
        return [self.building.structure.member[end] for end in self.storey.beams]

    @cached_property
    def columns(self) -> list[End]:
        """Their ends at this floor."""
        return [end for joint in self.storey.joints for end in self.building.columns_at(joint)]

    @cached_property
    def ends(self) -> list[End]:
        """In an order that floors which are alike share."""
        return [end for beam in self.storey.beams for end in (beam, beam.other)] + self.columns

    def frame(self, pattern: Pattern) -> Structure:
        """A column's far end is fixed, unless it is a pinned foot. Loads along a column bend nothing."""
        whole = self.building.structure
        beams = [combined(beam) if index in pattern else without_live(beam) for index, beam in enumerate(self.beams)]
        columns = [replace(whole.member[end], loads=()) for end in self.columns]
        supports = {end.far: whole.supports.get(end.far, _FIXED) for end in self.columns}
        # The tables then run from left to right, in whatever order the joints were written.
        joints = {joint: whole.joints[joint] for joint in (*self.storey.joints, *supports)}
        return Structure(joints, (*beams, *columns), supports)

    def braced(self, frame: Structure) -> Structure:
        return replace(frame, supports={**frame.supports, self.storey.joints[0]: Support(frozenset("x"))})

    def is_like(self, other: Floor) -> bool:
        return self._description == other._description

    @cached_property
    def _description(self) -> list[object]:
        member, description = self.building.structure.member, []
        for end in self.ends:
            own = member[end]
            loads = (parts_of(own, end), parts_of(without_live(own), end)) if own.run.x else None
            pinned = self.building.is_pinned(end.other)
            description.append((self.storey.joints.index(end.near), own.EI, own.length, pinned, loads))
        return list(description)

    @cached_property
    def full(self) -> Pattern:
        return frozenset(
            i for i, beam in enumerate(self.beams) if len(parts_of(beam)) > len(parts_of(without_live(beam)))
        )

    def has_dead_load(self, span: int) -> bool:
        return bool(parts_of(without_live(self.beams[span])))

    def _among(self, spans: Collection[int]) -> Pattern:
        return self.full.intersection(spans)

    def for_span(self, span: int) -> Pattern:
        """That span, and every second one from it."""
        return self._among(range(span % 2, len(self.beams), 2))

    def for_support(self, joint: int) -> Pattern:
        """The spans on both sides of it, and every second one beyond them."""
        return self._among([*range(joint - 1, -1, -2), *range(joint, len(self.beams), 2)])

    def for_columns(self, joint: int) -> list[Pattern]:
        """The span on one side only, and every second one from it. Either side may be the worse."""
        return list(
            dict.fromkeys(self.for_span(span) for span in (joint - 1, joint) if len(self.beams) > 1 or not span)
        )

    @cached_property
    def patterns(self) -> list[Pattern]:
        """The full load comes first."""
        spans = range(len(self.beams))
        return list(dict.fromkeys([self.full, *map(self.for_span, spans), *map(self.for_support, spans[1:])]))
