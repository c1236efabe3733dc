"""Rolling the loads across an influence line in small steps. It only checks that no worse position was missed."""

from __future__ import annotations

from bisect import bisect_right
from itertools import accumulate

from tutor.algebra.sample import Sample
from tutor.methods.influence.mechanics.line import Line
from tutor.model.influence import Moving

_STEPS = 503


def swept(line: Line, moving: Moving, sign: int, sample: Sample) -> float:
    """The greatest size found for the effect of this sign, which cannot exceed the true one."""
    knots = [sample(knot) for knot in line.knots]
    curves = [[sample(c) * sign for c in piece.curve] for piece in line.pieces]
    behind = list(accumulate((sample(piece.area) * sign for piece in line.pieces), initial=0.0))

    def ordinate(x: float) -> float:
        index = bisect_right(knots, x) - 1
        return sum(c * x**n for n, c in enumerate(curves[index])) if 0 <= index < len(curves) else 0.0

    def area_to(x: float) -> float:
        index = bisect_right(knots, x) - 1
        if not 0 <= index < len(curves):
            return behind[max(index, 0)]
        return behind[index] + sum(c * (x**n - knots[index] ** n) / n for n, c in enumerate(curves[index], 1))

    def steps(length: float) -> list[float]:
        return [
            knots[0] - length + (knots[-1] - knots[0] + length) * (n + 0.37) / _STEPS for n in range(-1, _STEPS + 1)
        ]

    best = 0.0
    for train in moving.trains if moving.wheels else ():
        wheels = [(sample(load), sample(offset)) for _, load, offset in train]
        best = max(best, *(sum(load * ordinate(x + d) for load, d in wheels) for x in steps(wheels[-1][1])))
    if moving.udl and moving.length:
        length = sample(moving.length)
        best += sample(moving.udl) * max(area_to(x + length) - area_to(x) for x in steps(length))
    elif moving.udl:
        areas = [area_to(x) for x in steps(0)]
        best += sample(moving.udl) * sum(max(b - a, 0) for a, b in zip(areas, areas[1:]))
    return best
