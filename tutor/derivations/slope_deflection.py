"""The slope-deflection equation, by integrating a member's curvature twice."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import sympy

from tutor.derivations.figures.general_member import draw_general_member
from tutor.derivations.symbols import Expr, Symbols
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
    symbols = Symbols("slope-deflection", convention)
    sheet = symbols.sheet
    EI, L = symbols.new("EI"), symbols.new("L")
    member = _Member(EI, L, symbols.new("θ", "A"), symbols.new("θ", "B"), symbols.new("ψ"), symbols.new("Δ"))
    symbols.found(member.drop, member.chord * L)
    sheet.say(f"{_WORDS}.opening", convention=convention)
    sheet.figure(Text(f"{_WORDS}.figure"), partial(draw_general_member, sheet.sense))
    unloaded = _from_displacements(symbols, member)
    totals = symbols.new("M", "AB"), symbols.new("M", "BA")
    fixed = symbols.new("M", "AB", "F"), symbols.new("M", "BA", "F")
    moments = _with_loads(symbols, member, unloaded, totals, fixed)
    pinned = _pinned_far_end(symbols, member, moments, totals, fixed)
    _settlement(symbols, member, moments, pinned, totals, fixed)
    return sheet.working


def _rule(symbols: Symbols, member: _Member, near: Expr, far: Expr) -> Term:
    return bending(*map(symbols.term, (member.EI, member.L, near, far, member.chord)))[0]


def _from_displacements(symbols: Symbols, member: _Member) -> dict[Expr, Expr]:
    """The end moments of a member with no load on it."""
    sheet = symbols.sheet
    EI, L, near, far, chord, _ = member
    first, second = symbols.new("m", "AB"), symbols.new("m", "BA")
    moment, slope, deflection, x, s = (symbols.new(letter) for letter in "Mθyxs")
    t = symbols.term

    sheet.step(f"{_WORDS}.moment_title")
    sheet.say(f"{_WORDS}.moment", convention=sheet.working.convention)
    curvature = -first + (first + second) * s / L
    symbols.found(moment, -sheet.sense * curvature)
    sheet.show([symbols.line(moment, -sheet.sense * curvature)])

    sheet.step(f"{_WORDS}.integrate_title")
    sheet.say(f"{_WORDS}.integrate", convention=sheet.working.convention)
    turn = (
        EI * near + sympy.integrate(-first, (s, 0, x)) + sympy.integrate((first + second) / L * s, (s, 0, x)).factor()
    )
    sag = sympy.Add(*(sympy.integrate(part.subs(x, s), (s, 0, x)).factor() for part in turn.args))
    symbols.found(slope, turn / EI)
    symbols.found(deflection, sag / EI)
    sheet.show(
        [
            symbols.line(EI * slope, t(EI * near) + symbols.integral(curvature, s, 0, x), turn),
            symbols.line(EI * deflection, symbols.integral(turn.subs(x, s), s, 0, x), sag),
        ]
    )

    sheet.step(f"{_WORDS}.far_end_title")
    sheet.say(f"{_WORDS}.far_end")
    at_end = turn.subs(x, L), sag.subs(x, L)
    left = [sympy.expand(2 * (at_end[0] - EI * near) / L), sympy.expand(6 * (at_end[1] - EI * near * L) / L**2)]
    right = [2 * EI / L * (far - near), 6 * EI / L * (chord - near)]
    solved = sympy.solve([a - b for a, b in zip(left, right)], [first, second])
    for symbol, value in solved.items():
        symbols.found(symbol, value)
    sheet.show([symbols.line(EI * far, at_end[0]), symbols.line(EI * L * chord, at_end[1])])
    sheet.say(f"{_WORDS}.rearranged")
    sheet.show(symbols.line(a, b, tag=sheet.tag()) for a, b in zip(left, right))
    sheet.say(f"{_WORDS}.eliminate")
    rules = _rule(symbols, member, near, far), _rule(symbols, member, far, near)
    sheet.show(
        symbols.line(symbol, t(times * right[0]) - t(right[1]), rule)
        for symbol, times, rule in zip((first, second), (1, 2), rules)
    )
    symbols.confirm(Text(f"{_WORDS}.check"), rules[0], solved[first])
    return {symbol: solved[symbol] for symbol in (first, second)}


Pair = tuple[Expr, Expr]


def _with_loads(symbols: Symbols, member: _Member, unloaded: dict[Expr, Expr], totals: Pair, fixed: Pair) -> list[Expr]:
    sheet = symbols.sheet
    sheet.step(f"{_WORDS}.loads_title", is_answer=True)
    sheet.say(f"{_WORDS}.loads")
    moments = [own + value for own, value in zip(fixed, unloaded.values())]
    lines = []
    for index, ends in enumerate(((member.near, member.far), (member.far, member.near))):
        symbols.found(totals[index], moments[index])
        rule = symbols.term(fixed[index]) + _rule(symbols, member, *ends)
        parts = symbols.term(fixed[index]) + symbols.term(list(unloaded)[index])
        lines.append(symbols.line(totals[index], parts, Boxed((rule,)), tag=sheet.tag()))
    sheet.show(lines)
    return moments


def _pinned_far_end(symbols: Symbols, member: _Member, moments: list[Expr], totals: Pair, fixed: Pair) -> Expr:
    sheet = symbols.sheet
    EI, L, near, far, chord, _ = member
    t = symbols.term
    sheet.step(f"{_WORDS}.pinned_title", is_answer=True)
    sheet.say(f"{_WORDS}.pinned")
    (turn,) = sympy.solve(moments[1] - totals[1], far)
    carried = t(L / (4 * EI)) * (t(totals[1]) - t(fixed[1]))
    written = add_up([carried, -t(near / 2), t(3 * chord / 2)])
    sheet.show([symbols.line(far, written)])
    sheet.say(f"{_WORDS}.pinned_into")
    derived = sympy.expand(moments[0].subs(far, turn))
    filled = t(fixed[0]) + bending(t(EI), t(L), t(near), bracketed(written), t(chord))[0]
    rule = add_up(held_moment(*map(t, (*fixed, totals[1]))) + bending_with_far_pin(*map(t, (EI, L, near, chord))))
    sheet.show([symbols.line(totals[0], filled, Boxed((rule,)), tag=sheet.tag())])
    symbols.confirm(Text(f"{_WORDS}.pinned_check"), rule, derived)
    return derived


def _settlement(
    symbols: Symbols, member: _Member, moments: list[Expr], pinned: Expr, totals: Pair, fixed: Pair
) -> None:
    sheet = symbols.sheet
    EI, L, near, far, chord, drop = member
    t, still = symbols.term, dict.fromkeys((near, *fixed), 0)
    symbols.case(f"{_WORDS}.settlement_title", still | {far: 0})
    sheet.say(f"{_WORDS}.settlement", convention=sheet.working.convention)
    value = sympy.factor(moments[0].subs(still | {far: 0, chord: drop / L}))
    sheet.show([symbols.line(*totals, *bending(t(EI), t(L), None, None, t(drop / L)), Boxed((t(value),)))])

    symbols.case(f"{_WORDS}.pinned_settlement_title", {far: sympy.solve(moments[1].subs(still), far)[0]})
    sheet.say(f"{_WORDS}.pinned_settlement")
    value = sympy.factor(pinned.subs(still | {totals[1]: 0, chord: drop / L}))
    sheet.show([symbols.line(totals[0], *bending_with_far_pin(t(EI), t(L), None, t(drop / L)), Boxed((t(value),)))])
