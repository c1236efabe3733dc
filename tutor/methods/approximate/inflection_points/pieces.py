"""Cutting a beam at its two assumed hinges, with each piece taking its own part of the loads."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from tutor.algebra.number import ZERO, Number
from tutor.mechanics.parts import Part, parts_of
from tutor.model.geometry import RIGHT
from tutor.model.loads import DistributedLoad, MemberLoad, PointLoad
from tutor.model.problem import Problem
from tutor.model.structure import End, Member


def _cuts(problem: Problem, member: Member) -> tuple[Number, Number]:
    stub = member.length * problem.options.inflection
    return stub, member.length - stub


def has_unplaced_load(problem: Problem, member: Member) -> bool:
    """Whether it depends on the symbols which piece of a beam some load is on."""
    places = [place for part in parts_of(member) for place in (part.start, part.stop)] if member.run.x else []
    return any(problem.assumptions.sign(place - cut) is None for place in places for cut in _cuts(problem, member))


def cut_at_hinges(problem: Problem, beam: End) -> list[Member]:
    """The left, middle and right pieces, each running to the right. A force at a hinge goes to the end piece."""
    member, sample = problem.structure.member[beam], problem.sample.generic(problem.assumptions)
    first, second = _cuts(problem, member)

    def loads(index: int, start: Number, stop: Number) -> Iterator[MemberLoad]:
        for part in parts_of(member, beam):
            if part.is_distributed:
                a, b = max(part.start, start, key=sample), min(part.stop, stop, key=sample)
                if sample.sign(b - a) > 0:
                    yield DistributedLoad(
                        _intensity(part, a), _intensity(part, b), part.direction, a - start, b - start
                    )
            elif index == (sample.sign(part.start - first) > 0) + (sample.sign(part.start - second) >= 0):
                yield PointLoad(part.size, part.direction, part.start - start)

    return [
        replace(member, start=beam, run=RIGHT * (stop - start), length=stop - start, loads=tuple(loads(i, start, stop)))
        for i, (start, stop) in enumerate(((ZERO, first), (first, second), (second, member.length)))
    ]


def _intensity(part: Part, place: Number) -> Number:
    rise = {"uniform": part.extent, "rising": place - part.start, "falling": part.stop - place}[part.kind]
    return part.size * part.projection * rise / part.extent
