"""The direct stiffness method, in 90-digit decimals. It only checks the hand methods.

It shares no equation with them: members stretch (very little), every joint has all its freedoms, and loads are
integrated against shape functions rather than taken from the table of fixed-end moments.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal, localcontext

from tutor.algebra.calculus import gauss_points, sampled
from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.model.loads import Couple, DistributedLoad, Heat, PointLoad
from tutor.model.structure import Bar, End, Member, Structure

_DIGITS = 90
_AXIAL = Decimal(10) ** 26
"""A member's EA, as a multiple of the largest EI/L^2, or of the largest EA of a bar."""
_PANELS = 4
_O, _I = Decimal(0), Decimal(1)

_Real = Callable[[Number], Decimal]
_Weights = list[tuple[Hashable, Decimal]]


@dataclass
class Analysis:
    """In the signs of `Response`."""

    moments: dict[End, float] = field(default_factory=dict)
    shears: dict[End, float] = field(default_factory=dict)
    axial: dict[End, float] = field(default_factory=dict)
    reactions: dict[tuple[str, str], float] = field(default_factory=dict)
    rotations: dict[End, float] = field(default_factory=dict)
    joints: dict[tuple[str, str], float] = field(default_factory=dict)
    """Displacements, keyed like the reactions."""


def analyse(structure: Structure, sample: Sample) -> Analysis:
    def real(number: Number) -> Decimal:
        value = number.at(sample.values)
        return Decimal(value.numerator) / value.denominator

    with localcontext(prec=_DIGITS):
        rigidities = [real(m.EI) / real(m.length) ** 2 for m in structure.members]
        rigidity = _AXIAL * max(rigidities + [real(bar.EA) for bar in structure.bars])
        elements: list[_Element] = [_Member(structure, member, real, rigidity, sample) for member in structure.members]
        elements += [_Bar(bar, real) for bar in structure.bars]
        matrix: dict[Hashable, dict[Hashable, Decimal]] = {}
        loads: dict[Hashable, Decimal] = {}
        for element in elements:
            element.assemble(matrix, loads)
        for joint in structure.joints:
            force = structure.force_at(joint)
            for name, value in (("x", force.x), ("y", force.y), ("rotation", -structure.couple_at(joint))):
                loads[joint, name] = loads.get((joint, name), _O) + real(value)
        held: dict[Hashable, Decimal] = {
            (joint, name): -real({"x": Number.of(0), "y": support.settles, "rotation": support.turns}[name])
            for joint, support in structure.supports.items()
            for name in support.holds
        }
        moved = _solve(matrix, loads, held)
        analysis = Analysis()
        for joint, support in structure.supports.items():
            for name in support.holds:
                needed = sum(k * moved[j] for j, k in matrix.get((joint, name), {}).items()) - loads[joint, name]
                analysis.reactions[joint, name] = float(-needed if name == "rotation" else needed)
        for joint in structure.joints:
            for name, sign in (("x", 1), ("y", 1), ("rotation", -1)):
                analysis.joints[joint, name] = sign * float(moved.get((joint, name), _O))
        for element in elements:
            element.report(moved, analysis)
    return analysis


class _Element(ABC):
    freedoms: list[_Weights]
    stiffness: list[list[Decimal]]
    loads: list[Decimal]

    def assemble(self, matrix: dict[Hashable, dict[Hashable, Decimal]], loads: dict[Hashable, Decimal]) -> None:
        for weights, stiffnesses, load in zip(self.freedoms, self.stiffness, self.loads):
            for i, a in weights:
                row = matrix.setdefault(i, {})
                loads[i] = loads.get(i, _O) + a * load
                for others, k in zip(self.freedoms, stiffnesses):
                    for j, b in others if k and a else ():
                        if b:
                            row[j] = row.get(j, _O) + a * k * b

    def state(self, moved: dict[Hashable, Decimal]) -> tuple[list[Decimal], list[Decimal]]:
        """The movements of its freedoms, and the forces on them."""
        u = [sum((weight * moved[key] for key, weight in weights), _O) for weights in self.freedoms]
        return u, [sum((k * d for k, d in zip(row, u)), -load) for row, load in zip(self.stiffness, self.loads)]

    @abstractmethod
    def report(self, moved: dict[Hashable, Decimal], analysis: Analysis) -> None: ...


class _Bar(_Element):
    """Its freedoms are the movements of its two ends along it."""

    def __init__(self, bar: Bar, real: _Real) -> None:
        self.bar = bar
        x, y = real(bar.run.x), real(bar.run.y)
        L = (x * x + y * y).sqrt()
        self.freedoms = [[((joint, "x"), x / L), ((joint, "y"), y / L)] for joint in bar.start]
        k = real(bar.EA) / L
        self.stiffness = [[k, -k], [-k, k]]
        excess = (real(s.rise * s.alpha) * L if isinstance(s, Heat) else real(s.too_long) for s in bar.loads)
        push = k * sum(excess, _O)
        self.loads = [-push, push]

    def report(self, moved: dict[Hashable, Decimal], analysis: Analysis) -> None:
        analysis.axial |= dict.fromkeys(self.bar.ends, float(self.state(moved)[1][1]))


class _Member(_Element):
    """Local axes: along the member, to its left, and anticlockwise."""

    def __init__(self, structure: Structure, member: Member, real: _Real, axial: Decimal, sample: Sample) -> None:
        self.member = member
        x, y = real(member.run.x), real(member.run.y)
        L = (x * x + y * y).sqrt()
        c, s = x / L, y / L
        self.freedoms = []
        for end in member.ends:
            x_, y_ = (end.near, "x"), (end.near, "y")
            self.freedoms += [
                [((end, "axial"), _I)] if structure.released(end, "axial") else [(x_, c), (y_, s)],
                [((end, "shear"), _I)] if structure.released(end, "shear") else [(x_, -s), (y_, c)],
                [((end, "moment") if structure.released(end) else (end.near, "rotation"), _I)],
            ]
        a, k = axial / L, real(member.EI) / L**3
        v, m, near, far = 12 * k, 6 * k * L, 4 * k * L * L, 2 * k * L * L
        self.stiffness = [
            [a, _O, _O, -a, _O, _O],
            [_O, v, m, _O, -v, m],
            [_O, m, near, _O, -m, far],
            [-a, _O, _O, a, _O, _O],
            [_O, -v, -m, _O, v, -m],
            [_O, m, far, _O, -m, near],
        ]
        self.loads = [_O] * 6
        for at, fx, fy, couple in _lumped(member, real, sample):
            t, along, across = at / L, fx * c + fy * s, fy * c - fx * s
            shapes = (1 - 3 * t**2 + 2 * t**3, L * t * (1 - t) ** 2, 3 * t**2 - 2 * t**3, L * t * t * (t - 1))
            slopes = (6 * t * (t - 1) / L, (1 - t) * (1 - 3 * t), 6 * t * (1 - t) / L, t * (3 * t - 2))
            bending = [across * shape + couple * slope for shape, slope in zip(shapes, slopes)]
            share = [along * (1 - t), *bending[:2], along * t, *bending[2:]]
            self.loads = [old + new for old, new in zip(self.loads, share)]

    def report(self, moved: dict[Hashable, Decimal], analysis: Analysis) -> None:
        u, f = self.state(moved)
        for end, i, sign in zip(self.member.ends, (0, 3), (1, -1)):
            analysis.axial[end], analysis.shears[end] = float(-sign * f[i]), float(sign * f[i + 1])
            analysis.moments[end], analysis.rotations[end] = float(-f[i + 2]), float(-u[i + 2])


def _lumped(member: Member, real: _Real, sample: Sample) -> Iterator[tuple[Decimal, Decimal, Decimal, Decimal]]:
    """Place, force and anticlockwise couple. Boole's five points are exact for a linear load on a cubic."""
    for load in member.loads:
        if isinstance(load, Couple):
            yield real(load.at), _O, _O, -real(load.size)
            continue
        x, y = real(load.direction.x), real(load.direction.y)
        if isinstance(load, PointLoad):
            yield real(load.at), x * real(load.size), y * real(load.size), _O
            continue
        start, extent = real(load.start), real(load.stop) - real(load.start)
        if load.curve:
            for at, size in strips(load, sample, float(start + extent)):
                yield Decimal(at), x * Decimal(size), y * Decimal(size), _O
            continue
        for index, weight in enumerate((7, 32, 12, 32, 7)):
            t = Decimal(index) / 4
            force = (real(load.first) * (1 - t) + real(load.last) * t) * real(load.projection) * extent * weight / 90
            yield start + extent * t, x * force, y * force, _O


def strips(load: DistributedLoad, sample: Sample, stop: float) -> Iterator[tuple[float, float]]:
    """A curved load as far as `stop`, as point loads at Gauss's places. No integral of the methods is used."""
    intensity, start = sampled(load.curve, sample), sample(load.start)
    half = (stop - start) / _PANELS / 2
    for panel in range(_PANELS):
        for place, weight in gauss_points():
            at = start + half * (2 * panel + 1 + place)
            yield at, intensity(at) * sample(load.projection) * weight * half


def _solve(
    matrix: dict[Hashable, dict[Hashable, Decimal]], loads: dict[Hashable, Decimal], held: dict[Hashable, Decimal]
) -> dict[Hashable, Decimal]:
    rows = {i: {j: k for j, k in row.items() if j not in held} for i, row in matrix.items() if i not in held}
    right = {i: loads[i] - sum((k * held[j] for j, k in matrix[i].items() if j in held), _O) for i in rows}
    rows = {i: row for i, row in rows.items() if row}
    for i, row in rows.items():
        for j in row:
            if j != i:
                other = rows[j]
                factor = other.pop(i) / row[i]
                right[j] -= factor * right[i]
                for column, k in row.items():
                    if column != i:
                        other[column] = other.get(column, _O) - factor * k
    moved = dict.fromkeys(matrix, _O) | held
    for i, row in reversed(rows.items()):
        moved[i] = (right[i] - sum((k * moved[j] for j, k in row.items() if j != i), _O)) / row[i]
    return moved
