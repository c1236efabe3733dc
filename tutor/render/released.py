"""The templates of the first release, so that a user's copy of them is still understood.

templates/released.txt has a line for each layout and each passage of wording: its name, and a checksum of its text.
"""

from __future__ import annotations

import re
from functools import cache
from zlib import crc32

from tutor import resources

_BLOCK = re.compile(r"\{%-?\s*block\s+(\w+)\s*-?%\}(.*?)\{%-?\s*endblock\b", re.DOTALL)


def checksums(name: str, source: str) -> dict[str, str]:
    """Under `file:block` for each passage, or for a layout under its file. Spacing does not count."""
    parts = {f"{name}:{m[1]}": m[2] for m in _BLOCK.finditer(source)} if name.startswith("wording/") else {name: source}
    return {key: f"{crc32(' '.join(text.split()).encode()):08x}" for key, text in parts.items()}


@cache
def released() -> dict[str, str]:
    lines = (resources.folder("templates") / "released.txt").read_text(encoding="utf-8").splitlines()
    return dict(line.split() for line in lines)
