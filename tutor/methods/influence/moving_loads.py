"""Placing the loads on one influence line, for the greatest value of each sign."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from tutor.algebra.calculus import derivative, value_at
from tutor.algebra.number import Number
from tutor.methods.influence.deck import Deck, dimension_of, ordinate_dimension
from tutor.methods.influence.figures.lines import draw_placed
from tutor.methods.influence.mechanics.curves import X
from tutor.methods.influence.mechanics.dead_load import DeadLoad
from tutor.methods.influence.mechanics.line import Line
from tutor.methods.influence.mechanics.placing import Loading, Trial, covers, wheel_trials, worst_of
from tutor.methods.influence.ordinates import heading
from tutor.methods.influence.uniform_load import area_term, show_covers
from tutor.model import units
from tutor.model.influence import Effect
from tutor.notation.terms import Boxed, Name, Term, Value, add_up, bracketed
from tutor.solution.blocks import Cell, Equation, Text

_MOST_ORDINATES = 100
"""Beyond this many in all, only the worst trials are shown."""


@dataclass(frozen=True)
class Extreme:
    effect: Effect
    line: Line
    sign: int
    moving: Loading
    fixed: Loading

    @property
    def value(self) -> Number:
        return self.moving.value + self.fixed.value


def extreme_name(deck: Deck, effect: Effect, sign: int) -> Name:
    return Name(deck.name_of(effect).letter, "max" if sign > 0 else "min")


def products(loading: Loading) -> Term:
    wheels = [Value(wheel.load) * wheel.ordinate.value for wheel in loading.wheels if wheel.ordinate]
    strips = [Value(c.intensity) * bracketed(add_up(map(area_term, c.parts))) for c in loading.covers]
    return add_up(wheels + strips)


def show_fixed(deck: Deck, effect: Effect, line: Line, dead: DeadLoad) -> Loading:
    """The effect of the loads that do not move."""
    loading = dead.on(line, effect.side, deck.order)
    if dead:
        name = Name(deck.name_of(effect).letter, "fixed", value=loading.value)
        deck.sheet.say(
            "influence-moving.fixed",
            points=bool(dead.points),
            strips=bool(dead.strips),
            curved=not line.is_straight,
        )
        deck.sheet.show([Equation((name, products(loading), deck.sheet.measure(loading.value, dimension_of(effect))))])
        deck.sheet.keep("fixed", name, loading.value, deck.sheet.unit(dimension_of(effect)))
    return loading


def extreme_step(deck: Deck, effect: Effect, line: Line, sign: int, fixed: Loading) -> Extreme:
    moving = deck.influence.moving
    assert moving
    deck.sheet.step("influence-moving.title", of=effect.of, sign=sign, label=deck.label(effect))
    trials, spreads = wheel_trials(line, moving, sign, deck.order), covers(line, moving, sign, deck.order)
    loading = worst_of(trials, spreads, sign, deck.order)
    extreme, dimension = Extreme(effect, line, sign, loading, fixed), dimension_of(effect)
    name, kind = extreme_name(deck, effect, sign), "max" if sign > 0 else "min"
    shares = {"wheels": loading.trial.value} if loading.trial else {}
    shares |= {"udl": loading.covers[0].value} if loading.covers else {}
    shares |= {"fixed": fixed.value} if fixed.trial or fixed.covers else {}
    parts = {key: replace(name, sub=key if len(shares) > 1 else kind, value=value) for key, value in shares.items()}
    if not (trials or spreads):
        deck.sheet.say("influence-moving.none", sign=sign, has_some=bool(line.of_sign(sign, deck.order)))
    if loading.trial:
        _show_trials(deck, effect, line, trials, loading.trial, sign, parts["wheels"])
        deck.sheet.keep(f"wheels_{kind}", parts["wheels"], shares["wheels"], deck.sheet.unit(dimension))
    if loading.covers:
        show_covers(deck, effect, line, spreads, loading.covers[0], sign, parts["udl"])
        deck.sheet.keep(f"udl_{kind}", parts["udl"], shares["udl"], deck.sheet.unit(dimension))
    if len(parts) > 1:
        deck.sheet.say("influence-moving.total")
        deck.sheet.show(
            [deck.sheet.calculate(name.valued(extreme.value), add_up(parts.values()), dimension, boxed=True)[1]]
        )
    elif not (trials or spreads):
        deck.sheet.show(
            [Equation((name.valued(extreme.value), Boxed((deck.sheet.measure(extreme.value, dimension),))))]
        )
    if trials or spreads:
        show_placed(deck, extreme)
    return extreme


def show_placed(deck: Deck, extreme: Extreme) -> None:
    effect = extreme.effect
    caption = Text("influence-moving.figure", name=extreme_name(deck, effect, extreme.sign), line=deck.name_of(effect))
    deck.sheet.figure(
        caption, partial(draw_placed, deck.problem, effect, deck.label(effect), extreme.line, extreme.moving)
    )


def _place(deck: Deck, trial: Trial) -> Text:
    wheel = trial.leading or trial.wheels[0]
    joint = next((name for name in deck.joints if deck.x_of(name) == wheel.x), deck.sections.get(wheel.x))
    return Text(
        "influence-moving.place",
        number=wheel.number if len(trial.wheels) > 1 else None,
        joint=joint,
        x=deck.x,
        at=Value(wheel.x),
        side=wheel.ordinate.side if wheel.ordinate else 0,
        off=bool(trial.leading and not wheel.ordinate),
        reversed=trial.is_reversed,
    )


def _show_trials(
    deck: Deck, effect: Effect, line: Line, trials: Sequence[Trial], best: Trial, sign: int, name: Name
) -> None:
    count, sample = len(best.wheels), deck.order.sample
    ranked = sorted(trials, key=lambda trial: (trial is not best, -sign * sample(trial.value)))
    shown = [trial for trial in trials if any(trial is other for other in ranked[: max(_MOST_ORDINATES // count, 5)])]
    deck.sheet.explain(
        "influence-moving.wheels",
        single=count == 1,
        straight=line.is_straight,
        sign=sign,
        reversible=len(deck.influence.moving.trains) > 1 if deck.influence.moving else False,
        omitted=len(trials) - len(shown),
        again=deck.has_said("influence-moving.wheels"),
    )
    if not best.leading:
        total = value_at(best.curve, X)
        near, slope = best.wheels[0].x, value_at(derivative(best.curve), X)
        deck.sheet.say(
            "influence-moving.stationary",
            x=deck.x,
            number=best.wheels[0].number if count > 1 else None,
            reversed=best.is_reversed,
        )
        pieces = [(w, line.piece_at(w.x, 1, deck.order)) for w in best.wheels]
        terms = [Value(w.load) * bracketed(deck.shifted(piece, w.x - near)) for w, piece in pieces if piece]
        deck.sheet.show([Equation((replace(name, sub="", value=total), add_up(terms), deck.write(total, near)))])
        others = any(not trial.leading for trial in shown if trial is not best)
        deck.sheet.say(
            "influence-moving.slope", slope=deck.write(slope, near), x=deck.x, at=deck.length(near), others=others
        )
    lines, final = [], ("max", "min")
    for number, trial in enumerate(shown, 1):
        own = replace(name, sub=str(number) if len(shown) > 1 else name.sub, value=trial.value)
        result = deck.sheet.measure(trial.value, dimension_of(effect))
        lines.append(Equation((own, products(Loading(trial)), Boxed((result,)) if own.sub in final else result)))
    if count > 1:
        _trials_table(deck, effect, shown)
    for number, (trial, equation) in enumerate(zip(shown, lines), 1):
        deck.sheet.say("influence-moving.trial", number=number if len(shown) > 1 else None, place=_place(deck, trial))
        deck.sheet.show([equation])
    if len(shown) > 1:
        deck.sheet.say("influence-moving.governs", number=next(n for n, trial in enumerate(shown, 1) if trial is best))
        result = deck.sheet.measure(best.value, dimension_of(effect))
        deck.sheet.show([Equation((name, Boxed((result,)) if name.sub in final else result))])


def _trials_table(deck: Deck, effect: Effect, trials: Sequence[Trial]) -> None:
    """For each trial, where every wheel stands and the ordinate under it."""
    head: list[Cell] = [Text("influence-moving.wheel"), heading(deck, Text("influence-moving.load"), units.FORCE)]
    groups: list[Cell] = ["", ""]
    rows: list[list[Cell]] = [[str(w.number), Value(w.load)] for w in sorted(trials[0].wheels, key=lambda w: w.number)]
    for number, trial in enumerate(trials, 1):
        head += [heading(deck, deck.x, units.LENGTH), heading(deck, Name("y"), ordinate_dimension(effect))]
        groups += [Text("influence-moving.trial_heading", number=number)] * 2
        for wheel in trial.wheels:
            ordinate = Value(wheel.ordinate.value) if wheel.ordinate else Text("influence-moving.off")
            rows[wheel.number - 1] += [Value(wheel.x), ordinate]
    deck.sheet.table(head, rows, groups if len(trials) > 1 else (), essential=False)
