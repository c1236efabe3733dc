"""Everything that follows once all the forces are known."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.mechanics.overhangs import Skeleton
from tutor.mechanics.profile import Profile
from tutor.mechanics.response import Response
from tutor.mechanics.statics.bodies import Bodies
from tutor.mechanics.statics.forces import Force
from tutor.methods.common.answers import answers_step
from tutor.methods.common.brevity import is_finished, unprinted
from tutor.methods.common.checks import balance_check, compare_with_stiffness, overall_checks
from tutor.methods.common.diagrams import diagrams_step, equations_step, profiles_of
from tutor.methods.common.given import given_step
from tutor.methods.common.greatest_moments import greatest_moments
from tutor.methods.common.results import check_asked, movement_name, results_of
from tutor.methods.force.statics.case import Case
from tutor.methods.force.statics.cases import Primary
from tutor.methods.force.statics.displacements import displacement_steps, movements_asked
from tutor.methods.force.statics.sums import Sums
from tutor.methods.force.statics.trusses import bar_forces_figure
from tutor.model.numbers import with_values
from tutor.notation.terms import Name
from tutor.solution.audit import Reader
from tutor.solution.blocks import Equations, Text
from tutor.solution.working import Working
from tutor.solution.worksheet import Sheet


def complete(primary: Primary, real: Case, redundant: bool) -> Working:
    sheet, response = primary.sheet, real.response()
    problem, framed = sheet.problem, bool(sheet.structure.members)
    in_symbols = bool(problem.symbols & problem.given.keys())
    is_done = is_finished(
        problem, [*results_of(sheet, response), *(movement_name(*own)[0] for own in movements_asked(problem))]
    )
    with unprinted(sheet, is_done):
        if framed and in_symbols and not redundant:
            sheet.step("diagrams.equations_title")
            equations_step(sheet, profiles_of(sheet, response))
        profiles = [] if in_symbols else _diagrams(sheet, response, redundant, not redundant)
    response.movements = displacement_steps(primary, real, redundant)
    if in_symbols:
        sheet.note_results(results_of(sheet, response))
        compare_with_stiffness(sheet, response)
        response = given_step(sheet, response)
        real = Case(sheet, sheet.structure, with_values(real.values, problem.given), used=real.used)
        with unprinted(sheet, is_done):
            profiles = _diagrams(sheet, response, redundant, False)
    results = results_of(sheet, response) | greatest_moments(sheet, profiles)
    check_asked(sheet.problem, results)
    sheet.note_results(results)
    with unprinted(sheet, problem.options.only):
        _checks_step(real, response, profiles, primary.redundants)
    answers_step(sheet, results, displacements=False)
    sheet.working.results = results
    return sheet.working


def _diagrams(sheet: Sheet, response: Response, reactions: bool, in_full: bool) -> list[Profile]:
    """Statics has drawn its `reactions` already, on the free body that gave them."""
    if sheet.structure.members:
        return diagrams_step(sheet, Skeleton(sheet.structure, ()), response, in_full, reactions)
    bar_forces_figure(sheet, response)
    return []


def _checks_step(real: Case, response: Response, profiles: list[Profile], redundants: Sequence[Force]) -> None:
    """By equations that the working has not used: those of a truss's last joint, or moments about a new point."""
    sheet, structure = real.sheet, real.structure
    bodies, reader = Bodies(structure, sheet.scope.sample), Reader(sheet.scope)

    has_reactions = real.wants_reactions or (len(response.reactions) == 3 and not redundants)

    def freshness(joint: str) -> tuple[bool, int, bool, int]:
        body, is_printed = frozenset([joint]), has_reactions or joint not in structure.supports
        pulls = [pull.force for pull in bodies.pulls(body) if real.values[pull.force]]
        return is_printed, -real.used[body], any(force in redundants for force in pulls), len(pulls)

    sheet.step("checks.title")
    joint, own, lines = max(structure.joints, key=freshness), Sums(real, bodies), []
    for kind, balance in zip(("x", "y", "moment"), bodies.basic(frozenset([joint]))):
        if addends := own.addends(balance):
            name, formula = Text("statics.joint_check", joint=joint, kind=kind), own.total(balance, addends)
            lines.append(balance_check(sheet, reader, name, own.sum_name(balance), formula=formula))
    with unprinted(sheet, bool(structure.members) or not lines):
        sheet.explain("statics.last_joint", joint=joint)
        sheet.show(lines, essential=False)
    free = [joint for joint in structure.joints if joint not in structure.supports]
    with unprinted(sheet) as overall:
        overall_checks(sheet, response, pivot=(pivot := (free or list(structure.joints))[-1]))
    sums = [line for block in overall if isinstance(block, Equations) for line in block.lines]
    if structure.members or not lines:
        sheet.explain("statics.whole_check", pivot=pivot if sums[-1].sides[0] == Name("ΣM", pivot) else None)
        sheet.show(sums[-1:], essential=False)
    compare_with_stiffness(sheet, response, profiles)
    sheet.explain("statics.agrees", symbolic=sheet.problem.is_symbolic, displacements=bool(response.movements))
