"""Placing the loads on an influence line, for the maximum of each sign."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from tutor.algebra.number import Number
from tutor.methods.influence.deck import Deck, boxed, dimension_of
from tutor.methods.influence.figures.positions import Position, draw_positions
from tutor.methods.influence.mechanics.dead_load import DeadLoad
from tutor.methods.influence.mechanics.line import Line
from tutor.methods.influence.mechanics.order import Order
from tutor.methods.influence.mechanics.placing import Cover, Loading, Trial, covers, wheel_trials, worst_of
from tutor.methods.influence.uniform_load import area_lines, areas_of, cover_lines, lesser_peak, load_times_areas
from tutor.methods.influence.wheels import load_times_ordinates, show_trials
from tutor.model.influence import Effect
from tutor.notation.terms import Name, Term, add_up
from tutor.solution.blocks import Equation, Text

KINDS = {1: "max", -1: "min"}


@dataclass(frozen=True)
class Extreme:
    """The worst position of the moving loads, and the others that were tried."""

    effect: Effect
    line: Line
    sign: int
    moving: Loading
    dead: Loading
    trials: Sequence[Trial]
    covers: Sequence[Cover]

    @property
    def value(self) -> Number:
        return self.moving.value + self.dead.value

    @property
    def shares(self) -> dict[str, Number]:
        """Of each kind of load that acts."""
        found = {"wheels": self.moving.trial.value} if self.moving.trial else {}
        found |= {"udl": self.moving.covers[0].value} if self.moving.covers else {}
        return found | ({"dead": self.dead.value} if self.dead.trial or self.dead.covers else {})


def extreme_of(deck: Deck, effect: Effect, line: Line, sign: int, dead: DeadLoad, order: Order) -> Extreme:
    trials, spreads = wheel_trials(line, deck.moving, sign, order), covers(line, deck.moving, sign, order)
    loading = worst_of(trials, spreads, sign, order)
    return Extreme(effect, line, sign, loading, dead.on(line, effect.side, order), trials, spreads)


def extreme_name(deck: Deck, sign: int) -> Name:
    return Name(deck.name_of(deck.influence.effect).letter, KINDS[sign])


def products(deck: Deck, loading: Loading, worked: bool = True) -> Term:
    return add_up(
        [*load_times_ordinates(loading.wheels), *(load_times_areas(deck, cover, worked) for cover in loading.covers)]
    )


def show_dead(deck: Deck, effect: Effect, loading: Loading) -> Name:
    name, dimension = Name(deck.name_of(effect).letter, "dead", value=loading.value), dimension_of(effect)
    for cover in loading.covers:
        if any(len(part.curve) > 2 for part in cover.parts):  # Such areas are long, and are likely to be needed again.
            deck.sheet.show(area_lines(deck, effect, areas_of(cover.parts))[1])
    line = Equation((name, products(deck, loading), deck.sheet.measure(loading.value, dimension)))
    deck.sheet.show([line if deck.influence.moving else boxed(line)])
    return name


def explain_placing(deck: Deck, lines: Sequence[Line], dead: DeadLoad) -> None:
    moving = deck.influence.moving
    wheels, udl = (len(moving.wheels), bool(moving.udl)) if moving else (0, False)
    deck.sheet.explain(
        "influence-loads.rules",
        points=bool(wheels or dead.points),
        strips=bool(udl or dead.strips),
        curved=not all(line.is_straight for line in lines),
        wheels=wheels,
        udl=udl,
        limited=bool(moving and moving.length),
    )


def keep_shares(deck: Deck, extreme: Extreme) -> dict[str, Name]:
    """Names each share, for answers files. One that is the whole has the name of the whole."""
    sheet, name, shares = deck.sheet, extreme_name(deck, extreme.sign), extreme.shares
    parts = {key: replace(name, sub=key if len(shares) > 1 else name.sub, value=value) for key, value in shares.items()}
    for key in (key for key in parts if key != "dead"):
        sheet.keep(f"{key}_{name.sub}", parts[key], shares[key], sheet.unit(dimension_of(extreme.effect)))
    return parts


def show_extreme(deck: Deck, extreme: Extreme, headed: bool = True) -> None:
    sheet, effect, sign, loading = deck.sheet, extreme.effect, extreme.sign, extreme.moving
    name, dimension = extreme_name(deck, sign).valued(extreme.value), dimension_of(effect)
    parts, heading = (
        keep_shares(deck, extreme),
        Text("influence-loads.heading", of=effect.of, sign=sign) if headed else None,
    )
    if not (loading.trial or loading.covers):
        has_some = bool(extreme.line.of_sign(sign, Order.at_sample(deck.order.sample)))
        value = sheet.measure(extreme.value, dimension)
        sheet.say("influence-loads.none", sign=sign, has_some=has_some, name=name, value=value, dead="dead" in parts)
        return
    lines: list[Equation] = []
    if loading.trial:
        lines += show_trials(
            deck, extreme.effect, extreme.line, extreme.trials, loading.trial, parts["wheels"], heading
        )
    if loading.covers:
        working = cover_lines(deck, effect, extreme.line, loading.covers[0], parts["udl"])
        if not loading.trial:
            sheet.say(
                "influence-loads.spread",
                heading=heading,
                triangle=extreme.line.is_triangle and bool(deck.moving.length) and len(working) > 1,
            )
        lines += working
    if len(parts) > 1:
        lines.append(sheet.calculate(name, add_up(parts.values()), dimension)[1])
    sheet.show([*lines[:-1], boxed(lines[-1])])
    sheet.show(lesser_peak(deck, effect, c) for c in extreme.covers if loading.covers and c is not loading.covers[0])


def show_positions(deck: Deck, extremes: Sequence[Extreme], are_worst: bool = True) -> None:
    if placed := [extreme for extreme in extremes if extreme.moving.trial or extreme.moving.covers]:
        names = [extreme_name(deck, extreme.sign) for extreme in placed]
        lines = list(dict.fromkeys(deck.name_of(extreme.effect) for extreme in placed))
        positions = [Position(e.effect, deck.label(e.effect), e.line, e.moving) for e in placed]
        caption = Text("influence-loads.figure" if are_worst else "influence-absolute.lines", names=names, lines=lines)
        deck.sheet.figure(caption, partial(draw_positions, deck.problem, positions))
