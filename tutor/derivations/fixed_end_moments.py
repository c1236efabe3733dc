"""The fixed-end moments of each standard load, from the condition that the ends neither turn nor move."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from string import ascii_lowercase

import sympy

from tutor.derivations.figures.standard_loads import draw_standard_loads
from tutor.derivations.symbols import Expr, Symbols
from tutor.mechanics.fixed_end import CASES, Letters
from tutor.notation.terms import Boxed, Term, add_up, signed
from tutor.solution.blocks import Cell, Text
from tutor.solution.working import Working

_WORDS = "derive-fixed-end-moments"
_CASES = (
    *("point", "central", "couple", "uniform", "from_first", "first_half"),
    *("rising", "part_uniform", "part_rising"),
)
"""In the order of the figure, the steps and the table."""


def derive(convention: str) -> Working:
    beam = _FixedBeam(convention)
    P, couple, w, a, b, c, L, x = beam.P, beam.couple, beam.w, beam.a, beam.b, beam.c, beam.L, beam.x
    beam.sheet.figure(Text(f"{_WORDS}.figure"), partial(draw_standard_loads, _CASES))
    beam.conditions()
    point = beam.by_moment_area("point", P * b * x / L, P * a * (L - x) / L)
    beam.special("central", point, {a: L / 2, b: L / 2})
    beam.by_moment_area("couple", -couple * x / L, couple * (L - x) / L)
    beam.by_point_loads("uniform", point, w, L)
    part = beam.by_point_loads("from_first", point, w, c)
    beam.special("first_half", part, {c: L / 2})
    beam.by_point_loads("rising", point, w * x / L, L)
    general = beam.about_centroid(point)
    beam.on_part("part_uniform", general, w, (-c / 2, c / 2))
    beam.on_part("part_rising", general, w * (2 * c + 3 * x) / c / 3, (-2 * c / 3, c / 3))
    beam.sheet.step(f"{_WORDS}.table_title", is_answer=True)
    beam.sheet.say(f"{_WORDS}.table_notes")
    beam.sheet.table([Text(f"{_WORDS}.heading"), *map(beam.symbols.term, beam.moments)], beam.rows)
    return beam.sheet.working


class _FixedBeam:
    def __init__(self, convention: str) -> None:
        self.symbols = Symbols("fixed-end-moments", convention)
        self.sheet = self.symbols.sheet
        self.moments = self.symbols.new("M", "AB", "F"), self.symbols.new("M", "BA", "F")
        self.area, self.first_moment = self.symbols.new("A", "s"), self.symbols.new("Q", "s")
        self.spread = [self.symbols.new("W"), *(self.symbols.new("J", str(n)) for n in (2, 3))]
        self.P, self.couple, self.w = self.symbols.new("P"), self.symbols.new("M", "0"), self.symbols.new("w")
        self.a, self.b, self.c, self.L, self.x = (self.symbols.new(letter) for letter in "abcLx")
        self.symbols.found(self.L, self.a + self.b)
        self.rows: list[list[Cell]] = []
        self.general: list[Expr] = []

    def conditions(self) -> None:
        """The two end moments in terms of the area of the free moment diagram, and its moment about A."""
        (near, far), L, x, t = self.moments, self.L, self.x, self.symbols.term
        self.sheet.step(f"{_WORDS}.conditions_title")
        self.sheet.say(f"{_WORDS}.moment_area", convention=self.sheet.working.convention)
        from_ends = self.sheet.sense * near - self.sheet.sense * (near + far) * x / L
        sums = [
            (free, from_ends * arm, sympy.expand(sympy.integrate(from_ends * arm, (x, 0, L))))
            for free, arm in ((self.area, 1), (self.first_moment, x))
        ]
        solved = sympy.solve([free + value for free, _, value in sums], self.moments)
        self.general = [sympy.expand(solved[moment]) for moment in self.moments]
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
            segments = ((before * arm, x, 0, a), (beyond * arm, x, a, L))
            parts = [self._in_a_and_b(sympy.integrate(integrand, limits)) for integrand, *limits in segments]
            known[symbol] = self._in_a_and_b(sum(parts))
            self.symbols.found(symbol, known[symbol])
            integrals = add_up(self.symbols.integral(*segment) for segment in segments)
            lines.append(self.symbols.line(symbol, integrals, add_up(map(self.symbols.term, parts)), known[symbol]))
        self.sheet.show(lines)
        self.sheet.say(f"{_WORDS}.into")
        derived = [self._in_a_and_b(value.xreplace(known)) for value in self.general]
        filled = (sorted(value.args, key=lambda part: part.could_extract_minus_sign()) for value in self.general)
        workings = [[add_up(self.symbols.term(part.xreplace(known).factor()) for part in parts)] for parts in filled]
        self._close(name, derived, workings)
        return derived

    def by_point_loads(self, name: str, point: list[Expr], intensity: Expr, reach: Expr) -> list[Expr]:
        """Each short length of a distributed load is a point load. The load runs from A as far as `reach`."""
        x, limits = self.x, (0, reach)
        integrands = [value.xreplace({self.P: intensity, self.a: x, self.b: self.L - x}) for value in point]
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

    def special(self, name: str, moments: list[Expr], lengths: Mapping[Expr, Expr]) -> None:
        """A case that follows from another by putting in particular lengths."""
        self._open(name, {self.b: self.a} if self.b in lengths else lengths)
        self._close(name, [sympy.factor(moment.xreplace(lengths)) for moment in moments], [[], []])

    def about_centroid(self, point: list[Expr]) -> list[Expr]:
        """The end moments in terms of a load's total, and its second and third moments about its centroid."""
        x, t, general, lines = self.x, self.symbols.term, [], []
        for value in point:
            outside, inside = value.xreplace({self.P: 1}).as_independent(self.a, self.b)
            shifted = sympy.Poly(inside.xreplace({self.a: self.a + x, self.b: self.b - x}), x)
            parts = [sympy.factor(shifted.nth(power)) * own for power, own in zip((0, 2, 3), self.spread)]
            general.append(outside * sum(parts))
            lines.append(t(outside) * add_up(map(t, parts)))
        self.symbols.case(f"{_WORDS}.centroid_title", {self.b: None, self.c: None, **dict(zip(self.moments, general))})
        self.sheet.say(f"{_WORDS}.centroid")
        self.sheet.show(self.symbols.line(*sides, tag=self.sheet.tag()) for sides in zip(self.moments, lines))
        return general

    def on_part(self, name: str, general: list[Expr], intensity: Expr, limits: tuple[Expr, Expr]) -> None:
        """`limits` are measured from the load's centroid."""
        integrands = dict(zip(self.spread, (intensity * self.x**power for power in (0, 2, 3))))
        known = {own: sympy.integrate(integrand, (self.x, *limits)) for own, integrand in integrands.items()}
        self._open(
            name,
            known,
            values=[
                Text("common.stated", name=self.symbols.term(own), value=self.symbols.term(value))
                for own, value in known.items()
            ],
        )
        self._close(name, [value.xreplace(known) for value in general], [[], []])

    def _open(self, name: str, known: Mapping[Expr, Expr], **fields: object) -> None:
        title = Text(f"{_WORDS}.case_title", case=name)
        self.symbols.case(
            f"{_WORDS}.lettered", {self.b: None, self.c: None, **known}, title=title, letter=_letter(name)
        )
        self.sheet.say(f"{_WORDS}.given", case=name, **fields)

    def _close(self, name: str, derived: list[Expr], workings: list[list[Term]]) -> None:
        formulas = self._formulas(name)
        for moment, formula, value in zip(self.moments, formulas, derived):
            self.symbols.found(moment, value)
            self.symbols.confirm(Text(f"{_WORDS}.check", case=name, moment=self.symbols.term(moment)), formula, value)
        self.sheet.show(
            self.symbols.line(moment, *working, Boxed((formula,)))
            for moment, working, formula in zip(self.moments, workings, formulas)
        )
        self.rows.append([Text(f"{_WORDS}.load", case=name, letter=_letter(name)), *formulas])

    def _formulas(self, name: str) -> list[Term]:
        """From the table that the methods use."""
        load = {"P": self.P, "M": self.couple, "w": self.w}[CASES[name].letter]
        letters = Letters(*map(self.symbols.term, (load, self.L, self.a, self.b, self.c)))
        return [signed(sign * self.sheet.sense, formula) for sign, formula in CASES[name].moments(letters)]

    def _in_a_and_b(self, expression: Expr) -> Expr:
        """Factored, with L written only for a + b."""
        return sympy.factor(expression.xreplace({self.L: self.a + self.b})).xreplace({self.a + self.b: self.L})


def _letter(case: str) -> str:
    return ascii_lowercase[_CASES.index(case)]
