"""The greatest moments that any pattern of live load gives."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from tutor.algebra.number import Number
from tutor.methods.approximate.substitute_frame.figures import draw_envelope
from tutor.methods.approximate.substitute_frame.floors import Case, WorkedFloor, working_on
from tutor.methods.approximate.substitute_frame.frames import Floor, Pattern
from tutor.methods.approximate.substitute_frame.statics import columns_table, side_of, span_moments, table_of_joints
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
    pattern: Pattern


def greatest_of(sheet: Sheet, floor: Floor, cases: Mapping[Pattern, Case]) -> list[Greatest]:
    """One that depends on the values of the symbols is left out."""
    sign, found = sheet.problem.assumptions.sign, []
    for span, beam in enumerate(floor.storey.beams):
        pattern = floor.for_span(span)
        if (peak := cases[pattern].profiles[span].greatest) and sign(peak[1]) == 1:
            found.append(Greatest("span", beam, peak[1], pattern))

    def at(kind: str, end: End, pattern: Pattern) -> Greatest:
        return Greatest(kind, end, cases[pattern].response.moments[end] * sheet.sense, pattern)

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


def envelope_step(sheet: Sheet, worked: WorkedFloor, greatest: Sequence[Greatest]) -> None:
    floor, questions = worked.floor, worked.questions
    wanted = [own for own in greatest if questions.wants(KINDS[own.kind], own.end)]
    with working_on(sheet, floor.frame(floor.full)):
        sheet.step(f"{_WORDS}.greatest_title", floor=floor.storey.number)
        spans = {
            span: floor.for_span(span) for span, beam in enumerate(floor.storey.beams) if questions.wants("Mspan", beam)
        }
        if spans:
            sheet.say(
                f"{_WORDS}.spans", spans=[(floor.beams[n].name, questions.number(own)) for n, own in spans.items()]
            )
            span_moments(sheet, [worked.cases[pattern].profiles[span] for span, pattern in spans.items()])
        if columns := {own.end: own.pattern for own in wanted if own.kind == "column"}:
            sheet.say(f"{_WORDS}.worse_column")
            columns_table(sheet, worked, columns)
        if questions.only:
            return
        if sheet.problem.is_symbolic and len(greatest) < len(floor.ends) + len(floor.beams):
            sheet.say(f"{_WORDS}.undecided")
        loadings = [worked.cases[pattern].profiles[: len(floor.beams)] for pattern in questions.purposes]
        hogging, sagging = ({g.end: g.moment for g in greatest if g.kind == kind} for kind in ("support", "span"))
        unit = None if sheet.problem.is_symbolic else sheet.unit(units.MOMENT)
        caption = Text(f"{_WORDS}.envelope", floor=floor.storey.number, unit=unit, side=sheet.problem.options.diagrams)
        sheet.figure(caption, partial(draw_envelope, sheet.problem, floor, loadings, hogging, sagging))


def greatest_table(sheet: Sheet, floor: Floor, greatest: Sequence[Greatest]) -> None:
    rows: dict[str, dict[str, Cell]] = {kind: {} for kind in ("left", "right", "span", "above", "below")}
    for own in greatest:
        rows["span" if own.kind == "span" else side_of(sheet, own.end)][own.end.near] = Value(own.moment)
    table_of_joints(sheet, floor, rows)


def envelope_results(sheet: Sheet, greatest: list[Greatest]) -> dict[str, Result]:
    results = {}
    for own in greatest:
        name = KINDS[own.kind]
        symbol = Name("M", f"{name[1:]},{own.end.label}")
        results[f"{name}_{own.end.label}"] = Result(symbol, own.moment, sheet.unit(units.MOMENT))
    return results
