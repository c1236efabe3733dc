"""Counting the unknown forces against the equations of equilibrium, in the letters of the indeterminacy method."""

from __future__ import annotations

from dataclasses import replace

from tutor.algebra.number import Number
from tutor.mechanics.statics.forces import reactions_of
from tutor.notation.terms import Name, Term, Value, add_up, bracketed, times
from tutor.solution.blocks import Text
from tutor.solution.worksheet import Sheet


def count_redundants(sheet: Sheet, reactions: str = "R") -> None:
    """`reactions` is the letter for their number."""
    structure = sheet.structure
    rigid = [joint for joint in structure.joints if structure.ends_at[joint] or structure.holds(joint, "rotation")]
    hinges = [joint for joint in rigid if not (structure.rigid_ends(joint) or structure.holds(joint, "rotation"))]
    counts = {
        "m": len(structure.members or structure.bars),
        "b": len(structure.bars) if structure.members else 0,
        reactions: len(reactions_of(structure)),
        "j": len(rigid or structure.joints),
        "j_p": len(structure.joints) - len(rigid) if rigid else 0,
        "e": len(structure.releases) - len(hinges),
    }
    # Without closed loops, the joints and members of a frame cancel but for the three equations of the whole.
    is_open = not structure.bars and counts["m"] == counts["j"] - 1
    counts = {letter: count for letter, count in counts.items() if count and not (is_open and letter in ("m", "j"))}

    def weighted(weights: dict[str, int]) -> list[Term]:
        names = {letter: Name(letter[0], letter[2:], value=Number.of(count)) for letter, count in counts.items()}
        return [times(Number.of(weight), names[letter]) for letter, weight in weights.items() if letter in names]

    unknowns = add_up(weighted({"m": 3 if structure.members else 1, "b": 1, reactions: 1}))
    equations = [Value(Number.of(3))] * is_open + weighted({"j": 3 if rigid else 2, "j_p": 2, "e": 1})
    formula = unknowns - (bracketed(add_up(equations)) if len(equations) > 1 else equations[0])
    degree, line = sheet.calculate(Name("D", "s"), formula, None)
    sheet.say("statics.degree", counts=counts, R=reactions, truss=not structure.members)
    sheet.show([line if degree else replace(line, note=Text("statics.is_determinate"))])
    sheet.keep("Ds", Name("D", "s"), degree)
