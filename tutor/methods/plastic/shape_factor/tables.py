"""Tables with a row for each part, which show the arithmetic of their cells."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from tutor.algebra.forms import has_root
from tutor.mechanics.section.parts import Part
from tutor.methods.plastic.shape_factor.properties import WORDS, SectionProperties
from tutor.notation.spelling import spell
from tutor.notation.terms import Name, Term, Value, evaluate
from tutor.solution.blocks import Cell, Equation, Text

_MOST_WORKED = 12


def area_of(properties: SectionProperties, part: Part) -> Term:
    return part.formulae(lambda _, value: properties.written(value)).area


def level_of(properties: SectionProperties, part: Part) -> Term:
    """Of its centroid."""
    own = part.formulae(lambda _, value: properties.written(value)).centroid
    return properties.written(part.top) + own if part.top else own


class PartsTable:
    """A trapezium's arithmetic is too wide for a cell, so it goes in lines before the table."""

    def __init__(self, properties: SectionProperties, parts: Sequence[Part]) -> None:
        self.properties = properties
        self.is_worked = not properties.section.is_symbolic and len(parts) <= _MOST_WORKED
        self.in_lines = any(part.kind == "trapezium" for part in parts)
        self.lines: list[Equation] = []

    def cell(self, name: Name, formula: Term, extra: int = 0) -> Cell:
        value, style = evaluate(formula), self.properties.style
        if has_root(value):
            return formula
        result = spell(Value(value), style, extra)
        if self.is_worked and self.in_lines:
            self.lines.append(Equation((name.valued(value), formula, Value(value))))
        elif self.is_worked:
            return Text(
                f"{WORDS}.worked", formula=spell(formula, style, self.properties.digits(formula) + extra), value=result
            )
        return result

    def area_and_arm(self, part: Part, arm: Name) -> list[Cell]:
        """With digits enough to give their product."""
        extra = self.properties.digits(Value(part.area) * Value(part.centroid))
        return [
            self.cell(Name("A", arm.sub), area_of(self.properties, part), extra),
            self.cell(arm, level_of(self.properties, part), extra),
        ]

    def write(self, head: Iterable[Cell], rows: Iterable[Iterable[Cell]], rules: Iterable[int] = ()) -> None:
        self.properties.sheet.show(self.lines, essential=False)
        self.properties.sheet.table(head, rows, rules=rules)
