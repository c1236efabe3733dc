"""The answer key, and the list that says whose each variant is."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from tutor.algebra import forms
from tutor.algebra.number import Number
from tutor.teaching.handouts.class_list import Student
from tutor.teaching.handouts.variant import Variant

HEADINGS = ("variant", "problem", "name", "value", "unit")


def as_csv(rows: Iterable[Sequence[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().encode()


def key_rows(student: Student, variants: Sequence[Variant]) -> Iterator[tuple[object, ...]]:
    for variant in variants:
        for name, result in variant.working.results.items():
            yield student.id, variant.number, name, _value(result.value, variant.problem.is_symbolic), result.unit


def class_table(students: Iterable[Student]) -> bytes:
    """With a byte-order mark, without which Excel misreads names."""
    rows = ((student.id, _as_text(student.number), _as_text(student.name)) for student in students)
    return "\ufeff".encode() + as_csv([("variant", "id", "name"), *rows])


def coefficient(value: Number) -> tuple[float, Number] | None:
    """A value as a number times a product of symbols, if it is one: 18.65 and 1/EI."""
    products = list(forms.collected(value))
    if forms.divisors(value) or len(products) > 1:
        return None
    factor = products[0] if products else Number.of(1)
    return float((value / factor).at({})), factor


def _value(value: Number, in_symbols: bool) -> str:
    if not value.symbols:
        return f"{float(value.at({})):.10g}"
    text = str(value)
    if not in_symbols and (parts := coefficient(value)):
        text = f"{parts[0]:.10g}*{parts[1]}".replace("*1/", "/")
    return f"({text})" if text.startswith("-") else text  # A spreadsheet would take -18.65/EI for a formula.


def _as_text(cell: str) -> str:
    return f"'{cell}" if cell.startswith(tuple("=+-@＝＋－＠")) else cell
