"""Free bodies of a beam under the unit load: its parts between hinges, and the beam cut at the section."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from tutor.algebra.number import Number
from tutor.figures.drawing import FORCE, GHOST, HOLLOW, LOAD, MEMBER, SHAPE, Drawing, Pen, in_rows
from tutor.figures.scene import Scene
from tutor.methods.influence.figures.structure import NARROW, WIDTH, across, deck_scene, dimension_position
from tutor.methods.influence.mechanics.beam import Station
from tutor.model.influence import Effect
from tutor.model.problem import Problem
from tutor.notation import names
from tutor.notation.inline import Run
from tutor.notation.numerals import Style
from tutor.notation.terms import Name

_LEFT_OUT = replace(GHOST, width=0.5, dash="3 2")
_ARROW = 22
_APART = 34


class Action(NamedTuple):
    """An upward force, or a clockwise couple, of `sign` times the named size."""

    name: Name
    station: Station
    is_couple: bool
    sign: int = 1


class Part(NamedTuple):
    first: Station
    last: Station
    actions: tuple[Action, ...]


class Cut(NamedTuple):
    side: int
    """That of the section on which the free body lies, and `loaded` that on which the unit load does."""
    loaded: int
    load: Number
    """Where to draw it."""
    reactions: tuple[Action, ...]


def _draw_action(scene: Scene, action: Action, place: complex, outward: int) -> None:
    text = scene.text(action.name)
    if action.is_couple:
        scene.turn(place, outward, action.sign > 0, FORCE, 11, 170)
        scene.label(text, place + 11 * outward, outward, FORCE)
    else:
        way = 1j * action.sign
        scene.arrow(place - way * _ARROW, place - way * 1.5, FORCE)
        scene.label(text, place - way * (_ARROW - 5), outward, FORCE)


def _draw_unit_load(scene: Scene, x: Name, place: complex, pen: Pen) -> None:
    assert scene.problem.influence
    scene.arrow(place + _ARROW * 1j, place + 1.5j, pen)
    scene.label([Run("1")], place + (_ARROW - 5) * 1j, 1, pen)
    dimension_position(scene, x, place.real, _ARROW + 7)


def draw_parts(problem: Problem, x: Name, parts: Sequence[Part], style: Style) -> list[Drawing]:
    """Pulled apart, with the unit load on the first."""
    scene = deck_scene(problem, style, NARROW if len(parts) < 2 else WIDTH - 2 * _APART)
    for index, (first, last, actions) in enumerate(parts):
        shift = index * _APART + 0j
        left, right = (across(scene, end.x) + shift for end in (first, last))
        scene.line((left, right), MEMBER)
        places = {action.station.name: across(scene, action.station.x) + shift for action in actions}
        for number, action in enumerate(actions):
            place = places[action.station.name]
            # A reaction and the force in a hinge may act at one point.
            crowded = any(
                (a.station, a.is_couple, a.sign) == (action.station, action.is_couple, action.sign)
                for a in actions[:number]
            )
            outward = 1 if place == right else -1
            _draw_action(scene, action, place + 7 * crowded, 1 if crowded else outward)
        for joint, place in (places | {first.name: left, last.name: right}).items():
            if joint == last.name and last.releases:
                scene.circle(place, 2, HOLLOW)
            else:
                scene.name_point(joint, place + 1j, 0.6 + 1j, rank=2)
        if not index:
            _draw_unit_load(scene, x, left + (right - left) * 0.6, LOAD)
    return [scene.finish()]


def draw_cuts(
    problem: Problem, x: Name, effect: Effect, label: str, cuts: Sequence[Cut], style: Style
) -> list[Drawing]:
    """The part that is not used is shown faintly. The shear and the moment act in their positive senses."""
    assert problem.influence and effect.at is not None
    panels, deck = [], problem.influence.deck
    for side, loaded, load, reactions in cuts:
        scene = deck_scene(problem, style, NARROW - 15)
        section = across(scene, effect.at) + 0j
        ends = {way: scene.at(joint).real + 0j for way, joint in ((-1, deck[0]), (1, deck[-1]))}
        scene.line((section, ends[side]), MEMBER)
        scene.line((section, ends[-side]), _LEFT_OUT, obstacle=False)
        for action in reactions:
            place = across(scene, action.station.x) + 0j
            _draw_action(scene, action, place + 4 * side * (place == section), side)
        face = section - side * 3
        scene.arrow(face - side * 9j, face + side * 9j, SHAPE, 5)
        scene.turn(section, -side, side > 0, replace(SHAPE, width=1.1), 12, 130)
        place = across(scene, load) + 0j
        _draw_unit_load(
            scene,
            x,
            section + loaded * max(abs(place - section), 20 * (loaded != side)),
            LOAD if loaded == side else GHOST,
        )
        scene.label(scene.text(names.shear(label)), face - 10j, -1j, SHAPE, rank=0)
        scene.label(scene.text(names.moment(label)), section - side * 13, -side - 0.7j, SHAPE, rank=0)
        for joint in dict.fromkeys((deck[0], *(action.station.name for action in reactions), deck[-1])):
            if joint != label:
                scene.name_point(joint, scene.at(joint).real + 1j, 1j, rank=2)
        scene.name_point(label, section + side * 5 + 1j, 1j, SHAPE, rank=2)
        panels.append(scene.finish())
    return in_rows(panels, 24)
