"""The stiffness of a member's end, and the distribution factors that follow from it."""

from __future__ import annotations

from tutor.derivations.symbols import Expr, Symbols
from tutor.derivations.turned_end import TurnedEnd
from tutor.methods.displacement.moment_distribution.factors import STIFFNESS, stiffness
from tutor.notation.terms import Boxed
from tutor.solution.blocks import Text
from tutor.solution.working import Working

_WORDS = "derive-stiffness"
_FAR_ENDS = ("fixed", "pinned", "guided", "symmetric", "antisymmetric")


def derive(convention: str) -> Working:
    symbols = Symbols("stiffness", convention)
    sheet = symbols.sheet
    member, K, t = TurnedEnd(symbols), symbols.new("K"), symbols.term
    sheet.say(f"{_WORDS}.opening")
    member.introduce(_FAR_ENDS)
    found: dict[str, Expr] = {}
    for case in member.cases(_FAR_ENDS):
        found[case.far_end] = value = case.near / member.turn
        symbols.found(K, value)
        sheet.show([*case.lines[:-1], symbols.line(K, Boxed((t(value),)), follows=True)])
        if case.far_end in STIFFNESS:
            used = stiffness(case.far_end, t(member.EI), t(member.L))
            symbols.confirm(Text(f"{_WORDS}.check", far_end=case.far_end), used, value)
    _distribution(symbols)
    sheet.step(f"{_WORDS}.table_title", is_answer=True)
    sheet.table(
        [Text(f"{_WORDS}.heading", column=column) for column in range(3)],
        (
            [Text(f"{_WORDS}.case_title", far_end=end), t(value), t(value / found["fixed"])]
            for end, value in found.items()
        ),
    )
    return sheet.working


def _distribution(symbols: Symbols) -> None:
    sheet = symbols.sheet
    t = symbols.term
    stiffnesses = [symbols.new("K", str(n)) for n in (1, 2, 3)]
    moments = [symbols.new("M", str(n)) for n in (1, 2, 3)]
    couple, turn, together, factor = symbols.new("M"), symbols.new("θ"), symbols.new("ΣK"), symbols.new("DF", "1")
    known = {together: sum(stiffnesses), turn: couple / together, factor: stiffnesses[0] / together}
    symbols.case(f"{_WORDS}.distribution_title", known | {m: k * turn for m, k in zip(moments, stiffnesses)})
    sheet.say(f"{_WORDS}.distribution")
    sheet.show([symbols.line(couple, sum(moments), t(sum(stiffnesses)) * t(turn), together * turn)])
    sheet.say(f"{_WORDS}.share")
    sheet.show(
        [
            symbols.line(moments[0], stiffnesses[0] * turn, t(known[factor]) * t(couple)),
            symbols.line(factor, Boxed((t(known[factor]),)), follows=True),
        ]
    )
