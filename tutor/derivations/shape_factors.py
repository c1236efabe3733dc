"""The shape factors of the standard sections, by integration over their depths."""

from __future__ import annotations

from functools import partial

import sympy

from tutor.algebra.expressions import from_sympy
from tutor.algebra.functions import substitute
from tutor.derivations.figures.outlines import draw_outlines
from tutor.derivations.symbols import Expr, Symbols
from tutor.methods.plastic import shape_factor
from tutor.methods.plastic.figures.stress_blocks import Axes, draw_stress_blocks
from tutor.model.problem import Problem
from tutor.notation.terms import Boxed, Term, Value
from tutor.problem.reader import read_problem
from tutor.problem.source import from_data
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.working import Working

_WORDS = "derive-shape-factors"
_DIMENSIONS = {
    "rectangle": {"b": "b", "d": "d"},
    "diamond": {"b": "b", "d": "d"},
    "triangle": {"b": "b", "d": "d"},
    "circle": {"d": "d"},
    "tube": {"d": "d", "t": "t"},
    "I": {"b": "b", "d": "d", "tf": "t_f", "tw": "t_w"},
}
_DRAWN = ("rectangle", "triangle")
"""With their stresses: one that is symmetric, and one that is not."""


def derive(convention: str) -> Working:
    sections = _Sections(convention)
    b, d, y = sections.b, sections.d, sections.y
    sections.sheet.say(f"{_WORDS}.opening")
    others = [_problem(shape) for shape in _DIMENSIONS if shape not in _DRAWN]
    sections.sheet.figure(Text(f"{_WORDS}.outlines"), partial(draw_outlines, others))
    rectangle = sections.symmetric("rectangle", b)
    sections.symmetric("diamond", b * (1 - 2 * y / d))
    sections.triangle()
    circle = sections.circle()
    sections.tube(*circle)
    sections.flanged(*rectangle)
    sections.sheet.step(f"{_WORDS}.table_title", is_answer=True)
    sections.sheet.table(
        [Text(f"{_WORDS}.heading"), *map(sections.symbols.term, (sections.Z, sections.Z_p, sections.S))], sections.rows
    )
    sections.sheet.say(f"{_WORDS}.lesson")
    return sections.sheet.working


class _Sections:
    def __init__(self, convention: str) -> None:
        self.symbols = Symbols("shape-factors", convention)
        self.sheet = self.symbols.sheet
        self.b, self.b_i, self.d, self.d_i = (self.symbols.new(letter, sub) for letter in "bd" for sub in ("", "i"))
        self.t, self.t_f, self.t_w = (self.symbols.new("t", sub) for sub in ("", "f", "w"))
        self.A, self.inertia, self.Z, self.S, self.w = map(self.symbols.new, "AIZSw")
        self.Z_p, self.y_c, self.y_p = (
            self.symbols.new("Z", "p"),
            self.symbols.new("y", "c"),
            self.symbols.new("y", "p"),
        )
        self.r, self.u, self.y = map(self.symbols.new, "ruy")
        self.rows: list[list[Cell]] = []
        self.shape, self.centroid = "", self.y_c
        self.lines: list[Equation] = []
        """Those not yet shown, which may share a line of print."""

    def _open(self, shape: str, known: dict[Expr, Expr] | None = None) -> None:
        self.shape = shape
        self.symbols.case(f"{_WORDS}.shape", {self.b_i: None, self.d_i: None} | (known or {}), shape=shape)
        self.sheet.say(f"{_WORDS}.{shape}")

    def _state(self, symbol: Expr, value: Expr, *working: Term, follows: bool = False) -> Expr:
        self.symbols.found(symbol, value)
        self.lines.append(self.symbols.line(symbol, *working, value, follows=follows))
        return value

    def _say(self, key: str) -> None:
        self.sheet.show(self.lines)
        self.lines = []
        self.sheet.say(f"{_WORDS}.{key}")

    def _integrate(self, symbol: Expr, count: int, integrand: Expr, *limits: Expr) -> Expr:
        integral = self.symbols.integral(integrand, *limits)
        value = sympy.factor(count * sympy.integrate(integrand.subs(self.y_c, self.centroid), limits))
        return self._state(symbol, value, count * integral if count > 1 else integral)

    def _modulus(self, inertia: Expr, reach: Expr) -> Expr:
        return self._state(self.Z, inertia / reach, self.symbols.term(self.inertia / reach), follows=True)

    def symmetric(self, shape: str, width: Expr) -> tuple[Expr, Expr]:
        y, half = self.y, self.d / 2
        self._open(shape)
        inertia = self._integrate(self.inertia, 2, width * y**2, y, 0, half)
        elastic = self._modulus(inertia, half)
        plastic = self._integrate(self.Z_p, 2, width * y, y, 0, half)
        self._close(elastic, plastic)
        return inertia, plastic

    def triangle(self) -> None:
        b, d, y, t = self.b, self.d, self.y, self.symbols.term
        width = b * y / d
        self._open("triangle")
        area = self._integrate(self.A, 1, width, y, 0, d)
        moment = sympy.integrate(width * y, (y, 0, d))
        centroid = self._state(self.y_c, moment / area, t(1 / self.A) * self.symbols.integral(width * y, y, 0, d))
        self.centroid = centroid
        inertia = self._integrate(self.inertia, 1, width * (y - self.y_c) ** 2, y, 0, d)
        elastic = self._modulus(inertia, centroid)
        self._say("halving")
        upper = sympy.integrate(width, (y, 0, self.y_p))
        (level,) = sympy.solve(upper - area / 2, self.y_p)
        self.symbols.found(self.y_p, level)
        self.lines.append(self.symbols.line(self.symbols.integral(width, y, 0, self.y_p), upper, area / 2))
        self._state(self.y_p, level, follows=True)
        self._say("about_apex")
        halves = ((y, self.y_p, d), (y, 0, self.y_p))
        below, above = (sympy.integrate(width * y, limits) for limits in halves)
        integrals = self.symbols.integral(width * y, *halves[0]) - self.symbols.integral(width * y, *halves[1])
        general = sympy.factor(below - above)
        self._close(elastic, self._state(self.Z_p, general.subs(self.y_p, level).factor(), integrals, t(general)))

    def circle(self) -> tuple[Expr, Expr]:
        r, u, half = self.r, self.u, self.d / 2
        self._open("circle")
        inertia = self._integrate(self.inertia, 1, sympy.pi * r**3, r, 0, half)
        elastic = self._modulus(inertia, half)
        self._say("chord")
        plastic = self._integrate(self.Z_p, 2, 2 * u**2, u, 0, half)
        self._close(elastic, plastic)
        return inertia, plastic

    def tube(self, inertia: Expr, plastic: Expr) -> None:
        self._open("tube", {self.t: self.d / 8, self.d_i: self.d - 2 * self.t})
        factor = self._hollow(inertia, plastic, {self.d: self.d_i})
        cancelled = sympy.factor(factor)
        thin = cancelled.subs(self.d_i, self.d)
        self.sheet.say(
            f"{_WORDS}.thin", factor=self.symbols.term(cancelled), limit=self.symbols.term(thin), decimal=_decimal(thin)
        )

    def flanged(self, inertia: Expr, plastic: Expr) -> None:
        b, d = self.b, self.d
        self._open("I", {self.t_f: d / 9, self.t_w: b / 7, self.b_i: b - self.t_w, self.d_i: d - 2 * self.t_f})
        self._hollow(inertia, plastic, {b: self.b_i, d: self.d_i})

    def _hollow(self, inertia: Expr, plastic: Expr, inner: dict[Expr, Expr]) -> Expr:
        def less_void(symbol: Expr, solid: Expr) -> Expr:
            void = solid.xreplace(inner)
            number, letters = solid.as_independent(*self.symbols.names, as_Add=False)
            bracket = letters - letters.xreplace(inner)
            return self._state(
                symbol,
                sympy.Mul(*number.as_ordered_factors(), bracket, evaluate=False),
                self.symbols.term(solid) - self.symbols.term(void),
            )

        elastic = self._modulus(less_void(self.inertia, inertia), self.d / 2)
        return self._close(elastic, less_void(self.Z_p, plastic))

    def _close(self, elastic: Expr, plastic: Expr) -> Expr:
        """States the shape factor, and tests both moduli against those of the method of parts."""
        t, factor = self.symbols.term, plastic / elastic
        factor = sympy.factor(sympy.expand(factor)) if not factor.free_symbols else factor
        self.symbols.found(self.S, factor)
        decimal = [] if factor.free_symbols or factor.is_Integer else [_decimal(factor)]
        line = self.symbols.line(self.S, t(self.Z_p) / t(self.Z), Boxed((t(factor),)), *decimal, follows=True)
        self.sheet.show([*self.lines, line])
        self.lines = []
        cell = Text("shape-factor.worked", formula=t(factor), value=decimal[0]) if decimal else t(factor)
        self.rows.append([Text(f"{_WORDS}.shape", shape=self.shape), t(elastic), t(plastic), cell])

        problem = _problem(self.shape)
        found = {key: result.value for key, result in shape_factor.solve(problem).results.items()}
        assert problem.section
        if self.shape in _DRAWN:
            axes = Axes(found["y_c"], found["y_p"])
            caption = Text(f"{_WORDS}.figure", shape=self.shape)
            self.sheet.figure(caption, partial(draw_stress_blocks, problem.section, problem.sample, axes))
        letters = {name: from_sympy(self.symbols.resolved(getattr(self, name))) for name in problem.symbols}
        for key, derived in (("Z", elastic), ("Z_p", plastic)):
            check = Text(f"{_WORDS}.check", shape=self.shape, plastic=key == "Z_p")
            self.symbols.confirm(check, Value(substitute(found[key], letters)), derived)
        return factor


def _problem(shape: str) -> Problem:
    return read_problem(from_data({"section": {"shape": shape, **_DIMENSIONS[shape]}}))


def _decimal(number: Expr) -> Term:
    return Value(from_sympy(number).in_decimals())
