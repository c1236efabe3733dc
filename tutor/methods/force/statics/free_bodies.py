"""Working through a run of free bodies, each named and drawn before its equations."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import groupby

from tutor.figures.cuts import Arrow, draw_body, draw_pins
from tutor.mechanics.statics.bodies import Balance, Bodies
from tutor.mechanics.statics.forces import RELEASES, Body, Force
from tutor.mechanics.statics.plan import Stage, plan
from tutor.mechanics.statics.symmetry import share_equally
from tutor.methods.force.releases import primary_structure
from tutor.methods.force.statics.balances import Equilibrium
from tutor.methods.force.statics.case import Case
from tutor.methods.force.statics.joints_table import show_joints
from tutor.methods.force.statics.sums import action_of
from tutor.model import units
from tutor.solution.blocks import Figure, Text

_MOST_PINS_DRAWN = 8


@contextmanager
def whole_drawn(case: Case, bodies: Bodies) -> Iterator[None]:
    """Puts the free body of the whole structure before the working within, if that makes use of it."""
    blocks = case.sheet.working.steps[-1].blocks
    start, figure = len(blocks), _figure(case, bodies, bodies.whole, ())
    yield
    if case.used[bodies.whole] or case.twins:
        blocks.insert(start, figure)


def share_by_symmetry(case: Case, bodies: Bodies, wanted: Collection[Force]) -> None:
    """Finds two vertical reactions at once, where each takes half the load."""
    pulls = bodies.pulls(bodies.whole)
    known = [action_of(case, pull, case.known(pull.force)) for pull in pulls if case.values.get(pull.force)]
    unknown = [pull.force for pull in pulls if pull.force not in case.values]
    pair = share_equally(case.structure, unknown, known + case.loads_on(bodies.whole))
    if pair and any(force in pair for stage in plan(bodies, case.values, wanted) for force in stage.forces):
        case.sheet.say("equilibrium.by_symmetry")
        case.sheet.show([Equilibrium(case, bodies).halve(pair)])


def work_through(case: Case, bodies: Bodies, stages: Sequence[Stage], by_joints: bool = False) -> None:
    """A frame's unit case is given in short, since it repeats the order of the loaded one."""
    runs = [(owners, list(run)) for owners, run in groupby(stages, _bodies_of)]
    met: set[Body] = set()
    for at_pins, group in groupby(runs, lambda run: len(run[0]) == 1 and bool(_pin(run[0][0]))):
        if at_pins:
            _work_pins(case, bodies, [(owners[0], run) for owners, run in group])
            continue
        for owners, run in group:
            if case.unit:
                _state_poles(case, (balance for stage in run for balance in stage.balances))
            elif len(owners) > 2:
                case.sheet.say("equilibrium.deadlock", truss=not case.structure.members)
            elif any(body != bodies.whole for own, _ in runs for body in own):
                if by_joints and not any(map(_pin, owners)) and bodies.whole not in owners:
                    case.sheet.say("equilibrium.stuck")
                _present(case, bodies, owners, run, met)
            else:
                _state_poles(case, (balance for stage in run for balance in stage.balances))
            Equilibrium(case, bodies, short=case.unit).solve(run)


def _present(case: Case, bodies: Bodies, owners: Sequence[Body], run: Sequence[Stage], met: set[Body]) -> None:
    if len(owners) == 2:
        case.sheet.explain("equilibrium.two_bodies")
    for body in owners:
        _introduce(case, bodies, body, run, body in met)
    for body in owners:
        if body not in met and body != bodies.whole and not _pin(body):
            case.sheet.add(_figure(case, bodies, body, run))
        met.add(body)


def _work_pins(case: Case, bodies: Bodies, runs: Sequence[tuple[Body, Sequence[Stage]]]) -> None:
    if not case.primary and not case.structure.members:
        _draw_pins(case, bodies, list(dict.fromkeys(body for body, _ in runs))[:_MOST_PINS_DRAWN])
    equilibrium = Equilibrium(case, bodies)
    worked = [(str(_pin(body)), [row for stage in run for row in equilibrium.work(stage)]) for body, run in runs]
    if worked := [(joint, rows) for joint, rows in worked if rows]:
        show_joints(case.sheet, worked, essential=not case.unit)  # The table of the bars has a unit case's forces.


def _bodies_of(stage: Stage) -> list[Body]:
    return list(dict.fromkeys(balance.body for balance in stage.balances))


def _pin(body: Body) -> str | None:
    node, *others = body
    return node if isinstance(node, str) and not others else None


def _arrows(case: Case, bodies: Bodies, body: Body) -> list[Arrow]:
    """For each force that is not known to be zero."""
    pulls = (pull for pull in bodies.pulls(body) if pull.force not in case.values or case.values[pull.force])
    return [Arrow(pull, case.name(pull.force)) for pull in pulls]


def _draw_pins(case: Case, bodies: Bodies, pins: Sequence[Body]) -> None:
    joints = {str(_pin(body)): _arrows(case, bodies, body) for body in pins}
    problem = replace(case.sheet.problem, structure=case.structure)
    caption = Text("equilibrium.pins_figure", joints=list(joints))
    case.sheet.figure(caption, partial(draw_pins, problem, joints), essential=False)


def _state_poles(case: Case, balances: Iterable[Balance]) -> None:
    for balance in (balance for balance in balances if balance.meeting):
        pole, length = balance.pole(case.structure), partial(case.sheet.measure, dimension=units.LENGTH)
        case.sheet.say(
            "equilibrium.pole",
            name=case.pole_name(balance),
            forces=[case.name(pull.force) for pull in balance.meeting or ()],
            x=length(pole.x),
            y=length(pole.y),
        )


def _introduce(case: Case, bodies: Bodies, body: Body, run: Sequence[Stage], again: bool) -> None:
    sheet = case.sheet
    if joint := _pin(body):
        sheet.say("equilibrium.pin", joint=joint)
        return
    cuts = [pull.force for pull in bodies.pulls(body) if pull.source is not None]
    free = [force for force in cuts if force in bodies.released and not case.is_bar(force) and not case.values[force]]
    freed = {
        release: sorted(places)
        for kind, release in RELEASES.items()
        if (places := {force.joint for force in free if force.kind == kind})
    }
    bars = [
        force.end.label for force in cuts if case.is_bar(force) and (force not in bodies.released or case.values[force])
    ]
    at = sorted({force.joint for force in cuts if not case.is_bar(force)})
    sheet.say("equilibrium.body", bars=bars, places=at, freed=freed, again=again, **_contents(bodies, body))
    _state_poles(case, _balances_of(body, run))


def _figure(case: Case, bodies: Bodies, body: Body, run: Sequence[Stage]) -> Figure:
    sheet, structure = case.sheet, case.structure
    poles = [(b.pole(structure), case.pole_name(b)) for b in _balances_of(body, run) if b.meeting]
    problem = replace(sheet.problem, structure=primary_structure(structure, bodies.redundants))
    cut = [force.end for force in bodies.redundants if case.is_bar(force) and not case.values[force]]
    draw = partial(draw_body, problem, body, cut, _arrows(case, bodies, body), poles[0] if poles else None)
    return Figure(Text("equilibrium.body_figure", **_contents(bodies, body)), draw, essential=not case.primary)


def _balances_of(body: Body, run: Sequence[Stage]) -> list[Balance]:
    return [balance for stage in run for balance in stage.balances if balance.body == body]


def _contents(bodies: Bodies, body: Body) -> dict[str, object]:
    return {
        "whole": body == bodies.whole,
        "members": [member.name for member in bodies.structure.members if frozenset(member.start) in body],
        "joints": [joint for joint in bodies.structure.joints if joint in body],
    }
