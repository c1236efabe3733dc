"""An effect found without an influence line: the loads are put on the structure, and the stiffness method run."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from tutor.algebra.number import ZERO, Number
from tutor.algebra.sample import Sample
from tutor.mechanics.stiffness import analyse
from tutor.methods.influence.mechanics.placing import Loading
from tutor.model.geometry import UP
from tutor.model.influence import Effect
from tutor.model.loads import DistributedLoad, JointForce, MemberLoad, PointLoad
from tutor.model.structure import End, Structure


class Direct:
    """The structure's own loads are left off."""

    def __init__(self, structure: Structure, deck: Sequence[str], sample: Sample) -> None:
        self.structure, self.sample = structure, sample
        self.panels = [End(*pair) for pair in pairwise(deck)]

    def _x(self, joint: str) -> Number:
        return self.structure.joints[joint].x

    def _panel(self, x: Number, side: int) -> End:
        beyond = (p for p in self.panels if (self.sample.sign(self._x(p.far) - x) or -side) > 0)
        return next(beyond, self.panels[-1])

    def _shares(self, loading: Loading) -> Iterator[tuple[End, Number, Number, Number, int]]:
        """Each load's panel, its resultant, the x at either end of it, and the side of a jump that it is on."""
        for wheel in loading.wheels:
            if wheel.ordinate:
                side = wheel.ordinate.side or 1
                yield self._panel(wheel.x, side), wheel.load, wheel.x, wheel.x, side
        for cover, part, panel in ((c, part, p) for c in loading.covers for part in c.parts for p in self.panels):
            start = max(part.start, self._x(panel.near), key=self.sample)
            stop = min(part.stop, self._x(panel.far), key=self.sample)
            if self.sample.sign(stop - start) > 0:
                yield panel, cover.intensity * (stop - start), start, stop, 0

    def _loaded(self, loading: Loading) -> Structure:
        structure, forces = self.structure, []
        loads: dict[End, list[MemberLoad]] = {member.start: [] for member in structure.members}
        for panel, size, start, stop, _ in self._shares(loading):
            if structure.bars:  # A stringer hands its load to the joints at its ends.
                far = size * ((start + stop) / 2 - self._x(panel.near)) / (self._x(panel.far) - self._x(panel.near))
                forces += [JointForce(panel.near, size - far, -UP), JointForce(panel.far, far, -UP)]
                continue
            member = structure.member[panel]
            a, b = sorted(((x - self._x(member.start.near)) * member.along.x for x in (start, stop)), key=self.sample)
            intensity = size / (b - a) if a != b else ZERO
            loads[member.start].append(
                PointLoad(size, -UP, a) if a == b else DistributedLoad(intensity, intensity, -UP, a, b)
            )
        members = tuple(replace(member, loads=tuple(loads[member.start])) for member in structure.members)
        return replace(structure, members=members, forces=tuple(forces))

    def effect(self, effect: Effect, loading: Loading) -> float:
        analysis, real = analyse(self._loaded(loading), self.sample), self.sample
        if effect.bar:
            return analysis.axial[effect.bar]
        if effect.of == "reaction":
            return analysis.reactions[str(effect.joint), "y"]
        assert effect.at is not None
        own, section = self._panel(effect.at, effect.side or 1), real(effect.at)
        shear = analysis.shears[own]
        moment = analysis.moments[own] + shear * (section - real(self._x(own.near)))
        for panel, size, start, stop, side in self._shares(loading):
            if panel == own and (real.sign(start - effect.at) or side) < 0:
                reach = min(real(stop), section)
                weight = real(size) * ((reach - real(start)) / real(stop - start) if start != stop else 1)
                shear, moment = shear - weight, moment - weight * (section - (real(start) + reach) / 2)
        return shear if effect.of == "shear" else moment
