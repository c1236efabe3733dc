"""The fixed-end moments of each standard load, from the condition that the ends neither turn nor move."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

import sympy

from tutor.derivations.symbols import Expr, Symbols
from tutor.figures.structure import draw_structure
from tutor.mechanics.fixed_end import CASES, Letters
from tutor.notation.terms import Boxed, Term, add_up, map_leaves, signed
from tutor.problem.reader import read_problem
from tutor.problem.source import from_data
from tutor.solution.blocks import Cell, Text
from tutor.solution.working import Working

_WORDS = "derive-fixed-end-moments"
_DRAWN: dict[str, tuple[str, dict[str, object]]] = {
    "point": ("a + b", {"force": "P", "at": "a"}),
    "central": ("L", {"force": "P", "at": "L/2"}),
    "couple": ("a + b", {"moment": "M_0", "at": "a"}),
    "uniform": ("L", {"udl": "w"}),
    "from_first": ("L", {"udl": "w", "to": "c"}),
    "first_half": ("L", {"udl": "w", "to": "L/2"}),
    "rising": ("L", {"varying": [0, "w"]}),
    "part_uniform": ("a + b", {"udl": "w", "from": "a - c/2", "to": "a + c/2"}),
    "part_rising": ("a + b", {"varying": [0, "w"], "from": "a - 2c/3", "to": "a + c/3"}),
}


def derive(convention: str) -> Working:
    beam = _FixedBeam(convention)
    P, couple, w, a, b, c, L, x = beam.P, beam.couple, beam.w, beam.a, beam.b, beam.c, beam.L, beam.x
    beam.conditions()
    point = beam.by_moment_area("point", P * b * x / L, P * a * (L - x) / L)
    beam.special("central", "point", point, {a: L / 2, b: L / 2})
    beam.by_moment_area("couple", -couple * x / L, couple * (L - x) / L)
    beam.by_point_loads("uniform", point, w, (x, L - x), (0, L))
    part = beam.by_point_loads("from_first", point, w, (x, L - x), (0, c))
    beam.special("first_half", "from_first", part, {c: L / 2})
    beam.by_point_loads("rising", point, w * x / L, (x, L - x), (0, L))
    beam.by_point_loads("part_uniform", point, w, (a + x, b - x), (-c / 2, c / 2))
    beam.by_point_loads("part_rising", point, w * (2 * c + 3 * x) / c / 3, (a + x, b - x), (-2 * c / 3, c / 3))
    beam.sheet.step(f"{_WORDS}.table_title", is_answer=True)
    beam.sheet.say(f"{_WORDS}.table")
    beam.sheet.table([Text(f"{_WORDS}.heading"), *map(beam.symbols.term, beam.moments)], beam.rows)
    return beam.sheet.working


class _FixedBeam:
    def __init__(self, convention: str) -> None:
        self.symbols = Symbols("fixed-end-moments", convention)
        self.sheet = self.symbols.sheet
        self.moments = self.symbols.new("M", "AB", "F"), self.symbols.new("M", "BA", "F")
        self.area, self.first_moment = self.symbols.new("A"), self.symbols.new("Q")
        self.P, self.couple, self.w = self.symbols.new("P"), self.symbols.new("M", "0"), self.symbols.new("w")
        self.a, self.b, self.c, self.L, self.x = (self.symbols.new(letter) for letter in "abcLx")
        self.symbols.found(self.L, self.a + self.b)
        self.rows: list[list[Cell]] = []
        self.general: list[Expr] = []

    def conditions(self) -> None:
        """The two end moments in terms of the area of the free moment diagram, and its moment about A."""
        (near, far), L, x, t = self.moments, self.L, self.x, self.symbols.term
        self.sheet.step(f"{_WORDS}.conditions_title")
        self.sheet.say(f"{_WORDS}.conditions", convention=self.sheet.working.convention)
        from_ends = self.sheet.sense * near - self.sheet.sense * (near + far) * x / L
        sums = [
            (free, from_ends * arm, sympy.expand(sympy.integrate(from_ends * arm, (x, 0, L))))
            for free, arm in ((self.area, 1), (self.first_moment, x))
        ]
        solved = sympy.solve([free + value for free, _, value in sums], self.moments)
        self.general = [sympy.factor(solved[moment]) for moment in self.moments]
        for moment, value in zip(self.moments, self.general):
            self.symbols.found(moment, value)
        self.sheet.show(
            self.symbols.line(
                t(free) + self.symbols.integral(integrand, x, 0, L), t(free) + t(value), 0, tag=self.sheet.tag()
            )
            for free, integrand, value in sums
        )
        self.sheet.say(f"{_WORDS}.solved")
        self.sheet.show(
            self.symbols.line(moment, value, tag=self.sheet.tag()) for moment, value in zip(self.moments, self.general)
        )

    def by_moment_area(self, name: str, before: Expr, beyond: Expr) -> list[Expr]:
        """`before` and `beyond` are the simple span's moment on the two sides of the load."""
        a, L, x = self.a, self.L, self.x
        self._open(
            name,
            dict(zip(self.moments, self.general)),
            before=self.symbols.term(before),
            beyond=self.symbols.term(beyond),
        )
        lines, known = [], {}
        for symbol, arm in ((self.area, 1), (self.first_moment, x)):
            stretches = ((before * arm, x, 0, a), (beyond * arm, x, a, L))
            parts = [self._in_a_and_b(sympy.integrate(integrand, limits)) for integrand, *limits in stretches]
            known[symbol] = self._in_a_and_b(sum(parts))
            self.symbols.found(symbol, known[symbol])
            integrals = add_up(self.symbols.integral(*stretch) for stretch in stretches)
            lines.append(self.symbols.line(symbol, integrals, add_up(map(self.symbols.term, parts)), known[symbol]))
        self.sheet.show(lines)
        self.sheet.say(f"{_WORDS}.into")
        derived = [self._in_a_and_b(value.xreplace(known)) for value in self.general]
        self._close(name, derived, [[self._filled(self.symbols.term(value), known)] for value in self.general])
        return derived

    def by_point_loads(
        self, name: str, point: list[Expr], intensity: Expr, arms: tuple[Expr, Expr], limits: tuple[Expr, Expr]
    ) -> list[Expr]:
        """Each short length of a distributed load is a point load, at `arms` from the two ends."""
        x = self.x
        integrands = [value.xreplace({self.P: intensity, self.a: arms[0], self.b: arms[1]}) for value in point]
        derived = [sympy.factor(sympy.integrate(integrand, (x, *limits))) for integrand in integrands]
        self._open(name, {})
        workings = []
        for integrand in integrands:
            outside, inside = sympy.factor(integrand).as_independent(x)
            powers = sorted(sympy.Poly(inside, x).terms())
            written = [self.symbols.term(sympy.factor(factor) * x**power) for (power,), factor in powers]
            areas = [sympy.factor(sympy.integrate(factor * x**power, (x, *limits))) for (power,), factor in powers]
            sign, size = (-1, -outside) if outside.could_extract_minus_sign() else (1, outside)
            own = -1 if integrand.could_extract_minus_sign() else 1
            workings.append(
                [
                    signed(own, self.symbols.integral(own * integrand, x, *limits)),
                    signed(sign, self.symbols.term(size) * self.symbols.integral(add_up(written), x, *limits)),
                    signed(sign, self.symbols.term(size) * add_up(self.symbols.term(area) for area in areas if area)),
                ]
            )
        self._close(name, derived, workings)
        return derived

    def special(self, name: str, general: str, moments: list[Expr], lengths: Mapping[Expr, Expr]) -> None:
        """A case that follows from another by putting in particular lengths."""
        self._open(name, {self.b: self.a} if self.b in lengths else lengths)
        derived = [sympy.factor(moment.xreplace(lengths)) for moment in moments]
        self._close(name, derived, [[self._filled(formula, lengths)] for formula in self._formulas(general)])

    def _open(self, name: str, known: Mapping[Expr, Expr], **fields: object) -> None:
        self.symbols.case(f"{_WORDS}.case_title", {self.b: None, self.c: None, **known}, case=name)
        span, load = _DRAWN[name]
        data = {
            "joints": {"A": 0, "B": span},
            "supports": dict.fromkeys("AB", "fixed"),
            "loads": [{"member": "AB", **load}],
        }
        beam = read_problem(from_data(data))
        self.sheet.say(f"{_WORDS}.case", case=name, **fields)
        self.sheet.figure(Text(f"{_WORDS}.caption", case=name), partial(draw_structure, beam, zoom=0.8))

    def _close(self, name: str, derived: list[Expr], workings: list[list[Term]]) -> None:
        formulas = self._formulas(name)
        for moment, formula, value in zip(self.moments, formulas, derived):
            self.symbols.found(moment, value)
            self.symbols.confirm(Text(f"{_WORDS}.check", case=name, moment=self.symbols.term(moment)), formula, value)
        self.sheet.show(
            self.symbols.line(moment, *working, Boxed((formula,)))
            for moment, working, formula in zip(self.moments, workings, formulas)
        )
        self.rows.append([Text(f"{_WORDS}.row", case=name), *formulas])

    def _formulas(self, name: str) -> list[Term]:
        """From the table that the methods use."""
        load = {"P": self.P, "M": self.couple, "w": self.w}[CASES[name].letter]
        letters = Letters(*map(self.symbols.term, (load, self.L, self.a, self.b, self.c)))
        return [signed(sign * self.sheet.sense, formula) for sign, formula in CASES[name].moments(letters)]

    def _filled(self, formula: Term, values: Mapping[Expr, Expr]) -> Term:
        terms = {self.symbols.term(symbol): self.symbols.term(value) for symbol, value in values.items()}
        return map_leaves(formula, lambda leaf: terms.get(leaf, leaf))

    def _in_a_and_b(self, expression: Expr) -> Expr:
        """Factored, with L written only for a + b."""
        return sympy.factor(expression.xreplace({self.L: self.a + self.b})).xreplace({self.a + self.b: self.L})
