"""The question, the given values, and the answers."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from tutor.algebra.number import Number
from tutor.errors import ProblemError, choices
from tutor.methods.common.statement import quote_statement, state_assumptions, state_conversions, stated_values
from tutor.methods.influence.deck import Deck
from tutor.methods.influence.figures.structure import draw_question
from tutor.methods.influence.mechanics.line import Line, Ordinate
from tutor.methods.influence.ordinates import ordinates_table
from tutor.methods.influence.requirements import dead_loads
from tutor.model import units
from tutor.model.influence import position_text
from tutor.model.numbers import with_values
from tutor.model.problem import Problem
from tutor.notation.terms import Boxed, Value, measured
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Result

EXTREMES = ("max", "x_max", "min", "x_min", "eudl", "fixed")


def state_question(deck: Deck, original: Problem) -> None:
    problem, effect, moving = deck.problem, deck.influence.effect, deck.influence.moving
    numeric = problem.evaluated or problem
    deck.sheet.working.title = problem.title or Text("influence-line.title", of=effect.of, anywhere=effect.is_anywhere)
    has_units = not any(place.x.symbols for place in numeric.structure.joints.values())
    deck.sheet.working.subtitle = Text(
        "influence-line.subtitle", of=effect.of, units=problem.units if has_units else None
    )
    quote_statement(deck.sheet, problem)
    inside = effect.at is not None and not effect.joint
    deck.sheet.say(
        "influence-line.question",
        effect=deck.described(effect),
        anywhere=effect.is_anywhere,
        at=deck.length(effect.at - deck.x_of(deck.joints[0])) if effect.at is not None and inside else None,
        deck=deck.joints,
        truss=bool(deck.structure.bars),
        moving=bool(moving),
        fixed=bool(dead_loads(problem)),
    )
    if moving:
        deck.sheet.say(
            "influence-line.loads",
            wheels=len(moving.wheels),
            reversible=moving.reversible,
            udl=moving.udl and deck.sheet.measure(moving.udl, units.INTENSITY),
            length=moving.length and deck.length(moving.length),
        )
    caption = Text("influence-line.question_figure", truss=bool(deck.structure.bars), moving=bool(moving))
    deck.sheet.figure(caption, partial(draw_question, problem))
    if original.evaluated and not problem.evaluated:
        deck.sheet.say("influence-line.in_numbers", values=stated_values(original.given))
    state_assumptions(deck.sheet, problem, len(problem.implied))
    state_conversions(deck.sheet, problem)
    if not (numeric.is_symbolic or problem.options.exact):
        deck.sheet.explain("opening.rounding", decimals=problem.options.decimals, approximate=problem.is_approximate)


def given_step(deck: Deck, line: Line) -> Line:
    """Moves on to the problem in numbers, and returns the line in numbers."""
    problem = deck.problem
    assert problem.evaluated
    deck.turn_to(problem.evaluated)
    deck.sheet.step("given.title")
    deck.sheet.say("influence-line.given", values=stated_values(problem.given), units=problem.units)
    line = with_values(line, problem.given)
    return Line.joined((piece.trimmed for piece in line.pieces), line.cut)


def answers_step(deck: Deck, results: dict[str, Result], ordinates: Sequence[Ordinate]) -> None:
    effect = deck.influence.effect
    asked = [_standard(deck, name, results) for name in deck.problem.find]
    deck.sheet.step("answers.title", is_answer=True)
    wanted = [x for _, x in deck.influence.tabulate]
    if shown := [o for o in ordinates if o.x in wanted or not (wanted or deck.influence.moving)]:
        deck.sheet.say("influence-line.answer_ordinates", effect=deck.described(effect))
        ordinates_table(deck, effect, shown)
    boxed = [name for name in dict.fromkeys([*asked, *EXTREMES]) if name in results]
    boxed = [name for name in boxed if name in asked or name != "fixed" or not deck.influence.moving]
    if boxed:
        deck.sheet.say(
            "influence-line.answers",
            moving=bool(deck.influence.moving),
            effect=deck.described(effect),
            anywhere=effect.is_anywhere,
        )
    deck.sheet.show(
        Equation(
            (r.symbol.valued(r.value), Boxed((measured(r.value, r.unit) if r.unit else Value(r.value),))),
            note=Text("influence-line.meaning", name=name, of=effect.of, fixed="fixed" in results)
            if name in EXTREMES
            else None,
        )
        for name in boxed
        for r in [results[name]]
    )
    if conditions := deck.order.conditions:
        deck.sheet.say("influence-line.conditions", facts=[(Value(f.smaller), Value(f.larger)) for f in conditions])
    deck.sheet.working.results = results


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
