import sys
from importlib import import_module
from time import sleep

import pytest

import tutor
from tutor.methods.time_limit import time_limit

from support import ROOT, assert_sound, refusal

SWELLING = """joints: {A: [0, 0], B: [a, h], C: [a + b, h + k], D: [a + b + c, g], E: [a + b + c + d, 0]}
members: {AB: {EI: p EI}, BC: {EI: q EI}, CD: {EI: r EI}, DE: {}}
supports: {A: fixed, E: fixed}
loads: [{member: BC, udl: w}, {joint: B, force: P, direction: right}]
"""


def test_work_that_swells_ends_at_the_time_limit():
    for error in (refusal(SWELLING, time_limit=0.2), refusal(SWELLING + "options: {time_limit: 0.2}")):
        assert "not finished after 0.2 s" in error.cause
        assert "Give some of" in error.remedy
        assert "--time-limit" in error.remedy


def test_many_different_surds_are_carried_as_decimals_and_the_solution_says_so():
    solution = tutor.solve(tutor.load(ROOT / "benchmarks/problems/six-slopes.yaml"))
    assert "carried as decimals" in solution.render()
    assert_sound(solution)


def test_the_time_limit_never_cuts_an_import_short(tmp_path, monkeypatch):
    (tmp_path / "slow_to_import.py").write_text("import time\nfor _ in range(60):\n    time.sleep(0.01)\nWHOLE = True")
    monkeypatch.syspath_prepend(tmp_path)
    with (
        pytest.raises(tutor.ProblemError, match="not finished"),
        time_limit(tutor.loads(SWELLING)._overridden(time_limit=0.1)),
    ):
        import_module("slow_to_import")
        for _ in range(3000):
            sleep(0.01)
    assert sys.modules.pop("slow_to_import").WHOLE
