"""The modified stiffness of a member whose two ends turn alike, with which one balance ends a table in symbols."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from tutor.algebra import forms
from tutor.algebra.number import ONE, ZERO, Number, total
from tutor.methods.displacement.iterative.joints import Joints, Node
from tutor.methods.displacement.moment_distribution.table import Scheme, Table, distribute_once
from tutor.model.structure import End
from tutor.notation.terms import Name, Term, Value, add_up, evaluate
from tutor.solution.blocks import Equation
from tutor.solution.worksheet import Sheet

_STIFFNESS = {"symmetric": Fraction(1, 2), "antisymmetric": Fraction(3, 2)}
"""As a part of 4EI/L."""
_FAR_ROTATION = {"symmetric": -1, "antisymmetric": 1}


def _pairs(joints: Joints) -> Iterator[tuple[Node, Node, End]]:
    """The joints that a member runs between, with its first end."""
    node_of = {end: node for node in joints.free for end in node.ends}
    for member in joints.skeleton.members:
        if joints.turning.issuperset(member.ends):
            yield node_of[member.start], node_of[member.start.other], member.start


def _factors(scheme: Scheme, node: Node, symmetry: str) -> dict[End, Term]:
    """In relative stiffnesses."""
    ends = [end for end in scheme.joints.columns if end in node.ends]
    linked = (end for end in ends if end.other in scheme.joints.turning)
    parts = dict.fromkeys(ends, Fraction(1)) | dict.fromkeys(linked, _STIFFNESS[symmetry])
    unit = next((evaluate(scheme.stiffnesses[end]) for end in ends if parts[end] == 1), ONE)
    own = {end: Value(evaluate(scheme.stiffnesses[end]) * parts[end] / forms.monomial(unit)) for end in ends}
    return {end: stiffness / add_up(own.values()) for end, stiffness in own.items()}


def distribute_by_symmetry(
    scheme: Scheme, start: Mapping[str, Mapping[End, Number]], couples: Mapping[str, Number]
) -> Table[Number] | None:
    """None unless the joints are in pairs that are mirror images, in stiffness and in unbalanced moment."""
    pairs = list(_pairs(scheme.joints))
    paired = [node for near, far, _ in pairs for node in (near, far)]
    if len(set(paired)) < len(paired) or any(scheme.factors[end] != scheme.factors[end.other] for *_, end in pairs):
        return None
    before = Table(scheme, ZERO, couples)
    before.start(start)
    for symmetry, sign in _FAR_ROTATION.items():
        if all(before.unbalanced(far) == before.unbalanced(near) * sign for near, far, _ in pairs):
            own = {end: evaluate(f) for node in paired for end, f in _factors(scheme, node, symmetry).items()}
            return distribute_once(
                replace(scheme, factors={**scheme.factors, **own}, symmetry=symmetry), start, couples
            )
    return None


def show_symmetry(sheet: Sheet, scheme: Scheme) -> None:
    """The modified factors at one joint of each pair."""
    for near, far, end in _pairs(scheme.joints):
        sheet.say(
            "moment-distribution.symmetry",
            symmetric=scheme.symmetry == "symmetric",
            joints=[near.joint, far.joint],
            member=scheme.joints.name(end),
        )
        factors = _factors(scheme, near, scheme.symmetry)
        mark = scheme.symmetry[0]
        sheet.show(
            Equation((Name("DF", own.label, mark), factor, Value(scheme.factors[own], exact=True)))
            for own, factor in factors.items()
        )


def left_half(sheet: Sheet, table: Table[Number], ends: Sequence[End]) -> Sequence[End]:
    """The ends that are enough for a table, which are all of them unless the rest are their mirror images."""
    places, sample = sheet.structure.joints, sheet.problem.sample
    width = total(pick((place.x for place in places.values()), key=sample) for pick in (min, max))
    images = {a: b for a, p in places.items() for b, q in places.items() if p.y == q.y and p.x + q.x == width}
    sign = _FAR_ROTATION[table.scheme.symmetry]
    for end in ends:
        image = End(images.get(end.near, ""), images.get(end.far, ""))
        if image not in ends or table.totals[image] != table.totals[end] * sign:
            return ends
    return [end for end in ends if sample(2 * places[end.near].x - width) <= 0]
