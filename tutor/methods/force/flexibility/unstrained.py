"""Redundants that bend no member and stretch no bar. Only the members' own, neglected, stretching can fix them."""

from __future__ import annotations

from collections.abc import Mapping

from tutor.algebra.linear import Linear, general_solution
from tutor.algebra.number import ZERO, Number, total
from tutor.mechanics import actions
from tutor.mechanics.statics.forces import Force, tensions_of
from tutor.methods.common.axial import extension
from tutor.methods.common.equations import Numbered, equate
from tutor.methods.force.flexibility.primary import Cases
from tutor.methods.force.statics.case import Case
from tutor.methods.force.statics.cases import Primary
from tutor.methods.force.statics.moments import actions_behind
from tutor.methods.force.tree import named_from
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.collecting import Writer, collect
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, times
from tutor.solution.blocks import Equation

State = dict[Name, Number]


def unstrained_states(cases: Cases) -> dict[Name, State]:
    """Each mixture of the redundants that strains nothing, under the one whose equation it makes useless."""
    rows: dict[tuple[End | Force, int], State] = {}
    for *_, unknown, case in cases.redundants:
        strains: list[tuple[End | Force, tuple[Number, ...]]] = [
            (e, only.moment) for e, (only,) in case.moments.items()
        ]
        strains += [(force, (case.values[force],)) for force in tensions_of(case.structure)]
        for place, curve in strains:
            for power, coefficient in enumerate(curve):
                if coefficient:
                    rows.setdefault((place, power), {})[unknown] = coefficient
    solution = general_solution(map(Linear, rows.values()), [r.unknown for r in cases.redundants])
    return {free: {x: value[free] for x, value in solution.values.items() if value[free]} for free in solution.free}


def axial_conditions(primary: Primary, cases: Cases, states: Mapping[Name, State], writer: Writer) -> list[Numbered]:
    sheet, structure, equations = primary.sheet, primary.sheet.structure, []

    def tension(case: Case, end: End) -> list[Term]:
        return actions.components(actions_behind(case, primary.tree, end), -structure.member[end].axis(end))

    for free, state in states.items():
        formulas = {}
        for end in primary.tree.origins:
            shares = ((tension(r.case, end), r.unknown) for r in cases.redundants)
            terms = [times(evaluate(add_up(own)), x) for own, x in shares if evaluate(add_up(own))]
            formulas[end] = add_up([*tension(cases.loads, end), *terms])
        forces = {end: collect(formula) for end, formula in formulas.items()}
        weights = {end: w for end, force in forces.items() if (w := total(force[x] * c for x, c in state.items()))}
        members = [structure.member[end].name for end in weights]
        mixture = [(x, Value(state[x])) for x in writer.unknowns if x in state]
        sheet.say("force.unstrained", mixture=mixture, unknown=free, members=members)
        sheet.show(Equation((names.axial(end.label), formulas[end], writer.write(forces[end]))) for end in weights)
        plain = len(set(weights.values())) == 1
        sheet.say("axial.fit", members=members, weights=[Value(w) for w in weights.values()], plain=plain)
        stretches = [extension(named_from(structure.member[end], end), names.axial(end.label)) for end in weights]
        sum_ = add_up(part if plain else times(w, part) for part, w in zip(stretches, weights.values()))
        known = {names.axial(end.label): forces[end] for end in weights}
        equations.append(equate(sheet, sum_, Value(ZERO), known, writer))
    return equations
