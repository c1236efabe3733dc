"""The reactions of a building frame, and the closing table of its members."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby, zip_longest

from tutor.algebra.number import Number
from tutor.mechanics import actions
from tutor.mechanics.reactions import reaction_name
from tutor.methods.approximate.member_forces import MemberForces, listed
from tutor.methods.common import answers, reactions
from tutor.methods.common.brevity import is_simple, unprinted
from tutor.methods.common.results import asked_for
from tutor.methods.common.worked_table import fits_cell
from tutor.model.structure import End
from tutor.notation.terms import Name, Value, measured
from tutor.solution.audit import equations_in
from tutor.solution.blocks import Cell, Paragraph, Table, Text
from tutor.solution.working import Result
from tutor.solution.worksheet import Sheet


def reactions_step(forces: MemberForces) -> None:
    """They are the forces at the feet of the columns, so they need no lines of their own."""
    sheet = forces.sheet
    with unprinted(sheet) as blocks:
        reactions.reactions_step(sheet, forces.response)
    found = forces.response.reactions
    loaded = any(actions.on_joint(sheet.structure, foot) for foot in sheet.structure.supports)
    sheet.say("approximate.supports", loaded=loaded)
    if all(fits_cell(sheet, value) for value in found.values()):
        _reactions_table(forces)
        return
    # Long ones are not copied out, but given by the names of those forces.
    formulas = {line.sides[0]: line.sides[1] for block in blocks for line in equations_in(block)}
    cells = {key: formulas[reaction_name(sheet.problem, *key)] for key in found}
    sheet.add(reactions.reactions_table(sheet, found, cells))
    sheet.say("approximate.signs", convention=sheet.problem.convention)


def _reactions_table(forces: MemberForces) -> None:
    sheet, found = forces.sheet, forces.response.reactions
    sheet.add(reactions.reactions_table(sheet, found))
    if any(sheet.problem.assumptions.sign(value) is None for value in found.values()):
        sheet.say("approximate.unsigned", convention=sheet.problem.convention)


def answers_step(forces: MemberForces, results: Mapping[str, Result], are_new: bool) -> None:
    """They `are_new` if values were put in after the working."""
    sheet = forces.sheet
    if asked := asked_for(sheet.problem):
        answers.answers_step(sheet, results)
        if "drift" in asked:
            sheet.say("approximate.drift_answer", name=results["drift"].symbol)
        return
    sheet.step("answers.title", is_answer=True)
    storeys = list(forces.downwards())
    columns = _members(sheet, results, "column", [column for storey in storeys for column in storey.columns])
    beams = _members(sheet, results, "beam", [beam for storey in storeys for beam in storey.beams])
    values = [cell.number for row in (*columns, *beams) for cell in row if isinstance(cell, Value)]
    with unprinted(sheet) as blocks:
        _end_forces(sheet, columns, beams)
    # A brief solution has them in its tables already, unless values were put in, and long formulas are not said twice.
    step = sheet.working.steps[-1]
    step.summary.extend(blocks)
    if all(fits_cell(sheet, value) for value in values):
        step.blocks.extend(replace(b, essential=are_new) for b in blocks if isinstance(b, Paragraph | Table))
    for storey in storeys:
        if held := results.get(f"H_{storey.number}"):
            value = measured(held.value, held.unit)
            sheet.say("approximate.holding", floor=storey.number, name=held.symbol, value=value)
    with unprinted(sheet, not are_new) as blocks:
        sheet.say("approximate.reactions_answer")
        _reactions_table(forces)
    step.summary.extend(blocks)


def _end_forces(sheet: Sheet, columns: list[list[Cell]], beams: list[list[Cell]]) -> None:
    """Side by side, where each member has just one moment, one shear and one axial force."""
    problem, sides = sheet.problem, len(columns[0]) + len(beams[0]) > 8
    units = None if problem.is_symbolic else problem.units
    spans = Name("M", "max") in beams[0]
    sheet.say("approximate.end_forces", convention=problem.convention, units=units, sides=sides, spans=spans)
    cells = (cell for row in (*columns, *beams) for cell in row if isinstance(cell, Value))
    if sides or not all(is_simple(sheet, cell.number) for cell in cells):
        for head, *rows in (columns, beams):
            sheet.table(head, rows)
        return
    head, *rows = ([*left, "", *right] for left, right in zip_longest(columns, beams, fillvalue=[""] * 4))
    sheet.table(head, rows)


def _heading(sheet: Sheet, subject: str) -> Text:
    return Text("approximate.head", subject=subject, sense=sheet.sense, symbolic=sheet.problem.is_symbolic)


def _members(sheet: Sheet, results: Mapping[str, Result], kind: str, members: Sequence[End]) -> list[list[Cell]]:
    """Neighbours that are alike share a row. A force has two columns if it differs between the ends of a member."""

    def found(name: str, end: End) -> Number:
        return results[f"{name}_{end.label}"].value

    rows: list[list[Cell]] = [[_heading(sheet, kind)]]
    rows += [[member.label] for member in members]
    for letter in "MVN":
        differs = any(found(letter, member) != found(letter, member.other) for member in members)
        rows[0] += [Name(letter, side) for side in ("bt" if kind == "column" else "lr")] if differs else [Name(letter)]
        for row, member in zip(rows[1:], members):
            row += [Value(found(letter, end)) for end in (member, member.other)[: 1 + differs]]
    if kind == "beam" and any(sheet.structure.member[beam].loads for beam in members):
        rows[0].append(Name("M", "max"))
        for row, beam in zip(rows[1:], members):
            greatest = results.get(f"Mmax_{sheet.structure.member[beam].name}")
            row.append(Value(greatest.value) if greatest else "")
    level = {member: sheet.structure.joints[member.far].y for member in members}
    alike = groupby(
        zip(members, rows[1:]), lambda pair: (level[pair[0]], [isinstance(c, Value) and c.number for c in pair[1]])
    )
    runs = (list(run) for _, run in alike)
    return [rows[0], *([listed([member for member, _ in run]), *run[0][1][1:]] for run in runs)]
