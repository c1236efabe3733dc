"""From the equations to the unknowns, the end moments and the remaining displacements."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from tutor.algebra.number import ONE, Number
from tutor.mechanics.response import Response
from tutor.mechanics.sway import Freedom
from tutor.methods.common.directions import way_of
from tutor.methods.common.equations import Numbered, solve_equations
from tutor.methods.displacement.expression_swell import require_short_solution
from tutor.methods.displacement.unknowns import Unknowns
from tutor.model import units
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.alphabet import COMMANDS
from tutor.notation.terms import Boxed, Name, Term
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

Values = Mapping[Name, Number]


def find_unknowns(sheet: Sheet, unknowns: Unknowns, equations: Sequence[Numbered]) -> Values:
    require_short_solution(sheet.problem, [row for _, row in equations], unknowns.writer.unknowns)
    freedoms = {name: freedom for freedom, name in unknowns.names.items()}

    def outcome(name: Name, value: Number) -> tuple[Term, Text | None]:
        dimension = units.PLAIN if freedoms[name].kind == "theta" else units.LENGTH
        if name.letter != "θ":  # A rotation is a result already.
            sheet.keep(key_of(name), name, value, sheet.unit(dimension))
        return Boxed((sheet.measure(value, dimension),)), _way(sheet, unknowns, freedoms[name], value)

    return solve_equations(sheet, equations, unknowns.writer, outcome)


def key_of(name: Name) -> str:
    """As a student types it: Delta, Delta_1, r_1."""
    return "_".join(filter(None, (COMMANDS.get(name.letter, name.letter), name.sub)))


def _way(sheet: Sheet, unknowns: Unknowns, freedom: Freedom, value: Number) -> Text | None:
    if freedom.kind == "theta":
        return way_of(sheet, value, "rotation", units.PLAIN)
    if freedom.kind in ("dx", "dy"):
        return way_of(sheet, value * unknowns.modes[freedom].amounts.get(freedom, ONE), freedom.kind[1], units.LENGTH)
    return None


def end_moments_step(
    sheet: Sheet, unknowns: Unknowns, moments: Mapping[End, Numbered], values: Values, response: Response
) -> None:
    if not moments:
        return
    sheet.step("outcome.moments_title")
    tags = [tag for tag, _ in moments.values()]
    sheet.say("outcome.moments", first=min(tags), last=max(tags), unknowns=bool(values))
    lines = []
    for end, (_, expression) in moments.items():
        value = expression.at(values)
        response.moments[end] = value * sheet.sense
        result = Boxed((sheet.measure(value, units.MOMENT),))
        lines.append(Equation((names.moment(end.label), unknowns.writer.with_values(expression, values), result)))
    sheet.show(lines)
