"""The lines of a piece of working as SymPy's equations, in the symbols that its results are named by."""

from __future__ import annotations

import re
from collections.abc import Iterator

import sympy

from tutor.algebra.expressions import to_sympy
from tutor.notation import terms as t
from tutor.notation.alphabet import COMMANDS
from tutor.solution.audit import equations_in
from tutor.solution.blocks import Equation, Equations
from tutor.solution.working import Step, Working


class Translator:
    def __init__(self, working: Working) -> None:
        kept = {key: result for step in working.steps for key, result in step.values.items()}
        self._keys: dict[tuple[str, str, str, bool], str] = {}
        for key, result in (*working.results.items(), *kept.items()):
            # A value that is kept for each of several cases, as x_1 and x_2, is printed by one name.
            if key.isidentifier() and (key in working.results or result.symbol.sub):
                self._keys.setdefault(_spelling(result.symbol), key)
        self._stand_ins = {_spelling(name): term for name, term in working.stand_ins.items()}
        self._defined = {own.name: own.value for _, styled in working.styled() for _, s in styled for own in s.names}

    def equations(self, step: Step) -> Iterator[sympy.Eq]:
        """One for each line, from its first side to its last. Those that hold whatever their symbols are left out."""
        for block in step.blocks:
            for line in block.lines if isinstance(block, Equations) else equations_in(block):
                left, right = self._left(line), self._expression(line.sides[-1])
                if (left - right).free_symbols:
                    yield sympy.Eq(left, right, evaluate=False)

    def _left(self, line: Equation) -> sympy.Expr:
        return self._symbol(line.defines.name) if line.defines else self._expression(line.sides[0])

    def _symbol(self, name: t.Name) -> sympy.Symbol:
        spelt = (re.sub(r"\W", "", "".join(COMMANDS.get(c, c) for c in part)) for part in _spelling(name)[:3])
        letter, sub, sup = spelt
        return sympy.Symbol(self._keys.get(_spelling(name)) or letter + sup + "bar" * name.bar + f"_{sub}" * bool(sub))

    def _expression(self, term: t.Term) -> sympy.Expr:
        if isinstance(term, t.Name) and _spelling(term) in self._stand_ins:
            return self._expression(self._stand_ins[_spelling(term)])
        if isinstance(term, t.Name):
            is_abbreviation = term in self._defined and term.value in (None, self._defined[term])
            return to_sympy(self._defined[term]) if is_abbreviation else self._symbol(term)
        if isinstance(term, t.Numeral):
            return sympy.Rational(term.value)
        if not isinstance(term, t.Compound):
            return to_sympy(t.evaluate(term))
        parts = list(map(self._expression, term.parts))
        match term:
            case t.Sum():
                return sympy.Add(*parts)
            case t.Product():
                return sympy.Mul(*parts)
            case t.Quotient():
                return parts[0] / parts[1]
            case t.Minus():
                return -parts[0]
            case t.Power():
                return parts[0] ** term.exponent
            case t.SquareRoot():
                return sympy.sqrt(parts[0])
            case t.Function():
                return getattr(sympy, term.head)(*parts)
            case t.Degrees():
                return sympy.rad(parts[0])
            case t.Integral():
                return sympy.Integral(parts[0], tuple(parts[1:]))
            case t.Matrix():
                return sympy.ImmutableMatrix(len(parts) // term.columns, term.columns, parts)
        return parts[0]


def _spelling(name: t.Name) -> tuple[str, str, str, bool]:
    """An unknown is the same quantity once it has been found."""
    return name.letter, name.sub, name.sup, name.bar
