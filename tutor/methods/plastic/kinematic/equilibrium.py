"""The moments at collapse, from the equation of equilibrium that each independent mechanism gives."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from tutor.algebra.forms import decimalised
from tutor.algebra.number import ONE, Number, total
from tutor.mechanics.actions import written
from tutor.methods.plastic.analysis import Analysis
from tutor.methods.plastic.figures.collapse_moments import draw_collapse_moments
from tutor.methods.plastic.mechanics.amplitude import Amplitude
from tutor.methods.plastic.mechanics.mechanism import Mechanism, mechanisms
from tutor.methods.plastic.mechanics.sites import Frame, Site
from tutor.methods.plastic.mechanics.work import load_works
from tutor.methods.plastic.moments import Moments, choose_open, moment_name, moment_value, stated_moments
from tutor.methods.plastic.writing import paragraph, plain
from tutor.methods.plastic.yield_condition import yield_lines
from tutor.model import units
from tutor.notation.terms import Term, Value, add_up, signed, substituted, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

WORDS = "plastic-kinematic"


@dataclass(frozen=True)
class Balance:
    """The sum of each moment times its `rotation` equals the `work` of the loads at collapse, for a unit movement."""

    number: int
    rotations: dict[Site, Number]
    work: Number
    mechanism: Mechanism
    deflected: Site | None
    """The hinge that moves by 1, if it is not a rotation that is 1."""


def equilibrium_lines(analysis: Analysis, moments: Moments) -> Text:
    sheet, case = analysis.sheet, moments.case
    field, frame, is_large = case.field, case.frame, case.collapse.is_large
    is_numeric = not any(strength.symbols for strength in moments.strengths.values())
    unit, side = sheet.unit(units.MOMENT) if is_numeric else None, moments.problem.options.diagrams
    sheet.figure(Text("plastic.collapse_diagram", unit=unit, side=side), partial(draw_collapse_moments, moments))
    chosen, choice = choose_open(sheet, moments)
    known = {*field.hinges, *chosen}
    balances = [] if is_large else [b for b in _balances(moments) if b.rotations.keys() - known]
    balances.sort(key=lambda balance: any(site.peak for site in balance.rotations))  # The rest are as they were worked.
    if any(site not in field.hinges for site in moments.places):
        values = [] if is_large else stated_moments(sheet, moments, field.hinges)
        at_hinges = Text(f"{WORDS}.moments_at_hinges", columns=_columns(frame), values=values)
        paragraph(sheet, at_hinges, choice)
    sheet.scope.values.update({moment_name(site): moments.at(site) for site in moments.places})
    lines, used = [], []
    while single := next((b for b in balances if len(b.rotations.keys() - known) == 1), None):
        (site,) = single.rotations.keys() - known
        lines += [_stated(moments, single), _solved(sheet, moments, single, site)]
        known.add(site)
        used.append(single)
    rest = [balance for balance in balances if balance.rotations.keys() - known]
    if balances or (is_large and any(site not in field.hinges for site in moments.places)):
        deflected = [(own.number, own.deflected.point) for own in (*used, *rest) if own.deflected]
        sheet.say(f"{WORDS}.other_moments", large=is_large, deflected=deflected)
    sheet.show([*lines, *(_stated(moments, balance) for balance in rest)])
    if rest:
        sheet.say(f"{WORDS}.together")
        sites = [site for site in frame.sites if site not in known and any(site in b.rotations for b in rest)]
        sheet.show(Equation((moment_name(site), moment_value(sheet, moments.at(site)))) for site in sites)
    return yield_lines(sheet, moments)


def _columns(frame: Frame) -> set[str]:
    """Whether it has outer ones, inner ones, or both."""
    across = {joint: frame.sample(place.x) for joint, place in frame.structure.joints.items()}
    low, high = min(across.values()), max(across.values())
    lines = {across[member.start.near] for member in frame.structure.members if not member.run.x}
    return {"outer" if low < high and x in (low, high) else "inner" for x in lines}


def _balances(moments: Moments) -> Iterator[Balance]:
    case = moments.case
    for number, trial in enumerate(case.collapse.independent, 1):
        mechanism = trial.mechanism
        if segments := [site for site in mechanism.places if site.peak]:
            if not all(site in case.field.hinges for site in segments):
                continue
            (mechanism, *_) = mechanisms(mechanism.frame, {site: moments.places[site] for site in mechanism.places})
        inner = trial.amplitude.hinge or next(iter(segments), None)
        if inner and (shift := Amplitude(hinge=inner).of(mechanism)):
            sense = mechanism.sample.sign(mechanism.rotations[inner]) * moments.side(inner.member)
            mechanism *= mechanism.sample.magnitude(shift).inverse() * sense
        else:
            inner = None
        rotations = {site: angle * moments.side(site.member) for site, angle in mechanism.rotations.items()}
        yield Balance(number, rotations, total(load.work for load in load_works(mechanism)), mechanism, inner)


def _loading(moments: Moments, balance: Balance) -> Term:
    """The work of the loads as they stand, times their factor at collapse."""
    question = moments.case.question
    if question.is_design or not balance.work:
        return written(decimalised(balance.work))
    work = decimalised(balance.work / question.unit)
    return times(work, question.name().valued(decimalised(moments.case.answer)))


def _stated(moments: Moments, balance: Balance) -> Equation:
    left = add_up(_absorbed(balance, site) for site in balance.rotations)
    note = Text(f"{WORDS}.from_mechanism", number=balance.number)
    return Equation((left, _loading(moments, balance)), note=note)


def _absorbed(balance: Balance, site: Site) -> Term:
    """For a unit deflection, each part turns by one over its length."""
    angle, sample = balance.rotations[site], balance.mechanism.sample
    before, after = balance.mechanism.turns_beside(site)
    turns = [turn for turn in (before, -after) if turn]
    if not balance.deflected or len(set(map(sample.sign, turns))) > 1:
        return _times(angle, moment_name(site))
    arms = [plain(sample.magnitude(turn).inverse()) for turn in turns]
    work = add_up(Value(ONE) / arm for arm in arms) * moment_name(site) if arms[1:] else moment_name(site) / arms[0]
    return signed(sample.sign(angle), work)


def _times(angle: Number, moment: Term) -> Term:
    """A rotation that was written as 4/3 stays so."""
    if angle.rational and not angle.approximate and angle.rational.denominator in (3, 6, 7, 9):
        return signed(-1 if angle.looks_negative else 1, Value(Number.of(abs(angle.rational)), exact=True) * moment)
    return times(decimalised(angle), moment)


def _solved(sheet: Sheet, moments: Moments, balance: Balance, site: Site) -> Equation:
    own = balance.rotations[site]
    sign = -1 if own.looks_negative else 1
    terms = [signed(sign, substituted(_loading(moments, balance)))] if balance.work else []
    for other, angle in balance.rotations.items():
        if other is not site and (moment := moments.at(other)):
            way = -1 if decimalised(moment).looks_negative else 1
            terms.append(_times(-angle * sign * way, Value(decimalised(moment) * way)))
    working = add_up(terms) if own * sign == 1 else add_up(terms) / decimalised(own * sign)
    return Equation((moment_name(site), working, moment_value(sheet, moments.at(site))), follows=True)
