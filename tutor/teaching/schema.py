"""A JSON Schema of problem files and sets, for editors. It knows the standard spellings only."""

from __future__ import annotations

from typing import Any

from tutor.methods import METHODS
from tutor.problem import keys


def _with_methods(part: Any) -> Any:
    if part is keys.METHOD:
        return {**part, "enum": list(METHODS)}
    if isinstance(part, dict):
        return {key: _with_methods(value) for key, value in part.items()}
    return list(map(_with_methods, part)) if isinstance(part, list) else part


SCHEMA: keys.Schema = {
    "$schema": "http://json-schema.org/draft-07/schema#",
    "title": "A Structural Tutor problem or set",
    "anyOf": _with_methods([keys.PROBLEM, keys.SET]),
}
