"""The elastic properties: area, centroid, second moment and section modulus."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from tutor.algebra import forms
from tutor.algebra.number import Number, total
from tutor.mechanics.section.parts import Part, parts_of
from tutor.methods.common.brevity import note_lines
from tutor.methods.plastic.shape_factor.parts import area_of, level_of, list_parts, split
from tutor.methods.plastic.shape_factor.properties import MODULUS, WORDS, SectionProperties
from tutor.methods.plastic.writing import paragraph
from tutor.model.units import AREA, LENGTH, MOMENT, SECOND_MOMENT
from tutor.notation.spelling import spell
from tutor.notation.terms import Name, Term, Value, add_up, evaluate
from tutor.solution.blocks import Cell, Equation, Text

_MOST_WORKED = 6
"""Of parts that are not rectangles."""


class Elastic(NamedTuple):
    area: Name
    centroid: Name
    inertia: Name
    moduli: dict[str, Name]
    """The one modulus, under the key "", or those of the `top` and `bottom` fibres if either may yield first."""


def elastic_step(properties: SectionProperties, fy: Name) -> Elastic:
    parts, middle = parts_of(properties.section), properties.section.depth / 2
    properties.sheet.step(f"{WORDS}.elastic_title")
    if len(parts) == 1:
        area, centroid, inertia = _single(properties, parts[0])
    elif all(part.centroid == middle for part in parts):
        area, centroid, inertia = _concentric(properties, parts)
    else:
        area, centroid, inertia = _composite(properties, parts)
    return Elastic(area, centroid, inertia, _moduli(properties, centroid, inertia, fy))


def _single(properties: SectionProperties, part: Part) -> tuple[Name, Name, Name]:
    letters: dict[str, Name] = {}

    def letter(own: str, value: Number) -> Name:
        return letters.setdefault(own, properties.letter("d" if own == "h" else own, value))

    formulae, is_polygon = part.formulae(letter), bool(properties.section.points)
    sizes = {
        key: own
        if own.role == "symbol"
        else Text("common.stated", name=own, value=properties.measure(evaluate(own), LENGTH))
        for key, own in letters.items()
    }
    properties.sheet.say(f"{WORDS}.one_part", kind=part.kind, inverted=not part.lower, equivalent=is_polygon, **sizes)
    return _three(properties, formulae.area, formulae.centroid, formulae.inertia)


def _three(properties: SectionProperties, area: Term, centroid: Term, inertia: Term) -> tuple[Name, Name, Name]:
    found = [
        properties.find(Name("A"), area, AREA),
        properties.find(Name("y", "c"), centroid, LENGTH),
        properties.find(Name("I"), inertia, SECOND_MOMENT),
    ]
    properties.sheet.show(line for _, line in found)
    return found[0][0], found[1][0], found[2][0]


def _concentric(properties: SectionProperties, parts: Sequence[Part]) -> tuple[Name, Name, Name]:
    paragraph(properties.sheet, split(properties, parts), Text(f"{WORDS}.same_centroid"))
    areas, inertias = (add_up(getattr(part.formulae(), name) for part in parts) for name in ("area", "inertia"))
    return _three(properties, areas, Value(properties.section.depth) / 2, inertias)


def _composite(properties: SectionProperties, parts: Sequence[Part]) -> tuple[Name, Name, Name]:
    """One table gives the sums for the centroid and for the second moment."""
    sheet, section = properties.sheet, properties.section
    whole, moment = total(part.area for part in parts), total(part.area * part.centroid for part in parts)
    level, is_plain = moment / whole, all(part.kind == "rectangle" for part in parts)
    # A centroid with a sum of symbols under it would fill every row, so moments are then taken about the top.
    from_top = bool(forms.divisors(level) and level.symbols)
    transfers = [Value(p.area) * Value(p.centroid if from_top else p.centroid - level) ** 2 for p in parts]
    owns = [evaluate(part.formulae().inertia) for part in parts]
    sums = total(owns), total(map(evaluate, transfers))
    paragraph(sheet, split(properties, parts), Text(f"{WORDS}.columns", balanced=section.is_balanced))
    if section.points:
        list_parts(properties, parts)
    area = total_area(properties, parts)
    if not is_plain:
        _standard_lines(properties, parts)

    columns = [("part_column", None), *[("rectangle_column", LENGTH)] * is_plain, ("area_column", AREA)]
    columns += [("level_column", LENGTH), *[("moment_column", MODULUS)] * (not section.is_balanced)]
    columns += [("own_rectangle_column" if is_plain else "own_column", SECOND_MOMENT)]
    columns += [("top_transfer_column" if from_top else "transfer_column", SECOND_MOMENT)]
    extra = properties.digits(*transfers)
    exponent = _exponent(sums)
    scale = Number.of(10**exponent)
    rows: list[list[Cell]] = []
    for number, (part, own, transfer) in enumerate(zip(parts, owns, transfers), 1):
        size: list[Cell] = [Text(f"{WORDS}.by", b=Value(part.upper), h=Value(part.depth))] * is_plain
        values = [*[part.area * part.centroid] * (not section.is_balanced), own / scale, evaluate(transfer) / scale]
        given = [_refined(properties, value, extra) for value in (part.area, part.centroid)]
        rows.append([str(number), *size, *given, *map(Value, values)])
    if not from_top:
        totals = [*[moment] * (not section.is_balanced), *(own / scale for own in sums)]
        rows.append([Text(f"{WORDS}.sum"), *[""] * is_plain, Value(whole), "", *map(Value, totals)])
    head = [properties.heading(block, own, exponent * (own == SECOND_MOMENT)) for block, own in columns]
    sheet.table(head, rows, rules=[len(parts)] * (not from_top))

    moments = add_up(Value(part.area * part.centroid) for part in parts) if from_top else Value(moment)
    formula = Value(section.depth) / 2 if section.is_balanced else moments / Value(whole)
    centroid, line = properties.find(Name("y", "c"), formula, LENGTH)
    refined = _refined(properties, level, extra)
    lines = [replace(line, note=Text(f"{WORDS}.more_figures", value=refined)) if extra else line]
    if from_top:
        addends = add_up(Value(own + evaluate(transfer)) for own, transfer in zip(owns, transfers))
        about_top, line = properties.find(Name("I", "top"), addends, SECOND_MOMENT)
        lines = [*lines, replace(line, note=Text(f"{WORDS}.last_columns"))]
    formula = about_top - area * centroid**2 if from_top else add_up(Value(own / scale) for own in sums)
    formula = formula * Value(Number.of(10)) ** exponent if exponent else formula
    inertia, line = properties.find(Name("I"), formula, SECOND_MOMENT)
    sheet.show([*lines, replace(line, note=Text(f"{WORDS}.parallel_axes"))])
    return area, centroid, inertia


def _exponent(sums: Sequence[Number]) -> int:
    """Of the power of ten that heads the columns of second moments, if their cells would each need one."""
    greatest = 0 if any(own.symbols for own in sums) else max(own.at({}) for own in sums)
    return 6 if greatest >= 10**7 else 0


def total_area(properties: SectionProperties, parts: Sequence[Part]) -> Name:
    return properties.work(Name("A"), add_up(part.formulae().area for part in parts), AREA)


def _refined(properties: SectionProperties, value: Number, extra: int) -> Term:
    return spell(Value(value), properties.sheet.style, extra) if extra else Value(value)


def _standard_lines(properties: SectionProperties, parts: Sequence[Part]) -> None:
    """The formulae for triangles and trapezia, and their arithmetic, which is too wide for the table."""
    sloping = [(str(number), part) for number, part in enumerate(parts, 1) if part.kind != "rectangle"]
    properties.sheet.explain(f"{WORDS}.formulae", kinds=sorted({part.kind for _, part in sloping}))
    if properties.section.is_symbolic or len(sloping) > _MOST_WORKED:
        return
    formulae = (
        (Name(letter, sub), formula)
        for sub, part in sloping
        for letter, formula in zip(
            "AyI", (area_of(properties, part), level_of(properties, part), part.formulae().inertia)
        )
    )
    properties.sheet.show((Equation((name, f, Value(evaluate(f)))) for name, f in formulae), essential=False)


def _moduli(properties: SectionProperties, centroid: Name, inertia: Name, fy: Name) -> dict[str, Name]:
    sheet, section = properties.sheet, properties.section
    reaches = {"top": centroid, "bottom": Value(section.depth) - centroid}
    lead = evaluate(reaches["top"] - reaches["bottom"])
    sign = properties.sign(lead)
    if sign is None:
        sheet.say(f"{WORDS}.either_fibre")
        found = {side: properties.find(Name("Z", side), inertia / own, MODULUS, True) for side, own in reaches.items()}
        moments = [properties.find(Name("M", f"y,{side}"), fy * own, MOMENT)[1] for side, (own, _) in found.items()]
        show_with_moments(properties, [line for _, line in found.values()], moments)
        return {side: modulus for side, (modulus, _) in found.items()}
    side = "bottom" if sign < 0 else "top"
    reach, first = properties.find(Name("y", "max"), reaches[side], LENGTH)
    modulus, second = properties.find(Name("Z"), inertia / reach, MODULUS, boxed=True)
    moment, third = properties.find(Name("M", "y"), fy * modulus, MOMENT, boxed=True)
    sheet.say(f"{WORDS}.first_to_yield", side=side if sign else "both", by_given=properties.by_given(lead))
    show_with_moments(properties, [first, second], [third])
    properties.keep("y_max", reach)
    properties.keep("M_y", moment)
    return {"": modulus}


def show_with_moments(properties: SectionProperties, lines: list[Equation], moments: list[Equation]) -> None:
    """With no yield stress, a moment is only its modulus again."""
    is_wanted = properties.has_moments
    properties.sheet.show(lines + moments * is_wanted)
    note_lines(properties.sheet, moments * (not is_wanted))
