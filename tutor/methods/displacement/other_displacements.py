"""The displacements that were not unknowns: of tied joints, pinned ends and overhangs."""

from __future__ import annotations

from dataclasses import replace

from tutor.algebra.number import ONE, Number
from tutor.mechanics.response import Response
from tutor.methods.common.brevity import by_name, is_short, is_simple, note_lines, unprinted
from tutor.methods.common.directions import way_of
from tutor.methods.common.fixed_end import FixedEndMoments, fixed_end_moments
from tutor.methods.common.results import asked_for
from tutor.methods.displacement.end_moments import Values
from tutor.methods.displacement.unknowns import Unknowns, rotation_of
from tutor.model import units
from tutor.model.geometry import Vector
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.terms import Name, Term, Value, add_up, bracketed, evaluate, times
from tutor.solution.blocks import Equation
from tutor.solution.worksheet import Sheet


def remaining_step(
    sheet: Sheet, unknowns: Unknowns, values: Values, fixed: FixedEndMoments, response: Response
) -> None:
    skeleton, structure = unknowns.skeleton, sheet.structure
    translations = {}
    for joint in skeleton.joints:
        shift = unknowns.joint_shift(joint)
        response.joint_shifts[joint] = Vector(*(part.at(values) for part in shift))
        for axis, part in zip("xy", shift):
            if part.coefficients:
                value = part.at(values)
                sides = (
                    unknowns.writer.write(part),
                    *([unknowns.writer.with_values(part, values, ONE)] if is_short(sheet, value) else []),
                    sheet.measure(value, units.LENGTH),
                )
                note = way_of(sheet, value, axis, units.LENGTH)
                translations[f"d{axis}_{joint}"] = Equation((names.shift(joint, axis), *sides), note=note)
        if structure.holds(joint, "rotation"):
            response.joint_rotations[joint] = structure.supports[joint].turns
    for end in skeleton.ends:
        response.shifts[end] = Vector(*(part.at(values) for part in unknowns.shift(end)))
        if end not in unknowns.pinned:
            _turn(sheet, response, end, unknowns.rotation(end).at(values))

    asked = set(asked_for(sheet.problem))
    tips = {name.partition("_")[2] for name in asked if name.startswith(("theta_", "dx_", "dy_"))}
    overhangs = [end for end in reversed(skeleton.overhangs) if end.far in tips or not skeleton.is_tip(end.far)]
    shown = [end for end in overhangs if any(outer.far in tips for outer in (end, *skeleton.beyond(end.far)))]
    asked |= {f"{kind}_{end.near}" for end in shown for kind in ("theta", "dx", "dy")}
    pinned = [end for end in unknowns.pinned if f"theta_{rotation_of(skeleton, end).place}" in asked]
    sheet.step("outcome.displacements_title")
    note_lines(sheet, (line for name, line in translations.items() if name not in asked))
    sheet.show(line for name, line in translations.items() if name in asked)
    if pinned or shown:
        letters = [names.moment("NF"), names.fixed_end_moment("NF"), names.moment("FN"), names.fixed_end_moment("FN")]
        rule = names.chord("NF") + _from_chord(
            Name("L"), Name("EI"), [letters[0], -letters[1]], [letters[2], -letters[3]]
        )
        sheet.explain("outcome.end_rotation")
        sheet.show([Equation((names.rotation("N"), rule), general=True)], essential=False)
    for end in unknowns.pinned:
        with unprinted(sheet, end not in pinned):
            _pinned_end(sheet, unknowns, end, fixed, response)
    for inner in overhangs:
        with unprinted(sheet, inner not in shown):
            _overhang(sheet, inner, response, asked)


def _turn(sheet: Sheet, response: Response, end: End, shown: Number) -> None:
    response.rotations[end] = shown * sheet.sense
    if not sheet.structure.released(end):
        response.joint_rotations[end.near] = response.rotations[end]


def _from_chord(length: Term, rigidity: Term, near: list[Term], far: list[Term]) -> Term:
    """The angle from chord to tangent at the near end, from each end's moment less its fixed-end moment."""
    terms = [2 * bracketed(add_up(near))] * bool(near) + [-bracketed(add_up(far))] * bool(far)
    return length / (6 * rigidity) * bracketed(add_up(terms))


def bend(sheet: Sheet, end: End, fixed: FixedEndMoments, response: Response) -> Term:
    member = sheet.structure.member[end]

    def change(end: End) -> list[Term]:
        moment, held = sheet.end_moment(end, response.moments[end]), evaluate(fixed[end])
        return [_copied(sheet, moment)] * bool(evaluate(moment)) + [-Value(held)] * bool(held)

    return _from_chord(Value(member.length), Value(member.EI), change(end), change(end.other))


def _copied(sheet: Sheet, name: Name) -> Term:
    """Its value, unless that is long."""
    return Value(evaluate(name)) if is_simple(sheet, evaluate(name)) else name


def _pinned_end(sheet: Sheet, unknowns: Unknowns, end: End, fixed: FixedEndMoments, response: Response) -> None:
    if end.near in response.joint_rotations and not sheet.structure.released(end):
        response.rotations[end] = response.joint_rotations[end.near]
        return
    member, lines = sheet.structure.member[end], []
    chord = member.run.right.dot(response.shifts[member.start.other] - response.shifts[member.start])
    chord = chord * sheet.sense / member.run.dot(member.run)
    if chord:
        across = Value(chord * member.length) / member.length
        lines.append(sheet.calculate(names.chord(member.name), across, units.PLAIN)[1])
    formula = add_up([*([Value(chord)] if chord else []), bend(sheet, end, fixed, response)])
    value, line = by_name(sheet, names.rotation(rotation_of(unknowns.skeleton, end).place), formula, units.PLAIN)
    _turn(sheet, response, end, value)
    sheet.show([*lines, replace(line, note=way_of(sheet, value, "rotation", units.PLAIN))])


def _overhang(sheet: Sheet, inner: End, response: Response, asked: set[str]) -> None:
    member = sheet.structure.member[inner]
    fixed = fixed_end_moments(sheet, [member])
    sheet.say("outcome.overhang", member=member.name, inner=inner.near, outer=inner.far)
    root = names.rotation(inner.near).valued(response.joint_rotations[inner.near] * sheet.sense)
    turn, chord_line = by_name(
        sheet, names.chord(member.name), _copied(sheet, root) - bend(sheet, inner, fixed, response), units.PLAIN
    )
    chord = _copied(sheet, names.chord(member.name).valued(turn))
    rotation, line = by_name(
        sheet, names.rotation(inner.far), chord + bend(sheet, inner.other, fixed, response), units.PLAIN
    )
    response.joint_rotations[inner.far] = rotation * sheet.sense
    lines = {f"theta_{inner.far}": replace(line, note=way_of(sheet, rotation, "rotation", units.PLAIN))}
    start, swing = response.joint_shifts[inner.near], (member.axis(inner) * member.length).right * sheet.sense
    moved = []
    for axis, before, arm in (("x", start.x, swing.x), ("y", start.y, swing.y)):
        terms: list[Term] = [names.shift(inner.near, axis).valued(before)] if before else []
        terms += [times(arm, names.chord(member.name).valued(turn))] if arm else []
        value, line = by_name(sheet, names.shift(inner.far, axis), add_up(terms), units.LENGTH)
        moved.append(value)
        if terms:
            lines[f"d{axis}_{inner.far}"] = replace(line, note=way_of(sheet, value, axis, units.LENGTH))
    response.joint_shifts[inner.far] = Vector(*moved)
    sheet.show([chord_line, *(line for name, line in lines.items() if name in asked)])
    note_lines(sheet, (line for name, line in lines.items() if name not in asked))
