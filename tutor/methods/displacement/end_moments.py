"""From the equations to the unknowns, the end moments and the remaining displacements."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

from tutor.algebra import forms
from tutor.algebra.number import ONE, Number
from tutor.mechanics.response import Response
from tutor.mechanics.sway import Freedom
from tutor.methods.common.brevity import is_finished, is_short, note_lines, printed_width
from tutor.methods.common.directions import way_of
from tutor.methods.common.equations import Numbered, solve_equations
from tutor.methods.common.limits import say_limits
from tutor.methods.common.results import asked_for
from tutor.methods.displacement.expression_swell import require_short_solution
from tutor.methods.displacement.unknowns import Unknowns, rotation_of
from tutor.model import units
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.alphabet import COMMANDS
from tutor.notation.collecting import Expression
from tutor.notation.terms import Boxed, Minus, Name, Term, Value, add_up, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

Values = Mapping[Name, Number]

_LONGEST_RESULT = 45.0
"""In ems."""


def find_unknowns(sheet: Sheet, unknowns: Unknowns, equations: Sequence[Numbered]) -> Values:
    require_short_solution(sheet.problem, [row for _, row in equations], unknowns.writer.unknowns)
    freedoms = {name: freedom for freedom, name in unknowns.names.items()}

    def outcome(name: Name, value: Number) -> tuple[Term, Text | None]:
        is_angle = freedoms[name].kind == "theta" or name.letter == "ψ"
        dimension = units.PLAIN if is_angle else units.LENGTH
        if name.letter != "θ":  # A rotation is a result already.
            keep_unknown(sheet, name, value, dimension)
        way = (
            way_of(sheet, value, "rotation", dimension)
            if is_angle
            else way_of_sway(sheet, unknowns, freedoms[name], value)
        )
        return Boxed((sheet.measure(value, dimension),)), way

    return solve_equations(sheet, equations, unknowns.writer, outcome)


def keep_unknown(sheet: Sheet, name: Name, value: Number, dimension: units.Dimension) -> None:
    sheet.keep(key_of(name), name, value, sheet.unit(dimension))


def key_of(name: Name) -> str:
    """As a student types it: Delta, Delta_1, r_1."""
    return "_".join(filter(None, (COMMANDS.get(name.letter, name.letter), name.sub)))


def way_of_sway(sheet: Sheet, unknowns: Unknowns, freedom: Freedom, value: Number) -> Text | None:
    if freedom.kind not in ("dx", "dy"):
        return None
    return way_of(sheet, value * unknowns.modes[freedom].amounts.get(freedom, ONE), freedom.kind[1], units.LENGTH)


def end_moments_step(
    sheet: Sheet, unknowns: Unknowns, moments: Mapping[End, Numbered], values: Values, response: Response
) -> None:
    found = {end: expression.at(values) for end, (_, expression) in moments.items()}
    response.moments |= {end: value * sheet.sense for end, value in found.items()}
    wanted = _wanted(sheet, unknowns, list(moments))
    sheet.step("outcome.moments_title")
    lines: dict[End, Equation] = {}
    is_short_enough = all(is_short(sheet, value * unknowns.writer.rigidity) for value in values.values())
    for end, (_, expression) in moments.items():
        working = _with_values(unknowns, expression, values) if is_short_enough else unknowns.writer.write(expression)
        name, result = names.moment(end.label), Boxed((sheet.measure(found[end], units.MOMENT),))
        source = unknowns.mirrors(end) or _balanced(sheet, end, found, lines)
        if source in wanted:
            working = -names.moment(source.label).valued(found[source]) if found[end] else Value(found[end])
        lines[end] = Equation((name, working, result))
    tags = [moments[end].tag for end in wanted]
    if tags:
        sheet.say("outcome.moments", first=min(tags), last=max(tags), unknowns=len(values))
    note_lines(sheet, (line for end, line in lines.items() if end not in wanted))
    sheet.show(_said_once(sheet, lines[end], found[end]) for end in wanted)
    if unknowns.ratio and wanted:
        say_limits(sheet, unknowns.ratio, (names.moment(end.label).valued(found[end]) for end in wanted))


def _with_values(unknowns: Unknowns, expression: Expression, values: Values) -> Term:
    """A length in a coefficient is cancelled against the value that it multiplies."""
    terms: list[Term] = [Value(expression.constant)] if expression.constant else []
    for name, c in unknowns.writer.ordered(expression):
        scale = forms.monomial(c) if forms.is_one_term(c) and c.symbols else unknowns.writer.rigidity
        terms.append(times(c / scale, Value(values[name] * scale)))
    return add_up(terms)


def _wanted(sheet: Sheet, unknowns: Unknowns, ends: list[End]) -> list[End]:
    """All of them, unless the solution is to stop at some end moments, or at displacements that need none."""
    skeleton = unknowns.skeleton
    known = [f"d{axis}_{joint}" for joint in skeleton.joints for axis in "xy"]
    known += [f"theta_{rotation_of(skeleton, end).place}" for end in ends if end not in unknowns.pinned]
    if not is_finished(sheet.problem, known + [f"M_{end.label}" for end in sheet.structure.member]):
        return ends
    return [end for end in ends if f"M_{end.label}" in asked_for(sheet.problem)]


def _balanced(sheet: Sheet, end: End, found: Mapping[End, Number], earlier: Collection[End]) -> End | None:
    """The end at the same joint whose long formula this one's would repeat, but for its sign."""
    others = (other for other in sheet.structure.rigid_ends(end.near) if other in earlier)
    return None if is_short(sheet, found[end]) else next((own for own in others if found[own] == -found[end]), None)


def _said_once(sheet: Sheet, line: Equation, value: Number) -> Equation:
    """A long result is not copied out for its twin, and one too long to read is left in terms of the unknowns."""
    name, working, result = line.sides
    is_twin = isinstance(working, Minus) and isinstance(working.parts[0], Name)
    if is_short(sheet, value) or (not is_twin and printed_width(sheet, result) <= _LONGEST_RESULT):
        return line
    note_lines(sheet, [line])
    return Equation((name, working if is_twin else Boxed((working,))))
