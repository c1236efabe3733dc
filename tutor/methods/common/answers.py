"""The closing tables of answers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from tutor.algebra.number import Number
from tutor.methods.common.directions import way_of
from tutor.methods.common.fixed_end import bending_loads
from tutor.methods.common.results import asked_for
from tutor.model.units import FORCE, LENGTH, MOMENT, PLAIN
from tutor.notation.terms import Boxed, Name, Value, measured
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.working import Result
from tutor.solution.worksheet import Sheet

_DIRECTED = {"theta": "rotation", "Rm": "rotation", "dx": "x", "dy": "y", "Rx": "x", "Ry": "y"}
_DIMENSIONS = {"theta": PLAIN, "Rm": MOMENT, "dx": LENGTH, "dy": LENGTH, "Rx": FORCE, "Ry": FORCE}


def answers_step(sheet: Sheet, results: Mapping[str, Result], displacements: bool = True) -> None:
    """Without `displacements` there is no table of them, as when the only ones are those asked for."""
    structure = sheet.structure
    sheet.step("answers.title", is_answer=True)
    if asked := asked_for(sheet.problem):
        sheet.say("answers.asked")
        sheet.show(_boxed(sheet, name, results[name]) for name in asked)

    def table(subject: str, places: Sequence[str], columns: Mapping[str, Name], **fields: object) -> None:
        places = [place for place in places if any(f"{kind}_{place}" in results for kind in columns)]
        cells = {kind: [results.get(f"{kind}_{place}") for place in places] for kind in columns}
        shown = [kind for kind in columns if any(result and result.value for result in cells[kind])]
        zero = [columns[kind] for kind in columns if kind not in shown and any(cells[kind])]
        if not places:
            return
        sheet.say(f"answers.{subject}", zero=zero, convention=sheet.problem.convention, **fields)
        if not shown:
            return
        head: list[Cell] = [Text("answers.heading", subject=subject)]
        for kind in shown:
            unit = next(result.unit for result in cells[kind] if result)
            head.append(Text("answers.column", name=columns[kind], unit=None if sheet.problem.is_symbolic else unit))
        rows = [
            [place, *(Value(r.value) if (r := cells[kind][i]) else "" for kind in shown)]
            for i, place in enumerate(places)
        ]
        sheet.table(head, rows)

    joints, released = list(structure.joints), [end.label for end in structure.member if structure.released(end)]
    first = next((end for end in structure.member if f"M_{end.label}" in results), None)
    table("ends", [end.label for end in structure.member], {kind: Name(kind) for kind in "MVN"}, example=first)
    _bars(sheet, results)
    table("reactions", joints, {f"R{axis}": Name("R", axis) for axis in "xym"})
    spans = [member.name for member in structure.members if bending_loads(member)]
    table("spans", spans, {"Mmax": Name("M", "max"), "xmax": Name("x", "max")})
    columns = {"theta": Name("θ"), "dx": Name("d", "x"), "dy": Name("d", "y")}
    if displacements:
        table("displacements", joints + released, columns, released=released)


def nature(sheet: Sheet, force: Number, letter: bool = False) -> Text | None:
    """Tension or compression, if the sign of an axial force is known."""
    sign = sheet.problem.assumptions.sign(force)
    return Text("answers.nature", tension=sign > 0, letter=letter) if sign else None


def _bars(sheet: Sheet, results: Mapping[str, Result]) -> None:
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


def _boxed(sheet: Sheet, name: str, result: Result) -> Equation:
    value = measured(result.value, result.unit)
    if name.startswith("N_"):
        return Equation((result.symbol, Boxed((value,))), note=nature(sheet, result.value))
    kind = _DIRECTED.get(name.partition("_")[0])
    return Equation(
        (result.symbol, Boxed((value,))),
        note=way_of(sheet, result.value, kind, _DIMENSIONS[name.partition("_")[0]]) if kind else None,
    )
