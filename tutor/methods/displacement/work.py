"""The work that loads do in a virtual movement in which each member stays straight."""

from __future__ import annotations

from tutor.algebra.number import Number
from tutor.mechanics import actions
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.parts import parts_of
from tutor.mechanics.sway import Movement
from tutor.methods.common.overhangs import hanging_loads
from tutor.notation.terms import Term, Value, add_up, bracketed


def joint_load_work(skeleton: Skeleton, movement: Movement) -> list[Term]:
    """Force times movement. An overhang's loads move with the joint that carries it."""
    terms = []
    for joint in movement.moving:
        for load in actions.on_joint(skeleton.structure, joint) + hanging_loads(skeleton, joint):
            if travel := load.direction.dot(movement.joint(joint)):
                terms.append(actions.with_arm(load.size, travel))
    return terms


def member_load_work(skeleton: Skeleton, movement: Movement) -> list[Term]:
    """Each load is shared between the member's ends as on a simple span, and each share moves with its end."""
    terms = []
    for member in skeleton.members:
        for part in parts_of(member):
            if part.kind == "couple":
                terms += (
                    [actions.with_arm(actions.written(part.size), turn)] if (turn := movement.chord(member)) else []
                )
                continue
            first, second = (part.direction.dot(movement.end(end)) for end in member.ends)
            force = actions.total_load(part)
            if first == second:
                terms += [actions.with_arm(force, first)] if first else []
                continue
            arms = member.length - part.centroid, part.centroid
            shares = [
                (_share(arm, member.length), travel) for arm, travel in zip(arms, (first, second)) if travel and arm
            ]
            if len(shares) == 2:
                terms.append(force * bracketed(add_up(actions.with_arm(*pair) for pair in shares)))
            else:
                terms += [actions.with_arm(force * share, travel) for share, travel in shares]
    return terms


def _share(arm: Number, length: Number) -> Term:
    """A half or a third is written as one."""
    ratio = arm / length
    return (
        Value(ratio, exact=True)
        if any(ratio * 6 == n for n in (2, 3, 4)) and not ratio.approximate
        else Value(arm) / length
    )
