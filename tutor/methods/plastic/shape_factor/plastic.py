"""The plastic modulus, from the first moments about the equal-area axis."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from tutor.algebra.forms import has_root
from tutor.algebra.number import total
from tutor.mechanics.section.parts import Part
from tutor.mechanics.section.plastic_axis import Axis, Piece, pieces_about
from tutor.methods.plastic.shape_factor.properties import MODULUS, WORDS, SectionProperties
from tutor.methods.plastic.shape_factor.tables import PartsTable, area_of, level_of
from tutor.model.units import AREA, LENGTH
from tutor.notation.terms import Name, Term, Value, add_up, evaluate
from tutor.solution.blocks import Cell, Text
from tutor.solution.working import Check


def plastic_modulus_lines(properties: SectionProperties, area: Name, axis: Axis, boxed: bool = True) -> Name:
    pieces = pieces_about(properties.section, axis)
    above, below = ([piece for piece in pieces if piece.above == side] for side in (True, False))
    compressed = total(piece.part.area for piece in above)
    properties.sheet.working.checks.append(Check(Text(f"{WORDS}.halves_check"), 2 * compressed == evaluate(area)))
    if len(above) == 1 and len(below) <= 1:
        return _from_lever_arms(properties, area, pieces, boxed)
    properties.sheet.say(f"{WORDS}.first_moments", balanced=not below, round=properties.section.is_round)
    if below and above[-1].number == below[0].number:
        sizes = [properties.size_of(_upright(piece)) for piece in (above[-1], below[0])]
        properties.sheet.say(f"{WORDS}.cut", part=properties.part_name(below[0].part, below[0].number), sizes=sizes)
    _table(properties, pieces)
    properties.sheet.explain(f"{WORDS}.areas_agree", area=properties.measure(compressed, AREA), balanced=not below)
    found = [
        properties.find(Name("Q", side), add_up(_moment(properties, piece) for piece in own), MODULUS)
        for side, own in (("c", above), ("t", below))
        if own
    ]
    moments = [name for name, _ in found]
    modulus, line = properties.find(Name("Z", "p"), add_up(moments) if below else 2 * moments[0], MODULUS, boxed)
    properties.sheet.show([*(own for _, own in found), line])
    return modulus


def _from_lever_arms(properties: SectionProperties, area: Name, pieces: Sequence[Piece], boxed: bool) -> Name:
    """Each half is one simple figure."""
    sizes = [properties.size_of(_upright(piece)) for piece in pieces]
    properties.sheet.say(f"{WORDS}.two_halves", sizes=sizes, kinds=sorted({piece.part.kind for piece in pieces}))
    arms = [
        properties.find(Name("y", str(n), bar=True), level_of(properties, piece.part), LENGTH)
        for n, piece in enumerate(pieces, 1)
    ]
    if len(arms) == 1:
        arms.append(properties.find(Name("y", "2", bar=True), arms[0][0], LENGTH))
    modulus, line = properties.find(Name("Z", "p"), area / 2 * (arms[0][0] + arms[1][0]), MODULUS, boxed)
    properties.sheet.show([*(own for _, own in arms), line])
    return modulus


def _upright(piece: Piece) -> Part:
    part = piece.part
    return replace(part, upper=part.lower, lower=part.upper) if piece.above else part


def _moment(properties: SectionProperties, piece: Piece) -> Term:
    if has_root(piece.moment):
        return area_of(properties, piece.part) * level_of(properties, piece.part)
    return Value(piece.moment)


def _table(properties: SectionProperties, pieces: Sequence[Piece]) -> None:
    head = [
        properties.heading("piece_column"),
        properties.heading("area_column", AREA),
        properties.heading("arm_column", LENGTH),
    ]
    has_roots = any(has_root(piece.moment) for piece in pieces)
    head += [] if has_roots else [properties.heading("arm_moment_column", MODULUS)]
    table, rows = PartsTable(properties, [piece.part for piece in pieces]), []
    for piece in pieces:
        is_cut = sum(other.number == piece.number for other in pieces) > 1
        label = f"{piece.number}{('a' if piece.above else 'b') * is_cut}"
        cells = table.area_and_arm(piece.part, Name("y", label, bar=True))
        moment: list[Cell] = [] if has_roots else [Value(piece.moment)]
        rows.append([Text(f"{WORDS}.piece", label=label, above=piece.above), *cells, *moment])
    count = sum(piece.above for piece in pieces)
    table.write(head, rows, rules=[count] * (count < len(pieces)))
