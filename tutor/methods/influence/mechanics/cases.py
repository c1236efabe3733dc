"""An answer by cases: the search is run again with each of its conditions reversed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import permutations
from typing import Generic, NamedTuple, Protocol, TypeVar

from tutor.algebra.assumptions import Assumptions, Inequality
from tutor.algebra.number import Number
from tutor.algebra.sample import Sample, find_sample
from tutor.methods.influence.mechanics.order import Order, Undecided, independent

_MOST_SEARCHES = 12
_MOST_SYMBOLS = 4
_MOST_CASES = 5


class Valued(Protocol):
    @property
    def value(self) -> Number: ...


T = TypeVar("T", bound=Valued)


class Case(NamedTuple, Generic[T]):
    facts: list[Inequality]
    found: T
    sample: Sample
    """Values of the symbols that meet the facts."""


def cases_of(search: Callable[[Order], T], stated: Assumptions, sample: Sample) -> list[Case[T]]:
    """That of the sample comes first. There are none if they would be too many or too long to be of use."""
    cases: list[Case[T]] = []
    waiting: list[tuple[list[Inequality], Sample]] = [([], sample)]
    while waiting:
        given, own = waiting.pop(0)
        order = Order(Assumptions((*stated.facts, *given)), own)
        try:
            found = search(order)
        except Undecided:
            return []
        taken = order.conditions
        cases.append(Case(independent([*given, *taken], stated), found, own))
        symbols = {name for fact in (*given, *taken) for name in fact.margin.symbols}
        is_long = len(symbols) > _MOST_SYMBOLS or any(order.as_compared(fact) is not fact for fact in taken)
        if is_long or len(cases) + len(waiting) + len(taken) > _MOST_SEARCHES:
            return []
        for index, fact in enumerate(taken):
            facts = [*given, *taken[:index], Inequality(fact.larger, fact.smaller)]
            assumed = Assumptions((*stated.facts, *facts))
            if Assumptions(assumed.facts[:-1]).sign(fact.margin) != 1:
                if not (other := find_sample(own.values, assumed)):
                    return []
                waiting.append((facts, other.generic(assumed)))
    while _merge(cases, stated):
        pass
    return cases if len(cases) <= _MOST_CASES else []


def _merge(cases: list[Case[T]], stated: Assumptions) -> bool:
    """Makes one of two that have the same answer and together fill a range."""

    def implies(facts: Sequence[Inequality], others: Sequence[Inequality]) -> bool:
        return all(Assumptions((*stated.facts, *facts)).sign(fact.margin) == 1 for fact in others)

    for (i, a), (j, b) in permutations(enumerate(cases), 2):
        for fact in a.facts if i < j and a.found.value == b.found.value else ():
            opposite = next((f for f in b.facts if not (f.margin / fact.margin).symbols), None)
            rest = [f for f in (*a.facts, *b.facts) if f is not fact and f is not opposite]
            if opposite and a.sample.sign(opposite.margin) < 0 and implies(a.facts, rest) and implies(b.facts, rest):
                cases[i] = a._replace(facts=independent(list(dict.fromkeys(rest)), stated))
                del cases[j]
                return True
    return False
