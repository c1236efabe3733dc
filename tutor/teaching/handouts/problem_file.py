"""Writing a problem's entries back as a file."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator

from tutor.problem.entry import Entry
from tutor.problem.keys import FORMAT

_PLAIN = re.compile(r"(?!null$)(-(?=[\w.(])|[\w.(])[\w.()+*/^<>= -]*(?<! )")
_WIDEST = 110


def as_yaml(problem: Entry, comment: str) -> str:
    entries = {"format": Entry(str(FORMAT), "format")} | problem.mapping("")
    return "\n".join([f"# {comment}", *(line for key, entry in entries.items() for line in _lines(key, entry)), ""])


def _lines(key: str, entry: Entry) -> Iterator[str]:
    whole = f"{key}: {_inline(entry)}"
    if isinstance(entry.value, list) and (len(whole) > _WIDEST or (key == "loads" and entry.value)):
        yield from (f"{key}:", *(f"  - {_inline(item)}" for item in entry.value))
    elif isinstance(entry.value, dict) and len(whole) > _WIDEST:
        yield from (f"{key}:", *(f"  {_scalar(name)}: {_inline(item)}" for name, item in entry.value.items()))
    else:
        yield whole


def _inline(entry: Entry) -> str:
    if isinstance(entry.value, list):
        return f"[{', '.join(map(_inline, entry.value))}]"
    if isinstance(entry.value, dict):
        return "{" + ", ".join(f"{_scalar(name)}: {_inline(item)}" for name, item in entry.value.items()) + "}"
    return "null" if entry.value is None else _scalar(str(entry.value))


def _scalar(text: str) -> str:
    if _PLAIN.fullmatch(text):
        return text
    if text.isprintable() and not re.search("[‘“„]", text):
        return "'" + text.replace("'", "''") + "'"
    # Curly quotation marks are escaped, as the reader would straighten them.
    return re.sub("[‘“„\x7f-\x9f\u2028\u2029]", lambda m: f"\\u{ord(m[0]):04x}", json.dumps(text, ensure_ascii=False))
