"""The plastic part of the working, once for each place where the symbols let the equal-area axis lie."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random

from tutor.algebra import forms
from tutor.algebra.assumptions import Assumptions, Inequality
from tutor.algebra.functions import substitute
from tutor.algebra.number import Number
from tutor.algebra.sample import Sample, find_sample
from tutor.errors import ProblemError
from tutor.mechanics.section.parts import parts_of
from tutor.mechanics.section.plastic_axis import Axis, possible_axes
from tutor.methods.plastic.shape_factor.axis import located, place_axis
from tutor.methods.plastic.shape_factor.elastic import Elastic, show_with_moments, total_area
from tutor.methods.plastic.shape_factor.parts import split
from tutor.methods.plastic.shape_factor.plastic import plastic_modulus
from tutor.methods.plastic.shape_factor.properties import WORDS, SectionProperties
from tutor.methods.plastic.writing import paragraph
from tutor.model.units import MOMENT, PLAIN
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Text
from tutor.solution.working import Scope

_ATTEMPTS = 800


@dataclass(frozen=True, eq=False)
class Case:
    properties: SectionProperties
    axis: Axis
    conditions: tuple[Inequality, ...]
    """What must hold for the axis to lie there, beyond what the problem assumes."""
    sample: Sample
    """Values of the symbols that meet them, for a drawing."""
    scope: Scope
    number: int = 0
    """0 if it is the only one."""


def cases_of(properties: SectionProperties) -> list[Case]:
    sheet, section = properties.sheet, properties.section
    problem = sheet.problem
    axes = possible_axes(section, problem.assumptions, properties.sign)
    whole, cases = section.area_above(len(section.strips)), []
    for axis in axes:
        conditions = [] if axis.strip is None else _conditions(properties, axis.strip, whole)
        if not conditions and not properties.relied_on:
            return [Case(properties, axis, (), problem.sample, sheet.scope)]
        assumptions = Assumptions((*problem.assumptions.facts, *properties.relied_on, *conditions))
        if sample := _near(problem.sample, assumptions) or find_sample(problem.sample.values, assumptions):
            generic = Sample(sheet.scope.sample.values | sample.generic(assumptions).values)
            scope = Scope(replace(sheet.scope.style, sample=sample), generic)
            cases.append(Case(properties, axis, tuple(conditions), sample, scope))
    if not cases:
        cause = "no values of the symbols can be found that meet what is assumed and given"
        raise ProblemError(cause, "Write numbers in place of some of the symbols.", problem.lines.get("section"))
    if len(axes) == 1:
        return cases
    return [replace(case, properties=properties.copy(), number=n) for n, case in enumerate(cases, 1)]


def _near(sample: Sample, assumptions: Assumptions) -> Sample | None:
    """Values that meet the assumptions with a little room, and keep the section's proportions as far as they can."""
    random = Random(0)
    for attempt in range(_ATTEMPTS):
        spread, room = attempt / 250, 0.04 * (attempt < _ATTEMPTS / 2)
        scaled = {name: float(value) * random.lognormvariate(0, spread) for name, value in sample.values.items()}
        trial = Sample({name: Fraction(f"{value:.3g}") for name, value in scaled.items()})
        with suppress(ZeroDivisionError, ValueError):
            if all(trial(fact.margin) > room * abs(trial(fact.larger)) for fact in assumptions.facts):
                return trial
    return None


def _conditions(properties: SectionProperties, strip: int, whole: Number) -> list[Inequality]:
    higher, lower = (properties.section.area_above(count) for count in (strip, strip + 1))
    both = Inequality(higher, whole - higher, strict=False), Inequality(whole - lower, lower, strict=False)
    shared = [
        (fact, forms.common_factor([fact.smaller, fact.larger])) for fact in both if properties.by_given(fact.margin)
    ]
    return [Inequality(fact.smaller / common, fact.larger / common, strict=False) for fact, common in shared]


def stated(case: Case, given: Mapping[str, Number] | None = None) -> Text:
    sides = ((fact.smaller, fact.larger) for fact in case.conditions)
    facts = [[Value(substitute(side, given or {})) for side in pair] for pair in sides]
    return Text(f"{WORDS}.conditions", facts=facts)


def plastic_step(case: Case, area: Name, fy: Name, with_area: bool) -> Name:
    """`with_area` if no elastic step has shown the area."""
    properties, axis = case.properties, case.axis
    sheet, section = properties.sheet, properties.section
    sheet.scope = case.scope
    if case.number:
        assert axis.strip is not None
        part = properties.part_name(section.strips[axis.strip], axis.strip + 1)
        sheet.step(f"{WORDS}.case_title", number=case.number, part=part)
        sheet.say(f"{WORDS}.if_so", conditions=stated(case))
    else:
        sheet.step(f"{WORDS}.plastic_modulus_title")
        paragraph(sheet, Text(f"{WORDS}.equal_areas", balanced=section.is_balanced), essential=False)
    if with_area:
        parts = parts_of(section)
        paragraph(sheet, split(properties, parts) if len(parts) > 1 else None)
        total_area(properties, parts)
    if not case.number:
        paragraph(sheet, located(properties, area, axis))
    place_axis(properties, area, axis)
    modulus, lines = plastic_modulus(properties, area, axis, is_said=case.number > 1)
    moment, line = properties.find(Name("M", "p"), fy * modulus, MOMENT, boxed=True)
    show_with_moments(properties, lines, [line])
    if not case.number:
        properties.keep("M_p", moment)
        for name in (name for name in properties.found if name.letter == "Q"):
            properties.keep(f"Q_{name.sub}", name)
    return modulus


def factor_lines(case: Case, modulus: Name, elastic: Elastic) -> None:
    properties, is_either = case.properties, len(elastic.moduli) > 1
    if not case.number:
        properties.sheet.step(f"{WORDS}.factor_title")
    if case.number <= 1 or is_either:
        said = Text(f"{WORDS}.factor", either=is_either)
        paragraph(properties.sheet, said, essential=is_either)
    found = [properties.find(Name("S", side), modulus / own, PLAIN, True) for side, own in elastic.moduli.items()]
    properties.sheet.show(line for _, line in found)
