"""Which results of a floor the solution is to show, and so which loadings it needs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from tutor.methods.approximate.substitute_frame.frames import Floor, Pattern
from tutor.methods.common.results import asked_for
from tutor.model.problem import Problem
from tutor.model.structure import End

_UNDER_FULL_LOAD = ("M", "V", "Mmax", "xmax")


@dataclass(frozen=True, eq=False)
class Questions:
    """With live load they are the greatest moments, and the full load is shown only if something is asked of it."""

    floor: Floor
    asked: frozenset[tuple[str, End]]
    only: bool

    def wants(self, kind: str, end: End) -> bool:
        by_default = not self.only and bool(self.floor.full) != (kind in _UNDER_FULL_LOAD)
        return by_default or (kind, end) in self.asked

    def wants_along(self, beam: End, *kinds: str) -> bool:
        return any(self.wants(kind, end) for kind in kinds for end in (beam, beam.other))

    @cached_property
    def full_load(self) -> bool:
        return any(self.wants(kind, end) for kind in _UNDER_FULL_LOAD for end in self.floor.ends)

    @cached_property
    def purposes(self) -> dict[Pattern, dict[str, list[str]]]:
        """The loadings that are shown, each with the spans, supports and columns for which it is the worst."""
        floor, found = self.floor, dict[Pattern, dict[str, list[str]]]()

        def note(pattern: Pattern, kind: str, place: str) -> None:
            found.setdefault(pattern, {}).setdefault(kind, []).append(place)

        for span, beam in enumerate(floor.storey.beams):
            if self.wants("Mspan", beam):
                note(floor.for_span(span), "spans", floor.beams[span].name)
        for index, joint in enumerate(floor.storey.joints):
            if any(self.wants("Mend", end) for end in floor.building.beams_at(joint)):
                note(floor.for_support(index), "supports", joint)
            if any(self.wants("Mend", end) for end in floor.building.columns_at(joint)):
                for pattern in floor.for_columns(index):
                    note(pattern, "columns", joint)
        if self.full_load:
            found.setdefault(floor.full, {})
        return found

    def number(self, pattern: Pattern) -> int | None:
        """None for a floor with no live load, and for a loading that is not shown."""
        shown = list(self.purposes) if self.floor.full else []
        return shown.index(pattern) + 1 if pattern in shown else None


def questions_of(problem: Problem, model: Floor, alike: Sequence[Floor]) -> Questions:
    """What is asked of any of the floors for which `model` stands."""
    ends = {end.label: same for floor in alike for end, same in zip(floor.ends, model.ends)}
    named = (name.partition("_") for name in asked_for(problem))
    asked = frozenset((kind, ends[place]) for kind, _, place in named if place in ends)
    return Questions(model, asked, problem.options.only)
