"""Working every table of a solution: exactly, or with as many cycles and decimals as the tolerance needs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product
from typing import TypeVar

from tutor.algebra.linear import Linear, general_solution
from tutor.algebra.number import ONE, ZERO, Number, total
from tutor.methods.displacement.iterative.accuracy import Reached, moment_of, reference
from tutor.methods.displacement.iterative.multiples import Multiples, Scale, as_multiples, in_units, require_numbers
from tutor.methods.displacement.moment_distribution.symmetry import distribute_by_symmetry
from tutor.methods.displacement.moment_distribution.table import Scheme, Table, distribute, distribute_once
from tutor.model.problem import Problem
from tutor.model.structure import End, Member
from tutor.notation.terms import Term, Value

Key = tuple[str, object]
"""A row of fixed-end moments with an end, `couple` with a joint, or `work` with the number of a sway."""
V = TypeVar("V")

ROWS = ("loads", "movements", "slide", "sway")
_FOR_THE_LIMIT = 12
"""More decimals, with which a table that runs until nothing is left gives the exact moments."""
_TRIED = list(product(range(14), (Fraction(1), Fraction(1, 3), Fraction(0))))
"""More decimals, and the part of the tolerance that a carry-over must fall to."""
_MOST_JOINTS_IN_SYMBOLS = 4
"""With symbols in the factors of more joints than this that upset each other, one balance is not even tried."""


@dataclass(frozen=True, eq=False)
class SwayCase:
    """An arbitrary sway. The prop carries nothing when `weights` times the members' end moments cancel `work`."""

    moments: Mapping[End, Number]
    weights: Mapping[Member, Number]
    work: Number

    @property
    def loading(self) -> dict[Key, Number]:
        return {("sway", end): moment for end, moment in self.moments.items()}

    def resistance(self, worked: Worked) -> Number:
        return total(w * (worked.multiple(m.start) + worked.multiple(m.start.other)) for m, w in self.weights.items())


@dataclass(frozen=True, eq=False)
class Rounded:
    """A table whose entries were rounded as they were written."""

    table: Table[int]
    scale: Scale

    @property
    def unit(self) -> Number:
        return self.scale.unit

    def multiple(self, end: End) -> Number:
        return in_units(self.table.totals[end] * self.scale.step, ONE)

    def cell(self, entry: int) -> Term:
        return self.scale.numeral(entry)


@dataclass(frozen=True, eq=False)
class Exact:
    """A table that needed no iteration."""

    table: Table[Number]
    scale: Scale | None
    """The digits in which it is shown, unless it is shown in fractions or symbols."""
    unit = ONE

    def multiple(self, end: End) -> Number:
        return self.table.totals[end]

    def cell(self, entry: Number) -> Term:
        return self.scale.rounded(entry.at({})) if self.scale else Value(entry)


Worked = Rounded | Exact


@dataclass(frozen=True, eq=False)
class Combined:
    """For one unit: the held case, and the multiple of each sway that frees the props."""

    held: Worked
    sways: Sequence[Worked]
    factors: list[Number]

    def addends(self, end: End) -> list[Number]:
        return [self.held.multiple(end), *(k * sway.multiple(end) for k, sway in zip(self.factors, self.sways))]


@dataclass(frozen=True)
class Plan:
    sways: Sequence[Worked]
    combined: list[Combined]
    reached: list[Reached] = field(default_factory=list)
    """Empty if nothing was iterated."""

    def moment(self, end: End) -> Number:
        if self.reached:
            return moment_of(self.reached, end)
        return total(addend for own in self.combined for addend in own.addends(end))


def make_plan(problem: Problem, scheme: Scheme, loading: Mapping[Key, Number], cases: Sequence[SwayCase]) -> Plan:
    loading = {**loading, **{("work", index): case.work for index, case in enumerate(cases)}}
    return _without_iteration(problem, scheme, loading, cases) or _by_iteration(problem, scheme, loading, cases)


def _without_iteration(
    problem: Problem, scheme: Scheme, loading: Mapping[Key, Number], cases: Sequence[SwayCase]
) -> Plan | None:
    joints, options = scheme.joints, problem.options
    linked = {end.near for end in joints.turning if end.other in joints.turning}
    if len(linked) > _MOST_JOINTS_IN_SYMBOLS and any(factor.symbols for factor in scheme.factors.values()):
        return None
    worked = []
    for own in (*(case.loading for case in cases), loading):
        table: Table[Number] | None = distribute_once(scheme, *_start(scheme, own))
        if table and not table.is_balanced:
            # In numbers the full table is the exercise, and it ends in decimals anyway.
            may_shorten = (
                (problem.is_symbolic or options.exact) and options.modified is not False and not options.cycles
            )
            table = distribute_by_symmetry(scheme, *_start(scheme, own)) if may_shorten else None
        if not table:
            return None
        worked.append(table)
    *sways, held = (Exact(table, _digits(problem, table)) for table in worked)
    return Plan(sways, [_combine(cases, sways, loading, held)])


def _digits(problem: Problem, table: Table[Number]) -> Scale | None:
    entries = [n for row in table.rows for n in row.entries.values()]
    if problem.is_symbolic or problem.options.exact or any(n.symbols for n in entries):
        return None
    largest = reference((n.at({}) for n in table.totals.values()), (n.at({}) for n in entries))
    return Scale.suiting(ONE, largest or Fraction(100), problem.options.decimals)


def _by_iteration(problem: Problem, scheme: Scheme, loading: Mapping[Key, Number], cases: Sequence[SwayCase]) -> Plan:
    options = problem.options
    require_numbers(problem, scheme.factors.values(), "the distribution factors")
    for case in cases:
        require_numbers(problem, [*case.moments.values(), *case.weights.values()], "the ratios of the sway moments")
    parts = as_multiples(loading)
    swayed = [Multiples(ONE, {key: moment.at({}) for key, moment in case.loading.items()}) for case in cases]
    sway_scales = [_first_scale(part) for part in swayed]

    def attempt(scales: Sequence[Scale], more: int, negligible: Fraction, cycles: int | None) -> Plan:
        worked = [
            _work(scheme, part, scale.finer(more), negligible, cycles)
            for part, scale in zip([*swayed, *parts], [*sway_scales, *scales])
        ]
        sways, held = worked[: len(cases)], worked[len(cases) :]
        return Plan(sways, [_combine(cases, sways, part.of, own) for part, own in zip(parts, held)])

    exact = attempt([_first_scale(part) for part in parts], _FOR_THE_LIMIT, Fraction(0), None)
    limits = [_moments(scheme, own) for own in exact.combined]
    sizes = [reference(limit.values(), part.of.values()) for limit, part in zip(limits, parts)]
    scales = [Scale.suiting(part.unit, size, options.decimals) for part, size in zip(parts, sizes)]
    for more, share in _TRIED:
        plan = attempt(scales, more, options.tolerance * share, options.cycles)
        for own, scale, limit, size in zip(plan.combined, scales, limits, sizes):
            shown = scale.finer(more)
            moments = {end: shown.count(moment) * shown.step for end, moment in _moments(scheme, own).items()}
            plan.reached.append(Reached(shown, moments, limit, size))
        tables = [worked.table for worked in (*plan.sways, *(own.held for own in plan.combined))]
        stopped = options.cycles and any(table.dropped for table in tables)
        if stopped or all(own.error <= options.tolerance for own in plan.reached):
            break
    return plan


def _first_scale(part: Multiples[Key]) -> Scale:
    return Scale.suiting(part.unit, max(map(abs, part.of.values())))


def _start(scheme: Scheme, loading: Mapping[Key, V]) -> tuple[dict[str, dict[End, V]], dict[str, V]]:
    """The rows of fixed-end moments, and the couples at the joints."""
    columns = scheme.joints.columns
    rows = {kind: {end: loading[kind, end] for end in columns if (kind, end) in loading} for kind in ROWS}
    return rows, {end.near: loading["couple", end.near] for end in columns if ("couple", end.near) in loading}


def _work(scheme: Scheme, part: Multiples[Key], scale: Scale, negligible: Fraction, cycles: int | None) -> Rounded:
    counts = {key: scale.count(value) for key, value in part.of.items()}
    return Rounded(distribute(scheme, *_start(scheme, counts), negligible, cycles), scale)


def _combine(
    cases: Sequence[SwayCase], sways: Sequence[Worked], loading: Mapping[Key, Number | Fraction], held: Worked
) -> Combined:
    rows = []
    for index, case in enumerate(cases):
        each = {n: force for n, sway in enumerate(sways) if (force := case.resistance(sway))}
        rows.append(Linear(each, case.resistance(held) + loading.get(("work", index), ZERO)))
    solution = general_solution(rows, range(len(cases))).values
    return Combined(held, sways, [solution[index].constant for index in range(len(cases))])


def _moments(scheme: Scheme, combined: Combined) -> dict[End, Fraction]:
    return {end: total(combined.addends(end)).at({}) for end in scheme.joints.skeleton.ends}
