"""Kani's method of rotation and displacement contributions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from tutor.algebra.number import Number
from tutor.mechanics.overhangs import skeleton_of
from tutor.mechanics.response import Response
from tutor.methods.common.requirements import require_stable_frame
from tutor.methods.common.values_first import symbols_first
from tutor.methods.displacement.iterative.accuracy import conclude, moment_of, show_together, state_limits
from tutor.methods.displacement.iterative.displacements import displacement_steps, show_sways
from tutor.methods.displacement.iterative.given import at_given_values
from tutor.methods.displacement.iterative.joints import Joints, Node, joints_of
from tutor.methods.displacement.iterative.locked import locked_steps
from tutor.methods.displacement.iterative.shares import name_ratios
from tutor.methods.displacement.iterative.unknowns import joints_step
from tutor.methods.displacement.kani import factors
from tutor.methods.displacement.kani.cycles import after_cycle, cycles_step, name_of
from tutor.methods.displacement.kani.end_moments import end_moments_step, state_rule
from tutor.methods.displacement.kani.iteration import Station, Values, in_one_cycle, iterate, rules_of
from tutor.methods.displacement.kani.restraints import restraint_step, starting_moments, storey_moments_step
from tutor.methods.displacement.kani.storeys import storeys_of
from tutor.methods.displacement.sways import find_sways, sway_names
from tutor.methods.displacement.unknowns import Unknowns
from tutor.model.problem import Problem
from tutor.model.structure import End
from tutor.notation.terms import Name, Value, add_up, evaluate, times
from tutor.solution.blocks import Text
from tutor.solution.working import Working
from tutor.solution.worksheet import Sheet

NAME = "kani"


def solve(problem: Problem) -> Working:
    require_stable_frame(problem, NAME)
    return symbols_first(problem, NAME, _work)


def _work(sheet: Sheet) -> Working:
    problem, skeleton, response = sheet.problem, skeleton_of(sheet.structure), Response()
    joints, sways = joints_of(problem, skeleton, with_guides=False), find_sways(problem, skeleton)
    swaying = storeys_of(problem, skeleton, sways.modes)
    named = dict(zip(sways.modes, sway_names(sheet, len(sways.modes))))
    joints_step(sheet, joints, sways, list(named.values()))
    if joints.free or swaying:
        state_rule(sheet, bool(swaying))
    ratio = name_ratios(sheet, joints)
    rotation_factors, storeys = factors.factors_step(sheet, joints, swaying)
    locked = locked_steps(sheet, skeleton, sways.settlement, response)
    fixed = starting_moments(sheet, joints, locked) | locked.overhangs
    moments: dict[Station, Name] = {}
    moments.update(restraint_step(sheet, joints, fixed).items())
    moments.update(storey_moments_step(sheet, joints, storeys, fixed).items())

    rules = rules_of(joints, rotation_factors, storeys)
    if not any(moment.value for station, moment in moments.items() if isinstance(station, Node)):
        rules.sort(key=lambda rule: isinstance(rule.station, Node))  # Or the joints' first cycle would be all zeros.
    starts: dict[Station | End, Number] = {end: evaluate(fixed[end]) for end in joints.columns}
    starts.update((station, evaluate(moment)) for station, moment in moments.items())
    exact = in_one_cycle(problem, joints, rules, starts)
    runs = [exact] if exact else iterate(problem, joints, rules, starts)
    reached = [] if exact else [run.reached for run in runs]
    in_numbers = at_given_values(problem, reached)
    if rules:
        cycles_step(sheet, moments, runs, bool(exact))
    unknowns = Unknowns(problem, skeleton, named, sways.modes, sways.settlement, ())
    moved = _real_sways(sheet, joints, unknowns, storeys, after_cycle(runs, -1)) if storeys else {}
    if skeleton.members:
        # Its lines are those of the last cycle, of which the results keep only the settled figures.
        whole, sheet.scope = sheet.scope, sheet.scope if exact else replace(sheet.scope, values={})
        found = end_moments_step(sheet, fixed, runs)
        found = found if exact else {end: moment_of(reached, end) for end in found}
        response.moments |= {end: moment * sheet.sense for end, moment in found.items()}
        if len(reached) > 1:
            show_together(sheet, found)
        sheet.scope = whole
    state_limits(sheet, ratio, response)
    displacement_steps(sheet, joints, unknowns, locked.loads, response, moved)
    return conclude(sheet, joints, response, in_numbers)


def _real_sways(
    sheet: Sheet, joints: Joints, unknowns: Unknowns, storeys: Sequence[factors.StoreyFactors], last: Values
) -> dict[Name, Number]:
    """Each storey's slide follows from the displacement contribution of any one of its columns."""
    slides = {}
    for own in storeys:
        drift = next(iter(own.factors))
        member = drift.member
        divisor = (3 if factors.pinned_ends(joints, member) else 6) * Value(member.EI)
        across = name_of(drift).valued(last[drift]) * Value(member.length) ** 2 / divisor
        slides[own.storey] = times(-sheet.sense / (own.storey.movement.chord(member) * member.length), across)
    lead = Text("kani.storey_sways", count=len(storeys), pinned=bool(joints.pins), clockwise=sheet.sense > 0)
    formulas = {
        name: add_up(times(own.sways[freedom], slide) for own, slide in slides.items() if freedom in own.sways)
        for freedom, name in unknowns.names.items()
    }
    return show_sways(sheet, unknowns, lead, formulas)
