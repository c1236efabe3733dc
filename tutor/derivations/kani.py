"""Kani's rules, from the slope-deflection equation and the equilibrium of a joint and of a storey."""

from __future__ import annotations

import sympy

from tutor.algebra.number import Number
from tutor.derivations.symbols import Expr, Symbols
from tutor.derivations.turned_end import solved
from tutor.methods.displacement.iterative.shares import fraction_of
from tutor.methods.displacement.kani.end_moments import end_moment
from tutor.methods.displacement.kani.factors import DISPLACEMENT, PINNED_HEIGHT, PINNED_STIFFNESS, ROTATION
from tutor.methods.displacement.kani.restraints import storey_moment
from tutor.methods.displacement.slope_deflection.members import bending, bending_with_far_pin
from tutor.notation.terms import Boxed, add_up, bracketed, signed
from tutor.solution.blocks import Text
from tutor.solution.working import Working

_WORDS = "derive-kani"


def derive(convention: str) -> Working:
    symbols = Symbols("kani", convention)
    symbols.sheet.say(f"{_WORDS}.opening")
    _member(symbols)
    _joint(symbols)
    _storey(symbols)
    return symbols.sheet.working


def _member(symbols: Symbols) -> None:
    sheet = symbols.sheet
    t, letter = symbols.term, symbols.new
    EI, L, K, near, far, chord = letter("EI"), letter("L"), letter("K"), letter("θ", "A"), letter("θ", "B"), letter("ψ")
    moment, fixed = letter("M", "AB"), letter("M", "AB", "F")
    parts = letter("M", "AB", "′"), letter("M", "BA", "′"), letter("M", "AB", "′′")
    values = 2 * K * near, 2 * K * far, -6 * K * chord
    derived = fixed + 2 * EI / L * (2 * near + far - 3 * chord)
    symbols.case(f"{_WORDS}.member_title", {K: EI / L, moment: derived, **dict(zip(parts, values))})
    sheet.say(f"{_WORDS}.member")
    sheet.show([symbols.line(moment, t(fixed) + bending(*map(t, (EI, L, near, far, chord)))[0])])
    sheet.say(f"{_WORDS}.contributions")
    sheet.show(symbols.line(part, value) for part, value in zip(parts, values))
    sheet.say(f"{_WORDS}.so")
    rule = end_moment(t(fixed), {symbols.names[part]: count for part, count in zip(parts, (2, 1, 1))})
    sheet.show([symbols.line(moment, Boxed((rule,)), tag=sheet.tag())])
    symbols.confirm(Text(f"{_WORDS}.check", rule="end moment"), rule, derived)

    reduced, adjusted = letter("K", "", "*"), letter("M", "AB", "F*")
    derived = adjusted + 3 * K * (near - chord)
    known = {reduced: sympy.Rational(PINNED_STIFFNESS) * K, moment: derived, parts[0]: 2 * reduced * near}
    symbols.case(f"{_WORDS}.pinned_title", known | {parts[2]: -3 * K * chord})
    sheet.say(f"{_WORDS}.pinned")
    rule = end_moment(t(adjusted), {symbols.names[parts[0]]: 2, symbols.names[parts[2]]: 1})
    sheet.show([symbols.line(moment, t(adjusted) + bending_with_far_pin(*map(t, (EI, L, near, chord)))[0], rule)])
    sheet.say(f"{_WORDS}.pinned_parts")
    lengthened = -(6 * t(reduced) * t(chord) / Number.of(PINNED_HEIGHT).in_decimals())
    sheet.show([symbols.line(parts[0], 2 * t(reduced) * t(near)), symbols.line(parts[2], -3 * K * chord, lengthened)])
    symbols.confirm(Text(f"{_WORDS}.check", rule="pinned end"), rule, derived)


def _joint(symbols: Symbols) -> None:
    """The sums run over the members at A. Their stiffnesses add up to a letter of its own."""
    sheet = symbols.sheet
    t, letter = symbols.term, symbols.new
    K, together, turn = letter("K", "AC"), letter("ΣK"), letter("θ")
    restraint, own, factor = letter("ΣM", "", "F"), letter("M", "AC", "′"), letter("μ", "AC")
    near, far, sway = letter("ΣM", "near", "′"), letter("ΣM", "far", "′"), letter("ΣM", "", "′′")
    found = solved([(restraint + 2 * near + far + sway).subs(near, 2 * together * turn)], turn)[turn]
    ratio = sympy.simplify(2 * K * found / (restraint + far + sway))
    symbols.case(f"{_WORDS}.joint_title", {turn: found, near: 2 * together * turn, own: 2 * K * turn, factor: ratio})
    sheet.say(f"{_WORDS}.joint")
    rest = bracketed(add_up(map(t, (restraint, far, sway))))
    sheet.show([symbols.line(add_up([t(restraint), t(2 * near), t(far), t(sway)]), 0)])
    sheet.say(f"{_WORDS}.joint_share")
    sheet.show([symbols.line(own, t(K / together) * t(near), Boxed((t(factor) * rest,)), tag=sheet.tag())])
    sheet.say(f"{_WORDS}.rotation_factor")
    rule = fraction_of(ROTATION, t(K / together))
    sheet.show([symbols.line(factor, Boxed((rule,)))])
    symbols.confirm(Text(f"{_WORDS}.check", rule="rotation factor"), rule, ratio)


def _storey(symbols: Symbols) -> None:
    """For two columns of unequal height. More columns only lengthen the sums."""
    sheet = symbols.sheet
    t, letter, sense = symbols.term, symbols.new, sheet.sense
    C, K, h, turns, sways = (
        [letter(name, str(n), sup) for n in (1, 2)]
        for name, sup in (("C", ""), ("K", ""), ("h", ""), ("ΣM", "′"), ("M", "′′"))
    )
    shear, height, chord, moment = letter("Q"), letter("h", "r"), letter("ψ", "r"), letter("M", "s")
    summed, factor = letter("T"), letter("ν", "1")
    each = [-6 * k * c * chord for k, c in zip(K, C)]
    balance = shear + sense * sum(c * (3 * m + 2 * own) for c, m, own in zip(C, turns, each)) / height
    found = solved([sympy.expand(balance)], chord)[chord]
    known: dict[Expr, Expr] = {own: height / c for own, c in zip(h, C)} | dict(zip(sways, each))
    known |= {chord: found, moment: sense * shear * height / 3, summed: moment + C[0] * turns[0] + C[1] * turns[1]}
    symbols.case(f"{_WORDS}.storey_title", known | {factor: sways[0] / summed})
    sheet.say(f"{_WORDS}.storey")
    shears = [signed(-sense, (t(3 * m) + t(2 * own)) / t(length)) for m, own, length in zip(turns, sways, h)]
    sheet.show([symbols.line(shear, add_up(shears))])
    sheet.say(f"{_WORDS}.storey_moment", clockwise=sense > 0)
    rule = storey_moment(sense, t(shear), t(height))
    weighted = add_up([t(c * own) for c, own in zip(C, sways)])
    sheet.show(
        [
            symbols.line(moment, Boxed((rule,))),
            symbols.line(
                summed, add_up([t(moment), *(t(c * m) for c, m in zip(C, turns))]), t(sympy.Rational(-2, 3)) * weighted
            ),
        ]
    )
    sheet.say(f"{_WORDS}.storey_share")
    squares = add_up([t(c**2 * k) for c, k in zip(C, K)])
    rule = fraction_of(DISPLACEMENT, t(C[0] * K[0]) / squares)
    sheet.show(
        [
            symbols.line(summed, t(4 * chord) * squares),
            symbols.line(sways[0], each[0], Boxed((t(factor) * t(summed),)), tag=sheet.tag()),
            symbols.line(factor, Boxed((rule,))),
        ]
    )
    symbols.confirm(Text(f"{_WORDS}.check", rule="displacement factor"), rule, sways[0] / summed)
    sheet.say(f"{_WORDS}.equal_columns")
    sheet.step(f"{_WORDS}.iteration_title", is_answer=True)
    sheet.say(f"{_WORDS}.iteration")
