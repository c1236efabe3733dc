"""The geometry of a mechanism: how far each part turns."""

from __future__ import annotations

from tutor.algebra import forms
from tutor.algebra.number import Number
from tutor.methods.plastic.figures.mechanisms import centre_names
from tutor.methods.plastic.mechanics.amplitude import MOST_FOLLOWED, centres_of, chain
from tutor.methods.plastic.mechanics.linkage import Body, bodies
from tutor.methods.plastic.trial_mechanism import TrialMechanism
from tutor.methods.plastic.writing import neat, sentences
from tutor.model import units
from tutor.model.geometry import AXES
from tutor.notation.terms import Name, Term, Value, signed
from tutor.solution.blocks import Equation, Text

WORDS = "plastic-kinematic"


def movement_of(tried: TrialMechanism) -> tuple[Text, list[Equation]]:
    """What is let move, and a line for each rotation that follows from it."""
    trial, magnitude = tried.trial, tried.sample.magnitude
    amplitude, parts, size = trial.amplitude, bodies(trial.mechanism), Value(tried.size)
    if amplitude.joint or not parts:
        point = amplitude.joint or next(iter(trial.hinges)).point
        return Text(f"{WORDS}.let_joint", joint=point, size=size, clockwise=amplitude.sense > 0), []
    first, links = chain(trial.mechanism, amplitude, parts)
    centres = centres_of(first, links)
    if amplitude.hinge:
        point = amplitude.hinge.point
        said = Text(f"{WORDS}.let_hinge", point=point, size=size, sloping=amplitude.hinge.member.run.is_sloping)
        done = [body for body in parts if point in body.points and body.turn]
        lines = [_turn(tried, body, size / neat(magnitude(body.turn).inverse())) for body in done]
    else:
        is_even = not centres and all(magnitude(body.turn) in (0, magnitude(first.turn)) for body in parts)
        done, lines = [body for body in parts if body.turn] if is_even else [first], []
        said = Text(
            f"{WORDS}.let_rotate",
            parts=[body.name for body in done],
            size=tried.sized(magnitude(first.turn)),
            pivot=first.pivot,
            many=len(parts) > MOST_FOLLOWED,
        )
    if len(parts) > MOST_FOLLOWED:
        return said, lines
    lines += [_passed_on(tried, *link) for link in links if link[2].turn and link[2] not in done]
    return sentences(said, *(_centre(tried, body, name) for body, name in centre_names(centres).items())), lines


def _centre(tried: TrialMechanism, body: Body, name: Name) -> Text:
    """From that of its points which it lies most simply from."""
    centre, sample = body.centre, tried.sample
    assert centre is not None
    offsets = {
        point: {axis: offset for axis, direction in AXES.items() if (offset := (centre - place).dot(direction))}
        for point, place in body.points.items()
    }
    point = min(offsets, key=lambda point: sum(1 + offset.size for offset in offsets[point].values()))
    said = [(_length(tried, sample.magnitude(d)), axis, sample.sign(d) > 0) for axis, d in offsets[point].items()]
    return Text(f"{WORDS}.turns_about", part=body.name, centre=name, point=point, offsets=said)


def _length(tried: TrialMechanism, length: Number) -> Term:
    return neat(length) if length.symbols else tried.sheet.measure(length, units.LENGTH)


def _turn(tried: TrialMechanism, body: Body, *working: Term, note: Text | None = None) -> Equation:
    return Equation((Name("θ", body.name), *working, tried.sized(tried.sample.magnitude(body.turn))), note=note)


def _passed_on(tried: TrialMechanism, earlier: Body | None, point: str, body: Body) -> Equation:
    """The movement of the point that they share, over its distance from the second body's centre of rotation."""
    if earlier is None:
        return _turn(tried, body)
    shift, magnitude = body.shift(body.points[point]), tried.sample.magnitude
    arms = {axis: magnitude(shift.dot(way) / body.turn) for axis, way in AXES.items() if shift.dot(way)}
    axis = min(reversed(arms), key=lambda axis: (axis == body.axis, len(forms.divisors(arms[axis])), arms[axis].size))
    amount = shift.dot(AXES[axis])
    is_carried = not earlier.turn or earlier.axis == axis
    movement = tried.sized(magnitude(amount)) if is_carried else swept(tried, magnitude(amount), earlier.turn)
    way = Text("common.direction", kind=axis, positive=tried.sample.sign(amount) > 0)
    note = Text(
        f"{WORDS}.moves", point=point, way=way, size=tried.sized(magnitude(amount)) if amount.size < 2 else None
    )
    return _turn(tried, body, movement / neat(arms[axis]), note=note)


def swept(tried: TrialMechanism, distance: Number, turn: Number) -> Term:
    """Lever arm times rotation, unless the rotation is the unit and the arm can be read off."""
    sign, turn = tried.sample.sign(distance), tried.sample.magnitude(turn)
    arm = distance * sign / turn if turn not in (0, 1) else None
    if arm is None or forms.divisors(arm):
        return signed(sign, tried.sized(distance * sign))
    return signed(sign, neat(arm) * tried.sized(turn))
