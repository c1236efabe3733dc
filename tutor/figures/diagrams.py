"""Axial force, shear force and bending moment diagrams."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Literal

from tutor.algebra.calculus import Curve, derivative, plotted, sampled, value_at
from tutor.algebra.number import Number
from tutor.algebra.roots import Zero
from tutor.figures.drawing import AXIS, HOLLOW, Drawing, Label, Pen
from tutor.figures.scene import Scene, scenes
from tutor.mechanics.bending import Segment
from tutor.mechanics.plane import dot, unit
from tutor.mechanics.profile import Profile
from tutor.model.problem import Problem
from tutor.model.structure import End, Member, Structure
from tutor.model.units import LENGTH
from tutor.notation import names
from tutor.notation.numerals import Style
from tutor.notation.terms import Name

Quantity = Literal["N", "V", "M"]
Named = Mapping[tuple[End, Number], Name]
"""What the working calls the moments within a member, by the member's first end and the value."""

MOMENT_PEN = Pen("#174a9c", 1.0, fill="#e0e9f8")
_PENS = {"N": Pen("#8a4b08", 1.0, fill="#f8ecdc"), "V": Pen("#1b6b3a", 1.0, fill="#e1f0e5"), "M": MOMENT_PEN}
_NOTE = Pen("#444444")
_STEPS = 20
_FEW, _MOST_TOGETHER = 5, 14
_NEAR = 7
_INSETS = (7, 13)
"""How far from a frame's joint, in points, the label of an end may be tied to its member's diagram."""


class Plot:
    """One member's diagram. A positive force goes above a beam or left of a column."""

    def __init__(self, scene: Scene, profile: Profile, quantity: Quantity = "M") -> None:
        profile = profile.axial if quantity == "N" else profile
        self.scene, self.profile, self.quantity = scene, profile, quantity
        self.start, self.stop = scene.ends(profile.member)
        self.axis = unit(self.stop - self.start)
        self.normal = self.axis * (1j if scene.problem.options.diagrams == "compression" else -1j) * profile.side
        self.curves: list[Curve] = [segment.moment for segment in profile.segments]
        if quantity != "M":
            self.normal = self.axis * (1j if self.axis.real + 1e-6 * self.axis.imag > 0 else -1j)
            self.curves = [tuple(c * profile.side for c in derivative(curve)) for curve in self.curves]
        self.values: list[tuple[float, float]] = []
        for segment, curve in zip(profile.segments, self.curves):
            self.values += plotted(curve, segment.start, segment.stop, scene.sample, _STEPS)
        self.gain = 0.0
        self._turned = len(scene.members) > _FEW and abs(self.axis.real) < 1e-6
        """Among many members, a column's values are written up it, which shows whose they are."""

    def at(self, x: float, value: float = 0) -> complex:
        return self.start + self.axis * x * self.scene.scale + self.normal * value * self.gain

    @property
    def outline(self) -> list[complex]:
        return [self.start, *(self.at(*pair) for pair in self.values), self.at(self.values[-1][0])]

    def label_ordinates(self, pen: Pen, done: set[tuple[complex, str]], named: Named | None = None) -> None:
        member, sample = self.profile.member, self.scene.sample
        of_end = {"N": names.axial, "V": names.shear, "M": names.moment}[self.quantity]
        levels = {curve[0] for curve in self.curves if len(curve) == 1}
        before: Curve = ()
        for segment, curve in zip(self.profile.segments, self.curves):
            ends = {member.start: not segment.start, member.start.other: segment.stop == member.length}
            if len(curve) == 1 and curve != before:
                name = next((of_end(end.label) for end, is_here in ends.items() if is_here), None)
                self._label(sample(segment.start + segment.stop) / 2, curve[0], name, pen, done, 0)
            before = curve
            for (end, is_end), x, inward in zip(ends.items(), (segment.start, segment.stop), (1, -1)):
                if len(curve) < 2 or ((value := value_at(curve, x)) in levels and not is_end):
                    continue
                name = of_end(end.label) if is_end else (named or {}).get((member.start, value))
                lean = inward if is_end or self.quantity != "M" else 0
                self._label(sample(x), value, name, pen, done, lean, end if is_end else None)

    def _label(
        self,
        x: float,
        value: Number,
        name: Name | None,
        pen: Pen,
        done: set[tuple[complex, str]],
        inward: int,
        end: End | None = None,
    ) -> None:
        scene, height = self.scene, self.scene.sample(value)
        sign = scene.sample.sign(value)
        figures = scene.short(value * sign if self.quantity == "M" else value)
        text, place = figures or (scene.text(name) if name else None), self.at(x, height)
        meeting = len(scene.structure.ends_at[end.near]) if end and not scene.structure.is_beam else 0
        # The two members at a corner have one moment, which is written once.
        spot = self.at(x) if meeting == 2 and self.quantity == "M" else place
        key = complex(round(spot.real), round(spot.imag)), f"{abs(height):.12g}"
        if not (sign and text) or key in done:
            return
        done.add(key)
        if scene.structure.is_beam or not inward:
            lean = 0.6 * inward * (self.quantity != "M")
            scene.label(text, place, self.normal * sign + self.axis * lean, pen, size=self._size, turned=self._turned)
            return
        insets = [x + inward * distance / scene.scale for distance in _INSETS]
        anchors = [place, *(self._on_outline(own, sign) for own in insets), *map(self.at, insets)]
        half = Label(0j, tuple(text), "", self._size, self._turned).half
        suits = partial(self._is_own, half, place) if meeting > 1 else None
        side = self.normal * sign
        if end and self._is_in_corner(end, side):
            anchors, side = [self.at(x + inward * 3 / scene.scale), *map(self.at, insets)], -side
        way = side + self.axis * inward * 0.4
        scene.label(text, anchors, way, pen, size=self._size, turned=self._turned, suits=suits)

    @property
    def _size(self) -> float:
        return 9 if self.scene.structure.is_beam or len(self.scene.members) <= _FEW else 8

    def _is_in_corner(self, end: End, side: complex) -> bool:
        """Whether the other members at a joint are all on this side, where a label might be taken for theirs."""
        others = [dot(self.scene.axis(own), side) for own in self.scene.structure.ends_at[end.near] if own != end]
        return bool(others) and min(others) > -0.1 and max(others) > 0.1

    def _on_outline(self, x: float, sign: int) -> complex:
        """Or on the member, if the diagram has crossed it by then."""
        height = min(self.values, key=lambda pair: abs(pair[0] - x))[1]
        return self.at(x, height if height * sign > 0 else 0)

    def _is_own(self, half: complex, tip: complex, centre: complex) -> bool:
        """Whether a label stands alongside this member, close by an ordinate, on either side."""
        along, across = (abs(half.real * way.real) + abs(half.imag * way.imag) for way in (self.axis, self.normal))
        if not 0 < dot(centre - self.start, self.axis) < abs(self.stop - self.start):
            return False
        ordinate, offset = (dot(place - self.start, self.normal) for place in (tip, centre))
        gap = abs(offset) - across - abs(ordinate) * (ordinate * offset > 0)
        return gap < _NEAR and abs(dot(centre - tip, self.axis)) - along < 2 * _NEAR

    def mark_peaks(self, pen: Pen, named: Named | None = None) -> None:
        scene = self.scene
        for segment, zero in self.profile.peaks if self.quantity != "N" else ():
            if self.quantity == "V":
                self._distance(
                    segment, zero, -self.normal + self.axis * (1 if zero.rising == (self.profile.side > 0) else -1)
                )
                continue
            height = sampled(segment.moment, scene.sample)(zero.near)
            sign, top = 1 if height > 0 else -1, self.at(zero.near, height)
            scene.line((self.at(zero.near), top), replace(pen, width=0.5, dash="2 2", fill="none"))
            place = zero.place or self.profile.zero_shear(segment)
            if place is None:
                continue
            value = value_at(segment.moment, place)
            name = (named or {}).get((self.profile.member.start, value))
            if text := scene.short(value * sign) or (scene.text(name) if name else None):
                rank = 2 * (min(abs(self.at(zero.near) - end) for end in (self.start, self.stop)) < _NEAR)
                scene.label(text, top, self.normal * sign, pen, rank=rank, size=self._size, turned=self._turned)

    def mark_contraflexures(self) -> None:
        for segment, zero in self.profile.contraflexures:
            self.scene.circle(self.at(zero.near), 2.1, HOLLOW)
            self._distance(segment, zero, self.normal + self.axis * (-1.2 if zero.rising else 1.2))

    def _distance(self, segment: Segment, zero: Zero, way: complex) -> None:
        scene, place = self.scene, self.at(zero.near)
        is_wanted = is_measured(scene.structure) and self.profile.is_certain(segment, zero)
        if is_wanted and zero.place is not None and (text := scene.short(zero.place, LENGTH)):
            half = Label(0j, tuple(text), "", 7.5).half

            def suits(centre: complex) -> bool:
                """Wholly alongside its own member, or it might be read as its neighbour's."""
                reach = abs(half.real * self.axis.real) + abs(half.imag * self.axis.imag)
                is_within = reach <= dot(centre - self.start, self.axis) <= abs(self.stop - self.start) - reach
                return is_within and self._is_own(half, place, centre)

            scene.label(text, place, way, _NOTE, rank=4, optional=True, size=7.5, suits=suits)


def is_measured(structure: Structure) -> bool:
    """Whether its diagrams have room for the distances to their zeros."""
    return structure.is_beam or len(structure.members) < _FEW


def diagram_zoom(structure: Structure) -> float:
    return 1.0 if structure.is_beam else 1.15


def diagram_height(scene: Scene) -> float:
    """The largest ordinate, in points."""
    lengths = [scene.sample(member.length) * scene.scale for member in scene.members]
    if scene.structure.is_beam:
        return min(34, 14 + sum(lengths) / 14)
    if len(lengths) <= _FEW:
        return min(28, max(lengths) / 5.5)
    return min(26, max(14, min(lengths) / (3.8 if len(lengths) <= _MOST_TOGETHER else 3)))


def panels(scene: Scene) -> list[tuple[Scene, Sequence[Member]]]:
    """A large frame has its beams' moments on one copy and its columns' on another, or their labels would mingle."""
    beams, columns = ([member for member in scene.members if bool(member.run.x) == lying] for lying in (True, False))
    if len(scene.members) <= _MOST_TOGETHER or not beams or not columns:
        return [(scene, scene.members)]
    copy = Scene(scene.problem, scene.style, scene.members)
    copy.scale = scene.scale = scene.scale * 0.8
    return [(scene, beams), (copy, columns)]


def outlines(
    wholes: Sequence[Scene], profiles: Sequence[Profile], quantity: Quantity, gain: float = 0
) -> list[tuple[Scene, list[Plot]]]:
    """Draws a diagram on each scene, to one scale and with no labels. A large frame may need copies of its scene."""
    pen = _PENS[quantity]
    views = [
        (scene, [Plot(scene, p, quantity) for p in profiles if p.member in members])
        for whole in wholes
        for scene, members in (panels(whole) if quantity == "M" else [(whole, whole.members)])
    ]
    largest = max(abs(value) for _, plots in views for plot in plots for _, value in plot.values)
    for scene, plots in views:
        height = diagram_height(scene) * (1 if quantity == "M" else 0.9 if quantity == "V" else 0.75)
        for plot in plots:
            plot.gain = gain or (height / largest if largest else 0)
            scene.line(plot.outline, replace(pen, colour="none"), closed=True, obstacle=False)
        for plot in plots:
            scene.line(plot.outline, replace(pen, fill="none"))
        scene.draw_members(AXIS)
        scene.draw_releases()
    return views


def plot_on(
    wholes: Sequence[Scene],
    profiles: Sequence[Profile],
    quantity: Quantity,
    named: Named | None = None,
    gain: float = 0,
) -> list[Scene]:
    """The diagrams with their values. The scenes are returned unfinished."""
    pen, views = _PENS[quantity], outlines(wholes, profiles, quantity, gain)
    for scene, plots in views:
        done: set[tuple[complex, str]] = set()
        for plot in sorted(plots, key=lambda plot: not plot.profile.member.run.x):
            plot.label_ordinates(pen, done, named if quantity == "M" else None)
            plot.mark_peaks(pen, named)
            if quantity == "M":
                plot.mark_contraflexures()
        for bar in scene.bars if quantity == "N" else ():
            a, b = scene.ends(bar)
            text = scene.short(profiles[0].response.axial[bar.start]) or scene.text(names.axial(bar.name))
            scene.label(text, [a + (b - a) * t for t in (0.5, 0.35, 0.65)], (b - a) * 1j, pen, size=9)
        for joint in scene.joints:  # Within a large frame, the values matter more than the names.
            is_inner = len(scene.structure.ends_at[joint]) > 3 and len(scene.members) > _FEW
            scene.name_point(joint, scene.at(joint), scene.most_open(joint), rank=2, optional=is_inner)
    return [scene for scene, _ in views]


def draw_moments(problem: Problem, profiles: Sequence[Profile], style: Style, zoom: float = 1.0) -> list[Drawing]:
    wholes = scenes(problem, style, diagram_zoom(problem.structure) * zoom)
    return [scene.finish() for scene in plot_on(wholes, profiles, "M")]
