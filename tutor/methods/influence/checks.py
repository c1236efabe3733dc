"""Checks: what Müller-Breslau's principle demands of the line, real loads on the structure, and a blind search."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.algebra.number import ONE, ZERO, Number
from tutor.methods.influence.mechanics.direct import Direct
from tutor.methods.influence.mechanics.line import Line, Ordinate
from tutor.methods.influence.mechanics.placing import Loading, Trial, Wheel
from tutor.methods.influence.mechanics.sweep import swept
from tutor.methods.influence.rolling import Extreme
from tutor.methods.influence.unit_load import Page
from tutor.model.influence import Effect
from tutor.notation.terms import Term, Value, bracketed, evaluate
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Check

_TOLERANCE = 1e-8


def _record(page: Page, key: str, holds: bool, **fields: object) -> None:
    page.working.checks.append(Check(Text(f"influence-checks.{key}", **fields), holds))


def _direct(page: Page) -> Direct:
    return Direct(page.structure, page.influence.deck, page.order.sample)


def _size(page: Page, effect: Effect) -> float:
    """That of an ordinary ordinate."""
    deck = page.influence.deck
    return page.order.sample(page.x_of(deck[-1]) - page.x_of(deck[0])) if effect.of == "moment" else 1.0


def check_line(page: Page, effect: Effect, line: Line) -> None:
    """A cubic is settled by four ordinates, and a straight line by two."""
    direct, sample, errors = _direct(page), page.order.sample, []
    for piece in line.pieces:
        count = 2 if line.is_straight else 4
        places = [piece.start + (piece.stop - piece.start) * (2 * n + 1) / (2 * count) for n in range(count)]
        joints = (page.x_of(joint) for joint in page.influence.deck if page.structure.bars)
        for x in (*places, *(x for x in joints if sample(piece.start) < sample(x) < sample(piece.stop))):
            ordinate = Ordinate(x, 0, piece.at(x))
            found = direct.effect(effect, Loading(Trial((Wheel(1, ONE, x, ordinate),))))
            errors.append(abs(found - sample(ordinate.value)) / (_size(page, effect) + abs(found)))
    general = page.problem.evaluated is not None
    _record(page, "ordinates", max(errors) < _TOLERANCE, name=page.name_of(effect), general=general)


def _show_displacement(page: Page, effect: Effect, line: Line) -> None:
    """The released structure must move by exactly 1 where it was released."""
    if effect.at is None or page.structure.bars and effect.joint not in page.influence.deck:
        return
    if any(end.near == effect.joint and kind == effect.of for end, kind in page.structure.releases):
        return  # The beam's own release moves there too.
    left, right = (line.piece_at(effect.at, side, page.order) for side in (-1, 1))
    formula: Term
    if effect.of == "reaction":
        formula = Value(max((o.value for o in line.ordinates(effect.at, page.order)), key=lambda y: y == 1))
    elif not (left and right):
        return
    elif effect.of == "shear":
        formula = Value(right.at(effect.at)) - bracketed(Value(left.at(effect.at)))
    else:
        formula = Value(left.slope(effect.at)) - bracketed(Value(right.slope(effect.at)))
    holds = abs(page.order.sample(evaluate(formula)) - 1) < _TOLERANCE
    _record(page, "unit", holds, of=effect.of, label=page.label(effect))
    page.say("influence-checks.displacement", of=effect.of, label=page.label(effect))
    if effect.of != "reaction":
        page.show([Equation((formula, Value(ONE)))])


def checks_step(page: Page, lines: Sequence[tuple[Effect, Line]], extremes: Sequence[Extreme]) -> None:
    page.step("checks.title")
    direct, sample, moving = _direct(page), page.order.sample, page.influence.moving
    for effect, line in lines:
        _show_displacement(page, effect, line)
        check_line(page, effect, line)
    for extreme in extremes:
        assert moving
        effect, value = extreme.effect, sample(extreme.value)
        found = sum(
            direct.effect(effect, part) for part in (extreme.moving, extreme.fixed) if part.trial or part.covers
        )
        loads = sum(map(sample, moving.wheels)) + sample(moving.udl or ZERO) * _size(page, Effect("moment"))
        slack = _TOLERANCE * (loads * _size(page, effect) + abs(value))
        _record(page, "placed", abs(found - value) <= slack, sign=extreme.sign)
        best = swept(extreme.line, moving, extreme.sign, sample)
        _record(page, "swept", best <= extreme.sign * sample(extreme.moving.value) + slack, sign=extreme.sign)
    page.say("influence-checks.agrees", moving=bool(extremes), symbolic=page.problem.is_symbolic)


def check_sections(
    page: Page,
    extremes: Sequence[Extreme],
    sought: dict[int, Number],
    envelope: Sequence[tuple[Effect, Number, Number]],
) -> None:
    """The search for the section and the loads placed on its influence line are two ways to one value."""
    sample = page.order.sample
    reached = {extreme.sign: sample(extreme.value) for extreme in extremes}
    slack = _TOLERANCE * max(map(abs, reached.values()), default=0)
    _record(page, "section", all(abs(sample(value) - reached[sign]) <= slack for sign, value in sought.items()))
    if envelope:
        low, high = reached.get(-1, 0) - slack, reached.get(1, 0) + slack
        _record(page, "envelope", all(low <= sample(least) and sample(most) <= high for _, most, least in envelope))
