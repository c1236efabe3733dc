"""Closing the gaps: the equations for the redundants, and their solution."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from tutor.algebra.linear import Linear
from tutor.algebra.number import ONE, ZERO, Number
from tutor.mechanics.statics.forces import REACTIONS, Force
from tutor.methods.common.answers import nature
from tutor.methods.common.directions import way_of
from tutor.methods.common.equations import Numbered, begin_solving, solve_equations
from tutor.methods.force.flexibility.coefficients import Gap
from tutor.methods.force.flexibility.primary import Cases
from tutor.methods.force.flexibility.unstrained import axial_conditions, unstrained_states
from tutor.methods.force.statics.case import dimension_of, name_of
from tutor.methods.force.statics.cases import Primary
from tutor.methods.force.statics.virtual_work import support_movements
from tutor.model.units import LENGTH, PLAIN
from tutor.notation.collecting import Writer
from tutor.notation.terms import Boxed, Name, Term, Value, add_up, evaluate, substituted
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet


def compatibility_step(primary: Primary, cases: Cases, gaps: Mapping[Force, Gap]) -> dict[Force, Number]:
    """Returns the redundants, in the convention shown."""
    sheet, redundants = primary.sheet, cases.redundants
    least, unknowns = sheet.problem.options.least_work, [r.unknown for r in redundants]
    moved = {force: amount for force, amount in support_movements(sheet).items() if force in gaps}
    states = unstrained_states(cases)
    sheet.step("force.compatibility_title", least=least)
    sheet.say(
        "force.compatibility",
        least=least,
        count=len(redundants),
        X=unknowns[0].letter,
        moved=[_movement(sheet, force, amount) for force, amount in moved.items()],
    )
    rows = [(gaps[r.force], moved.get(r.force, ZERO)) for r in redundants if r.unknown not in states]
    sheet.show(
        Equation((add_up([gap.loads, *(f * x for f, x in zip(gap.flexibilities, unknowns) if f.value)]), Value(right)))
        for gap, right in rows
    )
    working: dict[Name, list[Term]] = {unknown: [] for unknown in unknowns}
    if len(redundants) == 1 and not states:
        ((gap, right),) = rows
        formula = (Value(right) - gap.loads) / gap.flexibilities[0] if right else -(gap.loads / gap.flexibilities[0])
        values, working[unknowns[0]] = {unknowns[0]: evaluate(formula)}, [formula, substituted(formula)]
        sheet.scope.values.update(values)
    else:
        writer = Writer(unknowns)
        equations = _in_numbers(primary, rows, writer) + axial_conditions(primary, cases, states, writer)
        begin_solving(sheet, equations, writer)
        values = solve_equations(sheet, equations, writer)
    sheet.say("solving.outcome")
    lines = []
    for force, unknown, _ in redundants:
        value, name = values[unknown], replace(unknown, role="quantity")
        sheet.scope.values[name] = value
        note = nature(sheet, value) if force.kind == "N" else None
        note = way_of(sheet, value, REACTIONS[force.kind], dimension_of(force)) if force.kind in REACTIONS else note
        result = Boxed((sheet.measure(value, dimension_of(force)),))
        lines.append(Equation((name, name_of(sheet.problem, force), *working[unknown], result), note=note))
        sheet.keep(f"X_{unknown.sub}", name, value, sheet.unit(dimension_of(force)))
    sheet.show(lines)
    return {force: values[unknown] for force, unknown, _ in redundants}


def _movement(sheet: Sheet, force: Force, amount: Number) -> Text:
    size = sheet.measure(-amount if amount.looks_negative else amount, PLAIN if force.is_couple else LENGTH)
    way = sheet.direction(-ONE if amount.looks_negative else ONE, REACTIONS[force.kind])
    return Text("force.movement", joint=force.joint, size=size, way=way, against=amount.looks_negative)


def _in_numbers(primary: Primary, rows: list[tuple[Gap, Number]], writer: Writer) -> list[Numbered]:
    """Multiplied through by the rigidity, which leaves figures of a handy size."""
    sheet, structure = primary.sheet, primary.sheet.structure
    rigidities = [member.EI for member in structure.members] or [bar.EA for bar in structure.bars]
    scale = (
        sheet.problem.common_rigidity
        if any(r.symbols for r in rigidities)
        else min(rigidities, key=sheet.problem.sample)
    )
    equations = []
    for gap, right in rows:
        coefficients = {x: value for x, f in zip(writer.unknowns, gap.flexibilities) if (value := evaluate(f))}
        equations.append(Numbered(sheet.tag(), Linear(coefficients, evaluate(gap.loads) - right) * scale))
    if equations:
        sheet.say("force.in_numbers", scale=Value(scale) if scale != 1 else None)
    sheet.show(Equation(writer.sides(row), tag) for tag, row in equations)
    return equations
