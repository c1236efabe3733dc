"""Reading a set file, and the problems that it lists."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from tutor.errors import ProblemError
from tutor.methods import METHODS
from tutor.model.units import SECTION_UNITS, Units
from tutor.problem import keys, source
from tutor.problem.entry import Entry
from tutor.problem.options import read_units
from tutor.problem.subject import has_structure
from tutor.problem.values import Values
from tutor.problem.variation import Variation, fixed_given, variation_of


@dataclass(frozen=True)
class Item:
    """One problem of a set."""

    path: Path
    entries: Mapping[str, Entry]
    """The keys of its file, but for those that say how it varies."""
    variation: Variation
    method: str | None = None
    points: str | None = None

    def variant(self, combination: int) -> Entry:
        """The problem file with one combination of values under `given`."""
        entries, chosen = dict(self.entries), self.variation.combination(combination)
        if self.method:
            entries["method"] = Entry(self.method, "method")
        if chosen:
            drawn = {v.entry.key: v.entry.holding(chosen[v.symbol].text) for v in self.variation.varied}
            fixed = entries.pop("given").mapping("given: {L: 6}")
            entries["given"] = self.entries["given"].holding(drawn | fixed)
        return Entry(entries, "the problem", 1)

    def described(self, combination: int) -> str:
        return ", ".join(f"{name} = {choice.text}" for name, choice in self.variation.combination(combination).items())


@dataclass(frozen=True)
class ProblemSet:
    items: tuple[Item, ...]
    title: str = ""
    course: str = ""
    date: str = ""
    instructions: str = ""
    paper: str = "a4"

    @property
    def varies(self) -> bool:
        return any(item.variation.varied for item in self.items)

    def in_convention(self, convention: str) -> ProblemSet:
        entry = {"convention": Entry(convention, "convention")}
        return replace(self, items=tuple(replace(item, entries={**item.entries, **entry}) for item in self.items))


@contextmanager
def blaming(path: Path) -> Iterator[None]:
    try:
        yield
    except ProblemError as error:
        error.file = error.file or str(path)
        raise


def is_set(entry: Entry) -> bool:
    """Whether a file is meant as a set, even if its `problems` is missing or misspelt."""
    own = {key.lower() for key in entry.value} if isinstance(entry.value, dict) else set()
    of_a_problem = set(map(str.lower, keys.PROBLEM.known))
    return "problems" in own or (own.isdisjoint(of_a_problem - set(keys.SET.known)) and not own <= of_a_problem)


def load_set(path: Path) -> ProblemSet:
    """A problem file counts as a set of one."""
    with blaming(path):
        entry = source.from_file(path)
        return read_set(entry, path) if is_set(entry) else ProblemSet((_problem(entry, path),))


def read_set(entry: Entry, path: Path) -> ProblemSet:
    """A fault in a problem's own file names that file. What its drawn values break shows only when they are drawn."""
    top = entry.fields(keys.SET)
    if "format" in top and top["format"].text() != str(keys.FORMAT):
        remedy = f"This version reads sets of format {keys.FORMAT}. Upgrade the tutor, or correct the number."
        raise top["format"].error(f"the set is in format {top['format'].text()}", remedy)
    if "problems" not in top or not top["problems"].items():
        raise top.get("problems", entry).error(
            "the set lists no problems", f"List their files, like {keys.SET.example}."
        )
    heading = {key: " ".join(top[key].text().split()) for key in ("title", "course", "date") if key in top}
    return ProblemSet(
        instructions=top["instructions"].text() if "instructions" in top else "",
        paper=top["paper"].keyword(keys.SET.words("paper"), {"us-letter": "letter", "us letter": "letter"})
        if "paper" in top
        else "a4",
        items=tuple(_item(item, path.parent) for item in top["problems"].items()),
        **heading,
    )


def _item(entry: Entry, folder: Path) -> Item:
    fields = entry.fields(keys.SET_ITEM) if isinstance(entry.value, dict) else {"file": entry}
    if "file" not in fields:
        raise entry.error("a problem of the set names no file", f"Write it like {keys.SET.example}.")
    method = points = None
    if "method" in fields:
        method = fields["method"].holding(re.sub("[ _]", "-", fields["method"].text())).keyword(METHODS)
    if "points" in fields and not re.fullmatch(r"[0-9]{1,6}(\.[0-9]{1,4})?", points := fields["points"].text()):
        raise fields["points"].error(f"'points' is {points}", "Give a number, such as 10 or 2.5.")
    path = folder / fields["file"].text().replace("\\", "/")
    try:
        text = source.read_text(path)
    except ProblemError as error:
        remedy = f"Paths start from the folder of the set, so it was sought at {path}."
        raise fields["file"].error(f"{fields['file'].text()}: {error.cause}", remedy) from None
    with blaming(path):
        root = source.from_text(text)
        if not (isinstance(root.value, dict) and "problems" in root.value):
            return replace(_problem(root, path), method=method, points=points)
    raise fields["file"].error(f"{fields['file'].text()} is a set, not a problem", "List its problems here instead.")


def _problem(root: Entry, path: Path) -> Item:
    top = root.fields(keys.PROBLEM)
    values = Values(read_units(top.get("units", root.holding(None)), Units() if has_structure(top) else SECTION_UNITS))
    variation = variation_of(top, values)
    entries = {key: entry for key, entry in top.items() if key not in ("vary", "require")}
    if variation.varied:
        entries["given"] = top.get("given", top["vary"]).holding(fixed_given(top, values), "given")
    return Item(path, entries, variation)
