"""A response under the public result names, in the convention shown."""

from __future__ import annotations

from tutor.errors import ProblemError, choices
from tutor.mechanics.reactions import reaction_name
from tutor.mechanics.response import Response
from tutor.model import units
from tutor.model.problem import Problem
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.terms import Name
from tutor.solution.working import Result
from tutor.solution.worksheet import Sheet


def results_of(sheet: Sheet, response: Response) -> dict[str, Result]:
    """Those that are known so far."""
    structure, sense = sheet.structure, sheet.sense
    force, moment, length, angle = map(sheet.unit, (units.FORCE, units.MOMENT, units.LENGTH, units.PLAIN))
    results: dict[str, Result] = {}
    for kind, found, named, sign, unit in (
        ("M", response.moments, names.moment, sense, moment),
        ("V", response.shears, names.shear, 1, force),
        ("N", response.axial, names.axial, 1, force),
    ):
        ends = (end for end in structure.element if end in found)
        results |= {f"{kind}_{end.label}": Result(named(end.label), found[end] * sign, unit) for end in ends}
    for (joint, held), value in response.reactions.items():
        name = reaction_name(sheet.problem, joint, held)
        results[reaction_key(joint, held)] = Result(
            name, *((value * sense, moment) if held == "rotation" else (value, force))
        )
    rotations = response.joint_rotations | {e.label: r for e, r in response.rotations.items() if structure.released(e)}
    results |= {f"theta_{place}": Result(names.rotation(place), r * sense, angle) for place, r in rotations.items()}
    for joint, shift in response.joint_shifts.items():
        results[f"dx_{joint}"] = Result(names.shift(joint, "x"), shift.x, length)
        results[f"dy_{joint}"] = Result(names.shift(joint, "y"), shift.y, length)
    for (place, kind), value in response.movements.items():
        key, symbol = movement_name(place, kind)
        results[key] = Result(symbol, *((value * sense, angle) if kind == "rotation" else (value, length)))
    return results


def reaction_key(joint: str, held: str) -> str:
    return f"R{'m' if held == 'rotation' else held}_{joint}"


def dimension_of(name: str) -> units.Dimension:
    if name.startswith(("M", "Rm")):
        return units.MOMENT
    return units.PLAIN if name.startswith("theta") else units.LENGTH if name.startswith(("x", "d")) else units.FORCE


def movement_name(place: str | End, kind: str) -> tuple[str, Name]:
    label = place.label if isinstance(place, End) else place
    if kind == "rotation":
        return f"theta_{label}", names.rotation(label)
    return f"d{kind}_{label}", names.shift(label, kind)


def standard_name(name: str) -> str:
    """`M_A-B` is `M_AB`."""
    kind, _, place = name.partition("_")
    return f"{kind}_{End(*place.split('-')).label}" if place.count("-") == 1 else name


def asked_for(problem: Problem) -> list[str]:
    return list(dict.fromkeys(map(standard_name, problem.find)))


def check_asked(problem: Problem, results: dict[str, Result]) -> None:
    for name in asked_for(problem):
        kind, _, place = name.partition("_")
        if name in results:
            continue
        cause, remedy = f"'{name}' is not a result that this method gives for this structure", choices(name, results)
        if kind == "theta" and place in problem.structure.joints:
            sides = " or ".join(f"theta_{end.label}" for end in problem.structure.ends_at[place])
            cause = f"{place} is a hinge, where each {'member' if sides else 'bar'} turns by its own angle"
            remedy = f"Ask for {sides or f'dx_{place} or dy_{place}'}."
        elif kind in ("Mmax", "xmax") and f"M_{place}" in results:
            cause = f"where the moment in {place} is greatest depends on the values of the symbols"
            remedy = "Put values under given, or order the symbols under assume."
        raise ProblemError(cause, remedy, problem.lines.get("find"))
