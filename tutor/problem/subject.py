"""Reading what a problem is about: a plane structure, a space structure or a section."""

from __future__ import annotations

from collections.abc import Mapping

from tutor.model import units
from tutor.model.problem import Subject
from tutor.problem import keys
from tutor.problem.building import written_out
from tutor.problem.entry import Entry
from tutor.problem.influence import read_influence
from tutor.problem.section import read_section
from tutor.problem.space import read_space
from tutor.problem.strengths import read_strengths
from tutor.problem.structure import read_structure
from tutor.problem.values import Values

_INFLUENCE = ("influence", "moving", "tabulate")


def has_structure(top: Mapping[str, Entry]) -> bool:
    return "joints" in top or "frame" in top


def read_subject(top: dict[str, Entry], values: Values) -> Subject:
    if not has_structure(top):
        for key in (key for key in keys.STRUCTURE if key in top):
            raise top[key].error(f"'{key}' belongs to a structure, and there are no joints", "Add them, or remove it.")
        return Subject(section=read_section(top, values))
    top = written_out(top, values) if "frame" in top else top
    places = top["joints"].mapping(keys.PROBLEM.example).values()
    if places and all(len(place.items()) == 3 for place in places):
        return Subject(space=read_space(top, values))
    structure, members = read_structure(top, values)
    for key in (key for key in _INFLUENCE if key in top and "influence" not in top):
        raise top[key].error(f"'{key}' needs an influence line", "Add one, such as influence: {of: moment, at: 5}.")
    return Subject(
        structure=structure,
        strengths=read_strengths(top, members, values),
        areas={e: values.positive(own[k], units.AREA) for e, own in members.items() for k in ("A", "area") if k in own},
        load_factor=values.positive(top["load_factor"], units.PLAIN, 2) if "load_factor" in top else None,
        influence=read_influence(top, structure, values) if "influence" in top else None,
    )
