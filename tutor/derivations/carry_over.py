"""The moment that turning one end of a member causes at the other."""

from __future__ import annotations

from tutor.algebra.number import Number
from tutor.derivations.symbols import Symbols
from tutor.derivations.turned_end import TurnedEnd
from tutor.methods.displacement.moment_distribution.table import CARRY_OVER
from tutor.notation.terms import Boxed, Value
from tutor.solution.blocks import Table, Text
from tutor.solution.working import Working

_WORDS = "derive-carry-over"


def derive(convention: str) -> Working:
    symbols = Symbols("carry-over", convention)
    sheet = symbols.sheet
    member, C, t = TurnedEnd(symbols), symbols.new("C"), symbols.term
    sheet.say(f"{_WORDS}.opening")
    member.introduce(tuple(CARRY_OVER))
    rows = []
    for case in member.cases(tuple(CARRY_OVER)):
        factor = case.far / case.near
        symbols.found(C, factor)
        sheet.show([*case.lines, symbols.line(C, Boxed((t(factor),)), follows=True)])
        sheet.explain(f"{_WORDS}.meaning", far_end=case.far_end)
        symbols.confirm(
            Text(f"{_WORDS}.check", far_end=case.far_end), Value(Number.of(CARRY_OVER[case.far_end])), factor
        )
        rows.append((Text("derive-stiffness.case_title", far_end=case.far_end), t(factor), t(case.near / member.turn)))
    sheet.step(f"{_WORDS}.table_title", is_answer=True)
    head = tuple(Text(f"{_WORDS}.heading", column=column) for column in range(3))
    sheet.working.steps[-1].summary.append(Table(head, tuple(rows)))
    return sheet.working
