"""Holding a hand method's response against the stiffness analysis."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.mechanics.profile import Profile
from tutor.mechanics.response import Response
from tutor.mechanics.stiffness import Analysis, analyse, strips
from tutor.model.loads import Couple, DistributedLoad, PointLoad
from tutor.model.structure import End, Member, Structure

TOLERANCE = 1e-9
_SECTIONS = 16


def agrees_with_stiffness(
    structure: Structure, response: Response, profiles: Sequence[Profile], sample: Sample
) -> bool:
    analysis = analyse(structure, sample)
    length = max(sample(element.length) for element in structure.element.values())
    # Each pair is brought to a moment or a rotation, so that a zero is judged against the size of its fellows.
    moments = [(sample(v), analysis.moments[end]) for end, v in response.moments.items()]
    for ours, theirs in ((response.shears, analysis.shears), (response.axial, analysis.axial)):
        moments += [(sample(v) * length, theirs[end] * length) for end, v in ours.items()]
    for key, value in response.reactions.items():
        arm = 1 if key[1] == "rotation" else length
        moments.append((sample(value) * arm, analysis.reactions[key] * arm))
    for profile in profiles:
        if profile.greatest:
            moments += _greatest(profile, *profile.greatest, analysis, sample)
    rotations = [(sample(v), analysis.rotations[end]) for end, v in response.rotations.items()]
    rotations += [(sample(v), analysis.joints[joint, "rotation"]) for joint, v in response.joint_rotations.items()]
    for joint, shift in response.joint_shifts.items():
        rotations += [
            (sample(v) / length, analysis.joints[joint, axis] / length) for axis, v in (("x", shift.x), ("y", shift.y))
        ]
    for (place, kind), value in response.movements.items():
        arm = 1 if kind == "rotation" else length
        true = analysis.rotations[place] if isinstance(place, End) else analysis.joints[place, kind]
        rotations.append((sample(value) / arm, true / arm))
    rigidities = [sample(member.EI) for member in structure.members]
    flexibility = length / max(rigidities + [sample(bar.EA) * length**2 for bar in structure.bars])
    moment = max(abs(v) for pair in moments for v in pair)
    moment += 1e-3 * _largest_load(structure, length, sample)  # Loads that cancel leave only their rounding.
    rotation = max(
        [abs(v) for pair in rotations for v in pair]
        + [abs(v) / (1 if kind == "rotation" else length) for (_, kind), v in analysis.joints.items()]
    )
    return _close(moments, moment + 1e-6 * rotation / flexibility) and _close(
        rotations, rotation + 1e-6 * moment * flexibility
    )


def _largest_load(structure: Structure, length: float, sample: Sample) -> float:
    """Of those on the members, as a moment."""
    sizes = [0.0]
    for load in (load for member in structure.members for load in member.loads):
        if isinstance(load, DistributedLoad):
            sizes += [sample(intensity) * length**2 for intensity in (load.first, load.last)]
            sizes += [force * length for _, force in strips(load, sample, sample(load.stop))] if load.curve else []
        else:
            sizes.append(sample(load.size) * (length if isinstance(load, PointLoad) else 1))
    return max(map(abs, sizes))


def _close(pairs: list[tuple[float, float]], scale: float) -> bool:
    return all(abs(ours - theirs) <= TOLERANCE * scale for ours, theirs in pairs)


def _greatest(
    profile: Profile, place: Number, moment: Number, analysis: Analysis, sample: Sample
) -> list[tuple[float, float]]:
    """The moment is reached where it is said to be, and at no other section is it passed."""
    member, x, length = profile.member, sample(place), sample(profile.member.length)
    sections = [(length * i / _SECTIONS, i < _SECTIONS) for i in range(_SECTIONS + 1)]
    here = [(x, after) for after in (False, True) if (x < length if after else x > 0)]
    there, anywhere = (
        max(profile.side * _moment_at(member, *section, analysis, sample) for section in places)
        for places in (here, here + sections)
    )
    return [(sample(moment), there), (sample(moment), anywhere)]


def _moment_at(member: Member, x: float, after: bool, analysis: Analysis, sample: Sample) -> float:
    """By statics from the first end, just before or just after the section."""
    moment = analysis.moments[member.start] + analysis.shears[member.start] * x
    for load in member.loads:
        if isinstance(load, Couple):
            moment += sample(load.size) * (sample(load.at) < x or (after and sample(load.at) == x))
            continue
        across = sample(load.direction.dot(member.along.right))
        if isinstance(load, PointLoad):
            moment -= sample(load.size) * across * max(0, x - sample(load.at))
            continue
        a, b, first, last = map(sample, (load.start, load.stop, load.first, load.last))
        covered = max(0, min(x, b) - a)
        if load.curve:
            moment -= across * sum(force * (x - at) for at, force in strips(load, sample, a + covered))
            continue
        for t, weight in ((0, 1), (0.5, 4), (1, 1)):  # Simpson's rule is exact here.
            intensity = (first + (last - first) * t * covered / (b - a)) * across * sample(load.projection)
            moment -= intensity * (x - a - t * covered) * weight * covered / 6
    return moment
