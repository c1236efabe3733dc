"""From a mechanism's equation to its load, with the places of any hinges under distributed load."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tutor.algebra import forms
from tutor.algebra.calculus import Curve, curve_in, derivative, value_at
from tutor.algebra.forms import has_root, has_surds
from tutor.algebra.number import ONE, ZERO, Number, total
from tutor.algebra.sample import Sample
from tutor.methods.common.brevity import is_short
from tutor.methods.common.polynomials import power_of, quadratic_formula
from tutor.methods.plastic.analysis import Analysis
from tutor.methods.plastic.mechanics.minimum import Ratio
from tutor.methods.plastic.mechanics.trial import Distance, reach
from tutor.methods.plastic.question import MP
from tutor.methods.plastic.trial_mechanism import TrialMechanism
from tutor.methods.plastic.writing import descending, neat, plain, sentences, stated
from tutor.model import units
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Boxed, Name, Term, Value, add_up, bracketed, leaves, map_leaves, signed, times
from tutor.solution.blocks import Equation, Text


def hinge_places(tried: TrialMechanism) -> Text:
    """Where the hinges under distributed load are, or the unknown distances to them."""
    trial, sheet = tried.trial, tried.sheet
    sites = [site for site in trial.hinges if site.peak]
    if trial is not tried.found:
        site, length = sites[0], sites[0].member.length
        is_midspan = site.start + site.stop == 1
        place = None if is_midspan else sheet.measure(trial.places[site] * length, units.LENGTH)
        return Text(
            "plastic.symmetry", name=site.name, member=site.member.name, place=place, first=site.member.start.near
        )
    if sites and not trial.distances:
        places = [(s.name, plain(s.member.length * trial.places[s]), s.member.start.near) for s in sites]
        return Text("plastic.in_line", places=places)
    return sentences(
        *(
            Text(
                "plastic.distance",
                x=symbol_name(distance.name),
                places=[(site.name, end.near) for site, end in distance.origins.items()],
                sloping=any(site.member.run.is_sloping for site in distance.origins),
            )
            for distance in trial.distances
        )
    )


def each_in_turn(analysis: Analysis, title: str) -> Iterator[TrialMechanism]:
    """Opens a step for each that is worked, and gives those that do not just repeat an earlier one."""
    for tried in analysis.worked:
        if not analysis.only:
            tried.sheet.scope = tried.scope
            tried.sheet.step(title, number=tried.number, kind=tried.kind, hinges=tried.hinges)
        if tried.original:
            _repeat_lines(tried, tried.original)
        else:
            yield tried


def _repeat_lines(tried: TrialMechanism, original: TrialMechanism) -> None:
    sheet = tried.sheet
    sheet.say("plastic.same_as", method=sheet.working.method, number=original.number, hinges=tried.hinges)
    value = stated(sheet, tried.answer, tried.question.dimension)[-1]
    sheet.show([Equation((tried.name, original.name.valued(tried.answer), value))])
    tried.keep()


def load_lines(tried: TrialMechanism, before: Sequence[Equation], size: Number = ONE) -> None:
    """They follow on from the lines `before`, which come to the work equation over `size`."""
    trial = tried.trial
    if len(trial.distances) > 1:
        lines = _several_distances(tried, before)
    elif trial.distances:
        lines = _one_distance(tried, before)
    else:
        internal, external = (total(terms) / size for terms in (trial.internal, trial.external))
        line = _result(tried, _quotient(tried, internal, external))
        lines = [*before, replace(line, follows=_is_one_equation(before))]
    tried.sheet.show(lines)
    tried.keep()


def _is_one_equation(lines: Sequence[Equation]) -> bool:
    """Whether the load follows from the last line alone. The static method notes the hinge of each equation."""
    return bool(lines) and sum(len(line.sides) == 2 and bool(line.note) for line in lines) <= 1


def written_answer(tried: TrialMechanism, boxed: bool) -> list[Term]:
    """One that would hold a long root is left in terms of the distance to its hinge."""
    trial = tried.trial
    if len(trial.values) == 1 and has_root(tried.answer) and not is_short(tried.sheet, tried.answer):
        ((name, root),) = trial.values.items()
        formula = _formula(tried, symbol_name(name).valued(root))
        return [Boxed((formula,)) if boxed else formula]
    return stated(tried.sheet, tried.answer, tried.question.dimension, boxed)


def _quotient(tried: TrialMechanism, internal: Number, external: Number) -> Term:
    question = tried.question
    above, below = (external, internal / MP) if question.is_design else (internal, external / question.unit)
    is_simple = below == 1 or has_root(below) or any(n.symbols and forms.denominator(n) != 1 for n in (above, below))
    return plain(above / below) if is_simple else plain(above) / plain(below)


def _result(tried: TrialMechanism, *working: Term) -> Equation:
    sides = written_answer(tried, boxed=tried.is_alone)
    left = [leaf for leaf in leaves(sides[-1]) if isinstance(leaf, Name)]
    return Equation((tried.name, *working, *sides), note=Text("plastic.with_this", x=left[0]) if left else None)


def _asked_ratio(tried: TrialMechanism) -> Ratio:
    ratio = tried.trial.ratio.inverse if tried.question.is_design else tried.trial.ratio
    scale = ratio.scale * (MP if tried.question.is_design else tried.question.unit)
    return Ratio(ratio.name, scale, ratio.above, ratio.below)


def _formula(tried: TrialMechanism, x: Term, expanded: bool = False) -> Term:
    """With the constant factor shared between the top and the bottom, where it is a simple one."""
    ratio = _asked_ratio(tried)
    top, bottom = ratio.scale, ONE
    if top.size == 1 and not top.approximate and not has_surds(top):
        whole = forms.content(top).denominator
        bottom = forms.denominator(top) / (1 if whole < 1000 else whole)

    def written(curve: Curve) -> Term:
        return (None if expanded else _in_factors(curve, x, ratio.name, tried.sample)) or _in_powers(curve, x)

    above, below = (
        Value(factor * curve[0]) if len(curve) == 1 else times(factor, written(curve))
        for factor, curve in ((top * bottom, ratio.above), (bottom, ratio.below))
    )
    return above if len(ratio.below) == 1 and bottom * ratio.below[0] == 1 else above / below


def _in_factors(curve: Curve, x: Term, name: str, sample: Sample) -> Term | None:
    """As the work equation gives it, such as (L - x)(2Hh + wLx)."""
    whole = value_at(curve, Number.symbol(name))
    powers = [] if whole.approximate or has_surds(whole) else forms.factors(whole)
    if len(powers) == 2 and all(power == 1 and name in own.symbols for own, power in powers):
        first, second = (sample.magnitude(own) for own, _ in powers)
        if (rest := whole / (first * second)) in (1, Number.symbol(name)):
            left, right = (descending(curve_in(own, name), x) for own in (first, second))
            return left * right if rest == 1 else x * left * right
    return None


def _in_powers(curve: Curve, x: Term) -> Term:
    power = next(power for power, c in enumerate(curve) if c)
    if not power or power == len(curve) - 1:
        return descending(curve, x)
    return power_of(x, power) * descending(curve[power:], x)


def _one_distance(tried: TrialMechanism, before: Sequence[Equation]) -> list[Equation]:
    sheet, condition, ratio = tried.sheet, tried.trial.condition, _asked_ratio(tried)
    x, name, root = Value(Number.symbol(ratio.name)), symbol_name(ratio.name), tried.trial.values[ratio.name]
    sides = [_formula(tried, x)]
    if any(_in_factors(curve, x, ratio.name, tried.sample) for curve in (ratio.above, ratio.below)):
        sides.append(_formula(tried, x, expanded=True))  # The form to differentiate.
    sheet.show([*before, Equation((tried.unknown, *sides), follows=_is_one_equation(before))])
    lines, formula = [], []
    if len(condition) > 1:
        key = f"{sheet.working.method}.stationary"
        sheet.say(key, unknown=tried.unknown, x=name, design=tried.question.is_design)
        lines = _stationary(ratio, condition, x)
    else:
        sheet.say("plastic.anywhere", x=name)
    if len(condition) == 3 and condition[1]:
        formula = [quadratic_formula(condition, tried.sample.sign(value_at(derivative(condition), x.number)))]
    note = Text("plastic.by_trial") if len(condition) > 3 else None
    sides = stated(sheet, root, units.LENGTH)
    is_long = has_root(root) or len(sides) > 1 and len(root.symbols) > 1
    lines.append(
        Equation(
            (Name(name.letter, name.sub), *([] if is_long else formula), *sides), note=note, follows=len(condition) == 2
        )
    )
    put_in = Value(root.in_decimals() if root.size > 1 and len(root.symbols) < 2 else root)
    filled = map_leaves(_formula(tried, x), lambda leaf: put_in if leaf is x else leaf)
    return [*lines, _result(tried, *[filled] * (put_in.number.size == 1))]


def _stationary(ratio: Ratio, condition: Curve, x: Term) -> list[Equation]:
    """The numerator of the derivative is zero."""
    if min(len(ratio.above), len(ratio.below)) == 1:
        slope = derivative(max(ratio.above, ratio.below, key=len))
        line = Equation((descending(slope, x), Value(ZERO)))
        if len(slope) == len(condition) and (len(slope) == 2 or slope[-1] in (condition[-1], -condition[-1])):
            return [line]
    else:
        pairs = (1, ratio.above, ratio.below), (-1, ratio.below, ratio.above)
        products = add_up(signed(sign, _product(derivative(a), b, x)) for sign, a, b in pairs)
        line = Equation((products, Value(ZERO)))
    return [line, Equation((descending(condition, x), Value(ZERO)), follows=True)]


def _product(first: Curve, second: Curve, x: Term) -> Term:
    first, second = sorted((first, second), key=len)
    if len(first) == 1:
        return times(first[0], bracketed(descending(second, x)))
    return descending(first, x) * descending(second, x)


def _several_distances(tried: TrialMechanism, before: Sequence[Equation]) -> list[Equation]:
    sheet, trial = tried.sheet, tried.trial
    assert trial.factor
    sheet.show(before)
    sheet.say("plastic.several", unknown=tried.unknown, design=tried.question.is_design)
    lines = []
    for distance in (distance for distance in trial.distances if _can_be_tested(tried, distance)):
        internal, external = trial.rates(distance.name)
        note = Text("plastic.for_distance", x=symbol_name(distance.name))
        lines.append(Equation((neat(internal), neat(external * tried.question.multiplier)), note=note))
    sheet.show(lines)
    values = [(symbol_name(name), stated(sheet, value, units.LENGTH)[-1]) for name, value in trial.values.items()]
    sheet.say("plastic.distances_found", values=values, exact=not trial.factor.approximate)
    return [_result(tried, _quotient(tried, trial.at_least(trial.internal), trial.at_least(trial.external)))]


def _can_be_tested(tried: TrialMechanism, distance: Distance) -> bool:
    """Where both sides vanish, as at the middle of a fixed span, the line would say nothing."""
    site = next(iter(distance.origins))
    rate = tried.sample(tried.trial.rates(distance.name)[0] * reach(site.member, tried.sample))
    return abs(rate) > 1e-20 * sum(map(tried.sample, tried.trial.internal))
