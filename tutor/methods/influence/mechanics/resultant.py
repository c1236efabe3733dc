"""The absolute maximum moment in a simple span: under a wheel, placed by the resultant of those on the span."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from tutor.algebra.number import ZERO, Number, total
from tutor.methods.influence.mechanics.order import Order
from tutor.model.influence import Moving


class Placing(NamedTuple):
    """The best position for one wheel, with certain others on the span."""

    on: range
    under: int
    """Both by the indices of the wheels."""
    weight: Number
    lead: Number
    """How far the resultant is to the right of the wheel."""
    place: Number
    """Of the wheel, from the left support."""
    value: Number
    """The moment under it."""


def spread_load(moving: Moving, span: Number, order: Order) -> Number:
    """The load over the whole span that gives, at every section, the maximum moment that the moving udl can."""
    if moving.udl and moving.length and order.compare(moving.length, span) < 0:
        return moving.udl * moving.length * (span * 2 - moving.length) / span**2
    return moving.udl or ZERO


def _placings(moving: Moving, span: Number, w: Number) -> Iterator[Placing]:
    loads, offsets, count = moving.wheels, moving.offsets, len(moving.wheels)
    for on in (range(first, stop) for first in range(count) for stop in range(count, first, -1)):
        weight = total(loads[i] for i in on)
        centre = total(loads[i] * offsets[i] for i in on) / weight
        passed = moment = ZERO
        for under in on:
            lead = centre - offsets[under]
            z = span / 2 - weight * lead / (weight * 2 + w * span)
            value = weight * z * (span - z - lead) / span - (passed * offsets[under] - moment) + w * z * (span - z) / 2
            yield Placing(on, under, weight, lead, z, value)
            passed, moment = passed + loads[under], moment + loads[under] * offsets[under]


def ranked_placings(moving: Moving, span: Number, w: Number, order: Order) -> list[Placing]:
    """Those that leave just their own wheels on the span, with the greatest moment first."""
    if not moving.wheels:
        return [Placing(range(0), 0, ZERO, ZERO, span / 2, w * span**2 / 8)]
    sample, offsets, every = order.sample, moving.offsets, list(_placings(moving, span, w))
    distances, length = [sample(offset) for offset in offsets], sample(span)

    def fits(placing: Placing) -> bool:
        shift, slack = sample(placing.place) - distances[placing.under], length * 1e-12
        depths = (min(shift + distance, length - shift - distance) for distance in distances)
        return all(depth >= -slack if i in placing.on else depth <= slack for i, depth in enumerate(depths))

    fitting = sorted(filter(fits, every), key=lambda placing: sample(placing.place))
    best = Order.at_sample(sample).greatest(fitting, lambda placing: placing.value)
    # While its wheel is on the span, a placing with the wrong wheels only understates a moment that can arise.
    # So the best stays the best for as long as no other passes it, whichever of them fit.
    beaten: list[Placing] = []
    for placing in sorted(every, key=lambda p: -sample(p.value)) if span.symbols or best.value.symbols else ():
        if placing is best or sample.sign(placing.value - best.value) > 0:
            order.sign(placing.place)
            order.compare(span, placing.place)
        elif not any(order.is_proved(other.value - placing.value) for other in beaten):
            order.compare(best.value, placing.value)
            beaten.append(placing)
    return sorted(fitting, key=lambda placing: (placing is not best, -sample(placing.value)))
