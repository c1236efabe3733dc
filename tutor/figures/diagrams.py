"""Shear force and bending moment diagrams, and the deflected shape."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from tutor.algebra.calculus import Curve, derivative, plotted, value_at
from tutor.algebra.number import Number
from tutor.figures.drawing import AXIS, GHOST, HOLLOW, PIN, SHAPE, Drawing, Pen
from tutor.figures.scene import Scene, scenes
from tutor.figures.supports import draw_supports
from tutor.mechanics.deflection import elastic_curves
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.plane import unit
from tutor.mechanics.profile import Profile
from tutor.mechanics.response import Response
from tutor.model.problem import Problem
from tutor.model.structure import Member, Structure
from tutor.model.units import LENGTH
from tutor.notation import names
from tutor.notation.inline import Run
from tutor.notation.numerals import Style
from tutor.notation.terms import Name

_SHEAR = Pen("#1b6b3a", 1.0, fill="#e1f0e5")
MOMENT_PEN = Pen("#174a9c", 1.0, fill="#e0e9f8")
_NOTE = Pen("#444444")
_STEPS = 20
_MOST_TOGETHER = 14


class Plot:
    """One member's diagram. Moments go on the tension side, and positive shear above a beam or left of a column."""

    def __init__(self, scene: Scene, profile: Profile, is_shear: bool) -> None:
        self.scene, self.profile, self.is_shear = scene, profile, is_shear
        self.start, stop = scene.ends(profile.member)
        self.axis = unit(stop - self.start)
        self.normal = self.axis * -1j * profile.side
        self.curves: list[Curve] = [segment.moment for segment in profile.segments]
        if is_shear:
            self.normal = self.axis * (1j if self.axis.real + 1e-6 * self.axis.imag > 0 else -1j)
            self.curves = [tuple(c * profile.side for c in derivative(curve)) for curve in self.curves]
        self.values: list[tuple[float, float]] = []
        for segment, curve in zip(profile.segments, self.curves):
            self.values += plotted(curve, segment.start, segment.stop, scene.sample, _STEPS)
        self.gain = 0.0

    def at(self, x: float, value: float = 0) -> complex:
        return self.start + self.axis * x * self.scene.scale + self.normal * value * self.gain

    @property
    def outline(self) -> list[complex]:
        return [self.start, *(self.at(*pair) for pair in self.values), self.at(self.values[-1][0])]

    def label_ordinates(self, pen: Pen, done: set[tuple[complex, str]]) -> None:
        member, sample = self.profile.member, self.scene.sample
        named = names.shear if self.is_shear else names.moment
        for segment, curve in zip(self.profile.segments, self.curves):
            for x, inward in ((segment.start, 1), (segment.stop, -1)):
                end = member.start if not x else member.start.other if x == member.length else None
                if len(curve) != 1:
                    self._label(
                        sample(x),
                        value_at(curve, x),
                        end and named(end.label),
                        pen,
                        done,
                        inward if end or self.is_shear else 0,
                    )
                elif inward > 0:
                    end = member.start if not x else member.start.other if segment.stop == member.length else None
                    self._label(
                        sample(segment.start + segment.stop) / 2, curve[0], end and named(end.label), pen, done, 0
                    )

    def _label(
        self, x: float, value: Number, name: Name | None, pen: Pen, done: set[tuple[complex, str]], inward: int
    ) -> None:
        scene = self.scene
        sign = scene.sample.sign(value)
        text = scene.short(value if self.is_shear else value * sign) or (scene.text(name) if name else None)
        place = self.at(x, scene.sample(value))
        key = complex(round(place.real), round(place.imag)), f"{abs(scene.sample(value)):.12g}"
        if sign and text and key not in done:
            done.add(key)
            lean = 0 if scene.structure.is_beam and not self.is_shear else 0.6 * inward
            scene.label(text, place, self.normal * sign + self.axis * lean, pen, size=9)

    def mark_peaks(self, pen: Pen) -> None:
        scene = self.scene
        for segment, zero in self.profile.peaks:
            if self.is_shear:
                self._distance(
                    zero.near,
                    zero.place,
                    -self.normal + self.axis * (1 if zero.rising == (self.profile.side > 0) else -1),
                )
                continue
            height = sum(scene.sample(c) * zero.near**n for n, c in enumerate(segment.moment))
            sign, top = 1 if height > 0 else -1, self.at(zero.near, height)
            scene.line((self.at(zero.near), top), replace(pen, width=0.5, dash="2 2", fill="none"))
            text = scene.short(value_at(segment.moment, zero.place) * sign) if zero.place is not None else None
            where = scene.short(zero.place, LENGTH) if text and zero.place is not None else None
            text = text or scene.text(Name("M", "max"))
            scene.label(
                [*text, *([Run(" at "), *where] if where else [])], top, self.normal * sign, pen, rank=0, size=9
            )

    def mark_contraflexures(self) -> None:
        for _, zero in self.profile.contraflexures:
            self.scene.circle(self.at(zero.near), 2.1, HOLLOW)
            self._distance(zero.near, zero.place, self.normal + self.axis * (-1.2 if zero.rising else 1.2))

    def _distance(self, x: float, place: Number | None, direction: complex) -> None:
        if place is not None and len(self.scene.members) <= 8 and (text := self.scene.short(place, LENGTH)):
            self.scene.label(text, self.at(x), direction, _NOTE, rank=4, optional=True, size=7.5)


def diagram_zoom(structure: Structure) -> float:
    return 1.0 if structure.is_beam else 1.15


def diagram_height(scene: Scene) -> float:
    """The largest ordinate, in points."""
    if scene.structure.is_beam or len(scene.members) <= 5:
        return 42 if scene.structure.is_beam else 30
    shortest = min(scene.sample(member.length) for member in scene.members) * scene.scale
    return min(30, max(20, shortest / (4 if len(scene.members) <= _MOST_TOGETHER else 2.6)))


def panels(scene: Scene) -> list[tuple[Scene, Sequence[Member]]]:
    """A large frame has its beams' moments on one copy and its columns' on another, or their labels would mingle."""
    beams, columns = ([member for member in scene.members if bool(member.run.x) == lying] for lying in (True, False))
    if len(scene.members) <= _MOST_TOGETHER or not beams or not columns:
        return [(scene, scene.members)]
    copy = Scene(scene.problem, scene.style, scene.members)
    copy.scale = scene.scale = scene.scale * 0.7
    return [(scene, beams), (copy, columns)]


def _diagram(
    problem: Problem, profiles: Sequence[Profile], style: Style, is_shear: bool, zoom: float = 1.0
) -> list[Drawing]:
    pen = _SHEAR if is_shear else MOMENT_PEN
    views = [
        (scene, [Plot(scene, p, is_shear) for p in profiles if p.member in members])
        for whole in scenes(problem, style, diagram_zoom(problem.structure) * zoom)
        for scene, members in ([(whole, whole.members)] if is_shear else panels(whole))
    ]
    largest = max(abs(value) for _, plots in views for plot in plots for _, value in plot.values)
    drawings = []
    for scene, plots in views:
        height = diagram_height(scene) * zoom
        for plot in plots:
            plot.gain = height / largest if largest else 0
            scene.line(plot.outline, replace(pen, colour="none"), closed=True, obstacle=False)
        for plot in plots:
            scene.line(plot.outline, replace(pen, fill="none"))
        scene.draw_members(AXIS)
        scene.draw_releases()
        done: set[tuple[complex, str]] = set()
        for plot in plots:
            plot.label_ordinates(pen, done)
            plot.mark_peaks(pen)
            if not is_shear:
                plot.mark_contraflexures()
        scene.name_joints(rank=2)
        drawings.append(scene.finish())
    return drawings


def draw_shears(problem: Problem, profiles: Sequence[Profile], style: Style) -> list[Drawing]:
    return _diagram(problem, profiles, style, True)


def draw_moments(problem: Problem, profiles: Sequence[Profile], style: Style, zoom: float = 1.0) -> list[Drawing]:
    return _diagram(problem, profiles, style, False, zoom)


def draw_deflection(
    problem: Problem, skeleton: Skeleton, response: Response, profiles: Sequence[Profile], style: Style
) -> list[Drawing]:
    curves = elastic_curves(skeleton, response, {profile.member: profile for profile in profiles}, problem.sample)
    largest = max(abs(shift) for curve in curves.values() for _, shift in curve)
    drawings = []
    for scene in scenes(problem, style):
        draw_supports(scene)
        scene.draw_members(GHOST)
        reach = 24 if problem.structure.is_beam else 16
        gain = reach / largest if largest else 0
        hinges = []
        for member in scene.members:
            a, b = scene.ends(member)
            points = [a + (b - a) * t + shift * gain for t, shift in curves[member]]
            scene.line(points, SHAPE)
            hinges += [p for end, p in zip(member.ends, (points[0], points[-1])) if problem.structure.released(end)]
        for hinge in hinges:
            scene.circle(hinge, 2.5, PIN)
        scene.name_joints()
        drawings.append(scene.finish())
    return drawings
