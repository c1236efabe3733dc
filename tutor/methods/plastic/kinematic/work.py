"""The work of the loads and the work absorbed by the hinges."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from tutor.algebra import forms
from tutor.algebra.number import ONE, Number
from tutor.methods.common.brevity import printed_width
from tutor.methods.plastic.kinematic.movement import WORDS, swept
from tutor.methods.plastic.mechanics.sites import Site
from tutor.methods.plastic.mechanics.work import LoadWork
from tutor.methods.plastic.trial_mechanism import TrialMechanism
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, signed, times
from tutor.solution.blocks import Cell, Equation, Text

EXTERNAL, INTERNAL = Name("W", "ext"), Name("W", "int")
_LETTERS_IN_A_CELL = 44
_MOST_TERMS = 8
_WIDEST_SUM = 58
"""In ems."""


def work_lines(tried: TrialMechanism) -> list[Equation]:
    """Many loads, or many hinges, are first set out in a table."""
    trial, multiplier = tried.trial, tried.question.multiplier
    terms = [_product(tried, load) for load in trial.loads]
    if len(terms) > _MOST_TERMS:
        terms = _load_table(tried)
    elif len(terms) > 2 and printed_width(tried.sheet, add_up(terms)) > _WIDEST_SUM:
        _load_lines(tried, terms)
        terms = []
    external = [times(multiplier, add_up(terms))] if terms else []
    if len(trial.hinges) > _MOST_TERMS:
        absorbed = _hinge_table(tried)
    else:
        absorbed = [Value(site.strength) * _rotation(tried, site) for site in trial.hinges]
        is_simple = not any(all(trial.mechanism.turns_beside(site)) for site in trial.hinges)
        if len(absorbed) > 4 and is_simple and len(set(trial.mechanism.dissipation)) == 1:
            absorbed = [_counted(len(absorbed), absorbed[0])]
    return [
        Equation((EXTERNAL, *external, tried.sum_of(trial.external, tried.size * multiplier))),
        Equation((INTERNAL, add_up(absorbed), tried.sum_of(trial.internal, tried.size))),
        Equation((EXTERNAL, INTERNAL)),
    ]


def _product(tried: TrialMechanism, load: LoadWork) -> Term:
    """A uniform load that runs from a still point to a hinge moves half as far as the hinge."""
    mechanism, sign = tried.trial.mechanism, tried.sample.sign(load.travel)
    at_hinges = [mechanism.shift_of(site).dot(load.direction) for site in mechanism.places]
    travel = load.travel * sign
    if load.kind == "uniform" and 2 * load.travel in at_hinges:
        return signed(sign, load.size * Value(ONE / 2, exact=True) * tried.sized(2 * travel))
    is_plain = load.kind == "couple" or load.travel in at_hinges
    return signed(sign, load.size * (tried.sized(travel) if is_plain else swept(tried, travel, load.turn)))


def _rotation(tried: TrialMechanism, site: Site) -> Term:
    """A hinge opens by the difference between the rotations on its two sides."""
    before, after = tried.trial.mechanism.turns_beside(site)
    turns = [turn * tried.trial.hinges[site] for turn in (before, -after) if turn]
    turns.sort(key=lambda turn: tried.sample.sign(turn) < 0)
    return add_up(signed(tried.sample.sign(turn), tried.sized(tried.sample.magnitude(turn))) for turn in turns)


def _in_cells(names: Sequence[str]) -> Iterator[Sequence[str]]:
    count = max(1, _LETTERS_IN_A_CELL // (2 + max(map(len, names))))
    return (names[i : i + count] for i in range(0, len(names), count))


def _counted(count: int, term: Term) -> Term:
    return term if count == 1 else Value(Number.of(count)) * term


def _hinge_table(tried: TrialMechanism) -> list[Term]:
    alike: dict[tuple[Number, Number], list[str]] = {}
    for site, angle in tried.trial.mechanism.rotations.items():
        alike.setdefault((site.strength, tried.sample.magnitude(angle)), []).append(site.name)
    rows: list[list[Cell]] = [
        [", ".join(some), *(("", "", "") if index else (str(len(names)), Value(strength), tried.sized(angle)))]
        for (strength, angle), names in alike.items()
        for index, some in enumerate(_in_cells(names))
    ]
    tried.sheet.table([Text(f"{WORDS}.hinge_heading", column=column) for column in range(4)], rows)
    return [_counted(len(names), Value(strength) * tried.sized(angle)) for (strength, angle), names in alike.items()]


def _named(load: LoadWork) -> Text:
    joiner = "" if all(len(point) == 1 for point in load.points) else "-"
    return Text(f"{WORDS}.load", kind=load.kind, place=joiner.join(load.points), at=len(load.points) == 1)


def _load_lines(tried: TrialMechanism, products: Sequence[Term]) -> None:
    """A line for each load, where their sum would run over several."""
    multiplier = tried.question.multiplier
    tried.sheet.say(f"{WORDS}.load_by_load", multiplier=None if multiplier == 1 else Value(multiplier))
    tried.sheet.show(
        Equation((product, Value(_in_decimals(tried, load.work) * tried.size)), note=_named(load))
        for load, product in zip(tried.trial.loads, products)
    )


def _in_decimals(tried: TrialMechanism, work: Number) -> Number:
    """So that the works can be added at sight, unless the problem is in symbols."""
    is_numeric = work.symbols <= tried.trial.values.keys() and not tried.sheet.style.always_exact
    return forms.over(forms.numerator(work).in_decimals(), forms.divisors(work)) if is_numeric else work


def _load_table(tried: TrialMechanism) -> list[Term]:
    alike: dict[tuple[str, Number, Number], list[LoadWork]] = {}
    for load in tried.trial.loads:
        alike.setdefault((load.kind, evaluate(load.size), load.travel), []).append(load)
    rows: list[list[Cell]] = []
    for first, *rest in alike.values():
        where = Text(f"{WORDS}.and_others", load=_named(first), others=len(rest))
        rows.append([where, str(len(rest) + 1), first.size, tried.sized(first.travel)])
    tried.sheet.table([Text(f"{WORDS}.load_heading", column=column) for column in range(4)], rows)
    return [_counted(len(loads), loads[0].size * tried.sized(loads[0].travel)) for loads in alike.values()]
