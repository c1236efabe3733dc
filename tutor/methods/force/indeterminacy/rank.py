"""Testing the count against the rank of the equilibrium matrix."""

from __future__ import annotations

from collections import defaultdict

from tutor.algebra.number import ZERO
from tutor.mechanics.sway import Freedom
from tutor.methods.force.indeterminacy.counts import MOST_LISTED
from tutor.methods.force.indeterminacy.letters import CountSheet, count, whole
from tutor.methods.force.indeterminacy.mechanics.forces import Force, equilibrium_matrix
from tutor.methods.force.indeterminacy.static import Counted
from tutor.model.space import SHIFTS, TURNS
from tutor.model.structure import End
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Cell

_MOST_ROWS, _MOST_COLUMNS = 14, 10


def rank_step(sheet: CountSheet, counted: Counted) -> None:
    rank, reactions = sheet.rank, whole(sheet.R)
    sheet.step("indeterminacy.rank_title")
    sheet.tell("rank_method", equations=rank.equations, unknowns=rank.unknowns)
    if 0 < len(sheet.framework.freedoms) <= _MOST_ROWS and rank.unknowns - reactions <= _MOST_COLUMNS:
        _show_matrix(sheet)
    rho = count("ρ", rank.rank)
    sheet.tell("rank", rank=rank.rank, reactions=reactions)
    sheet.find("mechanisms", count("n", rank.equations, "e") - rho)
    sheet.find("Ds", count("n", rank.unknowns, "u") - rho)
    total = len(rank.redundants)
    sheet.tell("rank_reading", mechanisms=rank.mechanisms, total=total, counted=counted.total)
    _name_redundants(sheet)
    if rank.mechanisms:
        sheet.tell("true_external")
        sheet.find("Dse", sheet.found("Ds") - sheet.found("Dsi"))
    sheet.check("check_total", counted.total == total - rank.mechanisms)
    external = total - rank.internal - rank.mechanisms
    sheet.check("check_split", (counted.external, counted.internal) == (external, rank.internal))


def _name_redundants(sheet: CountSheet) -> None:
    framework = sheet.framework
    at: dict[End, list[Force]] = defaultdict(list)
    for force in sheet.rank.redundants:
        at[End(force.joint, force.far)].append(force)
    if not 0 < len(at) <= MOST_LISTED:
        return
    cuts = {end.label: len(at[end]) for end in framework.members if end in at}
    removed = [
        joint for joint, holds in framework.supports.items() if len(at.get(End(joint, ""), ())) == len(holds) > 1
    ]
    sheet.tell(
        "redundants",
        total=len(sheet.rank.redundants),
        bars=[end.label for end in framework.bars if end in at],
        cut=[member for member, forces in cuts.items() if forces == len(framework.kinds)],
        partly={member: forces for member, forces in cuts.items() if forces < len(framework.kinds)},
        removed=removed,
        reactions=[sheet.force_name(f) for f in sheet.rank.redundants if not f.far and f.joint not in removed],
    )


def _show_matrix(sheet: CountSheet) -> None:
    """Without the reactions and their rows, which leaves it small enough to reduce by hand."""
    framework = sheet.framework
    matrix = equilibrium_matrix(framework, -sheet.sense if framework.is_plane else 1)
    columns = {force: column for force, column in matrix.items() if force.far}
    first = framework.elements[0]
    sheet.tell(
        "matrix",
        False,
        first=first,
        m=whole(sheet.m),
        names=[sheet.force_name(Force(kind, *first)) for kind in framework.kinds],
        convention=sheet.problem.convention,
        releases=bool(framework.releases),
        R=whole(sheet.R),
    )
    head: list[Cell] = [sheet.text("heading", of="equation"), *map(sheet.force_name, columns)]
    rows = [
        [_equation(sheet, equation), *(Value(own.get(equation, ZERO)) for own in columns.values())]
        for equation in framework.freedoms
    ]
    sheet.table(head, rows, essential=False)


def _equation(sheet: CountSheet, equation: Freedom) -> Cell:
    axis = equation.kind[-1]
    if equation.kind in SHIFTS:
        return sheet.text("sum", sum=Name("ΣF", axis), joint=equation.joint)
    if equation.kind not in TURNS:
        return Name("N" if equation.kind == "axial" else "V" if equation.kind == "shear" else "W", equation.place)
    if equation.far:
        return Name("M", equation.place if sheet.framework.is_plane else f"{axis},{equation.place}")
    return sheet.text("sum", sum=Name("ΣM", "" if sheet.framework.is_plane else axis), joint=equation.joint)
