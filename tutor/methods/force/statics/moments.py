"""The bending moment along each member, from the forces that lie behind the section."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from tutor.algebra.number import Number, total
from tutor.mechanics.actions import Action, with_arm, written
from tutor.mechanics.bending import Segment, sagging_side, segments
from tutor.mechanics.response import Response
from tutor.mechanics.statics.forces import Force
from tutor.methods.common.along_members import distance_letter, ramp_term
from tutor.methods.common.brevity import is_short, note_lines
from tutor.methods.common.curved_loads import moment_of_strips
from tutor.methods.common.polynomials import polynomial
from tutor.methods.force.statics.case import Case
from tutor.methods.force.statics.sums import action_of
from tutor.methods.force.tree import Tree, named_from
from tutor.model.structure import End
from tutor.notation.terms import Minus, Name, Term, Value, add_up, evaluate, leaves, signed, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet


def forces_behind(tree: Tree) -> list[Force]:
    return [pull.force for end in tree.origins for pull in tree.pulls_behind(end)]


def actions_behind(case: Case, tree: Tree, end: End) -> list[Action]:
    actions = []
    for pull in tree.pulls_behind(end):
        if (value := case.shown(pull.force)) and not is_short(case.sheet, value):
            actions.append(action_of(case, pull, case.known(pull.force)))
        elif value:
            action = action_of(case, pull, Value(-value if value.looks_negative else value))
            actions.append(replace(action, size=signed(-1 if value.looks_negative else 1, action.size)))
    return actions + case.loads_on(tree.behind(end))


def write_moments(case: Case, tree: Tree, origins: Iterable[End]) -> None:
    """A table shows them all, so only those whose terms must be gathered are written out here."""
    x = distance_letter(case.sheet)
    lines = [pair for end in origins for pair in _member(case, tree, end, x)]
    case.sheet.show(line for line, is_gathered in lines if is_gathered)
    note_lines(case.sheet, (line for line, is_gathered in lines if not is_gathered))


def _place(sheet: Sheet, end: End, segment: Segment, x: Name) -> Text:
    """Names a member, and the part of it if that is not the whole."""
    member = sheet.structure.member[end]
    limits = None if segment.stop - segment.start == member.length else (Value(segment.start), Value(segment.stop))
    return Text("moments.segment", member=member.name, origin=end.near, x=x, limits=limits)


def _member(case: Case, tree: Tree, end: End, x: Name) -> Iterator[tuple[Equation, bool]]:
    member, side, sample = named_from(case.structure.member[end], end), tree.side(end), case.sheet.problem.sample
    origin = case.structure.joints[end.near]
    terms, moments, shears = [], [], []
    for action in actions_behind(case, tree, end):
        size = evaluate(action.size)
        if not action.direction:
            terms.append(signed(side, action.size))
            moments.append(size)
            continue
        arm, growth = (action.point - origin).moment_of(action.direction), -member.along.moment_of(action.direction)
        if arm or growth:
            terms.append(_moment(case.sheet, action.size, arm * side, growth * side, x))
            moments.append(size * arm)
            shears.append(size * growth)
    flip = side * sagging_side(member, sample)
    case.moments[end] = []
    for segment in segments(member, Response({end: total(moments)}, {end: total(shears)}), sample):
        ramps = (replace(ramp, size=ramp.size * flip) for ramp in segment.ramps if ramp.is_load)
        loads = [moment_of_strips(case.sheet, ramp) if ramp.shape else ramp_term(ramp, x) for ramp in ramps]
        curve = tuple(c * flip for c in segment.moment)
        own, formula = replace(segment, moment=curve), add_up(terms + loads)
        is_curved = any(ramp.shape for ramp in segment.ramps)
        is_long = not (is_curved or all(is_short(case.sheet, c) for c in curve))  # It stays the sum that gave it.
        case.moments[end].append(own)
        case.formulas[own] = add_up(map(_multiplied_out, terms + loads)) if is_long else polynomial(curve, x)
        is_expanded = is_curved or any(ramp.start and ramp.power for ramp in segment.ramps)
        line = Equation((case.moment_name, formula, case.formulas[own]), note=_place(case.sheet, end, segment, x))
        yield line, not is_long and (is_expanded or len(terms + loads) > sum(map(bool, curve)))


def _multiplied_out(term: Term) -> Term:
    return term if any(isinstance(leaf, Name) for leaf in leaves(term)) else written(evaluate(term))


def _moment(sheet: Sheet, force: Term, arm: Number, growth: Number, x: Name) -> Term:
    """A force times a lever arm that changes along the member."""
    if not growth:
        return with_arm(force, arm)
    sign = sheet.problem.sample.sign(arm or growth)
    lever = add_up([*([Value(arm * sign)] if arm else []), times(growth * sign, x)])
    if isinstance(force, Minus):
        sign, force = -sign, force.parts[0]
    return signed(sign, lever if lever is x and evaluate(force) == 1 else force * lever)
