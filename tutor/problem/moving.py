"""Reading the loads that move."""

from __future__ import annotations

from tutor.model import units
from tutor.model.influence import Moving
from tutor.problem import keys
from tutor.problem.entry import Entry
from tutor.problem.values import Values

MOST_WHEELS = 40


def read_moving(entry: Entry, values: Values) -> Moving:
    fields = entry.fields(keys.MOVING)
    loads, gaps = (fields[key].items() if key in fields else [] for key in ("loads", "gaps"))
    if not loads and "udl" not in fields:
        raise entry.error("'moving' has neither loads nor a udl", f"Write it like {keys.MOVING.example}.")
    if len(loads) > MOST_WHEELS:
        raise entry.error(f"the train has {len(loads)} wheels", f"Give at most {MOST_WHEELS}.")
    if len(gaps) != max(len(loads) - 1, 0):
        cause = f"the number of loads is {len(loads)}, and the number of gaps {len(gaps)}"
        raise fields.get("gaps", entry).error(cause, "Give one gap between each load and the next, left to right.")
    if "length" in fields and "udl" not in fields:
        raise fields["length"].error("'length' is that of a udl, and there is none", "Add the udl, or remove it.")
    return Moving(
        tuple(values.positive(item, units.FORCE, 10) for item in loads),
        tuple(values.positive(item, units.LENGTH, 1) for item in gaps),
        "reversible" in fields and fields["reversible"].flag(),
        values.positive(fields["udl"], units.INTENSITY, 4) if "udl" in fields else None,
        values.positive(fields["length"], units.LENGTH, 1) if "length" in fields else None,
    )
