"""An equation of equilibrium under the unit load, with one unknown force."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from tutor.algebra.number import Number
from tutor.methods.influence.deck import UNIT_LOAD, Deck
from tutor.notation.terms import Name, Quotient, Term, add_up, evaluate, leaves, signed
from tutor.solution.blocks import Equation, Text


class Addend(NamedTuple):
    """A force, times its lever arm or a cosine if it has one."""

    sign: int
    size: Term
    arm: Term | None = None

    @property
    def term(self) -> Term:
        if self.arm is None or self.size is UNIT_LOAD:
            return signed(self.sign, self.arm or self.size)
        is_numeral = not any(evaluate(leaf).symbols for leaf in leaves(self.arm))
        return signed(self.sign, self.arm * self.size if is_numeral else self.size * self.arm)


def sum_of(addends: Iterable[Addend]) -> Term:
    """With the positive terms first."""
    return add_up(addend.term for addend in sorted(addends, key=lambda addend: -addend.sign))


def solve_for(
    deck: Deck, unknown: Addend, others: Sequence[Addend], near: Number, note: Text
) -> tuple[Name, list[Equation]]:
    """The force with its value. The lines are the equation, with that force alone on the left, and its solution."""
    assert isinstance(unknown.size, Name)
    rest = sum_of(a._replace(sign=-a.sign * unknown.sign) for a in others)
    formula = rest / evaluate(unknown.arm) if unknown.arm else rest
    if isinstance(unknown.arm, Quotient):  # A cosine.
        formula = unknown.arm.parts[1] / unknown.arm.parts[0] * rest
    name, solved = deck.worked(unknown.size, formula if others else rest, near)
    if not (unknown.arm and others):
        return name, [replace(solved, note=note)]
    has_forces = any(isinstance(addend.size, Name) for addend in others)
    solution = Equation((name, *solved.sides[-1 - has_forces :]), follows=True)
    return name, [Equation((Addend(1, name, unknown.arm).term, rest), note=note), solution]
