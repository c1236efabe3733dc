"""The greatest moment anywhere in a simply supported span, by the classical rule."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from tutor.algebra import forms
from tutor.algebra.number import ZERO, Number, total
from tutor.methods.influence.deck import Deck
from tutor.model import units
from tutor.model.influence import Moving
from tutor.notation.terms import Name, Term, Value, add_up, evaluate
from tutor.solution.blocks import Equation

_MOST_TRIALS = 8


@dataclass(frozen=True)
class _Group:
    """The wheels on the span, by their indices, and the one under which the moment is taken."""

    on: range
    under: int


def span_of(deck: Deck) -> Name:
    joints = deck.joints
    return deck.sheet.letter("L", deck.x_of(joints[-1]) - deck.x_of(joints[0]), "", joints[0] + joints[-1])


def _spread(deck: Deck, moving: Moving) -> Name | None:
    """The load over the whole span that gives, at every section, the greatest moment that the moving udl can."""
    if moving.udl is None:
        return None
    w, span = deck.sheet.letter("w", moving.udl, "", "0"), span_of(deck)
    if moving.length is None or deck.order.compare(moving.length, evaluate(span)) >= 0:
        deck.sheet.say("influence-anywhere.whole_span", w=w)
        return w
    c = deck.sheet.letter("c", moving.length, "", "0")
    deck.sheet.say("influence-anywhere.short", w=w, c=c, span=span, z=Name(deck.sheet.free_letter("zs")))
    value, shown = deck.sheet.calculate(Name("w", "s"), w * c * (2 * span - c) / span**2, units.INTENSITY)
    deck.sheet.show([shown])
    return Name("w", "s", value=value)


def _resultant(moving: Moving, on: range) -> tuple[Number, Number]:
    """Its size, and its distance from the first wheel of the group."""
    weight = total(moving.wheels[i] for i in on)
    return weight, total(moving.wheels[i] * (moving.offsets[i] - moving.offsets[on[0]]) for i in on) / weight


def _section(span: Term, weight: Term, lead: Term, w: Term | None) -> Term:
    """Where the wheel stands when the moment under it is greatest. The resultant is `lead` to its right."""
    return (span - lead) / 2 if w is None else span / 2 - weight * lead / (2 * weight + w * span)


def _groups(deck: Deck, moving: Moving, w: Name | None) -> Iterator[_Group]:
    """Those whose best position leaves just their own wheels on the span."""
    span, offsets, count = evaluate(span_of(deck)), moving.offsets, len(moving.wheels)
    for on in (range(first, stop) for first in range(count) for stop in range(count, first, -1)):
        weight, centre = _resultant(moving, on)
        for under in on:
            lead = centre + offsets[on[0]] - offsets[under]
            shift = evaluate(_section(Value(span), Value(weight), Value(lead), w)) - offsets[under]
            margins = [shift + offsets[on[0]], span - shift - offsets[on[-1]]]
            margins += [-shift - offsets[on[0] - 1]] if on[0] else []
            margins += [shift + offsets[on[-1] + 1] - span] if on.stop < count else []
            # One broken condition settles it, so the worst is tried first.
            if all(deck.order.sign(margin) >= 0 for margin in sorted(margins, key=deck.order.sample)):
                yield _Group(on, under)


def _show_resultant(deck: Deck, moving: Moving, on: range) -> None:
    deck.sheet.say("influence-anywhere.group", first=on[0] + 1, last=on[-1] + 1, whole=len(on) == len(moving.wheels))
    if len(on) > 1:
        weight, centre = _resultant(moving, on)
        moments = add_up(Value(moving.wheels[i]) * (moving.offsets[i] - moving.offsets[on[0]]) for i in on[1:])
        loads = add_up(Value(moving.wheels[i]) for i in on)
        deck.sheet.show(
            [
                Equation((_weight(deck, weight), loads, deck.sheet.measure(weight, units.FORCE))),
                Equation((Name("d", bar=True, value=centre), moments / weight, deck.length(centre))),
            ]
        )


def _weight(deck: Deck, value: Number) -> Name:
    return deck.sheet.letter("W", value, "", "total")


def _trial(deck: Deck, moving: Moving, group: _Group, w: Name | None) -> tuple[Number, Number]:
    """The distance of the wheel from the left support, and the moment under it."""
    span, (size, centre), offsets = span_of(deck), _resultant(moving, group.on), moving.offsets
    behind, number = offsets[group.under] - offsets[group.on[0]], str(group.under + 1)
    weight, lead = _weight(deck, size), deck.sheet.letter("e", centre - behind, "", "0")
    place, placed = deck.sheet.calculate(
        z := Name(deck.sheet.free_letter("zs")), _section(span, weight, lead, w), units.LENGTH
    )
    z = z.valued(place)
    terms = [weight * z * (span - z - lead) / span]
    terms += [-(Value(moving.wheels[i]) * (offsets[group.under] - offsets[i])) for i in group.on if i < group.under]
    terms += [w * z * (span - z) / 2] if w else []
    moment = evaluate(add_up(terms))
    deck.sheet.say("influence-anywhere.under", number=number if len(moving.wheels) > 1 else None)
    lines = [Equation((lead, Value(centre) - behind if behind else Value(centre), deck.length(centre - behind)))]
    lines += [
        Equation((z, *placed.sides[1:])),
        deck.sheet.calculate(Name("M", number, value=moment), add_up(terms), units.MOMENT)[1],
    ]
    deck.sheet.show(lines)
    return place, moment


def _worst_groups(deck: Deck, moving: Moving, groups: list[_Group], w: Name | None) -> list[_Group]:
    """All are worked out of sight, and only these are shown."""
    rough = deck.unshown()
    moments = {group: _trial(rough, moving, group, w)[1] for group in groups}
    best = deck.order.greatest(groups, moments.__getitem__)
    deck.sheet.say("influence-anywhere.many", count=len(groups), shown=_MOST_TRIALS)
    worst = sorted(groups, key=lambda group: (group != best, -deck.order.sample(moments[group])))[:_MOST_TRIALS]
    return [group for group in groups if group in worst]


def greatest_moment_step(deck: Deck) -> tuple[Number, Number]:
    """The x of the section, and the moment."""
    moving, span, origin = deck.influence.moving, span_of(deck), deck.x_of(deck.joints[0])
    assert moving
    deck.sheet.step("influence-anywhere.moment_title")
    w = _spread(deck, moving)
    if len(moving.wheels) < 2:
        terms: list[Term] = [deck.sheet.letter("W", load, "", "1") * span / 4 for load in moving.wheels]
        terms += [w * span**2 / 8] if w else []
        deck.sheet.say("influence-anywhere.middle", wheel=bool(moving.wheels), udl=bool(w))
        moment, shown = deck.sheet.calculate(
            Name("M", "max", value=evaluate(add_up(terms))), add_up(terms), units.MOMENT
        )
        deck.sheet.show([shown])
        return origin + evaluate(span) / 2, moment
    deck.sheet.explain(
        "influence-anywhere.rule",
        w=w,
        span=span,
        weight=_weight(deck, total(moving.wheels)),
        e=deck.sheet.letter("e", ZERO, "", "0"),
        z=Name(deck.sheet.free_letter("zs")),
        first=deck.joints[0],
    )
    trials = []
    groups = list(_groups(deck, moving, w))
    if len(groups) > _MOST_TRIALS:
        groups = _worst_groups(deck, moving, groups, w)
    for before, group in zip([None, *groups], groups):
        if not before or before.on != group.on:
            _show_resultant(deck, moving, group.on)
        trials.append((group, *_trial(deck, moving, group, w)))
    trials.sort(key=lambda trial: deck.order.sample(trial[1]))
    group, place, moment = deck.order.greatest(trials, lambda trial: trial[2])
    deck.sheet.say(
        "influence-anywhere.greatest",
        number=group.under + 1,
        value=deck.sheet.measure(moment, units.MOMENT),
        place=deck.length(place),
        first=deck.joints[0],
        mirrored=moving.reversible,
        confirmed=not forms.divisors(place),
    )
    return origin + place, moment
