"""How near an iteration came to its limit, and whether that limit is the true solution."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial

from tutor.algebra.number import Number, total
from tutor.mechanics.profile import Profile
from tutor.mechanics.response import Response
from tutor.mechanics.stiffness import analyse
from tutor.methods.common.checks import joint_checks, overall_checks
from tutor.methods.common.from_end_moments import complete
from tutor.methods.common.limits import say_limits
from tutor.methods.displacement.iterative.joints import Joints
from tutor.methods.displacement.iterative.multiples import Scale, fixed, in_units
from tutor.methods.displacement.iterative.tables import EndRow, heading, table_of_ends, units_of
from tutor.model.structure import End, Structure
from tutor.notation import names
from tutor.notation.terms import Boxed, Name, Term, Value
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Check, Working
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


def show_together(sheet: Sheet, moments: Mapping[End, Number]) -> None:
    """The sum of the parts in each group of symbols."""
    sheet.say("iterative.together")
    sheet.show(Equation((names.moment(end.label), Boxed((Value(moment),)))) for end, moment in moments.items())


def state_limits(sheet: Sheet, ratio: Name | None, response: Response) -> None:
    if ratio and not sheet.problem.options.only:
        say_limits(sheet, ratio, (sheet.end_moment(end, moment) for end, moment in response.moments.items()))


def percent(ratio: Fraction) -> Term:
    return fixed(ratio * 100, next(n for n in range(1, 12) if ratio * 10**n >= Fraction(1, 10) or n == 11), False)


def compare_with_exact(sheet: Sheet, reached: Sequence[Reached], ends: Sequence[End]) -> None:
    """The errors are those of the figures as printed. They get a table if the iteration was stopped short."""
    options = sheet.problem.options
    for own in reached:
        scale, unit = own.scale, units_of(sheet, own.scale)
        ours, exact = ({end: scale.count(moments[end]) for end in ends} for moments in (own.moments, own.limit))
        errors = {end: ours[end] - exact[end] for end in ends}
        worst = max(ends, key=lambda end: abs(errors[end]))
        is_short = bool(options.cycles) and own.error > options.tolerance
        sheet.say(
            "iterative.agreement",
            first=own is reached[0],
            part=unit if len(reached) > 1 else None,
            unit=unit,
            end=worst.label,
            error=scale.numeral(abs(errors[worst])) if errors[worst] else None,
            ours=scale.numeral(ours[worst]),
            exact=scale.numeral(exact[worst]),
            cycles=options.cycles if is_short else None,
            tolerance=percent(options.tolerance),
        )
        if is_short:
            counts = {"iterated": ours, "exact": exact, "error": errors}
            rows = [
                EndRow(heading(subject), {end: scale.numeral(n) for end, n in row.items()}, row is errors)
                for subject, row in counts.items()
            ]
            table_of_ends(sheet, ends, rows)


def check_exact(sheet: Sheet, structure: Structure, moments: Mapping[End, Number], subject: Text) -> None:
    """For clockwise moments that needed no iteration."""
    exact = analyse(structure, sheet.scope.sample).moments
    room = _AGREEMENT * max(map(abs, exact.values()))
    agrees = all(abs(sheet.scope.sample(moment) - exact[end]) <= room for end, moment in moments.items())
    sheet.working.checks.append(Check(Text("iterative.limit_check", subject=subject), agrees))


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


def conclude(sheet: Sheet, joints: Joints, response: Response, reached: Sequence[Reached]) -> Working:
    """From the end moments on. They are exact if nothing was `reached` by iteration."""
    if not reached:
        return complete(sheet, joints.skeleton, response)
    ends = [end for end in joints.columns if end not in joints.skeleton.overhangs]
    return complete(sheet, joints.skeleton, response, partial(_checks_step, reached, ends), exact=False)


def _checks_step(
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
    joint_checks(sheet, response, moment)
    overall_checks(sheet, response, (force, force * sum(lengths)))
    check_limit(sheet, structure, reached)
    compare_with_exact(sheet, reached, ends)
