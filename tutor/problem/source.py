"""From YAML text or Python data to entries."""

from __future__ import annotations

import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from itertools import count
from numbers import Real
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError
from ruamel.yaml.nodes import MappingNode, SequenceNode

from tutor.algebra.expressions import from_sympy
from tutor.errors import ProblemError
from tutor.problem.decoding import check_size, read_text
from tutor.problem.entry import Entry, Place
from tutor.problem.typing_slips import COMMA, latex_in_double_quotes, split_number, syntax_error, tidied

__all__ = ["from_data", "from_file", "from_text", "read_text", "title_of"]

MOST_ENTRIES = 50_000
DEEPEST = 12

_TOP = "the problem"
_TOO_BIG = ("the problem is too large or too deeply nested", "Check for an alias or a value that contains itself.")


def from_file(path: Path, faults: list[ProblemError] | None = None) -> Entry:
    return from_text(read_text(path), faults)


def title_of(path: Path) -> str:
    """Without reading the problem, so that a list of many is quick."""
    line = re.search(r"(?m)^title:.*", read_text(path))
    return from_text(line[0]).mapping("")["title"].text() if line else path.stem


def from_text(text: str, faults: list[ProblemError] | None = None) -> Entry:
    """With a list for `faults`, those that leave the rest readable go there, and their entries are left out."""
    check_size(len(text))
    text = tidied(text)
    is_long = max(map(text.count, (",", ": ", "- "))) > MOST_ENTRIES  # Parsing it would be slow.
    if is_long or re.search(rf"(?:[\[{{]\s*){{{4 * DEEPEST}}}", text):
        raise ProblemError(*_TOO_BIG, 1)
    try:
        node = YAML(typ="safe", pure=True).compose(text)
    except RecursionError:
        raise ProblemError(*_TOO_BIG, 1) from None
    except YAMLError as error:
        raise syntax_error(error, text) from None
    if node is None:
        raise ProblemError("the file is empty", "Describe a structure; `tutor examples` lists some to start from.", 1)
    return _Nodes(faults).entry(node, _TOP, node.start_mark.line + 1, ())


class _Nodes:
    def __init__(self, faults: list[ProblemError] | None) -> None:
        self.faults, self.counter = faults, count()

    def report(self, error: ProblemError, path: Place) -> None:
        if self.faults is None:
            raise error
        self.faults.append(Entry(None, "", error.line, path).error(error.cause, error.remedy))

    def entry(self, node: Any, key: str, line: int, path: Place) -> Entry:
        if len(path) > DEEPEST or next(self.counter) > MOST_ENTRIES:
            raise ProblemError(*_TOO_BIG, line)
        if isinstance(node, MappingNode):
            return Entry(self._mapping(node, key, path), key, line, path)
        if isinstance(node, SequenceNode):
            if error := split_number(node.value):
                self.report(error, path)
            items = [self.entry(n, key, n.start_mark.line + 1, (*path, i)) for i, n in enumerate(node.value)]
            return Entry(items, key, line, path)
        if node.style == '"' and re.search(r"[\a\b\f\v\x1b]|\t(imes|ext|heta)|\right", node.value):
            self.report(ProblemError(*latex_in_double_quotes(), line), path)
        return Entry(None if not node.style and node.value in ("", "~", "null") else node.value, key, line, path)

    def _mapping(self, node: Any, key: str, path: Place) -> dict[str, Entry]:
        entries: dict[str, Entry] = {}
        for name_node, value_node in node.value:
            line = name_node.start_mark.line + 1
            name = self.entry(name_node, key, line, (*path, "")).value
            if not isinstance(name, str):
                raise ProblemError(f"a name is missing in '{key}'", "Put a name before each colon; quote LaTeX.", line)
            entry = self.entry(value_node, name, line, (*path, name))
            bare = entry.value is None and key not in ("members", "bars")
            if bare and node.flow_style and name.count(")") > name.count("("):
                remedy = "Put a list in square brackets: [0, 4]."
                self.report(entry.error(f"a comma splits the round brackets before '{name}'", remedy), (*path, ""))
            elif bare and node.flow_style and name[:1].isdigit():
                self.report(entry.error(f"a comma splits the number that ends in '{name}'", COMMA), (*path, ""))
            elif name in entries:
                remedy = f"It first stands on line {entries[name].line}; keep one."
                self.report(entry.error(f"'{name}' is given twice in '{key}'", remedy), (*path, ""))
            elif entry.value is None and ":" in name:
                remedy = f"Write '{name.replace(':', ': ', 1)}'."
                self.report(entry.error(f"'{name}' has no space after its colon", remedy), entry.path)
            else:
                entries[name] = entry
        return entries


def from_data(data: object, key: str = _TOP, depth: int = 0) -> Entry:
    if depth > DEEPEST:
        raise ProblemError(*_TOO_BIG)
    if isinstance(data, Mapping):
        return Entry({str(k): from_data(v, str(k), depth + 1) for k, v in data.items()}, key)
    if isinstance(data, list | tuple):
        return Entry([from_data(item, key, depth + 1) for item in data], key)
    if data is None:
        return Entry(None, key)
    if isinstance(data, str | Real | Decimal | Fraction):
        return Entry(str(data), key)
    if hasattr(data, "free_symbols"):
        try:
            return Entry(from_sympy(data), key)
        except ValueError as error:
            raise ProblemError(f"'{key}': {error}", "Use exact SymPy numbers, such as Rational(1, 2).") from None
    raise ProblemError(f"'{key}' is a {type(data).__name__}", "Give text, numbers, lists and dictionaries.")
