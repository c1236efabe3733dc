"""A mechanism that repeats an earlier one in another span, or as its mirror image, is not worked again."""

from __future__ import annotations

from itertools import combinations
from math import isclose

from tutor.mechanics.plane import point
from tutor.methods.plastic.mechanics.linkage import bodies
from tutor.methods.plastic.mechanics.trial import Trial
from tutor.methods.plastic.mechanics.work import load_works
from tutor.notation.terms import evaluate


def is_repeat(trial: Trial, other: Trial) -> bool:
    """Whether they have the same shape, strengths and load, in the symbols and not just at the sample values."""
    if len(trial.distances) > 1 or len(other.hinges) != len(trial.hinges) or not (trial.factor and other.factor):
        return False
    ratio = trial.factor / other.factor
    if ratio.symbols or not isclose(ratio.at({}), 1):
        return False
    pairs = zip(_measurements(trial), _measurements(other))
    return all(len(a) == len(b) and all(isclose(p, q, abs_tol=1e-12) for p, q in zip(a, b)) for a, b in pairs)


def _measurements(trial: Trial) -> list[list[float]]:
    """What stays the same in any position: distances between points, strengths, loads, and shares of the work."""
    mechanism, frame = trial.mechanism, trial.mechanism.frame
    sample = mechanism.sample
    places = {name: place for body in bodies(mechanism) for name, place in body.points.items()}
    places |= {site.point: frame.position(site.member, place) for site, place in mechanism.places.items()}
    absorbed = [sample(work) for work in mechanism.dissipation]
    loads = load_works(mechanism)
    works = [sample(load.work) / sum(absorbed) for load in loads]
    return [
        sorted(abs(point(a - b, sample)) for a, b in combinations(places.values(), 2)),
        sorted(sample(site.strength) for site in mechanism.places),
        sorted(abs(sample(evaluate(load.size))) for load in loads),
        sorted(len(load.points) for load in loads),
        sorted(work / sum(absorbed) for work in absorbed),
        sorted(-work if sum(works) < 0 else work for work in works),
    ]
