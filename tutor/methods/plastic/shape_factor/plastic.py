"""The plastic modulus, from the first moments about the equal-area axis."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from tutor.algebra.forms import has_root
from tutor.algebra.number import total
from tutor.mechanics.section.parts import Part
from tutor.mechanics.section.plastic_axis import Axis, Piece, pieces_about
from tutor.methods.plastic.shape_factor.parts import area_of, level_of
from tutor.methods.plastic.shape_factor.properties import MODULUS, WORDS, SectionProperties
from tutor.model.units import AREA, LENGTH
from tutor.notation.spelling import spell
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, signed
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.working import Check

_MOST_IN_A_LINE = 3


def plastic_modulus(
    properties: SectionProperties, area: Name, axis: Axis, boxed: bool = True, is_said: bool = False
) -> tuple[Name, list[Equation]]:
    """The modulus, and the lines that are still to be shown. `is_said` if an earlier case has explained them."""
    sheet, pieces = properties.sheet, pieces_about(properties.section, axis)
    above, below = ([piece for piece in pieces if piece.above == side] for side in (True, False))
    compressed = total(piece.part.area for piece in above)
    sheet.working.checks.append(Check(Text(f"{WORDS}.halves_check"), 2 * compressed == evaluate(area)))
    if len(above) == 1 and len(below) <= 1:
        return _from_lever_arms(properties, area, pieces, boxed)
    kinds = {piece.part.kind for piece in pieces}
    if not is_said:
        sheet.say(f"{WORDS}.halves", balanced=not below, round=properties.section.is_round)
    is_tabled = max(len(above), len(below)) > _MOST_IN_A_LINE or (
        "trapezium" in kinds and not properties.section.is_symbolic
    )
    if is_tabled:
        _table(properties, pieces)
    found = [
        properties.find(Name("Q", side), add_up(_moment(properties, piece, is_tabled) for piece in own), MODULUS)
        for side, own in (("c", above), ("t", below))
        if own
    ]
    moments = [name for name, _ in found]
    modulus, line = properties.find(Name("Z", "p"), add_up(moments) if below else 2 * moments[0], MODULUS, boxed)
    return modulus, [*(own for _, own in found), line]


def _from_lever_arms(
    properties: SectionProperties, area: Name, pieces: Sequence[Piece], boxed: bool
) -> tuple[Name, list[Equation]]:
    """Each half is one simple figure."""
    sizes = [properties.size_of(_upright(piece)) for piece in pieces]
    properties.sheet.say(f"{WORDS}.simple_halves", sizes=sizes, round=properties.section.is_round)
    names = [Name("y", str(n), bar=True) for n in (1, 2)]
    found = [properties.find(name, level_of(properties, piece.part), LENGTH) for name, piece in zip(names, pieces)]
    arms, lines = [arm for arm, _ in found], [line for _, line in found]
    if len(pieces) == 1:
        arms.append(names[1].valued(evaluate(arms[0])))
        working = lines[0].sides[-1:] if properties.section.is_symbolic else lines[0].sides[1:]
        lines = [Equation((*arms, *working))]
    modulus, line = properties.find(Name("Z", "p"), area / 2 * (arms[0] + arms[1]), MODULUS, boxed)
    return modulus, [*lines, line]


def _upright(piece: Piece) -> Part:
    part = piece.part
    return replace(part, upper=part.lower, lower=part.upper) if piece.above else part


def _moment(properties: SectionProperties, piece: Piece, is_tabled: bool) -> Term:
    """Area times arm."""
    part, is_symbolic = piece.part, properties.section.is_symbolic
    if is_tabled and not has_root(piece.moment):
        return Value(piece.moment)
    solid = replace(part, sign=1)
    if part.kind == "rectangle" and not part.top:
        return signed(part.sign, _beside_axis(properties, solid))
    if is_symbolic and all(isinstance(properties.written(size), Value) for size in (part.top, part.depth)):
        return signed(part.sign, Value(solid.area) * Value(solid.centroid))
    return signed(part.sign, area_of(properties, solid) * level_of(properties, solid))


def _beside_axis(properties: SectionProperties, part: Part) -> Term:
    width, depth = map(properties.written, (part.upper, part.depth))
    is_half = isinstance(depth, Value) and properties.section.is_symbolic and properties.section.is_balanced
    return Value(part.area) * Value(part.centroid) if is_half else width * depth**2 / 2


def _table(properties: SectionProperties, pieces: Sequence[Piece]) -> None:
    columns = [("piece_column", None), ("size_column", LENGTH), ("area_column", AREA), ("arm_column", LENGTH)]
    has_roots = any(has_root(piece.moment) for piece in pieces)
    columns = columns[:2] if has_roots else [*columns, ("arm_moment_column", MODULUS)]
    rows: list[list[Cell]] = []
    for piece in pieces:
        is_cut = sum(other.number == piece.number for other in pieces) > 1
        label = Text(
            f"{WORDS}.piece", label=f"{piece.number}{('a' if piece.above else 'b') * is_cut}", above=piece.above
        )
        factors: list[Term] = [Value(piece.part.area), Value(piece.part.centroid)]
        if extra := properties.digits(factors[0] * factors[1]):
            factors = [spell(factor, properties.sheet.style, extra) for factor in factors]
        row: list[Cell] = [label, properties.size_of(_upright(piece)), *factors, Value(piece.moment)]
        rows.append(row[: len(columns)])
    count = sum(piece.above for piece in pieces)
    head = (properties.heading(*column) for column in columns)
    properties.sheet.table(head, rows, rules=[count] * (count < len(pieces)))
