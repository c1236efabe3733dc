"""The beams: a simply supported middle piece, resting on two short cantilevers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from tutor.algebra.number import ZERO, Number
from tutor.mechanics.actions import resultant, with_arm
from tutor.mechanics.parts import Part, parts_of
from tutor.mechanics.profile import Profile
from tutor.methods.approximate.figures.exploded import draw_pieces
from tutor.methods.approximate.inflection_points.pieces import cut_at_hinges
from tutor.methods.approximate.member_forces import MemberForces, noted
from tutor.methods.common.along_members import work_members
from tutor.model import units
from tutor.model.geometry import UP
from tutor.model.structure import End, Member
from tutor.notation import names
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, signed
from tutor.solution.blocks import Equation, Text

_MOST_DRAWN = 4


def beams_step(forces: MemberForces) -> None:
    sheet = forces.sheet
    structure, response, problem = sheet.structure, forces.response, sheet.problem
    alike: dict[tuple[Number, tuple[Part, ...]], list[End]] = {}
    for beam in (beam for storey in forces.downwards() for beam in storey.beams):
        member = structure.member[beam]
        alike.setdefault((member.length, tuple(parts_of(member, beam))), []).append(beam)
    sheet.step("inflection-points.beams_title")
    sheet.explain("inflection-points.beams")
    uneven = []
    for index, ((length, parts), beams) in enumerate(alike.items()):
        first, labels = beams[0], [beam.label for beam in beams]
        sheet.say("inflection-points.beam", beams=labels, loaded=bool(parts), every=len(alike) == 1)
        if not parts:
            for found in (response.moments, response.shears):
                found |= {end: ZERO for beam in beams for end in (beam, beam.other)}
            continue
        pieces = cut_at_hinges(problem, first)
        is_uniform = all(part.kind == "uniform" and part.extent == length for part in parts)
        is_uniform = is_uniform and all(problem.assumptions.sign(part.component(UP)) == -1 for part in parts)
        hinge_forces, lines = _work_uniform(forces, first, parts) if is_uniform else _work_any(forces, first, pieces)
        uneven += [] if is_uniform else [structure.member[first]]
        for beam in beams:
            for end, model, force in zip((beam, beam.other), (first, first.other), hinge_forces):
                response.moments[end], response.shears[end] = response.moments[model], response.shears[model]
                sheet.keep(f"F_{end.label}", Name("F", end.label), force, sheet.unit(units.FORCE))
        if index < _MOST_DRAWN and problem.options.inflection:
            caption = Text("inflection-points.pieces_figure", beam=first.label)
            sheet.figure(caption, partial(draw_pieces, problem, pieces, hinge_forces, response), essential=False)
        sheet.show(lines)
    if uneven:
        sheet.step("inflection-points.spans_title")
        work_members(sheet, [Profile(member, response, problem.sample, problem.assumptions) for member in uneven])


def _lengths(forces: MemberForces, beam: End) -> tuple[Name, Name]:
    """Those of an end piece and of the middle one."""
    sheet = forces.sheet
    span, fraction = forces.length(beam), sheet.problem.options.inflection
    stub = sheet.letter("a", evaluate(span) * fraction, "", beam.label)
    middle = sheet.letter("l", evaluate(span - 2 * stub), "", beam.label)
    formulas = {stub: Value(Number.of(fraction)) * span, middle: span - 2 * stub}
    sheet.show(sheet.calculate(name, formula, units.LENGTH)[1] for name, formula in formulas.items())
    return stub, middle


def _work_uniform(forces: MemberForces, beam: End, parts: Sequence[Part]) -> tuple[list[Number], list[Equation]]:
    sheet = forces.sheet
    stub, middle = _lengths(forces, beam)
    loads = add_up(Value(part.component(-UP)) for part in parts)
    w = sheet.letter("w", evaluate(loads), "", beam.label)
    lines = [sheet.calculate(w, loads, units.INTENSITY)[1]] if len(parts) > 1 else []
    value, line = sheet.calculate(Name("F", beam.label), w * middle / 2, units.FORCE)
    force = Name("F", beam.label, value=value)
    greatest = names.greatest_moment(sheet.structure.member[beam].name)
    lines += [
        noted(line, "inflection-points.at", place="hinges"),
        noted(sheet.calculate(greatest, w * middle**2 / 8, units.MOMENT)[1], "inflection-points.at", place="middle"),
        forces.find_moment([beam], signed(-sheet.sense, force * stub + w * stub**2 / 2)),
        noted(forces.find_moment([beam.other], -forces.moment(beam)), "inflection-points.symmetry"),
        _end_shear(forces, beam, force + w * stub),
        noted(_end_shear(forces, beam.other, -forces.shear(beam)), "inflection-points.symmetry"),
    ]
    return [value, value], lines


def _end_shear(forces: MemberForces, end: End, formula: Term) -> Equation:
    forces.response.shears[end], line = forces.chain([names.shear(end.label)], formula, units.FORCE)
    return line


def _weights(piece: Member, end: End) -> Iterator[tuple[Term, Number]]:
    """Each downward load on a piece, with its distance from an end."""
    for part in parts_of(piece, end):
        yield resultant(part, part.component(-UP), part.extent), part.centroid


def _work_any(forces: MemberForces, beam: End, pieces: Sequence[Member]) -> tuple[list[Number], list[Equation]]:
    stub, middle = _lengths(forces, beam)
    pressing, lines = {}, []
    for end in (beam, beam.other):
        moments = [with_arm(*load) for load in _weights(pieces[1], end.other)]
        symbol = Name("F", end.label)
        value, line = forces.sheet.calculate(
            symbol, add_up(moments) / evaluate(middle) if moments else Value(ZERO), units.FORCE
        )
        pressing[end] = symbol.valued(value)
        lines.append(noted(line, "inflection-points.hinge", joint=end.near))
    for (end, force), piece, side in zip(pressing.items(), pieces[::2], (1, -1)):
        loads = list(_weights(piece, end))
        hogging = add_up([force * stub, *(with_arm(load, arm) for load, arm in loads if arm)])
        lines.append(forces.find_moment([end], signed(-side * forces.sheet.sense, hogging)))
        lines.append(_end_shear(forces, end, signed(side, add_up([force, *(load for load, _ in loads)]))))
    return [evaluate(force) for force in pressing.values()], lines
