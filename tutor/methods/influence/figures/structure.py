"""The figures that pose an influence-line problem: the structure and the moving loads."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from tutor.algebra.number import Number
from tutor.figures.dimensions import dimension_joints
from tutor.figures.drawing import (
    AXIS,
    HOLLOW,
    LOAD,
    PAGE_WIDTH,
    SHAPE,
    SPREAD,
    Drawing,
    Label,
    Pen,
    in_rows,
)
from tutor.figures.loads import draw_loads
from tutor.figures.scene import Scene
from tutor.figures.structure import property_label
from tutor.figures.supports import draw_supports
from tutor.mechanics.plane import point
from tutor.model import units
from tutor.model.influence import Effect, Moving, section_names
from tutor.model.problem import Problem
from tutor.notation.inline import Run
from tutor.notation.numerals import Style
from tutor.notation.terms import Name

WIDTH, NARROW = 360.0, 190.0
"""In points. A narrow figure can stand beside the working."""
_HEIGHT = 105.0
_NARROWEST = 175.0
_BLOCK = 13.0


def deck_scene(problem: Problem, style: Style, room: float = WIDTH, flat: bool = False) -> Scene:
    """The whole structure, across so many points. It is `flat` if only its deck is to be drawn."""
    structure = problem.structure
    scene = Scene(problem, style, structure.members, bars=structure.bars)
    points = [point(place, scene.sample) for place in structure.joints.values()]
    width, height = (max(values) - min(values) for values in ([p.real for p in points], [p.imag for p in points]))
    scene.scale = min(room / width, _HEIGHT / height) if height and not flat else room / width
    return scene


def across(scene: Scene, x: Number) -> float:
    return scene.sample(x) * scene.scale


def level(scene: Scene) -> float:
    """The height of a beam on the page."""
    return scene.at(scene.joints[0]).imag


def draw_subject(scene: Scene, effect: Effect, label: str) -> None:
    """The structure, with the section or the bar picked out."""
    draw_supports(scene)
    scene.draw_members()
    if effect.bar:
        scene.line((scene.at(effect.bar.near), scene.at(effect.bar.far)), replace(SHAPE, width=2.6))
    scene.draw_releases()
    if effect.of in ("shear", "moment") and effect.at is not None:
        place = complex(across(scene, effect.at) + 3 * effect.side, level(scene))
        scene.line((place - 6j, place + 6j), SHAPE)
        if not effect.joint:
            scene.name_point(label, place - 6j, -1j, SHAPE, rank=0)
    scene.name_joints()


def draw_deck(scene: Scene, effect: Effect, label: str) -> complex:
    """The beam, or for a truss a line that stands for its deck. Returns its height, as a displacement."""
    assert scene.problem.influence
    if not scene.bars:
        for joint in scene.joints:
            scene.taken[joint].append(1j)
        draw_subject(scene, effect, label)
        return level(scene) * 1j
    places = {joint: scene.at(joint).real + 0j for joint in scene.problem.influence.deck}
    scene.line(places.values(), AXIS)
    for joint, place in places.items():
        scene.circle(place, 2, HOLLOW)
        scene.name_point(joint, place - 2j, -1j)
    return 0j


def dimension_position(scene: Scene, x: Name, place: float, height: float) -> None:
    """From the first joint of the deck."""
    assert scene.problem.influence
    first = scene.problem.influence.deck[0]
    origin, ends = scene.structure.joints[first].x, [complex(end, height) for end in (scene.at(first).real, place)]
    scene.dimension(ends, [scene.text(x - origin if origin else x)], 1j)


def draw_strip(scene: Scene, start: complex, stop: complex, pen: Pen = SPREAD) -> complex:
    """A uniform load that stands on a line. Returns the middle of its top."""
    count = max(1, round(abs(stop - start) / 11))
    for index in range(count + 1):
        foot = start + (stop - start) * index / count
        scene.arrow(foot + _BLOCK * 1j, foot, pen, 4)
    scene.line((start + _BLOCK * 1j, stop + _BLOCK * 1j), pen)
    return (start + stop) / 2 + _BLOCK * 1j


def _dimensions(scene: Scene, points: Sequence[complex], lengths: Sequence[Number]) -> None:
    scene.dimension(points, [scene.amount(length, units.LENGTH) for length in lengths], -1j)


def draw_question(problem: Problem, style: Style) -> list[Drawing]:
    """The question alone: the moving loads stand clear of the structure, so that no position is suggested."""
    assert problem.influence
    effect, moving = problem.influence.effect, problem.influence.moving
    loads = _moving_loads(problem, style, moving) if moving else []
    # They stand beside the structure where that leaves it room enough.
    room = PAGE_WIDTH - (115 if problem.structure.bars else 70) - loads[0].size.real if len(loads) == 1 else 0
    scene = deck_scene(problem, style, min(room, WIDTH) if room >= _NARROWEST else WIDTH)
    draw_subject(scene, effect, next(section_names(problem.structure.joints)))
    draw_loads(scene)
    for member in scene.members if len({member.EI for member in scene.members}) > 1 else ():
        text = property_label(scene, Name("EI"), member.EI)
        scene.label(text, sum(scene.ends(member)) / 2, 1j, rank=3, size=9)
    for bar in scene.bars if len({bar.EA for bar in scene.bars}) > 1 else ():
        a, b = scene.ends(bar)
        scene.label(scene.amount(bar.EA), [a + (b - a) * t for t in (0.5, 0.3, 0.7)], (b - a) * 1j, rank=3, size=8)
    if effect.at is not None and not effect.joint:
        start = problem.structure.joints[problem.influence.deck[0]].x
        below = (scene.place_labels()[0].imag - 9) * 1j
        _dimensions(scene, [across(scene, x) + below for x in (start, effect.at)], [effect.at - start])
    dimension_joints(scene)
    return in_rows([*loads, scene.finish()], 30) if room >= _NARROWEST else [*loads, scene.finish()]


def _moving_loads(problem: Problem, style: Style, moving: Moving) -> list[Drawing]:
    panels = []
    for first in range(0, max(len(moving.wheels) - 1, 1), 8) if moving.wheels else ():
        scene, gaps = Scene(problem, style, ()), moving.gaps[first : first + 8]
        longest, places = max(map(scene.sample, moving.gaps), default=1), [0j]
        for gap in gaps:
            places.append(places[-1] + max(36, 48 * scene.sample(gap) / longest))
        for number, (load, place) in enumerate(zip(moving.wheels[first:], places), first + 1):
            scene.circle(place + 6j, 6, replace(HOLLOW, colour=LOAD.colour))
            scene.arrow(place + 34j, place + 12.5j, LOAD)
            scene.label(scene.amount(load, units.FORCE), place + 34j, 1j, LOAD, size=9)
            if len(moving.wheels) > 1:
                scene.shapes.append(Label(place + 6j, (Run(str(number)),), LOAD.colour, 7.5))
        _dimensions(scene, [place - 7j for place in places], gaps)
        panels.append(scene.finish())
    if moving.udl:
        scene = Scene(problem, style, ())
        scene.label(scene.amount(moving.udl, units.INTENSITY), draw_strip(scene, 0j, 55 + 0j), 1j, LOAD, size=9)
        if moving.length:
            _dimensions(scene, [-7j, 55 - 7j], [moving.length])
        panels.append(scene.finish())
    return in_rows(panels, 16)
