"""The whole search: the independent mechanisms, the combinations, and those that govern."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property

from tutor.algebra.number import Number
from tutor.errors import CheckError
from tutor.methods.plastic.mechanics.combinations import worth_trying
from tutor.methods.plastic.mechanics.elementary import KINDS, elementary, kind_of
from tutor.methods.plastic.mechanics.mechanism import Mechanism
from tutor.methods.plastic.mechanics.programme import Estimate, Programme
from tutor.methods.plastic.mechanics.refinement import refined
from tutor.methods.plastic.mechanics.sites import Frame, Site
from tutor.methods.plastic.mechanics.trial import Trial, worked

MOST_TRIED_BY_HAND = 12
"""With more independent mechanisms than this, no combination is tried but the one that governs."""
_EQUAL = Fraction(1, 10**40)


class NoFormula(Exception):
    """The place of a hinge in the governing mechanism has no closed form in the problem's symbols."""

    def __init__(self, trial: Trial) -> None:
        self.trial = trial


class Collapse:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame

    @cached_property
    def programme(self) -> Programme:
        return Programme(self.frame, self.frame.sample)

    @cached_property
    def _braced(self) -> Collapse:
        return Collapse(self.frame.braced)

    @cached_property
    def independent(self) -> dict[Trial, str]:
        """Each with its kind. Those that cannot govern come last."""
        trials = [self._independent(mechanism) for mechanism in elementary(self.frame)]
        kinds = {trial: kind_of(trial.mechanism) for trial in trials}
        return dict(
            sorted(
                kinds.items(), key=lambda pair: (not pair[0].external, not pair[0].is_stationary, KINDS.index(pair[1]))
            )
        )

    @property
    def is_possible(self) -> bool:
        """Whether the loads do work in any mechanism."""
        return any(trial.external for trial in self.independent)

    @property
    def is_large(self) -> bool:
        return len(self.independent) > MOST_TRIED_BY_HAND

    @cached_property
    def least(self) -> Trial:
        """The mechanism to which the programme points."""
        trial = self._from(self.programme.collapse())
        if trial is None or not trial.external:
            raise CheckError(["The linear programme leads to a mechanism"])
        if trial.factor is None:
            raise NoFormula(trial)
        return trial

    @cached_property
    def _tried(self) -> list[Trial]:
        basis = list(self.independent)
        joints = [trial for trial in basis if self.independent[trial] == "joint"]
        trials = basis + [found for sites in self._around_couples() if (found := self._with(sites))]
        for signs in () if self.is_large else worth_trying(basis, joints):
            trial = self._with(signs)
            if trial and trial.factor and trial.hinges == signs:
                trials.append(trial)
        # A beam mechanism that is free to sway as well has the same load with fewer hinges, which is nothing new.
        return [
            trial
            for trial in _distinct([*trials, self.least])
            if trial in basis
            or not any(t.hinges.items() > trial.hinges.items() and self._ties(t, trial) for t in basis)
        ]

    @cached_property
    def governing(self) -> list[Trial]:
        """All that tie for the least load. With their hinges a little stronger, the programme points to any more."""
        lowest = min((trial for trial in self._tried if trial.factor), key=self.load)
        found = [trial for trial in self._tried if self._ties(trial, lowest)]
        while True:
            hinges = {site for trial in found for site in trial.hinges}
            estimate = self.programme.collapse(raised=hinges)
            signs = {site: 1 if a > 0 else -1 for site, (_, a) in estimate.hinges.items()} if estimate else {}
            trial = None if signs.keys() <= hinges else self._from(self.programme.collapse(signs))
            if not trial or not self._ties(trial, lowest) or trial.hinges.keys() <= hinges:
                return found
            found.append(trial)

    @cached_property
    def trials(self) -> list[Trial]:
        """In the order in which they are numbered."""
        return _distinct([*self._tried, *self.governing])

    @property
    def factor(self) -> Number:
        factor = self.governing[0].factor
        assert factor is not None
        return factor

    def load(self, trial: Trial) -> Fraction:
        assert trial.factor is not None
        return trial.factor.at(self.frame.sample.values)

    def kind(self, trial: Trial) -> str:
        own = kind_of(trial.mechanism)
        return self.independent.get(trial, own if own == "joint" else "combined")

    def _ties(self, trial: Trial, lowest: Trial) -> bool:
        return trial.factor is not None and abs(self.load(trial) / self.load(lowest) - 1) < _EQUAL

    def _around_couples(self) -> Iterable[dict[Site, int]]:
        """A couple inside a span can twist out the very point on which it acts."""
        sites = [site for site in self.frame.sites if site.side and not site.ends]
        return ({a: 1, b: -1} for a, b in zip(sites, sites[1:]) if a.point == b.point)

    def _independent(self, mechanism: Mechanism) -> Trial:
        sign = next((site.peak * sign for site, sign in mechanism.signs.items() if site.peak), 1)
        held = self if mechanism.frame is self.frame else self._braced
        trial = held._with((mechanism * sign).signs)
        if trial is None or trial.hinges.keys() != mechanism.places.keys():
            places = {site: place.at(self.frame.sample.values) for site, place in mechanism.places.items()}
            trial = worked(mechanism.frame, places, is_stationary=False)
        assert trial is not None
        return trial

    def _with(self, signs: Mapping[Site, int]) -> Trial | None:
        if any(site.peak for site in signs):
            return self._from(self.programme.collapse(signs), must_keep=signs)
        return worked(self.frame, {site: site.start.at(self.frame.sample.values) for site in signs})

    def _from(self, estimate: Estimate | None, must_keep: Iterable[Site] = ()) -> Trial | None:
        for hinges in refined(self.programme, estimate) if estimate and estimate.hinges else ():
            if not hinges.keys() >= set(must_keep):
                continue
            trial = worked(self.frame, hinges)
            if trial and estimate and (not trial.factor or abs(self.load(trial) / estimate.factor - 1) < 1e-7):
                return trial
        return None


def _distinct(trials: Iterable[Trial]) -> list[Trial]:
    found: dict[object, Trial] = {}
    for trial in trials:
        found.setdefault((frozenset(trial.hinges.items()), trial.is_stationary), trial)
    return list(found.values())
