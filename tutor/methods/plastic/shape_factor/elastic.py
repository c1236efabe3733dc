"""The elastic properties: area, centroid, second moment and section modulus."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from tutor.algebra import forms
from tutor.algebra.number import Number, total
from tutor.mechanics.section.parts import Part, parts_of
from tutor.methods.plastic.shape_factor.properties import MODULUS, WORDS, Page
from tutor.methods.plastic.shape_factor.tables import PartsTable
from tutor.model.units import AREA, LENGTH, MOMENT, SECOND_MOMENT
from tutor.notation.spelling import spell
from tutor.notation.terms import Name, Value, add_up, evaluate
from tutor.solution.blocks import Cell, Text


class Elastic(NamedTuple):
    area: Name
    centroid: Name
    inertia: Name
    moduli: dict[str, Name]
    """The one modulus, under the key "", or those of the `top` and `bottom` fibres if either may yield first."""


def elastic_steps(page: Page, fy: Name) -> Elastic:
    parts = parts_of(page.section)
    if len(parts) == 1:
        area, centroid, inertia = _single(page, parts[0])
    else:
        page.sheet.step(f"{WORDS}.parts_title")
        list_parts(page, parts)
        area, centroid = _centroid_step(page, parts)
        inertia = _inertia_step(page, parts, area, centroid)
    return Elastic(area, centroid, inertia, _modulus_step(page, centroid, inertia, fy))


def _single(page: Page, part: Part) -> tuple[Name, Name, Name]:
    page.sheet.step(f"{WORDS}.single_title")
    letters: dict[str, Name] = {}

    def letter(own: str, value: Number) -> Name:
        return letters.setdefault(own, page.letter("d" if own == "h" else own, value))

    formulae = part.formulae(letter)
    page.say("single", kind=part.kind, inverted=not part.lower, equivalent=bool(page.section.points), **letters)
    found = [
        page.find(Name("A"), formulae.area, AREA),
        page.find(Name("y", "c"), formulae.centroid, LENGTH),
        page.find(Name("I"), formulae.inertia, SECOND_MOMENT),
    ]
    page.sheet.show(line for _, line in found)
    return found[0][0], found[1][0], found[2][0]


def list_parts(page: Page, parts: Sequence[Part]) -> None:
    page.say("parts", shape=page.section.shape, void=any(part.sign < 0 for part in parts), count=len(parts))
    head = [page.heading("part_column"), page.heading("size_column", LENGTH), page.heading("top_column", LENGTH)]
    page.sheet.table(
        head,
        (
            [Text(f"{WORDS}.numbered", number=number, role=part.role), page.size_of(part), Value(part.top)]
            for number, part in enumerate(parts, 1)
        ),
    )
    page.explain("formulae", kinds=sorted({part.kind for part in parts}))


def _centroid_step(page: Page, parts: Sequence[Part]) -> tuple[Name, Name]:
    sheet, balanced = page.sheet, page.section.is_balanced
    sheet.step(f"{WORDS}.centroid_title")
    page.say("centroid", balanced=balanced)
    table, rows = PartsTable(page, parts), []
    for number, part in enumerate(parts, 1):
        moment: list[Cell] = [] if balanced else [Value(part.area * part.centroid)]
        rows.append([str(number), *table.area_and_arm(part, Name("y", str(number))), *moment])
    areas, moments = add_up(Value(part.area) for part in parts), total(p.area * p.centroid for p in parts)
    area, area_line = page.find(Name("A"), areas, AREA)
    head = [page.heading("part_column"), page.heading("area_column", AREA), page.heading("level_column", LENGTH)]
    if balanced:
        formula = page.letter("d", page.section.depth) / 2
    else:
        head.append(page.heading("moment_column", MODULUS))
        rows.append([Text(f"{WORDS}.sum"), page.found[area].shown, "", Value(moments)])
        formula = Value(moments) / page.found[area].shown
    table.write(head, rows, rules=[] if balanced else [len(parts)])
    centroid, line = page.find(Name("y", "c"), formula, LENGTH)
    sheet.show([area_line, line])
    return area, centroid


def _inertia_step(page: Page, parts: Sequence[Part], area: Name, centroid: Name) -> Name:
    page.sheet.step(f"{WORDS}.inertia_title")
    level, owns = evaluate(centroid), [part.formulae().inertia for part in parts]
    if all(part.centroid == level for part in parts):
        page.say("concentric")
        return page.work(Name("I"), add_up(owns), SECOND_MOMENT)
    # A centroid with a sum of symbols under it would fill every row, so moments are then taken about the top.
    from_top = bool(forms.divisors(level) and level.symbols)
    arms = [part.centroid if from_top else part.centroid - level for part in parts]
    transfers = [Value(part.area) * Value(arm) ** 2 for part, arm in zip(parts, arms)]
    extra = page.digits(*transfers)
    page.say("inertia", from_top=from_top, centroid=spell(Value(level), page.style, extra), refined=extra > 0)
    head = [page.heading("part_column"), page.heading("own_column", SECOND_MOMENT)]
    head += [] if from_top else [page.heading("offset_column", LENGTH)]
    head.append(page.heading("top_transfer_column" if from_top else "transfer_column", SECOND_MOMENT))
    table, rows = PartsTable(page, parts), []
    for number, (own, arm, transfer) in enumerate(zip(owns, arms, transfers), 1):
        offset: list[Cell] = [] if from_top else [spell(Value(arm), page.style, extra)]
        rows.append([str(number), table.cell(Name("I", str(number)), own), *offset, Value(evaluate(transfer))])
    sums = [Value(total(map(evaluate, column))) for column in (owns, transfers)]
    if from_top:
        table.write(head, rows)
        addends = [Value(evaluate(own + transfer)) for own, transfer in zip(owns, transfers)]
        page.say("about_top")
        about_top = page.work(Name("I", "top"), add_up(addends), SECOND_MOMENT)
        page.say("back_to_centroid")
        return page.work(Name("I"), about_top - area * centroid**2, SECOND_MOMENT)
    table.write(head, [*rows, [Text(f"{WORDS}.sum"), sums[0], "", sums[1]]], rules=[len(parts)])
    return page.work(Name("I"), add_up(sums), SECOND_MOMENT)


def _modulus_step(page: Page, centroid: Name, inertia: Name, fy: Name) -> dict[str, Name]:
    page.sheet.step(f"{WORDS}.modulus_title")
    depth = page.letter("d", page.section.depth)
    reaches = {"top": centroid, "bottom": depth - centroid}
    lead = evaluate(reaches["top"] - reaches["bottom"])
    sign = page.sign(lead)
    if sign is None:
        page.say("either_fibre")
        moduli = {side: page.work(Name("Z", side), inertia / reach, MODULUS, True) for side, reach in reaches.items()}
        for side, modulus in moduli.items():
            page.work(Name("M", f"y,{side}"), fy * modulus, MOMENT)
        return moduli
    side = "bottom" if sign < 0 else "top"
    page.say("fibre", side=side if sign else "both", by_given=page.by_given(lead))
    reach, first = page.find(Name("y", "max"), reaches[side], LENGTH)
    modulus, second = page.find(Name("Z"), inertia / reach, MODULUS, boxed=True)
    moment, third = page.find(Name("M", "y"), fy * modulus, MOMENT, boxed=page.section.fy is not None)
    page.sheet.show([first, second, third])
    page.keep("y_max", reach)
    page.keep("M_y", moment)
    return {"": modulus}
