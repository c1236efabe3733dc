"""Hardy Cross's moment distribution, with sway by superposition."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.algebra.number import ZERO, Number
from tutor.mechanics.overhangs import skeleton_of
from tutor.mechanics.response import Response
from tutor.methods.common.requirements import require_stable_frame
from tutor.methods.common.values_first import symbols_first
from tutor.methods.displacement.iterative.accuracy import conclude, show_together, state_limits
from tutor.methods.displacement.iterative.displacements import displacement_steps, show_sways
from tutor.methods.displacement.iterative.given import at_given_values
from tutor.methods.displacement.iterative.joints import Joints, joints_of
from tutor.methods.displacement.iterative.locked import Locked, couple_at, locked_steps
from tutor.methods.displacement.iterative.shares import name_ratios
from tutor.methods.displacement.iterative.unknowns import joints_step
from tutor.methods.displacement.moment_distribution.correction import correction_step, sum_step
from tutor.methods.displacement.moment_distribution.factors import factors_table
from tutor.methods.displacement.moment_distribution.guides import slides_step
from tutor.methods.displacement.moment_distribution.plan import Key, Plan, make_plan
from tutor.methods.displacement.moment_distribution.printing import Printer
from tutor.methods.displacement.moment_distribution.props import (
    Prop,
    balance_of,
    introduce_props,
    mark_of,
    prop_forces,
    props_of,
)
from tutor.methods.displacement.moment_distribution.sway import Arbitrary, arbitrary_sways, sway_steps, totals_of
from tutor.methods.displacement.sways import find_sways, sway_names
from tutor.methods.displacement.unknowns import Unknowns
from tutor.model import units
from tutor.model.problem import Problem
from tutor.notation.terms import Name, Value, evaluate
from tutor.solution.blocks import Text
from tutor.solution.working import Working
from tutor.solution.worksheet import Sheet

NAME = "moment-distribution"


def solve(problem: Problem) -> Working:
    require_stable_frame(problem, NAME)
    return symbols_first(problem, NAME, _work)


def _work(sheet: Sheet) -> Working:
    problem, skeleton, response = sheet.problem, skeleton_of(sheet.structure), Response()
    joints = joints_of(problem, skeleton)
    sways = find_sways(problem, skeleton, joints.guided)
    named = dict(zip(sways.modes, sway_names(sheet, len(sways.modes))))
    unknowns = Unknowns(problem, skeleton, named, sways.modes, sways.settlement, ())
    joints_step(sheet, joints, sways, list(named.values()))
    if props := props_of(sheet, sways):
        introduce_props(sheet, props)
    if joints.free:
        sheet.step(f"{NAME}.factors_title")
    ratio = name_ratios(sheet, joints)
    scheme = factors_table(sheet, joints)
    locked = locked_steps(sheet, skeleton, sways.settlement, response)
    loading = _loading(sheet, joints, locked)
    arbitrary = arbitrary_sways(sheet, joints, props, list(loading.values()))
    plan = make_plan(problem, scheme, loading, [sway.case for sway in arbitrary])
    reached = at_given_values(problem, plan.reached)
    moved = _distribution_steps(sheet, joints, unknowns, props, arbitrary, plan) if skeleton.members else {}
    _state_moments(sheet, joints, plan, response)
    state_limits(sheet, ratio, response)
    displacement_steps(sheet, joints, unknowns, locked.loads, response, moved)
    return conclude(sheet, joints, response, reached)


def _loading(sheet: Sheet, joints: Joints, locked: Locked) -> dict[Key, Number]:
    rows = {"loads": locked.loads | locked.overhangs, "movements": locked.movements}
    loading: dict[Key, Number] = {
        (kind, end): evaluate(row[end]) for kind, row in rows.items() for end in joints.columns if end in row
    }
    loading |= {("slide", end): moment for end, moment in slides_step(sheet, joints, locked).items()}
    nodes = (node for node in joints.free + joints.pins if not node.freedom.far)
    return loading | {("couple", node.joint): couple_at(sheet, node.joint) for node in nodes}


def _distribution_steps(
    sheet: Sheet, joints: Joints, unknowns: Unknowns, props: Sequence[Prop], arbitrary: Sequence[Arbitrary], plan: Plan
) -> dict[Name, Number]:
    """Returns the real sways."""
    printer, named = Printer(sheet), list(unknowns.names.values())
    mark = mark_of(0, len(props)) if props else ""
    held = [own.held for own in plan.combined if own.held.table.rows]
    sheet.step(f"{NAME}.held_title" if props else f"{NAME}.table_title")
    if len(held) != 1:
        sheet.say(f"{NAME}.parts", units=[Value(own.unit) for own in held], propped=bool(props))
    for worked in held:
        printer.table(worked, mark=mark)
    if not props:
        return {}
    moments = totals_of(joints, held)
    for end, moment in moments.items() if held else ():
        sheet.keep(f"M0_{end.label}", Name("M", end.label, mark), moment, sheet.unit(units.MOMENT))
    sheet.step(f"{NAME}.holding_title", count=len(props))
    balances = [balance_of(sheet, joints.skeleton, prop, len(props)) for prop in props]
    holding = prop_forces(sheet, balances, 0, moments)
    for force in holding:
        sheet.keep("_".join(filter(None, ("R", force.sub))), force, evaluate(force), sheet.unit(units.FORCE))
    if not any(map(evaluate, holding)):
        sheet.say(f"{NAME}.idle", count=len(props))
        return dict.fromkeys(named, ZERO)
    swayed = sway_steps(printer, joints, unknowns, arbitrary, plan, balances)
    factors = correction_step(sheet, plan, holding, swayed)
    products = (Value(evaluate(factor)) * sway.size for sway, factor in zip(arbitrary, factors))
    moved = show_sways(sheet, unknowns, Text(f"{NAME}.real_sways", count=len(named)), dict(zip(named, products)))
    sum_step(sheet, joints, plan, factors)
    return moved


def _state_moments(sheet: Sheet, joints: Joints, plan: Plan, response: Response) -> None:
    """One table's totals need no repeating."""
    moments = {end: plan.moment(end) for end in joints.skeleton.ends}
    response.moments |= {end: moment * sheet.sense for end, moment in moments.items()}
    if len(plan.reached) > 1:
        show_together(sheet, moments)
