"""Putting the given values into what an iteration in symbols has reached."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from tutor.algebra.functions import substitute
from tutor.algebra.number import ONE
from tutor.errors import ProblemError
from tutor.methods.displacement.iterative.accuracy import Reached, reference
from tutor.methods.displacement.iterative.multiples import Scale
from tutor.model.problem import Problem

_MOST_TABLES = 2
"""With more groups of symbols than this, one table in numbers is much the shorter solution."""


def at_given_values(problem: Problem, reached: Sequence[Reached]) -> Sequence[Reached]:
    """The moments once the values are in. A refusal makes `symbols_first` start again in numbers."""
    if not reached or problem.symbols.isdisjoint(problem.given):
        return reached
    refusal = ProblemError("the iteration does not suit these symbols", "Write the values in their place.")
    try:
        units = [substitute(own.scale.unit, problem.given) for own in reached]
    except (ZeroDivisionError, ValueError):
        raise refusal from None
    if len(reached) > _MOST_TABLES or not all(units):
        raise refusal
    if any(unit.symbols for unit in units):
        return [replace(own, scale=replace(own.scale, unit=unit)) for own, unit in zip(reached, units)]
    summed = _summed([(unit.at({}), own) for unit, own in zip(units, reached)], problem.options.decimals)
    if problem.options.cycles is None and summed.error > problem.options.tolerance:
        raise refusal  # The groups largely cancel, and their errors do not.
    return [summed]


def _summed(parts: Sequence[tuple[Fraction, Reached]], decimals: int | None) -> Reached:
    ends = parts[0][1].moments
    moments = {end: sum((size * own.moments[end] for size, own in parts), Fraction(0)) for end in ends}
    limit = {end: sum((size * own.limit[end] for size, own in parts), Fraction(0)) for end in ends}
    largest = reference(limit.values(), (size * own.largest for size, own in parts))
    scale = Scale.suiting(ONE, largest)
    return Reached(scale.finer(max(0, (decimals or 0) - scale.decimals)), moments, limit, largest)
