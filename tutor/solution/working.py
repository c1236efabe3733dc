"""A finished piece of working."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.notation.numerals import Definition, Style
from tutor.notation.terms import Name, Term
from tutor.solution.blocks import Block, Equation, Equations, Paragraph, Text


@dataclass(frozen=True)
class Scope:
    """A run of steps in one set of symbols. Putting in the given values starts a new one."""

    style: Style
    sample: Sample
    """Values of the symbols at which the equations are tested."""
    values: dict[Name, Number] = field(default_factory=dict)
    """What the names turn out to be."""


@dataclass(frozen=True)
class Result:
    symbol: Name
    value: Number
    unit: str


@dataclass(frozen=True)
class Step:
    title: Text | None
    """None for the opening, which has no number."""
    scope: Scope
    blocks: list[Block] = field(default_factory=list)
    is_answer: bool = False
    values: dict[str, Result] = field(default_factory=dict)
    """What the step finds on the way to the results, under names by which a student can check their own."""
    unprinted: list[Equation] = field(default_factory=list)
    """Lines that are worked and audited but not shown, such as those that nobody asked for."""
    summary: list[Block] = field(default_factory=list)
    """Answers that would only repeat the working, and so are shown when the working is not."""


@dataclass(frozen=True)
class Check:
    name: Text
    holds: bool


@dataclass
class Working:
    title: Text | str
    subtitle: Text
    method: str
    convention: str
    steps: list[Step] = field(default_factory=list)
    results: dict[str, Result] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    stand_ins: dict[Name, Term] = field(default_factory=dict)
    """Unknowns that are worked with in the place of others, each in terms of those: psi is Delta/h."""

    def styled(self) -> Iterator[tuple[Step, list[tuple[Block, Style]]]]:
        """Each step, with each of its blocks in the style that the definitions before it make."""
        defined: list[Definition] = []
        for step in self.steps:
            blocks, style = [], step.scope.style.defining(defined)
            for block in step.blocks:
                blocks.append((block, style))
                if isinstance(block, Paragraph | Equations) and block.defines:
                    defined += block.defines
                    style = style.defining(block.defines)
            yield step, blocks
