"""Chord rotations as the unknowns in place of the sways. In symbols that keeps the lengths out of the equations."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from tutor.algebra import forms
from tutor.algebra.linear import Linear, eliminate, general_solution
from tutor.algebra.number import Number
from tutor.mechanics.sway import Movement
from tutor.methods.common.brevity import by_name
from tutor.methods.displacement.end_moments import Values, keep_unknown, way_of_sway
from tutor.methods.displacement.unknowns import Unknowns
from tutor.model import units
from tutor.model.structure import Member
from tutor.notation.collecting import Expression
from tutor.notation.terms import Name, Term, add_up, scaled, times
from tutor.solution.worksheet import Sheet


def with_chord_unknowns(
    sheet: Sheet, unknowns: Unknowns, written: Mapping[Member, Term]
) -> tuple[Unknowns, dict[Name, Expression]]:
    """Also returns each sway in terms of the new unknowns."""
    sways = [unknowns.names[freedom] for freedom in unknowns.modes]
    members = sorted(unknowns.skeleton.members, key=lambda member: bool(member.run.x))
    chords = {member: chord for member in members if (chord := unknowns.chord(member))}
    subs = [""] if len(sways) == 1 else [str(n + 1) for n in range(len(sways))]
    in_symbols = any(c.symbols for chord in chords.values() for c in chord.coefficients.values())
    if not in_symbols or unknowns.settlement.amounts or any(sheet.is_taken(Name("ψ", sub)) for sub in subs):
        return unknowns, {}
    chosen = [list(chords)[row] for row in sorted(pivot.row for pivot in eliminate(chords.values(), sways)[0])]
    if len(chosen) < len(sways):
        return unknowns, {}
    angles = [Name("ψ", sub, role="unknown") for sub in subs]
    rows = [chords[member] - Linear.of(angle) for member, angle in zip(chosen, angles)]
    solution = general_solution(rows, [*sways, *angles]).values
    modes = {
        freedom: sum(
            (mode * solution[sway][angle] for sway, mode in zip(sways, unknowns.modes.values())),
            Movement(sheet.structure, {}),
        )
        for freedom, angle in zip(unknowns.modes, angles)
    }
    changed = replace(unknowns, names={**unknowns.names, **dict(zip(modes, angles))}, modes=modes)
    multiples = (c for member in chords for c in changed.chord(member).coefficients.values())
    if sheet.structure.is_beam and any(c.symbols for c in multiples):
        return unknowns, {}  # The other span's length would only come back in.
    pairs = [(angle, written[member]) for member, angle in zip(chosen, angles)]
    sheet.working.stand_ins.update(pairs)
    sheet.say("slope-deflection.chord_unknowns", pairs=pairs, sways=sways)
    return changed, {sway: solution[sway] for sway in sways}


def _multiple(length: Number, angle: Name) -> Term:
    return scaled(angle, length) if forms.angles(length) else times(length, angle)


def state_sways(sheet: Sheet, original: Unknowns, sways: Mapping[Name, Expression], values: Values) -> None:
    lines = []
    for freedom, name in original.names.items():
        if name in sways:
            terms = (
                _multiple(c, replace(a, role="quantity").valued(values[a])) for a, c in sways[name].coefficients.items()
            )
            value, line = by_name(sheet, name, add_up(terms), units.LENGTH, boxed=True)
            sheet.scope.values[name] = value
            keep_unknown(sheet, name, value, units.LENGTH)
            lines.append(replace(line, note=way_of_sway(sheet, original, freedom, value)))
    sheet.show(lines)
