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
from tutor.methods.common.brevity import unprinted
from tutor.methods.common.span_moments import work_members
from tutor.model import units
from tutor.model.geometry import UP
from tutor.model.structure import End, Member
from tutor.notation import names
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, signed
from tutor.solution.blocks import Equation, Text

_MOST_DRAWN = 3


def beams_step(forces: MemberForces) -> None:
    sheet = forces.sheet
    structure, response, problem = sheet.structure, forces.response, sheet.problem
    alike: dict[tuple[Number, tuple[Part, ...]], list[End]] = {}
    for beam in (beam for storey in forces.downwards() for beam in storey.beams):
        member = structure.member[beam]
        alike.setdefault((member.length, tuple(parts_of(member, beam))), []).append(beam)
    sheet.step("inflection-points.beams_title")
    sheet.say(
        "inflection-points.pieces",
        at_ends=not problem.options.inflection,
    )
    if unloaded := [beam for (_, parts), beams in alike.items() if not parts for beam in beams]:
        sheet.say("inflection-points.unloaded", beams=[beam.label for beam in unloaded])
        for found in (response.moments, response.shears):
            found |= {end: ZERO for beam in unloaded for end in (beam, beam.other)}
    loaded = [beams for (_, parts), beams in alike.items() if parts]
    uniform = [beams for beams in loaded if _is_uniform(forces, beams[0])]
    others = [beams for beams in loaded if beams not in uniform]
    if uniform:
        _uniform_beams(forces, uniform)
    for index, beams in enumerate(others):
        sheet.say("inflection-points.these", beams=[beam.label for beam in beams], every=False)
        pressing, lines = _work_any(forces, beams[0], cut_at_hinges(problem, beams[0]))
        _copy(forces, beams, pressing)
        if index < _MOST_DRAWN:
            _figure(forces, beams[0], pressing)
        sheet.show(lines)
    if others:
        with unprinted(sheet, forces.is_finished):
            sheet.step("inflection-points.spans_title")
            members = [structure.member[beams[0]] for beams in others]
            work_members(sheet, [Profile(m, response, problem.sample, problem.assumptions) for m in members])
    ends = (end for beams in loaded for beam in beams for end in (beam, beam.other))
    forces.found |= {f"{kind}_{end.label}" for end in ends for kind in ("Mmax", "xmax")}


def _is_uniform(forces: MemberForces, beam: End) -> bool:
    member, sign = forces.sheet.structure.member[beam], forces.sheet.problem.assumptions.sign
    return all(
        part.kind == "uniform" and part.extent == member.length and sign(part.component(UP)) == -1
        for part in parts_of(member)
    )


def _copy(forces: MemberForces, beams: Sequence[End], pressing: Sequence[Number]) -> None:
    """What was found for the first holds for the rest."""
    sheet, response, first = forces.sheet, forces.response, beams[0]
    for beam in beams:
        for end, model, force in zip((beam, beam.other), (first, first.other), pressing):
            response.moments[end], response.shears[end] = response.moments[model], response.shears[model]
            sheet.keep(f"F_{end.label}", Name("F", end.label), force, sheet.unit(units.FORCE))


def _figure(forces: MemberForces, beam: End, pressing: Sequence[Number]) -> None:
    if (problem := forces.sheet.problem).options.inflection:
        caption = Text("inflection-points.pieces_figure", beam=beam.label)
        forces.sheet.figure(
            caption, partial(draw_pieces, problem, cut_at_hinges(problem, beam), pressing, forces.response)
        )


def _lengths(forces: MemberForces, beam: End) -> tuple[Name, Name, list[Equation]]:
    """Those of an end piece and of the middle one."""
    sheet = forces.sheet
    span, fraction = forces.length(beam), sheet.problem.options.inflection
    stub = sheet.letter("a", evaluate(span) * fraction, "", beam.label)
    middle = sheet.letter("l", evaluate(span - 2 * stub), "", beam.label)
    formulas = {stub: Value(Number.of(fraction)) * span, middle: span - 2 * stub}
    return stub, middle, [sheet.calculate(name, formula, units.LENGTH)[1] for name, formula in formulas.items()]


def _uniform_beams(forces: MemberForces, kinds: Sequence[list[End]]) -> None:
    """The first is worked line by line, and any others are set out in a table."""
    sheet = forces.sheet
    head = Name("L"), Name("w"), Name("a"), Name("l"), Name("F"), Name("M", "max"), Name("M"), Name("V")
    table = forces.table("beam", *head)
    for beams in kinds:
        first = beams[0]
        loads = add_up(Value(part.component(-UP)) for part in parts_of(sheet.structure.member[first]))
        w = sheet.letter("w", evaluate(loads), "", first.label)
        force, lines = _work_uniform(forces, first, w)
        _copy(forces, beams, [force, force])
        if beams is not kinds[0]:
            table.row(first.label, forces.building.length(first), evaluate(w), *lines)
            continue
        every = len(beams) == len(forces.building.right)
        sheet.say("inflection-points.these", beams=[beam.label for beam in beams], every=every)
        _figure(forces, first, [force, force])
        places = (None, None, "hinges", "middle", first.near, first.near)
        sheet.show(
            [sheet.calculate(w, loads, units.INTENSITY)[1]] * (not isinstance(loads, Value))
            + [
                noted(line, "inflection-points.where", place=place) if place else line
                for line, place in zip(lines, places)
            ]
        )
    twins = [[beam.label for beam in beams] for beams in kinds[1:] if len(beams) > 1]
    sheet.say("inflection-points.other_beams", more=len(kinds) > 1, twins=twins)
    table.close()


def _work_uniform(forces: MemberForces, beam: End, w: Name) -> tuple[Number, list[Equation]]:
    """The force at each hinge, and the lines for the left end."""
    sheet, response = forces.sheet, forces.response
    stub, middle, lengths = _lengths(forces, beam)
    value, line = sheet.calculate(Name("F", beam.label), w * middle / 2, units.FORCE)
    force = Name("F", beam.label, value=value)
    lines = [
        *lengths,
        line,
        sheet.calculate(names.greatest_moment(sheet.structure.member[beam].name), w * middle**2 / 8, units.MOMENT)[1],
        forces.find_moment([beam], signed(-sheet.sense, force * stub + w * stub**2 / 2)),
        _end_shear(forces, beam, force + w * stub),
    ]
    response.moments[beam.other], response.shears[beam.other] = -response.moments[beam], -response.shears[beam]
    return value, lines


def _end_shear(forces: MemberForces, end: End, formula: Term) -> Equation:
    forces.response.shears[end], line = forces.chain([names.shear(end.label)], formula, units.FORCE)
    return line


def _weights(piece: Member, end: End) -> Iterator[tuple[Term, Number]]:
    """Each downward load on a piece, with its distance from an end."""
    for part in parts_of(piece, end):
        yield resultant(part, part.component(-UP), part.extent), part.centroid


def _work_any(forces: MemberForces, beam: End, pieces: Sequence[Member]) -> tuple[list[Number], list[Equation]]:
    stub, middle, lines = _lengths(forces, beam)
    pressing = {}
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
