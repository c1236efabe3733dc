"""Working one floor: its factors, and a distribution for each pattern of load."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial

from tutor.algebra.number import Number
from tutor.mechanics.overhangs import skeleton_of
from tutor.mechanics.profile import Profile
from tutor.mechanics.response import Response
from tutor.methods.approximate.substitute_frame.figures import draw_frame, draw_patterns
from tutor.methods.approximate.substitute_frame.frames import Floor, Pattern, combined, without_live
from tutor.methods.approximate.substitute_frame.questions import Questions
from tutor.methods.common.diagrams import profiles_of
from tutor.methods.common.fixed_end import FixedEndMoments, bending_loads, fixed_end_moments
from tutor.methods.common.shears import shear_lines
from tutor.methods.displacement.iterative.accuracy import Reached, check_exact, check_limit, show_together
from tutor.methods.displacement.iterative.joints import joints_of
from tutor.methods.displacement.iterative.shares import name_ratios
from tutor.methods.displacement.moment_distribution.factors import factors_table
from tutor.methods.displacement.moment_distribution.plan import Plan, make_plan
from tutor.methods.displacement.moment_distribution.printing import Printer
from tutor.methods.displacement.moment_distribution.table import CARRY_OVER, Scheme
from tutor.model.structure import End, Structure
from tutor.notation.terms import Term, Value, add_up, evaluate
from tutor.solution.blocks import Text
from tutor.solution.worksheet import Sheet

_WORDS = "substitute-frame"

Outcome = tuple[Number, ...]
"""A table's unit and its totals."""
Shown = dict[Outcome | frozenset[Outcome], int | None]
"""The number of the pattern under which a table was printed, and that of each pattern by all its tables."""


@dataclass(frozen=True)
class Case:
    """What one pattern of load gives."""

    frame: Structure
    response: Response
    profiles: list[Profile]
    """Of the beams from the left, and then the columns."""
    reached: list[Reached]


@dataclass(frozen=True)
class WorkedFloor:
    questions: Questions
    scheme: Scheme
    cases: Mapping[Pattern, Case]

    @property
    def floor(self) -> Floor:
        return self.questions.floor


@contextmanager
def working_on(sheet: Sheet, frame: Structure) -> Iterator[None]:
    """Its moments go by the same names as the building's, so they get a scope of their own."""
    problem, scope = sheet.problem, sheet.scope
    sheet.problem, sheet.scope = replace(problem, structure=frame), replace(scope, values={})
    yield
    sheet.problem, sheet.scope = problem, scope


def work_floor(sheet: Sheet, printer: Printer, questions: Questions) -> WorkedFloor:
    floor, cases = questions.floor, {}
    number, live = floor.storey.number, bool(floor.full)
    with working_on(sheet, floor.frame(floor.full)):
        sheet.step(f"{_WORDS}.frame_title", floor=number)
        if len(floor.building.storeys) > 1:
            sheet.figure(Text(f"{_WORDS}.frame", floor=number), partial(draw_frame, sheet.problem), essential=False)
        joints = joints_of(sheet.problem, skeleton_of(sheet.structure))
        name_ratios(sheet, joints)
        scheme = factors_table(sheet, joints)
        full, dead = _fixed_end_step(sheet, floor)
        sheet.step(f"{_WORDS}.distributions_title", floor=number, count=len(questions.purposes), live=live)
        if live and questions.purposes:
            sheet.explain(f"{_WORDS}.worst")
            figure = partial(draw_patterns, sheet.problem, floor, list(questions.purposes))
            sheet.figure(Text(f"{_WORDS}.patterns_figure", floor=number), figure)
        sheet.explain(f"{_WORDS}.beams_only")
    shown: Shown = {}
    for pattern in dict.fromkeys([*questions.purposes, *floor.patterns]):
        bare = (beam for span, beam in enumerate(floor.beams) if span in floor.full - pattern)
        fixed = full | {end: dead[end] for beam in bare for end in beam.ends}
        with working_on(sheet, floor.frame(pattern)):
            cases[pattern] = _distribute(printer, questions, scheme, fixed, pattern, shown)
    return WorkedFloor(questions, scheme, cases)


def _fixed_end_step(sheet: Sheet, floor: Floor) -> tuple[FixedEndMoments, FixedEndMoments]:
    """Under the full load, and under the dead load alone where a pattern needs that."""
    sheet.step(f"{_WORDS}.fixed_end_title", floor=floor.storey.number)
    sheet.say(f"{_WORDS}.full", live=bool(floor.full), none=not any(map(bending_loads, floor.beams)))
    full = fixed_end_moments(sheet, list(map(combined, floor.beams)))
    bare = [without_live(floor.beams[i]) for i in sorted(floor.full) if any(i not in own for own in floor.patterns)]
    if bare:
        sheet.say(f"{_WORDS}.dead", bare=[beam.name for beam in bare if not bending_loads(beam)])
    return full, fixed_end_moments(sheet, bare, "FEMdead")


def column_share(scheme: Scheme, floor: Floor, end: End) -> Number:
    """A column's part of what the columns at its joint take between them."""
    stiffnesses = scheme.stiffnesses
    return evaluate(stiffnesses[end] / add_up(stiffnesses[own] for own in floor.building.columns_at(end.near)))


def beam_moments(sheet: Sheet, floor: Floor, response: Response, joint: str) -> Term:
    return add_up(Value(response.moments[end] * sheet.sense) for end in floor.building.beams_at(joint))


def _show_tables(
    printer: Printer, questions: Questions, pattern: Pattern, plan: Plan, ends: Sequence[End], shown: Shown
) -> None:
    """None is printed twice: not the dead load's, which in symbols is a table of its own, nor a mirror image."""
    sheet, number, lead = printer.sheet, questions.number(pattern), None
    held = [own.held for own in plan.combined if own.held.table.rows]
    outcomes = [(own.unit, *map(own.multiple, ends)) for own in held]
    if number:
        purposes = {kind: questions.purposes[pattern].get(kind) for kind in ("spans", "supports", "columns")}
        full = pattern == questions.floor.full
        lead = Text(f"{_WORDS}.loading_of", number=number, loaded=bool(pattern), full=full, **purposes)
    images = [(own.unit, *(-own.multiple(end) for end in reversed(ends))) for own in held]
    if held and (original := shown.get(frozenset(images))):
        sheet.say(f"{_WORDS}.mirrored", lead=lead, number=original)
        return
    if len(held) != 1:
        repeated = [(Value(outcome[0]), shown[outcome]) for outcome in outcomes if outcome in shown]
        sheet.say(f"{_WORDS}.parts", lead=lead, units=[Value(own.unit) for own in held], repeated=repeated)
        for worked in (own for own, outcome in zip(held, outcomes) if outcome not in shown):
            printer.table(worked, ends)
        if held:
            show_together(sheet, {end: plan.moment(end) for end in ends})
    else:
        printer.table(held[0], ends, lead=lead)
    shown |= {outcome: number for outcome in outcomes if outcome not in shown}
    shown.setdefault(frozenset(outcomes), number)


def _distribute(
    printer: Printer,
    questions: Questions,
    scheme: Scheme,
    fixed: FixedEndMoments,
    pattern: Pattern,
    shown: Shown,
) -> Case:
    sheet, floor, joints = printer.sheet, questions.floor, scheme.joints
    plan = make_plan(sheet.problem, scheme, {("loads", end): evaluate(moment) for end, moment in fixed.items()}, [])
    ends = [end for end in joints.columns if end in fixed]
    if pattern in questions.purposes:
        _show_tables(printer, questions, pattern, plan, ends, shown)
    response = Response({end: plan.moment(end) * sheet.sense for end in ends})
    for end in floor.columns:
        held_back = evaluate(beam_moments(sheet, floor, response, end.near)) * sheet.sense
        response.moments[end] = -held_back * column_share(scheme, floor, end)
        carried = 0 if floor.building.is_pinned(end.other) else CARRY_OVER["fixed"]
        response.moments[end.other] = response.moments[end] * carried
    shear_lines(sheet, sheet.structure.members, response)
    subject = Text(f"{_WORDS}.subject", floor=floor.storey.number, pattern=questions.number(pattern))
    if plan.reached:
        check_limit(sheet, floor.braced(sheet.structure), plan.reached, subject)
    else:
        check_exact(sheet, floor.braced(sheet.structure), response.moments, subject)
    return Case(sheet.structure, response, profiles_of(sheet, response), plan.reached)
