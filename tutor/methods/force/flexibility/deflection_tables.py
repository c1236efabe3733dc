"""The standard deflections and end rotations of a cantilever and of a simple span, each times EI."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from tutor.algebra.number import Number
from tutor.notation.terms import Name, Term, leaves


class Span(NamedTuple):
    """Distances run from `origin`, which in a cantilever is the fixed end, to the right if `way` is 1."""

    origin: Number
    length: Number
    way: int
    rigidity: Number
    is_cantilever: bool


class Load(NamedTuple):
    """A kind of `Part`, or a sagging moment at the `end` of a simple span."""

    kind: str
    size: Number
    start: Number
    stop: Number


class Entry(NamedTuple):
    """A formula whose letters carry their values, with what it gives and under which load."""

    movement: str
    load: str
    formula: Term

    @property
    def letters(self) -> list[Name]:
        return [leaf for leaf in leaves(self.formula) if isinstance(leaf, Name)]


def look_up(span: Span, probe: Load, load: Load, place: Callable[[Number], float]) -> Entry | None:
    """The movement under `load` on which `probe` would work."""
    if load.start != load.stop and load.stop - load.start != span.length:
        return None
    if span.is_cantilever:
        return _cantilever(span, probe.kind == "couple", load) if probe.start == span.length else None
    if probe.kind == "end":
        return _end_rotation(span, bool(probe.start), load)
    return _deflection(span, probe.start, load, place)


def _letters(span: Span, load: Load) -> tuple[Name, Name]:
    letter = {"point": "P", "couple": "M", "end": "M"}.get(load.kind, "w")
    return Name(letter, value=load.size), Name("L", value=span.length)


def _cantilever(span: Span, turning: bool, load: Load) -> Entry | None:
    (q, length), a = _letters(span, load), Name("a", value=load.start)
    kind = f"tip {load.kind}" if load.start == span.length else load.kind
    table = {
        "uniform": (q * length**4 / 8, q * length**3 / 6),
        "falling": (q * length**4 / 30, q * length**3 / 24),
        "rising": (11 * q * length**4 / 120, q * length**3 / 8),
        "point": (q * a**2 * (3 * length - a) / 6, q * a**2 / 2),
        "tip point": (q * length**3 / 3, q * length**2 / 2),
        "couple": (q * a * (2 * length - a) / 2, q * a),
        "tip couple": (q * length**2 / 2, q * length),
    }
    return Entry("tip rotation" if turning else "tip deflection", kind, table[kind][turning]) if kind in table else None


def _end_rotation(span: Span, at_right: bool, load: Load) -> Entry | None:
    q, length = _letters(span, load)
    near = span.length - load.start if at_right else load.start
    a, b = Name("a", value=near), Name("b", value=span.length - near)
    kind = "middle point" if load.kind == "point" and near * 2 == span.length else load.kind
    if kind in ("rising", "falling"):
        kind = "near peak" if (kind == "rising") == at_right else "far peak"
    kind = {"point": "near point", "end": "far end" if near else "near end"}.get(kind, kind)
    table = {
        "uniform": q * length**3 / 24,
        "near peak": q * length**3 / 45,
        "far peak": 7 * q * length**3 / 360,
        "middle point": q * length**2 / 16,
        "near point": q * a * b * (length + b) / (6 * length),
        "near end": q * length / 3,
        "far end": q * length / 6,
    }
    return Entry("end rotation", kind, table[kind]) if kind in table else None


def _deflection(span: Span, at: Number, load: Load, place: Callable[[Number], float]) -> Entry | None:
    """`a` runs from one support to the load, and `c` from the other to the point that deflects."""
    q, length = _letters(span, load)
    is_beyond = place(load.start - at) > 0
    a = Name("a", value=span.length - load.start if is_beyond else load.start)
    c = Name("c", value=at if is_beyond else span.length - at)
    if load.kind not in ("uniform", "point"):
        return None
    if at * 2 == span.length:
        kind = "middle point" if load.start == at else "side point" if load.kind == "point" else "uniform"
        table = {
            "uniform": 5 * q * length**4 / 384,
            "middle point": q * length**3 / 48,
            "side point": q * a * (3 * length**2 - 4 * a**2) / 48,
        }
        return Entry("midspan deflection", kind, table[kind])
    kind = "own point" if load.start == at else "other point" if load.kind == "point" else "uniform"
    table = {
        "uniform": q * c * (length**3 - 2 * length * c**2 + c**3) / 24,
        "own point": q * a**2 * c**2 / (3 * length),
        "other point": q * a * c * (length**2 - a**2 - c**2) / (6 * length),
    }
    return Entry("deflection", kind, table[kind])
