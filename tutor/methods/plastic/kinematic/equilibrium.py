"""The moments at collapse, from the equation of equilibrium that each independent mechanism gives."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from tutor.algebra.forms import decimalised
from tutor.algebra.number import Number, total
from tutor.mechanics.actions import written
from tutor.methods.plastic.mechanics.mechanism import mechanisms
from tutor.methods.plastic.mechanics.sites import Site
from tutor.methods.plastic.mechanics.work import load_works
from tutor.methods.plastic.moments import Moments, choose_open, moment_name, stated_moments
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


def equilibrium_step(sheet: Sheet, moments: Moments) -> None:
    case = moments.case
    field, frame = case.field, case.frame
    sheet.step("plastic.moments_title")
    values = [] if case.collapse.is_large else stated_moments(sheet, moments, field.hinges)
    sheet.say(f"{WORDS}.at_hinges", beam=frame.structure.is_beam, ties=len(case.collapse.governing) > 1, values=values)
    known = {*field.hinges, *choose_open(sheet, moments)}
    if case.collapse.is_large:
        sheet.say(f"{WORDS}.equations_large", count=len(case.collapse.independent))
        return
    balances = [balance for balance in _balances(moments) if balance.rotations.keys() - known]
    if balances:
        spans = [b.number for b in balances if b.is_span]
        sheet.say(f"{WORDS}.equations", spans=spans)
        sheet.scope.values.update({moment_name(site): moments.at(site) for site in moments.places})
    while single := next((b for b in balances if len(b.rotations.keys() - known) == 1), None):
        (site,) = single.rotations.keys() - known
        sheet.show([_stated(moments, single), _solved(sheet, moments, single, site)])
        known.add(site)
    if rest := [balance for balance in balances if balance.rotations.keys() - known]:
        sheet.show(_stated(moments, balance) for balance in rest)
        sheet.say(f"{WORDS}.together")
        sites = [site for site in frame.sites if site not in known and any(site in b.rotations for b in rest)]
        sheet.show(Equation((moment_name(site), sheet.measure(moments.at(site), units.MOMENT))) for site in sites)


def _balances(moments: Moments) -> Iterator[Balance]:
    case = moments.case
    for trial in case.collapse.independent:
        mechanism = trial.mechanism
        if stretches := [site for site in mechanism.places if site.peak]:
            if not all(site in case.field.hinges for site in stretches):
                continue
            (mechanism, *_) = mechanisms(mechanism.frame, {site: moments.places[site] for site in mechanism.places})
        is_span = False
        if inner := trial.amplitude.hinge or next(iter(stretches), None):
            mechanism *= mechanism.rotations[inner].inverse() * moments.side(inner.member)
            outer = (joint for joint in case.frame.structure.joints if not case.frame.is_inner(joint))
            is_span = not any(map(mechanism.movement.joint, outer))
        rotations = {site: angle * moments.side(site.member) for site, angle in mechanism.rotations.items()}
        yield Balance(case.number(trial), rotations, total(load.work for load in load_works(mechanism)), is_span)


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
    return Equation((moment_name(site), working, sheet.measure(decimalised(moments.at(site)), units.MOMENT)))
