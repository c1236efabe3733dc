"""Writing each end moment in terms of the unknowns, by whichever relation the method uses."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from tutor.algebra.linear import Linear
from tutor.mechanics.response import Response
from tutor.methods.common.equations import Numbered, put_in
from tutor.methods.common.fixed_end import FixedEndMoments
from tutor.methods.displacement.unknowns import Unknowns
from tutor.model import units
from tutor.model.structure import End, Member
from tutor.notation import names
from tutor.notation.collecting import Expression, collect
from tutor.notation.terms import Name, Term, Value, add_up, evaluate
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet


def held_moment(fixed: Term | None, far_fixed: Term | None = None, far_moment: Term | None = None) -> list[Term]:
    """The moment at a held end. If the far end is pinned, half of the change in its moment is carried over."""
    return [term for term in (fixed, far_fixed and -(far_fixed / 2), far_moment and far_moment / 2) if term]


def end_moment_lines(
    sheet: Sheet,
    unknowns: Unknowns,
    fixed: FixedEndMoments,
    response: Response,
    bending: Callable[[End], list[Term]],
    angles: Mapping[Name, Expression] | None = None,
) -> dict[End, Numbered]:
    """`bending` gives the terms that the displacements add to an end's moment, which may name the `angles`."""
    moments, lines = {}, []
    for end in (end for end in unknowns.skeleton.ends if not unknowns.mirrors(end)):
        name = names.moment(end.label)
        if end in unknowns.pinned:
            known = unknowns.pinned_moment(end, response)
            moments[end] = Numbered(tag := sheet.tag(), Linear({}, known))
            note = Text("members.pinned", loaded=bool(known), joint=end.near)
            lines.append(Equation((name, sheet.measure(known, units.MOMENT)), tag, note if known else None))
            continue
        values = [evaluate(fixed[end])]
        if end.other in unknowns.pinned:
            values += [evaluate(fixed[end.other]), unknowns.pinned_moment(end.other, response)]
        held = held_moment(*(Value(value) if value else None for value in values))
        held = [Value(evaluate(term)) if evaluate(term).symbols else term for term in held]
        formula = add_up(held + bending(end))
        moments[end] = Numbered(tag := sheet.tag(), collect(put_in(formula, angles or {}, unknowns.writer)))
        # In named stiffnesses the brackets can be multiplied out by eye.
        expanded = (
            []
            if unknowns.named_stiffnesses and not (angles or any(values[1:]))
            else [unknowns.writer.write(moments[end].expression)]
        )
        lines.append(Equation((name, formula, *expanded), tag))
    sheet.show(lines)
    for end in unknowns.skeleton.ends:
        if source := unknowns.mirrors(end):
            moments[end] = Numbered(moments[source].tag, -moments[source].expression)
    return moments


def stiff(unknowns: Unknowns, member: Member) -> tuple[Term, Term | None]:
    """A member's EI and L, or their ratio alone where that has a name."""
    return (
        (Value(member.EI / member.length), None)
        if unknowns.named_stiffnesses
        else (Value(member.EI), Value(member.length))
    )


def multiple(count: int, EI: Term, L: Term | None) -> Term:
    """As in 2EI/L."""
    return count * EI / L if L else Value(evaluate(EI) * count)


def in_unknowns(moments: Mapping[End, Numbered]) -> dict[Name, Expression]:
    return {names.moment(end.label): expression for end, (_, expression) in moments.items()}
