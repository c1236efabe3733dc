"""The closing answers: what was asked for, or else a short summary."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate

from tutor.algebra.number import Number
from tutor.mechanics.reactions import reaction_name
from tutor.methods.common.brevity import is_short, printed_width, unprinted
from tutor.methods.common.directions import way_of
from tutor.methods.common.fixed_end import bending_loads
from tutor.methods.common.greatest_moments import Conditional
from tutor.methods.common.reactions import HELD, directed_reaction, reactions_table
from tutor.methods.common.results import asked_for, dimension_of, reaction_key
from tutor.model.units import FORCE
from tutor.notation.terms import Boxed, Name, Term, Value, measured, signed
from tutor.solution.audit import equations_in
from tutor.solution.blocks import Cell, Equation, Paragraph, Table, Text
from tutor.solution.working import Result
from tutor.solution.worksheet import Sheet

_DIRECTED = {"theta": "rotation", "Rm": "rotation", "dx": "x", "dy": "y", "Rx": "x", "Ry": "y"}
_MOST_IN_A_SENTENCE, _MOST_FORMULAS = 6, 8
_ROOM_FOR_FORMULAS = 90.0
"""In ems, for them all. Longer ones are left in their boxes in the working."""

Results = Mapping[str, Result]


def answers_step(sheet: Sheet, results: Results, displacements: bool = True) -> None:
    """What nobody asked for, and tables of long formulas, are printed only where the working is not.

    Without `displacements` there is no table of them, as when the only ones are those asked for.
    """
    asked = asked_for(sheet.problem)
    sheet.step("answers.title", is_answer=True)
    sheet.show(_boxed(sheet, name, results[name]) for name in asked)
    if sheet.problem.options.only:
        return
    summary = sheet.working.steps[-1].summary
    forces = (result.value for name, result in results.items() if name.startswith(("M_", "N_", "R")))
    is_long = not all(is_short(sheet, value) for value in forces)
    is_boxed = _are_reactions_boxed(sheet, results)
    are_many = sum(name.startswith("R") and bool(r.value) for name, r in results.items()) > _MOST_IN_A_SENTENCE
    for part in (_members, _bars, _reactions):
        with unprinted(sheet) as blocks:
            part(sheet, results)
        is_repeat = bool(asked) or is_long or (part is _reactions and is_boxed and are_many)
        summary += blocks if is_repeat or is_boxed else []
        for block in () if is_repeat else blocks:
            sheet.add(replace(block, essential=not is_boxed) if isinstance(block, Paragraph | Table) else block)
    if is_long and not asked:
        _formulas(sheet, results)
    with unprinted(sheet) as blocks:
        if displacements:
            _displacements(sheet, results)
    summary += blocks


def _formulas(sheet: Sheet, results: Results) -> None:
    """A few formulas too long for a table are listed, each once, with every name that it has."""
    bars = {f"N_{bar.name}" for bar in sheet.structure.bars}
    alike: dict[Number, list[Term]] = {}
    for name, result in results.items():
        if result.value and (name.startswith(("M_", "R")) or name in bars):
            sign = -1 if -result.value in alike else 1
            alike.setdefault(result.value * sign, []).append(signed(sign, result.symbol))
    widths = accumulate(printed_width(sheet, Value(value)) for value in alike)
    if len(alike) <= _MOST_FORMULAS and all(width <= _ROOM_FOR_FORMULAS for width in widths):
        sheet.show((Equation((*own, Value(value))) for value, own in alike.items()), essential=False)


def _are_reactions_boxed(sheet: Sheet, results: Results) -> bool:
    """Whether the working has stated them all, so that a brief solution needs no summary."""
    reactions = {result.symbol for name, result in results.items() if name.startswith("R") and result.value}
    lines = (line for step in sheet.working.steps for block in step.blocks for line in equations_in(block))
    boxed = {side for line in lines if isinstance(line.sides[-1], Boxed) for side in line.sides[:2]}
    return bool(reactions) and not sheet.structure.bars and reactions <= boxed


def nature(sheet: Sheet, force: Number, letter: bool = False) -> Text | None:
    """Tension or compression, if the sign of an axial force is known."""
    sign = sheet.problem.assumptions.sign(force)
    return Text("answers.nature", tension=sign > 0, letter=letter) if sign else None


def _table(
    sheet: Sheet, subject: str, places: Sequence[str], columns: Iterable[tuple[Name, Sequence[Result | None]]]
) -> None:
    """A column of zeros is left out."""
    shown = [(name, cells) for name, cells in columns if any(result and result.value for result in cells)]
    units = [None if sheet.problem.is_symbolic else next(r.unit for r in cells if r) for _, cells in shown]
    if shown:
        sheet.table(
            [Text("answers.heading", subject=subject)]
            + [Text("answers.column", name=name, unit=unit) for (name, _), unit in zip(shown, units)],
            (
                [place, *(Value(r.value) if (r := cells[i]) else "" for _, cells in shown)]
                for i, place in enumerate(places)
            ),
        )


def _members(sheet: Sheet, results: Results) -> None:
    """A row for each member. A force that is the same at both ends of every member has one column."""
    members = [member for member in sheet.structure.members if f"M_{member.name}" in results]
    if not members:
        return
    columns: list[tuple[Name, list[Result | None]]] = []
    for kind in "MVN":
        near, far = ([results.get(f"{kind}_{member.ends[i].label}") for member in members] for i in (0, 1))
        is_same = kind != "M" and [r and r.value for r in near] == [r and r.value for r in far]
        columns += [(Name(kind), near)] if is_same else [(Name(kind, "ij"), near), (Name(kind, "ji"), far)]
    for kind in "Mx":
        peaks = [results.get(f"{kind}max_{m.name}") if bending_loads(m) else None for m in members]
        columns.append((Name(kind, "max"), peaks))
    sheet.say(
        "answers.members",
        convention=sheet.problem.convention,
        axial=any(r and r.value for name, cells in columns if name.letter == "N" for r in cells),
        peaks=any(columns[-1][1]),
        columns=any(peak and not member.run.x for member, peak in zip(members, columns[-1][1])),
        units=None if sheet.problem.is_symbolic else sheet.problem.units,
    )
    shown = [
        (name, cells)
        for name, cells in columns
        if name.sub == "max" and any(cells) or any(r and r.value for r in cells)
    ]
    sheet.table(
        [Text("answers.member"), *(name for name, _ in shown)],
        ([m.name, *(Value(r.value) if (r := cells[i]) else "" for _, cells in shown)] for i, m in enumerate(members)),
    )


def _bars(sheet: Sheet, results: Results) -> None:
    forces = {bar.name: results[f"N_{bar.name}"].value for bar in sheet.structure.bars}
    if not forces:
        return
    sheet.say("answers.bars")
    unit = None if sheet.problem.is_symbolic else sheet.unit(FORCE)
    head = [Text("answers.heading", subject="bars"), Text("answers.column", name=Name("N"), unit=unit)]
    rows: list[list[Cell]] = [[bar, Value(force), nature(sheet, force) or ""] for bar, force in forces.items()]
    if any(row[-1] for row in rows):
        sheet.table([*head, Text("answers.heading", subject="nature")], rows)
    else:
        sheet.table(head, [row[:-1] for row in rows])


def _reactions(sheet: Sheet, results: Results) -> None:
    found = {
        (joint, held): result.value * (sheet.sense if held == "rotation" else 1)
        for joint in sheet.structure.joints
        for held in HELD
        if (result := results.get(reaction_key(joint, held))) and (result.value or held == "y")
    }
    if not found:
        return
    unsure = any(sheet.problem.assumptions.sign(value) is None for value in found.values())
    in_table = len(found) > _MOST_IN_A_SENTENCE or any(value.symbols for value in found.values())
    listed = [(reaction_name(sheet.problem, *key), directed_reaction(sheet, key[1], v)) for key, v in found.items()]
    sheet.say("answers.supports", listed=[] if in_table else listed, signed=unsure, convention=sheet.problem.convention)
    if in_table:
        sheet.add(reactions_table(sheet, found))


def _displacements(sheet: Sheet, results: Results) -> None:
    structure, columns = sheet.structure, {"theta": Name("θ"), "dx": Name("d", "x"), "dy": Name("d", "y")}
    released = [end.label for end in structure.member if structure.released(end)]
    places = [p for p in (*structure.joints, *released) if any(f"{kind}_{p}" in results for kind in columns)]
    cells = {name: [results.get(f"{kind}_{place}") for place in places] for kind, name in columns.items()}
    if places:
        zero = [name for name, own in cells.items() if any(own) and not any(r and r.value for r in own)]
        sheet.say("answers.displacements", zero=zero, convention=sheet.problem.convention, released=released)
        _table(sheet, "displacements", places, cells.items())


def _boxed(sheet: Sheet, name: str, result: Result) -> Equation:
    if isinstance(result, Conditional) and result.condition:
        provided = Text("answers.provided", parts=list(result.condition))
        return Equation((result.symbol, Boxed((Value(result.usual),))), note=provided, general=True)
    kind = _DIRECTED.get(name.partition("_")[0])
    note = way_of(sheet, result.value, kind, dimension_of(name)) if kind else None
    note = nature(sheet, result.value) if name.startswith("N_") else note
    return Equation((result.symbol, Boxed((measured(result.value, result.unit),))), note=note)
