"""Setting out the cycles: the first two in full, all of them as a table and a box diagram, and the end moments."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

from tutor.algebra.number import Number, total
from tutor.mechanics.response import Response
from tutor.methods.displacement.iterative.accuracy import entries_in, table_of_ends
from tutor.methods.displacement.iterative.joints import Joints, Node
from tutor.methods.displacement.iterative.multiples import fixed
from tutor.methods.displacement.kani.box_diagram import Boxes, draw_boxes
from tutor.methods.displacement.kani.factors import Drift
from tutor.methods.displacement.kani.iteration import Contribution, Rule, Run, Station, Values, contributions_to
from tutor.model import units
from tutor.model.structure import End, Member
from tutor.notation import names
from tutor.notation.terms import Name, Term, Value, add_up, evaluate, times
from tutor.solution.blocks import Cell, Equation, Paragraph, Text
from tutor.solution.worksheet import Sheet

_IN_FULL = 2
_MOST_ROWS = 22
_IN_A_BOX = 4


def name_of(key: Contribution) -> Name:
    return Name("M", key.label, "′" if isinstance(key, End) else "′′")


def after_cycle(runs: Sequence[Run], rules: Sequence[Rule], cycle: int) -> Values:
    keys = (key for rule in rules for key in rule.shares)
    return {key: total(run.cycles[cycle][key] * run.part.unit for run in runs) for key in keys}


def cycles_steps(sheet: Sheet, rules: Sequence[Rule], moments: Mapping[Station, Name], runs: Sequence[Run]) -> None:
    count = len(runs[0].cycles) - 1 if runs else 0
    storeys = sum(not isinstance(rule.station, Node) for rule in rules)
    letters = sheet.free_letter("SUW"), sheet.free_letter("TXY")
    shared = any(isinstance(key, Drift) and key.storey for rule in rules for key in rule.shares)
    if not count:
        sheet.say("kani.nothing")
        return
    for cycle in range(1, min(count, _IN_FULL) + 1):
        sheet.step("kani.cycle_title", number=cycle)
        sheet.say(
            "kani.first_cycle" if cycle == 1 else "kani.second_cycle",
            joints=len(rules) > storeys,
            storeys=storeys,
            storeys_first=not isinstance(rules[0].station, Node),
            weighted=any(weight != 1 for rule in rules for weight in rule.addends.values()),
            shared=shared,
            letters=[Name(letter) for letter in letters],
        )
        values, found = after_cycle(runs, rules, cycle - 1), after_cycle(runs, rules, cycle)
        for rule in rules:
            station = rule.station
            if isinstance(station, Node):
                summed, note = Name(letters[0], station.place), Text("kani.at_joint", joint=station.joint)
            else:
                number = str(station.storey.number) if storeys > 1 else ""
                summed, note = Name(letters[1], number), Text("kani.at_storey", number=number)
            sheet.add(Paragraph(note, essential=cycle == 1))
            sheet.show(_rule_lines(sheet, rule, summed, moments[station], values, found), essential=cycle == 1)
            values |= {key: found[key] for key in rule.shares}
        for key, value in found.items():
            kept = f"rot{cycle}_{key.label}" if isinstance(key, End) else f"disp{cycle}_{key.key}"
            sheet.keep(kept, name_of(key), value, sheet.unit(units.MOMENT))
    if count > _IN_FULL:
        sheet.step("kani.table_title")
        sheet.say("kani.table", count=count, abridged=count > _MOST_ROWS, parts=len(runs))
    for run in runs:
        if count > _IN_FULL:
            _tables(sheet, run)
        caption = Text(
            "kani.boxes", entries=entries_in(sheet, run.scale), storeys=storeys, shared=shared, cut=count > _IN_A_BOX
        )
        sheet.figure(caption, partial(draw_boxes, sheet.problem, _boxes(run)))


def _rule_lines(sheet: Sheet, rule: Rule, summed: Name, own: Name, values: Values, found: Values) -> list[Equation]:
    terms = [times(weight, name_of(key).valued(values[key])) for key, weight in rule.addends.items()]
    value, line = sheet.calculate(summed, add_up([own, *terms]), None)
    lines = [line]
    alike: dict[Number, list[Contribution]] = {}
    for key, factor in rule.shares.items():
        alike.setdefault(factor, []).append(key)
    for factor, keys in alike.items():
        named, share = [name_of(key).valued(found[key]) for key in keys], Value(found[keys[0]])
        letter = Name("μ" if isinstance(keys[0], End) else "ν", named[0].sub, value=factor)
        lines.append(Equation((*named, letter * summed.valued(value), Value(factor) * value, share)))
    return lines


def _tables(sheet: Sheet, run: Run) -> None:
    count = len(run.cycles) - 1
    stride = 1 if count <= _MOST_ROWS else 5 * -(-count // 70)
    shown = [n for n in range(1, count + 1) if n <= 5 or n % stride == 0 or n >= count - 1]
    factors = {key: fixed(f.at({}), 4, padded=False) for rule in run.rules for key, f in rule.shares.items()}
    entries = entries_in(sheet, run.scale)

    def rows(letter: str) -> list[tuple[Cell, Mapping[Contribution, Term]]]:
        cycles = [(Text("kani.cycle_title", number=n), _rounded(run, n)) for n in shown]
        return [(Name(letter), factors), *cycles]

    if ends := [key for key in factors if isinstance(key, End)]:
        sheet.say("kani.contributions", rotation=True, entries=entries)
        table_of_ends(sheet, ends, ((label, {end: own[end] for end in ends}) for label, own in rows("μ")), [1])
    columns = [
        (rule.station.storey.number, key)
        for rule in run.rules
        for key in rule.shares
        if isinstance(key, Drift) and not isinstance(rule.station, Node)
    ]
    if columns:
        sheet.say("kani.contributions", rotation=False, entries=entries)
        sheet.table(
            [Text("iterative.heading", subject="member"), *(drift.member.name for _, drift in columns)],
            ([label, *(own[drift] for _, drift in columns)] for label, own in rows("ν")),
            [Text("iterative.heading", subject="storey"), *(str(number) for number, _ in columns)],
            [1],
        )
    before, after = ({key: run.scale.count(v.at({})) for key, v in values.items()} for values in run.cycles[-2:])
    change = max(abs(after[key] - before[key]) for key in after)
    asked = count == sheet.problem.options.cycles
    sheet.explain("kani.stop", change=run.scale.numeral(change) if change else None, asked=asked)


def _rounded(run: Run, cycle: int) -> dict[Contribution, Term]:
    return {key: run.scale.rounded(value.at({})) for key, value in run.cycles[cycle].items()}


def _boxes(run: Run) -> Boxes:
    count = len(run.cycles) - 1
    shown = range(1, count + 1) if count <= _IN_A_BOX else [*range(1, _IN_A_BOX), 0, count]
    factors = {key: factor.at({}) for rule in run.rules for key, factor in rule.shares.items()}
    places: dict[End | Member, list[Contribution]] = {}
    for key in factors:
        places.setdefault(key if isinstance(key, End) else key.member, []).append(key)

    def own(key: Station | End) -> Term:
        return run.scale.rounded(run.own(key).at({}))

    def listed(keys: Sequence[Contribution]) -> list[Term | None]:
        return [run.scale.rounded(total(run.cycles[n][key] for key in keys).at({})) if n else None for n in shown]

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
        {place: fixed(factors[keys[0]], 3, padded=False) for place, keys in places.items() if len(keys) == 1},
        {place: listed(keys) for place, keys in places.items()},
    )


def state_rule(sheet: Sheet, sway: bool) -> None:
    parts = {Name("M", "NF", "′"): 2, Name("M", "FN", "′"): 1} | ({Name("M", "NF", "′′"): 1} if sway else {})
    sheet.explain("kani.rule")
    sheet.show(
        [Equation((names.moment("NF"), end_moment(names.fixed_end_moment("NF"), parts)), general=True)], essential=False
    )
    sheet.explain("kani.idea", sway=sway)


def end_moment(fixed_end: Term | None, contributions: Mapping[Name, int]) -> Term:
    return add_up([*filter(None, [fixed_end]), *(times(Number.of(n), name) for name, n in contributions.items())])


def end_moments_step(
    sheet: Sheet, joints: Joints, fixed_end: Mapping[End, Name], last: Values, response: Response
) -> None:
    sheet.step("outcome.moments_title")
    sheet.say(
        "kani.moments",
        iterated=any(last.values()),
        sway=any(isinstance(key, Drift) for key in last),
        pinned=bool(joints.pins),
    )
    lines = []
    for member in joints.skeleton.members:
        for end in member.ends:
            counts = {} if end in joints.pinned else contributions_to(member, end, last)
            added = {name_of(key).valued(last[key]): n for key, n in counts.items() if last.get(key)}
            formula = end_moment(fixed_end[end] if evaluate(fixed_end[end]) else None, added)
            value, line = sheet.calculate(names.moment(end.label), formula, units.MOMENT, boxed=True)
            response.moments[end] = value * sheet.sense
            lines.append(line)
    sheet.show(lines)
