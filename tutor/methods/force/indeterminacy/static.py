"""Static indeterminacy by the formulas: in all, outside and inside."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from tutor.methods.force.indeterminacy.figures import draw_cuts, draw_mechanisms
from tutor.methods.force.indeterminacy.letters import RESULTS, Counts, count, grouped, whole
from tutor.methods.force.indeterminacy.mechanics.forces import tied_lengths
from tutor.methods.force.indeterminacy.mechanics.inspection import cuts_of
from tutor.methods.force.indeterminacy.mechanics.motions import Motion, mechanisms, rigid_motions
from tutor.notation.terms import Name, Term, add_up, bracketed, term

_MOST_FOLDS_DRAWN = 3


class Counted(NamedTuple):
    """What the formulas give. The first two fall short of the truth by the number of mechanisms."""

    total: int
    external: int
    internal: int


def static_step(counts: Counts) -> Counted:
    lifted = counts.numeric.lifted()
    overall = len(rigid_motions(lifted))
    ways, motions = mechanisms(lifted, overall + _MOST_FOLDS_DRAWN)
    folds = count("e", ways - overall, "ext")
    external = _external(counts, overall, folds, motions[overall:])
    internal = _internal(counts, overall, folds)
    unknowns, equations = [*counts.member_forces, counts.R], [*counts.joint_equations, *counts.if_any(counts.e)]
    total = grouped(unknowns) - grouped(equations)
    if not counts.rank.mechanisms:
        counts.find("Ds", counts.found("Dse") + counts.found("Dsi"))
        _other_ways(counts, total, overall, folds)
    elif not _is_open(counts):
        counts.tell("in_all")
        counts.work(None, total)
    return Counted(whole(total), external, internal)


def _trusted(counts: Counts, result: str, formula: Term) -> int:
    """Only in a stable structure is the count the result."""
    return counts.work(None, formula) if counts.rank.mechanisms else counts.find(result, formula)


def _is_open(counts: Counts) -> bool:
    """Whether it is one tree of bending members."""
    framework = counts.framework
    return not framework.bars and framework.pieces == 1 and len(framework.members) < len(framework.joints)


def _external(counts: Counts, overall: int, folds: Name, motions: list[Motion]) -> int:
    is_drawn = 0 < whole(folds) <= _MOST_FOLDS_DRAWN and not _is_open(counts) and counts.framework.pieces == 1
    counts.tell(
        "outside",
        overall=overall,
        folds=whole(folds),
        e=whole(counts.e),
        open=_is_open(counts),
        pieces=counts.framework.pieces,
        short=counts.kind == "truss" and overall != 5 and not counts.rank.internal,
    )
    external = _trusted(counts, "Dse", add_up([counts.R, -term(overall), *(-e for e in counts.if_any(folds))]))
    if is_drawn:
        caption = counts.text("folds_figure")
        counts.sheet.figure(caption, partial(draw_mechanisms, counts.sheet.problem, motions, ""), essential=False)
    return external


def _internal(counts: Counts, overall: int, folds: Name) -> int:
    framework = counts.framework
    if framework.bars or framework.pieces > 1:
        counts.tell("inside", overall=overall, folds=whole(folds), e=whole(counts.e))
        needed = bracketed(add_up([*counts.joint_equations, -term(overall)]))
        releases = [*(-e for e in counts.if_any(counts.e)), *counts.if_any(folds)]
        return counts.find("Dsi", add_up([grouped(counts.member_forces), -needed, *releases]))
    loops = count("c", whole(counts.m - counts.j + 1))
    counts.note(loops)
    if not loops.value:
        counts.tell("no_loops")
        return counts.record("Dsi", 0)
    counts.tell("closed_loops", releases=bool(counts.e.value), folds=whole(folds))
    counts.work(loops, counts.m - counts.j + 1)
    spent = [-grouped([counts.e, *(-e for e in counts.if_any(folds))])] if counts.e.value else []
    return counts.find("Dsi", add_up([len(framework.kinds) * loops, *spent]))


def _by_cuts(counts: Counts) -> None:
    """As the lecture notes count a building frame: in portions, each a tree on one support."""
    sheet, (loops, between) = counts.sheet, cuts_of(counts.numeric)
    each, portions = len(counts.framework.kinds), count("n", len(between) + 1, "p")
    cuts = count("n", len(loops) + len(between), "c")
    caption = counts.text("cuts_figure", loops=len(loops), between=len(between))
    sheet.figure(caption, partial(draw_cuts, sheet.problem, loops, between), essential=False)
    if between:
        counts.tell("by_cuts", False, portions=whole(portions), cuts=whole(cuts))
        formula = grouped([counts.R, each * cuts]) - grouped([each * portions, *counts.if_any(counts.e)])
        counts.work(RESULTS["Ds"], formula, essential=False)


def _other_ways(counts: Counts, by_joints: Term, overall: int, folds: Name) -> None:
    """A second count as a check, and the figures of books that follow another custom."""
    total, framework = whole(counts.found("Ds")), counts.framework
    if not _is_open(counts):
        counts.tell("by_joints", False, bare=whole(counts.j_p))
        counts.work(RESULTS["Ds"], by_joints, essential=False)
    if counts.kind == "frame" and framework.pieces == 1 and not _is_open(counts):
        _by_cuts(counts)
    if folds.value and not _is_open(counts):
        plain = whole(counts.R) - overall
        counts.tell("other_split", False, overall=overall, external=term(plain), internal=term(total - plain))
    if counts.kind == "beam" and (axial := len(tied_lengths(counts.numeric, counts.numeric.members))):
        counts.tell("vertical_loads", False, axial=axial, total=total)
