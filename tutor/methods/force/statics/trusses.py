"""A determinate truss: reactions, zero-force bars, and the methods of joints and of sections."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import takewhile

from tutor.algebra.number import ZERO, Number
from tutor.mechanics.plane import point
from tutor.mechanics.response import Response
from tutor.mechanics.statics.bodies import Bodies
from tutor.mechanics.statics.forces import Force, reactions_of, tensions_of
from tutor.mechanics.statics.plan import Stage, by_sections, is_bracket, plan, zero_force_bars
from tutor.mechanics.statics.symmetry import twin_bars
from tutor.methods.common.brevity import unprinted
from tutor.methods.common.results import asked_for
from tutor.methods.force.figures.trusses import draw_bar_forces
from tutor.methods.force.statics.case import Case
from tutor.methods.force.statics.free_bodies import share_by_symmetry, whole_drawn, work_through
from tutor.model import units
from tutor.solution.blocks import Paragraph, Text
from tutor.solution.working import Check
from tutor.solution.worksheet import Sheet

_MOST_REASONS = 4


def truss_steps(case: Case, bodies: Bodies) -> None:
    """From within the first step: that for the reactions, or in a bracket that for the joints."""
    sheet, starts_at_joints = case.sheet, is_bracket(bodies)
    count = len(sheet.working.steps)
    with whole_drawn(case, bodies):
        _reactions(case, bodies)
    left = [case.name(force) for force in reactions_of(case.structure) if force not in case.values]
    if left and case.wants_reactions and not starts_at_joints:
        sheet.say("statics.reactions_later", names=left)
    with unprinted(sheet, case.has_finished()):
        by_cuts = _sections(case, bodies)
    with unprinted(sheet, case.has_finished(by_cuts)):
        if len(sheet.working.steps) > count or not starts_at_joints:
            sheet.step("statics.joints_title")
        sheet.explain("statics.by_joints")
        asked = _bars_asked(case) if case.has_finished(_bars_asked(case)) else tensions_of(case.structure)
        _by_joints(case, bodies, _unknown(case) if case.wants_reactions else asked)
        with unprinted(sheet):
            work_through(case, bodies, plan(bodies, case.values, _unknown(case), case.twins))
        if by_cuts:
            holds = all(value == case.values[bar] for bar, value in by_cuts.items())
            sheet.working.checks.append(Check(Text("statics.sections_agree"), holds))
            sheet.say("statics.as_by_sections", names=[case.name(bar) for bar in by_cuts])


def solve_truss(case: Case, bodies: Bodies, wanted: Sequence[Force]) -> None:
    """The same working, within one step. It leaves out a reaction that follows from the bars, unless it is wanted."""
    _reactions(case, bodies)
    _by_joints(case, bodies, wanted)


def _by_joints(case: Case, bodies: Bodies, wanted: Sequence[Force]) -> None:
    _inspect(case, bodies)
    if twins := twin_bars(bodies, case.structure, case.values):
        case.sheet.add(Paragraph(Text("statics.twins"), essential=not case.unit))
        case.twins |= twins
    work_through(case, bodies, plan(bodies, case.values, wanted, case.twins), by_joints=True)


def _unknown(case: Case) -> list[Force]:
    return [f for f in (*reactions_of(case.structure), *tensions_of(case.structure)) if f not in case.values]


def _reaction_stages(case: Case, bodies: Bodies) -> list[Stage]:
    """For those that can be found before any bar's force."""
    return list(
        takewhile(lambda stage: not any(f.far for f in stage.forces), plan(bodies, case.values, _unknown(case)))
    )


def _reactions(case: Case, bodies: Bodies) -> None:
    if stages := _reaction_stages(case, bodies):
        share_by_symmetry(case, bodies, [force for stage in stages for force in stage.forces])
        work_through(case, bodies, _reaction_stages(case, bodies))


def _inspect(case: Case, bodies: Bodies) -> None:
    structure, sheet = case.structure, case.sheet
    loads = {joint: point(structure.force_at(joint), bodies.sample) for joint in structure.joints}
    found = list(zero_force_bars(bodies, [force for force, value in case.values.items() if not value], loads))
    reasons = []
    for index, (joint, bars, others) in enumerate(found):
        for bar in bars:
            case.record(bar, ZERO)
        earlier = [bar.end.label for idle in found[:index] for bar in idle.bars if joint in bar.end]
        reasons.append(
            Text("statics.idle", joint=joint, names=list(map(case.name, bars)), others=others, earlier=earlier)
        )
    if found and (case.primary or len(found) > _MOST_REASONS):
        labels = [bar.end.label for idle in found for bar in idle.bars]
        sheet.add(Paragraph(Text("statics.idle_in_short", bars=labels), essential=not case.unit))
    elif found:
        sheet.say("statics.zero_force", reasons=reasons)


def _bars_asked(case: Case) -> list[Force]:
    asked = asked_for(case.sheet.problem)
    return [f for f in tensions_of(case.structure) if f.name in asked or Force("N", f.far, f.joint).name in asked]


def _sections(case: Case, bodies: Bodies) -> dict[Force, Number]:
    """The bars that are asked for, found apart from the method of joints, unless its first joint gives them."""
    sheet, wanted = case.sheet, _bars_asked(case)
    if not wanted or len({own.body for stage in plan(bodies, case.values, wanted) for own in stage.balances}) == 1:
        return {}
    sheet.step("statics.sections_title")
    sheet.explain("statics.sections")
    apart = replace(case, values=dict(case.values), used=Counter(), twins={})
    route = by_sections(bodies, case.values, wanted)
    work_through(apart, bodies, [Stage((balance,), (force,)) for force, balance in route.items()])
    if left := [bar.end.label for bar in wanted if bar not in apart.values]:
        sheet.say("statics.no_section", bars=left)
    return {bar: apart.values[bar] for bar in wanted if bar in apart.values}


def bar_forces_figure(sheet: Sheet, response: Response) -> None:
    problem = sheet.problem
    unit = None if problem.is_symbolic else sheet.unit(units.FORCE)
    sheet.figure(
        Text("statics.bars_figure", unit=unit), partial(draw_bar_forces, problem, response.axial), essential=False
    )
