"""The working as SymPy's equations."""

import json
from contextlib import chdir
from itertools import takewhile

import pytest
import sympy

import tutor

from support import EXAMPLES, ROOT, example

UNKNOWNS = sympy.symbols("theta_B theta_C Delta")


@pytest.mark.parametrize("name", ["portal-unequal-legs", "symbolic-portal"])
def test_the_equilibrium_equations_give_the_answers_again(name):
    solution = example(name, "slope-deflection")
    steps = takewhile(lambda step: not step.title.startswith("Solving"), solution.steps)
    letters = {*UNKNOWNS, *solution.results["theta_B"].exact.free_symbols}
    equations = [e for step in steps for e in step.equations if e.free_symbols <= letters and e.has(*UNKNOWNS)]
    found = sympy.solve(equations, UNKNOWNS)
    for unknown, result in zip(UNKNOWNS, ("theta_B", "theta_C", "dx_B")):
        assert sympy.cancel(found[unknown] - solution.results[result].exact) == 0


@pytest.mark.parametrize("name", list(EXAMPLES)[::3])
def test_a_line_that_ends_in_a_result_agrees_with_it(name):
    solution = example(name)
    assert [step.title for step in solution.steps] == [s["title"] for s in json.loads(solution.render("json"))["steps"]]
    equations = [e for step in solution.steps for e in step.equations]
    assert all(isinstance(e, sympy.Eq) for e in equations)
    last = {str(e.lhs): e.rhs for e in equations if str(e.lhs) in solution.results and not e.rhs.free_symbols}
    values = {key: solution.results[key].value for key in last if solution.results[key].value is not None}
    assert {key: float(last[key]) for key in values} == pytest.approx(values, rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("topic", ["slope-deflection", "shape-factors"])
def test_a_derivation_has_steps_too(topic):
    assert sum(len(step.equations) for step in tutor.derive(topic).steps) > 10


def test_the_notebook_of_the_manual_runs(tmp_path, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "agg")
    cells = json.loads((ROOT / "docs/working-in-sympy.ipynb").read_text(encoding="utf-8"))["cells"]
    names = {}
    with chdir(tmp_path):
        for cell in cells:
            if cell["cell_type"] == "code":
                exec("".join(cell["source"]), names)  # noqa: S102
    assert names["moment"].subs(names["k"], 1) == 18
