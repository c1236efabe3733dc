"""Loads as equilibrium equations list them: each with its resultant written out, and its line of action."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.mechanics.parts import Part, parts_of
from tutor.model.geometry import Vector
from tutor.model.structure import End, Member, Structure
from tutor.notation.terms import Minus, Term, Value, scaled, signed


@dataclass(frozen=True)
class Action:
    """A force of `size` along `direction` through `point`; or with no direction, a clockwise couple."""

    size: Term
    direction: Vector = Vector()
    point: Vector = Vector()


def written(number: Number) -> Term:
    """The number with its sign in front."""
    return -Value(-number) if number.looks_negative else Value(number)


def resultant(part: Part, intensity: Number, extent: Number) -> Term:
    """Such as 20 x 4 for a uniform load, or 6 x 5 / 2 for a triangle."""
    sign = -1 if intensity.looks_negative else 1
    size = Value(intensity * sign)
    if part.shape:
        return signed(sign, intensity * sign * extent)  # It has been found by integration.
    return signed(sign, size * extent if part.kind == "uniform" else size * extent / 2 if part.is_distributed else size)


def total_load(part: Part) -> Term:
    """Its resultant, in its own direction."""
    return resultant(part, part.size, part.extent * part.projection)


def on_joint(structure: Structure, joint: str) -> list[Action]:
    place = structure.joints[joint]
    forces = [Action(written(f.size), f.direction, place) for f in structure.forces if f.joint == joint and f.size]
    return forces + [Action(written(c.size)) for c in structure.couples if c.joint == joint and c.size]


def on_member(structure: Structure, member: Member) -> list[Action]:
    origin = structure.joints[member.start.near]
    return [
        Action(total_load(part), part.direction, origin + member.along * part.centroid) for part in parts_of(member)
    ]


def on_all(structure: Structure, joints: Iterable[str], members: Iterable[Member]) -> list[Action]:
    actions = [action for joint in joints for action in on_joint(structure, joint)]
    return actions + [action for member in members for action in on_member(structure, member)]


def components(actions: Iterable[Action], direction: Vector) -> list[Term]:
    return [scaled(a.size, share) for a in actions if (share := a.direction.dot(direction))]


def moments(actions: Iterable[Action], about: Vector, sense: int, sample: Sample | None = None) -> list[Term]:
    """Force times lever arm, clockwise for a `sense` of 1. The `sample` tells the sign of an arm such as a - L."""
    terms = []
    for action in actions:
        if not action.direction:
            terms.append(signed(sense, action.size))
        elif arm := (action.point - about).moment_of(action.direction):
            sign = (sample and sample.sign(arm)) or sense
            terms.append(with_arm(signed(sign * sense, action.size), arm * sign))
    return terms


def with_arm(force: Term, arm: Number) -> Term:
    """Force times distance. A distance of 1 is still written, or the moment would read as a force."""
    sign, size = (-1, force.parts[0]) if isinstance(force, Minus) else (1, force)
    return signed(-sign, size * -arm) if arm.looks_negative else signed(sign, size * arm)


def along_member(member: Member, end: End) -> list[Term]:
    """The loads that act along a member, from `end` towards the other."""
    return [resultant(p, c, p.extent) for p in parts_of(member) if (c := p.component(member.axis(end)))]


def span_moments(member: Member, end: End) -> list[Term]:
    """The moments of a member's loads about its far end, positive where they need a positive shear at `end`."""
    terms = []
    for part in parts_of(member, end):
        across, arm = part.component(member.axis(end).right), member.length - part.centroid
        if part.kind == "couple":
            terms.append(written(-part.size))
        elif across and arm:
            terms.append(with_arm(resultant(part, across, part.extent), arm))
    return terms
