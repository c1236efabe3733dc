"""Working that is done but not printed: what nobody asked for, and long formulas."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from tutor.algebra.number import Number
from tutor.methods.common.results import asked_for
from tutor.model.problem import Problem
from tutor.model.units import MOMENT, Dimension
from tutor.notation.boxes import is_tall, width
from tutor.notation.layout import lay_out
from tutor.notation.spelling import spell
from tutor.notation.terms import Compound, Minus, Name, Sum, Term, Value, leaves
from tutor.solution.audit import equations_in
from tutor.solution.blocks import Block, Equation
from tutor.solution.worksheet import Sheet

_SHORT, _LINE, _ANSWER = 5.5, 22.0, 32.0
"""In ems: a value that may be written many times over, one that leaves room for a formula, and a whole line."""
_MOST_TERMS = 30


def printed_width(sheet: Sheet, term: Term, with_sign: bool = False) -> float:
    """A leading minus counts only if asked, so that a value and its opposite are treated alike. A column needs it."""
    if any(isinstance(leaf, Value) and leaf.number.size > _MOST_TERMS for leaf in leaves(term)):
        return float("inf")  # It would take long to factor.
    spelled = spell(term, sheet.style)
    return width(lay_out(spelled.parts[0] if isinstance(spelled, Minus) and not with_sign else spelled))


def is_short(sheet: Sheet, value: Number) -> bool:
    """Whether it is short enough for a label or a cell, or to be said twice."""
    return not value.symbols or printed_width(sheet, Value(value)) <= _SHORT


def is_simple(sheet: Sheet, value: Number) -> bool:
    """Whether to copy it into later lines, in place of its name. A sum would need brackets there."""
    if not value.symbols:
        return True
    return is_short(sheet, value) and not _has_sum(spell(Value(value), sheet.style))


def _has_sum(term: Term) -> bool:
    return isinstance(term, Sum) or (isinstance(term, Compound) and any(map(_has_sum, term.parts)))


def is_fraction(sheet: Sheet, value: Number) -> bool:
    """As it is printed, with the names so far."""
    return is_tall(lay_out(spell(Value(value), sheet.style)))


def fits_line(sheet: Sheet, value: Number, is_answer: bool = False) -> bool:
    return not value.symbols or printed_width(sheet, Value(value)) <= (_ANSWER if is_answer else _LINE)


def by_name(
    sheet: Sheet, name: Term, formula: Term, dimension: Dimension | None, boxed: bool = False
) -> tuple[Number, Equation]:
    """As `Sheet.calculate`, but long values are not copied out, and a long result is left as its formula."""
    value, line = sheet.calculate(name, formula, dimension, boxed=boxed)
    used = [leaf.value for leaf in leaves(formula) if isinstance(leaf, Name) and leaf.value is not None]
    if all(is_simple(sheet, own) for own in used):
        return value, line
    # An answer is boxed in full, unless it is an end moment, which has been.
    is_copy = len(list(leaves(formula))) == 1 and (not boxed or dimension == MOMENT)
    if is_short(sheet, value) or (not is_copy and fits_line(sheet, value, boxed)):
        return value, replace(line, sides=(name, formula, line.sides[-1]))
    note_lines(sheet, [line])
    return value, replace(line, sides=(name, formula))


def note_lines(sheet: Sheet, lines: Iterable[Equation]) -> None:
    """Lines that are not printed. They are audited, and answers checked by them."""
    sheet.working.steps[-1].unprinted.extend(lines)


@contextmanager
def unprinted(sheet: Sheet, when: bool = True) -> Iterator[list[Block]]:
    """What is written within is worked and audited, and its checks and kept values count, but it is not printed.

    On leaving, the list holds the blocks that were left out.
    """
    steps, left_out = sheet.working.steps, list[Block]()
    count, last, length = len(steps), steps[-1], len(steps[-1].blocks)
    yield left_out
    if not when:
        return
    for step in steps[count - 1 :]:
        start = length if step is last else 0
        left_out += step.blocks[start:]
        step.unprinted.extend(line for block in step.blocks[start:] for line in equations_in(block))
        del step.blocks[start:]


def is_finished(problem: Problem, known: Iterable[str]) -> bool:
    """Whether the solution is to stop at what is asked for, and these results include all of it."""
    return problem.options.only and set(asked_for(problem)) <= set(known)
