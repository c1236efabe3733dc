"""Ordinates for a truss that no run of single equations solves: its joints together, and compatibility if need be."""

from __future__ import annotations

from collections.abc import Mapping

from tutor.algebra.linear import Linear, general_solution
from tutor.algebra.number import Number
from tutor.mechanics.statics.forces import REACTIONS, Force, tensions_of
from tutor.methods.common.worked_table import WorkedTable
from tutor.methods.influence.deck import Deck
from tutor.model.geometry import AXES
from tutor.notation import names
from tutor.notation.terms import Name, Term, Value, add_up, evaluate
from tutor.solution.blocks import Cell, Equation, System, Text

_Case = Force | str
"""A redundant, or the deck joint that the unit load stands on."""


def force_name(deck: Deck, force: Force) -> Name:
    """A bar is called what the question calls it."""
    if not force.far:
        return names.reaction(force.joint, REACTIONS[force.kind])
    end = force.end
    return names.axial((end.other if end.other == deck.influence.effect.bar else end).label)


def _joint_equations(deck: Deck) -> list[Linear[_Case]]:
    structure, equations = deck.structure, []
    for joint in structure.joints:
        for axis, way in AXES.items():
            ends = [(bar, end) for bar in structure.bars for end in bar.ends if end.near == joint]
            row: dict[_Case, Number] = {
                Force("N", *bar.start): share for bar, end in ends if (share := bar.axis(end).dot(way))
            }
            row |= {Force(f"R{axis}", joint): Number.of(1)} if structure.holds(joint, axis) else {}
            row |= {joint: Number.of(-1)} if axis == "y" and joint in deck.joints else {}
            equations.append(Linear(row))
    return equations


def _in_order_of_keeping(deck: Deck, wanted: Force) -> list[_Case]:
    """What comes last is left as a redundant: an inner support, if one can be spared, and otherwise a diagonal."""
    structure = deck.structure
    supports = sorted(structure.supports, key=lambda joint: deck.order.sample(deck.x_of(joint)))
    supports = [supports[0], *supports[:0:-1]]
    bars = sorted(tensions_of(structure), key=lambda bar: (structure.element[bar.end].run.is_sloping, bar == wanted))
    return [*bars, *(Force(f"R{axis}", joint) for joint in supports for axis in "yx" if structure.holds(joint, axis))]


def ordinates_by_compatibility(deck: Deck, wanted: Force) -> dict[str, Number]:
    """The wanted force, with the unit load at each deck joint."""
    joints = deck.joints
    solution = general_solution(_joint_equations(deck), [*_in_order_of_keeping(deck, wanted), *joints])
    redundants = [case for case in solution.free if not isinstance(case, str)]
    forces, target = solution.values, solution.values[wanted]
    deck.sheet.step("influence-truss.redundant_title", redundant=bool(redundants))
    deck.sheet.say("influence-truss.redundants", names=[force_name(deck, force) for force in redundants])
    labels: dict[_Case, str] = {force: str(number) for number, force in enumerate(redundants, 1)}
    labels |= {joint: f"0{joint}" if joint.isdigit() else joint for joint in joints}
    _forces_table(deck, forces, labels, wanted, bool(redundants))
    if not redundants:
        return {joint: target[joint] for joint in joints}

    def flexibility(row: Force, case: _Case) -> tuple[Number, Equation]:
        pairs = [(forces[bar], softness) for bar, softness in _softnesses(deck).items()]
        size = deck.order.sample.magnitude
        formula = add_up(
            (Value(size(f[row])) ** 2 if case == row else Value(f[row]) * f[case]) * softness
            for f, softness in pairs
            if f[row] and f[case]
        )
        value = evaluate(formula)
        return value, Equation((Name("δ", f"{labels[row]},{labels[case]}", value=value), formula, Value(value)))

    deck.sheet.say(
        "influence-truss.flexibility",
        rigidity=Value(deck.problem.common_rigidity) if deck.problem.common_rigidity != 1 else None,
    )
    own = {(a, b): flexibility(a, b) for index, a in enumerate(redundants) for b in redundants[index:]}
    deck.sheet.show(line for _, line in own.values())
    matrix = [[(own.get((a, b)) or own[b, a])[0] for b in redundants] for a in redundants]
    name, tags = force_name(deck, wanted), [labels[force] for force in redundants]
    head: list[Cell] = [
        Text("influence-truss.load_at"),
        *(Name("δ", f"{tag},j") for tag in tags),
        *(Name("X", t) for t in tags),
        name,
    ]
    table, ordinates, is_worked = WorkedTable(deck.sheet, head), {}, False
    for joint in deck.joints:
        gaps = [flexibility(force, joint) for force in redundants]
        rows = [Linear({k: c for k, c in zip(redundants, row) if c}, gap) for row, (gap, _) in zip(matrix, gaps)]
        found = general_solution(rows, redundants)
        unknowns = [Name("X", labels[force], value=found.values[force].constant) for force in redundants]
        terms = [Value(target[f]) * evaluate(x) for f, x in zip(redundants, unknowns) if target[f] and x.value]
        formula = add_up([*[Value(target[joint])] * bool(target[joint]), *terms])
        ordinates[joint] = evaluate(formula)
        result = Equation((name.valued(ordinates[joint]), formula, Value(ordinates[joint])))
        if any(gap for gap, _ in gaps) and not is_worked:
            is_worked = True
            deck.sheet.say("influence-truss.first_joint", joint=joint)
            deck.sheet.show(line for _, line in gaps)
            if len(redundants) > 1:
                entries = tuple(tuple(map(Value, row)) for row in matrix)
                deck.sheet.add(System(entries, tuple(unknowns), tuple(Value(-gap) for gap, _ in gaps)))
            ratio: list[Term] = [-(Value(gaps[0][0]) / matrix[0][0])] * (len(redundants) == 1)
            deck.sheet.show([*(Equation((x, *ratio, Value(evaluate(x)))) for x in unknowns), result])
        table.row(joint, *(gap for gap, _ in gaps), *map(evaluate, unknowns), result)
    deck.sheet.say("influence-truss.every_joint")
    table.close()
    return ordinates


def _softnesses(deck: Deck) -> dict[Force, Number]:
    return {Force("N", *bar.start): bar.length / bar.EA * deck.problem.common_rigidity for bar in deck.structure.bars}


def _forces_table(
    deck: Deck, forces: Mapping[_Case, Linear[_Case]], labels: Mapping[_Case, str], wanted: Force, flexible: bool
) -> None:
    bars = [forces[force] for force in (*_softnesses(deck), wanted)]
    head: list[Cell] = [Text("influence-truss.force"), *[Text("influence-truss.softness")] * flexible]
    labels = {case: label for case, label in labels.items() if any(own[case] for own in bars)}
    head += [Name("N" if isinstance(case, str) else "n", label) for case, label in labels.items()]
    listed: dict[Force, Cell] = {bar: Value(softness) for bar, softness in _softnesses(deck).items()}
    listed.setdefault(wanted, "")
    rows = [
        [force_name(deck, force), *[softness] * flexible, *(Value(forces[force][case]) for case in labels)]
        for force, softness in listed.items()
    ]
    deck.sheet.table(head, rows)
