"""The question, the given values, and the answers."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from tutor.algebra.number import Number
from tutor.errors import ProblemError, choices
from tutor.methods.common.statement import quote_statement, state_assumptions, state_conversions, stated_values
from tutor.methods.influence.figures.structure import draw_question
from tutor.methods.influence.mechanics.line import Line, Ordinate
from tutor.methods.influence.ordinates import ordinates_table
from tutor.methods.influence.requirements import standing_loads
from tutor.methods.influence.unit_load import Page
from tutor.model import units
from tutor.model.influence import position_text
from tutor.model.numbers import with_values
from tutor.model.problem import Problem
from tutor.notation.terms import Boxed, Value, measured
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Result

EXTREMES = ("max", "x_max", "min", "x_min", "eudl", "fixed")


def state_question(page: Page, original: Problem) -> None:
    problem, effect, moving = page.problem, page.influence.effect, page.influence.moving
    numeric = problem.evaluated or problem
    page.working.title = problem.title or Text("influence-line.title", of=effect.of, anywhere=effect.is_anywhere)
    has_units = not any(place.x.symbols for place in numeric.structure.joints.values())
    page.working.subtitle = Text("influence-line.subtitle", of=effect.of, units=problem.units if has_units else None)
    quote_statement(page, problem)
    inside = effect.at is not None and not effect.joint
    page.say(
        "influence-line.question",
        effect=page.described(effect),
        anywhere=effect.is_anywhere,
        at=page.length(effect.at - page.x_of(page.influence.deck[0])) if effect.at is not None and inside else None,
        deck=page.influence.deck,
        truss=bool(page.structure.bars),
        moving=bool(moving),
        fixed=bool(standing_loads(problem)),
    )
    if moving:
        page.say(
            "influence-line.loads",
            wheels=len(moving.wheels),
            reversible=moving.reversible,
            udl=moving.udl and page.measure(moving.udl, units.INTENSITY),
            length=moving.length and page.length(moving.length),
        )
    caption = Text("influence-line.question_figure", truss=bool(page.structure.bars), moving=bool(moving))
    page.figure(caption, partial(draw_question, problem))
    if original.evaluated and not problem.evaluated:
        page.say("influence-line.in_numbers", values=stated_values(original.given))
    state_assumptions(page, problem, len(problem.implied))
    state_conversions(page, problem)
    if not (numeric.is_symbolic or problem.options.exact):
        page.explain("opening.rounding", decimals=problem.options.decimals, approximate=problem.is_approximate)


def given_step(page: Page, line: Line) -> Line:
    """Moves the page on to the problem in numbers, and returns the line in numbers."""
    problem = page.problem
    assert problem.evaluated
    page.turn_to(problem.evaluated)
    page.step("given.title")
    page.say("influence-line.given", values=stated_values(problem.given), units=problem.units)
    line = with_values(line, problem.given)
    return Line.joined((piece.trimmed for piece in line.pieces), line.cut)


def answers_step(page: Page, results: dict[str, Result], ordinates: Sequence[Ordinate]) -> None:
    effect = page.influence.effect
    asked = [_standard(page, name, results) for name in page.problem.find]
    page.step("answers.title", is_answer=True)
    wanted = [x for _, x in page.influence.tabulate]
    if shown := [o for o in ordinates if o.x in wanted or not (wanted or page.influence.moving)]:
        page.say("influence-line.answer_ordinates", effect=page.described(effect))
        ordinates_table(page, effect, shown)
    boxed = [name for name in dict.fromkeys([*asked, *EXTREMES]) if name in results]
    boxed = [name for name in boxed if name in asked or name != "fixed" or not page.influence.moving]
    if boxed:
        page.say(
            "influence-line.answers",
            moving=bool(page.influence.moving),
            effect=page.described(effect),
            anywhere=effect.is_anywhere,
        )
    page.show(
        Equation(
            (r.symbol.valued(r.value), Boxed((measured(r.value, r.unit) if r.unit else Value(r.value),))),
            note=Text("influence-line.meaning", name=name, of=effect.of, fixed="fixed" in results)
            if name in EXTREMES
            else None,
        )
        for name in boxed
        for r in [results[name]]
    )
    if conditions := page.order.conditions:
        page.say("influence-line.conditions", facts=[(Value(f.smaller), Value(f.larger)) for f in conditions])
    page.working.results = results


def _standard(page: Page, name: str, results: dict[str, Result]) -> str:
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
    elif name in EXTREMES and not page.influence.moving:
        remedy = "Add moving loads, such as moving: {loads: [80, 150], gaps: [2]}."
    raise ProblemError(cause, remedy, page.problem.lines.get("find"))
