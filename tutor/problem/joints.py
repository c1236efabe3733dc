"""Joints, and references to joints and members by name."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping

from tutor.algebra import forms
from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.errors import ProblemError, choices
from tutor.model.geometry import Vector
from tutor.model.structure import End, Structure
from tutor.model.units import LENGTH
from tutor.problem.entry import Entry
from tutor.problem.tokens import FUNCTION
from tutor.problem.typing_slips import COMMA
from tutor.problem.values import Values

MOST_JOINTS = 1000
_EXAMPLE = "joints: {A: [0, 0], B: [0, 4]}"


def read_joints(entry: Entry, values: Values) -> dict[str, Vector]:
    return {name: Vector(*place) for name, place in read_coordinates(entry, values, (1, 2)).items()}


def read_coordinates(entry: Entry, values: Values, counts: Collection[int]) -> dict[str, list[Number]]:
    joints = {}
    for name, place in entry.mapping(_EXAMPLE).items():
        if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_']{0,11}", name):
            remedy = "Use up to 12 letters (A to Z), digits and primes, such as A, B2 or C'."
            raise place.error(f"'{name}' cannot be the name of a joint", remedy)
        coordinates = place.items()
        if len(coordinates) not in counts:
            cause = f"joint {name} has {len(coordinates)} coordinates" + ", or a decimal comma" * bool(coordinates)
            raise place.error(cause, f"Give x along a beam, or [x, y]; in space, [x, y, z] for every joint. {COMMA}")
        named = [c.holding(c.value, f"joint {name}") for c in coordinates]
        if len(named) > 1 and isinstance(named[0].value, str) and FUNCTION.search(named[0].value):
            values.read(named[1], LENGTH, 4)  # In [h/tan(alpha), h], h is a height and is drawn as one.
        joints[name] = [values.read(c, LENGTH, typical) for c, typical in zip(named, (6, 4, 5))]
        _require_real(joints[name], place, values)
    if not 2 <= len(joints) <= MOST_JOINTS:
        raise entry.error(f"a structure has from 2 to {MOST_JOINTS} joints, not {len(joints)}", f"Write {_EXAMPLE}.")
    return joints


def _require_real(coordinates: list[Number], entry: Entry, values: Values) -> None:
    """A height such as sqrt(L^2 - a^2) supposes that a is less than L."""
    for square in (square for part in coordinates for square in forms.radicands(part)):
        if not values.can_order(forms.positive_part(-square), forms.positive_part(square), strict=True):
            cause = f"joint {entry.key} has the square root of a negative value"
            raise entry.error(cause, "Correct it, or what is assumed.")


def joint_named(name: str, entry: Entry, joints: Collection[str]) -> str:
    if name not in joints:
        raise entry.error(f"there is no joint '{name}'", choices(name, joints))
    return name


def end_named(name: str, entry: Entry, joints: Collection[str]) -> End:
    """`AB`, `A-B` or `A1-B1`."""
    parts = [part.strip() for part in re.split("[-–]", name)]
    if len(parts) == 1 and len(name) == 2:
        parts = list(name)
    if len(parts) == 2:
        return End(joint_named(parts[0], entry, joints), joint_named(parts[1], entry, joints))
    splits = [End(name[:i], name[i:]) for i in range(1, len(name)) if name[:i] in joints and name[i:] in joints]
    if len(splits) != 1:
        remedy = "Name a member by its two joints: AB, or A1-B1 for longer names."
        raise entry.error(f"'{name}' does not name {'one pair of' if splits else 'two'} joints", remedy)
    return splits[0]


def check_layout(structure: Structure, entries: Mapping[str, Entry], sample: Sample) -> None:
    """Refuse joints that are attached to nothing, or that look attached where they are not."""
    attached = {end.near for end in structure.member} | {joint for bar in structure.bars for joint in bar.start}
    points: dict[complex, str] = {}
    for name, place in structure.joints.items():
        point = complex(sample(place.x), sample(place.y))
        if point in points and place == structure.joints[points[point]]:
            raise coincident(points[point], name, entries)
        points[point] = name
    places = {name: point for point, name in points.items()}
    for member in structure.members:
        if member.start.near not in places or member.start.far not in places:
            continue
        start, stop = places[member.start.near], places[member.start.far]
        for name, point in places.items():
            t = (point - start) / (stop - start)
            if abs(t.imag) < 1e-9 and 1e-9 < t.real < 1 - 1e-9:
                raise on_member(name, member.start, entries)
    require_attached(attached, structure.joints, entries)


def coincident(first: str, second: str, entries: Mapping[str, Entry]) -> ProblemError:
    return entries[second].error(f"joints {first} and {second} are at one place", "Move or remove one.")


def on_member(joint: str, member: End, entries: Mapping[str, Entry]) -> ProblemError:
    first, second = End(member.near, joint), End(joint, member.far)
    return entries[joint].error(
        f"joint {joint} lies on member {member.label}, which does not stop there",
        f"Make it two members, {first.label} and {second.label}, or list a beam's joints in order.",
    )


def require_attached(attached: Collection[str], joints: Collection[str], entries: Mapping[str, Entry]) -> None:
    for name in joints:
        if name not in attached:
            raise entries[name].error(f"joint {name} belongs to no member", "Join it to a member, or remove it.")
