"""Which mechanism governs in which range of the symbols, and one formula that covers them all."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice, permutations, product, zip_longest
from math import prod

from tutor.algebra import forms
from tutor.algebra.assumptions import Assumptions, Inequality
from tutor.algebra.functions import greatest, least
from tutor.algebra.number import ONE, ZERO, Number
from tutor.algebra.roots import quadratic_root
from tutor.algebra.sample import Sample
from tutor.errors import ProblemError
from tutor.methods.plastic.case import Case, needing_formula
from tutor.methods.plastic.mechanics.governing import agrees, survey
from tutor.methods.plastic.mechanics.refinement import neighbour
from tutor.methods.plastic.mechanics.sites import Frame
from tutor.methods.plastic.mechanics.trial import Trial

_LONGEST = 8
_MOST_TRIED = 40
_MOST_RANGES = 8

_Survey = Sequence[tuple[Sample, float]]


@dataclass(frozen=True)
class Range:
    case: Case
    """At values of the symbols within it."""
    conditions: Sequence[Inequality]
    """None are given unless short ones mark it out exactly."""

    @property
    def trial(self) -> Trial:
        return self.case.collapse.governing[0]


@dataclass(frozen=True)
class Ranges:
    each: Sequence[Range]
    answer: Number
    """The least of their loads, or the greatest of their plastic moments."""


def ranges_of(case: Case) -> Ranges | None:
    """None if one mechanism governs for all the values that are allowed."""
    if case.is_proved:
        return None
    points, winners = survey(case.frame, case.symbols), [case]
    for sample, factor in points:
        if not any(agrees(winner.collapse.factor, sample, factor) for winner in winners):
            winners.append(replace(case, sample=sample))
            with needing_formula(case):
                _ = winners[-1].collapse.governing
        if len(winners) > _MOST_RANGES:
            break
    if len(winners) == 1:
        return None
    trials = [winner.collapse.governing[0] for winner in winners]
    for answer in _joined(case, trials, points) if len(winners) <= _MOST_RANGES else ():
        if all(agrees(case.question.factor(answer), *point) for point in points):
            return Ranges([Range(w, _conditions(t, trials, points)) for w, t in zip(winners, trials)], answer)
    raise ProblemError(
        f"at least {len(winners)} mechanisms govern as the symbols vary, and no one formula covers their ranges",
        f"Order some of {', '.join(sorted(case.symbols - {'Mp'}))} under assume, or put their values under given.",
        case.stated.lines.get("assume") or case.line,
    )


def _joined(case: Case, trials: Sequence[Trial], points: _Survey) -> Iterator[Number]:
    """The simplest first. A mechanism that the loads may push backwards has a negative load, which must not count."""
    question = case.question
    for factors in ([t.factor for t in trials if t.factor], (_within_segment(t, points) for t in trials)):
        answers = [question.answer(factor) for factor in factors]
        yield greatest(answers) if question.is_design else least(answers)
        if not question.is_design:
            yield greatest(answer.inverse() for answer in answers).inverse()


def _within_segment(trial: Trial, points: _Survey) -> Number:
    """Its load factor, with the hinge stopped at an end of its segment where the formula would take it beyond."""
    assert trial.factor
    if len(trial.distances) != 1 or len(trial.distances[0].origins) != 1:
        return trial.factor
    (distance,), own = trial.distances, trial.mechanism.frame.sample
    (site,) = distance.origins
    x = root = trial.values[distance.name]
    low, high = sorted((distance.to(site, place, own) for place in (site.start, site.stop)), key=own)
    for limit, side, choose in ((low, -1, greatest), (high, 1, least)):
        if any(_sign(root - limit, sample) == side for sample, _ in points):
            x = choose([x, limit])
    return trial.factor if x is root else trial.ratio.at(x)


def _sign(number: Number, sample: Sample) -> int:
    with suppress(ZeroDivisionError, ValueError):
        return sample.sign(number)
    return 0


def _conditions(trial: Trial, winners: Sequence[Trial], points: _Survey) -> list[Inequality]:
    """That it beats each of the others, less what follows from the rest."""
    assert trial.factor
    frame, others = trial.mechanism.frame, [other for other in winners if other is not trial]
    governs = [agrees(trial.factor, *point) for point in points]
    tied = [own and any(o.factor and agrees(o.factor, *point) for o in others) for own, point in zip(governs, points)]

    def mark_out(orders: Sequence[Inequality]) -> bool:
        holds = (all(_sign(order.margin, sample) > 0 for order in orders) for sample, _ in points)
        return all(tie or hold == own for hold, own, tie in zip(holds, governs, tied))

    for chosen in islice(product(*(orders for other in others if (orders := _against(trial, other)))), _MOST_TRIED):
        orders = list(chosen)
        for order in list(orders):
            rest = [other for other in orders if other is not order]
            if order in rest or Assumptions((*frame.assumptions.facts, *rest)).sign(order.margin) == 1:
                orders = rest
        if orders and mark_out(orders):
            return orders
    return []


def reason(trial: Trial, other: Trial) -> Inequality | None:
    """What is assumed that makes its load less than the other's, if that is not so for any values."""
    assert trial.factor and other.factor
    gap, frame = other.factor - trial.factor, trial.mechanism.frame
    orders = _orders(gap, frame, Assumptions()) if _is_short(gap) else []
    return next((order for order in reversed(orders) if frame.assumptions.sign(order.margin) == 1), None)


def _against(trial: Trial, other: Trial) -> list[Inequality]:
    """Conditions that may divide one's range from the other's. Loads that only touch there give none."""
    gap = other.factor - trial.factor if other.factor and trial.factor else ZERO
    pairs = (trial, other), (other, trial)
    margins = filter(_is_short, (gap, *(find(*pair) for find in (_slope_at_edge, _touching) for pair in pairs)))
    frame, rival = trial.mechanism.frame, other.mechanism.frame.sample
    orders = (order for margin in margins for order in _orders(margin, frame, frame.assumptions))
    return [order for order in orders if rival.sign(order.margin) < 0]


def _slope_at_edge(trial: Trial, other: Trial) -> Number:
    """Where the other has this one's hinge at the end of its segment: how the load varies with the distance there."""
    frame, names = trial.mechanism.frame, {site.name for site in other.hinges}
    moved = [site for site in trial.hinges if site.name not in names]
    if len(moved) != 1 or len(trial.distances) != 1 or list(trial.distances[0].origins) != moved:
        return ZERO
    (site,), (distance,) = moved, trial.distances
    for way, edge in ((-1, site.start), (1, site.stop)):
        beside = neighbour(frame, site, way)
        if beside and names - {own.name for own in trial.hinges} == {beside[0].name}:
            return trial.ratio.slope_numerator(distance.to(site, edge, frame.sample))
    return ZERO


def _touching(trial: Trial, other: Trial) -> Number:
    """Zero where its least load is the other's load, since the equation for the distance then has a double root."""
    if len(trial.distances) != 1 or not other.factor or forms.has_root(other.factor):
        return ZERO
    ratio = trial.ratio
    curve = [ratio.scale * a - other.factor * b for a, b in zip_longest(ratio.above, ratio.below, fillvalue=ZERO)]
    return curve[1] ** 2 - 4 * curve[0] * curve[2] if len(curve) == 3 else ZERO


def _linear_factors(part: Number, sample: Sample) -> list[Number]:
    """Of a quadratic in the ratio of two products of symbols, so that a^2 + 2aL < L^2 can read a < 0.4142L."""
    terms = forms.collected(part)
    for first, middle, last in permutations(terms, 3) if len(terms) == 3 else ():
        curve = (terms[first], terms[middle], terms[last])
        if middle**2 == first * last and sample(curve[1] ** 2 - 4 * curve[0] * curve[2]) > 0:
            roots = (quadratic_root(curve, sign, sample) for sign in (1, -1))
            return [sample.magnitude(forms.primitive(middle - root * first)) for root in roots if sample(root) > 0]
    return []


def _orders(margin: Number, frame: Frame, known: Assumptions) -> list[Inequality]:
    """Ways to say that a margin keeps its sign: by one of its factors, or by all those whose signs are not known."""
    monic = margin / next(iter(forms.collected(margin).values()))
    odd = (factor for factor, power in forms.factors(monic) if power % 2)
    parts = [frame.sample.magnitude(part) for part in odd if known.sign(part) is None]
    linear, orders = [own for part in parts for own in _linear_factors(part, frame.sample)], []
    for part in dict.fromkeys([*linear, *parts, prod(parts, start=ONE)]):
        if forms.has_surds(part):
            terms = forms.collected(part)
            part = (part / frame.sample.magnitude(min(terms.values(), key=lambda c: abs(c.at({}))))).in_decimals()
        smaller, larger = forms.positive_part(-part), forms.positive_part(part)
        orders += [Inequality(smaller, larger)] if smaller and larger else []
    return orders


def _is_short(number: Number) -> bool:
    above = forms.numerator(number)
    return 0 < above.size <= _LONGEST and not forms.has_root(above)
