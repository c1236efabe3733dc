"""Which combinations are worth trying, and what a mechanism is a combination of."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations

from tutor.algebra.linear import Linear, general_solution
from tutor.methods.plastic.mechanics.mechanism import mechanisms
from tutor.methods.plastic.mechanics.sites import Site
from tutor.methods.plastic.mechanics.trial import Trial

_MOST_PAIRS = 3
_MOST_EXTENSIONS = 3


@dataclass(frozen=True)
class _Sketch:
    """A mechanism in floating point, with any hinge in a segment left where it was."""

    angles: dict[Site, float]
    work: float
    parts: frozenset[int]

    def plus(self, other: _Sketch, amount: float) -> _Sketch:
        sums = {s: self[s] + other[s] * amount for s in self.angles | other.angles}
        angles = {site: angle for site, angle in sums.items() if abs(angle) > 1e-9 * abs(self[site])}
        return _Sketch(angles, self.work + other.work * amount, self.parts | other.parts)

    def __getitem__(self, site: Site) -> float:
        return self.angles.get(site, 0.0)


def worth_trying(basis: Sequence[Trial], joints: Sequence[Trial]) -> list[dict[Site, int]]:
    """The hinges of sums in which a hinge cancels while no work is lost: the best pairs, then the best built on.

    `joints` are those of the basis that only turn a joint, which is done wherever it cancels another hinge.
    """
    sample = basis[0].mechanism.frame.sample
    sketches = {
        trial: _Sketch(
            {site: trial.mechanism.sample(angle) for site, angle in trial.mechanism.rotations.items()},
            sum(map(trial.mechanism.sample, trial.external)),
            frozenset({n}),
        )
        for n, trial in enumerate(basis)
        if trial.is_stationary
    }
    turns = [sketches[trial] for trial in joints if trial in sketches]
    others = [sketch for trial, sketch in sketches.items() if trial not in joints or trial.external]

    def load(sketch: _Sketch) -> float:
        return round(sum(sample(site.strength) * abs(a) for site, a in sketch.angles.items()) / sketch.work, 12)

    def best_sum(first: _Sketch, second: _Sketch) -> _Sketch | None:
        sums = (s for s in _sums(first, second, turns) if s.work > 1e-9 * first.work and _is_plausible(s))
        best = min(sums, key=load, default=None)
        for turn in turns:
            turned = [best.plus(turn, -best[site] / turn[site]) for site in turn.angles if best[site]] if best else []
            best = min([best, *(s for s in turned if s.work > 0)], key=load) if best else None
        return best

    pairs = [found for a, b in permutations(others, 2) if a.work > 0 and (found := best_sum(a, b))]
    chosen = list({frozenset(pair.angles): pair for pair in sorted(pairs, key=load)}.values())[:_MOST_PAIRS]
    best = chosen[0] if chosen else None
    for _ in range(_MOST_EXTENSIONS):
        longer = [found for s in others if best and not s.parts <= best.parts and (found := best_sum(best, s))]
        if not best or not longer or load(next_best := min(longer, key=load)) >= load(best):
            break
        chosen.append(best := next_best)
    return [{site: 1 if angle > 0 else -1 for site, angle in sketch.angles.items()} for sketch in chosen]


def _sums(first: _Sketch, second: _Sketch, turns: Sequence[_Sketch]) -> Iterator[_Sketch]:
    def allowed(amount: float) -> bool:
        return amount > 0 or (amount < 0 and not second.work)

    for site in second.angles:
        if allowed(amount := -first[site] / second[site]):
            yield first.plus(second, amount)
        for turn in (turn for turn in turns if turn[site] and turn is not second):
            for other in (other for other in turn.angles if other is not site):
                ratio = turn[other] / turn[site]
                rate = second[other] - second[site] * ratio
                if abs(rate) > 1e-9 and allowed(amount := (first[site] * ratio - first[other]) / rate):
                    both = first.plus(second, amount)
                    yield both.plus(turn, -both[site] / turn[site])


def _is_plausible(sketch: _Sketch) -> bool:
    """No hinge in a segment turns against its load."""
    return all(site.peak * angle >= 0 for site, angle in sketch.angles.items())


def parts_of(trial: Trial, basis: Sequence[Trial]) -> list[Trial]:
    """The independent mechanisms in a combination, when their hinges are where the combination has them."""
    whole = trial.mechanism
    rows: dict[Site, Linear[Trial]] = {site: Linear({}, -angle) for site, angle in whole.rotations.items()}
    for part in basis:
        mechanism = part.mechanism
        if segments := [site for site in mechanism.places if site.peak]:
            if not all(site in whole.places for site in segments):
                continue
            places = {site: whole.places.get(site, site.start) for site in mechanism.places}
            mechanism = mechanisms(mechanism.frame, places, whole.sample)[0]
            if mechanism.places.keys() != places.keys():
                return []
        for site, angle in mechanism.rotations.items():
            rows[site] = rows.get(site, Linear()) + Linear({part: angle})
    solution = general_solution((rows[site] for site in sorted(rows, key=lambda site: bool(site.ends))), basis)
    return [part for part in basis if solution.values[part].constant] if solution.consistent else []
