"""The moment-curvature relation of a rectangle, from first yield to the plastic hinge."""

from __future__ import annotations

from functools import partial
from math import isclose
from typing import NamedTuple

import sympy

from tutor.algebra.expressions import from_sympy
from tutor.derivations.symbols import Expr, Symbols
from tutor.mechanics.section.outline import Outline
from tutor.methods.plastic.figures.moment_curvature import draw_moment_curvature
from tutor.methods.plastic.figures.stress_blocks import draw_spread_of_yield
from tutor.methods.plastic.shape_factor.yielding import bent
from tutor.notation.terms import Boxed, Value, bracketed
from tutor.problem.reader import read_problem
from tutor.problem.source import from_data
from tutor.solution.blocks import Text
from tutor.solution.working import Check, Working

_WORDS = "derive-moment-curvature"
_RATIOS = (1, 2, 3, 4, 5, 10)


class _Letters(NamedTuple):
    """`first` is the curvature at first yield, and `c` the half-depth of the elastic core."""

    fy: Expr
    E: Expr
    b: Expr
    d: Expr
    c: Expr
    first: Expr
    curvature: Expr
    M: Expr
    My: Expr
    y: Expr


def derive(convention: str) -> Working:
    symbols = Symbols("moment-curvature", convention)
    sheet = symbols.sheet
    named = ("f", "y"), ("E",), ("b",), ("d",), ("c",), ("κ", "y"), ("κ",), ("M",), ("M", "y"), ("y",)
    letters = _Letters(*(symbols.new(*name) for name in named))
    problem = read_problem(from_data({"section": {"shape": "rectangle", "b": "b", "d": "d"}}))
    assert problem.section
    sheet.say(f"{_WORDS}.opening")
    sheet.figure(Text(f"{_WORDS}.figure"), partial(draw_spread_of_yield, problem.section, problem.sample))

    yield_moment = _first_yield(symbols, letters)

    core, moment = _partly_yielded(symbols, letters)

    moments = _relation(symbols, letters, sympy.expand(moment / yield_moment), core)

    outline = Outline(problem.section, problem.sample)
    holds = all(isclose(bent(outline, r).modulus / bent(outline, 1).modulus, moments[r]) for r in _RATIOS)
    sheet.working.checks.append(Check(Text(f"{_WORDS}.check"), holds))
    return sheet.working


def _first_yield(symbols: Symbols, letters: _Letters) -> Expr:
    sheet = symbols.sheet
    fy, E, b, d, _, first, _, _, My, y = letters
    half = d / 2
    sheet.step(f"{_WORDS}.elastic_title")
    sheet.say(f"{_WORDS}.elastic")
    stress = E * first * y
    at_yield = 2 * sympy.integrate(stress * b * y, (y, 0, half))
    symbols.found(first, fy / (E * half))
    symbols.found(My, at_yield)
    yield_moment = at_yield.subs(first, fy / (E * half))
    sheet.show([symbols.line(first, fy / (E * half), tag=sheet.tag())])
    sheet.show(
        [symbols.line(My, 2 * symbols.integral(stress * b * y, y, 0, half), at_yield, yield_moment, tag=sheet.tag())]
    )
    return yield_moment


def _partly_yielded(symbols: Symbols, letters: _Letters) -> tuple[Expr, Expr]:
    """The core in terms of the curvature, and the moment in terms of the core."""
    sheet = symbols.sheet
    fy, E, b, d, c, first, curvature, M, _, y = letters
    t, half = symbols.term, d / 2
    sheet.step(f"{_WORDS}.core_title")
    sheet.say(f"{_WORDS}.core")
    core = half * first / curvature
    symbols.found(c, core)
    sheet.show([symbols.line(c, fy / (E * curvature), t(half) * bracketed(t(first / curvature)), tag=sheet.tag())])
    sheet.say(f"{_WORDS}.zones")
    zones = ((fy * y / c * b * y, y, 0, c), (fy * b * y, y, c, half))
    inner, outer = (2 * sympy.integrate(integrand, limits) for integrand, *limits in zones)
    moment = sympy.expand(inner + outer)
    symbols.found(M, moment)
    integrals = 2 * symbols.integral(*zones[0]) + 2 * symbols.integral(*zones[1])
    sheet.show([symbols.line(M, integrals, t(inner) + t(fy * b) * t(sympy.expand(outer / (fy * b))), moment)])
    return core, moment


def _relation(symbols: Symbols, letters: _Letters, in_core: Expr, core: Expr) -> dict[int, Expr]:
    """M/My at each of the tabled curvatures. `in_core` is that ratio in terms of the core."""
    sheet = symbols.sheet
    *_, c, first, curvature, M, My, _ = letters
    t = symbols.term
    sheet.step(f"{_WORDS}.relation_title", is_answer=True)
    sheet.say(f"{_WORDS}.relation")
    relation = sympy.expand(in_core.subs(c, core))
    limit = sympy.limit(relation, curvature, sympy.oo)
    written = t(limit) - t((limit - relation).subs(curvature, first)) * t(first / curvature) ** 2
    sheet.show([symbols.line(M / My, in_core, Boxed((written,)))])
    moments = {ratio: relation.subs(curvature, ratio * first) for ratio in _RATIOS}
    sheet.table(
        [Text(f"{_WORDS}.ratio", of="curvature"), *map(str, moments)],
        (
            [Text(f"{_WORDS}.ratio", of=name), *(_decimal(value / whole) for value in moments.values())]
            for name, whole in (("yield", 1), ("plastic", limit))
        ),
    )
    curve = partial(_height, relation.subs(first, 1), curvature)
    sheet.figure(Text(f"{_WORDS}.plot"), partial(draw_moment_curvature, curve, float(limit), _RATIOS))
    sheet.say(
        f"{_WORDS}.hinge", limit=_decimal(limit), doubled=_decimal(moments[2]), share=_decimal(moments[2] / limit)
    )
    return moments


def _decimal(number: Expr) -> Value:
    return Value(from_sympy(number).in_decimals())


def _height(relation: sympy.Expr, curvature: sympy.Symbol, ratio: float) -> float:
    return float(relation.subs(curvature, ratio))
