"""Random sections against a sum over thin slices, which uses nothing of the tutor's."""

from cmath import rect
from itertools import accumulate
from math import tau
from random import Random

import pytest

from support import assert_sound, solved, values

SLICES_PER_UNIT = 40


def sliced(width_at, depth):
    step = 1 / SLICES_PER_UNIT
    slices = [((i + 0.5) * step, width_at((i + 0.5) * step) * step) for i in range(depth * SLICES_PER_UNIT)]
    area = sum(a for _, a in slices)
    centroid = sum(y * a for y, a in slices) / area
    inertia = sum(a * (y - centroid) ** 2 for y, a in slices)
    (y, a), passed = next(pair for pair in zip(slices, accumulate(a for _, a in slices)) if pair[1] >= area / 2)
    axis = y + step / 2 - step * (passed - area / 2) / a
    elastic, plastic = inertia / max(centroid, depth - centroid), sum(a * abs(y - axis) for y, a in slices)
    return {"A": area, "y_c": centroid, "I": inertia, "Z": elastic, "y_p": axis, "Z_p": plastic, "S": plastic / elastic}


def random_polygon(random):
    """Each corner has its own sector about the origin, so the outline cannot cross itself."""
    count = random.randint(4, 10)
    corners = [rect(random.uniform(20, 60), tau * (i + random.uniform(0.1, 0.8)) / count) for i in range(count)]
    points = [[round(c.real), round(c.imag)] for c in corners][:: random.choice((1, -1))]
    top = max(y for _, y in points)

    def width_at(depth):
        y, sides = top - depth, zip(points, points[1:] + points[:1])
        xs = sorted(a + (c - a) * (y - b) / (d - b) for (a, b), (c, d) in sides if (b < y) != (d < y))
        return sum(xs[1::2]) - sum(xs[::2])

    return {"shape": "polygon", "points": points}, sliced(width_at, top - min(y for _, y in points))


def random_stack(random):
    layers = [[random.randint(5, 200), random.randint(4, 40)] for _ in range(random.randint(1, 7))]
    widths = [width for width, depth in layers for _ in range(depth)]
    return {"shape": "stack", "layers": layers}, sliced(lambda depth: widths[int(depth)], len(widths))


@pytest.mark.parametrize("make", [random_polygon, random_stack])
@pytest.mark.parametrize("seed", range(15))
def test_agrees_with_thin_slices(make, seed):
    section, expected = make(Random(seed))
    solution = solved({"section": section})
    assert values(solution) == pytest.approx(expected, rel=2e-5)
    if seed < 4:
        assert_sound(solution)
