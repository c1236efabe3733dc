"""The independent mechanisms of the textbook: beam, sway, gable and joint."""

from __future__ import annotations

from collections.abc import Iterator

from tutor.algebra.linear import Linear
from tutor.algebra.number import ZERO, Number
from tutor.mechanics.overhangs import skeleton_of
from tutor.mechanics.sway import Movement
from tutor.methods.plastic.mechanics.mechanism import Mechanism, mechanisms
from tutor.methods.plastic.mechanics.sites import Frame, Site
from tutor.model.structure import Member

_Shape = Linear[Site | Member]
"""The rotations of the hinges and of the members' chords."""

KINDS = ("beam", "overhang", "sway", "gable", "joint", "combined")


def elementary(frame: Frame) -> list[Mechanism]:
    """As many as there are sites less redundants. Every other mechanism is a sum of multiples of them."""
    found: list[Mechanism] = []
    reduced: list[tuple[Site, Linear[Site]]] = []
    local = [] if frame.structure.is_beam else [(frame.braced, sites) for sites in _beams(frame)]
    general = [(frame, sites) for sites in (*_joints(frame), *_sways(frame), frame.sites)]
    for held, sites in local + [(frame, sites) for sites in _beams(frame) if not local] + general:
        if len(found) == len(frame.sites) - len(frame.redundants):
            break
        for mechanism in mechanisms(held, {site: site.nominal for site in sites}):
            rest = Linear(mechanism.rotations)
            for pivot, row in reduced:
                rest = rest - row * (rest[pivot] / row[pivot]) if rest[pivot] else rest
            if rest:
                reduced.append((min(rest.coefficients, key=lambda site: bool(site.ends)), rest))
                found.append(mechanism)
    return found


def kind_of(mechanism: Mechanism) -> str:
    frame, sites = mechanism.frame, list(mechanism.places)
    structure = frame.structure
    moving = {piece.member for piece in mechanism.every_piece if piece.moves and piece.start != piece.stop}
    if len(sites) == 1 and moving and moving.isdisjoint(skeleton_of(structure).members):
        return "overhang"
    if len({site.point for site in sites}) == 1 and (len(sites) > 1 or not moving):
        return "joint"
    if structure.is_beam or frame.inner_sites(sites):
        return "beam"
    ridges = (site for site in sites if all(structure.member[e].run.is_sloping for e in structure.ends_at[site.point]))
    return "gable" if any(_is_ridge(frame, site.point) for site in ridges) else "sway"


def _is_ridge(frame: Frame, joint: str) -> bool:
    """Where two sloping members meet. The top of a leaning column is not one."""
    ends = frame.structure.ends_at[joint]
    runs = [frame.structure.member[end].run for end in ends if end.far in frame.structure.supports]
    is_leg = len(runs) == 1 and abs(frame.sample(runs[0].y)) > abs(frame.sample(runs[0].x))
    return len(ends) > 1 and not is_leg


def _beams(frame: Frame) -> Iterator[list[Site]]:
    for span in frame.spans:
        ends = [end for member in span for end in member.ends if not frame.is_inner(end.near)]
        outer = [frame.site_at[end] for end in ends if end in frame.site_at]
        for site in frame.inner_sites([site for site in frame.sites if site.member in span]):
            yield [*outer, site]


def _joints(frame: Frame) -> Iterator[list[Site]]:
    for joint in frame.structure.joints:
        if not frame.structure.holds(joint, "rotation"):
            yield [site for site in frame.sites if site.ends and site.point == joint]


def _sways(frame: Frame) -> Iterator[list[Site]]:
    """Each sway with the others mixed in that keep spans straight and fewest members turning: one storey at a time."""

    def clumsiness(shape: _Shape) -> tuple[int, int]:
        sites = [key for key in shape.coefficients if isinstance(key, Site)]
        return len(frame.inner_sites(sites)), len(shape.coefficients) - len(sites)

    shapes, is_improving = [_shape(frame, sway) for sway in frame.sways], True
    while is_improving:
        is_improving = False
        for n in range(len(shapes)):
            for other in shapes[:n] + shapes[n + 1 :]:
                own = shapes[n]
                amounts = dict.fromkeys(own[key] / other[key] for key in other.coefficients if own[key])
                shapes[n] = min((own, *(own - other * amount for amount in amounts)), key=clumsiness)
                is_improving |= shapes[n] is not own
    for shape in sorted(shapes, key=lambda shape: clumsiness(shape)[0]):
        yield [key for key in shape.coefficients if isinstance(key, Site)]


def _shape(frame: Frame, sway: Movement) -> _Shape:
    turns: dict[Site | Member, Number] = {member: sway.chord(member) for member in frame.structure.members}
    for site in (site for site in frame.sites if site.ends):
        joint = turns[frame.structure.member[site.ends[1]]] if len(site.ends) > 1 else ZERO
        turns[site] = (turns[site.member] - joint) * site.side
    return Linear({key: turn for key, turn in turns.items() if turn})
