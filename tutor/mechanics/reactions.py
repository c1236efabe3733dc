"""What a problem's reactions are called."""

from __future__ import annotations

from tutor.model.problem import Problem
from tutor.model.structure import Structure
from tutor.notation import names
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Name


def is_pushed(structure: Structure) -> bool:
    """Whether any load has a horizontal component."""
    loads = (load for member in structure.members for load in member.loads)
    directions = (getattr(load, "direction", None) for load in (*structure.forces, *loads))
    return any(direction and direction.x for direction in directions)


def reaction_name(problem: Problem, joint: str, held: str) -> Name:
    """R_A on a beam whose reactions are all vertical, and else H_A and V_A. M_A is a fixing moment."""
    structure = problem.structure
    name = names.reaction(joint, held, upright=structure.is_beam and not is_pushed(structure))
    is_symbol = any((own.letter, own.sub) == (name.letter, joint) for own in map(symbol_name, problem.symbols))
    is_end = len(joint) == 2 and any(end.label == joint for end in structure.element)
    return names.component(joint, held) if is_symbol or is_end else name
