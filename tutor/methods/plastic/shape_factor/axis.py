"""Placing the equal-area axis."""

from __future__ import annotations

from tutor.algebra.number import Number
from tutor.mechanics.section.parts import Part, parts_of
from tutor.mechanics.section.plastic_axis import Axis, excess
from tutor.methods.plastic.shape_factor.properties import WORDS, SectionProperties
from tutor.model.units import AREA, LENGTH
from tutor.notation.spelling import spell
from tutor.notation.terms import Name, Quotient, SquareRoot, Term, Value, add_up, evaluate
from tutor.solution.blocks import Cell, Text

_MOST_TRIALS = 3


def try_parts(properties: SectionProperties, area: Name, axis: Axis) -> None:
    """Goes down the section part by part, until half of the area is passed."""
    section, last = properties.section, axis.strip
    if last is None or len(section.strips) == 1:
        return
    half = properties.measure(evaluate(area) / 2, AREA)
    properties.sheet.say(f"{WORDS}.half", half=half)
    tried = range(min(last + 1, len(section.strips) - 1))
    if len(tried) > _MOST_TRIALS:
        properties.sheet.say(f"{WORDS}.running_totals")
        head = [
            properties.heading("part_column"),
            properties.heading("area_column", AREA),
            properties.heading("running_column", AREA),
        ]
        rows: list[list[Cell]] = [
            [str(i + 1), Value(section.strips[i].area), Value(section.area_above(i + 1))] for i in range(last + 1)
        ]
        properties.sheet.table(head, rows)
        properties.sheet.say(f"{WORDS}.first_to_reach", part=properties.part_name(section.strips[last], last + 1))
        return
    for index in tried:
        margin = excess(section, index + 1)
        addends = add_up(Value(strip.area) for strip in section.strips[: index + 1])
        properties.sheet.say(
            f"{WORDS}.trial",
            part=properties.part_name(section.strips[index], index + 1),
            addends=spell(addends, properties.style, properties.digits(addends)) if index else None,
            area=properties.measure(section.area_above(index + 1), AREA),
            sign=properties.sign(margin),
            by_given=properties.by_given(margin),
            only_other=index + 2 == len(section.strips) and properties.part_name(section.strips[-1], index + 2),
        )


def place_axis(properties: SectionProperties, area: Name, axis: Axis) -> Name:
    section, name = properties.section, Name("y", "p")
    if axis.strip is None:
        properties.sheet.say(f"{WORDS}.by_symmetry")
        return properties.work(name, properties.letter("d", section.depth) / 2, LENGTH)
    part = parts_of(section)[axis.strip]
    title = properties.part_name(part, axis.strip + 1) if len(section.strips) > 1 else None
    if axis.level == part.bottom:
        properties.sheet.say(f"{WORDS}.at_foot", part=title)
        return properties.work(name, Value(part.bottom), LENGTH)
    inside = name if not part.top else properties.sheet.letter("x", axis.level - part.top, "", "0")
    wanted: Term = area / 2
    if part.top:
        properties.sheet.say(f"{WORDS}.still_wanted", part=title)
        wanted = properties.work(Name("A", "x"), wanted - Value(section.area_above(axis.strip)), AREA)
    depth = _depth_within(properties, part, axis, wanted, inside, title)
    return properties.work(name, Value(part.top) + depth, LENGTH) if part.top else depth


def _depth_within(
    properties: SectionProperties, part: Part, axis: Axis, wanted: Term, name: Name, title: Text | None
) -> Name:
    """How much of the part's depth has the area that is wanted."""

    def letter(own: str, value: Number) -> Name:
        return properties.letter(own, value, str(axis.strip + 1) if title and axis.strip is not None else "")

    a, b, into = letter("a", part.upper), letter("b", part.lower), axis.level - part.top
    h = letter("h" if title else "d", part.depth)
    fields = {"part": title, "x": name, "a": a, "b": b, "h": h, "wanted": Name("A", "x") if part.top else None}
    twice = wanted.parts[0] if isinstance(wanted, Quotient) else 2 * wanted
    if part.kind == "rectangle":
        properties.sheet.say(f"{WORDS}.in_rectangle", **fields)
        return properties.work(name, wanted / b if part.top else twice / (2 * b), LENGTH)
    cut = properties.sheet.letter("c", axis.width, "", "0")
    if not part.upper:
        properties.sheet.say(f"{WORDS}.below_apex", c=cut, **fields)
        depth, first = properties.find(name, SquareRoot((twice * h / b,)), LENGTH, value=into)
        properties.sheet.show([first, properties.find(cut, b * depth / h, LENGTH)[1]])
        return depth
    properties.sheet.say(f"{WORDS}.in_taper", c=cut, **fields)
    square = a**2 + twice * (b - a) / h
    cut, first = properties.find(cut, SquareRoot((square,)), LENGTH, value=axis.width)
    depth, second = properties.find(name, twice / (a + cut), LENGTH, value=into)
    properties.sheet.show([first, second])
    return depth
