"""A mechanism that repeats an earlier one in another span, or as its mirror image, is not worked again."""

from __future__ import annotations

from itertools import combinations
from math import isclose

from tutor.mechanics.plane import point
from tutor.methods.plastic.case import Case
from tutor.methods.plastic.comparison import worked_in_full
from tutor.methods.plastic.mechanics.linkage import bodies
from tutor.methods.plastic.mechanics.mechanism import mechanisms
from tutor.methods.plastic.mechanics.trial import Trial
from tutor.methods.plastic.mechanics.work import load_works
from tutor.methods.plastic.trial_mechanism import TrialMechanism, keep_answer
from tutor.methods.plastic.writing import stated
from tutor.model import units
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import evaluate
from tutor.solution.blocks import Equation


def original_of(case: Case, trial: Trial) -> Trial | None:
    """The first mechanism with the same shape, strengths and load."""
    if len(trial.distances) > 1 or (trial.is_stationary and not trial.factor):
        return None
    full = worked_in_full(case)
    for other in full[: full.index(trial)]:
        if len(other.hinges) == len(trial.hinges) and _same_load(case, trial, other):
            pairs = list(zip(_measurements(trial), _measurements(other)))
            if all(len(a) == len(b) and all(isclose(p, q, abs_tol=1e-12) for p, q in zip(a, b)) for a, b in pairs):
                return other
    return None


def _same_load(case: Case, trial: Trial, other: Trial) -> bool:
    """Given values may make two mechanisms alike that are not so in the symbols."""
    if not (trial.factor and other.factor):
        return not (trial.is_stationary or other.is_stationary or case.stated.given)
    ratio = trial.factor / other.factor
    return not ratio.symbols and isclose(ratio.at({}), 1)


def _measurements(trial: Trial) -> list[list[float]]:
    """What stays the same in any position: distances between points, strengths, loads, and shares of the work."""
    mechanism, frame = trial.mechanism, trial.mechanism.frame
    if not trial.is_stationary:
        middles = {site: (site.start + site.stop) / 2 for site in trial.hinges}
        mechanism = next(iter(mechanisms(frame, middles)), mechanism)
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


def repeat_lines(tried: TrialMechanism, original: Trial) -> None:
    sheet, case, trial, question = tried.sheet, tried.case, tried.trial, tried.question
    number = case.number(original)
    sheet.say("plastic.repeat", method=sheet.working.method, number=number, idle=not trial.factor)
    if not trial.factor:
        return
    lines = []
    for name, root in trial.values.items():
        lines.append(Equation((symbol_name(name), stated(sheet, root, units.LENGTH)[-1])))
        sheet.keep(f"x_{tried.number}", symbol_name(name), root, sheet.unit(units.LENGTH))
    answer = question.answer(trial.factor)
    value = stated(sheet, answer, question.dimension)[-1]
    sheet.show([*lines, Equation((question.name(tried.number), question.name(number).valued(answer), value))])
    keep_answer(sheet, case, trial, answer)
