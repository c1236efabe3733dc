"""The finished influence line: its equations, its ordinates and its figure."""

from __future__ import annotations

from functools import partial

from tutor.methods.influence.deck import Deck, Derived, boxed, ordinate_dimension
from tutor.methods.influence.figures.lines import draw_line
from tutor.methods.influence.mechanics.line import Line, Ordinate
from tutor.methods.influence.mechanics.order import Order
from tutor.methods.influence.requirements import dead_loads
from tutor.model import units
from tutor.model.influence import Effect, position_text
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Cell, Text
from tutor.solution.decimals import is_awkward
from tutor.solution.working import Result

_MOST_COLUMNS = 9
_SUFFIXES = {-1: "-", 0: "", 1: "+"}


def ordinates_of(deck: Deck, effect: Effect, line: Line, parts: int = 4) -> list[Ordinate]:
    """Those asked for, at every joint and corner, and if none is asked for at equal `parts` of each curve."""
    asked, order = [x for _, x in deck.influence.tabulate], Order.at_sample(deck.order.sample)
    found = [*asked, *line.knots, *map(deck.x_of, deck.joints), *[effect.at] * (effect.of != "reaction")]
    for piece in line.pieces if not asked else ():
        found += [piece.start + (piece.stop - piece.start) * n / parts for n in range(1, parts) if len(piece.curve) > 2]
    return [o for x in order.ascending(x for x in found if x is not None) for o in line.ordinates(x, order)]


def equations_step(deck: Deck, effect: Effect, derived: Derived) -> None:
    sheet, is_last = deck.sheet, not (deck.influence.moving or deck.problem.evaluated or dead_loads(deck.problem))
    sheet.step("influence-line.line_title", is_answer=True, name=deck.name_of(effect), answer=is_last)
    sheet.show(map(boxed, derived.equations))


def show_ordinates(deck: Deck, effect: Effect, line: Line) -> None:
    """The table and the figure."""
    sheet, ordinates = deck.sheet, ordinates_of(deck, effect, line)
    if len(ordinates) > _MOST_COLUMNS or any(ordinate.value.size > 1 for ordinate in ordinates):
        ordinates = ordinates_of(deck, effect, line, 2)
    if effect.at and any(len(piece.at(piece.stop).symbols) > 1 for piece in line.pieces) and not effect.joint:
        ordinates = ordinates_of(deck, effect, line, 1)  # Halfway to a section in symbols is no place of interest.
    if sheet.style.fractions and not sheet.style.always_exact and any(is_awkward(o.value) for o in ordinates):
        ordinates = [ordinate._replace(value=ordinate.value.in_decimals()) for ordinate in ordinates]
    name, dimension = deck.name_of(effect), ordinate_dimension(effect)
    head = [Text("influence-line.position", x=Value(o.x), side=o.side) for o in ordinates]
    row: list[Cell] = [deck.heading(name, dimension), *(Value(o.value) for o in ordinates)]
    unit = deck.problem.units.length if dimension and not deck.problem.is_symbolic else None
    caption = Text("influence-line.figure", name=name, unit=unit)
    if any(piece.curve for piece in line.pieces):
        sheet.figure(caption, partial(draw_line, deck.problem, effect, deck.label(effect), line, ordinates))
    else:
        sheet.say("influence-line.nil")
    sheet.table([deck.heading(deck.x, units.LENGTH), *head], [row])


def ordinate_results(deck: Deck, effect: Effect, line: Line) -> dict[str, Result]:
    dimension = ordinate_dimension(effect)
    unit, results = deck.sheet.unit(dimension) if dimension else "", {}
    for ordinate in ordinates_of(deck, effect, line):
        texts = [text for text, x in deck.influence.tabulate if x == ordinate.x]
        # At an end of the deck, the plain name means the ordinate on the deck's side of the jump.
        inward = ordinate.side and ordinate.x == line.knots[0 if ordinate.side > 0 else -1]
        for text in texts + [position_text(ordinate.x)] * (not texts or not ordinate.x.symbols):
            for suffix in [_SUFFIXES[ordinate.side], *[""] * bool(inward)]:
                script = "".join(c for c in text.replace("**", "") + suffix if c.isalnum() or c in "./+-()'")
                results[f"y({text}{suffix})"] = Result(Name("y", script.replace("-", "−")), ordinate.value, unit)
    return results
