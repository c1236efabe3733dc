"""Testing a moment diagram by free bodies alone. It shares no equation with the search for the mechanism."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.mechanics.parts import parts_of
from tutor.mechanics.plane import point
from tutor.mechanics.profile import Profile
from tutor.model.geometry import RIGHT, UP
from tutor.model.structure import End, Structure

TOLERANCE = 1e-8


def is_balanced(structure: Structure, moments: Mapping[End, Number], sample: Sample) -> bool:
    """Whether some axial forces and reactions hold every member and joint in balance with these end moments."""
    size = max(sample(member.length) for member in structure.members)
    elements = [*structure.members, *structure.bars]
    forces = {joint: point(structure.force_at(joint), sample) for joint in structure.joints}
    turning = {joint: sample(structure.couple_at(joint)) for joint in structure.joints}
    tensions = {joint: np.zeros(len(elements), dtype=complex) for joint in structure.joints}
    rows: list[tuple[np.ndarray, float]] = []
    for index, element in enumerate(elements):
        for end in element.ends:
            tensions[end.near][index] = point(element.axis(end), sample)
    for index, member in enumerate(structure.members):
        axis, length = point(member.along, sample), sample(member.length)
        load, moment = 0j, sum(sample(moments[end]) for end in member.ends)
        for part in parts_of(member):
            force = complex(sample(part.resultant(RIGHT)), sample(part.resultant(UP))) / axis
            load, moment = load + force, moment - force.imag * sample(part.centroid)
            moment += sample(part.size) if part.kind == "couple" else 0
        # On the joints, in the member's own axes, but for its tension at the far end.
        for end, force in zip(member.ends, (load + 1j * moment / length, -1j * moment / length)):
            forces[end.near] += force * axis
            turning[end.near] -= sample(moments[end])
            own = np.eye(len(elements))[index]
            rows += [(own, force.real)] * structure.released(end, "axial")
            rows += [(own * 0, force.imag)] * structure.released(end, "shear")
            rows += [(own * 0, sample(moments[end]) / size)] * structure.released(end)
    for joint, force in forces.items():
        balances = {
            "x": (tensions[joint].real, force.real),
            "y": (tensions[joint].imag, force.imag),
            "rotation": (np.zeros(len(elements)), turning[joint] / size),
        }
        rows += [row for freedom, row in balances.items() if not structure.holds(joint, freedom)]
    if not rows:
        return True
    matrix, loads = np.array([row for row, _ in rows]), np.array([load for _, load in rows])
    left = loads - matrix @ np.linalg.lstsq(matrix, loads, rcond=None)[0]
    scale = max(*map(abs, forces.values()), *(abs(sample(moment)) / size for moment in moments.values()))
    return bool(np.abs(left).max() <= TOLERANCE * max(scale, np.abs(loads).max()))


def greatest_share(profiles: Sequence[Profile], strengths: Mapping[End, Number], sample: Sample) -> float:
    """The greatest moment anywhere, as a fraction of its member's plastic moment."""
    shares = []
    for profile in profiles:
        moments = [profile.response.moments[end] for end in profile.member.ends]
        sizes = [abs(sample(moment)) for moment in moments]
        for segment in profile.segments:
            start, stop = sample(segment.start), sample(segment.stop)
            curve = np.polynomial.Polynomial([*map(sample, segment.moment), 0.0])(np.polynomial.Polynomial([0, stop]))
            slope = curve.deriv()
            peaks = slope.trim(1e-13 * np.abs(slope.coef).max()).roots().real
            sizes += [abs(curve(x)) for x in (start / stop, 1, *peaks) if start / stop <= x <= 1]
        shares.append(max(sizes) / sample(strengths[profile.member.start]))
    return float(max(shares))
