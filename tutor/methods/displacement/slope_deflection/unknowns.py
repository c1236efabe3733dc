"""Choosing the unknowns."""

from __future__ import annotations

from dataclasses import replace

from tutor.mechanics.free_bodies import by_storeys
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.sway import Freedom, Movement
from tutor.methods.common.brevity import note_lines
from tutor.methods.displacement.end_moments import Values
from tutor.methods.displacement.sways import find_sways, sway_names, sways_text
from tutor.methods.displacement.unknowns import Unknowns, mirrored_end, rotation_of, rotations
from tutor.model import units
from tutor.model.problem import Problem
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.terms import Value
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet


def unknowns_step(sheet: Sheet, skeleton: Skeleton) -> tuple[Unknowns, list[Movement]]:
    """Also returns the movements that will each give a shear equation."""
    problem, structure = sheet.problem, sheet.structure
    found = find_sways(problem, skeleton)
    sways = by_storeys(skeleton, list(found.modes.values()))
    images = found.symmetry if found.symmetry and problem.options.modified is not False and rotations(skeleton) else {}
    pinned = _pinned(problem, skeleton)
    every = rotations(skeleton, pinned)
    labels = {
        f: replace(names.rotation(f.place), role="unknown") for f in every if _is_own(problem, skeleton, images, f)
    }
    translations = sway_names(sheet, len(found.modes))
    labels |= dict(zip(found.modes, translations))
    unknowns = Unknowns(problem, skeleton, labels, found.modes, found.settlement, pinned, images)

    sheet.step("slope-deflection.unknowns_title")
    held = [joint for joint in skeleton.joints if structure.holds(joint, "rotation") and structure.rigid_ends(joint)]
    turns = {joint: structure.supports[joint].turns * sheet.sense for joint in held}
    mirrored = {f: unknowns.writer.write(unknowns.rotation(_end_of(skeleton, f))) for f in every if f not in labels}
    sentences = [
        Text(
            "slope-deflection.joints_turning",
            fixed={joint: names.rotation(joint) for joint, turn in turns.items() if not turn},
            turned={j: (names.rotation(j), sheet.measure(turn, units.PLAIN)) for j, turn in turns.items() if turn},
            turning=[freedom.joint for freedom in every if not freedom.far],
            hinged=[(f.member(structure), f.joint, names.rotation(f.place)) for f in every if f.far],
            pinned=list(dict.fromkeys(end.near for end in pinned)),
            overhangs=[structure.member[end].name for end in reversed(skeleton.overhangs)],
            symmetric=bool(images),
            mirrored=[(names.rotation(freedom.place), value) for freedom, value in mirrored.items()],
        ),
        *([sways_text(sheet, found, translations, bool(images))] if skeleton.members else []),
        Text("slope-deflection.unknowns", names=list(labels.values()), determinate=not skeleton.members),
    ]
    sheet.say("common.sentences", sentences=sentences)
    return unknowns, sways


def note_mirrored(sheet: Sheet, unknowns: Unknowns, values: Values) -> None:
    """A student finds the rotations of the right half along with their mirror images."""
    for freedom in rotations(unknowns.skeleton, unknowns.pinned):
        if freedom not in unknowns.names and (turn := unknowns.rotation(_end_of(unknowns.skeleton, freedom))):
            sides = names.rotation(freedom.place), unknowns.writer.write(turn), Value(turn.at(values))
            note_lines(sheet, [Equation(sides)])


def _pinned(problem: Problem, skeleton: Skeleton) -> list[End]:
    """Unless the problem says which it wants, the 3EI/L form is for symbols, where each unknown swells the working."""
    pinned = [end for end in skeleton.ends if skeleton.is_pinned(end)]
    helps = problem.is_symbolic and rotations(skeleton, pinned)
    return pinned if (helps if problem.options.modified is None else problem.options.modified) else []


def _end_of(skeleton: Skeleton, freedom: Freedom) -> End:
    return End(freedom.joint, freedom.far) if freedom.far else skeleton.rigid_ends(freedom.joint)[0]


def _is_own(problem: Problem, skeleton: Skeleton, images: dict[str, str], freedom: Freedom) -> bool:
    """Whether a rotation is neither the mirror image of another nor its own, which would make it zero."""
    end = _end_of(skeleton, freedom)
    on_axis = bool(images) and rotation_of(skeleton, End(images[end.near], images[end.far])) == freedom
    return not on_axis and not mirrored_end(problem, images, end)
