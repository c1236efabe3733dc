"""Wilbur's factor method: end moments in proportion to factors that come from the members' stiffnesses."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from itertools import accumulate
from math import prod

from tutor.algebra import forms
from tutor.algebra.number import ONE, ZERO, Number
from tutor.errors import ProblemError
from tutor.methods.approximate import statics
from tutor.methods.approximate.figures.buildings import draw_factors
from tutor.methods.approximate.member_forces import MemberForces
from tutor.methods.approximate.requirements import require_lateral
from tutor.methods.approximate.results import complete
from tutor.methods.approximate.statement import begin
from tutor.methods.approximate.storeys import StoreyShears, storey_shears_step
from tutor.methods.common.cells import with_digits
from tutor.model import units
from tutor.model.numbers import symbols_in
from tutor.model.problem import Problem
from tutor.model.structure import End
from tutor.notation.terms import Name, Value, add_up, evaluate, signed, substituted, term
from tutor.solution.blocks import Cell, Text
from tutor.solution.working import Working

NAME = "factor"
_MOST_TERMS = 100

_ByEnd = dict[End, Name]


def solve(problem: Problem) -> Working:
    forces = begin(problem, NAME, require_lateral, in_symbols=not _symbols_in_factors(problem) & problem.given.keys())
    forces.sheet.step("approximate.assumptions_title")
    forces.sheet.say("factor.assumption")
    stiffnesses = _stiffness_step(forces)
    column_factors, girder_factors = _joint_factors_step(forces, stiffnesses)
    _require_short(forces, girder_factors.values())
    factors = _moment_factors_step(forces, stiffnesses, column_factors, girder_factors)
    shears = storey_shears_step(forces)
    _column_moments_step(forces, shears, factors)
    _beam_moments_step(forces, factors)
    statics.column_shears_step(forces, shears)
    statics.beam_shears_step(forces)
    statics.column_forces_step(forces)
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
    sheet.step("factor.stiffness_title")
    sheet.say("factor.stiffness", reference=None if reference == 1 else sheet.measure(reference, units.RIGIDITY))
    stiffnesses: _ByEnd = {}
    lines = []
    for storey in forces.downwards():
        for ends in (storey.beams, storey.columns):
            alike: dict[tuple[Number, Number], list[End]] = {}
            for end in ends:
                alike.setdefault((member[end].EI / reference, member[end].length), []).append(end)
            for (inertia, length), group in alike.items():
                value, line = forces.chain([Name("k", end.label) for end in group], Value(inertia) / length, None)
                lines.append(line)
                for end in group:
                    stiffnesses[end] = stiffnesses[end.other] = Name("k", end.label, value=value)
                    sheet.keep(f"k_{end.label}", Name("k", end.label), value)
    sheet.show(lines)
    return stiffnesses


def _joint_factors_step(forces: MemberForces, stiffnesses: _ByEnd) -> tuple[dict[str, Number], dict[str, Number]]:
    sheet = forces.sheet
    building = forces.building
    feet = {column.near: building.is_pinned(column) for column in building.storeys[0].columns}
    sheet.step("factor.joint_factors_title")
    sheet.say("factor.joint_factors", fixed=[foot for foot, pinned in feet.items() if not pinned])
    columns, girders = {foot: ONE for foot, pinned in feet.items() if not pinned}, {}
    for storey in forces.downwards("floor"):
        lines = []
        for joint in storey.joints:
            own = [substituted(stiffnesses[end]) for end in building.columns_at(joint)]
            every = own + [substituted(stiffnesses[end]) for end in building.beams_at(joint)]
            g, girder_line = forces.find(f"g_{joint}", Name("g", joint), add_up(own) / add_up(every), None)
            c, column_line = forces.find(f"c_{joint}", Name("c", joint), term(1) - substituted(g), None)
            girders[joint], columns[joint] = evaluate(g), evaluate(c)
            lines += [girder_line, column_line]
        sheet.show(lines)
    ratios = {end: evaluate(name) for end, name in stiffnesses.items()}
    if not symbols_in(girders):
        sheet.figure(Text("factor.figure"), partial(draw_factors, sheet.problem, ratios, columns, girders), False)
    return columns, girders


def _moment_factors_step(
    forces: MemberForces, stiffnesses: _ByEnd, columns: Mapping[str, Number], girders: Mapping[str, Number]
) -> _ByEnd:
    sheet = forces.sheet
    building, storeys = forces.building, list(forces.downwards())
    sheet.step("factor.moment_factors_title")
    sheet.say("factor.column_moment_factors")
    if pinned := [column.near for column in building.storeys[0].columns if building.is_pinned(column)]:
        sheet.say("factor.pinned", feet=pinned)
    heads = [[end for column in s.columns for end in (column.other, column) if end.near in columns] for s in storeys]
    factors = _tabulate(forces, "C", heads, stiffnesses, columns)
    sheet.say("factor.girder_moment_factors")
    floors = [[end for beam in storey.beams for end in (beam, beam.other)] for storey in storeys]
    return factors | _tabulate(forces, "G", floors, stiffnesses, girders)


def _tabulate(
    forces: MemberForces, letter: str, groups: Sequence[list[End]], stiffnesses: _ByEnd, at: Mapping[str, Number]
) -> _ByEnd:
    factors: _ByEnd = {}
    rows: list[list[Cell]] = []
    for end in (end for group in groups for end in group):
        k, near = Value(evaluate(stiffnesses[end])), Value(at[end.near])
        far = Value(at[end.far] if end.far in at else -at[end.near] / 2)  # This leaves a pin with no moment.
        formula = k * (near + far / 2)
        factors[end] = Name(letter, end.label, value=(value := evaluate(formula)))
        forces.sheet.keep(f"{letter}_{end.label}", Name(letter, end.label), value)
        rows.append([end.label, *with_digits((k, near, far), formula, forces.sheet.scope.style), Value(value)])
    small = letter.lower()
    symbols = Name("k"), Name(small, "N"), Name(small, "F"), Name(letter)
    forces.sheet.table(
        [Text("approximate.heading", subject="end"), *symbols], rows, rules=accumulate(map(len, groups[:-1]))
    )
    return factors


def _column_moments_step(forces: MemberForces, shears: StoreyShears, factors: _ByEnd) -> None:
    sheet = forces.sheet
    sheet.step("factor.column_moments_title")
    sheet.explain("factor.column_moments", sense=sheet.sense)
    for storey in forces.downwards("storey"):
        number, height = storey.number, forces.length(storey.columns[0])
        ends = [end for column in storey.columns for end in (column.other, column) if end in factors]
        forces.response.moments |= {column: ZERO for column in storey.columns if column not in factors}
        addends = add_up(substituted(factors[end]) for end in ends)
        whole, whole_line = forces.find(f"sumC_{number}", Name("ΣC", str(number)), addends, None)
        formula = signed(-sheet.sense, shears[storey] * height / whole)
        constant, line = forces.find(f"A_{number}", Name("A", str(number)), formula, None)
        sheet.show([whole_line, line, *(forces.find_moment([end], constant * factors[end]) for end in ends)])


def _beam_moments_step(forces: MemberForces, factors: _ByEnd) -> None:
    building = forces.building
    forces.sheet.step("factor.beam_moments_title")
    forces.sheet.explain("factor.beam_moments")
    for storey in forces.downwards("floor"):
        lines = []
        for joint in storey.joints:
            beams = building.beams_at(joint)
            formula = -(add_up(map(forces.moment, building.columns_at(joint))) / add_up(factors[end] for end in beams))
            constant, line = forces.find(f"B_{joint}", Name("B", joint), formula, None)
            lines += [line, *(forces.find_moment([end], constant * factors[end]) for end in beams)]
        forces.sheet.show(lines)
