"""Sway by superposition: an arbitrary sway for each prop, and its distribution."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import log10

from tutor.algebra import forms
from tutor.algebra.number import Number, total
from tutor.mechanics.sway import Movement
from tutor.methods.displacement.iterative.joints import Joints
from tutor.methods.displacement.iterative.locked import bending_by
from tutor.methods.displacement.moment_distribution.plan import Plan, SwayCase, Worked
from tutor.methods.displacement.moment_distribution.printing import Printer
from tutor.methods.displacement.moment_distribution.props import Balance, Prop, mark_of, prop_forces
from tutor.methods.displacement.sways import chord_rotations
from tutor.methods.displacement.unknowns import Unknowns
from tutor.methods.displacement.work import joint_load_work, member_load_work
from tutor.model import units
from tutor.model.structure import End, Member
from tutor.notation.terms import Name, Value, evaluate, times
from tutor.solution.blocks import Equation
from tutor.solution.worksheet import Sheet

_WORDS = "moment-distribution"
_MOST_NAMES = 6
"""Of equal moments, on one line."""
_USUAL = 100
_SERVED_BY_USUAL = (5, 1000)


@dataclass(frozen=True)
class Arbitrary:
    size: Number
    moment: Number
    """The round fixed-end moment that a sway of that size gives."""
    case: SwayCase


def _bent(joints: Joints, member: Member) -> tuple[list[End], int]:
    """The ends at which a turn of the chord causes a moment, and that moment in multiples of EI/L times the turn."""
    ends = [end for end in member.ends if end not in joints.pinned]
    return ends, -3 * len(ends)


def arbitrary_sways(sheet: Sheet, joints: Joints, props: Sequence[Prop], moments: Sequence[Number]) -> list[Arbitrary]:
    """`moments` are the fixed-end moments, to which the round one is suited."""
    problem, skeleton, found = sheet.problem, joints.skeleton, []
    for prop in props:
        chords = {member: turn * sheet.sense for member in skeleton.members if (turn := prop.mode.chord(member))}
        each: dict[End, Number] = {}
        for member, turn in chords.items():
            ends, factor = _bent(joints, member)
            each |= dict.fromkeys(ends, evaluate(bending_by(factor, member, Value(turn))))
        first = next(iter(chords.values()))
        work = (
            total(map(evaluate, joint_load_work(skeleton, prop.mode) + member_load_work(skeleton, prop.mode))) / first
        )
        largest = max(each.values(), key=lambda moment: abs(problem.sample(moment)))
        usual = Number.of(_round_moment(sheet, [*moments, work]))
        size = usual * problem.sample.sign(largest) / largest
        ratios = {member: forms.decimalised(turn / first) for member, turn in chords.items()}
        case = SwayCase({end: forms.decimalised(moment * size) for end, moment in each.items()}, ratios, work)
        found.append(Arbitrary(size, usual, case))
    return found


def _round_moment(sheet: Sheet, moments: Sequence[Number]) -> Fraction:
    largest = max(abs(sheet.problem.sample(moment)) for moment in moments)
    if sheet.problem.is_symbolic or not largest or _SERVED_BY_USUAL[0] <= largest <= _SERVED_BY_USUAL[1]:
        return Fraction(_USUAL)
    return Fraction(10) ** round(log10(largest))


def totals_of(joints: Joints, tables: Sequence[Worked]) -> dict[End, Number]:
    return {end: total(own.multiple(end) * own.unit for own in tables) for end in joints.skeleton.ends}


def sway_steps(
    printer: Printer,
    joints: Joints,
    unknowns: Unknowns,
    sways: Sequence[Arbitrary],
    plan: Plan,
    balances: Sequence[Balance],
) -> list[list[Name]]:
    """Returns the props' forces in each case."""
    sheet, whole = printer.sheet, printer.sheet.scope
    named = list(unknowns.names.values())
    sheet.scope = replace(whole, values={name: sway.size for name, sway in zip(named, sways)})
    chord_rotations(sheet, replace(unknowns, settlement=Movement(sheet.structure, {})), f"{_WORDS}.chords_title")
    forces = []
    for number, (name, mode, sway, worked) in enumerate(zip(named, unknowns.modes.values(), sways, plan.sways), 1):
        sheet.step(f"{_WORDS}.sway_title", number=number, name=name if len(sways) > 1 else None)
        _sway_moments(sheet, joints, name, mode, sway, number, len(sways))
        printer.table(worked, mark=mark_of(number, len(sways)), in_moments=not sheet.problem.is_symbolic)
        forces.append(prop_forces(sheet, balances, number, totals_of(joints, [worked])))
    sheet.scope = whole
    return forces


def _sway_moments(
    sheet: Sheet, joints: Joints, name: Name, mode: Movement, sway: Arbitrary, number: int, count: int
) -> None:
    dimension = None if sheet.problem.is_symbolic else units.MOMENT
    lines: list[Equation] = []
    alike: dict[tuple[Number, Number, Number, int], int] = {}
    for member in sway.case.weights:
        ends, factor = _bent(joints, member)
        if not ends:
            continue
        turn = mode.chord(member) * sheet.sense
        across = turn * member.length
        chord = times(turn, name) if member.run.is_sloping else times(across, name) / member.length
        each = evaluate(bending_by(factor, member, Value(turn)))
        named = [Name("M", end.label, "F", value=each * sway.size) for end in ends]
        moment = sheet.measure(sway.case.moments[ends[0]], dimension)
        working = (bending_by(factor, member, chord), times(each, name), moment)
        kind = (member.EI, member.length, turn, factor)
        if kind in alike and len(earlier := lines[alike[kind]].sides[: -len(working)]) + len(named) <= _MOST_NAMES:
            lines[alike[kind]] = Equation((*earlier, *named, *working))
        else:
            alike[kind] = len(lines)
            lines.append(Equation((*named, *working)))
    rigidity = sheet.problem.common_rigidity
    if number == 1:
        sheet.explain(
            f"{_WORDS}.swaying", several=count > 1, pinned=bool(joints.pins), symbolic=sheet.problem.is_symbolic
        )
    sheet.say(
        f"{_WORDS}.sway_size",
        name=times(rigidity, name),
        size=Value(sway.size * rigidity),
        moment=sheet.measure(sway.moment, dimension),
    )
    sheet.show(lines)
