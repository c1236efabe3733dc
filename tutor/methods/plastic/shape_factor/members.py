"""For plastic analysis: the plastic moments of members that have a section and a yield stress."""

from __future__ import annotations

from functools import partial

from tutor.algebra.number import Number
from tutor.mechanics.section.parts import parts_of
from tutor.mechanics.section.plastic_axis import possible_axes
from tutor.methods.plastic.figures.section import draw_shape, is_distorted
from tutor.methods.plastic.shape_factor.axis import place_axis, try_parts
from tutor.methods.plastic.shape_factor.elastic import list_parts
from tutor.methods.plastic.shape_factor.plastic import plastic_modulus_lines
from tutor.methods.plastic.shape_factor.properties import WORDS, SectionProperties
from tutor.model.numbers import numbers_in
from tutor.model.strength import Strength
from tutor.model.units import AREA, MOMENT, STRESS
from tutor.notation.terms import Name, add_up, evaluate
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
    properties.sheet.say(f"{WORDS}.member", fy=properties.measure(section.fy, STRESS))
    parts = parts_of(section)
    if len(parts) > 1 and (section.points or parts[-1].sign < 0):  # The figure does not show their sizes.
        list_parts(properties, parts)
    area = properties.work(Name("A"), add_up(part.formulae().area for part in parts), AREA)
    axis = possible_axes(section, problem.assumptions, properties.sign)[0]
    try_parts(properties, area, axis)
    place_axis(properties, area, axis)
    modulus = plastic_modulus_lines(properties, area, axis, boxed=False)
    moment = evaluate(properties.work(Name("M", "p"), Name("f", "y").valued(section.fy) * modulus, MOMENT))
    if units != problem.units:
        properties.sheet.say(f"{WORDS}.member_units", moment=sheet.measure(strength.Mp, MOMENT))
    converted = moment * (units.size(MOMENT) / problem.units.size(MOMENT))
    sheet.working.checks.append(Check(Text(f"{WORDS}.member_check"), converted == strength.Mp))
