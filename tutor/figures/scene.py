"""A structure, or some of its members, set out on a canvas."""

from __future__ import annotations

from cmath import phase, rect
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from math import ceil, tau
from statistics import median

from tutor.algebra.calculus import plotted
from tutor.algebra.number import Number
from tutor.figures.canvas import Canvas, lettering
from tutor.figures.drawing import HOLLOW, MEMBER, THIN, Label, Pen
from tutor.mechanics.plane import dot, point, unit
from tutor.mechanics.sway import SLIPS
from tutor.model.geometry import Vector
from tutor.model.loads import DistributedLoad
from tutor.model.problem import Problem
from tutor.model.structure import Bar, Element, End, Member
from tutor.model.units import Dimension
from tutor.notation.inline import Run
from tutor.notation.numerals import Style
from tutor.notation.terms import Name, Term, Value, measured

_MOST_SPANS = 6
_WIDEST_VALUE, _WIDEST_ON_ARROW = 8.5, 6.5
"""In ems. A longer value is labelled by its name."""


class Scene(Canvas):
    def __init__(
        self, problem: Problem, style: Style, members: Sequence[Member], zoom: float = 1.0, bars: Sequence[Bar] = ()
    ) -> None:
        super().__init__()
        self.problem, self.structure, self.sample, self.style = problem, problem.structure, problem.sample, style
        self.members, self.bars = members, bars
        self.joints = list(dict.fromkeys(joint for element in self.elements for joint in element.start))
        self.scale = self._scale() * zoom if self.joints else 1.0
        self.shifts: dict[str, complex] = {}
        """How far each joint is drawn from its place, while a displaced structure is being drawn."""
        self.taken: dict[str, list[complex]] = defaultdict(list)
        """The directions in which something leaves each joint."""
        for end in (end for element in self.elements for end in element.ends):
            self.taken[end.near].append(self.axis(end))

    @property
    def elements(self) -> list[Element]:
        return [*self.members, *self.bars]

    @cached_property
    def heaviest(self) -> float:
        """The greatest intensity of load on the structure."""
        spread = (load for m in self.structure.members for load in m.loads if isinstance(load, DistributedLoad))
        return max((abs(size) for load in spread for size in self.intensities(load)), default=0.0)

    def intensities(self, load: DistributedLoad) -> list[float]:
        """At even steps from its start to its end."""
        if load.curve:
            return [size for _, size in plotted(load.curve, load.start, load.stop, self.sample, 48)]
        return [self.sample(load.first), self.sample(load.last)]

    def _scale(self) -> float:
        points = [point(self.structure.joints[joint], self.sample) for joint in self.joints]
        width, height = (
            max(values) - min(values) or 1e-30 for values in ([p.real for p in points], [p.imag for p in points])
        )
        lengths = [self.sample(element.length) for element in self.elements]
        if self.structure.is_beam:
            return min(400 / width, 260 / max(lengths))
        tallest = 140 if height > 1.2 * width else 115
        return max(
            min(330 / width, tallest / height, 200 / max(lengths)), min(78 / median(lengths), 560 / width, 720 / height)
        )

    def at(self, place: Vector | str) -> complex:
        if isinstance(place, str):
            return self.at(self.structure.joints[place]) + self.shifts.get(place, 0)
        return point(place, self.sample) * self.scale

    def ends(self, member: Element) -> tuple[complex, complex]:
        return self.at(member.start.near), self.at(member.start.far)

    def axis(self, end: End) -> complex:
        return unit(point(self.structure.element[end].axis(end), self.sample))

    def is_free(self, joint: str, direction: complex) -> bool:
        return all(dot(direction, other) < 0.8 for other in self.taken[joint])

    def most_open(self, joint: str) -> complex:
        """The middle of the widest gap round a joint, favouring up and left."""
        angles = sorted(phase(direction) % tau for direction in self.taken[joint]) or [0.0]
        gaps = [(b - a, rect(1, (a + b) / 2)) for a, b in zip(angles, [*angles[1:], angles[0] + tau])]
        return max(gaps, key=lambda gap: gap[0] + 0.02 * gap[1].imag - 0.01 * gap[1].real)[1]

    def text(self, *parts: Term | str) -> list[Run]:
        return lettering(self.style, *parts)

    def amount(self, value: Number, dimension: Dimension | None = None) -> list[Run]:
        return self.text(measured(value, self.problem.units.name(dimension)) if dimension else Value(value))

    def short(self, value: Number, dimension: Dimension | None = None) -> list[Run] | None:
        """The value as a label, unless it is too long for one."""
        if value.symbols and value.size > 6:
            return None
        text = self.amount(value, dimension)
        return text if not value.symbols or Label(0j, tuple(text), "", 2).half.real <= _WIDEST_VALUE else None

    def directed(self, value: Number, name: Name, dimension: Dimension | None = None) -> tuple[int, list[Run]]:
        """An arrow's sense and label: its true way and size if they are certain, else its positive way and name."""
        sign = self.problem.assumptions.sign(value)
        text = self.short(value * (sign or 1), dimension) if sign is not None else None
        is_wide = bool(text and value.symbols) and Label(0j, tuple(text or ()), "", 2).half.real > _WIDEST_ON_ARROW
        return (sign or 1, text) if text and not is_wide else (1, self.text(name))

    def draw_members(self, pen: Pen = MEMBER) -> None:
        for member in self.members:
            self.line(self.ends(member), pen)
        for bar in self.bars:
            self.line(self.ends(bar), replace(pen, width=pen.width * 0.6))

    def draw_releases(self) -> None:
        for joint in self.joints:
            whole = not self.structure.rigid_ends(joint)
            if whole:
                self.circle(self.at(joint), 2.8, HOLLOW)
            for end in self.structure.ends_at[joint]:
                if self.structure.member[end] in self.members:
                    self._draw_release(end, whole)

    def _draw_release(self, end: End, at_hinge: bool) -> None:
        place, axis = self.at(end.near), self.axis(end)
        if self.structure.released(end) and not at_hinge:
            self.circle(place + axis * 4, 2.8, HOLLOW)
        for kind, size, distance in zip(SLIPS, (1.5 + 6j, 5 + 2.6j), (10, 18)):
            if self.structure.released(end, kind):
                box = (size, -size.conjugate(), -size, size.conjugate())
                self.line((place + axis * (distance + corner) for corner in box), HOLLOW, closed=True)

    def name_joints(self, joints: Sequence[str] | None = None, pen: Pen = THIN, rank: int = 0) -> None:
        for joint in self.joints if joints is None else joints:
            self.name_point(joint, self.at(joint), self.most_open(joint), pen, rank)


def scenes(problem: Problem, style: Style, zoom: float = 1.0) -> list[Scene]:
    """One scene, or for a long beam a scene for each run of spans."""
    members = list(problem.structure.members)
    if not problem.structure.is_beam or len(members) <= _MOST_SPANS:
        return [Scene(problem, style, members, zoom, problem.structure.bars)]
    members.sort(key=lambda member: problem.sample(problem.structure.joints[member.start.near].x + member.run.x / 2))
    size = ceil(len(members) / ceil(len(members) / (_MOST_SPANS - 1)))
    strips = [Scene(problem, style, members[i : i + size], zoom) for i in range(0, len(members), size)]
    scale = min(strip.scale for strip in strips)
    for strip in strips:
        strip.scale = scale
    return strips
