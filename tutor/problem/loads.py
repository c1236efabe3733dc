"""Loads on joints, members and bars."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations

from tutor.algebra.calculus import mirrored, value_at
from tutor.algebra.functions import cos, sin
from tutor.algebra.number import ONE, ZERO, Number
from tutor.algebra.waves import is_wavy
from tutor.errors import choices
from tutor.model import units
from tutor.model.geometry import RIGHT, UP, Vector
from tutor.model.loads import (
    BarLoad,
    Couple,
    DistributedLoad,
    Heat,
    JointCouple,
    JointForce,
    LackOfFit,
    MemberLoad,
    PointLoad,
)
from tutor.model.structure import End, Member, Structure
from tutor.problem import keys
from tutor.problem.angles import is_angle
from tutor.problem.entry import Entry
from tutor.problem.intensities import check_waves, read_curve
from tutor.problem.joints import end_named, joint_named
from tutor.problem.keys import SENSES
from tutor.problem.proportions import third_of
from tutor.problem.values import Values

SENSE_ALIASES = dict.fromkeys(("anticlockwise", "anti-clockwise", "counter-clockwise", "ccw"), "counterclockwise") | {
    "cw": "clockwise"
}
MOST_LOADS = 100
_DIRECTIONS = {"down": -UP, "up": UP, "left": -RIGHT, "right": RIGHT}
_KEYS = {
    "force": ("at", "direction", "case"),
    "moment": ("at", "direction"),
    "udl": ("from", "to", "direction", "per", "case"),
    "varying": ("from", "to", "direction", "per", "case"),
    "too_long": (),
    "heat": ("alpha",),
}

Fields = Mapping[str, Entry]


def with_loads(structure: Structure, entries: list[Entry], values: Values) -> Structure:
    reader = _LoadReader(structure, values)
    for entry in entries:
        reader.read(entry)
    reader.check_order()
    if reader.in_x and "x" in values.typical:
        cause = "x is the distance along the member here, and a symbol of the problem elsewhere"
        raise reader.in_x[0].error(cause, "Give the other one another letter.")
    return replace(
        structure,
        members=tuple(replace(member, loads=tuple(reader.on_member[member])) for member in structure.members),
        bars=tuple(replace(bar, loads=tuple(reader.on_bar[bar.start])) for bar in structure.bars),
        forces=tuple(reader.forces),
        couples=tuple(reader.couples),
    )


def _is_live(fields: Fields) -> bool:
    return "case" in fields and fields["case"].keyword(keys.LOAD.words("case")) == "live"


class _LoadReader:
    def __init__(self, structure: Structure, values: Values) -> None:
        self.structure, self.values = structure, values
        self.forces: list[JointForce] = []
        self.couples: list[JointCouple] = []
        self.on_member: dict[Member, list[MemberLoad]] = {member: [] for member in structure.members}
        self.on_bar: dict[End, list[BarLoad]] = {bar.start: [] for bar in structure.bars}
        self.in_x: list[Entry] = []
        self.places: dict[Member, list[tuple[Number, Entry]]] = {member: [] for member in structure.members}

    def read(self, entry: Entry) -> None:
        fields = entry.holding(entry.value, "a load").fields(keys.LOAD)
        kinds = [kind for kind in _KEYS if kind in fields]
        if len(kinds) != 1:
            remedy = f"Give each load its own line, with one of {', '.join(_KEYS)}."
            raise entry.error(f"this load has {' and '.join(kinds) or 'no size'}", remedy)
        if ("joint" in fields) == ("member" in fields):
            raise entry.error(
                "a load needs either a joint or a member to act on", f"Write it like {keys.LOAD.example}."
            )
        kind, target = kinds[0], "joint" if "joint" in fields else "member"
        if target == "joint" and kind not in ("force", "moment"):
            raise entry.error(f"'{kind}' cannot act at a joint", "Name a member, or use force or moment.")
        allowed = (kind, target, *(("direction",) if target == "joint" else _KEYS[kind]))
        for key in fields:
            if key not in allowed:
                remedy = f"Remove it. This load takes {', '.join(allowed)}."
                raise fields[key].error(f"'{key}' does not go with '{kind}' on a {target}", remedy)
        for item in fields[target].items() or [fields[target]]:
            if target == "joint":
                self._on_joint(joint_named(item.text(), item, self.structure.joints), kind, fields)
            else:
                self._on_member(end_named(item.text(), item, self.structure.joints), kind, fields)

    def _on_joint(self, joint: str, kind: str, fields: Fields) -> None:
        if kind == "force":
            size = self.values.read(fields[kind], units.FORCE, 12)
            self.forces.append(JointForce(joint, size, self._direction(fields, None)))
            return
        ends = self.structure.ends_at[joint]
        if not self.structure.rigid_ends(joint) and not self.structure.holds(joint, "rotation"):
            example = f", as in {{member: {ends[0].label}, moment: {fields[kind].text()}, at: 0}}" if ends else ""
            remedy = f"Put it on the end of the member that carries it{example}."
            raise fields[kind].error(f"the couple at {joint} acts on a hinge, and no side is named", remedy)
        self.couples.append(JointCouple(joint, self._couple(fields)))

    def _on_member(self, end: End, kind: str, fields: Fields) -> None:
        entry = fields[kind]
        bar = next((start for start in (end, end.other) if start in self.on_bar), None)
        if not bar and end not in self.structure.member:
            remedy = choices(end.label, (member.name for member in self.structure.members))
            raise fields["member"].error(f"there is no member {end.label}", remedy)
        if bool(bar) != (kind in ("too_long", "heat")):
            cause = "is a bar, which takes loads at its joints only" if bar else "does not stretch"
            remedy = f"List it under {'members' if bar else 'bars'}, or change the load."
            raise entry.error(f"'{kind}' cannot act on {end.label}: it {cause}", remedy)
        if not bar and len(self.on_member[self.structure.member[end]]) >= MOST_LOADS:
            raise entry.error(f"member {end.label} has over {MOST_LOADS} loads", "Combine some of them.")
        if bar:
            self.on_bar[bar].append(self._on_bar(kind, fields))
        elif kind in ("udl", "varying"):
            self.on_member[self.structure.member[end]].append(self._distributed(end, kind, fields))
        else:
            self._concentrated(end, kind, fields)

    def _on_bar(self, kind: str, fields: Fields) -> BarLoad:
        if kind == "too_long":
            return LackOfFit(self.values.read(fields[kind], units.LENGTH))
        if "alpha" not in fields:
            raise fields[kind].error("heat needs the coefficient of expansion", "Add alpha, such as alpha: 1.2e-5.")
        return Heat(self.values.read(fields[kind], units.PLAIN), self.values.read(fields["alpha"], units.PLAIN))

    def _concentrated(self, end: End, kind: str, fields: Fields) -> None:
        member = self.structure.member[end]
        if "at" not in fields:
            remedy = f"Add its distance from {end.near}, such as at: 2."
            raise fields[kind].error(f"the {kind} on {end.label} has no position", remedy)
        at = self._place(end, fields["at"])
        # At a member's very end, a load acts on the joint, unless a release comes between them.
        on = member.start if not at else member.start.other if at == member.length else None
        if kind == "moment":
            if on and not self.structure.released(on):
                self.couples.append(JointCouple(on.near, self._couple(fields)))
            else:
                self.on_member[member].append(Couple(self._couple(fields), at))
            return
        size, direction = self.values.read(fields[kind], units.FORCE, 12), self._direction(fields, end)
        if on and not (self.structure.released(on, "shear") or self.structure.released(on, "axial")):
            self.forces.append(JointForce(on.near, size, direction))
        else:
            self.on_member[member].append(PointLoad(size, direction, at, _is_live(fields)))

    def _distributed(self, end: End, kind: str, fields: Fields) -> DistributedLoad:
        member, entry = self.structure.member[end], fields[kind]
        sizes = [entry, entry] if kind == "udl" else entry.items()
        curve = read_curve(entry, self.values) if len(sizes) != 2 else ()
        ends = [] if curve else [self.values.read(size, units.INTENSITY, 3) for size in sizes]
        start = self._place(end, fields.get("from", entry.holding(ZERO)))
        stop = self._place(end, fields.get("to", entry.holding(member.length)))
        if end != member.start:
            ends, start, stop, curve = ends[::-1], stop, start, mirrored(curve, member.length)
        first, last = ends or (value_at(curve, place) for place in (start, stop))
        if curve:
            self.in_x.append(entry)
            check_waves(curve, member.length, entry, self.values)
        if not self.values.can_order(start, stop, strict=True):
            raise entry.error(
                f"the load on {end.label} does not end beyond its start", "Make 'to' greater than 'from'."
            )
        curve = curve if len(curve) > 2 or is_wavy(curve) else ()
        direction, projection = self._direction(fields, end), ONE
        if "per" in fields and fields["per"].keyword(keys.LOAD.words("per")) == "projection":
            across = member.run.right.dot(direction)
            if not across:
                remedy = "Remove 'per', or change the direction."
                raise fields["per"].error(f"{end.label} has no projection across the load's direction", remedy)
            projection = across * self.values.compare(across, ZERO, entry, "the projection") / member.length
        return DistributedLoad(first, last, direction, start, stop, projection, _is_live(fields), curve)

    def _place(self, end: End, entry: Entry) -> Number:
        """A distance from `end`, as a distance from the member's first joint."""
        member = self.structure.member[end]
        if entry.value in (end.near, end.far) and (name := entry.text()).isupper() and name not in self.values.typical:
            remedy = f"Give the distance from {end.near}, or put the load at the joint with joint: {name}."
            raise entry.error(f"'{entry.key}' takes a distance, and {name} is a joint", remedy)
        at = self.values.read(entry, units.LENGTH, third_of(member, self.values.typical))
        if not (self.values.can_order(ZERO, at) and self.values.can_order(at, member.length)):
            length = member.length if member.length.symbols else f"{float(member.length.at({})):.10g}"
            raise entry.error(
                f"{entry.key}: {entry.text()} is off member {end.label}, whose length is {length}",
                f"Give a distance along the member from {end.near}, between 0 and {length}.",
            )
        at = at if end == member.start else member.length - at
        if at and at != member.length:
            self.places[member].append((at, entry))
        return at

    def check_order(self) -> None:
        """The diagrams need to know which load comes first."""
        for member, places in self.places.items():
            for (a, _), (b, entry) in combinations(places, 2):
                self.values.compare(b, a, entry, f"the order of the loads on {member.name}")

    def _couple(self, fields: Fields) -> Number:
        sense = fields["direction"].keyword(SENSES, SENSE_ALIASES) if "direction" in fields else "clockwise"
        return self.values.read(fields["moment"], units.MOMENT, 18) * SENSES[sense]

    def _direction(self, fields: Fields, end: End | None) -> Vector:
        if "direction" not in fields:
            return -UP
        entry = fields["direction"]
        if is_angle(entry):
            angle = self.values.angle(entry)
            return Vector(cos(angle), sin(angle))
        aliases = {word + ending: word for word in _DIRECTIONS for ending in ("ward", "wards")}
        word = entry.keyword(keys.DIRECTIONS, aliases)
        if word != "perpendicular":
            return _DIRECTIONS[word]
        if end is None:
            raise entry.error("a load at a joint has no member to be perpendicular to", "Give its angle in degrees.")
        return self.structure.member[end].axis(end).right
