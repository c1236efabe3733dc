"""A section that is bent past first yield, in a material that is elastic and then perfectly plastic."""

from __future__ import annotations

from typing import NamedTuple

from tutor.mechanics.section.outline import Moments, Outline


class State(NamedTuple):
    ratio: float
    """The curvature over that at first yield."""
    core: float
    """How far the elastic core reaches from the neutral axis."""
    axis: float
    yielded: float
    """The first moment of the yielded zones about the neutral axis."""
    elastic: float
    """The second moment of the core about it."""

    @property
    def modulus(self) -> float:
        """The moment over the yield stress."""
        return self.yielded + self.elastic / self.core


def bent(outline: Outline, ratio: float) -> State:
    core = max(outline.centroid, outline.depth - outline.centroid) / ratio

    def zones(axis: float) -> tuple[Moments, Moments, Moments]:
        top, upper = outline.above(axis - core), outline.above(axis + core)
        return top, upper.less(top), outline.whole.less(upper)

    def thrust(axis: float) -> float:
        top, middle, bottom = zones(axis)
        return top.area - bottom.area - middle.first_about(axis) / core

    axis = outline.level_where(thrust)
    top, middle, bottom = zones(axis)
    return State(ratio, core, axis, bottom.first_about(axis) - top.first_about(axis), middle.second_about(axis))
