"""What a layout template is given: a solution with its words chosen, its digits fixed and its lines broken."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import ClassVar, Literal

from tutor.figures.drawing import Drawing, in_rows
from tutor.notation.boxes import EQUALS, Atom, Row, is_tall, width
from tutor.render.wording import Spans

ROOM = 41.0
"""The width of the page, in ems. Every layout has at least this much."""
DENSE_GAP = 0.8
_LONGEST_WORD = 10


@dataclass(frozen=True)
class Paragraph:
    kind: ClassVar[str] = "paragraph"
    text: Spans


@dataclass(frozen=True)
class Line:
    """`left` is set flush right against `right`, so that the equals signs line up."""

    left: Row
    right: Row
    tag: int | None = None
    note: Spans | None = None
    continued: bool = False
    """Whether it carries on the equation of the line above."""


@dataclass(frozen=True)
class Equations:
    kind: ClassVar[str] = "equations"
    lines: list[Line]

    @property
    def abreast(self) -> int:
        """How many may stand side by side. Only a run of short lines that each find something does."""
        if any(line.tag or line.note or line.continued or not line.left for line in self.lines):
            return 1
        if not 1 < len({line.left for line in self.lines}) == len(self.lines):
            return 1
        fitting = min(int(ROOM / (max(width(line.left + line.right) for line in self.lines) + 3)), 4)
        return 2 if fitting == 3 and len(self.lines) % 3 else max(fitting, 1)  # Values mostly come in pairs.


def column_gap(rows: list[list[Spans]]) -> float:
    """Expressions side by side need more room than figures, or two would be read as one."""
    is_sum = any(
        isinstance(box, Atom) and box.kind == "operator"
        for row in rows
        for cell in row[1:]  # A heading such as M (x PL) leaves it a table of figures.
        for span in cell
        for box in span.maths
    )
    return 2.4 if is_sum else 1.4


@dataclass(frozen=True)
class Table:
    kind: ClassVar[str] = "table"
    head: list[Spans]
    rows: list[list[Spans]]
    groups: Sequence[tuple[Spans, int]] = ()
    """Headings above `head`, each with the number of columns that it covers."""
    rules: frozenset[int] = frozenset()
    """The rows that have a line above them, counted from 0."""
    is_dense: bool = False
    """Whether it needs smaller type and narrower gaps to fit."""

    @property
    def gap(self) -> float:
        """Between its columns, in ems."""
        return DENSE_GAP if self.is_dense else column_gap(self.rows)

    @cached_property
    def flush_left(self) -> list[bool]:
        """For each column. Figures are read from the right, and the headings of rows and sentences from the left."""

        def is_worded(cell: Spans) -> bool:
            return sum(len(span.text) for span in cell) > _LONGEST_WORD or any(EQUALS in span.maths for span in cell)

        columns = ([row[index] for row in self.rows] for index in range(len(self.head)))
        return [not index or any(map(is_worded, column)) for index, column in enumerate(columns)]

    @property
    def group_starts(self) -> list[int]:
        """The columns, but the first, at which a group begins."""
        return list(accumulate(span for _, span in self.groups))[:-1]

    @property
    def is_tall(self) -> bool:
        """Whether its rows need room for fractions."""
        return any(is_tall(span.maths) for row in (self.head, *self.rows) for cell in row for span in cell)


@dataclass(frozen=True)
class Figure:
    kind: ClassVar[str] = "figure"
    number: int
    caption: Spans
    draw: Callable[[], Sequence[Drawing]]

    @cached_property
    def drawings(self) -> Sequence[Drawing]:
        """Those that fit stand side by side, as one."""
        drawn = self.draw()
        return in_rows(drawn) if len(drawn) > 1 else drawn


Block = Paragraph | Equations | Table | Figure


@dataclass(frozen=True)
class Section:
    number: int | None
    title: Spans
    blocks: list[Block]
    kind: Literal["step", "question", "problem"] = "step"
    """A question is kept on one page. A problem has its steps under it, and any but the first a new page."""


@dataclass(frozen=True)
class Document:
    title: Spans
    subtitle: Spans
    sections: list[Section]
    paper: str = "a4"
    footer: Spans | None = None
    contents: Spans | None = None
    """The heading of a table of the problems, if one is wanted."""
    opens: bool = True
    closes: bool = True
    """Where documents follow one another in a file, only the first opens it and only the last closes it."""

    @property
    def problems(self) -> list[Section]:
        return [section for section in self.sections if section.kind == "problem"]

    @property
    def figures(self) -> list[Figure]:
        return [block for section in self.sections for block in section.blocks if isinstance(block, Figure)]
