"""Choosing the unknowns."""

from __future__ import annotations

from dataclasses import replace

from tutor.algebra.linear import Linear, eliminate
from tutor.mechanics.free_bodies import by_storeys
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.sway import Freedom, Movement
from tutor.methods.displacement.sways import describe_sways, find_sways, sway_names
from tutor.methods.displacement.unknowns import Unknowns, rotations
from tutor.model import units
from tutor.model.structure import End
from tutor.notation import names
from tutor.solution.worksheet import Sheet


def unknowns_step(sheet: Sheet, skeleton: Skeleton) -> tuple[Unknowns, list[Movement]]:
    """Also returns the movements that will each give a shear equation."""
    problem, structure = sheet.problem, sheet.structure
    found = find_sways(problem, skeleton)
    sways = by_storeys(skeleton, list(found.possible.values()))
    if found.images:
        sways = _with_symmetric_part(sways, list(found.modes), found.images)
    pinned = [end for end in skeleton.ends if problem.options.modified and skeleton.is_pinned(end)]
    labels = {
        freedom: replace(names.rotation(freedom.place), role="unknown") for freedom in rotations(skeleton, pinned)
    }
    translations = sway_names(sheet, len(found.modes))
    labels |= dict(zip(found.modes, translations))
    unknowns = Unknowns(problem, skeleton, labels, found.modes, found.settlement, pinned)

    sheet.step("slope-deflection.unknowns_title")
    held = [joint for joint in skeleton.joints if structure.holds(joint, "rotation") and structure.rigid_ends(joint)]
    turns = {joint: structure.supports[joint].turns * sheet.sense for joint in held}
    sheet.say(
        "slope-deflection.rotations",
        fixed={joint: names.rotation(joint) for joint, turn in turns.items() if not turn},
        turned={
            joint: (names.rotation(joint), sheet.measure(turn, units.PLAIN)) for joint, turn in turns.items() if turn
        },
        turning=[freedom.joint for freedom in labels if freedom.kind == "theta" and not freedom.far],
        hinged=[
            (structure.member[End(f.joint, f.far)].name, f.joint, name)
            for f, name in labels.items()
            if f.kind == "theta" and f.far
        ],
        pinned=[(end.near, structure.member[end].name) for end in pinned],
        overhangs=[structure.member[end].name for end in reversed(skeleton.overhangs)],
    )
    if skeleton.members:
        describe_sways(sheet, found, translations)
    sheet.say("slope-deflection.unknowns", names=list(labels.values()), determinate=not skeleton.members)
    return unknowns, sways


def _with_symmetric_part(sways: list[Movement], kept: list[Freedom], images: dict[str, str]) -> list[Movement]:
    """Enough movements to give one independent equation for each symmetric sway."""
    rows = []
    for movement in sways:
        parts = {}
        for freedom in kept:
            own, image = movement.joint(freedom.joint), movement.joint(images[freedom.joint])
            parts[freedom] = own.x - image.x if freedom.kind == "dx" else own.y + image.y
        rows.append(Linear({freedom: part for freedom, part in parts.items() if part}))
    return [sways[row] for row in sorted(pivot.row for pivot in eliminate(rows, kept)[0])]
