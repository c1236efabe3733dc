"""Relative stiffnesses, rotation factors and displacement factors."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from tutor.algebra.number import ONE, Number
from tutor.methods.displacement.iterative.joints import Joints
from tutor.methods.displacement.iterative.multiples import plain_ratio
from tutor.methods.displacement.iterative.shares import (
    Share,
    fraction_of,
    shares_at_joints,
    show_stiffnesses,
    stiffness_letters,
)
from tutor.methods.displacement.kani.storeys import Storey
from tutor.model import units
from tutor.model.structure import End, Member
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, signed
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

ROTATION = Fraction(-1, 2)
DISPLACEMENT = Fraction(-3, 2)
"""What the factors add up to: at a joint, and in a storey of equal columns."""
PINNED_STIFFNESS = Fraction(3, 4)
PINNED_HEIGHT = Fraction(3, 2)


class Drift(NamedTuple):
    """What one storey's sway adds to a column's end moments."""

    member: Member
    storey: int | None
    """Its number, if the column sways with other storeys too."""

    @property
    def label(self) -> str:
        return f"{self.member.name},{self.storey}" if self.storey else self.member.name

    @property
    def key(self) -> str:
        return self.label.replace(",", "_")


@dataclass(frozen=True, eq=False)
class StoreyFactors:
    storey: Storey
    height: Number
    """The one to which the columns are referred."""
    ratios: Mapping[Member, Fraction]
    factors: Mapping[Drift, Fraction]
    """Both for the columns that resist the sway."""


def pinned_ends(joints: Joints, member: Member) -> int:
    return sum(end in joints.pinned for end in member.ends)


def stiffness_step(sheet: Sheet, joints: Joints, storeys: Sequence[Storey]) -> dict[Member, Name]:
    swaying = {member for storey in storeys for member in storey.columns}
    members = [
        member
        for member in joints.skeleton.members
        if pinned_ends(joints, member) < 2 and (member in swaying or not joints.turning.isdisjoint(member.ends))
    ]
    sheet.step("kani.stiffness_title")
    sheet.say(
        "kani.stiffness",
        pinned=any(pinned_ends(joints, member) for member in members),
        unmodified=any(len(node.ends) == 1 for node in joints.free),
    )
    stiffnesses, lines = {}, {}
    for member in members:
        EI, L = stiffness_letters(sheet, member)
        pin = next((end.near for end in member.ends if end in joints.pinned), None)
        name = Name("K", member.name)
        value, line = sheet.calculate(name, fraction_of(PINNED_STIFFNESS if pin else Fraction(1), EI / L), None)
        stiffnesses[member] = name.valued(value)
        sheet.keep(f"K_{member.name}", name, value, sheet.unit(units.MOMENT))
        note = Text("moment-distribution.far_end", joint=pin, condition="pinned") if pin else None
        lines[member] = Equation(line.sides, note=note)
    show_stiffnesses(sheet, lines)
    return stiffnesses


def rotation_factors_step(sheet: Sheet, joints: Joints, stiffnesses: Mapping[Member, Name]) -> dict[End, Fraction]:
    if not joints.free:
        return {}
    sheet.step("kani.rotation_factors_title")
    sheet.say("kani.rotation_factors", overhangs=any(node.overhangs for node in joints.free))
    by_end = {end: stiffnesses[sheet.structure.member[end]] for end in joints.turning}
    return shares_at_joints(sheet, joints, by_end, Share("μ", "mu", ROTATION, "the rotation factors"))


def displacement_factors_step(
    sheet: Sheet, joints: Joints, storeys: Sequence[Storey], stiffnesses: Mapping[Member, Name]
) -> list[StoreyFactors]:
    if not storeys:
        return []
    columns = {storey: [member for member in storey.columns if member in stiffnesses] for storey in storeys}
    pinned = any(pinned_ends(joints, member) for own in columns.values() for member in own)
    plain = {
        storey: len({storey.movement.chord(m) for m in own}) == 1
        and not storey.movement.chord(own[0]).looks_negative
        and not any(pinned_ends(joints, m) for m in own)
        for storey, own in columns.items()
    }
    shared = [member for member in stiffnesses if sum(member in own for own in columns.values()) > 1]
    sheet.step("kani.displacement_factors_title")
    sheet.say(
        "kani.displacement_factors",
        plain=any(plain.values()),
        uneven=not all(plain.values()),
        pinned=pinned,
        shared=[member.name for member in shared],
        lying=any(storey.direction.y for storey in storeys),
        opposed=any(storey.movement.chord(m).looks_negative for storey, own in columns.items() for m in own),
    )
    return [
        _storey_factors(sheet, joints, storey, {m: stiffnesses[m] for m in own}, plain[storey], len(storeys), shared)
        for storey, own in columns.items()
    ]


def _storey_factors(
    sheet: Sheet,
    joints: Joints,
    storey: Storey,
    stiffnesses: Mapping[Member, Name],
    plain: bool,
    count: int,
    shared: Sequence[Member],
) -> StoreyFactors:
    heights: dict[Member, Term] = {
        m: Value(Number.of(PINNED_HEIGHT).in_decimals()) * m.length if pinned_ends(joints, m) else Value(m.length)
        for m in stiffnesses
    }
    height = max(
        (m.length * (PINNED_HEIGHT if pinned_ends(joints, m) else 1) for m in heights), key=sheet.problem.sample
    )
    sheet.say(
        "kani.storey",
        number=storey.number if count > 1 else None,
        columns=[member.name for member in stiffnesses],
        height=None if plain else sheet.measure(height, units.LENGTH),
    )
    drifts = {member: Drift(member, storey.number if member in shared else None) for member in stiffnesses}
    lines, ratios = [], {member: Name("C", drift.label, value=ONE) for member, drift in drifts.items()}
    for member in () if plain else stiffnesses:
        way = sheet.problem.sample.sign(storey.movement.chord(member))
        value, line = sheet.calculate(ratios[member].valued(ONE), signed(way, Value(height) / heights[member]), None)
        ratios[member] = ratios[member].valued(value)
        lines.append(Equation((ratios[member], *line.sides[1:])))
    numbers = {m: plain_ratio(sheet.problem, evaluate(ratio), "the columns' ratios") for m, ratio in ratios.items()}
    weighted = [
        K if plain else fraction_of(PINNED_STIFFNESS ** pinned_ends(joints, m), ratios[m] ** 2 * K)
        for m, K in stiffnesses.items()
    ]
    summed = Name("ΣK", str(storey.number) if count > 1 else "", "" if plain else "*")
    value, line = sheet.calculate(summed, add_up(weighted), None)
    lines.append(line)
    factors = {}
    for member, K in stiffnesses.items():
        name = Name("ν", drifts[member].label)
        share = (K if plain else ratios[member] * K) / summed.valued(value)
        factor, line = sheet.calculate(name, fraction_of(DISPLACEMENT, share), None)
        factors[drifts[member]] = plain_ratio(sheet.problem, factor, "the displacement factors")
        sheet.keep(f"nu_{drifts[member].key}", name, factor)
        lines.append(line)
    sheet.show(lines)
    return StoreyFactors(storey, height, numbers, factors)
