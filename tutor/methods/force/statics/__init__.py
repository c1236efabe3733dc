"""Statics, for determinate beams, frames and trusses. The force method works its primary structure with it too."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.errors import ProblemError
from tutor.mechanics.parts import parts_of
from tutor.mechanics.statics.bodies import Bodies
from tutor.mechanics.statics.forces import Force
from tutor.mechanics.statics.plan import is_bracket
from tutor.methods.common.data import prepare_data
from tutor.methods.common.requirements import require_stable
from tutor.methods.common.statement import state_problem
from tutor.methods.force.releases import choose_redundants, is_axial
from tutor.methods.force.statics.case import is_unpushed_beam, name_of
from tutor.methods.force.statics.cases import Primary
from tutor.methods.force.statics.determinacy import count_redundants
from tutor.methods.force.statics.displacements import movements_asked
from tutor.methods.force.statics.frames import end_forces_step, reactions_by_statics
from tutor.methods.force.statics.free_bodies import whole_drawn
from tutor.methods.force.statics.results import complete
from tutor.methods.force.statics.trusses import truss_steps
from tutor.methods.force.statics.virtual_work import support_movements
from tutor.model.problem import Problem
from tutor.model.structure import Structure
from tutor.solution.working import Working
from tutor.solution.worksheet import Sheet

NAME = "statics"


def solve(problem: Problem) -> Working:
    require_stable(problem)
    sheet, structure = Sheet(problem, NAME), problem.structure
    redundants = choose_redundants(Bodies(structure, sheet.scope.sample))
    if len(redundants) > len(idle_redundants(structure, redundants)):
        raise ProblemError(
            f"the structure is statically indeterminate to degree {len(redundants)}, so statics alone cannot solve it",
            f"Use the force method{'' if structure.bars else ' or slope-deflection'}.",
            problem.lines.get("method") or problem.lines.get("supports"),
        )
    return by_statics(sheet, redundants)


def idle_redundants(structure: Structure, redundants: Sequence[Force]) -> list[Force]:
    """Those along a beam that has no load along it. They bend nothing, and are zero."""
    return list(filter(is_axial, redundants)) if is_unpushed_beam(structure) else []


def begin(sheet: Sheet) -> None:
    state_problem(sheet)
    prepare_data(sheet, cosines=True)


def state_degree(sheet: Sheet, redundants: Sequence[Force], reactions: str = "R") -> None:
    count_redundants(sheet, reactions)
    if idle := idle_redundants(sheet.structure, redundants):
        names = [name_of(sheet.problem, force) for force in idle]
        sheet.say("statics.idle_redundants", names=names, left=len(redundants) - len(idle))


def by_statics(sheet: Sheet, idle: Sequence[Force]) -> Working:
    structure = sheet.structure
    begin(sheet)
    primary = Primary(sheet, idle, len(movements_asked(sheet.problem)))
    title = "statics.joints_title" if is_bracket(primary.bodies) else "statics.reactions_title"
    sheet.step(title, bars=bool(structure.bars and structure.members))
    state_degree(sheet, idle)
    strained = bool(support_movements(sheet)) or any(bar.loads for bar in structure.bars)
    if strained or sheet.working.method != NAME:
        sheet.say("statics.no_redundant", force_method=sheet.working.method != NAME, strained=strained)
    sheet.explain(
        "statics.reactions",
        convention=sheet.problem.convention,
        unpushed=is_unpushed_beam(structure) and not idle,
        spread=any(part.is_distributed for member in structure.members for part in parts_of(member)),
    )
    real = primary.real_case({})
    if structure.members:
        with whole_drawn(real, primary.bodies):
            reactions_by_statics(real, primary.tree)
        end_forces_step(real, primary.tree)
    else:
        truss_steps(real, primary.bodies)
    return complete(primary, real, redundant=False)
