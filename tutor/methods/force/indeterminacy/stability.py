"""Why a structure is stable; or else what moves, and why nothing stops it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from tutor.methods.force.indeterminacy.figures import draw_mechanisms
from tutor.methods.force.indeterminacy.letters import Counts
from tutor.methods.force.indeterminacy.mechanics.inspection import Part, holding_order
from tutor.methods.force.indeterminacy.mechanics.motions import Body, Motion, locks, mechanisms
from tutor.methods.force.indeterminacy.rank import name_redundants, show_rank
from tutor.methods.force.indeterminacy.static import Counted
from tutor.model.space import SHIFTS, Point
from tutor.notation.terms import Value, term
from tutor.solution.blocks import Text

_MOST_DRAWN = 6
_MOST_NAMED = 8
_MOST_BODIES = 5


def stability_step(counts: Counts, counted: Counted) -> None:
    rank, (number, motions) = counts.rank, mechanisms(counts.numeric, _MOST_DRAWN)
    total = len(rank.redundants)
    counts.check("check_total", counted.total == total - rank.mechanisms)
    counts.check("check_split", counted[1:] == (total - rank.internal - rank.mechanisms, rank.internal))
    counts.check("check_mechanisms", number == rank.mechanisms)
    counts.record("mechanisms", number)
    if not motions:
        _why_stable(counts)
        return
    _describe(counts, number, motions)
    _tell(counts, "true_count", count=number, counted=term(counted.total), total=total)
    counts.find("Ds", counted.total + counts.found("mechanisms"))
    if total:
        counts.find("Dse", counts.found("Ds") - counts.found("Dsi"))
        name_redundants(counts)
    else:
        counts.record("Dse", 0)


def _why_stable(counts: Counts) -> None:
    order, along = holding_order(counts.numeric), False
    if order is None and counts.kind == "beam":  # Sliding along a beam has nothing to do with movement across it.
        supports = {joint: holds | {"x"} for joint, holds in counts.numeric.supports.items()}
        order, along = holding_order(replace(counts.numeric, supports=supports)), True
    if order is None:
        counts.sheet.step("indeterminacy-stability.rank_title")
        show_rank(counts)
    elif order:
        fixed = [
            joint for joint, holds in counts.framework.supports.items() if len(holds) == len(counts.framework.kinds)
        ]
        turns = [[_part(counts, part) for part in parts] for parts in order]
        one_body = len(order) == len(order[0]) == 1 and len(order[0][0].joints) == len(counts.framework.joints)
        _tell(
            counts,
            "by_inspection",
            turns=turns,
            along=along,
            one_body=one_body,
            fixed=fixed[:1] * (not counts.framework.releases),
            triangles=order[0][0].elements[:1] in [(bar,) for bar in counts.framework.bars],
        )
    if counts.framework.bars:
        name_redundants(counts)


def _part(counts: Counts, part: Part) -> Text:
    return counts.text("indeterminacy-stability.part", joints=part.joints, elements=part.elements)


def _describe(counts: Counts, number: int, motions: Sequence[Motion]) -> None:
    counts.sheet.step("indeterminacy-stability.title", count=number)
    if number > 1:
        _tell(counts, "several", count=number, drawn=len(motions))
    centre = next(name for name in ("O", "Q", "O'", "O''", "IC") if name not in counts.framework.joints or name == "IC")
    for index, motion in enumerate(motions, 1):
        what = _of_whole(counts, motion, centre) if motion.whole else _of_parts(counts, motion)
        _tell(counts, "mechanism", number=index if len(motions) > 1 else None, what=what, locks=locks(motion))
    caption = counts.text("indeterminacy-stability.figure", count=len(motions))
    counts.sheet.figure(caption, partial(draw_mechanisms, counts.sheet.problem, motions, centre))
    counts.tell(
        "indeterminacy-stability.remedy", False, count=number, whole=sum(bool(motion.whole) for motion in motions)
    )


def _tell(counts: Counts, passage: str, **fields: object) -> None:
    counts.tell(f"indeterminacy-stability.{passage}", True, **fields)


def _axis(vector: Point) -> str | None:
    """The one that it lies along, if any."""
    along = [axis for axis in SHIFTS if vector.on(axis)]
    return along[0] if len(along) == 1 else None


def _of_whole(counts: Counts, motion: Motion, name: str) -> Text:
    assert motion.whole
    shift, turn = motion.whole
    supports = counts.framework.supports.values()
    forces = [kind for holds in supports for kind in holds if kind in SHIFTS]
    if motion.centre is None:
        parallel = len(forces) > 1 and len(set(forces)) == 1
        return counts.text("indeterminacy-stability.slides", axis=_axis(shift), parallel=parallel)
    centre = motion.centre
    return counts.text(
        "indeterminacy-stability.turns",
        axis=_axis(turn),
        through=[joint for joint, place in counts.numeric.joints.items() if not (place - centre).cross(turn)][:2],
        centre=name,
        place=None if counts.is_symbolic else [Value(centre.on(axis)) for axis in counts.framework.shifts],
        screws=bool(shift.dot(turn)),
        forces=len(forces),
    )


def _of_parts(counts: Counts, motion: Motion) -> Text:
    framework, moving = motion.framework, motion.moving
    slips, bodies = motion.slipping, motion.bodies if framework.is_plane else []
    # A joint that moves while every member end on it stays put has been released once too often.
    loose = [
        joint
        for joint in moving
        if framework.ends_at[joint] and not any(motion.end(end) for end in framework.ends_at[joint])
    ]
    spinning = [
        member.label
        for member in framework.members
        if motion.turn(member) and not (motion.end(member) or motion.end(member.other))
    ]
    return counts.text(
        "indeterminacy-stability.folds",
        moving=moving if len(moving) <= _MOST_NAMED else [],
        count=len(moving),
        slips=[(framework.name(end), end.near) for end in slips[:_MOST_NAMED]],
        loose=loose,
        spinning=spinning[:_MOST_NAMED],
        bodies=bodies if len(bodies) <= _MOST_BODIES else [],
        in_line=[] if slips else _hinges_in_line(bodies),
        flat=not framework.is_plane and len(moving) == 1 and not framework.ends_at[moving[0]],
    )


def _hinges_in_line(bodies: list[Body]) -> list[str]:
    """Two bodies that turn about their own pivots can share a hinge only on the line between those."""
    pivots = [body.pivot for body in bodies if body.pivot]
    if not len(bodies) == len(set(pivots)) == 2:
        return []
    shared = [joint for joint in bodies[0].joints if joint in bodies[1].joints and joint not in pivots]
    return [pivots[0], shared[0], pivots[1]] if shared else []
