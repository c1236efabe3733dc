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
from tutor.methods.common.brevity import unprinted
from tutor.methods.common.diagrams import profiles_of
from tutor.methods.common.fixed_end import FixedEndMoments, bending_loads, fixed_end_moments
from tutor.methods.common.shears import shear_lines
from tutor.methods.displacement.iterative.accuracy import Reached, check_exact, check_limit
from tutor.methods.displacement.iterative.joints import joints_of
from tutor.methods.displacement.iterative.shares import name_ratios
from tutor.methods.displacement.moment_distribution.factors import factors_table
from tutor.methods.displacement.moment_distribution.plan import Worked, make_plan
from tutor.methods.displacement.moment_distribution.printing import Printer
from tutor.methods.displacement.moment_distribution.table import CARRY_OVER, Scheme
from tutor.model.structure import End, Structure
from tutor.notation import names
from tutor.notation.terms import Term, Value, add_up, evaluate
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

_WORDS = "substitute-frame"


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
    shown: dict[tuple[Number, ...], int] = {}
    for pattern in dict.fromkeys([*questions.purposes, *floor.patterns]):
        bare = (beam for span, beam in enumerate(floor.beams) if span in floor.full - pattern)
        fixed = full | {end: dead[end] for beam in bare for end in beam.ends}
        with working_on(sheet, floor.frame(pattern)), unprinted(sheet, pattern not in questions.purposes):
            own = printer if pattern in questions.purposes else Printer(sheet)
            cases[pattern] = _distribute(own, questions, scheme, fixed, pattern, shown)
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


def _outcome(worked: Worked, ends: Sequence[End]) -> tuple[Number, ...]:
    return worked.unit, *map(worked.multiple, ends)


def _distribute(
    printer: Printer,
    questions: Questions,
    scheme: Scheme,
    fixed: FixedEndMoments,
    pattern: Pattern,
    shown: dict[tuple[Number, ...], int],
) -> Case:
    """`shown` has the number of the pattern under which each table was printed."""
    sheet, floor, joints = printer.sheet, questions.floor, scheme.joints
    plan = make_plan(sheet.problem, scheme, {("loads", end): evaluate(moment) for end, moment in fixed.items()}, [])
    held = [own.held for own in plan.combined if own.held.table.rows]
    ends = [end for end in joints.columns if end in fixed]
    lead = None
    if number := questions.number(pattern):
        loaded = [floor.beams[span].name for span in sorted(pattern)]
        purposes = {kind: questions.purposes[pattern].get(kind) for kind in ("spans", "supports", "columns")}
        lead = Text(f"{_WORDS}.loading_of", number=number, loaded=loaded, full=pattern == floor.full, **purposes)
    # In symbols the dead load has a table of its own, which is the same in every pattern.
    earlier = {n: shown[own] for n, worked in enumerate(held) if (own := _outcome(worked, ends)) in shown}
    if len(held) != 1:
        repeated = [(Value(held[n].unit), other) for n, other in earlier.items()]
        sheet.say(f"{_WORDS}.parts", lead=lead, units=[Value(own.unit) for own in held], repeated=repeated)
    for worked in (own for n, own in enumerate(held) if n not in earlier or len(held) == 1):
        if number:
            shown[_outcome(worked, ends)] = number
        printer.table(worked, ends, lead=lead if len(held) == 1 else None)
    response = Response({end: plan.moment(end) * sheet.sense for end in ends})
    if len(held) > 1:
        sheet.say("iterative.together")
        moments = {names.moment(end.label): plan.moment(end) for end in ends}
        sheet.show(Equation((name.valued(moment), Value(moment))) for name, moment in moments.items())
    for end in floor.columns:
        held_back = evaluate(beam_moments(sheet, floor, response, end.near)) * sheet.sense
        response.moments[end] = -held_back * column_share(scheme, floor, end)
        carried = 0 if floor.building.is_pinned(end.other) else CARRY_OVER["fixed"]
        response.moments[end.other] = response.moments[end] * carried
    shear_lines(sheet, sheet.structure.members, response)
    subject = Text(f"{_WORDS}.subject", floor=floor.storey.number, pattern=number)
    if plan.reached:
        check_limit(sheet, floor.braced(sheet.structure), plan.reached, subject)
    else:
        check_exact(sheet, floor.braced(sheet.structure), response.moments, subject)
    return Case(sheet.structure, response, profiles_of(sheet, response), plan.reached)
