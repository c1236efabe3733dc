"""The results that the first release gave for its examples stay, under the same names and units."""

import json

import pytest

from support import ROOT, example, values

ITERATIVE = ("moment-distribution", "kani", "substitute-frame")
RUNS = [
    pytest.param(path.stem, name, run, id=f"{path.stem}-{name}")
    for path in sorted((ROOT / "tests/reference/released").glob("*.json"))
    for name, run in json.loads(path.read_text(encoding="utf-8")).items()
]


@pytest.mark.parametrize(("method", "name", "run"), RUNS)
def test_results_keep_their_names_units_and_values(method, name, run):
    solution, released = example(name), run["results"]
    assert solution.method == method
    assert {key: solution.results[key].unit for key in released} == {key: unit for key, (_, unit) in released.items()}
    got, wanted = values(solution, **run["symbols"]), {key: value for key, (value, _) in released.items()}
    # An iteration may come nearer to its limit than it did.
    floor = 2e-3 * max(map(abs, wanted.values())) if method in ITERATIVE else 1e-12
    assert {key: got[key] for key in wanted} == pytest.approx(wanted, rel=1e-8, abs=floor)
    # Students' answers files name these.
    assert set(run["intermediate"]) <= {key for step in solution._working.steps for key in step.values}
