"""The first step of an iteration: which joints turn, and whether the structure sways."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.methods.displacement.iterative.joints import Joints
from tutor.methods.displacement.sways import Sways, describe_sways
from tutor.notation.terms import Name
from tutor.solution.worksheet import Sheet


def joints_step(sheet: Sheet, joints: Joints, sways: Sways, named: Sequence[Name]) -> None:
    skeleton, structure = joints.skeleton, sheet.structure
    guides = {end.near for end in joints.guided}
    sheet.step("iterative.joints_title")
    sheet.say(
        "iterative.joints",
        fixed=[
            j for j in skeleton.joints if structure.holds(j, "rotation") and structure.rigid_ends(j) and j not in guides
        ],
        free=[node.joint for node in joints.free if not node.freedom.far],
        hinged=[(node.joint, joints.name(node.ends[0])) for node in joints.free if node.freedom.far],
        pinned=[(node.joint, joints.name(node.ends[0])) for node in joints.pins],
        guided=[(end.near, joints.name(end)) for end in joints.guided],
        overhangs=[joints.name(end) for end in reversed(skeleton.overhangs)],
        determinate=not skeleton.members,
    )
    if skeleton.members and (named or not guides):
        describe_sways(sheet, sways, named)
