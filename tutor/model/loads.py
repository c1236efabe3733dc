"""Loads. Directions are unit vectors, couples are clockwise, and distances run from a member's first joint."""

from __future__ import annotations

from dataclasses import dataclass, replace

from tutor.algebra.calculus import Curve, mirrored
from tutor.algebra.number import ONE, Number
from tutor.model.geometry import Vector


@dataclass(frozen=True)
class JointForce:
    joint: str
    size: Number
    direction: Vector


@dataclass(frozen=True)
class JointCouple:
    joint: str
    size: Number


@dataclass(frozen=True)
class PointLoad:
    size: Number
    direction: Vector
    at: Number
    live: bool = False


@dataclass(frozen=True)
class Couple:
    size: Number
    at: Number


@dataclass(frozen=True)
class DistributedLoad:
    """A load whose intensity runs from `first`, at `start`, to `last`, at `stop`."""

    first: Number
    last: Number
    direction: Vector
    start: Number
    stop: Number
    projection: Number = ONE
    """The loaded length per unit of member: less than 1 for a load given per projected length."""
    live: bool = False
    """A live load may be absent. Only a method that tries patterns of load takes it off."""
    curve: Curve = ()
    """The intensity at each distance, unless it runs in a straight line."""

    @property
    def is_uniform(self) -> bool:
        return not self.curve and self.first == self.last

    def from_other_end(self, length: Number) -> DistributedLoad:
        turned = replace(self, first=self.last, last=self.first, start=length - self.stop, stop=length - self.start)
        return replace(turned, curve=mirrored(self.curve, length))


@dataclass(frozen=True)
class LackOfFit:
    too_long: Number


@dataclass(frozen=True)
class Heat:
    rise: Number
    alpha: Number


MemberLoad = PointLoad | Couple | DistributedLoad
BarLoad = LackOfFit | Heat
