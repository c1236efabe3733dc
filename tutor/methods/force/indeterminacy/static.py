"""Static indeterminacy by the formulas: in all, outside and inside."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from tutor.methods.force.indeterminacy.figures import draw_mechanisms
from tutor.methods.force.indeterminacy.letters import RESULTS, CountSheet, count, grouped, whole
from tutor.methods.force.indeterminacy.mechanics.forces import tied_lengths
from tutor.methods.force.indeterminacy.mechanics.motions import Motion, mechanisms, rigid_motions
from tutor.notation.terms import Name, Term, add_up, bracketed, term

_MOST_FOLDS_DRAWN = 3


class Counted(NamedTuple):
    """What the formulas give. The first two fall short of the truth by the number of mechanisms."""

    total: int
    external: int
    internal: int


def static_steps(sheet: CountSheet) -> Counted:
    total = _total(sheet)
    lifted = sheet.numeric.lifted()
    overall = len(rigid_motions(lifted))
    ways, motions = mechanisms(lifted, overall + _MOST_FOLDS_DRAWN)
    folds = count("e", ways - overall, "ext")
    sheet.step("indeterminacy.split_title")
    external = _external(sheet, overall, folds, motions[overall:])
    internal = _internal(sheet, overall, folds)
    if not sheet.rank.mechanisms:
        sheet.tell("together")
        sheet.work(RESULTS["Ds"], sheet.found("Dse") + sheet.found("Dsi"))
        _remarks(sheet, overall, folds)
    return Counted(total, external, internal)


def _trusted(sheet: CountSheet, result: str, formula: Term) -> int:
    """Only in a stable structure is the count the result."""
    return sheet.work(None, formula) if sheet.rank.mechanisms else sheet.find(result, formula)


def _total(sheet: CountSheet) -> int:
    framework = sheet.framework
    sheet.step("indeterminacy.total_title")
    links = [bar.label for bar in framework.bars if all(framework.ends_at[joint] for joint in bar)]
    sheet.tell("total_rule", bare=whole(sheet.j_p), e=whole(sheet.e))
    unknowns, equations = [*sheet.member_forces, sheet.R], [*sheet.joint_equations, *sheet.if_any(sheet.e)]
    total = _trusted(sheet, "Ds", grouped(unknowns) - grouped(equations))
    sheet.tell("total_reading", total=total, stable=not sheet.rank.mechanisms)
    if links:
        sheet.tell("links", essential=False, links=links[:6], more=len(links) > 6)
    return total


def _is_open(sheet: CountSheet) -> bool:
    """Whether it is one tree of bending members."""
    framework = sheet.framework
    return not framework.bars and framework.pieces == 1 and len(framework.members) < len(framework.joints)


def _external(sheet: CountSheet, overall: int, folds: Name, motions: list[Motion]) -> int:
    is_drawn = 0 < whole(folds) <= _MOST_FOLDS_DRAWN and not _is_open(sheet) and sheet.framework.pieces == 1
    sheet.tell(
        "external",
        overall=overall,
        folds=whole(folds),
        e=whole(sheet.e),
        open=_is_open(sheet),
        pieces=sheet.framework.pieces,
        short=sheet.kind == "truss" and overall != 5 and not sheet.rank.internal,
    )
    external = _trusted(sheet, "Dse", add_up([sheet.R, -term(overall), *(-e for e in sheet.if_any(folds))]))
    if is_drawn:
        caption = sheet.text("folds_figure")
        sheet.figure(caption, partial(draw_mechanisms, sheet.problem, motions, ""), essential=False)
    return external


def _internal(sheet: CountSheet, overall: int, folds: Name) -> int:
    framework = sheet.framework
    if framework.bars or framework.pieces > 1:
        sheet.tell("internal", overall=overall, folds=whole(folds), e=whole(sheet.e))
        needed = bracketed(add_up([*sheet.joint_equations, -term(overall)]))
        releases = [*(-e for e in sheet.if_any(sheet.e)), *sheet.if_any(folds)]
        return sheet.find("Dsi", add_up([grouped(sheet.member_forces), -needed, *releases]))
    sheet.tell("loops")
    loops = count("c", sheet.work(Name("c"), sheet.m - sheet.j + 1))
    sheet.note(loops)
    within = bool(loops.value and sheet.e.value)
    sheet.tell("loop_rule", loops=whole(loops), releases=within, folds=whole(folds))
    spent = [-grouped([sheet.e, *(-e for e in sheet.if_any(folds))])] if within else []
    return sheet.find("Dsi", add_up([len(framework.kinds) * loops, *spent]))


def _by_cuts(sheet: CountSheet) -> None:
    each, portions = len(sheet.framework.kinds), count("n", len(sheet.framework.supports), "p")
    cuts = count("n", whole(sheet.m - sheet.j + portions), "c")
    sheet.tell("cuts", False, portions=whole(portions), cuts=whole(cuts))
    formula = grouped([sheet.R, each * cuts]) - grouped([each * portions, *sheet.if_any(sheet.e)])
    sheet.work(RESULTS["Ds"], formula, essential=False)


def _remarks(sheet: CountSheet, overall: int, folds: Name) -> None:
    """How the same structure is counted in books that follow another custom."""
    total = whole(sheet.found("Ds"))
    framework = sheet.framework
    if sheet.kind == "frame" and framework.pieces == 1 and len(framework.supports) > 1 and not _is_open(sheet):
        _by_cuts(sheet)
    if folds.value and not _is_open(sheet):
        plain = whole(sheet.R) - overall
        sheet.tell("other_split", False, overall=overall, external=term(plain), internal=term(total - plain))
    if sheet.kind == "beam" and (axial := len(tied_lengths(sheet.numeric, sheet.numeric.members))):
        sheet.tell("vertical_loads", False, axial=axial, total=total)
