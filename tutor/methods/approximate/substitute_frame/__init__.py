"""Gravity loads on a building frame, one floor at a time, with the far ends of its columns fixed."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from tutor.algebra.calculus import written_in
from tutor.algebra.number import ONE, Number
from tutor.errors import ProblemError
from tutor.mechanics.parts import parts_of, split
from tutor.mechanics.profile import Profile
from tutor.methods.approximate.building import Building
from tutor.methods.approximate.checks import against_exact
from tutor.methods.approximate.member_forces import MemberForces
from tutor.methods.approximate.requirements import refusal, require_gravity
from tutor.methods.approximate.statement import begin
from tutor.methods.approximate.substitute_frame.envelope import (
    Greatest,
    envelope_results,
    envelope_step,
    greatest_of,
    greatest_table,
)
from tutor.methods.approximate.substitute_frame.floors import WorkedFloor, work_floor
from tutor.methods.approximate.substitute_frame.frames import Floor, is_live
from tutor.methods.approximate.substitute_frame.questions import questions_of
from tutor.methods.approximate.substitute_frame.statics import full_load_step
from tutor.methods.common.answers import answers_step
from tutor.methods.common.brevity import unprinted
from tutor.methods.common.greatest_moments import greatest_moments
from tutor.methods.common.results import check_asked
from tutor.methods.displacement.iterative.accuracy import percent
from tutor.methods.displacement.moment_distribution.printing import Printer
from tutor.model import units
from tutor.model.problem import Problem
from tutor.model.structure import Member
from tutor.notation import names
from tutor.solution.blocks import Paragraph, Text
from tutor.solution.working import Result, Working
from tutor.solution.worksheet import Sheet

NAME = "substitute-frame"

Worked = dict[Floor, WorkedFloor]


def solve(problem: Problem) -> Working:
    forces = begin(problem, NAME, _require, in_symbols=False)
    sheet = forces.sheet
    numbers = sheet.problem.options.floors
    floors = [Floor(forces.building, s) for s in forces.building.storeys if not numbers or s.number in numbers]
    models = {floor: next(other for other in floors if other.is_like(floor)) for floor in floors}
    live = any(floor.full for floor in floors)
    _assumptions_step(forces, models, live)
    worked: Worked = {}
    greatest: dict[Floor, list[Greatest]] = {}
    printer = Printer(sheet)
    for floor, model in models.items():
        if floor is not model:
            same = dict(zip(model.ends, floor.ends))
            greatest[floor] = [found._replace(end=same[found.end]) for found in greatest[model]]
            continue
        questions = questions_of(sheet.problem, floor, [own for own in floors if models[own] is floor])
        with unprinted(sheet, not questions.purposes):
            worked[floor] = work_floor(sheet, printer, questions)
            full_load_step(sheet, worked[floor])
            greatest[floor] = greatest_of(sheet, floor, worked[floor].cases) if live else []
            if floor.full:
                envelope_step(sheet, worked[floor], greatest[floor])
    results = _results(forces, models, worked)
    results |= envelope_results(sheet, [found for own in greatest.values() for found in own])
    check_asked(sheet.problem, results)
    sheet.note_results(results)
    with unprinted(sheet, sheet.problem.options.only):
        _checks_step(forces, worked)
    _answers_step(sheet, models, results, greatest if live else {})
    sheet.working.results = results
    _explain_once(sheet.working)
    return sheet.working


def _answers_step(
    sheet: Sheet, models: Mapping[Floor, Floor], results: Mapping[str, Result], greatest: Mapping[Floor, list[Greatest]]
) -> None:
    """With live load the answers are the greatest moments, and not those of the full load."""
    asked = bool(sheet.problem.find)
    with unprinted(sheet, bool(greatest) and not asked) as blocks:
        answers_step(sheet, results)
    summary = sheet.working.steps[-1].summary
    if not greatest or sheet.problem.options.only:
        return
    summary[:0] = [Paragraph(Text(f"{NAME}.under_full_load")), *blocks]
    unit = None if sheet.problem.is_symbolic else sheet.unit(units.MOMENT)
    for model in dict.fromkeys(models.values()):
        numbers = [floor.storey.number for floor in models if models[floor] is model]
        if greatest[model]:
            sheet.say(f"{NAME}.greatest_answer", floors=numbers, unit=unit, convention=sheet.problem.convention)
            greatest_table(sheet, model, greatest[model])


def _explain_once(working: Working) -> None:
    """The same work is done floor after floor, but only the first needs explaining."""
    said: list[tuple[str, object]] = []
    for step in working.steps:
        kept = []
        for block in step.blocks:
            if isinstance(block, Paragraph) and isinstance(text := block.text, Text):
                is_formula = text.key == "fixed_end.tabled"
                if (gist := (text.key, text.fields["case"] if is_formula else text.fields)) in said:
                    continue
                said += [gist] * (is_formula or not block.essential)
            kept.append(block)
        step.blocks[:] = kept


def _require(problem: Problem, method: str) -> Building:
    building = require_gravity(problem, method, allows_propped=True)
    count, numbers = len(building.storeys), problem.options.floors
    if beyond := [number for number in numbers if number > count]:
        cause = f"there is no floor {beyond[0]}: the frame has {count} {'floors' if count > 1 else 'floor'}"
        raise ProblemError(
            cause, "Floors are counted from 1, the first above the ground.", problem.lines.get("options")
        )
    floors = (storey for storey in building.storeys if not numbers or storey.number in numbers)
    beams = [problem.structure.member[end] for storey in floors for end in storey.beams]
    if not any(map(parts_of, beams)):
        cause = f"no beam {'of the floors asked for ' if numbers else ''}carries a load, so nothing is bent"
        raise refusal(problem, cause, "loads", "Load the beams, with udl in frame, or like {member: BC, udl: 20}.")
    for beam in beams:
        parts = (part for load in beam.loads if is_live(load) for part in split(load))
        if any(problem.sample.sign(part.size * part.direction.y) > 0 for part in parts):
            cause = f"a live load on {beam.name} acts upwards, and the patterns of load are for those that act down"
            raise refusal(problem, cause, "loads", "Make it a dead load, and work the frame with and without it.")
    return building


def _assumptions_step(forces: MemberForces, models: Mapping[Floor, Floor], live: bool) -> None:
    sheet = forces.sheet
    building, structure = forces.building, sheet.structure
    sheet.step("approximate.assumptions_title")
    sheet.explain(f"{NAME}.reason")
    sheet.say(
        f"{NAME}.cutting",
        pinned=any(building.is_pinned(end.other) for floor in models for end in floor.columns),
        axial=any(force.size for force in structure.forces) or any(parts_of(m) for m in structure.members if m.run.y),
    )
    if live:
        _name_live_loads(forces, [beam for floor in models for beam in floor.beams])
    groups = {model: [f.storey.number for f in models if models[f] is model] for model in models.values()}
    sheet.say(
        f"{NAME}.floors",
        numbers=[floor.storey.number for floor in models],
        every=len(models) == len(building.storeys),
        alike=[numbers for numbers in groups.values() if len(numbers) > 1],
    )


def _name_live_loads(forces: MemberForces, beams: list[Member]) -> None:
    alike: dict[tuple[str, Number], list[str]] = {}
    for beam in beams:
        for part in (part for load in beam.loads if is_live(load) for part in split(load)):
            alike.setdefault((part.kind, part.size * written_in(part.shape or (ONE,), "x")), []).append(beam.name)
    loads = [
        (kind, forces.sheet.measure(size, units.FORCE if kind == "point" else units.INTENSITY), list(dict.fromkeys(on)))
        for (kind, size), on in alike.items()
    ]
    forces.sheet.say(f"{NAME}.live", loads=loads, beams=len(beams))


def _results(forces: MemberForces, models: Mapping[Floor, Floor], worked: Worked) -> dict[str, Result]:
    """Under the full load."""
    sheet = forces.sheet
    problem, response, results = sheet.problem, forces.response, {}
    for floor, model in models.items():
        found = worked[model].cases[model.full].response
        for end, same in zip(floor.ends, model.ends):
            response.moments[end] = found.moments[same]
            moment = found.moments[same] * sheet.sense
            results[f"M_{end.label}"] = Result(names.moment(end.label), moment, sheet.unit(units.MOMENT))
            if end not in floor.columns:
                response.shears[end] = found.shears[same]
                results[f"V_{end.label}"] = Result(names.shear(end.label), found.shears[same], sheet.unit(units.FORCE))
    beams = (beam for floor in models for beam in floor.beams)
    return results | greatest_moments(sheet, [Profile(b, response, problem.sample, problem.assumptions) for b in beams])


def _checks_step(forces: MemberForces, worked: Worked) -> None:
    sheet = forces.sheet
    options = sheet.problem.options
    cases = (case for floor in worked.values() for case in floor.cases.values())
    error = max((own.error for case in cases for own in case.reached), default=Fraction(0))
    sheet.step("checks.title")
    sheet.say(
        f"{NAME}.checks",
        error=percent(error) if error > 1e-10 else None,
        is_whole=len(forces.building.storeys) == 1,
        tolerance=percent(options.tolerance),
        cycles=options.cycles if error > options.tolerance else None,
    )
    if all(floor.questions.full_load for floor in worked.values()):
        against_exact(forces, sheet.structure)
