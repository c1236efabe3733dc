"""LaTeX values, through latex2sympy2.

That library reads E, I, e, T and d as constants or operators, and takes far more than arithmetic. So it is given
only allow-listed commands, with every number and symbol masked, and its unevaluated tree is worked out here.
"""

from __future__ import annotations

import re
import sys
import typing
import warnings
from collections.abc import Callable
from functools import cache
from types import ModuleType
from typing import Any

from tutor.algebra.number import ONE, Number, total
from tutor.notation.alphabet import GREEK
from tutor.problem.arithmetic import BadValue, bounded, divide, numeral, power
from tutor.problem.expressions import check_implied_product
from tutor.problem.tokens import FUNCTION, Token, tokenise
from tutor.problem.trigonometry import Symbols

_REWRITES = [
    (r"\\(left|right|displaystyle|quad|qquad)(?![A-Za-z])|\\[,;:! ]|[$~]", " "),
    (r"\\(cdot|times)(?![A-Za-z])", "*"),
    (r"\\div(?![A-Za-z])", "/"),
    (r"\\[dt]frac", r"\\frac"),
    (r"\\frac\s*([0-9A-Za-z])", r"\\frac{\1}"),
    (r"(\\frac\s*\{[^{}]*\})\s*([0-9A-Za-z])", r"\1{\2}"),
    (r"\\sqrt\s*(\d+|[A-Za-z])", r"\\sqrt{\1}"),
    (r"\\(?:mathrm|mathit|text)\s*\{(\w*)\}", r"{\1}"),
    (r"_([A-Za-z0-9])", r"_\1 "),
    (r"_\{+\s*([A-Za-z0-9]+)\s*\}", r"_\1 "),
    (r"\^\s*(\d+)", r"^{\1}"),
]


def is_latex(text: str) -> bool:
    return any(character in text for character in "\\{$")


def latex_tokens(text: str) -> list[Token]:
    text = re.sub(r"_\{\\(?:mathrm|text)\{(\w+)\}\}", r"_{\1}", text)
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    if re.search(r"\\sqrt\s*\[", text):
        raise BadValue("only square roots are available", "Write the value as a number.")
    if re.search(r"\d\s*\\frac\s*\{\s*\d+\s*\}\s*\{\s*\d+\s*\}", text):
        raise BadValue("a number before a fraction could be a sum or a product", "Put + or \\times between them.")
    return _tokens(text)


def parse_latex(tokens: list[Token], symbol: Symbols) -> Number:
    values: list[Number] = []
    masked = _mask(tokens, symbol, values)
    try:
        tree = _converter()(masked)
    except Exception:  # The library raises bare exceptions for syntax.
        raise BadValue("the LaTeX cannot be read", "Check its braces and operators.") from None
    return _work_out(tree, values)


def _tokens(text: str) -> list[Token]:
    def greek(match: re.Match[str]) -> str:
        if match[1] in GREEK:
            return GREEK[match[1]]
        if (function := FUNCTION.fullmatch(match[1])) and not function.start(1):
            return f" {match[1]} "
        if match[1] not in ("frac", "sqrt"):
            remedy = r"Values may use \frac, \sqrt, \sin, \cos, \tan, \cdot, \times, \left, \right and Greek letters."
            raise BadValue(f"the command \\{match[1]} is not available", remedy)
        return match[0]

    text = re.sub(r"\\([A-Za-z]+|.?)", greek, text).replace("[", "(").replace("]", ")")
    tokens = []
    for index, part in enumerate(re.split(r"(\\frac|\\sqrt|[{}])", text)):
        try:
            tokens += [Token(part, part, 0)] if index % 2 else tokenise(part)
        except BadValue as error:
            raise BadValue(error.cause, error.remedy) from None
    return tokens


def _mask(tokens: list[Token], symbol: Symbols, values: list[Number]) -> str:
    words = []
    after_slash = [False]
    for before, previous, token in zip([None, None, *tokens], [None, *tokens], tokens):
        side_by_side = previous and previous.kind in ("number", "symbol", ")", "}")
        second_argument = previous and (previous.kind, token.kind) == ("}", "{")
        if previous and side_by_side and token.kind not in "+-*/^)}" and not second_argument:
            check_implied_product(previous, token, after_slash[-1])
            words.append("\\cdot ")  # Or the library takes z(2) for a function.
        if token.kind in "({":
            after_slash.append(False)
        elif token.kind in ")}" and len(after_slash) > 1:
            after_slash.pop()
        elif token.kind in "+*/" or (token.kind == "-" and side_by_side):
            after_slash[-1] = token.kind == "/"
        if token.kind in ("number", "symbol"):
            values.append(numeral(token.text) if token.kind == "number" else symbol(token.text))
            mask = f"z_{{{len(values) - 1}}}"
            words.append(f"{{{mask}}}" if previous and previous.kind == "^" else mask)
        elif token.kind == "sqrt" or (before and token.kind == before.kind == "^"):
            raise BadValue("the LaTeX cannot be read", "Write \\sqrt{...}, and put braces round exponents.")
        else:
            words.append("\\cdot " if token.kind == "*" else token.kind)
    return "".join(words)


@cache
def _converter() -> Callable[[str], Any]:
    if sys.version_info >= (3, 13):  # The ANTLR runtime imports typing.io, which 3.13 removed.
        shim = ModuleType("typing.io")
        shim.__dict__["TextIO"] = typing.TextIO
        sys.modules.setdefault("typing.io", shim)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        from latex2sympy2 import latex2sympy
    return typing.cast(Callable[[str], Any], latex2sympy)


def _work_out(tree: Any, values: list[Number]) -> Number:
    if getattr(tree, "is_Symbol", False):
        return values[int(tree.name.strip("z_{}"))]
    if getattr(tree, "is_Rational", False):
        return divide(Number.of(int(tree.p)), Number.of(int(tree.q)))
    parts = [_work_out(part, values) for part in getattr(tree, "args", ())]
    if getattr(tree, "is_Add", False):
        return bounded(total(parts))
    if getattr(tree, "is_Pow", False):
        return power(*parts)
    if not getattr(tree, "is_Mul", False):
        raise BadValue("the LaTeX is not a single value", "Write one arithmetic expression.")
    product = ONE
    for part in parts:
        product = bounded(product * part)
    return product
