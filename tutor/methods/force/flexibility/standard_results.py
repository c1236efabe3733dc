"""Displacements from the tables, where the primary structure is a cantilever or a row of simple spans."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import reduce
from itertools import pairwise
from operator import mul
from typing import NamedTuple

from tutor.algebra.number import ONE, ZERO, Number
from tutor.mechanics.parts import parts_of
from tutor.mechanics.statics.forces import Force
from tutor.methods.force.flexibility.deflection_tables import Entry, Load, Span, look_up
from tutor.methods.force.releases import is_axial, primary_structure
from tutor.model.structure import Structure
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Name, Product, Quotient, Term, map_leaves, signed, substituted, times
from tutor.solution.blocks import Text
from tutor.solution.worksheet import Sheet

_MIRRORED = {"rising": "falling", "falling": "rising"}
_SPARE_LETTERS = {"L": "ls", "a": "ut", "b": "vr", "c": "zy", "w": "qp", "P": "FW", "M": "CT"}
Loads = Mapping[Span, Sequence[Load]]


class Standard(NamedTuple):
    """For each redundant, what the loads (under None) and a unit value of each redundant add to its displacement."""

    entries: dict[tuple[Force, Force | None], list[tuple[Span, int, Entry]]]

    def terms(self, force: Force, cause: Force | None, scale: Number) -> list[Term]:
        """Of `scale` times the displacement."""
        own = self.entries[force, cause]
        return [
            times(scale / span.rigidity, signed(sign, substituted(_without_unit(entry.formula))))
            for span, sign, entry in own
        ]

    def state(self, sheet: Sheet) -> None:
        """Each formula that is used, once. A letter that the problem has for something else gives way to another."""
        used = [(span, entry) for own in self.entries.values() for span, _, entry in own]
        values = [name for _, entry in used for name in entry.letters]
        clashing = {name.letter for name in values if sheet.is_taken(name) and not _is_own_symbol(name)}
        letters = {
            letter: Name(sheet.free_letter(spare) if letter in clashing else letter)
            for letter, spare in _SPARE_LETTERS.items()
        }
        rigidity, cells = Name("EI"), {}
        for _, entry in used:
            formula = map_leaves(entry.formula, lambda leaf: letters[leaf.letter] if isinstance(leaf, Name) else leaf)
            above, below = formula.parts if isinstance(formula, Quotient) else (formula, None)
            cells[entry.movement, entry.load] = above / (below * rigidity if below else rigidity)
        movements, loads = (dict.fromkeys(own) for own in zip(*cells))
        span = Text("force.standard_span", cantilever=used[0][0].is_cantilever, L=letters["L"])
        sheet.table(
            [span, *(Text("force.standard_load", load=load, letters=letters) for load in loads)],
            [
                [
                    Text("force.standard_movement", movement=movement, c=letters["c"]),
                    *(cells.get((movement, load), "") for load in loads),
                ]
                for movement in movements
            ],
            essential=False,
        )


def _without_unit(formula: Term) -> Term:
    """A load of 1 is not written as a factor."""
    if isinstance(formula, Quotient):
        return _without_unit(formula.parts[0]) / formula.parts[1]
    first, *rest = formula.parts if isinstance(formula, Product) else (formula,)
    return reduce(mul, rest) if rest and isinstance(first, Name) and first.value == 1 else formula


def _is_own_symbol(name: Name) -> bool:
    """Whether the letter stands for the problem's symbol of the same name, or for a unit load."""
    value = name.value or ZERO
    symbols = [Number.symbol(own) for own in value.symbols if symbol_name(own) == Name(name.letter, role="symbol")]
    return value in symbols or (value == 1 and name.letter in "PM")


def standard_results(sheet: Sheet, released: Sequence[Force], redundants: Sequence[Force]) -> Standard | None:
    """None unless the tables have every case that arises."""
    structure = sheet.structure
    if not structure.is_beam or structure.bars or structure.releases or sheet.problem.options.least_work:
        return None
    spans = _spans(structure, primary_structure(structure, released), sheet.problem.sample)
    loads = _placed(list(_loads(structure)), spans, sheet.problem.sample) if spans else None
    if loads is None or any(force.kind == "V" for force in redundants):
        return None
    units = {force: _unit(sheet, force, spans) for force in redundants}
    if not all(units[force] or is_axial(force) for force in redundants):
        return None
    found = Standard({})
    for force, unit in units.items():
        for cause, acting in ((None, loads), *units.items()):
            own = found.entries[force, cause] = []
            for span, probe, load in ((s, p, load) for s in unit for p in unit[s] for load in acting.get(s, ())):
                sign = -1 if load.size.looks_negative else 1
                entry = look_up(span, probe, load._replace(size=load.size * sign), sheet.problem.sample)
                if entry is None:
                    return None
                own.append((span, sign if probe.size == 1 else -sign, entry))
    return found if any(found.entries.values()) else None


def _spans(structure: Structure, primary: Structure, place: Callable[[Number], float]) -> list[Span]:
    """Each of one rigidity, with no overhang."""
    joints = sorted(structure.joints, key=lambda joint: place(structure.joints[joint].x))
    held = [joint for joint in joints if primary.holds(joint, "y") or primary.holds(joint, "rotation")]
    fixed = [joint for joint in held if primary.holds(joint, "rotation")]
    is_cantilever = held == fixed and held in ([joints[0]], [joints[-1]])
    hinged = {end.near for end, _ in primary.releases}
    if not is_cantilever and (fixed or {joints[0], joints[-1]} - {*held} or hinged != {*held[1:-1]}):
        return []
    spans = []
    for first, last in [(joints[0], joints[-1])] if is_cantilever else pairwise(held):
        within = set(joints[joints.index(first) : joints.index(last) + 1])
        members = [member for member in structure.members if within.issuperset(member.start)]
        if len({member.EI for member in members}) != 1 or len(members) != len(within) - 1:
            return []
        left, right = structure.joints[first].x, structure.joints[last].x
        way = -1 if is_cantilever and held == [last] else 1
        spans.append(Span(left if way > 0 else right, right - left, way, members[0].EI, is_cantilever))
    return spans


def _loads(structure: Structure) -> Iterator[Load]:
    """Downwards or clockwise, at their places along x."""
    for joint, point in structure.joints.items():
        yield Load("point", -structure.force_at(joint).y, point.x, point.x)
        yield Load("couple", structure.couple_at(joint), point.x, point.x)
    for member in structure.members:
        origin = structure.joints[member.start.near].x
        for part in parts_of(member):
            size = part.size if part.kind == "couple" else -part.size * part.direction.y
            load = Load(part.kind, size, origin + member.along.x * part.start, origin + member.along.x * part.stop)
            yield load if member.along.x == 1 else _turned(load)


def _turned(load: Load) -> Load:
    return Load(_MIRRORED.get(load.kind, load.kind), load.size, load.stop, load.start)


def _on(span: Span, load: Load) -> Load:
    """Measured from the span's origin. A couple is positive if it makes the far end dip."""
    size = load.size * span.way if load.kind == "couple" else load.size
    moved = Load(load.kind, size, (load.start - span.origin) * span.way, (load.stop - span.origin) * span.way)
    return moved if span.way > 0 else _turned(moved)


def _placed(loads: Sequence[Load], spans: Sequence[Span], place: Callable[[Number], float]) -> Loads:
    """A load on a support bends nothing, and equal uniform loads that meet are one."""
    found: dict[Span, list[Load]] = {}
    for span in spans:
        own = found[span] = []
        for load in sorted((_on(span, load) for load in loads if load.size), key=lambda load: place(load.start)):
            on_support = load.start == 0 or (load.start == span.length and not span.is_cantilever)
            if place(load.start) < 0 or place(load.stop - span.length) > 0 or (load.kind == "point" and on_support):
                continue
            before = next((b for b in own if b[:2] == load[:2] and b.kind == "uniform" and b.stop == load.start), None)
            if before:
                own[own.index(before)] = before._replace(stop=load.stop)
            else:
                own.append(load)
    return found


def _unit(sheet: Sheet, force: Force, spans: Sequence[Span]) -> Loads:
    """A unit value of a redundant, on each span that it bends."""
    x, sense = sheet.structure.joints[force.joint].x, ONE * sheet.sense
    if is_axial(force):
        return {}
    if force.kind == "Ry" or spans[0].is_cantilever:
        load = Load("point", -ONE, x, x) if force.kind == "Ry" else Load("couple", sense, x, x)
        return {spans[0]: [_on(spans[0], load)]} if len(spans) == 1 and not force.far else {}
    ends = {span: x - span.origin for span in spans if x in (span.origin, span.origin + span.length)}
    if not ends or (len(ends) > 1) != bool(force.far):
        return {}
    # A clockwise couple sags the span to its right.
    rightwards = sheet.structure.member[force.end].axis(force.end).x == 1 if force.far else x == spans[0].origin
    return {span: [Load("end", sense if rightwards else -sense, at, at)] for span, at in ends.items()}
