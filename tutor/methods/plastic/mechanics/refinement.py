"""Taking the places of hinges under distributed load from the programme's estimate to full precision."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from fractions import Fraction

from tutor.methods.plastic.mechanics.newton import LeastLoad
from tutor.methods.plastic.mechanics.programme import Estimate, Programme
from tutor.methods.plastic.mechanics.sites import Frame, Site

Hinges = dict[Site, Fraction]
"""The place of each, at the frame's sample values."""


_NOTHING = Fraction(1, 10**30)


def refined(programme: Programme, estimate: Estimate) -> Iterator[Hinges]:
    """Readings of an estimate, the likeliest first: its smallest rotations may be true, or only the solver's error."""
    largest, tried = max(abs(angle) for _, angle in estimate.hinges.values()), []
    for smallest in (1e-4, 1e-9, 1e-2):
        hinges = {site: pair for site, pair in estimate.hinges.items() if abs(pair[1]) > smallest * largest}
        for reading in _readings(programme, hinges):
            if reading not in tried:
                tried.append(reading)
                if found := _stationary(programme, reading, estimate):
                    yield found


def _readings(
    programme: Programme, hinges: Mapping[Site, tuple[float, float]]
) -> Iterator[dict[Site, tuple[float, float]]]:
    """One hinge at the edge of a segment may be reported in the segment, in its neighbour, or in both."""
    frame = programme.frame
    for gap, prefers_segment in ((1e-9, False), (1e-3, True), (1e-3, False)):
        reading = dict(hinges)
        for site, (place, _) in hinges.items():
            edges = zip(programme.ranges[site], (-1, 1)) if site.peak else ()
            way = next((way for edge, way in edges if abs(place - edge) < gap), 0)
            if not way or site not in reading or not (beside := neighbour(frame, site, way)):
                continue
            other, sign = beside
            if other in reading and (prefers_segment or other.peak):
                reading[site] = place, reading[site][1] + reading.pop(other)[1] * sign
            elif not prefers_segment and not other.peak:
                own = reading.pop(site)[1] * sign
                reading[other] = programme.ranges[other][0], own + reading.get(other, (0, 0))[1]
        yield reading


def neighbour(frame: Frame, site: Site, way: int) -> tuple[Site, int] | None:
    """The site at one edge of a segment, and -1 if its moments have the opposite sign."""
    edge = site.stop if way > 0 else site.start
    along = [other for other in frame.sites if other.member is site.member and not other.ends]
    index = along.index(site) + way
    if 0 <= index < len(along) and edge == (along[index].start if way > 0 else along[index].stop):
        return along[index], 1
    end = site.member.ends[way > 0]
    if edge == int(way > 0) and (other := frame.site_at.get(end)):
        return other, 1 if other.ends[0] == end or other.side != way else -1
    return None


def _stationary(programme: Programme, hinges: Mapping[Site, tuple[float, float]], near: Estimate) -> Hinges | None:
    """The hinges where they give the least load. None if that takes one out of its segment, or turns one backwards."""
    frame, values = programme.frame, programme.frame.sample.values
    if not any(site.peak for site in hinges):
        return {site: site.start.at(values) for site in hinges}
    least = LeastLoad(programme, hinges, near)
    if not least.converge() or abs(least.load - 1) > 1e-6:
        return None
    inside = all(s.start.at(values) - _NOTHING < least.places[s] < s.stop.at(values) + _NOTHING for s in least.moving)
    if not inside or any(angle * limit < -_NOTHING for angle, limit in zip(least.angles, least.limits)):
        return None
    turning = (site for site, angle in zip(hinges, least.angles) if abs(angle) > _NOTHING)
    return _at_edges(frame, {site: least.places[site] for site in turning})


def _at_edges(frame: Frame, hinges: Hinges) -> Hinges:
    """A hinge that has come to rest under a load or at a joint takes that site's name."""
    found = {}
    for site, place in hinges.items():
        for way, edge in ((-1, site.start), (1, site.stop)) if site.peak else ():
            beside = neighbour(frame, site, way)
            if abs(place - edge.at(frame.sample.values)) < _NOTHING and beside and not beside[0].peak:
                site, place = beside[0], beside[0].start.at(frame.sample.values)
                break
        found[site] = place
    return found
