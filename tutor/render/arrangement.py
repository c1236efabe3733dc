"""Setting narrow figures beside one another, or beside the working that they belong to."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, inf
from typing import ClassVar

from tutor.figures.drawing import PAGE_WIDTH
from tutor.notation.boxes import is_tall, width
from tutor.render import document
from tutor.render.document import Equations, Figure, Paragraph, Section, Table
from tutor.render.equations import spans_width

_EM = 10.5
"""In points, as are all sizes here."""
_GAP = 14
_MOST_ROWS = 12
_NARROWEST_FIGURE, _NARROWEST_TEXT = 150, 170
"""A caption, or a paragraph, needs this much room."""


@dataclass(frozen=True)
class Heading:
    kind: ClassVar[str] = "heading"
    section: Section


Block = document.Block | Heading


@dataclass(frozen=True)
class Band:
    """A strip across the page: blocks one under another, and any figure or table that stands to their right."""

    blocks: Sequence[Block]
    aside: Figure | Table | None = None

    @property
    def aside_width(self) -> float:
        """Two of a kind share what room is left over."""
        assert self.aside
        own, first = _width(self.aside), self.blocks[0]
        return own + (PAGE_WIDTH - _GAP - own - _width(first)) / 2 if type(first) is type(self.aside) else own


def bands(sections: Sequence[Section]) -> list[Band]:
    """The next step may begin beside a figure, as in a textbook. The next question may not."""
    found: list[Band] = []
    rest: list[Block] = [block for section in sections for block in (Heading(section), *section.blocks)]
    while rest:
        block = rest.pop(0)
        room = PAGE_WIDTH - _GAP - _width(block) if _is_small(block) else 0
        other = rest[0] if rest and type(rest[0]) is type(block) else None
        if isinstance(other, Figure | Table) and _is_small(other) and _width(other) <= room:
            found.append(Band([block], other))
            del rest[0]
        elif not isinstance(block, Figure) or room < _NARROWEST_FIGURE:
            found.append(Band([block]))
        else:
            found.append(_with_working(block, found, rest, room))
    return found


def _is_small(block: Block) -> bool:
    """A band is never cut, and a long table may have to be."""
    return isinstance(block, Figure) or (isinstance(block, Table) and len(block.rows) <= _MOST_ROWS)


def _with_working(figure: Figure, before: list[Band], after: list[Block], room: float) -> Band:
    """Takes the blocks on each side of a figure that fit beside it, until they are about as tall."""
    tall = _height(figure, _width(figure))
    beside: list[Block] = []

    def fits(block: Block) -> bool:
        used = sum(_height(own, room) for own in (*beside, block))
        return not isinstance(block, Figure) and _width(block) <= room and used < 1.35 * tall + 20

    while before and not before[-1].aside and fits(before[-1].blocks[0]):
        beside.insert(0, before.pop().blocks[0])
        if isinstance(beside[0], Heading):
            break
    taken = 0
    # Beside the next step alone, a figure would seem to belong to that.
    while after and fits(after[0]) and (beside or not isinstance(after[0], Heading)):
        beside.append(after.pop(0))
        taken += 1
    while taken and after and leads_into(beside[-1], after[0]):
        after.insert(0, beside.pop())
        taken -= 1
    return Band(beside, figure) if beside else Band([figure])


def leads_into(block: Block, following: Block) -> bool:
    """Whether the two must not be parted."""
    return isinstance(block, Heading) or (isinstance(block, Paragraph) and isinstance(following, Equations | Table))


def _width(block: Block) -> float:
    if isinstance(block, Heading):
        return _NARROWEST_TEXT if block.section.kind == "step" else inf
    if isinstance(block, Figure):
        return max([_NARROWEST_FIGURE, *(drawing.printed_size.real for drawing in block.drawings)])
    if isinstance(block, Paragraph):
        return max([_NARROWEST_TEXT, *(_EM * width(span.maths) for span in block.text)])
    if isinstance(block, Table):
        columns = (max(map(spans_width, column)) + block.gap for column in zip(block.head, *block.rows))
        return _EM * (1 + sum(columns))
    lines = block.lines
    notes = max((spans_width(line.note) + 1.5 for line in lines if line.note), default=0)
    sides = max(width(line.left) for line in lines) + max(width(line.right) for line in lines)
    return _EM * (1 + sides + notes + 3 * any(line.tag for line in lines))


def _height(block: Block, room: float) -> float:
    if isinstance(block, Heading):
        return 28 if block.section.title else 0
    if isinstance(block, Figure):
        drawn = sum(drawing.printed_size.imag + 8 for drawing in block.drawings)
        return drawn + _height(Paragraph(block.caption), room / 0.9)
    if isinstance(block, Paragraph):
        return 14 * ceil(0.95 * _EM * spans_width(block.text) / room) + 4
    if isinstance(block, Table):
        return (len(block.rows) + 1 + bool(block.groups)) * (31 if block.is_tall else 17) + 10
    return sum(31 if is_tall(line.left + line.right) else 17 for line in block.lines) + 4
