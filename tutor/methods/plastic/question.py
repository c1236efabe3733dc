"""What is asked: a load factor, a collapse load, or the plastic moment needed."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from tutor.algebra.functions import substitute
from tutor.algebra.number import ONE, Number
from tutor.algebra.sample import Sample
from tutor.errors import ProblemError
from tutor.methods.plastic.mechanics.statics import factored
from tutor.model import units
from tutor.model.loads import Couple, DistributedLoad
from tutor.model.numbers import symbols_in
from tutor.model.problem import Problem
from tutor.model.strength import Strength
from tutor.model.structure import End, Structure
from tutor.notation.letters import free_letter
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Name

MP = Number.symbol("Mp")


@dataclass(frozen=True)
class Question:
    kind: Literal["factor", "load", "design"]
    symbol: str
    """The unknown of the working."""
    unit: Number = ONE
    """What a load factor multiplies: the symbol that the loads share, or its given value."""
    dimension: units.Dimension | None = None
    shares: Mapping[End, Number] | None = None
    """In design, each member's strength as a multiple of Mp."""
    provided: Number | None = None
    """In design, what the file makes Mp, if it says."""

    @property
    def is_design(self) -> bool:
        return self.kind == "design"

    @property
    def result(self) -> str:
        return {"factor": "load_factor", "load": f"{self.symbol}_c", "design": "Mp"}[self.kind]

    @property
    def multiplier(self) -> Number:
        """What the loads are multiplied by in the working. A shared symbol with no value is in them already."""
        return ONE if self.is_design else Number.symbol(self.symbol) / self.unit

    def name(self, number: int | None = None) -> Name:
        """Of the answer, or of one mechanism's."""
        own = symbol_name(self.symbol)
        if self.is_design:
            return Name("M", f"p,{number}" if number else "p")
        return Name(own.letter, ",".join(filter(None, (own.sub, str(number or "c")))))

    def answer(self, factor: Number) -> Number:
        return MP / factor if self.is_design else factor * self.unit

    def factor(self, answer: Number) -> Number:
        return MP / answer if self.is_design else answer / self.unit

    def given(self, values: Mapping[str, Number]) -> Question:
        shares = self.shares and {end: substitute(share, values) for end, share in self.shares.items()}
        provided = self.provided and substitute(self.provided, values)
        if self.is_design and not provided:
            provided = values.get("Mp")
        return replace(self, unit=substitute(self.unit, values), shares=shares, provided=provided)

    def posed(self, problem: Problem) -> Problem:
        """In design, the problem with its loads factored and its strengths unknown."""
        if not self.shares or not problem.load_factor:
            return problem
        return replace(
            problem,
            structure=factored(problem.structure, problem.load_factor),
            strengths={end: Strength(share * MP) for end, share in self.shares.items()},
            sample=Sample({"Mp": Fraction(100)} | problem.sample.values),
        )


def question_of(problem: Problem) -> Question:
    if problem.load_factor:
        return _design(problem)
    sizes = [(size, dimension) for size, dimension, _ in load_sizes(problem.structure) if size]
    shared = [
        name
        for name in sorted(problem.load_symbols - symbols_in(problem.strengths))
        if all(name not in (size / Number.symbol(name)).symbols for size, _ in sizes)
    ]
    shared = [name for name in shared if problem.given.get(name, ONE)]
    if not shared:
        return Question("factor", free_letter(problem.sample.values, ("lambda", "gamma", "mu", "nu")))
    name = min(shared, key=lambda name: name[0] not in "WwPQqFp")
    unit = Number.symbol(name)
    return Question("load", name, unit, next((d for size, d in sizes if not (size / unit).symbols), None))


def load_sizes(structure: Structure) -> Iterator[tuple[Number, units.Dimension, str]]:
    """Each with the joint or the member that it acts on."""
    yield from ((force.size, units.FORCE, force.joint) for force in structure.forces)
    for member in structure.members:
        for load in member.loads:
            if isinstance(load, DistributedLoad):
                yield from ((size, units.INTENSITY, member.name) for size in (load.first, load.last))
            else:
                yield load.size, units.MOMENT if isinstance(load, Couple) else units.FORCE, member.name
    yield from ((couple.size, units.MOMENT, couple.joint) for couple in structure.couples)


def _design(problem: Problem) -> Question:
    """Strengths that are stated outright keep their proportions, and Mp is then that of the weakest member."""
    strengths = {end: strength.Mp for end, strength in problem.strengths.items()}
    provided = None if "Mp" in symbols_in(strengths) else min(strengths.values(), key=problem.sample)
    shares = {end: strength / (provided or MP) for end, strength in strengths.items()}
    if "Mp" in symbols_in((shares, problem.structure, problem.load_factor)):
        raise ProblemError(
            "load_factor asks for Mp, so every strength must be a multiple of Mp and nothing else may depend on it",
            "Write each member's strength like Mp: 2Mp; or remove load_factor to find the factor at collapse.",
            problem.lines.get("load_factor"),
        )
    return Question("design", "Mp", dimension=units.MOMENT, shares=shares, provided=provided)
