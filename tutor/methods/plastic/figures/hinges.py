"""Plastic analysis: the members' strengths, and the places where hinges can form."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from tutor.figures.dimensions import dimension_joints
from tutor.figures.drawing import LOAD, Drawing, Path, Pen, bounds
from tutor.figures.loads import loaded_side
from tutor.figures.scene import Scene, scenes
from tutor.figures.structure import draw_loaded
from tutor.figures.supports import draw_outline
from tutor.mechanics.plane import unit
from tutor.methods.plastic.mechanics.sites import Frame, Site
from tutor.model.problem import Problem
from tutor.model.structure import Member
from tutor.notation.numerals import Style
from tutor.notation.terms import Name

HINGE = Pen(LOAD.colour, 0.6, fill=LOAD.colour)
HINGE_RADIUS = 2.9
_SEGMENT = Pen("#efb9b4", 6)
_OFFSET = 6.5
"""How far from its point a hinge is drawn where there are several."""


def fitted(scene: Scene, width: float, height: float = 1) -> Scene:
    """Reduced, if need be, so that the structure takes no more than this many points."""
    low, high = bounds([Path(tuple(map(scene.at, scene.joints)), HINGE)])
    scene.scale *= min(1, width / ((high - low).real or 1), height / ((high - low).imag or 1))
    return scene


def modest(scene: Scene, zoom: float = 1) -> Scene:
    """A lone span or a single bay needs little room."""
    count = len(scene.structure.members)
    if scene.structure.is_beam:
        return fitted(scene, 70 + 130 * max(count, len(scene.structure.supports) - 1))
    return fitted(scene, *(size * zoom for size in ((170, 90) if count <= 3 else (260, 120)))) if count <= 5 else scene


def draw_strengths(problem: Problem, style: Style, sites: Sequence[Site] = ()) -> list[Drawing]:
    """The sites under the loads are lettered, since the working speaks of them."""
    drawings = []
    for scene in scenes(problem, style):
        strengths = {member: problem.strengths[member.start].Mp for member in problem.structure.members}
        draw_loaded(scene if sum(len(m.loads) for m in scene.members) > 4 else modest(scene), Name("M", "p"), strengths)
        starts = {member.start for member in scene.members}
        named = {s.point: s for s in sites if not (s.ends or s.peak) and s.member.start in starts}
        for name, site in named.items():
            side = loaded_side(scene, site.member, *scene.ends(site.member))
            scene.name_point(name, along(scene, site.member, scene.sample(site.start)), side * (1 + 1j), rank=2)
        dimension_joints(scene)
        drawings.append(scene.finish())
    return drawings


def along(scene: Scene, member: Member, place: float) -> complex:
    a, b = scene.ends(member)
    return a + (b - a) * place


def offset(scene: Scene, site: Site) -> complex:
    """From a site's point to where its hinge is drawn: into its own member, if it must be told from another."""
    way = scene.axis(site.member.start) * _OFFSET * site.side
    if not site.ends:
        return way * (1.8 if site.start in (0, 1) else 0.6)
    return -way if site.towards or len(set(site.strengths)) > 1 else 0j


def _name_points(scene: Scene, places: Mapping[Site, float]) -> None:
    named = {site.point: (site, place) for site, place in places.items() if not site.ends}
    for name, (site, place) in named.items():
        if site.member in scene.members:
            side = loaded_side(scene, site.member, *scene.ends(site.member))
            scene.name_point(name, along(scene, site.member, place), side * (1 + 0.9j), rank=1)


def draw_sites(frame: Frame, problem: Problem, style: Style) -> list[Drawing]:
    drawings = []
    for scene in scenes(replace(problem, sample=frame.sample), style, 0.85):
        sites = [site for site in frame.sites if site.member in scene.members]
        for site in (site for site in sites if site.peak):
            a, b = (along(scene, site.member, scene.sample(place)) for place in (site.start, site.stop))
            gap = unit(b - a) * min(10, abs(b - a) / 3)
            scene.line((a + gap, b - gap), _SEGMENT)
        draw_outline(scene)
        places = {site: scene.sample(site.start + site.stop) / 2 for site in sites}
        for site, place in places.items():
            scene.circle(along(scene, site.member, place) + offset(scene, site), HINGE_RADIUS, HINGE)
        scene.name_joints()
        _name_points(scene, places)
        drawings.append(scene.finish())
    return drawings
