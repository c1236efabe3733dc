"""A parser for plain-text values such as `wL^2/12`."""

from __future__ import annotations

from fractions import Fraction

from tutor.algebra.number import Number
from tutor.problem.arithmetic import BadValue, bounded, divide, numeral, power
from tutor.problem.tokens import Token
from tutor.problem.trigonometry import Symbols

_STARTS_A_FACTOR = ("number", "symbol", "sqrt", "(")


def parse_plain(tokens: list[Token], symbol: Symbols) -> Number:
    end = tokens[-1].position + len(tokens[-1].text) if tokens else 0
    parser = _Parser([*tokens, Token("end", "", end)], symbol)
    value = parser.sum()
    parser.expect("end")
    return value


def check_implied_product(previous: Token, following: Token, after_slash: bool) -> None:
    """Refuse the products without a sign that readers take in different ways."""
    if after_slash:
        remedy = "Use brackets or *: write L/2 or (1/2)*L for half of L, and 1/(2L) for the other reading."
        raise BadValue("it is unclear whether this factor is above or below the /", remedy, following.position)
    if previous.kind == following.kind == "number":
        remedy = "Put * or + between them, or remove the space."
        raise BadValue("two numbers stand side by side", remedy, following.position)


class _Parser:
    def __init__(self, tokens: list[Token], symbol: Symbols) -> None:
        self.tokens, self.symbol, self.index = tokens, symbol, 0

    @property
    def next(self) -> Token:
        return self.tokens[self.index]

    def take(self, *kinds: str) -> Token | None:
        if self.next.kind not in kinds:
            return None
        self.index += 1
        return self.tokens[self.index - 1]

    def expect(self, *kinds: str) -> Token:
        if token := self.take(*kinds):
            return token
        cause = "it ends too soon" if self.next.kind == "end" else f"'{self.next.text}' is out of place"
        raise BadValue(cause, "Check the brackets and the operators.", self.next.position)

    def sum(self) -> Number:
        value = self.product()
        while sign := self.take("+", "-"):
            value = bounded(value + self.product() if sign.kind == "+" else value - self.product())
        return value

    def product(self) -> Number:
        value, after_slash = self.signed(), False
        while True:
            if self.take("/"):
                value, after_slash = divide(value, self.signed()), True
            elif self.take("*"):
                value, after_slash = bounded(value * self.signed()), False
            elif self.next.kind in _STARTS_A_FACTOR:
                check_implied_product(self.tokens[self.index - 1], self.next, after_slash)
                value = bounded(value * self.signed())
            else:
                return value

    def signed(self) -> Number:
        sign = self.take("+", "-")
        value = self.atom()
        if self.take("^"):
            value = power(value, self.signed())
        return -value if sign and sign.kind == "-" else value

    def atom(self) -> Number:
        token = self.expect(*_STARTS_A_FACTOR)
        if token.kind == "number":
            return numeral(token.text)
        if token.kind == "symbol":
            return self.symbol(token.text)
        if token.kind == "sqrt":
            return power(self.atom(), Number.of(Fraction(1, 2)))
        value = self.sum()
        self.expect(")")
        return value
