"""Going through a piece of working again with something in it changed, as a student who slipped would have."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from tutor.algebra.linear import general_solution
from tutor.algebra.number import Number
from tutor.methods.common.equations import put_in
from tutor.notation.collecting import Expression, Writer, collect
from tutor.notation.terms import Compound, Name, Sum, Term, Value, evaluate, leaves, map_leaves, signed
from tutor.solution.blocks import Equation, Equations
from tutor.solution.working import Working
from tutor.teaching.key_values import KeyValue, key_values, plain_name


def worked_out(formula: Term, changes: Mapping[Name, Number]) -> Number | None:
    try:
        return evaluate(map_leaves(formula, lambda t: Value(changes[n]) if (n := _name(t)) and n in changes else t))
    except (TypeError, ZeroDivisionError, ValueError):
        return None


def _name(term: Term) -> Name | None:
    return plain_name(term) if isinstance(term, Name) else None


def inputs(key: KeyValue) -> set[Name]:
    return {name for formula in key.workings[:1] for leaf in leaves(formula) if (name := _name(leaf))}


def carried_on(keys: Mapping[str, KeyValue], changes: Mapping[Name, Number]) -> dict[str, Number]:
    """The values that change, when each later formula is given the changed values before it."""
    changes = dict(changes)
    for key in keys.values():
        follows = key.symbol not in changes and not inputs(key).isdisjoint(changes)
        if follows and (value := worked_out(key.workings[0], changes)) is not None:
            changes[key.symbol] = value
    return {name: changes[key.symbol] for name, key in keys.items() if key.symbol in changes}


def with_sway_factor(keys: Mapping[str, KeyValue], changes: Mapping[Name, Number]) -> dict[str, Number]:
    """The end moments of moment distribution, when another multiple of the sway case is added to case 0."""
    factor = keys.get("c")
    if not (factor and factor.result.value and factor.symbol in changes):
        return {}
    share, moments = changes[factor.symbol] / factor.result.value, {}
    for name, propped in keys.items():
        if name.startswith("M0_") and (final := keys.get(name.replace("M0_", "M_"))):
            moments[final.symbol] = propped.result.value + (final.result.value - propped.result.value) * share
    return carried_on(keys, moments)


def with_one_sign_changed(term: Term) -> Iterator[Term]:
    for index, part in enumerate(term.parts if isinstance(term, Compound) else ()):
        assert isinstance(term, Compound)
        for changed in (*[signed(-1, part)] * isinstance(term, Sum), *with_one_sign_changed(part)):
            yield replace(term, parts=(*term.parts[:index], changed, *term.parts[index + 1 :]))


class Equilibrium:
    """The equations of a slope-deflection solution, ready to be solved again with other end moments."""

    def __init__(self, working: Working) -> None:
        self.keys = key_values(working)
        self.moments: dict[Name, Expression] = {}
        self.balances: list[Equation] = []
        for block in (block for step in working.steps for block in step.blocks if isinstance(block, Equations)):
            self.balances += (
                a for a, b in pairwise(block.lines) if b.tag and b.follows and _awaits_moments(a.sides[0])
            )
            for line in block.lines:
                name = line.sides[0]
                if isinstance(name, Name) and name.letter == "M" and line.tag and not line.follows:
                    self.moments[name] = collect(line.sides[-1])
        self.unknowns = list(dict.fromkeys(name for moment in self.moments.values() for name in moment.coefficients))

    def redone(
        self,
        errors: Mapping[str, Number] | None = None,
        own: Mapping[Name, Number] | None = None,
        rounded: Callable[[Expression], Expression] = lambda expression: expression,
    ) -> dict[str, Number]:
        """`errors` are added to fixed-end moments, by end, and `own` values replace those that would be found."""
        errors, own, writer = errors or {}, own or {}, Writer(self.unknowns)
        moments = {name: rounded(moment + errors.get(name.sub, Number.of(0))) for name, moment in self.moments.items()}
        rows = [collect(put_in(line.sides[0] - line.sides[1], moments, writer)) for line in self.balances]
        solution = general_solution(rows, self.unknowns)
        if solution.free or not solution.consistent:
            return {}
        values = {name: own.get(plain_name(name), value.constant) for name, value in solution.values.items()}
        changes = {plain_name(name): value for name, value in values.items()}
        changes |= {name: moment.at(values) for name, moment in moments.items()}
        fixed = {f"FEM_{end}": self.keys[f"FEM_{end}"].result.value + error for end, error in errors.items()}
        return carried_on(self.keys, changes | dict(own)) | fixed


def _awaits_moments(term: Term) -> bool:
    """Whether it holds end moments that are not yet known."""
    return any(
        isinstance(n, Name) and n.letter == "M" and n.role == "quantity" and n.value is None for n in leaves(term)
    )
