"""The slope-deflection equation, by integrating a member's curvature twice."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import sympy

from tutor.derivations.figures.general_member import draw_general_member
from tutor.derivations.sheet import Derivation, Expr
from tutor.methods.displacement.members import held_moment
from tutor.methods.displacement.slope_deflection.members import bending, bending_with_far_pin
from tutor.notation.terms import Boxed, Term, add_up, bracketed
from tutor.solution.blocks import Text
from tutor.solution.working import Working

_WORDS = "derive-slope-deflection"


class _Member(NamedTuple):
    EI: Expr
    L: Expr
    near: Expr
    far: Expr
    chord: Expr
    drop: Expr


def derive(convention: str) -> Working:
    sheet = Derivation("slope-deflection", convention)
    EI, L = sheet.symbol("EI"), sheet.symbol("L")
    member = _Member(EI, L, sheet.symbol("θ", "A"), sheet.symbol("θ", "B"), sheet.symbol("ψ"), sheet.symbol("Δ"))
    sheet.found(member.drop, member.chord * L)
    sheet.say(f"{_WORDS}.opening", convention=convention)
    sheet.figure(Text(f"{_WORDS}.figure"), partial(draw_general_member, sheet.sense))
    unloaded = _from_displacements(sheet, member)
    totals = sheet.symbol("M", "AB"), sheet.symbol("M", "BA")
    fixed = sheet.symbol("M", "AB", "F"), sheet.symbol("M", "BA", "F")
    moments = _with_loads(sheet, member, unloaded, totals, fixed)
    pinned = _pinned_far_end(sheet, member, moments, totals, fixed)
    _settlement(sheet, member, moments, pinned, totals, fixed)
    return sheet.working


def _rule(sheet: Derivation, member: _Member, near: Expr, far: Expr) -> Term:
    return bending(*map(sheet.term, (member.EI, member.L, near, far, member.chord)))[0]


def _from_displacements(sheet: Derivation, member: _Member) -> dict[Expr, Expr]:
    """The end moments of a member with no load on it."""
    EI, L, near, far, chord, _ = member
    first, second = sheet.symbol("m", "AB"), sheet.symbol("m", "BA")
    moment, slope, deflection, x, s = (sheet.symbol(letter) for letter in "Mθyxs")
    t = sheet.term

    sheet.step(f"{_WORDS}.moment_title")
    sheet.say(f"{_WORDS}.moment", convention=sheet.working.convention)
    curvature = -first + (first + second) * s / L
    sheet.found(moment, -sheet.sense * curvature)
    sheet.show([sheet.line(moment, -sheet.sense * curvature)])

    sheet.step(f"{_WORDS}.integrate_title")
    sheet.say(f"{_WORDS}.integrate", convention=sheet.working.convention)
    turn = (
        EI * near + sympy.integrate(-first, (s, 0, x)) + sympy.integrate((first + second) / L * s, (s, 0, x)).factor()
    )
    sag = sympy.Add(*(sympy.integrate(part.subs(x, s), (s, 0, x)).factor() for part in turn.args))
    sheet.found(slope, turn / EI)
    sheet.found(deflection, sag / EI)
    sheet.show(
        [
            sheet.line(EI * slope, t(EI * near) + sheet.integral(curvature, s, 0, x), turn),
            sheet.line(EI * deflection, sheet.integral(turn.subs(x, s), s, 0, x), sag),
        ]
    )

    sheet.step(f"{_WORDS}.far_end_title")
    sheet.say(f"{_WORDS}.far_end")
    at_end = turn.subs(x, L), sag.subs(x, L)
    left = [sympy.expand(2 * (at_end[0] - EI * near) / L), sympy.expand(6 * (at_end[1] - EI * near * L) / L**2)]
    right = [2 * EI / L * (far - near), 6 * EI / L * (chord - near)]
    solved = sympy.solve([a - b for a, b in zip(left, right)], [first, second])
    for symbol, value in solved.items():
        sheet.found(symbol, value)
    sheet.show([sheet.line(EI * far, at_end[0]), sheet.line(EI * L * chord, at_end[1])])
    sheet.say(f"{_WORDS}.rearranged")
    sheet.show(sheet.line(a, b, tag=sheet.tag()) for a, b in zip(left, right))
    sheet.say(f"{_WORDS}.eliminate")
    rules = _rule(sheet, member, near, far), _rule(sheet, member, far, near)
    sheet.show(
        sheet.line(symbol, t(times * right[0]) - t(right[1]), rule)
        for symbol, times, rule in zip((first, second), (1, 2), rules)
    )
    sheet.confirm(Text(f"{_WORDS}.check"), rules[0], solved[first])
    return {symbol: solved[symbol] for symbol in (first, second)}


Pair = tuple[Expr, Expr]


def _with_loads(
    sheet: Derivation, member: _Member, unloaded: dict[Expr, Expr], totals: Pair, fixed: Pair
) -> list[Expr]:
    sheet.step(f"{_WORDS}.loads_title", is_answer=True)
    sheet.say(f"{_WORDS}.loads")
    moments = [own + value for own, value in zip(fixed, unloaded.values())]
    lines = []
    for index, ends in enumerate(((member.near, member.far), (member.far, member.near))):
        sheet.found(totals[index], moments[index])
        rule = sheet.term(fixed[index]) + _rule(sheet, member, *ends)
        parts = sheet.term(fixed[index]) + sheet.term(list(unloaded)[index])
        lines.append(sheet.line(totals[index], parts, Boxed((rule,)), tag=sheet.tag()))
    sheet.show(lines)
    return moments


def _pinned_far_end(sheet: Derivation, member: _Member, moments: list[Expr], totals: Pair, fixed: Pair) -> Expr:
    EI, L, near, far, chord, _ = member
    t = sheet.term
    sheet.step(f"{_WORDS}.pinned_title", is_answer=True)
    sheet.say(f"{_WORDS}.pinned")
    (turn,) = sympy.solve(moments[1] - totals[1], far)
    carried = t(L / (4 * EI)) * (t(totals[1]) - t(fixed[1]))
    written = add_up([carried, -t(near / 2), t(3 * chord / 2)])
    sheet.show([sheet.line(far, written)])
    sheet.say(f"{_WORDS}.pinned_into")
    derived = sympy.expand(moments[0].subs(far, turn))
    filled = t(fixed[0]) + bending(t(EI), t(L), t(near), bracketed(written), t(chord))[0]
    rule = add_up(held_moment(*map(t, (*fixed, totals[1]))) + bending_with_far_pin(*map(t, (EI, L, near, chord))))
    sheet.show([sheet.line(totals[0], filled, Boxed((rule,)), tag=sheet.tag())])
    sheet.confirm(Text(f"{_WORDS}.pinned_check"), rule, derived)
    return derived


def _settlement(
    sheet: Derivation, member: _Member, moments: list[Expr], pinned: Expr, totals: Pair, fixed: Pair
) -> None:
    EI, L, near, far, chord, drop = member
    t, still = sheet.term, dict.fromkeys((near, *fixed), 0)
    sheet.case(f"{_WORDS}.settlement_title", still | {far: 0})
    sheet.say(f"{_WORDS}.settlement", convention=sheet.working.convention)
    value = sympy.factor(moments[0].subs(still | {far: 0, chord: drop / L}))
    sheet.show([sheet.line(*totals, *bending(t(EI), t(L), None, None, t(drop / L)), Boxed((t(value),)))])

    sheet.case(f"{_WORDS}.pinned_settlement_title", {far: sympy.solve(moments[1].subs(still), far)[0]})
    sheet.say(f"{_WORDS}.pinned_settlement")
    value = sympy.factor(pinned.subs(still | {totals[1]: 0, chord: drop / L}))
    sheet.show([sheet.line(totals[0], *bending_with_far_pin(t(EI), t(L), None, t(drop / L)), Boxed((t(value),)))])
