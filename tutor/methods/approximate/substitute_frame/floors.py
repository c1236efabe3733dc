"""Working one floor: its factors, and a distribution for each pattern of load."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial

from tutor.figures.structure import draw_structure
from tutor.mechanics.overhangs import skeleton_of
from tutor.mechanics.profile import Profile
from tutor.mechanics.response import Response
from tutor.methods.approximate.substitute_frame.frames import Floor, Pattern, without_live
from tutor.methods.common.diagrams import diagram_figures
from tutor.methods.common.fixed_end import FixedEndMoments, bending_loads, fixed_end_moments
from tutor.methods.common.shears import end_shear
from tutor.methods.common.span_moments import work_members
from tutor.methods.displacement.iterative.accuracy import Reached, check_limit, moment_of
from tutor.methods.displacement.iterative.joints import joints_of
from tutor.methods.displacement.moment_distribution.factors import explain_stiffness, factor_lines, stiffness_lines
from tutor.methods.displacement.moment_distribution.plan import make_plan
from tutor.methods.displacement.moment_distribution.printing import Printer
from tutor.methods.displacement.moment_distribution.table import Scheme
from tutor.model import units
from tutor.model.structure import End, Structure
from tutor.notation import names
from tutor.notation.terms import Value, add_up, evaluate
from tutor.solution.blocks import Equation, Paragraph, Text
from tutor.solution.worksheet import Sheet

_WORDS = "substitute-frame"


@dataclass(frozen=True)
class Case:
    """What one pattern of load gives."""

    response: Response
    profiles: list[Profile]
    """Of the beams, from the left."""
    reached: list[Reached]


@contextmanager
def _working_on(sheet: Sheet, frame: Structure) -> Iterator[None]:
    """Its moments go by the same names as the building's, so they get a scope of their own."""
    problem, scope = sheet.problem, sheet.scope
    sheet.problem, sheet.scope = replace(problem, structure=frame), replace(scope, values={})
    yield
    sheet.problem, sheet.scope = problem, scope


def work_floor(sheet: Sheet, printer: Printer, floor: Floor) -> dict[Pattern, Case]:
    number, cases = floor.storey.number, {}
    with _working_on(sheet, floor.frame(floor.full)):
        scheme = _frame_step(sheet, floor)
        full, dead = _fixed_end_step(sheet, floor)
    for index, pattern in enumerate(floor.patterns):
        if index == 1:
            _patterns_step(sheet, floor)
        fixed = full | {
            e: dead[e] for i, beam in enumerate(floor.beams) if i in floor.full - pattern for e in beam.ends
        }
        with _working_on(sheet, floor.frame(pattern)):
            sheet.step(f"{_WORDS}.case_title", floor=number, pattern=index, live=bool(floor.full))
            cases[pattern] = _distribute(sheet, printer, floor, scheme, fixed, pattern)
            subject = Text(f"{_WORDS}.subject", floor=number, pattern=index)
            check_limit(sheet, floor.braced(sheet.structure), cases[pattern].reached, subject)
    return cases


def _frame_step(sheet: Sheet, floor: Floor) -> Scheme:
    joints = joints_of(sheet.problem, skeleton_of(sheet.structure))
    sheet.step(f"{_WORDS}.frame_title", floor=floor.storey.number)
    caption = Text(f"{_WORDS}.figure", floor=floor.storey.number, live=bool(floor.full))
    sheet.figure(caption, partial(draw_structure, sheet.problem))
    explain_stiffness(sheet, joints)
    stiffnesses = stiffness_lines(sheet, joints)
    sheet.explain("moment-distribution.factors", overhangs=False)
    return Scheme(joints, factor_lines(sheet, joints, stiffnesses), sheet.problem.options.release == "in-turn")


def _fixed_end_step(sheet: Sheet, floor: Floor) -> tuple[FixedEndMoments, FixedEndMoments]:
    """Under the full load, and under the dead load alone where a pattern needs that."""
    sheet.step(f"{_WORDS}.fixed_end_title", floor=floor.storey.number)
    sheet.say(f"{_WORDS}.fixed_end", live=bool(floor.full), none=not any(map(bending_loads, floor.beams)))
    full = fixed_end_moments(sheet, floor.beams)
    bare = [without_live(floor.beams[i]) for i in sorted(floor.full) if any(i not in own for own in floor.patterns)]
    if bare:
        sheet.say(f"{_WORDS}.dead", bare=[beam.name for beam in bare if not bending_loads(beam)])
    return full, fixed_end_moments(sheet, bare, "FEMdead")


def _patterns_step(sheet: Sheet, floor: Floor) -> None:
    sheet.step(f"{_WORDS}.patterns_title", floor=floor.storey.number)
    sheet.explain(f"{_WORDS}.patterns")
    sheet.say(f"{_WORDS}.patterns_table")
    sheet.table(
        [Text("iterative.heading", subject="loading"), *(beam.name for beam in floor.beams)],
        (
            [
                Text(f"{_WORDS}.loading", pattern=index),
                *(Text(f"{_WORDS}.loaded", live=span in pattern) for span in range(len(floor.beams))),
            ]
            for index, pattern in enumerate(floor.patterns)
        ),
    )


def _distribute(
    sheet: Sheet, printer: Printer, floor: Floor, scheme: Scheme, fixed: FixedEndMoments, pattern: Pattern
) -> Case:
    problem, structure, joints = sheet.problem, sheet.structure, scheme.joints
    plan = make_plan(scheme, {("loads", end): evaluate(moment) for end, moment in fixed.items()}, [], problem.options)
    held, ends = [own.held for own in plan.combined], [end for end in joints.columns if end in joints.turning]
    spans = [floor.beams[span].name for span in sorted(pattern)]
    lead = None if pattern == floor.full else Text(f"{_WORDS}.pattern", spans=spans)
    if len(held) != 1:
        if lead:
            sheet.add(Paragraph(lead))
        sheet.say("moment-distribution.parts", units=[Value(own.scale.unit) for own in held], propped=False)
    for worked in held:
        printer.table(scheme, worked, ends, lead=lead if len(held) == 1 else None)
    response = Response({end: moment_of(plan.reached, end) * sheet.sense for end in structure.member})
    sheet.scope.values.update({names.moment(e.label): moment * sheet.sense for e, moment in response.moments.items()})
    if len(held) > 1:
        sheet.say("moment-distribution.moments", parts=len(held))
        sheet.show(Equation((names.moment(e.label), Value(response.moments[e] * sheet.sense))) for e in ends)

    shears: dict[End, Equation] = {}
    for member in structure.members:
        both = add_up(sheet.end_moment(end, response.moments[end]) for end in member.ends)
        for end in member.ends:
            formula = end_shear(member, end, both, sheet.sense)
            response.shears[end], shears[end] = sheet.calculate(names.shear(end.label), formula, units.FORCE)
            sheet.scope.values[names.shear(end.label)] = response.shears[end]
    profiles = [Profile(member, response, problem.sample, problem.assumptions) for member in structure.members]
    beams, is_full = profiles[: len(floor.beams)], pattern == floor.full
    wanted = [beam for span, beam in enumerate(beams) if is_full or floor.for_span(span) == pattern]
    if held and wanted:
        sheet.say(f"{_WORDS}.shears", spans=None if is_full else [beam.member.name for beam in wanted])
        sheet.show(shears[end] for beam in wanted for end in beam.member.ends[: 1 + is_full])
        work_members(sheet, [beam for beam in wanted if bending_loads(beam.member)])
    if held and is_full:
        diagram_figures(sheet, profiles, response)
    return Case(response, beams, plan.reached)
