"""Checking a student's answers against a solution, and saying where the first went wrong."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from tutor import api, methods
from tutor.algebra.number import Number
from tutor.errors import ProblemError
from tutor.notation.terms import measured
from tutor.problem import source
from tutor.problem.entry import Entry
from tutor.problem.keys import PROBLEM
from tutor.problem.typing_slips import tidied
from tutor.render.terminal import in_words
from tutor.solution.blocks import Text
from tutor.teaching.checking.diagnosis import Diagnoser
from tutor.teaching.checking.marking import TOLERANCE, Answer, Marker
from tutor.teaching.checking.names import Names
from tutor.teaching.checking.slips import Slips
from tutor.teaching.key_values import KeyValue, key_values

EXAMPLE = "M_AB: -25.6"


@dataclass(frozen=True)
class Verdict:
    key: KeyValue
    correct: bool
    cause: str
    """Empty for a right answer."""

    @property
    def diagnosis(self) -> str:
        return self.cause and in_words(Text("checking.diagnosis", cause=self.cause, step=step_name(self.key)))

    @property
    def right_value(self) -> str:
        return in_words(measured(self.key.result.value, self.key.result.unit), self.key.step.scope.style)


def step_name(key: KeyValue) -> str:
    step = Text("checking.step", number=key.number, title=key.step.title, method=key.method)
    return in_words(step, key.step.scope.style)


class Checker:
    """`settings` are those of `tutor.solve`."""

    def __init__(self, problem: api.Problem, method: str | None, tolerance: float = TOLERANCE, **settings: Any) -> None:
        with api._in_file(problem._file):
            self._problem = problem._overridden(**settings)
            self.working = api.Solution(methods.solve(self._problem, method))._working
        self._root, self._settings, method = problem._entry, settings, self.working.method
        self.keys = key_values(self.working)
        tabled = {name for name in self.keys if name in self.working.results or name.startswith("M0_")}
        iterated = tabled if method in methods.ITERATIVE else ()
        self.marker = Marker(self._problem, self._root.fields(PROBLEM), self.keys, tolerance, iterated)
        self.slips = Slips(self._problem, method, self.keys)
        self._names = Names(self._problem, method, self.keys, cache(self._worked))

    def check(self, entries: Mapping[str, Entry]) -> dict[str, Verdict]:
        """By the names as the student wrote them, in the order of the steps."""
        answers = {written: self._answer(written, entry) for written, entry in entries.items()}
        order = {name: index for index, name in enumerate(self.keys)}

        def place(written: str) -> tuple[bool, int, int]:
            key = answers[written].key
            return not key.method, key.number, order.get(key.name, len(order))

        ordered = sorted(answers, key=place)
        diagnoser = Diagnoser(self.marker, self.slips, [answers[written] for written in ordered])
        return {written: _verdict(answers[written], diagnoser) for written in ordered}

    def _answer(self, written: str, entry: Entry) -> Answer:
        """A solution finds EI times a displacement first, and a student may stop there."""
        scaled = re.fullmatch(r"(E[IA])[ *·×]*(\\?(?:theta|θ|Delta|Δ|d[xy]_|r_).*)", written)
        answer = self.marker.read(self._names.key(scaled[2] if scaled else written, entry), entry)
        return replace(answer, value=answer.value / Number.symbol(scaled[1])) if scaled else answer

    def _worked(self, method: str, wanted: str | None) -> dict[str, KeyValue]:
        top = self._root.fields(PROBLEM) | {"find": Entry(wanted, "find")}
        problem = api.Problem(self._root.holding(top))._overridden(**self._settings)
        return key_values(api.Solution(methods.solve(problem, method))._working)


def _verdict(answer: Answer, diagnoser: Diagnoser) -> Verdict:
    if answer in diagnoser.right:
        return Verdict(answer.key, True, "")
    return Verdict(answer.key, False, in_words(diagnoser.cause(answer) or Text("checking.unknown_cause")))


def read_answers(text: str) -> dict[str, Entry]:
    """Lines may have = for the colon, as students write them. A name with no value is not yet answered."""
    text = re.sub(r"(?m)^([^\s:=≈#][^:=≈#\n]*?) *(?:[=≈]|: +[=≈]) *", r"\1: ", tidied(text))
    text = re.sub(r"(?m)^([^:\n]+: +-) +", r"\1", text)  # YAML would take this minus for the start of a list.
    if text.strip():
        root = source.from_text(text)
        entries = root.holding(root.value, "the answers").mapping(EXAMPLE)
        if answered := {name: entry for name, entry in entries.items() if entry.value not in (None, "")}:
            return answered
    raise ProblemError("there are no answers here", f"Write one to a line, like {EXAMPLE}.", 1)


def report(verdicts: Mapping[str, Verdict], reveal: bool) -> dict[str, Any]:
    """As JSON gives it."""
    wrong = [name for name, verdict in verdicts.items() if not verdict.correct]
    first = {"first": wrong[0], "step": step_name(verdicts[wrong[0]].key)} if wrong else {}
    answers = {
        name: {"correct": v.correct, "diagnosis": v.diagnosis, "step": v.key.number}
        | ({"expected": v.right_value} if reveal else {})
        for name, v in verdicts.items()
    }
    summary = in_words(Text("checking.summary", count=len(verdicts), wrong=len(wrong), **first))
    return {"answers": answers, "first_wrong": first.get("first"), "summary": summary}
