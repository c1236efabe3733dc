"""Compatibility: how the joints can move with no member stretched, or with none strained at all."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tutor.algebra.linear import Linear, eliminate, general_solution
from tutor.algebra.number import ZERO, Number
from tutor.mechanics.sway import Freedom, Row
from tutor.methods.force.indeterminacy.mechanics.framework import Framework
from tutor.model.space import SHIFTS, TURNS, Point
from tutor.model.structure import End


class Body(NamedTuple):
    elements: list[End]
    turns: bool
    pivot: str | None
    """A joint of it that stays still."""

    @property
    def joints(self) -> list[str]:
        return list(dict.fromkeys(joint for element in self.elements for joint in element))


@dataclass(frozen=True)
class Motion:
    """A small movement that strains nothing. What is not listed stays still."""

    framework: Framework
    amounts: Mapping[Freedom, Number]
    whole: tuple[Point, Point] | None = None
    """If it moves as one body: the translation of `base_of`, and the rotation."""

    def joint(self, joint: str) -> Point:
        return Point(*(self.amounts.get(Freedom(kind, joint), ZERO) for kind in SHIFTS))

    def end(self, end: End) -> Point:
        slips = (way * self.amounts.get(slip, ZERO) for slip, way in self.framework.slips(end).items())
        return sum(slips, self.joint(end.near))

    def turn(self, end: End) -> Point:
        return Point(*(self.amounts.get(self.framework.rotation(end, kind), ZERO) for kind in TURNS))

    @property
    def moving(self) -> list[str]:
        return [joint for joint in self.framework.joints if self.joint(joint)]

    @property
    def slipping(self) -> list[End]:
        return list(dict.fromkeys(End(f.joint, f.far) for f in self.amounts if f.kind not in self.framework.kinds))

    @property
    def bodies(self) -> list[Body]:
        """In a plane, the elements that move, gathered into the rigid bodies that they make."""
        found: dict[tuple[Number, Point], list[End]] = defaultdict(list)
        for element in self.framework.elements:
            run, shift = self.framework.run(element), self.end(element)
            turn = run.cross(self.end(element.other) - shift) * run.dot(run).inverse()
            if turn or shift:
                found[turn.z, shift - turn.cross(self.framework.joints[element.near])].append(element)
        return [
            Body(elements, bool(turn), next((e.near for m in elements for e in (m, m.other) if not self.end(e)), None))
            for (turn, _), elements in found.items()
        ]

    @property
    def centre(self) -> Point | None:
        """For a rotation of the whole, the point of its axis that is nearest the base."""
        if not (self.whole and self.whole[1]):
            return None
        shift, turn = self.whole
        return self.framework.joints[base_of(self.framework)] + turn.cross(shift) * turn.dot(turn).inverse()


def base_of(framework: Framework) -> str:
    return next(iter(framework.supports or framework.joints))


def _free(framework: Framework, amounts: Mapping[Freedom, Number]) -> Row:
    return Linear({freedom: amount for freedom, amount in amounts.items() if amount and not framework.holds(freedom)})


def _apart(framework: Framework, element: End, direction: Point) -> Row:
    """How far the second end moves in a direction, less how far the first does."""
    amounts: dict[Freedom, Number] = {}
    for end, way in ((element, direction * -1), (element.other, direction)):
        amounts |= {Freedom(kind, end.near): way.on(kind) for kind in framework.shifts}
        amounts |= {slip: way.dot(own) for slip, own in framework.slips(end).items()}
    return _free(framework, amounts)


def _turning(framework: Framework, end: End, axis: Point) -> Row:
    return _free(framework, {framework.rotation(end, kind): axis.on(kind) for kind in framework.turns})


def stretch(framework: Framework, element: End) -> Row:
    """Times the length."""
    return _apart(framework, element, framework.run(element))


def _bending(framework: Framework) -> Iterator[Row]:
    """Each end's rotation from its chord, and each member's twist."""
    for member in framework.members:
        run = framework.run(member)
        for normal in framework.normals(member):
            chord = _apart(framework, member, normal)
            yield from (chord - _turning(framework, end, run.cross(normal)) for end in (member, member.other))
        if not framework.is_plane:
            yield _turning(framework, member.other, run) - _turning(framework, member, run)


def inextensible_freedoms(framework: Framework, elements: Sequence[End], preferred: Sequence[Freedom]) -> set[Freedom]:
    """Those that stay independent when the elements keep their lengths, taken from the head of `preferred`."""
    pivots, _ = eliminate([stretch(framework, element) for element in elements], preferred[::-1])
    return set(preferred) - {pivot.unknown for pivot in pivots}


def rigid_motions(framework: Framework) -> list[Motion]:
    """The independent ways in which the supports let the structure move as one body, translations first."""
    base = framework.joints[base_of(framework)]
    rows: dict[Freedom, Linear[str]] = {}
    for joint, place in framework.joints.items():
        swept = {turn: Point.along(turn).cross(place - base) for turn in framework.turns}
        for freedom in framework.displacements(joint):
            if freedom.kind in framework.kinds:
                arms = {turn: swept[turn].on(freedom.kind) for turn in swept if freedom.kind in SHIFTS}
                rows[freedom] = Linear.of(freedom.kind) + Linear({turn: arm for turn, arm in arms.items() if arm})
    solution = general_solution([row for freedom, row in rows.items() if framework.holds(freedom)], framework.kinds)
    motions = []
    for free in solution.free:
        own = dict.fromkeys(SHIFTS + TURNS, ZERO) | {kind: value[free] for kind, value in solution.values.items()}
        amounts = {freedom: amount for freedom, row in rows.items() if (amount := row.at(own))}
        whole = Point(*(own[kind] for kind in SHIFTS)), Point(*(own[kind] for kind in TURNS))
        motions.append(Motion(framework, amounts, whole))
    # Bars in one straight line do not feel a turn about it, so not every one of these need be a movement.
    pivots, _ = eliminate([Linear(motion.amounts) for motion in motions], framework.freedoms)
    return [motions[row] for row in sorted(pivot.row for pivot in pivots)]


def _strains(framework: Framework) -> list[Row]:
    return [*(stretch(framework, element) for element in framework.elements), *_bending(framework)]


def mechanisms(framework: Framework, most: int) -> tuple[int, list[Motion]]:
    """How many independent ones there are, and the first few: those of the whole, then changes of shape."""
    whole = rigid_motions(framework)
    # Holding the first member still leaves only changes of shape, and shows them against a part that stays put.
    first = framework.elements[0]
    order = sorted(framework.freedoms, key=lambda f: (bool(f.far) and f.far not in first, f.joint not in first))
    order.sort(key=lambda freedom: freedom.kind not in framework.kinds)
    pivots, _ = eliminate([Linear(motion.amounts) for motion in whole], order)
    rows = [Linear.of(pivot.unknown) for pivot in pivots] + _strains(framework)
    solution = general_solution(rows, framework.freedoms)
    changes = [
        Motion(framework, {f: solution.values[f][free] for f in framework.freedoms if solution.values[f][free]})
        for free in solution.free[:most]
    ]
    return len(whole) + len(solution.free), (whole + changes)[:most]


def locks(motion: Motion) -> bool:
    """Whether it is sure to stop after a small movement, since members would then have to stretch.

    A member that turns must make good a shortening of the second order; the question is whether the joints can.
    Slips, and bending members in space, bring other such terms, so for them this claims nothing.
    """
    framework = motion.framework
    if any(kind != "moment" for _, kind in framework.releases):
        return False
    if framework.members and not framework.is_plane:
        return False
    rows = []
    for element in framework.elements:
        apart = motion.joint(element.far) - motion.joint(element.near)
        rows.append(stretch(framework, element) + apart.dot(apart))
    return not general_solution([*rows, *_bending(framework)], framework.freedoms).consistent
