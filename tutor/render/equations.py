"""Setting a group of equations: digits, repeated sides, alignment and line breaks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace

from tutor.algebra.forms import has_surds
from tutor.notation.boxes import EQUALS, QUAD, WORD, Atom, Row, width
from tutor.notation.breaking import break_row
from tutor.notation.calculator import digits_needed
from tutor.notation.layout import factors_of, lay_out
from tutor.notation.numerals import Style
from tutor.notation.spelling import spell
from tutor.notation.terms import Boxed, Compound, Integral, Measure, Name, Sum, Term, Value, leaves
from tutor.render import latex
from tutor.render.document import ROOM, Line
from tutor.render.wording import Spans
from tutor.solution.blocks import Equation, Text

_WIDEST_LEFT = 6.0
_TAG = 3.2
_LONGEST = 350
"""In characters of LaTeX."""
_IMPLIES = (WORD, WORD, Atom("relation", "⇒"), WORD, WORD)
_WIDEST_COPY = 26.0
"""Of a substitution in symbols that follows a formula."""

_Chain = tuple[Equation, list[Row]]


def spans_width(spans: Spans) -> float:
    return sum(width(span.maths) + 0.5 * len(span.text) for span in spans)


def set_equations(
    equations: Sequence[Equation], style: Style, detail: str, words: Callable[[Text], Spans]
) -> list[Line]:
    chains: list[_Chain] = []
    for equation, following in zip(equations, [*equations[1:], None]):
        gathered = following if following and following.collected else None
        sides = _sides(equation, gathered, style, detail)
        style = style.defining([equation.defines]) if equation.defines else style
        if chains and chains[-1][1] == sides and not (chains[-1][0].tag or chains[-1][0].note):
            chains.pop()
        if detail == "full" or not gathered:
            chains += _restated(equation, sides)
    notes = (spans_width(words(equation.note)) + 1.5 for equation, _ in chains if equation.note)
    # LaTeX and GitHub give notes a column of their own, so every line must leave room for the widest.
    margin = max(notes, default=0) + _TAG * any(equation.tag for equation, _ in chains)
    chains = _joined(chains, ROOM - margin)
    aligned = all(width(sides[0]) <= _WIDEST_LEFT and len(sides) > 1 and not e.follows for e, sides in chains)
    room = ROOM - margin - (max(width(sides[0]) for _, sides in chains) if aligned else 0)
    lines = []
    for equation, sides in chains:
        note = words(equation.note) if equation.note else None
        row = tuple(box for side in sides[1:] for box in (EQUALS, *side))
        rows = break_row(row, room) if aligned else _indented(break_row(sides[0] + row, room - 1))
        for index, right in enumerate(rows):
            last = index == len(rows) - 1
            left = sides[0] if aligned and not index else ()
            lines.append(Line(left, right, equation.tag if last else None, note if last else None, index > 0))
    return lines


def _restated(equation: Equation, sides: list[Row]) -> list[_Chain]:
    """A chain that would run on for several lines starts again from its name."""
    if len(sides) < 4 or width(sides[0]) > _WIDEST_LEFT or sum(len(latex.maths(side)) + 3 for side in sides) < _LONGEST:
        return [(equation, sides)]
    name, first, *rest = sides
    return [(Equation(equation.sides[:2]), [name, first]), *_restated(replace(equation, follows=False), [name, *rest])]


def _joined(chains: list[_Chain], room: float) -> list[_Chain]:
    """A line that follows from the one before stands beside it, if both fit."""
    joined: list[_Chain] = []
    for after, right in chains:
        if after.follows and joined:
            before, left = joined[-1]
            sides = [*left[:-1], (*left[-1], *_IMPLIES, *right[0]), *right[1:]]
            fits = sum(width((EQUALS, *side)) for side in sides) < room - 1
            if fits and not before.tag and not (before.note and after.note):
                joined[-1] = replace(after, note=before.note or after.note), sides
                continue
            if after.tag:  # Or it would look like one more equation of the set.
                right = [(*_IMPLIES, *right[0]), *right[1:]]
        joined.append((replace(after, follows=False), right))
    return joined


def _indented(rows: list[Row]) -> list[Row]:
    return [row if not index or row[0] == QUAD else (QUAD, *row) for index, row in enumerate(rows)]


def _sides(equation: Equation, gathered: Equation | None, style: Style, detail: str) -> list[Row]:
    """Each side with the digits that it needs, leaving out those that would only repeat their neighbour."""
    sides = list(equation.sides)
    if len(sides) > 2:
        sides = [sides[0], *_working(sides[1:-1], style, detail), sides[-1]]
    if gathered:
        extras = [digits_needed(sides[0] - sides[1], gathered.sides[0] - gathered.sides[1], style)] * 2
    else:
        extras = [digits_needed(side, sides[-1], style) if index else 0 for index, side in enumerate(sides[:-1])] + [0]
    spelled: list[Term] = []
    for index, (side, extra) in enumerate(zip(sides, extras)):
        written = spell(side, style, extra)
        if (index > 1 or (index and len(sides) > 2)) and _reads_alike(spelled[-1], _bare(written)):
            spelled.pop()
        spelled.append(written)
    if len(spelled) == 1:  # All its sides read alike, and an equation needs two.
        spelled.insert(0, spell(sides[0], style))
    return [lay_out(written) for written in spelled]


def _working(middle: list[Term], style: Style, detail: str) -> list[Term]:
    """An exam script has the arithmetic without the formula. No solution copies out long results that have names."""
    last = middle[-1]
    if isinstance(last, Boxed) or (isinstance(last, Value) and not last.given and has_surds(last.number)):
        # It is the exact result, before its decimal, and no part of the working.
        return [*(_working(middle[:-1], style, detail) if middle[:-1] else []), last]
    names = middle[:1] if isinstance(middle[0], Name) else []
    if detail == "answers":
        return names
    rest = middle[len(names) :]
    formulas = [side for side in rest if _has_names(side)]
    figures = [side for side in rest if not any(side is formula for formula in formulas)]
    if formulas:
        long = [side for side in figures if _in_symbols(side) and width(lay_out(spell(side, style))) > _WIDEST_COPY]
        figures = [side for side in figures if not any(side is other for other in long)]
    kept = (figures or formulas)[:1] if detail == "brief" else formulas + figures
    return names + [side for side in rest if any(side is other for other in kept)]


def _has_names(term: Term) -> bool:
    """Whether it is a formula. The variable of an integral does not make it one."""
    if isinstance(term, Integral):
        return any(_has_names(leaf) and leaf != term.parts[1] for leaf in leaves(term))
    if isinstance(term, Compound):
        return any(map(_has_names, term.parts))
    return isinstance(term, Name) and term.role != "symbol"


def _in_symbols(term: Term) -> bool:
    symbols = {
        name for leaf in leaves(term) if isinstance(leaf, Value) and not leaf.given for name in leaf.number.symbols
    }
    return bool(symbols - {"E", "I", "EI", "A", "EA"})


def _reads_alike(a: Term, b: Term) -> bool:
    """Whether they differ only in the order of factors, or in where a fraction's line is drawn."""
    return lay_out(a) == lay_out(b) or _addends(a) == _addends(b)


def _addends(term: Term) -> list[tuple[int, Counter[Row], Counter[Row]]]:
    each = map(factors_of, term.parts if isinstance(term, Sum) else [term])
    return [(sign, Counter(map(lay_out, above)), Counter(map(lay_out, below))) for sign, above, below in each]


def _bare(term: Term) -> Term:
    return _bare(term.parts[0]) if isinstance(term, Boxed | Measure) else term
