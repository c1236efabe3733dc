"""What an influence line is wanted for, and the loads that move."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Context
from itertools import accumulate, count
from typing import Literal

from tutor.algebra.number import ZERO, Number
from tutor.model.structure import End, Structure

Quantity = Literal["reaction", "shear", "moment", "axial"]


@dataclass(frozen=True)
class Effect:
    """A reaction, the shear or moment at a section, or the force in a bar."""

    of: Quantity
    at: Number | None = None
    """The x of the section. A shear or moment that has none is wanted wherever it is greatest."""
    joint: str | None = None
    """The support, or the joint at which the section lies."""
    side: int = 0
    """-1 or 1 for a section just left or just right of a support or an end, where that matters."""
    bar: End | None = None

    @property
    def is_absolute(self) -> bool:
        return self.of in ("shear", "moment") and self.at is None

    def placed(self, structure: Structure, deck: Sequence[str]) -> Effect:
        """A section that falls on a joint, with its name and side: inwards at an end, and by default the right."""
        joint = next((name for name in deck if structure.joints[name].x == self.at), None)
        if joint is None or self.of == "reaction":
            return self
        jumps = structure.holds(joint, "y" if self.of == "shear" else "rotation")
        return replace(self, joint=joint, side={deck[0]: 1, deck[-1]: -1}.get(joint) or self.side or int(jumps))


@dataclass(frozen=True)
class Moving:
    """Downward loads that may stand anywhere on the deck, or off it."""

    wheels: tuple[Number, ...] = ()
    gaps: tuple[Number, ...] = ()
    reversible: bool = False
    udl: Number | None = None
    length: Number | None = None
    """Without one, the uniform load may cover any parts of the deck."""

    @property
    def offsets(self) -> list[Number]:
        """Of each wheel from the first."""
        return list(accumulate(self.gaps, initial=ZERO))[: len(self.wheels)]

    @property
    def trains(self) -> list[list[tuple[int, Number, Number]]]:
        """Each way round: from left to right, a wheel's number, its load, and its distance from the leftmost."""
        train = [(number, *pair) for number, pair in enumerate(zip(self.wheels, self.offsets), 1)]
        if not self.reversible or (self.wheels, self.gaps) == (self.wheels[::-1], self.gaps[::-1]):
            return [train]
        return [train, [(number, load, train[-1][2] - offset) for number, load, offset in reversed(train)]]


@dataclass(frozen=True, eq=False)
class Influence:
    effect: Effect
    deck: tuple[str, ...]
    """The joints that the loads travel over, from left to right."""
    tabulate: tuple[tuple[str, Number], ...] = ()
    """Positions of the unit load, each with the text that names its result."""
    moving: Moving | None = None


def position_text(x: Number) -> str:
    """A position as the name of a result gives it: `2.5` in `y(2.5)`."""
    if x.symbols:
        return str(x).replace(" ", "")
    value, digits = x.at({}), Context(prec=10)
    return f"{digits.divide(value.numerator, value.denominator).normalize(digits):f}"


def section_names(joints: Collection[str]) -> Iterator[str]:
    """Letters for sections that lie between joints."""
    return (name for primes in count() for letter in "KJSZ" if (name := letter + "'" * primes) not in joints)
