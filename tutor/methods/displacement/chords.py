"""How the joints' translations are tied together, and the chord rotations that they cause."""

from __future__ import annotations

from collections.abc import Callable

from tutor.algebra.number import ONE, ZERO
from tutor.mechanics.actions import written
from tutor.methods.displacement.unknowns import Shift, Unknowns
from tutor.model.structure import End, Member
from tutor.notation import names
from tutor.notation.collecting import Expression, Writer, collect
from tutor.notation.terms import Minus, Name, Term, Value, add_up, signed, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet


def keep_lengths(sheet: Sheet, unknowns: Unknowns) -> bool:
    """Shows the condition that each moving, sloping member puts on its joints. Returns whether there is any."""
    lines = []
    any_sway = dict.fromkeys(unknowns.names.values(), ONE)  # Tests the lines where a method never finds the movements.
    for member in unknowns.skeleton.members:
        slides = any(sheet.structure.released(end, "axial") for end in member.ends)
        if not member.run.is_sloping or slides:
            continue
        terms = []
        for index, (axis, run) in enumerate((("x", member.run.x), ("y", member.run.y))):
            ends = zip(reversed(member.start), (1, -1))
            shifts = ((sign, names.shift(j, axis), unknowns.joint_shift(j)[index]) for j, sign in ends)
            moving = [signed(sign, name.valued(shift.at(any_sway))) for sign, name, shift in shifts if shift]
            terms += [times(run, add_up(moving))] if moving else []
        if terms:
            lines.append(Equation((add_up(terms), Value(ZERO)), note=Text("common.plain", text=member.name)))
    if lines:
        sheet.explain("chords.lengths")
        sheet.show(lines, essential=False)
    return bool(lines)


def chord_line(
    sheet: Sheet, name: Name, member: Member, shift: Callable[[End], Shift], writer: Writer
) -> tuple[Term, Equation] | None:
    """A chord rotation as later lines will write it, and the line that finds it. None if the chord does not turn."""
    (x0, y0), (x1, y1) = map(shift, member.ends)
    run, sense = member.run, sheet.sense
    if run.is_sloping:
        products = [times(c * sense, _written(d, writer)) for c, d in ((run.y, x1 - x0), (-run.x, y1 - y0)) if d]
        formula = add_up(products) / run.dot(run)
    else:
        right = member.along.right
        across = _written(((x1 - x0) * right.x + (y1 - y0) * right.y) * sense, writer)
        formula = -(across.parts[0] / member.length) if isinstance(across, Minus) else across / member.length
    value = collect(formula)
    if not value:
        return None
    if value.coefficients and not run.is_sloping:
        return formula, Equation((name, formula))
    return _written(value, writer), Equation((name, formula, _written(value, writer)))


def _written(expression: Expression, writer: Writer) -> Term:
    """With a positive term first, as in Δ2 - Δ1."""
    terms = [times(c, unknown) for unknown, c in writer.ordered(expression)]
    terms += [written(expression.constant)] if expression.constant else []
    return add_up(sorted(terms, key=lambda term: isinstance(term, Minus)))
