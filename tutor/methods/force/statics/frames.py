"""A determinate beam or frame: its reactions and ties, then the end forces of one member after another."""

from __future__ import annotations

from dataclasses import replace

from tutor.mechanics.statics.forces import at_end, reactions_of, tensions_of
from tutor.mechanics.statics.plan import plan
from tutor.methods.common.brevity import is_short, note_lines
from tutor.methods.common.shears import free_bodies_figure
from tutor.methods.force.statics.balances import Equilibrium
from tutor.methods.force.statics.case import Case
from tutor.methods.force.statics.free_bodies import share_by_symmetry, work_through
from tutor.methods.force.tree import Tree
from tutor.notation.terms import Name, evaluate, leaves
from tutor.solution.blocks import Equation


def reactions_by_statics(case: Case, tree: Tree) -> None:
    structure, bodies = case.structure, tree.bodies
    wanted = [*reactions_of(structure), *tensions_of(structure), *(f for end in tree.opened for f in at_end(end))]
    share_by_symmetry(case, bodies, wanted)
    work_through(case, bodies, plan(bodies, case.values, wanted))


def end_forces_step(case: Case, tree: Tree) -> None:
    """A force that is plainly zero, or that passes straight on, is left to the figure."""
    sheet, structure, members = case.sheet, case.structure, case.structure.members
    equilibrium = Equilibrium(case, tree.bodies, short=True)
    stages = [stage for _, own in tree.walk(case.values) for stage in own]
    lines = []
    for stage in stages:
        lines += [replace(line, note=None) for solved in equilibrium.work(stage) for line in solved.lines]
        if _is_copy(lines[-1]) and any(isinstance(leaf, Name) for leaf in leaves(lines[-1].sides[1])):
            case.sources[stage.forces[0]] = lines[-1].sides[1]
    case.sources.clear()
    if worked := [line for line in lines if not _is_copy(line)]:
        sheet.step("statics.ends_title")
        sloping = any(element.run.is_sloping for element in structure.element.values())
        sheet.explain(
            "statics.end_forces", convention=sheet.problem.convention, sloping=sloping, beam=structure.is_beam
        )
        sheet.show(worked)
    # A long formula is known by its name from here on, so that name must be given.
    if copies := [line.sides[:2] for line in lines if _is_copy(line) and not is_short(sheet, evaluate(line.sides[-1]))]:
        sheet.say("statics.passed_on", pairs=copies, alone=not worked)
    note_lines(sheet, filter(_is_copy, lines))
    if not structure.is_beam and len(members) > 1:
        free_bodies_figure(sheet, members, case.response())


def _is_copy(line: Equation) -> bool:
    return len(list(leaves(line.sides[1]))) == 1
