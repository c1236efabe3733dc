"""What a question must say in words about a plane structure, beside its figure."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from math import atan2, degrees
from typing import TypeVar

from tutor.algebra.calculus import written_in
from tutor.algebra.number import Number
from tutor.methods.common.statement import assumed_orders
from tutor.model import units
from tutor.model.geometry import Vector
from tutor.model.loads import Couple, DistributedLoad, Heat, MemberLoad, PointLoad
from tutor.model.numbers import numbers_in
from tutor.model.problem import Problem
from tutor.model.space import SHIFTS, TURNS, SpaceStructure
from tutor.model.strength import Strength
from tutor.model.structure import Member
from tutor.notation.terms import Term, Value, measured
from tutor.problem.keys import SUPPORTS
from tutor.solution.blocks import Text

Key = TypeVar("Key")

_MOST_NAMED = 3
_NEED_NO_RIGIDITY = ("portal", "cantilever", "inflection-points", "statics")


def amount(problem: Problem, value: Number, dimension: units.Dimension) -> Term:
    return measured(value, problem.units.name(dimension))


def kind_of(problem: Problem) -> str:
    structure = problem.structure
    if structure.bars:
        return "structure" if structure.members else "truss"
    return "beam" if structure.is_beam else "frame"


def layout(problem: Problem) -> Text:
    """The supports, hinges and releases."""
    structure = problem.structure
    names = {frozenset(holds): kind for kind, holds in SUPPORTS.items()}
    supports = [
        Text("handout.support", kind=names.get(holds), holds=sorted(holds), joints=joints)
        for holds, joints in _grouped((support.holds, joint) for joint, support in structure.supports.items())
    ]
    hinges = [joint for joint, ends in structure.ends_at.items() if ends[1:] and not structure.rigid_ends(joint)[1:]]
    hinges = [joint for joint in hinges if not (structure.rigid_ends(joint) and structure.holds(joint, "rotation"))]
    releases = [
        Text("handout.release", member=structure.member[end].name, joint=end.near, kind=kind)
        for end, kind in sorted(structure.releases)
        if kind != "moment" or end.near not in hinges
    ]
    bars = [bar.name for bar in structure.bars] if structure.members else []
    return Text("handout.layout", kind=kind_of(problem), supports=supports, hinges=hinges, releases=releases, bars=bars)


def space_layout(space: SpaceStructure) -> Text:
    kinds = {frozenset(SHIFTS + TURNS): "fixed", frozenset(SHIFTS): "pinned"}
    supports = [
        Text(
            "handout.space_support",
            kind=kinds.get(holds),
            shifts=[axis for axis in SHIFTS if axis in holds],
            turns=[axis[-1] for axis in TURNS if axis in holds],
            joints=joints,
        )
        for holds, joints in _grouped((holds, joint) for joint, holds in space.supports.items())
    ]
    releases = [
        Text("handout.release", member=end.label, joint=end.near, kind="ball" if kind == "moment" else kind)
        for end, kind in sorted(space.releases)
    ]
    kind = "space truss" if not space.members else "space structure" if space.bars else "space frame"
    bars = [bar.label for bar in space.bars] if space.members else []
    return Text("handout.layout", kind=kind, supports=supports, hinges=[], releases=releases, bars=bars)


def sections(problem: Problem) -> list[tuple[Strength, list[str]]]:
    """Each section from which members take their strength, and those members unless it is all of them."""
    groups: dict[object, tuple[Strength, list[str]]] = {}
    for end, strength in problem.strengths.items():
        if own := strength.section:
            outline = own.shape, tuple(numbers_in(own))
            groups.setdefault(outline, (strength, []))[1].append(end.label)
    return [(strength, names * (len(names) < len(problem.strengths))) for strength, names in groups.values()]


def _strengths(problem: Problem) -> Iterator[Text]:
    """Finding Mp from a section is part of the question."""
    stated = [(strength.Mp, end.label) for end, strength in problem.strengths.items() if not strength.section]
    if stated and len(stated) == len(problem.strengths):
        yield _property(problem, "Mp", stated, units.MOMENT)
    elif stated:
        groups = [(amount(problem, value, units.MOMENT), names) for value, names in _grouped(stated)]
        yield Text("handout.property", name="Mp", groups=groups, rest=None)
    for strength, members in sections(problem):
        assert strength.section and strength.units
        fy = measured(strength.section.fy or Number.symbol("fy"), strength.units.name(units.STRESS))
        yield Text("handout.yield_stress", fy=fy, members=members)


def properties(problem: Problem, method: str) -> Iterator[Text]:
    """Only those that the method uses."""
    structure = problem.structure
    if method.startswith("plastic"):
        yield from _strengths(problem)
        return
    if method == "cantilever":
        columns = [member for member in structure.members if not member.run.x]
        areas = ((problem.areas.get(column.start, Number.of(1)), column.name) for column in columns)
        yield Text("handout.areas", groups=[(Value(area), names) for area, names in _grouped(areas)])
    if method in _NEED_NO_RIGIDITY and not any(name.startswith(("d", "theta")) for name in problem.find):
        return
    if structure.members:
        yield _property(problem, "EI", ((member.EI, member.name) for member in structure.members), units.RIGIDITY)
    if structure.bars:
        yield _property(problem, "EA", ((bar.EA, bar.name) for bar in structure.bars), units.FORCE)


def movements(problem: Problem) -> Iterator[Text]:
    sign = problem.sample.sign
    for joint, support in problem.structure.supports.items():
        if way := sign(support.settles):
            size = amount(problem, support.settles * way, units.LENGTH)
            yield Text("handout.settles", joint=joint, size=size, down=way > 0)
        if way := sign(support.turns):
            yield Text("handout.turns", joint=joint, size=measured(support.turns * way, "rad"), clockwise=way > 0)


def actions(problem: Problem, method: str) -> Iterator[Text]:
    """Strains, and whatever an arrow leaves in doubt."""
    structure, sign = problem.structure, problem.sample.sign
    for bar, strain in ((each, load) for each in structure.bars for load in each.loads):
        if isinstance(strain, Heat) and (way := sign(strain.rise)):
            rise, alpha = Value(strain.rise * way), Value(strain.alpha)
            yield Text("handout.heat", bar=bar.name, size=rise, alpha=alpha, warmer=way > 0)
        elif not isinstance(strain, Heat) and (way := sign(strain.too_long)):
            size = amount(problem, strain.too_long * way, units.LENGTH)
            yield Text("handout.fit", bar=bar.name, size=size, long=way > 0)
    for force in structure.forces:
        if _is_at_degrees(force.direction) and (way := sign(force.size)):
            size = amount(problem, force.size * way, units.FORCE)
            load = Text("handout.load", size=size, joint=force.joint, member=None)
            yield Text("handout.slope", load=load, angle=_angle(problem, force.direction))
    for member in structure.members:
        for own in member.loads:
            yield from _remarks(problem, member, own)
    if method == "substitute-frame":
        loads = ((m.name, own) for m in structure.members for own in m.loads if not isinstance(own, Couple))
        live = _grouped((_peak(problem, own), name) for name, own in loads if own.live)
        yield Text("handout.live", groups=[(amount(problem, *peak), _called(problem, names)) for peak, names in live])


def assumptions(problem: Problem) -> Iterator[Text]:
    facts = assumed_orders(problem)
    if facts:
        yield Text("opening.assumptions", stated=facts, implied=[])


def _peak(problem: Problem, load: PointLoad | DistributedLoad) -> tuple[Number, units.Dimension]:
    if isinstance(load, PointLoad):
        return problem.sample.magnitude(load.size), units.FORCE
    if load.curve:
        return written_in(load.curve, "x"), units.INTENSITY
    return max(load.first, load.last, -load.first, -load.last, key=problem.sample), units.INTENSITY


def _remarks(problem: Problem, member: Member, load: MemberLoad) -> Iterator[Text]:
    if isinstance(load, Couple):
        return
    value, dimension = _peak(problem, load)
    named = Text("handout.load", size=amount(problem, value, dimension), joint=None, member=member.name)
    square = not load.direction.dot(member.run)
    if value and load.direction.is_sloping and (square or _is_at_degrees(load.direction)):
        yield Text("handout.slope", load=named, angle=None if square else _angle(problem, load.direction))
    if value and isinstance(load, DistributedLoad) and (member.run.is_sloping and not square or load.projection != 1):
        yield Text("handout.spread", load=named, projected=load.projection != 1, vertical=not load.direction.x)


def _is_at_degrees(direction: Vector) -> bool:
    """An angle in symbols is marked on the figure."""
    return direction.is_sloping and not direction.x.symbols


def _angle(problem: Problem, direction: Vector) -> Term:
    x, y = (abs(problem.sample(part)) for part in (direction.x, direction.y))
    return Value(Number.of(Fraction(f"{degrees(atan2(y, x)):.6f}")))


def _property(problem: Problem, name: str, values: Iterable[tuple[Number, str]], dimension: units.Dimension) -> Text:
    groups = [(amount(problem, value, dimension), _called(problem, names)) for value, names in _grouped(values)]
    commonest = max(groups, key=lambda group: len(group[1]))
    if len(commonest[1]) <= _MOST_NAMED and len(groups) > 1:
        return Text("handout.property", name=name, groups=groups, rest=None)
    return Text("handout.property", name=name, groups=[g for g in groups if g is not commonest], rest=commonest[0])


def _called(problem: Problem, names: list[str]) -> Sequence[str | Text]:
    """In a building, "the beams" stands for a long list."""
    members = problem.structure.members
    kinds = {"beams": {m.name for m in members if not m.run.y}, "columns": {m.name for m in members if not m.run.x}}
    whole = [kind for kind, own in kinds.items() if own == set(names) and _MOST_NAMED < len(own) < len(members)]
    return [Text("handout.all_of", kind=kind) for kind in whole] or names


def _grouped(pairs: Iterable[tuple[Key, str]]) -> list[tuple[Key, list[str]]]:
    groups: dict[Key, list[str]] = {}
    for key, name in pairs:
        groups.setdefault(key, []).append(name)
    return list(groups.items())
