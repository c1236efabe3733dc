"""The finished influence line: its equations, its ordinates, its figure, and what Müller-Breslau makes of it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from math import ceil

from tutor.algebra.calculus import value_at
from tutor.algebra.number import Number
from tutor.methods.influence.figures.lines import draw_line, draw_released
from tutor.methods.influence.mechanics.curves import X
from tutor.methods.influence.mechanics.line import Line, Ordinate
from tutor.methods.influence.mechanics.order import Order
from tutor.methods.influence.unit_load import Page, ordinate_dimension
from tutor.model import units
from tutor.model.influence import Effect, position_text
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.working import Result

_MOST_COLUMNS = 7
_SUFFIXES = {-1: "-", 0: "", 1: "+"}


def show_equations(page: Page, effect: Effect, line: Line) -> None:
    name = page.name_of(effect)
    page.show(
        Equation((name.valued(value), page.write(value, piece.middle)), note=page.stretch(piece.start, piece.stop))
        for piece in line.pieces
        for value in [value_at(piece.curve, X)]
    )


def heading(page: Page, name: Cell, dimension: units.Dimension | None) -> Text:
    unit = page.unit(dimension) if dimension and not page.problem.is_symbolic else None
    return Text("answers.column", name=name, unit=unit)


def ordinates_table(page: Page, effect: Effect, ordinates: Sequence[Ordinate]) -> None:
    size = ceil(len(ordinates) / ceil(len(ordinates) / _MOST_COLUMNS))
    for part in (ordinates[first : first + size] for first in range(0, len(ordinates), size)):
        head = [Text("influence-line.position", x=Value(o.x), side=o.side) for o in part]
        row: list[Cell] = [
            heading(page, page.name_of(effect), ordinate_dimension(effect)),
            *(Value(o.value) for o in part),
        ]
        page.table([heading(page, page.x, units.LENGTH), *head], [row])


def positions(page: Page, effect: Effect, line: Line) -> list[Number]:
    """Those asked for, every joint and corner, and if none is asked for the quarter points of a curve."""
    asked = [x for _, x in page.influence.tabulate]
    found = [*asked, *line.knots, *map(page.x_of, page.influence.deck), *[effect.at] * (effect.of != "reaction")]
    for piece in line.pieces if not asked else ():
        found += [piece.start + (piece.stop - piece.start) * n / 4 for n in (1, 2, 3) if len(piece.curve) > 2]
    return Order.at_sample(page.order.sample).ascending(x for x in found if x is not None)


def show_line(page: Page, effect: Effect, line: Line) -> list[Ordinate]:
    """The table of ordinates and the figure."""
    ordinates = [
        o for x in positions(page, effect, line) for o in line.ordinates(x, Order.at_sample(page.order.sample))
    ]
    page.say("influence-line.ordinates", x=page.x, jumps=any(o.side for o in ordinates), straight=line.is_straight)
    ordinates_table(page, effect, ordinates)
    length = ordinate_dimension(effect) and not page.problem.is_symbolic
    caption = Text(
        "influence-line.figure", name=page.name_of(effect), unit=page.problem.units.length if length else None
    )
    page.figure(caption, partial(draw_line, page.problem, effect, page.label(effect), line, ordinates))
    return ordinates


def line_step(page: Page, effect: Effect, line: Line, is_determinate: bool) -> list[Ordinate]:
    page.step("influence-line.line", is_answer=True, name=page.name_of(effect))
    page.say("influence-line.equations", count=len(line.pieces), effect=page.described(effect))
    show_equations(page, effect, line)
    ordinates = show_line(page, effect, line)
    if not any(piece.curve for piece in line.pieces):
        page.say("influence-line.nil")
        return ordinates
    label, truss = page.label(effect), bool(page.structure.bars)
    page.explain("influence-line.muller_breslau", of=effect.of, label=label, rigid=is_determinate, truss=truss)
    if not truss:
        caption = Text("influence-line.released", of=effect.of, label=label)
        page.figure(caption, partial(draw_released, page.problem, effect, label, line), essential=False)
    return ordinates


def ordinate_results(page: Page, effect: Effect, line: Line, ordinates: Sequence[Ordinate]) -> dict[str, Result]:
    dimension = ordinate_dimension(effect)
    unit, results = page.unit(dimension) if dimension else "", {}
    for ordinate in ordinates:
        texts = [text for text, x in page.influence.tabulate if x == ordinate.x]
        # At an end of the deck, the plain name means the ordinate on the deck's side of the jump.
        inward = ordinate.side and ordinate.x == line.knots[0 if ordinate.side > 0 else -1]
        for text in texts + [position_text(ordinate.x)] * (not texts or not ordinate.x.symbols):
            for suffix in [_SUFFIXES[ordinate.side], *[""] * bool(inward)]:
                script = "".join(c for c in text.replace("**", "") + suffix if c.isalnum() or c in "./+-()'")
                results[f"y({text}{suffix})"] = Result(Name("y", script.replace("-", "−")), ordinate.value, unit)
    return results
