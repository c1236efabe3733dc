"""The shape factor of a section: its elastic and plastic moduli, and their ratio."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from tutor.algebra.functions import substitute
from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.errors import ProblemError
from tutor.mechanics.section.parts import parts_of
from tutor.methods.common.brevity import is_finished, unprinted
from tutor.methods.common.statement import assumed_orders, quote_statement, state_conversions, stated_values
from tutor.methods.plastic.figures.section import draw_shape, is_distorted
from tutor.methods.plastic.shape_factor import answers
from tutor.methods.plastic.shape_factor.cases import Case, cases_of, factor_lines, plastic_step
from tutor.methods.plastic.shape_factor.curvature import curvature_step, require_numbers
from tutor.methods.plastic.shape_factor.elastic import elastic_step
from tutor.methods.plastic.shape_factor.parts import name_sizes
from tutor.methods.plastic.shape_factor.properties import WORDS, SectionProperties
from tutor.methods.plastic.shape_factor.results import ELASTIC, PLASTIC, quantities, results_of
from tutor.model.geometry import Vector
from tutor.model.problem import Problem
from tutor.model.section import Section
from tutor.model.units import STRESS
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Text
from tutor.solution.working import Scope, Step, Working
from tutor.solution.worksheet import Sheet, scope_of

_LEAST_FILLED = 1e-7


def solve(problem: Problem) -> Working:
    require_numbers(problem)
    _require_substance(problem.evaluated or problem)
    try:
        return _solve(problem)
    except ZeroDivisionError:
        if not problem.evaluated:
            raise
        return _solve(problem.evaluated)  # The values make a special case, such as a trapezium with parallel sides.


def _require_substance(problem: Problem) -> None:
    """Walls as thin as this are a slip, and would be lost in the rounding of the numerical check."""
    section, sample = problem.section, problem.sample
    assert section
    if section.is_round:
        filled = 1 - (section.bore / section.depth) ** 2
    else:
        widest = max((width for strip in section.strips for width in (strip.upper, strip.lower)), key=sample)
        filled = section.area_above(len(section.strips)) / (widest * section.depth)
    if not filled.symbols and sample(filled) < _LEAST_FILLED:
        raise ProblemError(
            "the walls are so thin that they fill less than a ten-millionth of the section's outline",
            "Check their units. For a thin-walled formula, write the thickness as a symbol such as t.",
            problem.lines.get("section"),
        )


def _solve(problem: Problem) -> Working:
    section = problem.section
    assert section
    sheet = Sheet(problem, WORDS)
    sheet.scope = _scope(problem)
    sheet.working.steps[0] = Step(None, sheet.scope)
    properties = SectionProperties(sheet, section, problem.units)
    _opening(properties)
    fy = Name("f", "y").valued(section.fy or Number.symbol("fy"))
    is_plastic_only = is_finished(problem, PLASTIC.keys() - {"S"})
    with unprinted(sheet, is_plastic_only):
        elastic = elastic_step(properties, fy)
    cases = cases_of(properties)
    with unprinted(sheet, is_finished(problem, ELASTIC)):
        if cases[0].number:
            sheet.step(f"{WORDS}.axis_title")
            sheet.explain(f"{WORDS}.equal_areas", balanced=False)
            sheet.say(f"{WORDS}.cases")
        for case in cases:
            modulus = plastic_step(case, elastic.area, fy, with_area=is_plastic_only)
            with unprinted(sheet, is_plastic_only):
                factor_lines(case, modulus, elastic)
        if not is_plastic_only and (cases[0].number or not problem.evaluated):
            answers.stress_figure(cases[-1])
    results = results_of(properties, cases)
    if problem.evaluated:
        _given_step(properties, cases)
        results = {key: replace(each, value=substitute(each.value, problem.given)) for key, each in results.items()}
    sheet.working.results = results
    if problem.options.curvature:
        curvature_step(SectionProperties(sheet, sheet.problem.section or section, problem.units), results)
    answers.check(properties, cases, results if problem.evaluated else None)
    answers.answers_step(properties, cases, problem.given)
    return sheet.working


def _scope(problem: Problem) -> Scope:
    """A yield stress in symbols does not call for fractions, and one that is left out is the symbol fy."""
    assert problem.section
    style = scope_of(replace(problem, section=replace(problem.section, fy=None))).style
    return Scope(
        replace(style, loads=frozenset({"fy"})), Sample({"fy": Fraction(263)} | scope_of(problem).sample.values)
    )


def _opening(properties: SectionProperties) -> None:
    sheet, section = properties.sheet, properties.section
    problem, working = sheet.problem, sheet.working
    last = (problem.evaluated or problem).section or section
    working.title = problem.title or Text(f"{WORDS}.title", shape=section.shape)
    working.subtitle = Text(f"{WORDS}.subtitle", units=None if last.is_symbolic else problem.units)
    quote_statement(sheet, problem)
    unit = None if section.is_symbolic else problem.units.length
    caption = Text(f"{WORDS}.figure", unit=unit, distorted=is_distorted(section, problem.sample))
    sheet.figure(caption, partial(draw_shape, section, problem.sample, True))
    sheet.explain(f"{WORDS}.assumed")
    sheet.say(
        f"{WORDS}.given",
        held=not _has_axis_of_symmetry(section),
        fy=section.fy and properties.measure(section.fy, STRESS),
        facts=assumed_orders(problem),
    )
    state_conversions(sheet, problem)
    name_sizes(properties, parts_of(section))


def _has_axis_of_symmetry(section: Section) -> bool:
    """Upright or level. Without one, a moment about the horizontal axis also bends the beam sideways."""
    points = set(section.points)
    if not points:
        return True
    x, y = (2 * sum((getattr(p, axis) for p in points), Number.of(0)) / len(points) for axis in "xy")
    return points in ({Vector(x - p.x, p.y) for p in points}, {Vector(p.x, y - p.y) for p in points})


def _given_step(properties: SectionProperties, cases: Sequence[Case]) -> None:
    sheet = properties.sheet
    problem = sheet.problem
    assert problem.evaluated
    scope = _scope(problem.evaluated)
    style = replace(scope.style, sample=cases[0].sample)  # So that each formula is written as it was before.
    sheet.problem, sheet.scope = problem.evaluated, replace(scope, style=style)
    sheet.step("given.title")
    named = ((own.name, substitute(own.value, problem.given)) for own in sheet.style.names)
    sizes = [Text("common.stated", name=name, value=Value(value)) for name, value in named if not value.symbols]
    sheet.say(
        "given.values", values=[*stated_values(problem.given, problem.angle_symbols), *sizes], units=problem.units
    )
    wanted = quantities(properties, ELASTIC | PLASTIC | {"y_max": Name("y", "max")})
    if problem.options.only:
        wanted = {key: wanted[key] for key in problem.find if key in wanted}
    answers.given_lines(properties, answers.with_sources(properties, wanted.values()), problem.given)
    if cases[0].number:
        properties.sheet.say(f"{WORDS}.given_open")
    elif not problem.options.only:
        answers.stress_figure(cases[0], problem.given)
