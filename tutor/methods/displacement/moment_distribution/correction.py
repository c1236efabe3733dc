"""The multiples of the sway cases that free the props, and the sum of all the cases."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from tutor.algebra.number import ZERO, Number, total
from tutor.methods.common.equations import equate, solve_equations
from tutor.methods.displacement.iterative.joints import Joints
from tutor.methods.displacement.iterative.multiples import Scale, fixed
from tutor.methods.displacement.iterative.shares import unnamed
from tutor.methods.displacement.iterative.tables import EndRow, table_of_ends, units_of
from tutor.methods.displacement.moment_distribution.plan import Combined, Plan, Worked
from tutor.methods.displacement.moment_distribution.props import mark_of
from tutor.methods.displacement.moment_distribution.table import rounded_to_sum
from tutor.model import units
from tutor.notation import names
from tutor.notation.collecting import Writer
from tutor.notation.terms import Name, Term, Value, add_up
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

_WORDS = "moment-distribution"


def correction_step(sheet: Sheet, plan: Plan, held: Sequence[Name], swayed: Sequence[Sequence[Name]]) -> list[Name]:
    """Returns the correction factors."""
    subs = [force.sub for force in held]
    factors = [Name(sheet.free_letter(unnamed(sheet, "kcαβ"), ["", *subs]), sub, role="unknown") for sub in subs]
    values = [total(own.factors[n] * own.held.unit for own in plan.combined) for n in range(len(subs))]
    sheet.step(f"{_WORDS}.correction_title", count=len(factors))
    sheet.explain(f"{_WORDS}.correction", factors=factors)
    sums = [add_up([force, *(c * case[n] for c, case in zip(factors, swayed))]) for n, force in enumerate(held)]
    if len(factors) == 1:
        line = sheet.calculate(factors[0], -(held[0] / swayed[0][0]), None)[1]
        sheet.show([Equation((sums[0], Value(ZERO))), replace(line, follows=True)])
    else:
        writer = Writer(factors)
        equations = [equate(sheet, left, Value(ZERO), {}, writer) for left in sums]
        solve_equations(sheet, equations, writer, lambda _, value: (Value(value), None))
    # The tables below use these values, so the audit of the lines above holds the two to each other.
    sheet.scope.values.update(zip(factors, values))
    for factor, value in zip(factors, values):
        sheet.keep("_".join(filter(None, ("c", factor.sub))), factor, value)
    return [factor.valued(value) for factor, value in zip(factors, values)]


def sum_step(sheet: Sheet, joints: Joints, plan: Plan, factors: Sequence[Name]) -> None:
    sheet.step("outcome.moments_title")
    marks = [mark_of(case, len(factors)) for case in range(len(factors) + 1)]
    if not plan.combined[0].held.scale:
        lines = []
        for end in joints.skeleton.ends:
            cases = [plan.combined[0].held, *plan.sways]
            held, *swayed = (Name("M", end.label, mark, value=own.multiple(end)) for mark, own in zip(marks, cases))
            terms = [held] * bool(held.value) + [
                Name(k.letter, k.sub, value=k.value) * M for k, M in zip(factors, swayed) if M.value
            ]
            lines.append(sheet.calculate(names.moment(end.label), add_up(terms), units.MOMENT, boxed=True)[1])
        sheet.show(lines)
        return
    sheet.explain(f"{_WORDS}.adding", factors=factors, parts=len(plan.combined))
    for own in plan.combined:
        assert own.held.scale
        _sum_table(sheet, joints, own, own.held.scale, marks)


def _sum_table(sheet: Sheet, joints: Joints, own: Combined, scale: Scale, marks: Sequence[str]) -> None:
    columns = {}
    for end in joints.columns:
        addends = [addend.at({}) for addend in own.addends(end)]
        held, whole = scale.count(addends[0]), scale.count(sum(addends, Fraction(0)))
        added = (
            rounded_to_sum([addend / scale.step for addend in addends[1:]], whole - held)
            if any(addends[1:])
            else [0] * len(own.sways)
        )
        columns[end] = [held, *added, whole]
    labels: list[Term | Text] = [Name("M", "", marks[0])]
    labels += [
        _shown(factor, sway, scale, joints) * Name("M", "", mark)
        for factor, sway, mark in zip(own.factors, own.sways, marks[1:])
    ]
    labels.append(Text("iterative.measured", name=Name("M"), unit=units_of(sheet, scale)))
    rows = [
        EndRow(label, {end: scale.numeral(counts[n]) for end, counts in columns.items()}, label is labels[-1])
        for n, label in enumerate(labels)
    ]
    table_of_ends(sheet, joints.columns, rows)


def _shown(factor: Number, sway: Worked, scale: Scale, joints: Joints) -> Term:
    """With enough decimals to give the largest product."""
    assert sway.scale
    largest = max(abs(sway.scale.count(sway.multiple(end).at({}))) for end in joints.columns)
    decimals = max(0, len(str(largest)) - sway.scale.decimals + scale.decimals)
    return fixed(factor.at({}) * Fraction(10) ** (sway.scale.power - scale.power), decimals, padded=False)
