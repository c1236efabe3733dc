"""Telling the user which mechanism governs in which range of the symbols, and what to assume."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, islice, product
from math import prod

from tutor.algebra import forms
from tutor.algebra.assumptions import Assumptions, Inequality
from tutor.algebra.number import ONE, ZERO, Number, total
from tutor.methods.plastic.mechanics.governing import exceptions
from tutor.methods.plastic.mechanics.refinement import neighbour
from tutor.methods.plastic.mechanics.sites import Frame, Site
from tutor.methods.plastic.mechanics.trial import Trial
from tutor.methods.plastic.question import Question
from tutor.model.numbers import symbols_in

_LONGEST = 8
_MOST_TRIED = 6


def ranges(winners: Sequence[Trial], question: Question, symbols: set[str]) -> tuple[str, str]:
    """The cause and the remedy. Each winner's frame holds values of the symbols for which it governs."""
    lines, examples = [], []
    for trial in winners:
        orders = [_written(order) for order in _conditions(trial, winners, symbols)]
        answer = question.answer(trial.factor) if trial.factor else ZERO
        value = f", {question.result} = {_typed(answer)}" if _is_short(answer) else ""
        when = f"if {' and '.join(orders)}" if orders else "in one range"
        lines.append(f"{when}, hinges {', '.join(map(_place, trial.hinges))}{value}")
        examples += [", ".join(orders)] if orders else []
    cause = f"which mechanism governs depends on the ratios of the symbols: {'; '.join(lines)}"
    example = examples[0] if examples else next(map(_written, _simple_orders(winners[0], symbols)), None)
    how = f"Say which range holds, as in assume: [{example}]" if example else "Narrow the ratios under assume"
    return cause, f"{how}; or put the values under given."


def _conditions(trial: Trial, winners: Sequence[Trial], symbols: set[str]) -> list[Inequality]:
    """That it beats each of the others, less what follows from the rest. None at all unless they are enough."""
    frame, others = trial.mechanism.frame, [other for other in winners if other is not trial]
    choices = [orders for other in others if (orders := _against(trial, other))]
    for chosen in islice(product(*choices), _MOST_TRIED):
        orders = list(chosen)
        for order in list(orders):
            rest = [other for other in orders if other is not order]
            if order in rest or Assumptions((*frame.assumptions.facts, *rest)).sign(order.margin) == 1:
                orders = rest
        if orders and (_are_enough(trial, orders, symbols) if trial.factor else len(choices) == len(others)):
            return orders
    return []


def _are_enough(trial: Trial, orders: Sequence[Inequality], symbols: set[str]) -> bool:
    return trial.factor is not None and not any(exceptions(trial.mechanism.frame, trial.factor, symbols, orders))


def _simple_orders(trial: Trial, symbols: set[str]) -> Iterator[Inequality]:
    """Between two of the structure's dimensions, where one of them is enough to make this mechanism govern."""
    frame = trial.mechanism.frame
    lengths = sorted(map(Number.symbol, sorted(symbols_in(frame.structure.joints))), key=frame.sample)
    orders = (Inequality(*pair) for pair in combinations(lengths[:4], 2))
    return (order for order in orders if _are_enough(trial, [order], symbols))


def _against(trial: Trial, other: Trial) -> list[Inequality]:
    """Conditions that may divide one's range from the other's. Loads that only touch there give none."""
    gap = other.factor - trial.factor if other.factor and trial.factor else ZERO
    margins = filter(_is_short, (gap, _slope_at_edge(trial, other), _slope_at_edge(other, trial)))
    frame, rival = trial.mechanism.frame, other.mechanism.frame.sample
    return [order for margin in margins for order in _orders(margin, frame) if rival.sign(order.margin) < 0]


def _slope_at_edge(trial: Trial, other: Trial) -> Number:
    """Where the other has this one's hinge at the edge of its stretch: how the load varies with the distance there."""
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


def _orders(margin: Number, frame: Frame) -> list[Inequality]:
    """Ways to say that a margin keeps its sign: by one of its factors, or by all those whose signs are not known."""
    monic = margin / next(iter(forms.collected(margin).values()))
    odd = (factor for factor, power in forms.factors(monic) if power % 2)
    parts = [frame.sample.magnitude(part) for part in odd if frame.assumptions.sign(part) is None]
    orders = []
    for part in dict.fromkeys([*parts, prod(parts, start=ONE)]):
        smaller, larger = forms.positive_part(-part), forms.positive_part(part)
        orders += [Inequality(smaller, larger)] if smaller and larger else []
    return orders


def _written(order: Inequality) -> str:
    return f"{_typed(order.smaller)} < {_typed(order.larger)}"


def _is_short(number: Number) -> bool:
    above = forms.numerator(number)
    return 0 < above.size <= _LONGEST and not forms.has_root(above)


def _place(site: Site) -> str:
    if site.ends:
        return f"at {site.name}" + (f" in {site.member.name}" if len(set(site.strengths)) > 1 else "")
    side = ("", "just after ", "just before ")[site.side] or "at "
    return f"in {site.member.name}" + ("" if site.peak else f" {side}{_typed(site.start * site.member.length)}")


def _typed(number: Number) -> str:
    if number.approximate:
        digits = (forms.monomial(term) * Fraction(f"{float(forms.content(term)):.6g}") for term in forms.terms(number))
        number = forms.over(total(digits), forms.divisors(number)).in_decimals()
    return str(number).replace("**", "^")
