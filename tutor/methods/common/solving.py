"""Solving linear equations by the route that a lecturer takes.

An equation with one unknown gives it at once. Two go by Cramer's rule. In symbols, the sum and difference of equations
that mirror each other come first, and Cramer's rule takes three, and a few more are brought down by elimination.
The rest are left to the calculator.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import combinations

from tutor.algebra import forms
from tutor.algebra.linear import Linear, eliminate
from tutor.algebra.number import ONE, Number, total
from tutor.methods.common.brevity import is_fraction, printed_width
from tutor.methods.common.determinants import define_denominator, define_determinant, minor, product
from tutor.methods.common.elimination import eliminations
from tutor.notation.collecting import Expression, Writer
from tutor.notation.terms import Minus, Name, Term, Value, add_up, bracketed, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

Row = tuple[int, Expression]
"""An equation and its number."""
Outcome = Callable[[Name, Number], tuple[Term, Text | None]]
"""How an unknown's value is stated as a result, and the note beside it."""

_LONGEST_COPIED = 3
"""In terms."""
_MOST_SOLVED_SINGLY = 12


def values_of(rows: Sequence[Expression], unknowns: Sequence[Name]) -> dict[Name, Number]:
    values: dict[Name, Number] = {}
    for pivot in reversed(eliminate(rows, unknowns)[0]):
        values[pivot.unknown] = pivot.value.at(values)
    return values


class Solver:
    """Each line is worked from the equations. The audit holds it to the `values` that elimination gave."""

    def __init__(self, sheet: Sheet, writer: Writer, values: dict[Name, Number], outcome: Outcome | None) -> None:
        self.sheet, self.scale, self.outcome = sheet, writer.rigidity, outcome
        self.unknowns, self.values = list(writer.unknowns), dict(values)
        self.pairs: dict[Name, Term] = {}
        """What each sum or difference of two unknowns stands for."""
        self.found: set[Name] = set()
        self.stated: set[Name] = set()
        self.lines: list[Equation] = []

    def run(self, rows: Sequence[Row]) -> None:
        self._solve(list(rows))
        self._state_found()
        self.sheet.show(self.lines)

    def _state_found(self) -> None:
        """Those that are so far known only with a factor."""
        waiting = self.found - self.stated - self.pairs.keys()
        if self.outcome and (rest := [name for name in self.unknowns if name in waiting]):
            if self.lines:
                self._say("solving.outcome")
            for name in rest:
                self._state(name)

    def _solve(self, rows: list[Row]) -> None:
        if len(rows) > _MOST_SOLVED_SINGLY:
            self._together(rows)
            return
        while single := next((row for row in rows if len(self._left(row)) == 1), None):
            self._alone(single)
            rows = [row for row in rows if self._left(row)]
        for group in self._groups(rows):
            if not any(self._right_value(row) for _, row in group):
                self._unloaded(group)
                continue
            in_symbols = any(self._sums_below(name) for name in self._left(*group))
            if in_symbols and self._by_symmetry(group):
                continue
            if len(group) == len(self._left(*group)) <= 2 + in_symbols:
                self._cramer(group)
            elif not (in_symbols and self._by_elimination(group)):
                self._together(group)

    def _left(self, *rows: Row) -> list[Name]:
        """Their unknowns that are still to be found."""
        held = {name for _, row in rows for name in row.coefficients} - self.found
        return [name for name in self.unknowns if name in held]

    def _groups(self, rows: Sequence[Row]) -> list[list[Row]]:
        """Those that share no unknown can be solved apart."""
        groups: list[list[Row]] = []
        for row in rows:
            linked = [group for group in groups if not set(self._left(row)).isdisjoint(self._left(*group))]
            groups = [group for group in groups if group not in linked]
            groups.append(sorted([row, *(own for group in linked for own in group)], key=rows.index))
        return groups

    def _sums_below(self, name: Name) -> list[Number]:
        return [divisor for divisor, _ in forms.divisors(self.values[name])]

    def _say(self, key: str, **fields: object) -> None:
        self.sheet.show(self.lines)
        self.lines = []
        self.sheet.say(key, **fields)

    def _scaled(self, name: Name) -> Term:
        return times(self.scale, self.pairs.get(name, name))

    def _right(self, row: Expression) -> Term:
        """The right side, with the unknowns that have been found moved over to it."""
        terms: list[Term] = [Value(-row.constant)] if row.constant else []
        for name in self.unknowns:
            if name in self.found and row[name] and (value := self.values[name] * self.scale):
                is_copied = value.size <= _LONGEST_COPIED and not forms.divisors(value)
                terms.append(times(-row[name] / self.scale, Value(value) if is_copied else self._scaled(name)))
        return add_up(terms)

    def _right_value(self, row: Expression) -> Number:
        return -row.constant - total(
            c * self.values[name] for name, c in row.coefficients.items() if name in self.found
        )

    def _state(self, name: Name, *working: Term, source: Text | None = None) -> None:
        assert self.outcome
        result, note = self.outcome(name, self.values[name])
        self.lines.append(Equation((name, *working, result), note=note or source))
        self.stated.add(name)

    def _find(self, name: Name, above: Term | None, below: Term | Number = ONE, source: Text | None = None) -> None:
        """The unknown, with its common rigidity, is `above` over `below`."""
        self.found.add(name)
        final, value = bool(self.outcome) and name not in self.pairs, self.values[name]
        if final and (above is None or not value):
            self._state(name, source=source)
        elif final and above is not None and not is_fraction(self.sheet, self.scale):
            below = below if self.scale == 1 else below * self.scale
            self._state(name, above if below == ONE else above / below, source=source)
        else:
            working = [] if above is None or not value else [above if below == ONE else above / below]
            self.lines.append(Equation((self._scaled(name), *working, Value(value * self.scale)), note=source))

    def _alone(self, row: Row) -> None:
        tag, expression = row
        (name,) = self._left(row)
        expression = -expression if expression[name].looks_negative else expression
        divisor = expression[name] / self.scale
        source = Text("solving.sources", tags=[tag]) if len(self.unknowns) > 1 else None
        # To divide one fraction in symbols by another needs no line of its own.
        is_plain = not divisor.symbols and not expression.constant.symbols
        self._find(
            name, self._right(expression) if is_plain or len(expression.coefficients) > 1 else None, divisor, source
        )

    def _unloaded(self, rows: list[Row]) -> None:
        for name in self._left(*rows):
            self._find(name, None, source=Text("solving.sources", tags=[tag for tag, _ in rows]))

    def _by_symmetry(self, rows: list[Row]) -> bool:
        """Adds and subtracts equations that mirror each other, if that parts them into smaller sets."""
        names = self._left(*rows)
        if len(names) != len(rows) or any(name in self.pairs for name in names):
            return False
        sizes = [Counter(row[name] * row[name] for name in names) for _, row in rows]
        mirrored: list[tuple[int, int]] = []
        for i, j in combinations(range(len(rows)), 2):
            is_free = {i, j}.isdisjoint(index for pair in mirrored for index in pair)
            if is_free and rows[i][1][names[i]] == rows[j][1][names[j]] and sizes[i] == sizes[j]:
                mirrored.append((i, j))
        halves = {
            (names[i], names[j]): [Name(sign, f"{names[i]}{names[j]}", role="unknown") for sign in "+-"]
            for i, j in mirrored
        }

        def rewritten(row: Expression) -> Expression:
            for (first, second), (both, gap) in halves.items():
                row = row.replace(first, Linear({both: ONE / 2, gap: ONE / 2}))
                row = row.replace(second, Linear({both: ONE / 2, gap: -ONE / 2}))
            return row

        plan = [(i, j, sign) for i, j in mirrored for sign in (-1, 1)]
        plan += [(i, i, 0) for i in range(len(rows)) if not any(i in pair for pair in mirrored)]
        changed = [rewritten(rows[i][1] + rows[j][1] * sign) for i, j, sign in plan]
        self.unknowns = [name for pair in halves.values() for name in pair] + self.unknowns
        if len(self._groups(list(enumerate(changed)))) == 1:
            self.unknowns = self.unknowns[2 * len(halves) :]
            return False
        for (first, second), (both, gap) in halves.items():
            self.pairs |= {both: first + second, gap: first - second}
            self.values[both] = self.values[first] + self.values[second]
            self.values[gap] = self.values[first] - self.values[second]
        self._say("solving.symmetry", pairs=[(rows[i][0], rows[j][0]) for i, j in mirrored])
        self._solve([self._combined(row, rows[i][0], rows[j][0], sign) for row, (i, j, sign) in zip(changed, plan)])
        self._say("solving.halves", stated=bool(self.outcome))
        for name in (name for pair in halves for name in pair):
            self._finish(name)
        return True

    def _combined(self, row: Expression, first: int, second: int, sign: int) -> Row:
        if not sign and self.pairs.keys().isdisjoint(row.coefficients):
            return first, row
        return self._numbered(row, Text("solving.combined", first=first, second=second, sign=sign))

    def _numbered(self, row: Expression, note: Text) -> Row:
        left = add_up(times(row[name], bracketed(self.pairs.get(name, name))) for name in self.unknowns if row[name])
        tag = self.sheet.tag()
        self.lines.append(Equation((left, Value(-row.constant)), tag, note))
        return tag, row

    def _by_elimination(self, rows: list[Row]) -> bool:
        names = self._left(*rows)
        if len(names) != len(rows) or not (plan := eliminations([row for _, row in rows], names, self._bracket)):
            return False
        left, pivots = dict(enumerate(rows)), []
        for pivot, name, factor, changed in plan:
            pivots.append(left.pop(pivot))
            multiplier = Value(factor) if factor != 1 else None
            self._say("solving.eliminating", tag=pivots[-1][0], name=self.pairs.get(name, name), factor=multiplier)
            for index, row in changed.items():
                left[index] = self._numbered(row, Text("solving.sources", tags=[left[index][0]]))
        self._solve(list(left.values()))
        self._state_found()
        self._say("solving.back", tags=[tag for tag, _ in reversed(pivots)])
        self._solve(pivots[::-1])
        return True

    def _bracket(self, coefficient: Number) -> Number:
        """Its sum, as that is printed: k + 1 where the stiffnesses have names, and L + h where they have not."""
        ways = forms.primitive(coefficient), coefficient / self.scale / forms.content(coefficient / self.scale)
        return min(ways, key=lambda way: printed_width(self.sheet, Value(way))) if coefficient.size > 1 else ONE

    def _cramer(self, rows: list[Row]) -> None:
        names, indices = self._left(*rows), range(len(rows))
        matrix = [[row[name] / self.scale for name in names] for _, row in rows]
        minors = [[minor(matrix, i, j) for j in indices] for i in indices]
        value = total(matrix[0][j] * minors[0][j] * (-1) ** j for j in indices)
        first = [((-1) ** j, matrix[0][j], minors[0][j]) for j in indices]
        expansion = add_up(product(self.sheet, n, Value(a), Value(b)) for n, a, b in first if a and b)
        determinant, lines = define_determinant(self.sheet, value, expansion)
        self._say("solving.cramer", tags=[tag for tag, _ in rows], name=determinant, minors=len(rows) > 2)
        self.lines += lines
        rights = {i: self._right(row) for i, (_, row) in enumerate(rows) if self._right_value(row)}
        for j, name in enumerate(names):
            used = (i for i in rights if minors[i][j])
            terms = [product(self.sheet, (-1) ** (i + j), Value(minors[i][j]), rights[i]) for i in used]
            above = add_up(sorted(terms, key=lambda term: isinstance(term, Minus)))
            if not value.symbols:
                self._find(name, above, value)
            elif len(terms) < 2 or name in self.pairs:
                self._find(name, above, determinant)
            else:
                self.lines.append(Equation((determinant * bracketed(self._scaled(name)), above)))
        self.found.update(names)

    def _together(self, rows: list[Row]) -> None:
        names = self._left(*rows)
        below = max((own for name in names for own in self._sums_below(name)), key=lambda own: own.size, default=ONE)
        lines = define_denominator(self.sheet, below)
        stated = bool(self.outcome) or names[0] in self.pairs
        self._say("solving.together", tags=[tag for tag, _ in rows], name=lines and lines[0].sides[0], stated=stated)
        self.lines += lines
        for unknown in names:
            self._finish(unknown)

    def _finish(self, name: Name) -> None:
        """States an unknown that has no working, unless the caller is about to."""
        if self.outcome or name in self.pairs:
            self._find(name, None)
        self.found.add(name)
