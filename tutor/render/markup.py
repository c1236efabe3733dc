"""The little LaTeX that wording may hold between dollar signs."""

from __future__ import annotations

import re
from collections.abc import Iterator

from tutor.notation.alphabet import GREEK, SIGNS
from tutor.notation.boxes import QUAD, THIN, WORD, Atom, Box, Enclosed, Fraction, Row, Scripts

_TOKEN = re.compile(r"\\text\{[^{}]*\}|\\[A-Za-z]+|\\.|\d+(?:\.\d+)?|\S")
_SPACES = {"\\,": THIN, "\\ ": WORD, "\\quad": QUAD}
_RELATIONS, _OPERATORS = "=<>≤≥≈⇒", "+−×±÷"
_ARROW, _OPEN = Atom("mark", "→"), Atom("mark", "(")


def read_maths(text: str, embedded: dict[str, Row]) -> Row:
    """Letters, numbers, signs, scripts and a few commands. `embedded` holds ready-made rows by character."""
    return _row(iter(_TOKEN.findall(text)), embedded)


def _row(tokens: Iterator[str], embedded: dict[str, Row]) -> Row:
    row: list[Box] = []
    for token in tokens:
        if token == "}":
            break
        if token in "_^" and row:
            last = row.pop()
            scripts = last if isinstance(last, Scripts) else Scripts((last,))
            script = _argument(tokens, embedded)
            row.append(scripts._replace(sub=script) if token == "_" else scripts._replace(sup=script))
        elif token == "-" and (not row or (isinstance(row[-1], Atom) and row[-1].text in _RELATIONS + "(")):
            row.append(Atom("sign", "−"))
        else:
            row += _item(token, tokens, embedded)
    # Between two things an arrow is a limit. At an end, or in brackets, it is a direction.
    limits = (i for i in range(1, len(row) - 1) if row[i] == _ARROW and row[i - 1] not in (_OPEN, THIN, WORD))
    for index in list(limits):
        row[index] = Atom("relation", "→")
    return tuple(row)


def _argument(tokens: Iterator[str], embedded: dict[str, Row]) -> Row:
    token = next(tokens, None)
    if token is None:
        raise ValueError("a command or a script has no argument")
    return _item(token, tokens, embedded)


def _item(token: str, tokens: Iterator[str], embedded: dict[str, Row]) -> Row:
    name = token[1:] if token.startswith("\\") else None
    if token in embedded:
        return embedded[token]
    if token == "{":
        return _row(tokens, embedded)
    if token in _SPACES:
        return (_SPACES[token],)
    if name == "frac":
        return (Fraction(_argument(tokens, embedded), _argument(tokens, embedded)),)
    if name in ("sqrt", "bar"):
        return (Enclosed("root" if name == "sqrt" else "bar", _argument(tokens, embedded)),)
    if name == "to":
        return (Atom("relation", "→"),)
    if name in ("left", "right"):
        return ()
    if name and name.startswith("text{"):
        return (Atom("text", name[5:-1]),)
    if name and name not in GREEK | SIGNS:
        raise ValueError(f"the command {token} is not available in wording")
    glyph = (GREEK | SIGNS)[name] if name else token.replace("-", "−")
    if glyph in _RELATIONS + _OPERATORS:
        return (Atom("relation" if glyph in _RELATIONS else "operator", glyph),)
    return (Atom("letter" if glyph.isalpha() else "number" if glyph[0].isdigit() else "mark", glyph),)
