"""Stiffnesses and distribution factors."""

from __future__ import annotations

from fractions import Fraction

from tutor.algebra.number import Number
from tutor.methods.displacement.iterative.joints import Joints
from tutor.methods.displacement.iterative.shares import Share, shares_at_joints, show_stiffnesses, stiffness_letters
from tutor.methods.displacement.moment_distribution.table import Scheme
from tutor.model import units
from tutor.model.structure import End
from tutor.notation.terms import Name, Term, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

STIFFNESS = {"fixed": 4, "pinned": 3, "guided": 1}
_WORDS = "moment-distribution"


def stiffness(far_end: str, EI: Term, L: Term) -> Term:
    return times(Number.of(STIFFNESS[far_end]), EI) / L


def factors_steps(sheet: Sheet, joints: Joints) -> Scheme:
    factors: dict[End, Fraction] = {}
    if joints.free:
        sheet.step(f"{_WORDS}.stiffness_title")
        explain_stiffness(sheet, joints)
        stiffnesses = stiffness_lines(sheet, joints)
        sheet.step(f"{_WORDS}.factors_title")
        sheet.say(f"{_WORDS}.factors", overhangs=any(node.overhangs for node in joints.free))
        factors = factor_lines(sheet, joints, stiffnesses)
    return Scheme(joints, factors, sheet.problem.options.release == "in-turn")


def explain_stiffness(sheet: Sheet, joints: Joints) -> None:
    conditions = {joints.condition(end.other) for end in joints.turning}
    unmodified = any(len(node.ends) == 1 for node in joints.free)
    sheet.explain(f"{_WORDS}.stiffness", conditions=conditions, unmodified=unmodified)


def stiffness_lines(sheet: Sheet, joints: Joints) -> dict[End, Name]:
    stiffnesses, lines = {}, {}
    for member in joints.skeleton.members:
        if not (ends := [end for end in member.ends if end in joints.turning]):
            continue
        far_end = joints.condition(ends[0].other)
        EI, L = stiffness_letters(sheet, member)
        value, line = sheet.calculate(Name("K"), stiffness(far_end, EI, L), None)
        for end in ends:
            stiffnesses[end] = Name("K", end.label, value=value)
            sheet.keep(f"K_{end.label}", stiffnesses[end], value, sheet.unit(units.MOMENT))
        note = Text(f"{_WORDS}.far_end", joint=ends[0].far, condition=far_end) if far_end != "fixed" else None
        lines[member] = Equation((*(stiffnesses[end] for end in ends), *line.sides[1:]), note=note)
    show_stiffnesses(sheet, lines)
    return stiffnesses


def factor_lines(sheet: Sheet, joints: Joints, stiffnesses: dict[End, Name]) -> dict[End, Fraction]:
    return shares_at_joints(sheet, joints, stiffnesses, Share("D", "DF", Fraction(1), "the distribution factors"))
