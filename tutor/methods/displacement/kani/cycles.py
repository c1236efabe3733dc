"""Setting out the cycles: on the box diagram, with the sums of the first two under it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from tutor.algebra.number import Number, total
from tutor.methods.common.brevity import is_short
from tutor.methods.displacement.iterative.joints import Node
from tutor.methods.displacement.iterative.multiples import fixed
from tutor.methods.displacement.iterative.shares import unnamed
from tutor.methods.displacement.iterative.tables import heading, units_of
from tutor.methods.displacement.kani.box_diagram import Boxes, draw_boxes, room_for_cycles
from tutor.methods.displacement.kani.factors import Drift
from tutor.methods.displacement.kani.iteration import Contribution, Rule, Run, Station, Values
from tutor.model import units
from tutor.model.structure import End, Member
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, times
from tutor.solution.blocks import Cell, Equation, Table, Text
from tutor.solution.worksheet import Sheet

_WORKED = 2
"""The cycles whose sums are shown."""
_MOST_SIDE_BY_SIDE = 3
"""With more sums than this, each cycle has a table of its own."""


def name_of(key: Contribution) -> Name:
    return Name("M", key.label, "′" if isinstance(key, End) else "′′")


def after_cycle(runs: Sequence[Run], cycle: int) -> Values:
    return {key: total(run.cycles[cycle][key] * run.unit for run in runs) for key in runs[0].cycles[0]}


def _in_order(rules: Sequence[Rule], before: Values, after: Values) -> Iterator[tuple[Rule, Values]]:
    """Each rule of a cycle, with the latest values when its turn comes."""
    values = dict(before)
    for rule in rules:
        yield rule, values
        values = values | {key: after[key] for key in rule.shares}


def cycles_step(sheet: Sheet, moments: Mapping[Station, Name], runs: Sequence[Run], is_exact: bool) -> None:
    rules, count = runs[0].rules, len(runs[0].cycles) - 1
    if not count:
        sheet.say("kani.nothing")
        return
    sums = _sum_names(sheet, rules)
    sheet.step("kani.cycles_title", once=is_exact)
    _explain(sheet, rules, sums, is_exact)
    lines = {n: list(_cycle_lines(sheet, runs, n, sums, moments)) for n in range(1, min(count, _WORKED) + 1)}
    for run in runs:
        _diagram(sheet, run, run is runs[0])
        if not run.scale or not any(rule.addends for rule in rules):
            sheet.show(line for own in lines.values() for line in own)
            continue
        if run is runs[0]:
            sheet.explain("kani.example", **_example(run, sums, moments))
        for cycles in [list(lines)] if len(rules) <= _MOST_SIDE_BY_SIDE else [[n] for n in lines]:
            _sums_table(sheet, run, sums, cycles, [line for n in cycles for line in lines[n] if run is runs[0]])
    if not is_exact:
        sheet.say("kani.settled", count=count, asked=count == sheet.problem.options.cycles)


def _sum_names(sheet: Sheet, rules: Sequence[Rule]) -> dict[Station, Name]:
    at_joint, in_storey = sheet.free_letter(unnamed(sheet, "SUZ")), sheet.free_letter("TXY")
    several = sum(not isinstance(rule.station, Node) for rule in rules) > 1
    return {
        own: Name(at_joint, own.place) if isinstance(own, Node) else Name(in_storey, str(own.storey.number) * several)
        for own in (rule.station for rule in rules)
    }


def _is_shared(rule: Rule) -> bool:
    return any(isinstance(key, Drift) and key.storey for key in rule.shares)


def _explain(sheet: Sheet, rules: Sequence[Rule], sums: Mapping[Station, Name], is_exact: bool) -> None:
    letters = {isinstance(station, Node): Name(name.letter) for station, name in sums.items()}
    if not any(rule.addends for rule in rules):
        sheet.say("kani.at_once", joints=True in letters, storeys=False in letters)
        return
    fields = {
        "joints": letters.get(True),
        "storeys": letters.get(False),
        "weighted": any(weight != 1 for rule in rules for weight in rule.addends.values()),
    }
    sheet.say("kani.rules", **fields)
    sheet.explain(
        "kani.going_round",
        storeys_first=len(letters) > 1 and not isinstance(rules[0].station, Node),
        shared=any(map(_is_shared, rules)),
        once=is_exact,
    )


def _cycle_lines(
    sheet: Sheet, runs: Sequence[Run], cycle: int, sums: Mapping[Station, Name], moments: Mapping[Station, Name]
) -> Iterator[Equation]:
    found = after_cycle(runs, cycle)
    for key, value in found.items():
        kept = f"rot{cycle}_{key.label}" if isinstance(key, End) else f"disp{cycle}_{key.key}"
        sheet.keep(kept, name_of(key), value, sheet.unit(units.MOMENT))
    for rule, values in _in_order(runs[0].rules, after_cycle(runs, cycle - 1), found):
        summed = moments[rule.station]
        if rule.addends:
            terms = [times(weight, name_of(key).valued(values[key])) for key, weight in rule.addends.items()]
            value, line = sheet.calculate(sums[rule.station], add_up([summed, *terms]), None)
            summed = sums[rule.station].valued(value)
            yield line
        for key, factor in rule.shares.items():
            formula, share = _factor_name(key).valued(factor) * summed, found[key]
            yield Equation((name_of(key).valued(share), formula, Value(factor) * evaluate(summed), Value(share)))


def _factor_name(key: Contribution) -> Name:
    return Name("μ" if isinstance(key, End) else "ν", key.label)


def _factor(run: Run, factor: Number) -> Term:
    return fixed(factor.at({}), 4, padded=False) if run.scale else Value(factor)


def _sum(run: Run, rule: Rule, values: Values) -> tuple[Term | None, Number]:
    """Its terms as they stand on the diagram, if it has several, and its value."""
    own = run.own(rule.station)
    terms = [run.cell(own)] * bool(own)
    for key, weight in rule.addends.items():
        if values[key]:
            terms.append(run.cell(values[key]) if weight == 1 else _factor(run, weight) * run.cell(values[key]))
    value = own + total(values[key] * weight for key, weight in rule.addends.items())
    return add_up(terms) if terms[1:] or value not in (own, *values.values()) else None, value


def _example(run: Run, sums: Mapping[Station, Name], moments: Mapping[Station, Name]) -> dict[str, object]:
    """The first sum of the first cycle that is more than one moment, in letters and in figures."""
    turns = [(rule, *_sum(run, rule, values)) for rule, values in _in_order(run.rules, *run.cycles[:2])]
    rule, terms, value = next((turn for turn in turns if turn[1]), turns[0])
    key, factor = next(iter(rule.shares.items()))
    return {
        "name": sums[rule.station],
        "formula": add_up([moments[rule.station], *(times(w, name_of(key)) for key, w in rule.addends.items())]),
        "value": run.cell(value),
        "contribution": name_of(key),
        "product": _factor(run, factor) * run.cell(value),
        "result": run.cell(run.cycles[1][key]),
    }


def _sums_table(
    sheet: Sheet, run: Run, sums: Mapping[Station, Name], cycles: Sequence[int], lines: Sequence[Equation]
) -> None:
    """The diagram has no room for the separate contributions of a column in several storeys, so they go here."""
    rows: dict[Name, list[Cell]] = {}
    for cycle in cycles:
        for rule, values in _in_order(run.rules, *run.cycles[cycle - 1 : cycle + 1]):
            terms, value = _sum(run, rule, values)
            rows.setdefault(sums[rule.station], []).append(Text("iterative.worked", terms=terms, value=run.cell(value)))
            for key in (key for key in rule.shares if isinstance(key, Drift) and key.storey):
                product = _factor(run, rule.shares[key]) * run.cell(value)
                result = run.cell(run.cycles[cycle][key])
                rows.setdefault(name_of(key), []).append(Text("iterative.worked", terms=product, value=result))
    head = (heading("sum"), *(heading("cycle", cycle) for cycle in cycles))
    sheet.add(
        Table(head, tuple((name, *cells) for name, cells in rows.items()), essential=1 in cycles, lines=tuple(lines))
    )


def _diagram(sheet: Sheet, run: Run, is_first: bool) -> None:
    count, room = len(run.cycles) - 1, room_for_cycles(sheet.problem, run.joints.skeleton)
    if not run.scale:
        labels = [*run.start.values(), *run.cycles[-1].values()]
        if not all(is_short(sheet, value) for value in labels):
            return
    shown = range(1, count + 1) if count <= room else [*range(1, room - 1), 0, count]
    caption = Text(
        "kani.diagram",
        unit=units_of(sheet, run.scale) if run.scale else None,
        storeys=any(not isinstance(rule.station, Node) for rule in run.rules),
        shared=any(map(_is_shared, run.rules)),
        cycles=[cycle for cycle in shown if cycle],
    )
    if run.scale and not is_first:
        caption = Text("kani.diagram_again", unit=units_of(sheet, run.scale))
    sheet.figure(caption, partial(draw_boxes, sheet.problem, _boxes(run, shown)))


def _boxes(run: Run, shown: Sequence[int]) -> Boxes:
    """Cycle 0 stands for those that are left out."""
    factors = {key: factor for rule in run.rules for key, factor in rule.shares.items()}
    places: dict[End | Member, list[Contribution]] = {}
    for key in factors:
        places.setdefault(key if isinstance(key, End) else key.member, []).append(key)

    def own(key: Station | End) -> Term:
        return run.cell(run.own(key))

    def listed(keys: Sequence[Contribution]) -> list[Term | None]:
        return [run.cell(total(run.cycles[n][key] for key in keys)) if n else None for n in shown]

    stations = [rule.station for rule in run.rules]
    return Boxes(
        run.joints.skeleton,
        {node.joint: own(node) for node in stations if isinstance(node, Node) and not node.freedom.far},
        {
            min(storey.factors, key=lambda drift: bool(drift.storey)).member: own(storey)
            for storey in stations
            if not isinstance(storey, Node)
        },
        {end: own(end) for end in run.joints.columns if run.own(end)},
        {place: _factor(run, factors[keys[0]]) for place, keys in places.items() if len(keys) == 1},
        {place: listed(keys) for place, keys in places.items()},
    )
