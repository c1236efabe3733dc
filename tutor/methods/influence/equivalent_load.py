"""The equivalent uniform load, which is printed only if it is asked for."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.methods.common.brevity import unprinted
from tutor.methods.influence.deck import Deck
from tutor.methods.influence.mechanics.order import Order
from tutor.methods.influence.moving_loads import Extreme, extreme_name
from tutor.methods.influence.uniform_load import area_dimension, area_name, areas_of
from tutor.model import units
from tutor.notation.terms import Name, add_up, evaluate
from tutor.solution.blocks import Equation
from tutor.solution.working import Result

_EQUIVALENT = Name("w", "eq")


def equivalent_step(deck: Deck, extremes: Sequence[Extreme], span: Name | None = None) -> dict[str, Result]:
    """`span` is that of a simple beam, if the extremes are absolute."""
    sheet, moving = deck.sheet, deck.moving
    first = next((extreme for extreme in extremes if extreme.moving.value), None)
    if not first:
        return {}
    unit, effect = sheet.unit(units.INTENSITY), first.effect
    if moving.udl and not (moving.wheels or moving.length):
        return {"eudl": Result(_EQUIVALENT, moving.udl, unit)}
    name = extreme_name(deck, first.sign)
    name = (Name(name.letter, "live") if first.dead.value else name).valued(first.moving.value)
    whole_span = span if effect.of == "moment" and not first.dead.value else None
    parts = [] if whole_span else first.line.of_sign(first.sign, Order.at_sample(deck.order.sample))
    if not (whole_span or parts):
        return {}
    is_asked = "eudl" in deck.problem.find
    with unprinted(sheet, not is_asked):
        sheet.step("influence-loads.equivalent_title")
        lines = []
        if whole_span:
            sheet.say("influence-loads.equivalent_span")
            formula = 8 * name / whole_span**2
        else:
            sheet.say(
                "influence-loads.equivalent",
                sign=first.sign,
                name=deck.name_of(effect),
                effect=name,
                absolute=deck.influence.effect.is_absolute,
            )
            if is_asked and deck.influence.effect.is_absolute and not effect.joint:
                sheet.show(deck.stated(effect, first.line))
            areas = add_up(area.formula for area in areas_of(parts))
            area = area_name(deck, 0, evaluate(areas))
            lines.append(Equation((area, areas, sheet.measure(evaluate(area), area_dimension(effect)))))
            formula = name / area
        intensity, line = sheet.calculate(_EQUIVALENT.valued(evaluate(formula)), formula, units.INTENSITY, boxed=True)
        sheet.show([*lines, line])
    return {"eudl": Result(_EQUIVALENT, intensity, unit)}
