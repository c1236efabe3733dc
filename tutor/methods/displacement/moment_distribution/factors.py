"""Stiffnesses and distribution factors."""

from __future__ import annotations

from fractions import Fraction

from tutor.algebra.number import Number
from tutor.methods.displacement.iterative.joints import Joints
from tutor.methods.displacement.iterative.shares import Share, shares_table, stiffness_letters
from tutor.methods.displacement.moment_distribution.table import Scheme
from tutor.model import units
from tutor.notation.terms import Name, Term, times
from tutor.solution.worksheet import Sheet

STIFFNESS = {"fixed": 4, "pinned": 3, "guided": 1}
_WORDS = "moment-distribution"


def stiffness(far_end: str, EI: Term, L: Term) -> Term:
    return times(Number.of(STIFFNESS[far_end]), EI) / L


def factors_table(sheet: Sheet, joints: Joints) -> Scheme:
    ends = [end for end in joints.columns if end in joints.turning]
    stiffnesses, lines = {}, {}
    for end in ends:
        name = Name("K", end.label)
        formula = stiffness(joints.condition(end.other), *stiffness_letters(sheet, sheet.structure.member[end]))
        value, lines[end] = sheet.calculate(name, formula, None)
        stiffnesses[end] = name.valued(value)
        sheet.keep(f"K_{end.label}", name, value, sheet.unit(units.MOMENT))
    if ends:
        sheet.explain(f"{_WORDS}.sharing", overhangs=any(node.overhangs for node in joints.free))
        sheet.say(
            f"{_WORDS}.stiffness_rule",
            usual=any(joints.condition(end.other) == "fixed" for end in ends),
            pinned=[end.label for end in ends if end.other in joints.pinned],
            guided=[end.label for end in ends if end.other in joints.guided],
            unmodified=any(len(node.ends) == 1 for node in joints.free),
        )
    factors = shares_table(sheet, joints, stiffnesses, lines, Share("DF", "DF", Fraction(1)))
    return Scheme(joints, stiffnesses, factors, sheet.problem.options.release == "in-turn")
