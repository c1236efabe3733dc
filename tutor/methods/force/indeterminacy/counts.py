"""The structure, and the tally of its members, joints, reactions and releases."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from functools import partial

from tutor.algebra.number import Number
from tutor.methods.common.statement import quote_statement, stated_values
from tutor.methods.force.indeterminacy.figures import draw_layout
from tutor.methods.force.indeterminacy.letters import CountSheet, whole
from tutor.methods.force.indeterminacy.mechanics.forces import Force
from tutor.methods.force.indeterminacy.mechanics.framework import Condition
from tutor.methods.force.indeterminacy.projection import MOST_WITH_COORDINATES
from tutor.model.space import SHIFTS, TURNS
from tutor.notation.terms import Name, Term, add_up, term
from tutor.solution.blocks import Cell, Equation

MOST_LISTED = 24
_MOST_IN_A_ROW = 6


def state_structure(sheet: CountSheet, given: Mapping[str, Number]) -> None:
    problem, framework = sheet.problem, sheet.framework
    quote_statement(sheet, problem)
    usual = ({*SHIFTS}, {*SHIFTS, *TURNS})
    caption = sheet.text(
        "figure",
        links=any(holds not in usual for holds in framework.supports.values()),
        coordinates=len(framework.joints) <= MOST_WITH_COORDINATES,
        slips={kind for _, kind in framework.releases},
    )
    sheet.figure(caption, partial(draw_layout, problem))
    sheet.tell("scope", loaded="loads" in problem.lines, given=stated_values(given), symbolic=sheet.is_symbolic)


def counts_step(sheet: CountSheet) -> None:
    framework = sheet.framework
    sheet.step("indeterminacy.counts_title")
    is_small = len(framework.elements) <= MOST_LISTED
    sheet.tell(
        "parts",
        m=whole(sheet.m),
        b=whole(sheet.b),
        j=whole(sheet.j),
        members=[end.label for end in framework.members or framework.bars] if is_small else [],
        bars=[end.label for end in framework.bars] if is_small else [],
        joints=[joint for joint, ends in framework.ends_at.items() if ends or sheet.kind == "truss"] * is_small,
        bare=[joint for joint, ends in framework.ends_at.items() if not ends] if sheet.j_p.value else [],
        free_ends=any(len(ends) == 1 and joint not in framework.supports for joint, ends in framework.ends_at.items()),
    )
    _reactions(sheet)
    _conditions(sheet)


def _tally(sheet: CountSheet, name: Name, numbers: list[Term]) -> None:
    """The sum of a table's last column."""
    sides = [add_up(numbers)] if 1 < len(numbers) <= MOST_LISTED else []
    sheet.show([Equation((name, *sides, term(whole(name))))])
    sheet.note(name)


def _reactions(sheet: CountSheet) -> None:
    framework = sheet.framework
    sheet.tell("supports", R=whole(sheet.R), idle=framework.idle)
    if not framework.supports:
        return
    alike: dict[object, list[str]] = defaultdict(list)
    for joint, holds in framework.supports.items():
        alike[holds if len(framework.supports) > _MOST_IN_A_ROW else joint].append(joint)
    rows: list[list[Cell]] = []
    numbers: list[Term] = []
    for joints in (own[i : i + 4] for own in alike.values() for i in range(0, len(own), 4)):
        held = [kind for kind in framework.kinds if kind in framework.supports[joints[0]]]
        reactions = [sheet.force_name(Force(kind, joints[0])) for kind in held]
        if len(joints) > 1:
            reactions = [Name(name.letter, name.sub.partition(",")[0]) for name in reactions]
        numbers.append(term(len(held)) if len(joints) == 1 else term(len(joints)) * len(held))
        kind = sheet.text("support", held=held)
        rows.append([", ".join(joints), kind, sheet.text("names", names=reactions), numbers[-1]])
    head = [sheet.text("heading", of=of) for of in ("support", "type", "reactions", "number")]
    sheet.table(head, rows)
    _tally(sheet, sheet.R, numbers)


def _conditions(sheet: CountSheet) -> None:
    conditions = sheet.framework.conditions
    if not conditions:
        return
    sheet.tell("conditions", kinds={condition.kind for condition in conditions})
    head = [sheet.text("heading", of=of) for of in ("joint", "release", "condition", "equations")]
    sheet.table(head, (_condition(sheet, condition) for condition in conditions))
    _tally(sheet, sheet.e, [term(condition.equations) for condition in conditions])


def _condition(sheet: CountSheet, condition: Condition) -> list[Cell]:
    end, each = condition.ends[0], len(sheet.framework.turns)
    number = term(condition.equations)
    if condition.kind == "hinge":
        less_one = term(len(condition.ends)) - 1
        number = less_one if each == 1 else each * less_one
    return [
        end.near,
        sheet.text("release", release=condition.kind, member=sheet.framework.name(end), ends=len(condition.ends)),
        sheet.text("condition", release=condition.kind),
        sheet.text("equal", formula=number, value=condition.equations) if condition.kind == "hinge" else number,
    ]
