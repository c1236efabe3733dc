"""Kinematic indeterminacy, with and without axial strain."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from tutor.mechanics.sway import Freedom
from tutor.methods.force.indeterminacy.figures import draw_freedom_sets
from tutor.methods.force.indeterminacy.letters import Counts, count, whole
from tutor.methods.force.indeterminacy.mechanics.forces import tied_lengths
from tutor.methods.force.indeterminacy.mechanics.motions import inextensible_freedoms
from tutor.model.space import TURNS
from tutor.notation.terms import Term, add_up

_WORDS = "indeterminacy-freedoms."
_MOST_LABELLED = {"plane": 20, "space": 12}
_MOST_DRAWN_IN_ALL = 12
"""A figure of more would hide those that a hand analysis keeps."""


def kinematic_step(counts: Counts) -> None:
    sheet, framework = counts.sheet, counts.numeric
    sheet.step(_WORDS + "title")
    counts.tell(_WORDS + "rule", False, bare=whole(counts.j_p), e=whole(counts.e))
    number = counts.find("Dk", add_up([*counts.joint_equations, -counts.R, *counts.if_any(counts.e)]))
    counts.check("check_freedoms", number == len(framework.freedoms))
    kept = inextensible_freedoms(framework, framework.elements, _preferred(counts))
    left = [freedom for freedom in framework.freedoms if freedom in kept]
    counts.check("check_inextensible", _without_axial_strain(counts) == len(left))
    if counts.kind == "truss":
        _draw(counts, framework.freedoms, [])
        return
    _list(counts, left)
    if counts.kind == "mixed":
        stretching = len(inextensible_freedoms(framework, framework.members, framework.freedoms))
        counts.tell(_WORDS + "bars_stretch", False, number=stretching, same=stretching == len(left))
    is_small = len(left) < number and (number <= _MOST_DRAWN_IN_ALL or not left)
    _draw(counts, framework.freedoms if is_small else [], left)


def _without_axial_strain(counts: Counts) -> int:
    """A truss moves only because its bars stretch, so its count is shown only if it is asked for."""
    tied = tied_lengths(counts.numeric, counts.numeric.elements)
    terms: list[Term] = [counts.found("Dk"), -counts.m, *(-b for b in counts.if_any(counts.b))]
    formula = add_up([*terms, *counts.if_any(count("n", len(tied), "d"))])
    if counts.kind == "truss" and "Dk_inextensible" not in counts.sheet.problem.find:
        return counts.record("Dk_inextensible", whole(formula))
    groups = [([end.label for end in others], last.label) for last, others in tied.items()]
    is_short = len(groups) <= 4 and all(len(others) <= 8 for others, _ in groups)
    counts.tell(_WORDS + "no_axial_strain", groups=groups * is_short, tied=len(tied))
    return counts.find("Dk_inextensible", formula)


def _preferred(counts: Counts) -> list[Freedom]:
    """A sway is best named by a joint's horizontal movement, and a slip is the last thing to keep."""
    order = ("rx", "ry", "rz", "x", "z", "y", "shear", "lateral", "axial")
    return sorted(counts.framework.freedoms, key=lambda freedom: order.index(freedom.kind))


def _list(counts: Counts, freedoms: Sequence[Freedom]) -> None:
    turns, shifts = ([counts.freedom_name(f) for f in freedoms if (f.kind in TURNS) == own] for own in (True, False))
    end = next((freedom for freedom in freedoms if freedom.far and freedom.kind in TURNS), None)
    counts.tell(
        _WORDS + "left",
        turns=turns,
        shifts=shifts,
        kinds={freedom.kind for freedom in counts.framework.freedoms},
        end=end,
        example=end and counts.freedom_name(end),
    )


def _draw(counts: Counts, every: Sequence[Freedom], left: Sequence[Freedom]) -> None:
    """All the freedoms, beside those that are left without axial strain. Either may be empty."""
    most = _MOST_LABELLED["plane" if counts.framework.is_plane else "space"]
    sets = [{f: counts.freedom_name(f) if len(own) <= most else None for f in own} for own in (every, left) if own]
    if sets:
        turns = any(freedom.kind in TURNS for freedom in (*every, *left))
        caption = counts.text(_WORDS + "drawn", every=len(every), left=len(left), turns=turns)
        counts.sheet.figure(caption, partial(draw_freedom_sets, counts.sheet.problem, counts.framework, sets), False)
