"""Putting the given values into the results that were found in symbols."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from tutor.algebra.functions import substitute
from tutor.algebra.number import ZERO, Number
from tutor.errors import ProblemError
from tutor.mechanics.response import Response
from tutor.methods.common.brevity import is_finished, note_lines
from tutor.methods.common.results import asked_for, results_of
from tutor.methods.common.statement import stated_values
from tutor.model.numbers import with_values
from tutor.notation.calculator import digits_needed
from tutor.notation.numerals import Definition, Style
from tutor.notation.spelling import spell
from tutor.notation.terms import Boxed, Name, Term, Value, evaluate, leaves, map_leaves, measured, signed
from tutor.solution.blocks import Equation, Equations
from tutor.solution.working import Result
from tutor.solution.worksheet import Sheet, scope_of


def given_step(sheet: Sheet, response: Response) -> Response:
    """Moves the sheet on to the problem in numbers, and returns the response in numbers."""
    problem = sheet.problem
    assert problem.evaluated
    general, given = results_of(sheet, response), problem.given
    scope, style = scope_of(problem.evaluated), sheet.style
    # Each formula keeps the shape in which it was boxed.
    scope = replace(scope, style=replace(scope.style, loads=problem.load_symbols, sample=problem.sample))
    try:
        response = with_values(response, given)
        definitions = list(_abbreviations(scope.style, style.names, given))
    except (ZeroDivisionError, ValueError):
        cause = "the given values are a special case that the solution in symbols does not cover"
        raise ProblemError(cause, "Write them in place of the symbols.", problem.lines.get("given")) from None
    changed = {name: result for name, result in general.items() if not result.value.symbols.isdisjoint(given)}
    wanted = _wanted(sheet, general)
    by_names = _left_in_names(sheet)
    sheet.problem, sheet.scope = problem.evaluated, scope
    sheet.step("given.title")
    sheet.say("given.values", values=stated_values(given, problem.angle_symbols), units=problem.units)
    results, lines = results_of(sheet, response), {}
    for name, result in changed.items():
        working = _put_in(by_names.get(result.symbol), given) or Value(result.value, given)
        lines[name] = Equation((result.symbol, working, measured(results[name].value, result.unit)))
    for name in reversed(changed):  # A formula in names needs their values first.
        used = set(leaves(by_names[symbol])) if name in wanted and (symbol := changed[name].symbol) in by_names else ()
        wanted |= {other for other, result in changed.items() if result.symbol in used}
    formulas = [changed[name].value for name in wanted & changed.keys()]
    needed = _letters_used(style, formulas)
    sheet.show(line for line in definitions if _letters(line.sides[0]) & needed)
    sheet.show(_without_repeats([(changed[name].value, line) for name, line in lines.items() if name in wanted]))
    note_lines(sheet, (line for name, line in lines.items() if name not in wanted))
    return response


def _abbreviations(style: Style, definitions: Sequence[Definition], given: Mapping[str, Number]) -> Iterator[Equation]:
    """Each is written out here, with only the earlier ones in force, or it would be printed as its own name."""
    for index, own in enumerate(definitions):
        if not own.value.symbols.isdisjoint(given):
            earlier, value = style.defining(definitions[:index]), Value(substitute(own.value, given))
            formula = Value(own.value, given)
            working = spell(formula, earlier, digits_needed(formula, value, earlier))
            yield Equation((own.name, working, spell(value, earlier)), general=True)


def _letters(term: Term) -> set[tuple[str, str]]:
    return {(leaf.letter, leaf.sub) for leaf in leaves(term) if isinstance(leaf, Name)}


def _letters_used(style: Style, formulas: Sequence[Number]) -> set[tuple[str, str]]:
    """In these formulas as they are printed, and in the abbreviations that they hold."""
    used = (
        {letter for formula in formulas for letter in _letters(spell(Value(formula), style))} if style.names else set()
    )
    for index, own in reversed(list(enumerate(style.names))):
        if _letters(own.name) & used:
            used |= _letters(spell(Value(own.value), replace(style, names=style.names[:index])))
    return used


def _wanted(sheet: Sheet, results: Mapping[str, Result]) -> set[str]:
    """What is asked for, and what the working has boxed. The diagrams give the other forces."""
    asked = set(asked_for(sheet.problem))
    if is_finished(sheet.problem, results):
        return asked
    boxed = {line.sides[0] for line in _printed(sheet) if isinstance(line.sides[-1], Boxed)}
    symbols = {(name.letter, name.sub) for name in boxed if isinstance(name, Name)}
    bars = {f"N_{bar.name}" for bar in sheet.structure.bars}
    main = {n for n, r in results.items() if n.startswith(("M_", "R")) or (r.symbol.letter, r.symbol.sub) in symbols}
    return asked | bars | main


def _printed(sheet: Sheet) -> Iterator[Equation]:
    blocks = (block for step in sheet.working.steps for block in step.blocks)
    return (line for block in blocks if isinstance(block, Equations) for line in block.lines if not line.general)


def _left_in_names(sheet: Sheet) -> dict[Term, Term]:
    """The results that the working gives only in terms of others, each with its formula."""
    found: dict[Term, Term] = {}
    for line in _printed(sheet):
        used = [leaf for leaf in leaves(line.sides[-1]) if isinstance(leaf, Name)]
        if used and all(name.value is not None and name in sheet.scope.values for name in used):
            found |= dict.fromkeys(line.sides[:-1], line.sides[-1])
    return found


def _put_in(formula: Term | None, given: Mapping[str, Number]) -> Term | None:
    """None where the values are a special case for it, as when a sloping leg stands upright."""
    try:
        values = formula and map_leaves(formula, lambda leaf: Value(substitute(evaluate(leaf), given)))
        evaluate(values or Value(ZERO))
    except (ZeroDivisionError, ValueError):
        return None
    return values


def _without_repeats(lines: Sequence[tuple[Number, Equation]]) -> Iterator[Equation]:
    """A formula that has been worked out already, as at the two sides of a joint, goes by its first name."""
    seen: dict[Number, Term] = {}
    for formula, line in lines:
        name, *_, result = line.sides
        sign = 1 if formula in seen else -1
        yield Equation((name, signed(sign, seen[formula * sign]), result)) if formula * sign in seen else line
        seen.setdefault(formula, name)
