"""Plastic analysis: mechanisms, with their rotations and movements."""

from __future__ import annotations

from cmath import phase, rect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from tutor.algebra.number import Number
from tutor.figures.drawing import DIMENSION, GHOST, GUIDE, HOLLOW, PIN, SHAPE, Drawing, Pen, in_rows
from tutor.figures.loads import loaded_side
from tutor.figures.scene import Scene, scenes
from tutor.figures.supports import draw_outline
from tutor.mechanics.plane import point, unit
from tutor.methods.plastic.figures.hinges import HINGE, HINGE_RADIUS, along, name_points, offset
from tutor.methods.plastic.mechanics.linkage import bodies
from tutor.methods.plastic.mechanics.mechanism import Mechanism, Piece
from tutor.methods.plastic.mechanics.sites import Site
from tutor.methods.plastic.mechanics.trial import Trial
from tutor.model.problem import Problem
from tutor.model.structure import Member
from tutor.notation.numerals import Style
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Name, Term

_MARK = Pen(SHAPE.colour, 0.6)
_MOST_LABELLED = 12

Writer = Callable[[Number], Term]


class _Displaced:
    """A mechanism on a scene, at a size that can be seen."""

    def __init__(self, scene: Scene, mechanism: Mechanism, reach: float) -> None:
        self.scene, self.mechanism = scene, mechanism
        self.pieces = [piece for member in scene.members for piece in mechanism.pieces[member]]
        every = mechanism.every_piece
        largest = max(abs(self._shift(piece, place)) for piece in every for place in (piece.start, piece.stop))
        steepest = max(abs(scene.sample(piece.turn)) for piece in every if piece.start != piece.stop)
        self.gain = min(reach / largest, 0.5 * scene.scale / (steepest or 1e-30)) if largest else 0.0
        self.hinges = [site for site in mechanism.places if site.member in scene.members]

    def _shift(self, piece: Piece, place: Number) -> complex:
        return point(piece.shift_at(place), self.scene.sample)

    def before(self, member: Member, place: Number) -> complex:
        return along(self.scene, member, self.scene.sample(place))

    def after(self, piece: Piece, place: Number) -> complex:
        return self.before(piece.member, place) + self._shift(piece, place) * self.gain

    def hinge(self, site: Site) -> complex:
        place = self.mechanism.places[site]
        piece = self.mechanism.piece_at(site.member, place)
        return self.after(piece, place) + offset(self.scene, site) * rect(1, self._tilt(piece) * bool(site.ends))

    def _tilt(self, piece: Piece) -> float:
        a, b = self.scene.ends(piece.member)
        chord = self.after(piece, piece.stop) - self.after(piece, piece.start)
        return phase(chord / (b - a)) if chord else 0.0

    def draw(self, radius: float = HINGE_RADIUS) -> None:
        scene, structure = self.scene, self.scene.structure
        for piece in self.pieces:
            scene.line((self.after(piece, piece.start), self.after(piece, piece.stop)), SHAPE)
        for member in scene.members:
            first, *_, last = self.mechanism.pieces[member] * 2
            for end, place in zip(member.ends, (self.after(first, first.start), self.after(last, last.stop))):
                if structure.released(end):
                    scene.circle(place, 2.5, PIN)
        for site in self.hinges:
            scene.circle(self.hinge(site), radius, HINGE)
            if site.side and self._spins(site):
                scene.turn(self.hinge(site) - offset(scene, site), -1j, self._spins(site) > 0, _MARK, 13, 150)

    def _spins(self, site: Site) -> int:
        """The sense in which a joint, or the point under a couple, turns on its own; told for its first hinge only."""
        here = [other for other in self.mechanism.places if other.point == site.point]
        if len(here) != len(self.mechanism.places) or site is not here[0] or self.gain:
            return 0
        return self.scene.sample.sign(self.mechanism.turns_beside(site)[not site.ends or site.side > 0])

    def label_rotations(self, written: Writer) -> None:
        scene, sample, pivots = self.scene, self.scene.sample, set()
        for piece in (piece for piece in self.pieces if piece.turn and piece.start != piece.stop):
            for place, other, name in (
                (piece.start, piece.stop, piece.points[0]),
                (piece.stop, piece.start, piece.points[1]),
            ):
                if not piece.shift_at(place):
                    centre, far = self.before(piece.member, place), self.before(piece.member, other)
                    radius, tilt = min(34, abs(far - centre) * 0.55), self._tilt(piece)
                    arc = [centre + unit(far - centre) * rect(radius, tilt * n / 6) for n in range(7)]
                    scene.line(arc, _MARK)
                    text = scene.text(written(sample.magnitude(piece.turn)))
                    scene.label(text, arc[-1], arc[-1] - arc[0], SHAPE, optional=True, size=9)
                    pivots.add(name)
        for site in self.hinges:
            if site.point not in pivots or all(self.mechanism.turns_beside(site)):
                angle = self.mechanism.rotations[site]
                size = sample.magnitude(angle)
                if size.size <= 4:
                    way = scene.axis(site.member.start) * -1j * sample.sign(angle)
                    scene.label(scene.text(written(size)), self.hinge(site), way, HINGE, optional=True, size=9)

    def mark_centres(self) -> None:
        """The instantaneous centres that the working uses, where they are near enough to draw."""
        scene = self.scene
        size = max(abs(scene.at(joint) - scene.at(scene.joints[0])) for joint in scene.joints)
        for body in (body for body in bodies(self.mechanism) if not body.fulcrum):
            hinged = [
                scene.at(place) for name, place in body.points.items() if any(s.point == name for s in self.hinges)
            ]
            if (centre := body.centre) is not None and hinged and abs(scene.at(centre) - hinged[0]) < 0.9 * size:
                for place in hinged:
                    scene.line((place, scene.at(centre)), GUIDE)
                scene.circle(scene.at(centre), 1.8, HOLLOW)
                scene.label(scene.text(Name("I", body.name)), scene.at(centre), 1 + 1j, DIMENSION, rank=2)

    def label_movements(self, written: Writer, points: Iterable[str]) -> None:
        scene, done = self.scene, set()
        for piece in self.pieces:
            for place, name in zip((piece.start, piece.stop), piece.points):
                shift = piece.shift_at(place)
                if name in points and name not in done and shift:
                    done.add(name)
                    start, end = self.before(piece.member, place), self.after(piece, place)
                    corner = complex(end.real, start.imag)
                    for amount, a, b in ((shift.x, start, corner), (shift.y, corner, end)):
                        if abs(b - a) > 7 and amount.size <= 4:
                            scene.arrow(a, b - unit(b - a) * 2.5, replace(DIMENSION, width=0.6), 4)
                            text = scene.text(written(scene.sample.magnitude(amount)))
                            side = 1j if b is corner else 1
                            scene.label(text, (a + b) / 2, side, DIMENSION, rank=2, optional=True, size=8.5)


def _dimension_distances(scene: Scene, trial: Trial) -> None:
    """Beyond the loads, or for a frame just beside the member."""
    for distance in trial.distances:
        for site, end in distance.origins.items():
            if site.member not in scene.members:
                continue
            a, b = scene.at(end.near), along(scene, site.member, scene.sample(trial.mechanism.places[site]))
            side = loaded_side(scene, site.member, *scene.ends(site.member))
            if site.member.run.is_sloping:
                side, a, b = 1j, complex(a.real, max(a.imag, b.imag)), complex(b.real, max(a.imag, b.imag))
            a, b = a + side * 22, b + side * 22
            scene.line((a, b), DIMENSION)
            for tick in (a, b):
                scene.line((tick - side * 4, tick + side * 4), DIMENSION)
            scene.label(scene.text(symbol_name(distance.name)), (a + b) / 2, side, DIMENSION, rank=0)


def _moving_scenes(problem: Problem, trial: Trial, style: Style, zoom: float) -> list[Scene]:
    sampled, mechanism = replace(problem, sample=trial.mechanism.sample), trial.mechanism
    involved = {site.member for site in mechanism.places} | {p.member for p in mechanism.every_piece if p.moves}
    return [scene for scene in scenes(sampled, style, zoom) if involved.intersection(scene.members)]


def draw_mechanism(problem: Problem, trial: Trial, written: Writer, style: Style) -> list[Drawing]:
    drawings, mechanism = [], trial.mechanism
    zoom = 1 if problem.structure.is_beam else 0.9 if len(problem.structure.members) < 15 else 0.7
    is_plain = len(mechanism.places) <= _MOST_LABELLED
    for scene in _moving_scenes(problem, trial, style, zoom):
        draw_outline(scene, GHOST)
        displaced = _Displaced(scene, mechanism, 32 if scene.structure.is_beam else 24)
        displaced.draw()
        if is_plain:
            displaced.label_rotations(written)
            if not scene.structure.is_beam:
                displaced.mark_centres()
            loaded = {load.points[0] for load in trial.loads if len(load.points) == 1}
            displaced.label_movements(written, loaded | {site.point for site in mechanism.places if not site.ends})
            _dimension_distances(scene, trial)
        scene.name_joints()
        name_points(scene, {site: scene.sample(place) for site, place in mechanism.places.items()}, 0)
        drawings.append(scene.finish())
    return drawings


def draw_mechanisms(problem: Problem, trials: Mapping[int, Trial], style: Style) -> list[Drawing]:
    """Small and side by side, each under its number."""
    panels = []
    for number, trial in trials.items():
        for scene in _moving_scenes(problem, trial, style, 1):
            width = max(abs((scene.at(a) - scene.at(scene.joints[0])).real) for a in scene.joints)
            scene.scale *= (
                0.8 if scene.structure.is_beam else min(0.6, (125 if len(trials) > 2 else 190) / (width or 1))
            )
            draw_outline(scene, GHOST)
            _Displaced(scene, trial.mechanism, 11).draw(2.2)
            scene.number_panel(number)
            panels.append(scene.finish())
    return in_rows(panels)
