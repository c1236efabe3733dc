"""The cases of loading on one determinate structure, each solved as far as virtual work needs it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count

from tutor.algebra.calculus import value_at
from tutor.algebra.number import ZERO, Number
from tutor.mechanics.bending import Segment, sagging_side
from tutor.mechanics.profile import Profile
from tutor.mechanics.response import Response
from tutor.mechanics.statics.bodies import Bodies
from tutor.mechanics.statics.forces import Force, tensions_of
from tutor.mechanics.statics.plan import plan
from tutor.methods.common.brevity import is_short
from tutor.methods.force.figures.primary import Mark, View
from tutor.methods.force.releases import primary_structure
from tutor.methods.force.statics.case import Case, known_at_first
from tutor.methods.force.statics.free_bodies import share_by_symmetry, work_through
from tutor.methods.force.statics.moments import forces_behind, write_moments
from tutor.methods.force.statics.trusses import solve_truss
from tutor.methods.force.statics.virtual_work import support_movements
from tutor.methods.force.tree import Tree, named_from
from tutor.model.structure import Structure
from tutor.notation.terms import Value
from tutor.solution.worksheet import Sheet


class Primary:
    """The sheet's structure with its redundants released. With none, it is the structure itself."""

    def __init__(self, sheet: Sheet, redundants: Sequence[Force], unit_cases: int) -> None:
        self.sheet, self.redundants = sheet, redundants
        self.bodies = Bodies(sheet.structure, sheet.scope.sample, redundants)
        self.tree = Tree(self.bodies)
        self._marks, self._is_lone = map(str, count(1)), unit_cases == 1

    def real_case(self, redundants: Mapping[Force, Number]) -> Case:
        return Case(self.sheet, self.sheet.structure, known_at_first(self.bodies, self.sheet.structure, redundants))

    def load_case(self) -> Case:
        return replace(self.real_case({}), primary=True, mark="0")

    def unit_case(self, loaded: Structure, redundants: Mapping[Force, Number]) -> Case:
        known = known_at_first(self.bodies, loaded, redundants)
        return Case(self.sheet, loaded, known, primary=True, unit=True, mark=next(self._marks), is_lone=self._is_lone)

    def solve(self, case: Case) -> bool:
        """For the bars' forces and the members' moments. Returns whether that takes other forces, which are marked."""
        structure, known = self.sheet.structure, set(case.values)
        wanted = [*tensions_of(structure), *(support_movements(self.sheet) if case.unit else ())]
        if structure.members:
            wanted += forces_behind(self.tree)
            share_by_symmetry(case, self.bodies, wanted)
            work_through(case, self.bodies, plan(self.bodies, case.values, wanted))
            write_moments(case, self.tree, self.tree.origins)
        else:
            solve_truss(case, self.bodies, wanted)
        return any(case.values[force] and not case.is_bar(force) for force in case.values.keys() - known)

    def leave_unstressed(self, case: Case) -> None:
        case.values |= dict.fromkeys(self.bodies.forces, ZERO)
        case.moments = {end: [Segment(ZERO, case.structure.member[end].length, (), ())] for end in self.tree.origins}
        case.formulas = {only: Value(ZERO) for (only,) in case.moments.values()}

    def view(self, case: Case, marks: Sequence[Mark] = (), diagram: bool = True) -> View:
        """The case on the released structure, with its bar forces and its moment diagram."""
        tree, problem = self.tree, self.sheet.problem
        members = tuple(named_from(case.structure.member[end], end) for end in tree.origins)
        structure = primary_structure(replace(case.structure, members=members), self.redundants)
        response = Response()
        for member in members:
            end, side = member.start, sagging_side(member, problem.sample)
            at_origin = {ramp.power: ramp.size * side for ramp in case.moments[end][0].ramps if not ramp.is_load}
            response.moments[end], response.shears[end] = (at_origin.get(power, ZERO) for power in (0, 1))
        profiles = [Profile(member, response, problem.sample, problem.assumptions) for member in members]
        tensions = {force.end: case.values[force] for force in tensions_of(structure)}
        shown = replace(problem, structure=structure)
        ordinates = (
            value_at(own.moment, x) for end in tree.origins for own in case.moments[end] for x in (own.start, own.stop)
        )
        diagram = diagram and all(is_short(self.sheet, value) for value in ordinates)  # Or it could not be labelled.
        return View(shown, self.redundants, marks, profiles if diagram else [], tensions, case.moment_name)
