"""What the method refuses, and the dead loads that it takes."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.algebra.number import Number
from tutor.errors import ProblemError
from tutor.methods.common.requirements import require_stable
from tutor.methods.influence.mechanics.beam import Station, is_simple_span, stations
from tutor.methods.influence.mechanics.dead_load import DeadLoad
from tutor.model.geometry import Vector
from tutor.model.loads import DistributedLoad, PointLoad
from tutor.model.problem import Problem

_ELSEWHERE = "Remove it here, find its effect with the force method or statics in a file of its own, and add the two."


def require_workable(problem: Problem) -> None:
    assert problem.influence
    require_stable(problem)
    influence, structure, line = problem.influence, problem.structure, problem.lines.get("influence")
    effect, moving, dead = (
        influence.effect.placed(structure, influence.deck),
        influence.moving,
        dead_loads(problem),
    )
    if structure.bars:
        return
    beam = stations(structure, influence.deck)
    for station in beam:
        if len(station.releases) > 1:
            cause = f"the beam passes neither shear nor moment at {station.name}, so it is two beams"
            raise ProblemError(cause, "Work each in a file of its own.", problem.lines.get("members"))
        if effect.of == "reaction" and station.name == effect.joint and not station.propped:
            raise ProblemError(
                f"the shear release at {station.name} keeps all load off that support", "Remove the release.", line
            )
    if effect.of == "shear" and not effect.side and any(x == effect.at for _, x in dead.points):
        cause = "a dead load stands on the section, so the shear has two values there"
        raise ProblemError(cause, "Add side: left or side: right to the influence line.", line)
    if not (effect.is_absolute and moving):
        return
    sizes = [size for size, *_ in (*dead.points, *dead.strips)]
    if any(problem.assumptions.sign(size) != 1 for size in sizes):
        cause = f"the search for the absolute maximum {effect.of} takes downward loads only"
        raise ProblemError(cause, "Name a section with 'at', or remove the upward load.", problem.lines.get("loads"))
    if effect.of == "moment" and moving.wheels and moving.length and not is_classical(beam, dead):
        cause = "wheels and a udl of fixed length go together only on a simple span with uniform dead load or none"
        remedy = "Name a section with 'at', or remove 'length' so that the udl may have any extent."
        raise ProblemError(cause, remedy, problem.lines.get("moving"))


def is_classical(beam: Sequence[Station], dead: DeadLoad) -> bool:
    """Whether the rule of the resultant finds the absolute maximum moment."""
    return is_simple_span(beam) and dead.intensity(beam[0].x, beam[-1].x) is not None


def dead_loads(problem: Problem) -> DeadLoad:
    """The loads under `loads`. Any whose effect an influence line for downward loads cannot give is refused."""
    assert problem.influence
    structure, line = problem.structure, problem.lines.get("loads")

    def refuse(what: str) -> ProblemError:
        return ProblemError(
            f"an influence line takes vertical point and uniform loads on the deck, and not {what}", _ELSEWHERE, line
        )

    def downward(size: Number, direction: Vector, place: str) -> Number:
        if direction.x:
            raise refuse(f"the sloping or horizontal load {place}")
        return -size * direction.y

    for joint, support in structure.supports.items():
        if support.settles or support.turns:
            cause = f"an influence line gives the effect of loads, and not that of support {joint} moving"
            raise ProblemError(cause, _ELSEWHERE, problem.lines.get("supports"))
    for couple in structure.couples:
        raise refuse(f"the couple at {couple.joint}")
    for bar in (bar for bar in structure.bars if bar.loads):
        raise refuse(f"the heat or lack of fit of bar {bar.name}")
    points, strips = [], []
    for force in structure.forces:
        if force.joint not in problem.influence.deck:
            raise refuse(f"the load at {force.joint}, which is off the deck")
        if any(structure.released(end, "shear") for end in structure.ends_at[force.joint]):
            raise refuse(f"the load at the shear release {force.joint}")
        points.append((downward(force.size, force.direction, f"at {force.joint}"), structure.joints[force.joint].x))
    for member, load in ((m, own) for m in structure.members for own in m.loads):
        origin, way, place = structure.joints[member.start.near].x, member.along.x, f"on {member.name}"
        if isinstance(load, PointLoad):
            ends = [end.near for end, at in zip(member.ends, (0, member.length)) if load.at == at]
            if any(structure.released(end, "shear") for joint in ends for end in structure.ends_at[joint]):
                raise refuse(f"the load at the shear release {ends[0]}")
            points.append((downward(load.size, load.direction, place), origin + way * load.at))
        elif isinstance(load, DistributedLoad) and load.first == load.last:
            start, stop = sorted((origin + way * load.start, origin + way * load.stop), key=problem.sample)
            strips.append((downward(load.first * load.projection, load.direction, place), start, stop))
        else:
            raise refuse(f"the {'varying load' if isinstance(load, DistributedLoad) else 'couple'} {place}")
    return DeadLoad(tuple(p for p in points if p[0]), tuple(s for s in strips if s[0]))
