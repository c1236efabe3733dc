"""What drives the iteration: the moments that the locks at the joints hold, and the storey moments."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from tutor.algebra.number import ZERO
from tutor.mechanics import actions
from tutor.mechanics.actions import written
from tutor.methods.common.overhangs import loads_on_body
from tutor.methods.common.shears import end_shear
from tutor.methods.displacement.iterative.joints import Joints, Node
from tutor.methods.displacement.iterative.locked import Locked, couple_at
from tutor.methods.displacement.kani.factors import StoreyFactors
from tutor.methods.displacement.members import held_moment
from tutor.model import units
from tutor.model.structure import End
from tutor.notation.terms import Name, Term, add_up, evaluate, signed, times
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

Moments = Mapping[End, Name]


def starting_moments(sheet: Sheet, joints: Joints, locked: Locked) -> dict[End, Name]:
    """One fixed-end moment for each end, with the supports' movements in it and the pinned ends let go."""
    moments, lines = dict(locked.loads), []

    def adjust(end: End, formula: Term, note: Text | None = None) -> None:
        name = Name("M", end.label, "F*")
        value, line = sheet.calculate(name, formula, units.MOMENT)
        if isinstance(formula, Name) and formula in locked.movements.values():
            moments[end] = formula
        elif value != evaluate(moments[end]):
            moments[end] = name.valued(value)
            lines.append(Equation(line.sides, note=note))

    for node in joints.pins:
        couple = ZERO if node.freedom.far else couple_at(sheet, node.joint)
        known = [*([written(couple)] if couple else []), *(-locked.overhangs[end] for end in node.overhangs)]
        adjust(node.ends[0], add_up(known), Text("members.pinned", loaded=bool(known), joint=node.joint))
    for end in (end for end in joints.skeleton.ends if end not in joints.pinned):
        terms: list[Term] = [*locked.parts(end)]
        if end.other in joints.pinned:
            far, known_there = locked.parts(end.other), moments[end.other]
            terms += held_moment(None, add_up(far) if far else None, known_there if known_there.value else None)
        adjust(end, add_up(terms))
    if lines:
        pinned = any(locked.at(end) != evaluate(moments[end]) for end in joints.pinned)
        sheet.step("kani.adjusted_title")
        sheet.explain("kani.adjusted", moved=bool(locked.movements), pinned=pinned)
        sheet.show(lines)
    return moments


def restraint_step(sheet: Sheet, joints: Joints, fixed: Moments) -> dict[Node, Name]:
    """`fixed` has the overhangs' moments too."""
    restraints, lines = {}, []
    for node in joints.free:
        terms: list[Term] = [fixed[e] for e in joints.columns if e in node.ends + node.overhangs and fixed[e].value]
        if not node.freedom.far and (couple := couple_at(sheet, node.joint)):
            terms.append(written(-couple))
        name = Name("M", node.place, bar=True)
        value, line = sheet.calculate(name, add_up(terms), units.MOMENT)
        restraints[node] = name.valued(value)
        sheet.keep(f"Mr_{node.place}", name, value, sheet.unit(units.MOMENT))
        lines += [line] if terms else []
    if restraints:
        sheet.step("kani.restraint_title")
        (sheet.explain if lines else sheet.say)(
            "kani.restraint",
            couples=any(couple_at(sheet, node.joint) for node in joints.free),
            overhangs=any(node.overhangs for node in joints.free),
            zero="all" if not lines else len(lines) < len(restraints),
        )
        sheet.show(lines)
    return restraints


def storey_moment(sense: int, shear: Term, height: Term) -> Term:
    return signed(sense, shear * height / 3)


def storey_moments_step(
    sheet: Sheet, joints: Joints, storeys: Sequence[StoreyFactors], fixed: Moments
) -> dict[StoreyFactors, Name]:
    if not storeys:
        return {}
    sheet.step("kani.storey_moments_title", count=len(storeys))
    uneven = any(member.length != own.height or C != 1 for own in storeys for member, C in own.ratios.items())
    structure, moments, lines, loaded = sheet.structure, {}, [], False
    for own in storeys:
        body, direction = own.storey.body, own.storey.direction
        sub = str(own.storey.number) if len(storeys) > 1 else ""
        terms = actions.components(loads_on_body(joints.skeleton, body), direction)
        for end in body.cuts:
            member, name = structure.member[end], Name("V", end.label, "F")
            formula = end_shear(member, end, add_up(fixed[e] for e in member.ends), sheet.sense)
            value, line = sheet.calculate(name, formula, units.FORCE)
            if value:
                loaded = True
                lines.append(line)
                terms.append(times(member.axis(end).right.dot(direction), name.valued(value)))
        shear, name = (
            Name("Q", sub, "*" * sheet.is_taken(Name("Q", sub))),
            Name("M", f"s,{sub}" if sub else "s", bar=True),
        )
        force, shear_line = sheet.calculate(shear, add_up(terms), units.FORCE)
        height = Name("h", "r", value=own.height) if uneven else sheet.letter("h", own.height, "", "r")
        value, line = sheet.calculate(name, storey_moment(sheet.sense, shear.valued(force), height), units.MOMENT)
        lines += [shear_line, line]
        moments[own] = name.valued(value)
        sheet.keep(f"Q_{own.storey.number}", shear, force, sheet.unit(units.FORCE))
        sheet.keep(f"Ms_{own.storey.number}", name, value, sheet.unit(units.MOMENT))
    lying = any(own.storey.direction.y for own in storeys)
    sheet.explain(
        "kani.storey_rule", height=replace(height, value=None), loaded=loaded, lying=lying, clockwise=sheet.sense > 0
    )
    sheet.show(lines)
    return moments
