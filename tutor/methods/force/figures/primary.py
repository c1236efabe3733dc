"""A structure with its redundants released, and the cases of loading on it."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from statistics import median
from typing import NamedTuple

from tutor.algebra.number import Number
from tutor.figures.canvas import lettering
from tutor.figures.diagrams import diagram_zoom, draw_moments
from tutor.figures.drawing import FORCE, GHOST, LOAD, THIN, Drawing, Label, Path, Pen, in_rows
from tutor.figures.loads import draw_loads, joint_arrow, joint_turn, support_arrow
from tutor.figures.scene import Scene, scenes
from tutor.figures.supports import draw_supports
from tutor.mechanics.plane import unit
from tutor.mechanics.profile import Profile
from tutor.mechanics.statics.forces import Force
from tutor.methods.force.figures.trusses import mark_bar_forces
from tutor.model.problem import Problem
from tutor.model.structure import End
from tutor.notation.inline import Run
from tutor.notation.numerals import Style
from tutor.notation.terms import Name, Term

_GAP = Pen("#ffffff", 3.2)
_HALF_CUT = 17.0


class Mark(NamedTuple):
    """A force in its positive direction, with its label. One inside the structure acts on both faces of its cut."""

    force: Force
    label: Term
    paired: bool = True
    sign: int = 1
    """-1 turns the arrow of a force at a joint round."""
    is_unit: bool = False

    def text(self, scene: Scene) -> list[Run]:
        return scene.text(self.label, " = 1") if self.is_unit else scene.text(self.label)


def draw_primary(problem: Problem, released: Collection[Force], marks: Sequence[Mark], style: Style) -> list[Drawing]:
    drawings = []
    for scene in scenes(problem, style):
        _draw_released(scene, released, None)
        drawings.append(_finish(scene, marks, FORCE))
    return drawings


class View(NamedTuple):
    """One case on the primary structure: under the marked forces, or with none under its loads."""

    problem: Problem
    released: Collection[Force]
    marks: Sequence[Mark]
    profiles: Sequence[Profile]
    tensions: Mapping[End, Number]
    moment: Name


def draw_cases(views: Sequence[View], style: Style) -> list[Drawing]:
    """Side by side, each with its moment diagram below a beam or beside a frame."""
    zoom = _zoom(scenes(views[0].problem, style)[0], len(views))
    panels = [panel for view in views for panel in _draw_case(view, style, zoom)]
    if views[0].problem.structure.is_beam:  # Panels are centred, so each takes the same height to keep the beams level.
        ends = 1j * min(panel.box[0].imag + 3 for panel in panels), 1j * max(panel.box[1].imag - 3 for panel in panels)
        struts = [Path(tuple(end + sum(panel.box).real / 2 for end in ends), Pen("none")) for panel in panels]
        panels = [replace(panel, shapes=(*panel.shapes, strut)) for panel, strut in zip(panels, struts)]
    return in_rows(panels, 14)


def _draw_case(view: View, style: Style, zoom: float) -> list[Drawing]:
    problem, structure, panels = view.problem, view.problem.structure, []
    for scene in scenes(problem, style, zoom):
        _draw_released(scene, view.released, view.tensions)
        if not view.marks:
            draw_loads(scene)
        panels.append(_finish(scene, view.marks, LOAD))
    if not any(segment.moment for profile in view.profiles for segment in profile.segments):
        return panels
    whole = tuple(bar for bar in structure.bars if Force("N", *bar.start) not in view.released)
    problem = replace(problem, structure=replace(structure, bars=whole))
    diagrams = draw_moments(problem, view.profiles, style, zoom / diagram_zoom(structure))
    panels += [_titled(diagram, lettering(style, view.moment)) for diagram in diagrams]
    if len(panels) != 2:
        return panels
    if not structure.is_beam:
        return in_rows(panels, 4)
    above, below = panels
    below = below.moved(1j * (above.box[0].imag - below.box[1].imag))
    return [Drawing(above.shapes + below.shapes, above.omitted + below.omitted)]


def _titled(drawing: Drawing, title: Sequence[Run]) -> Drawing:
    low, high = drawing.box
    label = Label(complex((low.real + high.real) / 2, low.imag - 4), tuple(title), THIN.colour, 9.5)
    return replace(drawing, shapes=(*drawing.shapes, label))


def _zoom(scene: Scene, cases: int) -> float:
    """Small enough for the cases to share a row, unless that leaves a member too short for its labels."""
    structure, places = scene.structure, [scene.at(joint) for joint in scene.joints]
    width, height = (max(own) - min(own) or 1 for own in ([p.real for p in places], [p.imag for p in places]))
    lengths = [abs(b - a) for a, b in map(scene.ends, scene.elements)]
    if structure.is_beam:
        return min(0.7, max((115 if cases == 3 else 185) / width, 30 / median(lengths)))
    room, least = (66, 44) if structure.members else (170, 54)
    return min(0.9, max(min(room / width, 90 / height), least / median(lengths)))


def _draw_released(scene: Scene, released: Collection[Force], tensions: Mapping[End, Number] | None) -> None:
    structure = scene.structure
    cut = [force.end for force in released if force.is_bar(structure)]
    draw_supports(scene)
    for member in scene.members:
        scene.line(scene.ends(member), replace(THIN, width=2.0))
    if tensions is not None:
        mark_bar_forces(scene, tensions, cut=cut)
    for bar in scene.bars:
        if bar.start in cut:
            scene.line(scene.ends(bar), replace(GHOST, width=0.7, dash="3 2"))
        elif tensions is None:
            scene.line(scene.ends(bar), replace(THIN, width=1.2))
    for end in dict.fromkeys(force.end for force in released if force.kind in ("V", "N")):
        if end in structure.member and structure.member[end] in scene.members and not structure.is_beam:
            near, far = _faces(scene, end)
            scene.line((near, far), _GAP, obstacle=False)
    scene.draw_releases()


def _faces(scene: Scene, end: End) -> tuple[complex, complex]:
    """Of a cut in a member, drawn a little way from its joint."""
    place, axis = scene.at(end.near), scene.axis(end)
    return place + axis * 7, place + axis * (7 + 2 * _HALF_CUT)


def _finish(scene: Scene, marks: Sequence[Mark], pen: Pen) -> Drawing:
    cut = {mark.force.end for mark in marks if mark.force.kind in ("V", "N")}
    for mark in sorted(marks, key=lambda mark: mark.force.is_couple):
        force, text = mark.force, mark.text(scene)
        if force.joint not in scene.joints:
            continue
        place = scene.at(force.joint)
        if force.kind == "Rm":
            joint_turn(scene, force.joint, place, scene.problem.sense > 0, text, pen, 15)
        elif not force.far:
            arrow = support_arrow if mark.sign > 0 else joint_arrow
            arrow(scene, force.joint, place, mark.sign * (1 if force.kind == "Rx" else 1j), text, pen)
        elif force.is_bar(scene.structure):
            _pull_together(scene, mark, pen)
        elif force.kind == "M" and scene.structure.released(force.end) and force.end not in cut:
            _at_hinge(scene, mark, pen)
        else:
            _on_faces(scene, mark, pen)
    scene.name_joints(rank=2)
    return scene.finish()


def _pull_together(scene: Scene, mark: Mark, pen: Pen) -> None:
    a, b = scene.at(mark.force.joint), scene.at(mark.force.far)
    way, reach = unit(b - a), min(30, 0.36 * abs(b - a))
    for place, sign in ((a, 1), (b, -1)):
        tip = place + way * sign * reach
        scene.arrow(place + way * sign * 3, tip, pen)
        if sign > 0:
            scene.label(mark.text(scene), [tip, tip - way * 8], way * 1j, pen)


def _at_hinge(scene: Scene, mark: Mark, pen: Pen) -> None:
    axis, clockwise = scene.axis(mark.force.end), scene.problem.sense > 0
    place = scene.at(mark.force.joint) + axis * 2
    scene.turn(place + axis * 3, axis, clockwise, pen, 12, 130)
    if mark.paired:
        scene.turn(place - axis * 3, -axis, not clockwise, pen, 12, 130)
    upper = axis * 1j if (axis * 1j).imag >= 0 else axis * -1j
    scene.label(mark.text(scene), place + upper * 12, upper, pen, rank=0)


def _on_faces(scene: Scene, mark: Mark, pen: Pen) -> None:
    """On the member's face and, opposite to it, on the joint's."""
    axis, text = scene.axis(mark.force.end), mark.text(scene)
    for face, sign in zip(_faces(scene, mark.force.end), (-1, 1)):
        outwards = -axis * sign
        if mark.force.kind == "N":
            tip = face + outwards * 15
            scene.arrow(face + outwards * 5, tip, pen, 5)
            side = axis * 1j
        elif mark.force.kind == "V":
            side = axis * 1j * sign
            tip = face + outwards * 3 + side * 18
            scene.arrow(face + outwards * 3 - side * 6, tip, pen, 5)
        else:
            scene.turn(face, -outwards, sign * scene.problem.sense > 0, pen, 10, 150)
            tip, side = face - outwards * 7 - axis * 8j, -outwards - axis * 1j
        if sign > 0:
            scene.label(text, tip, side, pen, rank=0)
