"""The tables from which virtual work is summed: the moments by segment, and the forces by bar."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from tutor.algebra.number import ZERO, total
from tutor.mechanics.statics.forces import tensions_of
from tutor.methods.common.along_members import distance_letter
from tutor.methods.force.statics.case import Case
from tutor.methods.force.statics.virtual_work import rigidity_of
from tutor.methods.force.tree import Tree
from tutor.model import units
from tutor.model.structure import End
from tutor.notation.terms import Name, Term, Value
from tutor.solution.blocks import Cell, Text
from tutor.solution.worksheet import Sheet


def moment_table(
    tree: Tree, real: Case, unit_cases: Sequence[tuple[Cell, Case]], origins: Iterable[End], explained: bool = True
) -> None:
    """Each unit case comes with its heading."""
    sheet, structure, x = real.sheet, real.sheet.structure, distance_letter(real.sheet)
    origins = list(origins)
    varied = len({structure.member[end].EI for end in origins} | {rigidity_of(sheet)}) > 1
    head: list[Cell] = [Text("moments.segment_heading"), *[Name("EI")] * varied, real.moment_name]
    rows: list[list[Cell]] = []
    for end in origins:
        for segment in real.moments[end]:
            place = Text("moments.limits", end=end.label, start=Value(segment.start), stop=Value(segment.stop))
            virtual = (case.formulas[case.moments[end][0]] for _, case in unit_cases)
            rows.append([place, *[Value(structure.member[end].EI)] * varied, real.formulas[segment], *virtual])
    faces: dict[str, list[str]] = defaultdict(list)
    for end in (end for end in origins if not structure.member[end].run.x):
        way = structure.member[end].axis(end).right * tree.side(end)
        faces["right" if sheet.problem.sample(way.x) > 0 else "left"].append(structure.member[end].name)
    if len(rows) == 1:
        moments = list(zip([real.moment_name, *(heading for heading, _ in unit_cases)], rows[0][1 + varied :]))
        member = structure.member[origins[0]].name
        sheet.say("moments.lone", x=x, member=member, origin=origins[0].near, faces=dict(faces), moments=moments)
        return
    if explained:
        sheet.say("moments.table", x=x, faces=dict(faces))
    sheet.table([*head, *(heading for heading, _ in unit_cases)], rows)


def bar_table(sheet: Sheet, cases: Sequence[Case], pairs: Sequence[tuple[Case, Case]], shown: int = 1) -> list[Term]:
    """The forces of these cases, and the products of the first few pairs.

    Returns each pair's sum of P k L / EA, times the rigidity that the working is multiplied by.
    """
    bars, forces = sheet.structure.bars, tensions_of(sheet.structure)
    if not bars:
        return [Value(ZERO)] * len(pairs)
    uniform = len({bar.EA for bar in bars}) == 1
    weights = [bar.length if uniform else bar.length / bar.EA for bar in bars]
    products = [[a.values[f] * b.values[f] * weight for f, weight in zip(forces, weights)] for a, b in pairs]
    sums = [total(column) for column in products]
    length = None if bars[0].length.symbols else sheet.unit(units.LENGTH)
    head: list[Cell] = [Text("virtual-work.bar"), Text("virtual-work.column", name=Name("L"), unit=length)]
    head += [] if uniform else [Name("EA")]
    head += [case.bar_name for case in cases]
    rows: list[list[Cell]] = []
    for bar, force in zip(bars, forces):
        figures = [bar.length, *([] if uniform else [bar.EA]), *(case.values[force] for case in cases)]
        rows.append([bar.name, *map(Value, figures)])
    rows.append([Text("virtual-work.sum"), *[""] * (len(head) - 1)])
    for (a, b), column, value in zip(pairs[:shown], products, sums):
        if not any(column):
            continue
        head.append(Text("virtual-work.product", a=a.bar_name, b=b.bar_name, same=a is b, uniform=uniform))
        for row, cell in zip(rows, [*column, value]):
            row.append(Value(cell))
    sheet.table(head, rows[: len(bars) + (len(bars) > 1)], rules=[len(bars)] * (len(bars) > 1))
    scale, below = rigidity_of(sheet), bars[0].EA if uniform else None
    if scale == below or (scale == 1 and not below):
        return list(map(Value, sums))
    if not below:
        return [Value(value * scale) if scale.symbols else Value(scale) * value for value in sums]
    return [Value(scale) / below * value for value in sums]
