"""The statement of the problem: its words, its figure, and what it assumes."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial

from tutor.algebra import forms
from tutor.algebra.number import Number
from tutor.figures.structure import draw_structure, usual_axial_rigidity
from tutor.methods import ITERATIVE
from tutor.methods.common.floor_loads import without_floor_loads
from tutor.model import units
from tutor.model.loads import BarLoad, Heat
from tutor.model.numbers import symbols_in
from tutor.model.problem import Problem
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Measure, Term, Value, angle_term
from tutor.solution.blocks import Paragraph, Text
from tutor.solution.worksheet import Sheet


def state_problem(sheet: Sheet) -> None:
    problem, structure = sheet.problem, sheet.structure
    quote_statement(sheet, problem)
    rigidities = {member.EI for member in structure.members}
    uniform = sheet.measure(rigidities.pop(), units.RIGIDITY) if len(rigidities) == 1 else None
    axial = usual_axial_rigidity(structure)
    caption = Text(
        "opening.figure",
        beam=structure.is_beam,
        members=bool(structure.members),
        bars=[bar.name for bar in structure.bars],
        rigidity=uniform,
        axial=sheet.measure(axial, units.FORCE) if axial else None,
        marked=any(axial != bar.EA for bar in structure.bars),
    )
    drawn, spread = without_floor_loads(structure)
    if spread:
        loads = [(sheet.measure(load.first, units.INTENSITY), load.live) for load in spread]
        caption = Text("opening.floor_loads", caption=caption, loads=loads)
    sheet.figure(caption, partial(draw_structure, replace(problem, structure=drawn) if spread else problem))
    for bar in structure.bars:
        for load in bar.loads:
            sheet.add(Paragraph(_misfit(sheet, bar.name, load)))
    state_assumptions(sheet, problem, len(problem.implied))
    last = problem.evaluated or problem
    is_rounded = problem.is_approximate or not (last.is_symbolic or problem.options.exact)
    if is_rounded and sheet.working.method not in ITERATIVE:  # Their tables are rounded as they are written.
        sheet.explain("opening.rounding", decimals=problem.options.decimals, approximate=problem.is_approximate)


def _misfit(sheet: Sheet, bar: str, load: BarLoad) -> Text:
    amount = load.rise if isinstance(load, Heat) else load.too_long
    more = not amount.looks_negative
    size = amount if more else -amount
    if isinstance(load, Heat):
        return Text("opening.heat", bar=bar, size=Value(size), more=more, alpha=Value(load.alpha))
    return Text("opening.fit", bar=bar, size=sheet.measure(size, units.LENGTH), more=more)


def quote_statement(sheet: Sheet, problem: Problem) -> None:
    for paragraph in problem.statement.split("\n\n") if problem.statement else ():
        sheet.add(Paragraph(" ".join(paragraph.split())))


def stated_values(values: Mapping[str, Number], angles: Collection[str] = ()) -> list[Text]:
    """Each symbol with its value."""
    written = {name: (angle_term if name in angles else Value)(value) for name, value in values.items()}
    return [Text("common.stated", name=symbol_name(name), value=value) for name, value in written.items()]


def assumed_orders(problem: Problem) -> list[tuple[Term, bool, Term]]:
    """The smaller, whether it is strictly so, and the larger."""
    orders = []
    for fact in problem.assumptions.facts:
        of_angles = fact.margin.symbols <= problem.angle_symbols and not forms.angles(fact.margin)
        write = angle_term if of_angles else Value
        orders.append((write(fact.smaller), fact.strict, write(fact.larger)))
    return orders


def state_assumptions(sheet: Sheet, problem: Problem, implied: int) -> None:
    """The last few are `implied` by the structure, and not written in the file."""
    if lines := [sheet.let(symbol_name(name), value) for name, value in problem.abbreviations.items()]:
        sheet.say_let("common.let", lines)
    if orders := assumed_orders(problem):
        stated = max(len(orders) - implied, 0)
        sheet.say("opening.assumptions", stated=orders[:stated], implied=orders[stated:])
    if acute := sorted(problem.angle_symbols - symbols_in(problem.assumptions)):
        sheet.say("data.acute", angles=list(map(symbol_name, acute)))


def state_conversions(sheet: Sheet, problem: Problem) -> None:
    pairs = [(Measure((Value(c.written),), c.unit), sheet.measure(c.value, c.dimension)) for c in problem.conversions]
    if pairs:
        sheet.say("data.conversions", pairs=pairs, units=problem.units)
