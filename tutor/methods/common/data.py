"""The arithmetic on a problem's data that later steps rely on."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import asin, degrees

from tutor.algebra.number import Number
from tutor.mechanics.parts import Part, split
from tutor.methods.common.statement import state_conversions
from tutor.model import units
from tutor.model.geometry import Vector
from tutor.model.structure import Element, Member
from tutor.notation.terms import Name, SquareRoot, Term, Value
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.worksheet import Sheet

_NAMES_IN_A_ROW = 4


def prepare_data(sheet: Sheet, cosines: bool = False) -> None:
    """Converts units, and works out rigidities, sloping lengths and the components of oblique loads.

    With `cosines` the lengths come in a table, with the factors by which forces are resolved.
    """
    members, bars = sheet.structure.members, sheet.structure.bars
    products = {m.E_and_I: m for m in reversed(members) if m.E_and_I and not m.EI.symbols}
    axial = {bar.E_and_A: bar.EA for bar in bars if bar.E_and_A and not bar.EA.symbols}
    sloping = [element for element in (*members, *bars) if element.run.is_sloping]
    composite = [(m, parts) for m in members for load in m.loads if len(parts := split(load)) > 1]
    oblique = [(m, part) for m in members for load in m.loads for part in split(load) if _is_oblique(m, part)]
    if not (sheet.problem.conversions or products or axial or sloping or composite or oblique):
        return
    sheet.step("data.title")
    state_conversions(sheet, sheet.problem)
    for (e, i), member in reversed(products.items()):
        sheet.say("data.rigidity", members=[m.name for m in members if m.E_and_I == (e, i)], every=len(products) == 1)
        sheet.show([Equation((Name("EI"), Value(e) * i, sheet.measure(member.EI, units.RIGIDITY)))])
    for (e, a), rigidity in axial.items():
        sharing = [bar.name for bar in bars if bar.E_and_A == (e, a)]
        sheet.say("data.axial_rigidity", bars=sharing, every=len(sharing) == len(bars) > 1)
        sheet.show([Equation((Name("EA"), Value(e) * a, sheet.measure(rigidity, units.FORCE)))])
    if sloping and cosines:
        _cosines(sheet, sloping)
    elif sloping:
        sheet.say("data.lengths", members=sloping)
        sheet.show(_length(sheet, member) for member in sloping)
    for member, parts in composite:
        sheet.say("data.split", member=member.name, parts=[described(sheet, member, part) for part in parts])
    for member, part in oblique:
        _resolve(sheet, member, part)


def described(sheet: Sheet, member: Member, part: Part) -> Text:
    dimension = units.INTENSITY if part.is_distributed else units.FORCE
    peak = member.start.far if part.kind == "rising" else member.start.near
    return Text("data.load", kind=part.kind, size=sheet.measure(part.size, dimension), towards=peak)


def _is_oblique(member: Member, part: Part) -> bool:
    return bool(part.direction.dot(member.run) and part.direction.dot(member.run.right)) or part.projection != 1


def _size(sheet: Sheet, value: Number) -> Number:
    return value * (sheet.problem.sample.sign(value) or 1)


def _cosines(sheet: Sheet, sloping: Sequence[Element]) -> None:
    alike: dict[tuple[Number, Number, Number], list[str]] = {}
    for element in sloping:
        key = _size(sheet, element.run.x), _size(sheet, element.run.y), element.length
        alike.setdefault(key, []).append(element.name)
    noun = "member" if sheet.structure.members else "bar"
    unit = None if sloping[0].length.symbols else sheet.unit(units.LENGTH)
    sheet.say("data.cosines", noun=noun)
    head = [Text("data.slope_heading", column=column, noun=noun, unit=unit) for column in range(6)]
    rows: Iterable[list[Cell]] = (
        [", ".join(names[i : i + _NAMES_IN_A_ROW]), *map(Value, (x, y, length, x / length, y / length))]
        for (x, y, length), names in alike.items()
        for i in range(0, len(names), _NAMES_IN_A_ROW)
    )
    sheet.table(head, rows)


def _length(sheet: Sheet, member: Element) -> Equation:
    x, y = (Value(_size(sheet, part)) for part in (member.run.x, member.run.y))
    return Equation((Name("L", member.name), SquareRoot((x**2 + y**2,)), sheet.measure(member.length, units.LENGTH)))


def _resolve(sheet: Sheet, member: Member, part: Part) -> None:
    def share(direction: Vector) -> Term:
        """The cosine between the load and a direction, as a ratio of lengths where the figure gives them."""
        cosine = _size(sheet, part.direction.dot(direction))
        return Value(cosine) if part.direction.is_sloping else Value(cosine * member.length) / member.length

    sine = part.direction.dot(member.along.right)
    angle = None
    if part.direction.is_sloping and not sine.symbols:
        angle = Value(Number.of(Fraction(f"{degrees(asin(min(1.0, abs(float(sine.at({})))))):.9f}")))
    towards = member.start.far if sheet.problem.sample.sign(part.direction.dot(member.run)) > 0 else member.start.near
    load = described(sheet, member, part)
    sheet.say(
        "data.resolve", member=member.name, load=load, projected=part.projection != 1, angle=angle, towards=towards
    )
    letter, dimension = ("w", units.INTENSITY) if part.is_distributed else ("P", units.FORCE)
    size = Value(part.size) * share(member.along.right) if part.projection != 1 else Value(part.size)
    directions = {"⊥": member.along.right, "∥": member.along}
    sheet.show(sheet.calculate(Name(letter, sign), size * share(way), dimension)[1] for sign, way in directions.items())
