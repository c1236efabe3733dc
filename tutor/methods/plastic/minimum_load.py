"""From a mechanism's equation to its load, with the places of any hinges under distributed load."""

from __future__ import annotations

import numpy as np

from tutor.algebra import forms
from tutor.algebra.calculus import Curve, derivative, value_at
from tutor.algebra.forms import has_surds
from tutor.algebra.number import ONE, ZERO, Number, total
from tutor.methods.common.polynomials import power_of, quadratic_formula
from tutor.methods.plastic.mechanics.minimum import Ratio
from tutor.methods.plastic.mechanics.trial import Distance, reach
from tutor.methods.plastic.question import MP
from tutor.methods.plastic.trial_mechanism import TrialMechanism, keep_answer
from tutor.methods.plastic.writing import descending, in_digits, is_readable, neat, plain, stated
from tutor.model import units
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Name, Term, Value, add_up, bracketed, map_leaves, signed, times
from tutor.solution.blocks import Equation, Text

_PLACES_TRIED = 50


def place_hinges(tried: TrialMechanism) -> None:
    """Says what the unknown distances are."""
    for distance in tried.trial.distances:
        tried.sheet.say(
            "plastic.distance",
            x=symbol_name(distance.name),
            places=[(site.name, end.near) for site, end in distance.origins.items()],
            sloping=any(site.member.run.is_sloping for site in distance.origins),
        )
    if not tried.trial.distances and (sites := [site for site in tried.mechanism.places if site.peak]):
        places = [(s.name, in_digits(s.member.length * tried.mechanism.places[s]), s.member.start.near) for s in sites]
        tried.sheet.say("plastic.lined_up", places=places)


def load_lines(tried: TrialMechanism, size: Number = ONE) -> None:
    """The equation as written is the work equation over `size`."""
    trial, sheet = tried.trial, tried.sheet
    if len(trial.distances) > 1:
        _several_distances(tried)
    elif trial.distances:
        _one_distance(tried)
    else:
        _conclude(tried, _quotient(tried, total(trial.internal) / size, total(trial.external) / size))
    if trial.factor is None:
        sheet.say("plastic.no_formula", design=tried.question.is_design)


def idle_lines(tried: TrialMechanism) -> None:
    """For a mechanism whose load has no least value while its hinge is inside the stretch."""
    (distance,) = tried.trial.distances
    (site,) = distance.origins
    limits = sorted((distance.to(site, place, tried.sample) for place in (site.start, site.stop)), key=tried.sample)
    ratio, x = _asked_ratio(tried), symbol_name(distance.name)
    tried.sheet.show([Equation((tried.unknown, _formula(ratio, Value(Number.symbol(ratio.name)))))])
    worst = _worst_edge(tried, limits)
    shown = [Value(limit) for limit in limits]
    tried.sheet.say("plastic.at_edge", x=x, limits=shown, worst=worst, design=tried.question.is_design)


def _worst_edge(tried: TrialMechanism, limits: list[Number]) -> int | None:
    """The limit towards which the load falls, if it is positive and falls all the way."""
    ratio, sample = tried.trial.ratio, tried.sample
    low, high = map(sample, limits)
    above, below = ([sample(c) for c in reversed(curve)] for curve in (ratio.above, ratio.below))
    places = np.linspace(low, high, _PLACES_TRIED)[1:-1]
    tops, bottoms = sample(ratio.scale) * np.polyval(above, places), np.polyval(below, places)
    if not (tops * bottoms > 0).all():
        return None
    changes = np.diff(tops / bottoms)
    return 0 if (changes > 0).all() else 1 if (changes < 0).all() else None


def _quotient(tried: TrialMechanism, internal: Number, external: Number) -> Term:
    question = tried.question
    above, below = (external, internal / MP) if question.is_design else (internal, external / question.unit)
    return plain(above) if below == 1 else plain(above) / plain(below)


def _conclude(tried: TrialMechanism, *working: Term) -> None:
    question, factor = tried.question, tried.trial.factor
    assert factor
    answer, name = question.answer(factor), question.name(tried.number)
    tried.sheet.show([Equation((name, *working, *stated(tried.sheet, answer, question.dimension)))])
    keep_answer(tried.sheet, tried.case, tried.trial, answer)
    if tried.trial.distances and not is_readable(answer):
        tried.sheet.say("plastic.ten_digits", values=[(name, in_digits(answer))], exact=not answer.approximate)


def _asked_ratio(tried: TrialMechanism) -> Ratio:
    ratio = tried.trial.ratio.inverse if tried.question.is_design else tried.trial.ratio
    scale = ratio.scale * (MP if tried.question.is_design else tried.question.unit)
    return Ratio(ratio.name, scale, ratio.above, ratio.below)


def _formula(ratio: Ratio, x: Term) -> Term:
    """With the constant factor shared between the top and the bottom, where it is a simple one."""
    top, bottom = ratio.scale, Number.of(1)
    if top.size == 1 and not top.approximate and not has_surds(top):
        whole = forms.content(top).denominator
        bottom = forms.denominator(top) / (1 if whole < 1000 else whole)
    above, below = (
        Value(factor * curve[0]) if len(curve) == 1 else times(factor, _factored(curve, x))
        for factor, curve in ((top * bottom, ratio.above), (bottom, ratio.below))
    )
    return above if len(ratio.below) == 1 and bottom * ratio.below[0] == 1 else above / below


def _factored(curve: Curve, x: Term) -> Term:
    power = next(power for power, c in enumerate(curve) if c)
    if not power or power == len(curve) - 1:
        return descending(curve, x)
    return power_of(x, power) * descending(curve[power:], x)


def _one_distance(tried: TrialMechanism) -> None:
    sheet, trial, ratio = tried.sheet, tried.trial, _asked_ratio(tried)
    x, name = Value(Number.symbol(ratio.name)), symbol_name(ratio.name)
    sheet.show([Equation((tried.unknown, _formula(ratio, x)))])
    if trial.factor is None:
        return
    root = trial.values[ratio.name]
    if len(trial.condition) > 1:
        is_plain = min(len(ratio.above), len(ratio.below)) == 1
        rule = Text("plastic.rule", quotient=not is_plain, below=len(ratio.below) > 1)
        key = f"{sheet.working.method}.differentiate"
        sheet.say(key, unknown=tried.unknown, x=name, design=tried.question.is_design, rule=rule)
        products = (
            signed(sign, _product(derivative(a), b, x))
            for sign, a, b in ((1, ratio.above, ratio.below), (-1, ratio.below, ratio.above))
        )
        slope = descending(derivative(max(ratio.above, ratio.below, key=len)), x) if is_plain else add_up(products)
        lines = [Equation((slope, Value(ZERO))), Equation((descending(trial.condition, x), Value(ZERO)))]
        sheet.show(lines[:1] if is_plain and len(ratio.above) + len(ratio.below) == len(trial.condition) + 2 else lines)
    else:
        sheet.say("plastic.anywhere", x=name)
    formula = [_quadratic(tried, trial.condition)] if len(trial.condition) == 3 and trial.condition[1] else []
    if len(trial.condition) > 2:
        sheet.say(
            "plastic.root", degree=len(trial.condition) - 1, digits=in_digits(root), x=name, exact=not root.approximate
        )
    shown = Name(name.letter, name.sub)
    sheet.show([Equation((shown, *formula, *stated(sheet, root, units.LENGTH)))])
    sheet.keep(f"x_{tried.number}", shown, root, sheet.unit(units.LENGTH))
    put_in = Value(root.in_decimals() if root.size > 1 and len(root.symbols) < 2 else root)
    is_short = put_in.number.size == 1
    _conclude(
        tried, *([map_leaves(_formula(ratio, x), lambda leaf: put_in if leaf is x else leaf)] if is_short else [])
    )


def _product(first: Curve, second: Curve, x: Term) -> Term:
    first, second = sorted((first, second), key=len)
    return (
        times(first[0], bracketed(descending(second, x)))
        if len(first) == 1
        else descending(first, x) * descending(second, x)
    )


def _quadratic(tried: TrialMechanism, curve: Curve) -> Term:
    x = Number.symbol(tried.trial.distances[0].name)
    return quadratic_formula(curve, tried.sample.sign(value_at(derivative(curve), x)))


def _several_distances(tried: TrialMechanism) -> None:
    sheet, trial = tried.sheet, tried.trial
    if trial.factor is None:
        return
    sheet.say("plastic.several", unknown=tried.unknown, design=tried.question.is_design)
    lines = []
    for distance in trial.distances:
        internal, external = trial.rates(distance.name)
        note = Text("plastic.for_distance", x=symbol_name(distance.name))
        lines.append(Equation((neat(internal), neat(external * tried.question.multiplier)), note=note))
    sheet.show(line for line, d in zip(lines, trial.distances) if _can_be_tested(tried, d))
    values = [(symbol_name(name), in_digits(value)) for name, value in trial.values.items()]
    sheet.say("plastic.solved_together", values=values, exact=not trial.factor.approximate)
    _conclude(tried, _quotient(tried, trial.at_least(trial.internal), trial.at_least(trial.external)))


def _can_be_tested(tried: TrialMechanism, distance: Distance) -> bool:
    """Where both sides vanish, as at the middle of a fixed span, the line would say nothing."""
    site = next(iter(distance.origins))
    rate = tried.sample(tried.trial.rates(distance.name)[0] * reach(site.member, tried.sample))
    return abs(rate) > 1e-20 * sum(map(tried.sample, tried.trial.internal))
