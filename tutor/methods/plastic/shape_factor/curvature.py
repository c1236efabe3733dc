"""The moment-curvature relation of a section in numbers."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import partial
from itertools import pairwise
from math import isclose

from tutor.algebra.number import Number
from tutor.errors import ProblemError
from tutor.mechanics.section.outline import Outline
from tutor.methods.plastic.figures.moment_curvature import draw_moment_curvature
from tutor.methods.plastic.shape_factor.properties import MODULUS, WORDS, SectionProperties
from tutor.methods.plastic.shape_factor.yielding import State, bent
from tutor.model.problem import Problem
from tutor.model.units import LENGTH, PLAIN, SECOND_MOMENT
from tutor.notation.terms import Name, Term, Value, evaluate, substituted
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.working import Check, Result

_RATIOS = (1, 1.25, 1.5, 2, 3, 5, 10)
_WORKED = 2


def require_numbers(problem: Problem) -> None:
    section = (problem.evaluated or problem).section
    if problem.options.curvature and section and section.is_symbolic:
        remedy = "Put values under given. For a rectangle in symbols, see: tutor derive moment-curvature."
        cause = "the moment-curvature relation is worked in numbers, and the section has symbols"
        raise ProblemError(cause, remedy, problem.lines.get("options"))


def _figures(value: float) -> Value:
    """Without the noise of floating point, so that 1.375 is printed as it is."""
    short = Fraction(f"{value:.5g}")
    return Value(Number.of(short if isclose(short, value, rel_tol=1e-8) else Fraction(value)).in_decimals())


def curvature_step(properties: SectionProperties, results: Mapping[str, Result]) -> None:
    sheet, outline = properties.sheet, Outline(properties.section, properties.sheet.problem.sample)
    modulus, factor = Name("Z").valued(results["Z"].value), float(results["S"].value.at({}))
    states = [bent(outline, ratio) for ratio in _RATIOS]
    sheet.step(f"{WORDS}.curvature_title", is_answer=True)
    properties.sheet.say(f"{WORDS}.curvature", balanced=properties.section.is_balanced)

    def formula(state: State) -> Term:
        yielded = Name("Q").valued(_figures(state.yielded if state.ratio > 1 else 0).number)
        core = Name("I", "e").valued(_figures(state.elastic).number) / Name("c").valued(_figures(state.core).number)
        return (yielded + core) / modulus

    rows: list[list[Cell]] = []
    for state in states:
        cells = (state.core, state.axis, state.yielded if state.ratio > 1 else 0, state.elastic)
        rows.append([_figures(state.ratio), *map(_figures, cells), _figures(float(evaluate(formula(state)).at({})))])
    columns = {"ratio": PLAIN, "core": LENGTH, "neutral": LENGTH, "yielded": MODULUS, "elastic": SECOND_MOMENT}
    head = [properties.heading(f"{key}_column", None if size == PLAIN else size) for key, size in columns.items()]
    sheet.table([*head, properties.heading("moment_ratio_column")], rows)
    properties.sheet.say(f"{WORDS}.curvature_example", ratio=_WORKED, factor=Value(results["S"].value.in_decimals()))
    example = formula(states[_RATIOS.index(_WORKED)])
    ratio = evaluate(example)
    moments = Name("M").valued(ratio) / Name("M", "y").valued(Number.of(1))
    sheet.show([Equation((moments, example, substituted(example), Value(ratio)))])
    first = states[0].modulus
    sheet.figure(
        Text(f"{WORDS}.curvature_figure"),
        partial(draw_moment_curvature, lambda ratio: bent(outline, ratio).modulus / first, factor, _RATIOS),
    )
    moduli = [state.modulus / float(evaluate(modulus).at({})) for state in (*states, bent(outline, 1e4))]
    holds = isclose(moduli[0], 1, rel_tol=1e-4) and isclose(moduli[-1], factor, rel_tol=1e-3)
    rising = all(a < b + 1e-6 for a, b in pairwise(moduli))
    sheet.working.checks.append(Check(Text(f"{WORDS}.curvature_check"), holds and rising))
