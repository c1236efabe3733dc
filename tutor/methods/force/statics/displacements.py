"""The displacements that are asked for, each by a unit load on the determinate structure."""

from __future__ import annotations

from dataclasses import replace

from tutor.algebra.number import ONE, ZERO, Number
from tutor.errors import ProblemError
from tutor.mechanics.statics.forces import Force
from tutor.methods.common.results import asked_for, movement_name
from tutor.methods.force.figures.primary import Mark
from tutor.methods.force.statics.case import Case, unloaded
from tutor.methods.force.statics.cases import Primary
from tutor.methods.force.statics.moments import origins_table, write_moments
from tutor.methods.force.statics.virtual_work import (
    bar_table,
    is_in_pieces,
    show_extensions,
    support_movements,
    work_of,
)
from tutor.model import units
from tutor.model.geometry import AXES
from tutor.model.loads import Couple, JointCouple, JointForce
from tutor.model.problem import Problem
from tutor.model.structure import End, Structure
from tutor.notation.terms import Boxed, Name, Term, Value, measured
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

Movement = tuple[str | End, str]
"""A joint or a member's end, with `x`, `y` or `rotation`."""
_SIGNS = {"x": 1, "y": -1, "rotation": 1}
"""Of the unit load. A vertical one acts downwards, as the real loads mostly do."""
_SMALL_UNITS = {"m": "mm", "ft": "in"}


def movements_asked(problem: Problem) -> list[Movement]:
    structure = problem.structure
    possible: list[Movement] = [(joint, axis) for joint in structure.joints for axis in AXES]
    possible += [(j, "rotation") for j in structure.joints if structure.rigid_ends(j) or structure.holds(j, "rotation")]
    possible += [(end, "rotation") for end in structure.member]
    named = {movement_name(*movement)[0]: movement for movement in possible}
    for end in (end for bar in structure.bars for end in bar.ends if f"theta_{end.label}" in asked_for(problem)):
        raise ProblemError(
            f"rotations are worked for bending members, and {end.label} is a bar",
            "Ask for dx and dy at both its ends. It turns by their difference across it, divided by its length.",
            problem.lines.get("find"),
        )
    return [named[name] for name in asked_for(problem) if name in named]


def displacement_steps(primary: Primary, real: Case, introduced: bool) -> dict[Movement, Number]:
    """`introduced` says that the origins of x and the bars' free extensions have been given already."""
    sheet, structure = primary.sheet, primary.sheet.structure
    found: dict[Movement, Number] = {}
    for place, kind in movements_asked(sheet.problem):
        name = movement_name(place, kind)[1]
        sheet.step("virtual-work.title", name=name, rotation=kind == "rotation")
        unit = primary.unit_case(_unit_load(sheet, place, kind), {})
        if not found:
            sheet.say("virtual-work.principle", released=introduced, **formula_fields(primary, real, unit))
        if not (found or introduced):
            show_extensions(sheet)
            if structure.members:
                origins_table(sheet, primary.tree)
        joint, member = (place.near, structure.member[place].name) if isinstance(place, End) else (place, None)
        sheet.say(
            "virtual-work.load",
            joint=joint,
            member=member,
            way=sheet.direction(ONE * _SIGNS[kind], kind),
            couple=kind == "rotation",
        )
        primary.solve_unit(unit, Text("virtual-work.figure", members=bool(structure.members)), _mark(place, kind))
        if bent := [end for end, (only,) in unit.moments.items() if only.moment and end not in real.moments]:
            sheet.say("virtual-work.real")
            write_moments(real, primary.tree, bent)
        (bars,) = bar_table(sheet, [real, unit], [(real, unit)])
        value, lines = _outcome(name, joint, kind, real, unit, bars)
        sheet.say("virtual-work.outcome", pieces=is_in_pieces(lines), down=kind == "y")
        sheet.show(lines)
        found[place, kind] = value * (sheet.sense if kind == "rotation" else 1)
    return found


def _outcome(name: Name, joint: str, kind: str, real: Case, unit: Case, bars: Term) -> tuple[Number, list[Equation]]:
    """The movement along the unit load, and from it the one that is asked for."""
    sheet, dimension = real.sheet, units.PLAIN if kind == "rotation" else units.LENGTH
    along = Name("v" if joint.isdigit() or sheet.is_taken(Name("Δ", joint)) else "Δ", joint) if kind == "y" else name
    value, lines = work_of(along, real, unit, bars, dimension)
    if kind == "y":
        lines.append(Equation((name, -along.valued(value), sheet.measure(-value, dimension))))
        value = -value
    note, length = sheet.direction(value, kind), sheet.problem.units.length
    if note and dimension == units.LENGTH and not value.symbols and (small := _SMALL_UNITS.get(length)):
        size = sheet.scope.sample.magnitude(value) * Number.of(units.METRES[length] / units.METRES[small])
        note = Text("virtual-work.in_small_units", size=measured(size, small), way=note)
    *working, result = lines[-1].sides
    return value, [*lines[:-1], replace(lines[-1], sides=(*working, Boxed((result,))), note=note)]


def formula_fields(primary: Primary, real: Case, unit: Case) -> dict[str, object]:
    """What the wording needs to state the equation of virtual work with only the terms that arise."""
    structure = real.structure
    return {
        "members": bool(structure.members),
        "bars": bool(structure.bars),
        "misfits": any(bar.loads for bar in structure.bars),
        "moved": any(force not in primary.redundants for force in support_movements(real.sheet)),
        "M": real.moment_name,
        "P": real.bar_name,
        "k": replace(unit.bar_name, sub=""),
    }


def _unit_load(sheet: Sheet, place: str | End, kind: str) -> Structure:
    bare, couple = unloaded(sheet.structure), ONE * sheet.sense
    if isinstance(place, End):
        member = bare.member[place]
        loaded = replace(member, loads=(Couple(couple, ZERO if place == member.start else member.length),))
        return replace(bare, members=tuple(loaded if other is member else other for other in bare.members))
    if kind == "rotation":
        return replace(bare, couples=(JointCouple(place, couple),))
    return replace(bare, forces=(JointForce(place, ONE, AXES[kind] * _SIGNS[kind]),))


def _mark(place: str | End, kind: str) -> Mark:
    if isinstance(place, End):
        return Mark(Force("M", *place), Value(ONE), paired=False)
    return Mark(Force("Rm" if kind == "rotation" else f"R{kind}", place), Value(ONE), sign=_SIGNS[kind])
