"""A space structure, projected on to the page from a direction that keeps its joints and members apart."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from math import cos, radians, sin, sqrt

from tutor.algebra.number import ONE, Number
from tutor.figures.drawing import DIMENSION, GUIDE, HOLLOW, MEMBER, SOLID, THIN, Drawing, Path, Pen, bounds
from tutor.figures.scene import Scene
from tutor.figures.supports import draw_supports
from tutor.mechanics.plane import distance_to_segment, dot, unit
from tutor.model.geometry import Vector
from tutor.model.problem import Problem
from tutor.model.space import SHIFTS, TURNS, SpaceStructure
from tutor.model.structure import Bar, End, Member, Structure, Support
from tutor.notation.inline import Run
from tutor.notation.numerals import Style

MOST_WITH_COORDINATES = 12
_MOST_NAMED = 40
_VIEWS = [(turn, tilt) for tilt in (20, 14, 27, 35, 45) for turn in (30, 22, 38, 15, 52, 62, 72)]
"""In degrees, the most familiar first: round from the front, and down from the horizontal."""
_SYMBOLS = {
    frozenset(SHIFTS + TURNS): Support(frozenset({"x", "y", "rotation"})),
    frozenset(SHIFTS): Support(frozenset({"x", "y"})),
}
_LINK = 17.0
_LARGEST = 380.0
"""In points. Any larger, and the whole figure would be reduced to fit the page, labels and all."""

Triple = Sequence[float]


class SpaceScene(Scene):
    """A scene of the plane structure that the projection makes."""

    def __init__(self, problem: Problem, style: Style, zoom: float = 1.0) -> None:
        assert problem.space
        self.space = problem.space
        self.places = {name: list(map(problem.sample, place.parts)) for name, place in self.space.joints.items()}
        self.up = _upward(self.space, self.places)
        self.axes, self.nearer = _best_view(self.space, self.places, self.up)
        flat = _projected(self.space, {name: _seen(place, self.axes) for name, place in self.places.items()})
        super().__init__(replace(problem, structure=flat), style, flat.members, 1.3 * zoom, flat.bars)
        low, high = bounds([Path(tuple(map(self.at, self.joints)), THIN)])
        self.scale *= min(1, _LARGEST / max((high - low).real, (high - low).imag))

    def draw_members(self, pen: Pen = MEMBER) -> None:
        """Each is broken where it passes behind another."""
        elements = self.elements
        gaps: dict[End, list[float]] = {element.start: [] for element in elements}
        lines = {element.start: self.ends(element) for element in elements}
        for first, second in combinations(lines, 2):
            if crossing := _crossing(*lines[first], *lines[second]):
                lead = self._depth(second, crossing[1]) - self._depth(first, crossing[0])
                if abs(lead) * self.scale > 1e-6:
                    gaps[first if lead > 0 else second].append(crossing[lead < 0])
        for element in elements:
            a, b = self.ends(element)
            own = replace(pen, width=pen.width * (0.6 if isinstance(element, Bar) else 0.85))
            half = 3.2 / max(abs(b - a), 1)
            stops = [0.0, *(t + side for t in sorted(gaps[element.start]) for side in (-half, half)), 1.0]
            for start, stop in zip(stops[::2], stops[1::2]):
                if start < stop:
                    self.line((a + (b - a) * start, a + (b - a) * stop), own)

    def _depth(self, end: End, t: float) -> float:
        return sum((a + (b - a) * t) * w for a, b, w in zip(self.places[end.near], self.places[end.far], self.nearer))

    def draw_ground(self) -> None:
        """Its outline, and the supports: one that is neither fixed nor pinned as a short link along each axis held."""
        lowest = min(place[self.up] for place in self.places.values())
        outline = _hull([self.at(joint) for joint in self.space.supports if self.places[joint][self.up] == lowest])
        if len(outline) > 2:
            self.line(outline, GUIDE, closed=True)
        draw_supports(self)
        for joint, holds in self.space.supports.items():
            if holds not in _SYMBOLS:
                self._links(joint, holds)

    def _links(self, joint: str, holds: frozenset[str]) -> None:
        place = self.at(joint)
        for index, axis in enumerate(self.axes):
            if SHIFTS[index] in holds:
                sides = [-unit(axis)] + [unit(axis)] * (index != self.up)
                way = min(sides, key=lambda side: max(dot(side, other) for other in self.taken[joint]))
                foot = place + way * _LINK
                self.line((place, foot), THIN)
                self.line((foot + way * (2 + 5j), foot + way * (2 - 5j)), THIN)
                for offset in (-5, -2, 1, 4):
                    self.line((foot + way * complex(2, offset), foot + way * complex(5, offset + 2)), THIN)
                self.circle(foot, 1.8, HOLLOW)
                self.taken[joint].append(way)
        if holds & {*TURNS}:
            self.line((place + 3.5 * corner for corner in (1 + 1j, 1 - 1j, -1 - 1j, -1 + 1j)), SOLID, closed=True)

    def name_joints(self, joints: Sequence[str] | None = None, pen: Pen = THIN, rank: int = 0) -> None:
        for joint in self.joints if joints is None else joints:
            text, crowded = [Run(joint, italic=True)], len(self.joints) > _MOST_NAMED
            self.label(text, self.at(joint), self.most_open(joint), pen, rank, crowded, 8 if crowded else 10.5)

    def draw_axes(self) -> None:
        low, _ = self.place_labels()
        origin = low + complex(-34, 20)
        for name, axis in zip(SHIFTS, self.axes):
            tip = origin + unit(axis) * 22
            self.arrow(origin, tip, DIMENSION, 4)
            self.label([Run(name, italic=True)], tip, axis, DIMENSION)


def draw_space(problem: Problem, style: Style, zoom: float = 1.0) -> list[Drawing]:
    """With the coordinates of the joints, if they are few."""
    scene = SpaceScene(problem, style, 1.15 * zoom)
    scene.draw_ground()
    scene.draw_members()
    scene.draw_releases()
    if len(scene.joints) > MOST_WITH_COORDINATES:
        scene.name_joints()
    for joint in scene.joints if len(scene.joints) <= MOST_WITH_COORDINATES else ():
        x, y, z = (scene.amount(part) for part in scene.space.joints[joint].parts)
        text = [Run(joint, italic=True), Run(" ("), *x, Run(", "), *y, Run(", "), *z, Run(")")]
        scene.label(text, scene.at(joint), scene.most_open(joint), size=9)
    scene.draw_axes()
    return [scene.finish()]


def _upward(space: SpaceStructure, places: Mapping[str, Triple]) -> int:
    """Up is y, unless the supports stand on a floor of constant z, as they do in many books."""

    def is_floor(axis: int) -> bool:
        heights = [place[axis] for place in places.values()]
        return all(places[joint][axis] == min(heights) < max(heights) for joint in space.supports)

    return 2 if len(space.supports) > 2 and is_floor(2) and not is_floor(1) else 1


def _seen(place: Triple, axes: Sequence[complex]) -> complex:
    return sum((axis * part for axis, part in zip(axes, place)), 0j)


def _view(turn: float, tilt: float, up: int) -> tuple[list[complex], list[float]]:
    """Where each axis goes on the page, and the direction towards the eye."""
    a, b = radians(turn), radians(tilt)
    axes = [complex(cos(a), -sin(a) * sin(b)), complex(0, cos(b)), complex(-sin(a), -cos(a) * sin(b))]
    nearer = [sin(a) * cos(b), sin(b), cos(a) * cos(b)]
    order = (0, 1, 2) if up == 1 else (2, 0, 1)
    return [axes[i] for i in order], [nearer[i] for i in order]


def _best_view(space: SpaceStructure, places: Mapping[str, Triple], up: int) -> tuple[list[complex], list[float]]:
    joints = list(places)[:_MOST_NAMED]
    elements = [end for end in (*space.members, *space.bars) if end.near in joints and end.far in joints]

    def clearance(index: int) -> float:
        axes, _ = _view(*_VIEWS[index], up)
        at = {joint: _seen(places[joint], axes) for joint in joints}
        gaps = [abs(a - b) / 2 for a, b in combinations(at.values(), 2)]
        gaps += [
            distance_to_segment(at[j], at[end.near], at[end.far]) for end in elements for j in joints if j not in end
        ]
        return sum(sorted(gaps)[:3]) * sqrt(min(gaps, default=0)) * (1 - index / 90)

    return _view(*_VIEWS[max(range(len(_VIEWS)), key=clearance)], up)


def _crossing(a: complex, b: complex, c: complex, d: complex) -> tuple[float, float] | None:
    """How far along each of two lines they cross, unless it is near an end."""
    across = dot((b - a) * 1j, d - c)
    if not across:
        return None
    t, u = dot((c - a) * 1j, d - c) / across, dot((c - a) * 1j, b - a) / across
    return (t, u) if 0.03 < t < 0.97 and 0.03 < u < 0.97 else None


def _hull(points: Sequence[complex]) -> list[complex]:
    ordered, hull = sorted(points, key=lambda p: (p.real, p.imag)), []
    for run in (ordered, ordered[::-1]):
        side: list[complex] = []
        for point in run:
            while len(side) > 1 and dot((side[-1] - side[-2]) * 1j, point - side[-1]) <= 1e-6:
                side.pop()
            side.append(point)
        hull += side[:-1]
    return hull


def _projected(space: SpaceStructure, at: Mapping[str, complex]) -> Structure:
    joints = {name: Vector(Number.of(Fraction(p.real)), Number.of(Fraction(p.imag))) for name, p in at.items()}

    def parts(end: End) -> tuple[End, Vector, Number, Number]:
        return end, joints[end.far] - joints[end.near], Number.of(Fraction(abs(at[end.far] - at[end.near]))), ONE

    members, bars = tuple(Member(*parts(end)) for end in space.members), tuple(Bar(*parts(end)) for end in space.bars)
    supports = {joint: _SYMBOLS[holds] for joint, holds in space.supports.items() if holds in _SYMBOLS}
    return Structure(joints, members, supports, space.releases, bars=bars)
