"""The size at which a mechanism is written: which of its rotations, or movements, is the unit."""

from __future__ import annotations

from dataclasses import dataclass, replace

from tutor.algebra.number import Number
from tutor.methods.plastic.mechanics.linkage import Body, Link, awkward_links, bodies, links, needs_centre
from tutor.methods.plastic.mechanics.mechanism import Mechanism
from tutor.methods.plastic.mechanics.sites import Site
from tutor.model.structure import Member

MOST_FOLLOWED = 8
"""With more moving parts than this, the working does not follow the movement from one to the next."""


@dataclass(frozen=True)
class Amplitude:
    """What is taken as 1: a piece's rotation, else a joint's, or else the movement of a hinge across its member.

    On a sloping member that movement is taken vertically, to go with distances that are taken horizontally.
    """

    member: Member | None = None
    index: int = 0
    sense: int = 1
    joint: str = ""
    hinge: Site | None = None

    def of(self, mechanism: Mechanism) -> Number:
        if self.hinge:
            member, shift = self.hinge.member, mechanism.shift_of(self.hinge)
            return (shift.y if member.run.is_sloping else shift.dot(member.along.right)) * self.sense
        turn = mechanism.pieces[self.member][self.index].turn if self.member else mechanism.joint_turn(self.joint)
        return turn * self.sense


def amplitude_for(mechanism: Mechanism) -> Amplitude:
    sample, frame = mechanism.sample, mechanism.frame
    turns: dict[Number, Amplitude] = {}
    for member, pieces in mechanism.pieces.items():
        for index, piece in enumerate(pieces):
            if sign := sample.sign(piece.turn):
                turns.setdefault(piece.turn * sign, Amplitude(member, index, sign))
    if not turns:
        joint = next(joint for joint in frame.structure.joints if mechanism.joint_turn(joint))
        return Amplitude(joint=joint, sense=sample.sign(mechanism.joint_turn(joint)))
    inner = frame.inner_sites(mechanism.places)
    first, *others = turns
    if len(inner) == 1 and any((turn / first).symbols for turn in others):
        span = next(span for span in frame.spans if inner[0].member in span)
        across = Amplitude(hinge=inner[0])
        is_local = frame.structure.is_beam or all(p.member in span for p in mechanism.every_piece if p.moves)
        if is_local and (sign := sample.sign(across.of(mechanism))):
            return replace(across, sense=sign)

    def clumsiness(unit: Number) -> tuple[int, float]:
        ratios = [turn / unit for turn in list(turns)[:12]]
        return sum(ratio.size + len(ratio.symbols) for ratio in ratios if ratio.symbols), sample(unit)

    if not any((turn / first).symbols for turn in others):
        # A part that turns about one of its own points can be followed without an instantaneous centre.
        pivoted = {sample.magnitude(body.turn) for body in bodies(mechanism) if body.pivot}
        return turns[min(turns, key=lambda turn: (turn not in pivoted, sample(turn)))]
    sways = [
        turn
        for turn, amplitude in turns.items()
        if amplitude.member and not amplitude.member.run.x and not amplitude.index
    ]
    parts = bodies(mechanism)

    def awkwardness(unit: Number) -> tuple[int, tuple[int, float]]:
        first = next((body for body in parts if sample.magnitude(body.turn) == unit), parts[0])
        return awkward_links(parts, first) if len(parts) <= MOST_FOLLOWED else 0, clumsiness(unit)

    return turns[min((sways or list(turns))[:4], key=awkwardness)]


def chain(mechanism: Mechanism, amplitude: Amplitude, parts: list[Body]) -> tuple[Body, list[Link]]:
    """The body from which the movement is followed, and the links to the rest."""
    magnitude = mechanism.sample.magnitude
    if amplitude.member:
        piece = mechanism.pieces[amplitude.member][amplitude.index]
        own = next((body for body in parts if piece in body.pieces), parts[0])
        # A part that turns about one of its own points needs no instantaneous centre to start from.
        alike = (body for body in parts if body.pivot and magnitude(body.turn) == magnitude(own.turn))
        first = own if own.pivot else next(alike, own)
    else:
        point = amplitude.hinge.point if amplitude.hinge else ""
        first = next((body for body in parts if point in body.points and body.turn), parts[0])
    return first, list(links(parts, first))


def centres_of(first: Body, joined: list[Link]) -> list[Body]:
    """The bodies that cannot be followed without their instantaneous centres."""
    return [body for *_, body in filter(needs_centre, [(None, "", first), *joined])]
