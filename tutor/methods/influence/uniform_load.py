"""A uniform load on an influence line: where it goes, and the areas that it covers."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from tutor.algebra.number import ONE, ZERO, Number
from tutor.methods.influence.deck import Deck, dimension_of
from tutor.methods.influence.mechanics.curves import X, curve_of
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


def load_times_areas(deck: Deck, cover: Cover, worked: bool = True) -> Term:
    """An area that is not to be `worked`, or has been already, goes in as its value."""
    areas = [
        a.formula if worked and not _name_of(deck, a) else Value(evaluate(a.formula)) for a in areas_of(cover.parts)
    ]
    return Value(cover.intensity) * add_up(areas) if areas else Value(ZERO)


def area_dimension(effect: Effect) -> units.Dimension:
    return units.AREA if effect.of == "moment" else units.LENGTH


def area_name(deck: Deck, number: int, area: Number) -> Name:
    return Name(deck.sheet.free_letter("AΩ"), str(number) if number else "", value=area)


def _printed_areas(deck: Deck) -> list[tuple[Name, Text]]:
    """Each with the note that says which segment it is."""
    lines = (line for step in deck.sheet.working.steps for block in step.blocks for line in equations_in(block))
    return [
        (name, line.note)
        for line in lines
        if isinstance(name := line.sides[0], Name) and name.letter == area_name(deck, 0, ZERO).letter
        if line.note and line.note.key == "influence-line.segment"
    ]


def _name_of(deck: Deck, area: Area) -> Name | None:
    for name, note in _printed_areas(deck):
        ends = [end.number for end in note.fields.values() if isinstance(end, Value)]
        if ends == [area.start, area.stop] and name.value == evaluate(area.formula):
            return name
    return None


def area_lines(deck: Deck, effect: Effect, areas: Sequence[Area]) -> tuple[list[Name], list[Equation]]:
    """Their names, and a line for each that is new. They are numbered through the solution."""
    names, lines, count = [], list[Equation](), len(_printed_areas(deck))
    for area in areas:
        if not (name := _name_of(deck, area)):
            name = area_name(deck, count + len(lines) + 1, evaluate(area.formula))
            size = deck.sheet.measure(evaluate(name), area_dimension(effect))
            lines.append(Equation((name, area.formula, size), note=deck.segment(area.start, area.stop)))
        names.append(name)
    return names, lines


def cover_lines(deck: Deck, effect: Effect, line: Line, best: Cover, name: Name) -> list[Equation]:
    """Where the load goes, the areas under it, and last its effect."""
    sheet, areas, length = deck.sheet, areas_of(best.parts), deck.moving.length
    lines = _crossings(deck, line, best) if length is None else _position(deck, line, best, length)
    if len(areas) == 1:
        note = Text("influence-loads.covers", segment=deck.segment(areas[0].start, areas[0].stop))
        sides = (name, load_times_areas(deck, best), sheet.measure(best.value, dimension_of(effect)))
        return [*lines, Equation(sides, note=None if length is not None and lines else note)]
    names, worked = area_lines(deck, effect, areas)
    formula = sheet.letter("w", best.intensity, "", "0") * add_up(names)
    return [*lines, *worked, sheet.calculate(name, formula, dimension_of(effect))[1]]


def lesser_peak(deck: Deck, effect: Effect, cover: Cover) -> Equation:
    name, value = Name(deck.name_of(effect).letter, value=cover.value), cover.value
    note = Text("influence-loads.lesser", segment=deck.segment(cover.parts[0].start, cover.parts[-1].stop))
    return Equation((name, load_times_areas(deck, cover), deck.sheet.measure(value, dimension_of(effect))), note=note)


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
    height = left.at(start)
    near, far = (Name("y", number, value=height) for number in "12")
    if line.is_triangle:
        first, peak, last = line.knots
        formula = Value(peak) - Value(length) * (peak - first) / (last - first)
        lines = [Equation((place, formula, deck.length(start)), note=Text("influence-loads.ratio"))]
        formula = Value(left.at(peak)) * (Value(ONE) - Value(length) / (last - first))
    else:
        gap = left.at(X) - right.at(X + length) or X - start
        sides = [deck.put_in(deck.shifted(piece, by), place) for piece, by in ((left, ZERO), (right, length))]
        lines = [
            Equation((near, sides[0]), note=Text("influence-loads.end", side=-1, at=place)),
            Equation((far, sides[1]), note=Text("influence-loads.end", side=1, at=place + length)),
            Equation((near, far)),
            Equation((deck.put_in(deck.write(gap / curve_of(gap)[-1], start), place), Value(ZERO)), follows=True),
            Equation((place, deck.length(start)), follows=True),
        ]
        formula = deck.put_in(deck.write(left.at(X), left.middle), Value(start))
    return [*lines, Equation((near, far, formula, Value(height)), note=Text("influence-loads.ends"))]
