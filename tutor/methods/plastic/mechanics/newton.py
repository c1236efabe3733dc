"""Newton's method on the conditions for a mechanism's least load."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

import numpy as np

from tutor.algebra import decimals
from tutor.methods.plastic.mechanics.programme import Estimate, Programme
from tutor.methods.plastic.mechanics.sites import Site

_CONVERGED = Fraction(1, 10**64)
_MOST_STEPS = 40


class LeastLoad:
    """Each hinge is at its strength, each one in a segment is where the shear is zero, and the rotations fit together.

    The residuals are exact, so a floating-point Jacobian only slows the convergence and does not limit the digits.
    """

    def __init__(self, programme: Programme, hinges: Mapping[Site, tuple[float, float]], near: Estimate) -> None:
        frame, values = programme.frame, programme.frame.sample.values
        unit, factor = Fraction(programme.moment_unit), Fraction(near.factor)
        ends = {end: frame.moments[end] for site in hinges for end in site.member.ends}
        redundants = [r for r in frame.redundants if any(moment[r] for moment in ends.values())]
        self._ends = {
            end: np.array([*(moment[r].at(values) for r in redundants), moment.constant.at(values) * factor / unit])
            for end, moment in ends.items()
        }
        self._free = {site: [c.at(values) * factor / unit for c in site.free] for site in hinges}

        self.sites, self.moving = list(hinges), [site for site in hinges if site.peak]
        self.limits = [site.strength.at(values) / unit * (1 if hinges[site][1] > 0 else -1) for site in hinges]
        self.places = {site: Fraction(hinges[site][0]) if site.peak else site.start.at(values) for site in hinges}
        self.forces = np.array([*(Fraction(near.redundants[r]) / unit for r in redundants), Fraction(1)])
        """The redundants, and then the load."""
        self.angles = np.array([Fraction(angle) for _, angle in hinges.values()])
        self.angles /= Fraction(float(sum(angle * limit for angle, limit in zip(self.angles, self.limits))))

    @property
    def load(self) -> float:
        """As a multiple of the estimate."""
        return float(self.forces[-1])

    def converge(self) -> bool:
        for _ in range(_MOST_STEPS):
            moments, shears = [self._row(site, 0) for site in self.sites], [self._row(site, 1) for site in self.moving]
            residuals = self._residuals(moments, shears)
            if max(map(abs, residuals)) < _CONVERGED:
                return True
            step = np.linalg.lstsq(self._jacobian(moments, shears), np.array(residuals, dtype=float), rcond=1e-9)[0]
            if not np.abs(step).max() < 10:
                return False
            self._correct(step)
        return False

    def _row(self, site: Site, order: int) -> np.ndarray:
        """The moment at a hinge, or a derivative of it along the member, for a unit value of each of the forces."""
        place, curve = self.places[site], self._free[site]
        for _ in range(order):
            curve = [c * power for power, c in enumerate(curve)][1:]
        first, second = (self._ends[end] for end in site.member.ends)
        weights = ((1 - place, place), (-1, 1), (0, 0))[order]
        row: np.ndarray = first * weights[0] + second * weights[1]
        row[-1] += sum(c * place**power for power, c in enumerate(curve))
        return row

    def _residuals(self, moments: list[np.ndarray], shears: list[np.ndarray]) -> list[Fraction]:
        excesses = [_dot(row, self.forces) - limit for row, limit in zip(moments, self.limits)]
        work = [_dot(column, self.angles) for column in np.array(moments).T]
        work[-1] -= 1  # The redundants do no work, and the size of the mechanism is such that the load does 1.
        return [*excesses, *(_dot(row, self.forces) for row in shears), *work]

    def _jacobian(self, moments: list[np.ndarray], shears: list[np.ndarray]) -> np.ndarray:
        """Its rows are those of the residuals. Its columns are for the forces, the angles and the moving places."""
        forces, hinges, moving = len(self.forces), len(self.sites), len(self.moving)
        jacobian = np.zeros((forces + hinges + moving,) * 2)
        jacobian[: hinges + moving, :forces] = np.array([*moments, *shears], dtype=float)
        jacobian[-forces:, forces : forces + hinges] = jacobian[:hinges, :forces].T
        for index, site in enumerate(self.moving):
            moment, shear, place = self.sites.index(site), hinges + index, forces + hinges + index
            jacobian[moment, place] = _dot(shears[index], self.forces)
            jacobian[shear, place] = self._row(site, 2)[-1] * self.forces[-1]
            jacobian[-forces:, place] = jacobian[shear, :forces] * float(self.angles[moment])
        return jacobian

    def _correct(self, step: np.ndarray) -> None:
        before = (*self.forces, *self.angles, *(self.places[site] for site in self.moving))
        after = np.array([decimals.rounded(value - Fraction(change)) for value, change in zip(before, step)])
        self.forces, self.angles, places = np.split(after, [len(self.forces), len(self.forces) + len(self.angles)])
        self.places |= dict(zip(self.moving, places))


def _dot(row: np.ndarray, vector: np.ndarray) -> Fraction:
    return sum((a * b for a, b in zip(row, vector) if a), Fraction(0))
