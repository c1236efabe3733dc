"""Reading the keys that the influence-line method takes."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cmp_to_key
from itertools import pairwise
from typing import cast

from tutor.algebra.number import Number
from tutor.errors import choices
from tutor.model.influence import Effect, Influence, Quantity, position_text
from tutor.model.structure import End, Structure
from tutor.model.units import LENGTH
from tutor.problem import keys
from tutor.problem.entry import Entry
from tutor.problem.joints import end_named, joint_named
from tutor.problem.moving import read_moving
from tutor.problem.tokens import spelt
from tutor.problem.values import Values

MOST_ORDINATES = 200
_ALIASES = {"shear force": "shear", "bending moment": "moment", "force": "axial", "axial force": "axial"}


def read_influence(top: Mapping[str, Entry], structure: Structure, values: Values) -> Influence:
    entry = top["influence"]
    fields = entry.fields(keys.INFLUENCE)
    if "of" not in fields:
        raise entry.error("the influence line does not say what it is of", f"Write it like {keys.INFLUENCE.example}.")
    of = cast(Quantity, fields["of"].keyword(keys.INFLUENCE.words("of"), _ALIASES))
    for key in {"reaction": ("side", "member"), "axial": ("at", "side")}.get(of, ("member",)):
        if key in fields:
            remedy = "Remove it. A reaction, shear or moment takes 'at', and an axial force takes 'member'."
            raise fields[key].error(f"'{key}' does not apply to the influence line of {of}", remedy)
    reader = _Reader(entry, fields, structure, values)
    effect = reader.reaction() if of == "reaction" else reader.bar() if of == "axial" else reader.section(of)
    moving = read_moving(top["moving"], values) if "moving" in top else None
    if effect.is_absolute and not moving:
        remedy = f"Name the section with 'at', or add 'moving' loads to find the absolute maximum {of}."
        raise entry.error("the influence line has no section", remedy)
    items = [item for own in (fields, top) if "tabulate" in own for item in own["tabulate"].items()]
    for item in top["find"].items() if "find" in top and not effect.is_absolute else ():
        if asked := re.fullmatch(r"y\((.+?)[-+]?\)", spelt(item.text())):
            items.append(item.holding(asked[1]))
    if len(items) > MOST_ORDINATES:
        raise items[0].error(f"{len(items)} ordinates are asked for", f"Ask for at most {MOST_ORDINATES}.")
    return Influence(effect, reader.deck, tuple(dict(reader.tabulated(item, effect) for item in items).items()), moving)


class _Reader:
    def __init__(self, entry: Entry, fields: Mapping[str, Entry], structure: Structure, values: Values) -> None:
        self.entry, self.fields, self.structure, self.values = entry, fields, structure, values
        if structure.members and not structure.is_beam:
            remedy = "Give a straight, level beam, or a truss of bars alone. For a frame under fixed loads, use force."
            raise entry.error("influence lines are worked for beams and trusses, and this is a frame", remedy)
        self.deck = self._truss_deck() if structure.bars else self._beam_deck()

    def _x(self, joint: str) -> Number:
        return self.structure.joints[joint].x

    def _ordered(self, joints: list[str], entry: Entry) -> tuple[str, ...]:
        def compare(a: str, b: str) -> int:
            return self.values.compare(self._x(a), self._x(b), entry, f"the order of joints {a} and {b}")

        return tuple(sorted(joints, key=cmp_to_key(compare)))

    def _beam_deck(self) -> tuple[str, ...]:
        if "deck" in self.fields:
            raise self.fields["deck"].error("'deck' is for trusses: a beam is loaded directly", "Remove it.")
        deck = self._ordered(list(self.structure.joints), self.entry)
        for a, b in pairwise(deck):
            if End(a, b) not in self.structure.member:
                raise self.entry.error(f"no member joins {a} to {b}", "Join each joint of the beam to the next.")
        return deck

    def _truss_deck(self) -> tuple[str, ...]:
        entry, joints = self.fields.get("deck", self.entry), self.structure.joints
        remedy = "List the joints that carry the roadway, as in deck: [A, B, C, D]."
        if "deck" not in self.fields:
            raise entry.error("the influence line does not say where the loads travel on the truss", remedy)
        deck = self._ordered([joint_named(item.text(), item, joints) for item in entry.items()], entry)
        if len(deck) < 2:
            raise entry.error("the deck needs at least two joints", remedy)
        for a, b in pairwise(deck):
            if self._x(a) == self._x(b):
                raise entry.error(f"deck joints {a} and {b} have the same x", remedy)
        return deck

    def _needed(self, key: str, cause: str, example: str) -> Entry:
        if key not in self.fields:
            raise self.entry.error(cause, f"Name it, as in influence: {example}.")
        return self.fields[key]

    def reaction(self) -> Effect:
        entry = self._needed("at", "the influence line does not say which reaction", "{of: reaction, at: B}")
        joint = entry.text()
        if joint not in self.structure.joints and not joint[0].isalpha():
            place = self.values.read(entry, LENGTH)
            joint = next((name for name in self.structure.supports if self._x(name) == place), joint)
        if not self.structure.holds(joint_named(joint, entry, self.structure.joints), "y"):
            held = [name for name in self.structure.supports if self.structure.holds(name, "y")]
            remedy = f"Choose from: {', '.join(held)}." if held else "Add supports."
            raise entry.error(f"there is no vertical reaction at {joint}", remedy)
        return Effect("reaction", self._x(joint), joint)

    def bar(self) -> Effect:
        if not self.structure.bars:
            raise self.fields["of"].error("a beam has no axial force under vertical loads", "Ask for shear or moment.")
        entry = self._needed("member", "the influence line does not say which bar", "{of: axial, member: BE}")
        end = end_named(entry.text(), entry, self.structure.joints)
        if end not in self.structure.element:
            known = [bar.name for bar in self.structure.bars]
            raise entry.error(f"there is no bar {end.label}", choices(end.label, known))
        return Effect("axial", bar=end)

    def section(self, of: Quantity) -> Effect:
        if self.structure.bars:
            raise self.fields["of"].error(f"the bars of a truss carry no {of}", "Ask for a reaction, or of: axial.")
        stated = self.fields.get("side")
        side = 0 if stated is None else 1 if stated.keyword(keys.INFLUENCE.words("side")) == "right" else -1
        if "at" not in self.fields:
            if stated:
                raise stated.error("'side' belongs to a section, and none is named", "Add 'at', or remove 'side'.")
            return Effect(of)
        at = self._position(self.fields["at"], "the section")
        effect = Effect(of, at, side=side).placed(self.structure, self.deck)
        if stated and side != effect.side:
            raise stated.error(f"there is no beam to the {stated.text()} of {effect.joint}", "Remove 'side'.")
        return effect

    def _position(self, entry: Entry, what: str) -> Number:
        """A joint or an x, whose place among the joints is then known."""
        named = entry.text() in self.structure.joints
        by_name = named and not entry.text().isdigit()
        if named and not by_name and self._x(entry.text()) != int(entry.text()):
            cause = f"'{entry.text()}' could be the joint of that name or a distance"
            raise entry.error(cause, f"Give a distance with a point, as in {entry.text()}.0, or give the joint's x.")
        at = self._x(entry.text()) if by_name else self.values.read(entry, LENGTH, 2)
        first, last = self._x(self.deck[0]), self._x(self.deck[-1])
        if not (self.values.can_order(first, at) and self.values.can_order(at, last)):
            cause = f"{what} at {entry.text()} is beyond the joints {self.deck[0]} to {self.deck[-1]}"
            raise entry.error(cause, f"Give a joint, or an x from {position_text(first)} to {position_text(last)}.")
        for joint in self.deck[1:-1]:
            self.values.compare(at, self._x(joint), entry, f"the place of {what}")
        return at

    def tabulated(self, entry: Entry, effect: Effect) -> tuple[str, Number]:
        at = self._position(entry, "the load")
        if effect.at is not None and effect.joint is None:
            self.values.compare(at, effect.at, entry, "the place of the load")
        plain = re.fullmatch(r"[-+]?[\d.]+(e[-+]?\d+)?\s*(mm|cm|m|in|ft)?", entry.text())
        return position_text(at) if plain else entry.text().replace(" ", ""), at
