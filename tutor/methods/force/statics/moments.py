"""The bending moment along each member, from the forces that lie behind the section."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from tutor.algebra.number import Number, total
from tutor.mechanics.actions import Action, with_arm
from tutor.mechanics.bending import Segment, sagging_side, segments
from tutor.mechanics.response import Response
from tutor.mechanics.statics.forces import Force
from tutor.methods.common.along_members import distance_letter, ramp_term
from tutor.methods.common.polynomials import polynomial
from tutor.methods.force.statics.balances import action_of
from tutor.methods.force.statics.case import Case
from tutor.methods.force.tree import Tree, named_from
from tutor.model.structure import End
from tutor.notation.terms import Minus, Name, Term, Value, add_up, evaluate, signed, times
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.worksheet import Sheet


def origins_table(sheet: Sheet, tree: Tree) -> None:
    x, structure = distance_letter(sheet), sheet.structure
    sheet.say("moments.origins", x=x, beam=structure.is_beam)

    def face(end: End) -> Text:
        way = structure.member[end].axis(end).right * tree.side(end)
        return Text("moments.face", face="below" if way.y else "right" if sheet.problem.sample(way.x) > 0 else "left")

    columns = 3 if structure.is_beam else 4
    rows: list[list[Cell]] = [
        [member.name, end.near, Value(member.length), face(end)] for member, end in zip(structure.members, tree.origins)
    ]
    sheet.table((Text("moments.heading", column=i, x=x) for i in range(columns)), (row[:columns] for row in rows))


def forces_behind(tree: Tree) -> list[Force]:
    return [pull.force for end in tree.origins for pull in tree.pulls_behind(end)]


def actions_behind(case: Case, tree: Tree, end: End) -> list[Action]:
    actions = []
    for pull in tree.pulls_behind(end):
        if value := case.shown(pull.force):
            action = action_of(case, pull, Value(-value if value.looks_negative else value))
            actions.append(replace(action, size=signed(-1 if value.looks_negative else 1, action.size)))
    return actions + case.loads_on(tree.behind(end))


def write_moments(case: Case, tree: Tree, origins: Iterable[End]) -> None:
    x, lines, idle = distance_letter(case.sheet), [], []
    for end in origins:
        own = list(_member(case, tree, end, x))
        lines += own
        idle += [] if own else [case.sheet.structure.member[end].name]
    if lines:
        case.sheet.say("moments.intro", name=case.moment_name, x=x)
    case.sheet.show(lines)
    if idle:
        case.sheet.say("moments.none", name=case.moment_name, members=idle, every=not lines)


def stretch_of(sheet: Sheet, end: End, segment: Segment, x: Name) -> Text:
    """Names a member, and the part of it if that is not the whole."""
    member = sheet.structure.member[end]
    span = Text("diagrams.range", start=Value(segment.start), stop=Value(segment.stop), x=x)
    return Text(
        "moments.place", member=member.name, span=None if segment.stop - segment.start == member.length else span
    )


def _member(case: Case, tree: Tree, end: End, x: Name) -> Iterator[Equation]:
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
        loads = [ramp_term(replace(ramp, size=ramp.size * flip), x) for ramp in segment.ramps if ramp.is_load]
        curve = tuple(c * flip for c in segment.moment)
        case.moments[end].append(replace(segment, moment=curve))
        if terms or any(ramp.is_load for ramp in segment.ramps):
            sides = case.moment_name, add_up(terms + loads), polynomial(curve, x)
            yield Equation(sides, note=stretch_of(case.sheet, end, segment, x))
        elif member.loads:
            yield Equation((case.moment_name, polynomial(curve, x)), note=stretch_of(case.sheet, end, segment, x))


def _moment(sheet: Sheet, force: Term, arm: Number, growth: Number, x: Name) -> Term:
    """A force times a lever arm that changes along the member."""
    if not growth:
        return with_arm(force, arm)
    sign = sheet.problem.sample.sign(arm or growth)
    lever = add_up([*([Value(arm * sign)] if arm else []), times(growth * sign, x)])
    if isinstance(force, Minus):
        sign, force = -sign, force.parts[0]
    return signed(sign, lever if lever is x and evaluate(force) == 1 else force * lever)
