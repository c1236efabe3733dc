"""The count of independent mechanisms, and a step for each mechanism that is tried."""

from __future__ import annotations

from collections import Counter
from functools import partial

from tutor.algebra.number import Number
from tutor.methods.plastic.case import Case
from tutor.methods.plastic.comparison import hinge_cell, worked_in_full
from tutor.methods.plastic.figures.mechanisms import draw_mechanism, draw_mechanisms
from tutor.methods.plastic.kinematic.movement import movement_lines
from tutor.methods.plastic.kinematic.work import work_lines, work_totals
from tutor.methods.plastic.mechanics.combinations import recipe
from tutor.methods.plastic.mechanics.trial import Trial
from tutor.methods.plastic.minimum_load import idle_lines, load_lines, place_hinges
from tutor.methods.plastic.repeats import original_of, repeat_lines
from tutor.methods.plastic.trial_mechanism import TrialMechanism, scope_for, size_of
from tutor.methods.plastic.writing import plain
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Cell, Text
from tutor.solution.worksheet import Sheet

WORDS = "plastic-kinematic"
_MOST_IN_A_SENTENCE = 5
_MOST_DRAWN_TOGETHER = 6


def count_mechanisms(sheet: Sheet, case: Case) -> None:
    frame, collapse = case.frame, case.collapse
    sites = Name("N").valued(Number.of(len(frame.sites)))
    redundants = Name("r").valued(Number.of(len(frame.redundants)))
    sheet.say(
        f"{WORDS}.count",
        sites=len(frame.sites),
        redundants=[site.name for site in frame.redundant_sites],
        beam=frame.structure.is_beam,
    )
    count, line = sheet.calculate(Name("n"), sites - redundants, None)
    sheet.show([line])
    sheet.keep("independent", Name("n"), count)
    sheet.say(f"{WORDS}.kinds", kinds=list(Counter(collapse.independent.values()).items()), large=collapse.is_large)


def mechanism_steps(sheet: Sheet, case: Case) -> None:
    collapse, full = case.collapse, worked_in_full(case)
    for trial in (trial for trial in full if trial in collapse.independent):
        _mechanism_step(TrialMechanism(sheet, case, trial))
    if rest := [trial for trial in collapse.independent if trial not in full]:
        _others_step(sheet, case, rest)
    for trial in (trial for trial in full if trial not in collapse.independent):
        _mechanism_step(TrialMechanism(sheet, case, trial))


def _mechanism_step(tried: TrialMechanism) -> None:
    sheet, trial, collapse = tried.sheet, tried.trial, tried.case.collapse
    kind = collapse.kind(trial)
    sheet.step(f"{WORDS}.title", number=tried.number, kind=kind)
    found = kind == "combined" and collapse.is_large
    sheet.say(f"{WORDS}.hinges", hinges=[site.name for site in trial.hinges], found=found)
    place_hinges(tried)
    if kind == "combined":
        _combination(tried)
    caption = Text(f"{WORDS}.figure", number=tried.number, first=tried.number == 1)
    sheet.figure(caption, partial(draw_mechanism, tried.problem, trial, tried.sized), essential=trial.is_stationary)
    if original := original_of(tried.case, trial):
        repeat_lines(tried, original)
        return
    if trial.is_stationary or not any(t.distances for t in collapse.trials[: tried.number - 1] if t.external):
        work_lines(tried, movement_lines(tried))
    else:
        work_totals(tried)
    (load_lines if trial.is_stationary else idle_lines)(tried)


def _combination(tried: TrialMechanism) -> None:
    sheet, case, trial = tried.sheet, tried.case, tried.trial
    parts = recipe(trial, list(case.collapse.independent))
    closed = [
        site.name for site in case.frame.sites if site not in trial.hinges and any(site in p.hinges for p in parts)
    ]
    sizes: dict[Number, list[int]] = {}
    for part, size in parts.items():
        sizes.setdefault(size, []).append(case.number(part))
    is_long = len(parts) > _MOST_IN_A_SENTENCE
    described = [(case.number(p), Value(size_of(p)), tried.sized(size), size == 1) for p, size in parts.items()]
    sheet.say(
        f"{WORDS}.combination",
        parts=[] if is_long else described,
        tabled=is_long,
        closed=closed,
    )
    if is_long:
        rows: list[list[Cell]] = [
            [", ".join(map(str, numbers[i : i + 10])), tried.sized(size)]
            for size, numbers in sizes.items()
            for i in range(0, len(numbers), 10)
        ]
        sheet.table([Text(f"{WORDS}.recipe_heading", column=column) for column in range(2)], rows)


def _others_step(sheet: Sheet, case: Case, trials: list[Trial]) -> None:
    """Those in which the loads do no work, and in a large structure those that are like one already worked."""
    collapse = case.collapse
    sheet.scope = scope_for(case)
    sheet.step(f"{WORDS}.others_title", numbers=[case.number(trial) for trial in trials], large=collapse.is_large)
    if working := [trial for trial in trials if trial.factor]:
        sheet.say(f"{WORDS}.others", multiplied=case.question.multiplier != 1)
        head = [Text(f"{WORDS}.others_heading", column=column) for column in range(5)]
        sheet.table(head, (_summary(case, trial) for trial in working))
    if edges := [case.number(trial) for trial in trials if trial.external and not trial.factor]:
        sheet.say(f"{WORDS}.edges", numbers=edges)
    idle = [trial for trial in trials if not trial.external]
    if joints := [(case.number(t), next(iter(t.hinges)).point) for t in idle if collapse.kind(t) == "joint"]:
        sheet.say(f"{WORDS}.idle_joints", joints=joints)
    for trial in (trial for trial in idle if collapse.kind(trial) != "joint"):
        sheet.say(f"{WORDS}.idle", number=case.number(trial), kind=collapse.kind(trial), hinges=hinge_cell(trial))
    drawn = [t for t in trials if not collapse.is_large or collapse.kind(t) in ("sway", "gable")]
    drawn = (
        drawn[: _MOST_DRAWN_TOGETHER - 1] + [t for t in drawn + idle if t not in drawn[: _MOST_DRAWN_TOGETHER - 1]][:1]
    )
    if numbered := {case.number(trial): trial for trial in drawn}:
        sheet.figure(
            Text(f"{WORDS}.others_figure", numbers=list(numbered)), partial(draw_mechanisms, case.problem, numbered)
        )


def _summary(case: Case, trial: Trial) -> list[Cell]:
    size = size_of(trial)
    external, internal = (trial.at_least(terms) * size for terms in (trial.external, trial.internal))
    kind = Text("plastic.kind", kind=case.collapse.kind(trial))
    return [
        str(case.number(trial)),
        kind,
        hinge_cell(trial),
        plain(external * case.question.multiplier),
        plain(internal),
    ]
