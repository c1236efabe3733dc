"""Composing a document from a piece of working, at a level of detail."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import count

from tutor.notation.numerals import Style
from tutor.notation.terms import Value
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
    waiting: list[tuple[blocks.Block, Style]] = []
    for step, styled in working.styled():
        if detail == "answers" and step.title and not step.is_answer:
            waiting += [(own, style) for block, style in styled if (own := _definitions(block))]
            continue
        style = step.scope.style
        kept = [pair for pair in (*waiting, *styled) if detail == "full" or getattr(pair[0], "essential", True)]
        if detail == "answers":
            known = style.defining(kept[-1][1].names + getattr(kept[-1][0], "defines", ())) if kept else style
            kept += [(block, known) for block in step.summary]
        content = [part for pair in kept for part in parts_of(*pair, detail, templates, figure_numbers)]
        waiting = []
        if content:
            number = next(step_numbers) if step.title and detail != "answers" else None
            sections.append(Section(number, spans_of(step.title, style, templates) if step.title else [], content))
    return Document(
        spans_of(working.title, Style(), templates), spans_of(working.subtitle, Style(), templates), sections
    )


def _definitions(block: blocks.Block) -> blocks.Block | None:
    """What the answers need of a block that is left out."""
    defines = block.defines if isinstance(block, blocks.Paragraph | blocks.Equations) else ()
    lines = tuple(blocks.Equation((own.name, Value(own.value)), defines=own) for own in defines)
    return blocks.Equations(lines) if lines else None


def parts_of(
    block: blocks.Block, style: Style, detail: str, templates: Templates, figures: Iterator[int]
) -> list[document.Block]:
    words = partial(spans_of, style=style, templates=templates)
    match block:
        case blocks.Paragraph():
            return [document.Paragraph(text)] if (text := words(block.text)) else []
        case blocks.Equations():
            return [document.Equations(set_equations(block.lines, style, detail, words))]
        case blocks.System():
            return list(set_system(block, style, (words(Text("common.row")), words(Text("common.right_side")))))
        case blocks.Table():
            head, groups, *rows = ([words(cell) for cell in row] for row in (block.head, block.groups, *block.rows))
            return list(split_table(head, rows, groups, block.rules))
    number = next(figures)
    caption = words(Text("common.caption", number=number, caption=block.caption))
    return [document.Figure(number, caption, partial(block.draw, style))]
