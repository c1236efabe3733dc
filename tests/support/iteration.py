"""What the tests of the iterative methods share."""

import json

import pytest
import sympy

from support import EXAMPLES, solved, values


def with_options(name, method, **options):
    """An example, with these options in place of its own."""
    lines = [line for line in EXAMPLES[name].read_text().splitlines() if not line.startswith("options:")]
    return solved("\n".join([*lines, f"options: {json.dumps(options)}"]), method)


def tables(solution, row):
    """The printed tables that have a row of this name."""
    blocks = (block for step in json.loads(solution.render("json"))["steps"] for block in step["blocks"])
    return [block for block in blocks if block["type"] == "table" and any(own[0] == row for own in block["rows"])]


def captions(solution):
    blocks = (block for step in json.loads(solution.render("json"))["steps"] for block in step["blocks"])
    return [block["caption"] for block in blocks if block["type"] == "figure"]


def exact_results(problem, method):
    """The solution, once its forces have been found to be those of slope-deflection to the letter."""
    solution = solved(problem, method)
    for name, result in solved(problem, "slope-deflection").results.items():
        if name.startswith(("M_", "V_", "R")):
            assert not solution.results[name].exact.has(sympy.Float), name
            assert sympy.cancel(solution.results[name].exact - result.exact) == 0, name
    return solution


def assert_near_exact(problem, method):
    solution = solved(problem, method)
    got, exact = values(solution), values(solved(problem, "slope-deflection"))
    for kinds, tolerance in ((("M_",), 1e-3), (("M_", "V_", "N_", "Rx_", "Ry_", "Rm_"), 3e-3)):
        wanted = {name: value for name, value in exact.items() if name.startswith(kinds)}
        room = tolerance * max(map(abs, wanted.values())) or tolerance
        assert {name: got[name] for name in wanted} == pytest.approx(wanted, abs=room), problem
    return solution
