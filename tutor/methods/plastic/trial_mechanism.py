"""The mechanisms that are tried: each with its number, the symbol for its size, and the values that test its lines."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.methods.plastic.case import Case
from tutor.methods.plastic.mechanics.trial import Trial, by_symmetry
from tutor.methods.plastic.question import Question
from tutor.methods.plastic.writing import neat
from tutor.model import units
from tutor.model.problem import Problem
from tutor.notation.letters import free_letter
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Name, Term, Value, add_up
from tutor.solution.working import Scope
from tutor.solution.worksheet import Sheet, scope_of


def scope_for(case: Case, values: dict[str, Fraction] | None = None) -> Scope:
    sample = Sample(case.frame.sample.values | (values or {}))
    style = scope_of(case.problem).style
    factor = case.stated.load_factor
    if factor and factor.rational and factor.rational.denominator > 1 and not style.always_exact:
        style = replace(style, fractions=False)  # A factored load is 1.7w, and not 17w/10.
    return Scope(replace(style, sample=sample, loads=style.loads | {"lambda"}), sample)


@dataclass(eq=False)
class TrialMechanism:
    sheet: Sheet
    case: Case
    found: Trial
    """As the search found it, with an unknown distance to each hinge under distributed load."""
    number: int
    governs: bool
    """For some values of the symbols, at least."""
    is_worked: bool = True
    """If not, it has only a row in a table or a mention."""
    is_alone: bool = False
    """Whether its load is the answer, with no other to compare."""
    original: TrialMechanism | None = None
    """An earlier one that it repeats."""

    @cached_property
    def trial(self) -> Trial:
        """As it is written."""
        return by_symmetry(self.found) or self.found

    @property
    def question(self) -> Question:
        return self.case.question

    @property
    def kind(self) -> str:
        return self.case.collapse.kind(self.found)

    @property
    def hinges(self) -> list[str]:
        return [site.name for site in self.found.hinges]

    @property
    def name(self) -> Name:
        return self.question.name(None if self.is_alone else self.number)

    @property
    def answer(self) -> Number:
        assert self.found.factor
        return self.question.answer(self.found.factor)

    @cached_property
    def size(self) -> Number:
        """The symbol for the small movement, or rotation, in which all the others are written."""
        letters = ("delta", "Delta", "epsilon") if self.trial.amplitude.hinge else ("theta", "phi", "alpha", "beta")
        return Number.symbol(free_letter(self.trial.mechanism.sample.values, letters))

    @cached_property
    def scope(self) -> Scope:
        """Its lines are tested with the hinges where they end up and the unknown at this mechanism's value."""
        trial = self.trial
        values = trial.mechanism.sample.values | dict.fromkeys(self.size.symbols, Fraction(1, 7))
        internal, external = (sum(term.at(values) for term in terms) for terms in (trial.internal, trial.external))
        if external:
            values |= {self.question.symbol: self.question.answer(Number.of(internal / external)).at(values)}
        return scope_for(self.case, values)

    @property
    def sample(self) -> Sample:
        return self.scope.sample

    @property
    def problem(self) -> Problem:
        return replace(self.case.problem, sample=self.trial.mechanism.sample)

    @property
    def unknown(self) -> Term:
        return Value(Number.symbol(self.question.symbol))

    def sized(self, amount: Number) -> Term:
        """A rotation or a movement, for the mechanism at its drawn size."""
        return neat(amount * self.size)

    def sum_of(self, terms: Iterable[Number], factor: Number) -> Term:
        return add_up(neat(term * factor) for term in terms)

    def keep(self, answer: Number | None = None) -> None:
        """Under names with the mechanism's number, such as `load_factor_2` and `x_2`."""
        sheet, question = self.sheet, self.question
        if answer is None and len(self.found.values) == 1:
            ((name, distance),) = self.found.values.items()
            sheet.keep(f"x_{self.number}", symbol_name(name), distance, sheet.unit(units.LENGTH))
        unit = sheet.unit(question.dimension) if question.dimension else ""
        sheet.keep(f"{question.result}_{self.number}", self.name, self.answer if answer is None else answer, unit)
