"""The stiffness of a member's end, and the distribution factors that follow from it."""

from __future__ import annotations

from tutor.derivations.sheet import Derivation, Expr
from tutor.derivations.turned_end import TurnedEnd
from tutor.methods.displacement.moment_distribution.factors import STIFFNESS, stiffness
from tutor.notation.terms import Boxed
from tutor.solution.blocks import Text
from tutor.solution.working import Working

_WORDS = "derive-stiffness"
_FAR_ENDS = ("fixed", "pinned", "guided", "symmetric", "antisymmetric")


def derive(convention: str) -> Working:
    sheet = Derivation("stiffness", convention)
    member, K, t = TurnedEnd(sheet), sheet.symbol("K"), sheet.term
    sheet.say(f"{_WORDS}.opening")
    member.introduce(_FAR_ENDS)
    found: dict[str, Expr] = {}
    for case in member.cases(_FAR_ENDS):
        found[case.far_end] = value = case.near / member.turn
        sheet.found(K, value)
        sheet.show([sheet.line(K, member.near / member.turn, Boxed((t(value),)))])
        if case.far_end in STIFFNESS:
            used = stiffness(case.far_end, t(member.EI), t(member.L))
            sheet.confirm(Text(f"{_WORDS}.check", far_end=case.far_end), used, value)
    _distribution(sheet)
    sheet.step(f"{_WORDS}.table_title", is_answer=True)
    sheet.table(
        [Text(f"{_WORDS}.heading", column=column) for column in range(3)],
        (
            [Text(f"{_WORDS}.case_title", far_end=end), t(value), t(value / found["fixed"])]
            for end, value in found.items()
        ),
    )
    return sheet.working


def _distribution(sheet: Derivation) -> None:
    t = sheet.term
    stiffnesses = [sheet.symbol("K", str(n)) for n in (1, 2, 3)]
    moments = [sheet.symbol("M", str(n)) for n in (1, 2, 3)]
    couple, turn, together, factor = sheet.symbol("M"), sheet.symbol("θ"), sheet.symbol("ΣK"), sheet.symbol("D", "1")
    known = {together: sum(stiffnesses), turn: couple / together, factor: stiffnesses[0] / together}
    sheet.case(f"{_WORDS}.distribution_title", known | {m: k * turn for m, k in zip(moments, stiffnesses)})
    sheet.say(f"{_WORDS}.distribution")
    sheet.show([sheet.line(couple, sum(moments), t(sum(stiffnesses)) * t(turn), together * turn)])
    sheet.say(f"{_WORDS}.share")
    sheet.show(
        [
            sheet.line(moments[0], stiffnesses[0] * turn, t(known[factor]) * t(couple)),
            sheet.line(factor, moments[0] / couple, Boxed((t(known[factor]),))),
        ]
    )
