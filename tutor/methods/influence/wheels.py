"""The trial positions of a train of wheels on an influence line."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from tutor.algebra.calculus import derivative, value_at
from tutor.algebra.number import Number
from tutor.methods.influence.deck import Deck, dimension_of, ordinate_dimension
from tutor.methods.influence.mechanics.curves import X
from tutor.methods.influence.mechanics.line import Line
from tutor.methods.influence.mechanics.placing import Trial, Wheel
from tutor.model import units
from tutor.model.influence import Effect
from tutor.notation.terms import Name, Term, Value, add_up, bracketed
from tutor.solution.blocks import Cell, Equation, Text

_FEWEST_TRIALS = 4
_SHORT_TRAIN = 6
"""Each of its wheels gets a row in a table of trials, and a term in a sum."""


def load_times(pairs: Sequence[tuple[Number, Number]]) -> list[Term]:
    """Each load times its ordinate or its arm. In a long train, equal loads are taken together."""
    if len(pairs) <= _SHORT_TRAIN:
        return [Value(load) * factor for load, factor in pairs]
    loads = dict.fromkeys(load for load, _ in pairs)
    return [Value(load) * add_up(Value(factor) for own, factor in pairs if own == load) for load in loads]


def load_times_ordinates(wheels: Iterable[Wheel]) -> list[Term]:
    return load_times([(wheel.load, wheel.ordinate.value) for wheel in wheels if wheel.ordinate])


def place_of(deck: Deck, trial: Trial) -> Text:
    wheel = trial.leading or trial.wheels[0]
    joint = next((name for name in deck.joints if deck.x_of(name) == wheel.x), deck.sections.get(wheel.x))
    return Text(
        "influence-loads.place",
        number=wheel.number if len(trial.wheels) > 1 else None,
        joint=joint,
        x=deck.x,
        at=Value(wheel.x),
        side=wheel.ordinate.side if wheel.ordinate else 0,
        off=bool(trial.leading and not wheel.ordinate),
        reversed=trial.is_reversed,
    )


def show_trials(
    deck: Deck, effect: Effect, line: Line, trials: Sequence[Trial], best: Trial, name: Name, heading: Text | None
) -> list[Equation]:
    """Shows how the worst position is found, and returns the line that gives its effect."""
    sheet, sample, count = deck.sheet, deck.order.sample, len(best.wheels)
    # Two wheels may reach two corners at once, and that is one position.
    distinct = {_position(trial): trial for trial in (*trials, best)}
    trials = [trial for trial in trials if distinct[_position(trial)] is trial]
    ranked = sorted(trials, key=lambda trial: (trial is not best, -abs(sample(trial.value))))
    ranked = ranked[: max(count * (count <= _SHORT_TRAIN), _FEWEST_TRIALS)]
    shown = [trial for trial in trials if any(trial is other for other in ranked)]
    if not best.leading:
        _show_stationary(deck, effect, line, best, heading)
    if len(shown) > 1 and (count > 1 or not line.is_straight):
        omitted, others = len(trials) - len(shown), not best.leading
        sheet.say("influence-loads.trials", heading=None if others else heading, omitted=omitted, others=others)
        _trials_table(deck, effect, shown)
    formula, value = add_up(load_times_ordinates(best.wheels)), sheet.measure(best.value, dimension_of(effect))
    return [Equation((name, formula, value), note=place_of(deck, best))]


def _position(trial: Trial) -> tuple[object, ...]:
    return trial.value, *((wheel.number, wheel.x) for wheel in trial.wheels)


def _show_stationary(deck: Deck, effect: Effect, line: Line, best: Trial, heading: Text | None) -> None:
    first, total, name = best.wheels[0], value_at(best.curve, X), deck.name_of(effect)
    slope, at = value_at(derivative(best.curve), X), deck.length(first.x)
    if len(best.wheels) == 1:
        written = deck.write(slope / first.load, first.x)
        deck.sheet.say("influence-loads.peak", heading=heading, name=name, slope=written, x=deck.x, at=at)
        return
    pieces = [(wheel, line.piece_at(wheel.x, 1, deck.order)) for wheel in best.wheels]
    terms = [Value(w.load) * bracketed(deck.shifted(piece, w.x - first.x)) for w, piece in pieces if piece]
    name = Name(name.letter, value=total)
    deck.sheet.say(
        "influence-loads.stationary", heading=heading, x=deck.x, number=first.number, reversed=best.is_reversed
    )
    deck.sheet.show([Equation((name, add_up(terms), deck.write(total, first.x)))])
    deck.sheet.say("influence-loads.slope", name=name, slope=deck.write(slope, first.x), x=deck.x, at=at)


def _trials_table(deck: Deck, effect: Effect, trials: Sequence[Trial]) -> None:
    """A row for each position: the ordinate under every wheel, and the sum of the products."""
    loads = deck.moving.wheels
    total = deck.heading(Name(deck.name_of(effect).letter), dimension_of(effect))
    head: list[Cell] = [Text("influence-loads.position"), *(deck.sheet.measure(w, units.FORCE) for w in loads), total]
    under = deck.heading(Text("influence-loads.ordinate"), ordinate_dimension(effect))
    rows: list[list[Cell]] = []
    for trial in trials:
        wheels = sorted(trial.wheels, key=lambda wheel: wheel.number)
        ordinates = (Value(w.ordinate.value) if w.ordinate else Text("influence-loads.off") for w in wheels)
        rows.append([place_of(deck, trial), *ordinates, Value(trial.value)])
    deck.sheet.table(head, rows, ["", *[under] * len(loads), ""])
