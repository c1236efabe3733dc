"""Dividing a frame's sway into storeys, each of which can sway while the others only move along."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from tutor.algebra.linear import Linear, general_solution
from tutor.algebra.number import ONE, ZERO, Number
from tutor.errors import ProblemError
from tutor.mechanics.free_bodies import FreeBody, free_body
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.sway import Freedom, Movement
from tutor.model.geometry import RIGHT, UP, Vector
from tutor.model.problem import Problem
from tutor.model.structure import Member

Modes = Mapping[Freedom, Movement]


@dataclass(frozen=True, eq=False)
class Storey:
    """The members that one sway turns. In a beam with an unsupported joint they lie on either side of it."""

    number: int
    body: FreeBody
    """What slides when this storey alone sways."""
    direction: Vector
    movement: Movement
    """For a unit slide."""
    sways: Mapping[Freedom, Number]
    """How much of each of the structure's sways that takes."""

    @property
    def columns(self) -> list[Member]:
        return [self.movement.structure.member[end] for end in self.body.cuts]


def refusal(problem: Problem, reason: str) -> ProblemError:
    line = next(filter(None, map(problem.lines.get, ("members", "frame", "joints"))), None)
    cause = f"Kani's method takes beams and rectangular frames that sway storey by storey, and {reason}"
    return ProblemError(cause, "Use the moment-distribution or the slope-deflection method.", line)


def _independent_patterns(problem: Problem, skeleton: Skeleton, modes: Modes) -> list[tuple[Member, Linear[Freedom]]]:
    """A column for each storey, with its chord's rotation in the sways. A longer one may run through several."""
    patterns: dict[frozenset[tuple[Freedom, Number]], tuple[Member, Linear[Freedom]]] = {}
    for member in skeleton.members:
        turns = {freedom: turn for freedom, mode in modes.items() if (turn := mode.chord(member))}
        if pattern := Linear(turns) * next(iter(turns.values()), ONE).inverse():
            patterns.setdefault(frozenset(pattern.coefficients.items()), (member, pattern))
    kept: list[tuple[Member, Linear[Freedom]]] = []
    for pair in sorted(patterns.values(), key=lambda pair: problem.sample(pair[0].length)):
        rows = [pattern for _, pattern in (*kept, pair)]
        if len(patterns) == len(modes) or len(general_solution(rows, list(modes)).free) == len(modes) - len(rows):
            kept.append(pair)
    return [pair for pair in patterns.values() if any(pair is own for own in kept)]


def storeys_of(problem: Problem, skeleton: Skeleton, modes: Modes) -> list[Storey]:
    """From the ground up."""
    for member in skeleton.members:
        if member.run.is_sloping:
            raise refusal(problem, f"{member.name} slopes")
    for freedom in (freedom for mode in modes.values() for freedom in mode.amounts if freedom.far):
        raise refusal(problem, f"there is a {freedom.kind} release at {freedom.joint}")
    patterns = _independent_patterns(problem, skeleton, modes)
    found = []
    for member, own in patterns:
        rows = (pattern - (ONE if pattern is own else ZERO) for _, pattern in patterns)
        amounts = {f: v.constant for f, v in general_solution(rows, list(modes)).values.items() if v.constant}
        movement = sum((modes[f] * amount for f, amount in amounts.items()), Movement(skeleton.structure, {}))
        body = free_body(skeleton, movement)
        if not (body and body.direction) or body.direction.is_sloping:
            raise refusal(problem, f"the joints do not slide as one when {member.name} turns")
        direction = RIGHT if body.direction.x else -UP
        scale = body.direction.dot(direction).inverse()
        found.append((body, direction, movement * scale, {f: amount * scale for f, amount in amounts.items()}))
    places = skeleton.structure.joints
    found.sort(key=lambda storey: min(problem.sample(places[end.near].y) for end in storey[0].cuts))
    return [Storey(number, *storey) for number, storey in enumerate(found, 1)]
