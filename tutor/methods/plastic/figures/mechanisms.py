"""Plastic analysis: mechanisms, with their loads, rotations and movements."""

from __future__ import annotations

from cmath import phase, rect
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

from tutor.algebra import forms
from tutor.algebra.number import Number
from tutor.figures.drawing import DIMENSION, GHOST, GUIDE, HOLLOW, PIN, SHAPE, Drawing, Pen
from tutor.figures.loads import draw_joint_loads, draw_member_loads, loaded_side
from tutor.figures.scene import Scene, scenes
from tutor.figures.supports import draw_outline
from tutor.mechanics.plane import point, unit
from tutor.methods.plastic.figures.hinges import HINGE, HINGE_RADIUS, along, fitted, modest, offset
from tutor.methods.plastic.mechanics.amplitude import MOST_FOLLOWED, centres_of, chain
from tutor.methods.plastic.mechanics.linkage import Body, bodies
from tutor.methods.plastic.mechanics.mechanism import Mechanism, Piece
from tutor.methods.plastic.mechanics.sites import Site
from tutor.methods.plastic.mechanics.trial import Trial
from tutor.methods.plastic.mechanics.work import LoadWork
from tutor.model.geometry import AXES
from tutor.model.problem import Problem
from tutor.model.structure import Member
from tutor.notation.numerals import Style
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Name, Term

_MARK = Pen(SHAPE.colour, 0.6)
_MOST_LABELLED = 12
_FARTHEST_CENTRE = 1.1
_MOST_BESIDE = 5
_SPAN, _BEAM, _FRAME, _BAYS = 160, (215, 1), (115, 75), (175, 150)
"""Widths and heights, in points, that leave room beside a mechanism for its working."""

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
        scene, sample, shown = self.scene, self.scene.sample, set()
        for piece in (piece for piece in self.pieces if piece.turn and piece.start != piece.stop):
            for place, other in ((piece.start, piece.stop), (piece.stop, piece.start)):
                if not piece.shift_at(place):
                    centre, far = self.before(piece.member, place), self.before(piece.member, other)
                    radius, tilt = min(34, abs(far - centre) * 0.55), self._tilt(piece)
                    arc = [centre + unit(far - centre) * rect(radius, tilt * n / 6) for n in range(7)]
                    scene.line(arc, _MARK)
                    text = scene.text(written(sample.magnitude(piece.turn)))
                    if _is_brief(piece.turn):
                        scene.label(text, arc[-1], arc[-1] - arc[0], SHAPE, optional=True, size=9)
                    shown.add(sample.magnitude(piece.turn))
        for body in (body for body in bodies(self.mechanism) if body.turn and not body.pivot):
            piece = max(body.pieces, key=lambda own: sample((own.stop - own.start) * own.member.length))
            size = sample.magnitude(body.turn)
            if piece in self.pieces and size not in shown and _is_brief(size):
                a, b = (self.after(piece, place) for place in (piece.start, piece.stop))
                way = unit(b - a) * 1j
                scene.label(
                    scene.text(written(size)), (a + b) / 2, way * (-1 if way.imag > 0 else 1), SHAPE, 2, True, 9
                )
        for site in self.hinges:
            angle = self.mechanism.rotations[site]
            if all(self.mechanism.turns_beside(site)) and _is_brief(angle) and not forms.divisors(angle):
                way = scene.axis(site.member.start) * -1j * sample.sign(angle)
                text = scene.text(written(sample.magnitude(angle)))
                scene.label(text, self.hinge(site), way, HINGE, rank=2, optional=True, size=9)

    def name_hinges(self) -> None:
        """Those within members, where they have moved to."""
        for name, site in {site.point: site for site in self.hinges if not site.ends}.items():
            way = self.scene.axis(site.member.start) * -1j * self.scene.sample.sign(self.mechanism.rotations[site])
            self.scene.name_point(name, self.hinge(site), way * (1 - 0.8j), rank=0)

    def mark_centres(self, centres: Mapping[Body, Name]) -> None:
        """The lines to one that is far off are broken short."""
        scene = self.scene
        size = max(abs(scene.at(joint) - scene.at(scene.joints[0])) for joint in scene.joints)
        for body, name in centres.items():
            assert body.centre is not None
            centre, pins = scene.at(body.centre), {site.point for site in self.hinges} | set(scene.structure.supports)
            pins |= {end.near for end, _ in scene.structure.releases}
            ends = [scene.at(place) for own, place in body.points.items() if own in pins]
            is_near = any(abs(centre - end) < _FARTHEST_CENTRE * size for end in ends)
            for end in ends:
                tip = centre if is_near else end + unit(centre - end) * 0.45 * size
                scene.line((end, tip), GUIDE)
                if not is_near:
                    scene.arrow(tip, tip + unit(centre - end) * 6, DIMENSION, 4)
                    scene.label(
                        scene.text("to ", name), tip + unit(centre - end) * 6, centre - end, DIMENSION, size=8.5
                    )
            if is_near:
                scene.circle(centre, 1.8, HOLLOW)
                scene.label(scene.text(name), centre, 1 + 1j, DIMENSION, rank=0)

    def label_movements(self, written: Writer, loads: Iterable[LoadWork]) -> None:
        """Of each load's point in the load's own direction; for a distributed load, of the hinges under it."""
        scene, wanted = self.scene, set()
        pinned = {site.point for site in self.hinges}
        for load in loads:
            under = [site.point for site in self.hinges if site.member is load.member and not site.ends]
            points = load.points if len(load.points) == 1 else under or [p for p in load.points if p in pinned]
            wanted |= {(name, axis) for name in points for axis, way in AXES.items() if load.direction.dot(way)}
        for piece in self.pieces:
            for place, name in _points_on(piece, self.mechanism):
                start, end = self.before(piece.member, place), self.after(piece, place)
                corner, shift = complex(end.real, start.imag), piece.shift_at(place)
                for axis, amount, a, b in (("x", shift.x, start, corner), ("y", shift.y, corner, end)):
                    if (
                        (name, axis) in wanted
                        and abs(b - a) > 3
                        and _is_brief(amount)
                        and (name in pinned or not forms.divisors(amount))
                    ):
                        wanted.remove((name, axis))
                        scene.arrow(a, b - unit(b - a) * 2 * (abs(b - a) > 8), replace(DIMENSION, width=0.6), 3.5)
                        text = scene.text(written(scene.sample.magnitude(amount)))
                        anchors = (
                            [(a + b) / 2, a + (b - a) / 4] if axis == "x" or b.imag > a.imag else [(3 * a + b) / 4, b]
                        )
                        scene.label(text, anchors, 1j if axis == "x" else 1, DIMENSION, rank=0, size=8.5)


def _is_brief(amount: Number) -> bool:
    """Whether it makes a label. The working has those that do not."""
    return forms.numerator(amount).size + sum(divisor.size for divisor, _ in forms.divisors(amount)) <= 3


def _points_on(piece: Piece, mechanism: Mechanism) -> list[tuple[Number, str]]:
    """Its ends, and the points between them that carry loads."""
    sites = (site for site in mechanism.frame.sites if site.member is piece.member and not (site.ends or site.peak))
    between = [(site.start, site.point) for site in sites if mechanism.piece_at(site.member, site.start) is piece]
    return [*zip((piece.start, piece.stop), piece.points), *between]


def centre_names(centres: Sequence[Body]) -> dict[Body, Name]:
    return {body: Name("I", body.name if len(centres) > 1 else "") for body in centres}


def _draw_loads(scene: Scene, loads: Sequence[LoadWork]) -> float:
    """Those on the members and joints where loads do work. Returns the height of any that are distributed."""
    members = [member for member in scene.members if any(load.member is member for load in loads)]
    height = max((draw_member_loads(scene, member, *scene.ends(member)) for member in members), default=0.0)
    joints = dict.fromkeys(load.points[0] for load in loads if not load.member)
    for joint in (joint for joint in joints if joint in scene.joints):
        draw_joint_loads(scene, joint, scene.at(joint), height)
    return height


def _dimension_distances(scene: Scene, trial: Trial, clear: float) -> None:
    """Beyond the loads, or for a frame just beside the member."""
    for distance in trial.distances:
        for site, end in distance.origins.items():
            if site.member not in scene.members:
                continue
            a, b = scene.at(end.near), along(scene, site.member, scene.sample(trial.mechanism.places[site]))
            side = loaded_side(scene, site.member, *scene.ends(site.member))
            if site.member.run.is_sloping:
                side, a, b = 1j, complex(a.real, max(a.imag, b.imag)), complex(b.real, max(a.imag, b.imag))
            a, b = a + side * (clear + 19), b + side * (clear + 19)
            scene.line((a, b), DIMENSION)
            for tick in (a, b):
                scene.line((tick - side * 4, tick + side * 4), DIMENSION)
            scene.label(scene.text(symbol_name(distance.name)), (a + b) / 2, side, DIMENSION, rank=0)


def draw_mechanism(problem: Problem, trial: Trial, written: Writer | None, style: Style) -> list[Drawing]:
    """With nothing to write its movements, it is a bare sketch. Of a long beam, only the spans involved are drawn."""
    mechanism, is_beam, parts = trial.mechanism, problem.structure.is_beam, bodies(trial.mechanism)
    is_followed = 0 < len(parts) <= MOST_FOLLOWED
    centres = centre_names(centres_of(*chain(mechanism, trial.amplitude, parts))) if is_followed else {}
    involved = {site.member for site in mechanism.places} | {p.member for p in mechanism.every_piece if p.moves}
    problem, style = replace(problem, sample=mechanism.sample), replace(style, sample=mechanism.sample)
    views, drawings = scenes(problem, style), []
    is_cropped = bool(written) and is_beam and len(problem.structure.supports) > 3 and len(involved) <= 3
    if is_cropped:
        views = [Scene(problem, style, [member for member in problem.structure.members if member in involved])]
    for scene in views:
        if involved.isdisjoint(scene.members):
            continue
        modest(scene, 1.25 if centres and trial.distances else 1)
        if is_cropped and len(involved) == 1:
            fitted(scene, _SPAN)
        elif written and len(scene.members) <= _MOST_BESIDE:
            fitted(scene, *(_BEAM if is_beam else _FRAME if len(problem.structure.members) <= 3 else _BAYS))
        elif written and not is_beam:
            scene.scale *= 0.75
        draw_outline(scene, GHOST)
        displaced = _Displaced(scene, mechanism, 28 if is_beam else 22)
        displaced.draw()
        if len(mechanism.places) <= _MOST_LABELLED and written:
            height = _draw_loads(scene, trial.loads)
            displaced.label_movements(written, trial.loads)
            displaced.label_rotations(written)
            displaced.mark_centres(centres)
            _dimension_distances(scene, trial, height)
        scene.name_joints()
        displaced.name_hinges()
        drawings.append(scene.finish())
    return drawings
