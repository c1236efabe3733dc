"""Reactions, from the equilibrium of the supported joints."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from tutor.algebra.number import ZERO, Number
from tutor.figures.reactions import draw_reactions
from tutor.mechanics.actions import written
from tutor.mechanics.reactions import reaction_name
from tutor.mechanics.response import Response
from tutor.methods.common.axial import joint_forces
from tutor.methods.common.brevity import by_name
from tutor.methods.common.directions import way_of, with_direction
from tutor.model import units
from tutor.model.geometry import AXES
from tutor.notation.terms import Name, Term, add_up, leaves
from tutor.solution.blocks import Cell, Equation, Table, Text
from tutor.solution.worksheet import Sheet

HELD = ("x", "y", "rotation")
_MOST_LINES = 6


def joint_moments(sheet: Sheet, response: Response, joint: str) -> list[Term]:
    """The end moments there, less the applied couple. What is left is for a support to take."""
    terms: list[Term] = [sheet.end_moment(end, response.moments[end]) for end in sheet.structure.ends_at[joint]]
    return terms + ([written(-couple * sheet.sense)] if (couple := sheet.structure.couple_at(joint)) else [])


def reactions_step(sheet: Sheet, response: Response, drawn: bool = True) -> None:
    """They need not be `drawn` here if they will be beside the diagrams."""
    structure = sheet.structure
    sideways = not structure.is_beam or any(response.axial.values()) or any(f.direction.x for f in structure.forces)
    sheet.step("reactions.title")
    lines: dict[tuple[str, str], Equation] = {}
    for joint in structure.joints:
        for held in (held for held in HELD if structure.holds(joint, held)):
            if held == "x" and not sideways:
                response.reactions[joint, held] = ZERO
                continue
            if held == "rotation":
                terms = joint_moments(sheet, response, joint)
            else:
                terms = joint_forces(structure, response, joint, -AXES[held])
            name, dimension = reaction_name(sheet.problem, joint, held), _dimension(held)
            value, line = by_name(sheet, name, add_up(terms), dimension, boxed=True)
            response.reactions[joint, held] = value * (sheet.sense if held == "rotation" else 1)
            lines[joint, held] = replace(line, note=way_of(sheet, value, held, dimension))
    are_copies = all(len(list(leaves(line.sides[1]))) == 1 for line in lines.values())
    if len(lines) > _MOST_LINES and are_copies and not sheet.problem.is_symbolic:
        sheet.say("reactions.copies")
        sheet.add(replace(reactions_table(sheet, response.reactions), lines=tuple(lines.values())))
    else:
        sheet.say("reactions.rule", convention=sheet.problem.convention, sideways=sideways)
        for are_moments in (False, True):  # Apart, so that the long note on a moment does not crowd the forces.
            sheet.show(line for (_, held), line in lines.items() if (held == "rotation") == are_moments)
    if drawn:
        caption = Text("reactions.figure", symbolic=sheet.problem.is_symbolic)
        sheet.figure(caption, partial(draw_reactions, sheet.problem, response), essential=False)


def _dimension(held: str) -> units.Dimension:
    return units.MOMENT if held == "rotation" else units.FORCE


def directed_reaction(sheet: Sheet, held: str, value: Number) -> Text:
    """As a size with its direction. A moment is clockwise, as in a `Response`."""
    return with_direction(sheet, value * (sheet.sense if held == "rotation" else 1), held, _dimension(held))


def reactions_table(
    sheet: Sheet, reactions: Mapping[tuple[str, str], Number], written: Mapping[tuple[str, str], Cell] | None = None
) -> Table:
    """Each as a size with its direction, unless it is `written` in another way."""
    cells = written or {key: directed_reaction(sheet, key[1], value) for key, value in reactions.items()}
    kinds = [held for held in HELD if any(value for (_, own), value in reactions.items() if own == held)] or ["y"]
    head = (Name(reaction_name(sheet.problem, "", held).letter) for held in kinds)
    rows: list[tuple[Cell, ...]] = [
        (joint, *(cells.get((joint, h), "") for h in kinds)) for joint in dict.fromkeys(joint for joint, _ in reactions)
    ]
    return Table((Text("answers.heading", subject="reactions"), *head), tuple(rows))
