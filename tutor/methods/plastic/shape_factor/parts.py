"""The parts of a section: how it is split, the names of their sizes, and the arithmetic of each."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.algebra import forms
from tutor.mechanics.section.parts import Part
from tutor.methods.common.named_lengths import new_names
from tutor.methods.plastic.shape_factor.properties import WORDS, SectionProperties
from tutor.model.units import LENGTH
from tutor.notation.terms import Term, Value
from tutor.solution.blocks import Cell, Text


def name_sizes(properties: SectionProperties, parts: Sequence[Part]) -> None:
    """A width or a depth that is a difference of symbols would otherwise be written out on every line."""
    sheet, lines, said = properties.sheet, [], []
    for index, part in enumerate(parts if len(parts) > 1 else ()):
        sizes = {"diameter": part.upper} if part.curve else {"width": part.lower or part.upper, "depth": part.depth}
        for kind, size in sizes.items():
            letters = "bwgu" if kind == "width" else "dhku" if part.sign < 0 else "hkeu"
            is_difference = size.symbols and forms.positive_part(-size) and not forms.is_one_term(size)
            for value, name in new_names(sheet, letters, [size] if is_difference else []).items():
                lines.append(sheet.let(name, value))
                said.append(Text(f"{WORDS}.size_of", kind=kind, part=properties.part_name(part, index + 1)))
    if lines:
        sheet.say_let(f"{WORDS}.let", lines, meanings=said)


def split(properties: SectionProperties, parts: Sequence[Part]) -> Text:
    last = parts[-1]
    void = [Value(last.upper), Value(last.depth)] if last.sign < 0 else None
    return Text(f"{WORDS}.split", shape=properties.section.shape, void=void, count=len(parts))


def list_parts(properties: SectionProperties, parts: Sequence[Part]) -> None:
    """Where the figure does not show their sizes."""
    columns = ("part_column", None), ("size_column", LENGTH), ("top_column", LENGTH)
    rows: list[list[Cell]] = [
        [str(number), properties.size_of(part), Value(part.top)] for number, part in enumerate(parts, 1)
    ]
    properties.sheet.table((properties.heading(*column) for column in columns), rows)


def area_of(properties: SectionProperties, part: Part) -> Term:
    return part.formulae(lambda _, value: properties.written(value)).area


def level_of(properties: SectionProperties, part: Part) -> Term:
    """Of its centroid."""
    if part.kind == "rectangle" and not isinstance(own := properties.written(part.centroid), Value):
        return own
    own = part.formulae(lambda _, value: properties.written(value)).centroid
    return properties.written(part.top) + own if part.top else own
