"""The absolute maximum moment in a simply supported span, by the rule of the resultant."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from tutor.algebra.number import Number
from tutor.methods.influence.cases import all_cases, case_line
from tutor.methods.influence.deck import Deck
from tutor.methods.influence.figures.positions import draw_resultant
from tutor.methods.influence.mechanics.order import Order
from tutor.methods.influence.mechanics.resultant import Placing, ranked_placings, spread_load
from tutor.methods.influence.wheels import load_times
from tutor.model import units
from tutor.notation import names
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, signed
from tutor.solution.blocks import Cell, Equation, Text

_MOST_RIVALS = 2
_MAXIMUM = Name("M", "max")


def span_of(deck: Deck) -> Name:
    first, last = deck.joints[0], deck.joints[-1]
    return deck.sheet.letter("L", deck.x_of(last) - deck.x_of(first), "", first + last)


def _ranked(deck: Deck, dead: Number, order: Order) -> list[Placing]:
    span = evaluate(span_of(deck))
    return ranked_placings(deck.moving, span, spread_load(deck.moving, span, order) + dead, order)


def absolute_maximum_step(deck: Deck, dead: Number) -> Placing:
    """`dead` is the intensity of the dead load."""
    sheet, moving, span = deck.sheet, deck.moving, span_of(deck)
    sheet.step("influence-absolute.title", of="moment", sign=0)
    best, *rivals = _ranked(deck, dead, deck.order)
    w = _uniform_load(deck, dead)
    if len(moving.wheels) > 1:
        sheet.explain("influence-absolute.rule", udl=bool(w))
    if len(best.on) > 1:
        _show_placing(deck, best, w)
    else:
        terms: list[Term] = [sheet.letter("W", best.weight, "", "1") * span / 4] if best.on else []
        terms += [w * span**2 / 8] if w else []
        sheet.say("influence-absolute.midspan", wheels=len(moving.wheels), number=best.under + 1)
        sheet.show([sheet.calculate(_MAXIMUM.valued(best.value), add_up(terms), units.MOMENT, boxed=True)[1]])
    _show_rivals(deck, [rival for rival in rivals if rival.value != best.value][:_MOST_RIVALS])
    return best


def maximum_by_cases(deck: Deck, dead: Number) -> list[Equation]:
    lines, origin = [], deck.x_of(deck.joints[0])
    for case in all_cases(deck, lambda order: _ranked(deck, dead, order)[0]):
        found, several = case.found, len(deck.moving.wheels) > 1
        remark = Text(
            "influence-absolute.where",
            x=deck.x,
            at=Value(origin + found.place),
            number=found.under + 1 if several else None,
            alone=len(found.on) == 1,
        )
        lines.append(case_line(deck, case, _MAXIMUM, [], remark))
    return lines


def _uniform_load(deck: Deck, dead: Number) -> Name | None:
    """The intensity over the whole span, of the moving and the dead load together."""
    sheet, moving, span = deck.sheet, deck.moving, span_of(deck)
    live = spread_load(moving, evaluate(span), deck.order)
    if not (live or dead):
        return None
    terms: list[Term] = [Value(dead)] if dead else []
    if moving.udl and moving.length and live != moving.udl:
        w, c = sheet.letter("w", moving.udl, "", "0"), sheet.letter("c", moving.length, "", "0")
        sheet.say("influence-absolute.short", w=w, c=c, span=span, dead=bool(dead))
        terms.insert(0, w * c * (2 * span - c) / span**2)
    elif moving.udl:
        sheet.say("influence-absolute.whole_span", dead=bool(dead))
        terms.insert(0, Value(live))
    if len(terms) == 1 and isinstance(terms[0], Value):
        return sheet.letter("w", live + dead, "", "0")
    name = Name("w", "s", value=live + dead)
    sheet.show([sheet.calculate(name, add_up(terms), units.INTENSITY)[1]])
    return name


def _show_placing(deck: Deck, placing: Placing, w: Name | None) -> None:
    sheet, loads, offsets, span = deck.sheet, deck.moving.wheels, deck.moving.offsets, span_of(deck)
    on, under, side = placing.on, placing.under, deck.order.sample.sign(placing.lead) or 1
    weight, e = sheet.letter("W", placing.weight, "", "total"), sheet.letter("e", placing.lead * side, "", "0")
    z, behind = Name(sheet.free_letter("zs"), value=placing.place), offsets[under] - offsets[on[0]]
    centre = Name(deck.x.letter, bar=True, value=placing.lead + behind)
    whole, first = len(on) == len(loads), deck.joints[0]
    sheet.say(
        "influence-absolute.group", first=on[0] + 1, last=on[-1] + 1, whole=whole, under=under + 1, z=z, joint=first
    )
    caption = Text("influence-absolute.figure", weight=weight)
    sheet.figure(caption, partial(draw_resultant, deck.problem, placing, (weight, e, z), w.value if w else None))
    moments = add_up(load_times([(loads[i], offsets[i] - offsets[on[0]]) for i in on[1:]]))
    total = add_up(Value(loads[i]) for i in on)
    lines = [deck.abbreviated(weight, total, sheet.measure(placing.weight, units.FORCE))]
    offset = moments / placing.weight
    if behind:
        note = Text("influence-absolute.from_wheel", number=on[0] + 1)
        lines.append(Equation((centre, offset, deck.length(evaluate(centre))), note=note))
        offset = Value(evaluate(centre)) - behind if side > 0 else Value(behind) - evaluate(centre)
    note = Text("influence-absolute.from_wheel", number=under + 1)
    lines.append(replace(deck.abbreviated(e, offset, deck.length(evaluate(e))), note=note))
    place = span / 2 + signed(-side, weight * e / (2 * weight + w * span)) if w else (span + signed(-side, e)) / 2
    held = weight * (span - z + signed(-side, e)) / span + w * span / 2 if w else weight * z / span
    reaction = names.reaction(first, "y").valued(evaluate(held))
    passed = load_times([(loads[i], offsets[under] - offsets[i]) for i in on if i < under])
    terms = [reaction * z, *(-term for term in passed)]
    terms += [-(w * z**2 / 2)] if w else []
    arm = Text("influence-absolute.mirrored", weight=weight, z=z, joint=deck.joints[-1])
    arm = Text("influence-line.moments", about=deck.joints[-1]) if w else arm
    lines += [
        replace(sheet.calculate(z, place, units.LENGTH)[1], note=Text("influence-absolute.why", udl=bool(w), z=z, e=e)),
        replace(sheet.calculate(reaction, held, units.FORCE)[1], note=arm),
        sheet.calculate(_MAXIMUM.valued(placing.value), add_up(terms), units.MOMENT, boxed=True)[1],
    ]
    sheet.show(lines)


def _show_rivals(deck: Deck, rivals: Sequence[Placing]) -> None:
    """Where the symbols leave the comparison open, the answer has its conditions instead."""
    if not rivals or deck.order.conditions:
        return
    sheet, magnitude = deck.sheet, deck.order.sample.magnitude
    sheet.say("influence-absolute.rivals", several=len(rivals) > 1)
    head: list[Cell] = [Text("influence-absolute.under"), Text("influence-absolute.on_span")]
    head += [deck.heading(Name("W"), units.FORCE), deck.heading(Name("e"), units.LENGTH)]
    head += [deck.heading(Name(sheet.free_letter("zs")), units.LENGTH), deck.heading(Name("M"), units.MOMENT)]
    rows: Iterable[list[Cell]] = (
        [
            str(rival.under + 1),
            Text("influence-absolute.wheels", first=rival.on[0] + 1, last=rival.on[-1] + 1),
            *map(Value, (rival.weight, magnitude(rival.lead), rival.place, rival.value)),
        ]
        for rival in sorted(rivals, key=lambda rival: (-len(rival.on), rival.under))
    )
    sheet.table(head, rows)
