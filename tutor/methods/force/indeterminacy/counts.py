"""The structure, and the tally of its members, joints, reactions and releases."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from functools import partial

from tutor.algebra.number import Number
from tutor.methods.common.statement import quote_statement, stated_values
from tutor.methods.force.indeterminacy.figures import draw_layout
from tutor.methods.force.indeterminacy.letters import Counts, whole
from tutor.methods.force.indeterminacy.mechanics.framework import Condition
from tutor.methods.force.indeterminacy.projection import MOST_WITH_COORDINATES
from tutor.model.space import SHIFTS, TURNS
from tutor.notation.terms import Name, Term, add_up, term
from tutor.solution.blocks import Equation, Text

MOST_LISTED = 24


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
    counts.sheet.step("indeterminacy.total_title")
    counts.tell(
        "tally",
        m=whole(counts.m),
        b=whole(counts.b),
        j=whole(counts.j),
        bare=whole(counts.j_p),
        free_ends=any(len(ends) == 1 and joint not in framework.supports for joint, ends in framework.ends_at.items()),
        supports=[
            counts.text("supported", joints=joints, type=counts.text("support", held=sorted(held)), each=len(held))
            for held, joints in _alike(counts).items()
        ],
        idle=framework.idle,
    )
    if framework.supports:
        each = [
            term(len(held)) if len(own) == 1 else term(len(own)) * len(held) for held, own in _alike(counts).items()
        ]
        _tally(counts, counts.R, each)
    if conditions := framework.conditions:
        counts.tell("conditions", False, kinds={condition.kind for condition in conditions})
        counts.tell("releases", releases=[_condition(counts, condition) for condition in conditions])
        _tally(counts, counts.e, [term(condition.equations) for condition in conditions])


def _alike(counts: Counts) -> dict[frozenset[str], list[str]]:
    """The supports that hold the same movements."""
    alike = defaultdict(list)
    for joint, holds in counts.framework.supports.items():
        alike[holds].append(joint)
    return alike


def _tally(counts: Counts, name: Name, numbers: list[Term]) -> None:
    sides = [add_up(numbers)] if len(numbers) <= MOST_LISTED else []
    counts.sheet.show([Equation((name, *sides, term(whole(name))))])
    counts.note(name)


def _condition(counts: Counts, condition: Condition) -> Text:
    end = condition.ends[0]
    release = counts.text(
        "release", release=condition.kind, member=counts.framework.name(end), ends=len(condition.ends)
    )
    return counts.text("released", release=release, joint=end.near, equations=condition.equations)
