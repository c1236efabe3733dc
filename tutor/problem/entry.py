"""A value in a problem file, which knows where it stands."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from tutor.algebra.number import Number
from tutor.errors import ProblemError, choices
from tutor.problem.keys import Keys

Place = tuple[str | int, ...]
"""The keys and positions that lead to an entry from the top of its file."""


class EntryError(ProblemError):
    """A refusal that knows its entry, so that validation can set that one aside and read on."""

    path: Place = ()


@dataclass(frozen=True)
class Entry:
    """Scalars stay text, so that 0.1 is exact and a joint may be called N or Y."""

    value: str | Number | list[Entry] | dict[str, Entry] | None
    key: str
    line: int | None = None
    path: Place = ()

    def error(self, cause: str, remedy: str) -> ProblemError:
        error = EntryError(cause, remedy, self.line)
        error.path = self.path
        return error

    def holding(self, value: str | Number | list[Entry] | dict[str, Entry] | None, key: str | None = None) -> Entry:
        """Another value that is blamed on the same line."""
        return Entry(value, key or self.key, self.line, self.path)

    def text(self) -> str:
        if self.value is None or self.value == "":
            raise self.error(f"'{self.key}' has no value", "Give it one, or remove it.")
        if isinstance(self.value, list | dict):
            raise self.error(
                f"'{self.key}' takes a single value, not a list or a mapping",
                "Remove the brackets. If it is LaTeX or has a colon in it, put it in single quotes.",
            )
        return str(self.value).strip()

    def keyword(self, known: Collection[str], aliases: Mapping[str, str] | None = None) -> str:
        word = self.text().lower()
        for name in known:
            if name.lower() == (aliases or {}).get(word, word).lower():
                return name
        raise self.error(f"'{self.text()}' is not a value that '{self.key}' takes", choices(self.text(), known))

    def flag(self) -> bool:
        return self.keyword(("true", "false"), {"yes": "true", "no": "false"}) == "true"

    def whole(self, least: int, most: int) -> int:
        text = self.text()
        if not (text.isascii() and text.isdigit() and len(text) < 10 and least <= int(text) <= most):
            raise self.error(f"'{self.key}' is {text}", f"Give a whole number from {least} to {most}.")
        return int(text)

    def items(self) -> list[Entry]:
        """The members of a list. A single value counts as a list of one."""
        if self.value is None:
            return []
        if isinstance(self.value, str) and ", " in self.value:
            remedy = f"Put them in square brackets: {self.key}: [{self.value.strip('()')}]."
            raise self.error(f"'{self.key}' has several values, but they are not written as a list", remedy)
        return self.value if isinstance(self.value, list) else [self]

    def mapping(self, example: str) -> dict[str, Entry]:
        if self.value is None:
            return {}
        if not isinstance(self.value, dict):
            raise self.error(
                f"'{self.key}' must be written as names with values",
                f"Write it like {example}, with a space after each colon.",
            )
        return self.value

    def fields(self, keys: Keys) -> dict[str, Entry]:
        """A mapping whose keys are checked, and put in their standard spelling."""
        found, known = {}, keys.known
        for key, entry in self.mapping(keys.example).items():
            word = _SPELLINGS.get(key.lower(), key)
            name = word if word in known else next((k for k in known if k.lower() == word.lower() and k[1:]), None)
            if name is None:
                raise entry.error(f"unknown key '{key}'", choices(key, known))
            if name in found:
                raise entry.error(f"'{name}' is given twice", "Keep one of them.")
            found[name] = entry.holding(entry.value, name)
        return found


_SPELLINGS = {"stories": "storeys", "m_p": "Mp", "f_y": "fy"}
