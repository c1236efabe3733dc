"""From a mechanism's equation to its load, with the places of any hinges under distributed load."""

from __future__ import annotations

import numpy as np

from tutor.algebra import forms
from tutor.algebra.calculus import Curve, derivative, value_at
from tutor.algebra.forms import has_surds
from tutor.algebra.number import ONE, ZERO, Number, total
from tutor.methods.common.polynomials import power_of
from tutor.methods.plastic.mechanics.minimum import Ratio
from tutor.methods.plastic.mechanics.trial import Distance, reach
from tutor.methods.plastic.question import MP
from tutor.methods.plastic.trial_mechanism import Page, keep_answer
from tutor.methods.plastic.writing import descending, in_digits, is_readable, neat, plain, stated
from tutor.model import units
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Name, SquareRoot, Term, Value, add_up, bracketed, map_leaves, signed, times
from tutor.solution.blocks import Equation, Text

_PLACES_TRIED = 50


def place_hinges(page: Page) -> None:
    """Says what the unknown distances are."""
    for distance in page.trial.distances:
        page.sheet.say(
            "plastic.distance",
            x=symbol_name(distance.name),
            places=[(site.name, end.near) for site, end in distance.origins.items()],
            sloping=any(site.member.run.is_sloping for site in distance.origins),
        )
    if not page.trial.distances and (sites := [site for site in page.mechanism.places if site.peak]):
        places = [(s.name, in_digits(s.member.length * page.mechanism.places[s]), s.member.start.near) for s in sites]
        page.sheet.say("plastic.lined_up", places=places)


def load_lines(page: Page, size: Number = ONE) -> None:
    """The equation on the page is the work equation over `size`."""
    trial, sheet = page.trial, page.sheet
    if len(trial.distances) > 1:
        _several_distances(page)
    elif trial.distances:
        _one_distance(page)
    else:
        _conclude(page, _quotient(page, total(trial.internal) / size, total(trial.external) / size))
    if trial.factor is None:
        sheet.say("plastic.no_formula", design=page.question.is_design)


def idle_lines(page: Page) -> None:
    """For a mechanism whose load has no least value while its hinge is inside the stretch."""
    (distance,) = page.trial.distances
    (site,) = distance.origins
    limits = sorted((distance.to(site, place, page.sample) for place in (site.start, site.stop)), key=page.sample)
    ratio, x = _asked_ratio(page), symbol_name(distance.name)
    page.sheet.show([Equation((page.unknown, _formula(ratio, Value(Number.symbol(ratio.name)))))])
    worst = _worst_edge(page, limits)
    shown = [Value(limit) for limit in limits]
    page.sheet.say("plastic.at_edge", x=x, limits=shown, worst=worst, design=page.question.is_design)


def _worst_edge(page: Page, limits: list[Number]) -> int | None:
    """The limit towards which the load falls, if it is positive and falls all the way."""
    ratio, sample = page.trial.ratio, page.sample
    low, high = map(sample, limits)
    above, below = ([sample(c) for c in reversed(curve)] for curve in (ratio.above, ratio.below))
    places = np.linspace(low, high, _PLACES_TRIED)[1:-1]
    tops, bottoms = sample(ratio.scale) * np.polyval(above, places), np.polyval(below, places)
    if not (tops * bottoms > 0).all():
        return None
    changes = np.diff(tops / bottoms)
    return 0 if (changes > 0).all() else 1 if (changes < 0).all() else None


def _quotient(page: Page, internal: Number, external: Number) -> Term:
    question = page.question
    above, below = (external, internal / MP) if question.is_design else (internal, external / question.unit)
    return plain(above) if below == 1 else plain(above) / plain(below)


def _conclude(page: Page, *working: Term) -> None:
    question, factor = page.question, page.trial.factor
    assert factor
    answer, name = question.answer(factor), question.name(page.number)
    page.sheet.show([Equation((name, *working, *stated(page.sheet, answer, question.dimension)))])
    keep_answer(page.sheet, page.case, page.trial, answer)
    if page.trial.distances and not is_readable(answer):
        page.sheet.say("plastic.ten_digits", values=[(name, in_digits(answer))], exact=not answer.approximate)


def _asked_ratio(page: Page) -> Ratio:
    ratio = page.trial.ratio.inverse if page.question.is_design else page.trial.ratio
    scale = ratio.scale * (MP if page.question.is_design else page.question.unit)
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


def _one_distance(page: Page) -> None:
    sheet, trial, ratio = page.sheet, page.trial, _asked_ratio(page)
    x, name = Value(Number.symbol(ratio.name)), symbol_name(ratio.name)
    sheet.show([Equation((page.unknown, _formula(ratio, x)))])
    if trial.factor is None:
        return
    root = trial.values[ratio.name]
    if len(trial.condition) > 1:
        is_plain = min(len(ratio.above), len(ratio.below)) == 1
        rule = Text("plastic.rule", quotient=not is_plain, below=len(ratio.below) > 1)
        key = f"{sheet.working.method}.differentiate"
        sheet.say(key, unknown=page.unknown, x=name, design=page.question.is_design, rule=rule)
        products = (
            signed(sign, _product(derivative(a), b, x))
            for sign, a, b in ((1, ratio.above, ratio.below), (-1, ratio.below, ratio.above))
        )
        slope = descending(derivative(max(ratio.above, ratio.below, key=len)), x) if is_plain else add_up(products)
        lines = [Equation((slope, Value(ZERO))), Equation((descending(trial.condition, x), Value(ZERO)))]
        sheet.show(lines[:1] if is_plain and len(ratio.above) + len(ratio.below) == len(trial.condition) + 2 else lines)
    else:
        sheet.say("plastic.anywhere", x=name)
    formula = [_quadratic(page, trial.condition)] if len(trial.condition) == 3 and trial.condition[1] else []
    if len(trial.condition) > 2:
        sheet.say(
            "plastic.root", degree=len(trial.condition) - 1, digits=in_digits(root), x=name, exact=not root.approximate
        )
    shown = Name(name.letter, name.sub)
    sheet.show([Equation((shown, *formula, *stated(sheet, root, units.LENGTH)))])
    sheet.keep(f"x_{page.number}", shown, root, sheet.unit(units.LENGTH))
    put_in = Value(root.in_decimals() if root.size > 1 and len(root.symbols) < 2 else root)
    is_short = put_in.number.size == 1
    _conclude(page, *([map_leaves(_formula(ratio, x), lambda leaf: put_in if leaf is x else leaf)] if is_short else []))


def _product(first: Curve, second: Curve, x: Term) -> Term:
    first, second = sorted((first, second), key=len)
    return (
        times(first[0], bracketed(descending(second, x)))
        if len(first) == 1
        else descending(first, x) * descending(second, x)
    )


def _quadratic(page: Page, curve: Curve) -> Term:
    c, b, a = curve
    x = Number.symbol(page.trial.distances[0].name)
    sign = page.sample.sign(value_at(derivative(curve), x))
    product = (Value(Number.of(4)) if a == 1 else Value(Number.of(4)) * a) * (-c if c.looks_negative else c)
    square = Value(-b if b.looks_negative else b) ** 2
    radical = SquareRoot((square + signed(1 if c.looks_negative else -1, product),))
    return (Value(-b) + signed(sign, radical)) / Value(2 * a)


def _several_distances(page: Page) -> None:
    sheet, trial = page.sheet, page.trial
    if trial.factor is None:
        return
    sheet.say("plastic.several", unknown=page.unknown, design=page.question.is_design)
    lines = []
    for distance in trial.distances:
        internal, external = trial.rates(distance.name)
        note = Text("plastic.for_distance", x=symbol_name(distance.name))
        lines.append(Equation((neat(internal), neat(external * page.question.multiplier)), note=note))
    sheet.show(line for line, d in zip(lines, trial.distances) if _can_be_tested(page, d))
    values = [(symbol_name(name), in_digits(value)) for name, value in trial.values.items()]
    sheet.say("plastic.solved_together", values=values, exact=not trial.factor.approximate)
    _conclude(page, _quotient(page, trial.at_least(trial.internal), trial.at_least(trial.external)))


def _can_be_tested(page: Page, distance: Distance) -> bool:
    """Where both sides vanish, as at the middle of a fixed span, the line would say nothing."""
    site = next(iter(distance.origins))
    rate = page.sample(page.trial.rates(distance.name)[0] * reach(site.member, page.sample))
    return abs(rate) > 1e-20 * sum(map(page.sample, page.trial.internal))
