"""Composing a document from a piece of working, at a level of detail."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import count

from tutor.notation.numerals import Style
from tutor.render import document
from tutor.render.document import Document, Section
from tutor.render.equations import set_equations
from tutor.render.tables import set_system, split_table
from tutor.render.templates import Templates
from tutor.render.wording import spans_of
from tutor.solution import blocks
from tutor.solution.blocks import Text
from tutor.solution.working import Working

DETAILS = ("full", "brief", "answers")


def compose(working: Working, detail: str, templates: Templates, figures: Iterator[int] | None = None) -> Document:
    """`figures` numbers them, where they carry on from other working."""
    sections = []
    step_numbers, figure_numbers = count(1), figures or count(1)
    for step in working.steps:
        if detail == "answers" and step.title and not step.is_answer:
            continue
        style = step.scope.style
        kept = [block for block in step.blocks if detail == "full" or getattr(block, "essential", True)]
        kept += step.summary if detail == "answers" else []
        content = [
            part for block in kept for part in parts_of(block, style, detail != "full", templates, figure_numbers)
        ]
        if content:
            number = next(step_numbers) if step.title and detail != "answers" else None
            sections.append(Section(number, spans_of(step.title, style, templates) if step.title else [], content))
    return Document(
        spans_of(working.title, Style(), templates), spans_of(working.subtitle, Style(), templates), sections
    )


def parts_of(
    block: blocks.Block, style: Style, brief: bool, templates: Templates, figures: Iterator[int]
) -> list[document.Block]:
    words = partial(spans_of, style=style, templates=templates)
    match block:
        case blocks.Paragraph():
            return [document.Paragraph(text)] if (text := words(block.text)) else []
        case blocks.Equations():
            return [document.Equations(set_equations(block.lines, style, brief, words))]
        case blocks.System():
            return list(set_system(block, style, (words(Text("common.row")), words(Text("common.right_side")))))
        case blocks.Table():
            head, groups, *rows = ([words(cell) for cell in row] for row in (block.head, block.groups, *block.rows))
            return list(split_table(head, rows, groups, block.rules))
    number = next(figures)
    caption = words(Text("common.caption", number=number, caption=block.caption))
    return [document.Figure(number, caption, partial(block.draw, style))]
