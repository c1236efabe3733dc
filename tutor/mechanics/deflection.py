"""The elastic curve, in floating point, for drawing."""

from __future__ import annotations

from collections.abc import Mapping

from tutor.algebra.calculus import sampled
from tutor.algebra.sample import Sample
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.plane import dot, point
from tutor.mechanics.profile import Profile
from tutor.mechanics.response import Response
from tutor.mechanics.stiffness import analyse
from tutor.model.structure import End, Member, Structure

ElasticCurve = list[tuple[float, complex]]
"""Points of a member: the fraction of the way along it, and the displacement there as x + iy."""

_STEPS = 12


def elastic_curves(
    skeleton: Skeleton, response: Response, profiles: Mapping[Member, Profile], sample: Sample
) -> dict[Member, ElasticCurve]:
    """Integrates M/EI along each member, starting from an end whose movement is known."""
    moved = {end: (point(response.shifts[end], sample), sample(response.rotations[end])) for end in skeleton.ends}
    joints = {
        joint: (point(response.joint_shifts[joint], sample), sample(response.joint_rotations[joint]))
        for joint in skeleton.joints
        if joint in response.joint_rotations
    }
    curves = {}
    for end in [member.start for member in skeleton.members] + list(reversed(skeleton.overhangs)):
        member = skeleton.structure.member[end]
        shift, rotation = moved.get(end) or joints[end.near]
        curves[member], far = _curve(profiles[member], end, shift, rotation, sample)
        if end in skeleton.overhangs:
            joints[end.far] = far
    return curves


def fitted_curves(
    structure: Structure, profiles: Mapping[Member, Profile], sample: Sample
) -> dict[Member, ElasticCurve]:
    """For a method that finds no displacements. Its moments bend each member, between joints placed by stiffness."""
    analysis, curves = analyse(structure, sample), {}
    for member, profile in profiles.items():
        along = point(member.along, sample)
        shifts = {e: complex(analysis.joints[e.near, "x"], analysis.joints[e.near, "y"]) for e in member.ends}
        held = [end for end in member.ends if not structure.released(end, "shear")]
        pushed = next(end for end in member.ends if not structure.released(end, "axial"))
        shift = shifts[held[0]] + along * dot(shifts[pushed] - shifts[held[0]], along)
        curve, (far, _) = _curve(profile, held[0], shift, analysis.rotations[held[0]], sample)
        # An iteration's moments may be a little out, and the curve must still reach the far joint.
        gap = along * 1j * dot(shifts[held[1]] - far, along * 1j) if len(held) == 2 else 0j
        curves[member] = [(t, moved + gap * t) for t, moved in curve]
    return curves


def _curve(
    profile: Profile, end: End, shift: complex, rotation: float, sample: Sample
) -> tuple[ElasticCurve, tuple[complex, float]]:
    """The curve through a known end, and the movement and rotation of the other end."""
    member = profile.member
    length, right = sample(member.length), point(member.along.right, sample)
    flexibility = profile.side / sample(member.EI)
    rows = [(0.0, 0.0, 0.0)]
    for segment in profile.segments:
        moment, a, b = sampled(segment.moment, sample), sample(segment.start), sample(segment.stop)
        h = (b - a) / _STEPS
        for step in range(_STEPS):  # By Simpson's rule.
            (_, slope, sag), x = rows[-1], a + h * step
            first, middle, last = (-moment(x + h * t) * flexibility for t in (0, 0.5, 1))
            turn, bend = (first + 4 * middle + last) * h / 6, (first + 2 * middle) * h**2 / 6
            rows.append((x + h, slope + turn, sag + slope * h + bend))
    known, other = (0, -1) if end == member.start else (-1, 0)
    x0, slope0, sag0 = rows[known]
    curve = [(x / length, shift + right * (sag - sag0 + (rotation - slope0) * (x - x0))) for x, _, sag in rows]
    return curve, (curve[other][1], rotation + rows[other][1] - slope0)
