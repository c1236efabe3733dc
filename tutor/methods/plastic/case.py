"""A problem with its collapse found: in its symbols, and with its given values put in."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property

from tutor.algebra.functions import substitute
from tutor.algebra.number import ONE, Number
from tutor.algebra.sample import Sample
from tutor.errors import CheckError, ProblemError
from tutor.methods.common.requirements import require_stable
from tutor.methods.plastic.mechanics.collapse import Collapse, NoFormula
from tutor.methods.plastic.mechanics.field import Field, field_at
from tutor.methods.plastic.mechanics.governing import is_proved
from tutor.methods.plastic.mechanics.sites import Frame
from tutor.methods.plastic.question import Question, question_of
from tutor.model.numbers import symbols_in
from tutor.model.problem import Problem

_LONGEST_FORMULA = 14


@dataclass(frozen=True)
class Case:
    stated: Problem
    question: Question
    sample: Sample
    """The values at which the mechanisms are compared."""

    @cached_property
    def problem(self) -> Problem:
        return self.question.posed(self.stated)

    @cached_property
    def symbols(self) -> set[str]:
        """Those on which collapse can depend."""
        structure = self.problem.structure
        loads = [member.loads for member in structure.members], structure.forces, structure.couples
        return symbols_in((structure.joints, loads, [strength.Mp for strength in self.problem.strengths.values()]))

    @cached_property
    def collapse(self) -> Collapse:
        problem, sample = self.problem, Sample(self.problem.sample.values | self.sample.values)
        strengths = {end: strength.Mp for end, strength in problem.strengths.items()}
        return Collapse(Frame(problem.structure, strengths, sample, problem.assumptions))

    @property
    def frame(self) -> Frame:
        return self.collapse.frame

    @cached_property
    def field(self) -> Field:
        return field_at(self.collapse)

    @cached_property
    def is_proved(self) -> bool:
        return not self.symbols or is_proved(self.field, self.collapse.governing[0])

    @property
    def line(self) -> int | None:
        """Of the file, for a refusal."""
        lines = self.stated.lines
        return lines.get("loads") or lines.get("frame") or lines.get("joints")

    @property
    def answer(self) -> Number:
        return self.question.answer(self.collapse.factor)


def cases(problem: Problem, method: str) -> tuple[Case, Case]:
    """The case that is worked and the one that is answered. They differ where values are put in afterwards."""
    if not problem.structure.members:
        cause = f"{method} finds hinges in bending members, and there are none"
        raise ProblemError(cause, "For a truss, use statics or the force method.", problem.lines.get("bars"))
    require_stable(problem)
    if "Mp" in problem.find and not problem.load_factor and "Mp" in symbols_in(problem.strengths):
        evaluated = problem.evaluated and replace(problem.evaluated, load_factor=ONE)
        problem = replace(problem, load_factor=ONE, evaluated=evaluated)
    question, last = question_of(problem), problem.evaluated or problem
    final = Case(last, question.given(problem.given), last.sample.generic(last.assumptions))
    if not final.collapse.is_possible:
        raise ProblemError(*_no_mechanism(final), final.line)
    with needing_formula(final):
        _ = final.collapse.governing
    if problem.evaluated:
        values = {name: value.at(problem.sample.values | final.sample.values) for name, value in problem.given.items()}
        general = Case(problem, question, Sample(final.sample.values | values))
        if general.symbols & values.keys() and all(values.values()) and _leads_to(general, final):
            return general, final
    return final, final


def _leads_to(general: Case, final: Case) -> bool:
    """Whether the working in symbols is short enough to read, and covers the given values."""

    def outline(case: Case) -> list[object]:
        trials = case.collapse.independent
        return [[site.name for site in case.frame.sites], *([site.name for site in t.hinges] for t in trials)]

    try:
        if outline(general) != outline(final) or final.collapse.is_large:
            return False
        for trial in general.collapse.trials:
            if trial.external and trial.is_stationary and not (trial.factor and trial.factor.size <= _LONGEST_FORMULA):
                return False
        return final.frame.sample(substitute(general.answer, general.stated.given) / final.answer - 1) ** 2 < 1e-40
    except (NoFormula, CheckError, ZeroDivisionError, ValueError):
        return False


@contextmanager
def needing_formula(case: Case) -> Iterator[None]:
    try:
        yield
    except NoFormula as error:
        hinges = ", ".join(f"in {site.member.name}" for site in error.trial.hinges if site.peak)
        cause = f"the places of the hinges under distributed load ({hinges}) have no closed form in these symbols"
        symbols = ", ".join(sorted(case.symbols - {"Mp"}))
        remedy = f"Put values under given for {symbols}, or write them as multiples of one."
        raise ProblemError(cause, remedy, case.line) from None


def _no_mechanism(case: Case) -> tuple[str, str]:
    structure = case.stated.structure
    remedy = "Add a load that bends a member, such as {member: " + structure.members[0].name + ", udl: 10}."
    if not (structure.forces or structure.couples or any(member.loads for member in structure.members)):
        moves = any(s.settles or s.turns for s in structure.supports.values()) or any(b.loads for b in structure.bars)
        also = ": settlement, heat and lack of fit change the elastic moments, but cannot make a mechanism" * moves
        return f"there is no load, so nothing can collapse{also}", remedy
    return (
        "these loads can cause no mechanism, however great they are: they go straight into the supports or along "
        "the members, so they do no work when hinges turn and need no bending moment",
        f"Crushing and buckling are outside plastic hinge theory. {remedy}",
    )
