"""The forces in the bars of a truss, written on it."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from statistics import median

from tutor.algebra.number import Number
from tutor.figures.drawing import GHOST, Drawing, Pen
from tutor.figures.loads import draw_loads
from tutor.figures.scene import Scene
from tutor.figures.structure import beside, outwards
from tutor.figures.supports import draw_supports
from tutor.model.problem import Problem
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.inline import Run
from tutor.notation.numerals import Style

_PENS = {1: Pen("#174a9c", 1.3), -1: Pen("#8a4b08", 2.3), 0: GHOST}
_BAR, _CROWDED_BAR = 78, 125
"""In points: long enough for its label."""


def draw_bar_forces(problem: Problem, tensions: Mapping[End, Number], style: Style) -> list[Drawing]:
    scene = Scene(problem, style, (), 1.1, problem.structure.bars)
    usual = median(abs(b - a) for a, b in map(scene.ends, scene.bars))
    is_crowded = problem.is_symbolic or len(scene.bars) > 2 * len(scene.joints) - 3  # Some bars then cross.
    scene.scale *= min(1, (_CROWDED_BAR if is_crowded else _BAR) / usual)
    draw_supports(scene)
    mark_bar_forces(scene, tensions, natures=True)
    scene.draw_releases()
    draw_loads(scene)
    scene.name_joints()
    return [scene.finish()]


def mark_bar_forces(
    scene: Scene, tensions: Mapping[End, Number], natures: bool = False, cut: Collection[End] = ()
) -> None:
    """Struts are heavy and ties light. With `natures`, a force whose sign is certain is marked T or C."""
    for bar in scene.bars:
        if bar.start in cut:
            continue
        force = tensions[bar.start]
        sign = scene.problem.assumptions.sign(force)
        pen = _PENS[sign] if sign is not None else Pen(width=1.3)
        scene.line(scene.ends(bar), pen)
        text = scene.short(force * sign if natures and sign else force)
        if text and natures and sign:
            text = [*text, Run(" (T)" if sign > 0 else " (C)")]
        if text or natures:
            text = text or scene.text(names.axial(bar.name))
            scene.label(text, beside(scene, bar), outwards(scene, bar), pen, rank=2, size=8, optional=not natures)
