"""Checks on a solution: equilibrium, which the student can repeat, and an independent stiffness analysis."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from tutor.algebra.number import ZERO, Number
from tutor.mechanics import actions
from tutor.mechanics.actions import Action
from tutor.mechanics.profile import Profile
from tutor.mechanics.reactions import reaction_name
from tutor.mechanics.response import Response
from tutor.mechanics.stiffness_check import agrees_with_stiffness
from tutor.methods.common.brevity import is_short, is_simple, printed_width
from tutor.methods.common.reactions import joint_moments
from tutor.model.geometry import AXES, RIGHT, UP
from tutor.notation.numerals import Style
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, leaves, map_leaves, substituted
from tutor.solution.audit import Reader
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Check
from tutor.solution.worksheet import Sheet

_MOST_JOINTS = 2
_MOST_NAMED = 26.0
"""In ems: a longer sum is written once, in values or else in names."""


def compare_with_stiffness(sheet: Sheet, response: Response, profiles: Sequence[Profile] = ()) -> None:
    holds = agrees_with_stiffness(sheet.structure, response, profiles, sheet.scope.sample)
    sheet.working.checks.append(Check(Text("checks.stiffness", general=sheet.problem.evaluated is not None), holds))


def checks_step(sheet: Sheet, response: Response, profiles: Sequence[Profile]) -> None:
    sheet.step("checks.title")
    joint_checks(sheet, response)
    overall_checks(sheet, response)
    compare_with_stiffness(sheet, response, profiles)
    sheet.explain("checks.agrees", symbolic=sheet.problem.is_symbolic)


def joint_checks(sheet: Sheet, response: Response, slack: float | None = None) -> None:
    structure, reader, lines = sheet.structure, Reader(sheet.scope), []
    for joint in structure.ends_at:
        if len(structure.rigid_ends(joint)) > 1 and not structure.holds(joint, "rotation"):
            terms = joint_moments(sheet, response, joint)
            lines.append(
                balance_check(sheet, reader, Text("checks.joint", joint=joint), formula=add_up(terms), slack=slack)
            )
    is_plain = all(is_simple(sheet, moment) for moment in response.moments.values())
    shown = lines[:_MOST_JOINTS] if is_plain else []  # Long formulas would only be copied out to cancel.
    if shown:
        sheet.explain("checks.at_joints", more=len(lines) > len(shown))
        sheet.show(shown, essential=False)


def overall_checks(
    sheet: Sheet, response: Response, slack: tuple[float, float] | None = None, pivot: str | None = None
) -> None:
    """`slack` is for forces and for moments. Moments are taken about `pivot`, or else about the first support."""
    structure, reader = sheet.structure, Reader(sheet.scope)
    forces = _reactions(sheet, response) + actions.on_all(structure, structure.joints, structure.members)
    pivot = pivot or next(joint for joint in structure.joints if joint in structure.supports)
    sums = {
        "x": (Name("ΣF", "x"), actions.components(forces, RIGHT)),
        "y": (Name("ΣF", "y"), actions.components(forces, UP)),
        "moment": (
            Name("ΣM", pivot),
            actions.moments(forces, structure.joints[pivot], sheet.sense, sheet.problem.sample),
        ),
    }
    sheet.say("checks.whole", rounded=slack is not None)
    sheet.show(
        balance_check(
            sheet,
            reader,
            Text("checks.overall", kind=kind, pivot=pivot),
            name,
            formula=add_up(terms),
            slack=slack and slack[kind == "moment"],
        )
        for kind, (name, terms) in sums.items()
        if terms or kind == "y"
    )


def balance_check(
    sheet: Sheet, reader: Reader, name: Text, *first: Term, formula: Term, slack: float | None = None
) -> Equation:
    """Checks that a sum is zero. With `slack` the line shows what is left over, which must be no more than that."""
    numbers = substituted(formula)
    left = ZERO if slack is None else evaluate(formula)
    holds = reader.holds(Equation((numbers, Value(ZERO)))) if slack is None else abs(sheet.scope.sample(left)) <= slack
    sheet.working.checks.append(Check(name, holds))
    in_symbols = any(isinstance(leaf, Value) and leaf.number.symbols for leaf in leaves(numbers))
    if left and not (sheet.scope.style.fractions or in_symbols):
        keyed = _as_keyed_in(sheet.scope.style, numbers)  # Its figures are rounded, so the audit must pass it by.
        return Equation((*first, *_said(sheet, formula, keyed), Value(evaluate(keyed))), general=True)
    known = (leaf.value for leaf in leaves(formula) if isinstance(leaf, Name) and leaf.value is not None)
    is_long = (
        in_symbols
        and not all(is_short(sheet, value) for value in known)
        and printed_width(sheet, numbers) > _MOST_NAMED
    )
    return Equation((*first, *([formula] if is_long else _said(sheet, formula, numbers)), Value(left)))


def _said(sheet: Sheet, formula: Term, numbers: Term) -> list[Term]:
    is_long = len(list(leaves(formula))) > 5 or printed_width(sheet, formula + numbers) > _MOST_NAMED
    return [numbers] if is_long else [formula, numbers]


def _as_keyed_in(style: Style, numbers: Term) -> Term:
    """A sum that nearly cancels, in rounded figures. To give its true remainder each would need eight digits."""

    def rounded(extra: int, leaf: Term) -> Term:
        if not isinstance(leaf, Value) or not leaf.number or leaf.number.symbols:
            return leaf
        value = leaf.number.at({})
        return Value(
            Number.of(style.numeral(abs(value), extra, not leaf.number.approximate).value) * (1 if value > 0 else -1)
        )

    usual, left = map_leaves(numbers, partial(rounded, 0)), evaluate(numbers).at({})
    swamped = abs(evaluate(usual).at({})) > 2 * abs(left)
    return map_leaves(numbers, partial(rounded, 1)) if swamped and style.decimals is None else usual


def _reactions(sheet: Sheet, response: Response) -> list[Action]:
    found = []
    for (joint, held), value in response.reactions.items():
        name = reaction_name(sheet.problem, joint, held)
        if value and held == "rotation":
            shown = name.valued(value * sheet.sense)
            found.append(Action(shown if sheet.sense > 0 else -shown))
        elif value:
            found.append(Action(name.valued(value), AXES[held], sheet.structure.joints[joint]))
    return found
