"""The closing figure: reactions, diagrams and deflected shape, each drawn small enough to stand beside another."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from statistics import median
from string import ascii_lowercase

from tutor.figures.deflected_shape import deflect
from tutor.figures.diagrams import plot_on
from tutor.figures.drawing import DIMENSION, PAGE_WIDTH, Drawing, Label, Path, Pen, bounds, rows_of
from tutor.figures.plot import Named, Quantity
from tutor.figures.reactions import show_reactions
from tutor.figures.scene import Scene, scenes
from tutor.mechanics.deflection import ElasticCurve
from tutor.mechanics.profile import Profile
from tutor.model import units
from tutor.model.problem import Problem
from tutor.model.structure import Member
from tutor.notation.inline import Run
from tutor.notation.numerals import Style

_HALF = PAGE_WIDTH / 2 - 12
_MOST_SEGMENTS_ABREAST = 5
_QUANTITIES: dict[str, Quantity] = {"axial": "N", "shear": "V", "moment": "M"}
_UNSEEN = Pen("none", 0)


def draw_panels(
    problem: Problem,
    profiles: Sequence[Profile],
    kinds: Sequence[str],
    named: Named,
    curves: Callable[[], Mapping[Member, ElasticCurve]],
    style: Style,
) -> list[Drawing]:
    """`kinds` are among reactions, axial, shear, moment and deflection. Each is lettered, for the caption."""

    def panel(kind: str, scale: float | None) -> list[Drawing]:
        views = scenes(problem, style)
        for scene in views:
            scene.scale = scale or scene.scale
        if kind == "reactions":
            for scene in views:
                show_reactions(scene, profiles[0].response)
        elif kind == "deflection":
            deflect(views, shape, profiles[0].response)
        else:
            views = plot_on(views, profiles, _QUANTITIES[kind], named)
        return [_titled(scene, ascii_lowercase[kinds.index(kind)], kind) for scene in views]

    def legible(kind: str, scale: float) -> list[Drawing]:
        """A frame's panel grows until its values have places of their own. One leader is not worth a row."""
        drawings = panel(kind, scale)
        for growth in (1.25, 1.55, 1.9):
            width, leaders = drawings[0].size.real, max(map(_leaders, drawings))
            if leaders <= (width > _HALF * 0.8) or width > PAGE_WIDTH * 0.85:
                break
            drawings = panel(kind, scale * growth)
        return drawings

    shape = curves() if "deflection" in kinds else {}
    whole, *strips = scenes(problem, style)
    if not problem.structure.is_beam:
        return _level([drawing for kind in kinds for drawing in legible(kind, frame_scale(whole, len(kinds), kind))])
    if not strips and sum(len(profile.segments) for profile in profiles) <= _MOST_SEGMENTS_ABREAST:
        for width in (175, 145):
            small = [drawing for kind in kinds for drawing in panel(kind, width / extent(whole).real)]
            rows = (sum(drawing.size.real for drawing in small[i : i + 2]) for i in range(0, len(small), 2))
            if max(rows) <= 2 * _HALF and not any(map(_leaders, small)):
                return _level(_in_line(small, _HALF))
    wide = [drawing for kind in kinds for drawing in panel(kind, None)]
    return wide if strips else _in_line(wide, 0)


def extent(scene: Scene) -> complex:
    """The structure's width and height, in its own units."""
    low, high = bounds([Path(tuple(scene.at(joint) / scene.scale for joint in scene.joints), _UNSEEN)])
    return high - low + (1e-30 + 1e-30j)


def frame_scale(scene: Scene, count: int, kind: str = "moment") -> float:
    """For three abreast, or else two, so long as the members stay long enough for their values."""
    size, usual = extent(scene), median(scene.sample(member.length) for member in scene.members)
    few = len(scene.members) <= 3
    shortest = 50 if few else 62 if kind == "moment" else 38
    boxes = [(88, 100)] * (few and count % 2) + [(165, 100), (165, 135), (180, 170), (180, 330)]
    scales = (min(width / size.real, height / size.imag) for width, height in boxes)
    return next((scale for scale in scales if scale * usual >= shortest), min(scene.scale, 1.1 * shortest / usual))


def _leaders(drawing: Drawing) -> int:
    """How many labels found no room beside what they stand for."""
    return 2 * drawing.omitted + sum(isinstance(shape, Path) and shape.pen is DIMENSION for shape in drawing.shapes)


def _titled(scene: Scene, letter: str, kind: str) -> Drawing:
    drawing, title = scene.finish(), [Run(f"({letter})")]
    if kind in _QUANTITIES:
        unit = scene.problem.units.name(units.MOMENT if kind == "moment" else units.FORCE)
        title += [Run(" "), Run(_QUANTITIES[kind], italic=True)]
        title += [] if scene.problem.is_symbolic else [Run(f" ({unit})")]
    middle = sum(bounds([Path(tuple(map(scene.at, scene.joints)), _UNSEEN)])).real / 2
    label = Label(complex(middle, drawing.box[0].imag - 7), tuple(title), "#000000", 9)
    return replace(drawing, shapes=(*drawing.shapes, label))


def _in_line(drawings: Sequence[Drawing], least: float) -> list[Drawing]:
    """All of one width, so that each section of a beam stands above the same section in the next diagram."""
    low, high = bounds(shape for drawing in drawings for shape in drawing.shapes)
    if least and high.real - low.real + 6 > least:
        return list(drawings)
    margins = (
        Path((complex(low.real, d.box[0].imag + 3), complex(high.real, d.box[0].imag + 3)), _UNSEEN) for d in drawings
    )
    return [replace(drawing, shapes=(*drawing.shapes, margin)) for drawing, margin in zip(drawings, margins)]


def _level(drawings: Sequence[Drawing]) -> list[Drawing]:
    """The titles in a row stand on one line, and so do the structures unless that would make it much taller."""
    levelled = []
    for row in rows_of(drawings):
        low, high = bounds(shape for drawing in row for shape in drawing.shapes)
        tallest = max(drawing.size.imag for drawing in row) - 6
        for drawing in row:
            own = drawing.box[0] + (3 + 3j)
            foot, top = (
                (low.imag, high.imag) if high.imag - low.imag < 1.15 * tallest else (own.imag, own.imag + tallest)
            )
            title = next(shape for shape in reversed(drawing.shapes) if isinstance(shape, Label))
            lowered = title._replace(centre=title.centre + 1j * (foot - own.imag))
            margin = Path((complex(own.real, foot), complex(own.real, top)), _UNSEEN)
            shapes = (lowered if shape is title else shape for shape in drawing.shapes)
            levelled.append(replace(drawing, shapes=(*shapes, margin)))
    return levelled
