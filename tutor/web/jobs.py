"""What the page asks for. Each job runs in a worker, and takes the text of a problem, never the name of a file."""

from __future__ import annotations

import io
import logging
import re
import unicodedata
import zipfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from tutor import api, methods, resources
from tutor.errors import CheckError, ProblemError
from tutor.figures.svg import paint
from tutor.methods.choice import suited
from tutor.methods.plastic.figures.hinges import draw_strengths
from tutor.problem import source
from tutor.problem.entry import Entry, EntryError
from tutor.problem.faults import all_faults
from tutor.render import files, formats, mathml
from tutor.render.compose import compose
from tutor.render.templates import Templates
from tutor.render.wording import spans_of
from tutor.solution.working import Working
from tutor.solution.worksheet import scope_of
from tutor.teaching import validation
from tutor.teaching.checking import Checker, read_answers, report
from tutor.teaching.handouts.statement import draw_problem
from tutor.teaching.key_values import KeyValue, key_values

REFUSED = 422
BROKEN = 500
FIRST_EXAMPLE = "two-span-fixed-ends"

Data = dict[str, Any]


@dataclass(frozen=True)
class Task:
    """A problem, and how to work it."""

    text: str
    method: str | None = None
    convention: str | None = None
    time_limit: float | None = None


class Download(NamedTuple):
    name: str
    content: bytes


class Failure(NamedTuple):
    status: int
    faults: list[Data]


Outcome = Data | Download | Failure


def fault(cause: str, remedy: str, line: int | None = None) -> Data:
    return {"cause": cause, "remedy": remedy, "line": line}


def _fault_of(error: ProblemError) -> Data:
    return fault(error.cause, error.remedy, error.line)


def attempt(job: Callable[..., Outcome], *arguments: object) -> Outcome:
    ours = "The fault is the tutor's, not the problem's. Please report it with the problem file."
    try:
        return job(*arguments)
    except ProblemError as error:
        return Failure(REFUSED, [_fault_of(error)])
    except CheckError as error:
        cause = f"the solution failed its own checks, so it is withheld: {'; '.join(error.failed)}"
        return Failure(BROKEN, [fault(cause, ours)])
    except Exception:
        logging.getLogger(__name__).exception("A job failed")
        return Failure(BROKEN, [fault("something went wrong inside the tutor", ours)])


def warm_up() -> None:
    """Loads the modules and templates that most problems need."""
    attempt(solve, Task(source.read_text(resources.examples()[FIRST_EXAMPLE])))


def preview(text: str) -> Outcome:
    """The figure, or else every fault that reading shows. Nothing is solved, so it can keep up with typing."""
    if not text.strip():
        raise ProblemError("there is no problem here yet", "Type one, pick an example, or start from a form.")
    faults: list[ProblemError] = []
    root = source.from_text(text, faults)
    if isinstance(root.value, dict) and (listed := root.value.get("problems")):
        raise listed.error("this is a set of problems", "Open one of the problems that it lists.")
    if faults := all_faults(root, validation.read_through, faults):
        return Failure(REFUSED, list(map(_fault_of, faults)))
    problem = api.Problem(root)._model
    method = methods.named(problem.method or suited(problem))
    is_collapse = method.startswith("plastic") and problem.strengths and not problem.influence
    drawings = (draw_strengths if is_collapse else draw_problem)(problem, scope_of(problem).style)
    return {
        "name": _file_stem(problem.title),
        "figure": "".join(paint(drawing, problem.title or "The problem") for drawing in drawings),
        "method": method,
        "convention": problem.convention,
    }


@lru_cache(maxsize=2)
def _worked(task: Task) -> Checker:
    """Checking and downloading follow on solving, and should not wait for it again."""
    return Checker(api.loads(task.text), task.method, convention=task.convention, time_limit=task.time_limit)


def solve(task: Task) -> Outcome:
    """The solution, and the values that can be checked, step by step."""
    working, templates = _worked(task).working, Templates()
    document = compose(working, "full", templates)
    steps = [list(own) for _, own in groupby(key_values(working).values(), lambda key: key.number)]
    return {
        "html": formats.as_html(replace(document, opens=False), templates, fragment=True),
        "steps": [
            {
                "number": own[0].number,
                "symbols": sorted({symbol for key in own for symbol in key.result.value.symbols}),
                "values": [_asked(key, templates) for key in _distinct(own, working)],
            }
            for own in steps
        ],
    }


def _distinct(keys: list[KeyValue], working: Working) -> list[KeyValue]:
    """An intermediate value that only repeats another of its step, symbol and all, needs no box."""
    seen = {(key.symbol, key.result.value) for key in keys if key.name in working.results}
    kept = []
    for key in keys:
        if key.name in working.results or (key.symbol, key.result.value) not in seen:
            seen.add((key.symbol, key.result.value))
            kept.append(key)
    return kept


def _asked(key: KeyValue, templates: Templates) -> Data:
    (symbol,) = spans_of(key.symbol, key.step.scope.style, templates)
    unit = "" if key.result.value.symbols else key.result.unit
    return {"name": key.name, "symbol": mathml.maths(symbol.maths), "unit": unit}


def check(task: Task, answers: Mapping[str, str], lines: str, reveal: bool) -> Outcome:
    """`lines` are further answers, as a file has them. One that cannot be read does not hold up the rest."""
    checker = _worked(task)
    entries = {name: Entry(text, name, None, (name,)) for name, text in answers.items() if text.strip()}
    unread: list[Data] = []
    if lines.strip():
        try:
            entries = read_answers(lines) | entries
        except ProblemError as error:
            unread.append(_fault_of(error) | {"name": None})
    while entries:
        try:
            return report(checker.check(entries), reveal) | {"unread": unread}
        except EntryError as error:
            name = str(error.path[0])
            del entries[name]
            unread.append(_fault_of(error) | {"name": name})
    if not unread:
        raise ProblemError("there are no answers to check", "Fill in at least one value.")
    return {"answers": {}, "first_wrong": None, "summary": "", "unread": unread}


def download(task: Task, format: str, detail: str, paper: str = "a4") -> Outcome:
    """Markdown and LaTeX keep their figures in files, so they come as an archive."""
    working = _worked(task).working
    path = Path(f"{_file_stem(formats.plain_words(working.title))}.{format}")
    output = formats.render(working, format, detail, Templates(), files.figure_folder(path), paper)
    if not output.figures:
        return Download(path.name, output.content)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in {path.name: output.content, **output.figures}.items():
            archive.writestr(name, content)
    return Download(f"{path.stem}-{format}.zip", packed.getvalue())


def _file_stem(title: str) -> str:
    """In ASCII, which every file system, archive and TeX takes."""
    letters = unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode().lower()
    return "-".join(re.findall("[a-z0-9]+", letters))[:60].rstrip("-") or "problem"
