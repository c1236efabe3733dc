"""Fixed-end moments, as formula, substitution and result."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from tutor.algebra.number import ZERO, Number
from tutor.mechanics.fixed_end import Case, Letters, case_of
from tutor.mechanics.parts import Part, parts_of
from tutor.model import units
from tutor.model.structure import End, Member
from tutor.notation import names
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, leaves, signed
from tutor.solution.blocks import Text
from tutor.solution.worksheet import Sheet

FixedEndMoments = dict[End, Name]
"""Each carries its value, in the convention shown."""


def fixed_end_step(sheet: Sheet, members: Sequence[Member]) -> FixedEndMoments:
    sheet.step("fixed_end.title")
    bare = [member.name for member in members if not bending_loads(member)]
    sheet.say("fixed_end.method", bare=bare, none=len(bare) == len(members), convention=sheet.problem.convention)
    return {end: moment for member in members for end, moment in fixed_end_moments(sheet, member).items()}


def bending_loads(member: Member) -> list[tuple[Part, Number]]:
    """The loads that bend a member, each with its size to the member's right hand, or clockwise."""
    sizes = ((p, p.size if p.kind == "couple" else p.component(member.along.right)) for p in parts_of(member))
    return [(part, size) for part, size in sizes if size]


def fixed_end_moments(sheet: Sheet, member: Member, kept_as: str = "FEM") -> FixedEndMoments:
    loads = bending_loads(member)
    moments = {end: names.fixed_end_moment(end.label).valued(ZERO) for end in member.ends}
    if not loads:
        return moments
    cases = [case_of(part, member.length) for part, _ in loads]
    uses = Counter(letter for case in cases for letter in _letters_of(case))
    length = sheet.letter("L", member.length, "", member.name)
    terms: dict[End, list[Term]] = {end: [] for end in member.ends}
    legends = []
    for index, (case, (part, size)) in enumerate(zip(cases, loads), 1):
        sign = sheet.problem.sample.sign(size) or 1
        repeated = any(uses[letter] > 1 for letter in _letters_of(case))
        values = {case.letter: size * sign, "a": part.centroid, "b": member.length - part.centroid, "c": part.extent}
        letters = {
            letter: sheet.letter(letter, value, str(index) if repeated else "0" if letter == "M" else "", member.name)
            for letter, value in values.items()
        }
        load, a, b, c = letters.values()
        for end, (own_sign, formula) in zip(member.ends, case.moments(Letters(load, length, a, b, c))):
            terms[end].append(signed(own_sign * sign * sheet.sense, formula))
        dimension = units.INTENSITY if part.is_distributed else units.MOMENT if part.kind == "couple" else units.FORCE
        shown = {
            k: _stated(sheet, letters[k], dimension if k == case.letter else units.LENGTH) for k in _letters_of(case)
        }
        legends.append(
            Text(
                "fixed_end.load",
                case=case.name,
                load=shown.pop(case.letter),
                lengths=shown,
                first=member.start.near,
                second=member.start.far,
                clockwise=sign > 0,
                resolved=size * sign != part.size and part.kind != "couple",
            )
        )
    sheet.say("fixed_end.member", member=member.name, length=_stated(sheet, length, units.LENGTH), loads=legends)
    lines = []
    for end, parts in terms.items():
        each = [add_up(Value(evaluate(part)) for part in parts)] if len(parts) > 1 else []
        value, line = sheet.calculate(names.fixed_end_moment(end.label), add_up(parts), units.MOMENT, each)
        moments[end] = moments[end].valued(value)
        sheet.keep(f"{kept_as}_{end.label}", moments[end], value, sheet.unit(units.MOMENT))
        lines.append(line)
    sheet.show(lines)
    return moments


def _letters_of(case: Case) -> list[str]:
    """The letters other than L that a case's formulas use."""
    letters = Letters(*(Name(letter) for letter in (case.letter, "L", "a", "b", "c")))
    used = {leaf for _, formula in case.moments(letters) for leaf in leaves(formula)}
    return [letter for letter in (case.letter, "a", "b", "c") if Name(letter) in used]


def _stated(sheet: Sheet, letter: Name, dimension: units.Dimension) -> Text:
    """`w = 20 kN/m`, or just `w` where the problem calls it that too."""
    value = evaluate(letter)
    own = any(
        value == Number.symbol(name) and symbol_name(name) == Name(letter.letter, letter.sub, role="symbol")
        for name in value.symbols
    )
    return Text("common.stated", name=letter, value=None if own else sheet.measure(value, dimension))
