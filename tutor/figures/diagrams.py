"""Axial force, shear force and bending moment diagrams."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from tutor.figures.drawing import AXIS, Drawing, Pen
from tutor.figures.plot import FEW_MEMBERS, Named, Plot, Quantity
from tutor.figures.scene import Scene, scenes
from tutor.mechanics.profile import Profile
from tutor.model.problem import Problem
from tutor.model.structure import Member, Structure
from tutor.notation import names
from tutor.notation.numerals import Style

MOMENT_PEN = Pen("#174a9c", 1.0, fill="#e0e9f8")
_PENS = {"N": Pen("#8a4b08", 1.0, fill="#f8ecdc"), "V": Pen("#1b6b3a", 1.0, fill="#e1f0e5"), "M": MOMENT_PEN}
_MOST_TOGETHER = 14


def diagram_zoom(structure: Structure) -> float:
    return 1.0 if structure.is_beam else 1.15


def diagram_height(scene: Scene) -> float:
    """The largest ordinate, in points."""
    lengths = [scene.sample(member.length) * scene.scale for member in scene.members]
    if scene.structure.is_beam:
        return min(34, 14 + sum(lengths) / 14)
    if len(lengths) <= FEW_MEMBERS:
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
            is_inner = len(scene.structure.ends_at[joint]) > 3 and len(scene.members) > FEW_MEMBERS
            scene.name_point(joint, scene.at(joint), scene.most_open(joint), rank=2, optional=is_inner)
    return [scene for scene, _ in views]


def draw_moments(problem: Problem, profiles: Sequence[Profile], style: Style, zoom: float = 1.0) -> list[Drawing]:
    wholes = scenes(problem, style, diagram_zoom(problem.structure) * zoom)
    return [scene.finish() for scene in plot_on(wholes, profiles, "M")]
