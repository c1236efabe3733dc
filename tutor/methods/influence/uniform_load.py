"""A uniform load on an influence line: where it goes, and the areas that it covers."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.algebra.number import ONE, ZERO, Number, total
from tutor.methods.influence.deck import Deck, dimension_of
from tutor.methods.influence.mechanics.line import Line, Piece
from tutor.methods.influence.mechanics.placing import Cover
from tutor.model import units
from tutor.model.influence import Effect
from tutor.notation.terms import Name, Term, Value, add_up, evaluate
from tutor.solution.blocks import Equation

EQUIVALENT = Name("w", "eq")


def area_term(part: Piece) -> Term:
    """A triangle, a rectangle or a trapezium; under a cubic, Simpson's rule, which is exact for one."""
    first, middle, last = (part.at(x) for x in (part.start, part.middle, part.stop))
    base = Value(part.stop - part.start)
    if len(part.curve) > 2:
        return base / 6 * (Value(first) + 4 * Value(middle) + last)
    if first == last:
        return base * first
    return Value(ONE) / 2 * base * (Value(first) + last if first and last else Value(first + last))


def area_dimension(effect: Effect) -> units.Dimension:
    return units.AREA if effect.of == "moment" else units.LENGTH


def area_name(deck: Deck, number: int, area: Number) -> Name:
    return Name(deck.sheet.free_letter("AΩ"), str(number) if number else "", value=area)


def show_covers(
    deck: Deck, effect: Effect, line: Line, covers: Sequence[Cover], best: Cover, sign: int, name: Name
) -> None:
    moving = deck.influence.moving
    assert moving
    if moving.length is None:
        deck.sheet.explain("influence-moving.any_extent", sign=sign, again=deck.has_said("influence-moving.any_extent"))
        inner = [x for part in best.parts for x in (part.start, part.stop) if x not in (*line.knots, *deck.places)]
        if inner:
            deck.sheet.say(
                "influence-moving.crossings", x=deck.x, places=[deck.length(x) for x in dict.fromkeys(inner)]
            )
    else:
        _show_position(deck, line, best, moving.length)
    parts = [part for part in best.parts if part.curve]
    areas = [area_name(deck, number * (len(parts) > 1), part.area) for number, part in enumerate(parts, 1)]
    deck.sheet.say("influence-moving.areas", several=len(parts) > 1, curved=any(len(part.curve) > 2 for part in parts))
    deck.sheet.show(
        Equation(
            (area, area_term(part), deck.sheet.measure(part.area, area_dimension(effect))),
            note=deck.segment(part.start, part.stop),
        )
        for area, part in zip(areas, parts)
    )
    formula = deck.sheet.letter("w", best.intensity, "", "0") * add_up(areas)
    deck.sheet.show([deck.sheet.calculate(name, formula, dimension_of(effect), boxed=name.sub != "udl")[1]])
    if others := [cover for cover in covers if cover is not best and cover.start is not None]:
        values = [
            (deck.length(c.start), deck.sheet.measure(c.value, dimension_of(effect)))
            for c in others
            if c.start is not None
        ]
        deck.sheet.explain("influence-moving.other_covers", x=deck.x, others=values)


def _show_position(deck: Deck, line: Line, cover: Cover, length: Number) -> None:
    """Why a load of fixed length stands where it does."""
    assert cover.start is not None
    start, stop = cover.start, cover.start + length
    if not deck.has_said("influence-moving.fixed_length"):
        deck.sheet.explain("influence-moving.fixed_length")
    left, right = line.piece_at(start, 1, deck.order), line.piece_at(stop, -1, deck.order)
    if left and right and start not in line.knots and stop not in line.knots:
        deck.sheet.say("influence-moving.level", x=deck.x, length=Value(length))
        place = Name(deck.x.letter, "0", role="unknown", value=start)
        level = Equation((deck.shifted(left, ZERO, place), deck.shifted(right, length, place)))
        deck.sheet.show([level, Equation((place, deck.length(start)))])
    ends = (line.pieces[0].start, line.pieces[0]), (line.pieces[-1].stop, line.pieces[-1])
    jumps = [line.cut, *(x for x, piece in ends if piece.at(x))]
    deck.sheet.say(
        "influence-moving.covers",
        x=deck.x,
        start=deck.length(start),
        stop=deck.length(stop),
        off=not (left and right),
        jump="left" if start in jumps else "right" if stop in jumps else None,
        cut=line.cut in (start, stop),
        ratio=line.is_triangle and bool(left and right),
    )


def equivalent_step(deck: Deck, effect: Effect, line: Line, name: Name, sign: int, value: Number) -> Number | None:
    """The uniform load of any extent that has the same greatest effect."""
    parts = line.of_sign(sign, deck.order)
    if not parts:
        return None
    area = area_name(deck, 0, total(part.area for part in parts))
    deck.sheet.step("influence-moving.equivalent_title")
    deck.sheet.say("influence-moving.equivalent", sign=sign, name=deck.name_of(effect), curved=not line.is_straight)
    intensity, shown = deck.sheet.calculate(
        EQUIVALENT.valued(value / evaluate(area)), name.valued(value) / area, units.INTENSITY, boxed=True
    )
    deck.sheet.show(
        [
            Equation((area, add_up(map(area_term, parts)), deck.sheet.measure(evaluate(area), area_dimension(effect)))),
            shown,
        ]
    )
    return intensity
