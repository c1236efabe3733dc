"""Counting the degrees of freedom, and choosing them."""

from __future__ import annotations

from functools import partial

from tutor.algebra.number import Number
from tutor.errors import ProblemError
from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.sway import Freedom, Sway, constraints, find_sway, translations
from tutor.methods.common.results import standard_name
from tutor.methods.displacement.kinematics.unit_shapes import draw_freedoms
from tutor.methods.displacement.unknowns import Unknowns, joints_by_height, rotation_of, rotations
from tutor.model.problem import Problem
from tutor.notation.terms import Name, Value, add_up, evaluate, signed
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet


def freedoms_step(sheet: Sheet, skeleton: Skeleton) -> Unknowns:
    problem, structure = sheet.problem, sheet.structure
    # A roller's travel is the easiest translation to picture, so it is taken first.
    possible = translations(structure, joints_by_height(problem, skeleton))
    possible.sort(key=lambda freedom: bool(freedom.far) or freedom.joint not in structure.supports)
    chosen = _chosen(problem, possible + rotations(skeleton))
    preferred = list(dict.fromkeys([freedom for freedom in chosen if freedom.kind != "theta"] + possible))
    sway = find_sway(structure, constraints(structure, skeleton.members), preferred)
    modified = problem.options.modified is not False
    pinned = [
        end
        for end in skeleton.ends
        if modified and skeleton.is_pinned(end) and rotation_of(skeleton, end) not in chosen
    ]
    free = [*sway.modes, *rotations(skeleton, pinned)]
    for freedom in chosen:
        if freedom not in free:
            cause = f"{_name(freedom)} is not an independent freedom: the supports or the freedoms before it fix it"
            raise _refusal(problem, cause, free)
    ordered = list(dict.fromkeys(chosen + free))
    letter = sheet.free_letter("rqu", [str(i + 1) for i in range(len(ordered))])
    names = {freedom: Name(letter, str(index), role="unknown") for index, freedom in enumerate(ordered, 1)}
    unknowns = Unknowns(problem, skeleton, names, sway.modes, sway.settlement, pinned)

    sheet.step("kinematics.freedoms_title")
    _count(sheet, unknowns, sway, len(possible))
    if names:
        listed = [
            Text("kinematics.freedom", name=n, freedom=f, member=f.member(problem.structure)) for f, n in names.items()
        ]
        sheet.say("kinematics.chosen", freedoms=listed, completed=0 < len(chosen) < len(ordered))
        sheet.figure(
            Text("kinematics.freedoms_figure", count=len(names)),
            partial(draw_freedoms, problem, names),
            essential=False,
        )
    return unknowns


def _count(sheet: Sheet, unknowns: Unknowns, sway: Sway, translation_count: int) -> None:
    skeleton, structure = unknowns.skeleton, sheet.structure
    supports = structure.supports.values()
    held = sum(len(support.holds - {"rotation"}) for support in supports)
    binding = translation_count - held - len(sway.modes)
    bare = [j for j in skeleton.joints if not skeleton.rigid_ends(j) and not structure.holds(j, "rotation")]
    counts = {
        "restraints": -sum(len(support.holds) for support in supports),
        "constraints": -binding,
        "releases": sum(end in skeleton.ends for end, _ in structure.releases) - len(bare),
        "pinned": -len(unknowns.pinned),
    }
    sheet.explain(
        "kinematics.count",
        joints=len(skeleton.joints),
        members=len(skeleton.members),
        restraints={joint: len(support.holds) for joint, support in structure.supports.items()},
        binding=binding,
        releases=counts["releases"],
        pinned=[(end.near, structure.member[end].name) for end in unknowns.pinned],
        overhangs=[structure.member[end].name for end in reversed(skeleton.overhangs)],
    )
    terms = [signed(count, Number.of(abs(count))) for count in counts.values() if count]
    formula = add_up([Value(Number.of(3)) * len(skeleton.joints), *terms])
    name = Name("n", "f" if sheet.is_taken(Name("n")) else "", value=Number.of(len(unknowns.names)))
    sheet.show([Equation((name, formula, Value(evaluate(formula))))])


def _name(freedom: Freedom) -> str:
    return f"{freedom.kind}_{freedom.place}"


def _chosen(problem: Problem, possible: list[Freedom]) -> list[Freedom]:
    known = {_name(freedom): freedom for freedom in possible}
    chosen = []
    for name in map(standard_name, problem.options.freedoms):
        if name not in known or known[name] in chosen:
            cause = (
                f"the freedom {name} is listed twice"
                if name in known
                else f"'{name}' is not a freedom of this structure"
            )
            movable = [f for f in possible if f.far or not problem.structure.holds(f.joint, f.kind[1:])]
            raise _refusal(problem, cause, movable)
        chosen.append(known[name])
    return chosen


def _refusal(problem: Problem, cause: str, offered: list[Freedom]) -> ProblemError:
    remedy = f"Choose from: {', '.join(map(_name, offered))}." if offered else "Remove 'freedoms': there are none."
    return ProblemError(cause, remedy, problem.lines.get("options"))
