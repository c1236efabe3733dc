"""The forces in the real structure, once the redundants are known."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from tutor.algebra.number import ZERO, Number
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.response import Response
from tutor.mechanics.statics.bodies import Bodies
from tutor.mechanics.statics.forces import REACTIONS, Force, reactions_of, tensions_of
from tutor.mechanics.statics.plan import Stage
from tutor.methods.common.answers import nature
from tutor.methods.common.brevity import by_name, is_short, note_lines, unprinted
from tutor.methods.common.directions import way_of
from tutor.methods.common.reactions import reactions_step
from tutor.methods.common.shears import shears_step
from tutor.methods.force.flexibility.primary import Cases
from tutor.methods.force.statics.balances import Equilibrium
from tutor.methods.force.statics.case import Case, dimension_of, is_unpushed_beam
from tutor.methods.force.statics.cases import Primary
from tutor.methods.force.statics.frames import end_forces_step, reactions_by_statics
from tutor.notation.terms import Term, Value, add_up, evaluate, times
from tutor.solution.blocks import Cell, Equation, Table, Text
from tutor.solution.working import Step

_MOST_BESIDE_TABLE = 3
"""Lines that show how the table's last column is worked."""


def final_steps(primary: Primary, cases: Cases, redundants: Mapping[Force, Number]) -> Case:
    sheet, structure = primary.sheet, primary.sheet.structure
    real = primary.real_case({f: value * (sheet.sense if f.is_couple else 1) for f, value in redundants.items()})
    with unprinted(sheet, real.has_finished()):
        if not structure.members:
            _add_cases(primary, real, cases, redundants)
            return real
        if _from_support_moments(real, primary.bodies):
            return real
        sheet.step("statics.reactions_title", bars=len(structure.bars) > sum(map(real.is_bar, redundants)))
        sheet.explain("force.then_statics", count=len(redundants), convention=sheet.problem.convention)
        reactions_by_statics(real, primary.tree)
    end_forces_step(real, primary.tree)
    return real


def _from_support_moments(real: Case, bodies: Bodies) -> bool:
    """Finishes a continuous beam span by span, if the redundants give every end moment. Returns whether they do."""
    sheet, structure = real.sheet, real.structure
    if not is_unpushed_beam(structure) or structure.bars or structure.releases or len(structure.members) == 1:
        return False
    balances = [bodies.moments(frozenset([joint]), joint) for joint in structure.joints]
    stages = [Stage((own,), tuple(force for force in own.shares if force not in real.values)) for own in balances]
    if any(len(stage.forces) != 1 for stage in stages):
        return False
    equilibrium = Equilibrium(real, bodies, short=True)
    lines = [line for stage in stages for solved in equilibrium.work(stage) for line in solved.lines]
    if pairs := [line.sides[:2] for line in lines if evaluate(line.sides[-1])]:
        sheet.say("force.end_moments", pairs=pairs)
    note_lines(sheet, lines)
    response = Response({end: real.values[Force("M", *end)] for end in structure.member})
    response.axial = dict.fromkeys(structure.member, ZERO)
    with unprinted(sheet, real.has_finished()):
        shears_step(sheet, Skeleton(structure, ()), response)
    real.values |= {Force("V", *end): shear for end, shear in response.shears.items()}
    with unprinted(sheet, real.has_finished()):
        reactions_step(sheet, response, drawn=False)
    real.values |= {force: response.reactions[force.joint, REACTIONS[force.kind]] for force in reactions_of(structure)}
    return True


def _add_cases(primary: Primary, real: Case, cases: Cases, redundants: Mapping[Force, Number]) -> None:
    sheet, structure = primary.sheet, primary.sheet.structure
    finished = real.has_finished()
    sheet.step("force.final_title")
    shares = [(r.case.bar_name, r.unknown) for r in cases.redundants]
    lines = {force: _superposed(real, cases, redundants, force) for force in tensions_of(structure)}
    is_tabled = not finished and len(shares) == 1 and all(is_short(sheet, real.values[force]) for force in lines)
    sheet.say("force.sum_of_cases", P=cases.loads.bar_name, shares=shares, tabled=is_tabled)
    if is_tabled:
        heading = Text("force.final_column", P=cases.loads.bar_name, k=shares[0][0], X=shares[0][1])
        _add_column(sheet.working.steps, heading, [Value(real.values[force]) for force in lines])
    alike: dict[tuple[Number, ...], list[Equation]] = defaultdict(list)
    for force in (force for force in lines if force not in redundants):
        if not is_tabled or any(r.case.values[force] for r in cases.redundants):
            alike[cases.loads.values[force], *(r.case.values[force] for r in cases.redundants)].append(lines[force])
    groups = list(alike.values())[: _MOST_BESIDE_TABLE if is_tabled else None]
    chains = (replace(own[-1], sides=(*(line.sides[0] for line in own[:-1]), *own[-1].sides)) for own in groups)
    sheet.show(chains, essential=not is_tabled)
    note_lines(sheet, (line for line in lines.values() if not any(line is own[-1] for own in groups)))
    every = [cases.loads, *(r.case for r in cases.redundants)]
    reactions = [force for force in reactions_of(structure) if force not in redundants]
    with unprinted(sheet, real.has_finished() or not real.wants_reactions):
        if added := [force for force in reactions if all(force in case.values for case in every)]:
            is_changed = any(r.case.values[force] for r in cases.redundants for force in added)
            sheet.say("force.reactions" if is_changed else "force.same_reactions", count=len(shares))
            sheet.show(_superposed(real, cases, redundants, force) for force in added)
        if len(added) < len(reactions):
            sheet.say("force.reactions_from_bars", others=bool(added))
            _reactions_from_bars(real, primary.bodies)


def _add_column(steps: Sequence[Step], heading: Text, cells: Sequence[Cell]) -> None:
    """To the table of the bars, which the lecture notes close with the final forces."""
    tables = [(s.blocks, i, block) for s in steps for i, block in enumerate(s.blocks) if isinstance(block, Table)]
    blocks, index, table = tables[-1]
    rows = tuple((*row, cell) for row, cell in zip(table.rows, [*cells, ""]))
    blocks[index] = replace(table, head=(*table.head, heading), rows=rows, later=1)


def _reactions_from_bars(real: Case, bodies: Bodies) -> None:
    stages = []
    for force in (force for force in reactions_of(real.structure) if force not in real.values):
        along_x, along_y, turning = bodies.basic(frozenset([force.joint]))
        stages.append(Stage(({"Rx": along_x, "Ry": along_y, "Rm": turning}[force.kind],), (force,)))
    Equilibrium(real, bodies, short=True).solve(stages)


def _superposed(real: Case, cases: Cases, redundants: Mapping[Force, Number], force: Force) -> Equation:
    sheet = real.sheet
    terms: list[Term] = [Value(cases.loads.shown(force))] if cases.loads.values[force] else []
    unknowns = {r.force: replace(r.unknown, role="quantity", value=redundants[r.force]) for r in cases.redundants}
    terms += [times(r.case.shown(force), unknowns[r.force]) for r in cases.redundants if r.case.values[force]]
    value, line = by_name(sheet, real.name(force), add_up(terms), dimension_of(force), boxed=True)
    real.record(force, value)
    return replace(
        line,
        note=nature(sheet, value, True)
        if force.far
        else way_of(sheet, value, REACTIONS[force.kind], dimension_of(force)),
    )
