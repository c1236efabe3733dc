"""Static indeterminacy by the formulas: in all, outside and inside."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from tutor.methods.force.indeterminacy.figures import draw_mechanisms
from tutor.methods.force.indeterminacy.letters import RESULTS, Counts, count, grouped, whole
from tutor.methods.force.indeterminacy.mechanics.forces import tied_lengths
from tutor.methods.force.indeterminacy.mechanics.motions import Motion, mechanisms, rigid_motions
from tutor.notation.terms import Name, Term, add_up, bracketed, term

_MOST_FOLDS_DRAWN = 3


class Counted(NamedTuple):
    """What the formulas give. The first two fall short of the truth by the number of mechanisms."""

    total: int
    external: int
    internal: int


def static_steps(counts: Counts) -> Counted:
    total = _total(counts)
    lifted = counts.numeric.lifted()
    overall = len(rigid_motions(lifted))
    ways, motions = mechanisms(lifted, overall + _MOST_FOLDS_DRAWN)
    folds = count("e", ways - overall, "ext")
    counts.sheet.step("indeterminacy.split_title")
    external = _external(counts, overall, folds, motions[overall:])
    internal = _internal(counts, overall, folds)
    if not counts.rank.mechanisms:
        counts.tell("together")
        counts.work(RESULTS["Ds"], counts.found("Dse") + counts.found("Dsi"))
        _remarks(counts, overall, folds)
    return Counted(total, external, internal)


def _trusted(counts: Counts, result: str, formula: Term) -> int:
    """Only in a stable structure is the count the result."""
    return counts.work(None, formula) if counts.rank.mechanisms else counts.find(result, formula)


def _total(counts: Counts) -> int:
    framework = counts.framework
    counts.sheet.step("indeterminacy.total_title")
    links = [bar.label for bar in framework.bars if all(framework.ends_at[joint] for joint in bar)]
    counts.tell("total_rule", bare=whole(counts.j_p), e=whole(counts.e))
    unknowns, equations = [*counts.member_forces, counts.R], [*counts.joint_equations, *counts.if_any(counts.e)]
    total = _trusted(counts, "Ds", grouped(unknowns) - grouped(equations))
    counts.tell("total_reading", total=total, stable=not counts.rank.mechanisms)
    if links:
        counts.tell("links", essential=False, links=links[:6], more=len(links) > 6)
    return total


def _is_open(counts: Counts) -> bool:
    """Whether it is one tree of bending members."""
    framework = counts.framework
    return not framework.bars and framework.pieces == 1 and len(framework.members) < len(framework.joints)


def _external(counts: Counts, overall: int, folds: Name, motions: list[Motion]) -> int:
    is_drawn = 0 < whole(folds) <= _MOST_FOLDS_DRAWN and not _is_open(counts) and counts.framework.pieces == 1
    counts.tell(
        "external",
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
        counts.tell("internal", overall=overall, folds=whole(folds), e=whole(counts.e))
        needed = bracketed(add_up([*counts.joint_equations, -term(overall)]))
        releases = [*(-e for e in counts.if_any(counts.e)), *counts.if_any(folds)]
        return counts.find("Dsi", add_up([grouped(counts.member_forces), -needed, *releases]))
    counts.tell("loops")
    loops = count("c", counts.work(Name("c"), counts.m - counts.j + 1))
    counts.note(loops)
    within = bool(loops.value and counts.e.value)
    counts.tell("loop_rule", loops=whole(loops), releases=within, folds=whole(folds))
    spent = [-grouped([counts.e, *(-e for e in counts.if_any(folds))])] if within else []
    return counts.find("Dsi", add_up([len(framework.kinds) * loops, *spent]))


def _by_cuts(counts: Counts) -> None:
    each, portions = len(counts.framework.kinds), count("n", len(counts.framework.supports), "p")
    cuts = count("n", whole(counts.m - counts.j + portions), "c")
    counts.tell("cuts", False, portions=whole(portions), cuts=whole(cuts))
    formula = grouped([counts.R, each * cuts]) - grouped([each * portions, *counts.if_any(counts.e)])
    counts.work(RESULTS["Ds"], formula, essential=False)


def _remarks(counts: Counts, overall: int, folds: Name) -> None:
    """How the same structure is counted in books that follow another custom."""
    total = whole(counts.found("Ds"))
    framework = counts.framework
    if counts.kind == "frame" and framework.pieces == 1 and len(framework.supports) > 1 and not _is_open(counts):
        _by_cuts(counts)
    if folds.value and not _is_open(counts):
        plain = whole(counts.R) - overall
        counts.tell("other_split", False, overall=overall, external=term(plain), internal=term(total - plain))
    if counts.kind == "beam" and (axial := len(tied_lengths(counts.numeric, counts.numeric.members))):
        counts.tell("vertical_loads", False, axial=axial, total=total)
