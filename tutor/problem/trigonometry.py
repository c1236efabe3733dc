"""Sines, cosines and tangents in values, plain or LaTeX. They are worked out before the rest is parsed."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from tutor.algebra import forms
from tutor.algebra.functions import cos, radians, sin
from tutor.algebra.number import ONE, Number, total
from tutor.notation.alphabet import GREEK
from tutor.problem.arithmetic import BadValue, bounded, divide, numeral, power
from tutor.problem.tokens import Token

Symbols = Callable[[str], Number]
Parser = Callable[[list[Token], Symbols], Number]

_RATIOS: dict[str, Callable[[Number], Number]] = {
    "sin": sin,
    "cos": cos,
    "tan": lambda angle: divide(sin(angle), cos(angle)),
    "cot": lambda angle: divide(cos(angle), sin(angle)),
    "sec": lambda angle: divide(ONE, cos(angle)),
    "csc": lambda angle: divide(ONE, sin(angle)),
}
_MOST_TERMS = 3


def in_radians(written: Number, distance: str | None = None) -> Number:
    """Numbers are degrees unless pi is there, and a symbol is an angle already. `distance` names one that is not."""
    if forms.divisors(written) and distance not in written.symbols or len(forms.terms(written)) > _MOST_TERMS:
        raise _unclear()
    terms = [written] if forms.divisors(written) else forms.terms(written)
    if any(Number.symbol("pi") == letter for term in terms for letter, _ in forms.letters(term)):
        return written
    if any(term.symbols and distance not in term.symbols and not angle_symbol(term) for term in terms):
        raise _unclear()
    return total(term if term.symbols and distance not in term.symbols else radians(term) for term in terms)


def _unclear() -> BadValue:
    remedy = "Write a number of degrees, a symbol, or a sum such as 90 - 2*alpha. With pi in it, it is in radians."
    return BadValue("it is unclear what angle is meant", remedy)


def angle_symbol(term: Number) -> str | None:
    """The symbol of which it is a plain multiple."""
    name = min(term.symbols, default=None)
    return name if name and (term / Number.symbol(name)).rational is not None else None


def parse_with_functions(
    tokens: list[Token], parse: Parser, symbol: Symbols, angle: Callable[[Number], Number]
) -> Number:
    """`parse` sees each function, with its power and its angle, as one symbol."""
    found: dict[str, Number] = {}
    rest, index = [], 0
    while index < len(tokens):
        token, index = tokens[index], index + 1
        if token.kind == "function":
            exponent, index = _exponent(tokens, index)
            stop = _end_of_angle(tokens, index, token)
            ratio = _RATIOS[token.text](angle(parse_with_functions(tokens[index:stop], parse, symbol, angle)))
            token, index = Token("symbol", f"{token.text}({len(found)})", token.position), stop
            found[token.text] = power(bounded(ratio), exponent)
        rest.append(token)
    return parse(rest, lambda name: found[name] if name in found else symbol(name))


def _kinds(tokens: Sequence[Token], index: int, count: int = 1) -> list[str]:
    return [token.kind for token in tokens[index : index + count]] or ["end"]


def _exponent(tokens: Sequence[Token], index: int) -> tuple[Number, int]:
    """As in cos^2(alpha), and where the angle starts."""
    if _kinds(tokens, index) != ["^"]:
        return ONE, index
    if _kinds(tokens, index + 1) == ["number"]:
        return numeral(tokens[index + 1].text), index + 2
    if _kinds(tokens, index + 1, 3) == ["{", "number", "}"]:
        return numeral(tokens[index + 2].text), index + 4
    raise BadValue("inverse functions are not available", "Give the angle itself.", tokens[index].position)


def _end_of_angle(tokens: Sequence[Token], index: int, function: Token) -> int:
    """Without brackets it is a number, a symbol, a fraction, or a multiple of a Greek letter."""
    (kind,), stop = _kinds(tokens, index), index + 1
    if kind in ("(", "{"):
        return _end_of_group(tokens, index)
    if kind == "\\frac":
        stop = _end_of_group(tokens, _end_of_group(tokens, stop))
    elif _kinds(tokens, index, 2) == ["number", "symbol"] and tokens[stop].text.partition("_")[0] in GREEK:
        stop += 1
    if kind not in ("number", "symbol", "\\frac") or _kinds(tokens, stop)[0] in ("number", "symbol", "/", "^", "("):
        remedy = f"Put the angle in brackets, as in {function.text}(30)."
        raise BadValue(f"it is unclear what {function.text} is taken of", remedy, function.position)
    return stop


def _end_of_group(tokens: Sequence[Token], start: int) -> int:
    depth = 0
    for index, token in enumerate(tokens[start:], start):
        depth += (token.kind in ("(", "{")) - (token.kind in (")", "}"))
        if not depth:
            return index + 1
    raise BadValue("it ends too soon", "Check the brackets and the operators.")
