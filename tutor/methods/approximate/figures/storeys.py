"""All that stands above the hinges of a storey, as a free body."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from tutor.algebra.number import Number
from tutor.figures.drawing import AXIS, FORCE, GUIDE, Drawing, in_rows
from tutor.figures.loads import draw_joint_loads
from tutor.figures.scene import Scene
from tutor.mechanics.response import Response
from tutor.methods.approximate.building import Building, Storey
from tutor.methods.approximate.figures.buildings import HINGE
from tutor.model.problem import Problem
from tutor.model.structure import End
from tutor.model.units import LENGTH
from tutor.notation import names
from tutor.notation.numerals import Style
from tutor.notation.terms import Name

_WIDTH, _NARROWEST, _LOWEST = 150.0, 36.0, 34.0
"""In points: the width at which two stand side by side, and the least that a bay and a storey can take."""
_ALONE = 290.0
_SIZE, _ROW = 8.5, 17.0
_MOST_ARMS = 3


def draw_storeys(
    problem: Problem,
    building: Building,
    depths: Mapping[Storey, Number],
    response: Response,
    centroids: Mapping[Storey, Number],
    style: Style,
) -> list[Drawing]:
    """With `centroids`, which are measured from each storey's left column, it shows the lever arms too."""
    structure, sample = problem.structure, problem.sample
    bays = [sample(building.length(beam)) for beam in building.storeys[0].beams]
    heights = [sample(building.length(storey.columns[0])) for storey in building.storeys]
    room = _NARROWEST * (1.5 if problem.is_symbolic else 1)
    scale = max(
        min((_ALONE if centroids else _WIDTH) / sum(bays), 60 / min(heights)),
        min(room / min(bays), 380 / sum(bays)),
        _LOWEST / min(heights),
    )
    panels = []
    for storey, depth in depths.items():
        whole = [*storey.beams, *(end for s in building.storeys[storey.number :] for end in (*s.columns, *s.beams))]
        scene = Scene(problem, style, [structure.member[end] for end in whole])
        scene.scale = scale
        scene.draw_members(AXIS)
        for member in scene.members:
            scene.circle(sum(scene.ends(member)) / 2, 2.2, HINGE)
        drop = -1j * sample(depth) * scale
        for column in storey.columns:
            cut = scene.at(column.far) + drop
            scene.taken[column.far].append(-1j)
            scene.line((scene.at(column.far), cut), AXIS)
            scene.circle(cut, 2.2, HINGE)
            _cut_forces(scene, column, cut, response)
        for joint in scene.joints:
            draw_joint_loads(scene, joint, scene.at(joint))
        for joint in storey.joints:
            scene.name_point(joint, scene.at(joint), 1 + 1j, rank=2)
        if centroids:
            _lever_arms(scene, building.storeys[storey.number - 1 :], depth, centroids[storey])
        panels.append(scene.finish())
    return in_rows(panels, 10)


def _cut_forces(scene: Scene, column: End, cut: complex, response: Response) -> None:
    def arrow(tail: complex, tip: complex, sign: int) -> None:
        scene.arrow(tail if sign > 0 else tip, tip if sign > 0 else tail, FORCE, 5)

    if shear := response.shears[column]:
        sign, text = scene.directed(shear, names.shear(column.label))
        arrow(cut - 3, cut - 19, sign)
        scene.label(text, cut - 14 - 1j, -0.3 - 1j, FORCE, size=_SIZE)
    if axial := response.axial[column]:
        sign, text = scene.directed(axial, names.axial(column.label))
        arrow(cut - 3j, cut - 21j, sign)
        scene.label(text, cut - 21j, -1j, FORCE, size=_SIZE)


def _lever_arms(scene: Scene, storeys: Sequence[Storey], depth: Number, centroid: Number) -> None:
    """Of the columns about the centroid, and of the loads about the cut."""
    joints, (low, high) = scene.structure.joints, scene.place_labels()
    first = joints[storeys[0].joints[0]]
    axis, level = first.x + centroid, first.y - depth

    def along(value: Number) -> float:
        return scene.sample(value) * scene.scale

    def arm(start: complex, stop: complex, length: Number, side: complex) -> None:
        scene.dimension((start, stop), [scene.short(length, LENGTH) or scene.text(Name("d"))], side)

    bottom = low.imag
    for side in (-1, 1):
        distances = [(joints[joint].x - axis) * side for joint in storeys[0].joints]
        for row, d in enumerate(sorted((d for d in distances if scene.sample.sign(d) > 0), key=scene.sample)):
            y = low.imag - 5 - row * _ROW
            arm(complex(along(axis), y), complex(along(axis + d * side), y), d, -1j)
            bottom = min(bottom, y)
    top = along(joints[storeys[-1].joints[0]].y) + 9
    for start, stop in ((bottom - 4, low.imag), (along(level), top)):  # It passes clear of the forces' labels.
        scene.line((complex(along(axis), start), complex(along(axis), stop)), replace(GUIDE, dash="7 2 1.5 2"))
    loaded = [joints[s.joints[0]].y for s in storeys if any(map(scene.structure.force_at, s.joints))]
    if len(loaded) > _MOST_ARMS:
        levels = [level, *loaded]
        points = [complex(high.real + 8, along(y)) for y in levels]
        scene.dimension(points, [scene.amount(b - a, LENGTH) for a, b in pairwise(levels)], 1)
        return
    for floor in loaded:
        x = scene.place_labels()[1].real + 6
        scene.dimension((complex(x, along(level)), complex(x, along(floor))), [scene.amount(floor - level, LENGTH)], 1)
