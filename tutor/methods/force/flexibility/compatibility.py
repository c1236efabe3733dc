"""Closing the gaps: the equations for the redundants, and their solution."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from tutor.algebra.linear import Linear
from tutor.algebra.number import ONE, ZERO, Number
from tutor.mechanics.actions import written
from tutor.mechanics.statics.forces import REACTIONS, Force
from tutor.methods.common.answers import nature
from tutor.methods.common.brevity import note_lines
from tutor.methods.common.directions import way_of
from tutor.methods.common.equations import Numbered, solve_equations
from tutor.methods.common.solving import Outcome
from tutor.methods.force.flexibility.coefficients import Gap
from tutor.methods.force.flexibility.primary import Cases, Redundant
from tutor.methods.force.flexibility.unstrained import axial_conditions, unstrained_states
from tutor.methods.force.statics.case import dimension_of, name_of
from tutor.methods.force.statics.cases import Primary
from tutor.methods.force.statics.virtual_work import rigidity_of, rigidity_term, support_movements
from tutor.model.units import LENGTH, PLAIN
from tutor.notation.collecting import Writer
from tutor.notation.terms import Boxed, Name, Term, Value, add_up, evaluate, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet


def compatibility_step(primary: Primary, cases: Cases, gaps: Mapping[Force, Gap]) -> dict[Force, Number]:
    """Returns the redundants, in the convention shown."""
    sheet, redundants = primary.sheet, cases.redundants
    least, unknowns = sheet.problem.options.least_work, [r.unknown for r in redundants]
    moved = {force: amount for force, amount in support_movements(sheet).items() if force in gaps}
    states = unstrained_states(cases)
    sheet.step("force.compatibility_title", least=least)
    rows = [(gaps[r.force], moved.get(r.force, ZERO)) for r in redundants if r.unknown not in states]
    is_single = len(redundants) == 1 and not states
    sheet.say(
        "force.no_gap",
        least=least,
        single=is_single,
        X=unknowns[0] if len(redundants) == 1 else Name(unknowns[0].letter),
        count=len(redundants),
        moved=[_movement(sheet, force, amount) for force, amount in moved.items()],
        scale=rigidity_term(sheet) if rigidity_of(sheet) != 1 else None,
    )
    forces = {r.unknown: r.force for r in redundants}

    def outcome(unknown: Name, value: Number) -> tuple[Term, Text | None]:
        force = forces[unknown]
        note = nature(sheet, value) if force.kind == "N" else None
        note = way_of(sheet, value, REACTIONS[force.kind], dimension_of(force)) if force.kind in REACTIONS else note
        note = note if is_single else Text("force.which", name=name_of(sheet.problem, force), way=note)
        return Boxed((sheet.measure(value, dimension_of(force)),)), note

    if is_single:
        values = _solve_one(sheet, redundants[0], *rows[0], outcome)
    else:
        writer = Writer(unknowns)
        equations = _in_numbers(sheet, rows, writer) + axial_conditions(primary, cases, states, writer)
        values = solve_equations(sheet, equations, writer, outcome)
    for force, number, unknown, _ in redundants:
        value, name = values[unknown], replace(unknown, role="quantity")
        sheet.scope.values.update({name: value, unknown: value, name_of(sheet.problem, force): value})
        note_lines(sheet, [Equation((name, name_of(sheet.problem, force), Value(value)))] * (not is_single))
        sheet.keep(f"X_{number}", name, value, sheet.unit(dimension_of(force)))
    return {r.force: values[r.unknown] for r in redundants}


def _solve_one(sheet: Sheet, redundant: Redundant, gap: Gap, right: Number, outcome: Outcome) -> dict[Name, Number]:
    (flexibility,), unknown, scale = gap.flexibilities, redundant.unknown, rigidity_of(sheet)
    formula = (Value(right) - gap.loads) / flexibility if right else -(gap.loads / flexibility)
    value, loads, below = evaluate(formula), evaluate(gap.loads) * scale, evaluate(flexibility) * scale
    above = add_up([times(scale, written(right))] * bool(right) + [written(-loads)] * bool(loads))
    result, note = outcome(unknown, value)
    names = replace(unknown, role="quantity"), name_of(sheet.problem, redundant.force)
    sheet.show(
        [
            Equation((gap.loads + flexibility * unknown, Value(right))),
            Equation((*names, formula if value.symbols else above / below, result), note=note, follows=True),
        ]
    )
    return {unknown: value}


def _movement(sheet: Sheet, force: Force, amount: Number) -> Text:
    size = sheet.measure(-amount if amount.looks_negative else amount, PLAIN if force.is_couple else LENGTH)
    way = sheet.direction(-ONE if amount.looks_negative else ONE, REACTIONS[force.kind])
    return Text("force.movement", joint=force.joint, size=size, way=way, against=amount.looks_negative)


def _in_numbers(sheet: Sheet, rows: list[tuple[Gap, Number]], writer: Writer) -> list[Numbered]:
    scale = rigidity_of(sheet)
    equations = []
    for gap, right in rows:
        coefficients = {x: value for x, f in zip(writer.unknowns, gap.flexibilities) if (value := evaluate(f))}
        equations.append(Numbered(sheet.tag(), Linear(coefficients, evaluate(gap.loads) - right) * scale))
    sheet.show(Equation(writer.sides(row), tag) for tag, row in equations)
    return equations
