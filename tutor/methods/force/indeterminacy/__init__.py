"""Static and kinematic indeterminacy, by counting, confirmed by rank."""

from __future__ import annotations

from tutor.methods.force.indeterminacy.answers import answers_step, others_asked
from tutor.methods.force.indeterminacy.counts import counts_step, state_structure
from tutor.methods.force.indeterminacy.kinematic import inextensible_step, kinematic_step
from tutor.methods.force.indeterminacy.letters import Counts
from tutor.methods.force.indeterminacy.rank import rank_step
from tutor.methods.force.indeterminacy.stability import mechanisms_step
from tutor.methods.force.indeterminacy.static import static_steps
from tutor.model.problem import Problem
from tutor.solution.working import Working


def solve(problem: Problem) -> Working:
    others = others_asked(problem)
    counts = Counts(problem.evaluated or problem)
    state_structure(counts, problem.given)
    counts_step(counts)
    rank_step(counts, static_steps(counts))
    mechanisms_step(counts)
    kinematic_step(counts)
    inextensible_step(counts)
    answers_step(counts, others)
    return counts.sheet.working
