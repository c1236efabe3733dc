"""An unloaded member whose near end is turned, with its far end held in each of the usual ways."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import sympy

from tutor.algebra.number import ZERO
from tutor.derivations.figures.far_ends import draw_far_ends
from tutor.derivations.symbols import Expr, Symbols
from tutor.methods.displacement.slope_deflection.members import bending
from tutor.notation.terms import Term, Value
from tutor.solution.blocks import Equation, Text

_WORDS = "derive-stiffness"


def solved(zeros: Sequence[Expr], *unknowns: Expr) -> dict[Expr, Expr]:
    """Linear equations. SymPy's `solve` would pass over a root that is not positive, as every letter is said to be."""
    (values,) = sympy.linsolve(list(zeros), unknowns)
    return dict(zip(unknowns, values))


class Bent(NamedTuple):
    """The moments at the near end and the far end, as multiples of the near end's rotation."""

    far_end: str
    near: Expr
    far: Expr
    lines: list[Equation]
    """The working, which ends with those two moments."""


class TurnedEnd:
    def __init__(self, symbols: Symbols) -> None:
        self.symbols = symbols
        self.EI, self.L, self.turn = symbols.new("EI"), symbols.new("L"), symbols.new("θ", "A")
        self.far_turn, self.chord = symbols.new("θ", "B"), symbols.new("ψ")
        self.near, self.far = symbols.new("M", "AB"), symbols.new("M", "BA")
        angles = self.turn, self.far_turn
        self.moments = [2 * self.EI / self.L * (2 * a + b - 3 * self.chord) for a, b in (angles, angles[::-1])]
        for symbol, moment in zip((self.near, self.far), self.moments):
            symbols.found(symbol, moment)

    def _equations(self, far_turn: Term | None, chord: Term | None) -> list[Term]:
        EI, L, turn = map(self.symbols.term, (self.EI, self.L, self.turn))
        return bending(EI, L, turn, far_turn, chord) + bending(EI, L, far_turn, turn, chord)

    def introduce(self, far_ends: tuple[str, ...]) -> None:
        symbols, sheet = self.symbols, self.symbols.sheet
        sheet.figure(Text(f"{_WORDS}.figure"), partial(draw_far_ends, far_ends, sheet.sense))
        sheet.step(f"{_WORDS}.start_title")
        sheet.say(f"{_WORDS}.start")
        rules = self._equations(symbols.term(self.far_turn), symbols.term(self.chord))
        sheet.show(symbols.line(symbol, rule, tag=sheet.tag()) for symbol, rule in zip((self.near, self.far), rules))

    def cases(self, far_ends: tuple[str, ...]) -> Iterator[Bent]:
        """Starts a step for each, and works it as far as the two end moments."""
        symbols, sheet, (near, far) = self.symbols, self.symbols.sheet, self.moments
        conditions = {
            "fixed": (self.far_turn, self.chord),
            "pinned": (far, self.chord),
            "guided": (self.far_turn, near + far),
            "symmetric": (self.far_turn + self.turn, self.chord),
            "antisymmetric": (self.far_turn - self.turn, self.chord),
        }
        for far_end in far_ends:
            found = solved(conditions[far_end], self.far_turn, self.chord)
            symbols.case(f"{_WORDS}.case_title", found, far_end=far_end)
            sheet.say(f"{_WORDS}.held", far_end=far_end)
            angles = (symbols.term(found[angle]) if found[angle] else None for angle in (self.far_turn, self.chord))
            moments = near.subs(found), far.subs(found)
            lines = [symbols.line(*sides) for sides in zip((self.near, self.far), self._equations(*angles), moments)]
            yield Bent(far_end, *moments, [*self._condition(far_end, found), *lines])

    def _condition(self, far_end: str, found: dict[Expr, Expr]) -> list[Equation]:
        symbols, t = self.symbols, self.symbols.term
        if far_end == "pinned":
            zero, angle = self._equations(t(self.far_turn), None)[1], self.far_turn
        elif far_end == "guided":
            both = sympy.expand(sympy.Add(*self.moments).subs(self.far_turn, 0))
            zero, angle = t(both), self.chord
        else:
            return []
        return [symbols.line(zero, Value(ZERO)), symbols.line(angle, found[angle], follows=True)]
