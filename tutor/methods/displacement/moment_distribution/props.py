"""The props that hold a structure against sway, and the force in each."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

from tutor.algebra.number import ONE, Number, total
from tutor.algebra.sample import Sample
from tutor.figures.free_bodies import draw_cut
from tutor.mechanics.free_bodies import free_body
from tutor.mechanics.overhangs import Skeleton, skeleton_of
from tutor.mechanics.sway import Freedom, Movement
from tutor.methods.common.fixed_end import bending_loads
from tutor.methods.common.shears import end_shear
from tutor.methods.common.worked_table import WorkedTable
from tutor.methods.displacement.balance import by_forces, by_moments, by_virtual_work, pole_name
from tutor.methods.displacement.iterative.shares import unnamed
from tutor.methods.displacement.moment_distribution.figures import draw_propped
from tutor.methods.displacement.sways import Sways
from tutor.model import units
from tutor.model.geometry import RIGHT, UP, Vector
from tutor.model.loads import JointForce
from tutor.model.problem import Problem
from tutor.model.structure import End, Structure
from tutor.notation import names
from tutor.notation.terms import Name, Term, add_up, evaluate, map_leaves, signed, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

_WORDS = "moment-distribution"
_MOST_BODIES_DRAWN = 2
_MOST_SHEAR_LINES = 3
_MOST_LOADS_COPIED = 1
"""From line to line. More are added up once, under a name."""


@dataclass(frozen=True)
class Prop:
    name: Name
    freedom: Freedom
    mode: Movement
    pushes: Mapping[str, Vector]
    """The way in which it acts at each joint. A symmetric sway takes a pair of props."""
    stands: Mapping[str, Vector]
    """The same at the joints where it is drawn, which lie on its line of action."""


@dataclass(frozen=True)
class Balance:
    """resisting = loads + arm x the prop's force."""

    prop: Prop
    resisting: list[Term]
    loads: list[Term]
    arm: Number
    cuts: list[End]


def props_of(sheet: Sheet, sways: Sways) -> list[Prop]:
    subs = [""] if len(sways.modes) == 1 else [str(n + 1) for n in range(len(sways.modes))]
    letter, props = sheet.free_letter("RHQFT", ["", *subs]), []
    for sub, (freedom, mode) in zip(subs, sways.modes.items()):
        pushes = {} if freedom.far else {freedom.joint: RIGHT if freedom.kind == "dx" else -UP}
        if sways.images:
            pushes |= {sways.images[joint]: Vector(-way.x, way.y) for joint, way in pushes.items()}
        stands = {_outer_joint(sheet.structure, joint, way): way for joint, way in pushes.items()}
        props.append(Prop(Name(letter, sub), freedom, mode, pushes, stands if len(stands) == len(pushes) else pushes))
    return props


def _outer_joint(structure: Structure, joint: str, way: Vector) -> str:
    """A prop that holds a floor stands at the end of it, where there is room."""
    while way.x:
        ends = (end for end in structure.ends_at[joint] if structure.member[end].axis(end) == way)
        onward = next((e for e in ends if not any(structure.released(own, "axial") for own in (e, e.other))), None)
        if not onward:
            break
        joint = onward.far
    return joint


def mark_of(case: int, sways: int) -> str:
    """The superscript of a case's moments and shears."""
    return "′" * (case + 1) if sways == 1 else f"({case})"


def _propped(problem: Problem, props: Sequence[Prop]) -> Problem:
    """For a figure: the problem with the props' forces among its loads."""
    symbols = {"_".join(filter(None, (prop.name.letter, prop.name.sub))): prop for prop in props}
    forces = (
        JointForce(joint, Number.symbol(symbol), way)
        for symbol, prop in symbols.items()
        for joint, way in prop.stands.items()
    )
    structure = replace(problem.structure, forces=(*problem.structure.forces, *forces))
    return replace(
        problem, structure=structure, sample=Sample(problem.sample.values | dict.fromkeys(symbols, Fraction(1)))
    )


def introduce_props(sheet: Sheet, props: Sequence[Prop]) -> None:
    placed = [Text(f"{_WORDS}.prop", name=p.name, freedom=p.freedom, joints=list(p.stands)) for p in props]
    sheet.explain(f"{_WORDS}.in_parts", count=len(props), beam=sheet.structure.is_beam)
    sheet.say(f"{_WORDS}.propped", props=placed)
    if all(prop.pushes for prop in props):
        caption = Text(f"{_WORDS}.props_figure", count=len(props))
        sheet.figure(caption, partial(draw_propped, sheet.problem, [(prop.name, prop.stands) for prop in props]))


def balance_of(sheet: Sheet, skeleton: Skeleton, prop: Prop, count: int) -> Balance:
    """Shows the equation of equilibrium that gives a prop's force."""
    places, body = sheet.structure.joints, free_body(skeleton, prop.mode)
    if body is None or (body.direction and body.direction.is_sloping):
        resisting, loads = by_virtual_work(sheet, skeleton, prop.mode, prop.name)
        arm = total(way.dot(prop.mode.joint(joint)) for joint, way in prop.pushes.items()) or ONE
        cuts = []
    else:
        pole, cuts = pole_name(sheet, body), body.cuts
        cut = [(sheet.structure.member[end].name, end.near) for end in cuts]
        opening = Text("slope-deflection.cut", cuts=cut, first=prop.name.sub in ("", "1"), several=count > 1)
        if body.pole is not None:
            resisting, loads = by_moments(sheet, skeleton, body, body.pole, pole, prop.name, opening)
            arm = total((places[joint] - body.pole).moment_of(way) for joint, way in prop.pushes.items()) * sheet.sense
            if count <= _MOST_BODIES_DRAWN:  # For a body that slides, the figure of the props is enough.
                problem = _propped(sheet.problem, [prop])
                caption = Text("shear_equations.figure", joints=body.joints, pole=pole)
                sheet.figure(caption, partial(draw_cut, problem, skeleton_of(problem.structure), body, pole))
        else:
            assert body.direction
            resisting, loads = by_forces(sheet, skeleton, body, prop.name, opening)
            arm = total(way.dot(body.direction) for way in prop.pushes.values())
    if len(loads) > _MOST_LOADS_COPIED:
        name = Name(sheet.free_letter(unnamed(sheet, "QZY"), [prop.name.sub]), prop.name.sub)
        value, line = sheet.calculate(name, add_up(loads), None)
        sheet.show([replace(line, note=Text(f"{_WORDS}.of_loads"))])
        loads = [name.valued(value)]
    sheet.show([Equation((add_up(resisting), add_up([*loads, times(arm, prop.name)])), general=True)])
    return Balance(prop, resisting, loads, arm, cuts)


def prop_forces(sheet: Sheet, balances: Sequence[Balance], case: int, moments: Mapping[End, Number]) -> list[Name]:
    """From one case's end moments. Only case 0 has the loads."""
    mark = mark_of(case, len(balances))
    known = {names.moment(end.label): Name("M", end.label, mark, value=moment) for end, moment in moments.items()}
    shears: dict[End, Equation] = {}
    for end in dict.fromkeys(end for balance in balances for end in balance.cuts):
        member = sheet.structure.member[end]
        if names.shear(end.other.label) in known and (case or not bending_loads(member)):
            known[names.shear(end.label)] = replace(known[names.shear(end.other.label)], sub=end.label)
            line = shears[end.other]
            shears[end.other] = Equation((line.sides[0], known[names.shear(end.label)], *line.sides[1:]))
            continue
        both = add_up(known[names.moment(own.label)] for own in member.ends)
        formula = end_shear(replace(member, loads=()) if case else member, end, both, sheet.sense)
        value, line = sheet.calculate(Name("V", end.label, mark), formula, units.FORCE)
        known[names.shear(end.label)] = Name("V", end.label, mark, value=value)
        shears[end] = _as_case(sheet, line, case)
    forces, lines = [], []
    for balance in balances:
        terms = [
            map_leaves(t, lambda leaf: known.get(leaf, leaf) if isinstance(leaf, Name) else leaf)
            for t in balance.resisting
        ]
        terms += [] if case else [signed(-1, load) for load in balance.loads]
        sign = -1 if balance.arm.looks_negative else 1
        formula = add_up(signed(sign, term) for term in terms)
        name = replace(balance.prop.name, sup=mark)
        if len(balances) == 1:
            name = Name(sheet.free_letter("FTG" if name.letter != "F" else "TG") if case else name.letter)
        value, line = sheet.calculate(
            name, formula if balance.arm == sign else formula / (balance.arm * sign), units.FORCE
        )
        forces.append(name.valued(value))
        lines.append(
            replace(_as_case(sheet, line, case), note=Text(f"{_WORDS}.in_prop") if name.sup != mark and case else None)
        )
    unbent = not case and not any(moments.values()) and not any(evaluate(line.sides[-1]) for line in shears.values())
    sheet.explain(
        f"{_WORDS}.prop_forces",
        shears=bool(shears),
        forces=forces,
        case=case,
        unbent=unbent,
        moment=Name("M", "", mark),
    )
    if not unbent:
        _show_shears(sheet, shears, moments, case, mark)
    sheet.show(lines)
    return forces


def _show_shears(
    sheet: Sheet, shears: Mapping[End, Equation], moments: Mapping[End, Number], case: int, mark: str
) -> None:
    """Those of many unloaded members share one formula, and so a table."""
    member_of = sheet.structure.member
    plain = [end for end in shears if case or not bending_loads(member_of[end])]
    if len(plain) <= _MOST_SHEAR_LINES or any(evaluate(shears[end].sides[-1]).symbols for end in plain):
        sheet.show(shears.values())
        return
    near, far, length = Name("M", "ij", mark), Name("M", "ji", mark), Name("L", "ij" * sheet.is_taken(Name("L")))
    formula = signed(-sheet.sense, (near + far) / length)
    shear = Text(f"{_WORDS}.both_shears", names=[Name("V", end, mark) for end in ("ij", "ji")], value=formula)
    table = WorkedTable(sheet, [Text("shears.end"), near, far, length, shear])
    for end in plain:
        table.row(end.label, moments[end], moments[end.other], member_of[end].length, shears[end])
    table.close(across=True)
    sheet.show(line for end, line in shears.items() if end not in plain)


def _as_case(sheet: Sheet, line: Equation, case: int) -> Equation:
    """In a problem in symbols the arbitrary moments are plain numbers, and so have no unit."""
    if not (case and sheet.problem.is_symbolic):
        return line
    return Equation((*line.sides[:-1], sheet.measure(evaluate(line.sides[-1]), None)))
