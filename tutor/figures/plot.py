"""The diagram of one member, and the places of its values."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Literal

from tutor.algebra.calculus import Curve, derivative, plotted, sampled, value_at
from tutor.algebra.number import Number
from tutor.algebra.roots import Zero
from tutor.figures.drawing import HOLLOW, Label, Pen
from tutor.figures.scene import Scene
from tutor.mechanics.bending import Segment
from tutor.mechanics.plane import dot, unit
from tutor.mechanics.profile import Profile
from tutor.model.structure import End, Structure
from tutor.model.units import LENGTH
from tutor.notation import names
from tutor.notation.terms import Name

Quantity = Literal["N", "V", "M"]
Named = Mapping[tuple[End, Number], Name]
"""What the working calls the moments within a member, by the member's first end and the value."""

_NOTE = Pen("#444444")
_STEPS = 20
FEW_MEMBERS = 5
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
        self._turned = len(scene.members) > FEW_MEMBERS and abs(self.axis.real) < 1e-6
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
        if not inward and self.quantity != "M" and self._faces_inwards(self.normal * sign):
            scene.label(text, self.at(x), -self.normal * sign, pen, size=self._size)
            return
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
        return 9 if self.scene.structure.is_beam or len(self.scene.members) <= FEW_MEMBERS else 8

    def _faces_inwards(self, side: complex) -> bool:
        """Within a small frame, a label might be taken for that of the member opposite."""
        scene, middle = self.scene, (self.start + self.stop) / 2
        others = [dot(scene.at(joint) - middle, side) for joint in scene.joints]
        return len(scene.members) <= FEW_MEMBERS and min(others) > -1 and max(others) > 1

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
    return structure.is_beam or len(structure.members) < FEW_MEMBERS
