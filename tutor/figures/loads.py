"""Arrows for loads."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import ceil

from tutor.algebra.calculus import written_in
from tutor.algebra.number import Number
from tutor.figures.angles import mark_angle
from tutor.figures.drawing import LOAD, SPREAD, Pen
from tutor.figures.scene import Scene
from tutor.mechanics.plane import dot, point, unit
from tutor.model import units
from tutor.model.loads import Couple, DistributedLoad, PointLoad
from tutor.model.structure import Member
from tutor.notation.inline import Run
from tutor.notation.terms import Name, Value

ARROW = 27.0
_SLANTING = 44.0
"""It leaves room for its angle."""
_BLOCK = 17.0
_BETWEEN = 17.0
"""Two stacked loads leave room for the label of the lower, which would otherwise stand over the upper."""


def draw_loads(scene: Scene, joints: Iterable[str] | None = None) -> None:
    heights = {member: draw_member_loads(scene, member, *scene.ends(member)) for member in scene.members}
    for joint in scene.joints if joints is None else joints:
        clear = max(
            (heights.get(scene.structure.member[end], 0.0) for end in scene.structure.ends_at[joint]), default=0
        )
        draw_joint_loads(scene, joint, scene.at(joint), clear)


def draw_joint_loads(scene: Scene, joint: str, place: complex, clear: float = 0) -> None:
    for force in scene.structure.forces:
        if force.joint == joint and (sign := scene.sample.sign(force.size)):
            way = point(force.direction, scene.sample) * sign
            length = max(ARROW, clear + 14) if abs(way.imag) > 0.5 else ARROW
            length = max(length, _SLANTING) if force.direction.is_sloping else length
            tail = joint_arrow(scene, joint, place, way, scene.amount(force.size * sign, units.FORCE), LOAD, length)
            mark_angle(scene, tail, way, force.direction)
    if sign := scene.sample.sign(couple := scene.structure.couple_at(joint)):
        joint_turn(scene, joint, place, sign > 0, scene.amount(couple * sign, units.MOMENT), LOAD)


def joint_arrow(
    scene: Scene, joint: str, place: complex, way: complex, text: Sequence[Run], pen: Pen, length: float = ARROW
) -> complex:
    """It pushes if there is room behind it, pulls if there is room ahead, or stands alongside. Returns its tail."""
    side = next((side for side in (-way, way) if scene.is_free(joint, side)), None)
    aside = 0j
    if side is None:
        side, normal = -way, way * 1j
        aside = 8 * (normal if dot(normal, scene.most_open(joint)) >= 0 else -normal)
    near, far = place + aside + side * 2, place + aside + side * (2 + length)
    scene.arrow(*((far, near) if side == -way else (near, far)), pen)
    scene.label(text, far, aside or side, pen)
    scene.taken[joint].append(side)
    return far if side == -way else near


def support_arrow(
    scene: Scene, joint: str, place: complex, way: complex, text: Sequence[Run], pen: Pen, length: float = ARROW
) -> None:
    """A reaction. A vertical one stays below the joint, where the support was, if there is room."""
    if way.imag and scene.is_free(joint, -1j):
        scene.taken[joint].append(1j)
    joint_arrow(scene, joint, place, way, text, pen, length)


def joint_turn(
    scene: Scene, joint: str, place: complex, clockwise: bool, text: Sequence[Run], pen: Pen, radius: float = 13
) -> None:
    facing = scene.most_open(joint)
    scene.turn(place, facing, clockwise, pen, radius, 170)
    scene.label(text, place + facing * radius, facing, pen)
    scene.taken[joint].append(facing)


def _sign(scene: Scene, load: DistributedLoad) -> int:
    """Of the greater part of it."""
    sizes = scene.intensities(load)
    return 1 if sum(sizes) >= -1e-9 * max(map(abs, sizes)) else -1


def loaded_side(scene: Scene, member: Member, a: complex, b: complex) -> complex:
    """The normal on whose side the arrows stand: up or left, where the loads do not say."""
    normal = unit(b - a) * 1j
    normal = normal if normal.imag - 1e-3 * normal.real > 0 else -normal
    for load in member.loads:
        if not isinstance(load, Couple):
            sign = scene.sample.sign(load.size) if isinstance(load, PointLoad) else _sign(scene, load)
            if abs(push := dot(point(load.direction, scene.sample), normal) * sign) > 0.2:
                return normal if push < 0 else -normal
    return normal


def draw_member_loads(scene: Scene, member: Member, a: complex, b: complex) -> float:
    """Draws them on the line from a to b, and returns the height of the tallest stack of distributed loads."""

    def along(distance: Number) -> complex:
        return a + (b - a) * scene.sample(distance) / scene.sample(member.length)

    normal = loaded_side(scene, member, a, b)
    blocks: list[tuple[float, float, bool, float]] = []

    def height(start: Number, stop: Number, way: complex) -> float:
        low, high = scene.sample(start), scene.sample(stop)
        under = (
            top
            for p, q, side, top in blocks
            if side == (dot(way, normal) < 0) and p < high + (low == high) * 1e-9 and low < q
        )
        return max(under, default=0.0)

    for load in member.loads:
        if isinstance(load, DistributedLoad) and any(scene.intensities(load)):
            sign = _sign(scene, load)
            way = point(load.direction, scene.sample) * sign
            if abs(dot(way, normal)) < 0.2:
                _along_member(scene, load, sign, along(load.start), along(load.stop), way, -normal)
                continue
            base = height(load.start, load.stop, way)
            top = _block(scene, load, sign, along(load.start), along(load.stop), way, base + _BETWEEN if base else 1.5)
            blocks.append((scene.sample(load.start), scene.sample(load.stop), dot(way, normal) < 0, top))
    for load in member.loads:
        if isinstance(load, DistributedLoad) or not (sign := scene.sample.sign(load.size)):
            continue
        place = along(load.at)
        if isinstance(load, Couple):
            scene.turn(place, normal, sign > 0, LOAD, 11, 220)
            scene.circle(place, 1.6, Pen(LOAD.colour, fill=LOAD.colour))
            scene.label(scene.amount(load.size * sign, units.MOMENT), place + normal * 11, normal, LOAD)
            continue
        way = point(load.direction, scene.sample) * sign
        aside = normal * 6 if abs(dot(way, normal)) < 0.2 else 0j
        least = _SLANTING if load.direction.is_sloping and load.direction.dot(member.run) else ARROW
        tail = place + aside - way * max(least, height(load.at, load.at, way) + 17)
        if load.direction.dot(member.run):
            mark_angle(scene, place, -way, load.direction, 20)
        scene.arrow(tail, place + aside - way * 1.5, LOAD)
        scene.label(_named(load, scene.amount(load.size * sign, units.FORCE)), tail, aside or -way, LOAD)
    return max((top for *_, top in blocks), default=0.0)


def _named(load: PointLoad | DistributedLoad, amount: Sequence[Run]) -> Sequence[Run]:
    return [*amount, Run(" (live)")] if load.live else amount


def _formula(scene: Scene, load: DistributedLoad, sign: int) -> list[Run]:
    origin = next((m.start.near for m in scene.structure.members if any(own is load for own in m.loads)), None)
    formula = written_in(load.curve, "x") * sign
    unit = f" {scene.problem.units.name(units.INTENSITY)}" * (formula.symbols <= {"x"})
    where = scene.text(" (", Name("x"), " from ", Name(origin), ")") if origin else []
    return scene.text(Value(formula), unit) + where


def _block(scene: Scene, load: DistributedLoad, sign: int, a: complex, b: complex, way: complex, lift: float) -> float:
    rise = 0.0
    if load.projection != 1:  # It is spread over the projection, so it is drawn there.
        rise = abs(dot(b - a, way))
        a, b = (p - way * (dot(p, way) - min(dot(a, way), dot(b, way))) for p in (a, b))
    a, b = a - way * lift, b - way * lift
    sizes = [size * sign for size in scene.intensities(load)]
    peak, steps = max(map(abs, sizes)), len(sizes) - 1
    share = 0.55 + 0.45 * peak / max(peak, scene.heaviest)  # A lighter load is lower, but keeps its arrowheads.
    tallest = (_BLOCK * share if load.is_uniform else _BLOCK + 6) / peak

    def foot_and_top(t: float) -> tuple[complex, complex]:
        foot, i = a + (b - a) * t, min(int(t * steps), steps - 1)
        return foot, foot - way * (sizes[i] + (sizes[i + 1] - sizes[i]) * (t * steps - i)) * tallest

    count = max(2, round(abs(b - a) / 13))
    for i in range(count + 1):
        foot, top = foot_and_top(i / count)
        if abs(top - foot) > 4.5:
            scene.arrow(top, foot, SPREAD, 4)
    for i in range(ceil(abs(b - a) / 5)):
        scene.keep_clear(*foot_and_top(i * 5 / abs(b - a)))
    tops = [foot_and_top(i / steps)[1] for i in range(steps + 1)]
    scene.line(tops, SPREAD)
    if rise or lift > 2:
        scene.line((a, b), SPREAD)
    outward = unit(b - a) * 1j
    outward = outward if dot(outward, way) < 0 else -outward
    if load.curve:
        highest = sorted(range(steps + 1), key=lambda i: -sizes[i])[: steps // 2 : 3]
        scene.label(_named(load, _formula(scene, load, sign)), [tops[i] for i in highest], outward, LOAD, rank=2)
    elif load.is_uniform:
        anchors = [foot_and_top(t)[1] for t in (0.5, 0.27, 0.73, 0.15, 0.85)]
        scene.label(_named(load, scene.amount(load.first * sign, units.INTENSITY)), anchors, outward, LOAD, rank=2)
    for size, top in zip((load.first, load.last), tops) if not (load.curve or load.is_uniform) else ():
        if own := scene.sample.sign(size):
            text = _named(load, scene.amount(size * own, units.INTENSITY))
            scene.label(text, top, outward * own * sign, LOAD, rank=2)
    return lift + rise + max(sizes) * tallest


def _along_member(
    scene: Scene, load: DistributedLoad, sign: int, a: complex, b: complex, way: complex, side: complex
) -> None:
    count = max(1, round(abs(b - a) / 16))
    for i in range(count):
        middle = a + (b - a) * (i + 0.5) / count + side * 5
        scene.arrow(middle - way * 5.5, middle + way * 5.5, SPREAD, 4)
    if load.curve:
        scene.label(_formula(scene, load, sign), (a + b) / 2 + side * 6, side, LOAD, rank=2)
        return
    for size, t in [(load.first, 0.5)] if load.first == load.last else [(load.first, 0.05), (load.last, 0.95)]:
        scene.label(scene.amount(size * sign, units.INTENSITY), a + (b - a) * t + side * 6, side, LOAD, rank=2)
