"""For plastic analysis: the plastic moments of members that have a section and a yield stress."""

from __future__ import annotations

from functools import partial

from tutor.algebra.number import Number
from tutor.mechanics.section.parts import parts_of
from tutor.mechanics.section.plastic_axis import possible_axes
from tutor.methods.common.brevity import unprinted
from tutor.methods.plastic.figures.section import draw_shape, is_distorted
from tutor.methods.plastic.shape_factor.axis import located, place_axis
from tutor.methods.plastic.shape_factor.elastic import total_area
from tutor.methods.plastic.shape_factor.parts import list_parts, name_sizes, split
from tutor.methods.plastic.shape_factor.plastic import plastic_modulus
from tutor.methods.plastic.shape_factor.properties import WORDS, SectionProperties
from tutor.methods.plastic.writing import paragraph
from tutor.model.numbers import numbers_in
from tutor.model.strength import Strength
from tutor.model.units import MOMENT, STRESS
from tutor.notation.terms import Name, evaluate
from tutor.solution.blocks import Text
from tutor.solution.working import Check
from tutor.solution.worksheet import Sheet


def plastic_moments_step(sheet: Sheet) -> None:
    """A step for each different section, and none if no member has one."""
    groups: dict[tuple[str | Number, ...], tuple[Strength, list[str]]] = {}
    for end, strength in sheet.problem.strengths.items():
        if section := strength.section:
            groups.setdefault((section.shape, *numbers_in(section)), (strength, []))[1].append(end.label)
    for strength, members in groups.values():
        is_all = len(members) == len(sheet.problem.strengths)
        sheet.step(f"{WORDS}.member_title", members=None if is_all else members)
        _plastic_moment(sheet, strength)


def _plastic_moment(sheet: Sheet, strength: Strength) -> None:
    section, units, problem = strength.section, strength.units, sheet.problem
    assert section and section.fy and units
    properties = SectionProperties(sheet, section, units)
    unit = None if section.is_symbolic else units.length
    caption = Text(f"{WORDS}.figure", unit=unit, distorted=is_distorted(section, problem.sample))
    sheet.figure(caption, partial(draw_shape, section, problem.sample, True))
    parts = parts_of(section)
    name_sizes(properties, parts)
    said = Text(f"{WORDS}.of_member", fy=properties.measure(section.fy, STRESS))
    paragraph(sheet, said, split(properties, parts) if len(parts) > 1 else None)
    if len(parts) > 1 and section.points:
        list_parts(properties, parts)
    axis = possible_axes(section, problem.assumptions, properties.sign)[0]
    with unprinted(sheet, axis.strip is None and len(parts) > 1):
        area = total_area(properties, parts)
    paragraph(sheet, located(properties, area, axis))
    place_axis(properties, area, axis)
    modulus, lines = plastic_modulus(properties, area, axis, boxed=False)
    name, line = properties.find(Name("M", "p"), Name("f", "y").valued(section.fy) * modulus, MOMENT)
    sheet.show([*lines, line])
    moment = evaluate(name)
    if units != problem.units and moment.symbols:
        sheet.say(f"{WORDS}.member_units", moment=sheet.measure(strength.Mp, MOMENT))
    converted = moment * (units.size(MOMENT) / problem.units.size(MOMENT))
    sheet.working.checks.append(Check(Text(f"{WORDS}.member_check"), converted == strength.Mp))
