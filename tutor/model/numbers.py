"""Visiting every number in a model, whatever holds it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar, cast

from tutor.algebra.functions import substitute
from tutor.algebra.number import Number
from tutor.algebra.waves import ALONG

T = TypeVar("T")


def map_numbers(thing: T, change: Callable[[Number], Number]) -> T:
    """A copy of a dataclass, mapping or tuple with each number in it changed."""

    def visit(part: Any) -> Any:
        if isinstance(part, Number):
            return change(part)
        if is_dataclass(part) and not isinstance(part, type):
            return replace(part, **{f.name: visit(getattr(part, f.name)) for f in fields(part)})
        if isinstance(part, Mapping):
            return {key: visit(value) for key, value in part.items()}
        return type(part)(map(visit, part)) if type(part) in (tuple, list) else part

    return cast(T, visit(thing))


def with_values(thing: T, values: Mapping[str, Number]) -> T:
    """A copy with values put in for symbols."""
    return map_numbers(thing, lambda number: substitute(number, values))


def numbers_in(thing: object) -> list[Number]:
    found: list[Number] = []

    def keep(number: Number) -> Number:
        found.append(number)
        return number

    map_numbers(thing, keep)
    return found


def symbols_in(thing: object) -> set[str]:
    return {name for number in numbers_in(thing) for name in number.symbols} - {ALONG}
