"""The given values, the stress blocks, the checks and the answers."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from math import isclose

from tutor.algebra.functions import substitute
from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.errors import ProblemError, choices
from tutor.mechanics.section.outline import Outline
from tutor.methods.plastic.figures.stress_blocks import Axes, draw_stress_blocks
from tutor.methods.plastic.shape_factor.brackets import printed_width
from tutor.methods.plastic.shape_factor.cases import Case, stated
from tutor.methods.plastic.shape_factor.properties import WORDS, Quantity, SectionProperties
from tutor.methods.plastic.shape_factor.results import ELASTIC, PLASTIC, SIDES, quantities
from tutor.model.units import MOMENT, Units
from tutor.notation.layout import lay_out
from tutor.notation.spelling import spell
from tutor.notation.terms import Boxed, Name, Term, Value, evaluate, leaves, map_leaves, measured
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.working import Check, Result

_WIDEST_CELL = 17


def stress_figure(case: Case, given: Mapping[str, Number] | None = None) -> None:
    properties = case.properties
    problem = properties.sheet.problem
    levels = (substitute(properties.found[name].value, given or {}) for name in (ELASTIC["y_c"], PLASTIC["y_p"]))
    axes, sample = Axes(*levels), problem.sample if given else case.sample
    assert problem.section
    caption = Text(f"{WORDS}.stress_figure", same=axes.elastic == axes.plastic)
    properties.sheet.figure(caption, partial(draw_stress_blocks, problem.section, sample, axes))


def given_lines(properties: SectionProperties, found: Sequence[Quantity], given: Mapping[str, Number]) -> None:
    """A quantity whose formula is in terms of earlier answers is worked from their values."""
    shown = {quantity.name for quantity in found}

    def filled(leaf: Term) -> Term:
        if isinstance(leaf, Name):
            return Value(substitute(evaluate(leaf), given))
        return Value(leaf.number, given) if isinstance(leaf, Value) and leaf.number.symbols else leaf

    lines = []
    for quantity in (quantity for quantity in found if not quantity.value.symbols.isdisjoint(given)):
        names = {leaf for leaf in leaves(quantity.formula) if isinstance(leaf, Name) and leaf in properties.found}
        is_direct = quantity.is_long or (bool(names) and names <= shown)
        value = substitute(quantity.value, given)
        working = map_leaves(quantity.formula if is_direct else quantity.shown, filled)
        evaluate(working)  # The formula may divide by something that the values make zero.
        lines.append(Equation((quantity.name.valued(value), working, properties.measure(value, quantity.dimension))))
    properties.sheet.show(lines)


def with_sources(properties: SectionProperties, wanted: Iterable[Quantity]) -> list[Quantity]:
    """The quantities, in the order of the working, with those that the long ones are written in terms of."""
    names = {quantity.name for quantity in wanted}
    for quantity in reversed(properties.found.values()):
        if quantity.name in names and quantity.is_long:
            names |= {leaf for leaf in leaves(quantity.formula) if isinstance(leaf, Name)}
    return [quantity for name, quantity in properties.found.items() if name in names]


def agrees(case: Case, sample: Sample) -> bool:
    """Whether the case's findings are those of a numerical integration."""
    properties = case.properties
    outline = Outline(properties.section, sample)
    found = {key: sample(each.value) for key, each in quantities(properties, ELASTIC | PLASTIC).items()}
    if "Z" not in found:
        found |= {key: pick(found[f"{key}_{side}"] for side in SIDES) for key, pick in (("Z", min), ("S", max))}
    return all(isclose(found[key], value, rel_tol=1e-5) for key, value in outline.properties().items())


def checks_step(properties: SectionProperties, cases: Sequence[Case], numeric: Mapping[str, Result] | None) -> None:
    """`numeric` holds the results after the given values are put in, if they leave one case."""
    sheet = properties.sheet
    sheet.step("checks.title")
    holds = all(agrees(case, case.scope.sample) for case in cases)
    if numeric and sheet.problem.section:
        sample = sheet.scope.sample
        right = Outline(sheet.problem.section, sample).properties()
        holds &= all(isclose(sample(numeric[key].value), right[key], rel_tol=1e-5) for key in right.keys() & numeric)
    sheet.working.checks.append(Check(Text(f"{WORDS}.integration_check"), holds))
    properties.sheet.say(f"{WORDS}.checks", symbolic=properties.section.is_symbolic)


def answers_step(properties: SectionProperties, cases: Sequence[Case], given: Mapping[str, Number]) -> None:
    sheet, results = properties.sheet, properties.sheet.working.results
    for name in (name for name in sheet.problem.find if name not in results):
        cause = f"'{name}' is not a result that this method gives for this section"
        raise ProblemError(cause, choices(name, results), sheet.problem.lines.get("find"))
    sheet.step("answers.title", is_answer=True)

    if not cases[0].number:
        _answers(properties, quantities(properties, ELASTIC | PLASTIC), given)
    else:
        _answers(properties, quantities(properties, ELASTIC), given)
        for case in cases:
            properties.sheet.say(f"{WORDS}.case_answers", number=case.number, conditions=stated(case, given))
            _answers(case.properties, quantities(case.properties, PLASTIC), given, properties.found.keys())
    if "Z_top" in results:
        properties.sheet.say(f"{WORDS}.either_answers")
    if asked := [results[name] for name in dict.fromkeys(sheet.problem.find)]:
        sheet.say("answers.asked")
        style = replace(properties.style, sample=None)
        sheet.show(Equation((r.symbol, Boxed((spell(_with_unit(r), style),))), general=True) for r in asked)


def _with_unit(result: Result) -> Term:
    return measured(result.value, result.unit) if result.unit else Value(result.value)


def _answers(
    properties: SectionProperties,
    found: Mapping[str, Quantity],
    given: Mapping[str, Number],
    earlier: Collection[Name] = (),
) -> None:
    """A table, unless the answers in symbols are too long for one."""
    values = {key: substitute(quantity.value, given) for key, quantity in found.items()}
    if not any(values[key].symbols and _is_wide(properties, quantity) for key, quantity in found.items()):
        rows = (
            [Text(f"{WORDS}.property", key=key), quantity.name, _answer(properties, quantity, values[key])]
            for key, quantity in found.items()
        )
        properties.sheet.table([Text(f"{WORDS}.answer_column", index=index) for index in range(3)], rows)
        return

    def filled(leaf: Term) -> Term:
        if isinstance(leaf, Name) and leaf in properties.found:
            return leaf.valued(substitute(evaluate(leaf), given))
        return Value(substitute(evaluate(leaf), given)) if given else leaf

    # These lines repeat tested ones, and a case's roots may have no value at another case's sample.
    listed = (quantity for quantity in with_sources(properties, found.values()) if quantity.name not in earlier)
    properties.sheet.show(
        Equation((filled(each.name), spell(map_leaves(each.shown, filled), properties.style)), general=True)
        for each in listed
    )


def _is_wide(properties: SectionProperties, quantity: Quantity) -> bool:
    return quantity.is_long or printed_width(quantity.shown, properties.style) > _WIDEST_CELL


def _answer(properties: SectionProperties, quantity: Quantity, value: Number) -> Cell:
    if value.symbols:
        return spell(quantity.shown if value == quantity.value else Value(value), properties.style)
    shown, decimal = (properties.measure(number, quantity.dimension) for number in (value, value.in_decimals()))
    if quantity.dimension == MOMENT:
        large = Units("kip", "ft") if properties.units.length in ("in", "ft") else Units()
        if large != properties.units:
            other = measured(value * (properties.units.size(MOMENT) / large.size(MOMENT)), large.name(MOMENT))
            return Text(f"{WORDS}.worked", formula=shown, value=other)
    if properties.style.fractions and lay_out(spell(shown, properties.style)) != lay_out(
        spell(decimal, properties.style)
    ):
        return Text(f"{WORDS}.worked", formula=shown, value=decimal)
    return shown
