"""The envelopes of a simple span as formulas, where there is one wheel at most and any dead load is uniform."""

from __future__ import annotations

from tutor.algebra.number import ZERO, Number
from tutor.methods.influence.deck import Deck
from tutor.methods.influence.mechanics.dead_load import DeadLoad
from tutor.model.influence import Moving
from tutor.notation.terms import Name, Term, Value, add_up, signed
from tutor.solution.blocks import Equation, Text


def show_formulas(deck: Deck, moving: Moving, dead: DeadLoad, essential: bool) -> None:
    first, last = deck.x_of(deck.joints[0]), deck.x_of(deck.joints[-1])
    span, fixed = last - first, dead.intensity(first, last)
    if len(moving.wheels) > 1 or fixed is None:
        return
    is_short = moving.length is not None and deck.order.sample.sign(moving.length - span) < 0
    z, of = Name(deck.sheet.free_letter("zs")), deck.influence.effect.of
    rest = Value(span) - z
    (deck.sheet.say if essential else deck.sheet.explain)(
        "influence-absolute.formulas",
        of=of,
        z=z,
        heights=[z * rest / span] if of == "moment" else [-(z / span), rest / span],
        first=deck.joints[0],
        wheel=bool(moving.wheels),
        udl=bool(moving.udl),
        short=is_short,
        fixed=bool(fixed),
    )
    deck.sheet.show(
        (_moments if of == "moment" else _shears)(moving, fixed, z, span, moving.length if is_short else None),
        essential,
    )


def _moments(moving: Moving, fixed: Number, z: Name, span: Number, short: Number | None) -> list[Equation]:
    spread = (moving.udl or ZERO) * (short * (span * 2 - short) / span**2 if short else 1)
    rest = Value(span) - z
    wheels = [Value(load) * z * rest / span for load in moving.wheels]
    live, dead = ([Value(w / 2) * z * rest] if w else [] for w in (spread, fixed))
    lines = [Equation((Name("M", "max"), add_up([*wheels, *live, *dead])), general=True)]
    return lines + [Equation((Name("M", "min"), term), general=True) for term in dead]


def _shears(moving: Moving, fixed: Number, z: Name, span: Number, short: Number | None) -> list[Equation]:
    lines, length = [], Value(span)
    dead = [Value(fixed) * (Value(span / 2) - z)] if fixed else []
    for sign, sub, reach in ((1, "max", length - z), (-1, "min", z)):
        covers: list[tuple[list[Term], Text | None]] = [([], None)]
        if moving.udl:
            covers = [([Value(moving.udl) * reach**2 / (2 * length)], None)]
        if moving.udl and short:
            ends = (ZERO, span - short, span) if sign > 0 else (ZERO, short, span)
            pieces = [[Value(moving.udl * short) * (reach - short / 2) / span], covers[0][0]][::sign]
            covers = [
                (piece, Text("influence-line.segment", x=z, start=Value(start), stop=Value(stop)))
                for piece, start, stop in zip(pieces, ends, ends[1:])
            ]
        for uniform, note in covers:
            live = [*(Value(load) * reach / span for load in moving.wheels), *uniform]
            formula = add_up([*(signed(sign, term) for term in live), *dead])
            lines.append(Equation((Name("V", sub), formula), note=note, general=True))
    return lines
