"""Kani's method of rotation and displacement contributions."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from tutor.algebra.number import Number
from tutor.mechanics.overhangs import skeleton_of
from tutor.mechanics.response import Response
from tutor.methods.common.from_end_moments import complete
from tutor.methods.common.requirements import require_stable_frame
from tutor.methods.common.values_first import symbols_first
from tutor.methods.displacement.iterative.accuracy import checks_step
from tutor.methods.displacement.iterative.displacements import displacement_steps
from tutor.methods.displacement.iterative.given import at_given_values
from tutor.methods.displacement.iterative.joints import Joints, Node, joints_of
from tutor.methods.displacement.iterative.locked import locked_steps
from tutor.methods.displacement.iterative.unknowns import joints_step
from tutor.methods.displacement.kani import factors
from tutor.methods.displacement.kani.cycles import after_cycle, cycles_steps, end_moments_step, name_of, state_rule
from tutor.methods.displacement.kani.iteration import Station, Values, iterate, rules_of
from tutor.methods.displacement.kani.restraints import restraint_step, starting_moments, storey_moments_step
from tutor.methods.displacement.kani.storeys import storeys_of
from tutor.methods.displacement.sways import find_sways, sway_names
from tutor.methods.displacement.unknowns import Unknowns
from tutor.model import units
from tutor.model.problem import Problem
from tutor.model.structure import End
from tutor.notation.terms import Name, Value, add_up, evaluate, times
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
    stiffnesses = {}
    if joints.free or swaying:
        state_rule(sheet, bool(swaying))
        stiffnesses = factors.stiffness_step(sheet, joints, swaying)
    rotation_factors = factors.rotation_factors_step(sheet, joints, stiffnesses)
    storeys = factors.displacement_factors_step(sheet, joints, swaying, stiffnesses)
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
    runs = iterate(problem, joints, rules, starts)
    reached = at_given_values(problem, [run.reached for run in runs])
    last = after_cycle(runs, rules, -1)
    if rules:
        cycles_steps(sheet, rules, moments, runs)
    if skeleton.members:
        end_moments_step(sheet, joints, fixed, last, response)
    unknowns = Unknowns(problem, skeleton, named, sways.modes, sways.settlement, ())
    find = partial(_true_sways, sheet, joints, unknowns, storeys, last)
    displacement_steps(sheet, joints, unknowns, locked.loads, response, find)
    ends = [end for end in joints.columns if end not in skeleton.overhangs]
    return complete(sheet, skeleton, response, partial(checks_step, reached, ends), exact=False)


def _true_sways(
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
    sheet.say("kani.true_sways", count=len(storeys), pinned=bool(joints.pins))
    values, lines = {}, []
    for freedom, name in unknowns.names.items():
        terms = (times(storey.sways[freedom], slide) for storey, slide in slides.items() if freedom in storey.sways)
        values[name], line = sheet.calculate(name, add_up(terms), units.LENGTH)
        lines.append(line)
    sheet.show(lines)
    return values
