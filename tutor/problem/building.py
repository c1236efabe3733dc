"""The `frame:` shorthand for a regular building, written out as joints, members, supports and loads."""

from __future__ import annotations

from itertools import accumulate
from string import ascii_uppercase

from tutor.algebra.number import ZERO
from tutor.model.units import LENGTH
from tutor.problem import keys
from tutor.problem.entry import Entry
from tutor.problem.joints import MOST_JOINTS
from tutor.problem.values import Values


def written_out(top: dict[str, Entry], values: Values) -> dict[str, Entry]:
    frame = top["frame"]
    for key in ("joints", "members"):
        if key in top:
            raise top[key].error(f"'{key}' cannot stand beside 'frame'", "Describe the structure in one way only.")
    fields = frame.fields(keys.FRAME)
    for key in ("bays", "storeys"):
        if key not in fields or not fields[key].items():
            raise frame.error(f"the frame has no {key}", f"Write it like {keys.FRAME.example}.")
    xs, ys = (
        list(accumulate((values.positive(item, LENGTH, typical) for item in fields[key].items()), initial=ZERO))
        for key, typical in (("bays", 6), ("storeys", 4))
    )
    if len(xs) > len(ascii_uppercase) or len(xs) * len(ys) > MOST_JOINTS:
        raise frame.error("the frame is too large", f"Keep to 25 bays and {MOST_JOINTS} joints.")
    lines, floors = ascii_uppercase[: len(xs)], range(1, len(ys))
    lateral = _one_each(fields.get("lateral"), len(floors), "storey, from the ground up")
    areas = _one_each(fields.get("areas"), len(lines), "column line")

    joints = {
        f"{line}{level}": frame.holding([frame.holding(x), frame.holding(y)])
        for level, y in enumerate(ys)
        for line, x in zip(lines, xs)
    }
    members: dict[str, Entry] = {}
    loads = [frame.holding(_lateral(size, level)) for level, size in zip(floors, lateral)]
    column = fields.get("columns", frame.holding(None))
    for level in floors:
        for index, line in enumerate(lines):
            area = {"area": areas[index]} if areas else {}
            members[f"{line}{level - 1}-{line}{level}"] = column.holding(column.mapping("columns: {EI: 2EI}") | area)
        for left, right in zip(lines, lines[1:]):
            name = f"{left}{level}-{right}{level}"
            members[name] = fields.get("beams", frame.holding(None))
            for key, case in (("udl", "dead"), ("live", "live")):
                if key in fields:
                    load = {"member": frame.holding(name), "udl": fields[key], "case": frame.holding(case)}
                    loads.append(frame.holding(load))
    supports = {f"{line}0": fields.get("base", frame.holding("fixed")) for line in lines}
    own_supports, own_loads = (top.get(key, frame.holding(None, key)) for key in ("supports", "loads"))
    return top | {
        "joints": frame.holding(joints),
        "members": frame.holding(members),
        "supports": own_supports.holding(supports | own_supports.mapping("supports: {A0: pinned}")),
        "loads": own_loads.holding(loads + own_loads.items()),
    }


def _lateral(size: Entry, level: int) -> dict[str, Entry]:
    return {"joint": size.holding(f"A{level}"), "force": size, "direction": size.holding("right")}


def _one_each(entry: Entry | None, count: int, of: str) -> list[Entry]:
    if entry and len(entry.items()) != count:
        cause = f"'{entry.key}' has {len(entry.items())} values, and the frame needs {count}"
        raise entry.error(cause, f"Give one for each {of}.")
    return entry.items() if entry else []
