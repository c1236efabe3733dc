"""Members' stiffnesses, and sharing a number among the members at each joint in proportion to them."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from tutor.algebra.number import Number
from tutor.methods.displacement.iterative.joints import Joints
from tutor.methods.displacement.iterative.multiples import plain_ratio
from tutor.model.structure import End, Member
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, signed
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.worksheet import Sheet

_MOST_LINES = 8


class Share(NamedTuple):
    letter: str
    key: str
    whole: Fraction
    """What the shares at a joint add up to."""
    called: str


def fraction_of(whole: Fraction, ratio: Term) -> Term:
    """With the fraction written as one, since that is how its rule is remembered."""
    if whole == 1:
        return ratio
    return signed(1 if whole > 0 else -1, Value(Number.of(abs(whole.numerator))) / whole.denominator * ratio)


def stiffness_letters(sheet: Sheet, member: Member) -> tuple[Name, Name]:
    return sheet.letter("EI", member.EI, "", member.name), sheet.letter("L", member.length, "", member.name)


def show_stiffnesses(sheet: Sheet, lines: Mapping[Member, Equation]) -> None:
    """If there are many, like members share a line. Each line ends with its substitution and its result."""
    if len(lines) <= _MOST_LINES:
        sheet.show(lines.values())
        return
    alike: dict[tuple[Number, Number, Number], list[Member]] = {}
    for member, line in lines.items():
        alike.setdefault((member.EI, member.length, evaluate(line.sides[-1])), []).append(member)
    for members in alike.values():
        line = lines[members[0]]
        pinned = [lines[member].note for member in members if lines[member].note]
        sheet.say("iterative.members", members=[member.name for member in members], notes=pinned)
        sheet.show([Equation((Name("K", value=evaluate(line.sides[-1])), *line.sides[-2:]))])


def shares_at_joints(
    sheet: Sheet, joints: Joints, stiffnesses: Mapping[End, Name], share: Share
) -> dict[End, Fraction]:
    """Line by line, or as a table if there are many, or if the lines would be fractions of fractions."""
    factors, lines, rules = {}, [], []
    rows: list[list[Cell]] = []
    for node in joints.free:
        ends = [end for end in joints.columns if end in node.ends]
        together = add_up(stiffnesses[end] for end in ends)
        rules.append(len(rows))
        for end in ends:
            name = Name(share.letter, end.label)
            value, line = sheet.calculate(name, fraction_of(share.whole, stiffnesses[end] / together), None)
            factors[end] = plain_ratio(sheet.problem, value, share.called)
            sheet.keep(f"{share.key}_{end.label}", name, value)
            lines.append(line)
            joint, summed = (node.joint, Value(evaluate(together))) if end == ends[0] else ("", "")
            rows.append([joint, end.label, Value(evaluate(stiffnesses[end])), summed, Value(value)])
    in_symbols = any(evaluate(K).symbols - sheet.problem.common_rigidity.symbols for K in stiffnesses.values())
    if len(lines) <= _MOST_LINES and not in_symbols:
        sheet.show(lines)
    else:
        head = [Text("iterative.heading", subject=subject) for subject in ("joint", "end")]
        sheet.table([*head, Name("K"), Name("ΣK"), Name(share.letter)], rows, rules=rules[1:])
    return factors
