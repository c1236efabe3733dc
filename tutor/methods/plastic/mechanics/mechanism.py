"""A mechanism: its hinges, and how each rigid piece moves."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from tutor.algebra.linear import Linear, general_solution
from tutor.algebra.number import ONE, ZERO, Number, total
from tutor.algebra.sample import Sample
from tutor.mechanics.sway import Movement
from tutor.methods.plastic.mechanics.sites import Frame, Site
from tutor.model.geometry import Vector
from tutor.model.structure import End, Member

Places = Mapping[Site, Number]


@dataclass(frozen=True, eq=False)
class Piece:
    """A length of a member between hinges. That between hinges on both sides of a couple has no length."""

    member: Member
    start: Number
    stop: Number
    points: tuple[str, str]
    shift: Vector
    """Of its start."""
    turn: Number
    """Clockwise."""

    def shift_at(self, place: Number) -> Vector:
        return self.shift + self.member.run.right * ((place - self.start) * self.turn)

    @property
    def moves(self) -> bool:
        return bool(self.shift or self.turn)


@dataclass(frozen=True, eq=False)
class Mechanism:
    frame: Frame
    places: Places
    rotations: Mapping[Site, Number]
    sample: Sample
    """It has values for any unknown distances in `places`."""

    def __mul__(self, factor: Number | int) -> Mechanism:
        return replace(self, rotations={site: rotation * factor for site, rotation in self.rotations.items()})

    @property
    def signs(self) -> dict[Site, int]:
        return {site: self.sample.sign(rotation) for site, rotation in self.rotations.items()}

    @property
    def dissipation(self) -> list[Number]:
        """The work that each hinge absorbs."""
        return [site.strength * self.rotations[site] * sign for site, sign in self.signs.items()]

    @cached_property
    def _joints(self) -> tuple[Movement, Linear[str | int]]:
        """The joints' translations and rotations, from the angle between each member's end and its chord."""
        frame, amounts = self.frame, Linear[str | int]()
        for member in dict.fromkeys(site.member for site in self.rotations):
            for end in (end for end in member.ends if end in frame.per_opening):
                amounts += frame.per_opening[end] * self._opening(member, end)
        moved = (sway * amounts[n] for n, sway in enumerate(frame.sways) if amounts[n])
        return sum(moved, Movement(frame.structure, {})), amounts

    def _opening(self, member: Member, end: End, within: bool = False) -> Number:
        return total(
            rotation * (1 - self.places[site] if end == member.start else self.places[site])
            for site, rotation in self.rotations.items()
            if site.member is member and not (within and site.ends)
        )

    @property
    def movement(self) -> Movement:
        return self._joints[0]

    def joint_turn(self, joint: str) -> Number:
        return self._joints[1][joint]

    def within(self, member: Member) -> list[Site]:
        """The hinges between a member's ends, in order."""
        return [site for site in self.rotations if site.member is member and not site.ends]

    @cached_property
    def pieces(self) -> dict[Member, list[Piece]]:
        found: dict[Member, list[Piece]] = {}
        for member in self.frame.structure.members:
            start, point, shift = ZERO, member.start.near, self.movement.end(member.start)
            turn = self.movement.chord(member) + self._opening(member, member.start, within=True)
            pieces = found[member] = []
            for site in self.within(member):
                pieces.append(Piece(member, start, self.places[site], (point, site.point), shift, turn))
                start, point, turn = self.places[site], site.point, turn - self.rotations[site]
                shift = pieces[-1].shift_at(start)
            pieces.append(Piece(member, start, ONE, (point, member.start.far), shift, turn))
        return found

    @property
    def every_piece(self) -> list[Piece]:
        return [piece for pieces in self.pieces.values() for piece in pieces]

    def piece_at(self, member: Member, place: Number) -> Piece:
        """The piece on which a load at this place acts."""
        order = ((self.sample.sign(self.places[site] - place), site.side) for site in self.within(member))
        return self.pieces[member][sum(position < (0, 0) for position in order)]

    def turns_beside(self, site: Site) -> tuple[Number, Number]:
        """How the parts before and after a hinge turn. Its rotation is the first less the second."""
        pieces = self.pieces[site.member]
        if not site.ends:
            index = self.within(site.member).index(site)
            return pieces[index].turn, pieces[index + 1].turn
        joint = self.joint_turn(site.point)
        return (joint, pieces[0].turn) if site.side < 0 else (pieces[-1].turn, joint)

    def shift_of(self, site: Site) -> Vector:
        return self.piece_at(site.member, self.places[site]).shift_at(self.places[site])


def mechanisms(frame: Frame, places: Places, sample: Sample | None = None) -> list[Mechanism]:
    """The independent ways to move with these hinges, each using as few as it can.

    Rotations fit together if no redundant does work in them. A hinge in a segment is taken as a share at each end of
    its member until the last, which keeps unknown distances out of most of the elimination.
    """
    sites = [site for site in frame.sites if site in places]
    shares: dict[tuple[Site, int], Linear[End]] = {}
    for site in sorted(sites, key=lambda site: bool(site.peak)):
        if site.peak:
            shares |= {(site, n): frame.moments[end] for n, end in enumerate(site.member.ends)}
        else:
            shares[site, 0] = frame.moment(site, places[site])
    rows: dict[End, dict[tuple[Site, int], Number]] = {}
    for key, moment in shares.items():
        for redundant, coefficient in moment.coefficients.items():
            rows.setdefault(redundant, {})[key] = coefficient
    fitting = general_solution(map(Linear, rows.values()), list(shares))
    share = fitting.values
    ratios = [share[s, 0] * places[s] - share[s, 1] * (1 - places[s]) for s in sites if s.peak]
    solution = general_solution(ratios, fitting.free)
    found = []
    for free in solution.free:
        amounts = {key: value[free] for key, value in solution.values.items()}
        angles = {s: (share[s, 0] + share[s, 1] if s.peak else share[s, 0]).at(amounts) for s in sites}
        rotations = {site: angle for site, angle in angles.items() if angle}
        found.append(Mechanism(frame, {site: places[site] for site in rotations}, rotations, sample or frame.sample))
    return found
