"""Supports, with their settlement and rotation."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction

from tutor.algebra.number import ZERO
from tutor.model.structure import Support
from tutor.model.units import LENGTH, PLAIN
from tutor.problem import keys
from tutor.problem.entry import Entry
from tutor.problem.joints import joint_named
from tutor.problem.values import Values

_ALIASES = {"hinged": "pinned", "hinge": "pinned", "pin": "pinned"}


def read_supports(entry: Entry, joints: Collection[str], values: Values) -> dict[str, Support]:
    named = entry.mapping("supports: {A: fixed, B: roller}")
    return {joint_named(name, item, joints): _support(name, item, values) for name, item in named.items()}


def read_holds(
    joint: str, entry: Entry, kinds: Mapping[str, set[str]], freedoms: Sequence[str]
) -> tuple[set[str], dict[str, Entry]]:
    """What a support holds, and the fields of its entry."""
    fields = {"type": entry}
    if isinstance(entry.value, dict):
        fields = entry.fields(keys.SUPPORT)
    if ("type" in fields) == ("holds" in fields):
        remedy = "Write {type: roller} or {holds: [x, y, rotation]}."
        raise entry.error(f"the support at {joint} needs either a type or a list of what it holds", remedy)
    if "type" in fields:
        holds = kinds[fields["type"].holding(fields["type"].value, f"support {joint}").keyword(kinds, _ALIASES)]
    else:
        holds = {item.keyword(freedoms) for item in fields["holds"].items()}
    if not holds:
        remedy = f"Remove it, or list {', '.join(freedoms[:-1])} or {freedoms[-1]}."
        raise entry.error(f"the support at {joint} holds nothing", remedy)
    return holds, fields


def _support(joint: str, entry: Entry, values: Values) -> Support:
    holds, fields = read_holds(joint, entry, keys.SUPPORTS, ("x", "y", "rotation"))
    for key, needed in (("settles", "y"), ("turns", "rotation")):
        if key in fields and needed not in holds:
            remedy = f"Use a support that holds {needed}, or remove '{key}'."
            raise fields[key].error(f"the support at {joint} {key}, but it does not hold {needed}", remedy)
    settles, turns = (
        values.read(fields[key], dimension, Fraction(3, 100)) if key in fields else ZERO
        for key, dimension in (("settles", LENGTH), ("turns", PLAIN))
    )
    return Support(frozenset(holds), settles, turns)
