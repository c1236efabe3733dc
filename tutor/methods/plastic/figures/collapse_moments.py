"""Plastic analysis: the moments at collapse, and a beam's free and reactant diagrams superposed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from tutor.algebra.calculus import derivative, value_at
from tutor.algebra.forms import decimalised
from tutor.algebra.number import ZERO, Number
from tutor.algebra.roots import crossings
from tutor.figures.diagrams import MOMENT_PEN, outlines
from tutor.figures.drawing import AXIS, FORCE, Drawing, Pen
from tutor.figures.scene import Scene, scenes
from tutor.methods.plastic.figures.hinges import HINGE, HINGE_RADIUS, along, modest, offset
from tutor.methods.plastic.figures.mechanisms import draw_mechanism
from tutor.methods.plastic.mechanics.sites import Frame, Site
from tutor.methods.plastic.mechanics.statics import simple_moments
from tutor.methods.plastic.moments import Moments, moment_name
from tutor.model.structure import End, Member
from tutor.notation.inline import Run
from tutor.notation.numerals import Style

_HEIGHT = 52
_MOST_LETTERED = 16
_STEPS = 24
_REACTANT = Pen(FORCE.colour, 1.1, "5 2.5")
_ORDINATE = Pen(HINGE.colour, 0.9)


def draw_collapse_moments(moments: Moments, style: Style) -> list[Drawing]:
    """Labelled at the sections that the working names, and nowhere else."""
    hinges = moments.case.field.hinges
    zoom = 1.3 if any(member.run.is_sloping for member in moments.problem.structure.members) else 0.9
    views = outlines([modest(whole, zoom) for whole in scenes(moments.problem, style)], moments.profiles, "M")
    for scene, listed in views:
        plots = {plot.profile.member.start: plot for plot in listed}
        places = {s: scene.sample(place) for s, place in moments.places.items() if s.member.start in plots}
        for site, place in places.items():
            plot, foot = plots[site.member.start], along(scene, site.member, place)
            x = place * scene.sample(site.member.length)
            height = scene.sample(moments.at(site)) * moments.side(site.member) * plot.profile.side
            if site in hinges:
                scene.circle(foot + offset(scene, site), HINGE_RADIUS, HINGE)
            if height:
                tip = plot.at(x, height)
                scene.label(_size(scene, moments.at(site), site), tip, tip - foot, MOMENT_PEN, size=9)
            if not site.ends and (site in hinges or not site.peak) and len(places) <= _MOST_LETTERED and site.side >= 0:
                scene.name_point(site.point, foot, foot - plot.at(x, height or 1), rank=2)
        scene.name_joints(rank=2)
    return [scene.finish() for scene, _ in views]


def _size(scene: Scene, moment: Number, site: Site) -> list[Run]:
    """Its name, if it is long or the symbols may change its sign."""
    sign = scene.problem.assumptions.sign(moment)
    return (sign and scene.short(decimalised(moment * sign))) or scene.text(moment_name(site))


class _Superposed:
    """Sagging free moments and hogging reactant moments are drawn on the same side, so the gap is the net moment."""

    def __init__(self, frame: Frame, factor: Number, net: Mapping[End, Number], way: complex) -> None:
        self.way = way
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
        return along(scene, member, place) + self.way * value * self.gain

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
            scene.label(text, top, self.way * self.sample.sign(free), MOMENT_PEN, rank=2, size=9)
        if not site.ends and site.side >= 0:
            foot = along(scene, site.member, self.sample(place))
            scene.line((foot - 2j, foot + 2j), AXIS)
            scene.name_point(site.point, foot, -self.way)

    def mark_peak(self, scene: Scene, site: Site) -> None:
        """Of the free diagram."""
        slope = (self.frame.slope(site, ZERO).constant, *derivative(site.free)[1:])
        for zero in crossings(slope, site.start, site.stop, self.sample):
            free = self.ordinates(site.member, site.free, zero.place)[0] if zero.place is not None else ZERO
            if free and (text := scene.short(decimalised(free))):
                top = self.at(scene, site.member, zero.near, self.sample(free))
                scene.label(text, top, self.way * self.sample.sign(free), MOMENT_PEN, rank=2, size=9)


def draw_superposed(moments: Moments, style: Style) -> list[Drawing]:
    """The free diagram at collapse with its reactant line, and the mechanism."""
    field, frame, problem = moments.case.field, moments.case.frame, moments.problem
    net = {end: moment * moments.scale for end, moment in field.moments.items()}
    way = 1j if problem.options.diagrams == "compression" else -1j
    diagram, drawings = _Superposed(frame, moments.factor, net, way), []
    for scene in map(modest, scenes(problem, style)):
        members = [frame.structure.member[member.start] for member in scene.members]
        diagram.draw(scene, members)
        scene.draw_members(AXIS)
        scene.draw_releases()
        for site in (site for site in frame.sites if site.member in members):
            if site in field.hinges or not site.peak:
                diagram.mark(scene, site, moments.places[site], site in field.hinges)
            else:
                diagram.mark_peak(scene, site)
        scene.name_joints(rank=3)
        drawings.append(scene.finish())
    return drawings + draw_mechanism(moments.case.problem, moments.case.collapse.governing[0], None, style)
