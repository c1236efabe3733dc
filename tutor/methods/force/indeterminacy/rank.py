"""The rank of the equilibrium matrix, for a structure that a look cannot show to be stable."""

from __future__ import annotations

from collections import defaultdict

from tutor.algebra.number import ZERO
from tutor.mechanics.sway import Freedom
from tutor.methods.force.indeterminacy.counts import MOST_LISTED
from tutor.methods.force.indeterminacy.letters import Counts, whole
from tutor.methods.force.indeterminacy.mechanics.forces import Force, equilibrium_matrix
from tutor.model.space import SHIFTS, TURNS
from tutor.model.structure import End
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Cell

_MOST_ROWS, _MOST_COLUMNS = 14, 10


def show_rank(counts: Counts) -> None:
    rank, reactions = counts.rank, whole(counts.R)
    counts.tell("rank_needed", equations=rank.equations, unknowns=rank.unknowns)
    if 0 < len(counts.framework.freedoms) <= _MOST_ROWS and rank.unknowns - reactions <= _MOST_COLUMNS:
        _show_matrix(counts)
    counts.tell("full_rank", rank=rank.rank)


def name_redundants(counts: Counts) -> None:
    framework = counts.framework
    at: dict[End, list[Force]] = defaultdict(list)
    for force in counts.rank.redundants:
        at[End(force.joint, force.far)].append(force)
    if not 0 < len(at) <= MOST_LISTED:
        return
    cuts = {end.label: len(at[end]) for end in framework.members if end in at}
    removed = [
        joint for joint, holds in framework.supports.items() if len(at.get(End(joint, ""), ())) == len(holds) > 1
    ]
    counts.tell(
        "choice",
        False,
        bars=[end.label for end in framework.bars if end in at],
        cut=[member for member, forces in cuts.items() if forces == len(framework.kinds)],
        partly={member: forces for member, forces in cuts.items() if forces < len(framework.kinds)},
        removed=removed,
        reactions=[counts.force_name(f) for f in counts.rank.redundants if not f.far and f.joint not in removed],
    )


def _show_matrix(counts: Counts) -> None:
    """Without the reactions and their rows, which leaves it small enough to reduce by hand."""
    framework = counts.framework
    matrix = equilibrium_matrix(framework, -counts.sheet.sense if framework.is_plane else 1)
    columns = {force: column for force, column in matrix.items() if force.far}
    first = framework.elements[0]
    counts.tell(
        "matrix",
        False,
        first=first,
        m=whole(counts.m),
        names=[counts.force_name(Force(kind, *first)) for kind in framework.kinds],
        convention=counts.sheet.problem.convention,
        releases=bool(framework.releases),
        R=whole(counts.R),
    )
    head: list[Cell] = [counts.text("equation"), *map(counts.force_name, columns)]
    rows = [
        [_equation(counts, equation), *(Value(own.get(equation, ZERO)) for own in columns.values())]
        for equation in framework.freedoms
    ]
    counts.sheet.table(head, rows, essential=False)


def _equation(counts: Counts, equation: Freedom) -> Cell:
    axis = equation.kind[-1]
    if equation.kind in SHIFTS:
        return counts.text("sum", sum=Name("ΣF", axis), joint=equation.joint)
    if equation.kind not in TURNS:
        return Name("N" if equation.kind == "axial" else "V" if equation.kind == "shear" else "W", equation.place)
    if equation.far:
        return Name("M", equation.place if counts.framework.is_plane else f"{axis},{equation.place}")
    return counts.text("sum", sum=Name("ΣM", "" if counts.framework.is_plane else axis), joint=equation.joint)
