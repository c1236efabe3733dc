"""A section with its two neutral axes, beside its stresses at first yield and when fully plastic."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.figures.drawing import AXIS, FORCE, GUIDE, LOAD, SHAPE, THIN, Drawing, Pen
from tutor.mechanics.section.outline import Outline
from tutor.methods.plastic.figures.section import SectionView
from tutor.model.section import Section
from tutor.notation.inline import Run
from tutor.notation.numerals import Style
from tutor.notation.terms import Name, Term, Value

COMPRESSED = Pen(LOAD.colour, 0.7, fill="#f6dcd9")
IN_TENSION = Pen(SHAPE.colour, 0.7, fill="#d9e4f5")
_ELASTIC_AXIS = Pen("#333333", 0.6, "7 2 1 2")
_PLASTIC_AXIS = Pen(FORCE.colour, 0.8, "4 2.5")
_STRESS = 28.0
"""How wide the yield stress is drawn."""
_YIELD = Name("f", "y")


class Axes(NamedTuple):
    elastic: Number
    plastic: Number


def stress_block(view: SectionView, x: float, axis: complex, core: float, title: list[Run]) -> None:
    """The stresses when yield has come within `core` of the neutral axis. Compression is drawn to the left."""
    for edge, side, pen in ((0j, -1, COMPRESSED), (-1j * view.height, 1, IN_TENSION)):
        reach = abs(edge - axis)
        stress = side * _STRESS * (min(1, reach / core) if core else 1)
        knee = axis + (edge - axis) * min(1, core / reach)
        view.line((x + p for p in (axis, knee + stress, edge + stress, edge)), pen, closed=True)
        share = abs(stress) / _STRESS
        is_less = share < 1 - 1e-6
        label = view.text(*(["< "] if is_less else []), _YIELD)
        view.label(label, x + edge + stress / 2, -1j * side, pen, rank=0)
    view.line((x + 0j, x - 1j * view.height), replace(AXIS, width=0.9))
    view.label(title, x - 1j * (view.height + 18), -1j, THIN, rank=0)


def draw_stress_blocks(section: Section, sample: Sample, axes: Axes, style: Style) -> list[Drawing]:
    view = SectionView(section, sample, style, 110 + 95j)
    view.draw((axes.plastic, replace(COMPRESSED, colour="none"), replace(IN_TENSION, colour="none")))
    elastic, plastic = view.level(axes.elastic), view.level(axes.plastic)
    first = view.width + 102
    second = first + 128
    reach = max(abs(elastic), view.height - abs(elastic))
    stress_block(view, first, elastic, reach, view.text("First yield, ", Name("M", "y")))
    stress_block(view, second, plastic, 0, view.text("Fully plastic, ", Name("M", "p")))
    if axes.elastic != axes.plastic:
        view.line((elastic - 5, elastic + first + 12), _ELASTIC_AXIS)
    view.line((plastic - 5, plastic + second + _STRESS + 6), _PLASTIC_AXIS)
    for x, level, name, value in ((first - 44, elastic, "c", axes.elastic), (second - 40, plastic, "p", axes.plastic)):
        view.dimension((x + 0j, x + level), [_depth_label(view, Name("y", name), value)], -1)
    _forces(view, second, axes.plastic)
    view.dimensions(corners=False)
    return [view.finish()]


def draw_spread_of_yield(section: Section, sample: Sample, style: Style) -> list[Drawing]:
    """A section that is symmetric about its mid-depth, at first yield, partly yielded and fully plastic."""
    view = SectionView(section, sample, style, 60 + 100j)
    view.draw()
    axis, half = -0.5j * view.height, view.height / 2
    stages = ((half, "First yield"), (half / 2, "Partly yielded"), (0.0, "Fully plastic"))
    for index, (core, title) in enumerate(stages):
        stress_block(view, view.width + 60 + 105 * index, axis, core, view.text(title))
    beside = view.width + 165 + _STRESS + 8
    view.dimension((beside + axis, beside + axis / 2), [view.text(Name("c"))], 1)
    view.line((beside - _STRESS - 8 + axis / 2, beside + axis / 2), GUIDE)
    view.line((axis - 5, axis + view.width + 305), _ELASTIC_AXIS)
    view.dimensions()
    return [view.finish()]


def _depth_label(view: SectionView, name: Term, value: Number) -> list[Run]:
    return view.text(name) if value.symbols else view.text(name, " = ", Value(value.in_decimals()))


def _forces(view: SectionView, x: float, axis: Number) -> None:
    """The compression and the tension, each at the centroid of its half."""
    outline = Outline(view.section, view.sample)
    upper = outline.above(view.sample(axis))
    for half, letter, pen in ((upper, "C", LOAD), (outline.whole.less(upper), "T", SHAPE)):
        y = 1j * view.at(1j * half.first / half.area).imag
        near, far = x + _STRESS + 10 + y, x + _STRESS + 30 + y
        view.arrow(*((far, near) if letter == "C" else (near, far)), replace(pen, width=1.1))
        view.label([Run(letter, italic=True)], far, 1, pen)
