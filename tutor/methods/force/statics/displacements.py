"""The displacements that are asked for, each by a unit load on the determinate structure."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from tutor.algebra.number import ONE, ZERO, Number
from tutor.errors import ProblemError
from tutor.mechanics.statics.forces import Force
from tutor.methods.common.brevity import unprinted
from tutor.methods.common.directions import way_of
from tutor.methods.common.results import asked_for, movement_name
from tutor.methods.force.figures.primary import Mark, draw_cases
from tutor.methods.force.statics.case import Case, is_swollen, unloaded
from tutor.methods.force.statics.cases import Primary
from tutor.methods.force.statics.moments import write_moments
from tutor.methods.force.statics.tables import bar_table, moment_table
from tutor.methods.force.statics.virtual_work import (
    Work,
    rigidity_of,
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
from tutor.solution.blocks import Equation, Figure, Paragraph, Text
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


def displacement_steps(primary: Primary, real: Case, redundant: bool) -> dict[Movement, Number]:
    sheet, structure = primary.sheet, primary.sheet.structure
    found: dict[Movement, Number] = {}
    for place, kind in movements_asked(sheet.problem):
        name = movement_name(place, kind)[1]
        unit = primary.unit_case(_unit_load(sheet, place, kind), {})
        joint, member = (place.near, structure.member[place].name) if isinstance(place, End) else (place, None)
        along = (
            Name("v" if joint.isdigit() or sheet.is_taken(Name("Δ", joint)) else "Δ", joint) if kind == "y" else name
        )
        sheet.step("virtual-work.heading", name=along, kind=kind)
        ratio = None if redundant else _ratio(real, unit)
        opening = Text(
            "virtual-work.apply",
            joint=joint,
            member=member,
            way=sheet.direction(ONE * _SIGNS[kind], kind),
            couple=kind == "rotation",
            released=redundant,
            first=not found,
            name=along,
            m=unit.moment_name,
            mark=None,
            **formula_fields(primary, real, unit) | {"k": unit.bar_name},
        )
        sheet.add(Paragraph(opening))
        blocks = sheet.working.steps[-1].blocks
        start = len(blocks)
        with unprinted(sheet, bool(ratio)):
            is_marked = primary.solve(unit)
        opening.fields["mark"] = unit.mark if is_marked and not ratio else None
        if ratio:
            sheet.say("virtual-work.scaled", unit=unit.bar_name, real=real.bar_name / ratio)
        else:
            view, side = primary.view(unit, [_mark(place, kind)]), sheet.problem.options.diagrams
            caption = Text(
                "virtual-work.unit_figure", moments=bool(view.profiles), bars=bool(structure.bars), side=side
            )
            blocks.insert(start, Figure(caption, partial(draw_cases, [view]), essential=False))
        if bent := [end for end, (only,) in unit.moments.items() if only.moment]:
            # Statics has given the moments from each member's first joint already.
            given = set() if redundant or sheet.problem.options.only else {own.start for own in structure.members}
            new = [end for end in bent if end not in real.moments]
            with unprinted(sheet):
                write_moments(real, primary.tree, [end for end in new if end in given])
            write_moments(real, primary.tree, [end for end in new if end not in given])
            moment_table(primary.tree, real, [(unit.moment_name, unit)], bent, not (found and structure.is_beam))
        if not (found or redundant):
            show_extensions(sheet)
        (bars,) = bar_table(sheet, [real, unit], [(real, unit)])
        value, lines = _outcome(sheet, name, kind, work_of(along, real, unit, bars))
        sheet.show(lines[:-1])
        if kind == "y" and not any(own == "y" for _, own in found):
            sheet.say("virtual-work.upwards")
        sheet.show(lines[-1:])
        found[place, kind] = value * (sheet.sense if kind == "rotation" else 1)
    return found


def _ratio(real: Case, unit: Case) -> Number | None:
    """The size of a truss's only load, if the unit load stands in its place."""
    forces = [force for force in real.structure.forces if force.size]
    if real.structure.members or len(forces) != 1 or len(unit.structure.forces) != 1:
        return None
    (load,), (own,) = forces, unit.structure.forces
    is_alike = load.joint == own.joint and load.direction in (own.direction, -own.direction)
    return load.size * load.direction.dot(own.direction) if is_alike else None


def _outcome(sheet: Sheet, name: Name, kind: str, work: Work) -> tuple[Number, list[Equation]]:
    """From the movement along the unit load to the one that is asked for."""
    dimension, scale = units.PLAIN if kind == "rotation" else units.LENGTH, rigidity_of(sheet)
    value, lines = work.value * _SIGNS[kind], work.lines
    working: list[Term] = [-work.name] if kind == "y" else []
    working += [] if scale.symbols or scale == 1 else [Value(value * scale) / scale]
    note, length = sheet.direction(value, kind), sheet.problem.units.length
    if note and dimension == units.LENGTH and not value.symbols and (small := _SMALL_UNITS.get(length)):
        size = sheet.scope.sample.magnitude(value) * Number.of(units.METRES[length] / units.METRES[small])
        note = Text("virtual-work.in_small_units", size=measured(size, small), way=note)
    elif note:
        note = way_of(sheet, value, kind, dimension)
    if is_swollen(sheet, value):
        return value, [*lines, *([Equation((name, -work.name), note=note)] if kind == "y" else [])]
    result = sheet.measure(value, dimension)
    if value.symbols & sheet.problem.given.keys():  # Otherwise the answers box the very same.
        result = Boxed((result,))
    if scale == 1 and kind != "y":  # The working has come to the very value.
        return value, [*lines[:-1], replace(lines[-1], sides=(*lines[-1].sides[:-1], result), note=note)]
    return value, [*lines, Equation((name, *working, result), note=note)]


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
