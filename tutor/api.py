"""The public Python interface. Everything that is not exported by `tutor` itself may change."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from types import MappingProxyType
from typing import Any, Literal, NamedTuple, overload

import sympy

from tutor import derivations, methods
from tutor.algebra.expressions import to_sympy
from tutor.errors import CheckError, ProblemError, choices
from tutor.model.problem import Problem as Model
from tutor.problem import source
from tutor.problem.entry import Entry
from tutor.problem.options import READERS
from tutor.problem.reader import read_problem
from tutor.render import files, formats
from tutor.render.compose import DETAILS, compose
from tutor.render.templates import Templates
from tutor.solution import working as internal
from tutor.solution.audit import false_equations
from tutor.solution.blocks import Text
from tutor.solution.steps import Translator

AnyPath = str | os.PathLike[str]
Detail = Literal["full", "brief", "answers"]
Paper = Literal["a4", "letter"]
Convention = Literal["clockwise", "counterclockwise"]


@contextmanager
def _in_file(name: str | None) -> Iterator[None]:
    try:
        yield
    except ProblemError as error:
        error.file = error.file or name
        raise


class Problem:
    """A problem that has been read and checked. Get one from `load`, `loads` or `from_dict`."""

    def __init__(self, _entry: Entry, _file: str | None = None) -> None:
        self._entry, self._file = _entry, _file
        self._model = read_problem(_entry)

    @property
    def title(self) -> str:
        return self._model.title

    def _overridden(
        self, convention: str | None = None, given: Mapping[str, Any] | None = None, time_limit: float | None = None
    ) -> Model:
        model = self._model
        if convention or given:
            values = {name: source.from_data(value, name) for name, value in (given or {}).items()}
            model = read_problem(self._entry, Entry(convention, "convention") if convention else None, values)
        if time_limit is None:
            return model
        options = replace(model.options, time_limit=READERS["time_limit"](Entry(str(time_limit), "the time limit")))
        return replace(model, options=options, evaluated=model.evaluated and replace(model.evaluated, options=options))

    def __repr__(self) -> str:
        return f"<Problem {self.title or self._file or ''!r}>"


def _require_problem(problem: object, function: str) -> None:
    if not isinstance(problem, Problem):
        raise TypeError(f"{function} takes a Problem: read one with tutor.load, tutor.loads or tutor.from_dict")


class Result:
    """One named result."""

    def __init__(self, _result: internal.Result) -> None:
        self._result = _result

    @cached_property
    def exact(self) -> sympy.Expr:
        """A SymPy expression in plain symbols."""
        return to_sympy(self._result.value)

    @property
    def value(self) -> float | None:
        """None while it holds symbols."""
        return None if self._result.value.symbols else float(self._result.value.at({}))

    @property
    def unit(self) -> str:
        return self._result.unit

    def __repr__(self) -> str:
        return f"<Result {self._result.value if self.value is None else f'{self.value:.6g}'} {self.unit}>"


class Check(NamedTuple):
    name: str
    holds: bool


class Step(NamedTuple):
    title: str
    equations: tuple[sympy.Eq, ...]


class Solution:
    """A worked solution that has passed its checks. Get one from `solve`, `compare` or `derive`."""

    def __init__(self, _working: internal.Working) -> None:
        _working.checks.append(internal.Check(Text("checks.lines"), not false_equations(_working)))
        self._working = _working
        if failed := [formats.plain_words(check.name) for check in _working.checks if not check.holds]:
            raise CheckError(failed)

    @property
    def title(self) -> str:
        return formats.plain_words(self._working.title)

    @property
    def method(self) -> str:
        return self._working.method

    @property
    def convention(self) -> str:
        return self._working.convention

    @cached_property
    def results(self) -> Mapping[str, Result]:
        """By the names of the file format: `M_AB`, `Ry_A`, `theta_B` and so on."""
        return MappingProxyType({name: Result(result) for name, result in self._working.results.items()})

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(Check(formats.plain_words(check.name), check.holds) for check in self._working.checks)

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """Each step's lines as SymPy's equations. The first is the statement, under the solution's title."""
        translator, title = Translator(self._working), self._working.title
        return tuple(
            Step(formats.plain_words(step.title or title), tuple(translator.equations(step)))
            for step in self._working.steps
            if step.blocks
        )

    @overload
    def render(
        self, format: Literal["pdf"], *, detail: Detail = ..., templates: AnyPath | None = ..., paper: Paper = ...
    ) -> bytes: ...

    @overload
    def render(
        self,
        format: Literal["md", "tex", "html", "json"] = ...,
        *,
        detail: Detail = ...,
        templates: AnyPath | None = ...,
        paper: Paper = ...,
    ) -> str: ...

    def render(
        self, format: str = "md", *, detail: Detail = "full", templates: AnyPath | None = None, paper: Paper = "a4"
    ) -> str | bytes:
        """The document. Markdown and LaTeX keep figures in files, so here they have captions only; see `save`."""
        content = self._output(format, detail, templates, None, paper).content
        return content if format == "pdf" else content.decode()

    def save(
        self,
        path: AnyPath,
        format: str | None = None,
        *,
        detail: Detail = "full",
        templates: AnyPath | None = None,
        paper: Paper = "a4",
    ) -> Path:
        """Writes the document, in the format that its ending names, with any figure files in a folder beside it."""
        target = Path(path)
        files.write(
            self._output(format or files.format_of(target), detail, templates, files.figure_folder(target), paper),
            target,
        )
        return target

    def _output(
        self, format: str, detail: str, templates: AnyPath | None, folder: str | None, paper: str = "a4"
    ) -> formats.Output:
        for word, known, what in (
            (format, formats.FORMATS, "format"),
            (detail, DETAILS, "level of detail"),
            (paper, formats.PAPERS, "paper"),
        ):
            if word not in known:
                raise ProblemError(f"there is no {what} '{word}'", choices(word, known))
        return formats.render(
            self._working, format, detail, Templates(Path(templates) if templates else None), folder, paper
        )

    def _repr_html_(self) -> str:
        return formats.as_html(compose(self._working, "full", Templates()), Templates(), fragment=True)

    def __repr__(self) -> str:
        return f"<Solution {self.title!r} by {self.method}>"


def load(path: AnyPath) -> Problem:
    """Reads a problem file."""
    with _in_file(os.fspath(path)):
        return Problem(source.from_file(Path(path)), os.fspath(path))


def loads(text: str) -> Problem:
    """Reads the text of a problem file."""
    return Problem(source.from_text(text))


def from_dict(data: Mapping[str, Any]) -> Problem:
    """Reads a problem from Python data with the keys of a problem file."""
    return Problem(source.from_data(data))


def solve(
    problem: Problem,
    method: str | None = None,
    *,
    convention: Convention | None = None,
    given: Mapping[str, Any] | None = None,
    time_limit: float | None = None,
) -> Solution:
    """Works a problem. The other arguments override the problem's own."""
    _require_problem(problem, "solve")
    with _in_file(problem._file):
        return Solution(methods.solve(problem._overridden(convention, given, time_limit), method))


def compare(
    problem: Problem,
    other: Problem | None = None,
    *,
    methods: Iterable[str] = (),
    convention: Convention | None = None,
    given: Mapping[str, Any] | None = None,
    time_limit: float | None = None,
) -> Solution:
    """Compares `methods` on one problem with the exact analysis, or two problems with each other.

    With no methods, one problem is worked by those that suit it, and two problems exactly. Two take one method at most.
    The names of the results have a prefix: `exact.M_AB` and `portal.M_AB`, or `first.`, `second.` and `change.`.
    """
    from tutor.comparisons import of_methods, of_problems, outcome

    problems = [problem] if other is None else [problem, other]
    for each in problems:
        _require_problem(each, "compare")
    names = [name for name in ([methods] if isinstance(methods, str) else methods) if name != "exact"]
    if other is None:
        with _in_file(problem._file):
            return Solution(of_methods.compare_methods(problem._overridden(convention, given, time_limit), names))
    if len(names) > 1:
        raise ProblemError("two problems are compared by one method", "Name one method, or give one problem.")
    models, outcomes = [], []
    for each, opposite in zip(problems, reversed(problems)):
        theirs = opposite._model.sample.values.keys() - each._model.sample.values.keys()
        with _in_file(each._file):
            own = {name: value for name, value in (given or {}).items() if name not in theirs}
            models.append(each._overridden(convention, own, time_limit))
    for each, model in zip(problems, of_problems.paired(*models)):
        with _in_file(each._file):
            outcomes.append(outcome.analyse(model, *names))
    return Solution(of_problems.compare_problems(outcomes))


def derive(topic: str, *, convention: Convention = "clockwise") -> Solution:
    """Works through the derivation of a standard result."""
    return Solution(derivations.derive(topic, convention))
