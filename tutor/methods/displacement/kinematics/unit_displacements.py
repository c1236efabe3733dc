"""The displaced shape for a unit value of each freedom, and the end rotations from the chord that it causes."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from tutor.algebra.linear import Linear
from tutor.algebra.number import ONE, ZERO
from tutor.mechanics.sway import Movement
from tutor.methods.displacement.chords import chord_lines, explain_triangles, movements
from tutor.methods.displacement.kinematics.members import Deformations, deformation
from tutor.methods.displacement.kinematics.unit_shapes import State, draw_states
from tutor.methods.displacement.unknowns import Shift, Unknowns, rotation_of
from tutor.model.geometry import Vector
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.collecting import Expression
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

_MOST_DRAWN = 6


def unit_displacements_step(sheet: Sheet, unknowns: Unknowns) -> Deformations:
    skeleton, structure = unknowns.skeleton, sheet.structure
    deformations: dict[End, Expression] = {end: Linear() for end in skeleton.ends}
    states = _states(unknowns)
    if not states:
        return deformations
    for state in states:
        for member in skeleton.members:
            chord = state.movement.chord(member) * sheet.sense
            for end in member.ends:
                if angle := state.turns.get(end, ZERO) - chord:
                    deformations[end] += Linear({state.name: angle}) if state.name else angle

    sheet.step("kinematics.unit_title")
    moving = [state for state in states if state.movement.amounts]
    drawn = [state for state in states if state in (moving + [s for s in states if s not in moving])[:_MOST_DRAWN]]
    labels = {end: deformation(structure, end.label) for end in skeleton.ends if end not in unknowns.pinned}
    sloping = any(member.run.is_sloping and unknowns.chord(member) for member in skeleton.members)
    caption = Text("kinematics.states_figure", names=[state.name for state in drawn], triangles=sloping)
    explain_triangles(sheet, unknowns)
    for state in moving:
        _chords(sheet, unknowns, state)
    sheet.figure(caption, partial(draw_states, sheet.problem, skeleton, drawn, labels))
    turning = [state.name for state in states if state.name and state not in moving]
    sheet.say("kinematics.angles", turning=turning, chords=bool(moving), angle=deformation(structure, "NF"))
    sheet.show(Equation((name, unknowns.writer.write(deformations[end]))) for end, name in labels.items())
    return deformations


def _states(unknowns: Unknowns) -> list[State]:
    """A unit value of each freedom with the others held, and then any movement of the supports."""
    skeleton, still = unknowns.skeleton, Movement(unknowns.skeleton.structure, {})
    states = []
    for freedom, name in unknowns.names.items():
        turns = {end: ONE for end in skeleton.ends_at(freedom.joint) if rotation_of(skeleton, end) == freedom}
        states.append(State(name, freedom, unknowns.modes.get(freedom, still), turns))
    held = (e for e in skeleton.ends if rotation_of(skeleton, e) not in unknowns.names and e not in unknowns.pinned)
    imposed = {end: turn for end in held if (turn := unknowns.rotation(end).constant)}
    return states + [State(None, None, unknowns.settlement, imposed)] * bool(imposed or unknowns.settlement.amounts)


def _chords(sheet: Sheet, unknowns: Unknowns, state: State) -> None:
    movement, writer = state.movement, unknowns.writer
    several = len(unknowns.modes) + bool(unknowns.settlement.amounts) > 1
    sup = f"({state.name.sub if state.name else 0})" * several

    def shift(vector: Vector) -> Shift:
        return Linear({}, vector.x), Linear({}, vector.y)

    found = (
        chord_lines(sheet, replace(names.chord(m.name), sup=sup), m, lambda end: shift(movement.end(end)), writer)
        for m in unknowns.skeleton.members
    )
    turning = [own[1] for own in found if own]
    lines = [line for own in turning for line in own]
    sheet.say(
        "kinematics.translation",
        name=state.name,
        moves=movements(sheet, {joint: shift(movement.joint(joint)) for joint in movement.moving}, writer),
        slips=[(slip.member(sheet.structure), slip.kind) for slip in movement.amounts if slip.far],
        chords=len(turning),
        sloping=any(line.follows for line in lines),
    )
    sheet.show(lines)
