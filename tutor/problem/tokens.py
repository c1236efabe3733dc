"""Splitting a value into numbers, symbols and operators."""

from __future__ import annotations

import re
from typing import NamedTuple
from unicodedata import normalize

from tutor.notation.alphabet import GREEK
from tutor.problem.arithmetic import DEEPEST, LONGEST, BadValue
from tutor.problem.typing_slips import COMMA

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_DASHES = "−–—‐‑‒"
_PASTED = str.maketrans(
    dict.fromkeys(_DASHES, "-")
    | {"×": "*", "·": "*", "⋅": "*", "÷": "/", "√": " sqrt", "≤": "<=", "≥": ">=", "∆": "Δ", "µ": "μ"}
    | {chr(0x2080 + digit): str(digit) for digit in range(10)}
)
_GREEK_NAMES = {letter: name for name, letter in reversed(GREEK.items())}
_TOKEN = re.compile(
    r"(?P<number>(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?)"
    r"|(?P<letters>[A-Za-z]+|[Α-ω])(?P<subscript>_[A-Za-z0-9]+|\d+(?![.\d]))?"
    r"|(?P<operator>\*\*|[-+*/^()])",
    re.ASCII,
)
_NAMES = re.compile("sqrt|pi|EI|EA|Mp|fy|.")
_SYNONYMS = {"M_p": "Mp", "f_y": "fy", "lambda": "lamda"}
FUNCTION = re.compile("(?<![_A-Za-z])[A-Za-z]*?(sin|cosec|cos|tan|cot|sec|csc)(?![A-Za-z])")
_UNAVAILABLE = re.compile("(log|ln|exp|abs|(arc|(?<![A-Za-z])a)(sin|cos|tan))$")
_WORDS = ("all", "end", "inf", "mid", "nan", "nil", "no", "tip", "top", "yes")
"""Too short to be told from a product by their length."""


class Token(NamedTuple):
    kind: str
    """`number`, `symbol`, `function`, or the operator itself."""
    text: str
    position: int


def typed(text: str) -> str:
    """Pasted characters, as they would have been typed."""
    text = re.sub(r"(\d*) ?([¼½¾⅓⅔⅛⅜⅝⅞])", _vulgar_fraction, text)
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda m: "^" + m[0].translate(_SUPERSCRIPTS), text).translate(_PASTED)
    return re.sub(r"(?<=\d)\s*[xX]\s*(?=10\s*\^)", "*", text).strip()


def spelt(name: str) -> str:
    """A result's name as it would have been typed: θ_B is theta_B."""
    return "".join(_GREEK_NAMES.get(letter, letter) for letter in name.translate(_PASTED))


def _vulgar_fraction(match: re.Match[str]) -> str:
    return f"({match[1] or 0}+{normalize('NFKC', match[2]).replace('⁄', '/')})"


def check_size(text: str) -> None:
    if len(text) > LONGEST:
        raise BadValue(f"it is over {LONGEST} characters long", "Shorten it.")
    depth = 0
    for character in text:
        depth += (character in "({[") - (character in ")}]")
        if depth > DEEPEST:
            raise BadValue("its brackets nest too deeply", f"Keep to {DEEPEST} levels.")


def tokenise(text: str) -> list[Token]:
    if cross := re.search(r"(?<=\d)\s*x\s*(?=\d)", text):
        remedy = "Write * for times, and ^ before a power: 2*10^5. For a symbol with a subscript, write x_1."
        raise BadValue("x between two numbers could be a symbol or a times sign", remedy, cross.start())
    tokens: list[Token] = []
    position = 0
    while position < len(text):
        if text[position].isspace():
            position += 1
            continue
        match = _TOKEN.match(text, position)
        if not match:
            if text[position] == ",":
                raise BadValue("a comma could mark decimals or thousands", COMMA, position)
            remedy = "Use numbers, letters, + - * / ^, brackets, sqrt, sin, cos and tan."
            raise BadValue(f"{text[position]!r} has no meaning in a value", remedy, position)
        if match["letters"]:
            tokens += _symbols(match["letters"], match["subscript"] or "", position)
        else:
            kind = "number" if match["number"] else match[0].replace("**", "^")
            tokens.append(Token(kind, match[0], position))
        position = match.end()
    return tokens


def _symbols(letters: str, subscript: str, position: int) -> list[Token]:
    letters = _GREEK_NAMES.get(letters, letters)
    if not letters.isascii():
        raise BadValue(f"the letter {letters} is not available as a symbol", "Choose another letter.", position)
    if _UNAVAILABLE.search(letters):
        remedy = "Values may use sqrt, sin, cos and tan. For a product, put * between the factors: a*cos(30)."
        raise BadValue(f"'{letters}' is not a function that values may use", remedy, position)
    if (function := FUNCTION.fullmatch(letters)) and not subscript.startswith("_"):
        before = _symbols(letters[: function.start(1)], "", position) if function.start(1) else []
        after = [Token("number", subscript, position)] if subscript else []
        return [*before, Token("function", function[1].replace("cosec", "csc"), position), *after]
    names = [letters] if letters in GREEK else _NAMES.findall(letters)
    if letters in _WORDS or re.search("[a-z]{4}", "".join(name if len(name) == 1 else " " for name in names)):
        remedy = "Symbols are single letters, perhaps with a subscript (w_dead). For a product, put * between them."
        raise BadValue(f"'{letters}' is not a symbol or a unit", remedy, position)
    tokens = [Token("sqrt" if name == "sqrt" else "symbol", _SYNONYMS.get(name, name), position) for name in names]
    if names[-1] in ("sqrt", "pi") and subscript:
        if not subscript.isdigit():
            raise BadValue(f"'{names[-1]}' takes no subscript", "Remove it.", position)
        return [*tokens, Token("number", subscript, position)]
    last = tokens[-1].text + subscript
    return [*tokens[:-1], tokens[-1]._replace(text=_SYNONYMS.get(last, last))]
