"""The elastic properties: area, centroid, second moment and section modulus."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from tutor.algebra import forms
from tutor.algebra.number import Number, total
from tutor.mechanics.section.parts import Part, parts_of
from tutor.methods.plastic.shape_factor.properties import MODULUS, WORDS, SectionProperties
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


def elastic_steps(properties: SectionProperties, fy: Name) -> Elastic:
    parts = parts_of(properties.section)
    if len(parts) == 1:
        area, centroid, inertia = _single(properties, parts[0])
    else:
        properties.sheet.step(f"{WORDS}.parts_title")
        list_parts(properties, parts)
        area, centroid = _centroid_step(properties, parts)
        inertia = _inertia_step(properties, parts, area, centroid)
    return Elastic(area, centroid, inertia, _modulus_step(properties, centroid, inertia, fy))


def _single(properties: SectionProperties, part: Part) -> tuple[Name, Name, Name]:
    properties.sheet.step(f"{WORDS}.single_title")
    letters: dict[str, Name] = {}

    def letter(own: str, value: Number) -> Name:
        return letters.setdefault(own, properties.letter("d" if own == "h" else own, value))

    formulae = part.formulae(letter)
    properties.sheet.say(
        f"{WORDS}.single",
        kind=part.kind,
        inverted=not part.lower,
        equivalent=bool(properties.section.points),
        **letters,
    )
    found = [
        properties.find(Name("A"), formulae.area, AREA),
        properties.find(Name("y", "c"), formulae.centroid, LENGTH),
        properties.find(Name("I"), formulae.inertia, SECOND_MOMENT),
    ]
    properties.sheet.show(line for _, line in found)
    return found[0][0], found[1][0], found[2][0]


def list_parts(properties: SectionProperties, parts: Sequence[Part]) -> None:
    properties.sheet.say(
        f"{WORDS}.parts", shape=properties.section.shape, void=any(part.sign < 0 for part in parts), count=len(parts)
    )
    head = [
        properties.heading("part_column"),
        properties.heading("size_column", LENGTH),
        properties.heading("top_column", LENGTH),
    ]
    properties.sheet.table(
        head,
        (
            [Text(f"{WORDS}.numbered", number=number, role=part.role), properties.size_of(part), Value(part.top)]
            for number, part in enumerate(parts, 1)
        ),
    )
    properties.sheet.explain(f"{WORDS}.formulae", kinds=sorted({part.kind for part in parts}))


def _centroid_step(properties: SectionProperties, parts: Sequence[Part]) -> tuple[Name, Name]:
    sheet, balanced = properties.sheet, properties.section.is_balanced
    sheet.step(f"{WORDS}.centroid_title")
    properties.sheet.say(f"{WORDS}.centroid", balanced=balanced)
    table, rows = PartsTable(properties, parts), []
    for number, part in enumerate(parts, 1):
        moment: list[Cell] = [] if balanced else [Value(part.area * part.centroid)]
        rows.append([str(number), *table.area_and_arm(part, Name("y", str(number))), *moment])
    areas, moments = add_up(Value(part.area) for part in parts), total(p.area * p.centroid for p in parts)
    area, area_line = properties.find(Name("A"), areas, AREA)
    head = [
        properties.heading("part_column"),
        properties.heading("area_column", AREA),
        properties.heading("level_column", LENGTH),
    ]
    if balanced:
        formula = properties.letter("d", properties.section.depth) / 2
    else:
        head.append(properties.heading("moment_column", MODULUS))
        rows.append([Text(f"{WORDS}.sum"), properties.found[area].shown, "", Value(moments)])
        formula = Value(moments) / properties.found[area].shown
    table.write(head, rows, rules=[] if balanced else [len(parts)])
    centroid, line = properties.find(Name("y", "c"), formula, LENGTH)
    sheet.show([area_line, line])
    return area, centroid


def _inertia_step(properties: SectionProperties, parts: Sequence[Part], area: Name, centroid: Name) -> Name:
    properties.sheet.step(f"{WORDS}.inertia_title")
    level, owns = evaluate(centroid), [part.formulae().inertia for part in parts]
    if all(part.centroid == level for part in parts):
        properties.sheet.say(f"{WORDS}.concentric")
        return properties.work(Name("I"), add_up(owns), SECOND_MOMENT)
    # A centroid with a sum of symbols under it would fill every row, so moments are then taken about the top.
    from_top = bool(forms.divisors(level) and level.symbols)
    arms = [part.centroid if from_top else part.centroid - level for part in parts]
    transfers = [Value(part.area) * Value(arm) ** 2 for part, arm in zip(parts, arms)]
    extra = properties.digits(*transfers)
    properties.sheet.say(
        f"{WORDS}.inertia", from_top=from_top, centroid=spell(Value(level), properties.style, extra), refined=extra > 0
    )
    head = [properties.heading("part_column"), properties.heading("own_column", SECOND_MOMENT)]
    head += [] if from_top else [properties.heading("offset_column", LENGTH)]
    head.append(properties.heading("top_transfer_column" if from_top else "transfer_column", SECOND_MOMENT))
    table, rows = PartsTable(properties, parts), []
    for number, (own, arm, transfer) in enumerate(zip(owns, arms, transfers), 1):
        offset: list[Cell] = [] if from_top else [spell(Value(arm), properties.style, extra)]
        rows.append([str(number), table.cell(Name("I", str(number)), own), *offset, Value(evaluate(transfer))])
    sums = [Value(total(map(evaluate, column))) for column in (owns, transfers)]
    if from_top:
        table.write(head, rows)
        addends = [Value(evaluate(own + transfer)) for own, transfer in zip(owns, transfers)]
        properties.sheet.say(f"{WORDS}.about_top")
        about_top = properties.work(Name("I", "top"), add_up(addends), SECOND_MOMENT)
        properties.sheet.say(f"{WORDS}.back_to_centroid")
        return properties.work(Name("I"), about_top - area * centroid**2, SECOND_MOMENT)
    table.write(head, [*rows, [Text(f"{WORDS}.sum"), sums[0], "", sums[1]]], rules=[len(parts)])
    return properties.work(Name("I"), add_up(sums), SECOND_MOMENT)


def _modulus_step(properties: SectionProperties, centroid: Name, inertia: Name, fy: Name) -> dict[str, Name]:
    properties.sheet.step(f"{WORDS}.modulus_title")
    depth = properties.letter("d", properties.section.depth)
    reaches = {"top": centroid, "bottom": depth - centroid}
    lead = evaluate(reaches["top"] - reaches["bottom"])
    sign = properties.sign(lead)
    if sign is None:
        properties.sheet.say(f"{WORDS}.either_fibre")
        moduli = {
            side: properties.work(Name("Z", side), inertia / reach, MODULUS, True) for side, reach in reaches.items()
        }
        for side, modulus in moduli.items():
            properties.work(Name("M", f"y,{side}"), fy * modulus, MOMENT)
        return moduli
    side = "bottom" if sign < 0 else "top"
    properties.sheet.say(f"{WORDS}.fibre", side=side if sign else "both", by_given=properties.by_given(lead))
    reach, first = properties.find(Name("y", "max"), reaches[side], LENGTH)
    modulus, second = properties.find(Name("Z"), inertia / reach, MODULUS, boxed=True)
    moment, third = properties.find(Name("M", "y"), fy * modulus, MOMENT, boxed=properties.section.fy is not None)
    properties.sheet.show([first, second, third])
    properties.keep("y_max", reach)
    properties.keep("M_y", moment)
    return {"": modulus}
