"""Members' stiffnesses, and sharing a number among the members at each joint in proportion to them."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from itertools import compress
from typing import NamedTuple

from tutor.algebra import forms
from tutor.algebra.number import Number
from tutor.mechanics.sway import Movement
from tutor.methods.common.worked_table import WorkedTable
from tutor.methods.displacement.iterative.joints import Joints
from tutor.methods.displacement.iterative.tables import heading
from tutor.methods.displacement.stiffnesses import name_stiffnesses
from tutor.methods.displacement.unknowns import Unknowns
from tutor.model import units
from tutor.model.structure import End, Member
from tutor.notation import names
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, signed
from tutor.solution.blocks import Equation, Text
from tutor.solution.decimals import is_awkward
from tutor.solution.worksheet import Sheet


class Share(NamedTuple):
    letter: str
    key: str
    whole: Fraction
    """What the shares at a joint add up to."""


def fraction_of(whole: Fraction, ratio: Term) -> Term:
    """With the fraction written as one, since that is how its rule is remembered."""
    if whole == 1:
        return ratio
    return signed(1 if whole > 0 else -1, Value(Number.of(abs(whole.numerator))) / whole.denominator * ratio)


def stiffness_letters(sheet: Sheet, member: Member) -> tuple[Name, Name]:
    return sheet.letter("EI", member.EI, "", member.name), sheet.letter("L", member.length, "", member.name)


def name_ratios(sheet: Sheet, joints: Joints) -> Name | None:
    """Names the stiffnesses that are in symbols. Returns their ratio, if there are two kinds."""
    if not joints.free:
        return None
    rotations = {node.freedom: names.rotation(node.place) for node in joints.free}
    unknowns = Unknowns(sheet.problem, joints.skeleton, rotations, {}, Movement(sheet.structure, {}), ())
    return name_stiffnesses(sheet, unknowns, "SJ").ratio  # K is an end's stiffness.


def unnamed(sheet: Sheet, letters: str) -> str:
    """Those that the working has not made abbreviations of."""
    return "".join(letter for letter in letters if all(own.name.letter != letter for own in sheet.style.names))


def length_heading(sheet: Sheet, name: Name) -> Text:
    in_symbols = any(member.length.symbols for member in sheet.structure.members)
    return Text("iterative.measured", name=name, unit=None if in_symbols else sheet.unit(units.LENGTH))


def shares_table(
    sheet: Sheet, joints: Joints, stiffnesses: Mapping[End, Name], lines: Mapping[End, Equation], share: Share
) -> dict[End, Number]:
    """Each end's stiffness, from its line, and its share."""
    members = [sheet.structure.member[end] for end in stiffnesses]
    # The figure of the problem has a rigidity or a length that all the members share.
    varying = [len(set(own)) > 1 for own in ([m.EI for m in members], [m.length for m in members])]
    head = [
        heading("joint"),
        heading("end"),
        *compress([heading("rigidity"), length_heading(sheet, Name("L"))], varying),
    ]
    table = WorkedTable(sheet, [*head, Name("K"), Name("ΣK"), Name(share.letter)])
    factors = {}
    for node in joints.free:
        ends = [end for end in joints.columns if end in node.ends]
        together = add_up(stiffnesses[end] for end in ends)
        table.rule()
        for end in ends:
            name, member = Name(share.letter, end.label), sheet.structure.member[end]
            value, line = sheet.calculate(name, fraction_of(share.whole, stiffnesses[end] / together), None)
            factors[end] = forms.decimalised(value)
            sheet.keep(f"{share.key}_{end.label}", name, value)
            joint, summed = (node.joint, Value(evaluate(together))) if end == ends[0] else ("", "")
            stiffness = Value(evaluate(stiffnesses[end]))
            given = compress([member.EI, member.length], varying)
            shown = Value(factors[end], exact=sheet.problem.is_symbolic and not is_awkward(value))
            table.row(joint, end.label, *given, stiffness, summed, shown, unseen=[lines[end], line])
    table.close()
    return factors
