"""The moments on the joints of a floor."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.figures.drawing import MEMBER, SHAPE, Drawing, in_rows
from tutor.figures.scene import Scene
from tutor.mechanics.response import Response
from tutor.model.problem import Problem
from tutor.notation import names
from tutor.notation.numerals import Style

_STUB = 17.0


def draw_joints(problem: Problem, joints: Sequence[str], response: Response, style: Style) -> list[Drawing]:
    """Each is the reverse of the moment on the member's end."""
    panels = []
    for joint in joints:
        scene = Scene(problem, style, ())
        for end in problem.structure.ends_at[joint]:
            axis = scene.axis(end)
            scene.line((0j, axis * _STUB), MEMBER)
            if moment := response.moments[end]:
                sign, text = scene.directed(moment * problem.sense, names.moment(end.label))
                scene.turn(axis * (_STUB - 2), axis, sign * problem.sense < 0, SHAPE, 8, 150)
                scene.label(text, axis * (_STUB + 6), axis, SHAPE, size=8.5)
        scene.name_point(joint, 1 + 1j, 1 + 1j, rank=2)
        panels.append(scene.finish())
    return in_rows(panels, 10)
