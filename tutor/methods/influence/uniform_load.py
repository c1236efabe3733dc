"""A uniform load on an influence line: where it goes, and the areas that it covers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from tutor.algebra.number import ONE, ZERO, Number
from tutor.methods.influence.deck import Deck, dimension_of
from tutor.methods.influence.mechanics.curves import X
from tutor.methods.influence.mechanics.line import Line, Piece
from tutor.methods.influence.mechanics.placing import Cover
from tutor.model import units
from tutor.model.influence import Effect
from tutor.notation.terms import Name, Term, Value, add_up, evaluate
from tutor.solution.audit import equations_in
from tutor.solution.blocks import Equation, Text


class Area(NamedTuple):
    start: Number
    stop: Number
    formula: Term


def areas_of(parts: Sequence[Piece]) -> list[Area]:
    """Triangles, rectangles and trapezia; under a cubic, Simpson's rule, which is exact for one."""
    found, waiting = [], [part for part in parts if part.curve]
    while waiting:
        part = waiting.pop(0)
        first, middle, last = (part.at(x) for x in (part.start, part.middle, part.stop))
        # Two slopes that fall from one peak to the same height make one figure.
        stop = waiting.pop(0).stop if waiting and _are_a_gable(part, waiting[0]) else part.stop
        base = Value(stop - part.start)
        if len(part.curve) > 2:
            formula = base / 6 * (Value(first) + 4 * Value(middle) + last)
        elif first == last:
            formula = base * first
        else:
            formula = Value(ONE) / 2 * base * (Value(first) + last if first and last else Value(first + last))
        found.append(Area(part.start, stop, formula))
    return found


def _are_a_gable(left: Piece, right: Piece) -> bool:
    meet = left.stop == right.start and left.at(left.stop) == right.at(right.start)
    return meet and len(left.curve) == len(right.curve) == 2 and left.at(left.start) == right.at(right.stop)


def load_times_areas(cover: Cover) -> Term:
    return Value(cover.intensity) * add_up(area.formula for area in areas_of(cover.parts))


def area_dimension(effect: Effect) -> units.Dimension:
    return units.AREA if effect.of == "moment" else units.LENGTH


def area_name(deck: Deck, number: int, area: Number) -> Name:
    return Name(deck.sheet.free_letter("AΩ"), str(number) if number else "", value=area)


def cover_lines(
    deck: Deck, effect: Effect, line: Line, covers: Sequence[Cover], best: Cover, name: Name
) -> list[Equation]:
    """Where the load goes, the areas under it, and last its effect."""
    sheet, areas, length = deck.sheet, areas_of(best.parts), deck.moving.length
    lines = _crossings(deck, line, best) if length is None else _position(deck, line, best, length)
    value = sheet.measure(best.value, dimension_of(effect))
    others = [
        Equation(
            (replace(name, sub="", value=c.value), load_times_areas(c), sheet.measure(c.value, dimension_of(effect))),
            note=Text("influence-loads.lesser", segment=deck.segment(c.parts[0].start, c.parts[-1].stop)),
        )
        for c in covers
        if c is not best
    ]
    if len(areas) == 1:
        note = Text("influence-loads.covers", segment=deck.segment(areas[0].start, areas[0].stop))
        is_placed = length is not None and bool(lines)
        return [*others, *lines, Equation((name, load_times_areas(best), value), note=None if is_placed else note)]
    names = [area_name(deck, number, evaluate(area.formula)) for number, area in enumerate(areas, 1)]
    for own, (start, stop, formula) in zip(names, areas):
        size = sheet.measure(evaluate(own), area_dimension(effect))
        lines.append(Equation((own, formula, size), note=deck.segment(start, stop)))
    formula = sheet.letter("w", best.intensity, "", "0") * add_up(names)
    return [*others, *lines, sheet.calculate(name, formula, dimension_of(effect))[1]]


def _crossings(deck: Deck, line: Line, cover: Cover) -> list[Equation]:
    """Where the line crosses the axis within a segment."""
    lines, blocks = [], deck.sheet.working.steps[-1].blocks
    shown = [own.sides[0] for block in blocks for own in equations_in(block)]
    known = [name.value for name in shown if isinstance(name, Name) and name == Name(deck.x.letter, "0")]
    for x in dict.fromkeys(x for part in cover.parts for x in (part.start, part.stop)):
        piece = line.piece_at(x, 1, deck.order)
        if piece and x not in (*line.knots, *deck.places, *known):
            near, far = (Value(deck.order.sample.magnitude(piece.at(end))) for end in (piece.start, piece.stop))
            if near.number.symbols and (ratio := (near.number / far.number).rational):
                near, far = (Value(Number.of(part)) for part in (ratio.numerator, ratio.denominator))
            reach = Value(piece.stop - piece.start) * near / (near + far)
            working = [Value(piece.start) + reach if piece.start else reach] * (len(piece.curve) == 2)
            place = Name(deck.x.letter, "0", value=x)
            lines.append(Equation((place, *working, deck.length(x)), note=Text("influence-loads.crossing")))
    return lines


def _position(deck: Deck, line: Line, cover: Cover, length: Number) -> list[Equation]:
    """Where a load of fixed length starts, if neither end of it is at a corner, and the ordinate there."""
    assert cover.start is not None
    start, stop = cover.start, cover.start + length
    left, right = line.piece_at(start, 1, deck.order), line.piece_at(stop, -1, deck.order)
    if not (left and right) or start in line.knots or stop in line.knots:
        return []
    place = Name(deck.x.letter, "1", role="unknown", value=start)
    if line.is_triangle:
        first, peak, last = line.knots
        formula = Value(peak) - Value(length) * (peak - first) / (last - first)
        lines = [Equation((place, formula, deck.length(start)), note=Text("influence-loads.ratio"))]
        formula = Value(left.at(peak)) * (Value(ONE) - Value(length) / (last - first))
    else:
        sides = (deck.put_in(deck.shifted(piece, by), place) for piece, by in ((left, ZERO), (right, length)))
        lines = [
            Equation(tuple(sides), note=Text("influence-loads.level")),
            Equation((place, deck.length(start)), follows=True),
        ]
        formula = deck.put_in(deck.write(left.at(X), left.middle), Value(start))
    height = left.at(start)
    ends = (Name("y", number, value=height) for number in "12")
    return [*lines, Equation((*ends, formula, Value(height)), note=Text("influence-loads.ends"))]
