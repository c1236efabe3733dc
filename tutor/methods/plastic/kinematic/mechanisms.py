"""The count of independent mechanisms, and a step for each mechanism that is worked."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from functools import partial

from tutor.algebra.number import Number
from tutor.methods.plastic.analysis import Analysis
from tutor.methods.plastic.comparison import hinge_cell, unplaced
from tutor.methods.plastic.figures.mechanisms import draw_mechanism
from tutor.methods.plastic.kinematic.movement import WORDS, movement_of
from tutor.methods.plastic.kinematic.work import work_lines
from tutor.methods.plastic.mechanics.combinations import parts_of
from tutor.methods.plastic.minimum_load import each_in_turn, hinge_places, load_lines
from tutor.methods.plastic.statement import hinges_step
from tutor.methods.plastic.trial_mechanism import TrialMechanism
from tutor.methods.plastic.writing import paragraph, sentences
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Text


def count_step(analysis: Analysis) -> None:
    sheet, case, only = analysis.sheet, analysis.general, analysis.only
    frame, collapse = case.frame, case.collapse
    sites, redundants = len(frame.sites), len(frame.redundants)
    sheet.scope = only.scope if only else sheet.scope
    counted = Text(f"{WORDS}.counted", sites=sites, redundants=redundants, only=bool(only))
    hinges_step(sheet, case, Text(f"{WORDS}.first_title", only=bool(only)), counted)
    count, line = sheet.calculate(
        Name("n"), Name("N").valued(Number.of(sites)) - Name("r").valued(Number.of(redundants)), None
    )
    sheet.keep("independent", Name("n"), count)
    if only:
        return
    kinds = list(Counter(collapse.independent.values()).items())
    sheet.show([replace(line, note=Text(f"{WORDS}.kinds_counted", kinds=kinds))])
    paragraph(sheet, _unworked(analysis))


def _unworked(analysis: Analysis) -> Text:
    """The mechanisms that have no load of their own."""
    rest = [tried for tried in analysis.mechanisms if not tried.found.factor]
    idle = [tried for tried in rest if not tried.found.external]
    joints = [(tried.number, next(iter(tried.found.hinges)).point) for tried in idle if tried.kind == "joint"]
    others = [(tried.number, tried.kind, hinge_cell(tried)) for tried in idle if tried.kind != "joint"]
    return sentences(
        Text(f"{WORDS}.no_work", joints=joints, others=others) if idle else None,
        unplaced(analysis),
    )


def mechanism_steps(analysis: Analysis) -> None:
    sheet, worked = analysis.sheet, analysis.worked
    for tried in each_in_turn(analysis, f"{WORDS}.mechanism_title"):
        _figure(tried, is_first=tried is worked[0], is_numbered=not analysis.only)
        said, lines = movement_of(tried)
        hinges = None if analysis.only else Text(f"{WORDS}.hinges_at", hinges=tried.hinges)
        paragraph(sheet, _combination(tried, analysis), hinges)
        paragraph(sheet, hinge_places(tried), said)
        sheet.show(lines)
        load_lines(tried, work_lines(tried))


def _figure(tried: TrialMechanism, is_first: bool, is_numbered: bool) -> None:
    multiplier = None if tried.question.multiplier == 1 else Value(tried.question.multiplier)
    caption = Text(f"{WORDS}.drawn", number=tried.number * is_numbered, first=is_first, multiplier=multiplier)
    tried.sheet.figure(caption, partial(draw_mechanism, tried.problem, tried.trial, tried.sized))


def _combination(tried: TrialMechanism, analysis: Analysis) -> Text | None:
    if tried.kind != "combined":
        return None
    collapse = tried.case.collapse
    parts = parts_of(tried.found, list(collapse.independent))
    closed = [s.name for s in collapse.frame.sites if s not in tried.found.hinges and any(s in p.hinges for p in parts)]
    named = [{site.name for site in part.hinges} for part in parts]
    numbers = [other.number for other in analysis.mechanisms if set(other.hinges) in named]
    return Text(f"{WORDS}.combined", numbers=numbers, closed=closed, programme=collapse.is_large)
