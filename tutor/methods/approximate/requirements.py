"""The frames and loads that the approximate methods' assumptions cover."""

from __future__ import annotations

from tutor.errors import ProblemError
from tutor.mechanics.parts import parts_of
from tutor.methods.approximate.building import Building, recognise
from tutor.methods.choice import suited
from tutor.model.problem import Problem
from tutor.model.structure import End, Structure


def refusal(problem: Problem, cause: str, key: str, remedy: str = "") -> ProblemError:
    """Every remedy ends with a method that can work the problem as it stands."""
    exact = f"{'Or use' if remedy else 'Use'} the {suited(problem)} method."
    line = problem.lines.get(key) or problem.lines.get("frame") or problem.lines.get("joints")
    return ProblemError(cause, f"{remedy} {exact}".strip(), line)


def require_building(problem: Problem, method: str, allows_propped: bool = False) -> Building:
    structure = problem.structure
    building = recognise(structure, allows_propped)
    if isinstance(building, str):
        cause = f"the {method} method needs a rectangular, rigid-jointed building frame, and {building}"
        raise refusal(problem, cause, "members", _without_inner_joint(problem.structure))
    for joint, support in structure.supports.items():
        if support.settles or support.turns:
            cause = f"the support at {joint} moves, and the {method} method takes no account of displacements"
            raise refusal(problem, cause, "supports")
    couples = [f"at {couple.joint}" for couple in structure.couples if couple.size]
    couples += [f"on {m.name}" for m in structure.members if any(part.kind == "couple" for part in parts_of(m))]
    if couples:
        raise refusal(problem, f"a couple acts {couples[0]}, and the {method} method takes forces only", "loads")
    return building


def _without_inner_joint(structure: Structure) -> str:
    """How to do without a joint that is there only to carry a load."""
    for force in structure.forces:
        members = [structure.member[end] for end in structure.ends_at[force.joint]]
        if len(members) == 2 and not any(member.run.y for member in members):
            beam = End(*(end.far for end in structure.ends_at[force.joint])).label
            return f"If {force.joint} only marks a load, leave it out and put the load on member {beam}, with 'at'."
    return ""


def require_lateral(problem: Problem, method: str) -> Building:
    """A building on level ground, with horizontal loads at its joints."""
    building, structure = require_building(problem, method), problem.structure
    takes = f"the {method} method takes only horizontal loads at the joints"
    apart = "Work the vertical loads apart from any horizontal ones, by inflection-points or substitute-frame."
    for member in structure.members:
        for part in parts_of(member):
            remedy = apart if part.direction.y else "Share this load between the floors, as forces at the joints."
            raise refusal(problem, f"{takes}, and {member.name} carries a load of its own", "loads", remedy)
    for force in structure.forces:
        if force.size and force.direction.y:
            raise refusal(problem, f"{takes}, and the load at {force.joint} is not horizontal", "loads", apart)
    if not any(structure.force_at(joint) for joint in building.below):
        remedy = "Give the floors their loads, with lateral in frame, or like {joint: B, force: 20, direction: right}."
        raise ProblemError(
            f"{takes}, and no floor has one", remedy, problem.lines.get("loads") or problem.lines.get("frame")
        )
    first, *others = building.storeys[0].columns
    for column in others:
        if building.length(column) != building.length(first):
            cause = (
                f"columns {first.label} and {column.label} differ in length, "
                f"and the {method} method shares out a storey's load as if they did not"
            )
            raise refusal(problem, cause, "joints")
    return building


def require_gravity(problem: Problem, method: str, allows_propped: bool = False) -> Building:
    building, structure = require_building(problem, method, allows_propped), problem.structure
    sideways = [f"at {force.joint}" for force in structure.forces if force.size and force.direction.x]
    sideways += [f"on {m.name}" for m in structure.members if any(part.direction.x for part in parts_of(m))]
    if sideways:
        cause = f"the {method} method takes only vertical loads, and the load {sideways[0]} is not vertical"
        remedy = "Work the horizontal loads apart from the vertical ones, by portal, cantilever or factor."
        raise refusal(problem, cause, "loads", remedy)
    if not any(map(parts_of, structure.members)) and not any(force.size for force in structure.forces):
        remedy = "Load its beams, with udl in frame, or like {member: BC, udl: 20}."
        raise ProblemError("the frame carries no load", remedy, problem.lines.get("frame") or problem.lines["joints"])
    return building


def require_feet_alike(problem: Problem, building: Building, method: str) -> None:
    feet = {building.is_pinned(column): column.near for column in reversed(building.storeys[0].columns)}
    if len(feet) > 1:
        cause = (
            f"{feet[True]} is pinned and {feet[False]} is fixed, "
            f"but the {method} method needs the hinges of a storey to lie at one level"
        )
        raise refusal(problem, cause, "supports", "The factor method takes mixed feet.")
