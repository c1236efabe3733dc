"""The bending moments at collapse."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from tutor.algebra.calculus import Curve, derivative, value_at
from tutor.algebra.linear import GeneralSolution, Linear, general_solution
from tutor.algebra.number import Number
from tutor.algebra.roots import Zero, crossings
from tutor.methods.plastic.mechanics.collapse import Collapse
from tutor.methods.plastic.mechanics.sites import Frame, Site
from tutor.model.structure import End

_STEPS = [Fraction(1, 2), Fraction(1, 4), Fraction(1, 10), Fraction(1, 20), *(Fraction(1, 10**n) for n in range(2, 14))]


@dataclass(frozen=True)
class Field:
    frame: Frame
    factor: Number
    hinges: Mapping[Site, tuple[Number, int]]
    """The place of each, and the sign of its moment."""
    moments: Mapping[End, Number]
    chosen: tuple[End, ...]
    """The redundants that a partial collapse leaves open. They have been given safe values."""
    open: frozenset[End]
    """The ends whose moments depend on those."""

    def curve(self, site: Site) -> Curve:
        first, second = (self.moments[end] for end in site.member.ends)
        line, free = (first, second - first), [c * self.factor for c in site.free]
        return tuple(
            sum((c[power] for c in (line, free) if power < len(c)), Number.of(0)) for power in range(max(2, len(free)))
        )

    def at(self, site: Site, place: Number) -> Number:
        return value_at(self.curve(site), place)

    def peak(self, site: Site) -> Zero | None:
        """Where the shear is zero inside a segment."""
        return next(iter(crossings(derivative(self.curve(site)), site.start, site.stop, self.frame.sample)), None)


def field_at(collapse: Collapse) -> Field:
    frame, factor = collapse.frame, collapse.factor
    hinges: dict[Site, tuple[Number, int]] = {}
    for trial in collapse.governing:
        places = trial.places
        hinges = {site: (places[site], sign) for site, sign in trial.hinges.items()} | hinges

    def loaded(moment: Linear[End]) -> Linear[End]:
        return Linear(moment.coefficients, moment.constant * factor)

    rows = [loaded(frame.moment(s, p)) - s.strength * sign for s, (p, sign) in hinges.items() if not s.peak]
    for site, (place, sign) in hinges.items():
        if site.peak:
            rows += [loaded(frame.slope(site, place)), loaded(frame.moment(site, place)) - site.strength * sign]
    solution = general_solution(rows, frame.redundants)
    chosen = _safe_values(collapse, solution) if solution.free else {}
    values = {end: value.at(chosen) for end, value in solution.values.items()}
    loose = (
        end
        for end, moment in frame.moments.items()
        if sum((Linear(solution.values[r].coefficients) * c for r, c in moment.coefficients.items()), Linear())
    )
    moments = {end: loaded(moment).at(values) for end, moment in frame.moments.items()}
    ordered = {site: hinges[site] for site in frame.sites if site in hinges}
    return Field(frame, factor, ordered, moments, tuple(solution.free), frozenset(loose))


def _safe_values(collapse: Collapse, solution: GeneralSolution[End]) -> dict[End, Number]:
    """The roundest fractions of their strengths, near the safest values, with which no moment is too great."""
    frame, programme, sample = collapse.frame, collapse.programme, collapse.frame.sample
    values = [solution.values[end] for end in frame.redundants]
    load = sample(collapse.factor) * programme.load_unit
    fixed = np.array([*(sample(value.constant) for value in values), load]) / programme.moment_unit
    sites = [frame.site_at[end] for end in solution.free]
    ways = np.array([[*(sample(value[end]) for value in values), 0] for end in solution.free])
    ways *= np.array([[programme.strengths[site]] for site in sites])
    safest = programme.safest(fixed, ways)
    for step in _STEPS:
        shares = [round(Fraction(amount) / step) * step for amount in safest]
        # Going a little further than the rounding keeps a moment from just reaching its strength, like a hinge's.
        beyond = safest + (np.array(shares, dtype=float) - safest) * 1.01
        if programme.excess(fixed + beyond @ ways) < 1e-13:
            break
    return {end: site.strength * share for end, site, share in zip(solution.free, sites, shares)}
