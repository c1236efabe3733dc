"""Wilbur's factor method: end moments in proportion to factors that come from the members' stiffnesses."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from math import prod

from tutor.algebra import forms
from tutor.algebra.number import ONE, ZERO, Number
from tutor.errors import ProblemError
from tutor.methods.approximate import statics
from tutor.methods.approximate.member_forces import MemberForces
from tutor.methods.approximate.requirements import require_lateral
from tutor.methods.approximate.results import complete
from tutor.methods.approximate.statement import begin
from tutor.methods.approximate.storeys import storey_shears
from tutor.methods.common.brevity import by_name, is_short, note_lines, printed_width, unprinted
from tutor.methods.common.limits import say_limits
from tutor.methods.common.worked_table import Entry
from tutor.model import units
from tutor.model.numbers import symbols_in
from tutor.model.problem import Problem
from tutor.model.structure import End
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, signed, substituted, term
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Working

NAME = "factor"
_MOST_TERMS = 100

_ByEnd = dict[End, Name]
_ByJoint = dict[str, Name]


def solve(problem: Problem) -> Working:
    forces = begin(problem, NAME, require_lateral, in_symbols=not _symbols_in_factors(problem) & problem.given.keys())
    # Each value is a product of those before it, which can be followed only while they stay in factors.
    scope = forces.sheet.scope
    forces.sheet.scope = replace(scope, style=replace(scope.style, partial_fractions=False))
    forces.sheet.step("approximate.assumptions_title")
    forces.sheet.explain("factor.basis")
    forces.sheet.say("factor.assumed")
    stiffnesses = _stiffness_step(forces)
    ratios = _name_ratios(forces, stiffnesses)
    column_factors, girder_factors = _joint_factors(forces, stiffnesses)
    _require_short(forces, map(evaluate, girder_factors.values()))
    _columns_step(forces, stiffnesses, column_factors)
    if len(ratios) == 1:
        column = forces.building.storeys[0].columns[0]
        # The method is exact for rigid beams, but far out for very flexible ones.
        say_limits(forces.sheet, ratios[0], map(forces.moment, (column, column.other)), rigid_only=True)
    forces.work(partial(_beams_step, stiffnesses=stiffnesses, girders=girder_factors), statics.axial_step)
    return complete(forces, problem)


def _symbols_in_factors(problem: Problem) -> set[str]:
    stiffnesses = [member.EI / member.length for member in problem.structure.members]
    return symbols_in([stiffness / stiffnesses[0] for stiffness in stiffnesses])


def _require_short(forces: MemberForces, factors: Iterable[Number]) -> None:
    """The moments come over a common denominator, whose length is about the product of these."""
    divisors = {divisor for factor in factors for divisor, _ in forms.divisors(factor)}
    if prod(divisor.size for divisor in divisors) > _MOST_TERMS:
        symbols = ", ".join(sorted(_symbols_in_factors(forces.sheet.problem)))
        cause = f"the factors depend on {symbols}, and the moments would be too long in symbols to write out"
        remedy = "Give these symbols values under given, or write them as multiples of one. Or use the portal method."
        raise ProblemError(
            cause, remedy, forces.sheet.problem.lines.get("frame") or forces.sheet.problem.lines.get("joints")
        )


def _stiffness_step(forces: MemberForces) -> _ByEnd:
    sheet = forces.sheet
    problem, member = sheet.problem, sheet.structure.member
    rigidities = [own.EI for own in sheet.structure.members]
    reference = problem.common_rigidity if symbols_in(rigidities) else min(rigidities, key=problem.sample)
    sheet.step("factor.factors_title")
    sheet.say("factor.stiffness", reference=None if reference == 1 else sheet.measure(reference, units.RIGIDITY))
    alike: dict[tuple[bool, Number, Number], list[End]] = {}
    for is_beam in (True, False):
        for storey in forces.downwards():
            for end in storey.beams if is_beam else storey.columns:
                alike.setdefault((is_beam, member[end].EI / reference, member[end].length), []).append(end)
    stiffnesses: _ByEnd = {}
    table = forces.table("members", Name("I"), Name("L"), Name("k"))
    for (is_beam, inertia, length), group in alike.items():
        value, line = forces.chain([Name("k", end.label) for end in group], Value(inertia) / length, None)
        every = len(group) == len(forces.building.right if is_beam else forces.building.above)
        table.row(
            Text("factor.members", labels=[end.label for end in group], beams=is_beam, every=every),
            inertia,
            length,
            line,
        )
        for end in group:
            stiffnesses[end] = stiffnesses[end.other] = Name("k", end.label, value=value)
            sheet.keep(f"k_{end.label}", Name("k", end.label), value)
    table.close()
    return stiffnesses


def _name_ratios(forces: MemberForces, stiffnesses: _ByEnd) -> list[Name]:
    """In symbols, the factors depend only on the ratios of the stiffnesses to that of one column."""
    sheet, column = forces.sheet, stiffnesses[forces.building.storeys[0].columns[0]]
    ratios: list[Number] = []
    members = []
    # With one rigidity the spans are written in terms of the height, so that the moments come as multiples of Ph.
    inverse = not symbols_in([member.EI / sheet.problem.common_rigidity for member in sheet.structure.members])
    for own in stiffnesses.values():
        ratio = evaluate(column / own if inverse else own / column)
        is_new = all((ratio / other).symbols for other in ratios)
        if len(ratio.symbols) > 1 and is_new and not sheet.named(ratio):
            ratios.append(ratio)
            members.append(own.sub)
    subs = [str(n + 1) for n in range(len(ratios))] if len(ratios) > 1 else [""]
    letter = sheet.free_letter("rρκ", subs)
    if ratios:
        lines = [sheet.let(Name(letter, sub), ratio) for sub, ratio in zip(subs, ratios)]
        sheet.say_let("factor.ratios", lines, members=members, column=column.sub, inverse=inverse)
    return [Name(letter, sub, value=ratio) for sub, ratio in zip(subs, ratios)]


def _joint_factors(forces: MemberForces, stiffnesses: _ByEnd) -> tuple[_ByJoint, _ByJoint]:
    building = forces.building
    fixed = [column.near for column in building.storeys[0].columns if not building.is_pinned(column)]
    forces.sheet.say("factor.joint_factors", fixed=fixed)
    columns, girders = {foot: Name("c", foot, value=ONE) for foot in fixed}, {}
    table = forces.table("joint", "k of columns", "k of beams", Name("g"), Name("c"))
    for storey in forces.downwards(table):
        for joint in storey.joints:
            own, others = (
                [substituted(stiffnesses[end]) for end in ends]
                for ends in (building.columns_at(joint), building.beams_at(joint))
            )
            sums = [Value(evaluate(add_up(parts))) for parts in (own, others)]
            girders[joint], g = forces.find(f"g_{joint}", Name("g", joint), sums[0] / add_up(sums), None)
            columns[joint], c = forces.find(f"c_{joint}", Name("c", joint), term(1) - girders[joint], None)
            table.row(joint, *(part.number for part in sums), g, c)
    table.close(across=True)
    return columns, girders


def _moment_factors(forces: MemberForces, letter: str, stiffnesses: _ByEnd, at: _ByJoint) -> _ByEnd:
    """C for the columns, or G for the beams. A pinned foot has none."""
    is_beam, factors = letter == "G", {}
    heads = (Name(name, side) for name in (letter.lower(), letter) for side in ("lr" if is_beam else "tb"))
    table = forces.table("beam" if is_beam else "column", Name("k"), *heads)
    for storey in forces.downwards(table):
        for member in storey.beams if is_beam else storey.columns:
            ends, k = (member, member.other) if is_beam else (member.other, member), stiffnesses[member]
            lines: list[Entry] = []
            for end in (end for end in ends if end.near in at):
                near = at[end.near]
                formula = k * (near + at[end.far] / 2) if end.far in at else 3 * k * near / 4
                factors[end], line = forces.find(f"{letter}_{end.label}", Name(letter, end.label), formula, None)
                lines.append(line)
            joints = [evaluate(at[end.near]) if end.near in at else Text("factor.pin") for end in ends]
            table.row(member.label, evaluate(k), *joints, *[*lines, ZERO][:2])
    table.close()
    return factors


def _columns_step(forces: MemberForces, stiffnesses: _ByEnd, columns: _ByJoint) -> None:
    sheet, building = forces.sheet, forces.building
    sheet.step("approximate.columns_title")
    sheet.say("factor.column_factors", pinned=any(map(building.is_pinned, building.storeys[0].columns)))
    factors = _moment_factors(forces, "C", stiffnesses, columns)
    shears, constants, lines = storey_shears(forces), {}, []
    for storey in forces.downwards():
        number, height = str(storey.number), forces.length(storey.columns[0])
        own = [factors[end] for column in storey.columns for end in (column.other, column) if end in factors]
        whole, line = forces.find(f"sumC_{number}", Name("ΣC", number), add_up(own), None)
        formula = signed(-sheet.sense, shears[storey] * height / whole)
        constants[storey], _ = forces.find(f"A_{number}", Name("α", number), formula, None)
        # The table has the terms of the sum.
        lines += [Equation((whole, line.sides[-1])), *_name_divisor(forces, number, evaluate(constants[storey]))]
        lines.append(replace(by_name(sheet, constants[storey], formula, None)[1], follows=not lines[-1].defines))
        note_lines(sheet, [line])
    sheet.say("factor.storey_constant", sense=sheet.sense)
    sheet.show(lines)
    table = forces.table("column", Name("α"), "top moment", "foot moment", Name("h"), "shear from column moments")
    for storey in forces.downwards(table):
        for column in storey.columns:
            forces.response.moments[column] = ZERO
            moments: list[Entry] = [
                forces.find_moment([end], constants[storey] * factors[end]) if end in factors else ZERO
                for end in (column.other, column)
            ]
            shear = statics.shear_line(forces, column)
            table.row(
                column.label, evaluate(constants[storey]), *moments, statics.length_cell(building.length(column)), shear
            )
    table.close()
    statics.check_storeys(forces, shears)


def _name_divisor(forces: MemberForces, number: str, constant: Number) -> list[Equation]:
    """In symbols, all the moments of a storey come over it."""
    sheet = forces.sheet
    long = [divisor for divisor, _ in forms.divisors(constant) if divisor.size > 2 and not sheet.named(divisor)]
    if not long:
        return []
    ways = (long[0] / forms.monomial(part) for part in (ONE, *forms.terms(long[0])))
    shortest = min(ways, key=lambda way: printed_width(sheet, Value(way)))
    return [sheet.let(Name(sheet.free_letter("DΔ", [number]), number), shortest)]


def _shared(forces: MemberForces, end: End, factors: _ByEnd) -> Term:
    """A beam's moment without the joint constant, where that is not printed."""
    building = forces.building
    moments, beams = add_up(map(forces.moment, building.columns_at(end.near))), building.beams_at(end.near)
    return -(moments * factors[end] / add_up(factors[beam] for beam in beams)) if len(beams) > 1 else -moments


def _beams_step(forces: MemberForces, stiffnesses: _ByEnd, girders: _ByJoint) -> None:
    sheet, building = forces.sheet, forces.building
    sheet.step("approximate.beams_title")
    sheet.say("factor.girder_factors")
    factors = _moment_factors(forces, "G", stiffnesses, girders)
    sheet.say("factor.joint_constant")
    constants, is_long = {}, False
    table = forces.table("joint", "column moments", "sum of G", Name("β"))
    for storey in forces.downwards(table):
        for joint in storey.joints:
            moments = add_up(map(forces.moment, building.columns_at(joint)))
            whole = add_up(factors[end] for end in building.beams_at(joint))
            constants[joint], line = forces.find(f"B_{joint}", Name("β", joint), -(moments / whole), None)
            sums = [evaluate(part) for part in (moments, whole)]
            if not any(part.symbols for part in sums) or all(is_short(sheet, part) for part in sums):
                line = replace(line, sides=(*line.sides[:2], -(Value(sums[0]) / sums[1]), line.sides[-1]))
                table.row(joint, *sums, line)
            else:
                table.row(joint, "", "", line)
                is_long = True
    with unprinted(sheet, is_long):  # Its rows would only repeat the rule.
        table.close(across=True)
    table = forces.table("beam", "left moment", "right moment", Name("L"), "shear from beam moments")
    for storey in forces.downwards(table):
        for beam in storey.beams:
            lines = [
                forces.find_moment(
                    [end], _shared(forces, end, factors) if is_long else constants[end.near] * factors[end]
                )
                for end in (beam, beam.other)
            ]
            table.row(beam.label, *lines, statics.length_cell(building.length(beam)), statics.shear_line(forces, beam))
    table.close()
