"""A structure together with what is asked about it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from math import prod
from typing import Literal

from tutor.algebra import forms
from tutor.algebra.assumptions import Assumptions, Inequality
from tutor.algebra.number import ONE, Number
from tutor.algebra.sample import Sample
from tutor.model.influence import Influence
from tutor.model.numbers import numbers_in, symbols_in
from tutor.model.section import Section
from tutor.model.space import SpaceStructure
from tutor.model.strength import Strength
from tutor.model.structure import NOTHING, End, Structure
from tutor.model.units import Dimension, Units


@dataclass(frozen=True)
class Options:
    modified: bool | None = None
    """Whether a pinned end takes the 3EI/L form. None leaves it to the method."""
    freedoms: tuple[str, ...] = ()
    decimals: int | None = None
    exact: bool | None = None
    time_limit: float = 60
    """In seconds."""
    cycles: int | None = None
    tolerance: Fraction = Fraction(1, 1000)
    """Iteration stops once the moments are within this fraction of the largest."""
    release: Literal["together", "in-turn"] = "together"
    """Whether moment distribution balances all joints at once, or one at a time."""
    shares: Literal["interior-double", "bay-width"] = "interior-double"
    inflection: Fraction = Fraction(1, 10)
    """Where the hinges of a beam under gravity are assumed, as a fraction of its span."""
    floors: tuple[int, ...] = ()
    redundants: tuple[str, ...] = ()
    least_work: bool = False
    curvature: bool = False
    """Whether to add a section's moment-curvature relation."""
    only: bool = False
    """Whether to stop once what `find` names is known."""
    diagrams: Literal["tension", "compression"] = "tension"
    """The side of a member on which its bending moment is drawn."""


@dataclass(frozen=True)
class Conversion:
    """A value that was written in other units than the problem's."""

    written: Number
    unit: str
    value: Number
    dimension: Dimension


@dataclass(frozen=True, eq=False, kw_only=True)
class Subject:
    """Everything that a problem describes, and so everything in which a symbol may stand."""

    structure: Structure = NOTHING
    """It has no joints if the subject is a section or a space structure."""
    strengths: Mapping[End, Strength] = field(default_factory=dict)
    areas: Mapping[End, Number] = field(default_factory=dict)
    """Both by each member's first end. Only columns that state an area have one."""
    load_factor: Number | None = None
    section: Section | None = None
    influence: Influence | None = None
    space: SpaceStructure | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Problem(Subject):
    sample: Sample
    title: str = ""
    statement: str = ""
    method: str | None = None
    convention: str = "clockwise"
    units: Units = field(default_factory=Units)
    find: tuple[str, ...] = ()
    abbreviations: Mapping[str, Number] = field(default_factory=dict)
    """The user's own, in the order of their definition, and each in the symbols of the subject."""
    given: Mapping[str, Number] = field(default_factory=dict)
    angles: tuple[Number, ...] = ()
    """In radians: those by which the file places joints and directs loads."""
    angle_symbols: frozenset[str] = frozenset()
    assumptions: Assumptions = field(default_factory=Assumptions)
    implied: tuple[Inequality, ...] = ()
    """The assumptions that the file did not state."""
    options: Options = field(default_factory=Options)
    conversions: tuple[Conversion, ...] = ()
    load_symbols: frozenset[str] = frozenset()
    lines: Mapping[str, int | None] = field(default_factory=dict)
    """Where keys stand in the file, for the messages of methods that refuse it."""
    evaluated: Problem | None = None
    """The same problem with its given values put in."""

    @property
    def sense(self) -> int:
        """What a clockwise moment or rotation is multiplied by to be shown."""
        return 1 if self.convention == "clockwise" else -1

    @cached_property
    def symbols(self) -> set[str]:
        """Those of the structure or the section, and of moving loads. Only plastic analysis sees strengths."""
        return symbols_in((self.structure, self.influence, None if self.structure.joints else self.section))

    @cached_property
    def common_rigidity(self) -> Number:
        """The symbols that every member's EI, or in a truss every EA, shares. Hand working keeps them apart."""
        rigidities = [member.EI for member in self.structure.members] or [bar.EA for bar in self.structure.bars]
        geometric = symbols_in(self.structure.joints)
        shared = forms.letters(forms.common_factor(rigidities))
        return prod((letter**power for letter, power in shared if letter.symbols.isdisjoint(geometric)), start=ONE)

    @property
    def is_symbolic(self) -> bool:
        """Whether anything but the common rigidity, or that of a frame's ties, is a symbol."""
        axial = {"E", "A", "EA"} & symbols_in([bar.EA for bar in self.structure.bars])
        return bool(self.symbols - self.common_rigidity.symbols - axial)

    @cached_property
    def is_approximate(self) -> bool:
        return any(number.approximate for number in numbers_in(self.structure))
