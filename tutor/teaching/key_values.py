"""The named values of a piece of working, in the order in which it finds them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from tutor.algebra.number import Number
from tutor.notation.terms import Compound, Name, Numeral, Term, Value, evaluate, leaves, map_leaves
from tutor.solution.blocks import Block, Equation, Equations, Table
from tutor.solution.working import Result, Step, Working

_ROUNDING = 0.01


@dataclass(frozen=True)
class KeyValue:
    name: str
    result: Result
    step: Step
    number: int
    """The step's number in the printed solution."""
    line: Equation | None
    """The line that finds it, unless a table does."""
    repeats: bool = False
    """Nothing finds it anew: it is zero, or the same as another, such as the shear at a column's other end."""
    method: str = ""
    """The method whose solution has it, if that is not the one being checked."""

    @property
    def symbol(self) -> Name:
        return plain_name(self.result.symbol)

    @property
    def workings(self) -> list[Term]:
        """What its line has between the names and the result: as a rule, a formula and its substitution."""
        return list(self.line.sides[len(_names(self.line)) : -1]) if self.line else []


def plain_name(name: Name) -> Name:
    """An unknown and the result that it becomes are one thing here."""
    return Name(name.letter, name.sub, name.sup, bar=name.bar)


def _names(line: Equation) -> list[Name]:
    """What a line finds: its first side, and any other name that it says is equal."""
    names: list[Name] = []
    for side, following in pairwise(line.sides):
        has_formula = isinstance(following, Compound) and any(isinstance(leaf, Name) for leaf in leaves(following))
        if not isinstance(side, Name):
            break
        if names and not has_formula and (side.value is not None or side.role == "unknown"):
            break  # It is the formula.
        names.append(plain_name(side))
    return names


def outcome(term: Term) -> Number | None:
    """The value of a term that has no names left in it."""
    if not all(isinstance(leaf, Value | Numeral) for leaf in leaves(term)):
        return None
    try:
        return evaluate(map_leaves(term, lambda t: Value(Number.of(t.value)) if isinstance(t, Numeral) else t))
    except TypeError:
        return None  # An integral or a matrix.


def _findings(step: Step) -> Iterator[tuple[Name, Number, Equation]]:
    printed = (line for block in step.blocks if isinstance(block, Equations | Table) for line in block.lines)
    for line in (*printed, *step.unprinted):
        if not line.general and (value := outcome(line.sides[-1])) is not None:
            yield from ((name, value, line) for name in _names(line))


def numbered(working: Working) -> list[tuple[int, Step]]:
    """What an unprinted step finds is counted with the printed step before it."""
    steps: list[Step] = []
    for step in (step for step in working.steps if step.title):
        if step.blocks or not steps:
            steps += [step] if step.blocks or step.values or step.unprinted else []
        elif step.values or step.unprinted:
            last = steps.pop()
            steps.append(replace(last, values=last.values | step.values, unprinted=last.unprinted + step.unprinted))
    return list(enumerate(steps, 1))


class _Finding(NamedTuple):
    number: int
    name: Name
    value: Number
    line: Equation


def key_values(working: Working) -> dict[str, KeyValue]:
    steps = _Steps(working)
    found = [
        steps.kept(name, result, number)
        for number, step in steps.steps.items()
        for name, result in step.values.items()
        if name not in working.results
    ]
    found += [steps.result(name, result) for name, result in working.results.items()]
    order = {id(finding.line): index for index, finding in enumerate(steps.findings)}
    return {key.name: key for key in sorted(found, key=lambda key: (key.number, order.get(id(key.line), len(order))))}


class _Steps:
    def __init__(self, working: Working) -> None:
        self.steps = dict(numbered(working))
        self.findings = [_Finding(n, *found) for n, step in self.steps.items() for found in _findings(step)]
        self.stating: dict[Name, list[_Finding]] = {}
        self.giving: dict[tuple[str, Number], _Finding] = {}
        for finding in self.findings:
            self.stating.setdefault(finding.name, []).append(finding)
            self.giving.setdefault((finding.name.letter, finding.value), finding)

    def kept(self, name: str, result: Result, number: int) -> KeyValue:
        stating = self._stating(result.symbol, result.value)
        # It may be worked out just before the step that shows it begins.
        number, line = next(((f.number, f.line) for f in stating if f.number - number in (0, 1)), (number, None))
        return KeyValue(name, result, self.steps[number], number, line)

    def result(self, name: str, result: Result) -> KeyValue:
        number, line, repeats = self._place(name, result)
        return KeyValue(name, result, self.steps[number], number, line, repeats)

    def _stating(self, symbol: Name, *values: Number) -> list[_Finding]:
        return [finding for finding in self.stating.get(plain_name(symbol), []) if finding.value in values]

    def _place(self, name: str, result: Result) -> tuple[int, Equation | None, bool]:
        """The first step that states a result; failing that, the one that finds it under another name or in a table."""
        symbol, value, last = result.symbol, result.value, len(self.steps)
        if own := self._stating(symbol, value):
            # Given values go in last, but the work was done where it was found in symbols.
            formulas = (side.number for side in own[0].line.sides if isinstance(side, Value) and side.given)
            first = min([*self._stating(symbol, *formulas), own[0]], key=lambda finding: finding.number)
            return first.number, first.line, False
        if name.startswith(("Mmax_", "xmax_")):
            return self._peak(symbol.letter, value)
        totals = self.totals.get(symbol.sub, ()) if name.startswith("M_") and value else ()
        if number := next((n for n, total in totals if _rounds_to(value, total)), None):
            return number, None, False
        if twins := self._stating(replace(symbol, sub=other_end(symbol.sub)), value, -value):
            return twins[0].number, None, True
        if value and (tabled := self.tabled.get(value, last)) < last:
            return tabled, None, False
        alike = self.giving.get((symbol.letter, value)) if value else None
        return alike.number if alike else last, None, True

    def _peak(self, letter: str, value: Number) -> tuple[int, Equation | None, bool]:
        titles = {number: step.title.key for number, step in self.steps.items() if step.title}
        number = max((n for n, key in titles.items() if key.startswith("diagrams.")), default=len(titles))
        lines = (f.line for f in self._stating(Name(letter), value) if f.number == number)
        line = next(lines, None)
        return number, line, line is None

    @cached_property
    def totals(self) -> dict[str, list[tuple[int, Number]]]:
        """What stands at the foot of the columns with each heading, step by step."""
        found: dict[str, list[tuple[int, Number]]] = {}
        for number, step in self.steps.items():
            for table in (block for block in step.blocks if isinstance(block, Table) and block.rows):
                for head, foot in zip(table.head, table.rows[-1]):
                    if isinstance(head, str) and isinstance(foot, Term) and (total := outcome(foot)):
                        found.setdefault(head, []).append((number, total))
        return found

    @cached_property
    def tabled(self) -> dict[Number, int]:
        """The first step whose tables hold each value."""
        return {value: n for n, step in reversed(self.steps.items()) for block in step.blocks for value in shown(block)}


def _rounds_to(value: Number, printed: Number) -> bool:
    ratio = printed / value
    return not ratio.symbols and abs(ratio.at({}) - 1) < _ROUNDING


def shown(block: Block) -> set[Number]:
    """The values in a table's cells, or those that equations come to."""
    if isinstance(block, Table):
        terms = [cell for row in block.rows for cell in row if isinstance(cell, Term)]
    else:
        terms = [line.sides[-1] for line in block.lines if not line.general] if isinstance(block, Equations) else []
    return {value for term in terms if (value := outcome(term)) is not None}


def other_end(label: str) -> str:
    """BA for AB, and B1-A1 for A1-B1."""
    return "-".join(reversed(label.split("-"))) if "-" in label else label[::-1]
