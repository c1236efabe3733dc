"""A mechanism worked through: its size, its two kinds of work, the places of its hinges, and its load."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from tutor.algebra.calculus import Curve, differentiate
from tutor.algebra.functions import substitute
from tutor.algebra.number import Number, total
from tutor.algebra.sample import Sample
from tutor.methods.plastic.mechanics.amplitude import Amplitude, amplitude_for
from tutor.methods.plastic.mechanics.mechanism import Mechanism, mechanisms
from tutor.methods.plastic.mechanics.minimum import Ratio, gathered, root_of
from tutor.methods.plastic.mechanics.refinement import Hinges
from tutor.methods.plastic.mechanics.sites import Frame, Site
from tutor.methods.plastic.mechanics.work import LoadWork, load_works
from tutor.model.structure import End, Member
from tutor.notation.letters import free_letter

_SAME = Fraction(1, 10**30)
_HAIR = Fraction(1, 10**13)


@dataclass(frozen=True)
class Distance:
    """An unknown: how far each of some hinges lies from an end of its member, horizontally if that slopes."""

    name: str
    origins: Mapping[Site, End]

    def place(self, site: Site, distance: Number, sample: Sample) -> Number:
        share = distance / reach(site.member, sample)
        return share if self.origins[site] == site.member.start else 1 - share

    def to(self, site: Site, place: Number, sample: Sample) -> Number:
        return reach(site.member, sample) * (place if self.origins[site] == site.member.start else 1 - place)


def reach(member: Member, sample: Sample) -> Number:
    return sample.magnitude(member.run.x) or member.length


@dataclass(frozen=True, eq=False)
class Trial:
    mechanism: Mechanism
    amplitude: Amplitude
    distances: tuple[Distance, ...] = ()
    values: Mapping[str, Number] = field(default_factory=dict)
    """The distances that give the least load."""
    factor: Number | None = None
    """None if the loads do no work, if the load has no least value inside the segment, or if it has no formula."""
    is_stationary: bool = True
    condition: Curve = ()
    """With one distance, the polynomial that it satisfies."""

    @cached_property
    def loads(self) -> list[LoadWork]:
        return load_works(self.mechanism)

    @property
    def names(self) -> set[str]:
        return {distance.name for distance in self.distances}

    @cached_property
    def external(self) -> list[Number]:
        return gathered([load.work for load in self.loads], self.names)

    @cached_property
    def internal(self) -> list[Number]:
        return gathered(self.mechanism.dissipation, self.names)

    @cached_property
    def ratio(self) -> Ratio:
        """The load factor, where there is one distance."""
        return Ratio.of(total(self.internal), total(self.external), self.distances[0].name, self.mechanism.sample)

    def rates(self, name: str) -> tuple[Number, Number]:
        """How the internal and the external work change with one distance."""
        internal, external = (
            total(differentiate(term, name) for term in terms if name in term.symbols)
            for terms in (self.internal, self.external)
        )
        return internal, external

    def at_least(self, terms: list[Number]) -> Number:
        return total(substitute(term, self.values) for term in terms)

    @property
    def places(self) -> dict[Site, Number]:
        return {site: substitute(place, self.values) for site, place in self.mechanism.places.items()}

    @property
    def hinges(self) -> dict[Site, int]:
        return self.mechanism.signs


def worked(frame: Frame, hinges: Hinges, is_stationary: bool = True) -> Trial | None:
    """None unless the hinges make just one mechanism. If they are not `is_stationary`, their places are left open."""
    distances = _distances(frame, hinges)
    fixed = {site: site.start for site in hinges if not site.peak}
    near = {
        d.name: d.to(site, _inside(site, hinges[site], frame.sample), frame.sample).at(frame.sample.values)
        for d in distances
        for site in d.origins
    }
    sample = Sample(frame.sample.values | near)
    places = {site: d.place(site, Number.symbol(d.name), sample) for d in distances for site in d.origins}
    found = mechanisms(frame, fixed | places, sample)
    if distances and not (len(found) == 1 and len(found[0].places) == len(hinges)):
        # The hinges make a mechanism only where they line up, so their places are not free to be varied one by one.
        distances, found = (), mechanisms(frame, fixed | {site: _recognised(hinges[site]) for site in places})
    if len(found) != 1:
        return None
    trial = _sized(found[0], distances, is_stationary)
    if not trial.external or not is_stationary:
        return trial
    if not distances:
        return replace(trial, factor=total(trial.internal) / total(trial.external))
    return _least(trial, hinges)


def by_symmetry(trial: Trial) -> Trial | None:
    """With its one free hinge fixed in the middle of its segment, if the load is the same either side of that."""
    if len(trial.distances) != 1 or not trial.factor or len(trial.distances[0].origins) != 1:
        return None
    (distance,), frame = trial.distances, trial.mechanism.frame
    (site,) = distance.origins
    middle, ratio, x = (site.start + site.stop) / 2, trial.ratio, Number.symbol(distance.name)
    mirrored = 2 * distance.to(site, middle, frame.sample) - x
    if trial.places[site] != middle or ratio.at(x) != ratio.at(mirrored):
        return None
    found = mechanisms(frame, trial.places)
    return replace(_sized(found[0], (), True), factor=trial.factor) if len(found) == 1 else None


def _inside(site: Site, place: Fraction, sample: Sample) -> Number:
    """Just clear of the segment's edges, so that the formulae are those for a hinge within it."""
    low, high = (edge.at(sample.values) for edge in (site.start, site.stop))
    return Number.of(min(max(place, low + _HAIR), high - _HAIR))


def _recognised(place: Fraction) -> Number:
    simple = place.limit_denominator(10**6)
    return Number.of(simple) if abs(simple - place) < _SAME else Number.of(place).in_decimals()


def _least(trial: Trial, hinges: Hinges) -> Trial:
    sample = trial.mechanism.sample
    values = {d.name: d.to(site, _recognised(hinges[site]), sample) for d in trial.distances for site in d.origins}
    if len(values) == 1:
        (name,) = values
        trial = replace(trial, condition=trial.ratio.condition(sample))
        if root := root_of(trial.condition, float(sample.values[name]), sample):
            return replace(trial, values={name: root}, factor=trial.ratio.at_root(trial.condition, root))
    solved = replace(trial, values=values)
    factor = solved.at_least(trial.internal) / solved.at_least(trial.external)
    # Digits serve in symbols only if each distance is the same fraction of its member whatever their values.
    rates = ([substitute(rate, values) for rate in trial.rates(name)] for name in values)
    if factor.symbols and any(internal != external * factor for internal, external in rates):
        return trial
    return replace(solved, factor=factor)


def _distances(frame: Frame, hinges: Hinges) -> tuple[Distance, ...]:
    """As few as will do: hinges that turn out to be equally far from an end of their members share one."""
    hinged = {end for site in hinges for end in site.ends}
    arrangements = []
    for prefers_hinged in (False, True):
        groups: list[tuple[Fraction, dict[Site, End]]] = []
        for site in (site for site in frame.sites if site.peak and site in hinges):
            length = reach(site.member, frame.sample).at(frame.sample.values)
            far = dict(zip(site.member.ends, (hinges[site] * length, (1 - hinges[site]) * length)))
            ends = sorted(far, key=lambda end: (end in hinged) != prefers_hinged)
            fitting = ((group, end) for end in ends for size, group in groups if abs(far[end] - size) < _SAME * size)
            group, end = next(fitting, ({}, ends[0]))
            groups += [] if group else [(far[end], group)]
            group[site] = end
        arrangements.append([group for _, group in groups])
    fewest = min(arrangements, key=len)
    letter = free_letter(frame.sample.values, ("x", "z", "s", "u", "xi", "zeta"))
    return tuple(Distance(f"{letter}_{n}" if len(fewest) > 1 else letter, group) for n, group in enumerate(fewest, 1))


def _sized(mechanism: Mechanism, distances: tuple[Distance, ...], is_stationary: bool) -> Trial:
    """Moving the way that the loads push it, and of the size that is simplest to write."""
    sample = mechanism.sample
    if is_stationary:
        work = sum(sample(load.work) for load in load_works(mechanism))
        mechanism *= -1 if work < 0 and Trial(mechanism, Amplitude(), distances).external else 1
    else:
        mechanism *= next(site.peak * sign for site, sign in mechanism.signs.items() if site.peak)
    amplitude = amplitude_for(mechanism)
    return Trial(mechanism * amplitude.of(mechanism).inverse(), amplitude, distances, is_stationary=is_stationary)
