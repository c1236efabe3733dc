"""Mirror symmetry about a vertical line, of a structure together with its loads."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from dataclasses import replace

from tutor.algebra.linear import Linear
from tutor.algebra.sample import Sample
from tutor.mechanics.parts import parts_of
from tutor.mechanics.sway import Freedom, Row
from tutor.model.geometry import Vector
from tutor.model.structure import End, Structure, Support


def mirror_images(structure: Structure, sample: Sample, still: Collection[str]) -> dict[str, str] | None:
    """Each joint's mirror image, if members, supports and loads are all symmetric.

    The `still` joints cannot move horizontally, so among them a roller is as good as a pin.
    """
    xs = sorted((place.x for place in structure.joints.values()), key=sample)
    named = {place: joint for joint, place in structure.joints.items()}
    images = {joint: named.get(Vector(xs[0] + xs[-1] - p.x, p.y), "") for joint, p in structure.joints.items()}
    symmetric = (
        all(images.values())
        and all(_joints_match(structure, joint, image, still) for joint, image in images.items())
        and all(_ends_match(structure, end, End(images[end.near], images[end.far])) for end in structure.member)
    )
    return images if symmetric else None


def symmetric_movement(images: dict[str, str], joints: list[str]) -> list[Row]:
    """Mirror images move outwards by the same amount, and up by the same amount."""
    rows = []
    for joint in joints:
        rows.append(Linear.of(Freedom("dx", joint)) + Linear.of(Freedom("dx", images[joint])))
        rows.append(Linear.of(Freedom("dy", joint)) - Linear.of(Freedom("dy", images[joint])))
    return rows


def _mirrored(vector: Vector) -> Vector:
    return Vector(-vector.x, vector.y)


def _support(structure: Structure, joint: str, still: Collection[str]) -> Support:
    support = structure.supports.get(joint, Support(frozenset()))
    return replace(support, holds=support.holds | {"x"}) if joint in still else support


def _joints_match(structure: Structure, joint: str, image: str, still: Collection[str]) -> bool:
    support = _support(structure, joint, still)
    return (
        _support(structure, image, still) == replace(support, turns=-support.turns)
        and structure.force_at(image) == _mirrored(structure.force_at(joint))
        and structure.couple_at(image) == -structure.couple_at(joint)
    )


def _ends_match(structure: Structure, end: End, image: End) -> bool:
    if image not in structure.member or structure.released(end, "shear") or structure.released(end, "axial"):
        return False
    member, other = structure.member[end], structure.member[image]
    mirrored = (
        replace(part, size=-part.size) if part.kind == "couple" else replace(part, direction=_mirrored(part.direction))
        for part in parts_of(member, end)
    )
    return (
        member.EI == other.EI
        and structure.released(end) == structure.released(image)
        and Counter(mirrored) == Counter(parts_of(other, image))
    )
