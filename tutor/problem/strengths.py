"""The plastic moments of the members, given outright or by a section and its yield stress."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from tutor.algebra.functions import substitute
from tutor.algebra.number import ZERO, Number
from tutor.mechanics.section.plastic_axis import plastic_modulus, possible_axes
from tutor.model.numbers import map_numbers, symbols_in
from tutor.model.section import Section
from tutor.model.strength import Strength
from tutor.model.structure import End
from tutor.model.units import LENGTH, MOMENT, SECTION_UNITS, STRESS, Dimension, Units
from tutor.problem.entry import Entry
from tutor.problem.section import dimensions, read_shape
from tutor.problem.unit_names import split_unit
from tutor.problem.values import Values

# Beyond these limits, a number with no unit was meant in another one.
_LARGEST_IN_METRES = 3
_DEEPEST = 5000  # mm
_WEAKEST, _STRONGEST = 1, 5000  # MPa


def read_strengths(
    top: Mapping[str, Entry], members: Mapping[End, Mapping[str, Entry]], values: Values
) -> dict[End, Strength]:
    """On a member, `2Mp` is twice the value given at the top. A member's section or fy replaces the one there."""
    for fields in (top, *members.values()):
        if "Mp" in fields and "section" in fields:
            raise fields["Mp"].error("both Mp and a section are given", "Keep one: a section with fy fixes Mp.")
        users = [top, *members.values()] if fields is top else [fields] if "Mp" in fields else [top, fields]
        if "fy" in fields and not any("section" in user for user in users):
            raise fields["fy"].error("fy is given with no section to go with it", "Add the section, or give Mp alone.")
    sections = _Sections(top, values)
    if "section" in top:
        shared = sections.strength({})
    elif "Mp" in top:
        shared = Strength(values.positive(top["Mp"], MOMENT, 20))
    else:
        shared = Strength(values.symbol("Mp"), is_stated=False)

    def strength(fields: Mapping[str, Entry]) -> Strength:
        if "Mp" not in fields:
            return sections.strength(fields) if "section" in fields or "fy" in fields else shared
        meaning = {} if "Mp" in shared.Mp.symbols else {"Mp": shared.Mp}
        return Strength(substitute(values.positive(fields["Mp"], MOMENT, 20), meaning))

    return {end: strength(fields) for end, fields in members.items()}


class _Sections:
    """A section in numbers is held in the units that suit it. Symbols are always in the structure's units."""

    def __init__(self, top: Mapping[str, Entry], values: Values) -> None:
        self.top, self.values, self.units = top, values, values.units
        self.small = Units(self.units.force, "in") if self.units.length in ("in", "ft") else SECTION_UNITS

    def strength(self, fields: Mapping[str, Entry]) -> Strength:
        entry, stress = fields.get("section") or self.top["section"], fields.get("fy") or self.top.get("fy")
        section, in_numbers = self._shape(entry)
        fy = self._stress(stress or entry.holding("fy", "fy"), in_numbers)

        def sign(excess: Number) -> int:
            return self.values.compare(excess, ZERO, entry, "the place of the section's equal-area axis")

        (axis,) = possible_axes(section, self.values.assumptions, sign)
        moment = fy * plastic_modulus(section, axis)
        units = self.small if in_numbers and not fy.symbols else self.units
        scaled = map_numbers(section, lambda length: length * self._factor(LENGTH, units))
        return Strength(moment, replace(scaled, fy=fy * self._factor(STRESS, units)), units)

    def _factor(self, dimension: Dimension, units: Units) -> Fraction:
        return self.units.size(dimension) / units.size(dimension)

    def _shape(self, entry: Entry) -> tuple[Section, bool]:
        """In the structure's units, and whether it was written in numbers alone."""
        sizes = [(size, Values(self.units).read(size, LENGTH)) for size in dimensions(entry)]
        in_numbers = not any(value.symbols for _, value in sizes)
        millimetres = self._factor(LENGTH, SECTION_UNITS)
        bare = (abs(value.at({})) for size, value in sizes if not split_unit(size.text())[1])
        if in_numbers and "units" not in self.top and max(bare, default=0) >= _LARGEST_IN_METRES:
            section = map_numbers(read_shape(entry, Values(SECTION_UNITS)), lambda length: length / millimetres)
        else:
            section = read_shape(entry, Values(self.units) if in_numbers else self.values)
        if not symbols_in(section) and section.depth.at({}) * millimetres > _DEEPEST:
            cause = f"the section is {float(section.depth.at({})):g} {self.units.length} deep"
            raise entry.error(cause, f"Write each dimension with its unit, such as d: 12 {self.small.length}.")
        return section, in_numbers

    def _stress(self, entry: Entry, in_numbers: bool) -> Number:
        written = Values(self.units).positive(entry, STRESS)
        fy = self.values.positive(entry, STRESS, 20) if written.symbols else written
        if fy.symbols or split_unit(entry.text())[1]:
            return fy
        megapascals = self._factor(STRESS, SECTION_UNITS)
        if not written.symbols and in_numbers and "units" not in self.top and fy.at({}) <= _STRONGEST:
            return fy / megapascals
        if in_numbers and fy.at({}) * megapascals < _WEAKEST:
            cause = f"fy is {float(fy.at({})):g} {self.units.name(STRESS)}, which is too low for a yield stress"
            raise entry.error(cause, "Write it with its unit, such as 250 MPa or 36 ksi.")
        return fy
