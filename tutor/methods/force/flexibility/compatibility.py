"""Closing the gaps: the equations for the redundants, and their solution."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from tutor.algebra.linear import Linear
from tutor.algebra.number import ONE, ZERO, Number
from tutor.mechanics.actions import written
from tutor.mechanics.statics.forces import REACTIONS, Force
from tutor.methods.common.answers import nature
from tutor.methods.common.brevity import fits_line, note_lines
from tutor.methods.common.directions import way_of
from tutor.methods.common.equations import Numbered, solve_equations
from tutor.methods.common.solving import Outcome
from tutor.methods.force.flexibility.coefficients import Gap
from tutor.methods.force.flexibility.primary import Cases, Redundant
from tutor.methods.force.flexibility.unstrained import axial_conditions, unstrained_states
from tutor.methods.force.statics.case import dimension_of, is_swollen, name_of
from tutor.methods.force.statics.cases import Primary
from tutor.methods.force.statics.virtual_work import rigidity_of, rigidity_term, support_movements
from tutor.model.units import LENGTH, PLAIN
from tutor.notation.collecting import Writer, collect
from tutor.notation.terms import Boxed, Name, Term, Value, add_up, evaluate, map_leaves, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet


def compatibility_step(primary: Primary, cases: Cases, gaps: Mapping[Force, Gap]) -> dict[Force, Number]:
    """Returns the redundants, in the convention shown."""
    sheet, redundants = primary.sheet, cases.redundants
    least, unknowns = sheet.problem.options.least_work, [r.unknown for r in redundants]
    moved = {force: amount for force, amount in support_movements(sheet).items() if force in gaps}
    states, settled = unstrained_states(cases), cases.settled
    sheet.step("force.compatibility_title", least=least)
    rows = [(gaps[r.force], moved.get(r.force, ZERO)) for r in redundants if r.unknown not in {*states, *settled}]
    is_single = len(redundants) == 1 and not states
    coefficients = (evaluate(name) for gap, _ in rows for name in (gap.loads, *gap.flexibilities))
    is_in_names = len(rows) == len(redundants) == 2 and not moved and not all(fits_line(sheet, c) for c in coefficients)
    sheet.say(
        "force.no_gap",
        least=least,
        single=is_single,
        X=unknowns[0] if len(redundants) == 1 else Name(unknowns[0].letter),
        count=len(redundants),
        moved=[_movement(sheet, force, amount) for force, amount in moved.items()],
        scale=rigidity_term(sheet) if rigidity_of(sheet) != 1 and not is_in_names else None,
    )
    forces = {r.unknown: r.force for r in redundants}

    def outcome(unknown: Name, value: Number) -> tuple[Term, Text | None]:
        force = forces[unknown]
        note = nature(sheet, value) if force.kind == "N" else None
        note = way_of(sheet, value, REACTIONS[force.kind], dimension_of(force)) if force.kind in REACTIONS else note
        if not is_single:  # A long note would crowd the determinants, so a reversed direction waits for the answers.
            is_reversed = force.kind in REACTIONS and sheet.problem.assumptions.sign(value) != 1
            note = Text("force.which", name=name_of(sheet.problem, force), way=None if is_reversed else note)
        return Boxed((sheet.measure(value, dimension_of(force)),)), note

    if is_single:
        values = _solve_one(sheet, redundants[0], *rows[0], outcome)
    elif is_in_names:
        values = _solve_two(sheet, redundants, [gap for gap, _ in rows], outcome)
    else:
        writer = Writer([unknown for unknown in unknowns if unknown not in settled])
        equations = _in_numbers(sheet, unknowns, rows, settled) + axial_conditions(primary, cases, states, writer)
        values = solve_equations(sheet, equations, writer, outcome)
        values |= {unknown: collect(formula).at(values) for unknown, formula in settled.items()}
        for unknown, formula in settled.items():
            result, note = outcome(unknown, values[unknown])
            sheet.show([Equation((unknown, formula, result), note=note)])
    for force, number, unknown, _ in redundants:
        value, name = values[unknown], replace(unknown, role="quantity")
        sheet.scope.values.update({name: value, unknown: value, name_of(sheet.problem, force): value})
        note_lines(
            sheet,
            [Equation((name, name_of(sheet.problem, force), Value(value)))]
            * (not is_single or is_swollen(sheet, value)),
        )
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
            Equation(
                (*names, *(_ending(sheet, formula, result) if value.symbols else (formula, above / below, result))),
                note=note,
                follows=True,
            ),
        ]
    )
    return {unknown: value}


def _solve_two(
    sheet: Sheet, redundants: Sequence[Redundant], gaps: Sequence[Gap], outcome: Outcome
) -> dict[Name, Number]:
    """By Cramer's rule, in the names of coefficients that are too long to copy."""
    (first, (f_11, f_12)), (second, (_, f_22)) = gaps
    determinant, values, lines = f_11 * f_22 - f_12**2, {}, []
    for own, above in zip(redundants, (f_12 * second - f_22 * first, f_12 * first - f_11 * second)):
        values[own.unknown] = evaluate(above / determinant)
        result, note = outcome(own.unknown, values[own.unknown])
        lines.append(Equation((own.unknown, *_ending(sheet, above / determinant, result)), note=note))
    sheet.say("force.by_cramer")
    sheet.show(lines)
    return values


def _ending(sheet: Sheet, formula: Term, result: Term) -> tuple[Term, ...]:
    return (Boxed((formula,)),) if is_swollen(sheet, evaluate(result)) else (formula, result)


def _movement(sheet: Sheet, force: Force, amount: Number) -> Text:
    size = sheet.measure(-amount if amount.looks_negative else amount, PLAIN if force.is_couple else LENGTH)
    way = sheet.direction(-ONE if amount.looks_negative else ONE, REACTIONS[force.kind])
    return Text("force.movement", joint=force.joint, size=size, way=way, against=amount.looks_negative)


def _in_numbers(
    sheet: Sheet, unknowns: Sequence[Name], rows: Sequence[tuple[Gap, Number]], settled: Mapping[Name, Term]
) -> list[Numbered]:
    scale, writer, equations, lines = rigidity_of(sheet), Writer(unknowns), [], []
    for gap, right in rows:
        coefficients = {x: value for x, f in zip(unknowns, gap.flexibilities) if (value := evaluate(f))}
        row = Linear(coefficients, evaluate(gap.loads) - right) * scale
        if is_changed := not settled.keys().isdisjoint(coefficients):
            left, constant = writer.sides(row)
            left = map_leaves(left, lambda leaf: settled.get(leaf, leaf) if isinstance(leaf, Name) else leaf)
            lines.append(Equation((left, constant)))
            row = collect(left - constant)
        equations.append(Numbered(sheet.tag(), row))
        lines.append(Equation(writer.sides(row), equations[-1].tag, collected=is_changed, follows=is_changed))
    sheet.show(lines)
    return equations
