"""Axial forces, from the equilibrium of the joints."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from tutor.algebra.linear import general_solution
from tutor.algebra.number import ZERO, Number
from tutor.mechanics import actions
from tutor.mechanics.parts import parts_of
from tutor.mechanics.response import Response
from tutor.methods.common.brevity import by_name
from tutor.methods.common.equations import Numbered, equate, solve_equations
from tutor.model import units
from tutor.model.geometry import AXES, Vector
from tutor.model.structure import End, Member, Structure
from tutor.notation import names
from tutor.notation.collecting import Writer, collect
from tutor.notation.terms import Name, Term, Value, add_up, signed, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet


def joint_forces(structure: Structure, response: Response, joint: str, direction: Vector) -> list[Term]:
    """The components of the loads and the known member forces on a joint."""
    terms = actions.components(actions.on_joint(structure, joint), direction)
    for end in structure.ends_at[joint]:
        axis = structure.member[end].axis(end)
        if share := axis.right.dot(direction):
            terms.append(times(share, names.shear(end.label).valued(response.shears[end])))
        if end in response.axial and (share := axis.dot(direction)):
            terms.append(times(share, names.axial(end.label).valued(response.axial[end])))
    return terms


def axial_step(sheet: Sheet, response: Response) -> None:
    structure = sheet.structure
    pushed = any(force.direction.x for force in structure.forces) or any(
        actions.along_member(member, member.start) for member in structure.members
    )
    if structure.is_beam and not pushed:
        response.axial |= dict.fromkeys(structure.member, ZERO)
        return
    sheet.step("axial.title")
    sheet.explain("axial.rule", sloping=any(member.run.is_sloping for member in structure.members))
    lines = []
    for end in structure.member:
        if structure.released(end, "axial"):
            zero = Equation((names.axial(end.label), Value(ZERO)), note=Text("axial.released"))
            lines += _record(sheet, response, end, ZERO, zero)
    while found := list(_one_at_a_time(sheet, response)):
        lines += found
    sheet.show(lines)
    if left := [member for member in structure.members if member.start not in response.axial]:
        _together(sheet, response, left)


def _free_directions(structure: Structure, joint: str) -> dict[str, Vector]:
    return {axis: direction for axis, direction in AXES.items() if not structure.holds(joint, axis)}


def _one_at_a_time(sheet: Sheet, response: Response) -> Iterator[Equation]:
    """Resolves at each joint in a direction that brings in one unknown force only."""
    structure = sheet.structure
    # A free end comes first, or it would be left with whatever an iteration has not balanced.
    for joint in sorted(structure.joints, key=lambda joint: len(structure.ends_at[joint]) > 1):
        while True:
            unknown = {
                end: structure.member[end].axis(end) for end in structure.ends_at[joint] if end not in response.axial
            }
            directions = _free_directions(structure, joint)
            if len(directions) == 2:
                directions |= {structure.member[end].name: axis.right for end, axis in unknown.items()}
            usable = (
                (name, way, [end for end, axis in unknown.items() if axis.dot(way)]) for name, way in directions.items()
            )
            choice = next(((name, way, ends[0]) for name, way, ends in usable if len(ends) == 1), None)
            if choice is None:
                break
            name, direction, end = choice
            share = -unknown[end].dot(direction)
            sign = sheet.problem.sample.sign(share) or 1
            formula = add_up(joint_forces(structure, response, joint, direction * sign))
            formula = formula if share * sign == 1 else formula / (share * sign)
            value, line = by_name(sheet, names.axial(end.label), formula, units.FORCE)
            note = Text("axial.resolving", joint=joint, direction=name)
            yield from _record(sheet, response, end, value, replace(line, note=note))


def _record(sheet: Sheet, response: Response, end: End, value: Number, line: Equation) -> list[Equation]:
    """Notes the force at one end of a member, and finds that at the other."""
    response.axial[end] = response.axial[end.other] = value
    other = names.axial(end.other.label)
    loads = actions.along_member(sheet.structure.member[end], end)
    if not loads:
        return [replace(line, sides=(line.sides[0], other, *line.sides[1:]))]
    formula = add_up([names.axial(end.label).valued(value), *(signed(-1, load) for load in loads)])
    response.axial[end.other], other_line = by_name(sheet, other, formula, units.FORCE)
    return [line, replace(other_line, note=Text("axial.along", member=sheet.structure.member[end].name))]


def _together(sheet: Sheet, response: Response, members: list[Member]) -> None:
    """Forces that no joint gives singly. Where statics cannot give them at all, the members' extensions must fit."""
    structure = sheet.structure
    unknown = {member: replace(names.axial(member.name), role="unknown") for member in members}
    balances = []
    for joint in structure.joints:
        for axis, direction in _free_directions(structure, joint).items():
            pulls = [
                times(share, _force_at(member, end, unknown[member]))
                for end in structure.ends_at[joint]
                if (member := structure.member[end]) in unknown and (share := member.axis(end).dot(direction))
            ]
            if pulls:
                balances.append((joint, axis, add_up(pulls + joint_forces(structure, response, joint, direction))))
    rows = [collect(balance) for *_, balance in balances]
    states = general_solution(rows, list(unknown.values()))
    if not any(row.constant for row in rows) and not any(actions.along_member(m, m.start) for m in members):
        sheet.say("axial.unloaded", members=[member.name for member in members], open=bool(states.free))
        response.axial |= {end: ZERO for member in members for end in member.ends}
        return
    sheet.say("axial.together", members=[member.name for member in members], open=bool(states.free))
    writer = Writer(list(unknown.values()))
    equations: list[Numbered] = []
    for joint, axis, balance in balances:
        sheet.explain("axial.balance", joint=joint, direction=axis)
        equations.append(equate(sheet, balance, Value(ZERO), {}, writer))
    for free in states.free:
        weights = {member: weight for member in members if (weight := states.values[unknown[member]][free])}
        sheet.say("axial.fit", members=[m.name for m in weights], weights=[Value(w) for w in weights.values()],
                  plain=all(weight == 1 for weight in weights.values()))  # fmt: skip
        extensions = add_up(times(weight, extension(member, unknown[member])) for member, weight in weights.items())
        equations.append(equate(sheet, extensions, Value(ZERO), {}, writer))
    values = solve_equations(sheet, equations, writer)
    sheet.say("axial.outcome")
    lines = []
    for member, name in unknown.items():
        line = Equation((names.axial(member.name), sheet.measure(values[name], units.FORCE)))
        lines += _record(sheet, response, member.start, values[name], line)
    sheet.show(lines)


def _force_at(member: Member, end: End, at_start: Name) -> Term:
    if end == member.start:
        return at_start
    return add_up([at_start, *(signed(-1, load) for load in actions.along_member(member, member.start))])


def extension(member: Member, at_start: Name) -> Term:
    """EA times the member's extension: the first end's force over the whole length, less each load over the rest."""
    terms = [Value(member.length) * at_start]
    for part in parts_of(member):
        if load := part.component(member.along):
            terms.append(actions.with_arm(actions.resultant(part, -load, part.extent), member.length - part.centroid))
    return add_up(terms)
