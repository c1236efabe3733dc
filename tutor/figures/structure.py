"""The figure of the problem: joints, supports, loads, rigidities and dimensions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

from tutor.algebra.number import Number
from tutor.figures.angles import mark_slopes
from tutor.figures.dimensions import dimension_joints, dimension_loads
from tutor.figures.drawing import Drawing
from tutor.figures.loads import draw_loads, loaded_side
from tutor.figures.scene import Scene, scenes
from tutor.figures.supports import draw_outline, draw_support_movements
from tutor.mechanics.plane import distance_to_segment, dot, unit
from tutor.model.problem import Problem
from tutor.model.structure import Element, Member, Structure
from tutor.notation.inline import Run
from tutor.notation.numerals import Style
from tutor.notation.terms import Name, Value

_LABEL_REACH = 16.0


def draw_structure(problem: Problem, style: Style, zoom: float = 1.0) -> list[Drawing]:
    return [_draw(scene) for scene in scenes(problem, style, zoom)]


def draw_loaded(scene: Scene, name: Name, properties: Mapping[Member, Number]) -> None:
    """With one property of the members, such as EI, marked on each if they differ in it."""
    draw_outline(scene)
    mark_slopes(scene)
    draw_loads(scene)
    draw_support_movements(scene)
    scene.name_joints()
    if not scene.structure.is_beam:
        dimension_loads(scene)
    for member in scene.members if len(set(properties.values())) > 1 else ():
        side = -loaded_side(scene, member, *scene.ends(member))
        scene.label(property_label(scene, name, properties[member]), beside(scene, member), side, rank=3, size=9)


def _draw(scene: Scene) -> Drawing:
    draw_loaded(scene, Name("EI"), {member: member.EI for member in scene.structure.members})
    usual = usual_axial_rigidity(scene.structure)
    for bar in scene.bars:
        if usual is None or usual != bar.EA:
            scene.label(
                property_label(scene, Name("EA"), bar.EA), beside(scene, bar), outwards(scene, bar), rank=3, size=8
            )
    dimension_joints(scene)
    return scene.finish()


def usual_axial_rigidity(structure: Structure) -> Number | None:
    """The EA that at least half of the bars have, if only one does. They are then left unmarked."""
    counts = Counter(bar.EA for bar in structure.bars)
    usual = [rigidity for rigidity, count in counts.items() if 2 * count >= len(structure.bars)]
    return usual[0] if len(usual) == 1 else None


def property_label(scene: Scene, name: Name, value: Number) -> list[Run]:
    """One in symbols, such as 2EI, needs no name."""
    return scene.amount(value) if value.symbols else scene.text(name, " = ", Value(value))


def beside(scene: Scene, element: Element) -> list[complex]:
    """Places along it for a label, the best first."""
    a, b = scene.ends(element)
    return [a + (b - a) * t for t in (0.5, 0.35, 0.65, 0.2, 0.8)]


def outwards(scene: Scene, element: Element) -> complex:
    """The normal on whose side there is more room for a label, or else the one that points out of the structure."""
    a, b = scene.ends(element)
    middle = sum(map(scene.at, scene.joints)) / len(scene.joints)
    normal = unit(b - a) * 1j
    normal = normal if dot(normal, (a + b) / 2 - middle + 0.01j - 0.001) > 0 else -normal
    others = [scene.ends(other) for other in scene.elements if other is not element]

    def room(side: complex) -> float:
        place = (a + b) / 2 + side * _LABEL_REACH
        return min([_LABEL_REACH, *(distance_to_segment(place, *ends) for ends in others)])

    return normal if room(normal) > room(-normal) - 1 else -normal
