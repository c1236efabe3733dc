"""Naming the members' stiffnesses EI/L, where they are in symbols."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from tutor.algebra import forms
from tutor.algebra.number import ONE, Number
from tutor.methods.displacement.unknowns import Unknowns
from tutor.model.structure import Member
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Name
from tutor.solution.blocks import Equation
from tutor.solution.worksheet import Sheet


def stiffness(member: Member) -> Number:
    return member.EI / member.length


def name_stiffnesses(sheet: Sheet, unknowns: Unknowns, letters: str = "KS") -> Unknowns:
    """K and a ratio k where the members have two rigidities, and one K for each where they have more.

    With one rigidity, k is the ratio of two lengths, and is worth naming only if there are equations to solve together.
    """
    kinds = _kinds(unknowns.skeleton.members, lambda member: member.EI)
    if len(kinds) == 1 and len(unknowns.names) > 1 and _has_two_lengths(kinds[0]):
        kinds = _kinds(kinds[0], stiffness)
    first = kinds[0][0]
    if len(kinds) == 1:
        alike = not any((stiffness(member) / stiffness(first)).symbols for member in kinds[0])
        is_plain = alike and first.length.symbols and forms.is_one_term(stiffness(first))
        return replace(unknowns, scale=forms.monomial(stiffness(first))) if is_plain else unknowns
    # Where they differ by one factor such as k, and the lengths are numbers, a new name would only stand for it.
    differing = {symbol for kind in kinds for symbol in (stiffness(kind[0]) / stiffness(first)).symbols}
    if not unknowns.names or (len(differing) < 2 and not first.length.symbols):
        return unknowns
    subs = [""] if len(kinds) == 2 else [str(n + 1) for n in range(len(kinds))]
    letter = sheet.free_letter(letters, subs)
    if any(sheet.is_taken(Name(letter, sub)) for sub in subs):
        return unknowns
    lines: list[Equation] = []

    def named(name: Name, value: Number) -> Name:
        if known := sheet.named(value):
            return known.valued(value)
        if any(value == Number.symbol(symbol) for symbol in value.symbols):
            return symbol_name(min(value.symbols)).valued(value)
        lines.append(sheet.let(name, value))
        return name.valued(value)

    ratio = None
    if len(kinds) == 2:
        ratio = named(Name(sheet.free_letter("kρηζ")), stiffness(kinds[1][0]) / stiffness(first))
    own = [named(Name(letter, sub), stiffness(kind[0])) for sub, kind in zip(subs, kinds)]
    members = [[member.name for member in kind if stiffness(member) == stiffness(kind[0])] for kind in kinds]
    sheet.say("members.stiffnesses", stiffnesses=own, ratio=ratio, members=members)
    sheet.show(lines)
    return replace(unknowns, scale=stiffness(first) if len(kinds) == 2 else ONE, named_stiffnesses=True, ratio=ratio)


def _has_two_lengths(members: Sequence[Member]) -> bool:
    """A height and a span. A sloping member would bring its rise and run in beside them."""
    are_plain = all(len(m.length.symbols) == 1 == m.length.size and not m.run.is_sloping for m in members)
    return are_plain and any(m.run.y for m in members) and len(_kinds(members, stiffness)) == 2


def _kinds(members: Sequence[Member], measure: Callable[[Member], Number]) -> list[list[Member]]:
    """Those whose measures are in a plain ratio. Of two kinds, the columns come first."""
    kinds: list[list[Member]] = []
    for member in members:
        alike = next((kind for kind in kinds if not (measure(member) / measure(kind[0])).symbols), None)
        if alike is None:
            kinds.append([member])
        else:
            alike.append(member)
    return sorted(kinds, key=lambda kind: not kind[0].run.y) if len(kinds) == 2 else kinds
