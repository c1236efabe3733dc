"""Loads that every beam of a building carries, which a caption can give in place of the figure."""

from __future__ import annotations

from dataclasses import replace

from tutor.model.geometry import UP
from tutor.model.loads import DistributedLoad, MemberLoad
from tutor.model.structure import Member, Structure


def _covers(load: MemberLoad, beam: Member) -> bool:
    if not isinstance(load, DistributedLoad):
        return False
    return load.is_uniform and load.direction == -UP and not load.start and load.stop == beam.length


def without_floor_loads(structure: Structure) -> tuple[Structure, list[DistributedLoad]]:
    """Two or more uniform loads, stacked on every beam of several floors, would bury the frame."""
    beams = [member for member in structure.members if not member.run.y]
    if len({structure.joints[beam.start.near].y for beam in beams}) < 2:
        return structure, []
    spread = [[own for own in beam.loads if isinstance(own, DistributedLoad) and _covers(own, beam)] for beam in beams]
    if len(spread[0]) < 2 or len({tuple((load.first, load.live) for load in own) for own in spread}) > 1:
        return structure, []
    members = tuple(
        replace(member, loads=tuple(load for load in member.loads if member.run.y or not _covers(load, member)))
        for member in structure.members
    )
    return replace(structure, members=members), spread[0]
