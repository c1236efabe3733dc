"""The angles by which a problem places its joints and directs its loads."""

from __future__ import annotations

from cmath import phase, rect
from math import isclose, pi

from tutor.algebra import forms
from tutor.algebra.functions import radians
from tutor.algebra.number import Number
from tutor.figures.drawing import DIMENSION, GUIDE
from tutor.figures.scene import Scene
from tutor.mechanics.plane import distance_to_segment, point, unit
from tutor.model.geometry import Vector
from tutor.notation.terms import angle_term

_MOST_MARKED = 4
"""Of the members that slope at one angle."""


def _acute(scene: Scene, direction: Vector) -> tuple[Number, complex] | None:
    """The problem's angle that a direction makes with an axis, and that axis."""
    sample = scene.sample.generic(scene.problem.assumptions)
    way = point(direction, sample)
    slope = phase(complex(abs(way.real), abs(way.imag)))
    stated = (angle for angle in scene.problem.angles if bool(angle.symbols) == bool(forms.angles(direction.x)))
    # Of 270 + a, the angle to mark is a, from the vertical.
    reduced = [(angle - radians(90 * n)) * sign for angle in stated for n in range(-4, 5) for sign in (1, -1)]
    sizes = ((1 + 0j, slope), (1j, pi / 2 - slope))
    found = [(angle, axis) for axis, size in sizes for angle in reduced if isclose(sample(angle), size)]
    return min(found, key=lambda pair: (pair[0].size, pair[0] not in scene.problem.angles), default=None)


def mark_angle(scene: Scene, corner: complex, way: complex, direction: Vector, radius: float = 17) -> None:
    """Between a line that leaves the corner this way and the axis from which the problem measures it."""
    if not direction.is_sloping or not (found := _acute(scene, direction)):
        return
    angle, axis = found
    axis *= 1 if (way / axis).real > 0 else -1
    sweep = phase(way / axis)
    tip = corner + axis * (radius + 9)
    if all(distance_to_segment(tip, *scene.ends(element)) > 1 for element in scene.elements):
        scene.line((corner, tip), GUIDE)
    scene.line((corner + axis * rect(radius, sweep * i / 8) for i in range(9)), DIMENSION)
    middle = axis * rect(1, sweep / 2)
    scene.label(scene.text(angle_term(angle)), corner + middle * radius, middle, DIMENSION, rank=0, size=9)


def mark_slopes(scene: Scene) -> None:
    """At the end where the member meets one that lies along the axis, or else at its lower end."""
    counts: dict[Number, int] = {}
    for element in (element for element in scene.elements if element.run.is_sloping):
        if found := _acute(scene, element.along):
            angle, axis = found
            counts[angle] = counts.get(angle, 0) + 1
            ends = sorted(element.ends, key=lambda end: scene.at(end.near).imag)
            square = [end for end in scene.structure.element if abs((scene.axis(end) / axis).imag) < 1e-9]
            meeting = (e for e in ends for o in square if o.near == e.near and (scene.axis(o) / scene.axis(e)).real > 0)
            end = next(meeting, ends[0])
            if counts[angle] <= _MOST_MARKED:
                way = unit(scene.at(end.far) - scene.at(end.near))
                mark_angle(scene, scene.at(end.near), way, element.along, 24)
                scene.taken[end.near].append(unit(way + axis * (1 if (way / axis).real > 0 else -1)))
