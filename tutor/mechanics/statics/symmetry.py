"""What symmetry about a vertical line saves in statics."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping

from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.mechanics.actions import Action
from tutor.mechanics.reactions import is_pushed
from tutor.mechanics.statics.bodies import Bodies
from tutor.mechanics.statics.forces import Force, reactions_of, tensions_of
from tutor.mechanics.symmetry import mirror_images
from tutor.model.geometry import Vector
from tutor.model.structure import Structure
from tutor.notation.terms import evaluate


def mirrored_joints(structure: Structure, sample: Sample) -> dict[str, str] | None:
    """Each joint's image in a symmetric beam or frame. With no load along a beam, a roller is as good as a pin."""
    still = structure.joints if structure.is_beam and not is_pushed(structure) else ()
    return None if structure.bars else mirror_images(structure, sample, still)


def image_of(force: Force, images: Mapping[str, str]) -> tuple[int, Force]:
    """With the sign that makes it equal."""
    return 1 if force.kind in ("Ry", "N") else -1, Force(force.kind, images[force.joint], images.get(force.far, ""))


def share_equally(structure: Structure, unknown: Iterable[Force], loads: Iterable[Action]) -> list[Force]:
    """The two vertical reactions, if the loads stand symmetrically between them and no other reaction upsets that."""
    unknown, loads = list(unknown), list(loads)
    pair = [force for force in unknown if force.kind == "Ry"]
    levels = {structure.joints[force.joint].y for force in unknown if force.kind == "Rx"}
    if len(pair) != 2 or len(levels) > 1 or any(force.is_couple for force in unknown):
        return []
    # A horizontal load in line with the horizontal reactions goes straight into them.
    loads = [load for load in loads if not (load.direction.x and not load.direction.y and load.point.y in levels)]
    if not loads or any(load.direction.x or not load.direction for load in loads):
        return []
    span = structure.joints[pair[0].joint].x + structure.joints[pair[1].joint].x
    placed = Counter((load.point.x, evaluate(load.size) * load.direction.y) for load in loads)
    return pair if all(placed[span - x, size] == count for (x, size), count in placed.items()) else []


def twin_bars(bodies: Bodies, loaded: Structure, known: Mapping[Force, Number]) -> dict[Force, Force]:
    """Each unknown bar of a truss with its mirror image, if what is known and what is not are both symmetric."""
    xs = sorted((place.x for place in loaded.joints.values()), key=bodies.sample)
    named = {place: joint for joint, place in loaded.joints.items()}
    images = {joint: named.get(Vector(xs[0] + xs[-1] - p.x, p.y), "") for joint, p in loaded.joints.items()}
    if not all(images.values()):
        return {}

    def applied(joint: str) -> Vector:
        pulls = (pull for pull in bodies.pulls(frozenset([joint])) if pull.force in known)
        return sum((pull.direction * known[pull.force] for pull in pulls), loaded.force_at(joint))

    bars = {frozenset(force.end): force for force in tensions_of(loaded) if force not in known}
    twins = {force: bars.get(frozenset(images[joint] for joint in ends)) for ends, force in bars.items()}
    reactions = {force for force in reactions_of(loaded) if force not in known}
    is_symmetric = (
        all(twins.values())
        and all(Force(force.kind, images[force.joint]) in reactions for force in reactions)
        and all(applied(image) == Vector(-applied(joint).x, applied(joint).y) for joint, image in images.items())
    )
    return {force: twin for force, twin in twins.items() if twin and twin != force} if is_symmetric else {}
