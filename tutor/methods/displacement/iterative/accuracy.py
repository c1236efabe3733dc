"""How near an iteration came to its limit, and whether that limit is the true solution."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from tutor.algebra.number import Number, total
from tutor.mechanics.profile import Profile
from tutor.mechanics.response import Response
from tutor.mechanics.stiffness import analyse
from tutor.methods.common.checks import joint_checks, overall_checks
from tutor.methods.displacement.iterative.multiples import Scale, fixed, in_units
from tutor.model import units
from tutor.model.structure import End, Structure
from tutor.notation.terms import Term, Value
from tutor.solution.blocks import Cell, Text
from tutor.solution.working import Check
from tutor.solution.worksheet import Sheet

_AGREEMENT = 1e-7
_MAGNIFIED = 10
"""Shallow slopes magnify an error in a shear on its way to the reactions."""


def reference(limit: Iterable[Fraction], start: Iterable[Fraction]) -> Fraction:
    """What errors are judged against: the largest final moment or, if all are zero, the largest at the start."""
    last, first = (max(map(abs, moments), default=Fraction(0)) for moments in (limit, start))
    return last if last > first * _AGREEMENT else first


@dataclass(frozen=True, eq=False)
class Reached:
    """The end moments for one unit, in the convention shown."""

    scale: Scale
    moments: Mapping[End, Fraction]
    limit: Mapping[End, Fraction]
    largest: Fraction

    @cached_property
    def errors(self) -> dict[End, Fraction]:
        return {end: moment - self.limit[end] for end, moment in self.moments.items()}

    @property
    def error(self) -> Fraction:
        return max(map(abs, self.errors.values())) / self.largest


def moment_of(reached: Sequence[Reached], end: End) -> Number:
    return total(in_units(own.moments[end], own.scale.unit) for own in reached)


def entries_in(sheet: Sheet, scale: Scale) -> Text:
    return Text(
        "iterative.entries",
        multiple=Value(scale.unit) if scale.unit != 1 else None,
        power=scale.power,
        unit=None if sheet.problem.is_symbolic and scale.unit.symbols else sheet.unit(units.MOMENT),
    )


def table_of_ends(
    sheet: Sheet, ends: Sequence[End], rows: Iterable[tuple[Cell, Mapping[End, Term]]], rules: Iterable[int] = ()
) -> None:
    """With a column for each end, under its joint."""
    sheet.table(
        [Text("iterative.heading", subject="end"), *(end.label for end in ends)],
        ([label, *(cells.get(end, "") for end in ends)] for label, cells in rows),
        [Text("iterative.heading", subject="joint"), *(end.near for end in ends)],
        rules,
    )


def percent(ratio: Fraction) -> Term:
    return fixed(ratio * 100, next(n for n in range(1, 12) if ratio * 10**n >= Fraction(1, 10) or n == 11), False)


def compare_with_exact(sheet: Sheet, reached: Sequence[Reached], ends: Sequence[End]) -> None:
    tolerance = sheet.problem.options.tolerance
    for own in reached:
        scale, worst = own.scale, max(ends, key=lambda end: abs(own.errors[end]))
        if own.error < 1e-10:
            sheet.say("iterative.no_error", entries=entries_in(sheet, scale) if len(reached) > 1 else None)
            continue
        sheet.say("iterative.against_exact", entries=entries_in(sheet, scale))
        ours, exact = ({end: scale.count(moments[end]) for end in ends} for moments in (own.moments, own.limit))
        rows = {"iterated": ours, "exact": exact, "error": {end: ours[end] - exact[end] for end in ends}}
        table_of_ends(
            sheet,
            ends,
            (
                (Text("iterative.heading", subject=subject), {end: scale.numeral(n) for end, n in counts.items()})
                for subject, counts in rows.items()
            ),
            [2],
        )
        sheet.say(
            "iterative.error",
            end=worst.label,
            error=percent(own.error),
            tolerance=percent(tolerance),
            cycles=sheet.problem.options.cycles if own.error > tolerance else None,
        )


def check_limit(sheet: Sheet, structure: Structure, reached: Sequence[Reached], subject: Text | None = None) -> None:
    sample, options = sheet.scope.sample, sheet.problem.options
    exact = analyse(structure, sample).moments
    sizes = [sample(own.scale.unit) for own in reached]
    room = _AGREEMENT * sum(abs(size) * own.largest for size, own in zip(sizes, reached))
    ends = reached[0].moments if reached else ()
    limits = {end: sum(size * own.limit[end] for size, own in zip(sizes, reached)) for end in ends}
    agrees = all(abs(moment * sheet.sense - exact[end]) <= room for end, moment in limits.items())
    if reached:
        sheet.working.checks.append(Check(Text("iterative.limit_check", subject=subject), agrees))
    if reached and options.cycles is None:
        within = all(own.error <= options.tolerance for own in reached)
        sheet.working.checks.append(Check(Text("iterative.tolerance_check", subject=subject), within))


def checks_step(
    reached: Sequence[Reached], ends: Sequence[End], sheet: Sheet, response: Response, profiles: Sequence[Profile]
) -> None:
    """Equilibrium can fail by no more than the errors in the end moments account for."""
    structure, sample = sheet.structure, sheet.scope.sample
    lengths = [sample(member.length) for member in structure.members]
    sizes = [abs(sample(moment)) for moment in response.moments.values()]
    sizes += [abs(sample(force)) * max(lengths) for force in response.reactions.values()]
    moment = 1e-9 * max(sizes)
    moment += sum(abs(sample(own.scale.unit) * error) for own in reached for error in own.errors.values())
    force = _MAGNIFIED * moment / min(lengths)
    sheet.step("checks.title")
    sheet.explain("iterative.left_over", exact=all(own.error < 1e-10 for own in reached))
    joint_checks(sheet, response, moment)
    overall_checks(sheet, response, (force, force * sum(lengths)))
    check_limit(sheet, structure, reached)
    compare_with_exact(sheet, reached, ends)
