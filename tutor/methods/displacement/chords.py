"""How the joints' translations are tied together, and the chord rotations that they cause."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace

from tutor.algebra import forms
from tutor.algebra.number import ONE, ZERO, Number
from tutor.mechanics.actions import written
from tutor.methods.common.brevity import is_fraction
from tutor.methods.displacement.unknowns import Shift, Unknowns
from tutor.model.structure import End, Member
from tutor.notation import names
from tutor.notation.collecting import Expression, Writer, collect
from tutor.notation.terms import Minus, Name, Term, Value, add_up, scaled, signed, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet


def explain_triangles(sheet: Sheet, unknowns: Unknowns) -> bool:
    """Says how a sloping member ties the movements of its ends. Returns whether any such member turns."""
    sloping = [member for member in unknowns.skeleton.members if member.run.is_sloping and unknowns.chord(member)]
    if not sloping:
        return False
    joints = [joint for member in sloping for joint in member.start if any(unknowns.joint_shift(joint))]
    # Where two sloping members meet, neither triangle alone says how the joint moves.
    lines = [_tie(sheet, unknowns, member) for member in sloping] if len(set(joints)) < len(joints) else []
    sheet.explain("chords.triangle", ties=any(lines))
    sheet.show(filter(None, lines), essential=False)
    return True


def _tie(sheet: Sheet, unknowns: Unknowns, member: Member) -> Equation | None:
    if any(sheet.structure.released(end, kind) for end in member.ends for kind in ("axial", "shear")):
        return None
    any_sway = dict.fromkeys(unknowns.names.values(), ONE)  # Tests the line where a method never finds the movements.

    def relative(index: int) -> tuple[int, Term]:
        """With its sign apart, where only one end moves."""
        shifts = ((j, unknowns.joint_shift(j)[index]) for j in reversed(member.start))
        far, near = (names.shift(j, "xy"[index]).valued(d.at(any_sway)) if d else None for j, d in shifts)
        return (1, far - near) if far and near else (-1, near) if near else (1, far or Value(ZERO))

    run, rise = (length * sheet.problem.sample.sign(length) for length in (member.run.x, member.run.y))
    slope = sheet.problem.sample.sign(member.run.x * member.run.y)
    (up, rising), (along, running) = relative(1), relative(0)
    sides = rising, signed(-slope * up * along, Value(run) / rise * running)
    return Equation(sides, note=Text("common.plain", text=member.name))


def movements(sheet: Sheet, shifts: Mapping[str, Shift], writer: Writer) -> list[Text]:
    """How the joints move, with those that move alike together."""
    alike: list[tuple[Shift, list[str]]] = []
    for joint, shift in shifts.items():
        group = next((joints for own, joints in alike if own == shift), None)
        if group is not None:
            group.append(joint)
        elif any(shift):
            alike.append((shift, [joint]))

    def part(amount: Expression, axis: str) -> tuple[Term, Text]:
        values = [*amount.coefficients.values(), *filter(None, [amount.constant])]
        positive = any(sheet.problem.sample.sign(value) > 0 for value in values)
        return write_movement(sheet, amount if positive else -amount, writer), Text(
            "common.direction", kind=axis, positive=positive
        )

    return [
        Text("chords.moves", joints=joints, parts=[part(amount, axis) for amount, axis in zip(shift, "xy") if amount])
        for shift, joints in alike
    ]


def chord_lines(
    sheet: Sheet, name: Name, member: Member, shift: Callable[[End], Shift], writer: Writer
) -> tuple[Term, list[Equation]] | None:
    """A chord rotation as later lines will write it, and the lines that find it. None if the chord does not turn."""
    (x0, y0), (x1, y1) = map(shift, member.ends)
    right, run, sense = member.along.right, member.run, sheet.sense
    across = ((x1 - x0) * right.x + (y1 - y0) * right.y) * sense
    if not across:
        return None
    if not run.is_sloping:
        formula = _over(write_movement(sheet, across, writer), Value(member.length))
        value = collect(formula)
        if value.coefficients and not any(map(forms.angles, value.coefficients.values())):
            return formula, [Equation((name, formula))]
        return write_movement(sheet, value, writer), [
            Equation((name, *[formula] * (not value.coefficients), write_movement(sheet, value, writer)))
        ]
    # The hypotenuse of the displacement triangle, from whichever of its other sides is the simpler.
    sides = [((x1 - x0) * sense, run.y), ((y0 - y1) * sense, run.x)]
    side, base = min(
        sides, key=lambda pair: any(c * c != 1 for c in (*pair[0].coefficients.values(), pair[0].constant) if c)
    )
    sign = sheet.problem.sample.sign(base)
    moved, ratio = write_movement(sheet, side * sign, writer), Value(member.length) / (base * sign)
    hypotenuse = -(ratio * moved.parts[0]) if isinstance(moved, Minus) else ratio * moved
    delta, turn = replace(name, letter="δ"), write_movement(sheet, across * member.length.inverse(), writer)
    return turn, [
        Equation((delta, hypotenuse, write_movement(sheet, across, writer))),
        Equation((name, delta / member.length, turn), follows=True),
    ]


def _over(above: Term, below: Term) -> Term:
    return -(above.parts[0] / below) if isinstance(above, Minus) else above / below


def _multiple(sheet: Sheet, c: Number, unknown: Name) -> Term:
    """As in Δ/h. An unknown goes before a cosine, which would otherwise seem to take it in."""
    sign = -1 if c.looks_negative else 1
    if c.symbols and not is_fraction(sheet, below := c.inverse() * sign):
        return signed(sign, unknown / below)
    return scaled(unknown, c) if forms.angles(c) else times(c, unknown)


def write_movement(sheet: Sheet, expression: Expression, writer: Writer) -> Term:
    """With a positive term first, as in Δ2 - Δ1."""
    terms = [_multiple(sheet, c, unknown) for unknown, c in writer.ordered(expression)]
    terms += [written(expression.constant)] if expression.constant else []
    return add_up(sorted(terms, key=lambda term: isinstance(term, Minus)))
