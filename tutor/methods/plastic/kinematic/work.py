"""The work of the loads and the work absorbed by the hinges, and the equation between them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from tutor.algebra.number import Number
from tutor.methods.plastic.kinematic.movement import MOST_LINES, WORDS, Shown, described, travel_lines
from tutor.methods.plastic.mechanics.sites import Site
from tutor.methods.plastic.mechanics.work import LoadWork
from tutor.methods.plastic.trial_mechanism import Page
from tutor.notation.terms import Name, Term, Value, add_up, bracketed, evaluate, signed
from tutor.solution.blocks import Cell, Equation, Text

EXTERNAL, INTERNAL = Name("W", "E"), Name("W", "I")
_LETTERS_IN_A_CELL = 44


def work_lines(page: Page, shown: Shown) -> None:
    sheet, loads = page.sheet, page.trial.loads
    if len(loads) > MOST_LINES:
        terms = _load_table(page)
    else:
        if lines := travel_lines(page, loads, shown):
            sheet.explain(f"{WORDS}.travel", spread=any(load.kind in ("uniform", "triangle") for load in loads))
            sheet.show(lines, essential=False)
        terms = [_product(page, load) for load in loads]
    multiplier = page.question.multiplier
    external = add_up(terms) if multiplier == 1 else Value(multiplier) * bracketed(add_up(terms))
    if len(page.trial.hinges) > MOST_LINES:
        absorbed = _hinge_table(page)
    else:
        absorbed = [Value(site.strength) * _rotation(page, site) for site in page.trial.hinges]
    sheet.say(f"{WORDS}.work", hinges=[s.name for s in page.trial.hinges], tabled=len(page.trial.hinges) > MOST_LINES)
    by_loads, by_hinges = _totals(page)
    sheet.show([Equation((EXTERNAL, external, by_loads)), Equation((INTERNAL, add_up(absorbed), by_hinges))])
    sheet.say(f"{WORDS}.equate", size=Value(page.size), several=len(page.trial.distances) > 1)


def work_totals(page: Page) -> None:
    page.sheet.say(f"{WORDS}.totals")
    page.sheet.show(Equation(line) for line in zip((EXTERNAL, INTERNAL), _totals(page)))
    page.sheet.say(f"{WORDS}.equate", size=Value(page.size), several=False)


def _totals(page: Page) -> tuple[Term, Term]:
    external = page.sum_of(page.trial.external, page.size * page.question.multiplier)
    return external, page.sum_of(page.trial.internal, page.size)


def _product(page: Page, load: LoadWork) -> Term:
    sign = page.sample.sign(load.travel)
    return signed(sign, load.size * page.sized(load.travel * sign))


def _rotation(page: Page, site: Site) -> Term:
    """A hinge opens by the difference between the rotations on its two sides."""
    before, after = page.mechanism.turns_beside(site)
    turns = [turn * page.trial.hinges[site] for turn in (before, -after) if turn]
    turns.sort(key=lambda turn: page.sample.sign(turn) < 0)
    return add_up(signed(page.sample.sign(turn), page.sized(page.sample.magnitude(turn))) for turn in turns)


def _in_cells(names: Sequence[str]) -> Iterator[Sequence[str]]:
    count = max(1, _LETTERS_IN_A_CELL // (2 + max(map(len, names))))
    return (names[i : i + count] for i in range(0, len(names), count))


def _counted(count: int, term: Term) -> Term:
    return term if count == 1 else Value(Number.of(count)) * term


def _hinge_table(page: Page) -> list[Term]:
    alike: dict[tuple[Number, Number], list[str]] = {}
    for site, angle in page.mechanism.rotations.items():
        alike.setdefault((site.strength, page.sample.magnitude(angle)), []).append(site.name)
    rows: list[list[Cell]] = [
        [", ".join(some), *(("", "", "") if index else (str(len(names)), Value(strength), page.sized(angle)))]
        for (strength, angle), names in alike.items()
        for index, some in enumerate(_in_cells(names))
    ]
    page.sheet.table([Text(f"{WORDS}.hinge_heading", column=column) for column in range(4)], rows)
    return [_counted(len(names), Value(strength) * page.sized(angle)) for (strength, angle), names in alike.items()]


def _load_table(page: Page) -> list[Term]:
    alike: dict[tuple[str, Number, Number], list[LoadWork]] = {}
    for load in page.trial.loads:
        alike.setdefault((load.kind, evaluate(load.size), load.travel), []).append(load)
    rows: list[list[Cell]] = []
    for first, *rest in alike.values():
        where = Text(f"{WORDS}.and_others", load=described(first), others=len(rest))
        rows.append([where, str(len(rest) + 1), first.size, page.sized(first.travel)])
    page.sheet.explain(f"{WORDS}.travel", spread=any(kind in ("uniform", "triangle") for kind, _, _ in alike))
    page.sheet.table([Text(f"{WORDS}.load_heading", column=column) for column in range(4)], rows)
    return [_counted(len(loads), _product(page, loads[0])) for loads in alike.values()]
