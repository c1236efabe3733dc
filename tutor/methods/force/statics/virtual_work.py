"""The work of a unit case on the strains and movements of another: the sums and integrals of the unit load method."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from tutor.algebra.number import ONE, ZERO, Number, total
from tutor.mechanics.actions import with_arm, written
from tutor.mechanics.statics.forces import Force, reactions_of, tensions_of
from tutor.methods.common.brevity import is_short, printed_width
from tutor.methods.force.statics.case import Case, is_swollen
from tutor.methods.force.statics.integrals import Piece, pieces_of
from tutor.model import units
from tutor.model.loads import Heat
from tutor.model.structure import Bar
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, leaves, signed, times
from tutor.solution.blocks import Equation
from tutor.solution.worksheet import Sheet

_LONGEST_CHAIN = 60
"""In ems. Integrals that run to more are worked one to a line."""
_LONGEST_INTEGRATED = 24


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


def rigidity_of(sheet: Sheet) -> Number:
    """What displacements are multiplied by, which leaves figures of a handy size."""
    structure, problem = sheet.structure, sheet.problem
    rigidities = [member.EI for member in structure.members] or [bar.EA for bar in structure.bars]
    if len(set(rigidities)) == 1:
        return rigidities[0]
    is_mixed = len({frozenset(own.symbols) for own in rigidities}) > 2
    if problem.common_rigidity != 1 or is_mixed or not structure.members:
        return problem.common_rigidity
    # A beam's, so that the ratio k of beam to column stands above the line. With no ratio, nothing is gained.
    first, *others = (member.EI for member in sorted(structure.members, key=lambda member: not member.run.y))
    if unlike := [own for own in others if (own / first).symbols]:
        is_named = any((unlike[0] / first).symbols <= own.value.symbols for own in sheet.style.names)
        return unlike[0] if is_named else ONE
    return min(rigidities, key=problem.sample)


def rigidity_term(sheet: Sheet) -> Term:
    """A number goes by its name, if every member has it."""
    structure, scale = sheet.structure, rigidity_of(sheet)
    rigidities = {member.EI for member in structure.members} or {bar.EA for bar in structure.bars}
    name = Name("EI" if structure.members else "EA", value=scale)
    return name if rigidities == {scale} and not scale.symbols and not sheet.is_taken(name) else Value(scale)


class Work(NamedTuple):
    """A displacement, whose name carries its value, and the lines that give it times the rigidity."""

    name: Name
    value: Number
    lines: list[Equation]


def work_of(
    name: Name,
    real: Case,
    unit: Case,
    bars: Term,
    detail: Literal["integrated", "set up", "values"] = "integrated",
    standard: Sequence[Term] | None = None,
    skip: Sequence[Force] = (),
) -> Work:
    """The movement that goes with a unit case: from bending, from the bars, and from supports other than `skip`.

    `bars` is their share, from their table. `standard` results stand in place of the integrals, which then check them.
    """
    sheet, scale = real.sheet, rigidity_of(real.sheet)
    pieces = pieces_of(real, unit, scale)
    others = ([bars] if evaluate(bars) else []) + ([] if real.unit else _imposed(unit, skip))
    result = total(piece.value for piece in pieces) + evaluate(add_up(others))
    name, lines, is_long = name.valued(result / scale), [], not all(is_short(sheet, piece.value) for piece in pieces)
    values, shown = [written(piece.value) for piece in pieces], [_stages(sheet, piece, detail) for piece in pieces]
    written_out = [*(term for own in shown for term in own), *([*values, Value(result)] if is_long else ())]
    if standard is not None:
        stages = [list(standard)]
    elif detail == "values" and not is_long:
        stages = [values]
    elif len(values + others) > 1 and sum(printed_width(sheet, term) for term in written_out) > _LONGEST_CHAIN:
        shares = [_times_rigidity(sheet, replace(name, sup=p.place, value=p.value / scale)) for p in pieces]
        for share, own, piece in zip(shares, shown, pieces):
            is_said = own[-1] is piece.integrated and not is_short(sheet, piece.value)
            lines.append(Equation((share, *own, *([] if is_said else [Value(piece.value)]))))
        stages = [shares if is_long else values]
    else:
        stages = [[own[min(i, len(own) - 1)] for own in shown] for i in range(max(map(len, shown), default=1))]
    sides = [add_up(stage + others) for stage in stages]
    if len(values + others) > 1 and standard is None and not (is_long and (lines or len(sides) > 1)):
        sides.append(add_up(values + [written(evaluate(other)) for other in others]))
    sides += [] if is_swollen(sheet, result) else [Value(result)]
    return Work(name, result / scale, [*lines, Equation((_times_rigidity(sheet, name), *sides))])


def _stages(sheet: Sheet, piece: Piece, detail: str) -> tuple[Term, ...]:
    """An integral that comes out in named forces is always shown so. One in other symbols is, if it is short."""
    is_named = any(isinstance(leaf, Name) for leaf in leaves(piece.integrated))
    if is_named and printed_width(sheet, piece.integral + piece.integrated) > _LONGEST_CHAIN:
        return (piece.integrated,)  # The table shows what is integrated.
    is_clear = not piece.value.symbols or printed_width(sheet, piece.integrated) <= _LONGEST_INTEGRATED
    return (
        (piece.integral, piece.integrated) if is_named or (detail == "integrated" and is_clear) else (piece.integral,)
    )


def _times_rigidity(sheet: Sheet, name: Name) -> Term:
    return rigidity_term(sheet) * name if rigidity_of(sheet) != 1 else name


def _imposed(unit: Case, skip: Sequence[Force]) -> list[Term]:
    """The work on lack of fit and heat, and on the movements of supports, times the rigidity."""
    sheet, scale = unit.sheet, rigidity_of(unit.sheet)
    terms = [
        with_arm(written(unit.values[force]), evaluate(free_extension(bar)))
        for bar, force in zip(sheet.structure.bars, tensions_of(sheet.structure))
        if bar.loads and unit.values[force]
    ]
    terms += [
        signed(-1, Value(unit.shown(force)) * amount)
        for force, amount in support_movements(sheet).items()
        if force not in skip and unit.values[force]
    ]
    return [times(scale, add_up(terms))] if terms else []
