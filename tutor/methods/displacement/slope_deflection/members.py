"""The slope-deflection equations of each member."""

from __future__ import annotations

from collections.abc import Mapping

from tutor.algebra.number import Number
from tutor.mechanics.response import Response
from tutor.methods.common.equations import Numbered
from tutor.methods.common.fixed_end import FixedEndMoments
from tutor.methods.displacement.members import end_moment_lines, held_moment, multiple, stiff
from tutor.methods.displacement.unknowns import Unknowns
from tutor.model.structure import End, Member
from tutor.notation import names
from tutor.notation.terms import Name, Term, add_up, bracketed, signed, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet


def bending(EI: Term, L: Term | None, near: Term | None, far: Term | None, chord: Term | None) -> list[Term]:
    """2EI/L (2 near + far - 3 chord). What is zero is passed as None, and left out."""
    if near and not (L or far or chord):
        return [multiple(4, EI, L) * near]
    terms = [times(Number.of(n), term) for n, term in ((2, near), (1, far), (-3, chord)) if term]
    return [multiple(2, EI, L) * bracketed(add_up(terms))] if terms else []


def bending_with_far_pin(EI: Term, L: Term | None, near: Term | None, chord: Term | None) -> list[Term]:
    """3EI/L (near - chord)."""
    terms = [signed(sign, term) for sign, term in ((1, near), (-1, chord)) if term]
    return [multiple(3, EI, L) * bracketed(add_up(terms))] if terms else []


def state_rules(sheet: Sheet, unknowns: Unknowns, chords: bool, response: Response) -> None:
    EI, L, near, chord, own = (
        Name("EI"),
        Name("L"),
        names.rotation("N"),
        names.chord("NF"),
        names.fixed_end_moment("NF"),
    )
    turns = chord if chords else None
    pins = [unknowns.pinned_moment(end, response) for end in unknowns.pinned if end.other not in unknowns.pinned]
    rules: list[tuple[Term, Text | None]] = []
    if any(set(member.ends).isdisjoint(unknowns.pinned) for member in unknowns.skeleton.members):
        rules.append((add_up(held_moment(own) + bending(EI, L, near, names.rotation("F"), turns)), None))
    if pins:
        held = held_moment(own, names.fixed_end_moment("FN"), names.moment("FN") if any(pins) else None)
        rules.append((add_up(held + bending_with_far_pin(EI, L, near, turns)), Text("members.far_pin")))
    if rules:
        sheet.explain("slope-deflection.rules")
        sheet.show(
            (Equation((names.moment("NF"), rule), note=note, general=True) for rule, note in rules), essential=False
        )


def member_equations(
    sheet: Sheet, unknowns: Unknowns, fixed: FixedEndMoments, chords: Mapping[Member, Term], response: Response
) -> dict[End, Numbered]:
    if unknowns.images:
        sheet.say("slope-deflection.half")
    elif not unknowns.named_stiffnesses:
        sheet.explain("slope-deflection.each_end")

    def rotation(end: End) -> Term | None:
        return unknowns.writer.write(turn) if (turn := unknowns.rotation(end)) else None

    def terms(end: End) -> list[Term]:
        member = sheet.structure.member[end]
        rigidity, length = stiff(unknowns, member)
        if end.other in unknowns.pinned:
            return bending_with_far_pin(rigidity, length, rotation(end), chords.get(member))
        return bending(rigidity, length, rotation(end), rotation(end.other), chords.get(member))

    return end_moment_lines(sheet, unknowns, fixed, response, terms)
