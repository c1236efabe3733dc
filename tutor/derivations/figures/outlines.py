"""Several sections in a row, with their dimensions."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.figures.drawing import Drawing, in_rows
from tutor.methods.plastic.figures.section import SectionView
from tutor.model.problem import Problem
from tutor.notation.numerals import Style


def draw_outlines(problems: Sequence[Problem], style: Style) -> list[Drawing]:
    views = [SectionView(p.section, p.sample, style, 62 + 62j) for p in problems if p.section]
    for view in views:
        view.draw()
        view.dimensions()
    return in_rows((view.finish() for view in views), 12)
