"""Putting a structure together from the keys of a problem file."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar

from tutor.algebra.functions import independent_surds
from tutor.model.structure import Element, End, Structure
from tutor.problem.entry import Entry
from tutor.problem.joints import joint_named, read_joints
from tutor.problem.loads import with_loads
from tutor.problem.members import MemberReader
from tutor.problem.proportions import shape_frame, show_settlement
from tutor.problem.supports import read_supports
from tutor.problem.values import Values

MOST_EXACT_SURDS = 2
"""With more different surds than this among the lengths, exact answers run to thousands of digits."""

_E = TypeVar("_E", bound=Element)


def read_structure(top: dict[str, Entry], values: Values) -> tuple[Structure, dict[End, dict[str, Entry]]]:
    """Also returns the fields of each member's entry."""
    joints = read_joints(top["joints"], values)
    reader = MemberReader(top, joints, values)
    members, bars = reader.members(), reader.bars()
    if independent_surds(element.length for element in (*members, *bars)) > MOST_EXACT_SURDS:
        members, bars = list(map(_in_decimals, members)), list(map(_in_decimals, bars))
    supports = read_supports(top["supports"], joints, values) if "supports" in top else {}
    structure = Structure(joints, tuple(members), supports, bars=tuple(bars))
    releases = reader.releases
    for item in top["hinges"].items() if "hinges" in top else ():
        releases |= {(end, "moment") for end in structure.ends_at[joint_named(item.text(), item, joints)]}
    for joint, ends in structure.ends_at.items():
        if len(ends) == 1 and not structure.holds(joint, "rotation"):
            releases.discard((ends[0], "moment"))  # The end turns freely already.
    structure = replace(structure, releases=frozenset(releases))
    shape_frame(structure, values.typical, values.angle_symbols)
    structure = with_loads(structure, top["loads"].items() if "loads" in top else [], values)
    show_settlement(structure, values.typical)
    return structure, reader.fields


def _in_decimals(element: _E) -> _E:
    return replace(element, length=element.length.in_decimals()) if element.run.is_sloping else element
