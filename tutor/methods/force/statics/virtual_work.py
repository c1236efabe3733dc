"""The work of a unit case on the strains and movements of another: the sums and integrals of the unit load method."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from tutor.algebra.calculus import Curve
from tutor.algebra.number import ONE, ZERO, Number, total
from tutor.mechanics.actions import written
from tutor.mechanics.bending import Segment
from tutor.mechanics.statics.forces import Force, reactions_of, tensions_of
from tutor.methods.common.along_members import distance_letter
from tutor.methods.common.polynomials import polynomial, power_of
from tutor.methods.force.statics.case import Case
from tutor.methods.force.statics.moments import stretch_of
from tutor.model import units
from tutor.model.loads import Heat
from tutor.model.structure import Bar, End
from tutor.notation.terms import Integral, Name, Term, Value, add_up, bracketed, evaluate, signed, times
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.worksheet import Sheet


def free_extension(bar: Bar) -> Term:
    return add_up(
        Value(load.alpha) * load.rise * bar.length if isinstance(load, Heat) else Value(load.too_long)
        for load in bar.loads
    )


def show_extensions(sheet: Sheet) -> None:
    if bars := [bar for bar in sheet.structure.bars if bar.loads]:
        sheet.say("virtual-work.extensions", heated=any(isinstance(load, Heat) for bar in bars for load in bar.loads))
        sheet.show(sheet.calculate(Name("e", bar.name), free_extension(bar), units.LENGTH)[1] for bar in bars)


def support_movements(sheet: Sheet) -> dict[Force, Number]:
    """In the positive direction of each reaction."""
    found = {}
    for force in reactions_of(sheet.structure):
        support = sheet.structure.supports[force.joint]
        if amount := {"Rx": ZERO, "Ry": -support.settles, "Rm": support.turns * sheet.sense}[force.kind]:
            found[force] = amount
    return found


def bar_table(sheet: Sheet, cases: Sequence[Case], pairs: Sequence[tuple[Case, Case]], shown: int = 1) -> list[Term]:
    """The forces of these cases, and the products of the first few pairs. Returns each pair's sum of P k L / EA."""
    bars, forces = sheet.structure.bars, tensions_of(sheet.structure)
    if not bars:
        return [Value(ZERO)] * len(pairs)
    uniform = len({bar.EA for bar in bars}) == 1
    weights = [bar.length if uniform else bar.length / bar.EA for bar in bars]
    products = [[a.values[f] * b.values[f] * weight for f, weight in zip(forces, weights)] for a, b in pairs]
    sums = [total(column) for column in products]
    length = None if bars[0].length.symbols else sheet.unit(units.LENGTH)
    head: list[Cell] = [Text("answers.heading", subject="bars"), Text("answers.column", name=Name("L"), unit=length)]
    head += [] if uniform else [Name("EA"), Text("virtual-work.softness")]
    head += [case.bar_name for case in cases]
    rows: list[list[Cell]] = []
    for bar, force, weight in zip(bars, forces, weights):
        figures = [bar.length, *([] if uniform else [bar.EA, weight]), *(case.values[force] for case in cases)]
        rows.append([bar.name, *map(Value, figures)])
    rows.append([Text("virtual-work.sum"), *[""] * (len(head) - 1)])
    for (a, b), column, value in zip(pairs[:shown], products, sums):
        head.append(Text("virtual-work.product", a=a.bar_name, b=b.bar_name, same=a is b, uniform=uniform))
        for row, cell in zip(rows, [*column, value]):
            row.append(Value(cell))
    sheet.table(head, rows, rules=[len(bars)])
    return [Value(value) / bars[0].EA if uniform and value else Value(value) for value in sums]


class _Piece(NamedTuple):
    """The integral of M m / EI over one segment, as it is set up, multiplied out, integrated, and its value."""

    place: Text
    stages: tuple[Term, Term, Term]
    value: Number


def _pieces(real: Case, unit: Case) -> Iterator[_Piece]:
    sheet = real.sheet
    for end, (virtual,) in unit.moments.items():
        for segment in real.moments[end] if virtual.moment else ():
            if segment.moment:
                yield _piece(sheet, end, segment, virtual.moment, distance_letter(sheet))


def _piece(sheet: Sheet, end: End, segment: Segment, other: Curve, x: Name) -> _Piece:
    own, limits = segment.moment, (Value(segment.start), Value(segment.stop))
    curve = tuple(
        total(a * other[power - i] for i, a in enumerate(own) if 0 <= power - i < len(other))
        for power in range(len(own) + len(other) - 1)
    )

    def integrated(power: int) -> Term:
        rise = power_of(limits[1], power) - power_of(limits[0], power) if segment.start else power_of(limits[1], power)
        return rise / power if power > 1 else rise

    product = (
        polynomial(own, x) ** 2 if own == other else bracketed(polynomial(own, x)) * bracketed(polynomial(other, x))
    )
    area = add_up(times(c, integrated(power)) for power, c in enumerate(curve, 1) if c)
    flexibility = Value(ONE) / sheet.structure.member[end].EI
    set_up, expanded = (flexibility * Integral((f, x, *limits)) for f in (product, polynomial(curve, x)))
    return _Piece(
        stretch_of(sheet, end, segment, x), (set_up, expanded, flexibility * area), evaluate(flexibility * area)
    )


def strain_work(name: Name, real: Case, unit: Case, bars: Term, in_full: bool = True) -> tuple[Number, list[Equation]]:
    """The work on the elastic strains. `bars` is the bars' share, from their table."""
    pieces, extra = list(_pieces(real, unit)), [bars] if evaluate(bars) else []
    parts = add_up([*(written(piece.value) for piece in pieces), *extra])
    value = evaluate(parts)
    if real.unit or (len(pieces) == 1 and not extra):
        stages = (0, 1, 2) if not real.unit else (0, 2) if in_full else (0,)
        working = [add_up([*(piece.stages[stage] for piece in pieces), *extra]) for stage in stages]
        return value, [Equation((name, *(working if pieces else []), parts, Value(value)))]
    lines = [Equation((Name("I", str(i)), *p.stages, Value(p.value)), note=p.place) for i, p in enumerate(pieces, 1)]
    return value, [*lines, Equation((name, parts, Value(value)))]


def is_in_pieces(lines: Sequence[Equation]) -> bool:
    """Whether these lines begin with integrals that are worked one at a time."""
    first = lines[0].sides[0]
    return isinstance(first, Name) and first.letter == "I"


def work_of(
    name: Name, real: Case, unit: Case, bars: Term, dimension: units.Dimension, skip: Sequence[Force] = ()
) -> tuple[Number, list[Equation]]:
    """The movement that goes with a unit case: from the loads, from misfits, and from supports other than `skip`."""
    sheet = real.sheet
    misfits = [
        Value(unit.values[force]) * evaluate(free_extension(bar))
        for bar, force in zip(sheet.structure.bars, tensions_of(sheet.structure))
        if bar.loads and unit.values[force]
    ]
    moved = [
        signed(-1, Value(unit.shown(force)) * amount)
        for force, amount in support_movements(sheet).items()
        if force not in skip and unit.values[force]
    ]
    causes = {cause: terms for cause, terms in (("T", misfits), ("S", moved)) if terms}
    value, lines = strain_work(replace(name, sup="L") if causes else name, real, unit, bars)
    if causes:
        shares = [replace(name, sup="L").valued(value)]
        for cause, terms in causes.items():
            share, line = sheet.calculate(replace(name, sup=cause), add_up(terms), None)
            lines.append(replace(line, note=Text("virtual-work.cause", cause=cause)))
            shares.append(replace(name, sup=cause).valued(share))
        value, line = sheet.calculate(name, add_up(shares), None)
        lines.append(line)
    lines[-1] = replace(lines[-1], sides=(*lines[-1].sides[:-1], sheet.measure(value, dimension)))
    return value, lines
