"""Reactions, from the equilibrium of the supported joints."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from tutor.algebra.number import ZERO
from tutor.figures.reactions import draw_reactions
from tutor.mechanics.actions import written
from tutor.mechanics.reactions import reaction_name
from tutor.mechanics.response import Response
from tutor.methods.common.axial import joint_forces
from tutor.methods.common.brevity import by_name
from tutor.methods.common.directions import way_of
from tutor.model import units
from tutor.model.geometry import AXES
from tutor.notation.terms import Term, add_up
from tutor.solution.blocks import Text
from tutor.solution.worksheet import Sheet

HELD = ("x", "y", "rotation")


def joint_moments(sheet: Sheet, response: Response, joint: str) -> list[Term]:
    """The end moments there, less the applied couple. What is left is for a support to take."""
    terms: list[Term] = [sheet.end_moment(end, response.moments[end]) for end in sheet.structure.ends_at[joint]]
    return terms + ([written(-couple * sheet.sense)] if (couple := sheet.structure.couple_at(joint)) else [])


def reactions_step(sheet: Sheet, response: Response, drawn: bool = True) -> None:
    """They need not be `drawn` here if they will be beside the diagrams."""
    structure = sheet.structure
    sideways = not structure.is_beam or any(response.axial.values()) or any(f.direction.x for f in structure.forces)
    sheet.step("reactions.title")
    sheet.say("reactions.rule", convention=sheet.problem.convention, sideways=sideways)
    lines = []
    for joint in structure.joints:
        for held in (held for held in HELD if structure.holds(joint, held)):
            if held == "x" and not sideways:
                response.reactions[joint, held] = ZERO
                continue
            if held == "rotation":
                terms = joint_moments(sheet, response, joint)
            else:
                terms = joint_forces(structure, response, joint, -AXES[held])
            dimension = units.MOMENT if held == "rotation" else units.FORCE
            value, line = by_name(
                sheet, reaction_name(sheet.problem, joint, held), add_up(terms), dimension, boxed=True
            )
            response.reactions[joint, held] = value * (sheet.sense if held == "rotation" else 1)
            lines.append(replace(line, note=way_of(sheet, value, held, dimension)))
    sheet.show(lines)
    if drawn:
        caption = Text("reactions.figure", symbolic=sheet.problem.is_symbolic)
        sheet.figure(caption, partial(draw_reactions, sheet.problem, response), essential=False)
