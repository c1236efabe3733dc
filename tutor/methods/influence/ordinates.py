"""The finished influence line: its equations, its ordinates, its figure, and what Müller-Breslau makes of it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from math import ceil

from tutor.algebra.calculus import value_at
from tutor.algebra.number import Number
from tutor.methods.influence.deck import Deck, ordinate_dimension
from tutor.methods.influence.figures.lines import draw_line, draw_released
from tutor.methods.influence.mechanics.curves import X
from tutor.methods.influence.mechanics.line import Line, Ordinate
from tutor.methods.influence.mechanics.order import Order
from tutor.model import units
from tutor.model.influence import Effect, position_text
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.working import Result

_MOST_COLUMNS = 7
_SUFFIXES = {-1: "-", 0: "", 1: "+"}


def show_equations(deck: Deck, effect: Effect, line: Line) -> None:
    name = deck.name_of(effect)
    deck.sheet.show(
        Equation((name.valued(value), deck.write(value, piece.middle)), note=deck.segment(piece.start, piece.stop))
        for piece in line.pieces
        for value in [value_at(piece.curve, X)]
    )


def heading(deck: Deck, name: Cell, dimension: units.Dimension | None) -> Text:
    unit = deck.sheet.unit(dimension) if dimension and not deck.problem.is_symbolic else None
    return Text("answers.column", name=name, unit=unit)


def ordinates_table(deck: Deck, effect: Effect, ordinates: Sequence[Ordinate]) -> None:
    size = ceil(len(ordinates) / ceil(len(ordinates) / _MOST_COLUMNS))
    for part in (ordinates[first : first + size] for first in range(0, len(ordinates), size)):
        head = [Text("influence-line.position", x=Value(o.x), side=o.side) for o in part]
        row: list[Cell] = [
            heading(deck, deck.name_of(effect), ordinate_dimension(effect)),
            *(Value(o.value) for o in part),
        ]
        deck.sheet.table([heading(deck, deck.x, units.LENGTH), *head], [row])


def positions(deck: Deck, effect: Effect, line: Line) -> list[Number]:
    """Those asked for, every joint and corner, and if none is asked for the quarter points of a curve."""
    asked = [x for _, x in deck.influence.tabulate]
    found = [*asked, *line.knots, *map(deck.x_of, deck.joints), *[effect.at] * (effect.of != "reaction")]
    for piece in line.pieces if not asked else ():
        found += [piece.start + (piece.stop - piece.start) * n / 4 for n in (1, 2, 3) if len(piece.curve) > 2]
    return Order.at_sample(deck.order.sample).ascending(x for x in found if x is not None)


def show_line(deck: Deck, effect: Effect, line: Line) -> list[Ordinate]:
    """The table of ordinates and the figure."""
    ordinates = [
        o for x in positions(deck, effect, line) for o in line.ordinates(x, Order.at_sample(deck.order.sample))
    ]
    deck.sheet.say(
        "influence-line.ordinates", x=deck.x, jumps=any(o.side for o in ordinates), straight=line.is_straight
    )
    ordinates_table(deck, effect, ordinates)
    length = ordinate_dimension(effect) and not deck.problem.is_symbolic
    caption = Text(
        "influence-line.figure", name=deck.name_of(effect), unit=deck.problem.units.length if length else None
    )
    deck.sheet.figure(caption, partial(draw_line, deck.problem, effect, deck.label(effect), line, ordinates))
    return ordinates


def line_step(deck: Deck, effect: Effect, line: Line, is_determinate: bool) -> list[Ordinate]:
    deck.sheet.step("influence-line.line", is_answer=True, name=deck.name_of(effect))
    deck.sheet.say("influence-line.equations", count=len(line.pieces), effect=deck.described(effect))
    show_equations(deck, effect, line)
    ordinates = show_line(deck, effect, line)
    if not any(piece.curve for piece in line.pieces):
        deck.sheet.say("influence-line.nil")
        return ordinates
    label, truss = deck.label(effect), bool(deck.structure.bars)
    deck.sheet.explain("influence-line.muller_breslau", of=effect.of, label=label, rigid=is_determinate, truss=truss)
    if not truss:
        caption = Text("influence-line.released", of=effect.of, label=label)
        deck.sheet.figure(caption, partial(draw_released, deck.problem, effect, label, line), essential=False)
    return ordinates


def ordinate_results(deck: Deck, effect: Effect, line: Line, ordinates: Sequence[Ordinate]) -> dict[str, Result]:
    dimension = ordinate_dimension(effect)
    unit, results = deck.sheet.unit(dimension) if dimension else "", {}
    for ordinate in ordinates:
        texts = [text for text, x in deck.influence.tabulate if x == ordinate.x]
        # At an end of the deck, the plain name means the ordinate on the deck's side of the jump.
        inward = ordinate.side and ordinate.x == line.knots[0 if ordinate.side > 0 else -1]
        for text in texts + [position_text(ordinate.x)] * (not texts or not ordinate.x.symbols):
            for suffix in [_SUFFIXES[ordinate.side], *[""] * bool(inward)]:
                script = "".join(c for c in text.replace("**", "") + suffix if c.isalnum() or c in "./+-()'")
                results[f"y({text}{suffix})"] = Result(Name("y", script.replace("-", "−")), ordinate.value, unit)
    return results
