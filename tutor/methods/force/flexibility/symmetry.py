"""Redundants that symmetry gives, so that they need no equation of compatibility."""

from __future__ import annotations

from collections.abc import Mapping

from tutor.mechanics import actions
from tutor.mechanics.statics.forces import Force
from tutor.mechanics.statics.symmetry import image_of, mirrored_joints
from tutor.model.geometry import UP
from tutor.model.problem import Problem
from tutor.notation.terms import Name, Term, add_up, signed


def by_symmetry(problem: Problem, unknowns: Mapping[Force, Name]) -> dict[Name, Term]:
    """Half the load, at one of two supports; or the redundant's mirror image, if the primary structure is symmetric."""
    structure = problem.structure
    images = mirrored_joints(structure, problem.sample) if len(unknowns) > 1 else None
    if not images:
        return {}
    if len(structure.supports) == 2:
        loads = actions.components(actions.on_all(structure, structure.joints, structure.members), -UP)
        half = add_up(loads) / 2 if loads else add_up(())
        shared = {
            name: half for force, name in unknowns.items() if force.kind == "Ry" and images[force.joint] != force.joint
        }
        if shared:
            return shared
    found: dict[Name, Term] = {}
    for force, name in unknowns.items():
        sign, image = image_of(force, images)
        ends = structure.ends_at[image.joint]
        is_balanced = len(ends) == 2 and not (
            structure.couple_at(image.joint) or structure.holds(image.joint, "rotation")
        )
        if image not in unknowns and image.kind == "M" and is_balanced:
            sign, image = -sign, Force("M", *next(end for end in ends if end != image.end))
        if image not in unknowns or (image == force and sign < 0):
            return {}
        if image != force and name not in found:
            found[unknowns[image]] = signed(sign, name)
    return found
