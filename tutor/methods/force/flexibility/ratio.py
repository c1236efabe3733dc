"""Naming the ratio in which a structure's two kinds of member share the load."""

from __future__ import annotations

from tutor.algebra import forms
from tutor.algebra.number import Number
from tutor.model.structure import Member
from tutor.notation.terms import Name
from tutor.solution.worksheet import Sheet


def name_ratio(sheet: Sheet) -> Name | None:
    """Of two stiffnesses EI/L whose rigidities differ in symbols, or of a lone tie's stiffness to a member's."""
    structure = sheet.structure
    members = sorted(structure.members, key=lambda member: not member.run.y)  # Beams are measured against columns.
    if not members or len(structure.bars) > 1:
        return None
    first = members[0]
    others = [member for member in members if (_stiffness(member) / _stiffness(first)).symbols]
    if structure.bars:
        (other,) = structure.bars
        value = other.EA / other.length / (first.EI / first.length**3)
        is_telling = not others and bool(first.length.symbols and other.EA.symbols and first.EI.symbols)
        second = other.name
    elif others:
        value, second = _stiffness(others[0]) / _stiffness(first), others[0].name
        is_alike = not any((_stiffness(member) / _stiffness(others[0])).symbols for member in others)
        is_telling = is_alike and bool((others[0].EI / first.EI).symbols)
    else:
        return None
    if not is_telling or not forms.is_one_term(value):
        return None
    if known := sheet.named(value):
        return known.valued(value)
    name = Name(sheet.free_letter("nρ" if structure.bars else "knρ"))  # A bar's force in a unit case is k.
    if sheet.is_taken(name):
        return None
    sheet.say_let("force.ratio", [sheet.let(name, value)], first=first.name, second=second)
    return name.valued(value)


def _stiffness(member: Member) -> Number:
    return member.EI / member.length
