"""A mechanism that is tried: its number, the symbol for its size, and the values that test its lines."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

from tutor.algebra.number import Number
from tutor.algebra.sample import Sample
from tutor.methods.plastic.case import Case
from tutor.methods.plastic.mechanics.trial import Trial
from tutor.methods.plastic.writing import neat
from tutor.notation.letters import free_letter
from tutor.notation.terms import Term, Value, add_up
from tutor.solution.working import Scope
from tutor.solution.worksheet import Sheet, scope_of


def scope_for(case: Case, values: dict[str, Fraction] | None = None) -> Scope:
    sample = Sample(case.frame.sample.values | (values or {}))
    style = scope_of(case.problem).style
    return Scope(replace(style, sample=sample, loads=style.loads | {"lambda"}), sample)


def size_of(trial: Trial) -> Number:
    """The symbol for the small movement, or rotation, in which all the others are written."""
    letters = ("delta", "Delta", "epsilon") if trial.amplitude.hinge else ("theta", "phi", "alpha", "beta")
    return Number.symbol(free_letter(trial.mechanism.sample.values, letters))


class TrialMechanism:
    """Its lines are tested with the hinges where they end up and the unknown at this mechanism's value."""

    def __init__(self, sheet: Sheet, case: Case, trial: Trial) -> None:
        self.sheet, self.case, self.trial, self.question = sheet, case, trial, case.question
        self.number, self.mechanism = case.number(trial), trial.mechanism
        self.size = size_of(trial)
        values = self.mechanism.sample.values | dict.fromkeys(self.size.symbols, Fraction(1, 7))
        internal, external = (sum(term.at(values) for term in terms) for terms in (trial.internal, trial.external))
        if external:
            unknown = self.question.answer(Number.of(internal / external)).at(values)
            values |= {self.question.symbol: unknown}
        sheet.scope = scope_for(case, values)
        self.sample = sheet.scope.sample
        self.problem = replace(case.problem, sample=self.sample)

    @property
    def unknown(self) -> Term:
        return Value(Number.symbol(self.question.symbol))

    def sized(self, amount: Number) -> Term:
        """A rotation or a movement, for the mechanism at its drawn size."""
        return neat(amount * self.size)

    def sum_of(self, terms: Iterable[Number], factor: Number) -> Term:
        return add_up(neat(term * factor) for term in terms)


def keep_answer(sheet: Sheet, case: Case, trial: Trial, answer: Number) -> None:
    """Under the answer's name and the mechanism's number, such as `load_factor_2`."""
    question, number = case.question, case.number(trial)
    unit = sheet.unit(question.dimension) if question.dimension else ""
    sheet.keep(f"{question.result}_{number}", question.name(number), answer, unit)
