"""Kani's cycles. Each works every contribution afresh from the latest values of the others."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from tutor.algebra.linear import Linear, general_solution
from tutor.algebra.number import ZERO, Number, total
from tutor.errors import ProblemError
from tutor.methods.displacement.iterative.accuracy import Reached, reference
from tutor.methods.displacement.iterative.joints import Joints, Node
from tutor.methods.displacement.iterative.multiples import Multiples, Scale, as_multiples
from tutor.methods.displacement.kani.factors import DISPLACEMENT, PINNED_STIFFNESS, Drift, StoreyFactors, pinned_ends
from tutor.model.problem import Problem
from tutor.model.structure import End, Member

Station = Node | StoreyFactors
"""Where a sum is formed and shared out: at a joint, or in a storey."""
Contribution = End | Drift
"""An end's rotation contribution, or a column's displacement contribution."""
Values = dict[Contribution, Number]

_MOST_CYCLES = 1000


@dataclass(frozen=True, eq=False)
class Rule:
    """Each of `shares` is its factor times the sum of the station's own moment and the weighted `addends`."""

    station: Station
    addends: Mapping[Contribution, Number]
    shares: Mapping[Contribution, Number]


def rules_of(joints: Joints, factors: Mapping[End, Fraction], storeys: Sequence[StoreyFactors]) -> list[Rule]:
    member_of = joints.skeleton.structure.member
    drifts = [drift for storey in storeys for drift in storey.factors]
    rules = []
    for node in joints.free:
        ends = [end for end in joints.columns if end in node.ends]
        addends: list[Contribution] = [end.other for end in ends if end.other in joints.turning]
        addends += [drift for end in ends for drift in drifts if drift.member is member_of[end]]
        rules.append(Rule(node, dict.fromkeys(addends, Number.of(1)), {end: _decimal(factors[end]) for end in ends}))
    for storey in storeys:
        heads: Values = {e: _decimal(c) for m, c in storey.ratios.items() for e in m.ends if e in joints.turning}
        for drift in (drift for drift in drifts if drift.member in storey.ratios and drift not in storey.factors):
            weight = PINNED_STIFFNESS ** pinned_ends(joints, drift.member) / -DISPLACEMENT
            heads[drift] = _decimal(weight * storey.ratios[drift.member])
        rules.append(Rule(storey, heads, {drift: _decimal(factor) for drift, factor in storey.factors.items()}))
    return rules


def _decimal(value: Fraction) -> Number:
    return Number.of(value).in_decimals()


def contributions_to(member: Member, end: End, keys: Iterable[Contribution]) -> dict[Contribution, int]:
    """How many times each counts in an end moment."""
    drifts = (key for key in keys if isinstance(key, Drift) and key.member is member)
    return {end: 2, end.other: 1, **dict.fromkeys(drifts, 1)}


class Run:
    """The iteration for one unit."""

    def __init__(
        self, joints: Joints, rules: Sequence[Rule], part: Multiples[Station | End], decimals: int | None
    ) -> None:
        self.joints, self.rules, self.part, self._decimals = joints, rules, part, decimals
        self.cycles: list[Values] = [{key: ZERO for rule in rules for key in rule.shares}]
        """The first is the start, with every contribution at zero."""

    def own(self, key: Station | End) -> Number:
        return _decimal(self.part.of.get(key, Fraction(0)))

    def cycle(self) -> None:
        values = dict(self.cycles[-1])
        for rule in self.rules:
            summed = self.own(rule.station) + total(values[key] * weight for key, weight in rule.addends.items())
            values |= {key: summed * factor for key, factor in rule.shares.items()}
        self.cycles.append(values)

    def moments(self, values: Values) -> dict[End, Fraction]:
        def added(member: Member, end: End) -> Iterator[Number]:
            counts = {} if end in self.joints.pinned else contributions_to(member, end, values)
            return (values[key] * count for key, count in counts.items() if key in values)

        members = self.joints.skeleton.members
        return {end: (self.own(end) + total(added(m, end))).at({}) for m in members for end in m.ends}

    @cached_property
    def limit(self) -> dict[End, Fraction]:
        """The moments that one more cycle would not change, found by solving the rules as equations."""
        each = {key: Linear({rule.station: factor}) for rule in self.rules for key, factor in rule.shares.items()}
        rows = [
            sum((each[key] * w for key, w in rule.addends.items()), Linear({}, self.own(rule.station)))
            - Linear.of(rule.station)
            for rule in self.rules
        ]
        sums = general_solution(rows, [rule.station for rule in self.rules]).values
        return self.moments({key: own.at({s: sums[s].constant for s in own.coefficients}) for key, own in each.items()})

    @cached_property
    def largest(self) -> Fraction:
        return reference(self.limit.values(), self.part.of.values())

    @cached_property
    def scale(self) -> Scale:
        return Scale.suiting(self.part.unit, self.largest, self._decimals)

    @property
    def reached(self) -> Reached:
        return Reached(self.scale, self.moments(self.cycles[-1]), self.limit, self.largest)

    @property
    def change(self) -> Fraction:
        """The most by which the last cycle changed a contribution."""
        before, after = self.cycles[-2:]
        return max((abs((after[key] - before[key]).at({})) for key in after), default=Fraction(0))


def iterate(
    problem: Problem, joints: Joints, rules: Sequence[Rule], moments: Mapping[Station | End, Number]
) -> list[Run]:
    """`moments` are those of the stations, and the fixed-end moments. Every unit gets the same number of cycles."""
    options = problem.options
    runs = [Run(joints, rules, part, options.decimals) for part in as_multiples(moments)]

    def is_settled(run: Run) -> bool:
        error = run.reached.error
        if error < 1e-12 or options.cycles:
            return error < 1e-12
        return error <= options.tolerance and (not run.cycles[1:] or run.change <= options.tolerance * run.largest)

    while not all(map(is_settled, runs)) and len(runs[0].cycles) - 1 != options.cycles:
        if len(runs[0].cycles) > _MOST_CYCLES:
            cause = f"Kani's iteration has not settled after {_MOST_CYCLES} cycles, as little resists the sway"
            remedy = "Use the moment-distribution or the slope-deflection method."
            raise ProblemError(cause, remedy, problem.lines.get("method"))
        for run in runs:
            run.cycle()
    return runs
