"""One equation of moments for each unknown rotation, and one of shears for each sway."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

from tutor.algebra.forms import is_one_term
from tutor.algebra.number import ONE, ZERO, Number
from tutor.figures.drawing import Drawing, in_rows
from tutor.figures.free_bodies import draw_cut, draw_joints
from tutor.mechanics.free_bodies import FreeBody, free_body
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.response import Response
from tutor.mechanics.sway import Freedom, Movement
from tutor.methods.common.equations import Numbered, gather
from tutor.methods.common.shears import end_shear
from tutor.methods.displacement.balance import by_forces, by_moments, by_virtual_work, pole_name, virtual_work
from tutor.methods.displacement.members import in_unknowns
from tutor.methods.displacement.unknowns import Unknowns
from tutor.model.problem import Problem
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.numerals import Style
from tutor.notation.terms import Name, Term, Value, add_up, map_leaves, substituted
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

TITLE = "slope-deflection.equilibrium_title"
_MOST_JOINTS_DRAWN, _MOST_BODIES_DRAWN = 4, 2


def equilibrium_step(
    sheet: Sheet, unknowns: Unknowns, sways: Sequence[Movement], moments: Mapping[End, Numbered], response: Response
) -> list[Numbered]:
    if not unknowns.names:
        return []
    skeleton, structure = unknowns.skeleton, sheet.structure
    turning = [freedom for freedom in unknowns.names if freedom.kind == "theta"]
    bodies = [_body(skeleton, movement) for movement in sways]
    joints = [f.joint for f in turning if not f.far]
    joints = [joint for joint in joints if len(structure.rigid_ends(joint)) > 1 or structure.couple_at(joint)]
    drawn = [(body, pole_name(sheet, body)) for body in bodies if body][:_MOST_BODIES_DRAWN]
    sheet.step(TITLE)
    if joints or drawn:
        joints = joints[:_MOST_JOINTS_DRAWN]
        poles = [pole for _, pole in drawn if pole]
        caption = Text("slope-deflection.free_bodies", joints=joints, bodies=len(drawn), poles=poles)
        sheet.figure(caption, partial(_draw, sheet.problem, skeleton, joints, drawn), essential=False)
    equations = []
    if turning:
        tags = [tag for tag, _ in moments.values()]
        sheet.explain("slope-deflection.balance", hinges=any(freedom.far for freedom in turning))
        sheet.explain("slope-deflection.using", first=min(tags), last=max(tags))
        worked = [_joint(sheet, unknowns, freedom, moments, response) for freedom in turning]
        sheet.show(line for _, lines in worked for line in lines)
        equations += [equation for equation, _ in worked]
    for index, (movement, body) in enumerate(zip(sways, bodies)):
        equations.append(_sway(sheet, unknowns, movement, body, moments, index))
    return equations


def _body(skeleton: Skeleton, movement: Movement) -> FreeBody | None:
    """None where virtual work is shorter, as it is if the point to take moments about has a long formula."""
    body = free_body(skeleton, movement)
    pole = body.pole if body else None
    return None if pole is not None and not (is_one_term(pole.x or ONE) and is_one_term(pole.y or ONE)) else body


def _draw(
    problem: Problem, skeleton: Skeleton, joints: list[str], bodies: list[tuple[FreeBody, str | None]], style: Style
) -> list[Drawing]:
    cuts = [drawing for body, pole in bodies for drawing in draw_cut(problem, skeleton, body, pole, style)]
    return in_rows([*draw_joints(problem, joints, style), *cuts], 26)


def _joint(
    sheet: Sheet, unknowns: Unknowns, freedom: Freedom, moments: Mapping[End, Numbered], response: Response
) -> tuple[Numbered, list[Equation]]:
    structure = sheet.structure
    ends = [End(freedom.joint, freedom.far)] if freedom.far else structure.rigid_ends(freedom.joint)
    couple = Value(ZERO if freedom.far else structure.couple_at(freedom.joint) * sheet.sense)
    left = add_up(names.moment(e.label) if e in moments else sheet.end_moment(e, response.moments[e]) for e in ends)
    lines = [Equation((left, couple))]
    if any(end not in moments for end in ends):
        lines.append(Equation((substituted(left), couple), follows=True))
    place = Text("slope-deflection.place", joint=freedom.joint, hinge=bool(freedom.far))
    equation, line = gather(sheet, left, couple, in_unknowns(moments), unknowns.writer, place)
    return equation, [*lines, line]


def _sway(
    sheet: Sheet,
    unknowns: Unknowns,
    movement: Movement,
    body: FreeBody | None,
    moments: Mapping[End, Numbered],
    index: int,
) -> Numbered:
    skeleton, structure = unknowns.skeleton, sheet.structure
    shears: dict[Term, Term] = {}
    own = [unknowns.names[f] for f, mode in unknowns.modes.items() if mode.amounts == movement.amounts]
    if body is None and len(unknowns.modes) == 1:
        ((freedom, movement),) = unknowns.modes.items()
        own = [unknowns.names[freedom]]
    if body is None and own:
        sheet.say("slope-deflection.virtual_sway", name=own[0])
        sides = virtual_work(sheet, skeleton, movement)
    elif body is None:
        sides = by_virtual_work(sheet, skeleton, movement)
    else:
        cuts = [(structure.member[end].name, end.near) for end in body.cuts]
        opening = Text("slope-deflection.cut", cuts=cuts, first=not index, several=len(unknowns.modes) > 1)
        if body.pole is None:
            sides = by_forces(sheet, skeleton, body, opening=opening)
        else:
            sides = by_moments(sheet, skeleton, body, body.pole, pole_name(sheet, body), opening=opening)
        for end in body.cuts:
            member = structure.member[end]
            both = add_up(names.moment(own.label) for own in member.ends)
            shears[names.shear(end.label)] = end_shear(member, end, both, sheet.sense)
    left, right = map(add_up, sides)
    lines = [Equation((left, right))]
    if shears:
        left = map_leaves(left, lambda leaf: shears.get(leaf, leaf) if isinstance(leaf, Name) else leaf)
        lines.append(Equation((left, right), follows=True))
    factor = ONE if (body.pole is not None if body else own) else _height(unknowns, movement)
    note = Text("slope-deflection.times", factor=Value(factor)) if factor != 1 else None
    equation, line = gather(sheet, left, right, in_unknowns(moments), unknowns.writer, note, factor)
    sheet.show([*lines, line])
    return equation


def _height(unknowns: Unknowns, movement: Movement) -> Number:
    """Where a chord rotation is the unknown, the length that makes the equation one of moments like the others."""
    if not any(name.letter == "ψ" for name in unknowns.names.values()):
        return ONE
    members = sorted(unknowns.skeleton.members, key=lambda member: bool(member.run.x))
    length = next((turn.inverse() for member in members if (turn := movement.chord(member))), ONE)
    return length * (unknowns.problem.sample.sign(length) or 1)
