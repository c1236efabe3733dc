"""The work that the loads do in a mechanism, load by load, from the way in which each piece moves."""

from __future__ import annotations

from dataclasses import dataclass, replace

from tutor.algebra.number import ONE, ZERO, Number
from tutor.mechanics.actions import total_load, written
from tutor.mechanics.parts import Part, parts_of, portions
from tutor.methods.plastic.mechanics.mechanism import Mechanism, Piece
from tutor.model.geometry import Vector
from tutor.model.structure import Member
from tutor.notation.terms import Term, evaluate


@dataclass(frozen=True)
class LoadWork:
    kind: str
    """`point`, `couple`, `uniform` or `triangle`."""
    points: tuple[str, ...]
    """Where it acts, or between which points."""
    size: Term
    """The force, the couple or the resultant."""
    travel: Number
    """How far it moves, or turns, in its own direction."""
    turn: Number = ZERO
    """The rotation of the piece that carries it, where that explains the travel."""
    direction: Vector = Vector()
    member: Member | None = None

    @property
    def work(self) -> Number:
        return evaluate(self.size) * self.travel


def load_works(mechanism: Mechanism) -> list[LoadWork]:
    structure, found = mechanism.frame.structure, []
    for force in structure.forces:
        sign = -1 if force.size.looks_negative else 1
        travel = force.direction.dot(mechanism.movement.joint(force.joint)) * sign
        turn = next((p.turn for p in mechanism.every_piece if force.joint in p.points and p.turn), ZERO)
        found.append(LoadWork("point", (force.joint,), written(force.size * sign), travel, turn, force.direction))
    for couple in structure.couples:
        found.append(_couple(couple.joint, couple.size, mechanism.joint_turn(couple.joint)))
    for member, pieces in mechanism.pieces.items():
        for part in parts_of(member) if any(piece.moves for piece in pieces) else ():
            found += _spread(mechanism, member, part) if part.is_distributed else [_single(mechanism, member, part)]
    return [load for load in found if load.work]


def _couple(point: str, size: Number, turn: Number) -> LoadWork:
    sign = -1 if size.looks_negative else 1
    return LoadWork("couple", (point,), written(size * sign), turn * sign)


def _point_at(mechanism: Mechanism, member: Member, place: Number) -> str:
    sites = (s for s in mechanism.frame.sites if s.member is member and not s.peak and s.start == place)
    ends = {ZERO: member.start.near, ONE: member.start.far}
    return ends.get(place) or next((site.point for site in sites), "")


def _single(mechanism: Mechanism, member: Member, part: Part) -> LoadWork:
    place = part.start / member.length
    piece, point = mechanism.piece_at(member, place), _point_at(mechanism, member, place)
    if part.kind == "couple":
        return replace(_couple(point or member.name, part.size, piece.turn), member=member)
    travel = part.direction.dot(piece.shift_at(place))
    points = (point,) if point else member.start
    return LoadWork("point", points, written(part.size), travel, piece.turn, part.direction, member)


def _spread(mechanism: Mechanism, member: Member, part: Part) -> list[LoadWork]:
    """Cut at the hinges. A uniform load whose portions all travel alike is left whole."""
    sample, found = mechanism.sample, []
    for piece in mechanism.pieces[member]:
        start = max(piece.start * member.length, part.start, key=sample)
        stop = min(piece.stop * member.length, part.stop, key=sample)
        if sample.sign(stop - start) > 0:
            found += [_portion(piece, portion) for portion in portions(part, start, stop)]
    if part.kind == "uniform" and len(found) > 1 and all(load.travel == found[0].travel for load in found):
        points = found[0].points[0], found[-1].points[1]
        return [replace(found[0], points=points, size=total_load(part), turn=ZERO)]
    return found


def _portion(piece: Piece, part: Part) -> LoadWork:
    shift: Vector = piece.shift_at(part.centroid / piece.member.length)
    kind = "uniform" if part.kind == "uniform" else "triangle"
    return LoadWork(
        kind, piece.points, total_load(part), part.direction.dot(shift), piece.turn, part.direction, piece.member
    )
