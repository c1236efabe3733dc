"""Working every table of a solution, with as many cycles and decimals as the tolerance turns out to need."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from tutor.algebra.linear import Linear, general_solution
from tutor.algebra.number import ONE, Number
from tutor.methods.displacement.iterative.accuracy import Reached, reference
from tutor.methods.displacement.iterative.multiples import Multiples, Scale, as_multiples
from tutor.methods.displacement.moment_distribution.table import Scheme, Table, distribute
from tutor.model.problem import Options
from tutor.model.structure import End, Member

Key = tuple[str, object]
"""A row of fixed-end moments with an end, `couple` with a joint, or `work` with the number of a sway."""

ROWS = ("loads", "movements", "slide", "sway")
_FOR_THE_LIMIT = 12
"""More decimals, with which a table that runs until nothing is left gives the exact moments."""
_TRIED = list(product(range(14), (Fraction(1), Fraction(1, 3), Fraction(0))))
"""More decimals, and the part of the tolerance that a carry-over must fall to."""


@dataclass(frozen=True, eq=False)
class SwayCase:
    """An arbitrary sway. The prop carries nothing when `weights` times the members' end moments cancel `work`."""

    moments: Mapping[End, Fraction]
    weights: Mapping[Member, Fraction]
    work: Number

    def resistance(self, worked: Worked) -> Fraction:
        totals = worked.table.totals
        return worked.scale.step * sum(w * (totals[m.start] + totals[m.start.other]) for m, w in self.weights.items())


@dataclass(frozen=True, eq=False)
class Worked:
    scale: Scale
    table: Table


@dataclass(frozen=True, eq=False)
class Combined:
    """For one unit: the held case, and what each sway adds to it."""

    held: Worked
    factors: list[Fraction]
    corrections: list[dict[End, Fraction]]
    """They are not rounded, so that the sum leaves nothing at all in the props."""

    def moment(self, end: End) -> Fraction:
        return self.held.table.totals[end] * self.held.scale.step + sum(row[end] for row in self.corrections)


@dataclass(frozen=True)
class Plan:
    sways: list[Worked]
    combined: list[Combined]
    reached: list[Reached]


def make_plan(scheme: Scheme, loading: Mapping[Key, Number], cases: Sequence[SwayCase], options: Options) -> Plan:
    parts = as_multiples({**loading, **{("work", index): case.work for index, case in enumerate(cases)}})
    swayed = [Multiples[Key](ONE, {("sway", end): m for end, m in case.moments.items()}) for case in cases]
    sway_scales = [_first_scale(part) for part in swayed]

    def attempt(scales: Sequence[Scale], more: int, negligible: Fraction, cycles: int | None) -> Plan:
        worked = [
            _work(scheme, part, scale.finer(more), negligible, cycles)
            for part, scale in zip([*swayed, *parts], [*sway_scales, *scales])
        ]
        sways, held = worked[: len(cases)], worked[len(cases) :]
        return Plan(sways, [_combine(cases, sways, *pair) for pair in zip(parts, held)], [])

    exact = attempt([_first_scale(part) for part in parts], _FOR_THE_LIMIT, Fraction(0), None)
    limits = [_moments(scheme, own) for own in exact.combined]
    sizes = [reference(limit.values(), part.of.values()) for limit, part in zip(limits, parts)]
    scales = [Scale.suiting(part.unit, size, options.decimals) for part, size in zip(parts, sizes)]
    for more, share in _TRIED:
        plan = attempt(scales, more, options.tolerance * share, options.cycles)
        for own, limit, size in zip(plan.combined, limits, sizes):
            plan.reached.append(Reached(own.held.scale, _moments(scheme, own), limit, size))
        tables = [worked.table for worked in (*plan.sways, *(own.held for own in plan.combined))]
        stopped = options.cycles and any(table.dropped for table in tables)
        if stopped or all(own.error <= options.tolerance for own in plan.reached):
            break
    return plan


def _first_scale(part: Multiples[Key]) -> Scale:
    return Scale.suiting(part.unit, max(map(abs, part.of.values())))


def _work(scheme: Scheme, part: Multiples[Key], scale: Scale, negligible: Fraction, cycles: int | None) -> Worked:
    counts, columns = {key: scale.count(value) for key, value in part.of.items()}, scheme.joints.columns
    start = {kind: {end: counts.get((kind, end), 0) for end in columns} for kind in ROWS}
    couples = {end.near: counts.get(("couple", end.near), 0) for end in columns}
    return Worked(scale, distribute(scheme, start, couples, negligible, cycles))


def _combine(cases: Sequence[SwayCase], sways: Sequence[Worked], part: Multiples[Key], held: Worked) -> Combined:
    rows = []
    for index, case in enumerate(cases):
        each = {n: Number.of(force).in_decimals() for n, sway in enumerate(sways) if (force := case.resistance(sway))}
        unheld = Number.of(case.resistance(held)).in_decimals() + part.of.get(("work", index), 0)
        rows.append(Linear(each, unheld))
    solution = general_solution(rows, range(len(cases))).values
    factors = [solution[index].constant.at({}) for index in range(len(cases))]
    corrections = [
        {end: n * factor * sway.scale.step for end, n in sway.table.totals.items()}
        for factor, sway in zip(factors, sways)
    ]
    return Combined(held, factors, corrections)


def _moments(scheme: Scheme, combined: Combined) -> dict[End, Fraction]:
    return {end: combined.moment(end) for end in scheme.joints.skeleton.ends}
