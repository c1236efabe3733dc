"""A uniform load on an influence line: where it goes, and the areas that it covers."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.algebra.number import ONE, ZERO, Number, total
from tutor.methods.influence.mechanics.line import Line, Piece
from tutor.methods.influence.mechanics.placing import Cover
from tutor.methods.influence.unit_load import Page, dimension_of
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


def area_name(page: Page, number: int, area: Number) -> Name:
    return Name(page.free_letter("AΩ"), str(number) if number else "", value=area)


def show_covers(
    page: Page, effect: Effect, line: Line, covers: Sequence[Cover], best: Cover, sign: int, name: Name
) -> None:
    moving = page.influence.moving
    assert moving
    if moving.length is None:
        page.explain("influence-moving.any_extent", sign=sign, again=page.has_said("influence-moving.any_extent"))
        inner = [x for part in best.parts for x in (part.start, part.stop) if x not in (*line.knots, *page.places)]
        if inner:
            page.say("influence-moving.crossings", x=page.x, places=[page.length(x) for x in dict.fromkeys(inner)])
    else:
        _show_position(page, line, best, moving.length)
    parts = [part for part in best.parts if part.curve]
    areas = [area_name(page, number * (len(parts) > 1), part.area) for number, part in enumerate(parts, 1)]
    page.say("influence-moving.areas", several=len(parts) > 1, curved=any(len(part.curve) > 2 for part in parts))
    page.show(
        Equation(
            (area, area_term(part), page.measure(part.area, area_dimension(effect))),
            note=page.stretch(part.start, part.stop),
        )
        for area, part in zip(areas, parts)
    )
    formula = page.letter("w", best.intensity, "", "0") * add_up(areas)
    page.show([page.calculate(name, formula, dimension_of(effect), boxed=name.sub != "udl")[1]])
    if others := [cover for cover in covers if cover is not best and cover.start is not None]:
        values = [
            (page.length(c.start), page.measure(c.value, dimension_of(effect))) for c in others if c.start is not None
        ]
        page.explain("influence-moving.other_covers", x=page.x, others=values)


def _show_position(page: Page, line: Line, cover: Cover, length: Number) -> None:
    """Why a load of fixed length stands where it does."""
    assert cover.start is not None
    start, stop = cover.start, cover.start + length
    if not page.has_said("influence-moving.fixed_length"):
        page.explain("influence-moving.fixed_length")
    left, right = line.piece_at(start, 1, page.order), line.piece_at(stop, -1, page.order)
    if left and right and start not in line.knots and stop not in line.knots:
        page.say("influence-moving.level", x=page.x, length=Value(length))
        place = Name(page.x.letter, "0", role="unknown", value=start)
        level = Equation((page.shifted(left, ZERO, place), page.shifted(right, length, place)))
        page.show([level, Equation((place, page.length(start)))])
    ends = (line.pieces[0].start, line.pieces[0]), (line.pieces[-1].stop, line.pieces[-1])
    jumps = [line.cut, *(x for x, piece in ends if piece.at(x))]
    page.say(
        "influence-moving.covers",
        x=page.x,
        start=page.length(start),
        stop=page.length(stop),
        off=not (left and right),
        jump="left" if start in jumps else "right" if stop in jumps else None,
        cut=line.cut in (start, stop),
        ratio=line.is_triangle and bool(left and right),
    )


def equivalent_step(page: Page, effect: Effect, line: Line, name: Name, sign: int, value: Number) -> Number | None:
    """The uniform load of any extent that has the same greatest effect."""
    parts = line.of_sign(sign, page.order)
    if not parts:
        return None
    area = area_name(page, 0, total(part.area for part in parts))
    page.step("influence-moving.equivalent_title")
    page.say("influence-moving.equivalent", sign=sign, name=page.name_of(effect), curved=not line.is_straight)
    intensity, shown = page.calculate(
        EQUIVALENT.valued(value / evaluate(area)), name.valued(value) / area, units.INTENSITY, boxed=True
    )
    page.show(
        [Equation((area, add_up(map(area_term, parts)), page.measure(evaluate(area), area_dimension(effect)))), shown]
    )
    return intensity
