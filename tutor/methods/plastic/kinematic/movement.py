"""The geometry of a mechanism: how far each part turns, and how far each load travels."""

from __future__ import annotations

from tutor.algebra.number import Number
from tutor.methods.plastic.mechanics.linkage import Body, bodies, links
from tutor.methods.plastic.mechanics.work import LoadWork
from tutor.methods.plastic.trial_mechanism import TrialMechanism
from tutor.methods.plastic.writing import neat
from tutor.model import units
from tutor.model.geometry import AXES
from tutor.notation.terms import Name, Term, Value, signed
from tutor.solution.blocks import Equation, Text

WORDS = "plastic-kinematic"
MOST_LINES = 8

_LETTERS = {"x": "Δ", "y": "δ"}

Shown = dict[tuple[str, str], list[Number]]
"""The sizes of the movements that have been found, by point and axis."""


def movement_lines(tried: TrialMechanism) -> Shown:
    sheet, amplitude = tried.sheet, tried.trial.amplitude
    shown: Shown = {}
    parts, size = bodies(tried.mechanism), Value(tried.size)
    if amplitude.joint or not parts:
        point = amplitude.joint or next(iter(tried.trial.hinges)).point
        sheet.say(f"{WORDS}.let_joint", joint=point, size=size, clockwise=amplitude.sense > 0)
        return shown
    if amplitude.hinge:
        point = amplitude.hinge.point
        sheet.say(f"{WORDS}.let_move", point=point, size=size, sloping=amplitude.hinge.member.run.is_sloping)
        shown[point, ""] = [Number.of(1)]
        done = [body for body in parts if point in body.points and body.turn]
        lines = [_turn(tried, b, size, tried.sample.magnitude(b.turn).inverse()) for b in done]
    else:
        assert amplitude.member
        piece = tried.mechanism.pieces[amplitude.member][amplitude.index]
        own = next((body for body in parts if piece in body.pieces), parts[0])
        # A part that turns about one of its own points needs no instantaneous centre to start from.
        pivoted = [body for body in parts if body.pivot and body.turn]
        alike = (body for body in pivoted if tried.sample.magnitude(body.turn) == tried.sample.magnitude(own.turn))
        done, lines = [own if own.pivot else next(alike, own)], []
        turn = tried.sized(tried.sample.magnitude(done[0].turn))
        sheet.say(
            f"{WORDS}.let_turn", part=done[0].name, size=turn, way=_way(tried, done[0]), many=len(parts) > MOST_LINES
        )
    if len(parts) > MOST_LINES or not done:
        return shown
    if done[0].turn and not done[0].fulcrum:
        _centre(tried, done[0])
    for earlier, point, body in links(parts, done[0]):
        if body not in done:
            if body.turn and body.fulcrum in (None, point):
                _centre(tried, body)
            lines += _passed_on(tried, earlier, point, body, shown)
    sheet.show(lines, essential=False)
    return shown


def _way(tried: TrialMechanism, body: Body) -> Text:
    return Text(f"{WORDS}.way", clockwise=tried.sample.sign(body.turn) > 0, pivot=body.fulcrum)


def _centre(tried: TrialMechanism, body: Body) -> None:
    """Where a part turns about none of its own points."""
    centre, (point, place) = body.centre, next(iter(body.points.items()))
    assert centre is not None
    offsets = [
        (_length(tried, tried.sample.magnitude(offset)), axis, tried.sample.sign(offset) > 0)
        for axis, direction in AXES.items()
        if (offset := (centre - place).dot(direction))
    ]
    tried.sheet.explain(f"{WORDS}.centre", part=body.name, point=point, offsets=offsets)


def _length(tried: TrialMechanism, length: Number) -> Term:
    return neat(length) if length.symbols else tried.sheet.measure(length, units.LENGTH)


def _turn(tried: TrialMechanism, body: Body, movement: Term | None, arm: Number) -> Equation:
    working = [movement / neat(arm)] if movement else []
    turn = tried.sized(tried.sample.magnitude(body.turn))
    return Equation((Name("θ", body.name), *working, turn), note=_way(tried, body))


def _passed_on(tried: TrialMechanism, earlier: Body | None, point: str, body: Body, shown: Shown) -> list[Equation]:
    if earlier is None:
        return [_turn(tried, body, None, body.turn)] if body.turn else []
    shift, lines = body.shift(body.points[point]), []
    moving = [axis for axis, way in AXES.items() if shift.dot(way)]
    across = next((axis for axis in reversed(moving) if axis != body.axis), moving[0])
    for axis in moving if body.axis or not body.turn else [across]:
        amount = shift.dot(AXES[axis])
        if (size := tried.sample.magnitude(amount)) not in shown.setdefault((point, axis), []):
            shown[point, axis].append(size)
            way = Text("common.direction", kind=axis, positive=tried.sample.sign(amount) > 0)
            is_carried = not earlier.turn or earlier.axis == axis
            note = Text(f"{WORDS}.carried", way=way, part=earlier.name) if is_carried else way
            working = [] if is_carried else _swept(tried, size, earlier.turn)
            lines.append(Equation((Name(_LETTERS[axis], point), *working, tried.sized(size)), note=note))
    if not body.turn:
        return lines
    arm = tried.sample.magnitude(shift.dot(AXES[across]) / body.turn)
    return [*lines, _turn(tried, body, Name(_LETTERS[across], point), arm)]


def _swept(tried: TrialMechanism, distance: Number, turn: Number) -> list[Term]:
    """Lever arm times rotation."""
    sign, turn = tried.sample.sign(distance), tried.sample.magnitude(turn)
    return [signed(sign, neat(distance * sign / turn) * tried.sized(turn))] if turn else []


def travel_lines(tried: TrialMechanism, loads: list[LoadWork], shown: Shown) -> list[Equation]:
    """For the loads whose movement has not come up already."""
    lines: list[Equation] = []
    for load in loads:
        is_known = any(
            (point,) == load.points and tried.sample.magnitude(load.travel) in s for (point, _), s in shown.items()
        )
        if load.kind != "couple" and not is_known:
            name = Name("d", str(len(lines) + 1))
            working = _swept(tried, load.travel, load.turn)
            lines.append(Equation((name, *working, tried.sized(load.travel)), note=described(load)))
    return lines


def described(load: LoadWork) -> Text:
    joiner = "" if all(len(point) == 1 for point in load.points) else "-"
    return Text(f"{WORDS}.load", kind=load.kind, place=joiner.join(load.points), at=len(load.points) == 1)
