"""The work of a unit case on the strains and movements of another: the sums and integrals of the unit load method."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from tutor.algebra import calculus
from tutor.algebra.number import ZERO, Number
from tutor.mechanics.actions import with_arm, written
from tutor.mechanics.bending import Segment
from tutor.mechanics.statics.forces import Force, reactions_of, tensions_of
from tutor.methods.common.along_members import distance_letter
from tutor.methods.common.brevity import is_short, printed_width
from tutor.methods.common.polynomials import integrated
from tutor.methods.force.statics.case import Case
from tutor.model import units
from tutor.model.loads import Heat
from tutor.model.structure import Bar
from tutor.notation.terms import Integral, Name, Term, Value, add_up, bracketed, evaluate, signed, times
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
    if problem.common_rigidity != 1 or not structure.members:
        return problem.common_rigidity
    # A beam's, so that the ratio k of beam to column stands above the line.
    first, *others = (member.EI for member in sorted(structure.members, key=lambda member: not member.run.y))
    return next((own for own in others if (own / first).symbols), min(rigidities, key=problem.sample))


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


class _Piece(NamedTuple):
    """The integral of M m over one segment, as it is set up and as it is integrated, and its value."""

    place: str
    integral: Term
    integrated: Term
    value: Number


def _pieces(real: Case, unit: Case) -> list[_Piece]:
    """Times the rigidity over the member's own. Those that are alike, as by symmetry, are taken together."""
    sheet, alike = real.sheet, defaultdict(list)
    for end, (virtual,) in unit.moments.items():
        for segment in real.moments[end] if virtual.moment else ():
            if segment.moment:
                key = segment.moment, virtual.moment, segment.start, segment.stop, sheet.structure.member[end].EI
                alike[key].append((sheet.structure.member[end].name, segment, virtual))
    pieces = []
    for (*_, rigidity), own in alike.items():
        (_, segment, virtual), ratio = own[0], rigidity_of(sheet) / rigidity
        integral, area = _integral(
            segment, virtual, (real.formulas[segment], unit.formulas[virtual]), distance_letter(sheet)
        )
        terms = [times(Number.of(len(own)), times(ratio, term)) for term in (integral, area)]
        pieces.append(_Piece(",".join(member for member, *_ in own[:2]), terms[0], terms[1], evaluate(terms[1])))
    places = [piece.place for piece in pieces]
    numbers = (f",{places[: i + 1].count(place)}" * (places.count(place) > 1) for i, place in enumerate(places))
    return [piece._replace(place=piece.place + number) for piece, number in zip(pieces, numbers)]


def _integral(segment: Segment, virtual: Segment, formulas: tuple[Term, Term], x: Name) -> tuple[Term, Term]:
    """Of the product of two moments: as it is set up, and integrated."""
    own, other, limits = segment.moment, virtual.moment, (Value(segment.start), Value(segment.stop))
    product = formulas[0] ** 2 if own == other else bracketed(formulas[0]) * bracketed(formulas[1])
    area = integrated(calculus.product(own, other), segment.start, segment.stop)
    return Integral((product, x, *limits)), area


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
    sheet, pieces, scale = real.sheet, _pieces(real, unit), rigidity_of(real.sheet)
    others = ([bars] if evaluate(bars) else []) + ([] if real.unit else _imposed(unit, skip))
    parts = [written(piece.value) for piece in pieces] + [written(evaluate(other)) for other in others]
    result = evaluate(add_up(parts))
    name, lines = name.valued(result / scale), []
    integrals, integrated = [piece.integral for piece in pieces], [piece.integrated for piece in pieces]
    is_long = not all(is_short(sheet, piece.value) for piece in pieces)
    if detail == "integrated" and any(printed_width(sheet, term) > _LONGEST_INTEGRATED for term in integrated):
        detail = "set up" if result.symbols else detail
    if standard is not None:
        stages = [[*standard, *others]]
    elif detail == "values":
        stages = [parts[: len(pieces)] + others]
    elif len(parts) > 1 and sum(printed_width(sheet, term) for term in integrals + integrated) > _LONGEST_CHAIN:
        working = [
            (piece.integral, piece.integrated) if detail == "integrated" else (piece.integral,) for piece in pieces
        ]
        shares = [replace(name, sup=piece.place, value=piece.value / scale) for piece in pieces]
        lines = [
            Equation((_times_rigidity(sheet, share), *own, Value(piece.value)))
            for share, own, piece in zip(shares, working, pieces)
        ]
        if is_long:
            parts = [_times_rigidity(sheet, share) for share in shares] + parts[len(pieces) :]
        stages = [parts[: len(pieces)] + others]
    else:
        stages = [integrals + others, *([integrated + others] if detail == "integrated" else [])]
    if len(parts) > 1 and standard is None:
        stages.append(parts)
    left = _times_rigidity(sheet, name)
    return Work(name, result / scale, [*lines, Equation((left, *map(add_up, stages), Value(result)))])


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
