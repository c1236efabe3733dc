"""Values for the symbols that draw a problem in ordinary proportions."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction

from tutor.algebra.number import Number
from tutor.mechanics.overhangs import skeleton_of
from tutor.mechanics.parts import parts_of
from tutor.model.numbers import symbols_in
from tutor.model.structure import Member, Structure

Typical = dict[str, Fraction]

_OVERHANG = Fraction(1, 3)
"""Of the longest span."""
_BATTER = Fraction(3, 4)
_PITCH = Fraction(2, 5)
_SETTLING = 144
"""A settlement of WL^3/144EI gives half the fixed-end moment of a uniform load W."""


def rounded(value: Fraction, figures: int = 2) -> Fraction:
    return Fraction(f"{float(value):.{figures}g}")


def fit(sizes: Iterable[tuple[Number, Fraction]], free: Collection[str], typical: Typical, figures: int = 2) -> None:
    """Gives each free symbol the value that brings one of the sizes to what is wanted of it."""
    waiting, free = list(sizes), set(free)
    while waiting:
        size, wanted = waiting.pop(min(range(len(waiting)), key=lambda i: len(waiting[i][0].symbols & free)))
        if own := sorted(size.symbols & free):
            name, trial = own[0], typical[own[0]]
            low, high = (value_at(size, typical | {name: trial * n}) for n in (1, 2))
            if low != high and (value := trial * (1 + (wanted - low) / (high - low))) > 0:  # Sizes are linear.
                typical[name] = rounded(value, figures)
            free -= set(own)


def value_at(number: Number, typical: Mapping[str, Fraction]) -> Fraction:
    """Zero where the assumptions have yet to move the values."""
    try:
        return number.at({name: typical.get(name, Fraction(1)) for name in number.symbols})
    except (ZeroDivisionError, ValueError):
        return Fraction(0)


def shape_frame(structure: Structure, typical: Typical, angles: Collection[str]) -> None:
    """An overhang is a third of a span, a sloping leg is steep, and a rafter is not."""
    spans = skeleton_of(structure).members
    square = [member for member in spans if not member.run.is_sloping]
    if not spans or not (free := symbols_in(structure.joints).difference(angles)):
        return
    if square:
        legs = [m for m in spans if m.run.is_sloping and structure.supports.keys() & set(m.start)]
        rafters = [m for m in spans if m.run.is_sloping and m not in legs]
        sides = [(m.run.x, m.run.y, _BATTER) for m in legs] + [(m.run.y, m.run.x, _PITCH) for m in rafters]
        taken = symbols_in(([m.length for m in square], [other for _, other, _ in sides]))
        sizes = [(_size(own, typical), abs(value_at(other, typical)) * ratio) for own, other, ratio in sides]
        fit(sizes, free - taken, typical)
    longest = max(value_at(member.length, typical) for member in spans)
    overhangs = (member for member in structure.members if member not in spans)
    fit(((m.length, longest * _OVERHANG) for m in overhangs), free - symbols_in([m.run for m in spans]), typical)


def _size(number: Number, typical: Typical) -> Number:
    return -number if value_at(number, typical) < 0 else number


def third_of(member: Member, typical: Typical) -> Fraction:
    """Where a load at a stands."""
    return rounded(value_at(member.length, typical) / 3) if value_at(member.length, typical) > 0 else Fraction(2)


def show_settlement(structure: Structure, typical: Typical) -> None:
    """Makes the members stiff enough, or the settlement large enough, for it to show beside the loads."""
    settlement = max(
        (s.settles for s in structure.supports.values()), key=lambda s: abs(value_at(s, typical)), default=None
    )
    if not settlement or not structure.members:
        return
    member = max(structure.members, key=lambda member: value_at(member.length, typical))
    parts = (part for own in structure.members for part in parts_of(own) if part.kind != "couple")
    loads = [*(part.resultant(part.direction) for part in parts), *(force.size for force in structure.forces)]
    load = max((abs(value_at(size, typical)) for size in loads), default=0)
    wanted = load * value_at(member.length, typical) ** 3 / _SETTLING
    if wanted <= 0 or not (product := abs(value_at(settlement * member.EI, typical))):
        return
    elsewhere = symbols_in((structure.joints, loads))
    stiff = {min(own) for m in structure.members if (own := m.EI.symbols - elsewhere)}
    if all(m.EI.symbols & stiff for m in structure.members):
        typical |= {name: typical.get(name, 1) * rounded(wanted / product, 1) for name in stiff}
    else:
        typical |= {name: rounded(typical[name] * wanted / product, 1) for name in settlement.symbols - elsewhere}
