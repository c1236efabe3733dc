"""The first step of an iteration: which joints turn, and whether the structure sways."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.methods.displacement.iterative.joints import Joints
from tutor.methods.displacement.sways import Sways, sways_text
from tutor.notation.terms import Name
from tutor.solution.blocks import Paragraph, Text
from tutor.solution.worksheet import Sheet


def joints_step(sheet: Sheet, joints: Joints, sways: Sways, named: Sequence[Name]) -> None:
    skeleton, structure = joints.skeleton, sheet.structure
    guides = {end.near for end in joints.guided}
    sheet.step("iterative.joints_title")
    held = Text(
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
    moving = [sways_text(sheet, sways, named)] if skeleton.members and (named or not guides) else []
    if moving and (named or sways.images):
        sheet.add(Paragraph(held, essential=False))
        sheet.add(Paragraph(moving[0]))
    else:
        sheet.add(Paragraph(Text("common.sentences", sentences=[held, *moving]), essential=not skeleton.members))
