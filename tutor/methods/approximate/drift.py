"""An estimate of the drift of the roof, by a unit load on the frame cut back to one line of columns."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from tutor.algebra.number import ZERO
from tutor.methods.approximate.figures.buildings import draw_unit_moments
from tutor.methods.approximate.member_forces import MemberForces
from tutor.methods.common.brevity import by_name
from tutor.methods.common.directions import way_of
from tutor.model import units
from tutor.model.structure import End
from tutor.notation.terms import Name, Term, Value, add_up, evaluate
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Result


def _line_of_columns(forces: MemberForces) -> list[End]:
    """From the roof's left end straight down, each from its head."""
    below = forces.building.below
    heads = [below[forces.building.storeys[-1].joints[0]]]
    while heads[-1].far in below:
        heads.append(below[heads[-1].far])
    return heads


def _product(height: Term, rigidity: Term, real: tuple[Term, Term], unit: tuple[Term, Term]) -> Term:
    """The integral of M m / EI along a column, where both vary in straight lines from head to foot."""
    return height / (6 * rigidity) * (real[0] * (2 * unit[0] + unit[1]) + real[1] * (unit[0] + 2 * unit[1]))


def drift_step(forces: MemberForces) -> Result:
    sheet = forces.sheet
    structure, building, moments = sheet.structure, forces.building, forces.response.moments
    heads = _line_of_columns(forces)
    roof, pinned = heads[0].near, building.is_pinned(heads[-1].other)
    unit = {
        end: structure.joints[roof].y - structure.joints[end.near].y for head in heads for end in (head, head.other)
    }
    if pinned:
        unit |= {heads[-1]: -building.length(heads[-1]), heads[-1].other: ZERO}
    letter = sheet.free_letter("ΔD")
    sheet.step("approximate.drift_title")
    sheet.say("approximate.drift_estimate", roof=roof, foot=heads[-1].far, pinned=pinned, joint=heads[-1].near)
    beam = building.right[heads[-1].near]
    props = [beam, building.below[beam.far]] if pinned else []
    sheet.figure(
        Text("approximate.drift_figure", side=sheet.problem.options.diagrams),
        partial(draw_unit_moments, sheet.problem, unit, props),
        False,
    )
    real_names, unit_names = ((Name(m, "t"), Name(m, "b")) for m in "Mm")
    sheet.say("approximate.drift_rule")
    sheet.show([Equation((Name(letter, "i"), _product(Name("h"), Name("EI"), real_names, unit_names)), general=True)])
    table = forces.table("column", Name("h"), Name("EI"), *real_names, *unit_names, Name(letter, "i"))
    shares = []
    for storey, head in zip(forces.downwards(), heads):
        # Tension on the left face is a clockwise end moment at the head, and a counterclockwise one at the foot.
        real = Value(moments[head]), Value(-moments[head.other])
        virtual = Value(unit[head]), Value(unit[head.other])
        height, rigidity = Value(building.length(head)), Value(structure.member[head].EI)
        symbol, formula = Name(letter, str(storey.number)), _product(height, rigidity, real, virtual)
        share, line = forces.find(f"drift_{storey.number}", symbol, formula, units.LENGTH)
        shares.append(share)
        table.row(head.other.label, *map(evaluate, (height, rigidity, *real, *virtual)), line)
    table.close()
    value, line = by_name(sheet, Name(letter), add_up(shares), units.LENGTH, boxed=True)
    sheet.show([replace(line, note=way_of(sheet, value, "x", units.LENGTH))])
    sheet.say("approximate.drift_limits", roof=roof, foot=heads[-1].far, bays=len(building.storeys[0].beams))
    return Result(Name(letter), value, sheet.unit(units.LENGTH))
