"""The work of the loads and the work absorbed by the hinges, and the equation between them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from tutor.algebra.number import Number
from tutor.methods.plastic.kinematic.movement import MOST_LINES, WORDS, Shown, described, travel_lines
from tutor.methods.plastic.mechanics.sites import Site
from tutor.methods.plastic.mechanics.work import LoadWork
from tutor.methods.plastic.trial_mechanism import TrialMechanism
from tutor.notation.terms import Name, Term, Value, add_up, bracketed, evaluate, signed
from tutor.solution.blocks import Cell, Equation, Text

EXTERNAL, INTERNAL = Name("W", "E"), Name("W", "I")
_LETTERS_IN_A_CELL = 44


def work_lines(tried: TrialMechanism, shown: Shown) -> None:
    sheet, loads = tried.sheet, tried.trial.loads
    if len(loads) > MOST_LINES:
        terms = _load_table(tried)
    else:
        if lines := travel_lines(tried, loads, shown):
            sheet.explain(f"{WORDS}.travel", spread=any(load.kind in ("uniform", "triangle") for load in loads))
            sheet.show(lines, essential=False)
        terms = [_product(tried, load) for load in loads]
    multiplier = tried.question.multiplier
    external = add_up(terms) if multiplier == 1 else Value(multiplier) * bracketed(add_up(terms))
    if len(tried.trial.hinges) > MOST_LINES:
        absorbed = _hinge_table(tried)
    else:
        absorbed = [Value(site.strength) * _rotation(tried, site) for site in tried.trial.hinges]
    sheet.say(f"{WORDS}.work", hinges=[s.name for s in tried.trial.hinges], tabled=len(tried.trial.hinges) > MOST_LINES)
    by_loads, by_hinges = _totals(tried)
    sheet.show([Equation((EXTERNAL, external, by_loads)), Equation((INTERNAL, add_up(absorbed), by_hinges))])
    sheet.say(f"{WORDS}.equate", size=Value(tried.size), several=len(tried.trial.distances) > 1)


def work_totals(tried: TrialMechanism) -> None:
    tried.sheet.say(f"{WORDS}.totals")
    tried.sheet.show(Equation(line) for line in zip((EXTERNAL, INTERNAL), _totals(tried)))
    tried.sheet.say(f"{WORDS}.equate", size=Value(tried.size), several=False)


def _totals(tried: TrialMechanism) -> tuple[Term, Term]:
    external = tried.sum_of(tried.trial.external, tried.size * tried.question.multiplier)
    return external, tried.sum_of(tried.trial.internal, tried.size)


def _product(tried: TrialMechanism, load: LoadWork) -> Term:
    sign = tried.sample.sign(load.travel)
    return signed(sign, load.size * tried.sized(load.travel * sign))


def _rotation(tried: TrialMechanism, site: Site) -> Term:
    """A hinge opens by the difference between the rotations on its two sides."""
    before, after = tried.mechanism.turns_beside(site)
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
    for site, angle in tried.mechanism.rotations.items():
        alike.setdefault((site.strength, tried.sample.magnitude(angle)), []).append(site.name)
    rows: list[list[Cell]] = [
        [", ".join(some), *(("", "", "") if index else (str(len(names)), Value(strength), tried.sized(angle)))]
        for (strength, angle), names in alike.items()
        for index, some in enumerate(_in_cells(names))
    ]
    tried.sheet.table([Text(f"{WORDS}.hinge_heading", column=column) for column in range(4)], rows)
    return [_counted(len(names), Value(strength) * tried.sized(angle)) for (strength, angle), names in alike.items()]


def _load_table(tried: TrialMechanism) -> list[Term]:
    alike: dict[tuple[str, Number, Number], list[LoadWork]] = {}
    for load in tried.trial.loads:
        alike.setdefault((load.kind, evaluate(load.size), load.travel), []).append(load)
    rows: list[list[Cell]] = []
    for first, *rest in alike.values():
        where = Text(f"{WORDS}.and_others", load=described(first), others=len(rest))
        rows.append([where, str(len(rest) + 1), first.size, tried.sized(first.travel)])
    tried.sheet.explain(f"{WORDS}.travel", spread=any(kind in ("uniform", "triangle") for kind, _, _ in alike))
    tried.sheet.table([Text(f"{WORDS}.load_heading", column=column) for column in range(4)], rows)
    return [_counted(len(loads), _product(tried, loads[0])) for loads in alike.values()]
