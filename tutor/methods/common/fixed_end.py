"""Fixed-end moments, as formula, substitution and result."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from tutor.algebra.number import ZERO, Number
from tutor.mechanics.fixed_end import Case, Letters, case_of
from tutor.mechanics.parts import Part, parts_of
from tutor.methods.common.brevity import note_lines, printed_width
from tutor.methods.common.curved_loads import by_parts, fixed_end_integrals
from tutor.methods.common.worked_table import WorkedTable
from tutor.model import units
from tutor.model.structure import End, Member
from tutor.notation import names
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Name, Sum, Term, Value, add_up, evaluate, leaves, signed, substituted
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

FixedEndMoments = dict[End, Name]
"""Each carries its value, in the convention shown."""

_LONGEST = 70
"""In ems, of a line's working."""
_TABLED = 3
"""So many members that take one formula go in a table."""


class _Load(NamedTuple):
    """One of the standard cases, with the values of its letters."""

    case: Case
    sign: int
    values: dict[str, Number]

    @property
    def is_partial(self) -> bool:
        """Whether its formula is in terms of its centroid, which the figure does not show."""
        return self.case.name.startswith("part_")


def fixed_end_step(sheet: Sheet, members: Sequence[Member]) -> FixedEndMoments:
    sheet.step("fixed_end.title")
    bare = [member.name for member in members if not bending_loads(member)]
    if len(bare) == len(members):
        sheet.say("fixed_end.none")
    else:
        loads = (
            load for m in members for load in _standard(sheet, m) if not load.is_partial and _is_clear(sheet, load)
        )
        letters = {letter for load in loads for letter, value in load.values.items() if value != Number.symbol(letter)}
        sheet.explain("fixed_end.clamped", bare=bare, letters=letters)
    return fixed_end_moments(sheet, members)


def bending_loads(member: Member) -> list[tuple[Part, Number]]:
    """The loads that bend a member, each with its size to the member's right hand, or clockwise."""
    sizes = ((p, p.size if p.kind == "couple" else p.component(member.along.right)) for p in parts_of(member))
    return [(part, size) for part, size in sizes if size]


def fixed_end_moments(sheet: Sheet, members: Sequence[Member], kept_as: str = "FEM") -> FixedEndMoments:
    """Members that are alike are worked once."""
    alike: dict[object, list[Member]] = {}
    for member in members:
        if loads := bending_loads(member):
            key = member.length, *((p.kind, p.start, p.stop, p.shape, size) for p, size in loads)
            alike.setdefault(key, []).append(member)
    lines = {member: _lines(sheet, member) for group in alike.values() for member in group}
    tables: dict[tuple[Case, int], list[list[Member]]] = {}
    for group in alike.values():
        loads_on = _standard(sheet, group[0])
        if len(loads_on) == len(bending_loads(group[0])) == 1 and not any(
            v.symbols for v in loads_on[0].values.values()
        ):
            tables.setdefault(loads_on[0][:2], []).append(group)
    tables = {key: groups for key, groups in tables.items() if len(groups) >= _TABLED}
    for groups in tables.values():
        _write_table(sheet, groups, lines)
    _write_lines(sheet, [g for g in alike.values() if not any(g in groups for groups in tables.values())], lines)

    moments = {end: names.fixed_end_moment(end.label).valued(ZERO) for member in members for end in member.ends}
    for end, line in (pair for member in members for pair in zip(member.ends, lines.get(member, ()))):
        value = evaluate(line.sides[-1])
        moments[end] = moments[end].valued(value)
        sheet.keep(f"{kept_as}_{end.label}", moments[end], value, sheet.unit(units.MOMENT))
    return moments


def _standard(sheet: Sheet, member: Member) -> list[_Load]:
    found = []
    for part, size in ((part, size) for part, size in bending_loads(member) if not part.shape):
        case, sign = case_of(part, member.length), sheet.problem.sample.sign(size) or 1
        values = {case.letter: size * sign, "a": part.centroid, "b": member.length - part.centroid, "c": part.extent}
        found.append(_Load(case, sign, {letter: values[letter] for letter in _letters_of(case)} | {"L": member.length}))
    return found


def _letters_of(case: Case) -> list[str]:
    """The letters other than L that a case's formulas use."""
    letters = Letters(*(Name(letter) for letter in (case.letter, "L", "a", "b", "c")))
    used = {leaf for _, formula in case.moments(letters) for leaf in leaves(formula)}
    return [letter for letter in (case.letter, "a", "b", "c") if Name(letter) in used]


def _named(load: _Load, sub: str = "") -> dict[str, Name]:
    """A couple is M_0, to tell it from the end moments."""
    return {k: Name(k, "" if k == "L" else sub or "0" * (k == "M"), value=value) for k, value in load.values.items()}


def _formulas(sheet: Sheet, load: _Load, named: dict[str, Name]) -> list[Term]:
    letters = Letters(*(named.get(letter, Name(letter)) for letter in (load.case.letter, "L", "a", "b", "c")))
    return [signed(sign * load.sign * sheet.sense, formula) for sign, formula in load.case.moments(letters)]


def _means_another(sheet: Sheet, letter: Name) -> bool:
    """Whether the problem or its working uses this letter for some other value."""
    meanings = {Name(own.letter, own.sub): Number.symbol(s) for s in sheet.problem.symbols for own in [symbol_name(s)]}
    meanings |= {Name(own.name.letter, own.name.sub, bar=own.name.bar): own.value for own in sheet.style.names}
    return meanings.get(letter, letter.value) != letter.value


def _is_clear(sheet: Sheet, load: _Load) -> bool:
    return not any(_means_another(sheet, name) for name in _named(load).values())


def _lines(sheet: Sheet, member: Member) -> list[Equation]:
    loads = _standard(sheet, member)
    uses = Counter(letter for load in loads for letter in load.values if letter != "L")
    named = [_named(load, str(i) * any(uses[k] > 1 for k in load.values)) for i, load in enumerate(loads, 1)]
    formulas = [_formulas(sheet, *pair) for pair in zip(loads, named)]
    curved = [fixed_end_integrals(sheet, member, part, size) for part, size in bending_loads(member) if part.shape]
    is_clear = not any(_means_another(sheet, letter) for own in named for letter in own.values())
    lines = []
    for index, end in enumerate(member.ends):
        own, integrals = [pair[index] for pair in formulas], [pair[index] for pair in curved]
        figures = list(map(substituted, own))
        working = [add_up(own)] if is_clear and not integrals else []
        working += [add_up([*figures, *(stages[n] for stages, _ in integrals)]) for n in range(3 if integrals else 1)]
        values = [*map(evaluate, own), *(value for _, value in integrals)]
        working += [add_up(map(Value, values))] if len(values) > 1 else []
        result = sheet.measure(sum(values, ZERO), units.MOMENT)
        lines.append(Equation((names.fixed_end_moment(end.label), *working, result)))
    return lines


def _is_symmetrical(pair: Sequence[Equation]) -> bool:
    first, second = (evaluate(line.sides[-1]) for line in pair)
    return bool(first) and first == -second


def _write_lines(sheet: Sheet, groups: Sequence[Sequence[Member]], lines: dict[Member, list[Equation]]) -> None:
    shown: list[Equation] = []
    if curved := [part for group in groups for part, _ in bending_loads(group[0]) if part.shape]:
        sheet.explain("fixed_end.strips")
        if known := [line for part in curved for line in by_parts(sheet, part)]:
            sheet.say("fixed_end.by_parts")
            sheet.show(known)
    for member, *others in groups:
        if partial := [load for load in _standard(sheet, member) if load.is_partial]:
            sheet.show(shown)
            shown = []
            sheet.say("fixed_end.partial", member=member.start, loads=[_placed(sheet, load) for load in partial])
        first, second = lines[member]
        if _is_symmetrical(lines[member]):
            opposite = -names.fixed_end_moment(member.name).valued(evaluate(first.sides[-1]))
            second = Equation((second.sides[0], opposite, second.sides[-1]), follows=True)
        shown += [part for line in (first, second) for part in _load_by_load(sheet, line)]
        note_lines(sheet, (line for other in others for line in lines[other]))
    sheet.show(shown)
    if repeats := [(member.name, [other.name for other in others]) for member, *others in groups if others]:
        sheet.say("fixed_end.alike", repeats=repeats)


def _load_by_load(sheet: Sheet, line: Equation) -> list[Equation]:
    """A sum of several long formulas is worked one load at a time, and then added."""
    name, *working, result = line.sides
    sums = [side.parts for side in working if isinstance(side, Sum)]
    if len(sums) < max(2, len(working)) or sum(printed_width(sheet, side) for side in working) < _LONGEST:
        return [line]
    assert isinstance(name, Name)
    note_lines(sheet, [line])
    each = [Equation((replace(name, sub=f"{name.sub},{n}"), *sides)) for n, sides in enumerate(zip(*sums), 1)]
    return [*each, Equation((name, working[-1], result))]


def _placed(sheet: Sheet, load: _Load) -> Text:
    lengths = {letter: sheet.measure(load.values[letter], units.LENGTH) for letter in "abc"}
    return Text(
        "fixed_end.placed", uniform=load.case.name == "part_uniform", lettered=_is_clear(sheet, load), **lengths
    )


def _write_table(sheet: Sheet, groups: Sequence[Sequence[Member]], lines: dict[Member, list[Equation]]) -> None:
    (load,) = _standard(sheet, groups[0][0])
    letters = {letter: replace(name, value=None) for letter, name in _named(load).items()}
    ends = [names.fixed_end_moment(label) for label in ("ij", "ji")]
    sheet.say("fixed_end.tabled", case=load.case.name, formulas=list(zip(ends, _formulas(sheet, load, letters))))
    sizes = {"w": units.INTENSITY, "P": units.FORCE, "M": units.MOMENT}
    columns = [(name, sizes.get(k, units.LENGTH)) for k, name in letters.items()] + [(e, units.MOMENT) for e in ends]
    head = (Text("fixed_end.column", name=name, unit=sheet.unit(dimension)) for name, dimension in columns)
    table = WorkedTable(sheet, [Text("fixed_end.members"), *head])
    for member, *others in groups:
        label = ", ".join(own.name for own in (member, *others))
        unseen = (line for other in others for line in lines[other])
        table.row(label, *_standard(sheet, member)[0].values.values(), *lines[member], unseen=unseen)
    table.close()
