"""Plastic analysis: the moments at collapse, and a beam's free and reactant diagrams superposed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from tutor.algebra.calculus import derivative, value_at
from tutor.algebra.forms import decimalised
from tutor.algebra.number import ZERO, Number
from tutor.algebra.roots import crossings
from tutor.figures.diagrams import MOMENT_PEN, diagram_zoom, draw_moments, panels
from tutor.figures.drawing import AXIS, FORCE, Circle, Drawing, Pen
from tutor.figures.scene import Scene, scenes
from tutor.mechanics.profile import Profile
from tutor.methods.plastic.figures.hinges import HINGE, HINGE_RADIUS, along, offset
from tutor.methods.plastic.mechanics.sites import Frame, Site
from tutor.methods.plastic.mechanics.statics import simple_moments
from tutor.model.problem import Problem
from tutor.model.structure import End, Member
from tutor.notation.numerals import Style

_HEIGHT = 85
_STEPS = 24
_REACTANT = Pen(FORCE.colour, 1.1, "5 2.5")
_ORDINATE = Pen(HINGE.colour, 0.9)


def draw_collapse_moments(
    problem: Problem, profiles: Sequence[Profile], hinges: Mapping[Site, Number], style: Style
) -> list[Drawing]:
    views = [view for whole in scenes(problem, style, diagram_zoom(problem.structure)) for view in panels(whole)]
    drawings = []
    for (scene, members), drawing in zip(views, draw_moments(problem, profiles, style), strict=True):
        starts = {member.start for member in members}
        dots = (
            Circle(along(scene, site.member, scene.sample(place)) + offset(scene, site), HINGE_RADIUS, HINGE)
            for site, place in hinges.items()
            if site.member.start in starts
        )
        drawings.append(replace(drawing, shapes=(*drawing.shapes, *dots)))
    return drawings


class _Superposed:
    """Sagging free moments and hogging reactant moments are both drawn upwards, so the gap is the net moment."""

    def __init__(self, frame: Frame, factor: Number, net: Mapping[End, Number]) -> None:
        self.frame, self.factor, self.net, self.sample = frame, factor, net, frame.sample
        self.curves = {member: self._curve(member) for member in frame.structure.members}
        largest = max(abs(value) for curve in self.curves.values() for _, *values in curve for value in values)
        self.gain = _HEIGHT / largest if largest else 0.0

    def ordinates(self, member: Member, simple: Sequence[Number], place: Number) -> tuple[Number, Number]:
        """The free moment and the reactant line."""
        side, weights = self.sample.sign(member.run.x), (1 - place, place)
        line = [self.frame.moments[end].constant * self.factor for end in member.ends]
        free = value_at(simple, place) * self.factor + line[0] * weights[0] + line[1] * weights[1]
        first, second = (own - self.net[end] for own, end in zip(line, member.ends))
        return free * side, (first * weights[0] + second * weights[1]) * side

    def _curve(self, member: Member) -> list[tuple[float, float, float]]:
        sample, points = self.sample, []
        ends = [[sample(value) for value in self.ordinates(member, (), Number.of(n))] for n in range(2)]
        scale = sample(self.factor) * sample.sign(member.run.x)
        for start, stop, simple in simple_moments(member, sample):
            steps, curve = _STEPS if len(simple) > 2 else 1, [sample(c) * scale for c in simple]
            for t in (sample(start) + sample(stop - start) * n / steps for n in range(steps + 1)):
                free, reactant = (a * (1 - t) + b * t for a, b in zip(*ends))
                points.append((t, free + sum(c * t**power for power, c in enumerate(curve)), reactant))
        return points

    def at(self, scene: Scene, member: Member, place: float, value: float) -> complex:
        return along(scene, member, place) + 1j * value * self.gain

    def draw(self, scene: Scene, members: Sequence[Member]) -> None:
        for member in members:
            free, reactant = ([self.at(scene, member, p[0], p[n]) for p in self.curves[member]] for n in (1, 2))
            scene.line([*free, *reactant[::-1]], replace(MOMENT_PEN, colour="none"), closed=True, obstacle=False)
        for member in members:
            free, reactant = ([self.at(scene, member, p[0], p[n]) for p in self.curves[member]] for n in (1, 2))
            first, last = scene.ends(member)
            scene.line([first, *free, last], replace(MOMENT_PEN, fill="none"))
            if any(p[2] for p in self.curves[member]):
                scene.line([first, reactant[0], reactant[-1], last], _REACTANT)

    def mark(self, scene: Scene, site: Site, place: Number, is_hinge: bool) -> None:
        free, reactant = self.ordinates(site.member, site.free, place)
        top, bottom = (self.at(scene, site.member, self.sample(place), self.sample(v)) for v in (free, reactant))
        if is_hinge:
            scene.line((top, bottom), _ORDINATE)
            scene.circle(top, 1.6, HINGE)
            scene.circle(bottom, 1.6, HINGE)
            if text := scene.short(decimalised((free - reactant) * self.sample.sign(free - reactant))):
                scene.label(
                    text, (top + bottom) / 2, site.side * self.sample.sign(site.member.run.x) or 1, HINGE, size=9
                )
        if free and (text := scene.short(decimalised(free))) and (reactant or not is_hinge):
            scene.label(text, top, 1j * self.sample.sign(free), MOMENT_PEN, rank=2, size=9)
        if not site.ends and site.side >= 0:
            foot = along(scene, site.member, self.sample(place))
            scene.line((foot - 2j, foot + 2j), AXIS)
            scene.name_point(site.point, foot, -1j)

    def mark_peak(self, scene: Scene, site: Site) -> None:
        """Of the free diagram."""
        slope = (self.frame.slope(site, ZERO).constant, *derivative(site.free)[1:])
        for zero in crossings(slope, site.start, site.stop, self.sample):
            free = self.ordinates(site.member, site.free, zero.place)[0] if zero.place is not None else ZERO
            if free and (text := scene.short(decimalised(free))):
                top = self.at(scene, site.member, zero.near, self.sample(free))
                scene.label(text, top, 1j * self.sample.sign(free), MOMENT_PEN, rank=2, size=9)


def draw_superposed(
    problem: Problem,
    frame: Frame,
    factor: Number,
    net: Mapping[End, Number],
    hinges: Mapping[Site, Number],
    style: Style,
) -> list[Drawing]:
    """The free diagram for `factor` times the loads, with the reactant line that leaves the `net` end moments."""
    diagram, drawings = _Superposed(frame, factor, net), []
    for scene in scenes(problem, style):
        members = [frame.structure.member[member.start] for member in scene.members]
        diagram.draw(scene, members)
        scene.draw_members(AXIS)
        scene.draw_releases()
        for site in (site for site in frame.sites if site.member in members):
            if site in hinges or not site.peak:
                diagram.mark(scene, site, hinges.get(site, site.start), site in hinges)
            else:
                diagram.mark_peak(scene, site)
        scene.name_joints(rank=3)
        drawings.append(scene.finish())
    return drawings
