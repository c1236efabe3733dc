"""The places where a plastic hinge can form."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import count

from tutor.algebra.assumptions import Assumptions
from tutor.algebra.calculus import Curve, derivative, value_at
from tutor.algebra.linear import Linear
from tutor.algebra.number import ONE, ZERO, Number
from tutor.algebra.sample import Sample
from tutor.mechanics.connection import connected_sets
from tutor.mechanics.overhangs import skeleton_of
from tutor.methods.plastic.mechanics.statics import end_moments, joint_movements, simple_moments, sways
from tutor.model.geometry import Vector
from tutor.model.structure import End, Member, Structure, Support

_LETTERS = "BCDEFGHJKNQRSTUVXYZ"
"""Without those that stand for lengths, loads, moments and instantaneous centres."""


@dataclass(frozen=True, eq=False)
class Site:
    """A section at which the moment can be greatest; or a segment under distributed load, somewhere in which it can."""

    point: str
    member: Member
    start: Number
    stop: Number
    strengths: tuple[Number, ...]
    """Two, the weaker first, where the site stands for both members at a joint."""
    free: Curve = ()
    """The member's moment there as a simple span."""
    ends: tuple[End, ...] = ()
    """The member ends that it stands for, its own first."""
    side: int = 0
    """-1 or 1 if it lies just before or just after whatever couple acts at its place."""
    towards: str = ""
    """Tells apart the sites at one point."""
    peak: int = 0
    """In a segment, the sign of the moment that can peak."""

    @property
    def name(self) -> str:
        return End(self.point, self.towards).label if self.towards else self.point

    @property
    def strength(self) -> Number:
        return self.strengths[0]

    @property
    def nominal(self) -> Number:
        """Its place; or in a segment, one that no other part of a structure is likely to line up with."""
        return self.start + (self.stop - self.start) * Fraction(46, 97)


class Frame:
    """A structure as plastic analysis sees it. `sample` settles whatever the symbols leave open."""

    def __init__(
        self, structure: Structure, strengths: Mapping[End, Number], sample: Sample, assumptions: Assumptions
    ) -> None:
        self.structure, self.strengths, self.sample, self.assumptions = structure, strengths, sample, assumptions
        self.sways = sways(structure)
        self.per_opening = joint_movements(structure, self.sways)
        solution = end_moments(structure, self.sways)
        self.moments, self.redundants = solution.values, solution.free
        at_ends = [site for joint in structure.joints for site in self._at_joint(joint)]
        self.site_at = {end: site for site in at_ends for end in site.ends}
        # A corner is listed with its beam, so that the hinges of a span read from one end to the other.
        listed = {max(site.ends, key=lambda end: bool(structure.member[end].run.x)): site for site in at_ends}
        names, ordered = self._names(), []
        for member in structure.members:
            first, last = ([listed[end]] if end in listed else [] for end in member.ends)
            ordered += [*first, *self._within(member, names), *last]
        self.sites = ordered

    def moment(self, site: Site, place: Number) -> Linear[End]:
        """In the redundants. The constant is for the loads as they stand."""
        first, second = (self.moments[end] for end in site.member.ends)
        return first * (1 - place) + second * place + value_at(site.free, place)

    def slope(self, site: Site, place: Number) -> Linear[End]:
        first, second = (self.moments[end] for end in site.member.ends)
        return second - first + value_at(derivative(site.free), place)

    def position(self, member: Member, place: Number) -> Vector:
        return self.structure.joints[member.start.near] + member.run * place

    @property
    def redundant_sites(self) -> list[Site]:
        return [site for site in self.sites if any(end in self.redundants for end in site.ends)]

    @cached_property
    def braced(self) -> Frame:
        """With the ends of its spans held in place, as they are in a frame's beam mechanisms."""
        structure, other = self.structure, copy(self)
        held = {joint: Support(frozenset("xy")) for joint in skeleton_of(structure).joints if not self.is_inner(joint)}
        solution = end_moments(structure, sways(replace(structure, supports=held)))
        other.moments, other.redundants = solution.values, solution.free
        return other

    @cached_property
    def spans(self) -> list[list[Member]]:
        """Runs of members in one straight line, with nothing at the joints between them but loads."""
        structure, inner = self.structure, filter(self.is_inner, self.structure.joints)
        return connected_sets(structure.members, ([structure.member[e] for e in structure.ends_at[j]] for j in inner))

    def inner_sites(self, sites: Iterable[Site]) -> list[Site]:
        """Those of them that are inside a span."""
        return [site for site in sites if not site.ends or self.is_inner(site.point)]

    def is_inner(self, joint: str) -> bool:
        structure, ends = self.structure, self.structure.ends_at[joint]
        if len(ends) != 2 or joint in structure.supports or any(joint in bar.start for bar in structure.bars):
            return False
        first, second = (structure.member[end].run for end in ends)
        return not first.moment_of(second) and not any(end in ends for end, _ in structure.releases)

    def _at_joint(self, joint: str) -> list[Site]:
        structure = self.structure
        ends = [end for end in structure.ends_at[joint] if self.moments[end]]

        def strength(end: End) -> Number:
            return self.strengths[structure.member[end].start]

        def site(own: End, *others: End, towards: str = "") -> Site:
            member, both = structure.member[own], (own, *others)
            place, side = (ZERO, -1) if own == member.start else (ONE, 1)
            return Site(joint, member, place, place, tuple(map(strength, both)), (), both, side, towards)

        if len(ends) == 2 and not structure.holds(joint, "rotation") and not structure.couple_at(joint):
            return [site(*sorted(ends, key=lambda end: (self.sample(strength(end)), not structure.member[end].run.x)))]
        return [site(end, towards=end.far if len(ends) > 1 else "") for end in ends]

    def _within(self, member: Member, names: Iterator[str]) -> Iterator[Site]:
        strengths = (self.strengths[member.start],)
        segments = [(ZERO, ZERO, ()), *simple_moments(member, self.sample), (ONE, ONE, ())]
        for (_, place, before), (_, stop, after) in zip(segments, segments[1:]):
            left, right = value_at(before, place), value_at(after, place)
            is_end = place in (ZERO, ONE)
            if left != right:
                point = next(names)
                sides = [(-1, left, member.start.near)] * bool(place) + [(1, right, member.start.far)] * (place != 1)
                for side, free, towards in sides:
                    site = Site(point, member, place, place, strengths, (free,), (), side, "" if is_end else towards)
                    yield from [site] if self.moment(site, place) else []
            elif not is_end and value_at(derivative(before), place) != value_at(derivative(after), place):
                site = Site("", member, place, place, strengths, (left,))
                yield from [replace(site, point=next(names))] if self.moment(site, place) else []
            for low, high, peak in self._bulges(member, place, stop, after):
                yield Site(next(names), member, low, high, strengths, after, peak=peak)

    def _bulges(self, member: Member, start: Number, stop: Number, free: Curve) -> Iterator[tuple[Number, Number, int]]:
        """The parts of a segment in which the load keeps one direction, and the moment can peak."""
        load = derivative(derivative(free))
        if not load:
            return
        turns = self.sample.sign(value_at(load, start)) * self.sample.sign(value_at(load, stop)) < 0
        places = [start, *([-load[0] / load[1]] if turns else []), stop]
        for low, high in zip(places, places[1:]):
            site = Site("", member, low, high, (), free)
            shears = {place: self.slope(site, place) for place in (low, high)}
            signs = {None if v.coefficients else self.assumptions.sign(v.constant) for v in shears.values()}
            peaks_at_edge = any(not v and p not in (ZERO, ONE) and self.moment(site, p) for p, v in shears.items())
            # Where statics alone gives the shear, as in an overhang, it may be plain that it is nowhere zero.
            if None in signs or signs == {1, -1} or peaks_at_edge:
                yield low, high, -self.sample.sign(value_at(load, (low + high) / 2))

    def _names(self) -> Iterator[str]:
        joints = self.structure.joints
        if all(len(joint) == 1 for joint in joints) and sum(len(m.loads) for m in self.structure.members) <= 9:
            yield from (letter for letter in _LETTERS if letter not in joints and letter not in self.sample.values)
        yield from (name for number in count(1) if (name := f"S{number}") not in joints)
