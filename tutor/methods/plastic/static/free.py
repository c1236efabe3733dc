"""The free moments: those in the beam with its redundant moments released."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from tutor.algebra.number import ONE, ZERO, Number
from tutor.algebra.sample import Sample
from tutor.mechanics import actions
from tutor.mechanics.actions import Action, total_load, written
from tutor.mechanics.parts import parts_of, portions
from tutor.methods.plastic.case import Case
from tutor.methods.plastic.mechanics.sites import Frame, Site
from tutor.methods.plastic.writing import neat
from tutor.model import units
from tutor.model.geometry import UP, Vector
from tutor.model.structure import End, Member
from tutor.notation.terms import Name, Quotient, Term, Value, add_up, evaluate
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

WORDS = "plastic-static"
_BEYOND = 4
"""What lies at one point is ranked outwards: a joint 0, a member's end 1, its couple 2, and the rest of it 3."""


@dataclass(frozen=True)
class Span:
    """From one support to the next, or to a free end. Its `ends` are the left one and the right one."""

    frame: Frame
    members: tuple[Member, ...]
    ends: tuple[End, End]

    @property
    def name(self) -> str:
        return End(*(end.near for end in self.ends)).label

    def is_held(self, side: int) -> bool:
        return _is_held(self.frame, self.ends[side].near)

    def point(self, side: int) -> Vector:
        return self.frame.structure.joints[self.ends[side].near]

    def end_moment(self, side: int) -> Number:
        """The free moment at an end, sagging positive."""
        end = self.ends[side]
        return self.frame.moments[end].constant * sagging(self.frame, self.frame.structure.member[end])

    def reaction(self, side: int) -> Quotient:
        """The upward force at one end, from moments about the other."""
        terms = self._turning(side, self.point(1 - side), _BEYOND * (1 - 2 * side), self.frame.sample, -1)
        ends = [written(m) for m in (self.end_moment(1 - side), -self.end_moment(side)) if m]
        return Quotient((add_up([*terms, *ends]), Value(self.point(1).x - self.point(0).x)))

    def moment(self, side: int, point: Vector, order: int, sample: Sample) -> Term:
        """At a section, from the forces on one side of it. `order` places it among couples at the same point."""
        terms = [written(self.end_moment(side))] if self.is_held(side) and self.end_moment(side) else []
        if self.is_held(side) and (force := evaluate(self.reaction(side))):
            terms.append(written(force) * neat((point.x - self.point(side).x) * (1 - 2 * side)))
        return add_up(terms + self._turning(side, point, order, sample))

    def by_formula(self, site: Site, place: Number) -> Term | None:
        """Wab/L under a lone point load, or wx(L - x)/2 under a uniform load on the whole span."""
        (member, *others), is_simple = self.members, self.is_held(0) and self.is_held(1)
        parts = parts_of(member)
        if others or len(parts) != 1 or not is_simple or self.end_moment(0) or self.end_moment(1):
            return None
        (part,), length = parts, member.length
        arms = sorted((place * length, (1 - place) * length), key=lambda arm: arm.size)
        size, (a, b) = written(-part.component(UP)), map(neat, arms)
        if part.kind == "point":
            return size * length / 4 if 2 * place == 1 else size * a * b / length
        if part.kind == "uniform" and part.extent == length:
            return size * Value(length) ** 2 / 8 if 2 * place == 1 else size * a * b / 2
        return None

    def _turning(self, side: int, about: Vector, order: int, sample: Sample, sign: int = 1) -> list[Term]:
        """The sagging moments, at a section, of the loads on one side of it."""
        sense, terms = (1 - 2 * side) * sign, []
        for load in self._loads(side, about.x, order, sample):
            if not load.direction:
                terms += actions.moments([load], about, sense)
            elif arm := (load.point - about).moment_of(load.direction) * sense:
                terms.append(load.size * neat(arm) if sample.sign(arm) > 0 else -(load.size * neat(-arm)))
        return terms

    def _loads(self, side: int, cut: Number, order: int, sample: Sample) -> Iterator[Action]:
        structure, way = self.frame.structure, 1 - 2 * side

        def is_passed(x: Number, rank: int = 0) -> bool:
            return (sample.sign(cut - x) or order - rank) * way > 0

        held = [end.near for n, end in enumerate(self.ends) if self.is_held(n) or n != side]
        for joint in dict.fromkeys(joint for member in self.members for joint in member.start):
            if joint not in held and is_passed(structure.joints[joint].x):
                yield from actions.on_joint(structure, joint)
        for member in self.members:
            origin, along = structure.joints[member.start.near], sagging(self.frame, member)
            reached = (cut - origin.x) * along
            for part in parts_of(member):
                if not part.is_distributed:
                    rank = 2 * along * ((not part.start) - (part.start == member.length))
                    shares = [part] if is_passed(origin.x + part.start * along, rank) else []
                else:
                    start = part.start if along * way > 0 else max(part.start, reached, key=sample)
                    stop = min(part.stop, reached, key=sample) if along * way > 0 else part.stop
                    shares = list(portions(part, start, stop)) if sample.sign(stop - start) > 0 else []
                for share in shares:
                    yield Action(total_load(share), share.direction, origin + member.along * share.centroid)


def sagging(frame: Frame, member: Member) -> int:
    return frame.sample.sign(member.run.x)


def _is_held(frame: Frame, joint: str) -> bool:
    return frame.structure.holds(joint, "y") or frame.structure.holds(joint, "rotation")


def spans_of(frame: Frame) -> list[Span]:
    members = sorted(frame.structure.members, key=lambda m: frame.sample(frame.position(m, ONE / 2).x))
    lefts = {member: member.ends[sagging(frame, member) < 0] for member in members}
    runs = [members[:1]]
    for previous, member in pairwise(members):
        if _is_held(frame, lefts[member].near) or lefts[previous].far != lefts[member].near:
            runs.append([])
        runs[-1].append(member)
    return [Span(frame, tuple(run), (lefts[run[0]], lefts[run[-1]].other)) for run in runs]


def free_name(site: Site) -> Name:
    return Name("m", site.name)


def free_line(span: Span, site: Site, place: Number, sample: Sample, side: int = 0) -> tuple[Number, list[Term]]:
    """The free moment at a site, and the first two sides of the line that finds it."""
    frame, way = span.frame, sagging(span.frame, site.member)
    inward = way * ((place == ZERO) - (place == ONE))
    order = inward * (1 if site.ends else 3) if inward else site.side * way
    side = side if span.is_held(0) and span.is_held(1) else int(span.is_held(0))
    working = span.by_formula(site, place) or span.moment(side, frame.position(site.member, place), order, sample)
    return frame.moment(site, place).constant * way, [free_name(site), working]


def reaction_line(sheet: Sheet, span: Span, side: int) -> list[Equation]:
    """Where a free moment is taken from that side."""
    if not (span.is_held(0) and span.is_held(1)) or not (value := evaluate(formula := span.reaction(side))):
        return []
    is_lone = len(span.frame.structure.supports) == 2 and len(spans_of(span.frame)) == 1
    is_free = bool(span.frame.redundants)  # Then it is not the true reaction, which may be found later.
    name = Name(
        "r" if is_free else "R",
        span.ends[side].near if is_lone else End(span.ends[side].near, span.ends[1 - side].near).label,
    )
    note = Text(f"{WORDS}.reaction", free=is_free, at=span.ends[side].near, about=span.ends[1 - side].near)
    moment, length = formula.parts
    if evaluate(length).symbols:
        name = name.valued(value)
        return [Equation((name * length, moment), note=note), Equation((name, Value(value)), follows=True)]
    return [Equation((name, formula, sheet.measure(value, units.FORCE)), note=note)]


def free_lines(sheet: Sheet, case: Case, wanted: Collection[Member]) -> None:
    """At the sections whose places are known. In a large beam, only for the spans of the `wanted` members."""
    spans = [s for s in spans_of(case.frame) if not case.collapse.is_large or any(m in wanted for m in s.members)]
    ordered = sorted(spans, key=lambda span: span.is_held(0) and span.is_held(1))
    lines: list[Equation] = []
    is_first = True
    for span in ordered:
        own = _span(sheet, case, span)
        ends = [(e.near, sheet.measure(m, units.MOMENT)) for n, e in enumerate(span.ends) if (m := span.end_moment(n))]
        if case.frame.structure.releases and ends and span.is_held(0) and span.is_held(1):
            sheet.show(lines)
            sheet.say(f"{WORDS}.end_moments", name=span.name, ends=ends, is_first=is_first)
            lines, is_first = [], False
        lines += own
    sheet.show(lines)


def _span(sheet: Sheet, case: Case, span: Span) -> list[Equation]:
    frame, is_overhang = case.frame, not (span.is_held(0) and span.is_held(1))
    sites = [site for site in frame.sites if site.member in span.members and not site.peak]
    lines, hinges = [], []
    if is_overhang:
        root = span.ends[span.is_held(1)]
        if (site := frame.site_at.get(root)) and span.end_moment(span.is_held(1)):
            member = frame.structure.member[root]
            place = ZERO if root == member.start else ONE
            sites = [s for s in sites if s is not site] + [replace(site, member=member, start=place, stop=place)]
    else:
        sites = [site for site in sites if not set(site.ends) & set(span.ends)]
        is_hinged = any(frame.structure.released(end) for member in span.members for end in member.ends)
        if is_hinged or any(not span.by_formula(site, site.start) for site in sites):
            lines += reaction_line(sheet, span, 0)
    for site in sites:
        value, sides = free_line(span, site, site.start, frame.sample)
        note = Text(f"{WORDS}.overhang", name=span.name) if is_overhang else None
        lines.append(Equation((*sides, sheet.measure(value, units.MOMENT)), note=note))
        sheet.keep(f"free_{site.name}", free_name(site), value, sheet.unit(units.MOMENT))
    for end in (end for member in span.members for end in member.ends if frame.structure.released(end)):
        member = frame.structure.member[end]
        if not _is_held(frame, end.near) and end.near not in hinges:
            hinges.append(end.near)
            place = ZERO if end == member.start else ONE
            sides = free_line(span, Site(end.near, member, place, place, (), ends=(end,)), place, frame.sample)[1]
            lines.append(Equation((*sides, Value(ZERO)), note=Text(f"{WORDS}.real_hinge")))
    return lines
