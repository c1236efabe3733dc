"""Every set of bending moments that balances the loads: a free diagram, plus a multiple of each redundant's."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from tutor.algebra.calculus import Curve
from tutor.algebra.linear import GeneralSolution, Linear, general_solution
from tutor.algebra.number import ONE, ZERO, Number, total
from tutor.algebra.sample import Sample
from tutor.mechanics.actions import span_moments
from tutor.mechanics.bending import sagging_side, segments
from tutor.mechanics.parts import parts_of
from tutor.mechanics.response import Response
from tutor.mechanics.sway import Movement, constraints, find_sway, translations
from tutor.model.geometry import RIGHT, UP, Vector
from tutor.model.loads import DistributedLoad, MemberLoad
from tutor.model.structure import End, Member, Structure
from tutor.notation.terms import add_up, evaluate


def sways(structure: Structure) -> list[Movement]:
    """The independent ways in which the joints can move, if they are all hinges."""
    rows = [Linear(row.coefficients) for row in constraints(structure, (*structure.members, *structure.bars))]
    return list(find_sway(structure, rows, translations(structure, list(structure.joints))).modes.values())


def sense(structure: Structure, end: End) -> int:
    """What a clockwise end moment is multiplied by to become the bending moment there."""
    return 1 if structure.member[end].start == end else -1


def end_moments(structure: Structure, movements: Iterable[Movement]) -> GeneralSolution[End]:
    """The bending moment at each end. Its constant is the free moment, and its unknowns are the redundants.

    Those are the moments over supports where there is a choice, so that a beam's free diagram is of simple spans.
    """
    rows = [Linear.of(end) for end in structure.member if structure.released(end)]
    for joint in structure.joints:
        if (ends := structure.rigid_ends(joint)) and not structure.holds(joint, "rotation"):
            rows.append(Linear({e: Number.of(sense(structure, e)) for e in ends}, -structure.couple_at(joint)))
    for movement in movements:
        chords = {member: chord for member in structure.members if (chord := movement.chord(member))}
        terms = {end: chord * sense(structure, end) for member, chord in chords.items() for end in member.ends}
        rows.append(Linear(terms, _work(structure, movement)))
    order = sorted(
        structure.member, key=lambda end: (end.near in structure.supports, structure.holds(end.near, "rotation"))
    )
    return general_solution(rows, order)


def joint_movements(structure: Structure, movements: Sequence[Movement]) -> dict[End, Linear[str | int]]:
    """How much each joint turns, by name, and each of the `movements` happens, by index, per unit opening of an end.

    An end opens by the angle between its joint and its member's chord. The openings must fit together.
    """
    turning = [j for j in structure.joints if structure.rigid_ends(j) and not structure.holds(j, "rotation")]
    coordinates: list[str | int] = [*turning, *range(len(movements))]
    ends = [end for end in structure.member if not structure.released(end)]
    rows: list[Linear[str | int | End]] = []
    for end in ends:
        chords = (movement.chord(structure.member[end]) for movement in movements)
        angle = Linear[str | int | End]({n: -chord for n, chord in enumerate(chords) if chord})
        angle += Linear({end.near: ONE} if end.near in turning else {})
        rows.append(angle * sense(structure, end) - Linear.of(end))
    values = general_solution(rows, [*coordinates, *ends]).values
    return {end: Linear({key: values[key][end] for key in coordinates if values[key][end]}) for end in ends}


def _work(structure: Structure, movement: Movement) -> Number:
    """Of the loads, while every member stays straight and no joint turns."""
    work = total(structure.force_at(joint).dot(movement.joint(joint)) for joint in movement.moving)
    for member in structure.members:
        first, second = (movement.end(end) for end in member.ends)
        for part in parts_of(member) if first or second else ():
            if part.kind == "couple":
                work += part.size * movement.chord(member)
            else:
                shift = first + (second - first) * (part.centroid / member.length)
                work += Vector(part.resultant(RIGHT), part.resultant(UP)).dot(shift)
    return work


def response_to(members: Iterable[Member], bending: Mapping[End, Number]) -> Response:
    """The end moments, and the shear at each first end, that go with these bending moments."""
    response = Response()
    for member in members:
        first, second = (bending.get(end, ZERO) for end in member.ends)
        response.moments |= {member.start: first, member.start.other: -second}
        loads = evaluate(add_up(span_moments(member, member.start)))
        response.shears[member.start] = (loads + second - first) / member.length
    return response


def simple_moments(member: Member, sample: Sample) -> list[tuple[Number, Number, Curve]]:
    """The member's moment as a simple span, segment by segment: from where, to where, and its curve in the place."""
    if not member.loads:
        return [(ZERO, ONE, ())]
    side, length = sagging_side(member, sample), member.length
    return [
        (s.start / length, s.stop / length, tuple(c * length**power * side for power, c in enumerate(s.moment)))
        for s in segments(member, response_to([member], {}), sample)
    ]


def factored(structure: Structure, factor: Number) -> Structure:
    """The structure with every load multiplied."""

    def load(old: MemberLoad) -> MemberLoad:
        if isinstance(old, DistributedLoad):
            return replace(old, first=old.first * factor, last=old.last * factor)
        return replace(old, size=old.size * factor)

    return replace(
        structure,
        members=tuple(replace(member, loads=tuple(map(load, member.loads))) for member in structure.members),
        forces=tuple(replace(force, size=force.size * factor) for force in structure.forces),
        couples=tuple(replace(couple, size=couple.size * factor) for couple in structure.couples),
    )
