"""What differs between the descriptions of two structures."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from typing import NamedTuple

from tutor.algebra.calculus import written_in
from tutor.algebra.number import ONE, Number
from tutor.mechanics.parts import Part, parts_of
from tutor.model import units
from tutor.model.geometry import RIGHT, UP, Vector
from tutor.model.loads import BarLoad, Heat
from tutor.model.problem import Problem
from tutor.model.structure import End, Structure
from tutor.notation.terms import Value
from tutor.solution.blocks import Text
from tutor.solution.worksheet import Sheet

_KINDS = (
    "support",
    "release",
    "joint",
    "member",
    "bar",
    "area",
    "strength",
    "joint_load",
    "member_load",
    "load_factor",
)
_DIRECTIONS = {-UP: "down", UP: "up", RIGHT: "right", -RIGHT: "left"}


class _Fact(NamedTuple):
    """One thing that a problem says about a joint or a member."""

    kind: str
    place: str
    value: Hashable
    words: Text


def differences(sheet: Sheet, first: Problem, second: Problem) -> list[Text]:
    """A sentence for each change. Places that change alike share one."""
    # A member keeps the first problem's name for it, so that naming it from its other end is no change.
    names = {end: own.start for problem in (second, first) for end, own in problem.structure.element.items()}
    before, after = ({fact[:2]: fact for fact in _facts(sheet, problem, names)} for problem in (first, second))
    changes: dict[Hashable, tuple[str, list[str], list[Text | None]]] = {}
    for key in sorted(before | after, key=lambda key: _KINDS.index(key[0])):
        pair = before.get(key), after.get(key)
        old, new = (fact and fact.value for fact in pair)
        if old != new:
            words = [fact.words if fact else None for fact in pair]
            changes.setdefault((key[0], old, new), (key[0], [], words))[1].append(key[1])
    return [
        Text("differences.changed", kind=kind, places=places, before=words[0], after=words[1])
        for kind, places, words in changes.values()
    ]


def _facts(sheet: Sheet, problem: Problem, names: Mapping[End, End]) -> Iterator[_Fact]:
    structure = problem.structure
    if factor := problem.load_factor:
        yield _Fact("load_factor", "", factor, Text("common.plain", text=Value(factor)))
    for joint in structure.joints:
        yield from _joint_facts(sheet, structure, joint)
    for member in structure.members:
        end, rigidity = names[member.start], sheet.measure(member.EI, units.RIGIDITY)
        yield _Fact("member", end.label, member.EI, Text("differences.rigidity", kind="flexural", value=rigidity))
        if area := problem.areas.get(member.start):
            yield _Fact("area", end.label, area, Text("common.plain", text=Value(area)))
        if (strength := problem.strengths.get(member.start)) and strength.is_stated:
            plastic = Text("common.plain", text=sheet.measure(strength.Mp, units.MOMENT))
            yield _Fact("strength", end.label, strength.Mp, plastic)
        if parts := parts_of(member, end):
            # A load over the whole member is the same load, even if the member's length changes.
            keys = Counter(
                (p.kind, p.size, p.shape, p.direction, p.projection, _extent(p, member.length)) for p in parts
            )
            loads = [_load(sheet, part, end, member.length) for part in parts]
            yield _Fact("member_load", end.label, frozenset(keys.items()), Text("differences.loads", loads=loads))
    for bar in structure.bars:
        label, rigidity = names[bar.start].label, sheet.measure(bar.EA, units.FORCE)
        yield _Fact("bar", label, bar.EA, Text("differences.rigidity", kind="axial", value=rigidity))
        if bar.loads:
            strains = Text("differences.loads", loads=[_strain(sheet, load) for load in bar.loads])
            yield _Fact("member_load", label, frozenset(Counter(bar.loads).items()), strains)


def _joint_facts(sheet: Sheet, structure: Structure, joint: str) -> Iterator[_Fact]:
    place = structure.joints[joint]
    yield _Fact("joint", joint, place, Text("differences.position", x=Value(place.x), y=Value(place.y)))
    if support := structure.supports.get(joint):
        settles = sheet.measure(support.settles, units.LENGTH) if support.settles else None
        turns = sheet.measure(support.turns, units.PLAIN) if support.turns else None
        words = Text("differences.support", holds=sorted(support.holds), settles=settles, turns=turns)
        yield _Fact("support", joint, support, words)
    if released := sorted((end.label, kind) for end, kind in structure.releases if end.near == joint):
        hinge = len(structure.rigid_ends(joint)) < 2 and all(kind == "moment" for _, kind in released)
        hinge = hinge and joint not in structure.supports
        words = Text("differences.release", hinge=hinge, released=released)
        yield _Fact("release", joint, "hinge" if hinge else tuple(released), words)
    force, couple = structure.force_at(joint), structure.couple_at(joint)
    loads = [_force(sheet, "point", size, way) for size, way in ((force.x, RIGHT), (force.y, UP)) if size]
    loads += [_force(sheet, "couple", couple, Vector())] if couple else []
    if loads:
        yield _Fact("joint_load", joint, (force, couple), Text("differences.loads", loads=loads))


def _extent(part: Part, length: Number) -> tuple[Number, Number] | None:
    return None if part.extent == length else (part.start, part.stop)


def _force(sheet: Sheet, kind: str, size: Number, direction: Vector) -> Text:
    sign = -1 if size.looks_negative else 1
    dimension = {"point": units.FORCE, "couple": units.MOMENT}.get(kind, units.INTENSITY)
    return Text(
        "differences.force",
        kind=kind,
        size=sheet.measure(size * sign, dimension),
        way=_DIRECTIONS.get(direction * sign),
        clockwise=sign > 0,
        along=[Value(direction.x * sign), Value(direction.y * sign)],
    )


def _load(sheet: Sheet, part: Part, end: End, length: Number) -> Text:
    places = dict.fromkeys(_extent(part, length) or ())
    return Text(
        "differences.member_load",
        load=_force(sheet, part.kind, part.size * written_in(part.shape or (ONE,), "x"), part.direction),
        places=[sheet.measure(place, units.LENGTH) for place in places],
        origin=end.near,
        peak={"rising": end.far, "falling": end.near}.get(part.kind),
        projected=part.projection != 1,
    )


def _strain(sheet: Sheet, load: BarLoad) -> Text:
    if isinstance(load, Heat):
        return Text("differences.heat", rise=Value(load.rise), alpha=Value(load.alpha))
    return Text("differences.lack_of_fit", size=sheet.measure(load.too_long, units.LENGTH))
