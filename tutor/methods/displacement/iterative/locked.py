"""The moments with every joint locked: from loads, overhangs and movements of the supports."""

from __future__ import annotations

from dataclasses import dataclass, replace

from tutor.algebra.number import ZERO, Number, total
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.response import Response
from tutor.mechanics.sway import Movement
from tutor.methods.common.fixed_end import FixedEndMoments, fixed_end_step
from tutor.methods.common.overhangs import solve_overhangs
from tutor.methods.displacement.sways import chord_rotations
from tutor.methods.displacement.unknowns import Unknowns
from tutor.model import units
from tutor.model.structure import End, Member
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, signed
from tutor.solution.blocks import Equation
from tutor.solution.worksheet import Sheet


@dataclass(frozen=True)
class Locked:
    """Each name carries its value, in the convention shown."""

    loads: FixedEndMoments
    movements: dict[End, Name]
    overhangs: dict[End, Name]

    def parts(self, end: End) -> list[Name]:
        named = (own[end] for own in (self.loads, self.movements, self.overhangs) if end in own)
        return [name for name in named if name.value]

    def at(self, end: End) -> Number:
        return total(map(evaluate, self.parts(end)))


def locked_steps(sheet: Sheet, skeleton: Skeleton, settlement: Movement, response: Response) -> Locked:
    solve_overhangs(sheet, skeleton, response)
    loads = fixed_end_step(sheet, skeleton.members) if skeleton.members else {}
    overhangs = {end: sheet.end_moment(end, response.moments[end]) for end in skeleton.overhangs}
    return Locked(loads, _movements_step(sheet, skeleton, settlement), overhangs)


def bending_by(factor: int, member: Member, angle: Term) -> Term:
    """Such as -6EI/L times a chord's rotation."""
    return signed(factor, abs(factor) * Value(member.EI) / member.length * angle)


def _movements_step(sheet: Sheet, skeleton: Skeleton, settlement: Movement) -> dict[End, Name]:
    structure = sheet.structure
    turns = {
        end: structure.supports[end.near].turns * sheet.sense
        for end in skeleton.ends
        if structure.holds(end.near, "rotation") and not structure.released(end)
    }
    turned = any(turns.values())
    settled = any(map(settlement.chord, skeleton.members))
    if not (turned or settled):
        return {}
    whole, sheet.scope = sheet.scope, replace(sheet.scope, values={})  # The joints do not end where they are here.
    sheet.step("iterative.movements_title", turned=turned)
    chords = chord_rotations(sheet, Unknowns(sheet.problem, skeleton, {}, {}, settlement, ()), None)
    sheet.explain("iterative.movements", turned=turned, settled=settled, convention=sheet.problem.convention)
    moments: dict[End, Name] = {}
    lines: list[Equation] = []
    for member in skeleton.members:
        alike = not any(turns.get(end) for end in member.ends)
        for end in member.ends:
            angles = {4: turns.get(end), 2: turns.get(end.other), -6: evaluate(chords.get(member, Value(ZERO)))}
            if not any(angles.values()):
                continue
            formula = add_up(bending_by(factor, member, Value(angle)) for factor, angle in angles.items() if angle)
            moments[end] = Name("M", end.label, "S", value=evaluate(formula))
            sheet.keep(f"MS_{end.label}", moments[end], evaluate(formula), sheet.unit(units.MOMENT))
            found = [moments[end]]
            if alike and end != member.start:
                found.insert(0, moments[member.start])
                lines.pop()
            lines.append(Equation((*found, formula, sheet.measure(evaluate(formula), units.MOMENT))))
    sheet.show(lines)
    sheet.scope = whole
    return moments


def couple_at(sheet: Sheet, joint: str) -> Number:
    return sheet.structure.couple_at(joint) * sheet.sense
