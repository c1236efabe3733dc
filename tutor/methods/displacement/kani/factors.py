"""Relative stiffnesses, rotation factors and displacement factors."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from tutor.algebra.number import Number
from tutor.methods.common.worked_table import WorkedTable
from tutor.methods.displacement.iterative.joints import Joints
from tutor.methods.displacement.iterative.shares import (
    Share,
    fraction_of,
    length_heading,
    shares_table,
    stiffness_letters,
)
from tutor.methods.displacement.iterative.tables import heading
from tutor.methods.displacement.kani.storeys import Storey
from tutor.model import units
from tutor.model.structure import End, Member
from tutor.notation.terms import Name, add_up, evaluate
from tutor.solution.blocks import Cell, Equation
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
    ratios: Mapping[Member, Number]
    factors: Mapping[Drift, Number]
    """Both for the columns that resist the sway."""


def pinned_ends(joints: Joints, member: Member) -> int:
    return sum(end in joints.pinned for end in member.ends)


def factors_step(
    sheet: Sheet, joints: Joints, storeys: Sequence[Storey]
) -> tuple[dict[End, Number], list[StoreyFactors]]:
    """The rotation factors, and the displacement factors."""
    swaying = {member for storey in storeys for member in storey.columns}
    members = [
        member
        for member in joints.skeleton.members
        if pinned_ends(joints, member) < 2 and (member in swaying or not joints.turning.isdisjoint(member.ends))
    ]
    if not members:
        return {}, []
    sheet.step("kani.factors_title", joints=bool(joints.free), storeys=bool(storeys))
    stiffnesses, lines = {}, {}
    for member in members:
        EI, L = stiffness_letters(sheet, member)
        name = Name("K", member.name)
        formula = fraction_of(PINNED_STIFFNESS ** pinned_ends(joints, member), EI / L)
        value, lines[member] = sheet.calculate(name, formula, None)
        stiffnesses[member] = name.valued(value)
        sheet.keep(f"K_{member.name}", name, value, sheet.unit(units.MOMENT))
    sheet.say(
        "kani.stiffness_rule",
        pinned=[member.name for member in members if pinned_ends(joints, member)],
        unmodified=any(len(node.ends) == 1 for node in joints.free),
        joints=bool(joints.free),
    )
    of_end = {end: sheet.structure.member[end] for end in joints.turning}
    by_end = {end: stiffnesses[m] for end, m in of_end.items()}, {end: lines[m] for end, m in of_end.items()}
    factors = shares_table(sheet, joints, *by_end, Share("μ", "mu", ROTATION))
    return factors, _displacement_factors(sheet, joints, storeys, stiffnesses, lines) if storeys else []


def _displacement_factors(
    sheet: Sheet,
    joints: Joints,
    storeys: Sequence[Storey],
    stiffnesses: Mapping[Member, Name],
    lines: Mapping[Member, Equation],
) -> list[StoreyFactors]:
    columns = {storey: [member for member in storey.columns if member in stiffnesses] for storey in storeys}
    pinned = any(pinned_ends(joints, member) for own in columns.values() for member in own)
    opposed = any(storey.movement.chord(m).looks_negative for storey, own in columns.items() for m in own)
    uneven = pinned or opposed or any(len({m.length for m in own}) > 1 for own in columns.values())
    shared = [member for member in stiffnesses if sum(member in own for own in columns.values()) > 1]
    lying = any(storey.direction.y for storey in storeys)
    sheet.say("kani.displacement_rule", uneven=uneven, pinned=pinned, opposed=opposed, lying=lying)
    if shared:
        sheet.say("kani.shared", members=[member.name for member in shared])
    head: list[Cell] = [heading("storey"), heading("member" if lying else "column"), Name("K")]
    head += [length_heading(sheet, Name("h")), length_heading(sheet, Name("h", "r")), Name("C")] if uneven else []
    table = WorkedTable(sheet, [*head, Name("ΣK", "", "*" * uneven), Name("ν")])
    found = []
    for storey, own in columns.items():
        drifts = {Drift(member, storey.number if member in shared else None): stiffnesses[member] for member in own}
        found.append(_storey_rows(table, joints, storey, drifts, lines, uneven))
    table.close()
    return found


def _storey_rows(
    table: WorkedTable,
    joints: Joints,
    storey: Storey,
    stiffnesses: Mapping[Drift, Name],
    stiffness_lines: Mapping[Member, Equation],
    uneven: bool,
) -> StoreyFactors:
    sheet, sample = table.sheet, table.sheet.problem.sample
    heights = {d: d.member.length * PINNED_HEIGHT ** pinned_ends(joints, d.member) for d in stiffnesses}
    height = max(heights.values(), key=sample)
    ratios = {
        drift: Name("C", drift.label, value=height / own * sample.sign(storey.movement.chord(drift.member)))
        for drift, own in heights.items()
    }
    weighted = [
        fraction_of(PINNED_STIFFNESS ** pinned_ends(joints, d.member), ratios[d] ** 2 * K) if uneven else K
        for d, K in stiffnesses.items()
    ]
    summed = Name("ΣK", str(storey.number), "*" * uneven)
    together, sum_line = sheet.calculate(summed, add_up(weighted), None)
    factors: dict[Drift, Number] = {}
    table.rule()
    for drift, K in stiffnesses.items():
        name, first = Name("ν", drift.label), not factors
        share = (ratios[drift] * K if uneven else K) / summed.valued(together)
        factors[drift], line = sheet.calculate(name, fraction_of(DISPLACEMENT, share), None)
        sheet.keep(f"nu_{drift.key}", name, factors[drift])
        cells: list[Cell | Number] = [str(storey.number) * first, drift.member.name, evaluate(K)]
        cells += [heights[drift], height if first else "", evaluate(ratios[drift])] if uneven else []
        unseen = [stiffness_lines[drift.member], *[sum_line] * first, line]
        table.row(*cells, together if first else "", factors[drift], unseen=unseen)
    return StoreyFactors(storey, height, {drift.member: evaluate(C) for drift, C in ratios.items()}, factors)
