"""The question, the given values, and the answers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import partial

from tutor.algebra.number import Number
from tutor.errors import ProblemError, choices
from tutor.methods.common.statement import quote_statement, state_assumptions, state_conversions, stated_values
from tutor.methods.influence.cases import inequalities
from tutor.methods.influence.deck import Deck, boxed, has_decimal
from tutor.methods.influence.figures.structure import draw_question
from tutor.methods.influence.mechanics.line import Line
from tutor.methods.influence.moving_loads import KINDS
from tutor.methods.influence.requirements import dead_loads
from tutor.model import units
from tutor.model.influence import position_text
from tutor.model.numbers import with_values
from tutor.model.problem import Problem
from tutor.notation.terms import Value, measured
from tutor.solution.blocks import Equation, Equations, Text
from tutor.solution.working import Result

EXTREMES = ("max", "x_max", "min", "x_min", "eudl", "fixed")


def state_question(deck: Deck, original: Problem) -> None:
    sheet, problem, effect, moving = deck.sheet, deck.problem, deck.influence.effect, deck.influence.moving
    numeric, truss = problem.evaluated or problem, bool(deck.structure.bars)
    sheet.working.title = problem.title or Text("influence-line.title", of=effect.of, anywhere=effect.is_absolute)
    has_units = not any(place.x.symbols for place in numeric.structure.joints.values())
    sheet.working.subtitle = Text("influence-line.subtitle", of=effect.of, units=problem.units if has_units else None)
    quote_statement(sheet, problem)
    inside = effect.at is not None and not effect.joint
    question = Text(
        "influence-line.question",
        effect=deck.described(effect),
        anywhere=effect.is_absolute,
        at=deck.length(effect.at - deck.x_of(deck.joints[0])) if effect.at is not None and inside else None,
        deck=deck.joints,
        truss=truss,
        moving=bool(moving),
        fixed=bool(dead_loads(problem)),
    )
    loads = moving and Text(
        "influence-line.loads",
        wheels=len(moving.wheels),
        reversible=moving.reversible,
        udl=moving.udl and sheet.measure(moving.udl, units.INTENSITY),
        length=moving.length and deck.length(moving.length),
    )
    sheet.say("influence-line.opening", question=question, loads=loads)
    sheet.figure(
        Text("influence-line.question_figure", truss=truss, moving=bool(moving)), partial(draw_question, problem)
    )
    if original.evaluated and not problem.evaluated:
        sheet.say("influence-line.in_numbers", values=stated_values(original.given, original.angle_symbols))
    state_assumptions(sheet, problem, len(problem.implied))
    state_conversions(sheet, problem)
    if problem.options.decimals is not None or problem.is_approximate:
        sheet.explain("opening.rounding", decimals=problem.options.decimals, approximate=problem.is_approximate)


def given_step(deck: Deck, line: Line) -> Line:
    """Moves on to the problem in numbers, and returns the line in numbers."""
    problem = deck.problem
    assert problem.evaluated
    deck.turn_to(problem.evaluated)
    deck.sheet.step("given.title", is_answer=True)
    deck.sheet.say(
        "influence-line.given", values=stated_values(problem.given, problem.angle_symbols), units=problem.units
    )
    line = with_values(line, problem.given)
    line = Line.joined((piece.trimmed for piece in line.pieces), line.cut)
    deck.sheet.show(deck.stated(deck.influence.effect, line))
    return line


def is_wanted(deck: Deck, sign: int) -> bool:
    """Whether the maximum of this sign is to be worked in print."""
    kind, asked = KINDS[sign], {name.replace(" ", "") for name in deck.problem.find}
    return not deck.problem.options.only or not asked.isdisjoint((kind, f"x_{kind}", "eudl"))


def answers_step(
    deck: Deck, results: dict[str, Result], cases: Mapping[str, Sequence[Equation]], is_repeat: bool = False
) -> None:
    """What `find` names, or else the extremes. `cases` has the lines for those that depend on the symbols."""
    sheet, effect = deck.sheet, deck.influence.effect
    sheet.working.results = results
    asked = list(dict.fromkeys(_standard(deck, name, results) for name in deck.problem.find))
    extremes = [name for name in ("max", "min") if name in results and results[name].value] or ["max"]
    usual = [] if deck.problem.options.only else extremes if deck.influence.moving else ["fixed"]
    names = [name for name in dict.fromkeys([*usual, *asked]) if name in results]
    if not names:
        return
    sheet.step("answers.title", is_answer=True)
    lines: list[Equation] = []
    for name in names:
        result, place = results[name], results.get(f"x_{name}")
        note = Text(
            "influence-line.result",
            name=name,
            of=effect.of,
            label=deck.label(effect),
            dead=bool(dead_loads(deck.problem)),
            opposite=deck.order.sample.sign(result.value) != (1 if name == "max" else -1),
            x=deck.x,
            at=deck.in_decimals_too(place.value, units.LENGTH) if place and f"x_{name}" not in asked else None,
        )
        value = measured(result.value, result.unit) if result.unit else Value(result.value)
        sides = (value, Value(result.value.in_decimals())) if has_decimal(result.value) else (value,)
        own = boxed(Equation((result.symbol.valued(result.value), *sides), note=note if name in EXTREMES else None))
        lines += cases.get(name) or [own]
    if is_repeat and not (asked or deck.order.conditions):
        sheet.working.steps[-1].summary.append(Equations(tuple(lines)))
        return
    sheet.show(lines)
    if conditions := deck.order.conditions:
        facts = inequalities(map(deck.order.as_compared, conditions))
        sheet.say(
            "influence-line.proviso", facts=facts, complete=all(name in cases for name in names if name in EXTREMES)
        )


def _standard(deck: Deck, name: str, results: dict[str, Result]) -> str:
    """`y(2.50)` is `y(2.5)`."""
    name = name.replace(" ", "")
    inner = name.removeprefix("y(").removesuffix(")")
    number = inner.rstrip("+-")
    if name not in results and number.replace(".", "", 1).lstrip("-").isdecimal():
        name = f"y({position_text(Number.of(Fraction(number)))}{inner[len(number) :]})"
    if name in results:
        return name
    cause, remedy = f"'{name}' is not a result that this influence line gives", choices(name, results)
    if f"{name[:-1]}+)" in results:
        cause, remedy = f"the line jumps there, so {name} has two values", f"Ask for {name[:-1]}-) or {name[:-1]}+)."
    elif name in EXTREMES and not deck.influence.moving:
        remedy = "Add moving loads, such as moving: {loads: [80, 150], gaps: [2]}."
    raise ProblemError(cause, remedy, deck.problem.lines.get("find"))
