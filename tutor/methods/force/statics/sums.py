"""Writing out the sums of forces and of moments on a free body."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from tutor.algebra import forms
from tutor.algebra.number import Number
from tutor.mechanics.actions import Action
from tutor.mechanics.statics.bodies import Balance, Bodies
from tutor.mechanics.statics.forces import Force, Pull
from tutor.methods.force.statics.case import Case
from tutor.model.geometry import RIGHT, UP, Vector
from tutor.notation.terms import (
    Minus,
    Name,
    Term,
    Value,
    add_up,
    signed,
)
from tutor.solution.blocks import Text


class Addend(NamedTuple):
    """A force times a cosine or a lever arm, with its sign in front."""

    sign: int
    size: Term
    factor: Term | None
    force: Force | None = None


def action_of(case: Case, pull: Pull, size: Term) -> Action:
    """`size` is in the convention shown."""
    if pull.turn:
        return Action(signed(pull.turn * case.sheet.sense, size))
    return Action(size, pull.direction, case.structure.joints[pull.joint])


class Sums:
    """Those of one case, in the names and the convention that it shows."""

    def __init__(self, case: Case, bodies: Bodies) -> None:
        self.case, self.sheet, self.bodies = case, case.sheet, bodies
        self.sign = case.sheet.scope.sample.sign

    def addends(self, balance: Balance, unknown: Iterable[Force] = ()) -> list[Addend]:
        """The forces in an equation, and then the loads. Forces that are known to be zero are left out."""
        case, sought = self.case, set(unknown)
        listed: list[tuple[Action, Force | None]] = []
        for pull in self.bodies.pulls(balance.body):
            if pull.force in sought:
                listed.append((action_of(case, pull, self.unknown(pull.force)), pull.force))
            elif pull.force in balance.shares and case.values[pull.force]:
                listed.append((action_of(case, pull, case.known(pull.force)), None))
        listed += [(load, None) for load in case.loads_on(balance.body)]
        addends = []
        for action, force in listed:
            sign, factor = self._factor(balance, action)
            size = action.size.parts[0] if isinstance(action.size, Minus) else action.size
            if sign:
                addends.append(Addend(sign if size is action.size else -sign, size, factor, force))
        return addends

    def unknown(self, force: Force) -> Name:
        return replace(self.case.name(force), role="unknown")

    def _factor(self, balance: Balance, action: Action) -> tuple[int, Term | None]:
        if balance.direction:
            share = action.direction.dot(balance.direction)
            sign = self.sign(share)
            return sign, None if share * sign == 1 else Value(share * sign)
        if not action.direction:
            return self.sheet.sense, None
        reach, way = action.point - balance.pole(self.case.structure), action.direction
        moment = reach.moment_of(way)
        sign = self.sign(moment)
        if not (way.is_sloping and reach.dot(way)):
            return sign * self.sheet.sense, Value(moment * sign)
        # A sloping force is taken as its two components, each with its own lever arm.
        parts = [(way.x, reach.y), (way.y, -reach.x)]
        arms = (signed(sign * self.sign(c * arm), self._size(c) * self._size(arm)) for c, arm in parts if arm)
        return sign * self.sheet.sense, add_up(sorted(arms, key=lambda arm: isinstance(arm, Minus)))

    def _size(self, number: Number) -> Term:
        return Value(number * self.sign(number))

    def total(self, balance: Balance, addends: Iterable[Addend], sign: int = 1) -> Term:
        def product(size: Term, factor: Term | None) -> Term:
            if factor is None:
                return size
            is_sine = isinstance(factor, Value) and forms.angles(factor.number)
            return factor * size if balance.direction and isinstance(size, Name) and not is_sine else size * factor

        return add_up(signed(a.sign * sign, product(a.size, a.factor)) for a in addends)

    def sum_name(self, balance: Balance) -> Name:
        if not balance.direction:
            return Name("ΣM", self.case.pole_name(balance))
        return Name("ΣF", _axis(balance.direction) or "⊥")

    def note(self, balance: Balance, stated: bool = False) -> Text | None:
        """Which equation a line comes from. One that is `stated` names its own sum."""
        body, structure = balance.body, self.case.structure
        joints = [joint for joint in structure.joints if joint in body]
        members = [member.name for member in structure.members if frozenset(member.start) in body]
        about = None if balance.direction else self.case.pole_name(balance)
        way = Vector(*(part * self.sign(part) for part in (balance.direction.x, balance.direction.y)))
        across = balance.across and structure.element[balance.across.end].name
        return Text(
            "equilibrium.source",
            stated=stated,
            about=about,
            axis=_axis(way),
            across=across,
            whole=body == self.bodies.whole,
            joints=joints,
            members=members,
        )


def _axis(direction: Vector) -> str | None:
    return "x" if direction == RIGHT else "y" if direction == UP else None
