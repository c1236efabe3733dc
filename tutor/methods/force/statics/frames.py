"""A determinate beam or frame: its reactions and ties, then the end forces of one member after another."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from tutor.mechanics.statics.forces import at_end, reactions_of, tensions_of
from tutor.mechanics.statics.plan import plan
from tutor.mechanics.statics.symmetry import image_of, mirrored_joints
from tutor.methods.common.brevity import is_short, note_lines, unprinted
from tutor.methods.common.results import movement_name
from tutor.methods.common.shears import free_bodies_figure
from tutor.methods.force.statics.balances import Equilibrium
from tutor.methods.force.statics.case import Case
from tutor.methods.force.statics.displacements import movements_asked
from tutor.methods.force.statics.free_bodies import share_by_symmetry, work_through
from tutor.methods.force.statics.moments import forces_behind
from tutor.methods.force.tree import Tree
from tutor.notation.terms import Minus, Name, Term, evaluate, leaves, signed
from tutor.solution.blocks import Equation


def reactions_by_statics(case: Case, tree: Tree) -> None:
    structure, bodies = case.structure, tree.bodies
    wanted = [*reactions_of(structure), *tensions_of(structure), *(f for end in tree.opened for f in at_end(end))]
    share_by_symmetry(case, bodies, wanted)
    work_through(case, bodies, plan(bodies, case.values, wanted))


def end_forces_step(case: Case, tree: Tree) -> None:
    """It is not printed if the solution stops at what is asked for, and virtual work can do without it."""
    problem = case.sheet.problem
    movements = movements_asked(problem) if case.values.keys() >= set(forces_behind(tree)) else []
    with unprinted(case.sheet, case.has_finished(names=[movement_name(*own)[0] for own in movements])):
        _end_forces(case, tree)


def _end_forces(case: Case, tree: Tree) -> None:
    """A force that is plainly zero, or that passes straight on, is left to the figure."""
    sheet, structure, members = case.sheet, case.structure, case.structure.members
    equilibrium = Equilibrium(case, tree.bodies, short=True)
    stages = [stage for _, own in tree.walk(case.values) for stage in own]
    images, lines, mirrored = mirrored_joints(structure, sheet.problem.sample), [], []
    for stage in stages:
        (force,) = stage.forces
        sign, image = image_of(force, images) if images else (1, force)
        (solved,) = equilibrium.work(stage)
        line = replace(solved.lines[0], note=None)
        if image != force and image in case.values and not _is_copy(line):
            line = replace(line, sides=(line.sides[0], signed(sign, case.known(image)), line.sides[-1]))
            mirrored.append(line)
        lines.append(line)
        if _is_copy(line) and any(isinstance(leaf, Name) for leaf in leaves(line.sides[1])):
            case.sources[force] = line.sides[1]
    case.sources.clear()
    if worked := [line for line in lines if not _is_copy(line)]:
        sheet.step("statics.ends_title")
        sloping = any(element.run.is_sloping for element in structure.element.values())
        sheet.explain(
            "statics.end_forces", convention=sheet.problem.convention, sloping=sloping, beam=structure.is_beam
        )
        sheet.show(worked)
    if mirrored:
        sheet.say("statics.other_half")
    # A beam's equations use the names at its members' first ends, and a long formula is known by nothing else.
    firsts = {case.name(force) for member in members for force in at_end(member.start)} if structure.is_beam else set()
    values = ((line.sides[:2], evaluate(line.sides[-1])) for line in lines if _is_copy(line))
    named = [(pair, value) for pair, value in values if isinstance(next(leaves(pair[1])), Name)]
    if copies := [pair for pair, value in named if value and (pair[0] in firsts or not is_short(sheet, value))]:
        sheet.say("statics.equal_forces", chains=_chains(copies))
    note_lines(sheet, filter(_is_copy, lines))
    if not structure.is_beam and len(members) > 1:
        free_bodies_figure(sheet, members, case.response())


def _chains(copies: Iterable[tuple[Term, ...]]) -> list[list[Term]]:
    """Those that pass on the same force, with their signs, and then that force."""
    alike: dict[Term, list[Term]] = defaultdict(list)
    for name, source in copies:
        alike[next(leaves(source))].append(-name if isinstance(source, Minus) else name)
    chains = [[*names, source] for source, names in alike.items()]
    return [[signed(-1, own) for own in chain] if isinstance(chain[0], Minus) else chain for chain in chains]


def _is_copy(line: Equation) -> bool:
    return len(list(leaves(line.sides[1]))) == 1
