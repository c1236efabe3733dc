"""The displaced shape for a unit value of each freedom, and the end rotations from the chord that it causes."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from tutor.algebra.linear import Linear
from tutor.algebra.number import ONE, ZERO, Number
from tutor.mechanics.sway import Freedom, Movement
from tutor.methods.displacement.chords import chord_line, keep_lengths
from tutor.methods.displacement.displaced_shapes import draw_unit_shape
from tutor.methods.displacement.kinematics.members import Deformations, deformation
from tutor.methods.displacement.unknowns import Shift, Unknowns, rotation_of
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.collecting import Expression, collect
from tutor.notation.terms import Value
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet


def unit_displacements_step(sheet: Sheet, unknowns: Unknowns) -> Deformations:
    skeleton, structure = unknowns.skeleton, sheet.structure
    deformations: dict[End, Expression] = {end: Linear() for end in skeleton.ends}
    held = [
        end for end in skeleton.ends if rotation_of(skeleton, end) not in unknowns.names and end not in unknowns.pinned
    ]
    imposed = {end: turn for end in held if (turn := unknowns.rotation(end).constant)}
    if not (unknowns.names or imposed or unknowns.settlement.amounts):
        return deformations
    sheet.step("kinematics.unit_title")
    sheet.explain("kinematics.unit_method", angle=deformation(structure, "NF"), convention=sheet.problem.convention)
    if keep_lengths(sheet, unknowns):
        sheet.explain("chords.formula", convention=sheet.problem.convention)
    for freedom, name in unknowns.names.items():
        movement = unknowns.modes.get(freedom, Movement(structure, {}))
        turns = {end: ONE for end in skeleton.ends_at(freedom.joint) if rotation_of(skeleton, end) == freedom}
        angles = _state(sheet, unknowns, freedom, movement, turns)
        for end, angle in angles.items():
            deformations[end] += Linear({name: angle})
    if imposed or unknowns.settlement.amounts:
        for end, angle in _state(sheet, unknowns, None, unknowns.settlement, imposed).items():
            deformations[end] += angle
    sheet.say("kinematics.superposed")
    sheet.show(
        Equation((deformation(structure, end.label), unknowns.writer.write(expression)))
        for end, expression in deformations.items()
        if end not in unknowns.pinned
    )
    return deformations


def _state(
    sheet: Sheet, unknowns: Unknowns, freedom: Freedom | None, movement: Movement, turns: dict[End, Number]
) -> dict[End, Number]:
    """Works one displaced shape: that of a unit freedom, or with none that of the supports' own movement."""
    structure = sheet.structure
    name = unknowns.names[freedom] if freedom else None

    def shift(end: End) -> Shift:
        vector = movement.end(end)
        return Linear({}, vector.x), Linear({}, vector.y)

    lines, angles, shown = [], {}, {}
    for member in unknowns.skeleton.members:
        if not (movement.amounts or any(end in turns for end in member.ends)):
            continue
        chord = replace(names.chord(member.name), sup=f"({name.sub if name else 0})")
        found = chord_line(sheet, chord, member, shift, unknowns.writer)
        turn = collect(found[0]).constant if found else ZERO
        lines += [found[1]] if found else []
        for end in member.ends:
            if angle := turns.get(end, ZERO) - turn:
                angles[end] = angle
                if end not in unknowns.pinned:
                    shown[end] = deformation(structure, end.label)
                    own = replace(shown[end], sup=chord.sup)
                    working = [Value(turns.get(end, ZERO)) - turn] if turn else []
                    lines.append(Equation((own, *working, Value(angle))))
    sheet.say(
        "kinematics.state",
        name=name,
        freedom=freedom,
        member=freedom and freedom.member(sheet.structure),
        turned=list(dict.fromkeys(end.near for end in turns)),
        moves=[(joint, Value(movement.joint(joint).x), Value(movement.joint(joint).y)) for joint in movement.moving],
        slips=[(slip.member(sheet.structure), slip.kind) for slip in movement.amounts if slip.far],
        bends=bool(shown),
    )
    mark = (freedom, name) if freedom and name else None
    draw = partial(draw_unit_shape, sheet.problem, unknowns.skeleton, movement, turns, unknowns.pinned, shown, mark)
    sheet.figure(Text("kinematics.state_figure", name=name), draw)
    sheet.show(lines)
    return angles
