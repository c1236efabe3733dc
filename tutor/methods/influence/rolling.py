"""Placing the loads on one influence line, for the greatest value of each sign."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from tutor.algebra.calculus import derivative, value_at
from tutor.algebra.number import Number
from tutor.methods.influence.figures.lines import draw_placed
from tutor.methods.influence.mechanics.curves import X
from tutor.methods.influence.mechanics.dead_load import Standing
from tutor.methods.influence.mechanics.line import Line
from tutor.methods.influence.mechanics.placing import Loading, Trial, covers, wheel_trials, worst_of
from tutor.methods.influence.ordinates import heading
from tutor.methods.influence.uniform import area_term, show_covers
from tutor.methods.influence.unit_load import Page, dimension_of, ordinate_dimension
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


def extreme_name(page: Page, effect: Effect, sign: int) -> Name:
    return Name(page.name_of(effect).letter, "max" if sign > 0 else "min")


def products(loading: Loading) -> Term:
    wheels = [Value(wheel.load) * wheel.ordinate.value for wheel in loading.wheels if wheel.ordinate]
    strips = [Value(c.intensity) * bracketed(add_up(map(area_term, c.parts))) for c in loading.covers]
    return add_up(wheels + strips)


def show_fixed(page: Page, effect: Effect, line: Line, standing: Standing) -> Loading:
    """The effect of the loads that do not move."""
    loading = standing.on(line, effect.side, page.order)
    if standing:
        name = Name(page.name_of(effect).letter, "fixed", value=loading.value)
        page.say(
            "influence-moving.fixed",
            points=bool(standing.points),
            strips=bool(standing.strips),
            curved=not line.is_straight,
        )
        page.show([Equation((name, products(loading), page.measure(loading.value, dimension_of(effect))))])
        page.keep("fixed", name, loading.value, page.unit(dimension_of(effect)))
    return loading


def extreme_step(page: Page, effect: Effect, line: Line, sign: int, fixed: Loading) -> Extreme:
    moving = page.influence.moving
    assert moving
    page.step("influence-moving.title", of=effect.of, sign=sign, label=page.label(effect))
    trials, spreads = wheel_trials(line, moving, sign, page.order), covers(line, moving, sign, page.order)
    loading = worst_of(trials, spreads, sign, page.order)
    extreme, dimension = Extreme(effect, line, sign, loading, fixed), dimension_of(effect)
    name, kind = extreme_name(page, effect, sign), "max" if sign > 0 else "min"
    shares = {"wheels": loading.trial.value} if loading.trial else {}
    shares |= {"udl": loading.covers[0].value} if loading.covers else {}
    shares |= {"fixed": fixed.value} if fixed.trial or fixed.covers else {}
    parts = {key: replace(name, sub=key if len(shares) > 1 else kind, value=value) for key, value in shares.items()}
    if not (trials or spreads):
        page.say("influence-moving.none", sign=sign, has_some=bool(line.of_sign(sign, page.order)))
    if loading.trial:
        _show_trials(page, effect, line, trials, loading.trial, sign, parts["wheels"])
        page.keep(f"wheels_{kind}", parts["wheels"], shares["wheels"], page.unit(dimension))
    if loading.covers:
        show_covers(page, effect, line, spreads, loading.covers[0], sign, parts["udl"])
        page.keep(f"udl_{kind}", parts["udl"], shares["udl"], page.unit(dimension))
    if len(parts) > 1:
        page.say("influence-moving.total")
        page.show([page.calculate(name.valued(extreme.value), add_up(parts.values()), dimension, boxed=True)[1]])
    elif not (trials or spreads):
        page.show([Equation((name.valued(extreme.value), Boxed((page.measure(extreme.value, dimension),))))])
    if trials or spreads:
        show_placed(page, extreme)
    return extreme


def show_placed(page: Page, extreme: Extreme) -> None:
    effect = extreme.effect
    caption = Text("influence-moving.figure", name=extreme_name(page, effect, extreme.sign), line=page.name_of(effect))
    page.figure(caption, partial(draw_placed, page.problem, effect, page.label(effect), extreme.line, extreme.moving))


def _place(page: Page, trial: Trial) -> Text:
    wheel = trial.leading or trial.wheels[0]
    joint = next((name for name in page.influence.deck if page.x_of(name) == wheel.x), page.sections.get(wheel.x))
    return Text(
        "influence-moving.place",
        number=wheel.number if len(trial.wheels) > 1 else None,
        joint=joint,
        x=page.x,
        at=Value(wheel.x),
        side=wheel.ordinate.side if wheel.ordinate else 0,
        off=bool(trial.leading and not wheel.ordinate),
        reversed=trial.is_reversed,
    )


def _show_trials(
    page: Page, effect: Effect, line: Line, trials: Sequence[Trial], best: Trial, sign: int, name: Name
) -> None:
    count, sample = len(best.wheels), page.order.sample
    ranked = sorted(trials, key=lambda trial: (trial is not best, -sign * sample(trial.value)))
    shown = [trial for trial in trials if any(trial is other for other in ranked[: max(_MOST_ORDINATES // count, 5)])]
    page.explain(
        "influence-moving.wheels",
        single=count == 1,
        straight=line.is_straight,
        sign=sign,
        reversible=len(page.influence.moving.trains) > 1 if page.influence.moving else False,
        omitted=len(trials) - len(shown),
        again=page.has_said("influence-moving.wheels"),
    )
    if not best.leading:
        total = value_at(best.curve, X)
        near, slope = best.wheels[0].x, value_at(derivative(best.curve), X)
        page.say(
            "influence-moving.stationary",
            x=page.x,
            number=best.wheels[0].number if count > 1 else None,
            reversed=best.is_reversed,
        )
        pieces = [(w, line.piece_at(w.x, 1, page.order)) for w in best.wheels]
        terms = [Value(w.load) * bracketed(page.shifted(piece, w.x - near)) for w, piece in pieces if piece]
        page.show([Equation((replace(name, sub="", value=total), add_up(terms), page.write(total, near)))])
        others = any(not trial.leading for trial in shown if trial is not best)
        page.say("influence-moving.slope", slope=page.write(slope, near), x=page.x, at=page.length(near), others=others)
    lines, final = [], ("max", "min")
    for number, trial in enumerate(shown, 1):
        own = replace(name, sub=str(number) if len(shown) > 1 else name.sub, value=trial.value)
        result = page.measure(trial.value, dimension_of(effect))
        lines.append(Equation((own, products(Loading(trial)), Boxed((result,)) if own.sub in final else result)))
    if count > 1:
        _trials_table(page, effect, shown)
    for number, (trial, equation) in enumerate(zip(shown, lines), 1):
        page.say("influence-moving.trial", number=number if len(shown) > 1 else None, place=_place(page, trial))
        page.show([equation])
    if len(shown) > 1:
        page.say("influence-moving.governs", number=next(n for n, trial in enumerate(shown, 1) if trial is best))
        result = page.measure(best.value, dimension_of(effect))
        page.show([Equation((name, Boxed((result,)) if name.sub in final else result))])


def _trials_table(page: Page, effect: Effect, trials: Sequence[Trial]) -> None:
    """For each trial, where every wheel stands and the ordinate under it."""
    head: list[Cell] = [Text("influence-moving.wheel"), heading(page, Text("influence-moving.load"), units.FORCE)]
    groups: list[Cell] = ["", ""]
    rows: list[list[Cell]] = [[str(w.number), Value(w.load)] for w in sorted(trials[0].wheels, key=lambda w: w.number)]
    for number, trial in enumerate(trials, 1):
        head += [heading(page, page.x, units.LENGTH), heading(page, Name("y"), ordinate_dimension(effect))]
        groups += [Text("influence-moving.trial_heading", number=number)] * 2
        for wheel in trial.wheels:
            ordinate = Value(wheel.ordinate.value) if wheel.ordinate else Text("influence-moving.off")
            rows[wheel.number - 1] += [Value(wheel.x), ordinate]
    page.table(head, rows, groups if len(trials) > 1 else (), essential=False)
