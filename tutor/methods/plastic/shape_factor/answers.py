"""The given values, the stress blocks, the checks and the answers."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from math import isclose

from tutor.algebra.functions import substitute
from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.errors import ProblemError, choices
from tutor.mechanics.section.outline import Outline
from tutor.methods.common.brevity import unprinted
from tutor.methods.plastic.figures.stress_blocks import Axes, draw_stress_blocks
from tutor.methods.plastic.shape_factor.cases import Case, stated
from tutor.methods.plastic.shape_factor.properties import WORDS, Quantity, SectionProperties
from tutor.methods.plastic.shape_factor.results import ELASTIC, PLASTIC, SIDES, quantities
from tutor.notation.terms import Boxed, Name, Term, Value, evaluate, leaves, map_leaves, measured
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Check, Result

_BOXED = "ZMS"


def stress_figure(case: Case, given: Mapping[str, Number] | None = None) -> None:
    properties = case.properties
    problem = properties.sheet.problem
    levels = (substitute(properties.found[name].value, given or {}) for name in (ELASTIC["y_c"], PLASTIC["y_p"]))
    axes, sample = Axes(*levels), problem.sample if given else case.sample
    assert problem.section
    caption = Text(f"{WORDS}.stresses", same=axes.elastic == axes.plastic, case=case.number)
    properties.sheet.figure(caption, partial(draw_stress_blocks, problem.section, sample, axes), essential=False)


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
        is_plain = not any(isinstance(leaf, Name) for leaf in leaves(quantity.formula))
        is_direct = quantity.is_long or (bool(names) and names <= shown) or (is_plain and quantity.name == Name("A"))
        value = substitute(quantity.value, given)
        working = map_leaves(quantity.formula if is_direct else quantity.shown, filled)
        evaluate(working)  # The formula may divide by something that the values make zero.
        result = properties.measure(value, quantity.dimension)
        sides = quantity.name.valued(value), working, Boxed((result,)) if quantity.name.letter in _BOXED else result
        lines.append(Equation(sides, note=properties.in_large_units(value, quantity.dimension)))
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
    outline = Outline(case.properties.section, sample)
    found = {key: sample(each.value) for key, each in quantities(case.properties, ELASTIC | PLASTIC).items()}
    if "Z" not in found:
        found |= {key: pick(found[f"{key}_{side}"] for side in SIDES) for key, pick in (("Z", min), ("S", max))}
    return all(isclose(found[key], value, rel_tol=1e-5) for key, value in outline.properties().items())


def check(properties: SectionProperties, cases: Sequence[Case], numeric: Mapping[str, Result] | None) -> None:
    """`numeric` holds the results after the given values are put in, if they leave one case."""
    sheet = properties.sheet
    holds = all(agrees(case, case.scope.sample) for case in cases)
    if numeric and sheet.problem.section:
        sample = sheet.scope.sample
        right = Outline(sheet.problem.section, sample).properties()
        holds &= all(isclose(sample(numeric[key].value), right[key], rel_tol=1e-5) for key in right.keys() & numeric)
    sheet.working.checks.append(Check(Text(f"{WORDS}.integration_check"), holds))


def answers_step(properties: SectionProperties, cases: Sequence[Case], given: Mapping[str, Number]) -> None:
    """The working has boxed the moduli and the shape factor, so the list stands only in place of the working."""
    sheet, results = properties.sheet, properties.sheet.working.results
    for name in (name for name in sheet.problem.find if name not in results):
        cause = f"'{name}' is not a result that this method gives for this section"
        raise ProblemError(cause, choices(name, results), sheet.problem.lines.get("find"))
    sheet.step("answers.title", is_answer=True)
    with unprinted(sheet, not (given and cases[0].number)) as left_out:
        _answers(properties, quantities(properties, ELASTIC if cases[0].number else ELASTIC | PLASTIC), given)
        for case in cases if cases[0].number else ():
            sheet.say(f"{WORDS}.case_answers", number=case.number, conditions=stated(case, given))
            _answers(case.properties, quantities(case.properties, PLASTIC), given, properties.found)
        if "Z_top" in results:
            sheet.say(f"{WORDS}.either_answers")
    sheet.working.steps[-1].summary.extend(left_out)
    asked = [results[name] for name in dict.fromkeys(sheet.problem.find)]
    if unboxed := [own for own in asked if own.symbol.letter not in _BOXED and not cases[0].number]:
        sheet.say("answers.asked")
        sheet.show(Equation((own.symbol, Boxed((measured(own.value, own.unit),))), general=True) for own in unboxed)


def _answers(
    properties: SectionProperties,
    found: Mapping[str, Quantity],
    given: Mapping[str, Number],
    earlier: Iterable[Name] = (),
) -> None:
    def filled(leaf: Term) -> Term:
        if isinstance(leaf, Name) and leaf in properties.found:
            return leaf.valued(substitute(evaluate(leaf), given))
        return Value(substitute(evaluate(leaf), given)) if given else leaf

    keys, lines = {quantity.name: key for key, quantity in found.items()}, []
    for quantity in (own for own in with_sources(properties, found.values()) if own.name not in earlier):
        value, key = substitute(quantity.value, given), keys.get(quantity.name)
        is_long = quantity.is_long and bool(value.symbols)
        sides = [map_leaves(quantity.formula, filled)] if is_long else properties.results(value, quantity.dimension)
        if key or value.symbols:
            # These lines repeat tested ones, and a case's roots may have no value at another case's sample.
            note = Text(f"{WORDS}.property", key=key) if key else None
            lines.append(Equation((filled(quantity.name), *sides), note=note, general=True))
    properties.sheet.show(lines)
