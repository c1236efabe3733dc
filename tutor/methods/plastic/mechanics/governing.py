"""Whether the mechanism that governs at the sample values governs for all values of the symbols."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from math import log
from random import Random

from tutor.algebra.assumptions import Assumptions
from tutor.algebra.calculus import derivative, value_at
from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.methods.plastic.mechanics.field import Field
from tutor.methods.plastic.mechanics.programme import Programme
from tutor.methods.plastic.mechanics.sites import Frame, Site
from tutor.methods.plastic.mechanics.trial import Trial

SAMPLES = 120
_SPREADS = (0.2, 0.7, 1.5, 2.5)
"""Of the logarithm of each symbol, so that their ratios reach some hundreds either way."""


def is_proved(field: Field, trial: Trial) -> bool:
    """Whether the uniqueness theorem holds in the symbols: hinges turn with their moments, and none is too great."""
    sign = field.frame.assumptions.sign
    if sign(field.factor) != 1:
        return False
    for site in field.frame.sites:
        if site.peak:
            if not _is_safe(field, site):
                return False
        else:
            moment = field.at(site, site.start)
            if any(sign(limit + moment * way) not in (0, 1) for limit in site.strengths for way in (1, -1)):
                return False
    turns = (trial.at_least([angle]) * trial.hinges[site] for site, angle in trial.mechanism.rotations.items())
    return all(sign(turn) == 1 for turn in turns)


def _is_safe(field: Field, site: Site) -> bool:
    """Whether the moment in a segment provably peaks within its strength, or not at all."""
    sign, edges = field.frame.assumptions.sign, (site.start, site.stop)
    shape = tuple(c / site.strength * site.peak for c in field.curve(site))
    if not any(number.symbols for number in (*shape, *edges)):
        return True  # It is the same for all values, and has been checked at the sample.
    slope = derivative(shape)
    if any(sign(value_at(derivative(slope), edge)) not in (0, -1) for edge in edges):
        return False
    if site in field.hinges:
        place = field.hinges[site][0]
        return {sign(place - site.start), sign(site.stop - place)} <= {0, 1}
    if sign(value_at(slope, site.start)) in (0, -1) or sign(value_at(slope, site.stop)) in (0, 1):
        return True
    return len(slope) == 2 and sign(1 - value_at(shape, -slope[0] / slope[1])) in (0, 1)


def survey(frame: Frame, symbols: set[str]) -> list[tuple[Sample, float]]:
    """The load factor at collapse for many allowed values of the symbols, the nearest to the frame's own first."""
    found = []
    for sample in _samples(frame.sample, frame.assumptions, symbols):
        with suppress(ZeroDivisionError, ValueError):
            if estimate := Programme(frame, sample).collapse():
                found.append((sample, float(estimate.factor)))

    def distance(pair: tuple[Sample, float]) -> float:
        return sum(abs(log(pair[0].values[name] / frame.sample.values[name])) for name in symbols)

    return sorted(found, key=distance)


def agrees(formula: Number, sample: Sample, factor: float) -> bool:
    try:
        return abs(sample(formula) / factor - 1) < 1e-6
    except (ZeroDivisionError, ValueError):
        return False


def _samples(start: Sample, assumptions: Assumptions, symbols: set[str]) -> Iterator[Sample]:
    """One that breaks an assumption is drawn back to just inside it, where a rival is likeliest to hide."""
    random = Random(0)
    for count in range(SAMPLES):
        steps = {name: random.lognormvariate(0, _SPREADS[count % len(_SPREADS)]) for name in sorted(symbols)}

        def part_way(share: float, steps: dict[str, float] = steps) -> Sample:
            return Sample({n: v * Fraction(f"{steps.get(n, 1) ** share:.6g}") for n, v in start.values.items()})

        allowed, beyond = 0.0, 1.0
        if _allows(assumptions, part_way(beyond)):
            allowed = beyond
        for _ in range(10 if not allowed else 0):
            middle = (allowed + beyond) / 2
            allowed, beyond = (middle, beyond) if _allows(assumptions, part_way(middle)) else (allowed, middle)
        yield part_way(allowed)


def _allows(assumptions: Assumptions, sample: Sample) -> bool:
    try:
        return all(sample.sign(fact.margin) > 0 for fact in assumptions.facts)
    except (ZeroDivisionError, ValueError):
        return False
