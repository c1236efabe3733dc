"""Kani's box diagram: the frame set out on an even grid, with the iteration written along its members."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import ceil

from tutor.figures.canvas import Canvas, lettering
from tutor.figures.drawing import AXIS, FORCE, HOLLOW, LOAD, SHAPE, THIN, Drawing, Label, Pen
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.plane import point, unit
from tutor.model.problem import Problem
from tutor.model.structure import End, Member
from tutor.notation.inline import Run
from tutor.notation.numerals import Style
from tutor.notation.terms import Term

_SIZE, _LINE = 8.5, 9.5
_RING = 13j
"""The height of the room for a factor, between the inner box and the outer."""
_MOST_ACROSS, _MOST_UP = 4, 4
_LINES = {0: 12, 1: 9, 2: 6, 3: 5}
"""In a list of contributions, by the number of storeys."""


@dataclass(frozen=True)
class Boxes:
    """What belongs to a member rather than an end has to do with sway."""

    skeleton: Skeleton
    restraints: Mapping[str, Term]
    storey_moments: Mapping[Member, Term]
    fixed: Mapping[End, Term]
    factors: Mapping[End | Member, Term]
    cycles: Mapping[End | Member, Sequence[Term | None]]
    """None stands for cycles that are left out."""


def room_for_cycles(problem: Problem, skeleton: Skeleton) -> int:
    """How many lines a list of contributions may have: fewer, the more floors there are to fit on the page."""
    floors = int(max(spot.imag for spot in _grid(problem, skeleton).values()))
    return max(_LINES.get(floors, min(_LINES.values())), min(problem.options.cycles or 0, max(_LINES.values())))


def draw_boxes(problem: Problem, boxes: Boxes, style: Style) -> list[Drawing]:
    """A large frame comes in pieces, from the top left."""
    grid = _grid(problem, boxes.skeleton)
    counts = max(spot.real for spot in grid.values()) + 1, max(spot.imag for spot in grid.values()) + 1
    across, up = (ceil(count / ceil(count / most)) for count, most in zip(counts, (_MOST_ACROSS, _MOST_UP)))
    pieces: dict[tuple[int, int], list[str]] = {}
    for joint, spot in grid.items():
        pieces.setdefault((int(counts[1] - 1 - spot.imag) // up, int(spot.real) // across), []).append(joint)
    return [_Piece(problem, boxes, grid, style).drawn(joints) for _, joints in sorted(pieces.items())]


def _grid(problem: Problem, skeleton: Skeleton) -> dict[str, complex]:
    """Feet stand one level below their heads, however long the columns are."""
    places = {j: point(skeleton.structure.joints[j], problem.sample) for j in skeleton.joints if skeleton.ends_at(j)}
    heads = {
        joint: ends[0].far
        for joint in places
        if len(ends := skeleton.ends_at(joint)) == 1 and places[ends[0].far].imag > places[joint].imag
    }
    xs = sorted({place.real for place in places.values()})
    ys = sorted({place.imag for joint, place in places.items() if joint not in heads})
    levels = {joint: ys.index(places[heads.get(joint, joint)].imag) - (joint in heads) for joint in places}
    return {j: complex(xs.index(place.real), levels[j] - min(levels.values())) for j, place in places.items()}


class _Piece(Canvas):
    def __init__(self, problem: Problem, boxes: Boxes, grid: Mapping[str, complex], style: Style) -> None:
        super().__init__()
        self.style = style
        self.problem, self.boxes, self.structure = problem, boxes, boxes.skeleton.structure
        self.width = self._widest([*boxes.fixed.values(), *(term for terms in boxes.cycles.values() for term in terms)])
        self.depth = _LINE * max(map(len, boxes.cycles.values()))
        self.inner = complex(max(12, self._widest(boxes.restraints.values()) / 2 + 1), 7)
        self.ring = _RING + max(24, self._widest(boxes.factors.values()) + 5)
        self.outer = self.inner + self.ring
        pitch = 2 * self.outer + complex(2 * self.width + 11, max(2 * self.depth, self.depth + 4 * _LINE) + 14)
        if any(isinstance(key, Member) and key.run.x for key in boxes.cycles):
            pitch += 2j * _LINE  # A beam that sways has a list above it, under those of the floor above.
        self.places = {joint: complex(spot.real * pitch.real, spot.imag * pitch.imag) for joint, spot in grid.items()}
        feet = [joint for joint, spot in grid.items() if not spot.imag]
        bare = all(not self.structure.member[end].run.x for foot in feet for end in self.structure.ends_at[foot])
        if bare and boxes.restraints.keys().isdisjoint(feet):
            # Feet have no boxes and no lists, so the lowest columns need less length.
            spare = pitch.imag - (self.outer.imag + self.depth + 5 * _LINE)
            self.places |= {joint: self.places[joint] + spare * 1j for joint in feet}

    def drawn(self, joints: Sequence[str]) -> Drawing:
        for joint in joints:
            self._joint(joint)
            for end in self.structure.ends_at[joint]:
                self._end(end)
        for member in self.boxes.skeleton.members:
            if member in self.boxes.cycles and max(member.start, key=lambda j: self.places[j].imag) in joints:
                self._sway(member)
        return self.finish()

    def _text(self, term: Term | None) -> tuple[Run, ...]:
        return tuple(lettering(self.style, term or "..."))

    def _widest(self, terms: Iterable[Term | None]) -> float:
        return max((2 * Label(0j, self._text(term), "", _SIZE).half.real for term in terms), default=0)

    def _write(self, text: tuple[Run, ...], place: complex, pen: Pen, flush: int = 0) -> None:
        """`flush` is 1 to end at the place, and -1 to start there."""
        label = Label(place, text, pen.colour, _SIZE)
        self.shapes.append(label._replace(centre=place - flush * label.half.real))

    def _box(self, centre: complex, half: complex) -> None:
        self.line((centre + c for c in (half, -half.conjugate(), -half, half.conjugate())), THIN, closed=True)

    def _half(self, joint: str) -> complex:
        return self.outer if joint in self.boxes.restraints else 2.5 + 2.5j

    def _joint(self, joint: str) -> None:
        place, name = self.places[joint], (Run(joint, italic=True),)
        if joint in self.boxes.restraints:
            self._box(place, self.outer)
            self._box(place, self.inner)
            self._write(self._text(self.boxes.restraints[joint]), place, LOAD)
            self._write(name, place - self.outer.conjugate() + 3 - 7j, THIN, -1)
            return
        axes = [unit(self.places[end.far] - place) for end in self.boxes.skeleton.ends_at(joint)]
        if self.structure.holds(joint, "rotation"):
            self.line((place + 2.5 * c for c in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)), Pen(fill=THIN.colour), closed=True)
        else:
            self.circle(place, 2.5, HOLLOW)
        if axes[0].imag:
            self._write(name, place - axes[0] * 11, THIN)
        else:
            listed = any(end in self.boxes.cycles for end in self.structure.ends_at[joint])
            self._write(name, place + (19j if listed else -11j), THIN)

    def _end(self, end: End) -> None:
        place, half, boxes = self.places[end.near], self._half(end.near), self.boxes
        axis = point(self.structure.member[end].axis(end), self.problem.sample)
        if end in boxes.skeleton.overhangs:
            axis = unit(complex(axis.real, 0)) or axis
            if any(abs(point(self.structure.member[e].axis(e), self.problem.sample) - axis) < 1e-9
                   for e in self.structure.ends_at[end.near] if e != end):  # fmt: skip
                return
        edge = place + complex(axis.real * half.real, axis.imag * half.imag)
        reach = edge + axis * (self.width + 6 if axis.real else 2 * _LINE)
        self.line((edge, reach if end in boxes.skeleton.overhangs else (place + self.places[end.far]) / 2), AXIS)
        if end in boxes.factors and not self.structure.released(end):
            ring = self.inner + self.ring / 2
            self._write(
                self._text(boxes.factors[end]), place + complex(axis.real * ring.real, axis.imag * ring.imag), FORCE
            )
        if axis.real:
            right = edge.real + (3 + self.width if axis.real > 0 else -3)
            fixed, first = complex(right, edge.imag + 7), complex(right, edge.imag - 8)
        else:
            crowded = end.near not in boxes.restraints and len(self.structure.ends_at[end.near]) > 1
            fixed = edge - 3 + axis * (8 + _LINE * crowded)
            first = edge + 3 + self.width + (self.depth - 2 if axis.imag > 0 else -8) * 1j
        if end in boxes.fixed:
            self._write(self._text(boxes.fixed[end]), fixed, LOAD, 1)
        self._list(boxes.cycles.get(end, ()), first, SHAPE)

    def _list(self, terms: Sequence[Term | None], first: complex, pen: Pen) -> None:
        for index, term in enumerate(terms):
            self._write(self._text(term), first - index * _LINE * 1j, pen if index == len(terms) - 1 else THIN, 1)

    def _sway(self, member: Member) -> None:
        """Its factor, and under that its contributions: left of a column, or above a beam."""
        a, b = (self.places[joint] for joint in member.start)
        low, high = sorted(member.start, key=lambda joint: self.places[joint].imag)
        middle = (a + b) / 2 + (self._half(low).imag - self._half(high).imag) / 2 * 1j * (a.real == b.real)
        top = middle + (-3 + self.depth / 2 * 1j if a.real == b.real else self.width / 2 + (self.depth + 20) * 1j)
        if member in self.boxes.factors:
            self._write(self._text(self.boxes.factors[member]), top, FORCE, 1)
        self._list(self.boxes.cycles[member], top - _LINE * 1j, SHAPE)
        if moment := self.boxes.storey_moments.get(member):
            half = complex(self._widest([moment]) / 2 + 2, 7)
            beside = top - max(self.width, self.ring.real) - 4 - half.real - 2j * _LINE
            centre = beside if a.real == b.real else top - half.real + 13j
            self._box(centre, half)
            self._write(self._text(moment), centre, LOAD)
