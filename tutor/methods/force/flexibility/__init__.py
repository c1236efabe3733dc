"""The force method, or method of consistent deformations."""

from __future__ import annotations

from tutor.methods.common.limits import say_limits
from tutor.methods.common.requirements import require_stable
from tutor.methods.force.flexibility.coefficients import flexibility_step
from tutor.methods.force.flexibility.compatibility import compatibility_step
from tutor.methods.force.flexibility.primary import primary_steps
from tutor.methods.force.flexibility.ratio import name_ratio
from tutor.methods.force.flexibility.redundants import redundants_of
from tutor.methods.force.flexibility.superposition import final_steps
from tutor.methods.force.flexibility.unstrained import unstrained_states
from tutor.methods.force.statics import begin, by_statics, idle_redundants
from tutor.methods.force.statics.case import name_of
from tutor.methods.force.statics.cases import Primary
from tutor.methods.force.statics.displacements import movements_asked
from tutor.methods.force.statics.results import complete
from tutor.model.problem import Problem
from tutor.solution.blocks import Text
from tutor.solution.working import Working
from tutor.solution.worksheet import Sheet

NAME = "force"


def solve(problem: Problem) -> Working:
    require_stable(problem)
    sheet = Sheet(problem, NAME)
    if problem.options.least_work:
        sheet.working.subtitle.fields["method"] = Text("force.least_work")
    redundants = redundants_of(sheet)
    idle = idle_redundants(problem.structure, redundants)
    active = [force for force in redundants if force not in idle]
    if not active:
        return by_statics(sheet, idle)
    begin(sheet)
    primary = Primary(sheet, redundants, len(active) + len(movements_asked(problem)))
    ratio = name_ratio(sheet)
    cases = primary_steps(primary, active)
    if unstrained_states(cases):  # Their conditions take the place of some equations, which symmetry must not drop.
        cases = cases._replace(settled={})
    values = compatibility_step(primary, cases, flexibility_step(primary, cases))
    if ratio:
        say_limits(sheet, ratio, (name_of(problem, force).valued(value) for force, value in values.items()))
    return complete(primary, final_steps(primary, cases, values), redundant=True)
