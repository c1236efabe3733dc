"""Kinematic indeterminacy, with and without axial strain."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import partial

from tutor.mechanics.sway import Freedom
from tutor.methods.force.indeterminacy.counts import MOST_LISTED
from tutor.methods.force.indeterminacy.figures import draw_freedom_sets
from tutor.methods.force.indeterminacy.letters import Counts, count, whole
from tutor.methods.force.indeterminacy.mechanics.forces import tied_lengths
from tutor.methods.force.indeterminacy.mechanics.motions import inextensible_freedoms, stretch
from tutor.model.space import SHIFTS, TURNS
from tutor.model.structure import End
from tutor.notation.terms import Name, Term, add_up, term, times
from tutor.solution.blocks import Cell, Text

_WORDS = "indeterminacy-freedoms."
_MOST_LABELLED = {"plane": 20, "space": 12}
_MOST_JOINTS_TABLED = 16


def kinematic_step(counts: Counts) -> None:
    freedoms = counts.framework.freedoms
    counts.sheet.step(_WORDS + "title")
    counts.tell(_WORDS + "rule", bare=whole(counts.j_p), e=whole(counts.e))
    number = counts.find("Dk", add_up([*counts.joint_equations, -counts.R, *counts.if_any(counts.e)]))
    counts.check("check_freedoms", number == len(freedoms))
    _list(counts, freedoms, "Dk")


def inextensible_step(counts: Counts) -> None:
    framework = counts.numeric
    elements, tied = framework.elements, tied_lengths(framework, framework.elements)
    kept = inextensible_freedoms(framework, elements, _preferred(counts))
    counts.sheet.step(_WORDS + "inextensible_title")
    counts.tell(_WORDS + "inextensible_rule")
    if counts.kind != "truss" and len(elements) <= MOST_LISTED:
        _constraints(counts, tied)
    terms: list[Term] = [counts.found("Dk"), -counts.m, *(-b for b in counts.if_any(counts.b))]
    if tied:
        groups = [([end.label for end in others], last.label) for last, others in tied.items()]
        is_short = len(groups) <= 4 and all(len(others) <= 8 for others, _ in groups)
        plain = term(whole(add_up(terms)))
        counts.tell(_WORDS + "misleads", groups=groups * is_short, tied=len(tied), plain=plain)
        terms.append(count("n", len(tied), "d"))
    else:
        counts.tell(_WORDS + "all_new")
    number = counts.find("Dk_inextensible", add_up(terms))
    counts.check("check_inextensible", number == len(kept))
    if counts.kind == "truss":
        counts.tell(_WORDS + "rigid_truss", number=number)
    else:
        _list(counts, [freedom for freedom in framework.freedoms if freedom in kept], "Dk_inextensible")
    if counts.kind == "mixed":
        stretching = len(inextensible_freedoms(framework, framework.members, framework.freedoms))
        counts.tell(_WORDS + "bars_stretch", False, number=stretching, same=stretching == number)


def _preferred(counts: Counts) -> list[Freedom]:
    """A sway is best named by a joint's horizontal movement, and a slip is the last thing to keep."""
    order = ("rx", "ry", "rz", "x", "z", "y", "shear", "lateral", "axial")
    return sorted(counts.framework.freedoms, key=lambda freedom: order.index(freedom.kind))


def _constraints(counts: Counts, tied: Mapping[End, Sequence[End]]) -> None:
    left = whole(counts.found("Dk"))
    rows: list[list[Cell]] = []
    for element in counts.framework.elements:
        left -= element not in tied
        effect = counts.text(_WORDS + "effect", new=element not in tied)
        rows.append([element.label, _constraint(counts, element), effect, term(left)])
    head = [counts.text("heading", of=of) for of in ("member", "constraint", "new", "left")]
    counts.sheet.table(head, rows, essential=False)


def _constraint(counts: Counts, element: End) -> Text:
    """The two ends move equally far along the member. What the supports hold is left out."""
    framework = counts.framework
    row = stretch(framework, element).coefficients
    if slips := [counts.freedom_name(freedom) for freedom in row if freedom.kind == "axial"]:
        return counts.text(_WORDS + "slip_fixed", slips=slips)
    along = [part for part in framework.run(element).parts if part]
    scale = along[0].inverse() if len(along) == 1 else counts.sheet.scope.sample.sign(along[0])
    sides: list[list[Term]] = [
        [times(row[f] * scale * sign, counts.freedom_name(f)) for f in row if f.joint == joint and f.kind in SHIFTS]
        for joint, sign in ((element.far, 1), (element.near, -1))
    ]
    return counts.text(_WORDS + "constraint", sides=[add_up(side) for side in sides if side])


def _list(counts: Counts, freedoms: Sequence[Freedom], result: str) -> None:
    framework, inextensible = counts.framework, result != "Dk"
    turns = sum(freedom.kind in TURNS for freedom in freedoms)
    end = next((freedom for freedom in freedoms if freedom.far and freedom.kind in TURNS), None)
    counts.tell(
        _WORDS + "listing",
        inextensible=inextensible,
        turns=turns,
        shifts=len(freedoms) - turns,
        kinds={freedom.kind for freedom in freedoms},
        end=end,
        example=end and counts.freedom_name(end),
    )
    if not freedoms:
        return
    at: dict[str, list[Freedom]] = defaultdict(list)
    for freedom in freedoms:
        at[freedom.joint].append(freedom)
    if len(at) <= _MOST_JOINTS_TABLED:
        _table(counts, at, counts.found(result))
    else:
        _grouped(counts, at)
    is_labelled = len(freedoms) <= _MOST_LABELLED["plane" if framework.is_plane else "space"]
    named = {freedom: counts.freedom_name(freedom) if is_labelled else None for freedom in freedoms}
    caption = counts.text(_WORDS + "figure", inextensible=inextensible, count=len(freedoms), turns=turns)
    counts.sheet.figure(caption, partial(draw_freedom_sets, counts.sheet.problem, framework, named))


def _table(counts: Counts, at: Mapping[str, Sequence[Freedom]], total: Name) -> None:
    def cell(freedoms: Sequence[Freedom]) -> Text:
        return counts.text("names", names=list(map(counts.freedom_name, freedoms)))

    rows: list[list[Cell]] = []
    for joint, freedoms in at.items():
        shifts, turns = ([f for f in freedoms if (f.kind in TURNS) == wanted] for wanted in (False, True))
        for start in range(0, max(len(shifts), len(turns)), 3):
            cells = cell(shifts[start : start + 3]), cell(turns[start : start + 3])
            rows.append(["", *cells, ""] if start else [joint, *cells, term(len(freedoms))])
    rows.append([counts.text("total", name=total), "", "", term(whole(total))])
    head = [counts.text("heading", of=of) for of in ("joint", "translations", "rotations", "number")]
    kinds = {freedom.kind in TURNS for freedoms in at.values() for freedom in freedoms}
    shown = [0, *(1 + is_turn for is_turn in sorted(kinds)), 3]
    counts.sheet.table([head[i] for i in shown], [[row[i] for i in shown] for row in rows], rules=[len(rows) - 1])


def _grouped(counts: Counts, at: Mapping[str, Sequence[Freedom]]) -> None:
    """Joints that are free in the same ways share a sentence."""
    alike: dict[tuple[Name, ...], list[str]] = defaultdict(list)
    for joint, freedoms in at.items():
        names = [counts.freedom_name(freedom) for freedom in freedoms]
        if not any(freedom.far for freedom in freedoms):
            names = [Name(name.letter, name.sub.rpartition(",")[0]) for name in names]
        alike[tuple(names)].append(joint)
    for shared, joints in alike.items():
        counts.tell(_WORDS + "group", joints=joints, names=shared)
