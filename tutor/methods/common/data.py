"""The arithmetic on a problem's data that later steps rely on."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from math import asin, degrees

from tutor.algebra import forms
from tutor.algebra.number import Number
from tutor.mechanics.parts import Part, parts_of, split
from tutor.methods.common.curved_loads import work_resultant
from tutor.methods.common.named_lengths import name_distances, new_names
from tutor.methods.common.statement import state_conversions
from tutor.model import units
from tutor.model.geometry import Vector
from tutor.model.loads import DistributedLoad
from tutor.model.structure import Element, Member
from tutor.notation.terms import Degrees, Function, Name, SquareRoot, Term, Value, evaluate
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.worksheet import Sheet

_NAMES_IN_A_ROW = 4
_Slope = tuple[Number, Number, Number]
"""The horizontal and vertical projections, and the length."""


def prepare_data(sheet: Sheet, cosines: bool = False) -> None:
    """Converts units, and works out rigidities, sloping lengths and the components of oblique loads.

    With `cosines` the lengths come in a table, with the factors by which forces are resolved.
    """
    members, bars = sheet.structure.members, sheet.structure.bars
    products = {m.E_and_I: m for m in reversed(members) if m.E_and_I and not m.EI.symbols}
    axial = {bar.E_and_A: bar.EA for bar in bars if bar.E_and_A and not bar.EA.symbols}
    sloping = [element for element in (*members, *bars) if element.run.is_sloping]
    composite = [
        (m, parts) for m in members for load in m.loads if len(parts := split(load)) > 1 and not parts[0].shape
    ]
    oblique = [(m, part) for m in members for load in m.loads for part in split(load) if _is_oblique(m, part)]
    curved = [(m, load, part) for m in members for load in m.loads for part in split(load) if part.shape]
    _warn_of_constant_x(sheet)
    name_distances(sheet)
    if sheet.problem.conversions or products or axial or (sloping and cosines) or composite or oblique or curved:
        sheet.step("data.title")
    state_conversions(sheet, sheet.problem)
    flexural = {pair: [m.name for m in members if m.E_and_I == pair] for pair in reversed(products)}
    sharing = {pair: [bar.name for bar in bars if bar.E_and_A == pair] for pair in axial}
    sheet.show(
        _rigidity(sheet, name, pair, names if len(names) < len(every) else [])
        for name, groups, every in (("EI", flexural, members), ("EA", sharing, bars))
        for pair, names in groups.items()
    )
    _slopes(sheet, sloping, cosines)
    for member, parts in composite:
        sheet.say("data.split", member=member.name, parts=[described(sheet, member, part) for part in parts])
    for index, (member, load, part) in enumerate(curved, 1):
        is_reversed = isinstance(load, DistributedLoad) and load.direction != part.direction
        work_resultant(sheet, member, part, is_reversed, str(index) * (len(curved) > 1))
    alike: dict[object, list[tuple[Member, Part]]] = {}
    for member, part in oblique:
        shares = (_size(sheet, part.direction.dot(way)) for way in (member.along, member.along.right))
        alike.setdefault((part.is_distributed, part.size, part.shape, part.projection, *shares), []).append(
            (member, part)
        )
    for group in alike.values():
        _resolve(sheet, *group[0], list(dict.fromkeys(member.name for member, _ in group)))


def _warn_of_constant_x(sheet: Sheet) -> None:
    """An x that is only in an intensity, and has no value, was probably meant as the distance along the member."""
    if "x" in sheet.problem.load_symbols - sheet.problem.given.keys():
        spread = ((m.name, part) for m in sheet.structure.members for part in parts_of(m) if part.is_distributed)
        if members := list(dict.fromkeys(name for name, part in spread if "x" in part.size.symbols)):
            sheet.say("data.constant", members=members)


def _rigidity(sheet: Sheet, name: str, pair: tuple[Number, Number], members: Sequence[str]) -> Equation:
    value = sheet.measure(pair[0] * pair[1], units.RIGIDITY if name == "EI" else units.FORCE)
    note = Text("data.of_members", members=members) if members else None
    return Equation((Name(name), Value(pair[0]) * pair[1], value), note=note)


def described(sheet: Sheet, member: Member, part: Part) -> Text:
    dimension = units.INTENSITY if part.is_distributed else units.FORCE
    peak = member.start.far if part.kind == "rising" else member.start.near
    return Text("data.described", kind=part.kind, size=sheet.measure(part.size, dimension), towards=peak)


def _is_oblique(member: Member, part: Part) -> bool:
    return bool(part.direction.dot(member.run) and part.direction.dot(member.run.right)) or part.projection != 1


def _size(sheet: Sheet, value: Number) -> Number:
    return value * (sheet.problem.sample.sign(value) or 1)


def _slopes(sheet: Sheet, sloping: Sequence[Element], cosines: bool) -> None:
    """A length that is a root in symbols gets a name."""
    alike: dict[_Slope, list[str]] = {}
    for element in sloping:
        key = _size(sheet, element.run.x), _size(sheet, element.run.y), element.length
        alike.setdefault(key, []).append(element.name)
    named = new_names(sheet, "slr", (length for *_, length in alike if forms.has_root(length)))
    lines = []
    for (x, y, length), members in alike.items():
        root = SquareRoot((Value(x) ** 2 + Value(y) ** 2,))
        note = Text("data.length_of", members=members)
        if name := named.pop(length, None):
            lines.append(replace(sheet.let(name, length, root), note=note))
        elif not cosines:
            working = [] if forms.angles(x) or forms.angles(y) else [root]
            lines.append(Equation((Name("L", members[0]), *working, sheet.measure(length, units.LENGTH)), note=note))
    sheet.show(lines)
    if cosines and alike:
        _cosines(sheet, alike)


def _cosines(sheet: Sheet, alike: dict[_Slope, list[str]]) -> None:
    noun = "member" if sheet.structure.members else "bar"
    unit = None if any(length.symbols for *_, length in alike) else sheet.unit(units.LENGTH)
    letter = Name(sheet.free_letter("Llℓ"))
    if len(alike) == 1:
        (((x, y, length), names),) = alike.items()
        size, cosine, sine = sheet.measure(length, units.LENGTH), Value(x / length), Value(y / length)
        root = None if length.symbols else SquareRoot((Value(x) ** 2 + Value(y) ** 2,))
        sheet.say(
            "data.one_slope",
            names=names,
            root=root,
            length=None if sheet.named(length) else size,
            cosine=cosine,
            sine=sine,
        )
        return
    sheet.explain("data.ratios", noun=noun, length=letter)
    head = [Text("data.ratio_heading", column=column, noun=noun, unit=unit, length=letter) for column in range(6)]
    rows: Iterable[list[Cell]] = (
        [", ".join(names[i : i + _NAMES_IN_A_ROW]), *map(Value, (x, y, length, x / length, y / length))]
        for (x, y, length), names in alike.items()
        for i in range(0, len(names), _NAMES_IN_A_ROW)
    )
    sheet.table(head, rows)


def _resolve(sheet: Sheet, member: Member, part: Part, members: Sequence[str]) -> None:
    def share(direction: Vector) -> Term:
        """The cosine between the load and a direction, as a ratio of lengths where the figure gives them."""
        cosine = _size(sheet, part.direction.dot(direction))
        if not part.direction.is_sloping and not forms.angles(cosine):
            return Value(cosine * member.length) / member.length
        return Function((angle,), "cos" if direction == member.along else "sin") if angle else Value(cosine)

    sine = part.direction.dot(member.along.right)
    angle = None
    if part.direction.is_sloping and not sine.symbols:
        turn = degrees(asin(min(1.0, abs(float(sine.at({}))))))
        angle = Degrees((Value(Number.of(Fraction(f"{turn:.13g}")).in_decimals()),))
    load, projected = described(sheet, member, part), part.projection != 1
    sheet.say("data.resolved", members=members, load=load, projected=projected, angle=angle)
    letter, dimension = ("w", units.INTENSITY) if part.is_distributed else ("P", units.FORCE)
    size: Term = Value(part.size)
    if part.shape:
        size, letter, dimension = Value(part.size * part.extent), "W", units.FORCE
    whole = evaluate(size) * part.projection
    size = size * share(member.along.right) if projected else size
    sheet.show(
        Equation(
            (
                Name(letter, mark),
                size * share(way),
                sheet.measure(whole * _size(sheet, part.direction.dot(way)), dimension),
            )
        )
        for mark, way in (("⊥", member.along.right), ("∥", member.along))
    )
