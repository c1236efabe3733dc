"""The two ways in which solving can fail."""

from __future__ import annotations

from collections.abc import Iterable
from difflib import get_close_matches


class TutorError(Exception):
    """The base of every error that the tutor raises on purpose."""


class ProblemError(TutorError):
    """The input is refused. `cause` says why, and `remedy` what to do about it."""

    def __init__(self, cause: str, remedy: str, line: int | None = None, file: str | None = None) -> None:
        super().__init__(cause, remedy)
        self.cause = cause
        self.remedy = remedy
        self.line = line
        self.file = file

    def __str__(self) -> str:
        place = ", ".join(part for part in (self.file, self.line and f"line {self.line}") if part)
        return f"{place}{': ' if place else ''}{self.cause}\n  {self.remedy}"


class CheckError(TutorError):
    """A solution failed its own checks, and is withheld. `failed` names the checks."""

    def __init__(self, failed: Iterable[str]) -> None:
        self.failed = tuple(failed)
        super().__init__(self.failed)

    def __str__(self) -> str:
        checks = "".join(f"\n  - {name}" for name in self.failed)
        return (
            f"the solution failed its own checks, so it is withheld:{checks}\n"
            "  The fault is the tutor's, not the problem's. Please report it with the problem file."
        )


def choices(word: str, known: Iterable[str]) -> str:
    """A remedy for an unknown word: the nearest known one, or else the list."""
    names = list(known)
    close = [name for name in names if name.lower() == word.lower()] or get_close_matches(word, names, n=1, cutoff=0.7)
    if close:
        return f"Did you mean '{close[0]}'?"
    return f"Choose from: {', '.join(names[:40])}{', ...' if len(names) > 40 else ''}."


def as_warning(message: object, *_: object, **__: object) -> str:
    """For `warnings.formatwarning`: a user needs no line of our source."""
    return f"warning: {message}\n"
