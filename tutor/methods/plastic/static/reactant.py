"""The reactant diagram, and fitting it to the free one so that the moment reaches Mp at each hinge."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from tutor.algebra.forms import decimalised
from tutor.algebra.linear import Linear, general_solution
from tutor.algebra.number import ONE, Number
from tutor.mechanics.actions import written
from tutor.methods.plastic.case import Case
from tutor.methods.plastic.comparison import worked_in_full
from tutor.methods.plastic.figures.collapse_moments import draw_superposed
from tutor.methods.plastic.mechanics.sites import Frame, Site
from tutor.methods.plastic.minimum_load import idle_lines, load_lines, place_hinges
from tutor.methods.plastic.moments import Moments, choose_open, moment_name
from tutor.methods.plastic.repeats import original_of, repeat_lines
from tutor.methods.plastic.static.free import WORDS, free_line, free_name, sagging, spans_of
from tutor.methods.plastic.trial_mechanism import TrialMechanism
from tutor.methods.plastic.writing import neat
from tutor.model import units
from tutor.model.structure import End
from tutor.notation.terms import Name, Term, Value, add_up, signed, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet


def reactant(frame: Frame, site: Site, place: Number) -> dict[Site, Number]:
    """How much of each redundant moment is felt at a section, with sagging positive throughout."""
    shares = frame.moment(site, place).coefficients
    return {
        frame.site_at[end]: shares[end] * sagging(frame, site.member) * sagging(frame, frame.structure.member[end])
        for end in sorted(shares, key=lambda end: frame.sample(frame.structure.joints[end.near].x))
    }


def _is_redundant(frame: Frame, site: Site) -> bool:
    return any(end in frame.redundants for end in site.ends)


def _share(amount: Number, moment: Term, sign: int = 1) -> Term:
    sign, amount = (-sign, -amount) if amount.looks_negative else (sign, amount)
    is_fraction = amount.rational is not None and not amount.approximate and amount.rational.denominator < 100
    return signed(
        sign, moment if amount == 1 else (Value(amount, exact=True) if is_fraction else neat(amount)) * moment
    )


def reactant_step(sheet: Sheet, case: Case) -> None:
    frame = case.frame
    if not frame.redundants:
        return
    multiplier = case.question.multiplier
    sheet.step(f"{WORDS}.reactant_title")
    sheet.say(
        f"{WORDS}.reactant",
        names=[moment_name(site) for site in frame.redundant_sites],
        hinged=bool(frame.structure.releases),
    )
    lines = []
    for site in (site for site in frame.sites if not site.peak and not _is_redundant(frame, site)):
        free = [times(multiplier, free_name(site))] if frame.moment(site, site.start).constant else []
        shares = [_share(c, moment_name(other)) for other, c in reactant(frame, site, site.start).items()]
        lines.append(Equation((moment_name(site), add_up(free + shares)), general=True))
    sheet.show(lines if not case.collapse.is_large else [])
    sheet.say(f"{WORDS}.enough", large=case.collapse.is_large, count=len(worked_in_full(case)))


def trial_steps(sheet: Sheet, case: Case) -> None:
    for trial in worked_in_full(case):
        tried, frame = TrialMechanism(sheet, case, trial), case.frame
        signs = {site: sign * sagging(frame, site.member) for site, sign in trial.hinges.items()}
        sheet.step(f"{WORDS}.trial_title", number=tried.number, hinges=[site.name for site in signs])
        sheet.say(f"{WORDS}.trial", moments=[(moment_name(s), Value(s.strength * sign)) for s, sign in signs.items()])
        place_hinges(tried)
        if original := original_of(case, trial):
            repeat_lines(tried, original)
            continue
        _conditions(tried, signs)
        if trial.is_stationary:
            inner = [
                tried.sample.magnitude(a) for s, a in tried.mechanism.rotations.items() if not _is_redundant(frame, s)
            ]
            load_lines(tried, inner[0] if inner else ONE)
        else:
            idle_lines(tried)


def _conditions(tried: TrialMechanism, signs: Mapping[Site, int]) -> None:
    """Free moment plus reactant moment is the plastic moment, at each hinge that is not itself a redundant."""
    sheet, frame, multiplier = tried.sheet, tried.case.frame, tried.question.multiplier
    origins = {site: end for distance in tried.trial.distances for site, end in distance.origins.items()}
    lines, rows, unknown = [], [], {}
    for site, place in tried.mechanism.places.items():
        if _is_redundant(frame, site):
            continue
        span = next(span for span in spans_of(frame) if site.member in span.members)
        end = origins.get(site, site.member.start)
        free, sides = free_line(
            span, site, place, tried.sample, int(tried.sample.sign(frame.structure.member[end].axis(end).x) < 0)
        )
        if site.peak:
            sheet.show([Equation((*sides, neat(free)))])
        terms, row = (
            [neat(free * multiplier)] if free else [],
            Linear[Site]({}, free * multiplier - site.strength * signs[site]),
        )
        for other, share in reactant(frame, site, place).items():
            if other in signs:
                terms.append(_share(share, Value(other.strength), signs[other]))
                row += share * other.strength * signs[other]
            else:
                unknown[other] = Name("M", other.name, role="unknown")
                terms.append(_share(share, unknown[other]))
                row += Linear({other: share})
        rows.append(row)
        lines.append(
            Equation((add_up(terms), written(site.strength * signs[site])), note=Text(f"{WORDS}.at", name=site.name))
        )
    _settle(tried, rows, unknown)
    sheet.say(f"{WORDS}.conditions", redundant=any(reactant(frame, *pair) for pair in tried.mechanism.places.items()))
    sheet.show(lines)
    sheet.say(f"{WORDS}.solve", eliminated=list(unknown.values()), unknown=tried.unknown)


def _settle(tried: TrialMechanism, rows: list[Linear[Site]], unknown: Mapping[Site, Name]) -> None:
    """Gives the redundants that are not at hinges the values with which the lines are tested."""

    def value(number: Number) -> Number:
        return Number.of(number.at(tried.sample.values)).in_decimals()

    numeric = (Linear({site: value(c) for site, c in row.coefficients.items()}, value(row.constant)) for row in rows)
    solution = general_solution(numeric, list(unknown))
    tried.sheet.scope.values.update({name: solution.values[site].constant for site, name in unknown.items()})


def superposed_step(sheet: Sheet, moments: Moments) -> None:
    case = moments.case
    field, frame = case.field, case.frame
    sheet.step("plastic.moments_title")
    chosen = choose_open(sheet, moments)
    net: dict[End, Number] = {end: moment * moments.scale for end, moment in field.moments.items()}
    hinges = {site: place for site, (place, _) in field.hinges.items()}
    draw = partial(draw_superposed, moments.problem, frame, moments.factor, net, hinges)
    sheet.figure(Text(f"{WORDS}.superposed", redundant=bool(frame.redundants)), draw)
    others = [site for site in frame.sites if not (site.peak or site in field.hinges or site in chosen)]
    if case.collapse.is_large or not others:
        return
    sheet.say(f"{WORDS}.elsewhere")
    for site in sorted(others, key=lambda site: not _is_redundant(frame, site)):
        working = [] if _is_redundant(frame, site) else [_net(moments, site)]
        note = None if working else Text(f"{WORDS}.from_conditions")
        sheet.show(
            [
                Equation(
                    (moment_name(site), *working, sheet.measure(decimalised(moments.at(site)), units.MOMENT)), note=note
                )
            ]
        )


def _net(moments: Moments, site: Site) -> Term:
    case, frame = moments.case, moments.case.frame
    free = frame.moment(site, site.start).constant * sagging(frame, site.member)
    terms = []
    if free:
        question = case.question
        terms = [written(free) if question.is_design else times(free / question.unit, Value(decimalised(case.answer)))]
    for other, share in reactant(frame, site, site.start).items():
        if moment := decimalised(moments.at(other)):
            sign = -1 if moment.looks_negative else 1
            terms.append(_share(share, Value(moment * sign), sign))
    return add_up(terms)
