"""The linear programmes, in floating point. They only point to a mechanism, which is then solved exactly.

The unknowns are the redundants and the load factor, and each row keeps one section's moment within its strength. The
rows' dual values are the hinges' rotations. A segment under distributed load gets a new row wherever its moment
peaks too high, until it nowhere does.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import inf
from typing import Any

import highspy
import numpy as np

from tutor.algebra.sample import Sample
from tutor.methods.plastic.mechanics.sites import Frame, Site
from tutor.model.structure import End

Array = Any
_TOLERANCE = 1e-10
_MOST_ROUNDS = 120


@dataclass(frozen=True)
class Estimate:
    factor: float
    hinges: dict[Site, tuple[float, float]]
    """The place and the rotation of each."""
    redundants: dict[End, float]


class Programme:
    """Its vectors hold the redundants and then the load factor, scaled to be near 1."""

    def __init__(self, frame: Frame, sample: Sample) -> None:
        self.frame = frame
        self.is_own = sample is frame.sample
        """At other values of the symbols, a segment's load may point the other way."""
        strengths = {site: min(map(sample, site.strengths)) for site in frame.sites}
        self.moment_unit = max(strengths.values())
        self.strengths = {site: strength / self.moment_unit for site, strength in strengths.items()}
        self.ranges = {site: (sample(site.start), sample(site.stop)) for site in frame.sites}
        self.free = {site: np.array([*map(sample, site.free), 0, 0, 0, 0][:4]) for site in frame.sites}
        index = {redundant: n for n, redundant in enumerate(frame.redundants)}
        self.ends = {end: np.zeros(len(index) + 1) for end in frame.moments}
        for end, moment in frame.moments.items():
            self.ends[end][-1] = sample(moment.constant)
            for redundant, coefficient in moment.coefficients.items():
                self.ends[end][index[redundant]] = sample(coefficient)
        self.load_unit = 1.0
        self.load_unit = max(abs(self.row(s, t)[-1]) for s in frame.sites for t in self.places(s)) or 1.0

    def places(self, site: Site) -> list[float]:
        low, high = self.ranges[site]
        return [low + (high - low) * n / 4 for n in range(5)] if site.peak else [low]

    def row(self, site: Site, place: float) -> Array:
        first, second = (self.ends[end] for end in site.member.ends)
        row = first * (1 - place) + second * place
        row[-1] = (row[-1] + sum(c * place**power for power, c in enumerate(self.free[site]))) / self.load_unit
        return row

    def peaks(self, site: Site, vector: Array) -> list[float]:
        """The places inside a segment where the shear is zero."""
        shear = np.polyder(self.free[site][::-1] * vector[-1] / self.load_unit)
        change = self.ends[site.member.start.other] - self.ends[site.member.start]
        shear[-1] += change[:-1] @ vector[:-1] + change[-1] * vector[-1] / self.load_unit
        low, high = self.ranges[site]
        roots = np.roots(shear) if site.peak else ()
        return [float(root.real) for root in roots if not root.imag and low < root.real < high]

    def excess(self, vector: Array) -> float:
        """The greatest moment as a fraction of its section's strength, less 1."""
        sections = ((s, t) for s in self.frame.sites for t in (*self.ranges[s], *self.peaks(s, vector)))
        return float(max(abs(self.row(site, place) @ vector) / self.strengths[site] for site, place in sections)) - 1

    def collapse(self, signs: Mapping[Site, int] | None = None, raised: Iterable[Site] = ()) -> Estimate | None:
        """The mechanism with the least load, or None if the loads drive none.

        `signs` allows only those hinges, turning that way. The `raised` sites are made a little stronger.
        """
        strengths = self.strengths | {site: self.strengths[site] * (1 + 1e-5) for site in raised}
        model = _Model(len(self.frame.redundants) + 1)

        def limit(site: Site, place: float) -> None:
            sign = signs[site] if signs else site.peak * self.is_own
            model.add(
                site, place, self.row(site, place) / strengths[site], -inf if sign > 0 else -1, inf if sign < 0 else 1
            )

        def too_high(site: Site, place: float, vector: Array) -> bool:
            moment = self.row(site, place) @ vector / strengths[site]
            return bool((moment * site.peak if self.is_own else abs(moment)) > 1 + _TOLERANCE)

        vector = self._tightened(model, list(signs or self.frame.sites), limit, too_high, lambda found: found)
        if vector is None:
            return None
        sums: dict[Site, Array] = {}
        for (site, place), dual in zip(model.sections, model.duals()):
            if abs(dual) > 1e-12:
                sums[site] = sums.get(site, 0) + np.array([place, 1]) * -dual / strengths[site]
        return Estimate(
            float(vector[-1]) * self.moment_unit / self.load_unit,
            {site: (float(weighted / angle), float(angle)) for site, (weighted, angle) in sums.items() if angle},
            {end: float(value) * self.moment_unit for end, value in zip(self.frame.redundants, vector)},
        )

    def safest(self, fixed: Array, ways: Array) -> Array:
        """Amounts of the `ways` that, added to `fixed`, keep every moment as far within its strength as can be."""
        model = _Model(len(ways) + 1)

        def limit(site: Site, place: float) -> None:
            row = self.row(site, place) / self.strengths[site]
            effects, moment = ways @ row, row @ fixed
            if (room := np.abs(effects).sum()) > 1e-9:
                model.add(site, place, np.append(effects, room), -inf, 1 - moment)
                model.add(site, place, np.append(effects, -room), -1 - moment, inf)

        def too_high(site: Site, place: float, vector: Array) -> bool:
            row = self.row(site, place) / self.strengths[site]
            return bool(abs(row @ vector) + np.abs(ways @ row).sum() * model.values[-1] / 2 > 1 + _TOLERANCE)

        self._tightened(model, self.frame.sites, limit, too_high, lambda found: fixed + found[:-1] @ ways)
        return model.values[:-1]

    def _tightened(
        self,
        model: _Model,
        sites: Sequence[Site],
        limit: Callable[[Site, float], None],
        too_high: Callable[[Site, float, Array], bool],
        vector_of: Callable[[Array], Array],
    ) -> Array | None:
        sections = [(site, place) for site in sites for place in self.places(site)]
        for _ in range(_MOST_ROUNDS):
            for section in sections:
                limit(*section)
            if not model.maximise():
                return None
            vector = vector_of(model.values)
            peaks = ((site, place) for site in sites if site.peak for place in self.peaks(site, vector))
            sections = [peak for peak in peaks if too_high(*peak, vector) and peak not in model.sections]
            if not sections:
                break
        return vector


class _Model:
    """A programme that makes its last unknown as great as it can."""

    def __init__(self, size: int) -> None:
        self.highs: Any = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
        options: dict[str, bool | float | str] = {
            "output_flag": False,
            "presolve": "off",
            "solver": "simplex",
            "small_matrix_value": 1e-12,
        }
        options |= {"primal_feasibility_tolerance": _TOLERANCE, "dual_feasibility_tolerance": _TOLERANCE}
        for option, value in options.items():
            self.highs.setOptionValue(option, value)
        self.highs.addVars(size, np.full(size, -inf), np.full(size, inf))
        self.highs.changeColCost(size - 1, -1.0)
        self.sections: list[tuple[Site, float]] = []
        self.values: Array = np.zeros(size)

    def add(self, site: Site, place: float, row: Array, lower: float, upper: float) -> None:
        (columns,) = np.nonzero(np.abs(row) > 1e-12)
        self.highs.addRow(lower, upper, len(columns), columns.astype(np.int32), row[columns])
        self.sections.append((site, place))

    def maximise(self) -> bool:
        for _ in range(2):
            self.highs.run()
            if self.highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
                self.values = np.array(self.highs.getSolution().col_value)
                return True
            self.highs.clearSolver()  # A warm start among nearly equal rows can stall where a cold one does not.
        return False

    def duals(self) -> list[float]:
        return list(self.highs.getSolution().row_dual)
