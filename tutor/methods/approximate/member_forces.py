"""The forces in a building frame's members, each noted as its line is written."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from tutor.algebra.number import Number
from tutor.mechanics.response import Response
from tutor.methods.approximate.building import Building, Storey
from tutor.methods.common.brevity import is_finished, unprinted
from tutor.methods.common.worked_table import WorkedTable, working
from tutor.model import units
from tutor.model.structure import End
from tutor.model.units import Dimension
from tutor.notation import names
from tutor.notation.terms import Name, Term, evaluate, leaves
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.worksheet import Sheet


class MemberForces:
    def __init__(self, sheet: Sheet, building: Building) -> None:
        self.sheet, self.building, self.response = sheet, building, Response()
        self.found: set[str] = set()
        """The names of the results found so far, other than end forces."""

    def downwards(self, table: WorkedTable | None = None) -> Iterator[Storey]:
        """The storeys from the top, with a rule between them in the table."""
        for storey in reversed(self.building.storeys):
            if table and len(self.building.storeys[0].beams) > 1:
                table.rule()
            yield storey

    def table(self, *head: Cell, groups: Sequence[str] = ()) -> WorkedTable:
        """A string names one of the headings in the wording."""

        def heading(subject: Cell) -> Cell:
            return (
                Text(
                    "approximate.head", subject=subject, sense=self.sheet.sense, symbolic=self.sheet.problem.is_symbolic
                )
                if isinstance(subject, str)
                else subject
            )

        shared = {subject: heading(subject) if subject else "" for subject in groups}
        return WorkedTable(self.sheet, map(heading, head), [shared[subject] for subject in groups])

    @property
    def is_finished(self) -> bool:
        """Whether the solution is to stop at what is asked for, and all of that is known."""
        kinds = {"M": self.response.moments, "V": self.response.shears, "N": self.response.axial}
        known = {f"{kind}_{end.label}" for kind, ends in kinds.items() for end in ends} | self.found
        return is_finished(self.sheet.problem, known)

    def work(self, *steps: Callable[[MemberForces], object]) -> None:
        """All are worked, for the checks, but they are printed only as far as they are wanted."""
        for step in steps:
            with unprinted(self.sheet, self.is_finished):
                step(self)

    def moment(self, end: End) -> Name:
        return self.sheet.end_moment(end, self.response.moments[end])

    def shear(self, end: End) -> Name:
        return names.shear(end.label).valued(self.response.shears[end])

    def axial(self, end: End) -> Name:
        return names.axial(end.label).valued(self.response.axial[end])

    def length(self, end: End) -> Name:
        """A beam's span L, or a column's height h."""
        member = self.sheet.structure.member[end]
        return self.sheet.letter("L" if member.run.x else "h", member.length, "", end.label)

    def chain(self, symbols: Sequence[Name], formula: Term, dimension: Dimension | None) -> tuple[Number, Equation]:
        """One line for several names that share a value."""
        value, line = self.sheet.calculate(symbols[0], formula, dimension)
        # The others carry no value, or they would be taken for the formula.
        self.sheet.scope.values.update(dict.fromkeys(symbols[1:], value))
        return value, replace(line, sides=(symbols[0].valued(value), *symbols[1:], *line.sides[1:]))

    def find(self, key: str, symbol: Name, formula: Term, dimension: Dimension | None) -> tuple[Name, Equation]:
        """A value on the way to the results, kept under `key`."""
        symbol = replace(symbol, sup="*") if self.sheet.is_taken(symbol) else symbol
        value, line = self.chain([symbol], formula, dimension)
        self.sheet.keep(key, symbol, value, self.sheet.unit(dimension) if dimension else "")
        return symbol.valued(value), line

    def named(self, symbol: Name, line: Equation) -> Equation:
        """The line that finds a sum in symbols also makes its name stand for it from there on."""
        value = evaluate(line.sides[-1])
        if value.size < 2 or not value.symbols or self.sheet.named(value):
            return line
        is_plain = len(list(leaves(working(line)))) == value.size
        return self.sheet.let(symbol, value, *(() if is_plain else line.sides[1:-1]))

    def find_moment(self, ends: Sequence[End], formula: Term) -> Equation:
        """The formula is in the convention shown."""
        value, line = self.chain([names.moment(end.label) for end in ends], formula, units.MOMENT)
        self.response.moments |= dict.fromkeys(ends, value * self.sheet.sense)
        return line

    def find_shear(self, ends: Sequence[End], formula: Term) -> Equation:
        """In members with no load across them, so that each has the same shear at its other end."""
        value, line = self.chain([names.shear(end.label) for end in ends], formula, units.FORCE)
        self.response.shears |= {own: value for end in ends for own in (end, end.other)}
        return line

    def find_axial(self, end: End, formula: Term) -> Equation:
        """Likewise in a member with no load along it."""
        value, line = self.chain([names.axial(end.label)], formula, units.FORCE)
        self.response.axial |= {end: value, end.other: value}
        return line


def listed(members: Sequence[End]) -> Cell:
    """Members that share a row. More than two must stand next to one another."""
    return Text("approximate.members", labels=[member.label for member in members])


def noted(line: Equation, key: str, **fields: object) -> Equation:
    return replace(line, note=Text(key, **fields))
