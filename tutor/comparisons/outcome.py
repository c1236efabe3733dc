"""What one method found for one problem, read back from its results, so that any method can be compared."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from tutor import methods
from tutor.algebra.number import Number
from tutor.errors import ProblemError
from tutor.mechanics.deflection import ElasticCurve, elastic_curves
from tutor.mechanics.overhangs import skeleton_of
from tutor.mechanics.parts import parts_of
from tutor.mechanics.profile import Profile
from tutor.mechanics.response import Response
from tutor.mechanics.stability import counted_redundants
from tutor.methods.common.shears import end_shear
from tutor.model.geometry import Vector
from tutor.model.problem import Problem
from tutor.model.structure import End, Member
from tutor.notation.terms import Numeral, Term, Value, evaluate, signed
from tutor.solution.audit import false_equations
from tutor.solution.blocks import Text
from tutor.solution.working import Check, Working

_NOT_ELASTIC = ("indeterminacy", "influence-line", "shape-factor", "plastic-kinematic", "plastic-static")


@dataclass(frozen=True, eq=False)
class Outcome:
    problem: Problem
    working: Working

    @property
    def name(self) -> Text:
        return Text(f"{self.working.method}.name")

    def check(self, subject: Text) -> Check:
        holds = all(check.holds for check in self.working.checks) and not false_equations(self.working)
        return Check(Text("compare.checked", subject=subject), holds)

    def value(self, name: str) -> Number | None:
        return self.working.results[name].value if name in self.working.results else None

    @cached_property
    def moments(self) -> dict[End, Number]:
        """In the convention shown. A method may leave some ends out."""
        found = {end: self.value(f"M_{end.label}") for end in self.problem.structure.member}
        return {end: moment for end, moment in found.items() if moment is not None}

    @cached_property
    def profiles(self) -> dict[Member, Profile]:
        """Of the members whose end moments are both known."""
        problem = self.problem
        response = Response({end: moment * problem.sense for end, moment in self.moments.items()})
        known = [member for member in problem.structure.members if set(member.ends) <= self.moments.keys()]
        for member in known:
            both = Value(response.moments[member.start] + response.moments[member.start.other])
            response.shears |= {end: evaluate(end_shear(member, end, both, 1)) for end in member.ends}
        return {member: Profile(member, response, problem.sample, problem.assumptions) for member in known}

    @cached_property
    def span_moments(self) -> dict[End, Number]:
        """The greatest sagging moment of each loaded member that has one, under either end."""
        loaded = (profile for member, profile in self.profiles.items() if parts_of(member))
        peaks = {profile.member: profile.greatest[1] for profile in loaded if profile.greatest}
        return {end: peak for member, peak in peaks.items() if self.problem.sample(peak) > 0 for end in member.ends}

    @cached_property
    def deflected(self) -> tuple[Response, dict[Member, ElasticCurve]] | None:
        """None unless the results say how every member end moves."""
        structure, response = self.problem.structure, Response()
        skeleton = skeleton_of(structure)
        if structure.bars or any(release != "moment" for _, release in structure.releases):
            return None
        for end in (end for end in structure.member if end.near in skeleton.joints):
            turn = self.value(f"theta_{end.label if structure.released(end) else end.near}")
            x, y = self.value(f"dx_{end.near}"), self.value(f"dy_{end.near}")
            if turn is None or x is None or y is None:
                return None
            response.rotations[end], response.shifts[end] = turn * self.problem.sense, Vector(x, y)
            if not structure.released(end):
                response.joint_rotations[end.near] = response.rotations[end]
            response.joint_shifts[end.near] = response.shifts[end]
        return response, elastic_curves(skeleton, response, self.profiles, self.problem.sample)


def analyse(problem: Problem, method: str | None = None) -> Outcome:
    """With no method, by an exact one. What the file asks to find may be beyond the method, so it is passed over."""
    structure = problem.structure
    if problem.section or problem.space or problem.influence:
        key = "section" if problem.section else "influence" if problem.influence else "joints"
        cause = "only a plane structure under standing loads can be compared"
        raise ProblemError(cause, "Work this problem with `tutor solve`.", problem.lines.get(key))
    if method in _NOT_ELASTIC:
        elastic = ", ".join(name for name in methods.METHODS if name not in _NOT_ELASTIC)
        raise ProblemError(f"{method} gives no elastic end moments to compare", f"Choose from: {elastic}.")
    exact = "slope-deflection" if not structure.bars else "force" if counted_redundants(structure) > 0 else "statics"
    whole = replace(problem, find=(), options=replace(problem.options, only=False))
    return Outcome(problem, methods.solve(whole, method or exact))


def percentage(ratio: Fraction) -> Term:
    """To one decimal place, which is all that the four figures beside it can bear out."""
    tenths = round(abs(ratio) * 1000)
    return signed(-1 if ratio < 0 and tenths else 1, Numeral(f"{tenths // 10}.{tenths % 10}"))


def relative_change(old: Number, new: Number) -> Term | str:
    """Blank where the old value is zero, or the ratio depends on the symbols."""
    if not old or (ratio := new / old).symbols:
        return ""
    return percentage(ratio.at({}) - 1)
