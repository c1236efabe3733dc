"""The independent translations of a structure: finding them, naming them, and showing the chords that they turn."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import partial

from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.sway import Freedom, Movement, Sway, constraints, find_sway, relative_shift, translations
from tutor.mechanics.symmetry import mirror_images, symmetric_movement
from tutor.methods.displacement.chords import chord_lines, explain_triangles, movements
from tutor.methods.displacement.displaced_shapes import draw_sway
from tutor.methods.displacement.unknowns import Unknowns, joints_by_height
from tutor.model.problem import Problem
from tutor.model.structure import End, Member
from tutor.notation import names
from tutor.notation.terms import Name, Term
from tutor.solution.blocks import Figure, Text
from tutor.solution.worksheet import Sheet

_MOST_SWAYS_DRAWN = 3


@dataclass(frozen=True)
class Sways:
    modes: dict[Freedom, Movement]
    """Those that can take place under these loads."""
    settlement: Movement
    possible: dict[Freedom, Movement]
    """Those that the supports allow."""
    symmetry: dict[str, str] | None
    """Each joint's mirror image, if the structure and its loads are symmetric."""

    @property
    def images(self) -> dict[str, str] | None:
        """The same, but only where that has ruled out a sway."""
        return self.symmetry if len(self.modes) < len(self.possible) else None


def find_sways(problem: Problem, skeleton: Skeleton, guided: Collection[End] = ()) -> Sways:
    """A `guided` end follows the other end of its member, so that its sliding is no sway."""
    structure = problem.structure
    preferred = translations(structure, joints_by_height(problem, skeleton))
    preferred.sort(key=lambda freedom: any(freedom.joint == end.near for end in guided))
    rows = constraints(structure, skeleton.members)
    rows += [relative_shift(structure, structure.member[end], structure.member[end].run.right) for end in guided]
    sway = free = find_sway(structure, rows, preferred)
    movements = [free.settlement, *free.modes.values()]
    still = {joint for joint in skeleton.joints if not any(movement.joint(joint).x for movement in movements)}
    images = mirror_images(structure, problem.sample, still)
    if images and free.modes:
        sway = find_sway(structure, rows + symmetric_movement(images, skeleton.joints), preferred)
    return Sways(_modes(sway), sway.settlement, _modes(free), images)


def _modes(sway: Sway) -> dict[Freedom, Movement]:
    """Loads mostly act downwards, so a vertical sway is measured that way."""
    return {freedom: mode * -1 if freedom.kind == "dy" else mode for freedom, mode in sway.modes.items()}


def sway_names(sheet: Sheet, count: int) -> list[Name]:
    subs = [""] if count == 1 else [str(n + 1) for n in range(count)]
    letter = sheet.free_letter("Δuvξ", ["", *subs])
    return [Name(letter, sub, role="unknown") for sub in subs]


def sways_text(sheet: Sheet, sways: Sways, named: Iterable[Name], said_symmetric: bool = False) -> Text:
    structure, images = sheet.structure, sways.images or {}
    return Text(
        "slope-deflection.sways",
        beam=structure.is_beam,
        settles=[joint for joint, support in structure.supports.items() if support.settles],
        symmetric=bool(images),
        said=said_symmetric,
        tied=[image for joint, image in images.items() if structure.holds(joint, "x") > structure.holds(image, "x")],
        sways=[_described(freedom, name, mode) for (freedom, mode), name in zip(sways.modes.items(), named)],
    )


def _described(freedom: Freedom, name: Name, mode: Movement) -> Text:
    alike = [
        joint for joint in mode.moving if joint != freedom.joint and mode.joint(joint) == mode.joint(freedom.joint)
    ]
    others = [joint for joint in mode.moving if joint != freedom.joint and joint not in alike]
    member = mode.structure.member[End(freedom.joint, freedom.far)].name if freedom.far else None
    return Text("slope-deflection.sway", freedom=freedom, member=member, name=name, alike=alike, others=others)


def chord_rotations(sheet: Sheet, unknowns: Unknowns, title: str | None = None) -> dict[Member, Term]:
    """The rotation of each chord that turns. With no title it carries on the step before."""
    skeleton, writer = unknowns.skeleton, unknowns.writer
    found = {m: chord_lines(sheet, names.chord(m.name), m, unknowns.shift, writer) for m in skeleton.members}
    turning = {member: pair for member, pair in found.items() if pair}
    if not turning:
        return {}
    if title:
        sheet.step(title)
    shapes: list[tuple[Name | None, Freedom | None, Movement]] = [
        (unknowns.names[f], f, m) for f, m in unknowns.modes.items()
    ]
    shapes = shapes[:_MOST_SWAYS_DRAWN] + ([(None, None, unknowns.settlement)] if unknowns.settlement.amounts else [])
    caption = Text(
        "chords.shapes",
        sways=len(unknowns.modes),
        drawn=_MOST_SWAYS_DRAWN,
        settles=bool(unknowns.settlement.amounts),
        triangles=any(member.run.is_sloping for member in turning),
    )
    figure = Figure(caption, partial(draw_sway, sheet.problem, skeleton, shapes))
    if not (sloping := explain_triangles(sheet, unknowns)):
        sheet.add(figure)
    shifts = {joint: unknowns.joint_shift(joint) for joint in skeleton.joints} if sloping else {}
    sheet.say(
        "chords.turning", moves=movements(sheet, shifts, writer), others=len(turning) < len(found), sloping=sloping
    )
    sheet.show(line for _, lines in turning.values() for line in lines)
    if sloping:  # With its triangles it is too wide to stand beside the lines.
        sheet.add(figure)
    return {member: term for member, (term, _) in turning.items()}
