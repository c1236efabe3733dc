"""The reactant diagram, and fitting it to the free one so that the moment reaches Mp at each hinge."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from tutor.algebra.forms import decimalised
from tutor.algebra.linear import Linear, general_solution
from tutor.algebra.number import ONE, Number
from tutor.mechanics.actions import written
from tutor.methods.plastic.analysis import Analysis
from tutor.methods.plastic.comparison import unplaced
from tutor.methods.plastic.figures.collapse_moments import draw_superposed
from tutor.methods.plastic.mechanics.sites import Frame, Site
from tutor.methods.plastic.minimum_load import each_in_turn, hinge_places, load_lines
from tutor.methods.plastic.moments import Moments, choose_open, moment_name, moment_value
from tutor.methods.plastic.statement import hinges_step
from tutor.methods.plastic.static.free import WORDS, free_line, free_lines, free_name, reaction_line, sagging, spans_of
from tutor.methods.plastic.trial_mechanism import TrialMechanism
from tutor.methods.plastic.writing import neat, paragraph
from tutor.methods.plastic.yield_condition import yield_lines
from tutor.model import units
from tutor.notation.terms import Name, Term, Value, add_up, signed, times
from tutor.solution.blocks import Equation, Text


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


def diagrams_step(analysis: Analysis) -> None:
    sheet, case, only = analysis.sheet, analysis.general, analysis.only
    frame, multiplier = case.frame, case.question.multiplier
    sheet.scope = only.scope if only else sheet.scope
    released = [site.name for site in frame.redundant_sites]
    said = Text(
        f"{WORDS}.released",
        released=released,
        multiplied=multiplier != 1,
        large=case.collapse.is_large,
        hinged=bool(frame.structure.releases),
    )
    hinges_step(sheet, case, Text(f"{WORDS}.diagrams_title", redundant=bool(released)), said)
    free_lines(sheet, case, {site.member for tried in analysis.worked for site in tried.found.hinges})
    if only or case.collapse.is_large or not released:
        paragraph(sheet, None if only else unplaced(analysis))
        return
    lines = []
    for site in (site for site in frame.sites if not site.peak and not _is_redundant(frame, site)):
        free = [times(multiplier, free_name(site))] if frame.moment(site, site.start).constant else []
        shares = [_share(c, moment_name(other)) for other, c in reactant(frame, site, site.start).items()]
        lines += [Equation((moment_name(site), add_up(free + shares)), general=True)] if shares else []
    if lines:
        sheet.explain(f"{WORDS}.added")
    sheet.show(lines, essential=False)
    paragraph(sheet, unplaced(analysis))


def trial_steps(analysis: Analysis) -> None:
    sheet = analysis.sheet
    for tried in each_in_turn(analysis, f"{WORDS}.trial_title"):
        frame, trial = tried.case.frame, tried.trial
        signs = {site: sign * sagging(frame, site.member) for site, sign in trial.hinges.items()}
        alike: dict[Number, list[Name]] = {}
        for site, sign in signs.items():
            alike.setdefault(site.strength * sign, []).append(moment_name(site))
        values = [Text("plastic.equal", names=names, value=Value(value)) for value, names in alike.items()]
        lines, unknown = _conditions(tried, signs)
        added = tried is analysis.worked[0] and bool(frame.redundants)
        paragraph(sheet, hinge_places(tried), Text(f"{WORDS}.equated", values=values, eliminated=unknown, added=added))
        inner = [tried.sample.magnitude(a) for s, a in trial.mechanism.rotations.items() if not _is_redundant(frame, s)]
        load_lines(tried, lines, inner[0] if inner else ONE)


def _conditions(tried: TrialMechanism, signs: Mapping[Site, int]) -> tuple[list[Equation], list[Name]]:
    """Free plus reactant moment is the plastic moment at each hinge; and the redundants that these lines leave."""
    sheet, frame, multiplier = tried.sheet, tried.case.frame, tried.question.multiplier
    origins = {site: end for distance in tried.trial.distances for site, end in distance.origins.items()}
    lines, rows, unknown = [], [], {}
    for site, place in tried.trial.mechanism.places.items():
        if _is_redundant(frame, site):
            continue
        span = next(span for span in spans_of(frame) if site.member in span.members)
        end = origins.get(site)
        side = int(bool(end and tried.sample.sign(frame.structure.member[end].axis(end).x) < 0))
        free, sides = free_line(span, site, place, tried.sample, side)
        if site.peak:
            lines += [] if span.by_formula(site, place) else reaction_line(sheet, span, side)
            lines.append(Equation((*sides, neat(free))))
        terms = [(neat if free.symbols else written)(free * multiplier)] if free else []
        row = Linear[Site]({}, free * multiplier - site.strength * signs[site])
        for other, share in reactant(frame, site, place).items():
            if other in signs:
                terms.append(_share(share, Value(other.strength), signs[other]))
                row += share * other.strength * signs[other]
            else:
                unknown[other] = Name("M", other.name, role="unknown")
                terms.append(_share(share, unknown[other]))
                row += Linear({other: share})
        rows.append(row)
        note = Text(f"{WORDS}.at", name=site.name)
        lines.append(Equation((add_up(terms), written(site.strength * signs[site])), note=note))
    _settle(tried, rows, unknown)
    return lines, list(unknown.values())


def _settle(tried: TrialMechanism, rows: list[Linear[Site]], unknown: Mapping[Site, Name]) -> None:
    """Gives the redundants that are not at hinges the values with which the lines are tested."""

    def value(number: Number) -> Number:
        return Number.of(number.at(tried.sample.values)).in_decimals()

    numeric = (Linear({site: value(c) for site, c in row.coefficients.items()}, value(row.constant)) for row in rows)
    solution = general_solution(numeric, list(unknown))
    tried.sheet.scope.values.update({name: solution.values[site].constant for site, name in unknown.items()})


def superposed_lines(analysis: Analysis, moments: Moments) -> Text:
    sheet, case = analysis.sheet, moments.case
    field, frame = case.field, case.frame
    chosen, choice = choose_open(sheet, moments)
    others = [site for site in frame.sites if not (site.peak or site in field.hinges or site in chosen)]
    others = [] if case.collapse.is_large else sorted(others, key=lambda site: not _is_redundant(frame, site))
    paragraph(sheet, choice, Text(f"{WORDS}.other_sections", redundant=bool(frame.redundants)) if others else None)
    lines = []
    for site in others:
        working = [] if _is_redundant(frame, site) else [_net(moments, site)]
        note = None if working else Text(f"{WORDS}.from_conditions")
        lines.append(Equation((moment_name(site), *working, moment_value(sheet, moments.at(site))), note=note))
    sheet.show(lines)
    safe = yield_lines(sheet, moments)
    is_numeric = not any(strength.symbols for strength in moments.strengths.values())
    caption = Text(
        f"{WORDS}.at_collapse",
        redundant=bool(frame.redundants),
        tied=len(case.collapse.governing) > 1,
        unit=sheet.unit(units.MOMENT) if is_numeric else None,
        side=moments.problem.options.diagrams,
    )
    sheet.figure(caption, partial(draw_superposed, moments))
    return safe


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
