"""Answers by cases, where the worst position of the loads depends on the symbols."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from tutor.algebra.assumptions import Inequality
from tutor.methods.influence.checks import check_extreme
from tutor.methods.influence.deck import Deck
from tutor.methods.influence.mechanics.cases import Case, T, cases_of
from tutor.methods.influence.mechanics.dead_load import DeadLoad
from tutor.methods.influence.mechanics.order import Order
from tutor.methods.influence.moving_loads import Extreme, extreme_name, extreme_of, products
from tutor.notation.spelling import spell
from tutor.notation.terms import Boxed, Name, Term, Value, add_up
from tutor.solution.blocks import Equation, Text


def inequalities(facts: Iterable[Inequality]) -> Text:
    return Text("influence-line.inequalities", facts=[(Value(fact.smaller), Value(fact.larger)) for fact in facts])


def all_cases(deck: Deck, search: Callable[[Order], T]) -> list[Case[T]]:
    return cases_of(search, deck.problem.assumptions, deck.order.sample) if deck.order.conditions else []


def case_line(deck: Deck, case: Case[T], name: Name, working: Sequence[Term], remark: Text | None = None) -> Equation:
    """Its brackets are written so as to be positive in its own range, where the rest of the working may not hold."""
    style = replace(deck.sheet.style, sample=case.sample)
    sides = (spell(side, style) for side in (*working, Boxed((Value(case.found.value),))))
    note = Text("influence-line.if", facts=inequalities(case.facts) if case.facts else None, remark=remark)
    return Equation((name, *sides), note=note, general=True)


def extreme_by_cases(deck: Deck, extreme: Extreme, dead: DeadLoad) -> list[Equation]:
    """The case that has been worked comes first, and each of the others has its loads times ordinates or areas."""
    cases = all_cases(deck, partial(extreme_of, deck, extreme.effect, extreme.line, extreme.sign, dead))
    lines = []
    for number, case in enumerate(cases):
        working = []
        if number:
            check_extreme(deck, case.found, case.sample)
            own = case.found.dead.value
            working = [add_up([products(deck, case.found.moving), *[Value(own)] * bool(own)])]
        lines.append(case_line(deck, case, extreme_name(deck, extreme.sign), working))
    return lines
