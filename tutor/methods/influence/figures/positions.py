"""The moving loads in their worst positions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from tutor.algebra.number import Number
from tutor.figures.drawing import GHOST, GUIDE, LOAD, SHAPE, Drawing, Pen, in_rows
from tutor.figures.scene import Scene
from tutor.methods.influence.figures.lines import PALE, Axes, points_of, whole
from tutor.methods.influence.figures.structure import (
    NARROW,
    WIDTH,
    across,
    deck_scene,
    draw_deck,
    draw_strip,
    level,
)
from tutor.methods.influence.mechanics.line import Line, Ordinate
from tutor.methods.influence.mechanics.placing import Loading
from tutor.methods.influence.mechanics.resultant import Placing
from tutor.model import units
from tutor.model.influence import Effect
from tutor.model.problem import Problem
from tutor.notation.inline import Run
from tutor.notation.numerals import Style
from tutor.notation.terms import Name

_COVERED = Pen("none", fill="#f3c9c4")
_OFF_DECK = 30
"""How far beyond the deck, in points, a load is still drawn."""
_RESULTANT = 230
"""A little wider than the others, since the offset of the resultant is small."""
_MOST_LABELLED = 8
_CLOSEST = 13
"""How near to each other wheels may be drawn, in points, in a narrow figure."""


class Position(NamedTuple):
    effect: Effect
    label: str
    line: Line | None
    """To be drawn beneath."""
    loading: Loading


def draw_positions(problem: Problem, positions: Sequence[Position], style: Style) -> list[Drawing]:
    """Side by side, unless that would crowd the wheels."""
    room = NARROW if _fits(problem, style, NARROW, _CLOSEST) else WIDTH
    return in_rows((_draw_position(deck_scene(problem, style, room, flat=True), own) for own in positions), 20)


def _fits(problem: Problem, style: Style, room: float, closest: float) -> bool:
    assert problem.influence and problem.influence.moving
    scene = deck_scene(problem, style, room, flat=True)
    return all(across(scene, gap) >= closest for gap in problem.influence.moving.gaps)


def _draw_position(scene: Scene, position: Position) -> Drawing:
    effect, label, line, loading = position
    assert scene.problem.influence and scene.problem.influence.moving
    joints, length = scene.problem.influence.deck, scene.problem.influence.moving.length
    left, right = (scene.at(joints[end]).real for end in (0, -1))
    deck = draw_deck(scene, effect, label)
    for cover in loading.covers:
        spans = [(across(scene, start), across(scene, stop)) for start, stop in cover.strips]
        if cover.start is not None and length:
            ends = across(scene, cover.start), across(scene, cover.start + length)
            spans = [(max(ends[0], left - _OFF_DECK), min(ends[1], right + _OFF_DECK))]
        tops = [draw_strip(scene, a + deck + 1.5j, b + deck + 1.5j) for a, b in spans]
        anchors = [top + shift for shift in (0, -25, 25, -55, 55) for top in tops]
        scene.label(scene.amount(cover.intensity, units.INTENSITY), anchors, 1j, LOAD, rank=2, size=8.5)
    for wheel in loading.wheels:
        place = across(scene, wheel.x) + deck + (2 * wheel.ordinate.side if wheel.ordinate else 0)
        if left - _OFF_DECK <= place.real <= right + _OFF_DECK:
            _draw_wheel(scene, place, wheel.number, LOAD if wheel.ordinate else GHOST, 26 if loading.covers else 19)
    if line:
        axes = Axes(scene, points := whole(scene, line), 30)
        axes.fill(points, PALE)
        parts = [part for cover in loading.covers for part in cover.parts]
        for part in parts:
            axes.fill(points_of(scene, part), _COVERED)
        axes.trace(points, SHAPE)
        marked = [wheel.ordinate for wheel in loading.wheels if wheel.ordinate]
        if len(loading.wheels) > _MOST_LABELLED:  # The table of trials has the rest.
            marked = sorted(marked, key=lambda ordinate: abs(scene.sample(ordinate.value)))[-1:]
        marked += [Ordinate(x, 0, part.at(x)) for part in parts for x in (part.start, part.stop)]
        distinct = {(scene.sample(o.x), round(scene.sample(o.value), 9)): o for o in reversed(marked)}
        axes.mark(distinct.values(), LOAD, len(marked) > _MOST_LABELLED)
    return scene.finish()


def _draw_wheel(scene: Scene, place: complex, number: int, pen: Pen, height: float) -> None:
    """With its load, or in a long train its number."""
    assert scene.problem.influence and scene.problem.influence.moving
    loads = scene.problem.influence.moving.wheels
    scene.arrow(place + height * 1j, place + 1.5j, pen)
    if len(loads) > _MOST_LABELLED:
        scene.label([Run(str(number))], place + height * 1j, 1j, pen, optional=True, size=7)
    else:
        scene.label(scene.amount(loads[number - 1]), place + height * 1j, 1j, pen, size=8.5)


def draw_resultant(
    problem: Problem, placing: Placing, letters: tuple[Name, Name, Name], w: Number | None, style: Style
) -> list[Drawing]:
    """With midspan. The letters are those of the resultant, its offset and the place of the wheel."""
    assert problem.influence and problem.influence.moving
    scene = deck_scene(problem, style, _RESULTANT if _fits(problem, style, _RESULTANT, 2 * _CLOSEST) else WIDTH)
    moving, (weight, e, z) = problem.influence.moving, letters
    draw_deck(scene, Effect("reaction"), "")
    left, right = (scene.at(problem.influence.deck[end]) for end in (0, -1))
    wheel, middle, deck = left + across(scene, placing.place), (left + right) / 2, level(scene) * 1j
    resultant = wheel + across(scene, placing.lead)
    if w:
        draw_strip(scene, left + 1.5j, right + 1.5j)
        scene.label(scene.amount(w, units.INTENSITY), [left + 22 + 14j, right - 22 + 14j], 1j, LOAD, rank=2, size=8.5)
    for index, offset in enumerate(moving.offsets):
        place = wheel + across(scene, offset - moving.offsets[placing.under])
        if left.real - _OFF_DECK <= place.real <= right.real + _OFF_DECK:
            _draw_wheel(scene, place, index + 1, LOAD if index in placing.on else GHOST, 24)
    scene.arrow(resultant + 46j, resultant + 1.5j, replace(SHAPE, width=1.1, dash="4 2"))
    scene.label(scene.text(weight), resultant + 44j, 1 if resultant.real >= wheel.real else -1, SHAPE, rank=0)
    scene.line((middle + 10j, middle - 44j), replace(GUIDE, dash="6 2 1 2"))
    for place in (wheel, resultant):
        scene.line((place - 3j, place - 16j), GUIDE)
    first, second = sorted((wheel.real, resultant.real))
    if placing.lead:
        scene.dimension([first + deck - 14j, second + deck - 14j], [], -1j)
        scene.label(scene.text(e), second + deck + 3 - 14j, 1, rank=0, size=9)
    scene.line((wheel - 16j, wheel - 28j), GUIDE)
    scene.dimension([left - 28j, wheel - 28j], [scene.text(z)], 1j)
    half = scene.amount(
        (problem.structure.joints[problem.influence.deck[-1]] - problem.structure.joints[problem.influence.deck[0]]).x
        / 2,
        units.LENGTH,
    )
    scene.dimension([place - 42j for place in (left, middle, right)], [half, half], 1j)
    return [scene.finish()]
