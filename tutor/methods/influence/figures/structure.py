"""The figures that pose an influence-line problem: the structure, the moving loads, and free bodies."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from tutor.algebra.number import Number
from tutor.figures.dimensions import dimension_joints
from tutor.figures.drawing import (
    DIMENSION,
    FORCE,
    HOLLOW,
    LOAD,
    SHAPE,
    SPREAD,
    Drawing,
    Label,
    Pen,
    in_rows,
)
from tutor.figures.loads import ARROW, draw_loads, joint_turn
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

_WIDTH = 380.0
_HEIGHT = 150.0
_BLOCK = 13.0


def deck_scene(problem: Problem, style: Style) -> Scene:
    """The whole structure at the one scale that all these figures share."""
    structure = problem.structure
    scene = Scene(problem, style, structure.members, bars=structure.bars)
    points = [point(place, scene.sample) for place in structure.joints.values()]
    width, height = (max(values) - min(values) for values in ([p.real for p in points], [p.imag for p in points]))
    scene.scale = min(_WIDTH / width, _HEIGHT / height if height else _WIDTH / width)
    return scene


def across(scene: Scene, x: Number) -> float:
    return scene.sample(x) * scene.scale


def level(scene: Scene) -> float:
    """The height of a beam on the page."""
    return scene.at(scene.joints[0]).imag


def draw_subject(scene: Scene, effect: Effect, label: str, supports: bool = True) -> None:
    """The structure, with the section or the bar picked out."""
    if supports:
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
    effect, scene = problem.influence.effect, deck_scene(problem, style)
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
    moving = problem.influence.moving
    return [*(_moving_loads(problem, style, moving) if moving else ()), scene.finish()]


def _moving_loads(problem: Problem, style: Style, moving: Moving) -> list[Drawing]:
    panels = []
    for first in range(0, max(len(moving.wheels) - 1, 1), 8) if moving.wheels else ():
        scene, gaps = Scene(problem, style, ()), moving.gaps[first : first + 8]
        longest, places = max(map(scene.sample, moving.gaps), default=1), [0j]
        for gap in gaps:
            places.append(places[-1] + max(44, (80 if len(gaps) < 5 else 52) * scene.sample(gap) / longest))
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
        scene.label(scene.amount(moving.udl, units.INTENSITY), draw_strip(scene, 0j, 77 + 0j), 1j, LOAD, size=9)
        if moving.length:
            _dimensions(scene, [-7j, 77 - 7j], [moving.length])
        panels.append(scene.finish())
    return in_rows(panels, 30)


def draw_unit_load(
    problem: Problem, x: Name, reactions: Sequence[tuple[str, Name, bool]], style: Style
) -> list[Drawing]:
    """With the reactions, each by its joint, its name and whether it is a couple, in place of the supports."""
    assert problem.influence
    scene, deck = deck_scene(problem, style), problem.influence.deck
    for joint, name, is_couple in reactions:
        place = scene.at(joint)
        if is_couple:
            joint_turn(scene, joint, place, problem.sense > 0, scene.text(name), FORCE)
        else:
            scene.arrow(place - 27j, place - 2j, FORCE)
            scene.label(scene.text(name), place - 27j, -1j, FORCE)
            scene.taken[joint].append(-1j)
    draw_subject(scene, Effect("reaction"), "", supports=not reactions)
    first, second = scene.at(deck[0]), scene.at(deck[1])
    place = first + (second - first) * 0.62
    top = max(scene.at(joint).imag for joint in scene.joints) + ARROW
    scene.arrow(complex(place.real, place.imag + ARROW), place + 1.5j, LOAD)
    scene.label([Run("1")], complex(place.real, place.imag + ARROW), 1 + 0.3j, LOAD)
    origin = problem.structure.joints[deck[0]].x
    ends = [complex(end.real, top + 12) for end in (first, place)]
    scene.arrow(ends[0], ends[1], DIMENSION, 4)
    for end in ends:
        scene.line((end - 5j, end + 4j), DIMENSION)
    scene.label(scene.text(x - origin if origin else x), sum(ends) / 2, 1j, DIMENSION)
    return [scene.finish()]
