"""Static and kinematic indeterminacy, by counting. The rank of the equilibrium matrix checks every count."""

from __future__ import annotations

from tutor.methods.force.indeterminacy.answers import answers_step, is_wanted, others_asked
from tutor.methods.force.indeterminacy.counts import counts_step, state_structure
from tutor.methods.force.indeterminacy.kinematic import kinematic_step
from tutor.methods.force.indeterminacy.letters import Counts
from tutor.methods.force.indeterminacy.stability import stability_step
from tutor.methods.force.indeterminacy.static import static_step
from tutor.model.problem import Problem
from tutor.solution.working import Working


def solve(problem: Problem) -> Working:
    others = others_asked(problem)
    counts = Counts(problem.evaluated or problem)
    state_structure(counts, problem.given)
    counts_step(counts)
    stability_step(counts, static_step(counts))
    if is_wanted(problem, "Dk", "Dk_inextensible"):
        kinematic_step(counts)
    answers_step(counts, others)
    return counts.sheet.working
