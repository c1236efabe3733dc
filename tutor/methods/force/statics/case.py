"""One set of loads on a determinate structure, with the forces that have been found for it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import chain, count, islice

from tutor.algebra.number import ZERO, Number
from tutor.mechanics import actions
from tutor.mechanics.actions import Action
from tutor.mechanics.bending import Segment
from tutor.mechanics.reactions import reaction_name
from tutor.mechanics.response import Response
from tutor.mechanics.statics.bodies import Balance, Bodies
from tutor.mechanics.statics.forces import REACTIONS, Body, Force, at_end, reactions_of
from tutor.methods.common.brevity import is_finished, printed_width
from tutor.methods.common.results import asked_for
from tutor.methods.force.releases import is_axial
from tutor.model import units
from tutor.model.geometry import Vector
from tutor.model.problem import Problem
from tutor.model.structure import End, Structure
from tutor.notation.terms import Name, Term, Value, evaluate
from tutor.solution.worksheet import Sheet

_LONGEST_VALUE = 34.0
"""In ems."""


@dataclass
class Case:
    """The real loads on the real structure, unless it is `primary`. Its names then carry a `mark`."""

    sheet: Sheet
    structure: Structure
    values: dict[Force, Number]
    """Couples are clockwise."""
    primary: bool = False
    unit: bool = False
    mark: str = ""
    is_lone: bool = False
    """It is the only unit case, so its m and k need no mark."""
    moments: dict[End, list[Segment]] = field(default_factory=dict)
    """Along each member, from the end that is the origin of x."""
    formulas: dict[Segment, Term] = field(default_factory=dict)
    """How each segment's moment is written."""
    used: Counter[Body] = field(default_factory=Counter)
    """How many equations each free body has supplied."""
    poles: list[Vector] = field(default_factory=list)
    """The points other than joints about which moments have been taken."""
    twins: dict[Force, Force] = field(default_factory=dict)
    """Forces that symmetry makes equal."""
    sources: dict[Force, Term] = field(default_factory=dict)
    """For a force that only passes another on: that one's name, with its sign."""

    def pole_name(self, balance: Balance) -> str:
        if balance.about:
            return balance.about
        if (pole := balance.pole(self.structure)) not in self.poles:
            self.poles.append(pole)
        names = (name for name in chain(["O"], (f"O{i}" for i in count(2))) if name not in self.structure.joints)
        return next(islice(names, self.poles.index(pole), None))

    def is_bar(self, force: Force) -> bool:
        return force.is_bar(self.structure)

    @property
    def bar_name(self) -> Name:
        return (
            Name(self.sheet.free_letter("kun"), "" if self.is_lone else self.mark)
            if self.unit
            else Name(self.sheet.free_letter("PFS") if self.primary else "N")
        )

    @property
    def moment_name(self) -> Name:
        if self.unit or not self.primary:
            return Name("m" if self.unit else "M", "" if self.is_lone else self.mark)
        return Name("M", "L" if self.sheet.is_taken(Name("M", "0")) else "0")

    def name(self, force: Force) -> Name:
        mark = f"({self.mark})" if self.mark else ""
        if self.is_bar(force):
            return Name(self.bar_name.letter, force.end.label, mark if self.unit and not self.is_lone else "")
        name = name_of(self.sheet.problem, force)
        return Name(name.letter, name.sub, mark)

    def shown(self, force: Force) -> Number:
        return self.values[force] * (self.sheet.sense if force.is_couple else 1)

    def known(self, force: Force) -> Term:
        return self.sources.get(force) or self.name(force).valued(self.shown(force))

    def record(self, force: Force, shown: Number) -> None:
        self.values[force] = shown * (self.sheet.sense if force.is_couple else 1)
        name = self.name(force)
        self.sheet.scope.values.update({name: shown, replace(name, role="unknown"): shown})

    def measure(self, force: Force) -> Term:
        return self.sheet.measure(self.shown(force), None if self.unit else dimension_of(force))

    def has_finished(self, others: Iterable[Force] = (), names: Iterable[str] = ()) -> bool:
        """Whether only what is asked for is wanted, and these with the forces found so far include it all."""
        found = [*self.values, *others]
        bars = (Force("N", force.far, force.joint) for force in found if self.is_bar(force))
        return is_finished(self.sheet.problem, [*names, *(force.name for force in (*found, *bars))])

    @property
    def wants_reactions(self) -> bool:
        """Those of a truss that come after its bars are left out if other things alone are asked for."""
        asked = asked_for(self.sheet.problem)
        return not asked or any(force.name in asked for force in reactions_of(self.structure))

    def loads_on(self, body: Body) -> list[Action]:
        """A resultant that has been named goes by its name."""
        members = (member for member in self.structure.members if frozenset(member.start) in body)
        loads = actions.on_all(self.structure, (joint for joint in self.structure.joints if joint in body), members)
        sizes = [evaluate(load.size) for load in loads]
        return [replace(load, size=Value(size)) if self.sheet.named(size) else load for load, size in zip(loads, sizes)]

    def response(self) -> Response:
        response = Response()
        for end in self.structure.member:
            response.moments[end], response.shears[end], response.axial[end] = (self.values[f] for f in at_end(end))
        for bar in self.structure.bars:
            response.axial |= dict.fromkeys(bar.ends, self.values[Force("N", *bar.start)])
        response.reactions = {(f.joint, REACTIONS[f.kind]): self.values[f] for f in reactions_of(self.structure)}
        return response


def name_of(problem: Problem, force: Force) -> Name:
    return (
        Name(force.kind, force.end.label) if force.far else reaction_name(problem, force.joint, REACTIONS[force.kind])
    )


def is_swollen(sheet: Sheet, value: Number) -> bool:
    """Whether it would run over a line. It is then left as the formula, in earlier names, that gave it."""
    return bool(value.symbols) and printed_width(sheet, Value(value)) > _LONGEST_VALUE


def dimension_of(force: Force) -> units.Dimension:
    return units.MOMENT if force.is_couple else units.FORCE


def is_unpushed_beam(structure: Structure) -> bool:
    """Whether it is a beam with no load along it, and so with no axial force."""
    loads = actions.on_all(structure, structure.joints, structure.members)
    return structure.is_beam and not any(load.direction.x for load in loads)


def known_at_first(bodies: Bodies, loaded: Structure, redundants: Mapping[Force, Number]) -> dict[Force, Number]:
    known = dict.fromkeys(bodies.released, ZERO) | dict(redundants)
    if is_unpushed_beam(loaded) and not any(is_axial(force) and value for force, value in redundants.items()):
        known |= dict.fromkeys(filter(is_axial, bodies.forces), ZERO)
    return known


def unloaded(structure: Structure) -> Structure:
    members = tuple(replace(member, loads=()) for member in structure.members)
    bars = tuple(replace(bar, loads=()) for bar in structure.bars)
    return replace(structure, members=members, bars=bars, forces=(), couples=())
