"""Kani's form of the slope-deflection equation, and the end moments that it gives from the last cycle."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from tutor.algebra.number import ZERO, Number, total
from tutor.methods.displacement.iterative.tables import EndRow, table_of_ends, units_of
from tutor.methods.displacement.kani.cycles import after_cycle, name_of
from tutor.methods.displacement.kani.factors import Drift
from tutor.methods.displacement.kani.iteration import Run, contributions_to
from tutor.model import units
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.terms import Name, Term, add_up, evaluate, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

_NEAR, _FAR, _SWAY = Name("M", "NF", "′"), Name("M", "FN", "′"), Name("M", "NF", "′′")


def end_moment(fixed_end: Term | None, contributions: Mapping[Name, int]) -> Term:
    return add_up([*filter(None, [fixed_end]), *(times(Number.of(n), name) for name, n in contributions.items())])


def state_rule(sheet: Sheet, sway: bool) -> None:
    rule = end_moment(names.fixed_end_moment("NF"), {_NEAR: 2, _FAR: 1} | ({_SWAY: 1} if sway else {}))
    sheet.explain("kani.end_moment_rule", moment=names.moment("NF"), rule=rule, sway=sway, clockwise=sheet.sense > 0)


def end_moments_step(sheet: Sheet, fixed_end: Mapping[End, Name], runs: Sequence[Run]) -> dict[End, Number]:
    """Returns them as the last cycle gives them, before any rounding."""
    joints, last = runs[0].joints, after_cycle(runs, -1)
    moments, lines = {}, []
    for member in joints.skeleton.members:
        for end in member.ends:
            counts = {} if end in joints.pinned else contributions_to(member, end, last)
            added = {name_of(key).valued(last[key]): n for key, n in counts.items() if last.get(key)}
            formula = end_moment(fixed_end[end] if evaluate(fixed_end[end]) else None, added)
            moments[end], line = sheet.calculate(names.moment(end.label), formula, units.MOMENT, boxed=True)
            lines.append(line)
    sheet.step("outcome.moments_title")
    if runs[0].scale and any(last.values()):
        sheet.explain("kani.adding", pinned=bool(joints.pins), parts=len(runs))
        add_up_exactly = [_table(sheet, run, lines if run is runs[0] else []) for run in runs]
        if not all(add_up_exactly):
            sheet.explain("kani.rounding")
    else:
        sheet.show(lines)
    return moments


def _table(sheet: Sheet, run: Run, lines: Sequence[Equation]) -> bool:
    """Returns whether every column adds up as it is printed."""
    assert run.scale
    joints, last = run.joints, run.cycles[-1]
    moments, ends = run.moments(last), joints.columns
    held = [end for end in moments if end not in joints.pinned]
    moments = {end: moments.get(end, run.own(end)) for end in ends}  # With overhangs, so that joints balance.
    drifts = [key for key in last if isinstance(key, Drift)]
    parts = {
        "fixed": {end: run.own(end) for end in ends},
        "near": {end: 2 * last.get(end, ZERO) for end in held},
        "far": {end: last.get(end.other, ZERO) for end in held},
        "sway": {end: total(last[drift] for drift in drifts if end in drift.member.ends) for end in held},
    }
    rows = [
        EndRow(Text("kani.part", kind=kind), {end: run.cell(value) for end, value in own.items() if value})
        for kind, own in parts.items()
        if any(own.values())
    ]
    label = Text("iterative.measured", name=Name("M"), unit=units_of(sheet, run.scale))
    table_of_ends(sheet, ends, [*rows, EndRow(label, {end: run.cell(moments[end]) for end in ends}, True)], lines)
    added = {end: sum(run.scale.count(own.get(end, ZERO).at({})) for own in parts.values()) for end in ends}
    return all(added[end] == run.scale.count(moments[end].at({})) for end in ends)
