"""Members' stiffnesses, and sharing a number among the members at each joint in proportion to them."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from itertools import compress
from typing import NamedTuple

from tutor.algebra import forms
from tutor.algebra.number import Number, total
from tutor.mechanics.sway import Movement
from tutor.methods.common.brevity import note_lines
from tutor.methods.common.worked_table import WorkedTable
from tutor.methods.displacement.iterative.joints import Joints, Node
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

_MOST_ROWS = 14
_LONGEST_UNNAMED = 2
"""In terms."""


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


def _name_denominators(sheet: Sheet, sums: Mapping[Node, Number]) -> None:
    """A long one would be written out in nearly every line."""
    long: dict[Number, Node] = {}
    for node, summed in sums.items():
        if (own := forms.primitive(summed)).size > _LONGEST_UNNAMED and summed.symbols and not forms.has_surds(own):
            long.setdefault(own, node)
    subs = [node.place * (len(long) > 1) for node in long.values()]
    letter = sheet.free_letter(unnamed(sheet, "DGN"), subs)
    if lines := [sheet.let(Name(letter, sub), own) for own, sub in zip(long, subs) if not sheet.named(own)]:
        sheet.say_let("common.let", lines)


def shares_table(
    sheet: Sheet, joints: Joints, stiffnesses: Mapping[End, Name], lines: Mapping[End, Equation], share: Share
) -> dict[End, Number]:
    """Each end's stiffness, from its line, and its share. Among many joints, those that are alike are listed once."""
    member_of = sheet.structure.member
    # The figure of the problem has a rigidity or a length that all the members share.
    varying = [len({getattr(member_of[end], what) for end in stiffnesses}) > 1 for what in ("EI", "length")]
    given = compress([heading("rigidity"), length_heading(sheet, Name("L"))], varying)
    table = WorkedTable(sheet, [heading("joint"), heading("end"), *given, Name("K"), Name("ΣK"), Name(share.letter)])
    sums = {node: total(evaluate(stiffnesses[end]) for end in node.ends) for node in joints.free}
    _name_denominators(sheet, sums)
    factors: dict[End, Number] = {}
    alike: dict[object, list[str]] = {}
    for node in joints.free:
        ends = [end for end in joints.columns if end in node.ends]
        kind = tuple((member_of[e].axis(e), member_of[e].length, evaluate(stiffnesses[e])) for e in ends)
        alike.setdefault(kind if len(stiffnesses) > _MOST_ROWS else node, []).append(node.joint)
        is_listed = alike.get(kind, [node.joint]) == [node.joint]
        table.rule()
        for end in ends:
            name, member = Name(share.letter, end.label), member_of[end]
            formula = fraction_of(share.whole, stiffnesses[end] / add_up(stiffnesses[own] for own in ends))
            value, line = sheet.calculate(name, formula, None)
            factors[end] = forms.decimalised(value)
            sheet.keep(f"{share.key}_{end.label}", name, value)
            if not is_listed:
                note_lines(sheet, [lines[end], line])
                continue
            joint, summed = (node.joint, Value(sums[node])) if end == ends[0] else ("", "")
            cells = [*compress([member.EI, member.length], varying), evaluate(stiffnesses[end])]
            table.row(joint, end.label, *cells, summed, factor_cell(sheet, factors[end]), unseen=[lines[end], line])
    table.close()
    if groups := [own for own in alike.values() if own[1:]]:
        sheet.say("iterative.alike", groups=groups)
    return factors


def factor_cell(sheet: Sheet, factor: Number) -> Term:
    """Among symbols it is a fraction, even if it is 3/5."""
    return Value(factor, exact=sheet.problem.is_symbolic and not factor.approximate and not is_awkward(factor))
