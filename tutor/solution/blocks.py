"""What a step is made of. Blocks hold terms and the keys of wording, never prose or markup."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from tutor.figures.drawing import Drawing
from tutor.notation.numerals import Definition, Style
from tutor.notation.terms import Term


class Text:
    """A passage of wording: `key` is `file.block` under templates/wording, and `fields` fill it in."""

    def __init__(self, key: str, /, **fields: object) -> None:
        self.key, self.fields = key, fields


@dataclass(frozen=True)
class Paragraph:
    text: Text | str
    """A plain string is the user's own, and is printed as it is."""
    essential: bool = True
    """Whether a brief solution keeps it."""
    defines: tuple[Definition, ...] = ()


@dataclass(frozen=True)
class Equation:
    sides: tuple[Term, ...]
    tag: int | None = None
    note: Text | None = None
    collected: bool = False
    """It is the line before with like terms gathered, so that line needs enough digits to give it."""
    general: bool = False
    """A rule for any member, whose letters have no values."""
    follows: bool = False
    """It follows from the line before, and stands beside it after an arrow where there is room."""
    defines: Definition | None = None
    """From the next line on, values are written with this name where that is shorter."""


@dataclass(frozen=True)
class Equations:
    lines: tuple[Equation, ...]
    essential: bool = True

    @property
    def defines(self) -> tuple[Definition, ...]:
        return tuple(line.defines for line in self.lines if line.defines)


@dataclass(frozen=True)
class System:
    """matrix x unknowns = right, with `factor` standing before the matrix or within the unknowns."""

    matrix: tuple[tuple[Term, ...], ...]
    unknowns: tuple[Term, ...]
    right: tuple[Term, ...]
    factor: Term | None = None


Cell = Term | Text | str


@dataclass(frozen=True)
class Table:
    head: tuple[Cell, ...]
    rows: tuple[tuple[Cell, ...], ...]
    groups: tuple[Cell, ...] = ()
    """A heading above each of `head`. Neighbours that are equal share one, and stay together if the table splits."""
    rules: frozenset[int] = frozenset()
    """The rows that have a line above them, such as a total."""
    essential: bool = True
    lines: tuple[Equation, ...] = ()
    """The calculations that its rows set out. They are not printed, but they are audited, and give the hints."""
    later: int = 0
    """How many of its last columns are filled in by a later step. Practice keeps them back."""


@dataclass(frozen=True)
class Figure:
    """It is drawn only if the output needs it. A large one comes as several drawings."""

    caption: Text
    draw: Callable[[Style], Sequence[Drawing]]
    essential: bool = True


Block = Paragraph | Equations | System | Table | Figure
