"""The integrals of one case's moments times another's, segment by segment."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from tutor.algebra.calculus import Curve, area_under, curve_in, product
from tutor.algebra.number import Number
from tutor.mechanics.actions import written
from tutor.mechanics.bending import Segment
from tutor.methods.common.along_members import distance_letter
from tutor.methods.common.polynomials import integrated
from tutor.methods.force.statics.case import Case
from tutor.notation.collecting import collect
from tutor.notation.terms import Integral, Name, Term, Value, add_up, bracketed, evaluate, leaves, map_leaves, times

Moment = tuple[Curve, Term]
"""With the way it is written."""


class Piece(NamedTuple):
    """The integral of M m over one segment, as it is set up and as it is integrated, and its value."""

    place: str
    integral: Term
    integrated: Term
    value: Number


def pieces_of(real: Case, unit: Case, scale: Number) -> list[Piece]:
    """Times `scale` over the member's rigidity. Those that are alike, as by symmetry, are taken together."""
    sheet, alike = real.sheet, defaultdict(list)
    for end, (virtual,) in unit.moments.items():
        member = sheet.structure.member[end]
        for segment in [own for own in real.moments[end] if own.moment] if virtual.moment else ():
            key = segment.moment, virtual.moment, segment.start, segment.stop, member.EI
            alike[key].append((member.name, segment, virtual))
    pieces = []
    for (*_, rigidity), own in alike.items():
        _, segment, virtual = own[0]
        moments = (segment.moment, real.formulas[segment]), (virtual.moment, unit.formulas[virtual])
        stages = _integral(segment, *moments, distance_letter(sheet))
        integral, area = (times(Number.of(len(own)), times(scale / rigidity, stage)) for stage in stages)
        pieces.append(Piece(",".join(name for name, *_ in own[:2]), integral, area, evaluate(area)))
    places = [piece.place for piece in pieces]
    numbers = (f",{places[: i + 1].count(place)}" * (places.count(place) > 1) for i, place in enumerate(places))
    return [piece._replace(place=piece.place + number) for piece, number in zip(pieces, numbers)]


def _integral(segment: Segment, first: Moment, second: Moment, x: Name) -> tuple[Term, Term]:
    """As it is set up, and integrated. Forces that the moments call by name stay so."""
    integrand = first[1] ** 2 if first[0] == second[0] else bracketed(first[1]) * bracketed(second[1])
    integral = Integral((integrand, x, Value(segment.start), Value(segment.stop)))
    parts = _by_force(first, x), _by_force(second, x)
    if all(list(own) == [None] for own in parts):
        return integral, integrated(product(first[0], second[0]), segment.start, segment.stop)
    areas: dict[tuple[Name, ...], Number] = defaultdict(lambda: Number.of(0))
    for (a, own), (b, other) in ((one, two) for one in parts[0].items() for two in parts[1].items()):
        names = tuple(sorted((name for name in (a, b) if name), key=repr))
        areas[names] += area_under(product(own, other), segment.start, segment.stop)
    return integral, add_up(_term(area, names) for names, area in areas.items() if area)


def _by_force(moment: Moment, x: Name) -> dict[Name | None, Curve]:
    """What multiplies each named force, and under None the rest."""
    curve, formula = moment
    names = [leaf for leaf in leaves(formula) if isinstance(leaf, Name) and leaf != x]
    if not names:
        return {None: curve}
    unknowns: dict[Name, Term] = {name: replace(name, role="unknown") for name in names}
    unknowns[x] = Value(Number.symbol(x.letter))
    linear = collect(map_leaves(formula, lambda leaf: unknowns.get(leaf, leaf) if isinstance(leaf, Name) else leaf))
    found: dict[Name | None, Number] = {name: linear[replace(name, role="unknown")] for name in names}
    return {name: curve_in(value, x.letter) for name, value in (found | {None: linear.constant}).items() if value}


def _term(area: Number, names: tuple[Name, ...]) -> Term:
    if len(names) < 2:
        return times(area, names[0]) if names else written(area)
    return times(area, names[0] ** 2 if names[0] == names[1] else names[0] * names[1])
