"""Checks: what Müller-Breslau's principle demands of the line, real loads on the structure, and a blind search."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.algebra.number import ONE, ZERO, Number
from tutor.algebra.sample import Sample
from tutor.methods.common.brevity import is_short
from tutor.methods.influence.deck import Deck
from tutor.methods.influence.mechanics.direct import Direct
from tutor.methods.influence.mechanics.line import Line, Ordinate
from tutor.methods.influence.mechanics.placing import Loading, Trial, Wheel
from tutor.methods.influence.mechanics.sweep import swept
from tutor.methods.influence.moving_loads import Extreme
from tutor.model.influence import Effect
from tutor.notation.terms import Term, Value, bracketed, evaluate, leaves
from tutor.solution.blocks import Text
from tutor.solution.working import Check

_TOLERANCE = 1e-8


def _record(deck: Deck, key: str, holds: bool, **fields: object) -> None:
    deck.sheet.working.checks.append(Check(Text(f"influence-checks.{key}", **fields), holds))


def _size(deck: Deck, effect: Effect) -> float:
    """That of an ordinary ordinate."""
    joints = deck.joints
    return deck.order.sample(deck.x_of(joints[-1]) - deck.x_of(joints[0])) if effect.of == "moment" else 1.0


def check_line(deck: Deck, effect: Effect, line: Line) -> None:
    """A cubic is settled by four ordinates, and a straight line by two."""
    sample, errors = deck.order.sample, []
    direct = Direct(deck.structure, deck.joints, sample)
    for piece in line.pieces:
        count = 2 if line.is_straight else 4
        places = [piece.start + (piece.stop - piece.start) * (2 * n + 1) / (2 * count) for n in range(count)]
        joints = (deck.x_of(joint) for joint in deck.joints if deck.structure.bars)
        for x in (*places, *(x for x in joints if sample(piece.start) < sample(x) < sample(piece.stop))):
            ordinate = Ordinate(x, 0, piece.at(x))
            found = direct.effect(effect, Loading(Trial((Wheel(1, ONE, x, ordinate),))))
            errors.append(abs(found - sample(ordinate.value)) / (_size(deck, effect) + abs(found)))
    general = deck.problem.evaluated is not None
    _record(deck, "ordinates", max(errors) < _TOLERANCE, name=deck.name_of(effect), general=general)


def _displacement(deck: Deck, effect: Effect, line: Line) -> Text | None:
    """The released structure must move by exactly 1 where it was released."""
    if effect.at is None or deck.structure.bars and effect.joint not in deck.joints:
        return None
    if any(end.near == effect.joint and kind == effect.of for end, kind in deck.structure.releases):
        return None  # The beam's own release moves there too.
    left, right = (line.piece_at(effect.at, side, deck.order) for side in (-1, 1))
    formula: Term
    if effect.of == "reaction":
        formula = Value(max((o.value for o in line.ordinates(effect.at, deck.order)), key=lambda y: y == 1))
    elif not (left and right):
        return None
    elif effect.of == "shear":
        formula = Value(right.at(effect.at)) - bracketed(Value(left.at(effect.at)))
    else:
        formula = Value(left.slope(effect.at)) - bracketed(Value(right.slope(effect.at)))
    holds = abs(deck.order.sample(evaluate(formula)) - 1) < _TOLERANCE
    _record(deck, "unit", holds, of=effect.of, label=deck.label(effect))
    if not all(is_short(deck.sheet, leaf.number) for leaf in leaves(formula) if isinstance(leaf, Value)):
        return Text("influence-checks.by_one", of=effect.of, label=deck.label(effect))
    return Text("influence-checks.released", of=effect.of, label=deck.label(effect), formula=formula)


def check_extreme(deck: Deck, extreme: Extreme, sample: Sample) -> None:
    direct, moving = Direct(deck.structure, deck.joints, sample), deck.moving
    effect, value = extreme.effect, sample(extreme.value)
    found = sum(direct.effect(effect, part) for part in (extreme.moving, extreme.dead) if part.trial or part.covers)
    loads = sum(map(sample, moving.wheels)) + sample(moving.udl or ZERO) * _size(deck, Effect("moment"))
    slack = _TOLERANCE * (loads * _size(deck, effect) + abs(value))
    _record(deck, "placed", abs(found - value) <= slack, sign=extreme.sign)
    best = swept(extreme.line, moving, extreme.sign, sample)
    _record(deck, "swept", best <= extreme.sign * sample(extreme.moving.value) + slack, sign=extreme.sign)


def check_results(deck: Deck, lines: Sequence[tuple[Effect, Line]], extremes: Sequence[Extreme]) -> None:
    """They are summed up at the end of the step under way."""
    released = [_displacement(deck, effect, line) for effect, line in lines]
    for effect, line in lines:
        check_line(deck, effect, line)
    for extreme in extremes:
        check_extreme(deck, extreme, deck.order.sample)
    if not deck.problem.options.only:
        shown = None if deck.influence.effect.is_absolute else released[0]
        deck.sheet.explain(
            "influence-checks.summary", released=shown, moving=bool(extremes), symbolic=deck.problem.is_symbolic
        )


def check_sections(
    deck: Deck,
    extremes: Sequence[Extreme],
    sought: dict[int, Number],
    envelope: Sequence[tuple[Effect, Number, Number]],
) -> None:
    """The search for the section and the loads placed on its influence line are two ways to one value."""
    sample = deck.order.sample
    reached = {extreme.sign: sample(extreme.value) for extreme in extremes}
    slack = _TOLERANCE * max(map(abs, reached.values()), default=0)
    _record(deck, "section", all(abs(sample(value) - reached[sign]) <= slack for sign, value in sought.items()))
    if envelope:
        low, high = reached.get(-1, 0) - slack, reached.get(1, 0) + slack
        _record(deck, "envelope", all(low <= sample(least) and sample(most) <= high for _, most, least in envelope))
