"""The deflected shape, with the movements that the working has found."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from tutor.algebra.number import Number
from tutor.figures.drawing import GHOST, PIN, SHAPE, Pen
from tutor.figures.scene import Scene
from tutor.figures.supports import draw_supports
from tutor.mechanics.deflection import ElasticCurve
from tutor.mechanics.response import Response
from tutor.mechanics.sway import SLIPS
from tutor.model.structure import Member
from tutor.model.units import LENGTH

_BAR = Pen(SHAPE.colour, 0.8)


def deflect(
    views: Sequence[Scene], curves: Mapping[Member, ElasticCurve], response: Response, scale: float = 0
) -> None:
    """A `scale` of the movements is given where several shapes must share one."""
    largest = max(abs(shift) for curve in curves.values() for _, shift in curve)
    for scene in views:
        structure = scene.structure
        scene.draw_members(GHOST)
        longest = max(abs(b - a) for a, b in map(scene.ends, scene.members))
        gain = scale or ((16 if structure.is_beam or longest > 130 else 12) / largest if largest else 0)
        moved, hinges = {}, []
        for member in scene.members:
            a, b = scene.ends(member)
            points = [a + (b - a) * t + shift * gain for t, shift in curves[member]]
            scene.line(points, SHAPE)
            for end, place in zip(member.ends, (points[0], points[-1])):
                moved[end.near] = place
                hinges += [place] * structure.released(end)
        scene.shifts = {j: p - scene.at(j) for j, p in moved.items() if not _slips(scene, j)}
        draw_supports(scene)  # One that settles or rolls goes with its joint.
        scene.shifts = {}
        for bar in scene.bars:
            scene.line((moved.get(joint, scene.at(joint)) for joint in bar.start), _BAR)
        for hinge in hinges:
            scene.circle(hinge, 2.5, PIN)
        for (joint, axis), value in _marked(scene, response).items():
            sign = scene.problem.assumptions.sign(value)
            if joint in moved and sign and (text := scene.short(value * sign, LENGTH)):
                way = sign * (1 if axis == "x" else 1j)
                scene.arrow(moved[joint] + way * 3, moved[joint] + way * 15, _BAR, 4.5)
                scene.label(text, moved[joint] + way * 11, 1j if axis == "x" else 1, SHAPE, size=9)
        scene.name_joints(rank=2)


def _slips(scene: Scene, joint: str) -> bool:
    return any(scene.structure.released(end, kind) for end in scene.structure.ends_at[joint] for kind in SLIPS)


def _marked(scene: Scene, response: Response) -> dict[tuple[str, str], Number]:
    """Those that were found singly, and the sway of each level, at its leading joint."""
    marked = {key: v for key, v in response.movements.items() if isinstance(key[0], str) and key[1] != "rotation"}
    levels: dict[Number, tuple[str, Number]] = {}
    sways = [(joint, shift.x) for joint, shift in response.joint_shifts.items() if shift.x]
    for joint, sway in sorted(sways, key=lambda pair: scene.at(pair[0]).real * scene.sample.sign(pair[1])):
        levels[scene.structure.joints[joint].y] = joint, sway
    found = {(joint, "x"): sway for joint, sway in levels.values()}
    return found | {(str(joint), axis): value for (joint, axis), value in marked.items()}
