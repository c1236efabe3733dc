"""The moments at collapse, from the equation of equilibrium that each independent mechanism gives."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from tutor.algebra.forms import decimalised
from tutor.algebra.number import Number, total
from tutor.mechanics.actions import written
from tutor.methods.plastic.analysis import Analysis
from tutor.methods.plastic.figures.collapse_moments import draw_collapse_moments
from tutor.methods.plastic.mechanics.mechanism import mechanisms
from tutor.methods.plastic.mechanics.sites import Site
from tutor.methods.plastic.mechanics.work import load_works
from tutor.methods.plastic.moments import Moments, choose_open, moment_name, moment_value, stated_moments
from tutor.methods.plastic.writing import paragraph
from tutor.methods.plastic.yield_condition import yield_lines
from tutor.model import units
from tutor.notation.terms import Term, add_up, signed, substituted, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

WORDS = "plastic-kinematic"


@dataclass(frozen=True)
class Balance:
    """The sum of each moment times its `rotation` equals the `work` of the loads at collapse, for a unit movement."""

    number: int
    rotations: dict[Site, Number]
    work: Number
    is_span: bool
    """Whether just one span moves, with a unit rotation at the hinge within it."""


def equilibrium_lines(analysis: Analysis, moments: Moments) -> Text:
    sheet, case = analysis.sheet, moments.case
    field, frame, is_large = case.field, case.frame, case.collapse.is_large
    is_numeric = not any(strength.symbols for strength in moments.strengths.values())
    unit, side = sheet.unit(units.MOMENT) if is_numeric else None, moments.problem.options.diagrams
    sheet.figure(Text("plastic.collapse_diagram", unit=unit, side=side), partial(draw_collapse_moments, moments))
    chosen, choice = choose_open(sheet, moments)
    known = {*field.hinges, *chosen}
    balances = [] if is_large else [b for b in _balances(moments) if b.rotations.keys() - known]
    if any(site not in field.hinges for site in moments.places):
        values = [] if is_large else stated_moments(sheet, moments, field.hinges)
        at_hinges = Text(f"{WORDS}.hinge_moments", beam=frame.structure.is_beam, values=values)
        used = Text(f"{WORDS}.by_virtual_work", spans=[b.number for b in balances if b.is_span], large=is_large)
        paragraph(sheet, at_hinges, choice)
        paragraph(sheet, used if balances or is_large else None)
    sheet.scope.values.update({moment_name(site): moments.at(site) for site in moments.places})
    lines = []
    while single := next((b for b in balances if len(b.rotations.keys() - known) == 1), None):
        (site,) = single.rotations.keys() - known
        lines += [_stated(moments, single), _solved(sheet, moments, single, site)]
        known.add(site)
    rest = [balance for balance in balances if balance.rotations.keys() - known]
    sheet.show([*lines, *(_stated(moments, balance) for balance in rest)])
    if rest:
        sheet.say(f"{WORDS}.together")
        sites = [site for site in frame.sites if site not in known and any(site in b.rotations for b in rest)]
        sheet.show(Equation((moment_name(site), moment_value(sheet, moments.at(site)))) for site in sites)
    return yield_lines(sheet, moments)


def _balances(moments: Moments) -> Iterator[Balance]:
    case = moments.case
    for number, trial in enumerate(case.collapse.independent, 1):
        mechanism = trial.mechanism
        if segments := [site for site in mechanism.places if site.peak]:
            if not all(site in case.field.hinges for site in segments):
                continue
            (mechanism, *_) = mechanisms(mechanism.frame, {site: moments.places[site] for site in mechanism.places})
        is_span = False
        if inner := trial.amplitude.hinge or next(iter(segments), None):
            mechanism *= mechanism.rotations[inner].inverse() * moments.side(inner.member)
            outer = (joint for joint in case.frame.structure.joints if not case.frame.is_inner(joint))
            is_span = not any(map(mechanism.movement.joint, outer))
        rotations = {site: angle * moments.side(site.member) for site, angle in mechanism.rotations.items()}
        yield Balance(number, rotations, total(load.work for load in load_works(mechanism)), is_span)


def _loading(moments: Moments, balance: Balance) -> Term:
    """The work of the loads as they stand, times their factor at collapse."""
    question = moments.case.question
    if question.is_design or not balance.work:
        return written(decimalised(balance.work))
    work = decimalised(balance.work / question.unit)
    return times(work, question.name().valued(decimalised(moments.case.answer)))


def _stated(moments: Moments, balance: Balance) -> Equation:
    left = add_up(times(decimalised(angle), moment_name(site)) for site, angle in balance.rotations.items())
    return Equation((left, _loading(moments, balance)), note=Text(f"{WORDS}.from_mechanism", number=balance.number))


def _solved(sheet: Sheet, moments: Moments, balance: Balance, site: Site) -> Equation:
    own = balance.rotations[site]
    sign = -1 if own.looks_negative else 1
    terms = [signed(sign, substituted(_loading(moments, balance)))] if balance.work else []
    for other, angle in balance.rotations.items():
        if other is not site and (moment := moments.at(other)):
            terms.append(times(decimalised(-angle * sign), written(decimalised(moment))))
    working = add_up(terms) if own * sign == 1 else add_up(terms) / decimalised(own * sign)
    return Equation((moment_name(site), working, moment_value(sheet, moments.at(site))), follows=True)
