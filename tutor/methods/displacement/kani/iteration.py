"""Kani's cycles. Each works every contribution afresh from the latest values of the others."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from tutor.algebra.linear import Linear, general_solution
from tutor.algebra.number import ONE, ZERO, Number, total
from tutor.errors import ProblemError
from tutor.methods.displacement.iterative.accuracy import Reached, reference
from tutor.methods.displacement.iterative.joints import Joints, Node
from tutor.methods.displacement.iterative.multiples import Scale, as_multiples, in_units, require_numbers
from tutor.methods.displacement.kani.factors import DISPLACEMENT, PINNED_STIFFNESS, Drift, StoreyFactors, pinned_ends
from tutor.model.problem import Options, Problem
from tutor.model.structure import End, Member
from tutor.notation.terms import Term, Value

Station = Node | StoreyFactors
"""Where a sum is formed and shared out: at a joint, or in a storey."""
Contribution = End | Drift
"""An end's rotation contribution, or a column's displacement contribution."""
Values = dict[Contribution, Number]

_MOST_CYCLES = 2000
_USUAL_DECIMALS = 2
_MOST_RULES_IN_SYMBOLS = 3
"""With symbols in the factors of more rules than this that depend on each other, one cycle is not even tried."""


@dataclass(frozen=True, eq=False)
class Rule:
    """Each of `shares` is its factor times the sum of the station's own moment and the weighted `addends`."""

    station: Station
    addends: Mapping[Contribution, Number]
    shares: Mapping[Contribution, Number]


def rules_of(joints: Joints, factors: Mapping[End, Number], storeys: Sequence[StoreyFactors]) -> list[Rule]:
    member_of = joints.skeleton.structure.member
    drifts = [drift for storey in storeys for drift in storey.factors]
    rules = []
    for node in joints.free:
        ends = [end for end in joints.columns if end in node.ends]
        addends: list[Contribution] = [end.other for end in ends if end.other in joints.turning]
        addends += [drift for end in ends for drift in drifts if drift.member is member_of[end]]
        rules.append(Rule(node, dict.fromkeys(addends, ONE), {end: factors[end] for end in ends}))
    for storey in storeys:
        heads: Values = {e: c for m, c in storey.ratios.items() for e in m.ends if e in joints.turning}
        for drift in (drift for drift in drifts if drift.member in storey.ratios and drift not in storey.factors):
            weight = PINNED_STIFFNESS ** pinned_ends(joints, drift.member) / -DISPLACEMENT
            heads[drift] = storey.ratios[drift.member] * weight
        rules.append(Rule(storey, heads, dict(iter(storey.factors.items()))))
    return rules


def contributions_to(member: Member, end: End, keys: Iterable[Contribution]) -> dict[Contribution, int]:
    """How many times each counts in an end moment."""
    drifts = (key for key in keys if isinstance(key, Drift) and key.member is member)
    return {end: 2, end.other: 1, **dict.fromkeys(drifts, 1)}


class Run:
    """The cycles for one `unit`. They start from the moments of the stations, and the fixed-end moments."""

    def __init__(
        self, joints: Joints, rules: Sequence[Rule], start: Mapping[Station | End, Number], unit: Number = ONE
    ) -> None:
        self.joints, self.rules, self.start, self.unit = joints, rules, start, unit
        self.cycles: list[Values] = [{key: ZERO for rule in rules for key in rule.shares}]
        """The first is the start, with every contribution at zero."""
        self.scale: Scale | None = None
        """The digits in which it is shown, unless it is shown in fractions or symbols."""

    def own(self, key: Station | End) -> Number:
        return self.start.get(key, ZERO)

    def cell(self, value: Number) -> Term:
        return self.scale.rounded(value.at({})) if self.scale else Value(value)

    def following(self) -> Values:
        values = dict(self.cycles[-1])
        for rule in self.rules:
            summed = self.own(rule.station) + total(values[key] * weight for key, weight in rule.addends.items())
            values |= {key: summed * factor for key, factor in rule.shares.items()}
        return values

    def moments(self, values: Values) -> dict[End, Number]:
        def added(member: Member, end: End) -> Iterator[Number]:
            counts = {} if end in self.joints.pinned else contributions_to(member, end, values)
            return (values[key] * count for key, count in counts.items() if key in values)

        return {end: self.own(end) + total(added(m, end)) for m in self.joints.skeleton.members for end in m.ends}

    @cached_property
    def limit(self) -> dict[End, Fraction]:
        """The moments that one more cycle would not change, found by solving the rules as equations."""
        each = {key: Linear({r.station: f.in_decimals()}) for r in self.rules for key, f in r.shares.items()}
        rows = [
            sum((each[key] * w for key, w in rule.addends.items()), Linear({}, self.own(rule.station)))
            - Linear.of(rule.station)
            for rule in self.rules
        ]
        sums = general_solution(rows, [rule.station for rule in self.rules]).values
        values = {key: own.at({s: sums[s].constant for s in own.coefficients}) for key, own in each.items()}
        return {end: moment.at({}) for end, moment in self.moments(values).items()}

    @cached_property
    def largest(self) -> Fraction:
        return reference(self.limit.values(), (moment.at({}) for moment in self.start.values()))

    @property
    def reached(self) -> Reached:
        """The end moments, to no more figures than the iteration has settled."""
        scale = self.scale
        assert scale
        moments = {end: scale.count(m.at({})) * scale.step for end, m in self.moments(self.cycles[-1]).items()}
        return Reached(scale, moments, self.limit, self.largest)

    def is_settled(self) -> bool:
        """Whether every figure shown is right. A moment that lies near a half may end one out, unless that would
        leave the two moments at a joint unequal.
        """
        scale = self.scale
        assert scale
        moments = {end: moment.at({}) for end, moment in self.moments(self.cycles[-1]).items()}
        pairs = (node.ends for node in self.joints.free if len(node.ends) == 2)
        unequal = {end for ends in pairs for end in ends if self._is_out(ends, moments, scale)}
        return all(
            scale.count(moment) == scale.count(self.limit[end])
            or abs(moment - self.limit[end]) <= scale.step / (100 if end in unequal else 4)
            for end, moment in moments.items()
        )

    def _is_out(self, ends: Sequence[End], moments: Mapping[End, Fraction], scale: Scale) -> bool:
        return sum(scale.count(moments[end]) - scale.count(self.limit[end]) for end in ends) != 0


def in_one_cycle(
    problem: Problem, joints: Joints, rules: Sequence[Rule], moments: Mapping[Station | End, Number]
) -> Run | None:
    """The exact run, if a second cycle would change nothing."""
    if sum(bool(rule.addends) for rule in rules) > _MOST_RULES_IN_SYMBOLS and any(f.symbols for f in _factors(rules)):
        return None
    run = Run(joints, rules, moments)
    if (first := run.following()) != run.cycles[0]:
        run.cycles.append(first)
    if run.following() != first:
        return None
    if not (problem.is_symbolic or problem.options.exact or any(moment.symbols for moment in moments.values())):
        run.scale = Scale.suiting(ONE, run.largest or Fraction(100), problem.options.decimals)
    return run


def iterate(
    problem: Problem, joints: Joints, rules: Sequence[Rule], moments: Mapping[Station | End, Number]
) -> list[Run]:
    """Every unit gets the same number of cycles."""
    options = problem.options
    require_numbers(problem, _factors(rules), "the rotation and displacement factors")
    runs = [
        Run(joints, rules, {key: in_units(multiple, ONE) for key, multiple in part.of.items()}, part.unit)
        for part in as_multiples(moments)
    ]
    for run in runs:
        run.scale = _scale(run, options)
    while len(runs[0].cycles) - 1 != options.cycles:
        if len(runs[0].cycles) > _MOST_CYCLES:
            cause = f"Kani's iteration has not settled after {_MOST_CYCLES} cycles, as little resists the sway"
            remedy = "Use the moment-distribution or the slope-deflection method."
            raise ProblemError(cause, remedy, problem.lines.get("method"))
        for run in runs:
            run.cycles.append(run.following())
        if not options.cycles and all(run.is_settled() for run in runs):
            break
    return runs


def _factors(rules: Sequence[Rule]) -> Iterator[Number]:
    return (factor for rule in rules for own in (rule.shares, rule.addends) for factor in own.values())


def _scale(run: Run, options: Options) -> Scale:
    """One in its last place is within the tolerance. Plain numbers get a third decimal only if that needs it."""
    scale = Scale.suiting(run.unit, run.largest, options.decimals)
    if options.tolerance > Options.tolerance:
        scale = Scale.suiting(run.unit, run.largest, options.decimals or 0)
    elif options.decimals is None and not run.unit.symbols:
        scale = replace(scale, decimals=min(scale.decimals, _USUAL_DECIMALS))
    while scale.step > options.tolerance * run.largest:
        scale = scale.finer(1)
    return scale
