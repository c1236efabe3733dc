"""A student's calculator: it keys in printed LaTeX, and shares no code with the tutor."""

import math
import re
from dataclasses import dataclass
from random import Random

from numpy.polynomial.legendre import leggauss

_TOKEN = re.compile(r"\\text\{[^{}]*\}|\\(?:begin|end)\{\w+\}|\\Sigma ?[A-Za-z]|\\[A-Za-z]+|\\\\|\d+\.?\d*|E[IA]|DF|\S")
_IGNORED = re.compile(
    r"\\ \\text\{[^{}]*\}(\^\{\d\})?"  # A unit.
    r"|\\(left|right|biggl|biggr|displaystyle|boxed|quad)(?![a-z])|\\[, ]|\[9pt\]"
)
_STACK = re.compile(r"\\begin\{array\}\{l\}((?:(?!\\begin\{array).)*?)\\end\{array\}")
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_NOT_A_FACTOR = {None, "+", "-", "=", "&", "/", ",", ")", "]", "}", "\\\\", r"\times", r"\div", r"\end{bmatrix}"}


@dataclass(frozen=True)
class Reading:
    """A value, how far rounding may have moved it, and the size of its largest term."""

    value: float
    error: float = 0.0
    size: float = 0.0

    def __add__(self, other):
        return Reading(self.value + other.value, self.error + other.error, max(self.size, other.size))

    def __neg__(self):
        return Reading(-self.value, self.error, self.size)

    def __mul__(self, other):
        error = self.error * abs(other.value) + other.error * abs(self.value) + self.error * other.error
        return Reading(self.value * other.value, error, self.size * other.size)

    def __pow__(self, power):
        base = abs(self.value) if power % 1 else self.value
        moved = (abs(base) + self.error) ** power if power > 0 else max(abs(base) - self.error, 1e-300) ** power
        return Reading(base**power, abs(moved - abs(base) ** power), (self.size if power > 0 else abs(base)) ** power)


def sides(latex):
    """The tokens on each side of the equals signs."""
    while _STACK.search(latex):
        latex = _STACK.sub(lambda m: m[1].replace("\\\\", " ").replace("{}", " "), latex)
    latex, found = latex.replace(r"^{\circ}", r"\circ "), [[]]
    for token in _TOKEN.findall(_IGNORED.sub(" ", latex.replace("\\\\ ", "\\\\"))):
        if token == "=":
            found.append([])
        else:
            found[-1].append(token)
    return found


def key_in(tokens, letter, slack=lambda digits: 0.0):
    """`letter` gives a name's value, and `slack` how far a numeral may be from the value that it stands for."""
    keys = _Keys(tokens, letter, slack)
    reading = keys.sum()
    assert keys.next is None, f"cannot read {' '.join(tokens)}"
    return reading


def letters_in(tokens):
    found = set()

    def note(name):
        found.add(name)
        return Random(str(name)).uniform(1, 2)

    key_in(tokens, note)
    return found


class _Keys:
    def __init__(self, tokens, letter, slack):
        self.tokens, self.letter, self.slack, self.index = tokens, letter, slack, 0
        self.integrating = False

    @property
    def next(self):
        return self.tokens[self.index] if self.index < len(self.tokens) else None

    def take(self, *wanted):
        token = self.next
        if wanted and token not in wanted:
            return None
        self.index += 1
        return token

    def sum(self):
        total = self.product()
        while self.next in ("+", "-"):
            total += self.product()
        return total

    def product(self):
        negative = self.take("+", "-") == "-"
        value = self.factor()
        while not (self.integrating and self.next == "d"):
            if self.take(r"\div", "/"):
                value *= self.factor() ** -1
            elif self.take(r"\times") or self.next not in _NOT_A_FACTOR:
                value = _times(value, self.factor())
            else:
                break
        return -value if negative else value

    def factor(self):
        value = self.atom()
        return value ** _Keys(self.group(), self.letter, lambda _: 0).sum().value if self.take("^") else value

    def group(self):
        """The tokens between a pair of braces."""
        start, depth = self.index, 0
        while depth := depth + {"{": 1, "}": -1}.get(self.take(), 0):
            pass
        return self.tokens[start + 1 : self.index - 1]

    def atom(self):
        token = self.take()
        assert token not in _NOT_A_FACTOR, f"cannot read {' '.join(self.tokens)}"
        if token in _CLOSING:
            outside, self.integrating = self.integrating, False
            value = self.sum()
            self.integrating = outside
            assert self.take(_CLOSING[token]), f"unclosed {token} in {' '.join(self.tokens)}"
            return value
        if token[0].isdigit():
            return Reading(float(token), self.slack(token), float(token))
        if token == r"\frac":
            return self.atom() * self.atom() ** -1
        if token == r"\sqrt":
            return self.atom() ** 0.5
        if token[1:] in ("sin", "cos", "tan"):
            return self.circular(getattr(math, token[1:]))
        if token in (r"\min", r"\max"):
            options = [self.take("(") and self.sum()]
            while self.take() == ",":
                options.append(self.sum())
            return (min if token == r"\min" else max)(options, key=lambda reading: reading.value)
        if token == r"\circ":
            return Reading(math.pi / 180, 0.0, math.pi / 180)
        if token == r"\int":
            return self.integral()
        if token == r"\begin{bmatrix}":
            return self.matrix()
        name = self.name(token)
        value = math.pi if name == r"\pi" else self.letter(name)
        return Reading(value, 0.0, abs(value))

    def circular(self, function):
        """Its angle is a bracket, or runs on to the next sign or function."""
        power = float("".join(self.group())) if self.take("^") else 1
        is_bracket, angle = self.next == "(", self.factor()
        while not (is_bracket or self.next in _NOT_A_FACTOR | {r"\sin", r"\cos", r"\tan", "d"}):
            angle *= self.factor()
        value = function(angle.value)
        return Reading(value, abs(function(angle.value + angle.error) - value), 1.0) ** power

    def name(self, token):
        token += "".join(self.group()) if token == r"\bar" else ""
        token += "_" + "".join(self.group()) if self.take("_") else ""
        raised = "".join(self.tokens[self.index : self.index + 4])
        if self.next == "^" and not re.match(r"\^\{-?\d", raised):
            self.take()
            token += "^" + "".join(self.group())
        while self.take("'"):
            token += "'"
        return token

    def matrix(self):
        rows = [[self.sum()]]
        while (mark := self.take()) != r"\end{bmatrix}":
            rows += [[]] if mark == "\\\\" else []
            rows[-1].append(self.sum())
        return rows

    def integral(self):
        """By Gauss's rule."""
        lower, upper = (self.take(mark) and self.atom() for mark in "_^")
        start = self.index
        ahead = _Keys(self.tokens[start:], lambda name: 1.234567 + len(name), self.slack)
        ahead.integrating = True
        ahead.product()
        self.index += ahead.index + 1
        integrand, variable = self.tokens[start : self.index - 1], self.name(self.take())
        total, half = Reading(0.0), (upper + -lower) * Reading(0.5, 0.0, 0.5)
        for place, weight in zip(*(half[8:].tolist() for half in leggauss(16))):
            for x in (lower.value + half.value * (1 + side * place) for side in (-1, 1)):
                own = key_in(integrand, lambda name, x=x: x if name == variable else self.letter(name), self.slack)
                total += own * half * Reading(weight, 0.0, weight)
        return total + Reading(0.0, 4 * total.size * half.error / abs(half.value))


def _times(a, b):
    if not isinstance(b, list):
        return a * b
    if not isinstance(a, list):
        return [[a * entry for entry in row] for row in b]
    return [[sum((x * y for x, y in zip(row, column)), Reading(0.0)) for column in zip(*b)] for row in a]
