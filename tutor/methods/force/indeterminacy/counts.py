"""The structure, and the tally of its members, joints, reactions and releases."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from functools import partial

from tutor.algebra.number import Number
from tutor.methods.common.statement import quote_statement, stated_values
from tutor.methods.force.indeterminacy.figures import draw_layout
from tutor.methods.force.indeterminacy.letters import Counts, whole
from tutor.methods.force.indeterminacy.mechanics.forces import Force
from tutor.methods.force.indeterminacy.mechanics.framework import Condition
from tutor.methods.force.indeterminacy.projection import MOST_WITH_COORDINATES
from tutor.model.space import SHIFTS, TURNS
from tutor.notation.terms import Name, Term, add_up, term
from tutor.solution.blocks import Cell, Equation

MOST_LISTED = 24
_MOST_IN_A_ROW = 6


def state_structure(counts: Counts, given: Mapping[str, Number]) -> None:
    problem, framework = counts.sheet.problem, counts.framework
    quote_statement(counts.sheet, problem)
    usual = ({*SHIFTS}, {*SHIFTS, *TURNS})
    caption = counts.text(
        "figure",
        links=any(holds not in usual for holds in framework.supports.values()),
        coordinates=len(framework.joints) <= MOST_WITH_COORDINATES,
        slips={kind for _, kind in framework.releases},
    )
    counts.sheet.figure(caption, partial(draw_layout, problem))
    counts.tell("scope", loaded="loads" in problem.lines, given=stated_values(given), symbolic=counts.is_symbolic)


def counts_step(counts: Counts) -> None:
    framework = counts.framework
    counts.sheet.step("indeterminacy.counts_title")
    is_small = len(framework.elements) <= MOST_LISTED
    counts.tell(
        "parts",
        m=whole(counts.m),
        b=whole(counts.b),
        j=whole(counts.j),
        members=[end.label for end in framework.members or framework.bars] if is_small else [],
        bars=[end.label for end in framework.bars] if is_small else [],
        joints=[joint for joint, ends in framework.ends_at.items() if ends or counts.kind == "truss"] * is_small,
        bare=[joint for joint, ends in framework.ends_at.items() if not ends] if counts.j_p.value else [],
        free_ends=any(len(ends) == 1 and joint not in framework.supports for joint, ends in framework.ends_at.items()),
    )
    _reactions(counts)
    _conditions(counts)


def _tally(counts: Counts, name: Name, numbers: list[Term]) -> None:
    """The sum of a table's last column."""
    sides = [add_up(numbers)] if 1 < len(numbers) <= MOST_LISTED else []
    counts.sheet.show([Equation((name, *sides, term(whole(name))))])
    counts.note(name)


def _reactions(counts: Counts) -> None:
    framework = counts.framework
    counts.tell("supports", R=whole(counts.R), idle=framework.idle)
    if not framework.supports:
        return
    alike: dict[object, list[str]] = defaultdict(list)
    for joint, holds in framework.supports.items():
        alike[holds if len(framework.supports) > _MOST_IN_A_ROW else joint].append(joint)
    rows: list[list[Cell]] = []
    numbers: list[Term] = []
    for joints in (own[i : i + 4] for own in alike.values() for i in range(0, len(own), 4)):
        held = [kind for kind in framework.kinds if kind in framework.supports[joints[0]]]
        reactions = [counts.force_name(Force(kind, joints[0])) for kind in held]
        if len(joints) > 1:
            reactions = [Name(name.letter, name.sub.partition(",")[0]) for name in reactions]
        numbers.append(term(len(held)) if len(joints) == 1 else term(len(joints)) * len(held))
        kind = counts.text("support", held=held)
        rows.append([", ".join(joints), kind, counts.text("names", names=reactions), numbers[-1]])
    head = [counts.text("heading", of=of) for of in ("support", "type", "reactions", "number")]
    counts.sheet.table(head, rows)
    _tally(counts, counts.R, numbers)


def _conditions(counts: Counts) -> None:
    conditions = counts.framework.conditions
    if not conditions:
        return
    counts.tell("conditions", kinds={condition.kind for condition in conditions})
    head = [counts.text("heading", of=of) for of in ("joint", "release", "condition", "equations")]
    counts.sheet.table(head, (_condition(counts, condition) for condition in conditions))
    _tally(counts, counts.e, [term(condition.equations) for condition in conditions])


def _condition(counts: Counts, condition: Condition) -> list[Cell]:
    end, each = condition.ends[0], len(counts.framework.turns)
    number = term(condition.equations)
    if condition.kind == "hinge":
        less_one = term(len(condition.ends)) - 1
        number = less_one if each == 1 else each * less_one
    return [
        end.near,
        counts.text("release", release=condition.kind, member=counts.framework.name(end), ends=len(condition.ends)),
        counts.text("condition", release=condition.kind),
        counts.text("equal", formula=number, value=condition.equations) if condition.kind == "hinge" else number,
    ]
