"""The greatest moments that any pattern of live load gives."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from tutor.algebra.number import Number
from tutor.methods.approximate.substitute_frame.floors import Case
from tutor.methods.approximate.substitute_frame.frames import Floor, Pattern
from tutor.model import units
from tutor.model.structure import End
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Cell, Text
from tutor.solution.working import Result
from tutor.solution.worksheet import Sheet

KINDS = {"span": "Mspan", "support": "Mend", "column": "Mend"}
_WORDS = "substitute-frame"


class Greatest(NamedTuple):
    kind: str
    end: End
    moment: Number
    """Sagging in a span, and in the convention shown at an end."""
    pattern: int


def greatest_of(sheet: Sheet, floor: Floor, cases: Mapping[Pattern, Case]) -> list[Greatest]:
    """One that depends on the values of the symbols is left out."""
    sign, found = sheet.problem.assumptions.sign, []
    for span, beam in enumerate(floor.storey.beams):
        pattern = floor.for_span(span)
        if (peak := cases[pattern].profiles[span].greatest) and sign(peak[1]) == 1:
            found.append(Greatest("span", beam, peak[1], floor.patterns.index(pattern)))

    def at(kind: str, end: End, pattern: Pattern) -> Greatest:
        return Greatest(kind, end, cases[pattern].response.moments[end] * sheet.sense, floor.patterns.index(pattern))

    joints = list(enumerate(floor.storey.joints))
    found += [at("support", end, floor.for_support(i)) for i, joint in joints for end in floor.building.beams_at(joint)]
    for index, joint in joints:
        for end in floor.building.columns_at(joint):
            tried = [at("column", end, pattern) for pattern in floor.for_columns(index)]
            first, last = tried[0].moment, tried[-1].moment
            signs = sign(first - last), sign(first + last)
            if signs[0] is not None and signs[1] is not None:
                found.append(tried[0 if signs[0] * signs[1] >= 0 else -1])
    return found


def envelope_step(sheet: Sheet, floor: Floor, greatest: list[Greatest]) -> None:
    sheet.step(f"{_WORDS}.greatest_title", floor=floor.storey.number)
    missing = sheet.problem.is_symbolic and len(greatest) < len(floor.ends) + len(floor.beams)
    sheet.say(f"{_WORDS}.greatest", missing=missing)
    greatest_table(sheet, greatest, with_patterns=True)


def greatest_table(sheet: Sheet, greatest: list[Greatest], with_patterns: bool = False) -> None:
    unit = None if sheet.problem.is_symbolic else sheet.unit(units.MOMENT)
    head: list[Cell] = [Text("iterative.heading", subject=subject) for subject in ("where", "member or end")]
    head += [
        Text("answers.column", name=Name("M"), unit=unit),
        *[Text("iterative.heading", subject="loading")] * with_patterns,
    ]
    starts = [n for n, own in enumerate(greatest) if not n or own.kind != greatest[n - 1].kind]
    rows = (
        [
            Text(f"{_WORDS}.kind", kind=own.kind) if n in starts else "",
            own.end.label,
            Value(own.moment),
            *[Text(f"{_WORDS}.loading", pattern=own.pattern)] * with_patterns,
        ]
        for n, own in enumerate(greatest)
    )
    sheet.table(head, rows, rules=starts[1:])


def envelope_results(sheet: Sheet, greatest: list[Greatest]) -> dict[str, Result]:
    results = {}
    for own in greatest:
        name = KINDS[own.kind]
        symbol = Name("M", f"{name[1:]},{own.end.label}")
        results[f"{name}_{own.end.label}"] = Result(symbol, own.moment, sheet.unit(units.MOMENT))
    return results
