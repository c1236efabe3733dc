"""A determinate beam or frame: its reactions and ties, then the end forces of one member after another."""

from __future__ import annotations

from functools import partial

from tutor.figures.reactions import draw_reactions
from tutor.mechanics.parts import parts_of
from tutor.mechanics.response import Response
from tutor.mechanics.statics.forces import REACTIONS, at_end, reactions_of, tensions_of
from tutor.mechanics.statics.plan import plan
from tutor.methods.common.shears import free_bodies_figure
from tutor.methods.force.statics.balances import Equilibrium
from tutor.methods.force.statics.case import Case, is_unpushed_beam
from tutor.methods.force.statics.free_bodies import work_through
from tutor.methods.force.tree import Tree
from tutor.solution.blocks import Text


def reactions_by_statics(case: Case, tree: Tree) -> None:
    sheet, structure = case.sheet, case.structure
    reactions = reactions_of(structure)
    wanted = [*reactions, *tensions_of(structure), *(force for end in tree.opened for force in at_end(end))]
    sheet.say(
        "statics.reactions",
        convention=sheet.problem.convention,
        unpushed=is_unpushed_beam(structure),
        spread=any(part.is_distributed for member in structure.members for part in parts_of(member)),
    )
    work_through(case, tree.bodies, plan(tree.bodies, case.values, wanted))
    found = Response(reactions={(force.joint, REACTIONS[force.kind]): case.values[force] for force in reactions})
    caption = Text("reactions.figure", symbolic=sheet.problem.is_symbolic)
    sheet.figure(caption, partial(draw_reactions, sheet.problem, found), essential=False)


def end_forces_step(case: Case, tree: Tree) -> None:
    sheet, structure = case.sheet, case.structure
    sheet.step("statics.ends_title")
    sloping = any(element.run.is_sloping for element in structure.element.values())
    sheet.explain("statics.ends", convention=sheet.problem.convention, sloping=sloping)
    equilibrium = Equilibrium(case, tree.bodies, short=True)
    for end, stages in tree.walk(case.values):
        if stages:
            sheet.say("statics.member", member=structure.member[end].name, first=end.near)
        equilibrium.solve(stages)
    if len(structure.members) > 1:
        free_bodies_figure(sheet, structure.members, case.response())
