"""The multiples of the sway cases that free the props, and the sum of all the cases."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from tutor.algebra.number import ZERO, total
from tutor.methods.common.equations import equate, solve_equations
from tutor.methods.displacement.iterative.accuracy import entries_in, table_of_ends
from tutor.methods.displacement.iterative.joints import Joints
from tutor.methods.displacement.iterative.multiples import fixed, in_units
from tutor.methods.displacement.moment_distribution.plan import Combined, Plan, Worked
from tutor.methods.displacement.moment_distribution.table import rounded_to_sum
from tutor.notation.collecting import Writer
from tutor.notation.terms import Name, Term, Value, add_up
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

_WORDS = "moment-distribution"


def correction_steps(
    sheet: Sheet, joints: Joints, plan: Plan, held: Sequence[Name], swayed: Sequence[Sequence[Name]]
) -> list[Name]:
    """Returns the correction factors."""
    subs = [force.sub for force in held]
    factors = [Name(sheet.free_letter("ckαβ", ["", *subs]), sub, role="unknown") for sub in subs]
    values = [total(in_units(own.factors[n], own.held.scale.unit) for own in plan.combined) for n in range(len(subs))]
    sheet.step(f"{_WORDS}.correction_title", count=len(factors))
    sheet.say(f"{_WORDS}.correction", factors=factors)
    sums = [add_up([force, *(c * case[n] for c, case in zip(factors, swayed))]) for n, force in enumerate(held)]
    if len(factors) == 1:
        sheet.show([Equation((sums[0], Value(ZERO)))])
        sheet.show([sheet.calculate(factors[0], -(held[0] / swayed[0][0]), None)[1]])
    else:
        writer = Writer(factors)
        solve_equations(sheet, [equate(sheet, left, Value(ZERO), {}, writer) for left in sums], writer)
        sheet.say("solving.outcome")
        sheet.show(Equation((factor, Value(value))) for factor, value in zip(factors, values))
    # The tables below use these values, so the audit of the lines above holds the two to each other.
    sheet.scope.values.update(zip(factors, values))
    for factor, value in zip(factors, values):
        sheet.keep("_".join(filter(None, ("c", factor.sub))), factor, value)

    sheet.step("outcome.moments_title")
    lead = Text(f"{_WORDS}.sum", factors=factors, parts=len(plan.combined))
    for own in plan.combined:
        entries = entries_in(sheet, own.held.scale)
        sheet.say(f"{_WORDS}.table", lead=lead if own is plan.combined[0] else None, entries=entries, couples={})
        _sum_table(sheet, joints, own, plan.sways)
    return [factor.valued(value) for factor, value in zip(factors, values)]


def _sum_table(sheet: Sheet, joints: Joints, own: Combined, sways: Sequence[Worked]) -> None:
    scale, held = own.held.scale, own.held.table.totals
    columns = {}
    for end in joints.columns:
        whole = scale.count(own.moment(end))
        added = rounded_to_sum([row[end] / scale.step for row in own.corrections], whole - held[end])
        columns[end] = [held[end], *added, whole]
    factors = [
        _shown(factor * Fraction(10) ** (sway.scale.power - scale.power), sway, scale.decimals)
        for factor, sway in zip(own.factors, sways)
    ]
    labels = [Text(f"{_WORDS}.case", number=n, factor=factor) for n, factor in enumerate([None, *factors])]
    labels.append(Text(f"{_WORDS}.row", kind="total"))
    rows = ((label, {end: scale.numeral(own[n]) for end, own in columns.items()}) for n, label in enumerate(labels))
    table_of_ends(sheet, joints.columns, rows, [len(labels) - 1])


def _shown(factor: Fraction, sway: Worked, decimals: int) -> Term:
    """With enough decimals to give the largest product."""
    largest = max(map(abs, sway.table.totals.values()))
    return fixed(factor, max(0, len(str(largest)) - sway.scale.decimals + decimals), padded=False)
