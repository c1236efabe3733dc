"""Placing the equal-area axis."""

from __future__ import annotations

from tutor.algebra.number import Number
from tutor.mechanics.section.parts import Part, parts_of
from tutor.mechanics.section.plastic_axis import Axis, excess
from tutor.methods.common.brevity import note_lines
from tutor.methods.plastic.shape_factor.properties import WORDS, SectionProperties
from tutor.model.units import AREA, LENGTH
from tutor.notation.terms import Name, Quotient, SquareRoot, Term, Value, evaluate
from tutor.solution.blocks import Text


def located(properties: SectionProperties, area: Name, axis: Axis) -> Text:
    """Which part the axis lies in, from the areas above that part's two edges."""
    section, index = properties.section, axis.strip
    if index is None or len(section.strips) == 1:
        return Text(f"{WORDS}.at_mid_depth", balanced=index is None)
    counts = [count for count in (index, index + 1) if 0 < count < len(section.strips)]
    edges = [
        (
            properties.part_name(section.strips[count - 1], count),
            properties.measure(section.area_above(count), AREA),
            properties.sign(excess(section, count)),
        )
        for count in counts
    ]
    return Text(
        f"{WORDS}.located",
        half=properties.measure(evaluate(area) / 2, AREA),
        edges=edges,
        by_given=properties.by_given(*(excess(section, count) for count in counts)),
        part=properties.part_name(section.strips[index], index + 1),
    )


def place_axis(properties: SectionProperties, area: Name, axis: Axis) -> None:
    section, name = properties.section, Name("y", "p")
    if axis.strip is None:
        note_lines(properties.sheet, [properties.find(name, Value(section.depth) / 2, LENGTH)[1]])
        return
    part, above = parts_of(section)[axis.strip], Value(section.area_above(axis.strip))
    if axis.level == part.bottom:
        properties.work(name, Value(part.bottom), LENGTH)
    elif part.kind == "rectangle":
        half, width = evaluate(area) / 2, Value(part.upper)
        if half.size == 1:
            depth = (Value(half) - above if part.top else Value(half)) / width
        else:
            depth = (area - 2 * above if part.top else area) / (2 * width)
        properties.work(name, Value(part.top) + depth if part.top else depth, LENGTH)
    elif part.top:
        title = properties.part_name(part, axis.strip + 1)
        properties.sheet.say(f"{WORDS}.still_wanted", part=title)
        wanted = properties.work(Name("A", "x"), area / 2 - above, AREA)
        inside = properties.sheet.letter("x", axis.level - part.top, "", "0")
        properties.work(name, Value(part.top) + _depth_within(properties, part, axis, wanted, inside, title), LENGTH)
    else:
        title = properties.part_name(part, 1)
        _depth_within(properties, part, axis, area / 2, name, title if len(section.strips) > 1 else None)


def _depth_within(
    properties: SectionProperties, part: Part, axis: Axis, wanted: Term, name: Name, title: Text | None
) -> Name:
    """How much of a tapering part's depth has the area that is wanted."""

    def letter(own: str, value: Number) -> Name:
        return properties.letter(own, value, str(axis.strip + 1) if title and axis.strip is not None else "")

    a, b, into = letter("a", part.upper), letter("b", part.lower), axis.level - part.top
    h = letter("h" if title else "d", part.depth)
    fields = {"part": title, "x": name, "a": a, "b": b, "h": h, "wanted": Name("A", "x") if part.top else None}
    twice = wanted.parts[0] if isinstance(wanted, Quotient) else 2 * wanted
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
